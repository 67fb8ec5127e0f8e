/* Follows the directory from segment to segment, and checks that they lie as it says. */
#include "parrot/read/causes.h"
#include "parrot/read/directory.h"
#include "parrot/rules.h"

struct parrot_entry parrot_read_entry(const struct parrot_directory *directory,
                                      struct parrot_reader *in)
{
    struct parrot_entry entry = {.type = parrot_word(in)};
    size_t name_start = in->cur.pos;
    if (directory->counted_names)
        entry.name = parrot_two_word_string(in);
    else
        entry.name.text = parrot_cstring(in);
    entry.name_at = span_at(name_start, in->cur.pos - name_start);
    entry.offset = parrot_word(in);
    entry.size = parrot_word(in);
    return entry;
}

enum parrot_kind parrot_kind_of(const struct parrot_directory *directory, int64_t type)
{
    int64_t first = directory->has_fixup ? PARROT_KIND_FIXUP : PARROT_KIND_CONSTANTS;
    if (type < 2 || type >= 2 + PARROT_KIND_COUNT - first)
        return PARROT_KIND_OTHER;
    return (enum parrot_kind)(type - 2 + first);
}

struct parrot_walk parrot_walk_begin(const struct parrot_directory *directory)
{
    size_t blocks = (directory->entries.cur.end + PARROT_ALIGNMENT - 1) / PARROT_ALIGNMENT;
    return (struct parrot_walk){
        .directory = directory,
        .entries = directory->entries,
        .next = blocks * PARROT_ALIGNMENT / directory->file.width,
    };
}

/* From the entry's offset to the end of the file; failed if that lies outside it. */
static struct parrot_reader reader_for(const struct parrot_directory *directory,
                                       const struct parrot_entry *entry)
{
    struct parrot_reader in = parrot_reader_at(directory->file, 0);
    cursor_array(&in.cur, (uint64_t)entry->offset.value, in.width);
    return in;
}

static bool size_fits(const struct parrot_reader *in, int64_t size)
{
    return size >= PARROT_SEGMENT_HEADER_WORDS && parrot_count_fits(in, size, 1);
}

static struct parrot_segment name_segment(const struct parrot_directory *directory,
                                          const struct parrot_entry *entry)
{
    return (struct parrot_segment){
        .kind = parrot_kind_of(directory, entry->type.value),
        .name = entry->name.text,
        .name_at = entry->name_at,
    };
}

static bool split(struct session *session, struct parrot_reader in,
                  const struct parrot_entry *entry, struct parrot_segment *segment)
{
    in.cur.end = in.cur.pos + (size_t)entry->size.value * in.width;
    return parrot_split_segment(session, in, segment);
}

struct parrot_segment parrot_open_entry(struct session *session,
                                        const struct parrot_directory *directory,
                                        const struct parrot_entry *entry)
{
    struct parrot_segment segment = name_segment(directory, entry);
    split(session, reader_for(directory, entry), entry, &segment);
    return segment;
}

/* Returns false if there is no segment to be read at the offset. */
static bool check_place(struct session *session, struct parrot_walk *walk, bool confirmed)
{
    const struct parrot_entry *entry = &walk->entry;
    int64_t offset = entry->offset.value;
    bool exact = (uint64_t)offset == walk->next;
    bool usable = exact || (confirmed && (uint64_t)offset > walk->next);
    if (walk->lost ? usable : exact && !walk->unpadded)
        return true;
    walk->misplaced = true;
    if (walk->cut_short || (walk->garbled && walk->lost))
        return false;
    walk->garbled |= !usable;
    /* A gap before the first segment may hold entries that the count leaves out. */
    bool blocking = !usable || walk->taken == 1;
    const struct parrot_directory *directory = walk->directory;
    REPORT_DETAILED_AS(
        blocking, session, PARROT_DIR_LAYOUT, entry->offset.at,
        WHERE("directory.entries[%zu].offset", walk->taken - 1),
        DETAIL(.cause = walk->unpadded ? "the segment before it lacks its padding"
                                       : parrot_offset_cause(offset, walk->next, directory->start,
                                                             directory->file.width)),
        "segment %s starts at word %" PRId64 ", expected %s", QUOTE(entry->name.text), offset,
        walk->unpadded ? "a multiple of 16 bytes"
        : walk->lost   ? phrase_format("a segment there, from word %zu on", walk->next).text
                       : phrase_format("%zu, right after the %s", walk->next,
                                     walk->taken > 1 ? "segment before it" : "directory")
                           .text);
    return usable;
}

/* True if the next entry, or the end of the directory, bears out the size in this one. */
static bool entry_size_is_confirmed(const struct parrot_walk *walk)
{
    const struct parrot_directory *directory = walk->directory;
    struct parrot_reader ahead = walk->entries;
    uint64_t end = walk->taken < directory->count
                       ? (uint64_t)parrot_read_entry(directory, &ahead).offset.value
                       : directory->start / ahead.width + (uint64_t)directory->size.value;
    return end - (uint64_t)walk->entry.offset.value == (uint64_t)walk->entry.size.value;
}

static void report_size(struct session *session, struct parrot_walk *walk, struct parrot_reader in,
                        struct parrot_word own)
{
    const struct parrot_entry *entry = &walk->entry;
    const struct parrot_segment *segment = &walk->segment;
    bool blocking = parrot_kind_is_read(segment->kind);
    walk->misplaced = true;
    if (walk->directory->overruns && !parrot_count_fits(&in, entry->size.value, 1))
        walk->cut_short = true;
    else if (!size_fits(&in, own.value))
        REPORT_AS(blocking, session, PARROT_SEGMENT_BOUNDS, own.at, PARROT_WHERE(segment, "size"),
                  "segment %s takes %" PRId64 " words, expected 4 to %zu, the rest of the file",
                  QUOTE(segment->name), own.value, parrot_words_left(&in));
    else if (entry_size_is_confirmed(walk))
        REPORT_AS(blocking, session, PARROT_DIR_SIZE, own.at, PARROT_WHERE(segment, "size"),
                  "segment %s gives its size as %" PRId64 " words, but the directory says %" PRId64,
                  QUOTE(segment->name), own.value, entry->size.value);
    else
        REPORT_AS(blocking, session, PARROT_DIR_SIZE, entry->size.at,
                  WHERE("directory.entries[%zu].size", walk->taken - 1),
                  "the directory gives segment %s %" PRId64 " words, but the segment says %" PRId64,
                  QUOTE(segment->name), entry->size.value, own.value);
}

/* The padding of any other segment is missed at the start of the next. */
static void check_last_padding(struct session *session, const struct parrot_walk *walk)
{
    const struct parrot_entry *entry = &walk->entry;
    if (walk->unpadded && walk->taken == walk->directory->count)
        REPORT(session, PARROT_DIR_LAYOUT, entry->size.at,
               WHERE("directory.entries[%zu].size", walk->taken - 1),
               "segment %s takes %" PRId64 " words, expected padding to a multiple of 16 bytes",
               QUOTE(entry->name.text), entry->size.value);
}

bool parrot_walk_next(struct session *session, struct parrot_walk *walk)
{
    const struct parrot_directory *directory = walk->directory;
    const struct parrot_entry *entry = &walk->entry;
    if (walk->taken == directory->count)
        return false;
    walk->entry = parrot_read_entry(directory, &walk->entries);
    walk->segment = name_segment(directory, entry);
    walk->taken++;

    struct parrot_reader in = reader_for(directory, entry);
    struct parrot_reader head = in;
    struct parrot_word own = parrot_word(&head);
    bool confirmed = own.value == entry->size.value && size_fits(&in, own.value);
    bool placed = check_place(session, walk, confirmed);
    if (placed && !confirmed)
        report_size(session, walk, in, own);
    walk->lost = !placed || !confirmed;
    walk->unpadded = !walk->lost && (size_t)own.value * in.width % PARROT_ALIGNMENT != 0;
    walk->sound = !walk->lost && split(session, in, entry, &walk->segment);
    if (!walk->lost)
        walk->next = (size_t)(entry->offset.value + own.value);
    check_last_padding(session, walk);
    return true;
}

bool parrot_walk_quietly(struct session *session, struct parrot_walk *walk)
{
    uint64_t mark = report_trial_begin(session);
    bool more = parrot_walk_next(session, walk);
    report_trial_end(session, mark);
    return more;
}

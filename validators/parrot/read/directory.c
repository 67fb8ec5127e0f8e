#include "parrot/read/directory.h"
#include "parrot/read/causes.h"
#include "parrot/rules.h"

enum {
    SHORTEST_ENTRY_WORDS = 4,
};

/* The entries must end before the first segment, where that segment confirms its place. */
static void stop_at_segment(const struct parrot_directory *directory,
                            const struct parrot_entry *entry, struct parrot_reader *in)
{
    struct parrot_reader segment = parrot_reader_at(directory->file, 0);
    cursor_array(&segment.cur, (uint64_t)entry->offset.value, segment.width);
    size_t start = segment.cur.pos;
    if (parrot_word(&segment).value == entry->size.value && entry->size.value > 0 &&
        start >= in->cur.pos)
        in->cur.end = start;
}

/* A file that was cut short gets one finding, on the directory's size. */
static void report_entry(struct session *session, const struct parrot_directory *directory,
                         struct parrot_word count, const struct parrot_entry *entry)
{
    if (directory->overruns)
        return;
    if (parrot_length_overruns(&entry->name) && !entry->name.text.data)
        REPORT_BLOCKING(session, PARROT_DIR_ENTRY, entry->name.length.at,
                        WHERE("directory.entries[%zu].name", directory->count),
                        "name is %" PRId64 " bytes long, expected it to end within the directory",
                        entry->name.length.value);
    else
        REPORT_BLOCKING(session, PARROT_DIR_ENTRY, count.at, "directory.count",
                        "count is %" PRId64 ", but the directory ends after %zu entries",
                        count.value, directory->count);
}

/* Finds how many entries can be read, and where they end. */
static bool read_entries(struct session *session, struct parrot_directory *directory,
                         struct parrot_reader in, bool seek_fixup)
{
    struct parrot_word count = parrot_word(&in);
    directory->entries = in;
    directory->entries.cur.end = in.cur.pos;
    directory->count = 0;
    directory->count_at = count.at;
    if (!directory->overruns && !parrot_count_fits(&in, count.value, SHORTEST_ENTRY_WORDS)) {
        REPORT_BLOCKING(session, PARROT_DIR_ENTRY, count.at, "directory.count",
                        "count is %" PRId64 ", expected 0 to %zu, as many entries as could fit",
                        count.value, parrot_words_left(&in) / SHORTEST_ENTRY_WORDS);
        return false;
    }
    for (; directory->count < (uint64_t)count.value; directory->count++) {
        struct parrot_entry entry = parrot_read_entry(directory, &in);
        if (in.cur.failed) {
            report_entry(session, directory, count, &entry);
            return false;
        }
        if (directory->count == 0)
            stop_at_segment(directory, &entry, &in);
        directory->has_fixup |= seek_fixup && TEXT_STARTS_WITH(entry.name.text, "FIXUP");
        directory->entries.cur.end = in.cur.pos;
    }
    return !in.cur.failed;
}

/* 0 if the entries cannot be read with this form of name, 2 if they also lead to a segment. */
static int rate_name_form(struct session *session, struct parrot_directory directory,
                          struct parrot_reader in, bool counted_names)
{
    directory.counted_names = counted_names;
    uint64_t mark = report_trial_begin(session);
    int rating = read_entries(session, &directory, in, false);
    struct parrot_walk walk = parrot_walk_begin(&directory);
    if (rating > 0 && parrot_walk_next(session, &walk) && !walk.misplaced)
        rating++;
    report_trial_end(session, mark);
    return rating;
}

static bool has_counted_names(struct session *session, const struct parrot_header *header,
                              const struct parrot_directory *directory, struct parrot_reader in)
{
    if (header->version < PARROT_VERSION(9, 4) || header->version >= PARROT_VERSION(11, 0))
        return header->version >= PARROT_VERSION(11, 0);
    return rate_name_form(session, *directory, in, true) >=
           rate_name_form(session, *directory, in, false);
}

static void check_extent(struct session *session, const struct parrot_directory *directory,
                         const struct parrot_walk *walk)
{
    size_t width = directory->file.width;
    size_t room = (session->input.size - directory->start) / width;
    struct parrot_word size = directory->size;
    if (directory->overruns || size.value < PARROT_SEGMENT_HEADER_WORDS) {
        bool blocking = !directory->complete || walk->cut_short;
        const char *cause = (uint64_t)size.value == room * width ? PARROT_IN_BYTES
                            : blocking ? "the file may have been cut short"
                                       : NULL;
        REPORT_DETAILED_AS(blocking, session, PARROT_SEGMENT_BOUNDS, size.at, "directory.size",
                           DETAIL(.cause = cause),
                           "the directory and its segments take %" PRId64
                           " words, expected 4 to %zu, the rest of the file",
                           size.value, room);
        return;
    }
    if (!directory->complete || walk->misplaced)
        return;
    size_t taken = walk->next - directory->start / width;
    size_t end = walk->next * width;
    if ((uint64_t)size.value != taken)
        REPORT(session, PARROT_DIR_SIZE, size.at, "directory.size",
               "the directory's size is %" PRId64 " words, expected %zu, up to the end of its "
               "last segment",
               size.value, taken);
    else if (end < session->input.size)
        REPORT_DETAILED(
            session, PARROT_FILE_TRAILING, span_at(end, session->input.size - end), "",
            DETAIL(.extent = session->input.size - end,
                   .cause = "a longer file may have been overwritten without being truncated"),
            "%zu bytes follow the last segment, expected none", session->input.size - end);
}

/* Reads the directory's own segment header, and leaves in on the count. */
static bool read_head(struct session *session, struct parrot_directory *directory,
                      struct parrot_reader *in)
{
    struct parrot_reader whole = *in;
    directory->size = parrot_word(in);
    cursor_array(&in->cur, 2, in->width);
    struct parrot_word data_size = parrot_word(in);
    if (in->cur.failed) {
        REPORT_BLOCKING(session, PARROT_SEGMENT_BOUNDS, directory->size.at, "directory.size",
                        "the file ends %zu bytes after the header, expected a directory",
                        cursor_left(&whole.cur));
        return false;
    }
    directory->overruns =
        directory->size.value > 0 && !parrot_count_fits(&whole, directory->size.value, 1);
    if (data_size.value != 0)
        REPORT(session, PARROT_SEGMENT_DATA_SIZE, data_size.at, "directory.data_size",
               "the directory's data size is %" PRId64 " words, expected 0", data_size.value);
    return true;
}

void parrot_check_directory(struct session *session, const struct parrot_header *header,
                            struct parrot_directory *directory)
{
    struct parrot_reader in = header->file;
    *directory = (struct parrot_directory){
        .file = in,
        .entries = in,
        .start = in.cur.pos,
        .has_fixup = header->version < PARROT_VERSION(8, 4),
    };
    if (!read_head(session, directory, &in))
        return;
    directory->counted_names = has_counted_names(session, header, directory, in);
    directory->complete =
        read_entries(session, directory, in, header->version == PARROT_VERSION(8, 4));

    /* Entries read before a fault may be out of step already, so they get no findings. */
    struct parrot_walk walk = parrot_walk_begin(directory);
    while (directory->complete ? parrot_walk_next(session, &walk)
                               : parrot_walk_quietly(session, &walk))
        (walk.sound ? directory->sound : directory->broken)[walk.segment.kind]++;
    check_extent(session, directory, &walk);
    directory->complete &= !walk.garbled;
}

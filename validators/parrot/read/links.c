#include "parrot/read/links.h"
#include "parrot/rules.h"

#define CLAIMED UINT32_C(0x80000000)

enum {
    PREFIX_SIZE = sizeof "BYTECODE_" - 1, /* And of "CONSTANT_". */
    SUFFIX_SIZE = sizeof "_DB" - 1,
    ANNOTATIONS_SUFFIX_SIZE = sizeof "_ANN" - 1,
};

/* Bytecode is found by its whole name, constants by what follows "CONSTANT_", and annotations by
 * what comes before "_ANN". */
struct key {
    enum parrot_kind kind;
    struct dbgcheck_text text;
};

static struct dbgcheck_text without_prefix(struct dbgcheck_text name)
{
    return text_of(name.data + PREFIX_SIZE, name.size - PREFIX_SIZE);
}

static struct key key_of(enum parrot_kind kind, struct dbgcheck_text name)
{
    if (kind == PARROT_KIND_BYTECODE)
        return (struct key){kind, name};
    if (kind == PARROT_KIND_CONSTANTS && TEXT_STARTS_WITH(name, "CONSTANT_"))
        return (struct key){kind, without_prefix(name)};
    if (kind == PARROT_KIND_ANNOTATIONS &&
        parrot_text_ends_with(name, text_of("_ANN", ANNOTATIONS_SUFFIX_SIZE)))
        return (struct key){kind, text_of(name.data, name.size - ANNOTATIONS_SUFFIX_SIZE)};
    return (struct key){.kind = PARROT_KIND_OTHER};
}

static size_t first_slot(const struct parrot_links *links, struct key key)
{
    uint64_t hash = links->seed + key.kind;
    for (size_t i = 0; i < key.text.size; i++) {
        hash = (hash ^ key.text.data[i]) * UINT64_C(0x9E3779B97F4A7C15);
        hash ^= hash >> 29;
    }
    hash *= UINT64_C(0xBF58476D1CE4E5B9);
    return (size_t)((hash >> 32) * links->slot_count >> 32);
}

static struct parrot_entry entry_in(const struct parrot_links *links, uint32_t slot)
{
    struct parrot_reader in = links->directory->entries;
    cursor_array(&in.cur, (slot & ~CLAIMED) - 1, in.width);
    return parrot_read_entry(links->directory, &in);
}

/* The slot that holds key, or else the free one where it belongs. */
static uint32_t *find_slot(const struct parrot_links *links, struct key key)
{
    size_t i = first_slot(links, key);
    for (; links->slots[i] != 0; i = i + 1 < links->slot_count ? i + 1 : 0) {
        struct parrot_entry entry = entry_in(links, links->slots[i]);
        struct key held =
            key_of(parrot_kind_of(links->directory, entry.type.value), entry.name.text);
        if (held.kind == key.kind && text_equal(held.text, key.text))
            break;
    }
    return &links->slots[i];
}

/* Of two segments with one name, the first counts. */
static void add_segment(struct parrot_links *links, const struct parrot_walk *walk)
{
    const struct parrot_reader *entries = &links->directory->entries;
    struct key key = key_of(walk->segment.kind, walk->segment.name);
    if (key.kind == PARROT_KIND_OTHER)
        return;
    uint32_t *slot = find_slot(links, key);
    if (*slot == 0)
        *slot = (uint32_t)((walk->entry.type.at.offset - entries->cur.pos) / entries->width + 1);
}

bool parrot_links_open(struct session *session, const struct parrot_directory *directory,
                       struct parrot_links *links)
{
    size_t keys = directory->sound[PARROT_KIND_BYTECODE] + directory->sound[PARROT_KIND_CONSTANTS] +
                  directory->sound[PARROT_KIND_ANNOTATIONS];
    *links = (struct parrot_links){.directory = directory, .slot_count = 2 * keys + 1};
    if (parrot_words_left(&directory->entries) >= CLAIMED) {
        session_fail(session, DBGCHECK_NO_MEMORY);
        return false;
    }
    links->slots = memory_new(session, links->slot_count, sizeof *links->slots);
    if (!links->slots)
        return false;
    /* An address varies from run to run, so no file can be made of names that collide. The seed
     * changes no result. */
    links->seed = (uintptr_t)links->slots;

    bool constants_seen = false;
    for (struct parrot_walk walk = parrot_walk_begin(directory);
         parrot_walk_quietly(session, &walk);) {
        bool is_constants = walk.segment.kind == PARROT_KIND_CONSTANTS;
        if (walk.sound && is_constants && !constants_seen)
            links->first_constants = walk.segment;
        constants_seen |= is_constants;
        if (walk.sound)
            add_segment(links, &walk);
    }
    return true;
}

void parrot_links_close(struct session *session, struct parrot_links *links)
{
    memory_free(session, links->slots);
}

static struct parrot_segment segment_in(struct session *session, const struct parrot_links *links,
                                        uint32_t slot)
{
    struct parrot_entry entry = entry_in(links, slot);
    return parrot_open_entry(session, links->directory, &entry);
}

/* False if a segment that is not found may be one whose fault has been reported. */
static bool all_bytecode_is_known(const struct parrot_links *links)
{
    return links->directory->complete && links->directory->broken[PARROT_KIND_BYTECODE] == 0;
}

bool parrot_link_bytecode(struct session *session, struct parrot_links *links,
                          const struct parrot_segment *debug, struct parrot_segment *bytecode)
{
    if (!parrot_text_ends_with(debug->name, text_of("_DB", SUFFIX_SIZE))) {
        REPORT_BLOCKING(session, PARROT_DEBUG_LINK, debug->name_at, PARROT_WHERE(debug, "name"),
                        "debug segment is named %s, expected the name of a bytecode segment "
                        "followed by \"_DB\"",
                        QUOTE(debug->name));
        return false;
    }
    struct dbgcheck_text name = text_of(debug->name.data, debug->name.size - SUFFIX_SIZE);
    uint32_t *slot = find_slot(links, key_of(PARROT_KIND_BYTECODE, name));
    if (*slot & CLAIMED) {
        REPORT_BLOCKING(session, PARROT_DEBUG_LINK, debug->name_at, PARROT_WHERE(debug, "name"),
                        "bytecode segment %s has a debug segment already, expected only one",
                        QUOTE(name));
        return false;
    }
    if (*slot == 0) {
        links->bytecode_missed = true;
        if (all_bytecode_is_known(links))
            REPORT_BLOCKING(session, PARROT_DEBUG_LINK, debug->name_at, PARROT_WHERE(debug, "name"),
                            "debug segment %s describes nothing, expected a bytecode segment "
                            "named %s",
                            QUOTE(debug->name), QUOTE(name));
        return false;
    }
    *slot |= CLAIMED;
    *bytecode = segment_in(session, links, *slot);
    return true;
}

bool parrot_link_constants(struct session *session, const struct parrot_links *links,
                           const struct parrot_segment *bytecode, struct parrot_segment *constants)
{
    if (!TEXT_STARTS_WITH(bytecode->name, "BYTECODE_"))
        return false;
    struct key key = {PARROT_KIND_CONSTANTS, without_prefix(bytecode->name)};
    uint32_t slot = *find_slot(links, key);
    if (slot != 0)
        *constants = segment_in(session, links, slot);
    return slot != 0;
}

bool parrot_link_annotations(struct session *session, struct parrot_links *links,
                             const struct parrot_segment *bytecode,
                             struct parrot_segment *annotations)
{
    if (links->directory->sound[PARROT_KIND_ANNOTATIONS] == 0)
        return false;
    uint32_t *slot = find_slot(links, (struct key){PARROT_KIND_ANNOTATIONS, bytecode->name});
    if (*slot == 0)
        return false;
    *slot |= CLAIMED;
    *annotations = segment_in(session, links, *slot);
    return true;
}

bool parrot_link_unclaimed(struct session *session, const struct parrot_links *links,
                           const struct parrot_segment *annotations,
                           struct parrot_segment *bytecode)
{
    struct span at = annotations->name_at;
    struct key key = key_of(PARROT_KIND_ANNOTATIONS, annotations->name);
    if (key.kind == PARROT_KIND_OTHER) {
        REPORT_BLOCKING(session, PARROT_ANNOTATION_LINK, at, PARROT_WHERE(annotations, "name"),
                        "annotations segment is named %s, expected the name of a bytecode segment "
                        "followed by \"_ANN\"",
                        QUOTE(annotations->name));
        return false;
    }
    uint32_t own = *find_slot(links, key);
    if (entry_in(links, own).name_at.offset != at.offset) {
        REPORT_BLOCKING(session, PARROT_ANNOTATION_LINK, at, PARROT_WHERE(annotations, "name"),
                        "there is an annotations segment for %s already, expected only one",
                        QUOTE(key.text));
        return false;
    }
    uint32_t slot = *find_slot(links, key_of(PARROT_KIND_BYTECODE, key.text));
    if (slot != 0)
        *bytecode = segment_in(session, links, slot);
    else if (all_bytecode_is_known(links) && !links->bytecode_missed)
        REPORT_BLOCKING(session, PARROT_ANNOTATION_LINK, at, PARROT_WHERE(annotations, "name"),
                        "annotations segment %s describes nothing, expected a bytecode segment "
                        "named %s",
                        QUOTE(annotations->name), QUOTE(key.text));
    return slot != 0 && !(own & CLAIMED);
}

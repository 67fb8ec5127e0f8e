/* Steps over untyped mappings of counted bytecode that earn no finding, not even a note. */
#include "parrot/fast/skim.h"
#include "parrot/read/long_names.h"

enum {
    MAPPING_WORDS = 2,
    LOOK_AHEAD = 8, /* Mappings. */
    USUAL_NAME_BYTES = 48,
};

static uint64_t word_of(const struct parrot_reader *in, size_t mapping, size_t word)
{
    const uint8_t *at = in->cur.file + in->cur.pos + (mapping * MAPPING_WORDS + word) * in->width;
    return (uint64_t)parrot_load(at, in->width, in->cur.big_endian);
}

/* Finding a name takes two loads from anywhere in memory: its mark, then the table there. GCC drops
 * a call that only prefetches, unless it is inlined first. */
static PARROT_SPECIALISED void prefetch_names(const struct parrot_reader *in,
                                              const struct parrot_list *names, size_t mapping)
{
    uint64_t later = word_of(in, mapping + 2 * LOOK_AHEAD, 1);
    uint64_t sooner = word_of(in, mapping + LOOK_AHEAD, 1);
    if (later < names->read && sooner < names->read) {
        __builtin_prefetch(&names->marks[later >> names->shift]);
        size_t name = names->marks[sooner >> names->shift];
        __builtin_prefetch(in->cur.file + name);
        __builtin_prefetch(in->cur.file + min_size(name + USUAL_NAME_BYTES, in->cur.end));
    }
}

void parrot_prefetch_names(const struct parrot_mappings *mappings)
{
    const struct parrot_unit *unit = mappings->unit;
    if (unit->dialect == PARROT_UNTYPED && unit->constants &&
        (size_t)mappings->count.value - mappings->read > 2 * LOOK_AHEAD)
        prefetch_names(&mappings->in, &unit->constants->names, 0);
}

/* Most mappings return to a file that was named not long before. */
static struct dbgcheck_text name_at(struct session *session, struct parrot_constants *table,
                                    struct parrot_name_cache *cache, size_t index)
{
    size_t slot = index % PARROT_CACHED_NAMES;
    if (cache->keys[slot] != index + 1) {
        cache->keys[slot] = index + 1;
        cache->names[slot] =
            parrot_intern_name(session, table, parrot_name_at(table, index).string.text);
    }
    return cache->names[slot];
}

void parrot_skim_mappings(struct session *session, struct parrot_mappings *mappings,
                          struct parrot_name_cache *cache, struct parrot_word *offset,
                          struct dbgcheck_text *file)
{
    const struct parrot_unit *unit = mappings->unit;
    struct parrot_constants *table = unit->constants;
    const struct parrot_reader in = mappings->in;
    size_t left = (size_t)mappings->count.value - mappings->read;
    uint64_t last_offset = (uint64_t)offset->value;
    struct dbgcheck_text last_file = *file;
    size_t taken = 0;
    for (; taken < left; taken++) {
        if (left - taken > 2 * LOOK_AHEAD)
            prefetch_names(&in, &table->names, taken);
        uint64_t start = word_of(&in, taken, 0);
        uint64_t index = word_of(&in, taken, 1);
        if (start <= last_offset || start >= unit->code_size ||
            !parrot_starts_at(&unit->starts, (size_t)start) || index >= table->names.read)
            break;
        struct dbgcheck_text name = name_at(session, table, cache, (size_t)index);
        if (name.size == 0 || parrot_same_interned(name, last_file))
            break;
        last_offset = start;
        last_file = name;
    }
    if (taken == 0)
        return;
    cursor_array(&mappings->in.cur, taken - 1, MAPPING_WORDS * in.width);
    *offset = parrot_word(&mappings->in);
    parrot_word(&mappings->in);
    mappings->read += taken;
    *file = last_file;
}

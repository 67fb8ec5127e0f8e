/* Changes the strings, the files, the lookup and the states. */
#include "mutators/sdf/parts.h"

void sdf_mut_edit_strings(struct random *random, struct sdf_gen_draft *draft)
{
    static const char *const oddities[] = {
        "",     "/",        "\n\x1B",   "\xC3\xA9",     "\xE2\x82\xAC",     "\xF4\x8F\xBF\xBF",
        "\x80", "\xC0\x80", "\xE2\x82", "\xED\xA0\x80", "\xF4\x90\x80\x80",
    };
    struct buffer *strings = &draft->tables[SDF_STRINGS];
    const char *oddity = RANDOM_PICK(random, oddities);
    size_t at = (size_t)random_below(random, strings->size);
    size_t size = max_size(strlen(oddity), 1); /* The empty one is its NUL. */
    uint64_t choice = random_below(random, 10);
    if (choice < 4) {
        /* In place, so that what points into the table still does. */
        buffer_splice(strings, at, min_size(size, strings->size - at), oddity, size);
    } else if (choice < 8) {
        buffer_fill(strings, 'n', choice == 4 ? (size_t)random_below(random, 600) : 0);
        sdf_gen_string(draft, oddity);
    } else {
        buffer_truncate(strings, choice == 8 ? at : strings->size - (strings->size > 0));
    }
}

static void edit_word(struct random *random, struct sdf_gen_draft *draft, enum sdf_table_id id)
{
    struct buffer *table = &draft->tables[id];
    size_t at = (size_t)random_below(random, table->size / SDF_WORD) * SDF_WORD;
    size_t limit = draft->tables[id == SDF_FILES ? SDF_STRINGS : SDF_PROGRAM].size;
    uint64_t value = boundary_value(random, SDF_WORD, buffer_get_uint(table, at, SDF_WORD), limit);
    if (id == SDF_STATES && random_percent(random, 15))
        value = SDF_FILLER;
    buffer_set_uint(table, at, value, SDF_WORD);
}

/* Removes the entry at index to if from is NULL; else inserts a copy of one of from's there. */
static void move_entry(struct buffer *table, size_t size, uint64_t to, const struct buffer *from,
                       uint64_t index)
{
    size_t count = table->size / size;
    if (!from && count > 0) {
        buffer_splice(table, (size_t)(to % count) * size, size, NULL, 0);
    } else if (from && from->size >= size) {
        uint8_t entry[SDF_STATE_SIZE];
        memcpy(entry, from->data + index % (from->size / size) * size, size);
        buffer_splice(table, (size_t)(to % (count + 1)) * size, 0, entry, size);
    }
}

void sdf_mut_edit_entries(struct random *random, struct sdf_gen_draft *draft, enum sdf_table_id id,
                          const struct buffer *donor)
{
    if (random_percent(random, 65)) {
        edit_word(random, draft, id);
        return;
    }
    const struct buffer *const sources[] = {NULL, draft->tables, draft->tables, donor};
    const struct buffer *source = RANDOM_PICK(random, sources);
    uint64_t to = random_next(random);
    uint64_t index = random_next(random);
    /* The lookup and the states go together. */
    enum sdf_table_id first = id == SDF_FILES ? SDF_FILES : SDF_LOOKUP;
    enum sdf_table_id last = id == SDF_FILES ? SDF_FILES : SDF_STATES;
    for (enum sdf_table_id each = first; each <= last; each++)
        move_entry(&draft->tables[each], sdf_table_layouts[each].entry_size, to,
                   source ? &source[each] : NULL, index);
}

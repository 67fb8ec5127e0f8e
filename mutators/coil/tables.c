/* Reads the tables of any plain section, as far as they make sense. */
#include "mutators/coil/coil.h"

enum {
    STRINGS = COIL_TABLE_COUNT
};

static struct cursor section_from(const struct coil_mut_input *input, uint64_t offset)
{
    static const uint8_t nothing[1];
    struct cursor section = {.file = input->plain.data ? input->plain.data : nothing,
                             .end = input->plain.size,
                             .big_endian = input->style.big_endian};
    return cursor_from(&section, offset);
}

static uint64_t word_at(const struct coil_mut_input *input, uint64_t offset)
{
    struct cursor cur = section_from(input, offset);
    return cursor_uint(&cur, 4);
}

static uint64_t table_offset(const struct coil_mut_input *input, size_t table)
{
    if (table == STRINGS)
        return word_at(input, COIL_DEBUG_STRINGS);
    return word_at(input, word_at(input, COIL_DEBUG_TABLES) + 4 * table);
}

/* True if a table, the first parameter list or the section's end is at that position. */
static bool is_boundary(const struct coil_mut_input *input, uint64_t position)
{
    for (size_t table = 0; table <= STRINGS; table++) {
        if (table_offset(input, table) == position)
            return true;
    }
    uint64_t first_function = table_offset(input, COIL_FUNCTION) + COIL_COUNT_BYTES;
    return position == input->plain.size ||
           position == word_at(input, first_function + COIL_FUNCTION_PARAMETER_LIST);
}

static bool has_entries_of(const struct coil_mut_input *input, enum coil_kind kind, size_t size)
{
    uint64_t first = table_offset(input, kind) + COIL_COUNT_BYTES;
    uint64_t count = word_at(input, table_offset(input, kind));
    return is_boundary(input, first + count * size) &&
           !is_boundary(input, first + count * coil_schemas[kind].size);
}

void coil_mut_detect_layout(struct coil_mut_input *input)
{
    struct coil_gen_style *style = &input->style;
    uint64_t strings = table_offset(input, STRINGS);
    style->version_in_halves = word_at(input, 0) >> 16 == COIL_VERSION;
    style->reversed = strings < word_at(input, COIL_DEBUG_TABLES);
    style->wide_lines = has_entries_of(input, COIL_LINE, COIL_WIDE_LINE_BYTES);
    style->wide_functions = has_entries_of(input, COIL_FUNCTION, COIL_WIDE_FUNCTION_BYTES);
    style->size_counts_itself = word_at(input, strings) >= COIL_COUNT_BYTES &&
                                is_boundary(input, strings + word_at(input, strings));
}

static size_t entry_size(const struct coil_mut_input *input, enum coil_kind kind)
{
    return coil_gen_entry_size(&(struct coil_gen_draft){.style = input->style}, kind);
}

static void read_entries(const struct coil_mut_input *input, struct coil_gen_draft *draft,
                         enum coil_kind kind, uint64_t position, uint64_t count)
{
    const struct coil_schema *schema = &coil_schemas[kind];
    struct cursor cur = section_from(input, position);
    size_t size = entry_size(input, kind);
    const uint8_t *entry;
    /* Shared lists are copied for each owner, which must not make them grow without bound. */
    while (count-- > 0 && draft->entries[kind].size < 2 * input->plain.size &&
           (entry = cursor_array(&cur, 1, size))) {
        uint32_t values[COIL_MAX_MEMBERS] = {0};
        for (size_t i = 0; i < schema->member_count; i++) {
            const struct coil_member *member = &schema->members[i];
            values[i] = (uint32_t)load_uint(entry + member->offset, member->width, cur.big_endian);
            if (member->meaning == COIL_MEANS_NAME && values[i] != COIL_NONE &&
                draft->style.names_from_table)
                values[i] += COIL_COUNT_BYTES;
        }
        coil_gen_add(draft, kind, values);
    }
}

static void read_lists(const struct coil_mut_input *input, struct coil_gen_draft *draft,
                       enum coil_kind list)
{
    enum coil_kind owner = coil_list_owner(list);
    size_t member = coil_list_count_member(list);
    for (uint32_t i = 0; i < draft->counts[owner]; i++) {
        uint32_t first = draft->counts[list];
        uint32_t offset = coil_gen_get(draft, owner, i, member + 4);
        if (offset != 0)
            read_entries(input, draft, list, offset, coil_gen_get(draft, owner, i, member));
        uint32_t count = draft->counts[list] - first;
        coil_gen_set(draft, owner, i, member, count);
        coil_gen_set(draft, owner, i, member + 4,
                     count ? first * coil_schemas[list].size : COIL_NONE);
    }
}

void coil_mut_read_tables(const struct coil_mut_input *input, struct coil_gen_draft *draft)
{
    for (enum coil_kind kind = 0; kind < COIL_TABLE_COUNT; kind++) {
        uint64_t offset = table_offset(input, kind);
        if (offset != 0)
            read_entries(input, draft, kind, offset + COIL_COUNT_BYTES, word_at(input, offset));
    }
    read_lists(input, draft, COIL_FIELD);
    read_lists(input, draft, COIL_PARAMETER);

    struct cursor cur = section_from(input, table_offset(input, STRINGS));
    size_t size = (size_t)cursor_uint(&cur, COIL_COUNT_BYTES);
    size -= input->style.size_counts_itself ? COIL_COUNT_BYTES : 0;
    struct dbgcheck_text strings = cursor_text(&cur, min_size(size, cursor_left(&cur)));
    buffer_bytes(&draft->strings, strings.data, strings.size);
}

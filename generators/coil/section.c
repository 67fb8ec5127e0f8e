/* Lays a program's tables out as a plain debug section. */
#include "generators/coil/draft.h"

enum {
    STRINGS = COIL_KIND_COUNT,
    DIRECTORY,
    PIECE_COUNT,
};

static const uint8_t usual_order[PIECE_COUNT] = {
    DIRECTORY,     COIL_SOURCE, COIL_LINE,     COIL_TYPE,      COIL_FIELD,
    COIL_VARIABLE, COIL_SCOPE,  COIL_FUNCTION, COIL_PARAMETER, STRINGS,
};

static void write_entries(struct coil_gen_draft *draft, enum coil_kind kind)
{
    bool is_table = kind < COIL_TABLE_COUNT;
    if (is_table && draft->counts[kind] == 0 && draft->style.absence != COIL_GEN_COUNT_0)
        return;
    if (is_table)
        buffer_uint(&draft->plain, draft->counts[kind], COIL_COUNT_BYTES);
    draft->starts[kind] = buffer_append(&draft->plain, &draft->entries[kind]);
    buffer_free(&draft->entries[kind]);
}

static void write_piece(struct coil_gen_draft *draft, unsigned piece)
{
    struct buffer *plain = &draft->plain;
    if (piece == DIRECTORY) {
        draft->directory = buffer_fill(plain, 0, COIL_DIRECTORY_BYTES);
        buffer_set_uint(plain, COIL_DEBUG_TABLES, draft->directory, 4);
    } else if (piece == STRINGS) {
        size_t size =
            draft->strings.size + (draft->style.size_counts_itself ? COIL_COUNT_BYTES : 0);
        buffer_set_uint(plain, COIL_DEBUG_STRINGS, buffer_uint(plain, size, COIL_COUNT_BYTES), 4);
        draft->string_data = buffer_append(plain, &draft->strings);
    } else {
        write_entries(draft, (enum coil_kind)piece);
    }
}

static void link_tables(struct coil_gen_draft *draft)
{
    uint32_t absent = draft->style.absence == COIL_GEN_OFFSET_NONE ? COIL_NONE : 0;
    for (size_t kind = 0; kind < COIL_TABLE_COUNT; kind++) {
        size_t start = draft->starts[kind];
        buffer_set_uint(&draft->plain, draft->directory + 4 * kind,
                        start ? start - COIL_COUNT_BYTES : absent, 4);
    }
}

static void link_lists(struct coil_gen_draft *draft, enum coil_kind list)
{
    enum coil_kind owner = coil_list_owner(list);
    for (size_t i = 0; i < draft->counts[owner]; i++) {
        size_t at = draft->starts[owner] + i * coil_gen_entry_size(draft, owner) +
                    coil_list_count_member(list) + 4;
        uint64_t offset = buffer_get_uint(&draft->plain, at, 4);
        if (offset != COIL_NONE)
            buffer_set_uint(&draft->plain, at, draft->starts[list] + offset, 4);
    }
}

void coil_gen_write_section(struct coil_gen_draft *draft)
{
    const struct coil_gen_style *style = &draft->style;
    struct buffer *plain = &draft->plain;
    buffer_uint(plain, style->version_in_halves ? COIL_VERSION_IN_HALVES : COIL_VERSION, 4);
    buffer_fill(plain, 0, COIL_DEBUG_HEADER_BYTES - 4 + style->after_header);
    for (size_t i = 0; i < PIECE_COUNT; i++) {
        unsigned piece = usual_order[style->reversed ? PIECE_COUNT - 1 - i : i];
        buffer_align(plain, style->reversed ? 4 : 1);
        if (!style->moves_one_last || piece != style->last)
            write_piece(draft, piece);
    }
    if (style->moves_one_last)
        write_piece(draft, style->last);
    buffer_fill(plain, 0, style->after_tables);
    link_tables(draft);
    link_lists(draft, COIL_FIELD);
    link_lists(draft, COIL_PARAMETER);
}

#include "generators/coil/draft.h"

#include <string.h>

enum {
    /* Headers, counts and the usual section entries. */
    FIXED_BYTES = 180,
    SYMBOL_IS_LOCAL = 0x04,
    PROCESSOR_CPU = 1,
    RELOCATION_ABSOLUTE = 1,
};

void coil_gen_begin(struct coil_gen_draft *draft, struct specimen *specimen,
                    struct coil_gen_style style)
{
    struct buffer empty = {.big_endian = style.big_endian};
    *draft = (struct coil_gen_draft){.specimen = specimen, .style = style};
    draft->symbols = draft->relocations = draft->plain = specimen->file = empty;
    for (size_t kind = 0; kind < COIL_KIND_COUNT; kind++)
        draft->entries[kind] = empty;
    coil_gen_symbol(draft, ".text", 0);
    coil_gen_symbol(draft, ".data", 0);
}

void coil_gen_end(struct coil_gen_draft *draft)
{
    struct buffer *buffers[] = {&draft->strings, &draft->symbols, &draft->relocations,
                                &draft->windows, &draft->plain,   &draft->code,
                                &draft->packed};
    for (size_t i = 0; i < sizeof buffers / sizeof buffers[0]; i++) {
        draft->specimen->file.failed |= buffers[i]->failed;
        buffer_free(buffers[i]);
    }
    for (size_t kind = 0; kind < COIL_KIND_COUNT; kind++)
        buffer_free(&draft->entries[kind]);
}

size_t coil_gen_entry_size(const struct coil_gen_draft *draft, enum coil_kind kind)
{
    if (kind == COIL_LINE && draft->style.wide_lines)
        return COIL_WIDE_LINE_BYTES;
    if (kind == COIL_FUNCTION && draft->style.wide_functions)
        return COIL_WIDE_FUNCTION_BYTES;
    return coil_schemas[kind].size;
}

uint32_t coil_gen_get(const struct coil_gen_draft *draft, enum coil_kind kind, uint32_t index,
                      size_t member)
{
    return (uint32_t)buffer_get_uint(&draft->entries[kind],
                                     index * coil_gen_entry_size(draft, kind) + member,
                                     coil_member_at(kind, member)->width);
}

void coil_gen_set(struct coil_gen_draft *draft, enum coil_kind kind, uint32_t index, size_t member,
                  uint32_t value)
{
    buffer_set_uint(&draft->entries[kind], index * coil_gen_entry_size(draft, kind) + member, value,
                    coil_member_at(kind, member)->width);
}

static void strip_function(struct coil_gen_draft *draft, uint32_t index)
{
    coil_gen_set(draft, COIL_FUNCTION, index, COIL_FUNCTION_TYPE, COIL_NONE);
    coil_gen_set(draft, COIL_FUNCTION, index, COIL_FUNCTION_SCOPE, COIL_NONE);
    coil_gen_set(draft, COIL_FUNCTION, index, COIL_FUNCTION_PARAMETERS, 0);
    coil_gen_set(draft, COIL_FUNCTION, index, COIL_FUNCTION_PARAMETER_LIST, COIL_NONE);
}

uint32_t coil_gen_add(struct coil_gen_draft *draft, enum coil_kind kind,
                      const uint32_t values[COIL_MAX_MEMBERS])
{
    enum coil_gen_stripping stripping = draft->style.stripping;
    if (stripping == COIL_GEN_FULL || (stripping == COIL_GEN_PARTIAL && kind != COIL_FUNCTION))
        return draft->counts[kind];
    const struct coil_schema *schema = &coil_schemas[kind];
    struct buffer *entries = &draft->entries[kind];
    /* A wide function's optimization field is omitted, and so holds ones. */
    size_t start =
        buffer_fill(entries, kind == COIL_FUNCTION ? 0xFF : 0, coil_gen_entry_size(draft, kind));
    for (size_t i = 0; i < schema->member_count; i++)
        buffer_set_uint(entries, start + schema->members[i].offset, values[i],
                        schema->members[i].width);
    if (stripping == COIL_GEN_PARTIAL)
        strip_function(draft, draft->counts[kind]);
    return draft->counts[kind]++;
}

uint32_t coil_gen_name(struct coil_gen_draft *draft, const char *name)
{
    if (draft->style.stripping == COIL_GEN_FULL)
        return COIL_NONE;
    size_t offset = buffer_cstring(&draft->strings, name);
    return (uint32_t)offset + (draft->style.names_from_table ? COIL_COUNT_BYTES : 0);
}

uint32_t coil_gen_symbol(struct coil_gen_draft *draft, const char *name, uint32_t value)
{
    struct buffer *symbols = &draft->symbols;
    if (!draft->style.bare) {
        buffer_uint(symbols, strlen(name), 2);
        buffer_string(symbols, name);
        buffer_uint(symbols, SYMBOL_IS_LOCAL, 4);
        buffer_uint(symbols, value, 4);
        buffer_uint(symbols, 0, 2);
        buffer_uint(symbols, PROCESSOR_CPU, 1);
    }
    return draft->symbol_count++;
}

void coil_gen_relocation(struct coil_gen_draft *draft, uint32_t offset, uint32_t symbol)
{
    struct buffer *relocations = &draft->relocations;
    if (draft->style.separate)
        return;
    buffer_uint(relocations, offset, 4);
    buffer_uint(relocations, symbol % UINT16_MAX, 2);
    buffer_uint(relocations, 0, 2);
    buffer_uint(relocations, RELOCATION_ABSOLUTE, 1);
    buffer_uint(relocations, 2, 1);
}

bool coil_gen_wants_more(const struct coil_gen_draft *draft, uint64_t size)
{
    uint64_t written = FIXED_BYTES + (uint64_t)draft->strings.size + draft->symbols.size +
                       draft->relocations.size + (draft->style.separate ? 0 : draft->code_size);
    for (size_t kind = 0; kind < COIL_KIND_COUNT; kind++) {
        if (draft->entries[kind].failed)
            return false;
        written += draft->entries[kind].size;
    }
    return written < size && !draft->strings.failed && !draft->symbols.failed;
}

struct coil_gen_window coil_gen_open_window(const struct coil_gen_draft *draft)
{
    return (struct coil_gen_window){.start = draft->code_size,
                                    .first_row = draft->counts[COIL_LINE],
                                    .first_function = draft->counts[COIL_FUNCTION]};
}

void coil_gen_close_window(struct coil_gen_draft *draft, struct coil_gen_window window)
{
    window.end = draft->code_size;
    window.row_end = draft->counts[COIL_LINE];
    window.function_end = draft->counts[COIL_FUNCTION];
    buffer_bytes(&draft->windows, &window, sizeof window);
}

void coil_gen_expect_inside(const struct coil_gen_draft *draft, const char *rule, size_t position)
{
    enum coil_packing packing = draft->style.packing;
    size_t section = draft->parts[COIL_DEBUG];
    if (packing > COIL_STORED)
        specimen_expect_compressed(draft->specimen, rule, section, position);
    else
        specimen_expect(draft->specimen, rule,
                        section + (packing == COIL_STORED ? COIL_WRAPPER_BYTES : 0) + position);
}

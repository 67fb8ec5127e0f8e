/* Files that pass what 7, 8, 15 and 16 bits can hold. */
#include "generators/coil/cases/notation.h"

#include <stdio.h>

static const uint32_t edges[] = {127, 128, 255, 256, 32767, 32768, 65535, 65536};

enum {
    SMALL_EDGES = 4,
    ALL_EDGES = sizeof edges / sizeof edges[0],
};

static uint32_t numbered_name(struct coil_gen_draft *draft, const char *stem, uint32_t number)
{
    char name[32];
    snprintf(name, sizeof name, "%s%u", stem, (unsigned)number);
    return coil_gen_name(draft, name);
}

/* Gives a name of that many bytes. */
static uint32_t long_name(struct coil_gen_draft *draft, size_t length)
{
    size_t start = buffer_fill(&draft->strings, 'p', length - 1);
    coil_gen_name(draft, "q");
    return (uint32_t)start;
}

/* One byte of code, with a source, a row and a function of its own and lookups. */
static void add_landmark(struct coil_gen_draft *draft, uint32_t path, uint32_t name, uint32_t line)
{
    struct coil_gen_window window = coil_gen_open_window(draft);
    uint32_t at = draft->code_size++;
    uint32_t id = draft->counts[COIL_SOURCE];
    COIL_GEN_ADD(draft, COIL_SOURCE, id, path, COIL_NONE);
    COIL_GEN_ADD(draft, COIL_LINE, at, id, line, line, COIL_LINE_FUNCTION_START);
    COIL_GEN_ADD(draft, COIL_FUNCTION, name, COIL_NONE, COIL_NONE, at, at + 1, 0, COIL_NONE, 0, 0);
    coil_gen_close_window(draft, window);
}

/* At each edge the three indexes, the id, the code offset, the line and the column equal it. What
 * lies between is all alike, so that it compresses. */
static void cross_in_code(struct coil_gen_draft *draft, size_t edge_count)
{
    uint32_t filler = coil_gen_name(draft, "filler");
    for (const uint32_t *edge = edges; edge < edges + edge_count; edge++) {
        for (uint32_t at = draft->code_size; draft->code_size < *edge; draft->code_size++) {
            COIL_GEN_ADD(draft, COIL_SOURCE, draft->code_size, filler, COIL_NONE);
            COIL_GEN_ADD(draft, COIL_LINE, at, 0, 1, 1, COIL_LINE_STATEMENT);
            COIL_GEN_ADD(draft, COIL_FUNCTION, filler, COIL_NONE, COIL_NONE, at, at + 1, 0,
                         COIL_NONE, 0, 0);
        }
        if (draft->strings.size < *edge)
            long_name(draft, *edge - draft->strings.size - 1);
        uint32_t path = numbered_name(draft, "file", *edge);
        add_landmark(draft, path, numbered_name(draft, "at", *edge), *edge);
    }
}

static void code_past_255(struct coil_gen_draft *draft)
{
    cross_in_code(draft, SMALL_EDGES);
}

static void code_past_65535(struct coil_gen_draft *draft)
{
    cross_in_code(draft, ALL_EDGES);
}

/* The fixture's scopes and variables come after that many others, and so do a struct's last field
 * and the type of one more variable. */
static void cross_in_data(struct coil_gen_draft *draft, uint32_t count)
{
    coil_gen_prelude(draft);
    uint32_t name = coil_gen_name(draft, "filler");
    uint32_t fields = draft->counts[COIL_FIELD] * COIL_FIELD_BYTES;
    for (uint32_t i = 0; i < count; i++) {
        COIL_GEN_ADD(draft, COIL_TYPE, 0x0100, 0x01, name, 1, 1, COIL_NONE, 0, 0, COIL_NONE);
        COIL_GEN_ADD(draft, COIL_SCOPE, COIL_NONE, 0, 0, name, 0, COIL_SCOPE_IS_BLOCK);
        COIL_GEN_ADD(draft, COIL_VARIABLE, name, 0, 0, COIL_IN_REGISTER, 0, 0, 0, 0,
                     COIL_VARIABLE_IS_PARAMETER);
        COIL_GEN_ADD(draft, COIL_FIELD, name, 0, 0, 4, 0);
        COIL_GEN_ADD(draft, COIL_PARAMETER, 0);
    }
    COIL_GEN_ADD(draft, COIL_FIELD, name, count, count, 1, 0);
    uint32_t type = COIL_GEN_ADD(draft, COIL_TYPE, 0xD000, 0x04, name, count + 1, 1, COIL_NONE, 0,
                                 count + 1, fields);
    coil_gen_fixture(draft);
    coil_gen_set(draft, COIL_VARIABLE, count, COIL_VARIABLE_TYPE, type);
    coil_gen_set(draft, COIL_FUNCTION, 0, COIL_FUNCTION_PARAMETERS, count + 1);
    coil_gen_set(draft, COIL_FUNCTION, 0, COIL_FUNCTION_PARAMETER_LIST, 0);
    draft->fixture[COIL_FIELD] = draft->counts[COIL_FIELD] - 1;
}

static void data_past_255(struct coil_gen_draft *draft)
{
    cross_in_data(draft, 256);
}

static void data_past_65535(struct coil_gen_draft *draft)
{
    cross_in_data(draft, 65536);
}

/* The scopes lie 300 deep, and the types in a chain as long. */
static void long_chains(struct coil_gen_draft *draft)
{
    coil_gen_prelude(draft);
    coil_gen_fixture(draft);
    for (uint32_t level = 3; level < 300; level++) {
        COIL_GEN_ADD(draft, COIL_SCOPE, level - 1, 20, 24, COIL_NONE, level, COIL_SCOPE_IS_BLOCK);
        COIL_GEN_ADD(draft, COIL_TYPE, 0xA600, 0x10, COIL_NONE, 8, 8, draft->counts[COIL_TYPE] - 1,
                     0, 0, COIL_NONE);
    }
}

static void long_names(struct coil_gen_draft *draft)
{
    static const size_t lengths[] = {65536, 4097, 1025, 256, 128, 1};
    for (uint32_t i = 0; i < sizeof lengths / sizeof lengths[0]; i++) {
        uint32_t path = long_name(draft, lengths[i]);
        add_landmark(draft, path, i == 0 ? coil_gen_name(draft, "f") : path, i + 1);
    }
}

/* Sections have a 16-bit index too, but so many would not fit in the corpus. */
static void large_container(struct coil_gen_draft *draft)
{
    while (draft->symbol_count <= 32768)
        coil_gen_symbol(draft, "", 0);
    for (uint32_t i = 0; i <= 256; i++)
        coil_gen_relocation(draft, 0, 32768 - i);
    draft->small_sections = 256;
    draft->code_size = 65536;
    coil_gen_prelude(draft);
    coil_gen_fixture(draft);
}

static void long_symbol_name(struct coil_gen_draft *draft)
{
    enum {
        LENGTH = 32768
    };
    buffer_uint(&draft->symbols, LENGTH, 2);
    buffer_fill(&draft->symbols, 's', LENGTH);
    buffer_fill(&draft->symbols, 0, COIL_SYMBOL_BYTES - 2);
    draft->symbol_count++;
    coil_gen_symbol(draft, "next", 0);
    coil_gen_prelude(draft);
    coil_gen_fixture(draft);
}

static void offsets_past_31_bits(struct coil_gen_draft *draft)
{
    uint32_t name = coil_gen_name(draft, "low");
    add_landmark(draft, name, name, 1);
    draft->code_size = INT32_MAX - 16;
    coil_gen_prelude(draft);
    coil_gen_fixture(draft);
}

const struct coil_gen_case coil_gen_limit_cases[] = {
    {"code-past-255", NULL,
     "Sources, rows, functions, offsets, lines and columns pass 127 and 255.",
     .program = code_past_255, .by_spec = true},
    {"code-past-65535", NULL,
     "Sources, rows, functions, offsets, lines and columns pass 32,767 and 65,535.",
     .program = code_past_65535, .style = {.packing = COIL_ZLIB}, .by_spec = true},
    {"data-past-255", NULL, "Types, scopes, variables, fields and parameters pass 255.",
     .program = data_past_255},
    {"data-past-65535", NULL, "Types, scopes, variables, fields and parameters pass 65,535.",
     .program = data_past_65535, .style = {.packing = COIL_LZ4_BLOCK}},
    {"field-256-faulty", "coil.index.type",
     "Only the last of 257 fields has a type_index past the types.",
     .edits = {{ENTRY(FIELD, 0, TYPE), VALUE_AT(COUNT(TYPE), 0)}}, .program = data_past_255,
     .style = {.packing = COIL_ZLIB}, .decided = true},
    {"field-65536-faulty", "coil.index.type",
     "Only the last of 65,537 fields has a type_index past the types.",
     .edits = {{ENTRY(FIELD, 0, TYPE), VALUE_AT(COUNT(TYPE), 0)}}, .program = data_past_65535,
     .style = {.packing = COIL_LZ4_BLOCK}},
    {"chains-of-300", NULL, "Scopes nest 300 deep, and as many types derive one from the other.",
     .program = long_chains},
    {"cycle-of-300", "coil.scope.cycle",
     "The root of 300 nested scopes has the innermost as its parent.",
     .edits = {{ENTRY(SCOPE, 0, PARENT), IS(299)}}, .program = long_chains,
     .style = {.packing = COIL_ZLIB}},
    {"names-past-65535", NULL,
     "Paths of up to 65,536 bytes and function names of up to 4,097, which put every table past "
     "offset 65,535.",
     .program = long_names, .style = {.reversed = true}},
    {"container-past-32767", NULL,
     "32,769 symbols, 258 sections and relocations, and code past offset 65,535.",
     .program = large_container, .style = {.flat = true}},
    {"symbol-name-of-32768-bytes", NULL, "name_length has its high bit set.",
     .program = long_symbol_name, .by_spec = true},
    {"offsets-past-31-bits", NULL,
     "A function and its rows lie on both sides of offset 0x80000000.",
     .program = offsets_past_31_bits, .style = {.separate = true}},
    {0},
};

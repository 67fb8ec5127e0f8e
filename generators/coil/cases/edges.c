/* Where a loop or a read that is off by one shows: in first entries, and at the end of the file. */
#include "generators/coil/cases/notation.h"

#define STRINGS_PASSED VALUE_AT(STRINGS_SIZE, 0)
#define FIRST_NAME(noun, kind)                                              \
    {                                                                       \
        "first-" noun "-name-past-end", "coil.strings.offset",              \
            "Only the first " noun " has a name outside the string table.", \
            .edits = {{ENTRY(kind, 0, NAME), STRINGS_PASSED}},              \
            .decided = COIL_##kind == COIL_FIELD                            \
    }
#define ENDS_FILE(nouns, kind)                                                                \
    {                                                                                         \
        nouns "-end-the-file", NULL, "No byte follows the last of the " nouns ".", .style = { \
            .moves_one_last = true,                                                           \
            .last = COIL_##kind                                                               \
        }                                                                                     \
    }

enum {
    ONE_FUNCTION_STRINGS = COIL_DEBUG_HEADER_BYTES + COIL_DIRECTORY_BYTES + 3 * COIL_COUNT_BYTES +
                           COIL_SOURCE_BYTES + COIL_LINE_BYTES + COIL_FUNCTION_BYTES
};

/* One entry in each table that it has, no relocation, and no byte 0x0A. */
static void one_function(struct coil_gen_draft *draft)
{
    struct coil_gen_window window = coil_gen_open_window(draft);
    uint32_t path = coil_gen_name(draft, "only.casm");
    COIL_GEN_ADD(draft, COIL_SOURCE, 1, path, COIL_NONE);
    COIL_GEN_ADD(draft, COIL_LINE, 0, 1, 2, 1, COIL_LINE_FUNCTION_START);
    draft->code_size = 64;
    coil_gen_name(draft, "unused");
    uint32_t name = coil_gen_name(draft, "start");
    COIL_GEN_ADD(draft, COIL_FUNCTION, name, COIL_NONE, COIL_NONE, 0, draft->code_size, 0,
                 COIL_NONE, 0, 0);
    coil_gen_close_window(draft, window);
}

static void with_one_line_end(struct coil_gen_draft *draft)
{
    one_function(draft);
    coil_gen_name(draft, "\r\n");
}

static void with_empty_last_name(struct coil_gen_draft *draft)
{
    one_function(draft);
    uint32_t name = coil_gen_name(draft, "");
    COIL_GEN_ADD(draft, COIL_TYPE, 0x0100, 0x01, name, 1, 1, COIL_NONE, 0, 0, COIL_NONE);
}

/* Read from zero padding on, the second function is sound but for its 65,536 parameters. */
static void with_second_function(struct coil_gen_draft *draft)
{
    one_function(draft);
    struct coil_gen_window window = coil_gen_open_window(draft);
    window.first_row = 0;
    uint32_t start = draft->code_size;
    draft->code_size += 4;
    COIL_GEN_ADD(draft, COIL_VARIABLE, 0, COIL_NONE, COIL_NONE, COIL_IN_REGISTER, 0, start,
                 draft->code_size, 1, COIL_VARIABLE_IS_PARAMETER);
    COIL_GEN_ADD(draft, COIL_PARAMETER, 0);
    COIL_GEN_ADD(draft, COIL_FUNCTION, 0, COIL_NONE, COIL_NONE, start, draft->code_size, 1, 0, 0,
                 0);
    coil_gen_close_window(draft, window);
}

const struct coil_gen_case coil_gen_edge_cases[] = {
    FIRST_NAME("source", SOURCE),
    FIRST_NAME("variable", VARIABLE),
    FIRST_NAME("field", FIELD),
    {"first-row-file-unknown", "coil.line.file", "Only the first row names no source.",
     .edits = {{ENTRY(LINE, 0, FILE), IS(1000)}}},
    {"last-type-parent-past-last", "coil.index.type",
     "The last type's parent_type equals the number of types.",
     .edits = {{ENTRY(TYPE, COIL_GEN_SIGNATURE, PARENT), VALUE_AT(COUNT(TYPE), 0)}}},

    ENDS_FILE("sources", SOURCE),
    ENDS_FILE("types", TYPE),
    ENDS_FILE("fields", FIELD),
    ENDS_FILE("variables", VARIABLE),
    ENDS_FILE("scopes", SCOPE),
    ENDS_FILE("functions", FUNCTION),
    ENDS_FILE("parameters", PARAMETER),
    {"rows-end-the-file", NULL, "No byte follows the last row, a function's last statement.",
     .edits = {{ENTRY(LINE, 8, OFFSET), PLUS(-1)},
               {ENTRY(LINE, 8, FLAGS), PLUS(COIL_LINE_STATEMENT)}},
     .style = {.moves_one_last = true, .last = COIL_LINE}},
    {"trailing-carriage-return", "coil.header.trailing",
     "One CR follows file_size, and the only LF has a CR before it, as if written in text mode.",
     .edits = {{FILE_END(-1), IS('\r')}}, .program = with_one_line_end, .style = {.after_file = 1}},
    {"flat-table-before-zeros", NULL, "Zeros follow a flat section table, as if more entries did.",
     .program = one_function, .style = {.flat = true, .debug_first = true}},

    {"plain-with-zlib-method-byte", NULL,
     "strings_offset is 0x78, which starts as a zlib header does but fails its check.",
     .program = one_function, .style = {.after_header = 0x78 - ONE_FUNCTION_STRINGS}},
    {"plain-with-zlib-check", NULL,
     "strings_offset is 0x7C, which passes the check of a zlib header but names no method.",
     .program = one_function, .style = {.after_header = 0x7C - ONE_FUNCTION_STRINGS}},
    {"names-from-table-in-first-entries", NULL,
     "Name offsets count from the size field, and each table has one entry to show it.",
     .program = one_function, .style = {.names_from_table = true}},
    {"names-from-table-last-is-empty", NULL,
     "Name offsets count from the size field, and one leads to the last byte.",
     .program = with_empty_last_name, .style = {.names_from_table = true}},
    {"wide-functions-nearly-packed", NULL,
     "Of two functions of 36 bytes, only a parameter count shows that they do not take 34.",
     .edits = {{ENTRIES(FUNCTION, COIL_FUNCTION_BYTES), IS(0)}}, .program = with_second_function,
     .style = {.wide_functions = true}},
    {0},
};

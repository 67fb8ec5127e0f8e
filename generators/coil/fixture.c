/* The fixed parts of programs. Cases name their entries by index, counted from the first below.
 *
 *     code       0       8    12     20   24   28   32   36        48
 *     functions  [0 sum ---------------------------)     [2 main --)
 *                             [1 clamp)
 *     scopes     [0 -------------------------------)
 *                        [1 -------------------)
 *                                    [2 --)
 */
#include "generators/coil/program.h"

void coil_gen_prelude(struct coil_gen_draft *draft)
{
    uint32_t name = coil_gen_name(draft, "main.casm");
    COIL_GEN_ADD(draft, COIL_SOURCE, COIL_GEN_MAIN_ID, name, 0x7A36D641);
    name = coil_gen_name(draft, "clamp.casm");
    COIL_GEN_ADD(draft, COIL_SOURCE, COIL_GEN_INCLUDED_ID, name, COIL_NONE);
    COIL_GEN_ADD(draft, COIL_SOURCE, COIL_GEN_UNUSED_ID, name, COIL_NONE);

    name = coil_gen_name(draft, "int32");
    COIL_GEN_ADD(draft, COIL_TYPE, 0x0300, 0x01, name, 4, 4, COIL_NONE, 0, 0, COIL_NONE);
    COIL_GEN_ADD(draft, COIL_TYPE, 0xD300, 0x02, COIL_NONE, 12, 4, COIL_GEN_INT32, 3, 0, COIL_NONE);
    COIL_GEN_ADD(draft, COIL_TYPE, 0xA600, 0x10, COIL_NONE, 8, 8, COIL_GEN_STRUCT, 0, 0, COIL_NONE);
    name = coil_gen_name(draft, "node");
    COIL_GEN_ADD(draft, COIL_TYPE, 0xD000, 0x04, name, 12, 4, COIL_NONE, 0, 2, 0);
    COIL_GEN_ADD(draft, COIL_TYPE, 0x9100, 0x20, COIL_NONE, 0, 0, COIL_GEN_INT32, 0, 0, COIL_NONE);

    name = coil_gen_name(draft, "next");
    COIL_GEN_ADD(draft, COIL_FIELD, name, COIL_GEN_POINTER, 0, 8, 0);
    name = coil_gen_name(draft, "key");
    COIL_GEN_ADD(draft, COIL_FIELD, name, COIL_GEN_INT32, 8, 4, 0);
}

static void add_rows(struct coil_gen_draft *draft, uint32_t at)
{
    enum {
        STATEMENT = COIL_LINE_STATEMENT,
        START = COIL_LINE_FUNCTION_START,
        END = COIL_LINE_FUNCTION_END,
    };
    static const uint32_t rows[][COIL_MAX_MEMBERS] = {
        {0, COIL_GEN_MAIN_ID, 2, 1, START},
        {4, COIL_GEN_MAIN_ID, 3, 5, STATEMENT},
        {8, COIL_GEN_MAIN_ID, 4, 5, STATEMENT | COIL_LINE_BLOCK_START},
        {12, COIL_GEN_INCLUDED_ID, 2, 5, STATEMENT | START},
        {16, COIL_GEN_INCLUDED_ID, 3, 5, STATEMENT | END},
        {20, COIL_GEN_MAIN_ID, 6, 9, STATEMENT},
        {32, COIL_GEN_MAIN_ID, 7, 0, END},
        {36, COIL_GEN_MAIN_ID, 9, 1, START},
        {48, COIL_GEN_MAIN_ID, 10, 0, END},
    };
    for (size_t i = 0; i < sizeof rows / sizeof rows[0]; i++) {
        uint32_t row = coil_gen_add(draft, COIL_LINE, rows[i]);
        coil_gen_set(draft, COIL_LINE, row, COIL_LINE_OFFSET, at + rows[i][0]);
    }
}

void coil_gen_fixture(struct coil_gen_draft *draft)
{
    struct coil_gen_window window = coil_gen_open_window(draft);
    for (size_t kind = 0; kind < COIL_KIND_COUNT; kind++) {
        bool in_prelude = kind == COIL_SOURCE || kind == COIL_TYPE || kind == COIL_FIELD;
        draft->fixture[kind] = in_prelude ? 0 : draft->counts[kind];
    }
    uint32_t at = draft->fixture_code = draft->code_size;
    add_rows(draft, at);

    uint32_t sum = coil_gen_name(draft, "sum");
    uint32_t root = COIL_GEN_ADD(draft, COIL_SCOPE, COIL_NONE, at, at + 32, sum, 0, 0x01);
    uint32_t loop = COIL_GEN_ADD(draft, COIL_SCOPE, root, at + 8, at + 28, COIL_NONE, 1, 0x04);
    COIL_GEN_ADD(draft, COIL_SCOPE, loop, at + 20, at + 24, COIL_NONE, 2, 0x02);

    uint32_t name = coil_gen_name(draft, "count");
    uint32_t count = COIL_GEN_ADD(draft, COIL_VARIABLE, name, COIL_GEN_INT32, root,
                                  COIL_IN_REGISTER, 0, at, at + 32, 1, COIL_VARIABLE_IS_PARAMETER);
    name = coil_gen_name(draft, "total");
    COIL_GEN_ADD(draft, COIL_VARIABLE, name, COIL_GEN_STRUCT, loop, COIL_ON_STACK_BP, (uint32_t)-16,
                 at + 8, at + 28, 2, COIL_VARIABLE_IS_LOCAL);
    uint32_t list = COIL_GEN_ADD(draft, COIL_PARAMETER, count) * COIL_PARAMETER_BYTES;

    COIL_GEN_ADD(draft, COIL_FUNCTION, sum, COIL_GEN_SIGNATURE, root, at, at + 32, 1, list, 0,
                 COIL_FUNCTION_IS_GLOBAL);
    name = coil_gen_name(draft, "clamp");
    COIL_GEN_ADD(draft, COIL_FUNCTION, name, COIL_GEN_SIGNATURE, loop, at + 12, at + 20, 0,
                 COIL_NONE, 0, COIL_FUNCTION_IS_INLINE);
    name = coil_gen_name(draft, "main");
    COIL_GEN_ADD(draft, COIL_FUNCTION, name, COIL_NONE, COIL_NONE, at + 36, at + 48, 0, COIL_NONE,
                 0, COIL_FUNCTION_IS_GLOBAL);

    coil_gen_relocation(draft, at + 40, 1);
    draft->code_size += 48;
    coil_gen_close_window(draft, window);
}

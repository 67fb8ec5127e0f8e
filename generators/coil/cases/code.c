/* Sources, line rows and functions. */
#include "generators/coil/cases/notation.h"

/* More functions than a reader can be trusted to scan, out of order, with one around them all. */
static void many_functions(struct coil_gen_draft *draft)
{
    enum {
        INLINED = 60
    };
    uint32_t outer = coil_gen_name(draft, "outer");
    uint32_t inner = coil_gen_name(draft, "inner");
    COIL_GEN_ADD(draft, COIL_SOURCE, 0, coil_gen_name(draft, "a.casm"), COIL_NONE);
    COIL_GEN_ADD(draft, COIL_LINE, 4 * INLINED, 0, 1, 1, COIL_LINE_FUNCTION_START);
    for (uint32_t start = 4 * INLINED; start > 0; start -= 4)
        COIL_GEN_ADD(draft, COIL_FUNCTION, inner, COIL_NONE, COIL_NONE, start, start + 2, 0,
                     COIL_NONE, 0, COIL_FUNCTION_IS_INLINE);
    COIL_GEN_ADD(draft, COIL_FUNCTION, outer, COIL_NONE, COIL_NONE, 2, 3 * INLINED + 3, 0,
                 COIL_NONE, 0, 0);
    draft->code_size = 5 * INLINED;
    coil_gen_close_window(draft, (struct coil_gen_window){0});
}

static void deep_inlining(struct coil_gen_draft *draft)
{
    enum {
        DEPTH = 8
    };
    for (uint32_t depth = 0; depth < DEPTH; depth++) {
        uint32_t name = coil_gen_name(draft, (char[]){(char)('a' + depth), 0});
        uint32_t end = 4 * DEPTH - 2 * depth;
        COIL_GEN_ADD(draft, COIL_SOURCE, depth << 24, name, COIL_NONE);
        COIL_GEN_ADD(draft, COIL_LINE, depth, depth << 24, 1, 1, COIL_LINE_FUNCTION_START);
        COIL_GEN_ADD(draft, COIL_FUNCTION, name, COIL_NONE, COIL_NONE, depth, end, 0, COIL_NONE, 0,
                     COIL_FUNCTION_IS_INLINE);
        COIL_GEN_ADD(draft, COIL_FUNCTION, 0, COIL_NONE, COIL_NONE, end, end + 1, 0, COIL_NONE, 0,
                     COIL_FUNCTION_IS_INLINE);
    }
    draft->code_size = 5 * DEPTH;
    coil_gen_close_window(draft, (struct coil_gen_window){0});
}

/* Rows that share one offset, as many as to upset an unstable sort, after one that is too high. */
static void many_equal_rows(struct coil_gen_draft *draft)
{
    COIL_GEN_ADD(draft, COIL_SOURCE, 0, coil_gen_name(draft, "a.casm"), COIL_NONE);
    for (uint32_t line = 1; line <= 60; line++)
        COIL_GEN_ADD(draft, COIL_LINE, line == 1 ? 2 : 1, 0, line, 1, COIL_LINE_STATEMENT);
    draft->code_size = 4;
    coil_gen_close_window(draft, (struct coil_gen_window){0});
}

const struct coil_gen_case coil_gen_code_cases[] = {
    {"source-id-twice", "coil.source.duplicate", "The third source has the first one's file_id.",
     .edits = {{ENTRY(SOURCE, 2, ID), IS(COIL_GEN_MAIN_ID)}}},
    {"source-id-0", NULL, "0 is a file_id like any other.",
     .edits = {{ENTRY(SOURCE, 2, ID), IS(0)}, {ENTRY(LINE, 1, FILE), IS(0)}}, .by_spec = true},
    {"source-id-largest", NULL, "Ids are keys, so 0xffffffff must not size an array.",
     .edits = {{ENTRY(SOURCE, 2, ID), NONE}, {ENTRY(LINE, 1, FILE), NONE}}},
    {"line-file-is-position", "coil.line.file",
     "A row's file_id is 0, a position in the source table but not an id.",
     .edits = {{ENTRY(LINE, 1, FILE), IS(0)}}},
    {"end-marker-file-unknown", "coil.line.file",
     "A row that only ends a function has file_id 0xffffffff.",
     .edits = {{ENTRY(LINE, 6, FILE), NONE}}, .decided = true},
    {"line-offset-decreases", "coil.line.order", "A row's offset is one less than the one before.",
     .edits = {{ENTRY(LINE, 2, OFFSET), CODE(3)}}},
    {"lines-sorted-stably", "coil.line.order",
     "Of many rows at one offset the last wins, even when the table needs sorting.",
     .program = many_equal_rows, .at = ENTRY(LINE, 1, OFFSET)},
    {"lines-share-offset", NULL, "Of two rows at one offset the last wins.",
     .edits = {{ENTRY(LINE, 2, OFFSET), CODE(4)}}},
    {"line-0", "coil.line.zero", "A row has line 0, and keeps its file and column.",
     .edits = {{ENTRY(LINE, 1, NUMBER), IS(0)}}},
    {"line-largest", NULL,
     "Line 0xffffffff among the first rows does not make the entries look padded.",
     .edits = {{ENTRY(LINE, 1, NUMBER), NONE}}},
    {"column-unknown", NULL, "Columns 0 and 0xffffffff are both unknown.",
     .edits = {{ENTRY(LINE, 1, COLUMN), IS(0)}, {ENTRY(LINE, 2, COLUMN), NONE}}},
    {"end-marker-with-block-flags", NULL,
     "Flags 0x02 and 0x04 do not make an end marker an ordinary row.",
     .edits = {{ENTRY(LINE, 6, FLAGS), IS(0x16)}}},
    {"one-row-function", NULL, "Flags 0x08 and 0x10 together make an ordinary row.",
     .edits = {{ENTRY(LINE, 7, FLAGS), IS(0x18)}}},
    {"last-row-open", NULL, "The last row is at the last byte of code, and no marker ends it.",
     .edits = {{ENTRY(LINE, 8, OFFSET), CODE_END(-1)}, {ENTRY(LINE, 8, FLAGS), IS(0)}}},
    {"function-start-row-astray", "coil.line.function", "A row in mid-function has flag 0x08.",
     .edits = {{ENTRY(LINE, 1, FLAGS), IS(0x09)}}, .at = ENTRY(LINE, 1, OFFSET)},
    {"function-start-row-after-last", "coil.line.function",
     "The last function starts a byte before its row.",
     .edits = {{ENTRY(FUNCTION, 2, START), CODE(35)}}, .at = ENTRY(LINE, 7, OFFSET)},
    {"function-end-marker-astray", "coil.line.function-end",
     "A row in mid-function has flag 0x10 alone, so its code has no line.",
     .edits = {{ENTRY(LINE, 1, FLAGS), IS(0x10)}}, .at = ENTRY(LINE, 1, OFFSET)},
    {"function-end-row-astray", "coil.line.function-end",
     "A statement that is not its function's last has flag 0x10.",
     .edits = {{ENTRY(LINE, 1, FLAGS), IS(0x11)}}, .at = ENTRY(LINE, 1, OFFSET), .decided = true},
    {"function-end-marker-at-last-byte", "coil.line.function-end",
     "A marker is at its function's last byte, not one past it.",
     .edits = {{ENTRY(LINE, 6, OFFSET), CODE(31)}}, .decided = true},
    {"function-end-on-first-row", "coil.line.function-end",
     "The table's first row has flag 0x10, and no function ends with its code.",
     .edits = {{ENTRY(LINE, 0, FLAGS), IS(0x11)}}, .at = ENTRY(LINE, 0, OFFSET), .decided = true},
    {"function-end-on-last-row", NULL, "The table's last row is a statement with flag 0x10.",
     .edits = {{ENTRY(LINE, 8, OFFSET), CODE(44)}, {ENTRY(LINE, 8, FLAGS), IS(0x11)}}},
    {"function-ends-before-marker", "coil.line.function-end",
     "A function ends a byte before its marker.", .edits = {{ENTRY(FUNCTION, 2, END), CODE(47)}},
     .at = ENTRY(LINE, 8, OFFSET), .decided = true},
    {"function-end-on-last-statement", NULL,
     "A function's last statement has flag 0x10, and its marker follows.",
     .edits = {{ENTRY(LINE, 5, FLAGS), IS(0x11)}}},
    {"line-flag-0x20", "coil.flags.unknown", "The lowest undefined flag of a row.",
     .edits = {{ENTRY(LINE, 1, FLAGS), IS(0x21)}}},
    {"function-flag-0x80", "coil.flags.unknown", "The lowest undefined flag of a function.",
     .edits = {{ENTRY(FUNCTION, 0, FLAGS), IS(0x81)}}},
    {"all-flags-defined", NULL, "Every defined flag of a row, a function, a variable and a scope.",
     .edits = {{ENTRY(LINE, 3, FLAGS), IS(COIL_LINE_FLAG_MASK)},
               {ENTRY(FUNCTION, 1, FLAGS), IS(COIL_FUNCTION_FLAG_MASK)},
               {ENTRY(VARIABLE, 1, FLAGS), IS(COIL_VARIABLE_FLAG_MASK)},
               {ENTRY(SCOPE, 1, FLAGS), IS(COIL_SCOPE_FLAG_MASK)}}},
    {"variable-starts-after-end", "coil.range.order", "A variable starts one past its end.",
     .edits = {{ENTRY(VARIABLE, 1, START), CODE(29)}}},
    {"function-end-is-length", "coil.range.order", "A function's end holds its length.",
     .edits = {{ENTRY(FUNCTION, 2, END), IS(12)}}, .at = ENTRY(FUNCTION, 2, START)},
    {"function-start-none", "coil.range.order",
     "Only the start is 0xffffffff; the function's first row is not blamed.",
     .edits = {{ENTRY(FUNCTION, 2, START), NONE}}},
    {"scope-starts-after-end", "coil.range.order", "What the scope holds is not blamed.",
     .edits = {{ENTRY(SCOPE, 1, START), CODE(29)}}, .decided = true},
    {"ranges-without-code", NULL, "A variable and a scope have 0xffffffff at both ends.",
     .edits = {{ENTRY(VARIABLE, 1, START), NONE},
               {ENTRY(VARIABLE, 1, END), NONE},
               {ENTRY(SCOPE, 1, START), NONE},
               {ENTRY(SCOPE, 1, END), NONE}}},
    {"ranges-empty", NULL,
     "An empty function holds no address, and an empty variable leaves no scope.",
     .edits = {{ENTRY(FUNCTION, 1, END), CODE(12)},
               {ENTRY(LINE, 4, FLAGS), IS(COIL_LINE_STATEMENT)},
               {ENTRY(VARIABLE, 1, START), CODE(0)},
               {ENTRY(VARIABLE, 1, END), CODE(0)}}},
    {"function-ends-past-code", "coil.range.code", "A function ends one past the code.",
     .edits = {{ENTRY(FUNCTION, 2, END), CODE_END(1)}}},
    {"empty-range-past-code", "coil.range.code", "A variable starts and ends one past the code.",
     .edits = {{ENTRY(VARIABLE, 1, END), CODE_END(1)}, {ENTRY(VARIABLE, 1, START), CODE_END(1)}}},
    {"variable-end-none", "coil.range.code", "Only the end is 0xffffffff.",
     .edits = {{ENTRY(VARIABLE, 1, END), NONE}}},
    {"end-marker-past-code", "coil.range.code", "An end marker is one past the code.",
     .edits = {{ENTRY(LINE, 8, OFFSET), CODE_END(1)}}},
    {"row-at-code-end", "coil.range.code", "An ordinary row is at the code's size.",
     .edits = {{ENTRY(LINE, 8, FLAGS), IS(0x11)}}, .at = ENTRY(LINE, 8, OFFSET)},
    {"row-offset-largest", "coil.range.code",
     "The offset plus 1 wraps; the next row is not blamed for being lower.",
     .edits = {{ENTRY(LINE, 1, OFFSET), NONE}}},
    {"separate-code-unbounded", NULL, "A separate debug file does not know the code's size.",
     .edits = {{ENTRY(FUNCTION, 2, END), IS(0xFFFFFFFE)}, {ENTRY(LINE, 8, OFFSET), IS(0xFFFFFFFE)}},
     .style = {.separate = true}},
    {"parameter-is-local", "coil.function.param", "A parameter list names a local variable.",
     .edits = {{ENTRY(PARAMETER, 0, VARIABLE), INDEX(VARIABLE, 1)}}},
    {"parameter-past-last", "coil.function.param",
     "A parameter's index equals the number of variables.",
     .edits = {{ENTRY(PARAMETER, 0, VARIABLE), VALUE_AT(COUNT(VARIABLE), 0)}}},
    {"nested-without-inline", "coil.function.overlap", "A function inside another lacks flag 0x04.",
     .edits = {{ENTRY(FUNCTION, 1, FLAGS), IS(0)}}, .at = ENTRY(FUNCTION, 1, START)},
    {"nested-with-same-end", "coil.function.overlap", "The inner function ends with the outer one.",
     .edits = {{ENTRY(FUNCTION, 1, FLAGS), IS(0)},
               {ENTRY(FUNCTION, 1, SCOPE), NONE},
               {ENTRY(FUNCTION, 1, END), CODE(32)},
               {ENTRY(LINE, 4, FLAGS), IS(COIL_LINE_STATEMENT)}},
     .at = ENTRY(FUNCTION, 1, START)},
    {"functions-cross", "coil.function.overlap", "Two functions share one byte.",
     .edits = {{ENTRY(FUNCTION, 0, END), CODE(37)}, {ENTRY(FUNCTION, 0, SCOPE), NONE}},
     .at = ENTRY(FUNCTION, 2, START)},
    {"inline-crosses", "coil.function.overlap", "The inline flag does not excuse crossing.",
     .edits = {{ENTRY(FUNCTION, 1, END), CODE(33)}, {ENTRY(FUNCTION, 1, SCOPE), NONE}},
     .at = ENTRY(FUNCTION, 1, START)},
    {"functions-touch", NULL, "One function ends where the next starts.",
     .edits = {{ENTRY(FUNCTION, 0, END), CODE(36)},
               {ENTRY(FUNCTION, 0, SCOPE), NONE},
               {ENTRY(LINE, 6, OFFSET), CODE(36)}},
     .by_spec = true},
    {"functions-equal", NULL, "Of two functions with one range the later in the table wins.",
     .edits = {{ENTRY(FUNCTION, 2, START), CODE(0)},
               {ENTRY(FUNCTION, 2, END), CODE(32)},
               {ENTRY(LINE, 7, FLAGS), IS(COIL_LINE_STATEMENT)},
               {ENTRY(LINE, 8, OFFSET), CODE(47)},
               {ENTRY(LINE, 8, FLAGS), IS(COIL_LINE_STATEMENT)}}},
    {"inline-with-same-start", NULL, "Of two functions with one start the shorter wins.",
     .edits = {{ENTRY(FUNCTION, 1, START), CODE(0)},
               {ENTRY(FUNCTION, 1, SCOPE), NONE},
               {ENTRY(LINE, 3, FLAGS), IS(COIL_LINE_STATEMENT)}}},
    {"functions-in-reverse", NULL,
     "61 functions in descending order, with the one around most of them last.",
     .program = many_functions},
    {"inlined-eight-deep", NULL,
     "Inlined calls nest eight deep, each from its own source, and more follow as they end.",
     .program = deep_inlining},
    {0},
};

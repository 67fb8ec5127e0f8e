/* Tables that are large and disorderly enough to try a reader's sorting and searching. */
#include "generators/coil/cases/notation.h"

enum {
    SOURCES = 300,
    TOO_MANY_TO_INSERT = 64,
    MORE_THAN_A_LEAF = 12,
    SHARERS = 32,
    FUNCTIONS = 127,
    SCATTER = 13, /* Steps of it reach each of the sharers, and each of the functions, once. */
};

/* With a row of its own, which is looked up. */
static void add_source(struct coil_gen_draft *draft, uint32_t id)
{
    struct coil_gen_window window = coil_gen_open_window(draft);
    uint32_t index = draft->counts[COIL_SOURCE];
    uint32_t name = coil_gen_name(draft, (char[]){(char)('a' + index % 26), 0});
    COIL_GEN_ADD(draft, COIL_SOURCE, id, name, COIL_NONE);
    COIL_GEN_ADD(draft, COIL_LINE, draft->code_size++, id, index + 1, 1, COIL_LINE_STATEMENT);
    coil_gen_close_window(draft, window);
}

/* The ids differ in every byte, or only in the low ones. */
static void scattered_ids(struct coil_gen_draft *draft)
{
    for (uint32_t i = 0; i < SOURCES; i++)
        add_source(draft, i * UINT32_C(2654435761) >> (i % 3 ? 0 : 15));
}

/* The ids are in descending order, but that the second is far above all others. */
static void one_id_apart(struct coil_gen_draft *draft)
{
    for (uint32_t i = 0; i < TOO_MANY_TO_INSERT; i++)
        add_source(draft, i == 1 ? UINT32_C(1) << 24 : TOO_MANY_TO_INSERT - i);
}

/* The two ranges take turns, so the sort keys differ in their lowest bit alone. */
static void two_ranges(struct coil_gen_draft *draft)
{
    struct coil_gen_window window = coil_gen_open_window(draft);
    draft->code_size = UINT8_MAX;
    for (uint32_t i = 0; i < TOO_MANY_TO_INSERT; i++) {
        uint32_t name = coil_gen_name(draft, (char[]){(char)('a' + i % 26), 0});
        COIL_GEN_ADD(draft, COIL_FUNCTION, name, COIL_NONE, COIL_NONE, 0, UINT8_MAX - i % 2, 0,
                     COIL_NONE, 0, COIL_FUNCTION_IS_INLINE);
    }
    coil_gen_close_window(draft, window);
}

static void functions_with_gaps(struct coil_gen_draft *draft)
{
    for (uint32_t i = 0; i < MORE_THAN_A_LEAF; i++) {
        struct coil_gen_window window = coil_gen_open_window(draft);
        uint32_t name = coil_gen_name(draft, (char[]){(char)('a' + i), 0});
        COIL_GEN_ADD(draft, COIL_FUNCTION, name, COIL_NONE, COIL_NONE, draft->code_size,
                     draft->code_size + 1, 0, COIL_NONE, 0, 0);
        draft->code_size += 2;
        coil_gen_close_window(draft, window);
    }
}

/* A full binary tree of inlined calls, in which each leaves a byte to its caller on either side. */
static void tree_of_calls(struct coil_gen_draft *draft)
{
    enum {
        CODE_BYTES = 2 * FUNCTIONS
    };
    for (uint32_t i = 0; i < FUNCTIONS; i++) {
        uint32_t node = i * SCATTER % FUNCTIONS + 1;
        uint32_t start = 0;
        uint32_t size = CODE_BYTES;
        for (int bit = 30 - __builtin_clz(node); bit >= 0; bit--) {
            size = size / 2 - 1;
            start += 1 + (node >> bit & 1) * size;
        }
        uint32_t name =
            coil_gen_name(draft, (char[]){(char)('a' + node / 16), (char)('a' + node % 16), 0});
        COIL_GEN_ADD(draft, COIL_FUNCTION, name, COIL_NONE, COIL_NONE, start, start + size, 0,
                     COIL_NONE, 0, COIL_FUNCTION_IS_INLINE);
    }
    while (draft->code_size < CODE_BYTES) {
        struct coil_gen_window window = {.start = draft->code_size};
        draft->code_size += 4;
        coil_gen_close_window(draft, window);
    }
}

/* Each type has the first few fields of one list, and just their size. */
static void prefixes_of_one_list(struct coil_gen_draft *draft)
{
    for (uint32_t i = 0; i < SHARERS; i++) {
        uint32_t fields = (i * SCATTER + SHARERS - 1) % SHARERS + 1;
        COIL_GEN_ADD(draft, COIL_TYPE, 0xD000, 0x04, COIL_NONE, fields, 1, COIL_NONE, 0, fields, 0);
        COIL_GEN_ADD(draft, COIL_FIELD, COIL_NONE, COIL_NONE, i, 1, 0);
    }
    draft->code_size = 1;
    coil_gen_close_window(draft, (struct coil_gen_window){0});
}

#define SHORT_SHARER(type)                                                                   \
    {                                                                                        \
        "sharer-" #type "-too-small", "coil.field.extent",                                   \
            "Of 32 types that share parts of a list, one is a byte too small.",              \
            .edits = {{ENTRY(TYPE, type, SIZE), PLUS(-1)}}, .program = prefixes_of_one_list, \
            .at = ENTRY(FIELD, ((type)*SCATTER + SHARERS - 1) % SHARERS, OFFSET)             \
    }

const struct coil_gen_case coil_gen_crowd_cases[] = {
    {"ids-scattered", NULL, "300 sources have ids in no order.", .program = scattered_ids,
     .by_spec = true},
    {"id-twice-far-apart", "coil.source.duplicate",
     "The last of 300 sources has the id of one far before it.",
     .edits = {{ENTRY(SOURCE, SOURCES - 1, ID), VALUE_AT(ENTRY(SOURCE, 100, ID), 0)},
               {ENTRY(LINE, SOURCES - 1, FILE), VALUE_AT(ENTRY(SOURCE, 100, ID), 0)}},
     .program = scattered_ids},
    {"second-id-far-apart", NULL, "Of 64 ids in descending order, only the second has a high bit.",
     .program = one_id_apart, .by_spec = true},
    {"functions-in-two-ranges", NULL, "64 inlined functions end in turn at 255 and at 254.",
     .program = two_ranges},
    {"functions-with-gaps", NULL, "A byte that is in no function follows each of twelve.",
     .program = functions_with_gaps},
    {"tree-of-inlined-calls", NULL, "127 functions nest seven deep, in no order.",
     .program = tree_of_calls},
    {"list-shared-by-32", NULL, "32 types share parts of one field list.",
     .program = prefixes_of_one_list},
    SHORT_SHARER(0),
    SHORT_SHARER(3),
    SHORT_SHARER(5),
    SHORT_SHARER(6),
    SHORT_SHARER(10),
    SHORT_SHARER(14),
    SHORT_SHARER(15),
    SHORT_SHARER(20),
    SHORT_SHARER(25),
    SHORT_SHARER(30),
    SHORT_SHARER(31),
    {0},
};

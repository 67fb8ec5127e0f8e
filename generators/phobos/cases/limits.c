/* Cases that pass the limits of 8-bit and 16-bit counts, indexes and lengths. */
#include "generators/phobos/cases/cases.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    PAST_8_BITS = 300,
    PAST_16_BITS = 65540,
    FUNCTIONS = 1030, /* 32,768 of the smallest would fill the corpus. */
};

/* Each is asked for with its predecessor. */
static const uint32_t limits[] = {128, 256, 1024, 32768, 65536};

struct parts {
    uint32_t code[PAST_16_BITS];
    uint32_t lines[PAST_16_BITS];
    uint32_t columns[PAST_16_BITS];
    struct phobos_gen_section sections[PAST_16_BITS];
    char names[PAST_8_BITS][sizeof "@000.lua"];
    struct phobos_gen_text texts[PAST_8_BITS];
    struct phobos_gen_local locals[PAST_8_BITS];
    char path[PAST_16_BITS + 1];
};

static void fill(struct parts *parts)
{
    for (uint32_t i = 0; i < PAST_8_BITS; i++) {
        snprintf(parts->names[i], sizeof parts->names[i], "@%03u.lua", (unsigned)i);
        parts->texts[i] = (struct phobos_gen_text){parts->names[i], strlen(parts->names[i])};
        parts->locals[i] = (struct phobos_gen_local){TEXT("v"), i * 200, PAST_16_BITS - i};
    }
    for (uint32_t pc = 0; pc < PAST_16_BITS; pc++) {
        parts->code[pc] = pc + 1 < PAST_16_BITS ? OP_MOVE : OP_RETURN;
        parts->lines[pc] = pc + 1;
        parts->columns[pc] = pc % 251 + 1;
        parts->sections[pc] = (struct phobos_gen_section){pc, pc % PAST_8_BITS + 1};
        parts->path[pc] = (char)(pc == 0 ? '@' : pc % 61 == 0 ? '/' : 'a' + pc % 26);
    }
}

static struct phobos_gen_writer begin_case(struct corpus *corpus, const char *name,
                                           const char *description)
{
    struct specimen *specimen = corpus_add(corpus, name, SPEC, description);
    specimen->needs_every_lookup = true;
    return (struct phobos_gen_writer){.specimen = specimen, .next_lookup = SIZE_MAX};
}

static struct phobos_gen_function one_row(uint32_t *position, struct phobos_gen_text source)
{
    static uint32_t code[] = {OP_RETURN};
    return (struct phobos_gen_function){
        .code = {code, 1}, .lines = {position, 1}, .columns = {position, 1}, .source = source};
}

/* The child lies past all of the code and the record, and so at a large offset. */
static void add_long_function(struct corpus *corpus, struct parts *parts)
{
    struct phobos_gen_writer writer = begin_case(
        corpus, "function-past-16-bits",
        "65,540 instructions have a section each; there are 300 sources, locals and upvalues.");
    struct phobos_gen_function top = {.code = {parts->code, PAST_16_BITS},
                                      .columns = {parts->columns, PAST_16_BITS},
                                      .sources = {parts->texts, PAST_8_BITS},
                                      .sections = {parts->sections, PAST_16_BITS},
                                      .children = 1,
                                      .upvalues = PAST_8_BITS,
                                      .source = TEXT("@case.lua"),
                                      .lines = {parts->lines, PAST_16_BITS},
                                      .locals = {parts->locals, PAST_8_BITS},
                                      .upvalue_names = {parts->texts, PAST_8_BITS}};
    struct phobos_gen_function child = one_row(parts->lines + 6, top.source);
    for (size_t i = 0; i < LENGTH_OF(limits); i++) {
        for (size_t pc = limits[i] - 2; pc <= limits[i]; pc++)
            phobos_gen_look_up(writer.specimen, &top, 0, pc);
    }
    phobos_gen_lookups(writer.specimen, &top, 0);
    phobos_gen_lookups(writer.specimen, &child, 1);
    phobos_gen_family(&writer, &top, &child);
}

static void add_many_functions(struct corpus *corpus, struct parts *parts)
{
    struct phobos_gen_writer writer =
        begin_case(corpus, "children-past-1024", "The main chunk has 1,030 children.");
    struct phobos_gen_function top = one_row(parts->lines, parts->texts[0]);
    top.children = FUNCTIONS;
    phobos_gen_lookups(writer.specimen, &top, 0);
    phobos_gen_begin(&writer, &top);
    phobos_gen_head(&writer, &top);
    for (size_t i = 1, limit = 0; i <= FUNCTIONS; i++) {
        struct phobos_gen_function child =
            one_row(parts->lines + i, (struct phobos_gen_text)TEXT("=c"));
        if (i + 1 >= limits[limit] || i == FUNCTIONS)
            phobos_gen_look_up(writer.specimen, &child, i, 0);
        limit += i > limits[limit];
        phobos_gen_head(&writer, &child);
        phobos_gen_tail(&writer, &child);
    }
    phobos_gen_tail(&writer, &top);
    phobos_gen_end(&writer, &top);
}

/* Each function has other sources than its neighbours, and uses them from last to first. */
static void add_many_sources_in_each(struct corpus *corpus, struct parts *parts)
{
    enum {
        CHILDREN = 3,
        SOURCES = 65
    };
    struct phobos_gen_function children[CHILDREN];
    struct phobos_gen_section sections[SOURCES];
    for (uint32_t i = 0; i < SOURCES; i++)
        sections[i] = (struct phobos_gen_section){i, SOURCES - i};
    for (uint32_t i = 0; i < CHILDREN; i++) {
        children[i] =
            (struct phobos_gen_function){.line_defined = 2 + i,
                                         .code = {parts->code + PAST_16_BITS - SOURCES, SOURCES},
                                         .lines = {parts->lines, SOURCES},
                                         .columns = {parts->columns, SOURCES},
                                         .sources = {parts->texts + (size_t)i * SOURCES, SOURCES},
                                         .sections = {sections, SOURCES}};
    }
    struct phobos_gen_case entry = {"many-sources-in-each-function", SPEC,
                                    "Three functions have 65 sources each, and no two the same.",
                                    .top.children = CHILDREN, .inner = {children, CHILDREN}};
    phobos_gen_add_table(corpus, &entry, 1);
}

/* Each source is the end of the path, and is asked for once. */
static void add_long_paths(struct corpus *corpus, struct parts *parts)
{
    static const size_t sizes[] = {PAST_16_BITS, 127, 128, 255, 256, 1025, 4097};
    struct phobos_gen_text texts[LENGTH_OF(sizes)];
    for (size_t i = 0; i < LENGTH_OF(sizes); i++)
        texts[i] = (struct phobos_gen_text){parts->path + PAST_16_BITS - sizes[i], sizes[i]};
    size_t count = LENGTH_OF(sizes) - 1;
    struct phobos_gen_section sections[LENGTH_OF(sizes) - 1];
    for (uint32_t i = 0; i < count; i++)
        sections[i] = (struct phobos_gen_section){i + 1, i + 1};
    struct phobos_gen_case entry = {
        "sources-past-16-bits", SPEC,
        "Sources have from 127 to 65,540 bytes, and a local and an upvalue have long names.",
        .top = {.code = WORDS([LENGTH_OF(sizes) - 1] = OP_RETURN),
                .sources = {texts, count},
                .sections = {sections, count},
                .upvalues = 1,
                .source = texts[count],
                .locals = LOCALS({texts[count - 1], 0, 1}),
                .upvalue_names = TEXTS(texts[count - 1])}};
    phobos_gen_add_table(corpus, &entry, 1);
}

static const struct phobos_gen_case cases[] = {
    {"record-index-65536", SPEC, "The record's index is that of a used constant in 16 bits.",
     .top = {.constants = CONSTANTS(NILS(65536)),
             .code = WORDS(OP_ABX(LOADK, 0, 0), OP_ABX(LOADK, 0, 65535), OP_AX(LOADKX, 0),
                           OP_AX(EXTRAARG, 0), OP_RETURN),
             .children = 1},
     .inner = INNER({.line_defined = 2})},
    {"record-used-at-index-300", SPEC, "LOADK loads the record, whose index needs nine bits.",
     .top = {.constants = CONSTANTS(NILS(PAST_8_BITS)),
             .code = WORDS(OP_ABX(LOADK, 0, PAST_8_BITS), OP_RETURN),
             .children = 1,
             .marks = MARKS(EXPECT("symbols.used", AT_CODE, 0))},
     .inner = INNER({.line_defined = 2})},
    {"operands-with-high-bits", LUA,
     "Bx and Ax would name the record without their bit 16, 17 or 25.",
     .top = {.code = WORDS(OP_ABX(LOADK, 0, 1 << 16), OP_ABX(LOADK, 0, 1 << 17), OP_AX(LOADKX, 0),
                           OP_AX(EXTRAARG, 1 << 25), OP_RETURN),
             .marks = MARKS(EXPECT("code.operand", AT_CODE, 0), EXPECT("code.operand", AT_CODE, 1),
                            EXPECT("code.operand", AT_CODE, 3))}},
};

void phobos_gen_limit_cases(struct corpus *corpus)
{
    struct parts *parts = calloc(1, sizeof *parts);
    if (!parts) {
        corpus->failed = true;
        return;
    }
    fill(parts);
    add_long_function(corpus, parts);
    add_many_functions(corpus, parts);
    add_many_sources_in_each(corpus, parts);
    add_long_paths(corpus, parts);
    phobos_gen_add_table(corpus, cases, LENGTH_OF(cases));
    free(parts);
}

/* Cases with too many parts to write out. */
#include "generators/phobos/cases/cases.h"

#include <stdio.h>
#include <string.h>

enum {
    FORK_DEPTH = 40,
    SOURCES = 70,
    LONG_SOURCE = 600,
};

static struct phobos_gen_function level_at(uint32_t *depth, size_t children)
{
    static uint32_t code[] = {OP_RETURN};
    return (struct phobos_gen_function){
        .code = {code, 1}, .lines = {depth, 1}, .columns = {depth, 1}, .children = children};
}

static void add_deep_nesting(struct corpus *corpus, const char *name, uint32_t levels)
{
    struct phobos_gen_writer writer = {
        .specimen = corpus_add(
            corpus, name, LUA,
            "Functions nest deeper than luac compiles, which Phobos allows and Lua loads."),
        .lookup_spacing = 2000,
    };
    uint32_t depth = 1;
    struct phobos_gen_function level = level_at(&depth, 1);
    phobos_gen_begin(&writer, &level);
    for (; depth <= levels; depth++) {
        level.children = depth < levels;
        phobos_gen_head(&writer, &level);
    }
    while (--depth > 0)
        phobos_gen_tail(&writer, &level);
    phobos_gen_end(&writer, &level);
}

/* At each level a childless function comes before the one that leads on. */
static void add_deep_forks(struct corpus *corpus)
{
    struct phobos_gen_writer writer = {
        .specimen =
            corpus_add(corpus, "nested-with-siblings", LUA, "Each of 40 levels has two children."),
        .lookup_spacing = 700,
    };
    uint32_t depth = 1;
    struct phobos_gen_function fork = level_at(&depth, 2);
    struct phobos_gen_function leaf = level_at(&depth, 0);
    phobos_gen_begin(&writer, &fork);
    for (; depth <= FORK_DEPTH; depth++) {
        phobos_gen_head(&writer, &fork);
        phobos_gen_head(&writer, &leaf);
        phobos_gen_tail(&writer, &leaf);
    }
    phobos_gen_head(&writer, &leaf);
    for (; depth > 0; depth--)
        phobos_gen_tail(&writer, &fork);
    phobos_gen_end(&writer, &fork);
}

/* At each level the function that leads on has an elder sibling with a child, and a younger one. */
static void add_deep_families(struct corpus *corpus)
{
    struct phobos_gen_writer writer = {
        .specimen = corpus_add(corpus, "nested-between-siblings", LUA,
                               "Each of 40 levels has three children, and the second leads on.")};
    writer.specimen->needs_every_lookup = true;
    uint32_t depth = 1;
    uint32_t other = 100;
    struct phobos_gen_function fork = level_at(&depth, 3);
    struct phobos_gen_function elder = level_at(&other, 1);
    struct phobos_gen_function leaf = level_at(&other, 0);
    phobos_gen_begin(&writer, &fork);
    for (; depth <= FORK_DEPTH; depth++, other++) {
        phobos_gen_head(&writer, &fork);
        phobos_gen_head(&writer, &elder);
        phobos_gen_head(&writer, &leaf);
        phobos_gen_tail(&writer, &leaf);
        phobos_gen_tail(&writer, &elder);
    }
    phobos_gen_head(&writer, &leaf);
    phobos_gen_tail(&writer, &leaf);
    while (--depth > 0) {
        other++;
        phobos_gen_head(&writer, &leaf);
        phobos_gen_tail(&writer, &leaf);
        phobos_gen_tail(&writer, &fork);
    }
    phobos_gen_end(&writer, &fork);
}

static void add_many_sources(struct corpus *corpus, const char *name, uint32_t count)
{
    char names[SOURCES][sizeof "@00.lua"];
    uint32_t code[SOURCES];
    uint32_t positions[SOURCES];
    struct phobos_gen_text sources[SOURCES];
    struct phobos_gen_section sections[SOURCES];
    for (uint32_t i = 0; i < count; i++) {
        snprintf(names[i], sizeof names[i], "@%02u.lua", (unsigned)i % 100);
        sources[i] = (struct phobos_gen_text){names[i], strlen(names[i])};
        sections[i] = (struct phobos_gen_section){i, count - i};
        code[i] = OP_RETURN;
        positions[i] = i + 1;
    }
    struct phobos_gen_function function = {.code = {code, count},
                                           .lines = {positions, count},
                                           .columns = {positions, count},
                                           .sources = {sources, count},
                                           .sections = {sections, count}};
    struct phobos_gen_case entry = {
        name, SPEC, "Two functions have a source for each instruction, in reverse order.",
        .top = function, .inner = {&function, 1}};
    entry.top.children = 1;
    phobos_gen_add_table(corpus, &entry, 1);
}

static void add_long_sources(struct corpus *corpus)
{
    char name[LONG_SOURCE + 1] = "@";
    memset(name + 1, 'a', LONG_SOURCE - 1);
    struct phobos_gen_text source = {name, LONG_SOURCE};
    struct phobos_gen_case entry = {
        "long-source-three-times", SPEC,
        "One long source is the function's own and both entries, so all rows are alike.",
        .top = {.source = source,
                .sources = TEXTS(source, source),
                .sections = SECTIONS({1, 2}, {2, 1}),
                .code = WORDS(OP_MOVE, OP_MOVE, OP_RETURN),
                .lines = WORDS(1, 1, 1),
                .columns = WORDS(1, 1, 1),
                .marks = MARKS(EXPECT("source.duplicate", AT_SOURCE_SIZE, 0),
                               EXPECT("source.duplicate", AT_SOURCE_SIZE, 1))}};
    phobos_gen_add_table(corpus, &entry, 1);
}

void phobos_gen_large_cases(struct corpus *corpus)
{
    add_deep_nesting(corpus, "nested-210-deep", 210); /* luac stops at 200. */
    add_deep_nesting(corpus, "nested-260-deep", 260);
    add_deep_forks(corpus);
    add_deep_families(corpus);
    add_many_sources(corpus, "thirty-two-sources", 32);
    add_many_sources(corpus, "seventy-sources", SOURCES);
    add_long_sources(corpus);
}

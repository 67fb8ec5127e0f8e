/* Files from real compilers. */
#include "generators/phobos/cases/cases.h"

#include <string.h>

static const struct {
    const char *name;
    const char *sample;
    enum dbgcheck_basis basis;
    const char *description;
    struct {
        const char *rule;
        uint64_t offset;
    } findings[2];
} cases[] = {
    {"real-tiny", "tiny.luac", SPEC, "Phobos 2566dd8: two statements.", {{0}}},
    {"real-empty",
     "empty.luac",
     SPEC,
     "Phobos 2566dd8: an empty source, whose one instruction has no position.",
     {{0}}},
    {"real-nested", "nested.luac", SPEC, "Phobos 2566dd8: closures.", {{0}}},
    {"real-int32", "nested-int32.luac", DECIDED, "Phobos 2566dd8: the same in int32 mode.", {{0}}},
    {"real-positions",
     "positions.luac",
     SPEC,
     "Phobos 2566dd8: a source with a BOM, CR LF, tabs and UTF-8.",
     {{0}}},
    {"real-collide",
     "collide.luac",
     SPEC,
     "Phobos 2566dd8: look-alike literals, each followed by the real record.",
     {{0}}},
    {"real-inner-dumped",
     "inner-dumped.luac",
     DECIDED,
     "Phobos 2566dd8, then string.dump of an inner function.",
     {{0}}},
    {"real-combined",
     "combined.luac",
     DECIDED,
     "Two Phobos files joined by luac 5.2.4.",
     {{"phobos.symbols.partial", 18}}},
    {"real-plain-mimic",
     "plain-mimic.luac",
     SPEC,
     "luac 5.2.4: a used literal, which Phobos's reader takes for columns.",
     {{"phobos.symbols.none", 0}, {"phobos.symbols.collision", 49}}},
    {"real-dead-literal",
     "plain-deadliteral.luac",
     DECIDED,
     "luac 5.2.4: an unused look-alike, which nothing tells from a broken record.",
     {{"phobos.columns.main", 58}, {"phobos.columns.count", 66}}},
    {"real-negative-column",
     "negative-column.luac",
     DECIDED,
     "Phobos a33b59d: a string with an escaped line break gets column -5.",
     {{"phobos.columns.range", 118}}},
    {"real-early-layout",
     "early-layout.luac",
     SPEC,
     "Phobos 9a9908d: the record holds only the column array.",
     {{"phobos.columns.main", 107}, {"phobos.columns.count", 115}}},
    {"real-lua-5-1", "lua51.luac", LUA, "luac 5.1.", {{"phobos.header.version", 4}}},
    {"real-lua-5-4", "lua54.luac", LUA, "luac 5.4.", {{"phobos.header.version", 4}}},
    {"real-luajit", "luajit.luac", LUA, "LuaJIT.", {{"phobos.header.version", 0}}},
    {"real-use-load",
     "use-load.lua",
     DECIDED,
     "Phobos v0.1.5 with --use-load: Lua text with the chunk in a string.",
     {{0}}},
};

static const char *tags_of(const char *sample)
{
    static const char *const unusual[][2] = {
        {"nested-int32.luac", "bare v5.2 word-4 little-endian"},
        {"lua51.luac", "bare v5.1 word-8 little-endian"},
        {"lua54.luac", "bare v5.4 little-endian"},
        {"luajit.luac", "bare"},
        {"use-load.lua", "use-load v5.2 word-8 little-endian"},
    };
    for (size_t i = 0; i < LENGTH_OF(unusual); i++) {
        if (strcmp(sample, unusual[i][0]) == 0)
            return unusual[i][1];
    }
    return USUAL_TAGS;
}

void phobos_gen_real_cases(struct corpus *corpus)
{
    for (size_t i = 0; i < LENGTH_OF(cases); i++) {
        struct specimen *specimen = corpus_add_sample(corpus, cases[i].name, cases[i].basis,
                                                      cases[i].sample, cases[i].description);
        strcpy(specimen->tags, tags_of(cases[i].sample));
        for (size_t j = 0; j < LENGTH_OF(cases[i].findings) && cases[i].findings[j].rule; j++)
            specimen_expect(specimen, cases[i].findings[j].rule, cases[i].findings[j].offset);
    }
}

#include "cli/probe/toolchains.h"

#include "generators/layouts/layouts.h"

static const struct toolchain toolchains[] = {
    {"sdf", "out.sdf", .languages = {{"c", ".c"}}},
    {"phobos", "out.luac", .languages = {{"lua", ".lua"}, {"lua", ".pho"}}},
    {"parrot", "out.pbc", .languages = {{"pir", ".pir"}, {"pasm", ".pasm"}}},
    {"onramp", "out.oe", .pads_symbols = true, .unsafe_kinds = KIND_BIT(CHANGE_BOM),
     .languages = {{"c", ".c"}, {"assembly", ".os"}, {"object", ".oo"}, {"hex", ".ohx"}}},
};

const struct toolchain *toolchain_find(const char *format)
{
    for (size_t i = 0; i < COUNT_OF(toolchains); i++) {
        if (strcmp(toolchains[i].format, format) == 0)
            return &toolchains[i];
    }
    return NULL;
}

bool name_ends_with(const char *name, const char *end)
{
    size_t length = strlen(name);
    return length >= strlen(end) && strcmp(name + length - strlen(end), end) == 0;
}

const struct source_language *toolchain_language_of(const struct toolchain *toolchain,
                                                    const char *name)
{
    const struct source_language *language = toolchain->languages;
    while (language->name && !name_ends_with(name, language->extension))
        language++;
    return language->name ? language : NULL;
}

bool is_source_name(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(toolchains); i++) {
        if (toolchain_language_of(&toolchains[i], name))
            return true;
    }
    return false;
}

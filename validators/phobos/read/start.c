#include "phobos/read/start.h"

enum {
    USE_LOAD_REACH = 512, /* The call follows a banner of three lines. */
};

size_t phobos_prefix_size(struct dbgcheck_text input)
{
    size_t size = TEXT_STARTS_WITH(input, PHOBOS_BOM) ? PHOBOS_BOM_SIZE : 0;
    struct dbgcheck_text rest = phobos_text_from(input, size);
    const uint8_t *newline =
        TEXT_STARTS_WITH(rest, "#") ? memchr(rest.data, '\n', rest.size) : NULL;
    return newline ? (size_t)(newline - input.data) + 1 : size;
}

bool phobos_is_use_load_text(struct dbgcheck_text text)
{
    if (!TEXT_STARTS_WITH(text, "--"))
        return false;
    for (size_t i = 0; i < min_size(text.size, USE_LOAD_REACH); i++) {
        if (TEXT_STARTS_WITH(phobos_text_from(text, i), "load(\"" PHOBOS_MAGIC))
            return true;
    }
    return false;
}

enum match phobos_detect(struct dbgcheck_text input)
{
    struct dbgcheck_text text = phobos_text_from(input, phobos_prefix_size(input));
    if (TEXT_STARTS_WITH(text, PHOBOS_MAGIC) || TEXT_STARTS_WITH(text, PHOBOS_LUAJIT_MAGIC))
        return MATCH_CERTAIN;
    return phobos_is_use_load_text(text) ? MATCH_GUESS : MATCH_NONE;
}

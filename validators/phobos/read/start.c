#include "phobos/read/start.h"
#include "phobos/read/literal.h"
#include "phobos/read/wrapper.h"

enum {
    TAIL_REACH = 32, /* Leaves room for bytes that were added to the header, as by recoding it. */
};

size_t phobos_prefix_size(struct dbgcheck_text input)
{
    size_t size = TEXT_STARTS_WITH(input, PHOBOS_BOM) ? PHOBOS_BOM_SIZE : 0;
    struct dbgcheck_text rest = phobos_text_from(input, size);
    const uint8_t *newline =
        TEXT_STARTS_WITH(rest, "#") ? memchr(rest.data, '\n', rest.size) : NULL;
    return newline ? (size_t)(newline - input.data) + 1 : size;
}

/* No source starts with ESC or has the header's last bytes, whatever became of its line ends. */
static enum match match_chunk(struct dbgcheck_text text)
{
    if (TEXT_STARTS_WITH(text, PHOBOS_MAGIC) || TEXT_STARTS_WITH(text, PHOBOS_LUAJIT_MAGIC))
        return MATCH_CERTAIN;
    if (text.size > 0 && text.size < sizeof PHOBOS_MAGIC &&
        text_starts_with(text, PHOBOS_MAGIC, text.size))
        return MATCH_DAMAGED;
    for (size_t i = 0; i < min_size(text.size, TAIL_REACH); i++) {
        struct dbgcheck_text rest = phobos_text_from(text, i);
        if (TEXT_STARTS_WITH(rest, PHOBOS_HEADER_TAIL) || TEXT_STARTS_WITH(rest, "\x19\x93\n\x1A"))
            return MATCH_DAMAGED;
    }
    return MATCH_NONE;
}

/* Early versions of Phobos wrote no banner. Source may start as they did, but loads no chunk. */
enum match phobos_match_wrapper(struct dbgcheck_text input)
{
    size_t start = phobos_prefix_size(input);
    struct phobos_passage opening = phobos_read_opening(input, start);
    enum match match = MATCH_NONE;
    if (opening.matches) {
        uint8_t value[TAIL_REACH];
        size_t size = phobos_read_literal(input, opening.end, value, sizeof value).size;
        match = match_chunk(text_of(value, size));
    }
    return match == MATCH_NONE && phobos_has_banner(phobos_text_from(input, start)) ? MATCH_DAMAGED
                                                                                    : match;
}

enum match phobos_detect(struct dbgcheck_text input)
{
    enum match match = phobos_match_wrapper(input);
    return match != MATCH_NONE ? match
                               : match_chunk(phobos_text_from(input, phobos_prefix_size(input)));
}

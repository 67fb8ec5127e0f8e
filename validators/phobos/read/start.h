/* What the first bytes of a file say that it is. */
#ifndef PHOBOS_START_H
#define PHOBOS_START_H

#include "core/format.h"
#include "phobos/read/layout.h"

enum {
    PHOBOS_BOM_SIZE = sizeof PHOBOS_BOM - 1
};

static inline struct dbgcheck_text phobos_text_from(struct dbgcheck_text text, size_t offset)
{
    return text_of(text.data + offset, text.size - offset);
}

/* Of the byte order mark and the '#' line that Lua's file loader skips. */
size_t phobos_prefix_size(struct dbgcheck_text input);
bool phobos_is_use_load_text(struct dbgcheck_text text);
enum match phobos_detect(struct dbgcheck_text input);

#endif

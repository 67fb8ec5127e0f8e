/* What the first bytes of a file say that it is. */
#ifndef PHOBOS_START_H
#define PHOBOS_START_H

#include "core/format.h"
#include "phobos/read/layout.h"

enum {
    PHOBOS_BOM_SIZE = sizeof PHOBOS_BOM - 1
};

/* Of the byte order mark and the '#' line that Lua's file loader skips. */
size_t phobos_prefix_size(struct dbgcheck_text input);
/* Whether input is the text that --use-load writes. */
enum match phobos_match_wrapper(struct dbgcheck_text input);
enum match phobos_detect(struct dbgcheck_text input);

#endif

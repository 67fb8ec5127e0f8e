/* The Lua text that Phobos writes around a chunk with --use-load. Space and comments between its
 * tokens are free, so that neither a custom header nor converted line ends matter. */
#ifndef PHOBOS_WRAPPER_H
#define PHOBOS_WRAPPER_H

#include "core/bytes.h"

struct phobos_passage {
    bool matches;
    size_t end; /* Of the passage and the space after it, or else where the text differs. */
};

/* True if text starts with Phobos's banner, or ends within the sentence in it. */
bool phobos_has_banner(struct dbgcheck_text text);

/* From the offset at to the literal's opening quote, and from past the literal to the end. */
struct phobos_passage phobos_read_opening(struct dbgcheck_text text, size_t at);
struct phobos_passage phobos_read_closing(struct dbgcheck_text text, size_t at);

#endif

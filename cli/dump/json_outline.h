/* A JSON dump without its long members. Jansson reads only whole values, and needs ten times their
 * size, so it is given the rest at once and the rows one by one. */
#ifndef CLI_DUMP_JSON_OUTLINE_H
#define CLI_DUMP_JSON_OUTLINE_H

#include "cli/support/input.h"
#include "generators/core/buffer.h"

enum long_member {
    LONG_LOCATIONS,
    LONG_SERIES,
    LONG_STRUCTURES,
    LONG_MEMBER_COUNT,
};

struct json_outline {
    struct buffer text; /* With each of the long arrays and objects left empty. */
    struct dbgcheck_text members[LONG_MEMBER_COUNT]; /* Unknown if there is none. */
};

/* Only brackets and quotes are looked at. A long member that is cut short stays open in the text.
 * input is for input_release(). Call buffer_free() on the text. */
struct json_outline json_outline_of(struct dbgcheck_text text, const struct input *input);

#endif

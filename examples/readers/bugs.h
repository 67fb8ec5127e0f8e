/* The bugs that are planted in the example readers. READER_BUG=NAME in the environment switches one
 * on; without it they have none. find-bugs reads this list. */
#ifndef EXAMPLES_READERS_BUGS_H
#define EXAMPLES_READERS_BUGS_H

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define FOR_EACH_BUG(BUG)          \
    BUG(SDF_FILE_INDEX_8_BITS)     \
    BUG(SDF_SYMBOL_OFFSET_16_BITS) \
    BUG(SDF_LINE_16_BITS)          \
    BUG(SDF_SIGN_OF_5_BYTES)       \
    BUG(SDF_PATH_BUFFER)           \
    BUG(SDF_PRODUCT_WRAPS)         \
    BUG(SDF_HIGH_BITS_OF_OFFSET)   \
    BUG(SDF_TABLE_IN_HEADER)       \
    BUG(ONRAMP_OFFSET_16_BITS)     \
    BUG(ONRAMP_NAME_LENGTH_8_BITS) \
    BUG(ONRAMP_ROW_LIMIT)          \
    BUG(ONRAMP_NUMBER_WRAPS)       \
    BUG(ONRAMP_SIGNED_CHAR)        \
    BUG(ONRAMP_JOINED_SYMBOL)

#define BUG_CONSTANT(name) name,
#define BUG_NAME(name) #name,

enum bug {
    NO_BUG,
    FOR_EACH_BUG(BUG_CONSTANT) UNKNOWN_BUG
};

static inline bool planted(enum bug bug)
{
    static const char *const names[] = {"", FOR_EACH_BUG(BUG_NAME)};
    static enum bug chosen = UNKNOWN_BUG;
    if (chosen == UNKNOWN_BUG) {
        const char *name = getenv("READER_BUG");
        for (chosen = NO_BUG; name && strcmp(name, names[chosen]) != 0;) {
            if (++chosen == UNKNOWN_BUG) {
                fputs("READER_BUG names no bug of bugs.h\n", stderr);
                _Exit(2);
            }
        }
    }
    return bug == chosen;
}

#endif

/* One fuzzing input that holds several files: first the one to check, then each of the others
 * after a line with the mark and its name. Any file without the mark is a bundle of one. */
#ifndef FUZZ_KIT_BUNDLE_H
#define FUZZ_KIT_BUNDLE_H

#include <dbgcheck/dbgcheck.h>
#include <string.h>

#define BUNDLE_MARK "\n--8<-- "
#define BUNDLE_EXECUTABLE "@executable"

/* The size of what comes before the first mark, or of all if there is none. */
static inline size_t bundle_part_size(struct dbgcheck_text text)
{
    size_t mark_size = strlen(BUNDLE_MARK);
    for (size_t at = 0; at + mark_size <= text.size; at++) {
        if (text.data[at] == '\n' && memcmp(text.data + at, BUNDLE_MARK, mark_size) == 0)
            return at;
    }
    return text.size;
}

#endif

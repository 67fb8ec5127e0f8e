/* The vector kernel of the fast path. */
#ifndef ONRAMP_SKIM_H
#define ONRAMP_SKIM_H

#include "core/vector_choice.h"

enum {
    /* The kernel reads up to this far before and after the bytes that it is given. */
    ONRAMP_SKIM_MARGIN = 8,
    /* The most that one byte of plain lines can add to the total: "9999\n". */
    ONRAMP_SKIM_TOTAL_PER_BYTE = 2000,
    ONRAMP_SKIM_MAX_LINE = 9999999,
};

/* What is in a stretch of plain lines. */
struct onramp_stretch {
    size_t size;
    uint64_t counts;
    uint64_t total;
    uint64_t increments; /* After the last #line, or all of them. */
    /* A byte in the last #line, the last one with a file, and the last #symbol; or NULL. */
    const uint8_t *line;
    const uint8_t *file;
    const uint8_t *symbol;
};

/* Measures the plain lines at the start of text, and may stop early near its end. A plain line is
 * shorter than the kernel's window and than the format's limit, and is one of these:
 *
 *     #line NUMBER "FILE"     NUMBER is 1 to 9999999, FILE is printable UTF-8 and not empty
 *     #line NUMBER
 *     #symbol IDENTIFIER
 *     #
 *     COUNT                   1 to 9999
 *     ;COMMENT                printable UTF-8 and tabs
 *
 * Spaces and tabs may stand at either end and after a space. It ends in LF, or in CR LF if crlf is
 * set. */
typedef struct onramp_stretch onramp_kernel(struct dbgcheck_text text, bool crlf);
VECTOR_DECLARE(onramp_kernel, onramp_skim_plain);

/* NULL if the session may use none. */
static inline onramp_kernel *onramp_kernel_for(const struct session *session)
{
    return VECTOR_CHOOSE(session, onramp_skim_plain, NULL);
}

#endif

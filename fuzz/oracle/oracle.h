/* Holds the library to what it promises of any input. A broken promise aborts; see require.h. */
#ifndef FUZZ_ORACLE_ORACLE_H
#define FUZZ_ORACLE_ORACLE_H

#include <dbgcheck/dbgcheck.h>

enum {
    ORACLE_MAX_DECOMPRESSED = 256 << 10
};

/* Checks, lists, describes and looks up the input on the fast and the exact path, and compares.
 * Then it does so again with one more option: a reading, an executable, a finding callback or a
 * failing allocation. A hash of the input chooses which, so any file serves as a seed as it is.
 * A NULL format is detected. */
void oracle_judge(const struct dbgcheck_format *format, const uint8_t *data, size_t size);

/* The same, starting from the caller's options, whose executable and sources have other_size bytes
 * together. The size, the limits and the allocator are the oracle's. */
void oracle_judge_with(struct dbgcheck_options options, struct dbgcheck_text input,
                       size_t other_size);

enum oracle_effort {
    ORACLE_USUAL,
    ORACLE_ONE_RUN,  /* With default options, and nothing to compare it with. */
    ORACLE_THOROUGH, /* Every option is tried, and each allocation fails in turn. */
};

void oracle_set_effort(enum oracle_effort effort);

/* True if the rule has fired on any input so far. */
bool oracle_has_seen(const struct dbgcheck_rule *rule);

#endif

/* Puts a reader of your own under test. Define dbgcheck_reader_under_test, and link with one of
 * two pkg-config packages:
 *
 *   dbgcheck-differential  with -fsanitize=fuzzer: a target for libFuzzer or AFL++ that aborts when
 *                          the reader's verdict or one of its answers is not dbgcheck's
 *   dbgcheck-conform       a program for `dbgcheck conform` and `dbgcheck reduce`
 *
 * The first is such a program too, when its first argument is --conform. */
#ifndef DBGCHECK_READER_H
#define DBGCHECK_READER_H

#include <dbgcheck/dbgcheck.h>

#ifdef __cplusplus
extern "C" {
#endif

/* What the fuzz target does not hold against the reader. A crash always counts. */
enum dbgcheck_reader_flag {
    DBGCHECK_READER_NON_VALIDATING = 1, /* Accepting an invalid file. */
    /* Its verdict and answers on a file with a finding that rests on a decision of dbgcheck's. */
    DBGCHECK_READER_SPEC_ONLY = 2,
};

struct dbgcheck_reader {
    size_t size;        /* sizeof(struct dbgcheck_reader) */
    const char *format; /* "sdf" */
    /* Gives NULL to reject the file, and may then point *problem at a reason that outlasts the
     * call. data stays in place until close. */
    void *(*open)(const uint8_t *data, size_t size, const char **problem);
    /* Fills in what is known of directory, file, symbol, line and column; *location is zeroed.
     * Names must last until the next call. May be NULL, to test verdicts alone. */
    void (*look_up)(void *file, uint64_t unit, uint64_t address,
                    struct dbgcheck_location *location);
    void (*close)(void *file);
    uint32_t flags; /* Of enum dbgcheck_reader_flag. */
    /* A shell pattern for the dbgcheck_summary.variant of the valid files that the reader must
     * read, such as "*raw*". NULL stands for all. */
    const char *variants;
};

DBGCHECK_API extern const struct dbgcheck_reader dbgcheck_reader_under_test;

#ifdef __cplusplus
}
#endif

#endif

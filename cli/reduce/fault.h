/* What a reduction must keep: a rule that fires, or a way in which a reader fails. */
#ifndef CLI_REDUCE_FAULT_H
#define CLI_REDUCE_FAULT_H

#include "cli/reader/protocol.h"
#include "generators/core/specimen.h"

/* How far a smaller file may stray from the first in all that is not the fault itself. */
enum leeway {
    LEEWAY_NONE,     /* No new error or warning, and nothing new that rests on a decision. */
    LEEWAY_WARNINGS, /* No new error. */
    LEEWAY_ERRORS,   /* A valid file still stays valid, and a crash the same crash. */
};

/* Zero it, and set the first two groups. */
struct fault {
    struct dbgcheck_options options; /* The oracle's. Its name is that of the result. */
    struct specimen specimen; /* The file, its executable, and in lookups any queries to try too. */
    uint64_t deadline;        /* As milliseconds_now() counts. */

    /* Without a command, the rule that must fire. With one it is set if a file is wrongly accepted.
     */
    const struct dbgcheck_rule *rule;
    char *const *command;
    const char *path; /* Where the reader is shown each file. */
    uint64_t timeout;
    bool lookups;

    /* What was seen on the last file that showed the fault. */
    enum case_outcome outcome;
    char *cause;
    char *detail;
    struct buffer answers;
    struct buffer wrong_answer; /* The first line of those that the reader got wrong, if any. */
    size_t executable_size;     /* An executable is cut at its end, in step with the file. */

    bool valid;
    bool out_of_time;
    bool may_lack_queries; /* Too many were left to show, so only the likeliest was kept. */
    bool trouble;          /* It has complained. */

    struct dbgcheck_result *original;
    uint64_t end_address;
    uint64_t most_rows;
    bool is_detected;
};

/* All of these are for use between children_begin() and children_end(). */

/* Examines the specimen, which must then stay as it is. False if it shows no fault. */
bool fault_find(struct fault *fault);

bool fault_shows(struct fault *fault, struct dbgcheck_text file, enum leeway leeway);

/* The same for a file that showed it, when the reader is asked only some of fault->answers. */
bool fault_shows_with(struct fault *fault, struct dbgcheck_text file, struct dbgcheck_text answers);

/* After trouble, an interruption or the deadline. */
bool fault_must_stop(struct fault *fault);

/* The executable for the last file that showed the fault; unknown if there is none. */
struct dbgcheck_text fault_executable(const struct fault *fault);

void fault_free(struct fault *fault);

#endif

/* How a reader is run on one file, and what became of it. Throughout, answers holds the lines that
 * the reader should print, whose first fields are the queries; it is empty without lookups. */
#ifndef CLI_READER_PROTOCOL_H
#define CLI_READER_PROTOCOL_H

#include "cli/suite/child.h"

enum {
    READER_TIMEOUT = 5000 /* The default, in milliseconds. */
};

enum case_outcome {
    CASE_ACCEPTED,
    CASE_REJECTED,
    CASE_WRONG_ANSWER,
    CASE_CRASH,
    CASE_HANG,
    CASE_OUTCOME_COUNT,
};

/* "accepted", "wrong-answer"; ends with NULL. */
extern const char *const case_outcome_names[];

/* Fills queries, which must last while the child runs. Complains and returns false on failure. */
bool reader_start(struct child *child, char *const *command, const char *path,
                  const struct buffer *answers, struct buffer *queries);

/* These take a child that has stopped. */
enum case_outcome reader_outcome(const struct child *child, const struct buffer *answers);
/* The first lines that differ in a wrong answer, with their newlines. */
void reader_difference(const struct child *child, const struct buffer *answers,
                       struct dbgcheck_text *expected, struct dbgcheck_text *found);
/* Lines that say what the reader did; safe to print. free() it. */
char *reader_detail(const struct child *child, const struct buffer *answers);

bool is_same_text(struct dbgcheck_text a, struct dbgcheck_text b);

bool outcome_is_right(enum case_outcome outcome, bool valid);

/* "accepted, but it is invalid" */
const char *outcome_in_words(enum case_outcome outcome);

/* A shell command that runs the reader on path, with the queries spelled out. free() it. */
char *reader_shell_command(char *const *command, const char *path, const struct buffer *answers);

#endif

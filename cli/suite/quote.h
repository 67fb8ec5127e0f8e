/* Shows what a child said and how it ended, in lines that are safe to print. */
#ifndef CLI_SUITE_QUOTE_H
#define CLI_SUITE_QUOTE_H

#include "cli/suite/child.h"

enum {
    LONGEST_QUOTE = 200
};

struct dbgcheck_text text_of_buffer(const struct buffer *buffer);
struct dbgcheck_text text_from(struct dbgcheck_text text, size_t start);
struct dbgcheck_text take_line(struct dbgcheck_text *text); /* With its newline, if it has one. */

/* Tabs show as \t, so that a wrong separator can be seen. */
void quote_line(FILE *out, const char *label, struct dbgcheck_text line);

/* Its first few lines. */
void quote_output(FILE *out, const char *label, const struct child_output *output);

/* Each prints a line and returns true if there is such a thing to tell. An abrupt end is a signal
 * or a time-out. */
bool quote_sanitizer_report(FILE *out, const struct child *child);
bool quote_abrupt_end(FILE *out, const struct child *child);

/* For lines that are already safe, each of which ends with a newline. */
void print_indented(FILE *out, const char *indent, const char *lines);

/* "LABEL: TEXT", unless text is NULL or empty. */
void print_labelled(FILE *out, const char *indent, const char *label, const char *text);

#endif

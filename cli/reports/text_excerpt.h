/* Prints the bytes around a finding, with carets under the faulty ones. The carets go between
 * colour and plain. */
#ifndef CLI_REPORTS_TEXT_EXCERPT_H
#define CLI_REPORTS_TEXT_EXCERPT_H

#include "cli/check/excerpt.h"

void text_print_hex_excerpt(FILE *out, const struct excerpt *excerpt, const char *colour,
                            const char *plain);
void text_print_line_excerpt(FILE *out, const struct excerpt *excerpt, uint64_t line,
                             const char *colour, const char *plain);
/* The same, but tabs indent. */
void text_print_source_excerpt(FILE *out, const struct excerpt *excerpt, uint64_t line,
                               const char *colour, const char *plain);

#endif

/* The end of the text report. */
#ifndef CLI_REPORTS_TEXT_ENDING_H
#define CLI_REPORTS_TEXT_ENDING_H

#include "cli/reports/report.h"

/* Goes on with a line: how many locations were compared, and with what. Silent at the default
 * depth. */
void text_print_compared(FILE *out, const struct compared *compared, enum dbgcheck_depth depth);

void text_print_stale_entries(FILE *out, const struct outcome *outcome);

/* What was skipped, the stale entries, and the line that says what was checked. */
void text_print_ending(FILE *out, const struct outcome *outcome);

#endif

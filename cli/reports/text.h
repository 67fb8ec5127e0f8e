/* The findings of the text report, for printing them as files finish. */
#ifndef CLI_REPORTS_TEXT_H
#define CLI_REPORTS_TEXT_H

#include "cli/reports/report.h"

/* True if text_print_findings() would print anything. */
bool text_has_findings(const struct verdict *verdict, struct text_style style);
void text_print_findings(FILE *out, const struct verdict *verdict, struct text_style style);

#endif

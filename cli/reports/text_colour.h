/* The colours of the text report. */
#ifndef CLI_REPORTS_TEXT_COLOUR_H
#define CLI_REPORTS_TEXT_COLOUR_H

#include "cli/reports/report.h"

#define BOLD "\033[1m"
#define RED "\033[1;31m"
#define GREEN "\033[1;32m"
#define MAGENTA "\033[1;35m"
#define CYAN "\033[1;36m"
#define PLAIN "\033[0m"

static inline const char *paint(struct text_style style, const char *sequence)
{
    return style.colour ? sequence : "";
}

#endif

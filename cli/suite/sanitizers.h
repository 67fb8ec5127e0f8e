/* A program that a sanitizer catches has crashed, whatever status it then ends with. */
#ifndef CLI_SUITE_SANITIZERS_H
#define CLI_SUITE_SANITIZERS_H

#include "cli/support/base.h"

/* Has the sanitizers of every later child stop at their first report, and not with status 1, which
 * would pass for a rejection. The user's own options win. */
void sanitizers_set_options(void);

/* Looks through a stream for a report, which is all that shows if a wrapper hides the status or
 * the options are overridden. Zero it first. */
struct sanitizer_watch {
    char line[1024]; /* Once found, the report's first line. */
    size_t length;
    bool found;
};

void sanitizer_watch_feed(struct sanitizer_watch *watch, struct dbgcheck_text output);

#endif

/* The command line of the program under test. */
#ifndef CLI_SUITE_COMMAND_LINE_H
#define CLI_SUITE_COMMAND_LINE_H

#include "cli/support/base.h"

/* A copy of word with path in place of each placeholder. free() it. */
char *substitute(const char *word, const char *placeholder, const char *path);

/* command, which ends with NULL, with path in place of {} or else as the last word. */
char **command_line_for(char *const *command, const char *path);
void command_line_free(char **words);

#endif

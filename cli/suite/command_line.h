/* The command line of the program under test. */
#ifndef CLI_SUITE_COMMAND_LINE_H
#define CLI_SUITE_COMMAND_LINE_H

#include "cli/support/base.h"

/* A copy of word with path in place of each placeholder. free() it. */
char *substitute(const char *word, const char *placeholder, const char *path);

/* A copy of command, which ends with NULL, with path in place of the placeholder. Where that stands
 * alone, the same braces within other words, such as a script's, are left as they are. */
char **command_line_with(char *const *command, const char *placeholder, const char *path);
bool command_line_holds(char *const *command, const char *placeholder);

/* The same with path in place of {} or else as the last word. */
char **command_line_for(char *const *command, const char *path);
void command_line_free(char **words);

#endif

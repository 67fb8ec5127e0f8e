/* Words that the user can paste into a shell, whatever bytes they hold. free() what these give. */
#ifndef CLI_SUPPORT_SHELL_H
#define CLI_SUPPORT_SHELL_H

#include "cli/support/base.h"

char *shell_quoted(const char *word);

/* words ends with NULL. Only those that need it are quoted. */
char *shell_command(char *const *words);

#endif

/* Finds a part of the corpus. */
#ifndef CLI_SUITE_LOCATE_H
#define CLI_SUITE_LOCATE_H

#include "cli/support/base.h"

/* The absolute path of the folder named part, which must hold mark; free() it. given is a whole
 * corpus, that one folder, or NULL for the corpus that belongs to this program. Complains and gives
 * NULL if there is none. */
char *locate_in_corpus(const char *given, const char *part, const char *mark);

#endif

/* Finds a format's conformance cases. */
#ifndef CLI_CONFORM_LOCATE_H
#define CLI_CONFORM_LOCATE_H

#include "cli/support/base.h"

#define MANIFEST_NAME "manifest.json"

/* The absolute path of the folder that holds the manifest; free() it. given is a whole corpus, one
 * format's folder, or NULL for the corpus that belongs to this program. Complains and gives NULL
 * if there is none. */
char *locate_cases(const char *given, const char *format);

#endif

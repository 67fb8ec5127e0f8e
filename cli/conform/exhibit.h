/* A case as the reader meets it: a file on disk, and queries. */
#ifndef CLI_CONFORM_EXHIBIT_H
#define CLI_CONFORM_EXHIBIT_H

#include "cli/conform/run.h"

struct exhibit {
    struct conform_case *entry;
    char *path;
    struct specimen specimen; /* The file's bytes; and the right answers, if they are asked for. */
    struct buffer queries;
};

/* All three complain and return false on failure. Call exhibit_close() whatever came before. */
bool exhibit_open(struct exhibit *exhibit, const struct conform_run *run,
                  struct conform_case *entry, const char *scratch);

/* For a case that failed: saves it if it is random, and sets its rerun. */
bool exhibit_keep(const struct exhibit *exhibit, const struct conform_run *run);

/* Removes a random case. Puts a corpus file back if the reader has changed it. */
bool exhibit_close(struct exhibit *exhibit);

#endif

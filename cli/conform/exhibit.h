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

/* Where a file for the case is kept, below the save folder and then part. free() it. */
char *saved_path(const struct conform_run *run, const char *part, const struct conform_case *entry);

/* Fills a zeroed specimen with the case's file, its executable and any answers that are asked for.
 * This and the rest complain and return false on failure. */
bool case_load(const struct conform_run *run, const struct conform_case *entry,
               struct specimen *specimen);

/* Call exhibit_close() whatever came before. */
bool exhibit_open(struct exhibit *exhibit, const struct conform_run *run,
                  struct conform_case *entry, const char *scratch);

/* For a case that failed: saves it unless it is in the corpus, and sets its queries and rerun. */
bool exhibit_keep(const struct exhibit *exhibit, const struct conform_run *run);

/* Removes a case that was made. Puts a corpus file back if the reader has changed it. */
bool exhibit_close(struct exhibit *exhibit);

#endif

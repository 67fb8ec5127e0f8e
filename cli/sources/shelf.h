/* The sources of one run, each read once however many files name it. Threads may share it. */
#ifndef CLI_SHELF_H
#define CLI_SHELF_H

#include "cli/sources/folders.h"
#include "cli/support/json.h"

#include <pthread.h>

struct shelved_source;

struct shelf {
    struct folders folders; /* The caller fills this before the first read. */

    pthread_mutex_t lock;
    struct shelved_source *sources;
    size_t count;
    json_t *by_name; /* Indexes of sources. */
    json_t *by_path; /* Likewise, by resolved path. */
};

struct shelf *shelf_new(void);
void shelf_free(struct shelf *shelf); /* Takes NULL too. */

/* For dbgcheck_options.read_source, with the shelf as its context. */
void shelf_read(void *context, struct dbgcheck_text name, struct dbgcheck_source *source);

/* True if the file at path was read as a source. */
bool shelf_holds(const struct shelf *shelf, const char *path);

/* If most sources were not found, a sentence with the option that would find them; else NULL.
 * free() it. */
char *shelf_hint(const struct shelf *shelf);

#endif

/* From a name in a checked file to a file below the --sources folders. The name is untrusted. */
#ifndef CLI_FOLDERS_H
#define CLI_FOLDERS_H

#include "cli/support/base.h"

struct source_folder {
    char *typed;
    char *resolved;
};

struct path_map {
    char *old_prefix;
    char *new_prefix;
};

struct folders {
    struct source_folder *list;
    size_t count;
    struct path_map *maps;
    size_t map_count;
};

/* Gives false, with errno set, if there is no such folder. */
bool folders_add(struct folders *folders, const char *path);
/* Takes OLD=NEW; gives false if there is no equals sign. */
bool folders_add_map(struct folders *folders, const char *map);
void folders_free(struct folders *folders);

struct found_source {
    char *resolved;      /* NULL if there is nothing that may be read. */
    char *shown;         /* The path from the folder as it was typed. */
    const char *problem; /* Why not, unless there is simply no such file. */
};

/* free() both strings. */
struct found_source folders_find(const struct folders *folders, const char *name);

/* Takes out each "." and what ".." undoes, and turns backslashes into slashes. */
char *name_normalised(const char *name);

#endif

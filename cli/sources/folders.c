#include "cli/sources/folders.h"

#include "cli/support/path.h"

#include <errno.h>
#include <sys/stat.h>

bool folders_add(struct folders *folders, const char *path)
{
    struct stat status;
    if (stat(path, &status) != 0)
        return false;
    errno = ENOTDIR;
    char *resolved = S_ISDIR(status.st_mode) ? realpath(path, NULL) : NULL;
    if (!resolved)
        return false;
    folders->list = array_grow(folders->list, folders->count, sizeof *folders->list);
    folders->list[folders->count++] = (struct source_folder){string_copy(path), resolved};
    return true;
}

bool folders_add_map(struct folders *folders, const char *map)
{
    const char *equals = strchr(map, '=');
    if (!equals)
        return false;
    folders->maps = array_grow(folders->maps, folders->map_count, sizeof *folders->maps);
    folders->maps[folders->map_count++] =
        (struct path_map){string_format("%.*s", (int)(equals - map), map), string_copy(equals + 1)};
    return true;
}

void folders_free(struct folders *folders)
{
    for (size_t i = 0; i < folders->count; i++) {
        free(folders->list[i].typed);
        free(folders->list[i].resolved);
    }
    for (size_t i = 0; i < folders->map_count; i++) {
        free(folders->maps[i].old_prefix);
        free(folders->maps[i].new_prefix);
    }
    free(folders->list);
    free(folders->maps);
}

static bool is_separator(char byte)
{
    return byte == '/' || byte == '\\';
}

char *name_normalised(const char *name)
{
    char *out = allocate(strlen(name) + 2, 1);
    bool is_absolute = is_separator(*name);
    size_t size = 0;
    if (is_absolute)
        out[size++] = '/';
    size_t fixed = size; /* What no ".." can undo. */
    while (*(name += strspn(name, "/\\"))) {
        size_t length = strcspn(name, "/\\");
        bool goes_up = length == 2 && name[0] == '.' && name[1] == '.';
        if (goes_up && size > fixed) {
            do
                size--;
            while (size > fixed && out[size - 1] != '/');
        } else if (!(length == 1 && name[0] == '.') && !(goes_up && is_absolute)) {
            memcpy(out + size, name, length);
            size += length;
            out[size++] = '/';
            fixed = goes_up ? size : fixed;
        }
        name += length;
    }
    out[size > 1 ? size - 1 : size] = '\0';
    return out;
}

static char *joined(const char *folder, const char *name)
{
    size_t length = strlen(folder);
    bool needs_slash = length > 0 && !is_separator(folder[length - 1]);
    return string_format("%s%s%s", folder, needs_slash ? "/" : "", name + strspn(name, "/\\"));
}

/* What follows the prefix, if that ends where a part of the name does; else NULL. */
static const char *after_prefix(const char *name, const char *prefix)
{
    size_t length = strlen(prefix);
    bool fits =
        strncmp(name, prefix, length) == 0 && (length == 0 || is_separator(prefix[length - 1]) ||
                                               !name[length] || is_separator(name[length]));
    return fits ? name + length : NULL;
}

/* NULL if the map does not apply. Lua writes @ before a file's name, and users may copy that. */
static char *mapped(const struct path_map *map, const char *name)
{
    const char *rest = after_prefix(name, map->old_prefix);
    const char *new_prefix = map->new_prefix;
    if (!rest && map->old_prefix[0] == '@') {
        rest = after_prefix(name, map->old_prefix + 1);
        new_prefix += new_prefix[0] == '@';
    }
    return !rest ? NULL : *rest ? joined(new_prefix, rest) : string_copy(new_prefix);
}

/* Links are followed first, so it is the file itself that must lie below a folder. */
static bool try_path(const struct folders *folders, const char *path, struct found_source *found)
{
    char *resolved = realpath(path, NULL);
    for (size_t i = 0; resolved && i < folders->count; i++) {
        const struct source_folder *folder = &folders->list[i];
        const char *below = path_below(resolved, folder->resolved);
        struct stat status;
        if (below == resolved)
            continue;
        if (stat(resolved, &status) != 0 || !S_ISREG(status.st_mode)) {
            found->problem = "it is not a regular file";
            free(resolved);
            return false;
        }
        *found = (struct found_source){
            resolved, joined(strcmp(folder->typed, ".") == 0 ? "" : folder->typed, below), NULL};
        return true;
    }
    if (resolved && !found->problem)
        found->problem = "it lies outside the --sources folders";
    free(resolved);
    return false;
}

static bool try_in_folders(const struct folders *folders, const char *name,
                           struct found_source *found)
{
    for (size_t i = 0; i < folders->count && !found->resolved; i++) {
        char *path = joined(folders->list[i].resolved, name);
        try_path(folders, path, found);
        free(path);
    }
    return found->resolved != NULL;
}

/* A build in place gives absolute names, and the user may map to a path from here. A name such
 * as build/../a.c is found without its first folder, too. */
static bool try_name(const struct folders *folders, const char *name, bool is_mapped,
                     struct found_source *found)
{
    if ((name[0] == '/' && try_path(folders, name, found)) || try_in_folders(folders, name, found))
        return true;
    char *plain = name_normalised(name);
    if (strcmp(plain, name) != 0)
        try_in_folders(folders, plain, found);
    if (!found->resolved && (is_mapped || plain[0] == '/'))
        try_path(folders, plain, found);
    free(plain);
    return found->resolved != NULL;
}

struct found_source folders_find(const struct folders *folders, const char *name)
{
    struct found_source found = {0};
    bool is_mapped = false;
    for (size_t i = folders->map_count; i-- > 0 && !found.resolved;) {
        char *new_name = mapped(&folders->maps[i], name);
        if (new_name) {
            is_mapped = true;
            try_name(folders, new_name, true, &found);
        }
        free(new_name);
    }
    if (!is_mapped)
        try_name(folders, name, false, &found);
    return found;
}

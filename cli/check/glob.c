#include "cli/check/glob.h"

#include <fnmatch.h>

/* Passes over slashes and "./". */
static const char *first_name(const char *path)
{
    while (path[0] == '/' || (path[0] == '.' && path[1] == '/'))
        path++;
    return path;
}

static const char *next_name(const char *path)
{
    return first_name(path + strcspn(path, "/"));
}

static bool first_name_matches(const char *glob, const char *path)
{
    char *pattern = string_format("%.*s", (int)strcspn(glob, "/"), glob);
    char *name = string_format("%.*s", (int)strcspn(path, "/"), path);
    bool matches = fnmatch(pattern, name, 0) == 0;
    free(name);
    free(pattern);
    return matches;
}

static bool starts_with_any_depth(const char *glob)
{
    return strcspn(glob, "/") == 2 && strncmp(glob, "**", 2) == 0;
}

bool glob_matches(const char *glob, const char *path)
{
    if (!strchr(glob, '/')) {
        const char *slash = strrchr(path, '/');
        return fnmatch(glob, slash ? slash + 1 : path, 0) == 0;
    }
    /* On a mismatch the latest "**" takes one more name; earlier ones never need to. */
    const char *retry_glob = NULL;
    const char *retry_path = NULL;
    glob = first_name(glob);
    for (path = first_name(path); *path;) {
        if (starts_with_any_depth(glob)) {
            glob = retry_glob = next_name(glob);
            retry_path = path;
        } else if (*glob && first_name_matches(glob, path)) {
            glob = next_name(glob);
            path = next_name(path);
        } else if (retry_glob) {
            glob = retry_glob;
            path = retry_path = next_name(retry_path);
        } else {
            return false;
        }
    }
    return !*glob;
}

bool glob_covers(const char *glob, const char *path)
{
    char *part = string_copy(path);
    bool matches;
    for (char *slash; !(matches = glob_matches(glob, part)) && (slash = strrchr(part, '/'));)
        *slash = '\0';
    free(part);
    return matches;
}

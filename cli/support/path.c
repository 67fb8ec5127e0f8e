#include "cli/support/path.h"

#include <unistd.h>

char *path_resolve(const char *path)
{
    char *resolved = strcmp(path, "-") == 0 ? NULL : realpath(path, NULL);
    return resolved ? resolved : string_copy(path);
}

char *path_resolve_folder(const char *path)
{
    const char *slash = strrchr(path, '/');
    const char *name = slash ? slash + 1 : path;
    char *folder = string_format("%.*s.", (int)(name - path), path);
    char *resolved = path_resolve(folder);
    char *joined = string_format("%s/%s", strcmp(resolved, "/") == 0 ? "" : resolved, name);
    free(resolved);
    free(folder);
    return joined;
}

const char *path_below(const char *path, const char *folder)
{
    size_t length = strcmp(folder, "/") == 0 ? 0 : strlen(folder);
    return strncmp(path, folder, length) == 0 && path[length] == '/' ? path + length + 1 : path;
}

char *repository_root(void)
{
    char *folder = path_resolve(".");
    for (char *slash; (slash = strrchr(folder, '/')); *slash = '\0') {
        char *marker = string_format("%s/.git", folder);
        bool found = access(marker, F_OK) == 0;
        free(marker);
        if (found)
            return folder;
    }
    free(folder);
    return path_resolve(".");
}

char *path_in_repository(const char *path, const char *root)
{
    char *resolved = path_resolve(path);
    char *relative = string_copy(path_below(resolved, root));
    free(resolved);
    return relative;
}

#include "cli/probe/listing.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>

/* Takes over name. */
static void add_name(struct listing *listing, char *name)
{
    listing->names = array_grow(listing->names, listing->count, sizeof *listing->names);
    listing->names[listing->count++] = name;
}

/* prefix is empty, or ends with a slash. */
static bool read_folder(struct listing *files, struct listing *prefixes, const char *top,
                        const char *prefix)
{
    char *path = string_format("%s/%s", top, prefix);
    DIR *folder = opendir(path);
    if (!folder)
        complain("%s: %s", path, strerror(errno));
    free(path);
    if (!folder)
        return false;
    for (const struct dirent *entry; (entry = readdir(folder));) {
        const char *name = entry->d_name;
        struct stat status;
        if (name[0] == '.' || fstatat(dirfd(folder), name, &status, AT_SYMLINK_NOFOLLOW) != 0)
            continue;
        if (S_ISDIR(status.st_mode))
            add_name(prefixes, string_format("%s%s/", prefix, name));
        else if (fstatat(dirfd(folder), name, &status, 0) == 0 && S_ISREG(status.st_mode))
            add_name(files, string_format("%s%s", prefix, name));
    }
    closedir(folder);
    return true;
}

static int compare_names(const void *a, const void *b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

bool listing_read(struct listing *listing, const char *folder)
{
    *listing = (struct listing){0};
    struct listing prefixes = {0};
    add_name(&prefixes, string_copy(""));
    bool is_read = true;
    for (size_t i = 0; is_read && i < prefixes.count; i++)
        is_read = read_folder(listing, &prefixes, folder, prefixes.names[i]);
    listing_free(&prefixes);
    if (listing->count > 0)
        qsort(listing->names, listing->count, sizeof *listing->names, compare_names);
    return is_read;
}

void listing_free(struct listing *listing)
{
    for (size_t i = 0; i < listing->count; i++)
        free(listing->names[i]);
    free(listing->names);
}

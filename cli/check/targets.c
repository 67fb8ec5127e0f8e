#include "cli/check/targets.h"

#include <dirent.h>
#include <errno.h>
#include <sys/stat.h>

struct pending_entry {
    char *path;
    unsigned char type; /* A DT_ value. */
};

/* What is still to be looked at, the next one last. */
struct pending {
    struct pending_entry *entries;
    size_t count;
};

/* Takes over path. */
static void append(struct targets *targets, char *path, enum target_kind kind, int error)
{
    targets->list = array_grow(targets->list, targets->count, sizeof *targets->list);
    targets->list[targets->count++] = (struct target){path, kind, error};
}

static void push(struct pending *pending, char *path, unsigned char type)
{
    pending->entries = array_grow(pending->entries, pending->count, sizeof *pending->entries);
    pending->entries[pending->count++] = (struct pending_entry){path, type};
}

static int compare_descending(const void *a, const void *b)
{
    return strcmp(((const struct pending_entry *)b)->path, ((const struct pending_entry *)a)->path);
}

/* Gives an errno value, or 0. */
static int push_children(struct pending *pending, const char *path)
{
    DIR *directory = opendir(path);
    if (!directory)
        return errno;
    const char *separator = path[strlen(path) - 1] == '/' ? "" : "/";
    size_t first = pending->count;
    const struct dirent *entry;
    while (errno = 0, (entry = readdir(directory))) {
        const char *name = entry->d_name;
        if (strcmp(name, ".") != 0 && strcmp(name, "..") != 0 && strcmp(name, ".git") != 0)
            push(pending, string_format("%s%s%s", path, separator, name), entry->d_type);
    }
    int error = errno;
    closedir(directory);
    qsort(pending->entries + first, pending->count - first, sizeof *pending->entries,
          compare_descending);
    return error;
}

/* Settles the type where the directory did not, and for links. Gives an errno value, or 0. */
static int find_type(struct pending_entry *entry)
{
    struct stat status;
    if (entry->type == DT_UNKNOWN) {
        if (lstat(entry->path, &status) != 0)
            return errno;
        entry->type = (unsigned char)IFTODT(status.st_mode);
    }
    if (entry->type != DT_LNK)
        return 0;
    if (stat(entry->path, &status) == 0) {
        entry->type = S_ISREG(status.st_mode) ? DT_REG : DT_LNK;
        return 0;
    }
    /* A broken link matters only if its name promises a file to check. */
    int error = errno;
    return dbgcheck_detect(NULL, 0, entry->path, NULL) ? error : 0;
}

static void search(struct targets *targets, const char *root)
{
    struct pending pending = {0};
    push(&pending, string_copy(root), DT_DIR);
    while (pending.count > 0) {
        struct pending_entry entry = pending.entries[--pending.count];
        int error = find_type(&entry);
        if (entry.type == DT_DIR)
            error = push_children(&pending, entry.path);
        if (error || entry.type == DT_REG)
            append(targets, entry.path, TARGET_FOUND, error);
        else
            free(entry.path);
    }
    free(pending.entries);
    append(targets, string_copy(root), TARGET_END_OF_SEARCH, 0);
}

void targets_add(struct targets *targets, const char *path)
{
    struct stat status;
    if (strcmp(path, "-") != 0 && stat(path, &status) == 0 && S_ISDIR(status.st_mode))
        search(targets, path);
    else
        append(targets, string_copy(path), TARGET_NAMED, 0);
}

void targets_free(struct targets *targets)
{
    for (size_t i = 0; i < targets->count; i++)
        free(targets->list[i].path);
    free(targets->list);
}

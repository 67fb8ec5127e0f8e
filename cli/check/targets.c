#include "cli/check/targets.h"

#include "cli/check/glob.h"
#include "cli/support/path.h"

#include <dirent.h>
#include <errno.h>
#include <sys/stat.h>

struct collection {
    struct targets *targets;
    const struct arguments *arguments;
    bool *matched; /* For each option that is an --expect. */
};

struct pending_entry {
    char *path;
    unsigned char type; /* A DT_ value. */
};

/* What is still to be looked at, the next one last. */
struct pending {
    struct pending_entry *entries;
    size_t count;
};

/* Takes over the path. */
static void append(struct collection *collection, struct target target)
{
    struct targets *targets = collection->targets;
    targets->list = array_grow(targets->list, targets->count, sizeof *targets->list);
    targets->list[targets->count++] = target;
}

static void append_with_reason(struct collection *collection, char *path, enum target_kind kind,
                               const char *reason)
{
    append(collection, (struct target){.path = path, .kind = kind, .reason = reason});
}

static bool is_excluded(const struct collection *collection, const char *below)
{
    const struct given_option *option;
    for (size_t i = 0; (option = argument_next(collection->arguments, "exclude", &i));) {
        if (glob_covers(option->value, below))
            return true;
    }
    return false;
}

static bool match_expectations(struct collection *collection, const char *below)
{
    bool expected = false;
    const struct given_option *option;
    for (size_t i = 0; (option = argument_next(collection->arguments, "expect", &i));) {
        if (glob_matches(option->value, below))
            expected = collection->matched[option - collection->arguments->options] = true;
    }
    return expected;
}

static char *child_path(const char *folder, const char *name)
{
    return string_format("%s%s%s", folder, folder[strlen(folder) - 1] == '/' ? "" : "/", name);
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
    size_t first = pending->count;
    const struct dirent *entry;
    while (errno = 0, (entry = readdir(directory))) {
        if (strcmp(entry->d_name, ".") == 0 || strcmp(entry->d_name, "..") == 0)
            continue;
        pending->entries = array_grow(pending->entries, pending->count, sizeof *pending->entries);
        pending->entries[pending->count++] =
            (struct pending_entry){child_path(path, entry->d_name), entry->d_type};
    }
    int error = errno;
    closedir(directory);
    if (pending->count > first)
        qsort(pending->entries + first, pending->count - first, sizeof *pending->entries,
              compare_descending);
    return error;
}

static void enter(struct collection *collection, struct pending *pending, char *path)
{
    int error = push_children(pending, path);
    if (error)
        append(collection, (struct target){.path = path, .kind = TARGET_FOUND, .error = error});
    else
        free(path);
}

/* For anything but a directory. */
static struct target target_of(struct pending_entry entry)
{
    struct target target = {.path = entry.path, .kind = TARGET_FOUND};
    struct stat status;
    if (entry.type == DT_REG)
        return target;
    if (stat(entry.path, &status) != 0) {
        int error = errno;
        bool is_broken = error == ENOENT || error == ENOTDIR || error == ELOOP;
        /* A broken link is trouble only if its name promises a file to check. */
        if (is_broken && !dbgcheck_detect(NULL, 0, entry.path, NULL)) {
            target.kind = TARGET_UNFIT;
            target.reason = "a broken link";
        } else {
            target.error = error;
        }
    } else if (S_ISDIR(status.st_mode)) {
        target.kind = TARGET_LEFT_OUT;
        target.reason = "a link to a directory; name it to have it searched";
    } else if (!S_ISREG(status.st_mode)) {
        target.kind = TARGET_UNFIT;
        target.reason = "a pipe, a socket or a device";
    }
    return target;
}

static bool is_directory(struct pending_entry entry)
{
    struct stat status;
    return entry.type == DT_DIR ||
           (entry.type == DT_UNKNOWN && lstat(entry.path, &status) == 0 && S_ISDIR(status.st_mode));
}

static void search(struct collection *collection, const char *root)
{
    size_t root_length = strlen(root) + (root[strlen(root) - 1] != '/');
    struct pending pending = {0};
    enter(collection, &pending, string_copy(root));
    while (pending.count > 0) {
        struct pending_entry entry = pending.entries[--pending.count];
        const char *below = entry.path + root_length;
        if (is_excluded(collection, below)) {
            append_with_reason(collection, entry.path, TARGET_LEFT_OUT, "excluded");
        } else if (glob_matches(".git", below)) {
            append_with_reason(collection, entry.path, TARGET_LEFT_OUT, "Git's own data");
        } else if (is_directory(entry)) {
            enter(collection, &pending, entry.path);
        } else {
            struct target target = target_of(entry);
            target.expected =
                target.kind != TARGET_LEFT_OUT && match_expectations(collection, below);
            append(collection, target);
        }
    }
    free(pending.entries);
    append_with_reason(collection, string_copy(root), TARGET_END_OF_SEARCH, NULL);
}

static void add_lost_files(struct collection *collection, const struct baseline *baseline,
                           const char *root)
{
    json_t *lost = baseline_files_gone_from(baseline, root);
    for (size_t i = 0; i < json_array_size(lost); i++) {
        const char *below = json_string_value(json_array_get(lost, i));
        if (!is_excluded(collection, below))
            append_with_reason(collection, child_path(root, below), TARGET_MISSING,
                               "the baseline names this file, but it is gone; if that is meant, "
                               "write the baseline again");
    }
    json_decref(lost);
}

/* Globs see a named file as a search of the current folder would, or else only its name. Gives
 * false if it is excluded. */
static bool add_named(struct collection *collection, const char *path, const char *here)
{
    char *resolved = path_resolve_folder(path);
    bool leads_down = path[0] != '/' && !strstr(path, "../");
    const char *below = leads_down ? path : path_below(resolved, here);
    while (strncmp(below, "./", 2) == 0)
        below += 1 + strspn(below + 1, "/");
    if (below[0] == '/')
        below = strrchr(below, '/') + 1;
    bool excluded = is_excluded(collection, below);
    if (excluded)
        append_with_reason(collection, string_copy(path), TARGET_LEFT_OUT, "excluded");
    else
        append(collection, (struct target){.path = string_copy(path),
                                           .kind = TARGET_NAMED,
                                           .expected = match_expectations(collection, below)});
    free(resolved);
    return !excluded;
}

void targets_collect(struct targets *targets, const struct arguments *arguments,
                     const struct baseline *baseline)
{
    struct collection collection = {targets, arguments,
                                    allocate(arguments->option_count, sizeof(bool))};
    char *here = path_resolve(".");
    bool all_excluded = true;
    for (char **path = arguments->operands; *path; path++) {
        struct stat status;
        if (strcmp(*path, "-") != 0 && stat(*path, &status) == 0 && S_ISDIR(status.st_mode)) {
            search(&collection, *path);
            if (baseline)
                add_lost_files(&collection, baseline, *path);
            all_excluded = false;
        } else if (add_named(&collection, *path, here)) {
            all_excluded = false;
        }
    }
    if (all_excluded)
        append_with_reason(&collection, string_copy(arguments->operands[0]), TARGET_MISSING,
                           "--exclude leaves no file to check");
    const struct given_option *option;
    for (size_t i = 0; (option = argument_next(arguments, "expect", &i));) {
        if (!collection.matched[option - arguments->options])
            append_with_reason(&collection, string_copy(option->value), TARGET_MISSING,
                               "expected, but no file matches");
    }
    free(here);
    free(collection.matched);
}

void targets_free(struct targets *targets)
{
    for (size_t i = 0; i < targets->count; i++)
        free(targets->list[i].path);
    free(targets->list);
}

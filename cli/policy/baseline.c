#include "cli/policy/baseline.h"

#include "cli/policy/identity.h"
#include "cli/support/path.h"
#include "cli/support/print.h"

#include <sys/stat.h>

enum {
    /* A fault may grow with its program: to twice its extent, and a small one by this much more. */
    EXTENT_SLACK = 32,
};

void baseline_start(struct baseline *baseline)
{
    *baseline = (struct baseline){
        .files = json_object(),
        .seen = json_object(),
        .here = path_resolve("."),
        .base = path_resolve("."),
    };
}

void baseline_start_recording(struct baseline *baseline)
{
    baseline_start(baseline);
    baseline->recording = true;
}

void baseline_free(struct baseline *baseline)
{
    json_decref(baseline->files);
    json_decref(baseline->seen);
    free(baseline->here);
    free(baseline->base);
}

static uint64_t number_at(const json_t *object, const char *key)
{
    return (uint64_t)json_integer_value(json_object_get(object, key));
}

/* The name under which the baseline has a file, or else the one that it would get. */
static char *stored_name(const struct baseline *baseline, const char *path)
{
    char *resolved = path_resolve_folder(path);
    const char *from_base = path_below(resolved, baseline->base);
    /* A path is stored as it was typed if it leads out, through a link or upwards. From another
     * folder the same words would mean another file. */
    while (strncmp(path, "./", 2) == 0)
        path += 1 + strspn(path + 1, "/");
    bool means_the_same =
        path[0] == '/' || strcmp(path, "-") == 0 || strcmp(baseline->base, baseline->here) == 0;
    const char *typed = means_the_same ? path : from_base;
    const char *names[] = {from_base[0] == '/' ? typed : from_base, typed, resolved};
    char *found = NULL;
    for (size_t i = 0; i < COUNT_OF(names) && !found; i++) {
        char *name = escaped_copy(text_of_string(names[i]));
        if (json_object_get(baseline->files, name))
            found = name;
        else
            free(name);
    }
    if (!found)
        found = escaped_copy(text_of_string(names[0]));
    free(resolved);
    return found;
}

bool baseline_names(const struct baseline *baseline, const char *path)
{
    char *name = stored_name(baseline, path);
    bool named = json_object_get(baseline->files, name) != NULL;
    free(name);
    return named;
}

void baseline_use_begin(struct baseline_use *use, const struct baseline *baseline, const char *path)
{
    char *name = stored_name(baseline, path);
    *use = (struct baseline_use){baseline, name, json_object_get(baseline->files, name),
                                 json_object()};
}

/* Gives the sum, which stops at the greatest number that JSON can hold here. */
static uint64_t add_to(json_t *tally, const char *key, uint64_t amount)
{
    uint64_t sum = number_at(tally, key);
    sum = amount < INT64_MAX - sum ? sum + amount : INT64_MAX;
    json_integer_set(json_object_get(tally, key), (json_int_t)sum);
    return sum;
}

enum excuse baseline_use_excuse(struct baseline_use *use, const struct dbgcheck_finding *finding)
{
    struct identity identity;
    identity_of(&identity, finding);
    const json_t *entry = json_object_get(use->entries, identity.key);
    if (!entry && !use->baseline->recording)
        return EXCUSE_NONE;
    json_t *tally = json_object_get(use->seen, identity.key);
    if (!tally) {
        tally = json_pack("{s:i, s:i}", "count", 0, "extent", 0);
        json_object_set_new_nocheck(use->seen, identity.key, tally);
    }
    uint64_t count = add_to(tally, "count", 1);
    uint64_t extent = add_to(tally, "extent", finding->extent);
    if (use->baseline->recording)
        return EXCUSE_GIVEN;
    if (count > number_at(entry, "count"))
        return EXCUSE_NONE;
    uint64_t known = number_at(entry, "extent");
    if (known == 0)
        return extent > 0 ? EXCUSE_UNBOUNDED : EXCUSE_GIVEN;
    bool outgrown = extent > EXTENT_SLACK && extent - EXTENT_SLACK > 2 * known;
    return outgrown ? EXCUSE_OUTGROWN : EXCUSE_GIVEN;
}

void baseline_use_end(struct baseline_use *use, struct baseline *baseline, bool complete)
{
    if (complete || baseline->recording)
        json_object_set_nocheck(baseline->seen, use->path, use->seen);
    json_decref(use->seen);
    free(use->path);
    *use = (struct baseline_use){0};
}

/* Where a file of the baseline was, if it is gone; else NULL. Of stdin and of a name with escapes
 * that cannot be told. */
static char *place_if_gone(const struct baseline *baseline, const char *name)
{
    if (strchr(name, '\\') || strcmp(name, "-") == 0)
        return NULL;
    char *path = name[0] == '/' ? string_copy(name) : string_format("%s/%s", baseline->base, name);
    struct stat status;
    if (lstat(path, &status) != 0 || (stat(path, &status) == 0 && S_ISDIR(status.st_mode)))
        return path;
    free(path);
    return NULL;
}

/* The part of path below folder, or NULL. It need not exist, and may lead through links. */
static const char *part_below(char *path, const struct stat *folder)
{
    const char *below = NULL;
    for (char *slash = path; (slash = strchr(slash + 1, '/'));) {
        struct stat status;
        *slash = '\0';
        if (stat(path, &status) == 0 && status.st_dev == folder->st_dev &&
            status.st_ino == folder->st_ino)
            below = slash + 1;
        *slash = '/';
    }
    return below && !strstr(below, "../") ? below : NULL;
}

json_t *baseline_files_gone_from(const struct baseline *baseline, const char *folder)
{
    json_t *gone = json_array();
    struct stat status;
    if (stat(folder, &status) != 0)
        return gone;
    const char *name;
    json_t *entries;
    json_object_foreach (baseline->files, name, entries) {
        char *path = place_if_gone(baseline, name);
        const char *below = path ? part_below(path, &status) : NULL;
        if (below)
            json_array_append_new(gone, json_string_nocheck(below));
        free(path);
    }
    return gone;
}

/* A file that was not checked may be another run's business; one that is gone is nobody's. */
json_t *baseline_stale_entries(const struct baseline *baseline, enum dbgcheck_depth depth)
{
    json_t *stale = json_array();
    const char *name;
    json_t *entries;
    json_object_foreach (baseline->files, name, entries) {
        const json_t *seen = json_object_get(baseline->seen, name);
        char *gone = seen ? NULL : place_if_gone(baseline, name);
        if (!seen && !gone)
            continue;
        free(gone);
        const char *key;
        json_t *entry;
        json_object_foreach (entries, key, entry) {
            uint64_t found = number_at(json_object_get(seen, key), "count");
            const char *rule = json_string_value(json_object_get(entry, "rule"));
            if (found >= number_at(entry, "count") ||
                (seen && dbgcheck_rule_find(rule)->depth > depth))
                continue;
            json_t *copy = json_copy(entry);
            json_object_set_new(copy, "found", json_integer((json_int_t)found));
            json_array_append_new(stale, copy);
        }
    }
    return stale;
}

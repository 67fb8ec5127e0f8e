/* Each file below the folders that has a missing source's last name votes for the map that would
 * lead to it. The leading maps are then tried. */
#include "cli/sources/hint.h"

#include "cli/support/json.h"
#include "cli/support/print.h"
#include "cli/support/shell.h"

#include <dirent.h>
#include <sys/stat.h>

enum {
    MOST_ENTRIES = 200000, /* A hint is not worth a longer search. */
    MOST_NAMESAKES = 16,
    MAPS_TRIED = 4,
};

struct election {
    json_t *names; /* By their last part: arrays of missing names. */
    json_t *votes; /* By map, as OLD=NEW. */
    size_t entries_seen;
};

static bool starts_part(const char *path, size_t at)
{
    return at == 0 || path[at - 1] == '/' || path[at - 1] == '\\';
}

static size_t start_of_last_part(const char *path, size_t end)
{
    while (!starts_part(path, end))
        end--;
    return end;
}

/* The map is what is left of both when the parts that they end with are taken off. */
static void vote(struct election *election, const char *name, const char *path)
{
    size_t old_size = start_of_last_part(name, strlen(name));
    size_t new_size = start_of_last_part(path, strlen(path));
    while (old_size > 0 && new_size > 0) {
        size_t old_part = start_of_last_part(name, old_size - 1);
        size_t new_part = start_of_last_part(path, new_size - 1);
        if (old_size - old_part != new_size - new_part ||
            memcmp(name + old_part, path + new_part, old_size - old_part - 1) != 0)
            break;
        old_size = old_part;
        new_size = new_part;
    }
    char *map = string_format("%.*s=%.*s", (int)old_size, name, (int)new_size, path);
    json_int_t votes = json_integer_value(json_object_get(election->votes, map));
    json_object_set_new_nocheck(election->votes, map, json_integer(votes + 1));
    free(map);
}

/* below is empty or ends with a slash. Adds the folders in it to pending. */
static void search_folder(struct election *election, const char *root, const char *below,
                          json_t *pending)
{
    char *folder = string_format("%s/%s", root, below);
    DIR *directory = opendir(folder);
    for (const struct dirent *entry;
         directory && election->entries_seen++ < MOST_ENTRIES && (entry = readdir(directory));) {
        if (entry->d_name[0] == '.')
            continue;
        char *path = string_format("%s%s/", below, entry->d_name);
        char *whole = string_format("%s%s", folder, entry->d_name);
        struct stat status;
        if (lstat(whole, &status) == 0 && S_ISDIR(status.st_mode))
            json_array_append_new(pending, json_string_nocheck(path));
        path[strlen(path) - 1] = '\0';
        const json_t *namesakes = json_object_get(election->names, entry->d_name);
        for (size_t i = 0; i < json_array_size(namesakes); i++)
            vote(election, json_string_value(json_array_get(namesakes, i)), path);
        free(whole);
        free(path);
    }
    if (directory)
        closedir(directory);
    free(folder);
}

static void hold_election(struct election *election, const struct folders *folders,
                          const char **names, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const char *last = names[i] + start_of_last_part(names[i], strlen(names[i]));
        if (!json_object_get(election->names, last))
            json_object_set_new_nocheck(election->names, last, json_array());
        json_t *namesakes = json_object_get(election->names, last);
        if (json_array_size(namesakes) < MOST_NAMESAKES)
            json_array_append_new(namesakes, json_string_nocheck(names[i]));
    }
    for (size_t i = 0; i < folders->count; i++) {
        json_t *pending = json_pack("[s]", "");
        for (size_t next = 0; next < json_array_size(pending); next++)
            search_folder(election, folders->list[i].resolved,
                          json_string_value(json_array_get(pending, next)), pending);
        json_decref(pending);
    }
}

/* Takes the map out of the election. NULL if none is left. */
static char *take_leader(json_t *votes)
{
    const char *leader = NULL;
    json_int_t most = 0;
    const char *map;
    json_t *count;
    json_object_foreach (votes, map, count) {
        json_int_t own = json_integer_value(count);
        if (!leader || own > most || (own == most && strcmp(map, leader) < 0)) {
            leader = map;
            most = own;
        }
    }
    char *copy = leader ? string_copy(leader) : NULL;
    if (copy)
        json_object_del(votes, copy);
    return copy;
}

static size_t count_found(const struct folders *folders, const char *map, const char **names,
                          size_t count)
{
    struct folders trial = {.list = folders->list, .count = folders->count};
    folders_add_map(&trial, map);
    size_t found_count = 0;
    for (size_t i = 0; i < count; i++) {
        struct found_source found = folders_find(&trial, names[i]);
        found_count += found.resolved != NULL;
        free(found.resolved);
        free(found.shown);
    }
    trial.list = NULL;
    trial.count = 0;
    folders_free(&trial);
    return found_count;
}

static int compare_names(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

char *hint_for_missing(const struct folders *folders, const char **names, size_t missing,
                       size_t found)
{
    /* Threads met the names in any order. */
    qsort(names, missing, sizeof *names, compare_names);
    struct election election = {.names = json_object(), .votes = json_object()};
    hold_election(&election, folders, names, missing);
    char *hint = NULL;
    /* System headers are missing too, and one of them may have a namesake here. */
    size_t most = found;
    char *map;
    for (size_t i = 0; i < MAPS_TRIED && (map = take_leader(election.votes)); i++) {
        size_t count = count_found(folders, map, names, missing);
        if (count > most) {
            char *quoted = shell_quoted(map);
            free(hint);
            hint = string_format("%zu of %s %s not found; --path-map %s would find %zu", missing,
                                 COUNTED(missing + found, "source"), missing == 1 ? "was" : "were",
                                 quoted, count);
            most = count;
            free(quoted);
        }
        free(map);
    }
    json_decref(election.names);
    json_decref(election.votes);
    return hint;
}

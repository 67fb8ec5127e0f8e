#include "cli/policy/baseline_file.h"

#include "cli/policy/identity.h"
#include "cli/support/input.h"
#include "cli/support/path.h"
#include "cli/support/sniff.h"

#include <errno.h>
#include <unistd.h>

enum {
    BASELINE_VERSION = 2
};

static const struct member {
    const char *key;
    bool is_number;
    bool required;
} members[] = {
    {"path", false, true},   {"rule", false, true}, {"field", false, true},
    {"names", false, false}, {"count", true, true}, {"extent", true, false},
};

static bool is_member(const char *key)
{
    for (size_t i = 0; i < COUNT_OF(members); i++) {
        if (strcmp(members[i].key, key) == 0)
            return true;
    }
    return false;
}

/* Gives what is wrong with the entry's keys and types, or NULL. free() it. */
static char *fault_in_members(json_t *entry)
{
    if (!json_is_object(entry))
        return string_copy("it must be an object");
    const char *key;
    json_t *value;
    json_object_foreach (entry, key, value) {
        if (!is_member(key))
            return string_format("unknown key \"%s\"", key);
    }
    for (const struct member *member = members; member < members + COUNT_OF(members); member++) {
        value = json_object_get(entry, member->key);
        if (!value && member->required)
            return string_format("\"%s\" is missing", member->key);
        if (value && (member->is_number ? json_integer_value(value) < 1 : !json_is_string(value)))
            return string_format("\"%s\" must be %s", member->key,
                                 member->is_number ? "a whole number, 1 or more" : "a string");
    }
    return NULL;
}

static const char *string_at(const json_t *entry, const char *key)
{
    const char *string = json_string_value(json_object_get(entry, key));
    return string ? string : "";
}

/* Gives what is wrong with the entry, or NULL. free() it. */
static char *add_entry(struct baseline *baseline, json_t *entry)
{
    char *fault = fault_in_members(entry);
    if (fault)
        return fault;
    const char *path = string_at(entry, "path");
    const char *rule = string_at(entry, "rule");
    if (!dbgcheck_rule_find(rule))
        return string_copy("\"rule\" names no rule of this dbgcheck");
    if (!json_object_get(baseline->files, path))
        json_object_set_new_nocheck(baseline->files, path, json_object());
    json_t *entries = json_object_get(baseline->files, path);
    char *key =
        string_format(IDENTITY_FORMAT, rule, string_at(entry, "field"), string_at(entry, "names"));
    bool repeated = json_object_get(entries, key) != NULL;
    json_object_set_nocheck(entries, key, entry);
    free(key);
    return repeated ? string_copy("an earlier entry is for the same findings") : NULL;
}

static bool add_entries(struct baseline *baseline, const struct json_document *document)
{
    json_t *entries = json_object_get(document->root, "entries");
    if (!json_is_array(entries)) {
        complain("%s:1: not a baseline: it has no array \"entries\"", document->path);
        return false;
    }
    for (size_t i = 0; i < json_array_size(entries); i++) {
        char *fault = add_entry(baseline, json_array_get(entries, i));
        if (fault) {
            complain("%s:%zu: bad baseline entry: %s", document->path,
                     json_document_line(document, entries, i), fault);
            free(fault);
            return false;
        }
    }
    return true;
}

static char *folder_of(const char *path)
{
    char *folder = path_resolve_folder(path);
    *strrchr(folder, '/') = '\0';
    return folder;
}

static bool lies_within(const char *path, const char *folder)
{
    return strcmp(path, folder) == 0 || path_below(path, folder) != path;
}

static size_t count_files_in(const struct baseline *baseline, const char *folder)
{
    size_t count = 0;
    const char *name;
    json_t *entries;
    json_object_foreach (baseline->files, name, entries) {
        char *path = string_format("%s/%s", folder, name);
        count += name[0] != '/' && holds_debug_info(path);
        free(path);
    }
    return count;
}

/* Paths count from one folder only, or an entry would excuse two files. That is the current one,
 * unless the baseline says otherwise. Version 1 does not say, and a baseline may have been moved
 * since: then it is where the files are. */
static bool choose_base(struct baseline *baseline, const struct json_document *document)
{
    const json_t *stated = json_object_get(document->root, "folder");
    if (stated && !json_is_string(stated)) {
        complain("%s:1: the baseline's \"folder\" must be a string", document->path);
        return false;
    }
    if (!stated && json_integer_value(json_object_get(document->root, "version")) > 1)
        return true;
    char *own_folder = folder_of(document->path);
    char *joined = string_format("%s/%s", own_folder, string_at(document->root, "folder"));
    char *home = path_resolve(joined);
    free(joined);
    free(own_folder);
    bool is_base = stated ? lies_within(baseline->here, home) : strcmp(baseline->here, home) == 0;
    if (!is_base) {
        size_t at_home = count_files_in(baseline, home);
        is_base = at_home > 0 && (stated || at_home >= count_files_in(baseline, baseline->here));
    }
    free(is_base ? baseline->base : home);
    if (is_base)
        baseline->base = home;
    return true;
}

bool baseline_parse(struct baseline *baseline, const char *path, struct dbgcheck_text text)
{
    baseline_start(baseline);
    struct json_document document;
    bool sound = json_document_parse(&document, path, text, "baseline", BASELINE_VERSION) &&
                 add_entries(baseline, &document) && choose_base(baseline, &document);
    json_document_free(&document);
    return sound;
}

bool baseline_load(struct baseline *baseline, const char *path)
{
    *baseline = (struct baseline){0};
    if (strcmp(path, "-") != 0 && access(path, F_OK) != 0 && errno == ENOENT) {
        complain("%s: there is no such baseline; --write-baseline %s makes one", path, path);
        return false;
    }
    struct input input;
    bool loaded =
        input_open_settings(&input, path) && baseline_parse(baseline, path, input.content);
    input_close(&input);
    return loaded;
}

static int compare_strings(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

/* Ends with NULL. */
static const char **sorted_keys(json_t *object)
{
    const char **keys = allocate(json_object_size(object) + 1, sizeof *keys);
    size_t count = 0;
    for (void *at = json_object_iter(object); at; at = json_object_iter_next(object, at))
        keys[count++] = json_object_iter_key(at);
    qsort(keys, count, sizeof *keys, compare_strings);
    return keys;
}

static json_t *entry_of_key(const char *path, const char *key, const json_t *tally)
{
    size_t rule_length = strcspn(key, "\t");
    const char *field = key + rule_length + 1;
    size_t field_length = strcspn(field, "\t");
    const char *names = field + field_length + 1;
    json_t *extent = json_object_get(tally, "extent");
    return json_pack("{s:s, s:s%, s:s%, s:s*, s:O, s:O*}", "path", path, "rule", key, rule_length,
                     "field", field, field_length, "names", *names ? names : NULL, "count",
                     json_object_get(tally, "count"), "extent",
                     json_integer_value(extent) > 0 ? extent : NULL);
}

/* The way up from the baseline to the current folder, or NULL. Any other way would name a build
 * folder, which differs from one user to the next. */
static json_t *folder_json(const struct baseline *baseline, const char *path)
{
    char *own_folder = folder_of(path);
    json_t *folder = NULL;
    if (strcmp(path, "-") != 0 && lies_within(own_folder, baseline->here)) {
        struct capture way;
        FILE *out = capture_begin(&way);
        const char *down = own_folder + strlen(baseline->here);
        for (const char *separator = ""; *down; separator = "/") {
            fprintf(out, "%s..", separator);
            down += 1 + strcspn(down + 1, "/");
        }
        folder = json_string(*capture_end(&way) ? way.text : ".");
        free(way.text);
    }
    free(own_folder);
    return folder;
}

void baseline_write(const struct baseline *baseline, const char *path, FILE *out)
{
    json_t *entries = json_array();
    const char **names = sorted_keys(baseline->seen);
    for (const char **name = names; *name; name++) {
        json_t *seen = json_object_get(baseline->seen, *name);
        const char **keys = sorted_keys(seen);
        for (const char **key = keys; *key; key++)
            json_array_append_new(entries, entry_of_key(*name, *key, json_object_get(seen, *key)));
        free(keys);
    }
    free(names);
    json_print(out, json_pack("{s:i, s:o*, s:o}", "version", BASELINE_VERSION, "folder",
                              folder_json(baseline, path), "entries", entries));
}

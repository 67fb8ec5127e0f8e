#include "cli/policy/baseline.h"

#include "cli/policy/identity.h"
#include "cli/support/input.h"
#include "cli/support/path.h"
#include "cli/support/print.h"

#include <unistd.h>

enum {
    BASELINE_VERSION = 1
};

static void start(struct baseline *baseline, const char *path)
{
    char *own_folder = path_resolve_folder(path);
    *strrchr(own_folder, '/') = '\0';
    *baseline = (struct baseline){
        .files = json_object(),
        .seen = json_object(),
        .here = path_resolve("."),
        .own_folder = own_folder,
    };
}

void baseline_start_recording(struct baseline *baseline)
{
    start(baseline, ".");
    baseline->recording = true;
}

void baseline_free(struct baseline *baseline)
{
    json_decref(baseline->files);
    json_decref(baseline->seen);
    free(baseline->here);
    free(baseline->own_folder);
}

static json_t *object_at(json_t *parent, const char *key)
{
    if (!json_object_get(parent, key))
        json_object_set_new_nocheck(parent, key, json_object());
    return json_object_get(parent, key);
}

static json_int_t count_of(const json_t *entry)
{
    return json_integer_value(json_object_get(entry, "count"));
}

/* Gives what is wrong with the entry, or NULL. */
static const char *add_entry(struct baseline *baseline, json_t *entry, json_error_t *error)
{
    const char *path;
    const char *rule;
    const char *field;
    const char *names = "";
    json_int_t count;
    if (json_unpack_ex(entry, error, JSON_STRICT, "{s:s, s:s, s:s, s?s, s:I}", "path", &path,
                       "rule", &rule, "field", &field, "names", &names, "count", &count) != 0)
        return error->text;
    if (!dbgcheck_rule_find(rule))
        return "\"rule\" names no rule of this dbgcheck";
    if (count < 1)
        return "\"count\" must be 1 or more";
    json_t *entries = object_at(baseline->files, path);
    char *key = string_format(IDENTITY_FORMAT, rule, field, names);
    bool repeated = json_object_get(entries, key) != NULL;
    json_object_set_nocheck(entries, key, entry);
    free(key);
    return repeated ? "an earlier entry is for the same findings" : NULL;
}

static bool add_entries(struct baseline *baseline, const struct json_document *document)
{
    json_t *entries = json_object_get(document->root, "entries");
    if (!json_is_array(entries)) {
        complain("%s:1: not a baseline: it has no array \"entries\"", document->path);
        return false;
    }
    for (size_t i = 0; i < json_array_size(entries); i++) {
        json_error_t error;
        const char *fault = add_entry(baseline, json_array_get(entries, i), &error);
        if (fault) {
            complain("%s:%zu: bad baseline entry: %s", document->path,
                     json_document_line(document, entries, i), fault);
            return false;
        }
    }
    return true;
}

bool baseline_parse(struct baseline *baseline, const char *path, struct dbgcheck_text text)
{
    start(baseline, path);
    struct json_document document;
    bool sound = json_document_parse(&document, path, text, "baseline", BASELINE_VERSION) &&
                 add_entries(baseline, &document);
    json_document_free(&document);
    return sound;
}

bool baseline_load(struct baseline *baseline, const char *path)
{
    *baseline = (struct baseline){0};
    struct input input;
    bool loaded =
        input_open_settings(&input, path) && baseline_parse(baseline, path, input.content);
    input_close(&input);
    return loaded;
}

void baseline_use_begin(struct baseline_use *use, const struct baseline *baseline, const char *path)
{
    *use = (struct baseline_use){.baseline = baseline, .seen = json_object()};
    char *resolved = path_resolve_folder(path);
    /* A relative path is stored as it was typed, so it may lead through a link or upwards. */
    while (strncmp(path, "./", 2) == 0)
        path += 1 + strspn(path + 1, "/");
    const char *from_here = path_below(resolved, baseline->here);
    const char *names[] = {from_here[0] == '/' ? path : from_here, path,
                           path_below(resolved, baseline->own_folder), resolved};
    for (size_t i = 0; i < COUNT_OF(names) && !use->entries; i++) {
        char *name = escaped_copy(text_of_string(names[i]));
        use->entries = json_object_get(baseline->files, name);
        bool keep = use->entries || i == 0;
        free(keep ? use->path : name);
        if (keep)
            use->path = name;
    }
    free(resolved);
}

bool baseline_use_covers(struct baseline_use *use, const struct dbgcheck_finding *finding)
{
    struct identity identity;
    identity_of(&identity, finding);
    const char *key = identity.key;
    const json_t *entry = json_object_get(use->entries, key);
    if (!entry && !use->baseline->recording)
        return false;
    json_t *counter = json_object_get(use->seen, key);
    json_int_t count = json_integer_value(counter) + 1;
    if (counter)
        json_integer_set(counter, count);
    else
        json_object_set_new_nocheck(use->seen, key, json_integer(count));
    return use->baseline->recording || count <= count_of(entry);
}

void baseline_use_end(struct baseline_use *use, struct baseline *baseline, bool complete)
{
    if (complete || baseline->recording)
        json_object_set_nocheck(baseline->seen, use->path, use->seen);
    json_decref(use->seen);
    free(use->path);
    *use = (struct baseline_use){0};
}

/* A file that was not checked may be another run's business; one that is gone is nobody's. */
static bool is_gone(const struct baseline *baseline, const char *path)
{
    char *beside = string_format("%s/%s", baseline->own_folder, path);
    bool exists = access(path, F_OK) == 0 || access(beside, F_OK) == 0;
    free(beside);
    return !exists && !strchr(path, '\\') && strcmp(path, "-") != 0;
}

json_t *baseline_stale_entries(const struct baseline *baseline)
{
    json_t *stale = json_array();
    const char *path;
    json_t *entries;
    json_object_foreach (baseline->files, path, entries) {
        const json_t *seen = json_object_get(baseline->seen, path);
        if (!seen && !is_gone(baseline, path))
            continue;
        const char *key;
        json_t *entry;
        json_object_foreach (entries, key, entry) {
            json_int_t found = json_integer_value(json_object_get(seen, key));
            if (found >= count_of(entry))
                continue;
            json_t *copy = json_copy(entry);
            json_object_set_new(copy, "found", json_integer(found));
            json_array_append_new(stale, copy);
        }
    }
    return stale;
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

static json_t *entry_of_key(const char *path, const char *key, json_t *count)
{
    size_t rule_length = strcspn(key, "\t");
    const char *field = key + rule_length + 1;
    size_t field_length = strcspn(field, "\t");
    const char *names = field + field_length + 1;
    return json_pack("{s:s, s:s%, s:s%, s:s*, s:O}", "path", path, "rule", key, rule_length,
                     "field", field, field_length, "names", *names ? names : NULL, "count", count);
}

void baseline_write(const struct baseline *baseline, FILE *out)
{
    json_t *entries = json_array();
    const char **paths = sorted_keys(baseline->seen);
    for (const char **path = paths; *path; path++) {
        json_t *seen = json_object_get(baseline->seen, *path);
        const char **keys = sorted_keys(seen);
        for (const char **key = keys; *key; key++)
            json_array_append_new(entries, entry_of_key(*path, *key, json_object_get(seen, *key)));
        free(keys);
    }
    free(paths);
    json_print(out, json_pack("{s:i, s:o}", "version", BASELINE_VERSION, "entries", entries));
}

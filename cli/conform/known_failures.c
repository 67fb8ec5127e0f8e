#include "cli/conform/known_failures.h"

#define KIND "known-failures file"

enum {
    KNOWN_FAILURES_VERSION = 1
};

static bool is_outcome(const json_t *value, enum case_outcome outcome)
{
    return json_is_string(value) &&
           strcmp(json_string_value(value), case_outcome_name(outcome)) == 0;
}

static bool is_any_outcome(const json_t *value)
{
    for (int outcome = 0; outcome < CASE_OUTCOME_COUNT; outcome++) {
        if (is_outcome(value, (enum case_outcome)outcome))
            return true;
    }
    return false;
}

static json_t *read_failures(const struct json_document *document, const char *format)
{
    const char *stated = json_string_value(json_object_get(document->root, "format"));
    json_t *failures = json_object_get(document->root, "failures");
    if (!stated || !json_is_object(failures)) {
        complain("%s:1: not a " KIND ": expected \"format\" and \"failures\"", document->path);
        return NULL;
    }
    if (strcmp(stated, format) != 0) {
        complain("%s: these are failures on %s cases, not %s", document->path, stated, format);
        return NULL;
    }
    size_t index = 0;
    const char *name;
    const json_t *outcome;
    json_object_foreach (failures, name, outcome) {
        if (!is_any_outcome(outcome)) {
            complain("%s:%zu: the outcome of %s must be \"accepted\", \"rejected\", "
                     "\"wrong-answer\", \"crash\" or \"hang\"",
                     document->path, json_document_line(document, failures, index), name);
            return NULL;
        }
        index++;
    }
    return json_incref(failures);
}

json_t *known_failures_parse(const char *format, const char *path, struct dbgcheck_text text)
{
    struct json_document document;
    json_t *known = json_document_parse(&document, path, text, KIND, KNOWN_FAILURES_VERSION)
                        ? read_failures(&document, format)
                        : NULL;
    json_document_free(&document);
    return known;
}

static void add_stale(struct conform_run *run, const char *name, const char *reason)
{
    json_array_append_new(run->stale, json_pack("{s:s, s:s}", "file", name, "reason", reason));
}

void known_failures_prune(json_t *known, struct conform_run *run)
{
    json_t *unmatched = json_copy(known);
    for (size_t i = 0; i < run->cases.count; i++)
        json_object_del(unmatched, run->cases.list[i].name);
    for (void *at = json_object_iter(unmatched); at; at = json_object_iter_next(unmatched, at)) {
        const char *name = json_object_iter_key(at);
        if (!is_random_case_name(name)) {
            add_stale(run, name, "is no longer a case");
            json_object_del(known, name);
        }
    }
    json_decref(unmatched);
}

/* A run without lookups cannot tell whether the answers are still wrong. */
static bool is_mended(const struct conform_run *run, const struct conform_case *entry,
                      const json_t *expected)
{
    return expected && entry->passed && (run->lookups || !is_outcome(expected, CASE_WRONG_ANSWER));
}

void known_failures_update(json_t *known, const struct conform_run *run)
{
    for (size_t i = 0; i < run->cases.count; i++) {
        const struct conform_case *entry = &run->cases.list[i];
        if (is_mended(run, entry, json_object_get(known, entry->name)))
            json_object_del(known, entry->name);
        else if (!entry->passed)
            json_object_set_new(known, entry->name, json_string(case_outcome_name(entry->outcome)));
    }
}

void known_failures_apply(const json_t *known, struct conform_run *run)
{
    for (size_t i = 0; i < run->cases.count; i++) {
        struct conform_case *entry = &run->cases.list[i];
        const json_t *expected = json_object_get(known, entry->name);
        entry->known = !entry->passed && is_outcome(expected, entry->outcome);
        if (is_mended(run, entry, expected))
            add_stale(run, entry->name, "now passes");
        else if (expected && !entry->passed && !entry->known)
            add_stale(run, entry->name, "now fails in another way");
    }
}

void known_failures_write(FILE *out, json_t *known, const char *format)
{
    fprintf(out, "{\"version\": %d, \"format\": \"%s\", \"failures\": ", KNOWN_FAILURES_VERSION,
            format);
    json_dumpf(known, out, JSON_INDENT(2) | JSON_SORT_KEYS);
    fputs("}\n", out);
}

#include "cli/suite/known_failures.h"

#include "cli/support/print.h"

#define KIND "known-failures file"

enum {
    KNOWN_FAILURES_VERSION = 1
};

static bool is_outcome(const json_t *value, const char *outcome)
{
    return json_is_string(value) && strcmp(json_string_value(value), outcome) == 0;
}

static bool is_any_outcome(const json_t *value, const char *const *outcomes)
{
    while (*outcomes && !is_outcome(value, *outcomes))
        outcomes++;
    return *outcomes;
}

static char *list_of(const char *const *outcomes)
{
    struct capture list;
    FILE *out = capture_begin(&list);
    for (size_t i = 0; outcomes[i]; i++)
        fprintf(out, "%s\"%s\"", i == 0 ? "" : outcomes[i + 1] ? ", " : " or ", outcomes[i]);
    return capture_end(&list);
}

static json_t *read_failures(const struct json_document *document, const char *format,
                             const char *const *outcomes)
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
        if (!is_any_outcome(outcome, outcomes)) {
            char *list = list_of(outcomes);
            complain("%s:%zu: the outcome of %s must be %s", document->path,
                     json_document_line(document, failures, index), name, list);
            free(list);
            return NULL;
        }
        index++;
    }
    return json_incref(failures);
}

json_t *known_failures_parse(const char *format, const char *const *outcomes, const char *path,
                             struct dbgcheck_text text)
{
    struct json_document document;
    json_t *known = json_document_parse(&document, path, text, KIND, KNOWN_FAILURES_VERSION)
                        ? read_failures(&document, format, outcomes)
                        : NULL;
    json_document_free(&document);
    return known;
}

static void add_stale(struct known_failures *known, const char *name, const char *reason)
{
    json_array_append_new(known->stale, json_pack("{s:s, s:s}", "file", name, "reason", reason));
}

void known_failures_prune(struct known_failures *known, const json_t *cases,
                          bool (*is_made_on_demand)(const char *name))
{
    const char *name;
    json_t *outcome;
    void *next;
    json_object_foreach_safe(known->entries, next, name, outcome)
    {
        if (!json_object_get(cases, name) && !is_made_on_demand(name)) {
            add_stale(known, name, "is no longer a case");
            json_object_del(known->entries, name);
        }
    }
}

bool known_failures_has(const struct known_failures *known, const char *name, const char *outcome)
{
    return is_outcome(json_object_get(known->entries, name), outcome);
}

bool known_failures_settle(struct known_failures *known, const char *name, const char *failure)
{
    if (known->rewriting && failure)
        json_object_set_new(known->entries, name, json_string(failure));
    else if (known->rewriting)
        json_object_del(known->entries, name);
    if (failure && known_failures_has(known, name, failure))
        return true;
    if (json_object_get(known->entries, name))
        add_stale(known, name, failure ? "now fails in another way" : "now passes");
    return false;
}

void known_failures_print_stale(FILE *out, const struct known_failures *known)
{
    for (size_t i = 0; i < json_array_size(known->stale); i++) {
        const json_t *entry = json_array_get(known->stale, i);
        fputs("stale known failure: ", out);
        print_escaped(out, text_of_string(json_string_value(json_object_get(entry, "file"))));
        fprintf(out, " %s\n", json_string_value(json_object_get(entry, "reason")));
    }
}

void known_failures_write(FILE *out, json_t *entries, const char *format)
{
    fprintf(out, "{\"version\": %d, \"format\": \"%s\", \"failures\": ", KNOWN_FAILURES_VERSION,
            format);
    json_dumpf(entries, out, JSON_INDENT(2) | JSON_SORT_KEYS);
    fputs("}\n", out);
}

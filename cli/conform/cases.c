#include "cli/conform/cases.h"

#include <fnmatch.h>

enum {
    MANIFEST_VERSION = 1
};

bool case_rests_on_decision(const struct conform_case *entry)
{
    return strcmp(entry->basis, dbgcheck_basis_name(DBGCHECK_BASIS_DECISION)) == 0;
}

static bool is_string_list(const json_t *list)
{
    for (size_t i = 0; i < json_array_size(list); i++) {
        if (!json_is_string(json_array_get(list, i)))
            return false;
    }
    return !list || json_is_array(list);
}

const char *cases_add(struct cases *cases, json_t *entry)
{
    struct conform_case added = {.basis = "spec", .description = ""};
    const char *verdict;
    if (json_unpack(entry, "{s:s, s:s}", "file", &added.name, "verdict", &verdict) != 0)
        return "a case needs a \"file\" and a \"verdict\"";
    added.valid = strcmp(verdict, "valid") == 0;
    if (!added.valid && strcmp(verdict, "invalid") != 0)
        return "\"verdict\" must be \"valid\" or \"invalid\"";
    added.group = verdict;
    if (json_unpack(entry, "{s?s, s?s, s?s}", "basis", &added.basis, "group", &added.group,
                    "description", &added.description) != 0)
        return "\"basis\", \"group\" and \"description\" must be strings";
    added.rules = json_object_get(entry, "rules");
    added.tags = json_object_get(entry, "tags");
    if (!is_string_list(added.rules) || !is_string_list(added.tags) ||
        !is_string_list(json_object_get(entry, "lookups")))
        return "\"rules\", \"tags\" and \"lookups\" must be arrays of strings";
    added.json = json_incref(entry);
    cases->list = array_grow(cases->list, cases->count, sizeof *cases->list);
    cases->list[cases->count++] = added;
    return NULL;
}

static bool read_manifest(struct cases *cases, const char *format,
                          const struct json_document *document)
{
    const char *stated = json_string_value(json_object_get(document->root, "format"));
    const json_t *list = json_object_get(document->root, "cases");
    if (stated && strcmp(stated, format) != 0) {
        complain("%s: these are %s cases, not %s", document->path, stated, format);
        return false;
    }
    if (!json_is_array(list)) {
        complain("%s:1: not a manifest: expected an object with \"cases\"", document->path);
        return false;
    }
    for (size_t i = 0; i < json_array_size(list); i++) {
        const char *fault = cases_add(cases, json_array_get(list, i));
        if (fault) {
            complain("%s:%zu: %s", document->path, json_document_line(document, list, i), fault);
            return false;
        }
    }
    return true;
}

bool cases_parse_manifest(struct cases *cases, const char *format, const char *path,
                          struct dbgcheck_text text)
{
    struct json_document document;
    bool parsed = json_document_load(&document, path, text, "manifest") &&
                  (!json_object_get(document.root, "version") ||
                   json_document_check_version(&document, "manifest", MANIFEST_VERSION)) &&
                  read_manifest(cases, format, &document);
    json_document_free(&document);
    return parsed;
}

static bool glob_matches(const char *glob, const char *text)
{
    return fnmatch(glob, text, 0) == 0;
}

static bool name_matches(const char *glob, const char *name)
{
    const char *dot = strrchr(name, '.');
    char *stem = string_format("%.*s", (int)(dot ? (size_t)(dot - name) : strlen(name)), name);
    bool matches = glob_matches(glob, name) || glob_matches(glob, stem);
    free(stem);
    return matches;
}

static bool list_matches(const char *glob, const json_t *list)
{
    for (size_t i = 0; i < json_array_size(list); i++) {
        if (glob_matches(glob, json_string_value(json_array_get(list, i))))
            return true;
    }
    return false;
}

bool string_list_has(const json_t *list, const char *string)
{
    size_t index = json_array_size(list);
    while (index > 0 && strcmp(json_string_value(json_array_get(list, index - 1)), string) != 0)
        index--;
    return index > 0;
}

const char *case_file_name(const struct conform_case *entry)
{
    const char *slash = strrchr(entry->name, '/');
    return slash ? slash + 1 : entry->name;
}

bool case_has_tag(const struct conform_case *entry, const char *glob)
{
    return list_matches(glob, entry->tags) || glob_matches(glob, entry->basis);
}

bool case_matches(const struct conform_case *entry, const char *glob)
{
    return list_matches(glob, entry->rules) || name_matches(glob, entry->name) ||
           name_matches(glob, case_file_name(entry)) || glob_matches(glob, entry->group);
}

void case_free(struct conform_case *entry)
{
    json_decref(entry->json);
    json_decref(entry->queries);
    free(entry->mutant.parent_path);
    free(entry->made_by);
    free(entry->detail);
    free(entry->cause);
    free(entry->rerun);
    free(entry->saved_as);
    free(entry->reduced.saved_as);
    free(entry->reduced.detail);
    free(entry->reduced.rerun);
}

void cases_free(struct cases *cases)
{
    for (size_t i = 0; i < cases->count; i++)
        case_free(&cases->list[i]);
    free(cases->list);
}

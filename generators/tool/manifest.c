/* Lays out corpus/FORMAT. The manifest has a line for each fact, so that its diffs can be read. */
#include "generators/core/label.h"
#include "generators/tool/tool.h"

#include <jansson.h>
#include <string.h>
#include <sys/stat.h>

enum {
    MANIFEST_VERSION = 1,
    MAX_LOOKUPS = 32, /* For each case; this keeps the corpus small. */
};

static json_t *finding_json(const struct dbgcheck_format *format, const struct specimen *specimen,
                            const struct expected_finding *finding)
{
    json_t *object =
        json_pack("{s:s, s:I}", "rule", finding->rule, "offset", (json_int_t)finding->offset);
    if (finding->compressed)
        json_object_set_new(object, "inner_offset",
                            json_integer((json_int_t)finding->inner_offset));
    if (format->is_text)
        json_object_set_new(object, "line",
                            json_integer((json_int_t)specimen_line_at(specimen, finding->offset)));
    return object;
}

static void add_to_sorted_set(json_t *set, const char *name)
{
    size_t index = 0;
    int order = 1;
    while (index < json_array_size(set) &&
           (order = strcmp(name, json_string_value(json_array_get(set, index)))) > 0)
        index++;
    if (order != 0)
        json_array_insert_new(set, index, json_string(name));
}

/* Of too many lines, evenly spaced ones are kept, with the first and the last. */
static json_t *lookups_json(const struct specimen *specimen)
{
    const struct buffer *lookups = &specimen->lookups;
    json_t *all = json_array();
    for (size_t start = 0, end = 0; end < lookups->size; end++) {
        if (lookups->data[end] == '\n') {
            json_array_append_new(all,
                                  json_stringn((const char *)lookups->data + start, end - start));
            start = end + 1;
        }
    }
    size_t count = json_array_size(all);
    if (count <= MAX_LOOKUPS || specimen->needs_every_lookup)
        return all;
    json_t *kept = json_array();
    for (size_t i = 0; i < MAX_LOOKUPS; i++)
        json_array_append(kept, json_array_get(all, i * (count - 1) / (MAX_LOOKUPS - 1)));
    json_decref(all);
    return kept;
}

static json_t *tags_json(const char *tags)
{
    json_t *list = json_array();
    for (size_t length; (length = strcspn(tags, " ")); tags += length + (tags[length] == ' '))
        json_array_append_new(list, json_stringn(tags, length));
    return list;
}

/* Takes over value. */
static void print_member(FILE *out, const char *before, const char *key, json_t *value)
{
    fprintf(out, "%s\"%s\": ", before, key);
    if (json_dumpf(value, out, JSON_ENCODE_ANY) != 0)
        die("cannot write \"%s\" as JSON", key);
    json_decref(value);
}

/* The same for an array, with a line for each of several elements. */
static void print_list(FILE *out, const char *key, json_t *list)
{
    fprintf(out, ",\n \"%s\": [", key);
    for (size_t i = 0; i < json_array_size(list); i++) {
        fputs(i > 0 ? ",\n  " : json_array_size(list) > 1 ? "\n  " : "", out);
        json_dumpf(json_array_get(list, i), out, JSON_ENCODE_ANY);
    }
    putc(']', out);
    json_decref(list);
}

static void print_findings(FILE *out, const struct dbgcheck_format *format,
                           const struct specimen *specimen)
{
    json_t *rules = json_array();
    json_t *findings = json_array();
    const struct expected_finding *finding;
    for (size_t i = 0; (finding = specimen_finding_at(specimen, i)); i++) {
        add_to_sorted_set(rules, finding->rule);
        json_array_append_new(findings, finding_json(format, specimen, finding));
    }
    print_member(out, ", ", "rules", rules);
    print_list(out, "findings", findings);
}

static void write_case(FILE *out, const char *folder, const struct dbgcheck_format *format,
                       const struct corpus_case *entry)
{
    const struct specimen *specimen = &entry->specimen;
    struct label label = specimen_label(specimen);
    const char *verdict = label.valid ? "valid" : "invalid";
    char name[PATH_SIZE];
    int length = snprintf(name, sizeof name, "%s/%s%s", verdict, entry->name, specimen->extension);
    write_file(folder, name, &specimen->file);
    print_member(out, "{", "file", json_string(name));
    if (specimen->has_executable) {
        name[(size_t)length - strlen(format->executable_suffix)] = '\0';
        write_file(folder, name, &specimen->executable);
        print_member(out, ", ", "executable", json_string(name));
    }
    print_member(out, ",\n ", "description", json_string(entry->description));
    if (entry->sample)
        print_member(out, ",\n ", "origin",
                     json_sprintf("tests/samples/%s/%s", format->name, entry->sample));
    print_member(out, ",\n ", "verdict", json_string(verdict));
    print_member(out, ", ", "basis", json_string(dbgcheck_basis_name(entry->basis)));
    print_member(out, ", ", "group", json_string(label.group));
    if (*specimen->tags)
        print_member(out, ", ", "tags", tags_json(specimen->tags));
    print_findings(out, format, specimen);
    if (label.valid)
        print_list(out, "lookups", lookups_json(specimen));
    putc('}', out);
}

static void make_folder(const char *parent, const char *name)
{
    char path[PATH_SIZE];
    snprintf(path, sizeof path, "%s/%s", parent, name);
    if (mkdir(path, 0777) != 0)
        die("cannot create %s", path);
}

void write_corpus(const char *folder, const struct dbgcheck_format *format,
                  const struct corpus *corpus)
{
    make_folder(folder, "valid");
    make_folder(folder, "invalid");
    FILE *out = create_file(folder, "manifest.json");
    fprintf(out, "{\"version\": %d, \"format\": \"%s\", \"cases\": [\n", MANIFEST_VERSION,
            format->name);
    for (const struct corpus_case *entry = corpus->first; entry; entry = entry->next) {
        write_case(out, folder, format, entry);
        fputs(entry->next ? ",\n" : "\n", out);
    }
    fputs("]}\n", out);
    close_file(out);
}

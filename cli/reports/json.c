/* The JSON report. Its keys are public and permanent. */
#include "cli/reports/report.h"

enum {
    REPORT_VERSION = 1
};

static void set_number(json_t *object, const char *key, uint64_t number)
{
    json_object_set_new_nocheck(object, key,
                                json_integer(number < INT64_MAX ? (json_int_t)number : INT64_MAX));
}

static json_t *counts_json(const uint64_t *counts)
{
    json_t *object = json_object();
    for (int level = LEVEL_ERROR; level >= LEVEL_NOTE; level--)
        set_number(object, level_name((enum level)level), counts[level]);
    return object;
}

static json_t *compared_json(const struct compared *compared)
{
    json_t *object = json_object();
    set_number(object, "code", compared->code);
    set_number(object, "dwarf", compared->dwarf);
    set_number(object, "sources", compared->sources);
    set_number(object, "sources_read", compared->sources_read);
    set_number(object, "sources_missing", compared->sources_missing);
    return object;
}

static void add_details(json_t *object, const struct dbgcheck_finding *finding)
{
    if (*finding->cause)
        json_object_set_new(object, "cause", json_escaped(text_of_string(finding->cause)));
    json_object_set_new(object, "fix", json_string(finding->rule->fix));
    if (finding->extent > 0)
        set_number(object, "extent", finding->extent);
    if (finding->group > 0)
        set_number(object, "group", finding->group);
    if (!finding->source.path)
        return;
    json_t *source = json_pack("{s:o}", "path", json_escaped(text_of_string(finding->source.path)));
    set_number(source, "line", finding->source.line);
    set_number(source, "column", finding->source.column);
    json_object_set_new(object, "source", source);
}

static json_t *finding_json(const struct shown_finding *shown)
{
    const struct dbgcheck_finding *finding = &shown->finding;
    json_t *object =
        json_pack("{s:s, s:s}", "rule", finding->rule->id, "severity", level_name(shown->level));
    set_number(object, "offset", finding->offset);
    set_number(object, "length", finding->length);
    if (finding->line > 0) {
        set_number(object, "line", finding->line);
        set_number(object, "column", finding->column);
    }
    if (finding->compressed) {
        set_number(object, "inner_offset", finding->inner_offset);
        set_number(object, "inner_length", finding->inner_length);
    }
    json_object_set_new(object, "where", json_escaped(text_of_string(finding->where)));
    json_object_set_new(object, "message", json_escaped(text_of_string(finding->message)));
    json_object_set_new(object, "blocking", json_boolean(finding->blocking));
    add_details(object, finding);
    return object;
}

static json_t *rule_counts_json(const struct verdict *verdict)
{
    json_t *object = json_object();
    for (size_t i = 0; i < verdict->rule_count; i++) {
        const char *id = verdict->rules[i].rule->id;
        uint64_t at_other_level = (uint64_t)json_integer_value(json_object_get(object, id));
        set_number(object, id, at_other_level + verdict->rules[i].count);
    }
    return object;
}

json_t *verdict_json(const struct verdict *verdict)
{
    json_t *findings = json_array();
    for (size_t i = 0; i < verdict->finding_count; i++)
        json_array_append_new(findings, finding_json(&verdict->findings[i]));
    const uint64_t *counts = verdict->counts;
    uint64_t total = counts[LEVEL_ERROR] + counts[LEVEL_WARNING] + counts[LEVEL_NOTE];

    json_t *file = json_pack("{s:o, s:s?, s:s?, s:b, s:b, s:b}", "path",
                             json_escaped(text_of_string(verdict->path)), "format",
                             verdict->format ? verdict->format->name : NULL, "variant",
                             verdict->variant, "passed", verdict->passed, "complete",
                             verdict->complete, "has_debug_info", verdict->has_debug_info);
    if (verdict->problem)
        json_object_set_new(file, "error", json_escaped(text_of_string(verdict->problem)));
    set_number(file, "locations", verdict->locations);
    if (verdict->depth != DBGCHECK_DEPTH_DEFAULT)
        json_object_set_new(file, "compared", compared_json(&verdict->compared));
    json_object_set_new(file, "counts", counts_json(counts));
    json_object_set_new(file, "rule_counts", rule_counts_json(verdict));
    set_number(file, "allowed", counts[LEVEL_ALLOWED]);
    set_number(file, "baselined", verdict->baselined);
    set_number(file, "omitted", total - verdict->finding_count);
    json_object_set_new(file, "findings", findings);
    return file;
}

static json_t *skipped_json(const struct outcome *outcome)
{
    json_t *list = json_array();
    for (size_t i = 0; i < outcome->skipped_count; i++) {
        const struct skipped_path *skipped = &outcome->skipped[i];
        json_array_append_new(list, json_pack("{s:o, s:s}", "path",
                                              json_escaped(text_of_string(skipped->path)), "reason",
                                              skipped->reason));
    }
    return list;
}

void report_json(FILE *out, const struct outcome *outcome)
{
    struct totals totals = outcome_totals(outcome);
    json_t *files = json_array();
    for (size_t i = 0; i < outcome->verdict_count; i++)
        json_array_append_new(files, verdict_json(outcome->verdicts[i]));
    bool is_deep = outcome->depth != DBGCHECK_DEPTH_DEFAULT;
    json_print(out, json_pack("{s:i, s:b, s:s*, s:b, s:s*, s:o, s:o*, s:o, s:o, s:O*}", "version",
                              REPORT_VERSION, "passed", totals.status == STATUS_PASSED, "error",
                              outcome->problem, "strict", outcome->strict, "depth",
                              is_deep ? dbgcheck_depth_name(outcome->depth) : NULL, "counts",
                              counts_json(totals.counts), "compared",
                              is_deep ? compared_json(&totals.compared) : NULL, "files", files,
                              "skipped", skipped_json(outcome), "stale_baseline_entries",
                              outcome->stale_entries));
}

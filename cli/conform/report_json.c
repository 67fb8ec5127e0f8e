/* The JSON report of a conformance run. Its keys are public and permanent. */
#include "cli/conform/report.h"

static json_t *fraction_json(struct fraction fraction)
{
    return json_pack("{s:I, s:I}", "passed", (json_int_t)fraction.passed, "total",
                     (json_int_t)fraction.total);
}

static json_t *group_json(const struct group_score *group)
{
    return json_pack("{s:o, s:o}", "spec", fraction_json(group->spec), "decision",
                     fraction_json(group->decision));
}

static json_t *case_json(const struct conform_run *run, const struct conform_case *entry)
{
    char *generate = entry->is_random ? command_line_to_generate(run, entry) : NULL;
    json_t *object = json_pack(
        "{s:o, s:s, s:o, s:o, s:o, s:s, s:b, s:b, s:s*, s:o*, s:s*, s:s*}", "file",
        json_escaped_or_null(entry->name), "verdict", entry->valid ? "valid" : "invalid", "basis",
        json_escaped_or_null(entry->basis), "group", json_escaped_or_null(entry->group), "rules",
        entry->rules ? json_deep_copy(entry->rules) : json_array(), "outcome",
        case_outcome_names[entry->outcome], "passed", entry->passed, "known", entry->known,
        "detail", entry->detail, "saved_as", json_escaped_or_null(entry->saved_as), "made_by",
        generate, "reproduce", entry->rerun);
    free(generate);
    return object;
}

void conform_report_json(FILE *out, const void *context)
{
    const struct conform_run *run = context;
    struct score score = score_of(run);
    json_t *outcomes = json_object();
    for (int outcome = 0; outcome < CASE_OUTCOME_COUNT; outcome++)
        json_object_set_new(outcomes, case_outcome_names[outcome],
                            json_integer((json_int_t)score.outcomes[outcome]));
    json_t *groups = json_object();
    for (size_t i = 0; i < score.group_count; i++)
        json_object_set_new(groups, score.groups[i].name, group_json(&score.groups[i]));
    json_t *cases = json_array();
    for (size_t i = 0; i < run->cases.count; i++)
        json_array_append_new(cases, case_json(run, &run->cases.list[i]));

    json_t *summary = json_pack("{s:b, s:b, s:o, s:o, s:o}", "lookups", run->lookups,
                                "non_validating", run->non_validating, "score",
                                group_json(&score.all), "groups", groups, "outcomes", outcomes);
    suite_print_json(out, &run->suite, summary, cases);
    free(score.groups);
}

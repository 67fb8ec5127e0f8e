/* The JSON report of a conformance run. Its keys are public and permanent. */
#include "cli/conform/causes.h"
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

static json_t *verdicts_json(const struct group_score *group)
{
    return json_pack("{s:o, s:o}", "valid", fraction_json(group->valid), "invalid",
                     fraction_json(group->invalid));
}

static json_t *by_name(const struct group_scores *groups,
                       json_t *(*json_of)(const struct group_score *group))
{
    json_t *object = json_object();
    for (size_t i = 0; i < groups->count; i++)
        json_object_set_new(object, groups->list[i].name, json_of(&groups->list[i]));
    return object;
}

static json_t *list_or_empty(const json_t *list)
{
    return list ? json_deep_copy(list) : json_array();
}

static json_t *reduced_json(const struct reduced_case *reduced)
{
    if (!reduced->saved_as)
        return NULL;
    return json_pack("{s:o, s:I, s:b, s:s, s:s}", "saved_as",
                     json_escaped_or_null(reduced->saved_as), "size", (json_int_t)reduced->size,
                     "finished", !reduced->is_unfinished, "detail", reduced->detail, "reproduce",
                     reduced->rerun);
}

static json_t *case_json(const struct conform_case *entry)
{
    return json_pack(
        "{s:o, s:s, s:o, s:o, s:o, s:o, s:s, s:b, s:b, s:s*, s:o*, s:s*, s:s*, s:o*, s:O*, s:o*}",
        "file", json_escaped_or_null(entry->name), "verdict", entry->valid ? "valid" : "invalid",
        "basis", json_escaped_or_null(entry->basis), "group", json_escaped_or_null(entry->group),
        "rules", list_or_empty(entry->rules), "tags", list_or_empty(entry->tags), "outcome",
        case_outcome_names[entry->outcome], "passed", entry->passed, "known", entry->known,
        "detail", entry->detail, "saved_as", json_escaped_or_null(entry->saved_as), "made_by",
        entry->made_by, "reproduce", entry->rerun, "size",
        entry->passed ? NULL : json_integer((json_int_t)entry->size), "queries", entry->queries,
        "reduced", reduced_json(&entry->reduced));
}

static json_t *causes_json(const struct cases *cases)
{
    struct causes causes = causes_of(cases);
    json_t *list = json_array();
    for (const struct cause *cause = causes.list; cause < causes.list + causes.count; cause++) {
        const struct conform_case *first = cause->cases[0];
        json_t *names = json_array();
        for (size_t i = 0; i < cause->count; i++)
            json_array_append_new(names, json_escaped_or_null(cause->cases[i]->name));
        json_array_append_new(list,
                              json_pack("{s:s, s:o, s:b, s:o, s:o}", "outcome",
                                        case_outcome_names[first->outcome], "cause",
                                        json_escaped_or_null(first->cause), "known", first->known,
                                        "tags", cause_tags(cause, cases), "cases", names));
    }
    causes_free(&causes);
    return list;
}

void conform_report_json(FILE *out, const void *context)
{
    const struct conform_run *run = context;
    struct score score = score_of(run);
    json_t *outcomes = json_object();
    for (int outcome = 0; outcome < CASE_OUTCOME_COUNT; outcome++)
        json_object_set_new(outcomes, case_outcome_names[outcome],
                            json_integer((json_int_t)score.outcomes[outcome]));
    json_t *cases = json_array();
    for (size_t i = 0; i < run->cases.count; i++)
        json_array_append_new(cases, case_json(&run->cases.list[i]));

    json_t *summary =
        json_pack("{s:b, s:b, s:o, s:o, s:b, s:o, s:o, s:o, s:o, s:o}", "lookups", run->lookups,
                  "non_validating", run->non_validating, "score", group_json(&score.all),
                  "verdicts", verdicts_json(&score.all), "rejects_nearly_all",
                  score.rejects_nearly_all, "groups", by_name(&score.groups, group_json), "bases",
                  by_name(&score.bases, verdicts_json), "tags", by_name(&score.tags, verdicts_json),
                  "outcomes", outcomes, "causes", causes_json(&run->cases));
    suite_print_json(out, &run->suite, summary, cases);
    score_free(&score);
}

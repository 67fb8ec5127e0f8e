#include "cli/conform/made_cases.h"
#include "cli/conform/reduce_failures.h"
#include "cli/conform/report.h"
#include "cli/suite/locate.h"
#include "cli/suite/selection.h"
#include "cli/support/input.h"
#include "cli/support/print.h"

#define MANIFEST_NAME "manifest.json"

enum {
    MAX_MADE_CASES = 1000000,
    DEFAULT_REDUCE_TIME = 10000,
};

static bool load_cases(struct conform_run *run, const struct arguments *arguments)
{
    const char *format = run->suite.format->name;
    uint64_t count = 0;
    uint64_t mutants = 0;
    uint64_t seed = 0;
    if (!argument_number(arguments, "random", 0, MAX_MADE_CASES, &count) ||
        !argument_number(arguments, "mutants", 0, MAX_MADE_CASES, &mutants) ||
        !argument_number(arguments, "seed", 0, UINT64_MAX, &seed))
        return false;
    run->folder = locate_in_corpus(argument_value(arguments, "corpus"), format, MANIFEST_NAME);
    if (!run->folder)
        return false;
    char *manifest = string_format("%s/" MANIFEST_NAME, run->folder);
    struct input input;
    bool loaded = input_open_settings(&input, manifest) &&
                  cases_parse_manifest(&run->cases, format, manifest, input.content) &&
                  suite_spares(&run->suite, manifest);
    input_close(&input);
    free(manifest);
    if (loaded)
        cases_add_random(&run->cases, generator_find(format), seed, count);
    return loaded && cases_add_mutants(run, seed, mutants);
}

static bool load_known_failures(struct conform_run *run)
{
    if (!suite_load_known_failures(&run->suite, case_outcome_names))
        return false;
    json_t *names = json_object();
    for (size_t i = 0; i < run->cases.count; i++)
        json_object_set_new(names, run->cases.list[i].name, json_true());
    known_failures_prune(&run->suite.known, names, is_made_case_name);
    json_decref(names);
    return true;
}

static bool matches(const void *list, size_t index, const char *glob)
{
    return case_matches((const struct conform_case *)list + index, glob);
}

static bool check_tags(const struct cases *cases, const struct arguments *arguments)
{
    const struct given_option *option;
    for (size_t i = 0; (option = argument_next(arguments, "tag", &i));) {
        size_t index = 0;
        while (index < cases->count && !case_has_tag(&cases->list[index], option->value))
            index++;
        if (index == cases->count)
            return option_error(option,
                                "'%s' matches no case's tag; a run without --tag lists them",
                                option->value);
    }
    return true;
}

static bool has_wanted_tags(const struct conform_case *entry, const struct arguments *arguments)
{
    const struct given_option *option;
    bool wanted = true;
    for (size_t i = 0; (option = argument_next(arguments, "tag", &i));)
        wanted = wanted && case_has_tag(entry, option->value);
    for (size_t i = 0; (option = argument_next(arguments, "skip-tag", &i));)
        wanted = wanted && !case_has_tag(entry, option->value);
    return wanted;
}

static bool select_cases(struct conform_run *run, const struct arguments *arguments)
{
    struct cases *cases = &run->cases;
    struct selection selection = {arguments, cases->count, matches, cases->list,
                                  "case's name, group or rule"};
    if (!selection_check(&selection) || !check_tags(cases, arguments))
        return false;
    bool spec_only = argument_flag(arguments, "spec-only");
    size_t kept = 0;
    for (size_t i = 0; i < cases->count; i++) {
        if (selection_takes(&selection, i) && has_wanted_tags(&cases->list[i], arguments) &&
            !(spec_only && case_rests_on_decision(&cases->list[i])))
            cases->list[kept++] = cases->list[i];
        else
            case_free(&cases->list[i]);
    }
    run->suite.left_out = cases->count - kept;
    cases->count = kept;
    if (kept == 0)
        complain(run->suite.left_out > 0 ? "every case was left out"
                                         : "the manifest lists no case");
    return kept > 0;
}

static void warn_of_missing_lookups(const struct conform_run *run)
{
    size_t missing = 0;
    for (size_t i = 0; run->lookups && i < run->cases.count; i++) {
        const struct conform_case *entry = &run->cases.list[i];
        missing += entry->valid && entry->origin == CASE_CORPUS &&
                   json_array_size(json_object_get(entry->json, "lookups")) == 0;
    }
    if (missing > 0)
        complain("the manifest has no \"lookups\" for %s, so only the verdict counts there",
                 COUNTED(missing, "valid case"));
}

/* Known failures are not reduced, so they must be told apart before they are settled. */
static void reduce_new_failures(struct conform_run *run)
{
    for (size_t i = 0; i < run->cases.count; i++) {
        struct conform_case *entry = &run->cases.list[i];
        entry->known = !entry->passed && (run->suite.new_known_path ||
                                          known_failures_has(&run->suite.known, entry->name,
                                                             case_outcome_names[entry->outcome]));
    }
    reduce_failures(run);
}

static void settle_cases(void *context)
{
    struct conform_run *run = context;
    for (size_t i = 0; i < run->cases.count; i++) {
        struct conform_case *entry = &run->cases.list[i];
        /* A run without lookups cannot tell whether the answers are still wrong. */
        if (entry->passed && !run->lookups &&
            known_failures_has(&run->suite.known, entry->name,
                               case_outcome_names[CASE_WRONG_ANSWER]))
            continue;
        entry->known = suite_settle(&run->suite, entry->name,
                                    entry->passed ? NULL : case_outcome_names[entry->outcome]);
    }
}

static enum exit_status run_conform(struct arguments *arguments)
{
    static const struct conclusion conclusion = {
        settle_cases,
        {conform_report_text, conform_report_json, conform_report_junit},
    };
    struct conform_run run = {
        .lookups = argument_flag(arguments, "lookups"),
        .non_validating = argument_flag(arguments, "non-validating"),
        .reduce_time = DEFAULT_REDUCE_TIME,
    };
    enum exit_status status = STATUS_TROUBLE;
    if (suite_open(&run.suite, arguments, "reader", READER_TIMEOUT) &&
        argument_seconds(arguments, "reduce-time", &run.reduce_time) &&
        load_cases(&run, arguments) && load_known_failures(&run) && select_cases(&run, arguments)) {
        warn_of_missing_lookups(&run);
        if (conform_run_cases(&run)) {
            if (!argument_flag(arguments, "no-reduce"))
                reduce_new_failures(&run);
            status = suite_conclude(&run.suite, &conclusion, &run);
        }
    }
    cases_free(&run.cases);
    free(run.folder);
    suite_close(&run.suite);
    return status;
}

static const struct option_spec options[] = {
    {"format", "F", "the format that the reader reads", 0},
    {"lookups", NULL, "send each valid case's queries to stdin, and compare the answers", 0},
    {"non-validating", NULL, "the reader need only survive invalid cases, not reject them", 0},
    {"spec-only", NULL, "leave out the cases that rest on a decision of ours", 0},
    {"only", "GLOB", "run the cases whose name, group or rule matches; may be repeated", 0},
    {"skip", "GLOB", "leave out the cases that match; may be repeated", 0},
    {"tag", "GLOB", "run the cases with such a tag or basis; if repeated, with all of them", 0},
    {"skip-tag", "GLOB", "leave out the cases with such a tag or basis; may be repeated", 0},
    {"random", "N", "add N generated cases, valid and broken", 0},
    {"mutants", "N", "add N changed copies of cases, with dbgcheck's verdicts and answers", 0},
    {"seed", "N", "where the generated cases and the mutants start (default 0)", 0},
    {"save", "DIR", "where files that show a failure are kept (default dbgcheck-failures)", 0},
    {"reduce-time", "SECONDS", "spend at most this long on shrinking failures (default 10)", 0},
    {"no-reduce", NULL, "do not shrink failures", 0},
    {"timeout", "SECONDS", "a case that takes longer is a hang (default 5)", 0},
    {0},
};

const struct command conform_command = {
    .name = "conform",
    .summary = "score another program's reader against the conformance suite",
    .usage = "conform --format F [OPTION...] -- COMMAND [ARG...]",
    .description = "Runs COMMAND once for each case, without a shell, with the case's path in "
                   "place of {} or else as the last argument. Status 0 means accepted and 1 "
                   "rejected; any other status or a signal is a crash, and a time-out is a hang. "
                   "With --lookups, stdout must be what 'dbgcheck lookup' would print.",
    .examples = "  dbgcheck conform --format phobos -- luac5.2 -p\n"
                "  dbgcheck conform --format sdf --lookups --mutants 500 -- ./my-reader {}\n"
                "  dbgcheck conform --format sdf --write-known-failures known.json -- ./my-reader\n"
                "  dbgcheck conform --format sdf --known-failures known.json -- ./my-reader\n",
    .options = {options, suite_options},
    .runs_a_program = true,
    .run = run_conform,
};

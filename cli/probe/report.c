/* The reports of a finished run. The keys of the JSON one are public and permanent. */
#include "cli/probe/probe.h"
#include "cli/suite/quote.h"
#include "cli/support/print.h"

struct tally {
    size_t passed;
    size_t judged; /* Cases. */
    size_t programs;
    size_t unsupported;
    size_t without_code; /* Programs whose output gave no code to compare. */
    size_t locations;    /* That were followed through a layout. */
};

static struct tally tally_of(const struct probe *probe)
{
    struct tally tally = {0};
    for (size_t i = 0; i < probe->case_count; i++) {
        const struct trial *trial = &probe->cases[i].trial;
        const struct build *plain = &probe->plain[trial->program];
        if (trial->outcome == PROBE_UNSUPPORTED) {
            tally.unsupported++;
            continue;
        }
        tally.judged++;
        tally.passed += trial->outcome == PROBE_PASSED;
        if (!layout_is_plain(trial->layout) &&
            (trial->outcome == PROBE_PASSED || trial->outcome == PROBE_WRONG_LOCATION))
            tally.locations += plain->product.own_rows;
        if (i == 0 || probe->cases[i - 1].trial.program != trial->program) {
            tally.programs++;
            tally.without_code += plain->pages && plain->product.piece_count == 0;
        }
    }
    return tally;
}

static const char *outcome_name(enum probe_outcome outcome)
{
    return outcome < PROBE_PASSED    ? probe_failure_names[outcome]
           : outcome == PROBE_PASSED ? "passed"
                                     : "unsupported";
}

static bool is_known(const struct probe *probe, const struct cause *cause)
{
    for (size_t i = 0; i < cause->case_count; i++) {
        if (!probe->cases[cause->cases[i]].known)
            return false;
    }
    return true;
}

static void print_example(FILE *out, const struct probe *probe, const struct cause *cause,
                          const char *indent)
{
    print_labelled(out, indent, "cause", cause->known_bug);
    print_labelled(out, indent, "example", probe->cases[cause->example].name);
    print_indented(out, indent, cause->detail);
    print_labelled(out, indent, "saved as", cause->saved_as);
    print_labelled(out, indent, "compile", cause->compile);
    print_labelled(out, indent, "reproduce", cause->reproduce);
}

/* Beside known failures of the same cause, the new ones must be named. */
static void print_cases(FILE *out, const struct probe *probe, const struct cause *cause)
{
    bool has_known = false;
    for (size_t i = 0; i < cause->case_count; i++)
        has_known = has_known || probe->cases[cause->cases[i]].known;
    for (size_t i = 0; i < cause->case_count; i++) {
        const struct probe_case *entry = &probe->cases[cause->cases[i]];
        if (probe->suite.verbose || (has_known && !entry->known))
            print_labelled(out, "  ", entry->known ? "known case" : "case", entry->name);
    }
}

static void print_cause(FILE *out, const struct probe *probe, const struct cause *cause)
{
    char *name = cause_name(cause);
    char *title = cause_title(cause);
    fprintf(out, "%s: %s%s (%s) [%s]\n", name, is_known(probe, cause) ? "known failure: " : "",
            title, COUNTED(cause->case_count, "case"), outcome_name(cause->outcome));
    print_example(out, probe, cause, "  ");
    print_cases(out, probe, cause);
    putc('\n', out);
    free(title);
    free(name);
}

void probe_report_text(FILE *out, const void *context)
{
    const struct probe *probe = context;
    const struct suite *suite = &probe->suite;
    for (size_t i = 0; i < probe->cause_count; i++) {
        if (suite->verbose || !is_known(probe, &probe->causes[i]))
            print_cause(out, probe, &probe->causes[i]);
    }
    for (size_t i = 0; i < probe->case_count; i++) {
        const struct trial *trial = &probe->cases[i].trial;
        if (trial->outcome != PROBE_UNSUPPORTED)
            continue;
        print_labelled(out, "", "unsupported", probe->programs.list[trial->program].name);
        print_indented(out, "  ", suite->verbose ? trial->faults->detail : "");
    }
    known_failures_print_stale(out, &suite->known);
    struct tally tally = tally_of(probe);
    if (tally.without_code > 0)
        fprintf(out, "the code of %s was not compared: there was no executable\n",
                COUNTED(tally.without_code, "program"));
    fprintf(out, "%s: %zu of %s as expected (%s, %s, %s followed)",
            suite->new_failures == 0 ? "passed" : "failed", tally.passed,
            COUNTED(tally.judged, "case"), suite->format->name, COUNTED(tally.programs, "program"),
            COUNTED(tally.locations, "location"));
    if (probe->cause_count > 0)
        fprintf(out, "; %s", COUNTED(probe->cause_count, "cause"));
    if (tally.unsupported > 0)
        fprintf(out, "; %zu unsupported", tally.unsupported);
    suite_print_tally(out, suite);
}

static json_t *cause_json(const struct probe *probe, const struct cause *cause)
{
    json_t *cases = json_array();
    for (size_t i = 0; i < cause->case_count; i++)
        json_array_append_new(cases, json_string(probe->cases[cause->cases[i]].name));
    char *name = cause_name(cause);
    char *title = cause_title(cause);
    json_t *object =
        json_pack("{s:s, s:s, s:s, s:s*, s:s*, s:b, s:s, s:s, s:o, s:s, s:s, s:o}", "name", name,
                  "outcome", outcome_name(cause->outcome), "summary", title, "known_bug",
                  cause->known_bug, "rule", cause->fault->rule ? cause->fault->rule->id : NULL,
                  "known", is_known(probe, cause), "example", probe->cases[cause->example].name,
                  "detail", cause->detail, "saved_as", json_escaped_or_null(cause->saved_as),
                  "compile", cause->compile, "reproduce", cause->reproduce, "cases", cases);
    free(title);
    free(name);
    return object;
}

static json_t *case_json(const struct probe *probe, const struct probe_case *entry)
{
    const struct trial *trial = &entry->trial;
    char *layout = layout_name(trial->layout);
    json_t *object = json_pack("{s:s, s:s, s:s, s:s, s:b, s:b, s:o*, s:s*}", "name", entry->name,
                               "program", probe->programs.list[trial->program].name, "layout",
                               layout, "outcome", outcome_name(trial->outcome), "passed",
                               !trial_failed(trial), "known", entry->known, "cause",
                               trial_failed(trial) ? json_integer((json_int_t)entry->cause) : NULL,
                               "detail", trial->fault_count > 0 ? trial->faults->detail : NULL);
    free(layout);
    return object;
}

void probe_report_json(FILE *out, const void *context)
{
    const struct probe *probe = context;
    json_t *causes = json_array();
    for (size_t i = 0; i < probe->cause_count; i++)
        json_array_append_new(causes, cause_json(probe, &probe->causes[i]));
    json_t *cases = json_array();
    for (size_t i = 0; i < probe->case_count; i++)
        json_array_append_new(cases, case_json(probe, &probe->cases[i]));
    struct tally tally = tally_of(probe);
    json_t *summary = json_pack(
        "{s:I, s:I, s:I, s:I, s:I, s:o}", "programs", (json_int_t)tally.programs, "unsupported",
        (json_int_t)tally.unsupported, "without_code", (json_int_t)tally.without_code, "locations",
        (json_int_t)tally.locations, "runs", (json_int_t)probe->runs, "causes", causes);
    suite_print_json(out, &probe->suite, summary, cases);
}

static void add_junit_case(struct junit *junit, const struct probe *probe,
                           const struct probe_case *entry)
{
    const struct trial *trial = &entry->trial;
    const struct cause *cause = trial_failed(trial) ? &probe->causes[entry->cause] : NULL;
    struct capture detail;
    FILE *out = capture_begin(&detail);
    fputs(trial->fault_count > 0 ? trial->faults->detail : "", out);
    if (cause) {
        fputs("the smallest failure of this cause:\n", out);
        print_example(out, probe, cause, "  ");
    }
    char *classname = string_format("probe.%s.%s", probe->suite.format->name,
                                    probe->programs.list[trial->program].language->name);
    char *message = cause ? cause_title(cause) : string_copy(outcome_name(trial->outcome));
    bool broke_down = trial->outcome == PROBE_CRASH || trial->outcome == PROBE_HANG;
    struct junit_case test = {
        .classname = classname,
        .name = entry->name,
        .seconds = trial->seconds,
        .result = cause                            ? (broke_down ? JUNIT_ERROR : JUNIT_FAILURE)
                  : trial->outcome == PROBE_PASSED ? JUNIT_PASSED
                                                   : JUNIT_SKIPPED,
        .message = message,
        .detail = capture_end(&detail),
    };
    suite_add_junit_case(junit, test, entry->known);
    free(message);
    free(classname);
    free(detail.text);
}

void probe_report_junit(FILE *out, const void *context)
{
    const struct probe *probe = context;
    struct junit junit;
    junit_begin(&junit);
    for (size_t i = 0; i < probe->case_count; i++)
        add_junit_case(&junit, probe, &probe->cases[i]);
    junit_end(&junit, out, "dbgcheck probe");
}

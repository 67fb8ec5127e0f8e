/* How faults are folded by cause, with a judge that applies only the shared rules. */
#include "generators/core/random.h"
#include "sources/compare.h"
#include "tests/support/testing.h"

enum {
    LINES = 300,
    SEEDS = 60,
};

struct trial {
    struct session session;
    struct sources sources;
    struct buffer text;
    struct claim claims[LINES];
    size_t count;
    unsigned reads;
};

static void read_source(void *context, struct dbgcheck_text name, struct dbgcheck_source *source)
{
    struct trial *trial = context;
    trial->reads++;
    if (name.data[name.size - 3] == 'a')
        source->text = text_of(trial->text.data, trial->text.size);
}

static struct source *find(struct trial *trial, const char *name)
{
    return sources_find(&trial->sources, text_of(NULL, 0), text_of(name, strlen(name)), NULL);
}

/* A source of statements at any indentation and of comments, with a right claim for each. */
static void begin(struct trial *trial, uint64_t seed)
{
    *trial = (struct trial){
        .session = {.format = &input_format,
                    .options = {.reallocate = memory_default_reallocate,
                                .findings_per_rule = LINES,
                                .read_source = read_source,
                                .deep_context = trial}},
        .sources.session = &trial->session,
    };
    assert_true(report_open(&trial->session));
    struct random random = {seed};
    for (uint64_t line = 1; line <= LINES; line++) {
        int indent = (int)random_below(&random, 24);
        bool has_code = random_percent(&random, 70);
        buffer_printf(&trial->text, "%*s%s\n", indent, "", has_code ? "statement" : "// remark");
        if (has_code)
            trial->claims[trial->count++] =
                (struct claim){.line = line, .column = (uint64_t)indent + 1};
    }
    for (size_t i = 0; i < trial->count; i++)
        trial->claims[i].source = find(trial, i % 2 ? "a.c" : "./a.c");
}

static void state_claims(void *context, struct comparison *comparison)
{
    const struct trial *trial = context;
    for (size_t i = 0; i < trial->count; i++)
        comparison_add(comparison, &trial->claims[i]);
}

static bool finds_fault(void *context, const struct claim *claim, struct fault *fault)
{
    (void)context;
    return source_breaks_line(claim, fault) || source_breaks_blank(claim, false, fault) ||
           source_breaks_column(claim, false, fault) || source_breaks_token(claim, fault);
}

static struct blame blame(void *context, const struct claim *claim, size_t rule)
{
    (void)context, (void)claim, (void)rule;
    return (struct blame){0};
}

/* Gives the number of findings. */
static size_t compare(struct trial *trial)
{
    sources_compare(&trial->sources,
                    &(struct judge){trial, state_claims, finds_fault, blame, NULL});
    return trial->session.report.finding_count;
}

static const struct dbgcheck_finding *finding_at(const struct trial *trial, size_t index)
{
    return &trial->session.report.findings[index].finding;
}

static void end(struct trial *trial)
{
    memory_free_all(&trial->session);
    buffer_free(&trial->text);
}

static void assert_one_cause(struct trial *trial, const char *cause)
{
    size_t count = compare(trial);
    assert_in_range(count, 1, 4);
    for (size_t i = 0; i < count; i++) {
        assert_int_equal(finding_at(trial, i)->group, 1);
        assert_contains(finding_at(trial, i)->cause, cause);
    }
    end(trial);
}

static void right_claims_are_clean_and_each_name_is_asked_for_once(void **state)
{
    (void)state;
    struct trial trial;
    begin(&trial, 1);
    assert_int_equal(compare(&trial), 0);
    assert_int_equal(trial.reads, 2);
    assert_int_equal(trial.session.summary.sources_read, 1);
    assert_int_equal(trial.session.summary.compared_with_sources, trial.count);
    end(&trial);
}

static void a_shift_of_later_lines_is_measured(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        struct trial trial;
        begin(&trial, seed);
        int64_t by = (int64_t)(seed / 2 + 1) * (seed % 2 ? 1 : -1);
        for (size_t i = 40 + seed; i < trial.count; i++)
            trial.claims[i].line += (uint64_t)by;
        assert_one_cause(
            &trial, WHERE("lines are %" PRIu64 " too %s", seed / 2 + 1, by > 0 ? "high" : "low"));
    }
}

static void shifts_of_columns_and_in_steps_are_told_apart(void **state)
{
    (void)state;
    struct trial trial;
    begin(&trial, 2);
    for (size_t i = 0; i < trial.count; i++)
        trial.claims[i].column += 3;
    assert_one_cause(&trial, "columns are 3 too high:");
    begin(&trial, 3);
    for (size_t i = 0; i < trial.count; i++)
        trial.claims[i].line -= i / 50;
    assert_one_cause(&trial, "lines are 1 too low, and later by other amounts");
}

static void another_text_is_called_stale(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        struct trial trial;
        begin(&trial, seed);
        struct random random = {~seed};
        for (size_t i = 0; i < trial.count; i++)
            trial.claims[i].column = random_between(&random, 1, 24);
        assert_one_cause(&trial, "has changed since the build");
    }
}

static void faults_far_apart_stay_findings_of_their_own(void **state)
{
    (void)state;
    struct trial trial;
    begin(&trial, 4);
    trial.claims[10].column++;
    trial.claims[11] = trial.claims[10];
    trial.claims[150].column++;
    assert_int_equal(compare(&trial), 2);
    const struct dbgcheck_finding *first = finding_at(&trial, 0);
    assert_string_equal(first->rule->id, "source.token");
    assert_contains(first->message,
                    WHERE("inside 'statement', expected its start at column %" PRIu64,
                          trial.claims[10].column - 1));
    assert_int_equal(first->extent, 2);
    assert_int_equal(first->group, 0);
    assert_int_equal(first->source.line, trial.claims[10].line);
    assert_int_equal(finding_at(&trial, 1)->extent, 1);
    end(&trial);
}

static void a_missing_source_is_said_once_and_not_counted_as_compared(void **state)
{
    (void)state;
    struct trial trial;
    begin(&trial, 5);
    for (size_t i = 0; i < 20; i++)
        trial.claims[i].source = find(&trial, "b.c");
    assert_int_equal(compare(&trial), 1);
    assert_contains(finding_at(&trial, 0)->message, "20 locations were not compared");
    assert_int_equal(trial.session.summary.compared_with_sources, trial.count - 20);
    end(&trial);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(right_claims_are_clean_and_each_name_is_asked_for_once),
        cmocka_unit_test(a_shift_of_later_lines_is_measured),
        cmocka_unit_test(shifts_of_columns_and_in_steps_are_told_apart),
        cmocka_unit_test(another_text_is_called_stale),
        cmocka_unit_test(faults_far_apart_stay_findings_of_their_own),
        cmocka_unit_test(a_missing_source_is_said_once_and_not_counted_as_compared),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* Seeded properties that hold each generator and its format's validator against each other.
 * DBGCHECK_FORMAT narrows the run to one format; DBGCHECK_EFFORT multiplies the number of seeds. */
#include "cli/support/number.h"
#include "cli/support/print.h"
#include "generators/core/generator.h"
#include "generators/core/label.h"
#include "tests/support/testing.h"

enum {
    VALID_SEEDS = 150,
    SEEDS_PER_RULE = 10,
    SEEDS_PER_SHAPE = 4,
    MEDIUM_SIZE = 40 << 10,
    LARGE_SIZE = 1 << 20,
    SIZE_TOLERANCE_PERCENT = 10,
    MAX_FAILURES_SHOWN = 25,
};

/* These compare a file with the executable beside it. */
static const char *const two_file_rules[] = {"onramp.exe.short", "onramp.exe.long",
                                             "onramp.exe.mismatch", "onramp.exe.empty",
                                             "onramp.exe.wrapper"};

/* One generated file, and what the validator makes of it. */
struct trial {
    const struct generator *generator;
    struct request request;
    struct specimen specimen;
    struct dbgcheck_result *result;
};

static uint64_t effort = 1;
static size_t failures;

/* Goes on after a failure, so that one run shows each rule that needs work. */
static PRINTF_LIKE(2, 3) bool reject(const struct trial *trial, const char *format, ...)
{
    if (failures++ >= MAX_FAILURES_SHOWN)
        return false;
    const struct request *request = &trial->request;
    printf("dbgcheck generate --format %s --seed %" PRIu64, trial->generator->format,
           request->seed);
    if (request->size > 0)
        printf(" --size %" PRIu64, request->size);
    if (request->shape)
        printf(" --shape %s", request->shape);
    if (request->break_rule)
        printf(" --break %s", request->break_rule);
    va_list arguments;
    va_start(arguments, format);
    char *message = string_vformat(format, arguments);
    va_end(arguments);
    printf("\n    %s\n", message);
    free(message);
    return false;
}

static void assert_no_failures(void)
{
    size_t count = failures;
    failures = 0;
    fflush(stdout);
    assert_int_equal(count, 0);
}

static struct trial trial_begin(const struct generator *generator, struct request request)
{
    struct trial trial = {.generator = generator, .request = request};
    const struct specimen *specimen = &trial.specimen;
    generator->generate(&request, &trial.specimen);
    assert_false(specimen_failed(specimen));
    struct dbgcheck_options options = {.size = sizeof options,
                                       .format = dbgcheck_format_find(generator->format),
                                       .findings_per_rule = 10000};
    if (specimen->has_executable) {
        options.executable = specimen->executable.data ? specimen->executable.data : (void *)"";
        options.executable_size = specimen->executable.size;
    }
    assert_int_equal(
        dbgcheck_check(specimen->file.data, specimen->file.size, &options, &trial.result),
        DBGCHECK_OK);
    return trial;
}

static void trial_end(struct trial *trial)
{
    dbgcheck_free(trial->result);
    specimen_free(&trial->specimen);
}

static bool is_declared(const struct specimen *specimen, const struct dbgcheck_finding *found)
{
    const struct expected_finding *expected;
    for (size_t i = 0; (expected = specimen_finding_at(specimen, i)); i++) {
        if (expected->offset == found->offset && expected->compressed == found->compressed &&
            (!found->compressed || expected->inner_offset == found->inner_offset) &&
            strcmp(expected->rule, found->rule->id) == 0)
            return true;
    }
    return false;
}

static bool findings_are_as_declared(const struct trial *trial)
{
    static const struct expected_finding nothing = {.rule = "nothing"};
    const struct expected_finding *first = specimen_finding_at(&trial->specimen, 0);
    first = first ? first : &nothing;
    const struct dbgcheck_finding *found;
    size_t count = 0;
    for (; (found = dbgcheck_finding_at(trial->result, count)); count++) {
        if (!is_declared(&trial->specimen, found))
            return reject(trial,
                          "undeclared %s at %#" PRIx64 " (inner %#" PRIx64 "): %s\n    "
                          "declared first: %s at %#" PRIx64 " (inner %#" PRIx64 ")",
                          found->rule->id, found->offset, found->inner_offset, found->message,
                          first->rule, first->offset, first->inner_offset);
    }
    size_t declared = trial->specimen.findings.size / sizeof *first;
    return count == declared ||
           reject(trial, "%zu findings, but %zu declared; the first is %s at %#" PRIx64, count,
                  declared, first->rule, first->offset);
}

static bool lookup_matches(const struct trial *trial, const char *line, size_t length)
{
    size_t query_length = (size_t)((const char *)memchr(line, '\t', length) - line);
    bool has_units = dbgcheck_summary_of(trial->result)->format->has_units;
    uint64_t unit;
    uint64_t address;
    const struct dbgcheck_location *location;
    if (!parse_query(line, query_length, has_units, &unit, &address) ||
        dbgcheck_lookup(trial->result, unit, address, &location) != DBGCHECK_OK)
        return reject(trial, "cannot look up %.*s", (int)query_length, line);
    struct capture answer;
    fwrite(line, 1, query_length, capture_begin(&answer));
    print_location(answer.stream, location);
    capture_end(&answer);
    bool matches =
        (answer.size == length && memcmp(answer.text, line, length) == 0) ||
        reject(trial, "model:     %.*s\n    validator: %s", (int)length, line, answer.text);
    free(answer.text);
    return matches;
}

static bool lookups_match_the_model(const struct trial *trial)
{
    const struct buffer *lookups = &trial->specimen.lookups;
    if (lookups->size == 0)
        return reject(trial, "no lookups");
    for (size_t start = 0; start < lookups->size;) {
        const char *line = (const char *)lookups->data + start;
        size_t length = (size_t)((const char *)memchr(line, '\n', lookups->size - start) - line);
        if (!lookup_matches(trial, line, length))
            return false;
        start += length + 1;
    }
    return true;
}

static bool is_detected(const struct trial *trial)
{
    const struct buffer *file = &trial->specimen.file;
    char *name = string_format("file%s", trial->specimen.extension);
    const struct dbgcheck_format *format = dbgcheck_summary_of(trial->result)->format;
    /* Only a valid file need be recognised without its name. */
    bool detected = dbgcheck_detect(file->data, file->size, name, NULL) == format &&
                    (trial->request.break_rule ||
                     dbgcheck_detect(file->data, file->size, NULL, NULL) == format);
    free(name);
    return detected || reject(trial, "not detected as %s", format->name);
}

static bool is_valid(const struct trial *trial)
{
    const struct dbgcheck_summary *summary = dbgcheck_summary_of(trial->result);
    return findings_are_as_declared(trial) &&
           (summary->errors + summary->warnings == 0 ||
            reject(trial, "declares an error or a warning")) &&
           is_detected(trial) && lookups_match_the_model(trial);
}

static bool has_only_the_planted_fault(const struct trial *trial)
{
    const struct expected_finding *fault = specimen_finding_at(&trial->specimen, 0);
    if (!fault || strcmp(fault->rule, trial->request.break_rule) != 0)
        return reject(trial, "the rule is not the first finding declared");
    /* A variant may force a note, but nothing graver. One note exists to explain an error. */
    bool explains_error = strcmp(fault->rule, "sdf.program.legacy") == 0;
    for (size_t i = explains_error ? 2 : 1; (fault = specimen_finding_at(&trial->specimen, i));
         i++) {
        if (dbgcheck_rule_find(fault->rule)->severity != DBGCHECK_NOTE)
            return reject(trial, "also declares %s", fault->rule);
    }
    return findings_are_as_declared(trial) && is_detected(trial) &&
           (!specimen_label(&trial->specimen).valid || lookups_match_the_model(trial));
}

static bool is_near_the_size(const struct trial *trial)
{
    uint64_t size =
        trial->specimen.file.size + dbgcheck_summary_of(trial->result)->decompressed.size;
    uint64_t slack = trial->request.size * SIZE_TOLERANCE_PERCENT / 100;
    return (size + slack >= trial->request.size &&
            trial->specimen.file.size <= trial->request.size + slack) ||
           reject(trial, "has %" PRIu64 " bytes", size);
}

static bool is_same(const struct buffer *a, const struct buffer *b)
{
    return a->size == b->size && (a->size == 0 || memcmp(a->data, b->data, a->size) == 0);
}

static bool is_repeatable(const struct trial *trial)
{
    struct specimen again = {0};
    trial->generator->generate(&trial->request, &again);
    bool same = is_same(&again.file, &trial->specimen.file) &&
                is_same(&again.lookups, &trial->specimen.lookups) &&
                is_same(&again.executable, &trial->specimen.executable);
    specimen_free(&again);
    return same || reject(trial, "gives other bytes the second time");
}

static bool is_read_as_declared(const struct trial *trial)
{
    return (trial->specimen.findings_unlisted || findings_are_as_declared(trial)) &&
           (dbgcheck_summary_of(trial->result)->errors > 0 || trial->specimen.lookups.size == 0 ||
            lookups_match_the_model(trial));
}

/* Tries seeds from request.seed on, up to the first that fails. */
static void try_seeds(const struct generator *generator, struct request request, uint64_t count,
                      bool (*property)(const struct trial *trial))
{
    bool holds = true;
    for (uint64_t i = 0; holds && i < count * effort; i++, request.seed++) {
        struct trial trial = trial_begin(generator, request);
        holds = property(&trial);
        trial_end(&trial);
    }
}

static void test_generated_files_are_valid(void **state)
{
    static const uint64_t sizes[] = {1, 100, 1000, 5000, MEDIUM_SIZE};
    try_seeds(*state, (struct request){0}, VALID_SEEDS, is_valid);
    try_seeds(*state, (struct request){.seed = UINT64_MAX - 1}, 2, is_valid);
    for (size_t i = 0; i < COUNT_OF(sizes); i++)
        try_seeds(*state, (struct request){.seed = 1000 * i, .size = sizes[i]}, 10, is_valid);
    try_seeds(*state, (struct request){.size = LARGE_SIZE}, 2, is_valid);
    assert_no_failures();
}

static void test_sizes_are_near_what_was_asked(void **state)
{
    try_seeds(*state, (struct request){.size = LARGE_SIZE}, 3, is_near_the_size);
    try_seeds(*state, (struct request){.size = LARGE_SIZE / 4}, 8, is_near_the_size);
    assert_no_failures();
}

static void test_the_seed_decides_the_bytes(void **state)
{
    try_seeds(*state, (struct request){0}, 20, is_repeatable);
    assert_no_failures();
    struct trial one = trial_begin(*state, (struct request){.seed = 1});
    struct trial other = trial_begin(*state, (struct request){.seed = 1 + (UINT64_C(1) << 32)});
    assert_false(is_same(&one.specimen.file, &other.specimen.file));
    trial_end(&one);
    trial_end(&other);
}

static void test_a_broken_file_has_only_its_fault(void **state)
{
    const struct generator *generator = *state;
    struct request request = {0};
    for (size_t i = 0; (request.break_rule = generator->breakable_rule(i)); i++) {
        assert_non_null(dbgcheck_rule_find(request.break_rule));
        request.seed = request.size = 0;
        try_seeds(generator, request, SEEDS_PER_RULE, has_only_the_planted_fault);
        request.seed = 100 + i;
        request.size = 1;
        try_seeds(generator, request, 2, has_only_the_planted_fault);
        request.size = MEDIUM_SIZE;
        try_seeds(generator, request, 1, has_only_the_planted_fault);
    }
    assert_no_failures();
}

static bool is_accounted_for(const struct generator *generator, const char *id)
{
    const char *breakable;
    for (size_t i = 0; (breakable = generator->breakable_rule(i)); i++) {
        if (strcmp(breakable, id) == 0)
            return true;
    }
    for (size_t i = 0; i < COUNT_OF(two_file_rules); i++) {
        if (strcmp(id, two_file_rules[i]) == 0)
            return true;
    }
    return false;
}

static void test_every_rule_can_be_broken(void **state)
{
    const struct generator *generator = *state;
    const struct dbgcheck_rule *rule;
    for (size_t i = 0; (rule = dbgcheck_rule_at(i)); i++) {
        bool is_ours = strncmp(rule->id, generator->format, strlen(generator->format)) == 0;
        if (is_ours && rule->depth == DBGCHECK_DEPTH_DEFAULT &&
            !is_accounted_for(generator, rule->id)) {
            printf("%s cannot be broken\n", rule->id);
            failures++;
        }
    }
    assert_no_failures();
}

static void test_every_shape_generates(void **state)
{
    const struct generator *generator = *state;
    assert_string_equal(generator->shapes[0].name, "typical");
    for (size_t i = 0; i < generator->shape_count; i++) {
        const struct shape *shape = &generator->shapes[i];
        struct request request = {.shape = shape->name};
        try_seeds(generator, request, SEEDS_PER_SHAPE,
                  shape->hurts ? is_read_as_declared : is_valid);
        request.size = MEDIUM_SIZE;
        try_seeds(generator, request, 1, shape->hurts ? is_read_as_declared : is_valid);
    }
    assert_no_failures();
}

int main(void)
{
    const char *only = getenv("DBGCHECK_FORMAT");
    const char *factor = getenv("DBGCHECK_EFFORT");
    if ((factor && !parse_number(factor, strlen(factor), &effort)) ||
        (only && !generator_find(only))) {
        puts("DBGCHECK_EFFORT must be a number, and DBGCHECK_FORMAT a format");
        return EXIT_FAILURE;
    }
    int failed = 0;
    const struct generator *generator;
    for (size_t i = 0; (generator = generator_at(i)); i++) {
        if (only && strcmp(only, generator->format) != 0)
            continue;
        void *state = (void *)generator;
        const struct CMUnitTest tests[] = {
            cmocka_unit_test_prestate(test_generated_files_are_valid, state),
            cmocka_unit_test_prestate(test_sizes_are_near_what_was_asked, state),
            cmocka_unit_test_prestate(test_the_seed_decides_the_bytes, state),
            cmocka_unit_test_prestate(test_a_broken_file_has_only_its_fault, state),
            cmocka_unit_test_prestate(test_every_rule_can_be_broken, state),
            cmocka_unit_test_prestate(test_every_shape_generates, state),
        };
        printf("%s\n", generator->format);
        failed += cmocka_run_group_tests_name(generator->format, tests, NULL, NULL);
    }
    return failed > 0;
}

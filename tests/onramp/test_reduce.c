/* The mutator's hooks that keep something: cut keeps a fault, and recode the meaning. */
#include "generators/core/generator.h"
#include "mutators/reduce.h"
#include "tests/support/testing.h"

#define START "#line 7 \"a.c\"\n#symbol f\n"

enum {
    LARGE_FILE = 20000,
    SMALL_FILE = 400,
};

static bool breaks_rule(struct reduction *reduction, struct dbgcheck_text candidate)
{
    struct dbgcheck_result *result = check_as("onramp", candidate.data, candidate.size);
    const char **rule = reduction->context;
    const struct dbgcheck_tally *tally;
    bool found = false;
    for (size_t i = 0; (tally = dbgcheck_tally_at(result, i)); i++)
        found |= strcmp(tally->rule->id, *rule) == 0;
    dbgcheck_free(result);
    return found;
}

static void assert_shrinks(const struct buffer *file, const char *rule)
{
    struct reduction reduction = {
        .mutator = mutator_find("onramp"), .holds = breaks_rule, .context = &rule};
    buffer_append(&reduction.file, file);
    reduce(&reduction);
    assert_true(breaks_rule(&reduction, text_of(reduction.file.data, reduction.file.size)));
    if (reduction.file.size > SMALL_FILE)
        fail_msg("%s leaves %zu bytes", rule, reduction.file.size);
    buffer_free(&reduction.file);
}

static void every_fault_shrinks(void **state)
{
    (void)state;
    const struct generator *generator = generator_find("onramp");
    struct request request = {.size = LARGE_FILE};
    for (; (request.break_rule = generator->breakable_rule(request.seed)); request.seed++) {
        struct specimen specimen = {0};
        generator->generate(&request, &specimen);
        assert_shrinks(&specimen.file, request.break_rule);
        specimen_free(&specimen);
    }
}

static void a_fault_that_every_line_adds_to_shrinks(void **state)
{
    (void)state;
    static const char *const cases[][3] = {
        {START, "1073742\n#\n", "onramp.count.overflow"},
        {"#line 2147479648 \"a.c\"\n", "4\n#\n", "onramp.line.range"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct buffer file = {0};
        buffer_string(&file, cases[i][0]);
        for (int row = 0; row < 4000; row++)
            buffer_string(&file, cases[i][1]);
        assert_shrinks(&file, cases[i][2]);
        buffer_free(&file);
    }
}

static void each_cut_changes_only_its_lines(void **state)
{
    (void)state;
    static const char input[] = START "12\n#\n#symbol long\n20\n\n";
    static const char *const outputs[] = {
        START "#line 8\n#symbol long\n32\n\n",
        START "\n",
        START "12\n#\n#symbol a\n20\n\n",
        START "1\n#\n#symbol long\n1\n\n",
    };
    assert_int_equal(mutator_find("onramp")->cut_kinds, COUNT_OF(outputs));
    for (size_t kind = 0; kind < COUNT_OF(outputs); kind++) {
        struct cut cut = {.input = text_of((const uint8_t *)input, strlen(input)),
                          .kind = kind,
                          .first = 2,
                          .count = 4};
        assert_true(mutator_find("onramp")->cut(&cut));
        assert_int_equal(cut.total, 7);
        buffer_cstring(&cut.output, "");
        assert_string_equal((const char *)cut.output.data, outputs[kind]);
        buffer_free(&cut.output);
    }
}

static bool has_same_answer(void *context, const struct dbgcheck_location *row)
{
    const uint64_t ends[] = {row->first, row->last};
    for (size_t i = 0; i < COUNT_OF(ends); i++) {
        const struct dbgcheck_location *answer;
        assert_int_equal(dbgcheck_lookup(context, 0, ends[i], &answer), DBGCHECK_OK);
        assert_int_equal(answer->line, row->line);
        assert_true(text_equal(answer->file, row->file) && text_equal(answer->symbol, row->symbol));
    }
    return true;
}

/* Gives false if the file has errors. */
static bool recodes_alike(const struct buffer *file, uint64_t seed)
{
    struct dbgcheck_result *old = check_as("onramp", file->data, file->size);
    bool is_valid = dbgcheck_summary_of(old)->errors == 0;
    struct mutation mutation = {
        .random = {seed}, .input = text_of(file->data, file->size), .max_size = SIZE_MAX};
    if (is_valid) {
        assert_true(mutator_find("onramp")->recode(&mutation));
        assert_false(
            text_equal(mutation.input, text_of(mutation.output.data, mutation.output.size)));
        struct dbgcheck_result *new =
            check_as("onramp", mutation.output.data, mutation.output.size);
        assert_int_equal(dbgcheck_summary_of(new)->errors, 0);
        assert_true(dbgcheck_summary_of(old)->warnings > 0 ||
                    dbgcheck_summary_of(new)->warnings == 0);
        dbgcheck_list_locations(old, has_same_answer, new);
        dbgcheck_list_locations(new, has_same_answer, old);
        dbgcheck_free(new);
    }
    dbgcheck_free(old);
    buffer_free(&mutation.output);
    return is_valid;
}

static void a_recoded_file_means_the_same(void **state)
{
    (void)state;
    size_t valid_mutants = 0;
    for (uint64_t seed = 0; seed < 400; seed++) {
        struct specimen specimen = {0};
        generator_find("onramp")->generate(&(struct request){.seed = seed}, &specimen);
        assert_true(recodes_alike(&specimen.file, seed));
        struct mutation mutation = {.random = {seed},
                                    .input = text_of(specimen.file.data, specimen.file.size),
                                    .max_size = 3000};
        assert_true(mutator_find("onramp")->mutate(&mutation));
        valid_mutants += recodes_alike(&mutation.output, seed);
        buffer_free(&mutation.output);
        specimen_free(&specimen);
    }
    assert_true(valid_mutants > 100);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_fault_shrinks),
        cmocka_unit_test(a_fault_that_every_line_adds_to_shrinks),
        cmocka_unit_test(each_cut_changes_only_its_lines),
        cmocka_unit_test(a_recoded_file_means_the_same),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

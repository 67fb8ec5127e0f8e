#include "mutators/mutator.h"
#include "parrot/rules.h"
#include "tests/support/testing.h"

#include <stdlib.h>

extern const struct mutator parrot_mutator;

/* Works on a copy with no byte to spare, so that a sanitizer sees any read past the input. */
static struct buffer mutant_of(const struct buffer *input, const struct buffer *donor,
                               uint64_t seed)
{
    uint8_t *exact = malloc(input->size + (input->size == 0));
    assert_non_null(exact);
    if (input->size > 0)
        memcpy(exact, input->data, input->size);
    struct mutation mutation = {
        .random = {seed},
        .input = text_of(exact, input->size),
        .donor = text_of(donor->data, donor->size),
        .max_size = 1 << 14,
    };
    parrot_mutator.mutate(&mutation);
    free(exact);
    return mutation.output;
}

static void assert_reaches_every_rule(const char *path)
{
    struct buffer seed = read_project_file(path);
    assert_true(parrot_mutator.recognizes(text_of(seed.data, seed.size)));
    size_t hits[PARROT_RULE_COUNT] = {0};
    size_t rounds = 0;
    size_t valid = 0;
    size_t missing = 0;
    for (size_t rule = 0; rule < PARROT_RULE_COUNT; rule++)
        missing += parrot_rules[rule].depth == DBGCHECK_DEPTH_DEFAULT;
    for (; missing > 0 && rounds < 60000; rounds++) {
        struct buffer mutant = mutant_of(&seed, &seed, rounds);
        struct dbgcheck_result *result = check_as("parrot", mutant.data, mutant.size);
        const struct dbgcheck_tally *tally;
        for (size_t i = 0; (tally = dbgcheck_tally_at(result, i)); i++)
            missing -= hits[tally->rule - parrot_rules]++ == 0;
        valid += dbgcheck_summary_of(result)->errors == 0;
        dbgcheck_free(result);
        buffer_free(&mutant);
    }
    for (size_t rule = 0; rule < PARROT_RULE_COUNT; rule++) {
        if (hits[rule] == 0 && parrot_rules[rule].depth == DBGCHECK_DEPTH_DEFAULT)
            fail_msg("no mutant of %s breaks %s", path, parrot_rules[rule].id);
    }
    /* Sizes are repaired, so a good share of the mutants still has no error. */
    assert_in_range(100 * valid / rounds, 25, 75);
    buffer_free(&seed);
}

static void one_step_from_a_small_file_reaches_every_rule(void **state)
{
    (void)state;
    assert_reaches_every_rule("tests/samples/parrot/tiny-8.1.0.pbc");
    assert_reaches_every_rule("tests/samples/parrot/tiny-bare.seg");
}

/* Each file is the mutant of the last, with a byte changed and sometimes its end cut off. */
static void a_line_of_damaged_files_is_mutated_safely(void **state)
{
    (void)state;
    struct buffer donor = read_project_file("tests/samples/parrot/tiny-0.4.0.pbc");
    struct random random = {11};
    struct buffer file = {0};
    size_t understood = 0;
    for (uint64_t round = 0; round < 6000; round++) {
        if (file.size == 0)
            buffer_append(&file, &donor);
        size_t place = (size_t)random_below(&random, file.size);
        buffer_set_uint(&file, place, random_next(&random), 1);
        if (round % 8 == 0)
            buffer_truncate(&file, place + 1);
        struct buffer mutant = mutant_of(&file, round % 2 ? &donor : &file, round);
        struct buffer again = mutant_of(&file, round % 2 ? &donor : &file, round);
        assert_true(text_equal(text_of(mutant.data, mutant.size), text_of(again.data, again.size)));
        understood += mutant.size > 0;
        buffer_free(&again);
        buffer_free(&file);
        file = mutant;
    }
    assert_in_range(understood, 4000, 5999);
    buffer_free(&file);
    buffer_free(&donor);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_step_from_a_small_file_reaches_every_rule),
        cmocka_unit_test(a_line_of_damaged_files_is_mutated_safely),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

#include "mutators/mutator.h"
#include "onramp/read/syntax.h"
#include "tests/support/testing.h"

#include <stdlib.h>

extern const struct mutator onramp_mutator;

enum {
    MAX_SIZE = 4096
};

static struct mutation mutation_of(uint64_t seed, struct dbgcheck_text input)
{
    return (struct mutation){
        .random = {seed}, .input = input, .donor = input, .max_size = MAX_SIZE};
}

static void one_step_from_one_seed_reaches_every_rule(void **state)
{
    (void)state;
    enum {
        ROUNDS = 6000
    };
    struct buffer seed = read_project_file("tests/samples/onramp/tiny.oe.od");
    struct buffer executable = read_project_file("tests/samples/onramp/tiny.oe");
    struct dbgcheck_options options = {.size = sizeof options,
                                       .format = dbgcheck_format_find("onramp"),
                                       .executable = executable.data,
                                       .executable_size = executable.size};
    assert_true(onramp_mutator.recognizes(text_of(seed.data, seed.size)));
    bool reached[ONRAMP_RULE_COUNT] = {false};
    size_t without_errors = 0;
    for (uint64_t round = 0; round < ROUNDS; round++) {
        struct mutation mutation = mutation_of(round, text_of(seed.data, seed.size));
        assert_true(onramp_mutator.mutate(&mutation));
        struct dbgcheck_result *result;
        assert_int_equal(
            dbgcheck_check(mutation.output.data, mutation.output.size, &options, &result),
            DBGCHECK_OK);
        const struct dbgcheck_tally *tally;
        for (size_t i = 0; (tally = dbgcheck_tally_at(result, i)); i++)
            reached[tally->rule - onramp_rules] = true;
        without_errors += dbgcheck_summary_of(result)->errors == 0;
        dbgcheck_free(result);
        buffer_free(&mutation.output);
    }
    for (size_t i = 0; i < ONRAMP_RULE_COUNT; i++) {
        bool needs_more = i == ONRAMP_EXE_EMPTY || i == ONRAMP_EXE_WRAPPER ||
                          onramp_rules[i].depth != DBGCHECK_DEPTH_DEFAULT;
        if (!reached[i] && !needs_more)
            fail_msg("%s was not reached", onramp_rules[i].id);
    }
    assert_true(without_errors > ROUNDS / 3);
    buffer_free(&seed);
    buffer_free(&executable);
}

static void any_bytes_are_mutated_safely_and_the_same_way_twice(void **state)
{
    (void)state;
    static const uint8_t alphabet[] = "\n\n\r\"# ;09x\xff";
    struct random random = {1};
    for (uint64_t round = 0; round < 20000; round++) {
        size_t size = (size_t)random_below(&random, 24);
        uint8_t *input = malloc(max_size(size, 1));
        for (size_t i = 0; i < size; i++)
            input[i] = RANDOM_PICK(&random, alphabet);
        struct mutation first = mutation_of(round, text_of(input, size));
        struct mutation second = first;
        assert_int_equal(onramp_mutator.mutate(&first), size > 0);
        assert_int_equal(onramp_mutator.mutate(&second), size > 0);
        assert_true(text_equal(text_of(first.output.data, first.output.size),
                               text_of(second.output.data, second.output.size)));
        buffer_free(&first.output);
        buffer_free(&second.output);
        free(input);
    }
}

static void mutants_have_long_names_many_rows_and_numbers_that_wrap(void **state)
{
    (void)state;
    static const char seed[] = "#line 7 \"a.c\"\n#symbol f\n4\n";
    size_t longest_name = 0;
    size_t most_rows = 0;
    bool wraps[2] = {false};
    for (uint64_t round = 0; round < 2000; round++) {
        struct mutation mutation = mutation_of(round, text_of((const uint8_t *)seed, strlen(seed)));
        mutation.max_size = 20000;
        assert_true(onramp_mutator.mutate(&mutation));
        struct dbgcheck_text text = text_of(mutation.output.data, mutation.output.size);
        struct onramp_record record;
        size_t rows = 0;
        for (size_t pos = 0; onramp_next_record(text, &pos, &record);) {
            longest_name = max_size(longest_name, record.name.size);
            rows += record.kind == ONRAMP_KIND_COUNT;
            uint64_t low = 0;
            for (size_t i = 0; i < record.digits.size; i++)
                low = low * 10 + (uint64_t)(record.digits.data[i] - '0');
            wraps[0] |= low > UINT32_MAX && (uint32_t)low - 1 < 99;
            wraps[1] |= record.number == ONRAMP_HUGE_NUMBER && low - 1 < 99;
        }
        most_rows = max_size(most_rows, rows);
        buffer_free(&mutation.output);
    }
    assert_true(longest_name > 4096 && most_rows > 4096 && wraps[0] && wraps[1]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_step_from_one_seed_reaches_every_rule),
        cmocka_unit_test(any_bytes_are_mutated_safely_and_the_same_way_twice),
        cmocka_unit_test(mutants_have_long_names_many_rows_and_numbers_that_wrap),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

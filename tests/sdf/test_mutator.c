#include "mutators/mutator.h"
#include "sdf/read/layout.h"
#include "sdf/rules.h"
#include "tests/support/testing.h"

#include <stdlib.h>

extern const struct mutator sdf_mutator;

static struct buffer mutate(uint64_t seed, struct dbgcheck_text input, struct dbgcheck_text donor)
{
    struct mutation mutation = {.random = {seed}, .input = input, .donor = donor, .max_size = 8192};
    if (!sdf_mutator.mutate(&mutation))
        buffer_free(&mutation.output);
    return mutation.output;
}

static void one_step_from_a_real_file_reaches_every_rule(void **state)
{
    (void)state;
    enum {
        ROUNDS = 12000
    };
    struct buffer file = read_project_file("tests/samples/sdf/tiny.sdf");
    struct dbgcheck_text tiny = text_of(file.data, file.size);
    assert_true(sdf_mutator.recognizes(tiny));
    uint64_t reached = 0;
    size_t valid = 0;
    for (uint64_t seed = 0; seed < ROUNDS; seed++) {
        struct buffer output = mutate(seed, tiny, tiny);
        struct dbgcheck_result *result = check_as("sdf", output.data, output.size);
        valid += dbgcheck_summary_of(result)->errors == 0;
        for (size_t i = 0; dbgcheck_tally_at(result, i); i++)
            reached |= UINT64_C(1) << (dbgcheck_tally_at(result, i)->rule - sdf_rules);
        dbgcheck_free(result);
        buffer_free(&output);
    }
    for (size_t rule = 0; rule < SDF_RULE_COUNT; rule++) {
        if (sdf_rules[rule].depth == DBGCHECK_DEPTH_DEFAULT && !(reached >> rule & 1))
            fail_msg("no mutant breaks %s", sdf_rules[rule].id);
    }
    assert_in_range(valid, ROUNDS / 3, ROUNDS * 2 / 3);
    buffer_free(&file);
}

static void one_step_reaches_long_names_large_counts_and_wrapping_products(void **state)
{
    (void)state;
    struct buffer file = read_project_file("tests/samples/sdf/tiny.sdf");
    struct dbgcheck_text tiny = text_of(file.data, file.size);
    uint64_t files = buffer_get_uint(&file, SDF_AT_FILES_COUNT, SDF_WORD);
    unsigned reached = 0;
    for (uint64_t seed = 0; seed < 8000 && reached != 31; seed++) {
        struct buffer output = mutate(seed, tiny, tiny);
        struct dbgcheck_result *result = check_as("sdf", output.data, output.size);
        uint64_t added = buffer_get_uint(&output, SDF_AT_FILES_COUNT, SDF_WORD) - files;
        if (TEXT_STARTS_WITH(text_of(output.data, output.size), SDF_MAGIC) &&
            dbgcheck_summary_of(result)->errors == 0)
            reached |= (unsigned)(added > 255) |
                       (unsigned)(buffer_get_uint(&output, SDF_AT_STRINGS_LENGTH, SDF_WORD) > 4096)
                           << 1 |
                       (unsigned)(dbgcheck_summary_of(result)->locations > 1024) << 2;
        reached |= (unsigned)(added == 1 << 28) << 3 | (unsigned)(added == UINT64_C(1) << 60) << 4;
        dbgcheck_free(result);
        buffer_free(&output);
    }
    assert_int_equal(reached, 31);
    buffer_free(&file);
}

/* Each generation is a damaged, cut copy of the last, in a block that has no spare bytes. */
static void damaged_input_is_mutated_safely_and_repeatably(void **state)
{
    (void)state;
    struct buffer seed = read_project_file("tests/samples/sdf/utf8.sdf");
    struct dbgcheck_text donor = text_of(seed.data, seed.size);
    struct random random = {7};
    struct buffer parent = {0};
    for (uint64_t round = 0; round < 8000; round++) {
        if (parent.size == 0 || parent.size > 4096) {
            buffer_truncate(&parent, 0);
            buffer_append(&parent, &seed);
        }
        size_t size = parent.size - (size_t)random_below(&random, round % 8 ? 1 : parent.size);
        uint8_t *input = memcpy(malloc(size), parent.data, size);
        size_t damaged = (size_t)random_below(&random, size);
        input[damaged] = (uint8_t)random_next(&random);
        struct buffer child = mutate(round, text_of(input, size), donor);
        struct buffer twin = mutate(round, text_of(input, size), donor);
        assert_true(text_equal(text_of(child.data, child.size), text_of(twin.data, twin.size)));
        buffer_free(&twin);
        twin = mutate(round, donor, text_of(input, size));
        buffer_free(&twin);
        struct cut cut = {text_of(input, size), round % sdf_mutator.cut_kinds, round % 3,
                          round % 40, .total = 0};
        sdf_mutator.cut(&cut);
        assert_true(cut.output.size <= size);
        buffer_free(&cut.output);
        buffer_free(&parent);
        parent = child;
        free(input);
    }
    buffer_free(&parent);
    buffer_free(&seed);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_step_from_a_real_file_reaches_every_rule),
        cmocka_unit_test(one_step_reaches_long_names_large_counts_and_wrapping_products),
        cmocka_unit_test(damaged_input_is_mutated_safely_and_repeatably),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

#include "mutators/mutator.h"
#include "phobos/read/layout.h"
#include "phobos/rules.h"
#include "tests/support/testing.h"

#include <stdlib.h>

extern const struct mutator phobos_mutator;

static struct buffer mutated(uint64_t seed, struct dbgcheck_text input, struct dbgcheck_text donor)
{
    struct mutation mutation = {
        .random = {seed}, .input = input, .donor = donor, .max_size = 16384};
    if (!phobos_mutator.mutate(&mutation))
        buffer_free(&mutation.output);
    return mutation.output;
}

static void one_step_from_one_seed_reaches_every_rule(void **state)
{
    (void)state;
    enum {
        ROUNDS = 8000
    };
    struct buffer file = read_project_file("tests/samples/phobos/tiny.luac");
    struct dbgcheck_text seed = text_of(file.data, file.size);
    assert_true(phobos_mutator.recognizes(seed));
    size_t reached[PHOBOS_RULE_COUNT] = {0};
    size_t complete = 0;
    for (uint64_t round = 0; round < ROUNDS; round++) {
        struct buffer output = mutated(round, seed, seed);
        struct dbgcheck_result *result = check_as("phobos", output.data, output.size);
        const struct dbgcheck_tally *tally;
        for (size_t i = 0; (tally = dbgcheck_tally_at(result, i)); i++)
            reached[tally->rule - phobos_rules]++;
        complete += dbgcheck_summary_of(result)->complete;
        dbgcheck_free(result);
        buffer_free(&output);
    }
    for (size_t i = 0; i < PHOBOS_RULE_COUNT; i++) {
        if (reached[i] == 0 && phobos_rules[i].depth == DBGCHECK_DEPTH_DEFAULT)
            fail_msg("%s was not reached", phobos_rules[i].id);
    }
    assert_true(complete > ROUNDS * 3 / 4);
    buffer_free(&file);
}

static bool note_limits(void *context, const struct dbgcheck_location *row)
{
    *(unsigned *)context |=
        (unsigned)((row->file.size > 4096) | (row->last > 1024) << 1 | (row->unit > 127) << 2);
    return true;
}

static void one_step_reaches_long_names_large_counts_and_wrapping_products(void **state)
{
    (void)state;
    struct buffer file = read_project_file("tests/samples/phobos/tiny.luac");
    struct dbgcheck_text seed = text_of(file.data, file.size);
    size_t count_at = PHOBOS_HEADER_SIZE + 11;
    uint64_t wrapping = buffer_get_uint(&file, count_at, 4) + (1 << 30);
    unsigned reached = 0;
    for (uint64_t round = 0; round < 8000 && reached != 15; round++) {
        struct buffer output = mutated(round, seed, seed);
        struct dbgcheck_result *result = check_as("phobos", output.data, output.size);
        if (dbgcheck_summary_of(result)->errors == 0)
            dbgcheck_list_locations(result, note_limits, &reached);
        if (buffer_get_uint(&output, count_at, 4) == wrapping)
            reached |= 8;
        dbgcheck_free(result);
        buffer_free(&output);
    }
    assert_int_equal(reached, 15);
    buffer_free(&file);
}

/* Cut and scrambled input, in a block of its exact size so that a sanitizer sees any overrun. */
static void damaged_input_is_mutated_safely_and_the_same_way_twice(void **state)
{
    (void)state;
    struct buffer file = read_project_file("tests/samples/phobos/collide.luac");
    struct dbgcheck_text whole = text_of(file.data, file.size);
    struct random random = {1};
    size_t outputs = 0;
    for (size_t size = 1; size <= file.size; size++) {
        uint8_t *bytes = memcpy(malloc(size), file.data, size);
        for (uint64_t left = random_below(&random, 4); left > 0; left--) {
            size_t offset = (size_t)random_below(&random, size);
            bytes[offset] = (uint8_t)random_next(&random);
        }
        struct dbgcheck_text damaged = text_of(bytes, size);
        struct buffer first = mutated(size, damaged, whole);
        struct buffer second = mutated(size, damaged, whole);
        struct buffer spliced = mutated(size, whole, damaged);
        assert_true(text_equal(text_of(first.data, first.size), text_of(second.data, second.size)));
        assert_non_null(spliced.data);
        for (size_t kind = 0; kind < phobos_mutator.cut_kinds; kind++) {
            struct cut cut = {.input = damaged, .kind = kind, .first = size % 3, .count = 2};
            phobos_mutator.cut(&cut);
            assert_true(cut.output.size <= size);
            buffer_free(&cut.output);
        }
        outputs += first.data != NULL;
        buffer_free(&first);
        buffer_free(&second);
        buffer_free(&spliced);
        free(bytes);
    }
    assert_true(outputs > file.size * 9 / 10);
    assert_null(mutated(0, text_of(NULL, 0), whole).data);
    buffer_free(&file);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_step_from_one_seed_reaches_every_rule),
        cmocka_unit_test(one_step_reaches_long_names_large_counts_and_wrapping_products),
        cmocka_unit_test(damaged_input_is_mutated_safely_and_the_same_way_twice),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

#include "coil/rules.h"
#include "mutators/mutator.h"
#include "tests/coil/drafts.h"

#include <stdlib.h>

extern const struct mutator coil_mutator;

/* The input is copied to a block without spare bytes, so that a sanitizer sees any overrun. */
static struct buffer mutant_of(uint64_t seed, const struct buffer *input,
                               const struct buffer *donor)
{
    uint8_t *exact = memcpy(malloc(input->size), input->data, input->size);
    struct mutation mutation = {.random = {seed},
                                .input = text_of(exact, input->size),
                                .donor = text_of(donor->data, donor->size),
                                .max_size = 8192};
    if (!coil_mutator.mutate(&mutation))
        buffer_append(&mutation.output, donor);
    free(exact);
    return mutation.output;
}

/* A mutant without errors becomes the next parent, for a few generations. */
static void descendants_of_a_tiny_file_break_every_rule(void **state)
{
    (void)state;
    enum {
        ROUNDS = 10000,
        GENERATIONS = 12,
    };
    struct buffer tiny = read_project_file("tests/samples/coil/tiny.coil");
    struct buffer parent = {0};
    bool reached[COIL_RULE_COUNT] = {false};
    size_t without_errors = 0;
    for (uint64_t round = 0; round < ROUNDS; round++) {
        struct buffer child =
            mutant_of(round, round % GENERATIONS && parent.size ? &parent : &tiny, &tiny);
        struct dbgcheck_result *result = check_as("coil", child.data, child.size);
        const struct dbgcheck_tally *tally;
        for (size_t i = 0; (tally = dbgcheck_tally_at(result, i)); i++)
            reached[tally->rule - coil_rules] = true;
        if (dbgcheck_summary_of(result)->errors == 0) {
            without_errors++;
            buffer_truncate(&parent, 0);
            buffer_append(&parent, &child);
        }
        dbgcheck_free(result);
        buffer_free(&child);
    }
    for (size_t rule = 0; rule < COIL_RULE_COUNT; rule++) {
        if (!reached[rule] && coil_rules[rule].depth == DBGCHECK_DEPTH_DEFAULT)
            fail_msg("no mutant breaks %s", coil_rules[rule].id);
    }
    assert_in_range(without_errors, ROUNDS / 3, ROUNDS * 3 / 4);
    buffer_free(&parent);
    buffer_free(&tiny);
}

static void compressed_mutants_mostly_keep_their_rows(void **state)
{
    (void)state;
    static const char *const paths[] = {"tests/samples/coil/zlib.coil",
                                        "tests/samples/coil/lz4.coil",
                                        "tests/samples/coil/lz4-frame.coil"};
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        struct buffer file = read_project_file(paths[i]);
        size_t whole = 0;
        for (uint64_t seed = 0; seed < 100; seed++) {
            struct buffer child = mutant_of(seed, &file, &file);
            struct dbgcheck_result *result = check_as("coil", child.data, child.size);
            const struct dbgcheck_summary *summary = dbgcheck_summary_of(result);
            whole += summary->decompressed.size > 0 && summary->locations > 290;
            dbgcheck_free(result);
            buffer_free(&child);
        }
        assert_in_range(whole, 50, 100);
        buffer_free(&file);
    }
}

static void any_damage_is_survived_and_the_seed_decides(void **state)
{
    (void)state;
    struct buffer start = read_project_file("tests/samples/coil/doc-example.coil");
    struct buffer line = mutant_of(0, &start, &start);
    struct random random = {8};
    for (uint64_t round = 0; round < 1500; round++) {
        size_t at = (size_t)random_below(&random, line.size);
        buffer_set_uint(&line, at, boundary_value(&random, 4, at, line.size), 1 + round % 4);
        struct buffer as_donor = mutant_of(round, &start, &line);
        struct buffer child = mutant_of(round, &line, &start);
        struct buffer twin = mutant_of(round, &line, &start);
        assert_true(text_equal(text_of(child.data, child.size), text_of(twin.data, twin.size)));
        buffer_truncate(&line, 0);
        buffer_append(&line, round % 20 && child.size < 4096 ? &child : &start);
        buffer_free(&as_donor);
        buffer_free(&child);
        buffer_free(&twin);
    }
    buffer_free(&line);
    buffer_free(&start);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(descendants_of_a_tiny_file_break_every_rule),
        cmocka_unit_test(compressed_mutants_mostly_keep_their_rows),
        cmocka_unit_test(any_damage_is_survived_and_the_seed_decides),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

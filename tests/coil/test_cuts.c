/* usage: test_coil_cuts [BYTES]   The files to shrink have 16 KB unless a size is given. */
#include "generators/core/generator.h"
#include "mutators/reduce.h"
#include "tests/coil/drafts.h"

#include <stdlib.h>

extern const struct mutator coil_mutator;
extern const struct generator coil_generator;

static uint64_t start_size = 16 << 10;

static bool rule_fires(struct reduction *reduction, struct dbgcheck_text file)
{
    struct dbgcheck_result *result = check_as("coil", file.data, file.size);
    bool fires =
        dbgcheck_summary_of(result)->complete && count_of_rule(result, reduction->context) > 0;
    dbgcheck_free(result);
    return fires;
}

/* Returns false if the fault is blocking. */
static bool shrinks(const struct buffer *file, const char *rule)
{
    struct reduction reduction = {&coil_mutator, rule_fires, (char *)rule, .keeps_records = true};
    if (!rule_fires(&reduction, text_of(file->data, file->size)))
        return false;
    buffer_append(&reduction.file, file);
    reduce(&reduction);
    if (reduction.file.size > READABLE_SIZE / 2)
        fail_msg("%zu bytes are left of %zu with %s", reduction.file.size, file->size, rule);
    buffer_free(&reduction.file);
    return true;
}

static void every_fault_that_is_not_blocking_shrinks(void **state)
{
    (void)state;
    size_t shrunk = 0;
    const char *rule;
    for (size_t i = 0; (rule = coil_generator.breakable_rule(i)); i++) {
        struct specimen specimen = {0};
        struct request request = {.seed = 4 * i + 3, .size = start_size, .break_rule = rule};
        coil_generator.generate(&request, &specimen);
        shrunk += shrinks(&specimen.file, rule);
        specimen_free(&specimen);
    }
    print_message("%zu rules\n", shrunk);
    assert_in_range(shrunk, 35, 60);
}

static void files_of_another_writer_shrink(void **state)
{
    (void)state;
    static const char *const paths[] = {"tests/samples/coil/plain.coil",
                                        "tests/samples/coil/zlib.coil",
                                        "tests/samples/coil/lz4-frame.coil"};
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        struct buffer file = read_project_file(paths[i]);
        file.data[COIL_HEADER_FLAGS] |= 0x10;
        assert_true(shrinks(&file, "coil.header.flags"));
        buffer_free(&file);
    }
}

static void assert_recodes(const struct specimen *specimen, uint64_t seed)
{
    struct mutation mutation = {.random = {seed},
                                .input = text_of(specimen->file.data, specimen->file.size),
                                .max_size = SIZE_MAX};
    assert_true(coil_mutator.recode(&mutation));
    assert_false(text_equal(mutation.input, text_of(mutation.output.data, mutation.output.size)));
    struct dbgcheck_result *results[] = {
        check_as("coil", specimen->file.data, specimen->file.size),
        check_as("coil", mutation.output.data, mutation.output.size)};
    assert_int_equal(dbgcheck_summary_of(results[1])->warnings, 0);
    for (uint64_t address = 0; address < 600; address++) {
        const struct dbgcheck_location *old, *new;
        assert_int_equal(dbgcheck_lookup(results[0], 0, address, &old), DBGCHECK_OK);
        assert_int_equal(dbgcheck_lookup(results[1], 0, address, &new), DBGCHECK_OK);
        assert_true(old->line == new->line &&
                    old->column == new->column &&text_equal(old->file, new->file) &&
                    text_equal(old->symbol, new->symbol));
    }
    dbgcheck_free(results[0]);
    dbgcheck_free(results[1]);
    buffer_free(&mutation.output);
}

static void another_encoding_gives_the_same_answers(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < 300; seed++) {
        struct specimen specimen = {0};
        coil_generator.generate(&(struct request){.seed = seed}, &specimen);
        assert_recodes(&specimen, seed);
        specimen_free(&specimen);
    }
}

static void a_cut_takes_any_bytes_and_adds_few(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < 1500; seed++) {
        struct specimen specimen = {0};
        coil_generator.generate(&(struct request){.seed = seed, .size = 600}, &specimen);
        struct dbgcheck_text parent = text_of(specimen.file.data, specimen.file.size);
        struct mutation mutation = {{seed}, parent, parent, .max_size = 4096};
        assert_true(coil_mutator.mutate(&mutation));
        struct cut cut = {text_of(mutation.output.data, mutation.output.size),
                          .kind = seed % coil_mutator.cut_kinds, .first = seed % 3,
                          .count = seed % 5 ? seed % 7 : SIZE_MAX};
        coil_mutator.cut(&cut);
        assert_false(cut.output.failed);
        assert_in_range(cut.output.size, 0, 4 * cut.input.size + 100);
        buffer_free(&cut.output);
        buffer_free(&mutation.output);
        specimen_free(&specimen);
    }
}

int main(int argc, char **argv)
{
    if (argc > 1)
        start_size = strtoull(argv[1], NULL, 10);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_fault_that_is_not_blocking_shrinks),
        cmocka_unit_test(files_of_another_writer_shrink),
        cmocka_unit_test(another_encoding_gives_the_same_answers),
        cmocka_unit_test(a_cut_takes_any_bytes_and_adds_few),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

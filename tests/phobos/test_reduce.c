/* The mutator's cuts and recodings. With an argument, files of that many bytes are reduced. */
#include "generators/phobos/phobos.h"
#include "mutators/reduce.h"
#include "tests/support/testing.h"

#include <stdlib.h>

static uint64_t file_size = 20000;

static struct dbgcheck_text text_in(const struct buffer *buffer)
{
    return text_of(buffer->data, buffer->size);
}

static bool still_fires(struct reduction *reduction, struct dbgcheck_text candidate)
{
    struct dbgcheck_result *result = check_as("phobos", candidate.data, candidate.size);
    const struct dbgcheck_tally *tally;
    bool fires = false;
    for (size_t i = 0; (tally = dbgcheck_tally_at(result, i)); i++)
        fires |= strcmp(tally->rule->id, reduction->context) == 0;
    /* A cut must not bring a fault that hides others. */
    fires &= dbgcheck_summary_of(result)->complete;
    dbgcheck_free(result);
    return fires;
}

/* Gives false if the fault is blocking. */
static bool assert_shrinks(const struct buffer *file, const char *rule)
{
    char id[64];
    strcpy(id, rule);
    struct reduction reduction = {mutator_find("phobos"), still_fires, id, .attempts = 0};
    if (!still_fires(&reduction, text_in(file)))
        return false;
    buffer_append(&reduction.file, file);
    reduce(&reduction);
    /* So few attempts leave no room for a search through the bytes. */
    if (reduction.file.size > 1024 || reduction.attempts > 250)
        fail_msg("%s: %zu bytes after %d attempts", rule, reduction.file.size,
                 (int)reduction.attempts);
    buffer_free(&reduction.file);
    return true;
}

static void each_fault_that_does_not_block_shrinks(void **state)
{
    (void)state;
    const struct generator *generator = generator_find("phobos");
    const char *rule;
    size_t shrunk = 0;
    for (size_t i = 0; (rule = generator->breakable_rule(i)); i++) {
        struct specimen specimen = {0};
        generator->generate(&(struct request){.seed = i, .size = file_size, .break_rule = rule},
                            &specimen);
        if (i % 3 == 0 && strcmp(specimen.extension, ".luac") == 0 && specimen.file.data[0] == 033)
            phobos_gen_wrap(&specimen, (struct phobos_gen_wrapper){STYLE_EVERY_ESCAPE, HARM_NONE});
        shrunk += assert_shrinks(&specimen.file, rule);
        specimen_free(&specimen);
    }
    assert_true(shrunk >= 32);
}

static void files_that_are_large_in_one_way_shrink(void **state)
{
    (void)state;
    const struct generator *generator = generator_find("phobos");
    for (size_t i = 0; i < generator->shape_count; i++) {
        if (!generator->shapes[i].hurts)
            continue;
        struct specimen specimen = {0};
        generator->generate(
            &(struct request){.size = file_size, .shape = generator->shapes[i].name}, &specimen);
        buffer_string(&specimen.file, "rest");
        assert_true(assert_shrinks(&specimen.file, "phobos.chunk.trailing"));
        specimen_free(&specimen);
    }
}

/* Each item of each kind in turn. A cut of nothing gives the file back. */
static void a_cut_brings_no_error_or_bad_operand_into_real_files(void **state)
{
    (void)state;
    static const char *const paths[] = {
        "tests/samples/phobos/nested.luac", "tests/samples/phobos/nested-int32.luac",
        "tests/samples/phobos/use-load.lua", "tests/truth/phobos/sections/sections.luac"};
    const struct mutator *mutator = mutator_find("phobos");
    for (size_t i = 0; i < COUNT_OF(paths) * mutator->cut_kinds; i++) {
        struct buffer file = read_project_file(paths[i % COUNT_OF(paths)]);
        struct cut cut = {.input = text_in(&file), .kind = i / COUNT_OF(paths), .count = 1};
        for (; cut.first <= cut.total; cut.first++) {
            assert_true(mutator->cut(&cut));
            struct dbgcheck_result *result = check_as("phobos", cut.output.data, cut.output.size);
            const struct dbgcheck_finding *finding;
            for (size_t j = 0; (finding = dbgcheck_finding_at(result, j)); j++)
                assert_null(strstr(finding->rule->id, ".code."));
            assert_int_equal(dbgcheck_summary_of(result)->errors, 0);
            assert_int_equal(text_equal(text_in(&cut.output), cut.input), cut.first == cut.total);
            dbgcheck_free(result);
            buffer_free(&cut.output);
        }
        buffer_free(&file);
    }
}

static bool add_row(void *context, const struct dbgcheck_location *row)
{
    buffer_printf(context, "%d %d-%d %d:%d ", (int)row->unit, (int)row->first, (int)row->last,
                  (int)row->line, (int)row->column);
    buffer_bytes(context, row->file.data, row->file.size);
    return true;
}

static struct buffer rows_of(const struct buffer *file)
{
    struct buffer rows = {0};
    struct dbgcheck_result *result = check_as("phobos", file->data, file->size);
    assert_int_equal(dbgcheck_summary_of(result)->errors, 0);
    assert_int_equal(dbgcheck_list_locations(result, add_row, &rows), DBGCHECK_OK);
    dbgcheck_free(result);
    return rows;
}

static void a_recoded_file_has_other_bytes_and_the_same_rows(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < 200; seed++) {
        struct specimen specimen = {0};
        generator_find("phobos")->generate(
            &(struct request){.seed = seed, .shape = seed % 7 ? NULL : "use-load"}, &specimen);
        struct mutation mutation = {
            .random = {seed}, .input = text_in(&specimen.file), .max_size = SIZE_MAX};
        assert_true(mutator_find("phobos")->recode(&mutation));
        assert_false(text_equal(text_in(&mutation.output), mutation.input));
        struct buffer before = rows_of(&specimen.file);
        struct buffer after = rows_of(&mutation.output);
        assert_true(text_equal(text_in(&before), text_in(&after)));
        buffer_free(&before);
        buffer_free(&after);
        buffer_free(&mutation.output);
        specimen_free(&specimen);
    }
}

int main(int argc, char **argv)
{
    if (argc > 1)
        file_size = strtoull(argv[1], NULL, 10);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_fault_that_does_not_block_shrinks),
        cmocka_unit_test(files_that_are_large_in_one_way_shrink),
        cmocka_unit_test(a_cut_brings_no_error_or_bad_operand_into_real_files),
        cmocka_unit_test(a_recoded_file_has_other_bytes_and_the_same_rows),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

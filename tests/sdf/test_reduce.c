/* The mutator's cuts and recodings. With an argument, files of that many bytes are reduced. */
#include "generators/core/generator.h"
#include "mutators/reduce.h"
#include "sdf/read/layout.h"
#include "tests/support/testing.h"

#include <inttypes.h>
#include <stdlib.h>

static uint64_t file_size = 20000;

static struct dbgcheck_text text_in(const struct buffer *buffer)
{
    return text_of(buffer->data, buffer->size);
}

/* A cut may bring no other error. */
static bool is_only_fault(struct reduction *reduction, struct dbgcheck_text candidate)
{
    struct dbgcheck_result *result = check_as("sdf", candidate.data, candidate.size);
    const struct dbgcheck_tally *tally;
    bool fires = false;
    bool is_alone = dbgcheck_summary_of(result)->complete;
    for (size_t i = 0; (tally = dbgcheck_tally_at(result, i)); i++) {
        fires |= tally->rule == reduction->context;
        is_alone &= tally->rule == reduction->context || tally->rule->severity != DBGCHECK_ERROR;
    }
    dbgcheck_free(result);
    return fires && is_alone;
}

/* Takes over the file. Gives false if the fault is blocking. */
static bool assert_shrinks(struct buffer *file, const char *rule)
{
    struct reduction reduction = {mutator_find("sdf"), is_only_fault,
                                  (void *)dbgcheck_rule_find(rule), *file, .keeps_records = true};
    *file = (struct buffer){0};
    bool holds = is_only_fault(&reduction, text_in(&reduction.file));
    if (holds)
        reduce(&reduction);
    if (holds && (reduction.file.size > READABLE_SIZE || reduction.attempts > 400))
        fail_msg("%s: %zu bytes after %" PRIu64 " attempts", rule, reduction.file.size,
                 reduction.attempts);
    buffer_free(&reduction.file);
    return holds;
}

static void each_fault_that_does_not_block_shrinks(void **state)
{
    (void)state;
    static const char *const shapes[] = {"typical", "elf32", "elf-extended", NULL};
    const struct generator *generator = generator_find("sdf");
    struct request request = {.size = file_size};
    size_t shrunk = 0;
    for (; (request.break_rule = generator->breakable_rule(request.seed / 2)); request.seed++) {
        struct specimen specimen = {0};
        request.shape = shapes[request.seed % COUNT_OF(shapes)];
        generator->generate(&request, &specimen);
        shrunk += assert_shrinks(&specimen.file, request.break_rule);
        specimen_free(&specimen);
    }
    assert_true(shrunk >= 50);
    for (size_t i = 0; i < generator->shape_count; i++) {
        struct specimen specimen = {0};
        generator->generate(
            &(struct request){.size = file_size, .shape = generator->shapes[i].name}, &specimen);
        buffer_set_uint(&specimen.file, SDF_AT_RESERVED, 1, 1);
        assert_shrinks(&specimen.file, "sdf.header.reserved");
        specimen_free(&specimen);
    }
}

static void real_kernels_shrink_in_their_own_container(void **state)
{
    (void)state;
    static const char *const faults[][2] = {
        {"tests/samples/sdf/kern_x64.elf", "sdf.state.uninitialised"},
        {"tests/samples/sdf/kern_i386.elf", "sdf.state.uninitialised"},
        {"tests/samples/sdf/wrong_segment.elf", "sdf.elf.segment"},
        {"tests/samples/sdf/start_state_zero.sdf", "sdf.state.replay"},
    };
    for (size_t i = 0; i < COUNT_OF(faults); i++) {
        struct buffer file = read_project_file(faults[i][0]);
        assert_true(assert_shrinks(&file, faults[i][1]));
    }
}

static struct buffer valid_file(uint64_t seed)
{
    if (seed < 2)
        return read_project_file(seed ? "tests/samples/sdf/kern_i386.elf"
                                      : "tests/samples/sdf/kern_x64.elf");
    struct specimen specimen = {0};
    generator_find("sdf")->generate(&(struct request){.seed = seed}, &specimen);
    struct buffer file = specimen.file;
    specimen.file = (struct buffer){0};
    specimen_free(&specimen);
    return file;
}

static bool add_row(void *rows, const struct dbgcheck_location *row)
{
    buffer_bytes(rows, (uint64_t[]){row->first, row->last, row->line, row->column}, 4 * SDF_WORD);
    buffer_bytes(rows, row->directory.data, row->directory.size);
    buffer_bytes(rows, row->file.data, row->file.size);
    buffer_bytes(rows, row->symbol.data, row->symbol.size);
    return true;
}

/* Both must be valid. Frees the second. */
static bool has_same_rows(const struct buffer *file, struct buffer *other)
{
    struct buffer rows[2] = {{0}};
    for (size_t i = 0; i < 2; i++) {
        struct dbgcheck_text text = text_in(i ? other : file);
        struct dbgcheck_result *result = check_as("sdf", text.data, text.size);
        assert_int_equal(dbgcheck_summary_of(result)->errors, 0);
        dbgcheck_list_locations(result, add_row, &rows[i]);
        dbgcheck_free(result);
    }
    bool is_same = text_equal(text_in(&rows[0]), text_in(&rows[1]));
    buffer_free(&rows[0]);
    buffer_free(&rows[1]);
    buffer_free(other);
    return is_same;
}

static void cuts_keep_a_file_valid_and_a_recoding_keeps_its_rows(void **state)
{
    (void)state;
    static const bool changes_rows[] = {[4] = true, [5] = true, [8] = true};
    const struct mutator *mutator = mutator_find("sdf");
    for (uint64_t seed = 0; seed < 60; seed++) {
        struct buffer file = valid_file(seed);
        struct mutation mutation = {
            .random = {seed}, .input = text_in(&file), .max_size = SIZE_MAX};
        assert_true(mutator->recode(&mutation));
        assert_true(has_same_rows(&file, &mutation.output));
        for (size_t kind = 0; kind < mutator->cut_kinds; kind++) {
            struct cut cut = {.input = text_in(&file), .kind = kind};
            assert_true(mutator->cut(&cut));
            buffer_free(&cut.output);
            cut.first = (size_t)random_below(&mutation.random, cut.total);
            cut.count = 1 + (size_t)random_below(&mutation.random, cut.total);
            assert_true(mutator->cut(&cut));
            assert_true(has_same_rows(&file, &cut.output) || changes_rows[kind]);
        }
        buffer_free(&file);
    }
}

int main(int argc, char **argv)
{
    if (argc > 1)
        file_size = strtoull(argv[1], NULL, 10);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_fault_that_does_not_block_shrinks),
        cmocka_unit_test(real_kernels_shrink_in_their_own_container),
        cmocka_unit_test(cuts_keep_a_file_valid_and_a_recoding_keeps_its_rows),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* Replaying between states on threads must give what one exact run gives. */
#include "generators/core/generator.h"
#include "sdf/fast/stretches.h"
#include "tests/support/testing.h"

enum {
    THREADS = 2,
    SIZE = 2400 << 10, /* Just enough for that many. */
};

static void record_finding(void *context, const struct dbgcheck_finding *finding)
{
    buffer_printf(context, "%s %" PRIu64 " %s\n", finding->rule->id, finding->offset,
                  finding->message);
}

static struct dbgcheck_result *check(const struct buffer *file, uint32_t threads, uint32_t flags,
                                     struct buffer *transcript)
{
    struct dbgcheck_options options = {.size = sizeof options,
                                       .flags = flags,
                                       .threads = threads,
                                       .on_finding = record_finding,
                                       .context = transcript};
    struct dbgcheck_result *result;
    assert_int_equal(dbgcheck_check(file->data, file->size, &options, &result), DBGCHECK_OK);
    buffer_printf(transcript, "%" PRIu64 " rows%c", dbgcheck_summary_of(result)->locations, 0);
    return result;
}

static void assert_threads_change_nothing(const struct buffer *file, uint32_t flags,
                                          uint32_t reference_flags)
{
    struct buffer one = {0};
    struct buffer several = {0};
    dbgcheck_free(check(file, 1, reference_flags, &one));
    dbgcheck_free(check(file, THREADS, flags, &several));
    assert_string_equal(several.data, one.data);
    buffer_free(&one);
    buffer_free(&several);
}

static struct specimen generate(const char *shape, const char *break_rule)
{
    struct specimen specimen = {0};
    generator_find("sdf")->generate(
        &(struct request){.seed = 1, .size = SIZE, .shape = shape, .break_rule = break_rule},
        &specimen);
    return specimen;
}

static void a_clean_file_is_covered_by_stretches(void **state)
{
    (void)state;
    struct specimen specimen = generate("typical", NULL);
    struct buffer transcript = {0};
    struct dbgcheck_result *result = check(&specimen.file, THREADS, 0, &transcript);
    const struct session *session = (const void *)result;
    const struct sdf_model *model = session->model;
    struct sdf_stretch stretches[PARALLEL_MAX_PARTS];
    assert_int_equal(sdf_find_clean_stretches(session, model, stretches), THREADS);
    assert_in_range(stretches[0].first, 1, 2);
    assert_int_equal(stretches[0].last, stretches[1].first);
    assert_int_equal(stretches[1].last, model->tables[SDF_STATES].count - 1);
    assert_threads_change_nothing(&specimen.file, DBGCHECK_NO_VECTORS, DBGCHECK_NO_FAST_PATHS);

    /* Wrong states where the threads meet, and at the very end. */
    const size_t edges[] = {stretches[0].first, stretches[1].first, stretches[1].last};
    for (size_t i = 0; i < COUNT_OF(edges); i++) {
        const struct field fields[] = {
            sdf_word(model, SDF_LOOKUP, edges[i], 0),
            sdf_state_offset(model, edges[i]),
            sdf_state_register(model, edges[i], SDF_LINE),
        };
        for (size_t j = 0; j < COUNT_OF(fields); j++) {
            buffer_set_uint(&specimen.file, fields[j].at.offset, fields[j].value + 1, SDF_WORD);
            assert_threads_change_nothing(&specimen.file, 0, 0);
            buffer_set_uint(&specimen.file, fields[j].at.offset, fields[j].value, SDF_WORD);
        }
    }
    dbgcheck_free(result);
    buffer_free(&transcript);
    specimen_free(&specimen);
}

static void no_fault_is_passed_over(void **state)
{
    (void)state;
    static const char *const rules[] = {
        "sdf.program.opcode",     "sdf.program.file",         "sdf.program.negative",
        "sdf.program.leb-padded", "sdf.program.leb-overflow", "sdf.string.suffix",
        "sdf.state.offset",
    };
    for (size_t i = 0; i < COUNT_OF(rules); i++) {
        struct specimen specimen = generate(NULL, rules[i]);
        assert_threads_change_nothing(&specimen.file, 0, 0);
        specimen_free(&specimen);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_clean_file_is_covered_by_stretches),
        cmocka_unit_test(no_fault_is_passed_over),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

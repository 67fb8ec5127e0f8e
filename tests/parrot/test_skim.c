/* The fast paths against the exact ones, on files that are large enough for all of them. */
#include "generators/core/generator.h"
#include "generators/core/random.h"
#include "tests/support/testing.h"

static bool add_row(void *context, const struct dbgcheck_location *row)
{
    buffer_uint(context, row->first, 8);
    buffer_uint(context, row->last, 8);
    buffer_uint(context, row->line, 8);
    buffer_bytes(context, row->file.data, row->file.size);
    return true;
}

/* Every finding, then every location. Gives the number of errors. */
static uint64_t observe(const struct buffer *file, uint32_t flags, struct buffer *out)
{
    struct dbgcheck_options options = {
        .size = sizeof options, .format = dbgcheck_format_find("parrot"), .flags = flags};
    struct dbgcheck_result *result;
    assert_int_equal(dbgcheck_check(file->data, file->size, &options, &result), DBGCHECK_OK);
    const struct dbgcheck_finding *finding;
    for (size_t i = 0; (finding = dbgcheck_finding_at(result, i)); i++) {
        buffer_uint(out, finding->offset, 8);
        buffer_cstring(out, finding->where);
        buffer_cstring(out, finding->message);
    }
    assert_int_equal(dbgcheck_list_locations(result, add_row, out), DBGCHECK_OK);
    uint64_t errors = dbgcheck_summary_of(result)->errors;
    dbgcheck_free(result);
    return errors;
}

static bool fails_alike(const struct buffer *file)
{
    struct buffer fast = {0};
    struct buffer exact = {0};
    uint64_t errors = observe(file, 0, &fast);
    assert_int_equal(observe(file, DBGCHECK_NO_FAST_PATHS, &exact), errors);
    assert_true(text_equal(text_of(fast.data, fast.size), text_of(exact.data, exact.size)));
    buffer_free(&fast);
    buffer_free(&exact);
    return errors > 0;
}

/* Changes one word at a time, and gives how many of the files had an error. */
static size_t compare_changed(struct request request, size_t rounds)
{
    static const int64_t steps[] = {1, -1, 2, -3, 255, 1 << 20, -(1 << 20)};
    struct specimen specimen = {0};
    generator_find("parrot")->generate(&request, &specimen);
    struct buffer *file = &specimen.file;
    size_t width = strstr(specimen.variant, "8-byte") ? 8 : 4;
    struct random random = {request.seed};
    assert_false(fails_alike(file));
    size_t failed = 0;
    for (size_t i = 0; i < rounds; i++) {
        size_t offset = (size_t)random_below(&random, file->size / width) * width;
        uint64_t word = buffer_get_uint(file, offset, width);
        buffer_set_uint(file, offset, word + (uint64_t)RANDOM_PICK(&random, steps), width);
        failed += fails_alike(file);
        buffer_set_uint(file, offset, word, width);
    }
    specimen_free(&specimen);
    return failed;
}

static void every_encoding_gives_the_same_result(void **state)
{
    (void)state;
    size_t failed = 0;
    for (uint64_t seed = 0; seed < 30; seed++)
        failed += compare_changed((struct request){.seed = seed, .size = 12000}, 60);
    assert_in_range(failed, 100, 1000);
}

static void code_of_several_blocks_gives_the_same_result(void **state)
{
    (void)state;
    struct request request = {.shape = "dense-code", .size = 200000};
    assert_in_range(compare_changed(request, 40), 4, 36);
}

static void a_mapping_per_instruction_gives_the_same_result(void **state)
{
    (void)state;
    struct request request = {.shape = "many-mappings", .size = 8000};
    assert_in_range(compare_changed(request, 600), 60, 540);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_encoding_gives_the_same_result),
        cmocka_unit_test(code_of_several_blocks_gives_the_same_result),
        cmocka_unit_test(a_mapping_per_instruction_gives_the_same_result),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

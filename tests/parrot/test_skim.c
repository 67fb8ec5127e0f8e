/* The fast paths against the exact ones, on files that are large enough for all of them. */
#include "generators/core/generator.h"
#include "generators/core/random.h"
#include "tests/support/paths.h"

static uint64_t findings_in(const struct buffer *file)
{
    return findings_on_all_paths("parrot", file);
}

/* Changes one word at a time, and gives how many of the files gained a finding. */
static size_t compare_changed(struct request request, size_t rounds)
{
    static const int64_t steps[] = {1, -1, 2, -3, 255, 1 << 20, -(1 << 20)};
    struct specimen specimen = {0};
    generator_find("parrot")->generate(&request, &specimen);
    struct buffer *file = &specimen.file;
    size_t width = strstr(specimen.variant, "8-byte") ? 8 : 4;
    struct random random = {request.seed};
    uint64_t notes = findings_in(file);
    size_t failed = 0;
    for (size_t i = 0; i < rounds; i++) {
        size_t offset = (size_t)random_below(&random, file->size / width) * width;
        uint64_t word = buffer_get_uint(file, offset, width);
        buffer_set_uint(file, offset, word + (uint64_t)RANDOM_PICK(&random, steps), width);
        failed += findings_in(file) > notes;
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

static void the_shapes_of_other_machines_give_the_same_result(void **state)
{
    (void)state;
    assert_in_range(compare_changed((struct request){.shape = "narrow", .size = 30000}, 100), 5,
                    95);
    assert_in_range(compare_changed((struct request){.shape = "big-endian", .size = 30000}, 100), 5,
                    95);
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
        cmocka_unit_test(the_shapes_of_other_machines_give_the_same_result),
        cmocka_unit_test(a_mapping_per_instruction_gives_the_same_result),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

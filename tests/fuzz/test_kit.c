/* The shipped mutators, called as the engines call them. This program has its own copy of all that
 * they are made from, so that it links at all shows that no name clashes. */
#include "fuzz/kit/afl.h"
#include "fuzz/kit/bundle.h"
#include "fuzz/kit/libfuzzer.h"
#include "generators/core/generator.h"
#include "tests/fuzz/child.h"

#include <stdlib.h>

#define VARIABLE "DBGCHECK_MUTATOR_FORMAT"

enum {
    ROUNDS = 200,
    CAPACITY = 16384,
};

static size_t plain_mutations;

size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t max_size)
{
    (void)data;
    (void)max_size;
    plain_mutations++;
    return size;
}

static struct specimen generate(const char *format, uint64_t seed)
{
    struct specimen specimen = {0};
    generator_find(format)->generate(&(struct request){.seed = seed, .size = 1000}, &specimen);
    assert_in_range(specimen.file.size, 1, CAPACITY);
    return specimen;
}

/* Plain mutation would hardly ever do this to a binary format. */
static bool is_resized_yet_valid(const char *format, const struct buffer *original,
                                 const uint8_t *data, size_t size)
{
    struct dbgcheck_options options = {.size = sizeof options, .max_decompressed = 1 << 20};
    struct dbgcheck_result *result;
    if (size == original->size || dbgcheck_check(data, size, &options, &result) != DBGCHECK_OK)
        return false;
    const struct dbgcheck_summary *summary = dbgcheck_summary_of(result);
    bool valid = summary->errors == 0 && summary->format == dbgcheck_format_find(format);
    dbgcheck_free(result);
    return valid;
}

static void require_libfuzzer_mix(const char *format)
{
    static uint8_t data[CAPACITY];
    size_t valid = 0;
    size_t crossed = 0;
    plain_mutations = 0;
    for (unsigned seed = 0; seed < ROUNDS; seed++) {
        struct specimen input = generate(format, seed % 16);
        struct specimen donor = generate(format, seed);
        const struct buffer *file = &input.file;
        memcpy(data, file->data, file->size);
        size_t size = LLVMFuzzerCustomMutator(data, file->size, CAPACITY, seed);
        valid += is_resized_yet_valid(format, file, data, size);
        crossed += LLVMFuzzerCustomCrossOver(file->data, file->size, donor.file.data,
                                             donor.file.size, data, CAPACITY, seed) > 0;
        specimen_free(&input);
        specimen_free(&donor);
    }
    if (valid == 0 || crossed < ROUNDS * 9 / 10)
        fail_msg("%s: %zu resized valid files, %zu crossovers", format, valid, crossed);
    assert_in_range(plain_mutations, ROUNDS / 3, ROUNDS * 2 / 3);
}

static void test_a_bundle_keeps_its_other_files(void **state)
{
    (void)state;
    static uint8_t data[CAPACITY];
    static const char others[] = BUNDLE_MARK "main.casm\nRET\n";
    struct specimen input = generate("coil", 1);
    struct buffer bundle = {0};
    buffer_append(&bundle, &input.file);
    buffer_string(&bundle, others);
    size_t valid = 0;
    for (unsigned seed = 0; seed < ROUNDS; seed++) {
        memcpy(data, bundle.data, bundle.size);
        size_t size = LLVMFuzzerCustomMutator(data, bundle.size, CAPACITY, seed);
        size_t first_size = bundle_part_size(text_of(data, size));
        assert_int_equal(size - first_size, strlen(others));
        assert_memory_equal(data + first_size, others, strlen(others));
        valid += is_resized_yet_valid("coil", &input.file, data, first_size);
    }
    assert_true(valid > 0);
    buffer_free(&bundle);
    specimen_free(&input);
}

static void test_libfuzzer_detects_each_format_and_mixes_in_plain_mutation(void **state)
{
    (void)state;
    for (size_t i = 0; generator_at(i); i++)
        require_libfuzzer_mix(generator_at(i)->format);
}

static void test_libfuzzer_falls_back_on_other_input(void **state)
{
    (void)state;
    plain_mutations = 0;
    for (unsigned seed = 0; seed < ROUNDS; seed++) {
        uint8_t data[] = "<html>";
        LLVMFuzzerCustomMutator(data, seed % sizeof data, sizeof data, seed);
    }
    assert_int_equal(plain_mutations, ROUNDS);
}

static size_t count_afl_resized_valid(const char *format, size_t max_size)
{
    struct afl_mutator *mutator = afl_custom_init(NULL, 1);
    struct specimen input = generate(format, 0);
    size_t valid = 0;
    for (size_t i = 0; i < ROUNDS; i++) {
        uint8_t *out = NULL;
        size_t size =
            afl_custom_fuzz(mutator, input.file.data, input.file.size, &out, NULL, 0, max_size);
        assert_in_range(size, 1, max_size);
        valid += is_resized_yet_valid(format, &input.file, out, size);
    }
    specimen_free(&input);
    afl_custom_deinit(mutator);
    return valid;
}

static void test_afl_follows_the_variable_and_keeps_to_the_size(void **state)
{
    (void)state;
    for (size_t i = 0; generator_at(i); i++) {
        const char *format = generator_at(i)->format;
        setenv(VARIABLE, format, true);
        assert_true(count_afl_resized_valid(format, CAPACITY) > 0);
        count_afl_resized_valid(format, 3);
        setenv(VARIABLE, "none", true);
        assert_int_equal(count_afl_resized_valid(format, CAPACITY), 0);
        unsetenv(VARIABLE);
        assert_true(count_afl_resized_valid(format, CAPACITY) > 0);
    }
}

static void start_with_format(const void *name)
{
    setenv(VARIABLE, name, true);
    afl_custom_deinit(afl_custom_init(NULL, 1));
}

static void test_an_unknown_format_is_refused(void **state)
{
    (void)state;
    struct buffer errors = {0};
    assert_false(child_survives(start_with_format, "dwarf", &errors));
    assert_contains((const char *)errors.data, VARIABLE " must be sdf, ");
    buffer_free(&errors);
}

int main(void)
{
    unsetenv(VARIABLE);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_libfuzzer_detects_each_format_and_mixes_in_plain_mutation),
        cmocka_unit_test(test_libfuzzer_falls_back_on_other_input),
        cmocka_unit_test(test_afl_follows_the_variable_and_keeps_to_the_size),
        cmocka_unit_test(test_a_bundle_keeps_its_other_files),
        cmocka_unit_test(test_an_unknown_format_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* Detection, and the findings on damaged containers. */
#include "generators/core/generator.h"
#include "tests/support/testing.h"

#include <inttypes.h>

#define SAMPLES "tests/samples/parrot/"

static bool is_parrot(const struct buffer *file, bool *guessed)
{
    return dbgcheck_detect(file->data, file->size, NULL, guessed) == dbgcheck_format_find("parrot");
}

static struct buffer words(const uint64_t *values, size_t count, bool big_endian)
{
    struct buffer file = {.big_endian = big_endian};
    for (size_t i = 0; i < count; i++)
        buffer_uint(&file, values[i], 4);
    return file;
}

static void a_bare_segment_is_detected_by_its_structure(void **state)
{
    (void)state;
    static const uint64_t segment[] = {8, 0, 0, 1, 7, 1, 0, 0};
    struct buffer file = words(segment, COUNT_OF(segment), true);
    bool guessed = true;
    assert_true(is_parrot(&file, &guessed));
    assert_false(guessed);

    buffer_set_uint(&file, 28, 3, 4); /* The mapping's type. */
    assert_true(is_parrot(&file, &guessed));
    assert_true(guessed);

    buffer_set_uint(&file, 12, 4, 4); /* So many lines that the count is missing. */
    assert_false(is_parrot(&file, NULL));
    buffer_free(&file);
}

static void a_size_word_that_fits_both_byte_orders_is_read_in_the_one_that_parses(void **state)
{
    (void)state;
    enum {
        SIZE = 0x00010100,
        LINES = SIZE - 7
    };
    for (int big_endian = 0; big_endian < 2; big_endian++) {
        struct buffer file = words((const uint64_t[]){SIZE, 0, 0, LINES}, 4, big_endian);
        buffer_fill(&file, 0, 4 * LINES);
        buffer_uint(&file, 1, 4);
        buffer_fill(&file, 0, 8);
        struct dbgcheck_result *result = check_as("parrot", file.data, file.size);
        assert_int_equal(dbgcheck_summary_of(result)->errors, 0);
        assert_contains(dbgcheck_summary_of(result)->variant, big_endian ? "big" : "little");
        dbgcheck_free(result);
        buffer_free(&file);
    }
}

static const char *first_rule(const char *name, const char *content)
{
    struct dbgcheck_options options = {.size = sizeof options, .name = name};
    struct dbgcheck_result *result;
    assert_int_equal(dbgcheck_check(content, strlen(content), &options, &result), DBGCHECK_OK);
    const char *rule = dbgcheck_finding_at(result, 0)->rule->id;
    dbgcheck_free(result);
    return rule;
}

static void the_extension_says_what_other_content_should_have_been(void **state)
{
    (void)state;
    assert_string_equal(first_rule("a.pbc", "This is not a packfile."), "parrot.header.magic");
    assert_string_equal(first_rule("a.seg", "This is not a segment.."), "parrot.segment.bounds");
    assert_string_equal(first_rule("a.pbc", ""), "parrot.header.truncated");
    assert_string_equal(first_rule("a.seg", ""), "parrot.segment.bounds");
}

static void a_file_cut_anywhere_has_one_finding(void **state)
{
    (void)state;
    static const char *const paths[] = {SAMPLES "tiny-8.1.0.pbc", SAMPLES "tiny-0.4.0.pbc",
                                        SAMPLES "tiny-bare.seg"};
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        struct buffer file = read_project_file(paths[i]);
        for (size_t size = 0; size < file.size; size++) {
            struct dbgcheck_result *result = check_as("parrot", file.data, size);
            const struct dbgcheck_summary *summary = dbgcheck_summary_of(result);
            if (summary->errors != 1 || summary->warnings > 0)
                fail_msg("%s cut to %zu bytes has %" PRIu64 " errors", paths[i], size,
                         summary->errors);
            dbgcheck_free(result);
        }
        buffer_free(&file);
    }
}

static void a_finding_blocks_only_if_something_goes_unchecked(void **state)
{
    (void)state;
    static const struct {
        const char *rule;
        bool blocking;
    } rules[] = {
        {"parrot.dir.entry", true},        {"parrot.const.table", true},
        {"parrot.debug.link", true},       {"parrot.code.opmap", true},
        {"parrot.code.undecodable", true}, {"parrot.map.type", true},
        {"parrot.header.magic", false},    {"parrot.map.order", false},
        {"parrot.map.boundary", false},    {"parrot.name.index", false},
        {"parrot.line.count", false},      {"parrot.debug.trailing", false},
    };
    for (size_t i = 0; i < COUNT_OF(rules); i++) {
        struct specimen specimen = {0};
        generator_find("parrot")->generate(&(struct request){.break_rule = rules[i].rule},
                                           &specimen);
        struct dbgcheck_result *result = check_as("parrot", specimen.file.data, specimen.file.size);
        assert_int_equal(require_finding(result, rules[i].rule)->blocking, rules[i].blocking);
        dbgcheck_free(result);
        specimen_free(&specimen);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_bare_segment_is_detected_by_its_structure),
        cmocka_unit_test(a_size_word_that_fits_both_byte_orders_is_read_in_the_one_that_parses),
        cmocka_unit_test(the_extension_says_what_other_content_should_have_been),
        cmocka_unit_test(a_file_cut_anywhere_has_one_finding),
        cmocka_unit_test(a_finding_blocks_only_if_something_goes_unchecked),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* What the API does with options of other releases, and with arguments that are wrong. */
#include "tests/support/testing.h"

#include <stdlib.h>

/* Three findings of one rule, and no byte covered. */
static const char sample[] = "#symbol 1a\n#symbol 2b\n#symbol 3c\n";

static size_t kept_findings(const void *options)
{
    struct dbgcheck_result *result;
    assert_int_equal(dbgcheck_check(sample, sizeof sample - 1, options, &result), DBGCHECK_OK);
    assert_int_equal(dbgcheck_summary_of(result)->warnings, 3);
    size_t kept = 0;
    const struct dbgcheck_finding *finding;
    for (size_t i = 0; (finding = dbgcheck_finding_at(result, i)); i++)
        kept += finding->rule == dbgcheck_rule_find("onramp.symbol.name");
    dbgcheck_free(result);
    return kept;
}

static void assert_refused(const void *options)
{
    struct dbgcheck_result *earlier = check_as("onramp", "", 0);
    struct dbgcheck_result *result = earlier;
    assert_int_equal(dbgcheck_check(sample, sizeof sample - 1, options, &result),
                     DBGCHECK_BAD_ARGUMENT);
    assert_null(result);
    dbgcheck_free(earlier);
}

static void no_options_are_the_defaults(void **state)
{
    (void)state;
    assert_int_equal(kept_findings(NULL), 3);
}

/* Each struct is a block of its own, so that the sanitizer sees any read past its end. */
static void an_older_struct_is_read_only_to_its_end(void **state)
{
    (void)state;
    const size_t with_limit = offsetof(struct dbgcheck_options, flags);
    for (size_t size = sizeof size; size <= sizeof(struct dbgcheck_options); size += sizeof size) {
        struct dbgcheck_options options = {.size = size, .findings_per_rule = 1};
        void *older = malloc(size);
        assert_non_null(older);
        memcpy(older, &options, size);
        assert_int_equal(kept_findings(older), size >= with_limit ? 1 : 3);
        free(older);
    }
}

static void a_newer_struct_may_ask_for_nothing_new(void **state)
{
    (void)state;
    struct {
        struct dbgcheck_options known;
        uint8_t added[16];
    } newer = {.known = {.size = sizeof newer, .findings_per_rule = 2}};
    assert_int_equal(kept_findings(&newer), 2);
    for (size_t i = 0; i < sizeof newer.added; i++) {
        newer.added[i] = 1;
        assert_refused(&newer);
        newer.added[i] = 0;
    }
}

static void options_that_make_no_sense_are_refused(void **state)
{
    (void)state;
    const size_t size = sizeof(struct dbgcheck_options);
    const char *const readings[] = {"no.such-reading", NULL};
    assert_refused(&(struct dbgcheck_options){.size = 0});
    assert_refused(&(struct dbgcheck_options){.size = size, .flags = UINT32_C(1) << 31});
    assert_refused(&(struct dbgcheck_options){.size = size, .readings = readings});
}

static void missing_pointers_are_refused(void **state)
{
    (void)state;
    struct dbgcheck_result *result;
    const struct dbgcheck_location *location;
    assert_int_equal(dbgcheck_check(sample, 1, NULL, NULL), DBGCHECK_BAD_ARGUMENT);
    assert_int_equal(dbgcheck_check(NULL, 1, NULL, &result), DBGCHECK_BAD_ARGUMENT);
    assert_int_equal(dbgcheck_lookup(result, 0, 0, &location), DBGCHECK_BAD_ARGUMENT);
    dbgcheck_free(result);

    result = check_as("onramp", sample, sizeof sample - 1);
    assert_int_equal(dbgcheck_lookup(result, 0, 0, NULL), DBGCHECK_BAD_ARGUMENT);
    assert_int_equal(dbgcheck_list_locations(result, NULL, NULL), DBGCHECK_BAD_ARGUMENT);
    assert_int_equal(dbgcheck_describe(result, NULL, NULL), DBGCHECK_BAD_ARGUMENT);
    dbgcheck_free(result);
}

static void no_bytes_get_a_verdict_and_no_lookup(void **state)
{
    (void)state;
    struct dbgcheck_result *result;
    const struct dbgcheck_location *location;
    assert_int_equal(dbgcheck_check(NULL, 0, NULL, &result), DBGCHECK_OK);
    require_finding(result, "input.unrecognized");
    assert_null(dbgcheck_summary_of(result)->format);
    assert_int_equal(dbgcheck_lookup(result, 0, 0, &location), DBGCHECK_HAS_ERRORS);
    assert_null(dbgcheck_finding_at(result, SIZE_MAX));
    assert_null(dbgcheck_tally_at(result, SIZE_MAX));
    dbgcheck_free(result);
}

static void what_is_not_there_is_null(void **state)
{
    (void)state;
    assert_null(dbgcheck_format_at(SIZE_MAX));
    assert_null(dbgcheck_reading_at(SIZE_MAX));
    assert_null(dbgcheck_rule_at(SIZE_MAX));
    assert_null(dbgcheck_format_find(NULL));
    assert_null(dbgcheck_format_find("dwarf"));
    assert_null(dbgcheck_rule_find(NULL));
    assert_null(dbgcheck_rule_find("sdf."));
    assert_null(dbgcheck_detect(NULL, 0, NULL, NULL));
}

static bool stop_at_once(void *calls, const struct dbgcheck_location *location)
{
    (void)location;
    ++*(size_t *)calls;
    return false;
}

static void a_visitor_that_stops_is_not_called_again(void **state)
{
    (void)state;
    static const char three_lines[] = "#line 1 \"a\"\n4\n#\n4\n#\n4\n";
    struct dbgcheck_result *result = check_as("onramp", three_lines, sizeof three_lines - 1);
    size_t calls = 0;
    assert_int_equal(dbgcheck_list_locations(result, stop_at_once, &calls), DBGCHECK_STOPPED);
    assert_int_equal(calls, 1);
    dbgcheck_free(result);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_options_are_the_defaults),
        cmocka_unit_test(an_older_struct_is_read_only_to_its_end),
        cmocka_unit_test(a_newer_struct_may_ask_for_nothing_new),
        cmocka_unit_test(options_that_make_no_sense_are_refused),
        cmocka_unit_test(missing_pointers_are_refused),
        cmocka_unit_test(no_bytes_get_a_verdict_and_no_lookup),
        cmocka_unit_test(what_is_not_there_is_null),
        cmocka_unit_test(a_visitor_that_stops_is_not_called_again),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

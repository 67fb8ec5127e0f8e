#include "tests/coil/drafts.h"

static const struct {
    const char *usual;
    const char *alternate;
    struct coil_gen_style style;
} pairs[] = {
    {"coil.lines-17", "coil.lines-20", {.wide_lines = true}},
    {"coil.functions-34", "coil.functions-36", {.wide_functions = true}},
    {"coil.string-size-data", "coil.string-size-table", {.size_counts_itself = true}},
    {"coil.string-offsets-data", "coil.string-offsets-table", {.names_from_table = true}},
};

static uint64_t count_findings(const struct specimen *specimen, const char *reading,
                               const char *another, uint64_t *readings_noted)
{
    const char *readings[] = {reading, another, NULL};
    struct dbgcheck_result *result;
    assert_int_equal(
        check_with(&specimen->file, (struct dbgcheck_options){.readings = readings}, &result),
        DBGCHECK_OK);
    const struct dbgcheck_summary *summary = dbgcheck_summary_of(result);
    *readings_noted = count_of_rule(result, "coil.reading.alternate");
    uint64_t others = summary->errors + summary->warnings + summary->notes - *readings_noted;
    dbgcheck_free(result);
    return others;
}

static void a_forced_reading_is_obeyed_and_not_noted(void **state)
{
    (void)state;
    struct specimen usual = random_specimen((struct coil_gen_style){0}, 3000);
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        struct specimen alternate = random_specimen(pairs[i].style, 3000);
        uint64_t noted;
        assert_int_equal(count_findings(&alternate, NULL, NULL, &noted), 0);
        assert_int_equal(noted, 1);
        assert_int_equal(count_findings(&alternate, pairs[i].alternate, NULL, &noted), 0);
        assert_int_equal(noted, 0);
        assert_int_not_equal(count_findings(&alternate, pairs[i].usual, NULL, &noted), 0);
        assert_int_equal(count_findings(&usual, pairs[i].usual, NULL, &noted), 0);
        assert_int_not_equal(count_findings(&usual, pairs[i].alternate, NULL, &noted), 0);
        specimen_free(&alternate);
    }
    specimen_free(&usual);
}

static void naming_both_of_a_pair_accepts_either_silently(void **state)
{
    (void)state;
    for (size_t i = 0; i < 2 * COUNT_OF(pairs); i++) {
        struct specimen specimen =
            random_specimen(i % 2 ? pairs[i / 2].style : (struct coil_gen_style){0}, 1000);
        uint64_t noted;
        assert_int_equal(
            count_findings(&specimen, pairs[i / 2].usual, pairs[i / 2].alternate, &noted), 0);
        assert_int_equal(noted, 0);
        specimen_free(&specimen);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_forced_reading_is_obeyed_and_not_noted),
        cmocka_unit_test(naming_both_of_a_pair_accepts_either_silently),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

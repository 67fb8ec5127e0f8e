/* The source line under a finding: what is shown, and where the carets and columns fall. */
#include "cli/reports/text_excerpt.h"
#include "tests/support/testing.h"

static char *print(struct excerpt *excerpt, const char *line, uint64_t column, uint64_t length)
{
    struct dbgcheck_source_place place = {"a.c", 7, column, length, text_of_string(line)};
    excerpt_take_source(excerpt, &place);
    struct capture shown;
    text_print_source_excerpt(capture_begin(&shown), excerpt, place.line, "", "");
    return capture_end(&shown);
}

static void carets_lie_under_the_token(void **state)
{
    (void)state;
    static const struct {
        const char *line;
        uint64_t column, length;
        const char *shown, *carets;
        uint64_t first_column, end_column;
    } cases[] = {
        {"a = bc;", 5, 2, "a = bc;", "    ^^", 5, 7},
        {"\ta\t= b", 4, 1, "    a   = b", "        ^", 4, 5},
        {"'\xc3\xa9' + b", 6, 1, "'\xc3\xa9' + b", "    ^", 5, 6},
        {"'\xe6\xbc\xa2' + b", 7, 1, "'\xe6\xbc\xa2' + b", "     ^", 5, 6}, /* Twice as wide. */
        {"'\xe6\xbc\xa2'", 3, 0, "'\xe6\xbc\xa2'", " ^^", 2, 3}, /* A column inside it. */
        {"'\xe9\x41\xa9' b", 7, 1, "'\\xe9A\\xa9' b", "            ^", 7, 8}, /* Latin-1. */
        {"\x1b b", 3, 1, "\\x1b b", "     ^", 3, 4},
        {"ab", 2, UINT64_MAX, "ab", " ^", 2, 3},
        {"ab", UINT64_MAX, 0, "ab", "  ^", 3, 3},
        {"  a b", 0, 0, "  a b", "  ^^^", 3, 6},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct excerpt excerpt;
        char *printed = print(&excerpt, cases[i].line, cases[i].column, cases[i].length);
        char *expected = string_format("  7 | %s\n    | %s\n", cases[i].shown, cases[i].carets);
        assert_string_equal(printed, expected);
        assert_int_equal(excerpt.first_column, cases[i].first_column);
        assert_int_equal(excerpt.end_column, cases[i].end_column);
        free(expected);
        free(printed);
    }
}

static void a_long_line_is_cut_around_any_column(void **state)
{
    (void)state;
    static const char fillers[] = {'x', '\t', '\xa9'};
    char line[400] = {0};
    for (size_t i = 0; i < COUNT_OF(fillers); i++) {
        for (size_t at = 0; at + 1 < sizeof line; at++) {
            memset(line, fillers[i], sizeof line - 1);
            line[at] = '@';
            struct excerpt excerpt;
            char *printed = print(&excerpt, line, at + 1, 1);
            const char *carets = strchr(printed, '\n') + 1;
            assert_non_null(strstr(printed, "..."));
            assert_int_equal(strchr(printed, '@') - printed, strchr(carets, '^') - carets);
            assert_int_equal(excerpt.first_column, at + 1);
            free(printed);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(carets_lie_under_the_token),
        cmocka_unit_test(a_long_line_is_cut_around_any_column),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

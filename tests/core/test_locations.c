#include "core/locations.h"
#include "tests/support/testing.h"

#include <inttypes.h>

struct row {
    uint64_t unit, first, last;
    const char *directory;
    const char *file;
    uint64_t line;
};

static struct dbgcheck_text of(const char *string)
{
    return text_of(string, string ? strlen(string) : 0);
}

static bool note_range(void *context, const struct dbgcheck_location *location)
{
    buffer_printf(context, "%" PRIu64 ":%" PRIu64 "-%" PRIu64 " ", location->unit, location->first,
                  location->last);
    return true;
}

static void assert_ranges(const struct row *rows, size_t count, const char *expected)
{
    struct buffer seen = {0};
    struct location_sink sink = {.visit = note_range, .context = &seen};
    for (const struct row *row = rows; row < rows + count; row++) {
        struct dbgcheck_location location = {
            .unit = row->unit,
            .first = row->first,
            .last = row->last,
            .directory = of(row->directory),
            .file = of(row->file),
            .line = row->line,
        };
        assert_true(location_emit(&sink, &location));
    }
    location_flush(&sink);
    buffer_cstring(&seen, "");
    assert_string_equal((const char *)seen.data, expected);
    buffer_free(&seen);
}

static void merges_only_equal_rows_that_touch(void **state)
{
    (void)state;
    static const struct row rows[] = {
        {0, 0, 3, NULL, "a", 1},    {0, 4, 7, NULL, "a", 1},   {0, 9, 9, NULL, "a", 1},
        {0, 10, 10, NULL, "a", 2},  {1, 11, 11, NULL, "a", 2}, {1, 12, 12, NULL, "", 2},
        {1, 13, 13, NULL, NULL, 2},
    };
    assert_ranges(rows, COUNT_OF(rows), "0:0-7 0:9-9 0:10-10 1:11-11 1:12-12 1:13-13 ");
}

static void one_path_split_in_other_ways_is_the_same(void **state)
{
    (void)state;
    static const struct row rows[] = {
        {0, 0, 0, "a/b", "c", 1},
        {0, 1, 1, "a", "b/c", 1},
        {0, 2, 2, "", "a/b/c", 1},
        {0, 3, 3, "a", "b_c", 1},
    };
    assert_ranges(rows, COUNT_OF(rows), "0:0-2 0:3-3 ");
}

static void long_names_are_told_apart_each_time_they_meet(void **state)
{
    (void)state;
    static char names[3][1001];
    for (size_t i = 0; i < COUNT_OF(names); i++)
        memset(names[i], 'n', sizeof names[i] - 1);
    names[2][999] = 'x';
    static const size_t order[] = {0, 1, 0, 1, 2, 1, 2};
    struct row rows[COUNT_OF(order)];
    for (size_t i = 0; i < COUNT_OF(order); i++)
        rows[i] = (struct row){0, i, i, NULL, names[order[i]], 1};
    assert_ranges(rows, COUNT_OF(rows), "0:0-3 0:4-4 0:5-5 0:6-6 ");
}

static void drops_rows_that_say_nothing_or_go_back(void **state)
{
    (void)state;
    static const struct row rows[] = {
        {0, 0, 4, NULL, NULL, 0},
        {0, 5, UINT64_MAX, NULL, "a", 1},
        {0, 0, 1, NULL, "a", 1},
    };
    assert_ranges(rows, COUNT_OF(rows), "0:5-18446744073709551615 ");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(merges_only_equal_rows_that_touch),
        cmocka_unit_test(one_path_split_in_other_ways_is_the_same),
        cmocka_unit_test(long_names_are_told_apart_each_time_they_meet),
        cmocka_unit_test(drops_rows_that_say_nothing_or_go_back),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

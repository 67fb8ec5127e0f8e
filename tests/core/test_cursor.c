#include "core/cursor.h"
#include "tests/support/testing.h"

static const uint8_t bytes[] = {0x01, 0x02, 0x03, 0x04, 0x05, 0x06, 0x07, 0x88, 'h', 'i', 0, 'x'};

static struct cursor whole(void)
{
    return cursor_over(text_of(bytes, sizeof bytes));
}

static void reads_every_width_in_both_orders(void **state)
{
    (void)state;
    for (size_t width = 1; width <= 8; width++) {
        struct cursor little = whole();
        struct cursor big = whole();
        big.big_endian = true;
        size_t dropped = 64 - 8 * width;
        assert_int_equal(cursor_uint(&little, width),
                         UINT64_C(0x8807060504030201) << dropped >> dropped);
        assert_int_equal(cursor_uint(&big, width), UINT64_C(0x0102030405060788) >> dropped);
        assert_int_equal(little.pos, width);
    }
}

static void failure_sticks_at_the_read_that_did_not_fit(void **state)
{
    (void)state;
    struct cursor cur = whole();
    assert_true(cursor_skip(&cur, 9));
    struct field field = cursor_field(&cur, 4);
    assert_true(cur.failed);
    assert_int_equal(field.at.offset, 9);
    assert_int_equal(field.at.length, 3);
    assert_int_equal(cursor_uint(&cur, 1), 0);
    assert_int_equal(cur.pos, 9);
    assert_int_equal(cursor_left(&cur), 0);
}

static void sizes_that_wrap_do_not_fit(void **state)
{
    (void)state;
    struct cursor cur = whole();
    assert_true(cursor_window(&cur, 4, UINT64_MAX - 1).failed);
    assert_true(cursor_from(&cur, sizeof bytes + 1).failed);
    assert_false(cursor_from(&cur, sizeof bytes).failed);
    assert_null(cursor_array(&cur, UINT64_C(1) << 61, 8));
    assert_true(range_fits(4, 2, 4, 12));
    assert_false(range_fits(5, 2, 4, 12));
    assert_false(range_fits(0, UINT64_C(1) << 62, 4, 12));
}

static void a_string_needs_its_nul_inside_the_window(void **state)
{
    (void)state;
    struct cursor parent = whole();
    struct cursor fits = cursor_window(&parent, 8, 3);
    struct cursor cut = cursor_window(&parent, 8, 2);
    assert_true(text_equal(cursor_cstring(&fits), text_of("hi", 2)));
    assert_int_equal(fits.pos, 11);
    assert_null(cursor_cstring(&cut).data);
    assert_true(cut.failed);
}

static void extends_the_sign(void **state)
{
    (void)state;
    assert_true(sign_extend(0x7FFFFFFF, 4) == INT32_MAX);
    assert_true(sign_extend(0x80000000, 4) == INT32_MIN);
    assert_true(sign_extend(UINT64_MAX, 8) == -1);
    assert_true(sign_extend(0x17F, 1) == 127);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(reads_every_width_in_both_orders),
        cmocka_unit_test(failure_sticks_at_the_read_that_did_not_fit),
        cmocka_unit_test(sizes_that_wrap_do_not_fit),
        cmocka_unit_test(a_string_needs_its_nul_inside_the_window),
        cmocka_unit_test(extends_the_sign),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

#include "core/leb128.h"
#include "tests/support/testing.h"

#define NINE_ZEROS "\x80\x80\x80\x80\x80\x80\x80\x80\x80"
#define NINE_ONES "\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF"
#define BYTES(literal) literal, sizeof(literal) - 1

enum form {
    SHORTEST,
    PADDED,
    TOO_LARGE,
};

struct example {
    const char *bytes;
    size_t size;
    uint64_t value;
    enum form form;
};

static void assert_reads(const struct example *example, bool is_signed)
{
    struct cursor cur = cursor_over(text_of(example->bytes, example->size + 1));
    struct leb128 number = cursor_leb128(&cur, is_signed);
    assert_false(cur.failed);
    assert_int_equal(cur.pos, example->size);
    assert_int_equal(number.overflow, example->form == TOO_LARGE);
    if (!number.overflow) {
        assert_int_equal(number.value, example->value);
        assert_int_equal(number.padded, example->form == PADDED);
    }
    for (size_t size = 0; size < example->size; size++) {
        cur = cursor_over(text_of(example->bytes, size));
        assert_int_equal(cursor_leb128(&cur, is_signed).value, 0);
        assert_true(cur.failed);
        assert_int_equal(cur.pos, 0);
    }
}

static void unsigned_numbers(void **state)
{
    (void)state;
    static const struct example examples[] = {
        {BYTES("\x00"), 0, SHORTEST},
        {BYTES("\x7F"), 127, SHORTEST},
        {BYTES("\x80\x01"), 128, SHORTEST},
        {BYTES("\xB9\x64"), 12857, SHORTEST},
        {BYTES("\xFF\x00"), 127, PADDED},
        {BYTES(NINE_ZEROS "\x01"), UINT64_C(1) << 63, SHORTEST},
        {BYTES(NINE_ONES "\x01"), UINT64_MAX, SHORTEST},
        {BYTES(NINE_ONES "\x81\x80\x00"), UINT64_MAX, PADDED},
        {BYTES(NINE_ZEROS "\x02"), 0, TOO_LARGE},
        {BYTES(NINE_ONES "\x7F"), 0, TOO_LARGE},
        {BYTES(NINE_ZEROS "\x80\x01"), 0, TOO_LARGE},
        {BYTES(NINE_ZEROS "\x80\xC0\x00"), 0, TOO_LARGE},
    };
    for (size_t i = 0; i < COUNT_OF(examples); i++)
        assert_reads(&examples[i], false);
}

static void signed_numbers(void **state)
{
    (void)state;
    static const struct example examples[] = {
        {BYTES("\x3F"), 63, SHORTEST},
        {BYTES("\xC0\x00"), 64, SHORTEST},
        {BYTES("\x40"), (uint64_t)-64, SHORTEST},
        {BYTES("\xBF\x7F"), (uint64_t)-65, SHORTEST},
        {BYTES("\xBF\x00"), 63, PADDED},
        {BYTES("\xC0\x7F"), (uint64_t)-64, PADDED},
        {BYTES("\x80\x80\x80\x80\x80\x80\x80\x80\x40"), (uint64_t)(INT64_MIN / 2), SHORTEST},
        {BYTES(NINE_ONES "\x00"), INT64_MAX, SHORTEST},
        {BYTES(NINE_ZEROS "\x7F"), (uint64_t)INT64_MIN, SHORTEST},
        {BYTES(NINE_ZEROS "\xFF\x7F"), (uint64_t)INT64_MIN, PADDED},
        {BYTES(NINE_ZEROS "\x01"), 0, TOO_LARGE},
        {BYTES(NINE_ONES "\x7E"), 0, TOO_LARGE},
        {BYTES(NINE_ONES "\xFF\x00"), 0, TOO_LARGE},
        {BYTES(NINE_ZEROS "\x80\x7F"), 0, TOO_LARGE},
    };
    for (size_t i = 0; i < COUNT_OF(examples); i++)
        assert_reads(&examples[i], true);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(unsigned_numbers),
        cmocka_unit_test(signed_numbers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

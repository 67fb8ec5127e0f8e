#include "cli/support/writer.h"
#include "tests/support/testing.h"

static void assert_spelt_as_by_printf(uint64_t number)
{
    char expected[LONGEST_NUMBER + 1];
    char found[LONGEST_NUMBER + 1];
    snprintf(expected, sizeof expected, "%" PRIu64, number);
    *put_decimal(found, number) = '\0';
    assert_string_equal(found, expected);
    snprintf(expected, sizeof expected, "0x%" PRIx64, number);
    *put_hex(found, number) = '\0';
    assert_string_equal(found, expected);
}

static void numbers_of_every_length_are_spelt_as_by_printf(void **state)
{
    (void)state;
    for (uint64_t number = 0; number < 10000; number++) {
        assert_spelt_as_by_printf(number);
        assert_spelt_as_by_printf(number * 10001);
        assert_spelt_as_by_printf(number * UINT64_C(0x9E3779B97F4A7C15) >> number % 64);
    }
    for (unsigned bits = 0; bits < 64; bits++) {
        assert_spelt_as_by_printf(UINT64_C(1) << bits);
        assert_spelt_as_by_printf(UINT64_MAX >> bits);
    }
    assert_spelt_as_by_printf(100000000);
}

static void any_odd_byte_anywhere_makes_a_name_not_plain(void **state)
{
    (void)state;
    const struct dbgcheck_text plain = text_of_string("d");
    uint8_t bytes[19];
    char out[sizeof bytes + 2];
    for (size_t size = 1; size <= sizeof bytes; size++) {
        const struct dbgcheck_text name = {bytes, size};
        for (size_t trial = 0; trial < size * 256; trial++) {
            uint8_t byte = (uint8_t)trial;
            memset(bytes, 'n', size);
            bytes[trial / 256] = byte;
            bool is_plain = byte >= ' ' && byte <= '~' && !strchr("\"#\\", byte);
            assert_int_equal(put_plain_name(out, sizeof out, name, plain) != NULL, is_plain);
            assert_ptr_equal(put_plain_name(out, sizeof out, plain, name),
                             is_plain ? out + 2 + size : NULL);
            assert_memory_equal(out + 2, bytes, size);
        }
    }
    assert_null(put_plain_name(out, 2, plain, plain));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbers_of_every_length_are_spelt_as_by_printf),
        cmocka_unit_test(any_odd_byte_anywhere_makes_a_name_not_plain),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

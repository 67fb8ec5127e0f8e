/* UTF-8 and escaping. */
#include "core/utf8.h"
#include "tests/support/testing.h"

static struct dbgcheck_text of(const char *string)
{
    return text_of(string, strlen(string));
}

/* Writes a code point in the given number of bytes, whether or not that is its shortest form. */
static struct dbgcheck_text encode(uint8_t *out, uint32_t point, size_t length)
{
    for (size_t i = length - 1; i > 0; i--, point >>= 6)
        out[i] = (uint8_t)(0x80 | (point & 0x3F));
    out[0] = (uint8_t)((0xFF00U >> length) | point);
    return text_of(out, length);
}

static void accepts_exactly_the_shortest_forms_of_scalar_values(void **state)
{
    (void)state;
    static const uint32_t first_needing[] = {0, 0, 0x80, 0x800, 0x10000, 0x200000};
    for (size_t length = 2; length <= 4; length++) {
        for (uint32_t point = 0; point < first_needing[length + 1]; point++) {
            uint8_t bytes[4];
            bool valid = point >= first_needing[length] && point <= 0x10FFFF &&
                         (point < 0xD800 || point > 0xDFFF);
            if (utf8_char_length(encode(bytes, point, length)) != (valid ? length : 0))
                fail_msg("U+%04X in %zu bytes", point, length);
        }
    }
}

static void finds_a_bad_byte_at_any_position(void **state)
{
    (void)state;
    uint8_t text[100];
    for (size_t bad = 0; bad < sizeof text; bad++) {
        memset(text, 'a', sizeof text);
        assert_int_equal(utf8_valid_prefix(text_of(text, bad)), bad);
        text[bad] = 0xC3;
        assert_int_equal(utf8_valid_prefix(text_of(text, sizeof text)), bad);
    }
    assert_int_equal(utf8_valid_prefix(of("größe\xe2\x82z")), 7);
}

static void escapes_what_could_act_and_nothing_else(void **state)
{
    (void)state;
    static const char *const pairs[][2] = {
        {"C:\\src\\größe 文件.c", "C:\\src\\größe 文件.c"},
        {"\x1b[2J\n\t\x7f", "\\x1b[2J\\x0a\\x09\\x7f"},
        {"\xc2\x9b\xc2\xa0", "\\xc2\\x9b\xc2\xa0"},
        {"\xff\xc3(", "\\xff\\xc3("},
        {"\xef\xbf\xbe\xef\xbf\xbd", "\\xef\\xbf\\xbe\xef\xbf\xbd"},
        {"## ###[error] ##vso[x]", "## #\\x23#[error] \\x23#vso[x]"},
    };
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        char out[64];
        assert_int_equal(dbgcheck_escape(of(pairs[i][0]), out, sizeof out), strlen(pairs[i][0]));
        assert_string_equal(out, pairs[i][1]);
    }
}

static void a_short_buffer_takes_only_whole_characters(void **state)
{
    (void)state;
    char out[5];
    assert_int_equal(dbgcheck_escape(of("ab文"), out, sizeof out), 2);
    assert_string_equal(out, "ab");
    assert_int_equal(dbgcheck_escape(of("\n\n"), out, sizeof out), 1);
    assert_string_equal(out, "\\x0a");
    assert_int_equal(dbgcheck_escape(of("a"), NULL, 0), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(accepts_exactly_the_shortest_forms_of_scalar_values),
        cmocka_unit_test(finds_a_bad_byte_at_any_position),
        cmocka_unit_test(escapes_what_could_act_and_nothing_else),
        cmocka_unit_test(a_short_buffer_takes_only_whole_characters),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

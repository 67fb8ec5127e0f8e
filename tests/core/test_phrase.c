/* Names in messages stay whole, and printable where they cannot. */
#include "core/phrase.h"
#include "core/utf8.h"
#include "tests/support/testing.h"

#include <stdio.h>

#define TEN_TIMES(text) text text text text text text text text text text

static const char wide_name[] = TEN_TIMES("文件名");

static void two_long_names_fit(void **state)
{
    (void)state;
    struct dbgcheck_text name = text_of(wide_name, strlen(wide_name));
    struct phrase phrase = phrase_format("parameter %s of function %s!", QUOTE(name), QUOTE(name));
    struct phrase names;
    phrase_extract_names(phrase.text, names.text);
    /* 23 characters of 3 bytes are the most that a quote holds. */
    struct phrase quoted = phrase_format("\"%.69s\"", wide_name);
    assert_string_equal(names.text, phrase_format("%s %s", quoted.text, quoted.text).text);
    assert_int_equal(phrase.text[strlen(phrase.text) - 1], '!');
}

static void a_cut_splits_no_character_and_closes_the_name(void **state)
{
    (void)state;
    struct dbgcheck_text name = text_of(wide_name, strlen(wide_name));
    for (int padding = 180; padding < 270; padding++) {
        struct phrase cut = phrase_format("%*s%s and more", padding, "", QUOTE(name));
        char message[400];
        char names[sizeof message];
        snprintf(message, sizeof message, "%s has offset 7", cut.text);
        phrase_extract_names(message, names);
        assert_int_equal(utf8_valid_prefix(text_of(message, strlen(message))), strlen(message));
        assert_non_null(strstr(message, "... has offset 7"));
        assert_null(strchr(names, '7'));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(two_long_names_fit),
        cmocka_unit_test(a_cut_splits_no_character_and_closes_the_name),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

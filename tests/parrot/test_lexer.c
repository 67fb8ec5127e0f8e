/* The lexer of PIR and PASM. */
#include "languages/pir.h"
#include "tests/support/testing.h"

/* Each token, then a bar. A letter in brackets gives its tag, or says that it is a comment. */
static void assert_tokens(const char *text, const char *expected)
{
    static const char *const marks[] = {
        [PIR_PLAIN] = "",      [PIR_LABEL] = "[L]", [PIR_DOTTED] = "[D]",
        [PIR_HEREDOC] = "[H]", [PIR_POD] = "[P]",   [PIR_HEREDOC_OPENER] = "[O]",
    };
    struct buffer listed = {0};
    struct lexer lexer = lexer_start(text_of(text, strlen(text)));
    for (struct token token; pir_language.next(&lexer, &token);) {
        bool is_comment = token.kind == TOKEN_COMMENT && token.tag == PIR_PLAIN;
        buffer_printf(&listed, "%s%.*s|", is_comment ? "[C]" : marks[token.tag], (int)token.length,
                      text + token.offset);
    }
    buffer_cstring(&listed, "");
    assert_string_equal(listed.data, expected);
    buffer_free(&listed);
}

static void labels_and_directives_are_one_token(void **state)
{
    (void)state;
    assert_tokens("a@1: b:\t.sub f :main", "[L]a@1:|[L]b:|[D].sub|f|:|main|");
    assert_tokens("$P0.'m'(1.5)\x1a\f$S0 = utf8:\"x\"", "$P0|.|'m'|(|1.5|)|$S0|=|utf8|:|\"x\"|");
}

static void only_double_quotes_have_escapes(void **state)
{
    (void)state;
    assert_tokens("\"a\\\"#\\\\\" '\\' # it's\r\nb", "\"a\\\"#\\\\\"|'\\'|[C]# it's|b|");
    assert_tokens("\"open\\\r\nb", "\"open\\|b|");
}

static void a_lone_return_ends_no_line(void **state)
{
    (void)state;
    assert_tokens("a\r=b # c\rd\ne", "a|=|b|[C]# c\rd|e|");
}

static void pod_runs_from_the_first_column_through_cut(void **state)
{
    (void)state;
    assert_tokens("\xef\xbb\xbf=pod\n=cut me\n =cut\n=cut\r\na",
                  "[P]=pod\n=cut me\n =cut\n=cut|a|");
    assert_tokens("=cut\na\n =b\n=open\nc\n", "[P]=cut|a|=|b|[P]=open\nc\n|");
}

static void a_heredoc_starts_after_the_rest_of_its_line(void **state)
{
    (void)state;
    assert_tokens("f(<<'X', 1) # c\r\n\r\n X\r\n=pod\r\nX\r\nb",
                  "f|(|[O]<<'X'|,|1|)|[C]# c|[H]\r\n X\r\n=pod\r\nX|b|");
    assert_tokens("<<\"X\"\nX", "[O]<<\"X\"|[H]X|");
    assert_tokens("<<\"X\"\nopen\n", "[O]<<\"X\"|[H]open\n|");
    assert_tokens("<<\"X\"\n", "[O]<<\"X\"|");
}

static void some_shifts_and_strings_open_no_heredoc(void **state)
{
    (void)state;
    assert_tokens("a << 'X' # <<'X'\n\"<<'X'\" <<''\nb", "a|<|<|'X'|[C]# <<'X'|\"<<'X'\"|<<''|b|");
    assert_tokens(".macro m\n<<'X'\n.endm\n<<'X'\nX", "[D].macro|m|<<'X'|[D].endm|[O]<<'X'|[H]X|");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(labels_and_directives_are_one_token),
        cmocka_unit_test(only_double_quotes_have_escapes),
        cmocka_unit_test(a_lone_return_ends_no_line),
        cmocka_unit_test(pod_runs_from_the_first_column_through_cut),
        cmocka_unit_test(a_heredoc_starts_after_the_rest_of_its_line),
        cmocka_unit_test(some_shifts_and_strings_open_no_heredoc),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

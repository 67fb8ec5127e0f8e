/* The lexers of C, Zig and plain text, and the lines that a source gets. */
#include "sources/source.h"
#include "tests/support/testing.h"

/* Each token, then a bar. One that is not code starts with a tilde; comments are left out. */
static void assert_tokens(const struct language *language, const char *text, const char *expected)
{
    struct buffer listed = {0};
    struct lexer lexer = lexer_start(text_of(text, strlen(text)));
    for (struct token token; language->next(&lexer, &token);) {
        if (token.kind != TOKEN_COMMENT)
            buffer_printf(&listed, "%s%.*s|", token.flags & TOKEN_NOT_CODE ? "~" : "",
                          (int)token.length, text + token.offset);
    }
    buffer_cstring(&listed, "");
    assert_string_equal(listed.data, expected);
    buffer_free(&listed);
}

static void c_operators_are_taken_longest_first(void **state)
{
    (void)state;
    assert_tokens(&c_language, "a+++b<<=c->d...e..f", "a|++|+|b|<<=|c|->|d|...|e|.|.|f|");
    assert_tokens(&c_language, "x=-1;y!=z&&w", "x|=|-|1|;|y|!=|z|&&|w|");
}

static void c_literals_are_one_token(void **state)
{
    (void)state;
    assert_tokens(&c_language, "L\"a\\\"//\" u8\"b\" '\\'' x\"c\"",
                  "L\"a\\\"//\"|u8\"b\"|'\\''|x|\"c\"|");
    assert_tokens(&c_language, "1e+5 .5f 0x1p-2 1'000 $caf\xe9", "1e+5|.5f|0x1p-2|1'000|$caf\xe9|");
    assert_tokens(&c_language, "\"a\\\r\nb\" c", "\"a\\\r\nb\"|c|");
}

static void a_c_quote_without_a_partner_stands_alone(void **state)
{
    (void)state;
    assert_tokens(&c_language, "don't \"go\"\n'x'", "don|'|t|\"go\"|'x'|");
}

static void c_comments_go_on_over_splices(void **state)
{
    (void)state;
    assert_tokens(&c_language, "a // b \\\n c\rd /* e *\\\n/ f /*/ g", "a|d|f|");
}

static void c_directives_and_if_0_are_not_code(void **state)
{
    (void)state;
    assert_tokens(&c_language, "/* */ #define A \\\n 1\nb # c\\\nd",
                  "~#|~define|~A|~\\|~1|b|#|c|~\\|d|");
    assert_tokens(&c_language, "#if 0\n#ifdef A\n#else\na\n#endif\nb\n#else\nc",
                  "~#|~if|~0|~#|~ifdef|~A|~#|~else|~a|~#|~endif|~b|~#|~else|c|");
    assert_tokens(&c_language, "#if 0 || A\na", "~#|~if|~0|~|||~A|a|");
}

static bool renumbers(const char *text)
{
    struct lexer lexer = lexer_start(text_of(text, strlen(text)));
    for (struct token token; c_language.next(&lexer, &token);)
        continue;
    return lexer.renumbers;
}

static void only_a_line_directive_renumbers(void **state)
{
    (void)state;
    assert_true(renumbers("a\n # line 7\n"));
    assert_true(renumbers("\xef\xbb\xbf# 7 \"a.y\"\n"));
    assert_false(renumbers("/*\n#line 7\n*/ \"#line 7\" x #line 7\n#\n7\n#if 0\n#line 7\n#endif"));
}

static void zig_and_plain_text(void **state)
{
    (void)state;
    assert_tokens(&zig_language, "@as(u8,@\"a b\")+=1.5// c\n\\\\ d \"\n'\\''",
                  "@as|(|u8|,|@\"a b\"|)|+|=|1|.|5|\\\\ d \"|'\\''|");
    assert_tokens(&text_language, "\xef\xbb\xbf a+b\t// c", "a+b|//|c|");
    assert_ptr_equal(language_of(text_of("a/b.h", 5)), &c_language);
    assert_ptr_equal(language_of(text_of("a.c/b", 5)), &text_language);
}

static void assert_lines(const char *text, uint32_t count, const char *last, uint32_t last_tokens)
{
    struct session session = {.options.reallocate = memory_default_reallocate};
    struct source source = {.language = &c_language, .text = text_of(text, strlen(text))};
    source_index(&session, &source);
    assert_int_equal(source.line_count, count);
    assert_true(text_equal(source_line_text(&source, count), text_of(last, strlen(last))));
    assert_int_equal(source.lines[count].end_token - source.lines[count].first_token, last_tokens);
    memory_free_all(&session);
}

static void lines_are_as_people_save_them(void **state)
{
    (void)state;
    assert_lines("", 1, "", 0);
    assert_lines("\xef\xbb\xbf"
                 "a b",
                 1, "a b", 2);
    assert_lines("a\nb\r\nc\rd\n", 4, "d", 1);
    assert_lines("a\n\r", 2, "", 0);
    assert_lines("\"a\\\nb\" c", 2, "b\" c", 2);
    assert_lines("a /*\n b */\r\n", 2, " b */", 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(c_operators_are_taken_longest_first),
        cmocka_unit_test(c_literals_are_one_token),
        cmocka_unit_test(a_c_quote_without_a_partner_stands_alone),
        cmocka_unit_test(c_comments_go_on_over_splices),
        cmocka_unit_test(c_directives_and_if_0_are_not_code),
        cmocka_unit_test(only_a_line_directive_renumbers),
        cmocka_unit_test(zig_and_plain_text),
        cmocka_unit_test(lines_are_as_people_save_them),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* The lexers for Onramp's own languages, and the cutting of C into items. */
#include "languages/c_items.h"
#include "languages/onramp.h"
#include "tests/support/testing.h"

enum {
    MOST_TOKENS = 64
};

static struct dbgcheck_text text_from(const char *string)
{
    return text_of(string, strlen(string));
}

static void assert_spells(struct buffer *spelt, const char *expected)
{
    buffer_uint(spelt, 0, 1);
    assert_string_equal(spelt->data, expected);
    buffer_free(spelt);
}

/* Code is spelt in [], other tokens in (), and comments not at all. */
static void tokens_are_told_apart(void **state)
{
    (void)state;
    static const struct {
        const char *name, *text, *tokens;
        bool renumbers;
    } cases[] = {
        {"a.os", "=?{50main add r0 -1 ; x\r:l\"a;b\\\"'0Aff\"\"^f$",
         "(=?{50main)[add][r0][-1](:l)[\"a;b\\\"]['0A][ff](\"\")[^f$]", false},
        {"a.os", "\"open\nret #pragma x", "[\"open][ret](#pragma x)", false},
        {"a.os", "ret # \r\n", "[ret](# )", true},
        {"a.oo", "\xef\xbb\xbf@+z 7E4f<a>b &c;00\n:d 01", "(@+z)[7E4f][<a][>b][&c](:d)[01]", false},
        {"a.oo", "# line 3\n00", "(# line 3)[00]", true},
        {"a.oo", "%member.oo\n00", "(%member.oo)[00]", true},
        {"a.ohx", "#line 3\n7f 00@0x2 =end ff\r;ff\nAB", "[7f][00](@0x2 =end ff)[AB]", false},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const struct language *language = language_of(text_from(cases[i].name));
        struct lexer lexer = lexer_start(text_from(cases[i].text));
        struct buffer spelt = {0};
        for (struct token token; language->next(&lexer, &token);) {
            if (token.kind != TOKEN_COMMENT)
                buffer_printf(&spelt, token.flags & TOKEN_NOT_CODE ? "(%.*s)" : "[%.*s]",
                              (int)token.length, cases[i].text + token.offset);
        }
        assert_spells(&spelt, cases[i].tokens);
        assert_int_equal(lexer.renumbers, cases[i].renumbers);
    }
}

static void definitions_give_their_names(void **state)
{
    (void)state;
    static const struct {
        const char *text;
        enum onramp_tag tag;
        const char *name;
    } cases[] = {
        {"=main", ONRAMP_TAG_SYMBOL, "main"},
        {"@?{101}7f9", ONRAMP_TAG_SYMBOL, "f9"},
        {"@0x10 \t=start here", ONRAMP_TAG_ASSERTION, "start"},
        {"@0x10 loop:", ONRAMP_TAG_ASSERTION, "loop:"},
        {"@0x10 ", ONRAMP_TAG_ASSERTION, ""},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_true(text_equal(onramp_defined_name(text_from(cases[i].text), cases[i].tag),
                               text_from(cases[i].name)));
}

/* An item is spelt as its name or '-', then {} if it has a body, then its last token. */
static void c_is_cut_into_items(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"int x; int f(void); int g(int a) { if (a) { f(); } }", "-; f; g{}} "},
        {"struct s { int (*f)(int); } v; int *p = (int[]){1};", "-; -; "},
        {"__attribute__((constructor(101))) void (*get(void))(int) {}", "get{}} "},
        {"int old(a) int a; { g(a); } int h() {}", "old; -{}} h{}} "},
        {"#define OPEN {\n#if 0\nint f() {\n#endif\nchar c = '}', *s = \"(\";", "-; "},
        {"int f() {} MACRO(x)", "f{}} MACRO) "},
        {"int f() {} int g() {", "f{}} unbalanced"},
        {"int f()) {}", "unbalanced"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *text = cases[i][0];
        struct token tokens[MOST_TOKENS];
        struct lexer lexer = lexer_start(text_from(text));
        struct c_cutter cutter = {.text = lexer.text, .tokens = tokens};
        while (c_language.next(&lexer, &tokens[cutter.token_count]))
            assert_true(++cutter.token_count < MOST_TOKENS);
        struct buffer spelt = {0};
        for (struct c_item item; c_next_item(&cutter, &item);) {
            if (item.name == C_NO_TOKEN)
                buffer_string(&spelt, "-");
            else
                buffer_bytes(&spelt, text + tokens[item.name].offset, tokens[item.name].length);
            buffer_printf(&spelt, "%s%c ", item.body == C_NO_TOKEN ? "" : "{}",
                          text[tokens[item.last].offset]);
        }
        buffer_string(&spelt, cutter.is_unbalanced ? "unbalanced" : "");
        assert_spells(&spelt, cases[i][1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tokens_are_told_apart),
        cmocka_unit_test(definitions_give_their_names),
        cmocka_unit_test(c_is_cut_into_items),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

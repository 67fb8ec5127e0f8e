/* The tokens of Lua 5.2, as its manual and llex.c have them. */
#include "languages/lua.h"
#include "tests/support/testing.h"

/* expected has a letter for each token's kind, the token, and a space. */
static void assert_lua(const char *text, const char *expected)
{
    static const char letters[] = {
        [TOKEN_NAME] = 'n',   [TOKEN_KEYWORD] = 'k',     [TOKEN_NUMBER] = 'd',
        [TOKEN_STRING] = 's', [TOKEN_PUNCTUATION] = 'p', [TOKEN_COMMENT] = 'c'};
    struct buffer seen = {0};
    struct token token;
    for (struct lexer lexer = lexer_start(text_of(text, strlen(text)));
         lua_language.next(&lexer, &token);) {
        buffer_uint(&seen, token.flags & TOKEN_IN_DIRECTIVE ? 'C' : (uint8_t)letters[token.kind],
                    1);
        buffer_bytes(&seen, text + token.offset, token.length);
        buffer_string(&seen, " ");
    }
    buffer_uint(&seen, 0, 1);
    assert_string_equal(seen.data, expected);
    buffer_free(&seen);
}

static void there_are_22_keywords(void **state)
{
    (void)state;
    assert_lua("and break do else elseif end false for function goto if in local nil not or repeat "
               "return then true until while",
               "kand kbreak kdo kelse kelseif kend kfalse kfor kfunction kgoto kif kin klocal knil "
               "knot kor krepeat kreturn kthen ktrue kuntil kwhile ");
    assert_lua("End ends eod _end end1 functions zZ_09",
               "nEnd nends neod n_end nend1 nfunctions nzZ_09 ");
}

static void operators_are_taken_longest_first(void **state)
{
    (void)state;
    assert_lua("a....b.c", "na p... p. nb p. nc ");
    assert_lua(":::===~=~<==>=..<<", "p:: p: p== p= p~= p~ p<= p= p>= p.. p< p< ");
    assert_lua("t[=a]-#\xe9", "nt p[ p= na p] p- p# p\xe9 ");
}

static void a_sign_belongs_to_a_number_only_after_its_exponent(void **state)
{
    (void)state;
    assert_lua("1e-3-.5E+2 3.", "d1e-3 p- d.5E+2 d3. ");
    assert_lua("0xe-1 0X.8P-1 1p-1 1or 2", "d0xe p- d1 d0X.8P-1 d1 np p- d1 d1 kor d2 ");
}

static void strings_run_over_line_ends(void **state)
{
    (void)state;
    assert_lua("'a\\'\"'\"\\\\\"x'\\z\n --'", "s'a\\'\"' s\"\\\\\" nx s'\\z\n --' ");
    assert_lua("[[]]][==[\n]]]=]]==]a[[", "s[[]] p] s[==[\n]]]=]]==] na s[[ ");
    assert_lua("'\\", "s'\\ ");
}

static void comments_are_long_only_with_a_bracket_at_once(void **state)
{
    (void)state;
    assert_lua("--[=[\n]]]=]a--[=\rb---[[\r\nc-- [[\n--",
               "c--[=[\n]]]=] na c--[= nb c---[[ nc c-- [[ c-- ");
}

static void only_the_first_line_may_be_a_shebang(void **state)
{
    (void)state;
    assert_lua("\xef\xbb\xbf#!a\rb\r\n#c", "C#!a\rb p# nc ");
    assert_lua("#", "C# ");
    assert_lua(" #a", "p# na ");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(there_are_22_keywords),
        cmocka_unit_test(operators_are_taken_longest_first),
        cmocka_unit_test(a_sign_belongs_to_a_number_only_after_its_exponent),
        cmocka_unit_test(strings_run_over_line_ends),
        cmocka_unit_test(comments_are_long_only_with_a_bracket_at_once),
        cmocka_unit_test(only_the_first_line_may_be_a_shebang),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

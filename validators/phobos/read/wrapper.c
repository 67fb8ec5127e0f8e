#include "phobos/read/wrapper.h"
#include "languages/lexer.h"
#include "phobos/read/layout.h"
#include "phobos/read/literal.h"

bool phobos_has_banner(struct dbgcheck_text text)
{
    static const char sentence[] = PHOBOS_BANNER_SENTENCE;
    if (!TEXT_STARTS_WITH(text, PHOBOS_BANNER_RULE))
        return false;
    text = phobos_text_from(text, sizeof PHOBOS_BANNER_RULE - 1);
    while (text.size > 0 && is_line_end_byte(text.data[0]))
        text = phobos_text_from(text, 1);
    return text.size > sizeof "-- " - 1 &&
           text_starts_with(text, sentence, min_size(text.size, sizeof sentence - 1));
}

static size_t skip_space(struct dbgcheck_text text, size_t pos)
{
    struct lexer lexer = {.text = text.data, .size = text.size, .pos = pos};
    struct token comment;
    do
        lexer_skip_while(&lexer, is_space_byte);
    while (TEXT_STARTS_WITH(lexer_rest(&lexer), "--") && lua_language.next(&lexer, &comment));
    return lexer.pos;
}

static bool is_letter(char byte)
{
    return byte >= 'a' && byte <= 'z';
}

/* Space is needed between two words, and allowed around any token. */
static struct phobos_passage read_tokens(struct dbgcheck_text text, size_t pos,
                                         const char *const *tokens, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        size_t start = skip_space(text, pos);
        size_t size = strlen(tokens[i]);
        bool is_joined =
            i > 0 && start == pos && is_letter(*tokens[i - 1]) && is_letter(*tokens[i]);
        struct dbgcheck_text rest = phobos_text_from(text, start);
        if (is_joined || !(text_starts_with(rest, tokens[i], size) ||
                           (*tokens[i] == '\'' && TEXT_STARTS_WITH(rest, "\"b\""))))
            return (struct phobos_passage){false, start};
        pos = start + size;
    }
    return (struct phobos_passage){true, skip_space(text, pos)};
}

struct phobos_passage phobos_read_opening(struct dbgcheck_text text, size_t at)
{
    static const char *const tokens[] = {"local", "main_chunk", "=", "assert", "(", "load", "("};
    struct phobos_passage passage = read_tokens(text, at, tokens, COUNT_OF(tokens));
    passage.matches = passage.matches && passage.end < text.size &&
                      (text.data[passage.end] == '"' || text.data[passage.end] == '\'');
    return passage;
}

struct phobos_passage phobos_read_closing(struct dbgcheck_text text, size_t at)
{
    static const char *const tokens[] = {",",      "nil",        ",", "'b'", ")", ")",
                                         "return", "main_chunk", "(", "...", ")"};
    struct phobos_passage passage = read_tokens(text, at, tokens, COUNT_OF(tokens));
    passage.matches = passage.matches && passage.end == text.size;
    return passage;
}

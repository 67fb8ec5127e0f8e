/* Lua 5.2. A first line that starts with '#' is a comment that is TOKEN_IN_DIRECTIVE. */
#include "languages/lua.h"

enum {
    NAME_BYTE = UINT8_MAX
};

/* One load tells a byte of a name from a token of one byte. */
#define TWO(first) [first] = NAME_BYTE, [(first) + 1] = NAME_BYTE
#define TEN(first) \
    TWO(first), TWO((first) + 2), TWO((first) + 4), TWO((first) + 6), TWO((first) + 8)
#define LETTERS(first) \
    TEN(first), TEN((first) + 10), TWO((first) + 20), TWO((first) + 22), TWO((first) + 24)

static const uint8_t tags[UINT8_MAX + 1] = {
    LETTERS('a'),
    LETTERS('A'),
    TEN('0'),
    ['_'] = NAME_BYTE,
    ['+'] = LUA_PLUS,
    ['-'] = LUA_MINUS,
    ['*'] = LUA_STAR,
    ['/'] = LUA_SLASH,
    ['%'] = LUA_PERCENT,
    ['^'] = LUA_CARET,
    ['#'] = LUA_HASH,
    ['.'] = LUA_DOT,
    [':'] = LUA_COLON,
    ['='] = LUA_ASSIGN,
    ['<'] = LUA_ORDER,
    ['>'] = LUA_ORDER,
    ['('] = LUA_OPEN_PARENTHESIS,
    ['{'] = LUA_OPEN_BRACE,
    ['['] = LUA_OPEN_BRACKET,
    [']'] = LUA_CLOSE_BRACKET,
};

/* No two keywords share a slot: the compiler warns if one overwrites another. */
#define SLOT(first, last, size) (((size_t)(first)*3 + (size_t)(last)*13 + (size)) % 64)
#define KEYWORD(word, first, last, tag) \
    [SLOT(first, last, sizeof(word) - 1)] = {word, sizeof(word) - 1, LUA_##tag}

static const struct keyword {
    char word[sizeof "function"];
    uint8_t size;
    uint8_t tag;
} keywords[64] = {
    KEYWORD("and", 'a', 'd', AND),
    KEYWORD("break", 'b', 'k', OTHER_KEYWORD),
    KEYWORD("do", 'd', 'o', DO),
    KEYWORD("else", 'e', 'e', OTHER_KEYWORD),
    KEYWORD("elseif", 'e', 'f', OTHER_KEYWORD),
    KEYWORD("end", 'e', 'd', END),
    KEYWORD("false", 'f', 'e', OTHER_KEYWORD),
    KEYWORD("for", 'f', 'r', FOR),
    KEYWORD("function", 'f', 'n', FUNCTION),
    KEYWORD("goto", 'g', 'o', OTHER_KEYWORD),
    KEYWORD("if", 'i', 'f', IF),
    KEYWORD("in", 'i', 'n', IN),
    KEYWORD("local", 'l', 'l', OTHER_KEYWORD),
    KEYWORD("nil", 'n', 'l', OTHER_KEYWORD),
    KEYWORD("not", 'n', 't', OTHER_KEYWORD),
    KEYWORD("or", 'o', 'r', OR),
    KEYWORD("repeat", 'r', 't', OTHER_KEYWORD),
    KEYWORD("return", 'r', 'n', RETURN),
    KEYWORD("then", 't', 'n', OTHER_KEYWORD),
    KEYWORD("true", 't', 'e', OTHER_KEYWORD),
    KEYWORD("until", 'u', 'l', OTHER_KEYWORD),
    KEYWORD("while", 'w', 'e', OTHER_KEYWORD),
};

static enum lua_tag tag_of_word(const uint8_t *word, size_t size)
{
    const struct keyword *keyword = &keywords[SLOT(word[0], word[size - 1], size)];
    return keyword->size == size && memcmp(keyword->word, word, size) == 0 ? keyword->tag
                                                                           : LUA_NAME;
}

size_t lua_long_bracket_size(struct dbgcheck_text text)
{
    size_t size = 1;
    if (!TEXT_STARTS_WITH(text, "["))
        return 0;
    while (size < text.size && text.data[size] == '=')
        size++;
    return size < text.size && text.data[size] == '[' ? size + 1 : 0;
}

/* Stops at the byte, or at the end. */
static void skip_to(struct lexer *lexer, int byte)
{
    const uint8_t *found = memchr(lexer->text + lexer->pos, byte, lexer->size - lexer->pos);
    lexer->pos = found ? (size_t)(found - lexer->text) : lexer->size;
}

static bool skip_long_bracket(struct lexer *lexer)
{
    size_t size = lua_long_bracket_size(lexer_rest(lexer));
    if (size == 0)
        return false;
    lexer->pos += size;
    for (skip_to(lexer, ']'); lexer->pos < lexer->size; skip_to(lexer, ']')) {
        size_t start = lexer->pos++;
        while (lexer_peek(lexer, 0) == '=')
            lexer->pos++;
        if (lexer_peek(lexer, 0) == ']' && lexer->pos + 1 - start == size) {
            lexer->pos++;
            break;
        }
    }
    return true;
}

/* It does not stop at a line end, which may follow \z. */
static void skip_string(struct lexer *lexer, int quote)
{
    size_t pos = lexer->pos + 1;
    while (pos < lexer->size && lexer->text[pos] != quote)
        pos += lexer->text[pos] == '\\' ? 2 : 1;
    lexer->pos = min_size(pos + 1, lexer->size);
}

static void skip_number(struct lexer *lexer)
{
    bool is_hex = lexer_peek(lexer, 0) == '0' && (lexer_peek(lexer, 1) | 0x20) == 'x';
    lexer->pos += is_hex ? 2 : 1;
    for (;; lexer->pos++) {
        int byte = lexer_peek(lexer, 0);
        int letter = byte | 0x20;
        if (letter == (is_hex ? 'p' : 'e'))
            lexer->pos += lexer_peek(lexer, 1) == '+' || lexer_peek(lexer, 1) == '-';
        else if (!is_digit_byte(byte) && byte != '.' && (letter < 'a' || letter > 'f'))
            return;
    }
}

static enum lua_tag skip_punctuation(struct lexer *lexer, int first, int second)
{
    enum lua_tag tag = tags[first];
    size_t size = 2;
    if (second == '=' && (first == '=' || first == '~')) {
        tag = LUA_EQUALITY;
    } else if (second == '.' && first == '.') {
        size += lexer_peek(lexer, 2) == '.';
        tag = size == 2 ? LUA_CONCAT : LUA_ELLIPSIS;
    } else if (second == ':' && first == ':') {
        tag = LUA_OTHER;
    } else if (second != '=' || tag != LUA_ORDER) {
        size = 1;
    }
    lexer->pos += size;
    return tag;
}

static bool give(const struct lexer *lexer, size_t start, enum token_kind kind, enum lua_tag tag,
                 struct token *token)
{
    lexer_give(lexer, start, kind, token);
    token->tag = (uint16_t)tag;
    return true;
}

static bool next_other(struct lexer *lexer, struct token *token)
{
    size_t start = lexer->pos;
    int first = lexer_peek(lexer, 0);
    int second = lexer_peek(lexer, 1);
    if (first == '-' && second == '-') {
        lexer->pos += 2;
        if (!skip_long_bracket(lexer))
            lexer_skip_line(lexer);
        return lexer_give(lexer, start, TOKEN_COMMENT, token);
    }
    if (first == '#' && start == bom_size(text_of(lexer->text, lexer->size))) {
        skip_to(lexer, '\n');
        lexer->pos -= lexer->text[lexer->pos - 1] == '\r';
        lexer_give(lexer, start, TOKEN_COMMENT, token);
        token->flags = TOKEN_IN_DIRECTIVE;
        return true;
    }
    if (is_digit_byte(first) || (first == '.' && is_digit_byte(second))) {
        skip_number(lexer);
        return lexer_give(lexer, start, TOKEN_NUMBER, token);
    }
    if (first == '"' || first == '\'')
        skip_string(lexer, first);
    else if (first != '[' || !skip_long_bracket(lexer))
        return give(lexer, start, TOKEN_PUNCTUATION, skip_punctuation(lexer, first, second), token);
    return give(lexer, start, TOKEN_STRING, LUA_STRING, token);
}

static bool next(struct lexer *lexer, struct token *token)
{
    const uint8_t *text = lexer->text;
    size_t start = lexer->pos;
    while (start < lexer->size && is_space_byte(text[start]))
        start++;
    lexer->pos = start;
    if (start == lexer->size)
        return false;
    if (tags[text[start]] != NAME_BYTE || is_digit_byte(text[start]))
        return next_other(lexer, token);
    size_t end = start + 1;
    while (end < lexer->size && tags[text[end]] == NAME_BYTE)
        end++;
    lexer->pos = end;
    enum lua_tag tag = tag_of_word(text + start, end - start);
    return give(lexer, start, tag == LUA_NAME ? TOKEN_NAME : TOKEN_KEYWORD, tag, token);
}

static const char *const extensions[] = {".lua", ".pho", NULL};

const struct language lua_language = {
    .name = "lua", .extensions = extensions, .line_ends = LINE_ENDS_LUA, .next = next};

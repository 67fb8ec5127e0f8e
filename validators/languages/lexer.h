/* Source text to tokens. A lexer takes any bytes, allocates nothing and needs linear time. */
#ifndef LANGUAGES_LEXER_H
#define LANGUAGES_LEXER_H

#include "core/bytes.h"

enum token_kind {
    TOKEN_NAME,
    TOKEN_KEYWORD, /* Only where a rule needs to know; else a keyword is a name. */
    TOKEN_NUMBER,
    TOKEN_STRING,
    TOKEN_PUNCTUATION,
    TOKEN_SPLICE,  /* A backslash before a line end. */
    TOKEN_COMMENT, /* Without the line end that closes it. */
};

enum token_flag {
    TOKEN_NOT_CODE = 1,     /* No instruction comes from it, as from a directive or an #if 0. */
    TOKEN_IN_DIRECTIVE = 2, /* A line end before or after it would change the program. */
};

struct token {
    uint32_t offset;
    uint32_t length; /* Never 0. */
    uint32_t line;   /* Where it starts. Set by a source, not by a lexer. */
    uint8_t kind;
    uint8_t flags;
    uint16_t tag; /* The language's own, such as which keyword it is. */
};

struct lexer {
    const uint8_t *text;
    size_t size; /* At most DBGCHECK_MAX_SOURCE_SIZE. */
    size_t pos;
    bool renumbers;  /* It has met a directive that sets line numbers. */
    size_t state[8]; /* The language's own; starts zeroed. */
};

enum line_ends {
    LINE_ENDS_ANY, /* LF, CR LF and CR. */
    LINE_ENDS_LUA, /* Those, and LF CR. */
    LINE_ENDS_LF,  /* LF and CR LF. */
};

struct language {
    const char *name;
    const char *const *extensions; /* With their dots; ends with NULL. */
    enum line_ends line_ends;
    bool may_count_bom; /* Some of its compilers count a byte-order mark in columns. */
    /* Skips white space and gives the next token; false at the end. */
    bool (*next)(struct lexer *lexer, struct token *token);
};

extern const struct language c_language;
extern const struct language lua_language;
extern const struct language pir_language; /* PASM too. */
extern const struct language zig_language;
extern const struct language onramp_assembly_language;
extern const struct language onramp_object_language;
extern const struct language onramp_hex_language;
/* Any other text: each run of bytes between white space is a token. */
extern const struct language text_language;

/* Gives NULL past the last. */
const struct language *language_at(size_t index);
/* By the name's extension; text_language if that tells nothing. */
const struct language *language_of(struct dbgcheck_text name);

/* The size of a UTF-8 byte-order mark at the start, or 0. */
static inline size_t bom_size(struct dbgcheck_text text)
{
    return TEXT_STARTS_WITH(text, "\xef\xbb\xbf") ? 3 : 0;
}

/* The size of the line end at pos, or 0 if there is none. */
static inline size_t line_end_size(struct dbgcheck_text text, size_t pos, enum line_ends ends)
{
    uint8_t first = pos < text.size ? text.data[pos] : 0;
    uint8_t second = pos + 1 < text.size ? text.data[pos + 1] : 0;
    if (first == '\n')
        return ends == LINE_ENDS_LUA && second == '\r' ? 2 : 1;
    if (first == '\r')
        return second == '\n' ? 2 : ends != LINE_ENDS_LF;
    return 0;
}

static inline struct lexer lexer_start(struct dbgcheck_text text)
{
    return (struct lexer){.text = text.data, .size = text.size, .pos = bom_size(text)};
}

/* ---- For lexers ---- */

/* The byte so far ahead, or -1 past the end. */
static inline int lexer_peek(const struct lexer *lexer, size_t ahead)
{
    return ahead < lexer->size - lexer->pos ? lexer->text[lexer->pos + ahead] : -1;
}

static inline struct dbgcheck_text lexer_rest(const struct lexer *lexer)
{
    return text_of(lexer->text + lexer->pos, lexer->size - lexer->pos);
}

/* Makes the token that runs from start to where the lexer is. Returns true. */
static inline bool lexer_give(const struct lexer *lexer, size_t start, enum token_kind kind,
                              struct token *token)
{
    *token = (struct token){
        .offset = (uint32_t)start, .length = (uint32_t)(lexer->pos - start), .kind = (uint8_t)kind};
    return true;
}

/* These do not depend on the locale. */
static inline bool is_line_end_byte(int byte)
{
    return byte == '\n' || byte == '\r';
}

static inline bool is_space_byte(int byte)
{
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

static inline bool is_digit_byte(int byte)
{
    return byte >= '0' && byte <= '9';
}

static inline bool is_name_byte(int byte)
{
    return ((byte | 0x20) >= 'a' && (byte | 0x20) <= 'z') || is_digit_byte(byte) || byte == '_';
}

static inline void lexer_skip_while(struct lexer *lexer, bool (*belongs)(int byte))
{
    while (lexer->pos < lexer->size && belongs(lexer->text[lexer->pos]))
        lexer->pos++;
}

/* Stops before LF or CR. */
static inline void lexer_skip_line(struct lexer *lexer)
{
    while (lexer->pos < lexer->size && !is_line_end_byte(lexer->text[lexer->pos]))
        lexer->pos++;
}

/* From a quote to just past its partner; a backslash protects the byte or line end after it. Gives
 * false, and stops before the line end, if the line has no partner. */
bool lexer_skip_quoted(struct lexer *lexer);

#endif

/* The tags of Lua 5.2's tokens. There are fewer than 64, so that a set of them is a word. */
#ifndef LANGUAGES_LUA_H
#define LANGUAGES_LUA_H

#include "languages/lexer.h"

enum lua_tag {
    LUA_OTHER,
    LUA_NAME,
    LUA_STRING,
    LUA_AND,
    LUA_DO,
    LUA_END,
    LUA_FOR,
    LUA_FUNCTION,
    LUA_IF,
    LUA_IN,
    LUA_OR,
    LUA_RETURN,
    LUA_OTHER_KEYWORD,
    LUA_PLUS,
    LUA_MINUS,
    LUA_STAR,
    LUA_SLASH,
    LUA_PERCENT,
    LUA_CARET,
    LUA_HASH,
    LUA_DOT,
    LUA_CONCAT,
    LUA_ELLIPSIS,
    LUA_COLON,
    LUA_ASSIGN,
    LUA_EQUALITY, /* == and ~= */
    LUA_ORDER,    /* <, <=, > and >= */
    LUA_OPEN_PARENTHESIS,
    LUA_OPEN_BRACE,
    LUA_OPEN_BRACKET,
    LUA_CLOSE_BRACKET,
};

#define LUA_SET(tag) (UINT64_C(1) << LUA_##tag)

/* The size of the opening long bracket that text starts with, or 0. */
size_t lua_long_bracket_size(struct dbgcheck_text text);

#endif

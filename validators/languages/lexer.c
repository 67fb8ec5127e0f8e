/* The list of languages, and what their lexers share. */
#include "languages/lexer.h"

static const struct language *const languages[] = {
    &c_language,
    &lua_language,
    &zig_language,
    &onramp_assembly_language,
    &onramp_object_language,
    &onramp_hex_language,
    &pir_language,
    &text_language,
};

const struct language *language_at(size_t index)
{
    return index < COUNT_OF(languages) ? languages[index] : NULL;
}

const struct language *language_of(struct dbgcheck_text name)
{
    for (size_t i = 0; i < COUNT_OF(languages); i++) {
        for (const char *const *extension = languages[i]->extensions; *extension; extension++) {
            size_t size = strlen(*extension);
            if (name.size >= size && memcmp(name.data + name.size - size, *extension, size) == 0)
                return languages[i];
        }
    }
    return &text_language;
}

bool lexer_skip_quoted(struct lexer *lexer)
{
    uint8_t quote = lexer->text[lexer->pos++];
    for (int byte; (byte = lexer_peek(lexer, 0)) >= 0 && !is_line_end_byte(byte);) {
        lexer->pos++;
        if (byte == quote)
            return true;
        if (byte == '\\' && lexer->pos < lexer->size)
            lexer->pos += max_size(1, line_end_size(lexer_rest(lexer), 0, LINE_ENDS_ANY));
    }
    return false;
}

/* Every language's lexer, on the same text. */
#include "fuzz/harnesses/harness.h"
#include "fuzz/oracle/require.h"
#include "languages/lexer.h"

#include <stdlib.h>

static void require_sound_tokens(const struct language *language, struct dbgcheck_text text)
{
    const char *name = language->name;
    struct lexer lexer = lexer_start(text);
    size_t reached = lexer.pos;
    for (struct token token; language->next(&lexer, &token);
         reached = token.offset + token.length) {
        REQUIRE(token.length > 0, "%s gives an empty token at %" PRIu32, name, token.offset);
        REQUIRE(token.offset >= reached,
                "%s gives a token at %" PRIu32 " after one that ends at %zu", name, token.offset,
                reached);
        REQUIRE(lexer.pos <= text.size && (uint64_t)token.offset + token.length <= text.size,
                "%s runs past the end from %" PRIu32, name, token.offset);
        REQUIRE(token.kind <= TOKEN_COMMENT, "%s gives a token of no kind", name);
    }
    REQUIRE(lexer.pos == text.size, "%s stops at %zu of %zu bytes", name, lexer.pos, text.size);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size > DBGCHECK_MAX_SOURCE_SIZE)
        return 0;
    uint8_t *copy = exact_copy(data, size);
    const struct language *language;
    for (size_t i = 0; (language = language_at(i)); i++)
        require_sound_tokens(language, text_of(copy, size));
    free(copy);
    return 0;
}

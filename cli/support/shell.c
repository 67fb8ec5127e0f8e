#include "cli/support/shell.h"

#define PLAIN_CHARACTERS "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+,-./:=@_"

/* A word that is not safe to print takes the $'...' form, in which \xNN is that byte. */
static void print_quoted(FILE *out, const char *word)
{
    char *escaped = escaped_copy(text_of_string(word));
    bool is_printable = strcmp(escaped, word) == 0;
    free(escaped);
    fputs(is_printable ? "'" : "$'", out);
    for (const char *at = word; *at; at++) {
        if (is_printable && *at == '\'')
            fputs("'\\''", out);
        else if (is_printable || *at == ' ' || strchr(PLAIN_CHARACTERS, *at))
            putc(*at, out);
        else
            fprintf(out, "\\x%02x", (uint8_t)*at);
    }
    putc('\'', out);
}

char *shell_command(char *const *words)
{
    struct capture text;
    FILE *out = capture_begin(&text);
    for (size_t i = 0; words[i]; i++) {
        fputs(i > 0 ? " " : "", out);
        if (*words[i] && !words[i][strspn(words[i], PLAIN_CHARACTERS)])
            fputs(words[i], out);
        else
            print_quoted(out, words[i]);
    }
    return capture_end(&text);
}

char *shell_quoted(const char *word)
{
    struct capture text;
    print_quoted(capture_begin(&text), word);
    return capture_end(&text);
}

#include "cli/conform/run.h"
#include "cli/support/print.h"

#define PLACEHOLDER "{}"
#define PLAIN_CHARACTERS "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+,-./:=@_"

static char *substitute(const char *word, const char *path)
{
    struct capture result;
    FILE *out = capture_begin(&result);
    for (const char *at; (at = strstr(word, PLACEHOLDER)); word = at + strlen(PLACEHOLDER))
        fprintf(out, "%.*s%s", (int)(at - word), word, path);
    fputs(word, out);
    return capture_end(&result);
}

/* Where {} stands alone, braces within other words, such as a script's, are left as they are. */
char **command_line_for(const struct conform_run *run, const char *path)
{
    size_t count = 0;
    bool stands_alone = false;
    bool occurs = false;
    for (const char *word; (word = run->command[count]); count++) {
        stands_alone = stands_alone || strcmp(word, PLACEHOLDER) == 0;
        occurs = occurs || strstr(word, PLACEHOLDER);
    }
    char **words = allocate(count + 2, sizeof *words);
    for (size_t i = 0; i < count; i++) {
        const char *word = run->command[i];
        bool is_kept = stands_alone && strcmp(word, PLACEHOLDER) != 0;
        words[i] = is_kept ? string_copy(word) : substitute(word, path);
    }
    words[count] = occurs ? NULL : string_copy(path);
    return words;
}

void command_line_free(char **words)
{
    for (char **word = words; *word; word++)
        free(*word);
    free(words);
}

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

char *command_line_text(char *const *words)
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

char *command_line_to_generate(const struct conform_run *run, const struct conform_case *entry)
{
    const struct request *request = &entry->request;
    struct capture text;
    FILE *out = capture_begin(&text);
    fprintf(out, "dbgcheck generate --format %s --seed %" PRIu64, run->format->name, request->seed);
    if (request->size > 0)
        fprintf(out, " --size %s", SIZE_WORDS(request->size));
    if (request->break_rule)
        fprintf(out, " --break %s", request->break_rule);
    fprintf(out, " -o %s", strchr(entry->name, '/') + 1);
    return capture_end(&text);
}

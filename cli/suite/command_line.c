#include "cli/suite/command_line.h"

#define PLACEHOLDER "{}"

char *substitute(const char *word, const char *placeholder, const char *path)
{
    struct capture result;
    FILE *out = capture_begin(&result);
    for (const char *at; (at = strstr(word, placeholder)); word = at + strlen(placeholder))
        fprintf(out, "%.*s%s", (int)(at - word), word, path);
    fputs(word, out);
    return capture_end(&result);
}

/* Where {} stands alone, braces within other words, such as a script's, are left as they are. */
char **command_line_for(char *const *command, const char *path)
{
    size_t count = 0;
    bool stands_alone = false;
    bool occurs = false;
    for (const char *word; (word = command[count]); count++) {
        stands_alone = stands_alone || strcmp(word, PLACEHOLDER) == 0;
        occurs = occurs || strstr(word, PLACEHOLDER);
    }
    char **words = allocate(count + 2, sizeof *words);
    for (size_t i = 0; i < count; i++) {
        const char *word = command[i];
        bool is_kept = stands_alone && strcmp(word, PLACEHOLDER) != 0;
        words[i] = is_kept ? string_copy(word) : substitute(word, PLACEHOLDER, path);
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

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

char **command_line_with(char *const *command, const char *placeholder, const char *path)
{
    size_t count = 0;
    bool stands_alone = false;
    for (; command[count]; count++)
        stands_alone = stands_alone || strcmp(command[count], placeholder) == 0;
    char **words = allocate(count + 2, sizeof *words);
    for (size_t i = 0; i < count; i++) {
        const char *word = command[i];
        bool is_kept = stands_alone && strcmp(word, placeholder) != 0;
        words[i] = is_kept ? string_copy(word) : substitute(word, placeholder, path);
    }
    return words;
}

bool command_line_holds(char *const *command, const char *placeholder)
{
    while (*command && !strstr(*command, placeholder))
        command++;
    return *command;
}

char **command_line_for(char *const *command, const char *path)
{
    char **words = command_line_with(command, PLACEHOLDER, path);
    char **end = words;
    while (*end)
        end++;
    *end = command_line_holds(command, PLACEHOLDER) ? NULL : string_copy(path);
    return words;
}

void command_line_free(char **words)
{
    for (char **word = words; *word; word++)
        free(*word);
    free(words);
}

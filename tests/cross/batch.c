/* Runs many dbgcheck commands in one process, since an emulator starts slowly. Each line of stdin
 * has one command's arguments, with tabs between. Its stdout and its stderr each end with a NUL,
 * "end", the status and a newline. */
#define main dbgcheck_main
#include "cli/main.c" /* NOLINT(bugprone-suspicious-include) */
#undef main

int main(void)
{
    char *line = NULL;
    for (size_t capacity = 0; getline(&line, &capacity, stdin) > 0;) {
        char **words = allocate(strlen(line) + 2, sizeof *words);
        int count = 0;
        words[count++] = "dbgcheck";
        for (char *rest = line; *rest; *rest++ = '\0') {
            words[count++] = rest;
            rest += strcspn(rest, "\t\n");
            if (!*rest)
                break;
        }
        int status = dbgcheck_main(count, words);
        printf("%cend %d\n", '\0', status);
        fprintf(stderr, "%cend %d\n", '\0', status);
        free(words);
    }
    free(line);
    return 0;
}

#include "cli/suite/sanitizers.h"

#include <fnmatch.h>

void sanitizers_set_options(void)
{
    static const char *const variables[] = {"ASAN_OPTIONS", "MSAN_OPTIONS", "TSAN_OPTIONS",
                                            "UBSAN_OPTIONS"};
    for (size_t i = 0; i < COUNT_OF(variables); i++) {
        const char *given = getenv(variables[i]);
        char *options = string_format("exitcode=99:halt_on_error=1:%s", given ? given : "");
        setenv(variables[i], options, true);
        free(options);
    }
}

/* "runtime error" alone is not enough: a reader may well reject a file with those words. */
static bool is_report(const char *line)
{
    static const char *const patterns[] = {
        "*ERROR: *Sanitizer: *",    "*WARNING: *Sanitizer: *",
        "*SUMMARY: *Sanitizer: *",  "*[0-9]:[0-9]*: runtime error: *",
        "*+0x*): runtime error: *", "*<unknown>: runtime error: *",
    };
    if (strncmp(line, "ubsan: ", strlen("ubsan: ")) == 0) /* Clang's minimal runtime. */
        return true;
    if (!strstr(line, "Sanitizer: ") && !strstr(line, ": runtime error: "))
        return false;
    for (size_t i = 0; i < COUNT_OF(patterns); i++) {
        if (fnmatch(patterns[i], line, 0) == 0)
            return true;
    }
    return false;
}

void sanitizer_watch_feed(struct sanitizer_watch *watch, struct dbgcheck_text output)
{
    const size_t half = sizeof watch->line / 2;
    for (size_t i = 0; i < output.size && !watch->found; i++) {
        char byte = (char)output.data[i];
        bool ended = byte == '\n' || byte == '\0';
        if (!ended)
            watch->line[watch->length++] = byte;
        if (!ended && watch->length < sizeof watch->line - 1)
            continue;
        watch->line[watch->length] = '\0';
        watch->found = is_report(watch->line);
        if (watch->found)
            return;
        /* A report may begin anywhere in a line that the reader left unfinished. */
        watch->length = ended ? 0 : watch->length - half;
        memmove(watch->line, watch->line + half, watch->length);
    }
}

#include "cli/lookup/queries.h"

#include <errno.h>
#include <unistd.h>

enum {
    READ_SIZE = 64 << 10,
    LONGEST_QUERY = 16 << 10, /* A path, or a mangled name. */
};

struct dialogue {
    bool (*answer)(void *context, const struct query *query);
    void *context;
    size_t line;
    bool is_answered; /* The line was too long to wait for its end. */
};

static bool is_blank(char character)
{
    return character == ' ' || character == '\t' || character == '\r';
}

static bool take_line(struct dialogue *dialogue, const char *text, size_t length)
{
    if (dialogue->is_answered)
        return true;
    bool is_too_long = length > LONGEST_QUERY;
    length = is_too_long ? LONGEST_QUERY : length;
    bool has_bom = dialogue->line == 1 && length >= 3 && memcmp(text, "\xef\xbb\xbf", 3) == 0;
    size_t start = has_bom ? 3 : 0;
    while (start < length && is_blank(text[start]))
        start++;
    while (length > start && is_blank(text[length - 1]))
        length--;
    dialogue->is_answered = true;
    return dialogue->answer(dialogue->context, &(struct query){text + start, length - start,
                                                               dialogue->line, is_too_long});
}

bool queries_from_stdin(bool (*answer)(void *context, const struct query *query), void *context)
{
    struct dialogue dialogue = {answer, context, 1, false};
    char buffer[READ_SIZE + LONGEST_QUERY];
    size_t held = 0;
    for (;;) {
        if (fflush(stdout) != 0 || ferror(stdout))
            return false;
        ssize_t got = read(STDIN_FILENO, buffer + held, READ_SIZE);
        if (got < 0 && errno == EINTR)
            continue;
        if (got < 0) {
            complain("cannot read the queries: %s", strerror(errno));
            return false;
        }
        if (got == 0)
            return held == 0 || take_line(&dialogue, buffer, held);
        const char *next = buffer;
        const char *end = buffer + held + got;
        for (const char *stop; (stop = memchr(next, '\n', (size_t)(end - next))); next = stop + 1) {
            if (!take_line(&dialogue, next, (size_t)(stop - next)))
                return false;
            dialogue.line++;
            dialogue.is_answered = false;
        }
        held = (size_t)(end - next);
        if (held > LONGEST_QUERY && !take_line(&dialogue, next, held))
            return false;
        held = dialogue.is_answered ? 0 : held;
        memmove(buffer, next, held);
    }
}

#include "cli/lookup/queries.h"

#include <errno.h>
#include <poll.h>
#include <unistd.h>

enum {
    READ_SIZE = 512 << 10,
    LONGEST_QUERY = 16 << 10, /* A path, or a mangled name. */
};

struct dialogue {
    bool (*answer)(void *context, const struct query *query);
    bool (*catch_up)(void *context);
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

/* Waits for input, and then takes all that is ready: a pipe gives little at a time. A terminal
 * tells its end only once, so it is not read ahead. */
static ssize_t read_what_is_ready(char *buffer)
{
    struct pollfd input = {.fd = STDIN_FILENO, .events = POLLIN};
    ssize_t total = read(STDIN_FILENO, buffer, READ_SIZE);
    for (ssize_t got = total;
         got > 0 && total < READ_SIZE && poll(&input, 1, 0) > 0 && !isatty(STDIN_FILENO);) {
        got = read(STDIN_FILENO, buffer + total, READ_SIZE - (size_t)total);
        total += got > 0 ? got : 0;
    }
    return total;
}

static bool converse(struct dialogue *dialogue, char *buffer)
{
    size_t held = 0;
    for (;;) {
        if (fflush(stdout) != 0 || ferror(stdout))
            return false;
        ssize_t got = read_what_is_ready(buffer + held);
        if (got < 0 && errno == EINTR)
            continue;
        if (got < 0) {
            complain("cannot read the queries: %s", strerror(errno));
            return false;
        }
        if (got == 0)
            return held == 0 ||
                   (take_line(dialogue, buffer, held) && dialogue->catch_up(dialogue->context));
        const char *next = buffer;
        const char *end = buffer + held + got;
        for (const char *stop; (stop = memchr(next, '\n', (size_t)(end - next))); next = stop + 1) {
            if (!take_line(dialogue, next, (size_t)(stop - next)))
                return false;
            dialogue->line++;
            dialogue->is_answered = false;
        }
        held = (size_t)(end - next);
        if (held > LONGEST_QUERY && !take_line(dialogue, next, held))
            return false;
        if (!dialogue->catch_up(dialogue->context))
            return false;
        held = dialogue->is_answered ? 0 : held;
        memmove(buffer, next, held);
    }
}

bool queries_from_stdin(bool (*answer)(void *context, const struct query *query),
                        bool (*catch_up)(void *context), void *context)
{
    char *buffer = allocate(READ_SIZE + LONGEST_QUERY, 1);
    bool is_answered = converse(&(struct dialogue){answer, catch_up, context, 1, false}, buffer);
    free(buffer);
    return is_answered;
}

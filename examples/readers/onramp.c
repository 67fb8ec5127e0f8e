/* A validating reader of Onramp debug info, which shares no code with dbgcheck. Each planted()
 * marks a bug of bugs.h. */
#include "bugs.h"

#include <ctype.h>
#include <dbgcheck/reader.h>

#define LARGEST_LINE INT32_MAX
#define LARGEST_TOTAL (UINT64_C(1) << 32)

struct row {
    uint64_t end;
    uint64_t line;
    struct dbgcheck_text file, symbol;
};

struct onramp {
    struct row now;
    size_t count;
    struct row rows[];
};

/* What is left of a line. */
struct scanner {
    const uint8_t *at, *end;
};

/* Gives -1 at the end. */
static int peek(const struct scanner *in)
{
    return in->at < in->end ? *in->at : -1;
}

static bool take(struct scanner *in, const char *word)
{
    size_t size = strlen(word);
    bool matches = size <= (size_t)(in->end - in->at) && memcmp(in->at, word, size) == 0;
    in->at += matches ? size : 0;
    return matches;
}

static bool take_space(struct scanner *in)
{
    const uint8_t *start = in->at;
    while (isspace(peek(in)))
        in->at++;
    return in->at > start;
}

static bool is_finished(struct scanner *in)
{
    take_space(in);
    return peek(in) == -1 || peek(in) == ';';
}

/* Stops growing once it is too large for any use. */
static bool take_number(struct scanner *in, uint64_t *number)
{
    const uint8_t *start = in->at;
    for (*number = 0; isdigit(peek(in)); in->at++) {
        if (*number <= LARGEST_TOTAL)
            *number = *number * 10 + (uint64_t)(*in->at - '0');
        if (planted(ONRAMP_NUMBER_WRAPS) && *number > LARGEST_TOTAL)
            *number = (uint32_t)*number;
    }
    return in->at > start;
}

static bool read_line_directive(struct scanner *in, struct row *now)
{
    if (!take_space(in) || !take_number(in, &now->line))
        return false;
    if (is_finished(in))
        return true;
    if (!take(in, "\""))
        return false;
    const uint8_t *name = in->at;
    while (peek(in) >= ' ' && peek(in) != '"' && peek(in) != 0x7F) {
        if (planted(ONRAMP_SIGNED_CHAR) && (int8_t)*in->at < ' ')
            break;
        in->at++;
    }
    size_t size = (size_t)(in->at - name);
    now->file = (struct dbgcheck_text){size > 0 ? name : NULL,
                                       planted(ONRAMP_NAME_LENGTH_8_BITS) ? (uint8_t)size : size};
    return take(in, "\"") && is_finished(in);
}

static bool read_symbol_directive(struct scanner *in, struct row *now)
{
    if (!take_space(in) && !planted(ONRAMP_JOINED_SYMBOL))
        return false;
    const uint8_t *name = in->at;
    while (peek(in) != -1 && peek(in) != ';' && !isspace(peek(in)))
        in->at++;
    now->symbol = (struct dbgcheck_text){name, (size_t)(in->at - name)};
    return now->symbol.size > 0 && is_finished(in);
}

static bool read_directive(struct scanner *in, struct row *now)
{
    if (is_finished(in)) {
        now->line++;
        return true;
    }
    if (take(in, "line"))
        return read_line_directive(in, now);
    if (take(in, "symbol"))
        return read_symbol_directive(in, now);
    /* Later versions may add directives. */
    return isalpha(peek(in)) || peek(in) == '_' || peek(in) == '$';
}

/* Gives what is wrong, or NULL. */
static const char *read_line(struct onramp *onramp, struct scanner in)
{
    struct row *now = &onramp->now;
    if (memchr(in.at, '\r', (size_t)(in.end - in.at)))
        return "a CR that ends no line";
    take_space(&in);
    if (take(&in, ";"))
        return NULL;
    if (take(&in, "#"))
        return read_directive(&in, now) && now->line <= LARGEST_LINE ? NULL : "bad directive";
    uint64_t count;
    if (!take_number(&in, &count) || !is_finished(&in) || peek(&in) == ';')
        return "not a comment, a directive or a count";
    now->end += count;
    if (now->end > LARGEST_TOTAL)
        return "too many bytes";
    if (planted(ONRAMP_ROW_LIMIT) && onramp->count == 4096)
        return "too many rows";
    onramp->rows[onramp->count++] = *now;
    return NULL;
}

static void *onramp_open(const uint8_t *data, size_t size, const char **problem)
{
    /* A row takes a digit and a newline. */
    struct onramp *onramp = malloc(sizeof *onramp + (size / 2 + 1) * sizeof(struct row));
    if (!onramp)
        abort();
    *onramp = (struct onramp){0};
    *problem = memchr(data, 0, size < 2 ? size : 2) ? "a wide encoding" : NULL;
    for (const uint8_t *at = data, *end = data + size; at < end && !*problem;) {
        const uint8_t *newline = memchr(at, '\n', (size_t)(end - at));
        struct scanner line = {at, newline ? newline - (newline > at && newline[-1] == '\r') : end};
        *problem = read_line(onramp, line);
        at = newline ? newline + 1 : end;
    }
    if (!*problem)
        return onramp;
    free(onramp);
    return NULL;
}

static void onramp_look_up(void *file, uint64_t unit, uint64_t address,
                           struct dbgcheck_location *found)
{
    (void)unit;
    const struct onramp *onramp = file;
    if (planted(ONRAMP_OFFSET_16_BITS) && address < onramp->now.end)
        address = (uint16_t)address;
    size_t low = 0;
    for (size_t high = onramp->count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (onramp->rows[middle].end > address)
            high = middle;
        else
            low = middle + 1;
    }
    if (low < onramp->count) {
        found->file = onramp->rows[low].file;
        found->line = onramp->rows[low].line;
        found->symbol = onramp->rows[low].symbol;
    }
}

const struct dbgcheck_reader dbgcheck_reader_under_test = {
    .size = sizeof(struct dbgcheck_reader),
    .format = "onramp",
    .open = onramp_open,
    .look_up = onramp_look_up,
    .close = free,
};

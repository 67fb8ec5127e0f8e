#include "mutators/onramp/edits.h"

#include <inttypes.h>
#include <stdio.h>

enum {
    TRIES = 8
};

static bool is_digit(uint8_t byte)
{
    return byte >= '0' && byte <= '9';
}

static bool is_in_word(uint8_t byte)
{
    return byte > ' ' && byte != '"' && byte != '#' && byte != ';';
}

/* A line without its ending. */
static struct span pick_content(struct mutation *mutation)
{
    struct dbgcheck_text text = onramp_mut_text(mutation);
    struct span line = onramp_mut_pick_line(&mutation->random, text);
    while (line.length > 0 &&
           (text.data[span_end(line) - 1] == '\n' || text.data[span_end(line) - 1] == '\r'))
        line.length--;
    return line;
}

/* A word, or else one byte; empty at the end of the line. */
static struct span token_at(const uint8_t *text, size_t pos, struct span line)
{
    size_t end = pos;
    while (end < span_end(line) && is_in_word(text[end]))
        end++;
    return span_at(pos, end > pos ? end - pos : pos < span_end(line));
}

/* Each token of the line is as likely as its end. */
static struct span pick_token(struct mutation *mutation, struct span line)
{
    struct span token = token_at(mutation->output.data, line.offset, line);
    struct span picked = token;
    for (uint64_t seen = 2; token.length > 0; seen++) {
        token = token_at(mutation->output.data, span_end(token), line);
        if (random_below(&mutation->random, seen) == 0)
            picked = token;
    }
    return picked;
}

/* The first word of a line that starts with a digit, or an empty span. */
static struct span find_number(const uint8_t *text, struct span line)
{
    struct span token = token_at(text, line.offset, line);
    while (token.length > 0 && !is_digit(text[token.offset]))
        token = token_at(text, span_end(token), line);
    return token;
}

void onramp_mut_set_number(struct mutation *mutation)
{
    static const uint64_t limits[] = {100, 10000, 10000000, INT32_MAX, UINT64_C(1) << 32};
    static const char *const prefixes[] = {"0", "000000000000000000000", "+", "-", "0x", "1844"};
    struct random *random = &mutation->random;
    struct span number = {0};
    for (int i = 0; i < TRIES && number.length == 0; i++)
        number = find_number(mutation->output.data, pick_content(mutation));
    if (number.length == 0)
        return;
    uint64_t current = 0;
    for (size_t i = number.offset; i < span_end(number) && is_digit(mutation->output.data[i]); i++)
        current = current * 10 + (uint64_t)(mutation->output.data[i] - '0');
    size_t width = (size_t)1 << random_below(random, 4);
    uint64_t limit = RANDOM_PICK(random, limits);
    uint64_t value = boundary_value(random, width, current, limit);
    const char *prefix = random_percent(random, 15) ? RANDOM_PICK(random, prefixes) : "";
    char text[48];
    snprintf(text, sizeof text, "%s%" PRIu64, prefix, value);
    onramp_mut_replace(mutation, number, text);
}

/* What is between the outer quotes, or after "#symbol "; an empty span if there is neither. */
static struct span find_name(const uint8_t *text, struct span line)
{
    size_t start = line.offset;
    size_t end = span_end(line);
    if (TEXT_STARTS_WITH(text_of(text + start, line.length), "#symbol "))
        return span_at(start + strlen("#symbol "), line.length - strlen("#symbol "));
    while (start < end && text[start++] != '"')
        continue;
    while (end > start && text[--end] != '"')
        continue;
    return span_at(start, end - start);
}

void onramp_mut_change_name(struct mutation *mutation)
{
    static const char *const pieces[] = {
        "",
        "",
        "x",
        "$_9",
        "9",
        ".",
        " ",
        ";",
        "#",
        "\\",
        "\"",
        "\t",
        "\x1f",
        "\x7f",
        "\xc3\xbc",
        "\xe6\x96",
        "\xed\xa0\x80",
        "%s%n",
    };
    struct random *random = &mutation->random;
    struct span name = {0};
    for (int i = 0; i < TRIES && name.length == 0; i++)
        name = find_name(mutation->output.data, pick_content(mutation));
    if (name.length == 0)
        return;
    if (random_percent(random, 60))
        name = span_at(name.offset + (size_t)random_below(random, name.length + 1), 0);
    onramp_mut_replace(mutation, name, RANDOM_PICK(random, pieces));
}

void onramp_mut_change_token(struct mutation *mutation)
{
    static const char *const tokens[] = {
        " ",  " ",    "\t",     "\v", "\f", " ; note", ";",        "#",
        "\"", "line", "symbol", "x",  "7",  "\r",      "\xc2\xa0", "\xef\xbb\xbf",
    };
    struct random *random = &mutation->random;
    struct span line = pick_content(mutation);
    struct span token = pick_token(mutation, line);
    switch (random_below(random, 8)) {
    case 0:
        onramp_mut_replace(mutation, token, "");
        break;
    case 1:
        onramp_mut_replace(mutation, span_at(token.offset, span_end(line) - token.offset), "");
        break;
    case 2:
        onramp_mut_replace(mutation, token, RANDOM_PICK(random, tokens));
        break;
    case 3: /* A NUL. */
        buffer_splice(&mutation->output, token.offset, 0, NULL, 1);
        break;
    default:
        onramp_mut_replace(mutation, span_at(token.offset, 0), RANDOM_PICK(random, tokens));
        break;
    }
}

/* Repeats one byte until the line or its name is about as long as some reader's buffer or vector.
 */
void onramp_mut_stretch_line(struct mutation *mutation)
{
    struct buffer *output = &mutation->output;
    struct span line = pick_content(mutation);
    size_t length = onramp_mut_pick_size(mutation, 1);
    size_t name_length = find_name(output->data, line).length;
    if (name_length > 0 && random_percent(&mutation->random, 50))
        length += line.length - name_length;
    if (line.length == 0 || line.length >= length)
        return;
    /* The byte before the last is inside the name, if the line has one. */
    size_t pos = span_end(line) - min_size(line.length, 2);
    uint8_t byte = output->data[pos];
    buffer_splice(output, pos, 0, NULL, length - line.length);
    if (!output->failed)
        memset(output->data + pos, byte, length - line.length);
}

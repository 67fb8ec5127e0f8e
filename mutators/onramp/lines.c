#include "mutators/onramp/edits.h"

#include <inttypes.h>

size_t onramp_mut_end_of_line(struct dbgcheck_text text, size_t pos)
{
    const uint8_t *newline = memchr(text.data + pos, '\n', text.size - pos);
    return newline ? (size_t)(newline - text.data) + 1 : text.size;
}

void onramp_mut_write_line(struct buffer *output, uint64_t line, const struct dbgcheck_text *file)
{
    buffer_printf(output, "#line %" PRIu64, line);
    if (file) {
        buffer_string(output, " \"");
        buffer_bytes(output, file->data, file->size);
        buffer_string(output, "\"");
    }
}

/* Lines are drawn by their bytes, so a step to the next one gives the short ones their share. */
struct span onramp_mut_pick_line(struct random *random, struct dbgcheck_text text)
{
    size_t start = (size_t)random_below(random, text.size);
    size_t next = onramp_mut_end_of_line(text, start);
    if (next < text.size && random_percent(random, 50))
        start = next;
    while (start > 0 && text.data[start - 1] != '\n')
        start--;
    return span_at(start, onramp_mut_end_of_line(text, start) - start);
}

/* Mostly one line or a few; sometimes all up to the end. */
static struct span pick_lines(struct random *random, struct dbgcheck_text text)
{
    struct span first = onramp_mut_pick_line(random, text);
    size_t end = random_percent(random, 10) ? text.size : span_end(first);
    while (end < text.size && random_percent(random, 60))
        end = onramp_mut_end_of_line(text, end);
    return span_at(first.offset, end - first.offset);
}

void onramp_mut_insert_line(struct mutation *mutation)
{
    static const char *const lines[] = {
        "#\n",
        "#\n",
        "4\n",
        "9999\n",
        "#line 5\n",
        "#line 12 \"b.c\"\n",
        "#symbol g\n",
        "; note\n",
        "#line 0\n",
        "#line 0 \"<builtin>\"\n#\n",
        "#line 2147483646\n#\n",
        "2147483647\n",
        "#pragma once\n",
        "#line manual\n",
        "\n",
        "; Onramp debug info for hex file\n",
    };
    struct random *random = &mutation->random;
    size_t offset = onramp_mut_pick_line(random, onramp_mut_text(mutation)).offset;
    onramp_mut_replace(mutation, span_at(offset, 0), RANDOM_PICK(random, lines));
}

void onramp_mut_drop_lines(struct mutation *mutation)
{
    struct span lines = pick_lines(&mutation->random, onramp_mut_text(mutation));
    /* Several rules are about what comes before the first directive of a kind. */
    if (random_percent(&mutation->random, 15))
        lines = span_at(0, lines.offset);
    onramp_mut_replace(mutation, lines, "");
}

void onramp_mut_splice_lines(struct mutation *mutation)
{
    struct random *random = &mutation->random;
    struct dbgcheck_text source =
        mutation->donor.size > 0 && random_percent(random, 60) ? mutation->donor : mutation->input;
    struct span lines = pick_lines(random, source);
    size_t offset = onramp_mut_pick_line(random, onramp_mut_text(mutation)).offset;
    uint64_t copies = random_percent(random, 20) ? random_between(random, 2, 16) : 1;
    for (; copies > 0 && mutation->output.size + lines.length <= mutation->max_size; copies--)
        buffer_splice(&mutation->output, offset, 0, source.data + lines.offset, lines.length);
}

static void replace_output(struct mutation *mutation, struct buffer *changed)
{
    changed->failed = changed->failed || mutation->output.failed;
    buffer_free(&mutation->output);
    mutation->output = *changed;
}

void onramp_mut_change_endings(struct mutation *mutation)
{
    static const char *const endings[] = {"\r\n", "\r\n", "\r\n", "\n", "\n", "\r", "\r\r\n"};
    const char *ending = RANDOM_PICK(&mutation->random, endings);
    struct dbgcheck_text text = onramp_mut_text(mutation);
    struct buffer changed = {0};
    for (size_t i = 0; i < text.size; i++) {
        if (text.data[i] == '\n')
            buffer_string(&changed, ending);
        else if (text.data[i] != '\r')
            buffer_uint(&changed, text.data[i], 1);
    }
    replace_output(mutation, &changed);
}

void onramp_mut_change_encoding(struct mutation *mutation)
{
    struct random *random = &mutation->random;
    size_t width = (size_t)1 << random_below(random, 3);
    if (width == 1) {
        onramp_mut_replace(mutation, span_at(0, 0), "\xef\xbb\xbf");
        return;
    }
    struct buffer changed = {.big_endian = random_percent(random, 50)};
    if (random_percent(random, 50))
        buffer_uint(&changed, 0xFEFF, width);
    for (size_t i = 0; i < mutation->output.size; i++)
        buffer_uint(&changed, mutation->output.data[i], width);
    replace_output(mutation, &changed);
}

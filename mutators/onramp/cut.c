/* Makes a file simpler. The items of every kind of cut are its lines. */
#include "mutators/onramp/edits.h"
#include "onramp/read/state.h"

#include <inttypes.h>

static void apply_lines(struct onramp_state *state, struct dbgcheck_text lines)
{
    struct onramp_record record;
    for (size_t pos = 0; onramp_next_record(lines, &pos, &record);)
        onramp_apply(state, &record);
}

/* Writes one row in place of the lines, so that all later bytes keep their address and location. */
static void fold(struct cut *cut, struct dbgcheck_text lines)
{
    struct buffer *output = &cut->output;
    struct onramp_state before = {0};
    apply_lines(&before, text_of(cut->input.data, (size_t)(lines.data - cut->input.data)));
    struct onramp_state after = before;
    apply_lines(&after, lines);
    bool changes_file = !text_equal(before.file, after.file);
    if (changes_file || before.line != after.line) {
        onramp_mut_write_line(output, after.line, changes_file ? &after.file : NULL);
        buffer_string(output, "\n");
    }
    if (after.symbol.data && !text_equal(before.symbol, after.symbol)) {
        buffer_string(output, "#symbol ");
        buffer_bytes(output, after.symbol.data, after.symbol.size);
        buffer_string(output, "\n");
    }
    for (uint64_t left = after.address - before.address, count; left > 0; left -= count) {
        count = left < ONRAMP_MAX_NUMBER ? left : ONRAMP_MAX_NUMBER;
        buffer_printf(output, "%" PRIu64 "\n", count);
    }
}

static void drop(struct cut *cut, struct dbgcheck_text lines)
{
    (void)cut;
    (void)lines;
}

/* Copies the lines, with simple in place of the part of each that part_of() gives. */
static void simplify(struct buffer *output, struct dbgcheck_text lines, const char *simple,
                     struct dbgcheck_text (*part_of)(const struct onramp_record *))
{
    struct onramp_record record;
    size_t copied = 0;
    for (size_t pos = 0; onramp_next_record(lines, &pos, &record);) {
        struct dbgcheck_text part = part_of(&record);
        if (part.size <= strlen(simple))
            continue;
        size_t start = (size_t)(part.data - lines.data);
        buffer_bytes(output, lines.data + copied, start - copied);
        buffer_string(output, simple);
        copied = start + part.size;
    }
    buffer_bytes(output, lines.data + copied, lines.size - copied);
}

static struct dbgcheck_text words_of(const struct onramp_record *record)
{
    if (record->kind == ONRAMP_KIND_COMMENT)
        return text_of(record->content.data + 1, record->content.size - 1);
    return record->name;
}

static struct dbgcheck_text digits_of(const struct onramp_record *record)
{
    return record->digits;
}

static void shorten_words(struct cut *cut, struct dbgcheck_text lines)
{
    simplify(&cut->output, lines, "a", words_of);
}

static void shorten_numbers(struct cut *cut, struct dbgcheck_text lines)
{
    simplify(&cut->output, lines, "1", digits_of);
}

bool onramp_mut_cut(struct cut *cut)
{
    static void (*const kinds[ONRAMP_MUT_CUT_KINDS])(struct cut *, struct dbgcheck_text) = {
        fold, drop, shorten_words, shorten_numbers};
    struct dbgcheck_text input = cut->input;
    if (cut->kind >= COUNT_OF(kinds) || onramp_encoding_of(input).width > 1)
        return false;
    size_t start = 0;
    size_t end = 0;
    cut->total = 0;
    for (size_t pos = 0; pos < input.size; cut->total++) {
        pos = onramp_mut_end_of_line(input, pos);
        if (cut->total < cut->first)
            start = end = pos;
        else if (cut->total - cut->first < cut->count)
            end = pos;
    }
    buffer_bytes(&cut->output, input.data, start);
    if (start < end)
        kinds[cut->kind](cut, text_of(input.data + start, end - start));
    if (end < input.size)
        buffer_bytes(&cut->output, input.data + end, input.size - end);
    return true;
}

/* A line in the usual spelling is read here without making a record of it. Each such shortcut gives
 * the offset of the next line, or leaves the state alone and gives NO_SHORTCUT. */
#include "onramp/read/walk.h"

#include "onramp/read/scan.h"

enum {
    NO_SHORTCUT = 0,
    /* More than is read of a line without a further test: "#line ", a number and an ending. */
    MARGIN = 24,
};

struct number {
    uint64_t value;
    size_t digits; /* 0 if there are none, or more than 7. */
};

/* Reads eight bytes, and joins the digits to pairs, fours and eights without a branch. */
static inline struct number number_at(const uint8_t *bytes)
{
    const uint64_t each = ONRAMP_EACH_BYTE;
    uint64_t word = load_le(bytes, 8) ^ each * '0';
    uint64_t others = ((word + each * (0x80 - 10)) | word) & each * 0x80;
    size_t digits = others ? (size_t)__builtin_ctzll(others) / 8 : 0;
    if (digits == 0)
        return (struct number){0};
    word <<= 64 - 8 * digits;
    word = (word * 10 + (word >> 8)) & UINT64_C(0x00FF00FF00FF00FF);
    word = (word * 100 + (word >> 16)) & UINT64_C(0x0000FFFF0000FFFF);
    return (struct number){(word * 10000 + (word >> 32)) & UINT32_MAX, digits};
}

/* Reads two bytes. */
static inline size_t over_ending(const uint8_t *text, size_t pos)
{
    if (text[pos] == '\n')
        return pos + 1;
    return text[pos] == '\r' && text[pos + 1] == '\n' ? pos + 2 : NO_SHORTCUT;
}

static inline size_t over_count(struct dbgcheck_text input, size_t pos, struct onramp_state *state)
{
    struct number count = number_at(input.data + pos);
    size_t next = count.digits > 0 ? over_ending(input.data, pos + count.digits) : NO_SHORTCUT;
    if (next != NO_SHORTCUT)
        onramp_advance(state, count.value);
    return next;
}

static inline size_t over_line(struct dbgcheck_text input, size_t pos, struct onramp_state *state)
{
    struct number line = number_at(input.data + pos);
    struct dbgcheck_text file = state->file;
    if (line.digits == 0)
        return NO_SHORTCUT;
    pos += line.digits;
    if (memcmp(input.data + pos, " \"", 2) == 0) {
        size_t start = pos + 2;
        size_t end = onramp_find_stop(input, start, ' ', '"');
        if (end == start || input.size - end < MARGIN || input.data[end] != '"')
            return NO_SHORTCUT;
        file = text_of(input.data + start, end - start);
        pos = end + 1;
    }
    size_t next = over_ending(input.data, pos);
    if (next != NO_SHORTCUT) {
        state->line = line.value;
        state->line_is_lost = false;
        state->file = file;
    }
    return next;
}

static inline size_t over_symbol(struct dbgcheck_text input, size_t pos, struct onramp_state *state)
{
    size_t end = onramp_find_stop(input, pos, ' ' + 1, ';');
    if (end == pos || input.size - end < MARGIN)
        return NO_SHORTCUT;
    size_t next = over_ending(input.data, end);
    if (next != NO_SHORTCUT)
        state->symbol = text_of(input.data + pos, end - pos);
    return next;
}

static inline size_t take_shortcut(struct dbgcheck_text input, size_t pos,
                                   struct onramp_state *state)
{
    while (input.size - pos >= MARGIN && (input.data[pos] == ' ' || input.data[pos] == '\t'))
        pos++;
    if (input.size - pos < MARGIN)
        return NO_SHORTCUT;
    struct dbgcheck_text start = text_of(input.data + pos, MARGIN);
    if (start.data[0] != '#')
        return over_count(input, pos, state);
    if (TEXT_STARTS_WITH(start, "#line "))
        return over_line(input, pos + strlen("#line "), state);
    if (TEXT_STARTS_WITH(start, "#symbol "))
        return over_symbol(input, pos + strlen("#symbol "), state);
    size_t next = over_ending(input.data, pos + 1);
    if (next != NO_SHORTCUT)
        state->line += !state->line_is_lost;
    return next;
}

bool onramp_next_run(struct onramp_walk *walk)
{
    walk->first = walk->state.address;
    while (walk->state.address == walk->first) {
        size_t next = walk->takes_shortcuts ? take_shortcut(walk->input, walk->pos, &walk->state)
                                            : NO_SHORTCUT;
        struct onramp_record record;
        if (next != NO_SHORTCUT)
            walk->pos = next;
        else if (onramp_next_record(walk->input, &walk->pos, &record))
            onramp_apply(&walk->state, &record);
        else
            return false;
    }
    return true;
}

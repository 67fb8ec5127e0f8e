#include "cli/dump/json_outline.h"

#include "cli/dump/fields.h"

enum {
    /* Line ends are kept, so that a fault further on gets its true line; but not without bound. */
    MOST_LINES_KEPT = 4 << 20
};

static const char *const keys[LONG_MEMBER_COUNT] = {"\"locations\"", "\"series\"",
                                                    "\"structures\""};

/* From an opening quote to just past its partner. */
static size_t skip_string(struct dbgcheck_text text, size_t pos)
{
    for (pos++; pos < text.size && text.data[pos] != '"'; pos++)
        pos += text.data[pos] == '\\';
    return pos < text.size ? pos + 1 : text.size;
}

/* Adds the group that opens at start, without its content. Gives where it ends. */
static size_t add_emptied(struct buffer *out, struct dbgcheck_text text, size_t start,
                          const struct input *input)
{
    size_t depth = 0;
    size_t lines = 0;
    size_t pos = start;
    do {
        uint8_t byte = text.data[pos];
        size_t next = byte == '"' ? skip_string(text, pos) : pos + 1;
        depth += (size_t)((byte == '[' || byte == '{') - (byte == ']' || byte == '}'));
        lines += byte == '\n';
        if ((pos ^ next) >> 12)
            input_release(input, text.data + pos, text.data + next);
        pos = next;
    } while (depth > 0 && pos < text.size);
    buffer_bytes(out, text.data + start, 1);
    buffer_fill(out, '\n', lines < MOST_LINES_KEPT ? lines : MOST_LINES_KEPT);
    buffer_bytes(out, text.data + pos - 1, depth == 0);
    return pos;
}

struct json_outline json_outline_of(struct dbgcheck_text text, const struct input *input)
{
    struct json_outline outline = {0};
    size_t depth = 0;
    size_t member = LONG_MEMBER_COUNT; /* The one that the last string names. */
    for (size_t pos = 0, next; pos < text.size; pos = next) {
        uint8_t byte = text.data[pos];
        bool opens = byte == '[' || byte == '{';
        if (opens && depth == 1 && member < LONG_MEMBER_COUNT) {
            next = add_emptied(&outline.text, text, pos, input);
            outline.members[member] = (struct dbgcheck_text){text.data + pos, next - pos};
            member = LONG_MEMBER_COUNT;
            continue;
        }
        next = byte == '"' ? skip_string(text, pos) : pos + 1;
        struct dbgcheck_text token = {text.data + pos, next - pos};
        buffer_bytes(&outline.text, token.data, token.size);
        depth += (size_t)(opens - (byte == ']' || byte == '}'));
        if (byte == '"') {
            for (member = 0; member < LONG_MEMBER_COUNT && !is_word(token, keys[member]);)
                member++;
        }
    }
    if (outline.text.failed)
        out_of_memory();
    return outline;
}

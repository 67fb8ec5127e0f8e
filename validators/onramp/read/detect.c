/* The format has no signature, so it is told by the emitters' header or by how it starts. */
#include "onramp/onramp.h"
#include "onramp/read/syntax.h"

#define HEADER "; Onramp debug info for"

enum {
    SAMPLE_BYTES = 64 << 10,
    WIDE_SAMPLE_UNITS = 1024,
    /* So many well-formed lines, comments aside, are no accident. */
    ENOUGH_LINES = 6,
};

/* Empty unless the input starts with a comment. */
static struct dbgcheck_text first_comment(struct dbgcheck_text input)
{
    struct dbgcheck_text start = text_of(input.data, min_size(input.size, ONRAMP_MAX_LINE_BYTES));
    struct onramp_record record;
    size_t pos = 0;
    bool found = onramp_next_record(start, &pos, &record) && record.kind == ONRAMP_KIND_COMMENT;
    return found ? record.content : text_of(NULL, 0);
}

enum onramp_emitter onramp_emitter_of(struct dbgcheck_text input)
{
    struct dbgcheck_text header = first_comment(input);
    if (TEXT_STARTS_WITH(header, HEADER ": "))
        return ONRAMP_EMITTER_LINKER;
    return TEXT_STARTS_WITH(header, HEADER " hex file") ? ONRAMP_EMITTER_HEX_TOOL
                                                        : ONRAMP_EMITTER_UNKNOWN;
}

bool onramp_is_unreadable(struct dbgcheck_text input)
{
    if (onramp_encoding_of(input).width > 1)
        return true;
    /* A NUL alone does not make a file binary: it may be in a comment, or be one line's fault. */
    struct dbgcheck_text start = text_of(input.data, min_size(input.size, ONRAMP_WRAPPER_BYTES));
    struct onramp_record first;
    size_t pos = 0;
    return onramp_next_record(start, &pos, &first) && memchr(start.data, 0, start.size) &&
           (first.kind == ONRAMP_KIND_UNRECOGNIZED || TEXT_STARTS_WITH(start, "#!"));
}

/* Preprocessed C starts with #line and a list of numbers with a count, but neither has both. */
static enum match match_lines(struct dbgcheck_text sample)
{
    bool has_directive = false;
    bool has_count = false;
    size_t lines = 0;
    struct onramp_record record;
    for (size_t pos = 0; onramp_next_record(sample, &pos, &record);) {
        if (record.kind == ONRAMP_KIND_COMMENT || record.kind == ONRAMP_KIND_BLANK) {
            if (lines == 0 && TEXT_STARTS_WITH(record.content, HEADER))
                return MATCH_CERTAIN;
            continue;
        }
        bool is_directive = record.kind == ONRAMP_KIND_LINE || record.kind == ONRAMP_KIND_SYMBOL;
        bool is_count = record.kind == ONRAMP_KIND_COUNT && !record.fault;
        if (lines == 0 && !is_count &&
            (!is_directive || record.fault == ONRAMP_FAULT_JOINED_DIRECTIVE))
            return MATCH_NONE;
        if (record.fault || record.kind == ONRAMP_KIND_OTHER_DIRECTIVE)
            return MATCH_GUESS;
        has_directive = has_directive || is_directive;
        has_count = has_count || is_count;
        if (++lines >= ENOUGH_LINES && has_directive && has_count)
            break;
    }
    if (has_directive && has_count)
        return MATCH_CERTAIN;
    return lines > 0 ? MATCH_GUESS : MATCH_NONE;
}

enum match onramp_detect(struct dbgcheck_text input)
{
    uint8_t narrowed[WIDE_SAMPLE_UNITS];
    struct onramp_encoding encoding = onramp_encoding_of(input);
    struct dbgcheck_text sample = encoding.width > 1
                                      ? onramp_narrow(input, encoding, narrowed, sizeof narrowed)
                                      : text_of(input.data, min_size(input.size, SAMPLE_BYTES));
    enum match match = match_lines(sample);
    return match == MATCH_GUESS && memchr(sample.data, 0, sample.size) ? MATCH_NONE : match;
}

#include "phobos/check/causes.h"

enum {
    OPENTX_NUMBER = 5,
    OPENTX_STRING = 6,
    LAST_RETURN = 0x0080001F, /* Compilers end every function with it. */
    AT_CODE_COUNT = PHOBOS_AT_MAX_STACK_SIZE + 1,
};

const char *phobos_cause(enum phobos_mistake mistake)
{
    static const char *const causes[PHOBOS_MISTAKE_COUNT] = {
        [PHOBOS_BIG_ENDIAN] = "wrong byte order: read as big endian, the value fits",
        [PHOBOS_COUNT_IN_BYTES] = "the count is the size in bytes, not the number of entries",
        [PHOBOS_CODE_IN_BYTES] =
            "functions[0].code has its size in bytes for a count, so all that follows is misread",
        [PHOBOS_INDEX_IN_BYTES] = "it may count bytes of the code, not instructions",
        [PHOBOS_INDEX_FROM_ONE] = "instructions may have been counted from 1, not from 0",
        [PHOBOS_INDEX_FROM_FILE] = "it is the instruction's offset in the file, not its index",
        [PHOBOS_OPENTX_TAGS] =
            "numbers have tag 5 and strings tag 6, as in the Lua of OpenTX and EdgeTX",
        [PHOBOS_EARLY_LAYOUT] =
            "the record holds only the column array, as Phobos wrote it before v0.1.0",
        [PHOBOS_BATCH_OVERFLOW] = "batch 512 overflowed from the 9 bits of C into B",
        [PHOBOS_KNOWN_BATCH_OVERFLOW] = "batch 512 overflowed from the 9 bits of C into B, as "
                                        "Phobos lets it in a table of more than 25,550 items",
    };
    return causes[mistake];
}

uint64_t phobos_group(struct session *session, uint64_t *groups, enum phobos_mistake mistake)
{
    if (mistake != PHOBOS_NO_MISTAKE && groups[mistake] == 0)
        groups[mistake] = report_new_group(session);
    return groups[mistake];
}

enum phobos_mistake phobos_blame_count(uint64_t count, uint32_t instructions)
{
    if (count == instructions)
        return PHOBOS_NO_MISTAKE;
    if (count == __builtin_bswap32(instructions))
        return PHOBOS_BIG_ENDIAN;
    return count == (uint64_t)instructions * PHOBOS_WORD ? PHOBOS_COUNT_IN_BYTES
                                                         : PHOBOS_NO_MISTAKE;
}

static bool is_offset_within(uint64_t offset, uint32_t instructions)
{
    return offset % PHOBOS_WORD == 0 && offset / PHOBOS_WORD <= instructions;
}

enum phobos_mistake phobos_blame_index(uint64_t index, uint32_t instructions)
{
    if (index <= instructions)
        return PHOBOS_NO_MISTAKE;
    if (index - 1 == instructions)
        return PHOBOS_INDEX_FROM_ONE;
    if (__builtin_bswap32((uint32_t)index) <= instructions)
        return PHOBOS_BIG_ENDIAN;
    return is_offset_within(index, instructions) ? PHOBOS_INDEX_IN_BYTES : PHOBOS_NO_MISTAKE;
}

enum phobos_mistake phobos_blame_start(const struct phobos_function *function, uint64_t start)
{
    struct phobos_list code = function->head.code;
    enum phobos_mistake mistake = phobos_blame_index(start, code.count);
    if (mistake == PHOBOS_BIG_ENDIAN || mistake == PHOBOS_INDEX_IN_BYTES)
        return mistake;
    return is_offset_within(start - phobos_first_entry(code), code.count) ? PHOBOS_INDEX_FROM_FILE
                                                                          : PHOBOS_NO_MISTAKE;
}

enum phobos_mistake phobos_blame_record(const struct phobos_head *head,
                                        const struct phobos_record *record)
{
    /* The first commit with debug symbols wrote a count, the columns, and nothing else. */
    uint64_t early_size =
        PHOBOS_SIGNATURE_SIZE + 1 + PHOBOS_WORD * ((uint64_t)head->code.count + 1);
    if (record->column_defined.value == head->code.count &&
        head->last_string.text.size == early_size)
        return PHOBOS_EARLY_LAYOUT;
    return phobos_blame_count(record->column_count.value, head->code.count);
}

enum phobos_mistake phobos_blame_size(const struct phobos_chunk *chunk,
                                      const struct phobos_stop *stop, size_t end)
{
    bool is_count = stop->kind == PHOBOS_COUNT_TOO_LARGE;
    if (!is_count && stop->kind != PHOBOS_STRING_TOO_LONG)
        return PHOBOS_NO_MISTAKE;
    size_t width = is_count ? PHOBOS_WORD : stop->size;
    size_t left = end - stop->at - width;
    uint64_t value = load_le(chunk->input.data + stop->at, width);
    uint64_t swapped = __builtin_bswap64(value) >> (64 - 8 * width);
    if (swapped <= (is_count ? left / stop->size : left))
        return PHOBOS_BIG_ENDIAN;
    return is_count && value == left && left % stop->size == 0 ? PHOBOS_COUNT_IN_BYTES
                                                               : PHOBOS_NO_MISTAKE;
}

struct evidence {
    const struct phobos_chunk *chunk;
    const struct phobos_extent *extent;
    enum phobos_mistake in_lines; /* In a line count, after which nothing is found in its place. */
    bool has_opentx_string;
    bool has_other_constant;
};

/* Reads all the constants that are announced, with the tags of OpenTX. */
static bool gather(void *context, const struct phobos_function *function)
{
    struct evidence *evidence = context;
    const struct phobos_chunk *chunk = evidence->chunk;
    const struct phobos_stop *stop = &evidence->extent->stop;
    bool stops_in_lines = function->index == evidence->extent->stopped_in &&
                          stop->kind == PHOBOS_COUNT_TOO_LARGE && strcmp(stop->field, "lines") == 0;
    uint32_t lines = stops_in_lines ? phobos_word(chunk, stop->at) : function->tail.lines.count;
    if (!evidence->in_lines)
        evidence->in_lines = phobos_blame_count(lines, function->head.code.count);
    if (function->head.constants.at == 0)
        return true;
    struct cursor cur = phobos_cursor(chunk, function->head.constants.at);
    for (uint64_t left = cursor_uint(&cur, PHOBOS_WORD); left > 0 && !cur.failed; left--) {
        uint64_t tag = cursor_uint(&cur, 1);
        if (tag == OPENTX_STRING) {
            struct phobos_string string = phobos_read_string(chunk, &cur);
            cur.failed |= !string.text.data || phobos_lacks_terminator(string);
            evidence->has_opentx_string = true;
        } else if (tag != PHOBOS_TAG_NIL) {
            cursor_skip(&cur, tag == OPENTX_NUMBER ? chunk->number_size : 1);
            cur.failed |= tag != OPENTX_NUMBER && tag != PHOBOS_TAG_BOOLEAN;
        }
    }
    evidence->has_other_constant |= cur.failed;
    return true;
}

enum phobos_mistake phobos_blame_stop(struct session *session, const struct phobos_chunk *chunk,
                                      const struct phobos_extent *extent)
{
    const struct phobos_stop *stop = &extent->stop;
    struct evidence evidence = {.chunk = chunk, .extent = extent};
    phobos_walk(session, chunk, gather, &evidence);
    if (stop->kind == PHOBOS_UNKNOWN_TAG && evidence.has_opentx_string &&
        !evidence.has_other_constant)
        return PHOBOS_OPENTX_TAGS;
    return evidence.in_lines ? evidence.in_lines
                             : phobos_blame_size(chunk, stop, chunk->input.size);
}

/* Whether code of that many bytes, which follows the cursor, ends as a function does. */
static bool ends_in_return(struct cursor cur, uint64_t size)
{
    cursor_skip(&cur, size - PHOBOS_WORD);
    return cursor_uint(&cur, PHOBOS_WORD) == LAST_RETURN;
}

bool phobos_counts_code_in_bytes(struct session *session, const struct phobos_chunk *chunk)
{
    struct cursor cur = phobos_cursor(chunk, chunk->header + PHOBOS_HEADER_SIZE);
    cursor_skip(&cur, AT_CODE_COUNT);
    uint64_t count = cursor_uint(&cur, PHOBOS_WORD);
    if (count % PHOBOS_WORD != 0 || !ends_in_return(cur, count) ||
        ends_in_return(cur, count * PHOBOS_WORD))
        return false;
    /* The code of a cut file may hold an early RETURN too, but then no constants follow it. */
    cursor_skip(&cur, count);
    for (uint64_t left = cursor_uint(&cur, PHOBOS_WORD); left > 0 && !cur.failed; left--)
        phobos_read_constant(chunk, &cur);
    return !cur.failed && phobos_walk(session, chunk, NULL, NULL).end == 0;
}

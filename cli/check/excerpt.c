#include "cli/check/excerpt.h"

enum {
    CONTEXT_BEFORE = 48, /* Of a long line. */
};

static size_t at_most(uint64_t value, size_t limit)
{
    return value < limit ? (size_t)value : limit;
}

static bool continues_character(uint8_t byte)
{
    return (byte & 0xC0) == 0x80;
}

size_t character_size(const uint8_t *bytes, size_t size)
{
    size_t length = bytes[0] > 0xF4    ? 1
                    : bytes[0] >= 0xF0 ? 4
                    : bytes[0] >= 0xE0 ? 3
                    : bytes[0] >= 0xC2 ? 2
                                       : 1;
    for (size_t i = 1; i < length; i++) {
        if (i == size || !continues_character(bytes[i]))
            return 1;
    }
    return length;
}

static uint64_t count_characters(const uint8_t *bytes, size_t size)
{
    uint64_t count = 0;
    for (size_t i = 0; i < size; i += character_size(bytes + i, size - i))
        count++;
    return count;
}

static void copy(struct excerpt *excerpt, struct dbgcheck_text content, size_t start, size_t end,
                 size_t fault, size_t fault_size)
{
    excerpt->offset = start;
    excerpt->size = end - start;
    excerpt->mark = fault - start;
    excerpt->mark_size = at_most(fault_size, end - fault);
    if (end > start)
        memcpy(excerpt->bytes, content.data + start, end - start);
}

static void take_rows(struct excerpt *excerpt, struct dbgcheck_text content, size_t fault,
                      size_t fault_size)
{
    /* What is missing at the end of the file is shown after the last bytes that are there. */
    size_t anchor = fault == content.size && fault > 0 ? fault - 1 : fault;
    size_t start = anchor - anchor % EXCERPT_ROW;
    bool field_crosses_rows = fault_size <= EXCERPT_ROW && fault + fault_size > start + EXCERPT_ROW;
    size_t size = at_most(field_crosses_rows ? 2 * EXCERPT_ROW : EXCERPT_ROW, content.size - start);
    copy(excerpt, content, start, start + size, fault, fault_size);
}

static void take_line(struct excerpt *excerpt, struct dbgcheck_text content, size_t fault,
                      size_t fault_size, uint64_t column)
{
    const uint8_t *text = content.data;
    size_t line_start = fault - at_most(column - 1, fault);
    const uint8_t *newline = memchr(text + fault, '\n', content.size - fault);
    size_t line_end = newline ? (size_t)(newline - text) : content.size;
    if (newline && line_end > fault + 1 && text[line_end - 1] == '\r')
        line_end--;
    fault_size = at_most(fault_size, line_end - fault);

    size_t start = line_start;
    if (fault - line_start > CONTEXT_BEFORE && line_end - line_start > EXCERPT_CAPACITY)
        start = fault - CONTEXT_BEFORE;
    while (start > line_start && start < fault && continues_character(text[start]))
        start++;
    size_t end = start + at_most(line_end - start, EXCERPT_CAPACITY);
    for (int i = 0; i < 3 && end < line_end && continues_character(text[end]); i++)
        end--;
    copy(excerpt, content, start, end, fault, fault_size);
    excerpt->cut_before = start > line_start;
    excerpt->cut_after = end < line_end;
    excerpt->first_column = 1 + count_characters(text + line_start, fault - line_start);
    excerpt->end_column = excerpt->first_column + count_characters(text + fault, fault_size);
}

void excerpt_take(struct excerpt *excerpt, const struct dbgcheck_finding *finding,
                  struct dbgcheck_text content)
{
    *excerpt = (struct excerpt){.first_column = 1, .end_column = 1};
    if (content.size == 0)
        return;
    size_t fault =
        at_most(finding->compressed ? finding->inner_offset : finding->offset, content.size);
    size_t fault_size = at_most(finding->compressed ? finding->inner_length : finding->length,
                                content.size - fault);
    if (finding->line > 0)
        take_line(excerpt, content, fault, fault_size, finding->column);
    else
        take_rows(excerpt, content, fault, fault_size);
}

static size_t start_of_character(struct dbgcheck_text line, size_t at)
{
    for (size_t back = 1; back <= at && back < 4; back++) {
        if (character_size(line.data + at - back, line.size - at + back) > back)
            return at - back;
    }
    return at;
}

void excerpt_take_source(struct excerpt *excerpt, const struct dbgcheck_source_place *place)
{
    *excerpt = (struct excerpt){0};
    struct dbgcheck_text line = place->text;
    size_t start = 0;
    size_t end = line.size;
    if (place->column > 0) {
        size_t at = at_most(place->column - 1, line.size);
        start = start_of_character(line, at);
        end = at + at_most(place->length, line.size - at);
        if (start < line.size && end <= at)
            end = start + character_size(line.data + start, line.size - start);
    } else {
        while (start < end && (line.data[start] == ' ' || line.data[start] == '\t'))
            start++;
    }
    take_line(excerpt, line, start, end - start, start + 1);
}

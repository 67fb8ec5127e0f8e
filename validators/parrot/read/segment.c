#include "parrot/read/segment.h"
#include "parrot/read/causes.h"
#include "parrot/rules.h"

#include <stdarg.h>
#include <stdio.h>

bool parrot_split_segment(struct session *session, struct parrot_reader bytes,
                          struct parrot_segment *segment)
{
    cursor_array(&bytes.cur, PARROT_SEGMENT_HEADER_WORDS - 1, bytes.width);
    struct parrot_word size = parrot_word(&bytes);
    segment->data_size = size;
    if (!parrot_count_fits(&bytes, size.value, 1)) {
        bool in_bytes = (uint64_t)size.value % bytes.width == 0 &&
                        (uint64_t)size.value <= cursor_left(&bytes.cur);
        REPORT_DETAILED_AS(
            parrot_kind_is_read(segment->kind), session, PARROT_SEGMENT_DATA_SIZE, size.at,
            PARROT_WHERE(segment, "data_size"), DETAIL(.cause = in_bytes ? PARROT_IN_BYTES : NULL),
            "data size is %" PRId64 " words, expected 0 to %zu, the rest of the segment",
            size.value, parrot_words_left(&bytes));
        return false;
    }
    segment->data = bytes;
    cursor_array(&bytes.cur, (uint64_t)size.value, bytes.width);
    segment->data.cur.end = bytes.cur.pos;
    segment->body = bytes;
    return true;
}

struct phrase parrot_where(const struct parrot_segment *segment, const char *format, ...)
{
    struct phrase field;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(field.text, sizeof field.text, format, arguments);
    va_end(arguments);
    return segment->name_at.length == 0
               ? field
               : phrase_format("segments[%s].%s", QUOTE(segment->name), field.text);
}

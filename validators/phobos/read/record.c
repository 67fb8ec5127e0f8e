#include "phobos/read/record.h"
#include "phobos/read/instruction.h"

bool phobos_has_record(const struct phobos_chunk *chunk, const struct phobos_head *head)
{
    return phobos_looks_like_record(head->last_string.text) &&
           phobos_find_use(chunk, head->code, head->constants.count - 1) == head->code.count;
}

static bool read_word(struct cursor *cur, struct phobos_stop *stop, const char *name,
                      struct field *field)
{
    size_t at = cur->pos;
    uint64_t value = cursor_uint(cur, PHOBOS_WORD);
    if (cur->failed)
        return phobos_cut(stop, name, PHOBOS_NO_ENTRY, at, PHOBOS_WORD);
    *field = (struct field){value, span_at(at, PHOBOS_WORD)};
    return true;
}

static bool read_lists(const struct phobos_chunk *chunk, struct cursor *cur,
                       struct phobos_record *record)
{
    struct phobos_stop *stop = &record->stop;
    return phobos_read_array(cur, stop, "record.columns", PHOBOS_WORD, &record->columns) &&
           phobos_read_strings(chunk, cur, stop, "record.sources", &record->sources,
                               &record->has_bad_source) &&
           phobos_read_array(cur, stop, "record.sections", PHOBOS_SECTION_SIZE, &record->sections);
}

static void read_body(const struct phobos_chunk *chunk, struct cursor cur, uint32_t instructions,
                      struct phobos_record *record)
{
    struct phobos_stop *stop = &record->stop;
    if (!read_word(&cur, stop, "record.column_defined", &record->column_defined) ||
        !read_word(&cur, stop, "record.end_column", &record->end_column))
        return;
    struct cursor count = cur;
    if (!read_word(&count, stop, "record.columns", &record->column_count))
        return;
    bool is_whole = read_lists(chunk, &cur, record);
    if (record->column_count.value != instructions && (!is_whole || cur.pos < cur.end)) {
        record->is_lost = true;
        record->columns = record->sources = record->sections = (struct phobos_list){0};
        stop->kind = PHOBOS_NOT_STOPPED;
    } else if (is_whole) {
        record->unread = span_at(cur.pos, cur.end - cur.pos);
    }
}

/* Member by member, which is several times as fast as GCC's way with a large struct. */
static void clear_body(struct phobos_record *record)
{
    record->column_defined = record->end_column = record->column_count = (struct field){0};
    record->columns = record->sources = record->sections = (struct phobos_list){0};
    record->has_bad_source = record->is_lost = false;
    record->stop.kind = PHOBOS_NOT_STOPPED;
    record->unread = span_at(0, 0);
}

void phobos_read_record(const struct phobos_chunk *chunk, const struct phobos_head *head,
                        struct phobos_record *record)
{
    struct dbgcheck_text text = head->last_string.text;
    size_t start = head->last_string.at + chunk->size_t_size;
    size_t body = phobos_body_offset(text);
    size_t version_size = body - PHOBOS_SIGNATURE_SIZE;
    clear_body(record);
    record->signature = span_at(start, PHOBOS_SIGNATURE_SIZE);
    record->version = (struct field){(uint64_t)(version_size - 1) * PHOBOS_VERSION_CONTINUES +
                                         text.data[body - 1],
                                     span_at(start + PHOBOS_SIGNATURE_SIZE, version_size)};
    struct cursor all = cursor_over(chunk->input);
    if (record->version.value == 0)
        read_body(chunk, cursor_window(&all, start + body, text.size - body), head->code.count,
                  record);
}

uint64_t phobos_source_index_at(const struct phobos_chunk *chunk, struct phobos_list sections,
                                uint32_t pc)
{
    size_t low = 0;
    for (size_t high = sections.count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (phobos_section_at(chunk, sections, middle).start.value <= pc)
            low = middle + 1;
        else
            high = middle;
    }
    return low > 0 ? phobos_section_at(chunk, sections, low - 1).source.value : 0;
}

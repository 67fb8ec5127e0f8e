#include "cli/dump/version_1.h"

#include "cli/dump/fields.h"

enum {
    ALL_SERIES = PART_BIT(FIRST_UNREAD_PART) - 1,
    /* As the library tells a last line from the spare entry; see dbgcheck_series_kind. */
    HIGHEST_LAST_LINE = 1 << 20,
    SOURCE_SEGMENT = 2,        /* The type of a mapping. */
    KEYLESS_SEGMENT_WORDS = 8, /* At most, with padding. */
};

bool version_1_leaves_out(const struct dbgcheck_format *format)
{
    return strcmp(format->name, "parrot") == 0;
}

void version_1_complete_text(struct meaning *meaning)
{
    if (!version_1_leaves_out(meaning->table.format))
        return;
    meaning->untold = ALL_SERIES;
    if (meaning->table.row_count > 0 && !meaning->table.has_line)
        meaning->missing |= PART_BIT(PART_LINE_STREAM);
}

static int64_t number_in(const json_t *object, const char *key)
{
    int64_t number;
    return read_json_signed(json_object_get(object, key), &number) ? number : 0;
}

static bool has_word(const json_t *object, const char *key, const char *word)
{
    return is_word(text_of_json(json_object_get(object, key)), word);
}

static void add_number(struct meaning *meaning, enum dbgcheck_series_kind series, uint64_t first,
                       uint64_t last, int64_t number)
{
    if (first <= last)
        meaning_add_value(meaning,
                          &(struct dbgcheck_value){
                              .series = series, .first = first, .last = last, .number = number});
}

static void recover_line_stream(struct meaning *meaning, const json_t *lines)
{
    size_t count = json_array_size(lines);
    if (!json_is_array(lines))
        meaning->missing |= PART_BIT(PART_LINE_STREAM);
    for (size_t i = 0; i < count; i++) {
        int64_t line;
        if (!read_json_signed(json_array_get(lines, i), &line))
            meaning->missing |= PART_BIT(PART_LINE_STREAM);
        else if (line != 0 && (i + 1 < count || (uint64_t)line <= HIGHEST_LAST_LINE))
            add_number(meaning, DBGCHECK_SERIES_LINE_STREAM, i, i, line);
    }
}

/* last is the last position of the code. */
static void recover_sources(struct meaning *meaning, const json_t *mappings, uint64_t last)
{
    for (size_t i = 0; i < json_array_size(mappings); i++) {
        const json_t *mapping = json_array_get(mappings, i);
        const json_t *next = json_array_get(mappings, i + 1);
        if (number_in(mapping, "type") != SOURCE_SEGMENT ||
            (next && number_in(next, "offset") <= 0))
            continue;
        uint64_t end = next ? (uint64_t)number_in(next, "offset") - 1 : last;
        add_number(meaning, DBGCHECK_SERIES_SOURCE, (uint64_t)number_in(mapping, "offset"),
                   end < last ? end : last, number_in(mapping, "source_index"));
    }
}

static void recover_series(struct meaning *meaning, const json_t *segment)
{
    const json_t *code = json_object_get(segment, "bytecode");
    const json_t *lines = json_object_get(segment, "lines");
    bool counts_words = has_word(segment, "offsets_count", "words");
    if (counts_words && !json_object_get(code, "instruction_starts"))
        recover_line_stream(meaning, lines);
    uint64_t size = counts_words ? (uint64_t)number_in(code, "words") : json_array_size(lines);
    bool is_endless = counts_words && !code;
    if (size > 0 || is_endless)
        recover_sources(meaning, json_object_get(segment, "mappings"),
                        is_endless ? UINT64_MAX : size - 1);
}

void version_1_complete_json(struct meaning *meaning, const json_t *structures)
{
    const json_t *segments = json_object_get(structures, "debug_segments");
    const json_t *directory = json_object_get(structures, "directory");
    if (!version_1_leaves_out(meaning->table.format) || !json_is_array(segments)) {
        version_1_complete_text(meaning);
        return;
    }
    if (json_array_size(segments) > 0)
        recover_series(meaning, json_array_get(segments, 0));
    if (json_array_size(segments) > 1)
        meaning->missing |= PART_BIT(PART_LATER_SEGMENTS);
    for (size_t i = 0; i < json_array_size(directory); i++) {
        const json_t *entry = json_array_get(directory, i);
        if (has_word(entry, "kind", "annotations") &&
            number_in(entry, "size") > KEYLESS_SEGMENT_WORDS)
            meaning->missing |= PART_BIT(PART_ANNOTATIONS);
    }
}

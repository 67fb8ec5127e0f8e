#include "parrot/read/mappings.h"
#include "parrot/read/long_names.h"
#include "parrot/rules.h"

enum {
    SHORTEST_MAPPING_WORDS = 2,
};

struct parrot_mappings parrot_mappings_begin(struct session *session,
                                             const struct parrot_unit *unit)
{
    struct parrot_mappings mappings = {unit, unit->debug.body, .count.value = 1};
    struct parrot_reader *in = &mappings.in;
    if (unit->dialect == PARROT_LEGACY)
        return mappings;
    struct parrot_word count = parrot_word(in);
    mappings.count = count;
    if (in->cur.failed) {
        REPORT_BLOCKING(
            session, PARROT_MAP_COUNT, count.at, PARROT_WHERE(&unit->debug, "mapping_count"),
            "the segment ends after its %zu lines, expected a mapping count", unit->line_count);
    } else if (!parrot_count_fits(in, count.value, SHORTEST_MAPPING_WORDS)) {
        bool in_bytes = (uint64_t)count.value % in->width == 0 &&
                        cursor_left(&in->cur) - (uint64_t)count.value < PARROT_ALIGNMENT;
        REPORT_DETAILED_AS(
            true, session, PARROT_MAP_COUNT, count.at, PARROT_WHERE(&unit->debug, "mapping_count"),
            DETAIL(.cause = in_bytes ? "it seems to count the bytes of the mappings" : NULL),
            "mapping count is %" PRId64 ", expected 0 to %zu, as many as could fit", count.value,
            parrot_words_left(in) / SHORTEST_MAPPING_WORDS);
        in->cur.failed = true;
    }
    return mappings;
}

static void report_truncated(struct session *session, const struct parrot_mappings *mappings,
                             const struct parrot_mapping *mapping)
{
    const struct parrot_segment *debug = &mappings->unit->debug;
    size_t start = mapping->offset.at.offset;
    size_t left = mappings->in.cur.end - start;
    if (left == 0)
        REPORT_BLOCKING(session, PARROT_MAP_TRUNCATED, mappings->count.at,
                        PARROT_WHERE(debug, "mapping_count"),
                        "mapping count is %" PRId64 ", but the segment ends after %zu",
                        mappings->count.value, mapping->index);
    else
        REPORT_BLOCKING(session, PARROT_MAP_TRUNCATED, span_at(start, left),
                        PARROT_WHERE(debug, "mappings[%zu]", mapping->index),
                        "the segment ends inside the mapping, expected %s",
                        left > mappings->in.width ? "an index after its type"
                                                  : "a type after its offset");
}

static bool read_inline_name(struct session *session, struct parrot_mappings *mappings,
                             struct parrot_mapping *mapping)
{
    struct parrot_reader *in = &mappings->in;
    struct span rest = span_at(in->cur.pos, cursor_left(&in->cur));
    mapping->inline_name = parrot_cstring(in);
    mapping->operand.at = span_at(rest.offset, mapping->inline_name.size + 1);
    if (!mapping->inline_name.data)
        REPORT_BLOCKING(session, PARROT_NAME_UNTERMINATED, rest,
                        PARROT_WHERE(&mappings->unit->debug, "mappings[%zu].name", mapping->index),
                        "file name %s runs to the end of the segment, expected a NUL",
                        QUOTE(text_of(in->cur.file + rest.offset, rest.length)));
    return !in->cur.failed;
}

static bool read_typed(struct session *session, struct parrot_mappings *mappings,
                       struct parrot_mapping *mapping)
{
    struct parrot_reader *in = &mappings->in;
    struct parrot_word type = parrot_word(in);
    if ((uint64_t)type.value > PARROT_MAP_SOURCE_SEGMENT) {
        REPORT_BLOCKING(session, PARROT_MAP_TYPE, type.at,
                        PARROT_WHERE(&mappings->unit->debug, "mappings[%zu].type", mapping->index),
                        "mapping type is %" PRId64
                        ", expected 0 (no source), 1 (file) or 2 (source segment)",
                        type.value);
        in->cur.failed = true;
        return false;
    }
    mapping->type = (enum parrot_mapping_type)type.value;
    mapping->operand.at = type.at;
    if (mapping->type == PARROT_MAP_FILE && mappings->unit->dialect == PARROT_PROPOSAL)
        return read_inline_name(session, mappings, mapping);
    if (mapping->type != PARROT_MAP_NO_SOURCE)
        mapping->operand = parrot_word(in);
    if (in->cur.failed)
        report_truncated(session, mappings, mapping);
    return !in->cur.failed;
}

bool parrot_next_mapping(struct session *session, struct parrot_mappings *mappings,
                         struct parrot_mapping *mapping)
{
    struct parrot_reader *in = &mappings->in;
    enum parrot_dialect dialect = mappings->unit->dialect;
    if (in->cur.failed || mappings->read == (uint64_t)mappings->count.value)
        return false;
    *mapping = (struct parrot_mapping){.index = mappings->read++, .type = PARROT_MAP_FILE};
    if (dialect == PARROT_LEGACY)
        return read_inline_name(session, mappings, mapping);
    mapping->offset = parrot_word(in);
    if (dialect != PARROT_UNTYPED)
        return read_typed(session, mappings, mapping);
    mapping->operand = parrot_word(in); /* The check on the count has made sure of both words. */
    return true;
}

bool parrot_mappings_parse(struct session *session, const struct parrot_unit *unit)
{
    uint64_t mark = report_trial_begin(session);
    struct parrot_mappings mappings = parrot_mappings_begin(session, unit);
    struct parrot_mapping mapping;
    while (parrot_next_mapping(session, &mappings, &mapping))
        continue;
    return report_trial_end(session, mark) && cursor_left(&mappings.in.cur) < PARROT_ALIGNMENT;
}

struct dbgcheck_text parrot_mapping_file(struct session *session, const struct parrot_unit *unit,
                                         const struct parrot_mapping *mapping)
{
    struct parrot_constants *table = unit->constants;
    if (mapping->type != PARROT_MAP_FILE || mapping->inline_name.data || !table)
        return mapping->inline_name;
    parrot_read_names(session, table);
    if ((uint64_t)mapping->operand.value >= table->names.read)
        return text_of(NULL, 0);
    struct parrot_constant constant = parrot_name_at(table, (size_t)mapping->operand.value);
    if (constant.tag != PARROT_TAG_STRING)
        return text_of(NULL, 0);
    return parrot_intern_name(session, table, constant.string.text);
}

/* Writes lines and mappings, and the lookups that follow from them. */
#include "generators/parrot/draft.h"

#include <inttypes.h>

enum mapping_type {
    NO_SOURCE,
    IN_FILE,
    IN_SOURCE_SEGMENT,
};

static uint64_t position(const struct parrot_gen_draft *draft)
{
    return draft->style.word_offsets ? draft->unit.words : draft->unit.instructions;
}

/* Returns false if the segment gets no mapping. name is NULL for no file. */
static bool start_mapping(struct parrot_gen_draft *draft, enum mapping_type type, const char *name)
{
    const struct parrot_gen_style *style = &draft->style;
    if (style->no_mappings || style->legacy ||
        (style->late_mapping && draft->unit.instructions == 0))
        return false;
    buffer_truncate(&draft->source, 0);
    if (name && draft->units_done == 0)
        buffer_cstring(&draft->source, name);
    if (draft->edge_lookups > 0) {
        draft->edge_lookups--;
        draft->next_lookup = 0;
    }
    if (draft->unit.mapping_count++ == 0 && draft->units_done == 0)
        parrot_gen_mark(&draft->marks, "first.offset", &draft->mappings, (size_t)style->width);
    parrot_gen_word(draft, &draft->mappings, parrot_gen_if_marking(draft, "mapping.offset"),
                    (int64_t)position(draft));
    if (style->typed)
        parrot_gen_word(draft, &draft->mappings, parrot_gen_if_marking(draft, "mapping.type"),
                        type);
    return true;
}

void parrot_gen_map_file(struct parrot_gen_draft *draft, const char *name, int64_t index)
{
    const char *mark = parrot_gen_if_marking(draft, "mapping.operand");
    if (!start_mapping(draft, IN_FILE, name))
        return;
    if (draft->style.inline_names)
        parrot_gen_cstring(draft, &draft->mappings, mark, name);
    else
        parrot_gen_word(draft, &draft->mappings, mark, index);
}

void parrot_gen_map_new_file(struct parrot_gen_draft *draft, const char *name)
{
    parrot_gen_map_file(draft, name,
                        draft->style.inline_names ? 0 : parrot_gen_string(draft, name));
}

void parrot_gen_map_source(struct parrot_gen_draft *draft, int64_t index)
{
    if (start_mapping(draft, IN_SOURCE_SEGMENT, NULL))
        parrot_gen_word(draft, &draft->mappings, parrot_gen_if_marking(draft, "mapping.operand"),
                        index);
}

void parrot_gen_map_nothing(struct parrot_gen_draft *draft)
{
    start_mapping(draft, NO_SOURCE, NULL);
}

static void look_up(struct parrot_gen_draft *draft, uint64_t query, bool has_file, int64_t line)
{
    struct answer answer = {0};
    if (!draft->style.no_debug) {
        answer.file = has_file && draft->source.size > 0 ? (const char *)draft->source.data : NULL;
        answer.line = line < 0 ? 0 - (uint64_t)line : (uint64_t)line;
        answer.line_is_negative = line < 0;
    }
    specimen_lookup(draft->specimen, answer, "%" PRIu64, query);
}

static bool is_near_limit(uint64_t value)
{
    static const uint64_t limits[] = {128, 256, 32768, 65536};
    bool near = false;
    for (size_t i = 0; i < sizeof limits / sizeof limits[0]; i++)
        near |= value + 2 >= limits[i] && value <= limits[i] + 1;
    return near;
}

static bool is_looked_up(const struct parrot_gen_draft *draft)
{
    const struct parrot_gen_unit *unit = &draft->unit;
    if (!draft->style.limits)
        return unit->instructions >= draft->next_lookup;
    return unit->instructions < (uint64_t)draft->style.limits ||
           is_near_limit(unit->instructions) || is_near_limit(unit->words);
}

void parrot_gen_locate(struct parrot_gen_draft *draft, size_t words)
{
    const struct parrot_gen_style *style = &draft->style;
    struct parrot_gen_unit *unit = &draft->unit;
    if (draft->units_done == 0 && is_looked_up(draft)) {
        bool has_line = !style->word_offsets || (style->counted && !style->uncounted);
        look_up(draft, position(draft), true, has_line ? draft->line : 0);
        if (style->word_offsets && words > 1 && (style->operands || !has_line))
            look_up(draft, unit->words + words - 1, true, has_line ? draft->line : 0);
        if (style->annotated && !style->bare) {
            parrot_gen_look_up_annotations(draft, unit->words);
            if (words > 1)
                parrot_gen_look_up_annotations(draft, unit->words + words - 1);
        }
        draft->next_lookup = unit->instructions + draft->lookup_gap;
    }
    parrot_gen_word(draft, &draft->lines, parrot_gen_if_marking(draft, "line"), draft->line);
    unit->words += words;
    unit->instructions++;
}

/* Past the end there is no answer, but a bare segment does not say where that is. */
static void look_past_the_end(struct parrot_gen_draft *draft, uint64_t lines)
{
    uint64_t end = draft->style.word_offsets ? draft->unit.words : lines;
    look_up(draft, end, draft->style.bare, 0);
    look_up(draft, UINT64_C(1) << 32 | end, draft->style.bare, 0);
    look_up(draft, UINT64_MAX, draft->style.bare, 0);
}

void parrot_gen_write_debug(struct parrot_gen_draft *draft)
{
    const struct parrot_gen_style *style = &draft->style;
    int64_t used = (int64_t)draft->unit.instructions;
    int64_t lines = style->surplus ? (int64_t)draft->unit.words + 2 : used + style->spare_lines;
    for (int64_t i = used; i < lines; i++)
        parrot_gen_word(draft, &draft->lines, NULL, i == lines - 1 ? style->spare_value : 0);
    buffer_truncate(&draft->lines, (size_t)(lines * style->width));
    if (draft->units_done == 0)
        look_past_the_end(draft, (uint64_t)lines);

    parrot_gen_word(draft, draft->file, "debug.data", lines);
    parrot_gen_take(draft, &draft->lines);
    if (style->legacy) {
        parrot_gen_cstring(draft, draft->file, "legacy.name", PARROT_GEN_UNIT_NAME);
        return;
    }
    parrot_gen_word(draft, draft->file, "mapping.count", draft->unit.mapping_count);
    parrot_gen_take(draft, &draft->mappings);
    parrot_gen_mark(&draft->marks, "mapping.end", draft->file, 0);
}

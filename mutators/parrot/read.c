/* Copies the first segments of a file, and its first mappings, to where they can be changed. */
#include "mutators/parrot/survey.h"

/* Gives up on a layout that it cannot follow; the body then stays plain bytes. */
static bool read_mappings(struct parrot_mut_parts *parts, struct parrot_reader in)
{
    uint64_t count = (uint64_t)parrot_word(&in).value;
    if (count > PARROT_MUT_MAX_MAPPINGS)
        return false;
    for (size_t i = 0; i < count; i++) {
        struct parrot_mut_mapping *mapping = &parts->mappings[i];
        *mapping =
            (struct parrot_mut_mapping){(uint64_t)parrot_word(&in).value, .type = PARROT_MUT_FILE};
        if (parrot_mut_is_typed(&parts->header))
            mapping->type = (uint64_t)parrot_word(&in).value;
        if (mapping->type == PARROT_MUT_FILE && parts->header.inline_names)
            mapping->name = parrot_cstring(&in);
        else if (mapping->type != PARROT_MUT_NO_SOURCE)
            mapping->operand = (uint64_t)parrot_word(&in).value;
    }
    parts->mapping_count = (size_t)count;
    return true;
}

static void read_segment(struct parrot_mut_parts *parts, const struct parrot_mut_survey *survey,
                         const struct parrot_mut_place *place)
{
    bool is_first = !parrot_mut_find(parts, place->kind);
    struct parrot_mut_segment *segment = parrot_mut_add(parts, place->kind, place->name);
    if (!segment)
        return;
    struct parrot_reader in = parrot_reader_at(survey->in, place->body);
    in.cur.end = place->end;
    buffer_bytes(&segment->data, in.cur.file + place->data, place->body - place->data);
    buffer_bytes(&segment->body, in.cur.file + place->body, place->end - place->body);
    if (place->kind == PARROT_MUT_DEBUG && is_first)
        parts->has_mappings = read_mappings(parts, in);
}

bool parrot_mut_read(struct dbgcheck_text input, struct parrot_mut_parts *parts)
{
    struct parrot_mut_survey survey = {0};
    if (parrot_mut_find_segments(input, &survey)) {
        parts->header = survey.header;
        PARROT_MUT_EACH (parrot_mut_place, place, survey.places) {
            if (place->end > 0)
                read_segment(parts, &survey, place);
        }
    }
    parrot_mut_close(&survey);
    return parts->segment_count > 0;
}

#include "generators/coil/edit.h"

#include <dbgcheck/dbgcheck.h>

static bool is_in_file(struct coil_gen_place place)
{
    return place.anchor >= COIL_GEN_FILE_START;
}

static struct buffer *buffer_of(struct coil_gen_draft *draft, struct coil_gen_place place)
{
    return is_in_file(place) ? &draft->specimen->file : &draft->plain;
}

static size_t anchor_position(const struct coil_gen_draft *draft, struct coil_gen_place place)
{
    switch (place.anchor) {
    case COIL_GEN_ENTRY:
        return draft->starts[place.which] + (draft->fixture[place.which] + place.index) *
                                                coil_gen_entry_size(draft, place.which);
    case COIL_GEN_ENTRIES:
        return draft->starts[place.which];
    case COIL_GEN_PLAIN_END:
        return draft->plain.size;
    case COIL_GEN_DIRECTORY:
        return draft->directory;
    case COIL_GEN_STRING_DATA:
        return draft->string_data;
    case COIL_GEN_STRINGS_END:
        return draft->string_data + draft->strings.size;
    case COIL_GEN_FILE_END:
        return draft->specimen->file.size;
    case COIL_GEN_PART:
        return draft->parts[place.which];
    case COIL_GEN_SECTION:
        return draft->sections[place.which];
    case COIL_GEN_LAST_MATCH:
        return draft->last_match;
    case COIL_GEN_STREAM_END:
        return draft->stream_end;
    default:
        return 0;
    }
}

static size_t position_of(const struct coil_gen_draft *draft, struct coil_gen_place place)
{
    return anchor_position(draft, place) + (size_t)place.offset;
}

size_t coil_gen_width_of(struct coil_gen_place place)
{
    return place.anchor == COIL_GEN_ENTRY ? coil_member_at(place.which, (size_t)place.offset)->width
                                          : place.width;
}

static uint64_t value_at(struct coil_gen_draft *draft, struct coil_gen_place place)
{
    return buffer_get_uint(buffer_of(draft, place), position_of(draft, place),
                           coil_gen_width_of(place));
}

static uint64_t base_of(struct coil_gen_draft *draft, const struct coil_gen_edit *edit)
{
    switch (edit->value.base) {
    case COIL_GEN_OLD_VALUE:
        return value_at(draft, edit->place);
    case COIL_GEN_VALUE_AT:
        return value_at(draft, edit->value.place);
    case COIL_GEN_POSITION_OF:
        return position_of(draft, edit->value.place);
    case COIL_GEN_FIXTURE_INDEX:
        return draft->fixture[edit->value.place.which];
    case COIL_GEN_FIXTURE_CODE:
        return draft->fixture_code;
    case COIL_GEN_CODE_SIZE:
        return draft->code_size;
    default:
        return 0;
    }
}

static void apply_edits(struct coil_gen_draft *draft, const struct coil_gen_case *changes,
                        bool in_file)
{
    for (size_t i = 0; i < COIL_GEN_MAX_EDITS; i++) {
        const struct coil_gen_edit *edit = &changes->edits[i];
        if (edit->place.anchor != COIL_GEN_NOWHERE && is_in_file(edit->place) == in_file)
            buffer_set_uint(buffer_of(draft, edit->place), position_of(draft, edit->place),
                            base_of(draft, edit) + (uint64_t)edit->value.plus,
                            coil_gen_width_of(edit->place));
    }
    if (changes->cut.anchor != COIL_GEN_NOWHERE && !is_in_file(changes->cut) && !in_file)
        buffer_truncate(&draft->plain, position_of(draft, changes->cut));
}

static void expect(const struct coil_gen_draft *draft, const char *rule,
                   struct coil_gen_place place)
{
    if (is_in_file(place))
        specimen_expect(draft->specimen, rule, position_of(draft, place));
    else if (place.anchor != COIL_GEN_NOWHERE)
        coil_gen_expect_inside(draft, rule, position_of(draft, place));
}

void coil_gen_finish(struct coil_gen_draft *draft, const struct coil_gen_case *changes)
{
    const struct dbgcheck_rule *rule = changes->rule ? dbgcheck_rule_find(changes->rule) : NULL;
    coil_gen_write_section(draft);
    apply_edits(draft, changes, false);
    if (!rule || rule->severity != DBGCHECK_ERROR)
        coil_gen_write_lookups(draft);
    coil_gen_write_file(draft);
    apply_edits(draft, changes, true);
    /* A case's one fault comes in a style without notes, or stands in the way of them. */
    if (rule) {
        buffer_truncate(&draft->specimen->findings, 0);
        expect(draft, changes->rule, changes->at.anchor ? changes->at : changes->edits[0].place);
        expect(draft, changes->rule, changes->also);
    }
    if (is_in_file(changes->cut))
        buffer_truncate(&draft->specimen->file, position_of(draft, changes->cut));
    draft->specimen->rests_on_decision |= changes->decided;
    coil_gen_end(draft);
}

bool coil_gen_suits_any_container(const struct coil_gen_case *changes)
{
    for (size_t i = 0; i < COIL_GEN_MAX_EDITS; i++) {
        const struct coil_gen_edit *edit = &changes->edits[i];
        enum coil_gen_anchor anchor = edit->place.anchor;
        bool is_content = anchor == COIL_GEN_ENTRY || anchor == COIL_GEN_STRINGS_END ||
                          (anchor == COIL_GEN_STRING_DATA && edit->place.offset >= 0);
        if (anchor == COIL_GEN_NOWHERE)
            return i > 0;
        if (!is_content || edit->value.base == COIL_GEN_CODE_SIZE)
            return false;
    }
    return true;
}

/* Tells which layout a debug segment has, which nothing in the segment itself says. */
#include "parrot/read/mappings.h"

const char *parrot_dialect_name(enum parrot_dialect dialect)
{
    static const char *const names[] = {
        [PARROT_LEGACY] = "legacy",
        [PARROT_PROPOSAL] = "proposal",
        [PARROT_TYPED] = "typed",
        [PARROT_UNTYPED] = "untyped",
    };
    return names[dialect];
}

/* One name and then zeros, where the name is how the bytecode segment's ends. */
static bool is_legacy(const struct parrot_unit *unit)
{
    struct parrot_reader in = unit->debug.body;
    struct dbgcheck_text name = parrot_cstring(&in);
    if (name.size == 0 || (unit->linked && !parrot_text_ends_with(unit->code_name, name)))
        return false;
    while (parrot_words_left(&in) > 0) {
        if (parrot_word(&in).value != 0)
            return false;
    }
    return true;
}

/* Read as typed, an inline name gives an index that selects no string. */
static bool has_inline_names(struct session *session, const struct parrot_unit *typed)
{
    uint64_t mark = report_trial_begin(session);
    struct parrot_mappings mappings = parrot_mappings_begin(session, typed);
    struct parrot_mapping mapping;
    bool found = false;
    while (!found && parrot_next_mapping(session, &mappings, &mapping))
        found = mapping.type == PARROT_MAP_FILE;
    report_trial_end(session, mark);
    if (!found || parrot_mapping_file(session, typed, &mapping).data)
        return false;
    /* Where a fault hides the constant, go by size: two characters read as a large number. */
    bool hidden = typed->constants ? !typed->constants->names_sound : typed->constants_lost;
    return !hidden || (uint64_t)mapping.operand.value > UINT8_MAX;
}

static enum parrot_dialect old_dialect(struct session *session, struct parrot_unit unit)
{
    if (is_legacy(&unit))
        return PARROT_LEGACY;
    const uint8_t *release = unit.header->release;
    unit.dialect = PARROT_TYPED;
    return release[0] == 0 && release[1] == 3 && has_inline_names(session, &unit) ? PARROT_PROPOSAL
                                                                                  : PARROT_TYPED;
}

/* 2 if the mappings have no error in that dialect, 1 if they can at least be read. */
static int rate_dialect(struct session *session, struct parrot_unit unit,
                        enum parrot_dialect dialect, parrot_judge *judge)
{
    unit.dialect = dialect;
    uint64_t mark = report_trial_begin(session);
    judge(session, &unit);
    return report_trial_end(session, mark) + parrot_mappings_parse(session, &unit);
}

static enum parrot_dialect new_dialect(struct session *session, const struct parrot_unit *unit,
                                       parrot_judge *judge)
{
    int version = unit->header->version;
    bool typed = version < PARROT_VERSION(3, 26);
    if (version == PARROT_VERSION(3, 26))
        typed = rate_dialect(session, *unit, PARROT_TYPED, judge) >=
                rate_dialect(session, *unit, PARROT_UNTYPED, judge);
    return typed ? PARROT_TYPED : PARROT_UNTYPED;
}

void parrot_choose_dialect(struct session *session, struct parrot_unit *unit, parrot_judge *judge)
{
    const struct parrot_header *header = unit->header;
    unit->dialect = header->container == PARROT_OLD_HEADER ? old_dialect(session, *unit)
                                                           : new_dialect(session, unit, judge);
    unit->word_offsets = unit->dialect == PARROT_PROPOSAL || header->version > PARROT_VERSION(8, 0);
}

/* What the keys and entries of an annotations segment say. */
#include "parrot/read/annotations.h"
#include "parrot/check/checks.h"
#include "parrot/rules.h"

struct checker {
    struct session *session;
    const struct parrot_annotations *annotations;
    const struct parrot_unit *unit;
    bool constants_missed; /* That there are none has been reported. */
};

static const char *const type_names[] = {
    [PARROT_VALUE_STRING] = "string",
    [PARROT_VALUE_PMC] = "PMC",
    [PARROT_VALUE_NUMBER] = "number",
};

/* True if the index is to blame for selecting no constant of that type. */
static bool selects_nothing(struct checker *checker, enum parrot_value_type type, int64_t index)
{
    const struct parrot_unit *unit = checker->unit;
    struct parrot_constants *table = unit->constants;
    if (!table) {
        bool is_first = !unit->constants_lost && !checker->constants_missed;
        checker->constants_missed = true;
        return is_first;
    }
    if (parrot_constant_bytes(checker->session, unit, type, index).data)
        return false;
    parrot_report_table(checker->session, table);
    return table->names_sound && !table->fault.found;
}

static struct phrase expected_constant(const struct parrot_unit *unit, enum parrot_value_type type)
{
    return unit->constants ? phrase_format("which selects no %s in %s", type_names[type],
                                           QUOTE(unit->constants->segment.name))
                           : phrase_format("but the file has no constant segment");
}

static struct phrase name_of(const struct checker *checker, const struct parrot_key *key)
{
    struct dbgcheck_text name = parrot_constant_bytes(checker->session, checker->unit,
                                                      PARROT_VALUE_STRING, key->name.value);
    return name.data ? phrase_format("annotation %s", QUOTE(name))
                     : phrase_format("the annotation");
}

/* *previous is the offset of the key's last entry that is in bounds. */
static void check_offset(const struct checker *checker, const struct parrot_key *key,
                         const struct parrot_annotation *entry, int64_t *previous)
{
    const struct parrot_unit *unit = checker->unit;
    struct parrot_word offset = entry->offset;
    if ((uint64_t)offset.value > unit->code_size) {
        REPORT(checker->session, PARROT_ANNOTATION_OFFSET, offset.at,
               PARROT_WHERE(&unit->annotations, "entries[%zu].offset", entry->index),
               "%s starts at word %" PRId64 ", expected 0 to %zu, the length of the bytecode",
               name_of(checker, key).text, offset.value, unit->code_size);
        return;
    }
    if (offset.value < *previous)
        REPORT(checker->session, PARROT_ANNOTATION_ORDER, offset.at,
               PARROT_WHERE(&unit->annotations, "entries[%zu].offset", entry->index),
               "%s starts at word %" PRId64 ", expected at least %" PRId64
               ", where the one before it starts",
               name_of(checker, key).text, offset.value, *previous);
    else if (parrot_is_inside_instruction(unit, (size_t)offset.value))
        REPORT(checker->session, PARROT_ANNOTATION_OFFSET, offset.at,
               PARROT_WHERE(&unit->annotations, "entries[%zu].offset", entry->index),
               "%s starts at word %" PRId64 ", inside an instruction, expected the start of one",
               name_of(checker, key).text, offset.value);
    *previous = offset.value;
}

static void check_entries(struct checker *checker, const struct parrot_key *key)
{
    bool is_index = key->type != PARROT_VALUE_INTEGER && key->type != PARROT_VALUE_UNKNOWN;
    int64_t previous = 0;
    for (size_t i = key->first; i < key->end; i++) {
        struct parrot_annotation entry = parrot_annotation_at(checker->annotations, i);
        check_offset(checker, key, &entry, &previous);
        if (is_index && selects_nothing(checker, key->type, entry.value.value))
            REPORT(checker->session, PARROT_ANNOTATION_INDEX, entry.value.at,
                   PARROT_WHERE(&checker->unit->annotations, "entries[%zu].value", entry.index),
                   "%s has the index %" PRId64 " as its value, %s", name_of(checker, key).text,
                   entry.value.value, expected_constant(checker->unit, key->type).text);
    }
}

static void check_key(struct checker *checker, size_t index)
{
    const struct parrot_segment *segment = &checker->unit->annotations;
    struct parrot_key key = parrot_key_at(checker->annotations, index);
    if (selects_nothing(checker, PARROT_VALUE_STRING, key.name.value))
        REPORT(checker->session, PARROT_ANNOTATION_INDEX, key.name.at,
               PARROT_WHERE(segment, "keys[%zu].name_index", index),
               "name index is %" PRId64 ", %s", key.name.value,
               expected_constant(checker->unit, PARROT_VALUE_STRING).text);
    if (key.type == PARROT_VALUE_UNKNOWN)
        REPORT_BLOCKING(checker->session, PARROT_ANNOTATION_TYPE, key.stored_type.at,
                        PARROT_WHERE(segment, "keys[%zu].type", index),
                        "%s has type %" PRId64 ", expected %s", name_of(checker, &key).text,
                        key.stored_type.value,
                        checker->annotations->early ? "0 (integer), 1 (string) or 2 (number)"
                                                    : "1 (integer), 2 (string) or 3 (PMC)");
    check_entries(checker, &key);
}

void parrot_check_annotations(struct session *session, const struct parrot_unit *unit)
{
    struct parrot_annotations annotations = parrot_annotations_open(session, unit);
    struct checker checker = {.session = session, .annotations = &annotations, .unit = unit};
    /* After a fault of the layout, what is read as keys may be anything. */
    for (size_t i = 0; annotations.shared_out && i < annotations.key_count && !session->failure;
         i++)
        check_key(&checker, i);
    parrot_annotations_close(session, &annotations);
}

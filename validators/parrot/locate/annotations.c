/* Answers from the annotations of the first bytecode segment. Positions are word offsets. */
#include "parrot/read/annotations.h"
#include "core/locations.h"
#include "parrot/parrot.h"

struct parrot_annotation_index {
    struct parrot_units units;
    struct parrot_annotations annotations; /* Its unit is NULL if there is none. */
    struct parrot_key file;                /* Each is without entries if it is missing. */
    struct parrot_key line;
    struct parrot_key column;
};

/* Of two keys with one name the first counts, as in Parrot. */
static struct parrot_key find_key(struct session *session,
                                  const struct parrot_annotations *annotations, const char *name,
                                  enum parrot_value_type type)
{
    for (size_t i = 0; i < annotations->key_count; i++) {
        struct parrot_key key = parrot_key_at(annotations, i);
        struct dbgcheck_text found =
            parrot_constant_bytes(session, annotations->unit, PARROT_VALUE_STRING, key.name.value);
        if (key.type == type && parrot_text_is(found, name))
            return key;
    }
    return (struct parrot_key){0};
}

static const struct parrot_annotation_index *open_index(struct session *session)
{
    struct parrot_file *file = session->model;
    struct parrot_annotation_index *index = file->annotation_index;
    if (index || !(index = memory_new(session, 1, sizeof *index)))
        return index;
    file->annotation_index = index;
    parrot_units_open(session, file, &index->units);
    const struct parrot_unit *unit = parrot_units_next_code(session, &index->units);
    if (unit)
        index->annotations = parrot_annotations_open(session, unit);
    index->file = find_key(session, &index->annotations, "file", PARROT_VALUE_STRING);
    index->line = find_key(session, &index->annotations, "line", PARROT_VALUE_INTEGER);
    index->column = find_key(session, &index->annotations, "column", PARROT_VALUE_INTEGER);
    return index;
}

/* That of the key's last entry at or before the position. */
static int64_t value_at(const struct parrot_annotations *annotations, const struct parrot_key *key,
                        uint64_t position, int64_t otherwise)
{
    size_t low = key->first;
    for (size_t high = key->end; low < high;) {
        size_t middle = low + (high - low) / 2;
        if ((uint64_t)parrot_annotation_at(annotations, middle).offset.value <= position)
            low = middle + 1;
        else
            high = middle;
    }
    return low > key->first ? parrot_annotation_at(annotations, low - 1).value.value : otherwise;
}

void parrot_look_up_annotations(struct session *session, struct dbgcheck_location *answer)
{
    const struct parrot_annotation_index *index = open_index(session);
    const struct parrot_unit *unit = index ? index->annotations.unit : NULL;
    if (!unit || answer->first >= unit->code_size)
        return;
    const struct parrot_annotations *annotations = &index->annotations;
    answer->file = parrot_constant_bytes(session, unit, PARROT_VALUE_STRING,
                                         value_at(annotations, &index->file, answer->first, -1));
    location_set_signed_line(answer, value_at(annotations, &index->line, answer->first, 0));
    int64_t column = value_at(annotations, &index->column, answer->first, 0);
    answer->column = column > 0 ? (uint64_t)column : 0;
}

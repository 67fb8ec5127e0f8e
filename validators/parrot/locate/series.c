/* All that a file says of its code beside the locations of its first debug segment. */
#include "parrot/locate/locations.h"
#include "parrot/parrot.h"
#include "parrot/read/annotations.h"
#include "parrot/read/long_names.h"
#include "parrot/read/mappings.h"

enum {
    HIGHEST_LAST_LINE = 1 << 20,
};

struct lister {
    struct session *session;
    const struct parrot_unit *unit;
    bool (*visit)(void *context, const struct dbgcheck_value *value);
    void *context;
    struct dbgcheck_value held; /* The series, and its last row, which the next may extend. */
    bool holding;
    bool stopped;
};

static void flush(struct lister *lister)
{
    if (lister->holding && !lister->stopped)
        lister->stopped = !lister->visit(lister->context, &lister->held);
    lister->holding = false;
}

static void begin_series(struct lister *lister, enum dbgcheck_series_kind series,
                         enum dbgcheck_value_kind kind)
{
    flush(lister);
    lister->held =
        (struct dbgcheck_value){.segment = lister->held.segment, .series = series, .kind = kind};
}

/* Drops a row that goes backwards, as those of a broken file may. */
static void emit(struct lister *lister, uint64_t first, uint64_t last, int64_t number,
                 struct dbgcheck_text text)
{
    struct dbgcheck_value *held = &lister->held;
    if (first > last || (lister->holding && first <= held->last))
        return;
    if (!lister->holding || first - 1 != held->last || number != held->number ||
        text.size != held->text.size || !parrot_same_interned(text, held->text)) {
        flush(lister);
        held->first = first;
        held->number = number;
        held->text = text;
    }
    held->last = last;
    lister->holding = true;
}

static void emit_number(struct lister *lister, uint64_t first, uint64_t last, int64_t number)
{
    emit(lister, first, last, number, text_of(NULL, 0));
}

/* The last entry may be the spare one, which is often uninitialised. So it counts only if it looks
 * like a line. */
static void list_line_stream(struct lister *lister)
{
    size_t count = lister->unit->line_count;
    begin_series(lister, DBGCHECK_SERIES_LINE_STREAM, DBGCHECK_VALUE_NUMBER);
    for (size_t i = 0; i < count && !lister->stopped; i++) {
        int64_t line = parrot_line_at(lister->unit, i);
        if (line != 0 && (i + 1 < count || (uint64_t)line <= HIGHEST_LAST_LINE))
            emit_number(lister, i, i, line);
    }
}

static void list_sources(struct lister *lister)
{
    uint64_t last;
    if (lister->unit->dialect == PARROT_UNTYPED || !parrot_last_position(lister->unit, &last))
        return;
    begin_series(lister, DBGCHECK_SERIES_SOURCE, DBGCHECK_VALUE_NUMBER);
    struct parrot_mappings mappings = parrot_mappings_begin(lister->session, lister->unit);
    struct parrot_mapping next = {0};
    for (bool more = true; more && !lister->stopped;) {
        struct parrot_mapping mapping = next;
        more = parrot_next_mapping(lister->session, &mappings, &next);
        if (mapping.type != PARROT_MAP_SOURCE_SEGMENT || (more && next.offset.value <= 0))
            continue;
        uint64_t end = more ? (uint64_t)next.offset.value - 1 : last;
        emit_number(lister, (uint64_t)mapping.offset.value, end < last ? end : last,
                    mapping.operand.value);
    }
}

static bool take_location(void *context, const struct dbgcheck_location *row)
{
    struct lister *lister = context;
    if (lister->held.series == DBGCHECK_SERIES_FILE && row->file.data)
        emit(lister, row->first, row->last, 0, row->file);
    else if (lister->held.series == DBGCHECK_SERIES_LINE && row->line > 0)
        emit_number(lister, row->first, row->last,
                    (int64_t)(row->line_is_negative ? 0 - row->line : row->line));
    return !lister->stopped;
}

static void list_from_locations(struct lister *lister, enum dbgcheck_series_kind series,
                                enum dbgcheck_value_kind kind)
{
    struct location_sink sink = {.visit = take_location, .context = lister};
    begin_series(lister, series, kind);
    parrot_list_unit(lister->session, lister->unit, &sink);
    location_flush(&sink);
}

static void list_debug(struct lister *lister)
{
    if (lister->held.segment > 0) {
        list_from_locations(lister, DBGCHECK_SERIES_FILE, DBGCHECK_VALUE_TEXT);
        list_from_locations(lister, DBGCHECK_SERIES_LINE, DBGCHECK_VALUE_NUMBER);
    }
    if (!parrot_places_lines(lister->unit))
        list_line_stream(lister);
    list_sources(lister);
}

/* A value holds up to the key's next entry, so of several at one offset only the last does. */
static void list_key(struct lister *lister, const struct parrot_annotations *annotations,
                     const struct parrot_key *key)
{
    const struct parrot_unit *unit = lister->unit;
    for (size_t i = key->first; i < key->end && !lister->stopped; i++) {
        struct parrot_annotation entry = parrot_annotation_at(annotations, i);
        uint64_t first = (uint64_t)entry.offset.value;
        uint64_t end = i + 1 < key->end
                           ? (uint64_t)parrot_annotation_at(annotations, i + 1).offset.value
                           : unit->code_size;
        if (first >= end || end > unit->code_size)
            continue;
        if (key->type == PARROT_VALUE_INTEGER) {
            emit_number(lister, first, end - 1, entry.value.value);
            continue;
        }
        struct dbgcheck_text text =
            parrot_constant_bytes(lister->session, unit, key->type, entry.value.value);
        if (text.data)
            emit(lister, first, end - 1, 0, text);
    }
}

static void list_annotations(struct lister *lister)
{
    struct parrot_annotations annotations = parrot_annotations_open(lister->session, lister->unit);
    for (size_t i = 0; i < annotations.key_count && !lister->stopped; i++) {
        struct parrot_key key = parrot_key_at(&annotations, i);
        begin_series(lister, DBGCHECK_SERIES_ANNOTATION,
                     key.type == PARROT_VALUE_INTEGER  ? DBGCHECK_VALUE_NUMBER
                     : key.type == PARROT_VALUE_STRING ? DBGCHECK_VALUE_TEXT
                                                       : DBGCHECK_VALUE_BYTES);
        lister->held.key = parrot_constant_bytes(lister->session, lister->unit, PARROT_VALUE_STRING,
                                                 key.name.value);
        if (lister->held.key.data && key.type != PARROT_VALUE_UNKNOWN)
            list_key(lister, &annotations, &key);
    }
    parrot_annotations_close(lister->session, &annotations);
}

bool parrot_list_series(struct session *session,
                        bool (*visit)(void *context, const struct dbgcheck_value *value),
                        void *context)
{
    struct lister lister = {.session = session, .visit = visit, .context = context};
    struct parrot_units units;
    parrot_units_open(session, session->model, &units);
    while (!lister.stopped && (lister.unit = parrot_units_next_code(session, &units))) {
        if (parrot_has_debug(lister.unit))
            list_debug(&lister);
        list_annotations(&lister);
        flush(&lister);
        lister.held.segment++;
    }
    parrot_units_close(session, &units);
    return !lister.stopped;
}

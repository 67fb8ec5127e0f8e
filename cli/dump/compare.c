#include "cli/dump/compare.h"

#include "cli/dump/names.h"

enum {
    LONG_NAMES = 4096 /* Bytes in one row. */
};

/* reader.row.first moves up as the row is used. */
struct side {
    struct table_reader reader;
    bool has_row;
};

struct comparison {
    struct side before;
    struct side after;
    json_t *compared; /* Whether long names are the same, by where they lie. */

    struct change held;
    bool holding;
    void (*visit)(void *context, const struct change *change);
    void *context;
};

/* Long names are compared once, or many rows that share them would take quadratic time. */
static bool same_names(struct comparison *comparison, const struct dbgcheck_location *a,
                       const struct dbgcheck_location *b)
{
    if (a->directory.size + a->file.size + a->symbol.size < LONG_NAMES)
        return location_same_names(a, b);
    const struct dbgcheck_text names[] = {a->directory, a->file, a->symbol,
                                          b->directory, b->file, b->symbol};
    struct dbgcheck_text key = {(const uint8_t *)names, sizeof names};
    json_t *same = json_map_get(comparison->compared, key);
    if (!same) {
        same = json_boolean(location_same_names(a, b));
        json_map_set(comparison->compared, key, same);
    }
    return json_is_true(same);
}

static bool same_source(struct comparison *comparison, const struct dbgcheck_location *a,
                        const struct dbgcheck_location *b)
{
    return a->line == b->line && a->line_is_negative == b->line_is_negative &&
           a->column == b->column && same_names(comparison, a, b);
}

static bool continues(struct comparison *comparison, const struct dbgcheck_location *held,
                      const struct dbgcheck_location *next)
{
    return next->unit == held->unit && next->first - 1 == held->last &&
           same_source(comparison, held, next);
}

static void record(struct comparison *comparison, const struct change *change)
{
    struct change *held = &comparison->held;
    if (comparison->holding && continues(comparison, &held->before, &change->before) &&
        continues(comparison, &held->after, &change->after)) {
        held->before.last = held->after.last = change->before.last;
        return;
    }
    if (comparison->holding)
        comparison->visit(comparison->context, held);
    *held = *change;
    comparison->holding = true;
}

static bool says_something(const struct dbgcheck_location *row)
{
    return location_has_path(row) || row->symbol.data || row->line > 0 || row->column > 0;
}

static void next_row(struct side *side)
{
    do
        side->has_row = table_next(&side->reader);
    while (side->has_row && !says_something(&side->reader.row));
}

static bool starts_before(const struct side *one, const struct side *other)
{
    const struct dbgcheck_location *a = &one->reader.row;
    const struct dbgcheck_location *b = &other->reader.row;
    return !other->has_row ||
           (one->has_row && (a->unit != b->unit ? a->unit < b->unit : a->first < b->first));
}

/* Takes the side's row up to the address last. */
static struct dbgcheck_location take(struct side *side, uint64_t last)
{
    struct dbgcheck_location part = side->reader.row;
    part.last = last;
    if (last == side->reader.row.last)
        next_row(side);
    else
        side->reader.row.first = last + 1;
    return part;
}

static void take_unmatched(struct comparison *comparison, enum change_kind kind)
{
    bool lost = kind == CHANGE_LOST;
    struct side *side = lost ? &comparison->before : &comparison->after;
    const struct side *other = lost ? &comparison->after : &comparison->before;
    const struct dbgcheck_location *next = &other->reader.row;
    uint64_t last = side->reader.row.last;
    if (other->has_row && next->unit == side->reader.row.unit && next->first <= last)
        last = next->first - 1;
    struct dbgcheck_location part = take(side, last);
    struct dbgcheck_location nothing = {.unit = part.unit, .first = part.first, .last = last};
    record(comparison, &(struct change){kind, lost ? part : nothing, lost ? nothing : part});
}

static void take_matched(struct comparison *comparison)
{
    const struct table_reader *before = &comparison->before.reader;
    const struct table_reader *after = &comparison->after.reader;
    uint64_t last = before->row.last < after->row.last ? before->row.last : after->row.last;
    struct change change = {CHANGE_ALTERED, take(&comparison->before, last),
                            take(&comparison->after, last)};
    if (!same_source(comparison, &change.before, &change.after))
        record(comparison, &change);
}

static bool is_at_same_place(struct dbgcheck_text a, struct dbgcheck_text b)
{
    return a.data == b.data && a.size == b.size;
}

static bool keeps_names(const struct dbgcheck_location *row, const struct dbgcheck_location *last)
{
    return is_at_same_place(row->symbol, last->symbol) && is_at_same_place(row->file, last->file) &&
           is_at_same_place(row->directory, last->directory);
}

/* Most rows are the same on both sides, and have the names of the row before. This takes such a
 * run straight from the feeds' batches. */
static bool skip_equal_rows(struct comparison *comparison)
{
    struct table_reader *before = &comparison->before.reader;
    struct table_reader *after = &comparison->after.reader;
    if (!comparison->before.has_row || !comparison->after.has_row)
        return false;
    const struct dbgcheck_location *last_a = NULL;
    const struct dbgcheck_location *last_b = NULL;
    const struct dbgcheck_location *a = &before->row;
    const struct dbgcheck_location *b = &after->row;
    size_t count = 0;
    while (a->first == b->first && a->last == b->last && a->unit == b->unit && a->line == b->line &&
           a->line_is_negative == b->line_is_negative && a->column == b->column &&
           ((last_a && keeps_names(a, last_a) && keeps_names(b, last_b)) ||
            same_names(comparison, a, b))) {
        count++;
        if (before->pos + count > before->batch_size || after->pos + count > after->batch_size)
            break;
        last_a = a;
        last_b = b;
        a = &before->batch[before->pos + count - 1];
        b = &after->batch[after->pos + count - 1];
    }
    if (count == 0)
        return false;
    before->pos += count - 1;
    after->pos += count - 1;
    next_row(&comparison->before);
    next_row(&comparison->after);
    return true;
}

bool tables_compare(const struct table *before, const struct table *after,
                    void (*visit)(void *context, const struct change *change), void *context)
{
    struct comparison comparison = {
        .before.reader = {.table = before, .feed = before->feed},
        .after.reader = {.table = after, .feed = after->feed},
        .compared = json_object(),
        .visit = visit,
        .context = context,
    };
    next_row(&comparison.before);
    next_row(&comparison.after);
    bool is_whole;
    while ((is_whole = !comparison.before.reader.broke_off && !comparison.after.reader.broke_off) &&
           (comparison.before.has_row || comparison.after.has_row)) {
        if (skip_equal_rows(&comparison))
            continue;
        if (starts_before(&comparison.before, &comparison.after))
            take_unmatched(&comparison, CHANGE_LOST);
        else if (starts_before(&comparison.after, &comparison.before))
            take_unmatched(&comparison, CHANGE_GAINED);
        else
            take_matched(&comparison);
    }
    if (comparison.holding && is_whole)
        visit(context, &comparison.held);
    json_decref(comparison.compared);
    return is_whole;
}

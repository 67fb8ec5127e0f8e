#include "cli/dump/compare.h"

#include "cli/dump/names.h"

/* reader.row.first moves up as the row is used. */
struct side {
    struct table_reader reader;
    bool has_row;
};

struct comparison {
    struct side before;
    struct side after;
    /* Names can be long, so they are compared again only when they change. */
    size_t names_read;
    bool same_names;

    struct change held;
    bool holding;
    void (*visit)(void *context, const struct change *change);
    void *context;
};

static bool same_numbers(const struct dbgcheck_location *a, const struct dbgcheck_location *b)
{
    return a->line == b->line && a->line_is_negative == b->line_is_negative &&
           a->column == b->column;
}

static bool continues(const struct dbgcheck_location *held, const struct dbgcheck_location *next)
{
    return next->unit == held->unit && next->first - 1 == held->last && same_numbers(held, next) &&
           location_same_names(held, next);
}

static void record(struct comparison *comparison, const struct change *change)
{
    struct change *held = &comparison->held;
    if (comparison->holding && continues(&held->before, &change->before) &&
        continues(&held->after, &change->after)) {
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
    if (comparison->names_read != before->names_read + after->names_read) {
        comparison->names_read = before->names_read + after->names_read;
        comparison->same_names = location_same_names(&before->row, &after->row);
    }
    uint64_t last = before->row.last < after->row.last ? before->row.last : after->row.last;
    struct change change = {CHANGE_ALTERED, take(&comparison->before, last),
                            take(&comparison->after, last)};
    if (!comparison->same_names || !same_numbers(&change.before, &change.after))
        record(comparison, &change);
}

void tables_compare(const struct table *before, const struct table *after,
                    void (*visit)(void *context, const struct change *change), void *context)
{
    struct comparison comparison = {
        .before.reader.table = before,
        .after.reader.table = after,
        .visit = visit,
        .context = context,
    };
    next_row(&comparison.before);
    next_row(&comparison.after);
    while (comparison.before.has_row || comparison.after.has_row) {
        if (starts_before(&comparison.before, &comparison.after))
            take_unmatched(&comparison, CHANGE_LOST);
        else if (starts_before(&comparison.after, &comparison.before))
            take_unmatched(&comparison, CHANGE_GAINED);
        else
            take_matched(&comparison);
    }
    if (comparison.holding)
        visit(context, &comparison.held);
}

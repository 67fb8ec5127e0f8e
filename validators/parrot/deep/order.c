#include "parrot/deep/order.h"
#include "parrot/rules.h"

#define MERGE_BUG                                                                             \
    "a known bug of pbc_merge: it moves each input's mappings by the number of instructions " \
    "before it, not of words, so they start too early; this segment's lines were not compared"

int64_t parrot_line_drop(struct parrot_order *order, const struct parrot_row *row)
{
    const struct parrot_unit *unit = order->unit;
    int64_t previous = order->previous;
    if (row->line < 0) /* The default depth reports it. */
        return 0;
    order->previous = row->line;
    if (row->line >= previous)
        return 0;
    if (!unit->starts.bits)
        return row->line == 0 ? previous : 0;
    /* A file that is included twice in a row gets one mapping. */
    bool starts_again = row->line == parrot_line_at(unit, order->run->first) &&
                        !parrot_sub_around(order->subs, row->word);
    return starts_again ? 0 : previous;
}

static bool is_merged(const struct parrot_unit *unit)
{
    return parrot_text_is(unit->code_name, "MERGED");
}

static const char *cause_of_drops(const struct parrot_unit *unit)
{
    if (unit->starts.bits)
        return "Parrot's compiler does this for macros, and for code included inside a "
               "subroutine, which --sources tells apart; or " PARROT_ORDER_OPTIMISER;
    if (unit->annotated &&
        parrot_version_within(unit->header, PARROT_VERSION(3, 26), PARROT_VERSION(11, 0)))
        return "a known bug of Parrot's compiler until commit dd8108ef15: each .annotate reserves "
               "a line, which shifts those of later subroutines";
    if (is_merged(unit) && !unit->word_offsets)
        return "a known bug of pbc_merge until commit 08dbd0c300: each input's spare line stays, "
               "and shifts those of later inputs";
    if (unit->dialect == PARROT_PROPOSAL && unit->linked)
        return "a known bug of Parrot's compiler until commit af714143d9: included code gets no "
               "mapping, so its lines are taken for the main file's";
    return "a line was reserved and never filled in, or a mapping is missing where another file "
           "starts, or " PARROT_ORDER_OPTIMISER;
}

static void report_drops(struct session *session, const struct parrot_unit *unit,
                         const struct parrot_drops *drops, const char *cause, uint64_t group)
{
    REPORT_DETAILED(session, PARROT_LINE_ORDER, parrot_row_span(unit, drops->first.index),
                    PARROT_WHERE(&unit->debug, "lines[%zu]", drops->first.index),
                    DETAIL(.cause = cause, .extent = drops->count, .group = group),
                    "line %" PRId64 "%s%s: it comes after line %" PRId64
                    ", expected that or a later one%s",
                    drops->first.line, drops->file.data ? " of " : "",
                    drops->file.data ? QUOTE(drops->file) : "", drops->from,
                    drops->count > 1 ? WHERE(" (%" PRIu64 " like it)", drops->count) : "");
}

void parrot_report_drops(struct session *session, const struct parrot_unit *unit,
                         struct parrot_drops *drops)
{
    if (drops->count > 0)
        report_drops(session, unit, drops, cause_of_drops(unit), 0);
    drops->count = 0;
}

void parrot_add_drops(struct session *session, struct parrot_order order,
                      struct parrot_drops *drops)
{
    const struct parrot_run *run = order.run;
    for (struct parrot_row row = parrot_first_row(order.unit, run); row.index < run->end;
         parrot_next_row(order.unit, &row)) {
        int64_t from = parrot_line_drop(&order, &row);
        if (from == 0)
            continue;
        /* Equal names are one constant, and comparing places takes no time. */
        if (drops->file.data != run->file.data)
            parrot_report_drops(session, order.unit, drops);
        if (drops->count == 0)
            *drops = (struct parrot_drops){run->file, row, from, 0};
        drops->count++;
    }
}

/* A mapping that starts too early, but at a subroutine, shows when its own input starts: at the
 * row whose index the bug has made its offset. */
static void find_true_start(struct parrot_order order, struct parrot_drops *drops)
{
    const struct parrot_run *run = order.run;
    for (struct parrot_row row = parrot_first_row(order.unit, run); row.index < run->end;
         parrot_next_row(order.unit, &row)) {
        int64_t from = parrot_line_drop(&order, &row);
        if (from > 0 && row.index == (size_t)run->mapping.offset.value &&
            !parrot_sub_around(order.subs, row.word) && drops->count++ == 0)
            *drops = (struct parrot_drops){run->file, row, from, 1};
    }
}

bool parrot_check_merge(struct session *session, const struct parrot_unit *unit,
                        const struct parrot_subs *subs)
{
    if (!unit->starts.bits || !is_merged(unit))
        return true;
    struct parrot_runs runs = parrot_runs_begin(session, unit);
    struct parrot_run first = {0};
    struct parrot_sub split = {0};
    uint64_t count = 0;
    struct parrot_drops drops = {0};
    for (struct parrot_run run; parrot_next_run(session, &runs, &run);) {
        const struct parrot_sub *sub = parrot_sub_around(subs, (size_t)run.mapping.offset.value);
        if (sub && count++ == 0) {
            first = run;
            split = *sub;
        }
        find_true_start((struct parrot_order){unit, subs, &run, 0}, &drops);
    }
    if (runs.misplaced) /* The default depth has named the bug. */
        return false;
    uint64_t group = count > 0 && drops.count > 0 ? report_new_group(session) : 0;
    if (count > 0)
        REPORT_DETAILED(session, PARROT_MAP_SUB, first.mapping.offset.at,
                        PARROT_WHERE(&unit->debug, "mappings[%zu].offset", first.mapping.index),
                        DETAIL(.cause = MERGE_BUG, .extent = count, .group = group),
                        "the mapping for %s starts at word %" PRId64
                        ", inside the subroutine from word %zu to %zu, expected the start of one%s",
                        QUOTE(first.file), first.mapping.offset.value, split.start, split.end,
                        count > 1 ? WHERE(" (%" PRIu64 " like it)", count) : "");
    if (drops.count > 0)
        report_drops(session, unit, &drops, MERGE_BUG, group);
    return count == 0 && drops.count == 0;
}

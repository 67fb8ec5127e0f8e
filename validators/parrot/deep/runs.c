#include "parrot/deep/runs.h"

static size_t count_rows(const struct parrot_unit *unit, int64_t mappings)
{
    /* With lines missing or to spare, there is no telling which instruction has which. */
    if (unit->starts.bits)
        return unit->line_count - unit->starts.count <= 1 ? unit->starts.count : 0;
    if (unit->line_count == 0 || (unit->word_offsets && mappings != 1))
        return 0;
    size_t count = unit->line_count - 1;
    while (count > 0 && parrot_line_at(unit, count - 1) == 0)
        count--;
    return count;
}

static size_t next_start(const struct parrot_unit *unit, size_t word)
{
    do
        word++;
    while (word < unit->code_size && !parrot_starts_at(&unit->starts, word));
    return word;
}

/* Goes on to the row where a mapping starts. Returns false if there is none. */
static bool advance(struct parrot_runs *runs, int64_t offset)
{
    const struct parrot_unit *unit = runs->mappings.unit;
    if (offset < 0)
        return false;
    if (unit->starts.bits) {
        for (; runs->word < unit->code_size && runs->word < (uint64_t)offset; runs->row++)
            runs->word = next_start(unit, runs->word);
        return runs->word == (uint64_t)offset;
    }
    if (unit->word_offsets)
        return offset == 0;
    if ((uint64_t)offset < runs->row || (uint64_t)offset > unit->line_count)
        return false;
    runs->row = (size_t)offset;
    return true;
}

static void read_ahead(struct session *session, struct parrot_runs *runs)
{
    uint64_t mark = report_trial_begin(session);
    runs->has_next = parrot_next_mapping(session, &runs->mappings, &runs->next);
    report_trial_end(session, mark);
    runs->misplaced =
        runs->has_next ? !advance(runs, runs->next.offset.value) : runs->mappings.in.cur.failed;
}

struct parrot_runs parrot_runs_begin(struct session *session, const struct parrot_unit *unit)
{
    uint64_t mark = report_trial_begin(session);
    struct parrot_runs runs = {.mappings = parrot_mappings_begin(session, unit)};
    report_trial_end(session, mark);
    runs.row_count = count_rows(unit, runs.mappings.count.value);
    if (runs.row_count > 0)
        read_ahead(session, &runs);
    return runs;
}

bool parrot_next_run(struct session *session, struct parrot_runs *runs, struct parrot_run *run)
{
    if (!runs->has_next || runs->misplaced || session->failure)
        return false;
    run->mapping = runs->next;
    run->file = parrot_mapping_file(session, runs->mappings.unit, &run->mapping);
    run->first = min_size(runs->row, runs->row_count);
    read_ahead(session, runs);
    run->end = runs->has_next ? min_size(runs->row, runs->row_count) : runs->row_count;
    return !runs->misplaced;
}

static int64_t line_of(const struct parrot_unit *unit, size_t index)
{
    return index < unit->line_count ? parrot_line_at(unit, index) : 0;
}

struct parrot_row parrot_first_row(const struct parrot_unit *unit, const struct parrot_run *run)
{
    return (struct parrot_row){run->first, (size_t)run->mapping.offset.value,
                               line_of(unit, run->first)};
}

void parrot_next_row(const struct parrot_unit *unit, struct parrot_row *row)
{
    row->line = line_of(unit, ++row->index);
    if (unit->starts.bits)
        row->word = next_start(unit, row->word);
}

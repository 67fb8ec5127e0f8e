#include "onramp/deep/rows.h"

static bool is_archive(struct dbgcheck_text name)
{
    return name.size > 3 && memcmp(name.data + name.size - 3, ".oa", 3) == 0;
}

/* The next count that covers bytes, as a row of its own. */
static struct onramp_row read_run(struct onramp_rows *rows)
{
    struct onramp_state *state = &rows->state;
    struct onramp_row run = {.first = state->address};
    struct onramp_record record;
    while (state->address == run.first) {
        size_t start = rows->pos;
        struct dbgcheck_text file = state->file;
        if (!onramp_next_record(rows->input, &rows->pos, &record))
            return (struct onramp_row){0};
        onramp_apply(state, &record);
        if (record.kind == ONRAMP_KIND_LINE || record.kind == ONRAMP_KIND_INCREMENT)
            rows->line_at = start;
        rows->named_archive |= record.kind == ONRAMP_KIND_LINE && is_archive(record.name);
        run.starts_symbol |= record.kind == ONRAMP_KIND_SYMBOL;
        run.starts_file |= !text_equal(file, state->file);
    }
    run.end = state->address <= ONRAMP_MAX_TOTAL ? state->address : 0;
    run.line = state->line;
    run.file = state->file;
    run.symbol = state->symbol;
    run.line_at = rows->line_at;
    run.count_at = span_at((size_t)(record.content.data - rows->input.data), record.content.size);
    return run;
}

bool onramp_next_row(struct onramp_rows *rows)
{
    struct onramp_row *row = &rows->row;
    struct onramp_row *next = &rows->next;
    *row = rows->pos == 0 ? read_run(rows) : *next;
    if (row->end == 0)
        return false;
    for (;;) {
        *next = read_run(rows);
        if (next->end == 0 || next->starts_symbol || next->starts_file || next->line != row->line)
            return true;
        row->end = next->end;
        row->count_at = next->count_at;
    }
}

/* The rows of a debug segment, each an instruction with its line, in runs of one mapping. */
#ifndef PARROT_RUNS_H
#define PARROT_RUNS_H

#include "parrot/read/mappings.h"

struct parrot_run {
    struct parrot_mapping mapping;
    struct dbgcheck_text file; /* Unknown if the mapping names none. */
    size_t first;              /* Of its rows; there may be none. */
    size_t end;
};

struct parrot_runs {
    struct parrot_mappings mappings;
    size_t row_count;
    struct parrot_mapping next;
    bool has_next;
    size_t row;     /* Where next starts, */
    size_t word;    /* and the same in words, if instructions are counted. */
    bool misplaced; /* An offset that the default depth refuses has ended the runs early. */
};

struct parrot_runs parrot_runs_begin(struct session *session, const struct parrot_unit *unit);
bool parrot_next_run(struct session *session, struct parrot_runs *runs, struct parrot_run *run);

struct parrot_row {
    size_t index;
    size_t word; /* Where the instruction starts, if instructions are counted. */
    int64_t line;
};

/* for (row = parrot_first_row(unit, run); row.index < run->end; parrot_next_row(unit, &row)) */
struct parrot_row parrot_first_row(const struct parrot_unit *unit, const struct parrot_run *run);
void parrot_next_row(const struct parrot_unit *unit, struct parrot_row *row);

static inline struct span parrot_row_span(const struct parrot_unit *unit, size_t index)
{
    const struct parrot_reader *lines = &unit->debug.data;
    return span_at(lines->cur.pos + index * lines->width, lines->width);
}

#endif

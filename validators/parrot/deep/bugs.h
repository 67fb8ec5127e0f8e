/* Tells from a source, and from the lines that its rows have, which known bug of Parrot's compiler
 * would explain a fault. It never decides whether there is one. */
#ifndef PARROT_BUGS_H
#define PARROT_BUGS_H

#include "parrot/deep/outline.h"
#include "parrot/deep/runs.h"

enum parrot_bug {
    PARROT_NO_BUG,
    PARROT_BUG_FIRST_COLUMN,
    PARROT_BUG_LABEL,
    PARROT_BUG_MACRO,
    PARROT_BUG_MACRO_SUB,
    PARROT_BUG_HEREDOC,
    PARROT_BUG_INCLUDE,
    PARROT_BUG_EARLY,
    PARROT_BUG_COUNT,
};

/* NULL for PARROT_NO_BUG. */
const char *parrot_bug_cause(enum parrot_bug bug);

/* Then the drop to the next row, which is right, is its doing too. */
static inline bool parrot_bug_may_raise_line(enum parrot_bug bug)
{
    return bug == PARROT_BUG_MACRO_SUB || bug == PARROT_BUG_HEREDOC || bug == PARROT_BUG_INCLUDE;
}

struct parrot_line_use {
    size_t row_at;           /* Where in the file its first row is; 0 if it has none. */
    uint32_t next_statement; /* The first later line that needs code; else the last line. */
    uint32_t next_splice;    /* The last line before that which splices; 0 if there is none. */
    uint8_t loses;           /* The bug that takes this line's code elsewhere. */
    uint8_t attracts;        /* The bug that brings other code here. */
};

/* The notes of a source. The arrays are indexed by line, and NULL if it cannot be read. */
struct parrot_source {
    struct parrot_line *lines;
    struct parrot_line_use *uses;
    size_t first_row_at;
    size_t mapping; /* The first that names it, and where it does. */
    struct span name_at;
    bool name_is_inline;
};

static inline bool parrot_line_has_rows(const struct parrot_source *notes, uint32_t line)
{
    return notes->uses[line].row_at > 0 || notes->uses[notes->lines[line].partner].row_at > 0;
}

/* Fills in the uses, which have their rows. */
void parrot_predict_bugs(const struct source *source);

/* Follows the rows of a run in a source that can be read. Starts zeroed but for those three. */
struct parrot_tracer {
    const struct parrot_unit *unit;
    const struct parrot_run *run;
    const struct source *source;
    uint32_t line;     /* Of the last row that was in the source; 0 at first. */
    size_t next_drop;  /* A row whose line is below the one before, or the run's end. */
    size_t looked_at;  /* No spliced code starts before this row, */
    size_t splice_end; /* and that last found ends before this one. */
    enum parrot_bug splice_bug;
};

/* Takes each row in turn. */
enum parrot_bug parrot_trace_row(struct parrot_tracer *tracer, const struct parrot_row *row);

/* True if its segments are named as Parrot's compiler or pbc_merge names them. */
bool parrot_is_upstreams(const struct parrot_unit *unit);

#endif

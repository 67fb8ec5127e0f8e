/* The rules that need no sources: lines go up within a run, and mappings start at subroutines. */
#ifndef PARROT_ORDER_H
#define PARROT_ORDER_H

#include "parrot/deep/runs.h"
#include "parrot/deep/subs.h"

#define PARROT_ORDER_OPTIMISER \
    "-O1 or -O2 moved code: if either was used, pass --allow parrot.line.order"

/* Follows the rows of a run. Starts zeroed but for those three. */
struct parrot_order {
    const struct parrot_unit *unit;
    const struct parrot_subs *subs;
    const struct parrot_run *run;
    int64_t previous;
};

/* Takes each row in turn. Gives the line before it if the row may not follow that, else 0. */
int64_t parrot_line_drop(struct parrot_order *order, const struct parrot_row *row);

/* The drops in neighbouring runs of one file, which make one finding. Starts zeroed. */
struct parrot_drops {
    struct dbgcheck_text file;
    struct parrot_row first;
    int64_t from;
    uint64_t count;
};

void parrot_add_drops(struct session *session, struct parrot_order order,
                      struct parrot_drops *drops);
void parrot_report_drops(struct session *session, const struct parrot_unit *unit,
                         struct parrot_drops *drops);

/* Returns false if pbc_merge has moved the mappings, so that no row's file can be trusted. */
bool parrot_check_merge(struct session *session, const struct parrot_unit *unit,
                        const struct parrot_subs *subs);

#endif

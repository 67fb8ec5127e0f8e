/* Turns the tree of dbgcheck_inspect() into rows, which text, JSON and the page all show: a field,
 * the values that explain it, and its findings. */
#ifndef CLI_INSPECT_ROWS_H
#define CLI_INSPECT_ROWS_H

#include "cli/check/verdict.h"
#include "cli/subject.h"

enum {
    MAX_DETAILS = 12,
    MAX_WORDS = 256,
    /* Any number of rows may repeat one name, so they give no more of it than this. */
    LONGEST_DETAIL = 256,
};

struct selection {
    const char *table; /* NULL for all. */
    uint64_t start;
    uint64_t end; /* Just past the last byte that is wanted. */
};

struct inspection {
    struct subject *subject;
    const struct verdict *verdict;
    struct selection selection;
};

struct row {
    const char *path; /* As "functions[0].code[3]". */
    bool is_selected;
    /* A group if the details are all that there is to say. Without a length it is a heading. */
    struct dbgcheck_node field;
    struct dbgcheck_text bytes;
    struct dbgcheck_node details[MAX_DETAILS];
    size_t detail_count;
    const size_t *findings; /* Indexes of the verdict's. */
    size_t finding_count;
};

/* Visits every row in the order of the file, selected or not, until take gives false. A finding
 * comes with the row that holds its first byte, or else with a last row for the end of the file. */
enum dbgcheck_status inspection_visit(const struct inspection *inspection,
                                      bool (*take)(void *context, const struct row *row),
                                      void *context);

static inline bool node_is_group(const struct dbgcheck_node *node)
{
    return node->kind == DBGCHECK_NODE_OBJECT || node->kind == DBGCHECK_NODE_ARRAY;
}

static inline bool selection_is_all(const struct selection *selection)
{
    return !selection->table && selection->start == 0 && selection->end == UINT64_MAX;
}

/* How many findings the verdict counts and does not hold. */
uint64_t inspection_omitted(const struct inspection *inspection);

#endif

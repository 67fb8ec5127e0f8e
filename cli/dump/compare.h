/* Compares two location tables address by address. */
#ifndef CLI_DUMP_COMPARE_H
#define CLI_DUMP_COMPARE_H

#include "cli/dump/table.h"

enum change_kind {
    CHANGE_ALTERED,
    CHANGE_GAINED,
    CHANGE_LOST,
    CHANGE_KIND_COUNT,
};

/* A longest range over which each side gives one answer, and the two differ. Both locations hold
 * that range; on a side that does not cover it, all else is unknown. */
struct change {
    enum change_kind kind;
    struct dbgcheck_location before;
    struct dbgcheck_location after;
};

/* Visits the changes in ascending order. False if a feed broke off. */
bool tables_compare(const struct table *before, const struct table *after,
                    void (*visit)(void *context, const struct change *change), void *context);

#endif

/* What the lines so far mean for the next byte of the program. */
#ifndef ONRAMP_STATE_H
#define ONRAMP_STATE_H

#include "onramp/read/syntax.h"

/* All zero at the start of a file. */
struct onramp_state {
    uint64_t address; /* Stops at ONRAMP_MAX_TOTAL + 1. */
    uint64_t line;
    struct dbgcheck_text file;
    struct dbgcheck_text symbol;
    bool line_is_lost; /* The last #line had no readable number, so '#' has nothing to add to. */
};

static inline void onramp_advance(struct onramp_state *state, uint64_t count)
{
    state->address += count;
    if (state->address > ONRAMP_MAX_TOTAL)
        state->address = ONRAMP_MAX_TOTAL + 1;
}

/* What a broken directive was meant to set becomes unknown, which is better than wrong. */
static inline void onramp_apply(struct onramp_state *state, const struct onramp_record *record)
{
    const struct dbgcheck_text unknown = {0};
    switch (record->kind) {
    case ONRAMP_KIND_COUNT:
        onramp_advance(state, record->number);
        break;
    case ONRAMP_KIND_LINE:
        state->line_is_lost = !record->digits.data || record->number > ONRAMP_MAX_NUMBER;
        state->line = state->line_is_lost ? 0 : record->number;
        if (record->fault || record->name.data)
            state->file = record->fault || record->name.size == 0 ? unknown : record->name;
        break;
    case ONRAMP_KIND_SYMBOL:
        state->symbol = record->fault ? unknown : record->name;
        break;
    case ONRAMP_KIND_INCREMENT:
        state->line += !state->line_is_lost;
        break;
    default:
        break;
    }
}

#endif

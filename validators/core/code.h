/* How a format lists its program's code. */
#ifndef CORE_CODE_H
#define CORE_CODE_H

#include "core/bytes.h"

struct code_sink {
    struct dbgcheck_text executable; /* May be unknown. */
    bool (*visit)(void *context, const struct dbgcheck_code *code);
    void *context;
    bool stopped;
};

static inline void code_emit(struct code_sink *sink, const char *kind, uint64_t unit,
                             struct dbgcheck_text bytes)
{
    sink->stopped =
        sink->stopped || !sink->visit(sink->context, &(struct dbgcheck_code){kind, unit, bytes});
}

#endif

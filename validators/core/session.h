/* The state of checking one input. Formats include this header for all that they need of it. */
#ifndef CORE_SESSION_H
#define CORE_SESSION_H

#include "core/format.h"
#include "core/memory.h"
#include "core/report.h"

struct session {
    const struct format *format;
    struct dbgcheck_text input; /* data is never NULL. */
    /* With defaults filled in. Its pointers may be followed only during check. */
    struct dbgcheck_options options;
    uint32_t readings; /* Bit i: the caller asked for format->readings[i]. */

    /* The format sets locations and has_debug_info, and variant through session_set_variant(). */
    struct dbgcheck_summary summary;
    char variant[128];
    void *model;
    bool holds_executable; /* The input is the program itself, so no other file is needed. */

    /* Sticky. Once it is set there will be no verdict, so a format just returns. */
    enum dbgcheck_status failure;
    struct memory_block *blocks;
    struct report report;
};

void session_set_variant(struct session *session, const char *format, ...) PRINTF_LIKE(2, 3);

static inline void session_fail(struct session *session, enum dbgcheck_status status)
{
    if (session->failure == DBGCHECK_OK)
        session->failure = status;
}

static inline bool session_has_sources(const struct session *session)
{
    return session->options.read_source != NULL;
}

/* A fast path only ever says "clean"; the exact path must give the same result without it. */
static inline bool session_allows_fast_paths(const struct session *session)
{
    return !(session->options.flags & DBGCHECK_NO_FAST_PATHS);
}

#endif

/* The executable that a file describes: bytecode, after a script if it is wrapped. */
#ifndef ONRAMP_EXECUTABLE_H
#define ONRAMP_EXECUTABLE_H

#include "core/session.h"
#include "onramp/rules.h"

static inline bool onramp_executable_is_wrapped(const struct session *session)
{
    uint64_t size = session->options.executable ? session->options.executable_size : 0;
    struct dbgcheck_text head =
        text_of(session->options.executable,
                size < DBGCHECK_EXECUTABLE_HEAD ? (size_t)size : DBGCHECK_EXECUTABLE_HEAD);
    return TEXT_STARTS_WITH(head, "#!") || TEXT_STARTS_WITH(head, "REM");
}

/* Without the wrapper; 0 if there is no executable. */
static inline uint64_t onramp_program_size(const struct session *session)
{
    uint64_t size = session->options.executable ? session->options.executable_size : 0;
    uint64_t wrapper = onramp_executable_is_wrapped(session) ? ONRAMP_WRAPPER_BYTES : 0;
    return size > wrapper ? size - wrapper : 0;
}

#endif

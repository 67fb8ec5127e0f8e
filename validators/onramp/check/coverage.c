/* The rules for the total of the counts, alone and against the executable. */
#include "onramp/check/checker.h"

bool onramp_executable_is_wrapped(const struct session *session)
{
    uint64_t size = session->options.executable_size;
    struct dbgcheck_text head =
        text_of(session->options.executable,
                size < DBGCHECK_EXECUTABLE_HEAD ? (size_t)size : DBGCHECK_EXECUTABLE_HEAD);
    return TEXT_STARTS_WITH(head, "#!") || TEXT_STARTS_WITH(head, "REM");
}

static const char *cause_of_shortfall(const struct onramp_checker *checker)
{
    if (!checker->open_directive.data)
        return "the file was cut short, or is from another build";
    if (checker->emitter == ONRAMP_EMITTER_HEX_TOOL)
        return "the hex tool never writes its last count, and should do so before it closes the "
               "file";

    return checker->emitter == ONRAMP_EMITTER_LINKER
               ? "the file ends in a directive, as when a link fails and leaves both files partial"
               : "no count follows the last directive";
}

static void check_executable(struct onramp_checker *checker)
{
    struct session *session = checker->session;
    uint64_t total = checker->state.address;
    uint64_t size = session->options.executable_size;
    bool wrapped = onramp_executable_is_wrapped(session);
    if (wrapped)
        size = size > ONRAMP_WRAPPER_BYTES ? size - ONRAMP_WRAPPER_BYTES : 0;
    const char *wrapper = wrapped ? " after its wrapper" : "";
    struct span at = onramp_span(checker, checker->last_line);
    if (total < size)
        REPORT(session, ONRAMP_EXE_SHORT, at, "total",
               "the counts cover %" PRIu64 " of the executable's %" PRIu64 " bytes%s; %s", total,
               size, wrapper, cause_of_shortfall(checker));
    else if (total > size)
        REPORT(session, ONRAMP_EXE_LONG, at, "total",
               "the counts cover %" PRIu64 " bytes, but the executable has %" PRIu64 "%s; %s",
               total, size, wrapper,
               wrapped && total == session->options.executable_size
                   ? "the wrapper should not be counted"
                   : "the rest is zeroed data, or the files are from different builds");
}

void onramp_check_coverage(struct onramp_checker *checker)
{
    struct session *session = checker->session;
    if (checker->open_directive.data)
        REPORT(session, ONRAMP_COVERAGE_OPEN_END, onramp_span(checker, checker->open_directive),
               "directive", "no count follows the last directive, so it covers no bytes");
    if (checker->total_in_doubt || checker->state.address > ONRAMP_MAX_TOTAL)
        return;
    if (checker->state.address == 0)
        REPORT(session, ONRAMP_COVERAGE_EMPTY, span_at(0, 0), "total",
               "no bytes are covered, so no lookup can find anything");
    if (session->options.executable)
        check_executable(checker);
}

/* The rules for the total of the counts, alone and against the executable. */
#include "onramp/check/checker.h"
#include "onramp/read/executable.h"

/* Upstream's tools write every byte that they count. The linker is known by its header, or by the
 * table that it puts last. */
static bool has_no_zeroed_data(const struct onramp_checker *checker)
{
    return checker->emitter != ONRAMP_EMITTER_UNKNOWN ||
           (TEXT_STARTS_WITH(checker->state.file, "<builtin>") &&
            TEXT_STARTS_WITH(checker->state.symbol, "__destructors"));
}

/* The hex tool's last count is missing, so its total stops short of whatever it counted. */
static bool counts_wrapper(const struct onramp_checker *checker, uint64_t program_size)
{
    uint64_t total = checker->state.address;
    uint64_t file_size = checker->session->options.executable_size;
    if (checker->open_directive.data && checker->emitter == ONRAMP_EMITTER_HEX_TOOL)
        return total >= program_size && total <= file_size;
    return total == file_size;
}

static void check_executable(struct onramp_checker *checker)
{
    struct session *session = checker->session;
    uint64_t total = checker->state.address;
    uint64_t size = onramp_program_size(session);
    bool wrapped = onramp_executable_is_wrapped(session);
    const char *wrapper = wrapped ? " after its wrapper" : "";
    struct span at = onramp_span(checker, checker->last_line);
    if (size == 0 && (total > 0 || checker->emitter == ONRAMP_EMITTER_LINKER))
        REPORT_DETAILED(session, ONRAMP_EXE_EMPTY, at, "total",
                        DETAIL(.extent = total, .cause = "the build failed, or the executable "
                                                         "was not written or copied to its end"),
                        "the executable is empty%s, and the counts cover %" PRIu64 " bytes",
                        wrapper, total);
    else if (wrapped && size > 0 && counts_wrapper(checker, size))
        REPORT_DETAILED(session, ONRAMP_EXE_WRAPPER, at, "total",
                        DETAIL(.cause = checker->emitter == ONRAMP_EMITTER_HEX_TOOL
                                            ? "the hex tool counts a wrapper that is in its input"
                                            : NULL),
                        "the counts cover %" PRIu64 " bytes of a program of %" PRIu64
                        ": they include the wrapper, so every lookup is off by %d",
                        total, size, ONRAMP_WRAPPER_BYTES);
    else if (total < size)
        REPORT_DETAILED(
            session, ONRAMP_EXE_SHORT, at, "total",
            DETAIL(.extent = size - total, .cause = onramp_cause_of_shortfall(checker, size)),
            "the counts cover %" PRIu64 " of the executable's %" PRIu64 " bytes%s", total, size,
            wrapper);
    else if (total > size && has_no_zeroed_data(checker))
        REPORT_DETAILED(
            session, ONRAMP_EXE_MISMATCH, at, "total",
            DETAIL(.extent = total - size,
                   .cause = onramp_cause_of_excess(
                       checker, size, "the executable is from another build, or was cut short")),
            "the counts cover %" PRIu64 " bytes, but the executable has %" PRIu64
            "%s, and this emitter's totals are exact",
            total, size, wrapper);
    else if (total > size)
        REPORT_DETAILED(
            session, ONRAMP_EXE_LONG, at, "total",
            DETAIL(.extent = total - size,
                   .cause = onramp_cause_of_excess(
                       checker, size,
                       "the rest is zeroed data, or the files are from different builds")),
            "the counts cover %" PRIu64 " bytes, but the executable has %" PRIu64 "%s", total, size,
            wrapper);
}

void onramp_check_coverage(struct onramp_checker *checker)
{
    struct session *session = checker->session;
    uint64_t group = checker->early_counts.group;
    if (checker->open_directive.data)
        REPORT_DETAILED(
            session, ONRAMP_COVERAGE_OPEN_END, onramp_span(checker, checker->open_directive),
            "directive",
            DETAIL(.group = group,
                   .cause =
                       group ? "directives are written after the counts that they are for" : NULL),
            "no count follows the last directive, so it covers no bytes");
    if (checker->total_in_doubt || checker->state.address > ONRAMP_MAX_TOTAL)
        return;
    if (checker->state.address == 0)
        REPORT(session, ONRAMP_COVERAGE_EMPTY, span_at(0, 0), "total",
               "no bytes are covered, so no lookup can find anything");
    if (session->options.executable)
        check_executable(checker);
}

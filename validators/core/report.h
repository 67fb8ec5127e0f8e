/* How checks report findings. Severity comes from the rule table; printing is the caller's job. */
#ifndef CORE_REPORT_H
#define CORE_REPORT_H

#include "core/phrase.h"

#include <inttypes.h>

struct session;

/* Reports that rule, a shared one or one of the format's, is broken by the bytes at the span at:
 *
 *     REPORT(session, SDF_FILE_STRING, name.at, WHERE("file_table[%zu].file_offset", i),
 *            "offset is %" PRIu64 ", expected less than %zu", name.value, size);
 *
 * Once enough findings of a rule are kept it only counts, and evaluates nothing after rule. */
#define REPORT(session, rule, at, where, ...) \
    REPORT_AS(false, session, rule, at, where, __VA_ARGS__)

/* The same, for a fault that leaves part of the file unchecked. No policy can excuse it. */
#define REPORT_BLOCKING(session, rule, at, where, ...) \
    REPORT_AS(true, session, rule, at, where, __VA_ARGS__)

#define REPORT_AS(blocking, session, rule, at, where, ...) \
    REPORT_DETAILED_AS(blocking, session, rule, at, where, NULL, __VA_ARGS__)

/* What a finding may say beside its message; see struct dbgcheck_finding. */
struct detail {
    const char *cause; /* May be NULL. Names quoted here are no part of the finding's identity. */
    uint64_t extent;
    uint64_t group;                      /* From report_new_group(). */
    struct dbgcheck_source_place source; /* Its path must last as long as the session. */
};

#define DETAIL(...) (&(struct detail){__VA_ARGS__})

/* REPORT with a detail, such as DETAIL(.extent = missing, .cause = "the link failed"). */
#define REPORT_DETAILED(session, rule, at, where, detail, ...) \
    REPORT_DETAILED_AS(false, session, rule, at, where, detail, __VA_ARGS__)

#define REPORT_DETAILED_AS(blocking, session, rule, at, where, detail, ...) \
    (report_count(session, (size_t)(rule), blocking)                        \
         ? report_write(session, at, where, detail, __VA_ARGS__)            \
         : (void)0)

/* A number for findings of several rules, or in several sources, that have one cause. */
uint64_t report_new_group(struct session *session);

/* Between these two, findings are neither kept nor counted, so a parser can try out a reading.
 * Pass the first's result to the second, which tells whether there was no error. Trials nest. */
uint64_t report_trial_begin(struct session *session);
bool report_trial_end(struct session *session, uint64_t mark);

/* Between these two, spans count in data, which was decompressed from the input's section. data
 * must last as long as the session. */
void report_enter_compressed(struct session *session, struct span section,
                             struct dbgcheck_text data);
void report_leave_compressed(struct session *session);

/* ---- For the macros above, and for the core ---- */

struct kept_finding {
    struct dbgcheck_finding finding;
    size_t sequence; /* Keeps findings at one place in the order they were made. */
};

struct report {
    struct dbgcheck_tally *tallies; /* The format's rules, then the shared ones. */
    size_t tally_count;
    struct kept_finding *findings;
    size_t finding_count;
    size_t finding_capacity;

    /* Left by report_count() for report_write(). */
    const struct dbgcheck_rule *pending_rule;
    bool pending_blocking;
    bool pending_keep;

    uint64_t group_count;
    bool is_blocked; /* Some finding is blocking. */

    unsigned trial_depth;
    uint64_t trial_errors;

    bool in_compressed;
    struct span compressed_section;

    /* Where the last finding in a text format was, so that lines are counted only once. */
    size_t seen_offset;
    size_t seen_line_start;
    uint64_t seen_newlines;
};

bool report_open(struct session *session);
/* Sorts the findings, totals the counts, and turns reporting off for good. */
void report_close(struct session *session);
bool report_has_errors(const struct session *session);

/* Counts a finding, and tells whether report_write() must follow. */
bool report_count(struct session *session, size_t rule, bool blocking);
void report_write(struct session *session, struct span at, const char *where,
                  const struct detail *detail, const char *format, ...) PRINTF_LIKE(5, 6);

#endif

/* The state of one check, and the parts that it is split into. */
#ifndef ONRAMP_CHECKER_H
#define ONRAMP_CHECKER_H

#include "onramp/fast/ahead.h"
#include "onramp/onramp.h"
#include "onramp/read/state.h"

struct onramp_checker {
    struct session *session;
    enum onramp_emitter emitter;
    size_t pos; /* Of the next line. */
    struct onramp_state state;
    struct dbgcheck_text last_line;
    struct dbgcheck_text open_directive; /* The last one, until a count follows it. */
    bool has_line;
    bool has_file;
    /* A broken line may have been meant to change these, so no finding may rest on them. */
    bool line_in_doubt;
    bool total_in_doubt;
    /* These come from how the file was saved, and are reported once. */
    bool seen_crlf;
    bool seen_extra_cr;
    struct onramp_ahead ahead;
};

static inline struct span onramp_span(const struct onramp_checker *checker,
                                      struct dbgcheck_text text)
{
    return span_at((size_t)(text.data - checker->session->input.data), text.size);
}

/* text.c: the encoding, and the length and ending of lines. */
void onramp_report_unreadable(struct session *session);
void onramp_check_text(struct onramp_checker *checker, const struct onramp_record *record);
void onramp_report_inner_cr(struct onramp_checker *checker, const struct onramp_record *record);

/* faults.c: puts a record's syntax error into words. */
void onramp_report_fault(struct onramp_checker *checker, const struct onramp_record *record);

/* records.c: checks a record against the state before it, then applies it. */
void onramp_check_record(struct onramp_checker *checker, const struct onramp_record *record);

/* coverage.c: the total, once every line is read. */
void onramp_check_coverage(struct onramp_checker *checker);

/* fast_path.c: steps over lines in which the exact path would find nothing. */
void onramp_skim(struct onramp_checker *checker);

#endif

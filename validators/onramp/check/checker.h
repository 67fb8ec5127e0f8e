/* The state of one check, and the parts that it is split into. */
#ifndef ONRAMP_CHECKER_H
#define ONRAMP_CHECKER_H

#include "onramp/fast/ahead.h"
#include "onramp/onramp.h"
#include "onramp/read/state.h"

/* A mistake that an emitter makes on line after line, whose findings share a group. */
struct onramp_habit {
    const char *cause;
    uint64_t group; /* 0 until the first of them. */
};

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
    struct onramp_habit faults[ONRAMP_FAULT_KINDS];
    struct onramp_habit negative_counts;
    struct onramp_habit early_counts;
    struct onramp_habit nameless_lines;
    struct onramp_ahead ahead;
};

static inline struct span onramp_span(const struct onramp_checker *checker,
                                      struct dbgcheck_text text)
{
    return span_at((size_t)(text.data - checker->session->input.data), text.size);
}

static inline uint64_t onramp_group_of(struct onramp_checker *checker, struct onramp_habit *habit,
                                       const char *cause)
{
    if (habit->group == 0 || habit->cause != cause)
        *habit = (struct onramp_habit){cause, report_new_group(checker->session)};
    return habit->group;
}

/* causes.c: the likely cause of a finding, or NULL. */
const char *onramp_cause_of_fault(const struct onramp_checker *checker,
                                  const struct onramp_record *record);
const char *onramp_cause_of_shortfall(const struct onramp_checker *checker, uint64_t program_size);
const char *onramp_cause_of_excess(const struct onramp_checker *checker, uint64_t program_size,
                                   const char *otherwise);
/* True for a small negative number that was printed as unsigned, in 32 or in 64 bits. */
bool onramp_looks_negative(const struct onramp_record *record);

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

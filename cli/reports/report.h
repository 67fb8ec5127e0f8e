/* The outcome of a whole run of the check command, and the formats in which it can be written. */
#ifndef CLI_REPORTS_REPORT_H
#define CLI_REPORTS_REPORT_H

#include "cli/check/verdict.h"
#include "cli/support/json.h"

struct text_style {
    bool colour;
    bool verbose;  /* Notes are listed, and each file is named. */
    bool unfolded; /* Repeats of a rule are not folded. */
    bool quiet;    /* Only what fails is printed. */
};

struct skipped_path {
    const char *path;
    const char *reason;
};

struct outcome {
    const struct verdict **verdicts;
    size_t verdict_count;
    struct skipped_path *skipped;
    size_t skipped_count;
    const char *problem; /* Why the run as a whole did not check what was asked, or NULL. */
    bool strict;
    enum dbgcheck_depth depth;
    json_t *stale_entries; /* Of the baseline; NULL without one. */
    const char *category;  /* Tells this run's SARIF from others of the same commit; may be NULL. */
    struct text_style style;
};

struct totals {
    uint64_t counts[LEVEL_ALLOWED + 1];
    uint64_t baselined;
    uint64_t unbounded;
    uint64_t locations;
    struct compared compared;
    size_t checked;
    size_t uncompared; /* Of those, how many had nothing compared. */
    size_t unchecked;
    size_t failed;
    size_t incomplete;
    size_t without_debug_info; /* Of those that passed. */
    size_t with_plain_lines;
    enum exit_status status;
};

struct totals outcome_totals(const struct outcome *outcome);

struct report_format {
    const char *name;
    void (*write)(FILE *out, const struct outcome *outcome);
};

/* NULL past the last. The first is text. */
const struct report_format *report_format_at(size_t index);

void report_text(FILE *out, const struct outcome *outcome);
void report_json(FILE *out, const struct outcome *outcome);
void report_sarif(FILE *out, const struct outcome *outcome);
void report_sarif_github(FILE *out, const struct outcome *outcome);
void report_junit(FILE *out, const struct outcome *outcome);
void report_github(FILE *out, const struct outcome *outcome);

/* One entry of the JSON report's "files". */
json_t *verdict_json(const struct verdict *verdict);

/* All that text says of a finding, in one line, for consumers that have no other place for it.
 * With file, or else with_offset, it starts with where the faulty bytes are. free() it. */
char *finding_full_message(const struct shown_finding *shown, const char *file, bool with_offset);

/* A place in a text file, as code hosts count: from 1, in code points. */
struct region {
    uint64_t line;
    uint64_t first_column; /* 0: the whole line. */
    uint64_t end_column;   /* Just past it. */
};

struct region region_in_file(const struct shown_finding *shown);
struct region region_in_source(const struct shown_finding *shown);

#endif

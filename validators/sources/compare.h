/* Holds a file's locations against its sources. The format states each location as a claim, and
 * judges one claim at a time. What is wrong is then reported by cause: a source that is missing,
 * stale or shifted gives one finding for each rule that it breaks, all in one group. */
#ifndef SOURCES_COMPARE_H
#define SOURCES_COMPARE_H

#include "sources/source.h"

enum claim_role {
    CLAIM_LOCATION,  /* A row. These are what the summary counts as compared. */
    CLAIM_EXTRA,     /* Something else that the file says, such as where a function ends. */
    CLAIM_OF_SOURCE, /* The line comes from the source, as that of a statement without code does. */
};

struct claim {
    struct source *source; /* A claim without a source or a line is passed over. */
    uint64_t line;
    uint64_t column;     /* 0: unknown. */
    uint64_t other_line; /* 0, or a second line that the verdict rests on. */
    enum claim_role role;
    /* The format's own, for judging the claim and for finding its field. */
    uint32_t kind;
    uint64_t unit;
    uint64_t index;
    uint64_t value;
};

struct fault {
    size_t rule;
    /* NULL, or a constant that names a known cause. Faults with the same one are said once. */
    const char *cause;
    bool wants_message;
    struct phrase message; /* What was found and expected. The place is put before it. */
};

/* Fills in *fault and gives true. The message is made only for the few faults that are shown. */
#define FAULT(fault, broken, ...)                                                              \
    ((fault)->rule = (size_t)(broken),                                                         \
     (fault)->wants_message ? (void)((fault)->message = phrase_format(__VA_ARGS__)) : (void)0, \
     true)

/* A claim in a source that has faults. */
struct judged_claim {
    struct claim claim;
    size_t sequence;
    bool is_faulty;
    size_t rule;
    const char *cause;
};

enum pattern {
    PATTERN_NONE,
    PATTERN_SHIFT, /* Most faults go away when the locations are moved. */
    PATTERN_STALE, /* Many faults, and no shift explains them. */
};

/* What the faults in one source have in common. */
struct diagnosis {
    const struct source *source;
    const struct judged_claim *claims; /* All of the source's, by their last line. */
    size_t claim_count;
    enum pattern pattern;
    /* For a shift: what must be added to the locations from the faulty one on from_line onwards.
     * With more than one step, later locations are off by other amounts. */
    int64_t lines;
    int64_t columns;
    uint64_t from_line;
    size_t step_count;
};

/* The field that holds a claim. */
struct blame {
    struct span at;
    struct phrase where;
};

struct comparison;

struct judge {
    void *context;
    /* Calls comparison_add() for every claim. If there are faults it runs again, and must then
     * state the same claims. */
    void (*state_claims)(void *context, struct comparison *comparison);
    /* Must depend on the claim alone: it is also asked about claims whose lines or column were
     * moved, to see whether a shift explains the faults. Those lines may lie past the end. */
    bool (*finds_fault)(void *context, const struct claim *claim, struct fault *fault);
    struct blame (*blame)(void *context, const struct claim *claim, size_t rule);
    /* Optional. A constant that names a known cause of all the faults in a source, or NULL. */
    const char *(*known_cause)(void *context, const struct diagnosis *diagnosis);
};

void sources_compare(struct sources *sources, const struct judge *judge);
void comparison_add(struct comparison *comparison, const struct claim *claim);

/* ---- The shared rules, for finds_fault. Each takes only claims that pass the first. ---- */

bool source_breaks_line(const struct claim *claim, struct fault *fault);
/* With code_only, tokens that are TOKEN_NOT_CODE leave a line blank. */
bool source_breaks_blank(const struct claim *claim, bool code_only, struct fault *fault);
/* With may_name_end, the column just past the last byte is right too. */
bool source_breaks_column(const struct claim *claim, bool may_name_end, struct fault *fault);
bool source_breaks_token(const struct claim *claim, struct fault *fault);

/* The place for a finding that a format reports by itself. */
struct dbgcheck_source_place source_place(const struct source *source, uint64_t line,
                                          uint64_t column);

#endif

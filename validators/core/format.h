/* What each format provides. */
#ifndef CORE_FORMAT_H
#define CORE_FORMAT_H

#include "core/bytes.h"

struct code_sink;
struct location_sink;
struct session;
struct tree;

enum match {
    MATCH_NONE,
    MATCH_GUESS,   /* Plausible, but other files look like this too: an extension outranks it. */
    MATCH_DAMAGED, /* Starts like the format, but is too damaged to tell. A search checks it. */
    MATCH_CERTAIN, /* A signature, or content that nothing else has. */
};

struct format {
    struct dbgcheck_format info; /* First, so that the public handle converts back. */
    const struct dbgcheck_rule *rules;
    size_t rule_count;
    const struct dbgcheck_reading *readings; /* Named "FORMAT.NAME"; at most 32. */
    size_t reading_count;

    /* Runs on every file of a searched directory, so it must be cheap. */
    enum match (*detect)(struct dbgcheck_text input);

    /* Reports findings, fills in the session's summary, and leaves in session->model whatever the
     * functions below need. They run with reporting off, so they can use the same parser. */
    void (*check)(struct session *session);

    /* These two run after check, still with reporting on, and only if asked for and if no finding
     * is blocking. Other errors may have been excused, so they work on what can be read. */
    bool (*lacks_lines)(struct session *session); /* There is code, and not one known line. */
    void (*check_deep)(struct session *session);  /* Sources too, if session_has_sources(). */

    /* These two also run on files with errors, and then give what can be read. */
    void (*list_locations)(struct session *session, struct location_sink *sink);
    void (*describe)(struct session *session, struct tree *tree);
    /* Likewise, and optional. */
    void (*list_code)(struct session *session, struct code_sink *sink);

    /* These two run only on files without errors; build_index runs once, before any look_up.
     * The answer comes zeroed but for unit and first, which hold the query. */
    void (*build_index)(struct session *session);
    void (*look_up)(struct session *session, struct dbgcheck_location *answer);
    /* Optional: starts to fetch what a look_up will soon read. Runs only after build_index. */
    void (*prefetch)(struct session *session, uint64_t address);

    /* For a format that says more than its table; else NULL. They run as list_locations and look_up
     * do. list_series returns false if visit did. */
    bool (*list_series)(struct session *session,
                        bool (*visit)(void *context, const struct dbgcheck_value *value),
                        void *context);
    void (*look_up_annotations)(struct session *session, struct dbgcheck_location *answer);
};

/* Stands in for the format of unrecognised input. */
extern const struct format input_format;

/* Any format may report these beside its own. */
enum shared_rule {
    FIRST_SHARED_RULE = 0x1000,
    INPUT_UNRECOGNIZED = FIRST_SHARED_RULE,
    INPUT_NO_DEBUG_INFO,
    INPUT_NO_EXECUTABLE,
    SOURCE_MISSING,
    SOURCE_LINE,
    SOURCE_BLANK,
    SOURCE_COLUMN,
    SOURCE_TOKEN,
    SOURCE_SYMBOL,
    SHARED_RULE_COUNT = SOURCE_SYMBOL + 1 - FIRST_SHARED_RULE,
};

extern const struct dbgcheck_rule shared_rules[SHARED_RULE_COUNT];

#endif

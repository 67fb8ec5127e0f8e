/* What each format provides. */
#ifndef CORE_FORMAT_H
#define CORE_FORMAT_H

#include "core/bytes.h"

struct location_sink;
struct session;
struct tree;

enum match {
    MATCH_NONE,
    MATCH_GUESS,   /* Plausible, but other files look like this too: an extension outranks it. */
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

    /* These two also run on files with errors, and then give what can be read. */
    void (*list_locations)(struct session *session, struct location_sink *sink);
    void (*describe)(struct session *session, struct tree *tree);

    /* These two run only on files without errors; build_index runs once, before any look_up.
     * The answer comes zeroed but for unit and first, which hold the query. */
    void (*build_index)(struct session *session);
    void (*look_up)(struct session *session, struct dbgcheck_location *answer);
};

/* Stands in for the format of unrecognised input, and holds the rules that all formats share. */
extern const struct format input_format;

enum input_rule {
    INPUT_UNRECOGNIZED,
    INPUT_NO_DEBUG_INFO,
    INPUT_RULE_COUNT,
};

#endif

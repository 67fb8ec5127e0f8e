/* The cases of a conformance run, and what became of each. */
#ifndef CLI_CONFORM_CASES_H
#define CLI_CONFORM_CASES_H

#include "cli/reader/protocol.h"
#include "cli/support/json.h"
#include "generators/core/generator.h"

enum case_origin {
    CASE_CORPUS,
    CASE_RANDOM,
    CASE_MUTANT,
};

struct mutant {
    char *parent_path;
    uint64_t seed;
    bool same_meaning;
};

/* A smaller file on which the reader fails in the same way. */
struct reduced_case {
    char *saved_as; /* NULL if there is none. */
    size_t size;
    char *detail;
    char *rerun;
    bool is_unfinished;
};

struct conform_case {
    /* From the manifest, or in its terms for a case made on the spot; json holds the strings. */
    json_t *json;
    const char *name; /* "valid/NAME.sdf" */
    const char *group;
    const char *basis;
    const char *description;
    const json_t *rules;
    const json_t *tags;
    bool valid;
    enum case_origin origin;
    struct request request; /* Makes a random case. */
    struct mutant mutant;
    char *made_by; /* The dbgcheck command that writes either again. */

    enum case_outcome outcome;
    bool passed;
    bool known; /* It failed as the known-failures file says. */
    double seconds;
    /* Set if it failed. */
    size_t size;
    char *detail;    /* Lines that say what the reader did; safe to print. */
    char *cause;     /* The same for failures that one bug probably explains; safe to print. */
    json_t *queries; /* NULL if it was asked none. */
    char *rerun;     /* A shell command that runs the reader on it. */
    char *saved_as;  /* Where a case that was made on the spot was saved. */
    struct reduced_case reduced;
};

struct cases {
    struct conform_case *list;
    size_t count;
};

bool case_rests_on_decision(const struct conform_case *entry);

/* Adds the case that a manifest entry describes, or gives what is wrong with the entry. */
const char *cases_add(struct cases *cases, json_t *entry);

/* Adds a manifest's cases. Complains, naming path and the line, and returns false on a fault. */
bool cases_parse_manifest(struct cases *cases, const char *format, const char *path,
                          struct dbgcheck_text text);

/* list may be NULL. */
bool string_list_has(const json_t *list, const char *string);

/* The name without its folders. */
const char *case_file_name(const struct conform_case *entry);

/* True if the glob matches one of the case's tags, or its basis. */
bool case_has_tag(const struct conform_case *entry, const char *glob);

/* True if the glob matches the case's name, with or without its folder and its extension, its
 * group, or one of its rules. */
bool case_matches(const struct conform_case *entry, const char *glob);

void case_free(struct conform_case *entry);
void cases_free(struct cases *cases);

#endif

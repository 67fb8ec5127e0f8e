/* One run of the library on one input, and the parts of the oracle that watch it. */
#ifndef FUZZ_ORACLE_OBSERVATION_H
#define FUZZ_ORACLE_OBSERVATION_H

#include "fuzz/oracle/meter.h"
#include "fuzz/oracle/require.h"

enum aspect {
    ASPECT_COUNTS,
    ASPECT_FINDINGS,
    ASPECT_LOCATIONS,
    ASPECT_STRUCTURE,
    ASPECT_FIELDS,
    ASPECT_SERIES,
    ASPECT_COUNT,
};

struct observation {
    /* What to run. The allocator and the context in options are set by observe(). */
    struct dbgcheck_text input;
    size_t other_size; /* Of the executable and the sources, in a deep check. */
    struct dbgcheck_options options;
    struct meter meter;
    size_t visit_limit; /* If not 0, listing and describing are stopped after so many visits. */
    void (*on_rule)(const struct dbgcheck_rule *rule); /* Told each that fired; may be NULL. */

    /* What came of it. Once status is not DBGCHECK_OK, no further aspect is seen. */
    enum dbgcheck_status status;
    size_t aspects_seen;
    uint64_t digests[ASPECT_COUNT];
    const struct dbgcheck_format *format;
    uint64_t end_address; /* One past the last that has a location. */
    uint64_t callbacks;
};

void observe(struct observation *observation);

/* For options.on_finding. */
void observe_callback(void *context, const struct dbgcheck_finding *finding);

/* The steps of observe(). All but the first give the status that the library gave them. */
void observe_findings(struct observation *observation, const struct dbgcheck_result *result);
enum dbgcheck_status observe_locations(struct observation *observation,
                                       struct dbgcheck_result *result);
enum dbgcheck_status observe_structure(struct observation *observation,
                                       struct dbgcheck_result *result);
enum dbgcheck_status observe_fields(struct observation *observation,
                                    struct dbgcheck_result *result);
enum dbgcheck_status observe_series(struct observation *observation,
                                    struct dbgcheck_result *result);

/* Counts a visit, and gives what the visitor should return. */
bool observe_visit(const struct observation *observation, size_t *visits);

/* Requires a status that fits the number of visits, and gives DBGCHECK_OK for a wanted stop. */
enum dbgcheck_status observe_visits_end(const struct observation *observation, size_t visits,
                                        enum dbgcheck_status status);

#endif

#include "fuzz/oracle/observation.h"

#include "fuzz/oracle/oracle.h"

/* Looser than the bound for checking a large file, as it covers the lookup index too. What it
 * catches is an allocation made on the word of a count. */
static size_t memory_bound(const struct observation *observation, size_t decompressed_size)
{
    enum {
        ALLOWANCE = (1 << 20) + 2 * ORACLE_MAX_DECOMPRESSED,
        PER_BYTE = 64,
    };
    return ALLOWANCE +
           PER_BYTE * (observation->input.size + observation->other_size + decompressed_size);
}

static void *reallocate(void *context, void *block, size_t size)
{
    struct observation *observation = context;
    return meter_reallocate(&observation->meter, block, size);
}

bool observe_visit(const struct observation *observation, size_t *visits)
{
    REQUIRE(observation->visit_limit == 0 || *visits < observation->visit_limit,
            "a visitor was called after it had returned false");
    return ++*visits != observation->visit_limit;
}

enum dbgcheck_status observe_visits_end(const struct observation *observation, size_t visits,
                                        enum dbgcheck_status status)
{
    bool stopped = visits > 0 && visits == observation->visit_limit;
    REQUIRE(status == DBGCHECK_NO_MEMORY || status == (stopped ? DBGCHECK_STOPPED : DBGCHECK_OK),
            "a walk of %zu visits ended with \"%s\"", visits, dbgcheck_status_text(status));
    return status == DBGCHECK_STOPPED ? DBGCHECK_OK : status;
}

static void observe_result(struct observation *observation, struct dbgcheck_result *result)
{
    const struct dbgcheck_summary *summary = dbgcheck_summary_of(result);
    observation->format = summary->format;
    observation->meter.ceiling = memory_bound(observation, summary->decompressed.size);
    REQUIRE(observation->meter.peak <= observation->meter.ceiling,
            "the check held %zu bytes, past the bound of %zu", observation->meter.peak,
            observation->meter.ceiling);
    observe_findings(observation, result);
    static enum dbgcheck_status (*const steps[ASPECT_COUNT])(struct observation *,
                                                             struct dbgcheck_result *) = {
        [ASPECT_LOCATIONS] = observe_locations,
        [ASPECT_STRUCTURE] = observe_structure,
        [ASPECT_FIELDS] = observe_fields,
        [ASPECT_SERIES] = observe_series,
    };
    observation->aspects_seen = ASPECT_LOCATIONS;
    while (observation->aspects_seen < ASPECT_COUNT && observation->status == DBGCHECK_OK) {
        observation->status = steps[observation->aspects_seen](observation, result);
        observation->aspects_seen += observation->status == DBGCHECK_OK;
    }
}

void observe(struct observation *observation)
{
    struct meter *meter = &observation->meter;
    observation->options.reallocate = reallocate;
    observation->options.context = observation;
    meter->ceiling = memory_bound(observation, ORACLE_MAX_DECOMPRESSED);

    struct dbgcheck_result *result;
    observation->status = dbgcheck_check(observation->input.data, observation->input.size,
                                         &observation->options, &result);
    REQUIRE((observation->status == DBGCHECK_OK) == (result != NULL),
            "the status \"%s\" does not fit the result", dbgcheck_status_text(observation->status));
    if (result)
        observe_result(observation, result);
    dbgcheck_free(result);

    bool starved = meter->failing_request > 0 && meter->requests >= meter->failing_request;
    REQUIRE(observation->status == DBGCHECK_OK ||
                observation->status == DBGCHECK_DECOMPRESSED_LIMIT ||
                (observation->status == DBGCHECK_NO_LIBDW &&
                 observation->options.flags & DBGCHECK_DEEP) ||
                (observation->status == DBGCHECK_NO_MEMORY && starved),
            "the library gave up with \"%s\"", dbgcheck_status_text(observation->status));
    REQUIRE(meter->blocks == 0, "%zu blocks of memory leaked", meter->blocks);
}

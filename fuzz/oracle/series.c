/* Promises about what a file says beside its table: the series, the annotations and the code. */
#include "fuzz/oracle/digest.h"
#include "fuzz/oracle/observation.h"

enum {
    PROBED_VALUES = 16
};

struct walk {
    const struct observation *observation;
    size_t visits;
    uint64_t digest;
    uint64_t edges[2 * PROBED_VALUES];
    size_t edge_count;
};

static bool add_value(void *context, const struct dbgcheck_value *value)
{
    struct walk *walk = context;
    REQUIRE(value->first <= value->last, "listed value %zu is empty", walk->visits);
    uint64_t digest = digest_number(digest_number(walk->digest, value->segment), value->series);
    digest = digest_number(digest_number(digest, value->first), value->last);
    digest = digest_name(digest, value->key);
    walk->digest = value->kind == DBGCHECK_VALUE_NUMBER
                       ? digest_number(digest, (uint64_t)value->number)
                       : digest_name(digest, value->text);
    if (walk->edge_count < 2 * PROBED_VALUES) {
        walk->edges[walk->edge_count++] = value->first;
        walk->edges[walk->edge_count++] = value->last + 1;
    }
    return observe_visit(walk->observation, &walk->visits);
}

static bool add_code(void *context, const struct dbgcheck_code *code)
{
    struct walk *walk = context;
    uint64_t digest = digest_number(digest_string(walk->digest, code->kind), code->unit);
    walk->digest = digest_name(digest, code->bytes);
    return observe_visit(walk->observation, &walk->visits);
}

static enum dbgcheck_status add_annotations(struct walk *walk, struct dbgcheck_result *result)
{
    for (size_t i = 0; i < walk->edge_count; i++) {
        const struct dbgcheck_location *location;
        enum dbgcheck_status status =
            dbgcheck_lookup_annotations(result, 0, walk->edges[i], &location);
        if (status != DBGCHECK_OK)
            return status == DBGCHECK_HAS_ERRORS ? DBGCHECK_OK : status;
        uint64_t digest = digest_number(walk->digest, location->line);
        walk->digest = digest_name(digest_number(digest, location->column), location->file);
    }
    return DBGCHECK_OK;
}

enum dbgcheck_status observe_series(struct observation *observation, struct dbgcheck_result *result)
{
    struct walk walk = {.observation = observation};
    enum dbgcheck_status status = dbgcheck_list_series(result, add_value, &walk);
    status = observe_visits_end(observation, walk.visits, status);
    if (status == DBGCHECK_OK)
        status = add_annotations(&walk, result);
    if (status == DBGCHECK_OK) {
        walk.visits = 0;
        status = dbgcheck_list_code(result, (struct dbgcheck_text){0}, add_code, &walk);
        status = observe_visits_end(observation, walk.visits, status);
    }
    observation->digests[ASPECT_SERIES] = walk.digest;
    return status;
}

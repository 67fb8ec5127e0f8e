/* The ways to answer a query. Each complains and gives false if the run cannot go on. */
#ifndef CLI_LOOKUP_LOOKUP_H
#define CLI_LOOKUP_LOOKUP_H

#include "cli/dump/json_stream.h"
#include "cli/lookup/queries.h"
#include "cli/subject.h"

struct lookup {
    const struct subject *subject;
    bool has_units;
    enum dbgcheck_status (*ask)(struct dbgcheck_result *result, uint64_t unit, uint64_t address,
                                const struct dbgcheck_location **location);
    struct json_stream *json; /* NULL for text. */
    bool has_hinted;
    /* What lookup_forward() has put off, and as much room for the answers. free() both. */
    struct waiting_query *waiting;
    struct dbgcheck_location *answers;
    size_t waiting_count;
};

/* The context of each is a struct lookup. */
bool lookup_forward(void *context, const struct query *query);
bool lookup_as_addr2line(void *context, const struct query *query);
bool lookup_reverse(void *context, const struct query *query);
bool lookup_catch_up(void *context);

/* ---- answer.c, for those ---- */

static inline struct dbgcheck_text text_of_query(const struct query *query)
{
    return (struct dbgcheck_text){(const uint8_t *)query->text, query->length};
}

/* Gives false. */
bool lookup_reject(const struct query *query, const char *reason);
bool lookup_succeeded(const struct lookup *lookup, enum dbgcheck_status status);
/* Opens an object, with the query as its first member. */
void lookup_begin_json(const struct lookup *lookup, const struct query *query);

#endif

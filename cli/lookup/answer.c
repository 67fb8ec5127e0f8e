/* What every kind of answer shares. */
#include "cli/lookup/lookup.h"
#include "cli/support/print.h"

bool lookup_reject(const struct query *query, const char *reason)
{
    enum {
        SHOWN = 40
    };
    struct dbgcheck_text text = text_of_query(query);
    text.size = text.size < SHOWN ? text.size : SHOWN;
    char *shown = escaped_copy(text);
    char *place = query->line > 0 ? string_format("<stdin>:%zu: ", query->line) : string_copy("");
    complain("%s'%s' is not a query; %s%s", place, shown, reason,
             memchr(query->text, 0, query->length) ? " (and in UTF-8, not UTF-16)" : "");
    free(place);
    free(shown);
    return false;
}

bool lookup_succeeded(const struct lookup *lookup, enum dbgcheck_status status)
{
    if (status != DBGCHECK_OK && status != DBGCHECK_STOPPED)
        complain("%s: cannot look up: %s", lookup->subject->input.path,
                 dbgcheck_status_text(status));
    return status == DBGCHECK_OK;
}

void lookup_begin_json(const struct lookup *lookup, const struct query *query)
{
    json_stream_object(lookup->json, NULL);
    json_stream_value(lookup->json, "query", json_escaped(text_of_query(query)));
}

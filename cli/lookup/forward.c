/* From an address to its location. */
#include "cli/lookup/lookup.h"
#include "cli/support/number.h"
#include "cli/support/print.h"

enum {
    LONGEST_ADDRESS = 256
};

struct position {
    uint64_t unit;
    uint64_t address;
};

static bool parse_position(const struct lookup *lookup, const struct query *query, unsigned base,
                           struct position *position)
{
    return query->length <= LONGEST_ADDRESS && !query->is_too_long &&
           parse_query_in(base, query->text, query->length, lookup->has_units, &position->unit,
                          &position->address);
}

/* NULL after a complaint. */
static const struct dbgcheck_location *ask(const struct lookup *lookup, struct position position)
{
    const struct dbgcheck_location *location;
    enum dbgcheck_status status =
        lookup->ask(lookup->subject->result, position.unit, position.address, &location);
    return lookup_succeeded(lookup, status) ? location : NULL;
}

static bool is_known(const struct dbgcheck_location *location)
{
    return location && (location->file.data || location->symbol.data || location->line > 0);
}

static bool reject(const struct lookup *lookup, const struct query *query)
{
    struct position position;
    if (!lookup->has_units && parse_position(lookup, query, 16, &position))
        return lookup_reject(query, "hex needs 0x before it, or --output addr2line");
    return lookup_reject(
        query, lookup->has_units
                   ? "expected FUNCTION:PC, in decimal or after 0x in hex, within 64 bits"
                   : "expected an address, in decimal or after 0x in hex, within 64 bits");
}

/* Addresses pasted from objdump or nm may have no letter. A short one is no evidence. */
static void hint_at_hex(struct lookup *lookup, const struct query *query, struct position decimal)
{
    enum {
        FEWEST_DIGITS = 4
    };
    struct position hex;
    if (lookup->has_hinted || lookup->has_units || query->length < FEWEST_DIGITS ||
        !parse_position(lookup, query, 16, &hex) || hex.address == decimal.address ||
        !is_known(ask(lookup, hex)))
        return;
    fflush(stdout);
    complain("%.*s was read as decimal, and has no location; 0x%" PRIx64 " has one",
             (int)query->length, query->text, hex.address);
    lookup->has_hinted = true;
}

bool lookup_forward(void *context, const struct query *query)
{
    struct lookup *lookup = context;
    struct position position;
    if (query->length == 0 && query->line > 0 && !query->is_too_long)
        return true;
    if (!parse_position(lookup, query, 10, &position))
        return reject(lookup, query);
    const struct dbgcheck_location *location = ask(lookup, position);
    if (!location)
        return false;
    if (lookup->json) {
        lookup_begin_json(lookup, query);
        json_stream_source(lookup->json, location);
        json_stream_close(lookup->json);
    } else {
        fwrite(query->text, 1, query->length, stdout);
        print_location(stdout, location);
        putchar('\n');
    }
    if (!is_known(location))
        hint_at_hex(lookup, query, position);
    return !ferror(stdout);
}

/* Scripts send a line that is no address to find the end of an answer, so every line gets one. */
bool lookup_as_addr2line(void *context, const struct query *query)
{
    static const struct dbgcheck_location unknown;
    const struct lookup *lookup = context;
    struct position position;
    const struct dbgcheck_location *location =
        parse_position(lookup, query, 16, &position) ? ask(lookup, position) : &unknown;
    if (!location)
        return false;
    struct dbgcheck_location names = *location;
    names.symbol = names.symbol.size > 0 ? names.symbol : text_of_string("??");
    names.file = names.file.size + names.directory.size > 0 ? names.file : text_of_string("??");
    print_leading_text(stdout, names.symbol);
    putchar('\n');
    if (names.directory.size > 0) {
        print_leading_text(stdout, names.directory);
        putchar('/');
    }
    print_leading_text(stdout, names.file);
    if (location->line > 0 && !location->line_is_negative)
        printf(":%" PRIu64 "\n", location->line);
    else
        puts(is_known(location) ? ":?" : ":0");
    return !ferror(stdout);
}

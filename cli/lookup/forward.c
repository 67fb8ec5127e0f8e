/* From an address to its location. */
#include "cli/lookup/lookup.h"
#include "cli/support/number.h"
#include "cli/support/print.h"

enum {
    LONGEST_ADDRESS = 256,
    MOST_WAITING = 1 << 15,
    /* How many queries before their use the names of an answer are fetched, and all else. */
    AHEAD = 6,
    FAR_AHEAD = 12,
};

struct position {
    uint64_t unit;
    uint64_t address;
};

struct waiting_query {
    struct query query;
    struct position position;
    uint32_t turn; /* Its place among the answers. */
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

static bool print_answer(struct lookup *lookup, const struct waiting_query *waiting,
                         const struct dbgcheck_location *location)
{
    const struct query *query = &waiting->query;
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
        hint_at_hex(lookup, query, waiting->position);
    return !ferror(stdout);
}

static uint64_t place_of(const struct lookup *lookup, size_t index)
{
    struct position position = lookup->waiting[index].position;
    return lookup->has_units ? position.unit : position.address;
}

/* Gives each waiting query a turn, nearly in the order of the file: by slices, one to a query. */
static void give_turns(const struct lookup *lookup, size_t count)
{
    uint64_t least = UINT64_MAX;
    uint64_t most = 0;
    for (size_t i = 0; i < count; i++) {
        least = place_of(lookup, i) < least ? place_of(lookup, i) : least;
        most = place_of(lookup, i) > most ? place_of(lookup, i) : most;
    }
    unsigned shift = 0;
    while ((most - least) >> shift > count)
        shift++;
    uint32_t *starts = allocate(count + 2, sizeof *starts);
    for (size_t i = 0; i < count; i++)
        starts[((place_of(lookup, i) - least) >> shift) + 1]++;
    for (size_t i = 0; i <= count; i++)
        starts[i + 1] += starts[i];
    for (size_t i = 0; i < count; i++)
        lookup->waiting[i].turn = starts[(place_of(lookup, i) - least) >> shift]++;
    free(starts);
}

/* In a large file a lookup mostly waits for memory, and far less so after a neighbour's. */
bool lookup_catch_up(void *context)
{
    struct lookup *lookup = context;
    size_t count = lookup->waiting_count;
    lookup->waiting_count = 0;
    if (count == 0)
        return true;
    give_turns(lookup, count);
    const struct waiting_query *waiting = lookup->waiting;
    struct dbgcheck_location *answers = lookup->answers;
    for (size_t i = 0; i < count; i++) {
        answers[waiting[i].turn].unit = waiting[i].position.unit;
        answers[waiting[i].turn].first = waiting[i].position.address;
    }
    for (size_t i = 0; i < count; i++) {
        if (count - i > FAR_AHEAD)
            dbgcheck_prefetch(lookup->subject->result, answers[i + FAR_AHEAD].unit,
                              answers[i + FAR_AHEAD].first);
        const struct dbgcheck_location *location =
            ask(lookup, (struct position){answers[i].unit, answers[i].first});
        if (!location)
            return false;
        answers[i] = *location;
    }
    for (size_t i = 0; i < count; i++) {
        if (count - i > FAR_AHEAD) {
            __builtin_prefetch(&answers[waiting[i + FAR_AHEAD].turn].directory);
            __builtin_prefetch(&answers[waiting[i + FAR_AHEAD].turn].line_is_negative);
            __builtin_prefetch(answers[waiting[i + AHEAD].turn].file.data);
            __builtin_prefetch(answers[waiting[i + AHEAD].turn].symbol.data);
        }
        if (!print_answer(lookup, &waiting[i], &answers[waiting[i].turn]))
            return false;
    }
    return true;
}

bool lookup_forward(void *context, const struct query *query)
{
    struct lookup *lookup = context;
    struct position position;
    if (query->length == 0 && query->line > 0 && !query->is_too_long)
        return true;
    if (!parse_position(lookup, query, 10, &position))
        return lookup_catch_up(lookup) && reject(lookup, query);
    if (!lookup->waiting) {
        lookup->waiting = allocate(MOST_WAITING, sizeof *lookup->waiting);
        lookup->answers = allocate(MOST_WAITING, sizeof *lookup->answers);
    }
    lookup->waiting[lookup->waiting_count++] = (struct waiting_query){*query, position, 0};
    return lookup->waiting_count < MOST_WAITING || lookup_catch_up(lookup);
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

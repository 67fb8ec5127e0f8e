/* Promises about the listing, and that lookups agree with it. */
#include "fuzz/oracle/digest.h"
#include "fuzz/oracle/observation.h"

#include <stdlib.h>

enum {
    PROBED_ROWS = 64
};

struct row {
    uint64_t unit;
    uint64_t first;
    uint64_t last;
    uint64_t answer;
};

struct listing {
    const struct observation *observation;
    struct row *rows;
    size_t count;
    size_t capacity;
};

/* The same however the path is split between directory and file. */
static uint64_t digest_path(const struct dbgcheck_location *location)
{
    struct dbgcheck_text directory = location->directory;
    if (!location->file.data)
        return directory.size > 0 ? digest_name(0, directory) : 0;
    size_t file_start = directory.size + (directory.size > 0);
    size_t size = file_start + location->file.size;
    uint64_t digest = digest_number(UINT64_MAX, size);
    for (size_t i = 0; i < size; i = digest_next_index(i, size)) {
        uint8_t byte = i >= file_start      ? location->file.data[i - file_start]
                       : i < directory.size ? directory.data[i]
                                            : '/';
        digest = digest_number(digest, byte);
    }
    return digest;
}

static uint64_t digest_answer(const struct dbgcheck_location *location)
{
    uint64_t digest = digest_name(digest_path(location), location->symbol);
    digest = digest_number(digest_number(digest, location->line), location->column);
    return digest_number(digest, location->line_is_negative);
}

static uint64_t no_answer(void)
{
    return digest_answer(&(struct dbgcheck_location){0});
}

static bool ends_before(const struct row *row, uint64_t unit, uint64_t address)
{
    return row->unit < unit || (row->unit == unit && row->last < address);
}

static bool add_row(void *context, const struct dbgcheck_location *location)
{
    struct listing *listing = context;
    struct row row = {location->unit, location->first, location->last, digest_answer(location)};
    REQUIRE(row.first <= row.last && row.answer != no_answer(), "listed row %zu is empty",
            listing->count);
    REQUIRE(row.unit == 0 || listing->observation->format->has_units,
            "listed row %zu has a unit, in a format without them", listing->count);
    REQUIRE(listing->count == 0 ||
                ends_before(&listing->rows[listing->count - 1], row.unit, row.first),
            "listed row %zu is out of order", listing->count);
    if (listing->count == listing->capacity) {
        listing->capacity = 2 * listing->capacity + 64;
        listing->rows = realloc(listing->rows, listing->capacity * sizeof row);
        REQUIRE(listing->rows, "no memory for %zu listed rows", listing->capacity);
    }
    listing->rows[listing->count] = row;
    return observe_visit(listing->observation, &listing->count);
}

static uint64_t listed_answer(const struct listing *listing, uint64_t unit, uint64_t address)
{
    size_t low = 0;
    for (size_t high = listing->count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (ends_before(&listing->rows[middle], unit, address))
            low = middle + 1;
        else
            high = middle;
    }
    bool found = low < listing->count && listing->rows[low].unit == unit &&
                 listing->rows[low].first <= address;
    return found ? listing->rows[low].answer : no_answer();
}

/* Looks at the edges of a row, in it and around it, and at the edges of its unit. */
static enum dbgcheck_status probe(struct dbgcheck_result *result, const struct listing *listing,
                                  struct row row)
{
    const uint64_t queries[][2] = {
        {row.unit, row.first - 1}, {row.unit, row.first},
        {row.unit, row.last},      {row.unit, row.first + (row.last - row.first) / 2},
        {row.unit, row.last + 1},  {row.unit, row.first + (UINT64_C(1) << 32)},
        {row.unit + 1, row.first},
    };
    for (size_t i = 0; i < sizeof queries / sizeof queries[0]; i++) {
        uint64_t unit = queries[i][0];
        uint64_t address = queries[i][1];
        const struct dbgcheck_location *location;
        dbgcheck_prefetch(result, unit, address);
        enum dbgcheck_status status = dbgcheck_lookup(result, unit, address, &location);
        if (status != DBGCHECK_OK)
            return status;
        REQUIRE(digest_answer(location) == listed_answer(listing, unit, address),
                "the lookup of %" PRIu64 ":0x%" PRIx64 " (line %" PRIu64
                ") does not agree with the listing",
                unit, address, location->line);
    }
    return DBGCHECK_OK;
}

static enum dbgcheck_status probe_all(struct dbgcheck_result *result, const struct listing *listing)
{
    if (dbgcheck_summary_of(result)->errors > 0) {
        const struct dbgcheck_location *location;
        REQUIRE(dbgcheck_lookup(result, 0, 0, &location) == DBGCHECK_HAS_ERRORS,
                "a lookup in a file with errors was not refused");
        return DBGCHECK_OK;
    }
    enum dbgcheck_status status = probe(result, listing, (struct row){0});
    if (status == DBGCHECK_OK)
        status = probe(result, listing, (struct row){.unit = UINT64_MAX, .last = UINT64_MAX});
    size_t step = listing->count / PROBED_ROWS + 1;
    for (size_t i = 0; status == DBGCHECK_OK && i < listing->count; i += step)
        status = probe(result, listing, listing->rows[listing->count - 1 - i]);
    return status;
}

enum dbgcheck_status observe_locations(struct observation *observation,
                                       struct dbgcheck_result *result)
{
    struct listing listing = {.observation = observation};
    enum dbgcheck_status status = dbgcheck_list_locations(result, add_row, &listing);
    status = observe_visits_end(observation, listing.count, status);
    if (status == DBGCHECK_OK && observation->visit_limit == 0)
        status = probe_all(result, &listing);

    uint64_t digest = 0;
    for (size_t i = 0; i < listing.count; i++) {
        const struct row *row = &listing.rows[i];
        digest = digest_number(digest_number(digest, row->unit), row->answer);
        digest = digest_number(digest_number(digest, row->first), row->last);
        observation->end_address = row->last + 1;
    }
    observation->digests[ASPECT_LOCATIONS] = digest;
    free(listing.rows);
    return status;
}

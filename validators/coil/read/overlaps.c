/* Tables that share bytes, and which field is to blame. A count is too high if whole entries end
 * just where something else starts. Otherwise an offset is wrong, and there is no telling whose. */
#include "coil/read/schema.h"
#include "coil/read/survey.h"

enum {
    TABLE_ALIGNMENT = 4 /* Of writers that align at all. */
};

/* What the lists say of one table. */
struct list_evidence {
    size_t first_start; /* Of the lists that start where one of its entries does; 0 for none. */
    bool holds_last_byte;
};

static bool holds(struct span span, size_t position)
{
    return position - span.offset < span.length;
}

/* True if the table would end at position with a lower count, but for so many bytes of padding. */
static bool could_end_at(const struct coil_tables *tables, size_t kind, size_t position,
                         size_t padding)
{
    size_t first = tables->regions[kind].offset + COIL_COUNT_BYTES;
    size_t size = tables->of[kind].entry_size;
    return position >= first + size && (position - first) % size <= padding;
}

static void weigh_list(const struct coil_tables *tables, struct span list,
                       struct list_evidence evidence[COIL_TABLE_COUNT])
{
    for (size_t kind = 0; kind < COIL_TABLE_COUNT; kind++) {
        if (!holds(tables->regions[kind], list.offset))
            continue;
        struct list_evidence *found = &evidence[kind];
        found->holds_last_byte |= span_end(list) >= span_end(tables->regions[kind]);
        if (could_end_at(tables, kind, list.offset, 0) &&
            (found->first_start == 0 || list.offset < found->first_start))
            found->first_start = list.offset;
    }
}

static void weigh_lists(const struct coil_survey *survey, enum coil_kind list,
                        struct list_evidence evidence[COIL_TABLE_COUNT])
{
    const struct coil_tables *tables = &survey->tables;
    const struct coil_table *owners = &tables->of[coil_list_owner(list)];
    size_t size = survey->coil->section.plain.size;
    size_t at = tables->regions[coil_list_owner(list)].offset + COIL_COUNT_BYTES +
                coil_list_count_member(list);
    for (uint32_t i = 0; i < owners->count; i++, at += owners->entry_size) {
        uint64_t length = (uint64_t)coil_word_at(survey->coil, at) * coil_schemas[list].size;
        uint64_t start = (uint64_t)(coil_word_at(survey->coil, at + 4) + tables->base);
        if (length > 0 && range_fits(start, length, 1, size))
            weigh_list(tables, span_at((size_t)start, (size_t)length), evidence);
    }
}

static void blame_high_count(struct coil_survey *survey, size_t region, const char *next,
                             size_t position)
{
    coil_blame_count(
        survey, region, COIL_RULE_TABLE_OVERLAP,
        phrase_format("%s ends at offset %zu, expected it to end where %s starts, at %zu",
                      coil_region_names[region], span_end(survey->tables.regions[region]), next,
                      position));
}

static bool intrudes(const struct span *regions, size_t host, size_t other)
{
    /* Empty tables may share their count. */
    bool same_count = regions[other].offset == regions[host].offset &&
                      regions[other].length == COIL_COUNT_BYTES &&
                      regions[host].length == COIL_COUNT_BYTES;
    return other != host && regions[other].length > 0 && !same_count &&
           holds(regions[host], regions[other].offset);
}

/* The first region that starts inside host, or else host. */
static size_t first_intruder(const struct span *regions, size_t host)
{
    size_t first = host;
    for (size_t other = 0; other < COIL_REGION_COUNT; other++) {
        if (intrudes(regions, host, other) &&
            (first == host || regions[other].offset < regions[first].offset))
            first = other;
    }
    return first;
}

static bool fills_up_to(const struct coil_tables *tables, size_t region, size_t position)
{
    if (region < COIL_TABLE_COUNT)
        return could_end_at(tables, region, position,
                            position % TABLE_ALIGNMENT ? 0 : TABLE_ALIGNMENT - 1);
    size_t first = tables->regions[region].offset + COIL_COUNT_BYTES;
    return region == COIL_STRINGS && position > first &&
           tables->strings.data[position - first - 1] == 0;
}

static void check_host(struct coil_survey *survey, size_t host)
{
    const struct span *regions = survey->tables.regions;
    for (size_t intruder; (intruder = first_intruder(regions, host)) != host;) {
        size_t start = regions[intruder].offset;
        if (fills_up_to(&survey->tables, host, start)) {
            blame_high_count(survey, host, coil_region_names[intruder], start);
            return;
        }
        coil_blame_offset(
            survey, intruder, COIL_RULE_TABLE_OVERLAP,
            phrase_format("%s starts at offset %zu, inside %s, which takes %zu to %zu",
                          coil_region_names[intruder], start, coil_region_names[host],
                          regions[host].offset, span_end(regions[host])));
        if (host != COIL_DIRECTORY)
            coil_lose_region(survey, host);
    }
}

void coil_survey_overlaps(struct coil_survey *survey)
{
    struct list_evidence evidence[COIL_TABLE_COUNT] = {0};
    weigh_lists(survey, COIL_FIELD, evidence);
    weigh_lists(survey, COIL_PARAMETER, evidence);
    /* The two that the section's header leads to come first, as they are the likelier right. */
    check_host(survey, COIL_DIRECTORY);
    check_host(survey, COIL_STRINGS);
    const struct span *regions = survey->tables.regions;
    for (size_t kind = 0; kind < COIL_TABLE_COUNT; kind++) {
        /* A list that merely strays into a table is reported with the other faults of lists. */
        bool overruns = evidence[kind].holds_last_byte || first_intruder(regions, kind) != kind;
        if (evidence[kind].first_start != 0 && overruns && regions[kind].length > 0)
            blame_high_count(survey, kind, "a list", evidence[kind].first_start);
        check_host(survey, kind);
    }
}

/* Bytes of the plain section that no table and no list uses. */
#include "coil/check/checks.h"

/* Three runs of spans, each ascending, to be merged. */
struct runs {
    const struct coil_lists *lists[2];
    uint32_t regions[COIL_REGION_COUNT];
    size_t taken[3];
};

static uint64_t region_start(const void *tables, uint32_t region)
{
    return ((const struct coil_tables *)tables)->regions[region].offset;
}

/* The next span of a run; past its last, an empty one at the section's end. */
static struct span take(const struct coil *coil, struct runs *runs, size_t run)
{
    size_t next = runs->taken[run]++;
    if (run == COUNT_OF(runs->lists)) {
        if (next < COIL_REGION_COUNT)
            return coil->tables.regions[runs->regions[next]];
    } else if (next < runs->lists[run]->count) {
        return coil_list_span(runs->lists[run], runs->lists[run]->owners[next]);
    }
    return span_at(coil->section.plain.size, 0);
}

void coil_check_gaps(const struct coil_lists *fields, const struct coil_lists *parameters)
{
    const struct coil *coil = fields->coil;
    if (coil->container.damaged || !coil->tables.sound || !fields->sound || !parameters->sound)
        return;
    struct runs runs = {.lists = {fields, parameters}};
    for (uint32_t i = 0; i < COIL_REGION_COUNT; i++)
        runs.regions[i] = i;
    coil_sort(runs.regions, COIL_REGION_COUNT, (struct coil_sort_key){region_start, &coil->tables});
    struct span heads[COUNT_OF(runs.taken)];
    for (size_t run = 0; run < COUNT_OF(heads); run++)
        heads[run] = take(coil, &runs, run);

    for (size_t used = COIL_DEBUG_HEADER_BYTES; used < coil->section.plain.size;) {
        size_t run = heads[1].offset < heads[0].offset;
        run = heads[2].offset < heads[run].offset ? 2 : run;
        struct span next = heads[run];
        if (next.offset > used + COIL_MAX_PADDING)
            REPORT_DETAILED(
                coil->session, COIL_RULE_DEBUG_GAP,
                span_at(coil->section.origin + used, next.offset - used), "debug",
                DETAIL(.extent = next.offset - used),
                "no table or list uses the %zu bytes from offset %zu of the debug section",
                next.offset - used, used);
        used = max_size(used, span_end(next));
        heads[run] = take(coil, &runs, run);
    }
}

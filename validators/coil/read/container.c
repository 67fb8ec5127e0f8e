/* Places the parts of the container, and checks the indexes between its tables. */
#include "coil/read/container.h"

static bool check_offset(const struct coil *coil, struct field offset, const char *name,
                         bool blocking)
{
    const struct coil_container *container = &coil->container;
    if (offset.value >= container->header_size && offset.value < container->size)
        return true;
    bool dropped = offset.at.offset == COIL_OBJECT_DEBUG && offset.value == container->size;
    REPORT_DETAILED_AS(
        blocking, coil->session, COIL_RULE_HEADER_OFFSET, offset.at, WHERE("header.%s", name),
        DETAIL(.cause = dropped ? "the debug section was dropped, and its offset kept" : NULL),
        "%s is %" PRIu64 ", expected at least %zu and less than file_size, %zu", name, offset.value,
        container->header_size, container->size);
    return false;
}

static void check_offsets(struct coil *coil)
{
    struct coil_container *container = &coil->container;
    for (enum coil_part_kind kind = 0; kind < COIL_PART_COUNT; kind++) {
        struct coil_part *part = &container->parts[kind];
        bool mandatory = container->separate ? kind == COIL_DEBUG : kind <= COIL_SECTIONS;
        if (part->offset.value == 0 && !mandatory)
            continue;
        part->sound = true;
        part->end = (size_t)part->offset.value + 1; /* Until it is measured. */
        if (!check_offset(coil, part->offset, part->offset_name, true))
            coil_lose_part(coil, kind);
    }
    struct field *strings = &container->strings_offset;
    if (strings->value != 0 && !check_offset(coil, *strings, "strings_offset", false))
        strings->value = 0;
}

static void check_debug_flag(const struct coil *coil)
{
    uint64_t offset = coil->container.parts[COIL_DEBUG].offset.value;
    bool flagged = coil->container.flags & COIL_HAS_DEBUG;
    if (!coil->container.separate && flagged != (offset != 0))
        REPORT(coil->session, COIL_RULE_HEADER_DEBUG_FLAG, span_at(COIL_HEADER_FLAGS, 1),
               "header.flags", "flag 0x04 (has debug info) is %s, but debug_offset is %" PRIu64,
               flagged ? "set" : "clear", offset);
}

static void measure_symbols(struct coil *coil)
{
    if (!coil_measure_part(coil, COIL_SYMBOLS, COIL_SYMBOL_BYTES))
        return;
    struct coil_part *part = &coil->container.parts[COIL_SYMBOLS];
    size_t next = coil_next_part(coil, part->offset.value);
    struct cursor cur = coil_part_entries(coil, COIL_SYMBOLS);
    /* The last symbol that starts by the next part: if one is at fault, it is no later one. */
    size_t suspect = cur.pos;
    uint32_t suspect_index = 0;
    for (uint32_t i = 0; i < part->count && !cur.failed; i++) {
        if (cur.pos <= next) {
            suspect = cur.pos;
            suspect_index = i;
        }
        uint64_t name_length = cursor_uint(&cur, 2);
        cursor_skip(&cur, name_length + COIL_SYMBOL_BYTES - 2);
    }
    part->end = cur.pos;
    part->count_too_high = suspect_index > 0 && suspect + 2 > next;
    if (!cur.failed)
        return;
    if (part->count_too_high)
        REPORT_DETAILED_AS(true, coil->session, COIL_RULE_CONTAINER_BOUNDS,
                           span_at((size_t)part->offset.value, COIL_COUNT_BYTES), "symbols.count",
                           coil_count_detail(coil, COIL_SYMBOLS),
                           "the symbol table has %" PRIu32
                           " entries, but there is room for %" PRIu32,
                           part->count, suspect_index);
    else
        REPORT_BLOCKING(coil->session, COIL_RULE_CONTAINER_BOUNDS, span_at(suspect, 2),
                        WHERE("symbols[%" PRIu32 "].name_length", suspect_index),
                        "symbol %" PRIu32 " has a name of %" PRIu64
                        " bytes, which takes the table past the end of the file",
                        suspect_index, load_uint(cur.file + suspect, 2, cur.big_endian));
    coil_lose_part(coil, COIL_SYMBOLS);
}

/* Reports if the part intruder starts inside the part host. */
static void check_collision(struct coil *coil, enum coil_part_kind host_kind,
                            enum coil_part_kind intruder_kind)
{
    const struct coil_part *host = &coil->container.parts[host_kind];
    const struct coil_part *intruder = &coil->container.parts[intruder_kind];
    uint64_t start = intruder->offset.value;
    if (host == intruder || !host->sound || !intruder->sound || start < host->offset.value ||
        start >= host->end)
        return;
    if (host->count_too_high && start > host->offset.value) {
        REPORT_DETAILED_AS(true, coil->session, COIL_RULE_CONTAINER_OVERLAP,
                           span_at((size_t)host->offset.value, COIL_COUNT_BYTES),
                           coil_count_paths[host_kind], coil_count_detail(coil, host_kind),
                           "the %s has %" PRIu32 " entries and so ends at %zu, expected it to end "
                           "where the %s starts, at %" PRIu64,
                           coil_part_names[host_kind], host->count, host->end,
                           coil_part_names[intruder_kind], start);
    } else {
        REPORT_BLOCKING(coil->session, COIL_RULE_CONTAINER_OVERLAP, intruder->offset.at,
                        WHERE("header.%s", intruder->offset_name),
                        "the %s starts at %" PRIu64 ", inside the %s, which starts at %" PRIu64,
                        coil_part_names[intruder_kind], start, coil_part_names[host_kind],
                        host->offset.value);
        coil_lose_part(coil, intruder_kind);
    }
    coil_lose_part(coil, host_kind);
}

static void check_collisions(struct coil *coil, enum coil_part_kind host)
{
    for (enum coil_part_kind intruder = 0; intruder < COIL_PART_COUNT; intruder++)
        check_collision(coil, host, intruder);
}

/* An index that reaches this is in no table. Nothing reaches that of a table which is lost. */
static uint32_t index_limit(const struct coil *coil, enum coil_part_kind kind)
{
    const struct coil_part *part = &coil->container.parts[kind];
    return part->sound ? part->count : UINT32_MAX;
}

static void report_index(const struct coil *coil, const char *noun, uint32_t entry,
                         const char *member, struct field index, enum coil_part_kind target)
{
    uint32_t limit = index_limit(coil, target);
    REPORT(coil->session, COIL_RULE_CONTAINER_INDEX, index.at,
           WHERE("%ss[%" PRIu32 "].%s", noun, entry, member),
           "%s %" PRIu32 " has %s %" PRIu64 ", %s", noun, entry, member, index.value,
           limit == 0 ? phrase_format("but the %s is empty", coil_part_names[target]).text
                      : phrase_format("expected less than %" PRIu32 ", the %s's count", limit,
                                      coil_part_names[target])
                            .text);
}

static void check_indexes(const struct coil *coil)
{
    const struct coil_part *parts = coil->container.parts;
    uint32_t symbols = index_limit(coil, COIL_SYMBOLS);
    uint32_t sections = index_limit(coil, COIL_SECTIONS);

    struct cursor cur = coil_part_entries(coil, COIL_SYMBOLS);
    for (uint32_t i = 0; parts[COIL_SYMBOLS].sound && i < symbols; i++) {
        struct field section = coil_next_symbol(&cur).section;
        if (section.value >= sections && section.value != COIL_NO_SECTION)
            report_index(coil, "symbol", i, "section_index", section, COIL_SECTIONS);
    }
    cur = coil_part_entries(coil, COIL_SECTIONS);
    for (uint32_t i = 0; parts[COIL_SECTIONS].sound && i < sections; i++) {
        struct field name = coil_next_section(&cur, coil->container.flat).name;
        if (name.value >= symbols)
            report_index(coil, "section", i, "name_index", name, COIL_SYMBOLS);
    }
    cur = coil_part_entries(coil, COIL_RELOCATIONS);
    for (uint32_t i = 0; parts[COIL_RELOCATIONS].sound && i < parts[COIL_RELOCATIONS].count; i++) {
        struct coil_relocation relocation = coil_next_relocation(&cur);
        if (relocation.symbol.value >= symbols)
            report_index(coil, "relocation", i, "symbol_index", relocation.symbol, COIL_SYMBOLS);
        if (relocation.section.value >= sections)
            report_index(coil, "relocation", i, "section_index", relocation.section, COIL_SECTIONS);
    }
}

void coil_read_container(struct coil *coil)
{
    struct coil_part *debug = &coil->container.parts[COIL_DEBUG];
    check_offsets(coil);
    check_debug_flag(coil);
    measure_symbols(coil);
    check_collisions(coil, COIL_SYMBOLS);
    check_collisions(coil, COIL_SECTIONS); /* Its start alone, so far. */
    coil_measure_part(coil, COIL_RELOCATIONS, COIL_RELOCATION_BYTES);
    check_collisions(coil, COIL_RELOCATIONS);
    coil_measure_sections(coil);
    check_collisions(coil, COIL_SECTIONS);
    debug->end = coil_next_part(coil, debug->offset.value);
    if (coil->container.parts[COIL_SECTIONS].sound)
        coil_place_section_data(coil);
    check_indexes(coil);
}

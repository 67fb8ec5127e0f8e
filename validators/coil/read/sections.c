/* The section table. Upstream's documents put each section's data at its offset (flat); its
 * library puts the data right after the entry (inline), and leaves the offset 0. */
#include "coil/read/container.h"

struct coil_section_entry coil_next_section(struct cursor *cur, bool flat)
{
    struct coil_section_entry entry;
    entry.name = cursor_field(cur, 2);
    entry.attributes = cursor_uint(cur, 4);
    entry.offset = cursor_field(cur, 4);
    entry.size = cursor_field(cur, 4);
    entry.address = cursor_uint(cur, 4);
    entry.alignment = cursor_uint(cur, 4);
    entry.processor = cursor_uint(cur, 1);
    if (!flat)
        cursor_skip(cur, entry.size.value);
    return entry;
}

static struct coil_section_entry flat_section(const struct coil *coil, uint32_t index)
{
    struct cursor cur = coil_part_entries(coil, COIL_SECTIONS);
    cursor_array(&cur, index, COIL_SECTION_BYTES);
    return coil_next_section(&cur, true);
}

static bool has_flat_data(const struct coil_section_entry *entry)
{
    return entry->size.value > 0 && !(entry->attributes & COIL_SECTION_UNINITIALISED);
}

static bool flat_data_fits(const struct coil *coil, const struct coil_section_entry *entry)
{
    return entry->offset.value >= coil->container.header_size &&
           range_fits(entry->offset.value, entry->size.value, 1, coil->container.size);
}

/* The first section whose data is not where the flat layout needs it, or else the count. */
static uint32_t first_misplaced(const struct coil *coil)
{
    uint32_t index = 0;
    for (; index < coil->container.parts[COIL_SECTIONS].count; index++) {
        struct coil_section_entry entry = flat_section(coil, index);
        if (has_flat_data(&entry) && !flat_data_fits(coil, &entry))
            break;
    }
    return index;
}

struct inline_walk {
    size_t end;    /* 0 if the table runs off the file. */
    uint32_t room; /* So many entries end just at the next part, and more follow; or 0. */
    uint32_t last_index;
    struct coil_section_entry last;
};

static struct inline_walk walk_inline(const struct coil *coil)
{
    struct inline_walk walk = {0};
    size_t next = coil_next_part(coil, coil->container.parts[COIL_SECTIONS].offset.value);
    struct cursor cur = coil_part_entries(coil, COIL_SECTIONS);
    for (uint32_t i = 0; i < coil->container.parts[COIL_SECTIONS].count && !cur.failed; i++) {
        if (cur.pos == next)
            walk.room = i;
        walk.last = coil_next_section(&cur, false);
        walk.last_index = i;
    }
    walk.end = cur.failed ? 0 : cur.pos;
    return walk;
}

/* The table was meant as inline, so read as flat its later entries would be noise. */
static void report_broken_inline(struct coil *coil, const struct inline_walk *walk, uint32_t index)
{
    const struct coil_part *part = &coil->container.parts[COIL_SECTIONS];
    size_t next = coil_next_part(coil, part->offset.value);
    const struct coil_section_entry *last = &walk->last;
    if (walk->room > 0)
        REPORT_DETAILED_AS(true, coil->session, COIL_RULE_CONTAINER_BOUNDS,
                           span_at((size_t)part->offset.value, COIL_COUNT_BYTES), "sections.count",
                           coil_count_detail(coil, COIL_SECTIONS),
                           "the section table has %" PRIu32
                           " entries, but there is room for %" PRIu32 " with their data",
                           part->count, walk->room);
    else if (walk->end == 0 && last->offset.value == 0 && last->size.value > 0)
        REPORT_BLOCKING(coil->session, COIL_RULE_CONTAINER_BOUNDS, last->size.at,
                        WHERE("sections[%" PRIu32 "].size", walk->last_index),
                        "section %" PRIu32 " has %" PRIu64
                        " bytes, which run past the end of the file",
                        walk->last_index, last->size.value);
    else
        REPORT_BLOCKING(
            coil->session, COIL_RULE_CONTAINER_BOUNDS, flat_section(coil, index).offset.at,
            WHERE("sections[%" PRIu32 "].offset", index),
            "section %" PRIu32 " has offset 0, and its data cannot follow its entry "
            "either: the table would then end %s, expected %zu",
            index, walk->end ? phrase_format("at %zu", walk->end).text : "beyond the file", next);
    coil_lose_part(coil, COIL_SECTIONS);
}

void coil_measure_sections(struct coil *coil)
{
    struct coil_container *container = &coil->container;
    struct coil_part *part = &container->parts[COIL_SECTIONS];
    if (!coil_measure_part(coil, COIL_SECTIONS, COIL_SECTION_BYTES))
        return;
    struct inline_walk walk = walk_inline(coil);
    if (walk.end != coil_next_part(coil, part->offset.value)) {
        uint32_t misplaced = first_misplaced(coil);
        /* The part that should come next may be the one that is lost. */
        bool excused = walk.end == container->size || (walk.end != 0 && container->damaged);
        container->flat = misplaced == part->count || part->count_too_high ||
                          flat_section(coil, misplaced).offset.value != 0;
        if (container->flat && (misplaced == part->count || !excused))
            return;
        if (!excused) {
            report_broken_inline(coil, &walk, misplaced);
            return;
        }
    }
    container->flat = false;
    part->count_too_high = false;
    part->end = walk.end;
}

static bool check_data_bounds(struct coil *coil, uint32_t index,
                              const struct coil_section_entry *entry)
{
    if (flat_data_fits(coil, entry))
        return true;
    const struct coil_container *container = &coil->container;
    bool starts_inside =
        entry->offset.value >= container->header_size && entry->offset.value < container->size;
    REPORT_BLOCKING(coil->session, COIL_RULE_CONTAINER_BOUNDS,
                    starts_inside ? entry->size.at : entry->offset.at,
                    WHERE("sections[%" PRIu32 "].%s", index, starts_inside ? "size" : "offset"),
                    "section %" PRIu32 " has %" PRIu64 " bytes at %" PRIu64
                    ", expected them between the header's end, %zu, and file_size, %zu",
                    index, entry->size.value, entry->offset.value, container->header_size,
                    container->size);
    return false;
}

static bool check_clear_of_parts(struct coil *coil, uint32_t index,
                                 const struct coil_section_entry *entry)
{
    uint64_t start = entry->offset.value;
    for (enum coil_part_kind kind = 0; kind < COIL_PART_COUNT; kind++) {
        const struct coil_part *part = &coil->container.parts[kind];
        /* The debug section has no size of its own: it ends where data starts. */
        uint64_t end = kind == COIL_DEBUG ? part->offset.value + 1 : part->end;
        if (!part->sound || start >= end || start + entry->size.value <= part->offset.value)
            continue;
        bool starts_inside = start >= part->offset.value;
        REPORT_BLOCKING(coil->session, COIL_RULE_CONTAINER_OVERLAP,
                        starts_inside ? entry->offset.at : entry->size.at,
                        WHERE("sections[%" PRIu32 "].%s", index, starts_inside ? "offset" : "size"),
                        "section %" PRIu32 " has %" PRIu64 " bytes at %" PRIu64
                        ", which overlap the %s at %" PRIu64,
                        index, entry->size.value, start, coil_part_names[kind], part->offset.value);
        return false;
    }
    return true;
}

static uint64_t data_offset(const void *coil, uint32_t index)
{
    return flat_section(coil, index).offset.value;
}

static void check_flat_data(struct coil *coil)
{
    struct coil_container *container = &coil->container;
    struct coil_part *debug = &container->parts[COIL_DEBUG];
    struct coil_order order = coil_order_by(coil->session, container->parts[COIL_SECTIONS].count,
                                            (struct coil_sort_key){data_offset, coil});
    uint64_t reached = 0;
    uint32_t reached_by = 0;
    for (uint32_t rank = 0; rank < order.count; rank++) {
        uint32_t index = coil_order_at(&order, rank);
        struct coil_section_entry entry = flat_section(coil, index);
        if (!has_flat_data(&entry))
            continue;
        if (!check_data_bounds(coil, index, &entry)) {
            container->code_size = COIL_UNBOUNDED;
            container->damaged = true;
            continue;
        }
        if (entry.offset.value > debug->offset.value)
            debug->end = min_size(debug->end, (size_t)entry.offset.value);
        if (!check_clear_of_parts(coil, index, &entry)) {
            container->damaged = true;
        } else if (entry.offset.value < reached) {
            REPORT_BLOCKING(coil->session, COIL_RULE_CONTAINER_OVERLAP, entry.offset.at,
                            WHERE("sections[%" PRIu32 "].offset", index),
                            "section %" PRIu32 " starts at %" PRIu64 ", inside section %" PRIu32
                            ", which ends at %" PRIu64,
                            index, entry.offset.value, reached_by, reached);
            container->damaged = true;
        } else {
            reached = entry.offset.value + entry.size.value;
            reached_by = index;
        }
    }
    memory_free(coil->session, order.indexes);
}

void coil_place_section_data(struct coil *coil)
{
    struct coil_container *container = &coil->container;
    struct cursor cur = coil_part_entries(coil, COIL_SECTIONS);
    container->code_size = 0;
    for (uint32_t i = 0; i < container->parts[COIL_SECTIONS].count; i++) {
        struct coil_section_entry entry = coil_next_section(&cur, container->flat);
        if (entry.attributes & COIL_SECTION_EXECUTABLE)
            container->code_size += entry.size.value;
    }
    if (container->flat)
        check_flat_data(coil);
}

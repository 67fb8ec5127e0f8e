/* What the three tables of the container have in common. */
#include "coil/read/container.h"

const char *const coil_part_names[COIL_PART_COUNT] = {
    [COIL_SYMBOLS] = "symbol table",
    [COIL_SECTIONS] = "section table",
    [COIL_RELOCATIONS] = "relocation table",
    [COIL_DEBUG] = "debug section",
};

const char *const coil_count_paths[COIL_PART_COUNT] = {
    [COIL_SYMBOLS] = "symbols.count",
    [COIL_SECTIONS] = "sections.count",
    [COIL_RELOCATIONS] = "relocations.count",
};

void coil_lose_part(struct coil *coil, enum coil_part_kind kind)
{
    coil->container.parts[kind].sound = false;
    coil->container.damaged = true;
}

size_t coil_next_part(const struct coil *coil, uint64_t offset)
{
    size_t next = coil->container.size;
    for (size_t kind = 0; kind < COIL_PART_COUNT; kind++) {
        uint64_t start = coil->container.parts[kind].offset.value;
        if (start > offset && start < next)
            next = (size_t)start;
    }
    return next;
}

const struct detail *coil_count_detail(const struct coil *coil, enum coil_part_kind kind)
{
    uint64_t offset = coil->container.parts[kind].offset.value;
    struct cursor cur = coil_file_from(coil, offset);
    uint64_t count = cursor_uint(&cur, COIL_COUNT_BYTES);
    return cur.pos + count == coil_next_part(coil, offset) ? &coil->count_in_bytes : NULL;
}

bool coil_measure_part(struct coil *coil, enum coil_part_kind kind, size_t entry_size)
{
    struct coil_part *part = &coil->container.parts[kind];
    if (!part->sound)
        return false;
    struct cursor cur = coil_file_from(coil, part->offset.value);
    struct field count = cursor_field(&cur, COIL_COUNT_BYTES);
    size_t first = cur.pos;
    if (cur.failed) {
        REPORT_BLOCKING(coil->session, COIL_RULE_CONTAINER_BOUNDS, part->offset.at,
                        WHERE("header.%s", part->offset_name),
                        "the %s starts %zu bytes before the end of the file, expected room for "
                        "its 4-byte count",
                        coil_part_names[kind], count.at.length);
    } else if (!cursor_array(&cur, count.value, entry_size)) {
        REPORT_DETAILED_AS(true, coil->session, COIL_RULE_CONTAINER_BOUNDS, count.at,
                           coil_count_paths[kind], coil_count_detail(coil, kind),
                           "the %s has %" PRIu64 " entries, but the file has room for at most %zu",
                           coil_part_names[kind], count.value, (cur.end - first) / entry_size);
    }
    if (cur.failed) {
        coil_lose_part(coil, kind);
        return false;
    }
    size_t next = coil_next_part(coil, part->offset.value);
    part->count = (uint32_t)count.value;
    part->end = cur.pos;
    part->count_too_high = next > first && next < cur.pos && (next - first) % entry_size == 0;
    return true;
}

#include "coil/read/lists.h"
#include "coil/read/survey.h"

static struct coil_entry owner_at(const struct coil_lists *lists, uint32_t index)
{
    return coil_entry_at(lists->coil, coil_list_owner(lists->kind), index);
}

static bool check_bounds(const struct coil_lists *lists, struct coil_entry owner)
{
    const struct coil_schema *schema = &coil_schemas[lists->kind];
    size_t size = lists->coil->section.plain.size;
    size_t member = coil_list_count_member(lists->kind);
    uint32_t count = coil_u32(owner, member);
    uint32_t offset = coil_u32(owner, member + 4);
    int64_t base = lists->coil->tables.base;
    int64_t position = offset + base;
    if (position < COIL_DEBUG_HEADER_BYTES || (uint64_t)position + schema->size > size) {
        COIL_REPORT_AS(true, owner, COIL_RULE_LIST_BOUNDS, member + 4,
                       "has its %s at offset %" PRIu32 ", expected them between the section's "
                       "header and its end, %" PRId64 " to %" PRId64,
                       schema->plural, offset, COIL_DEBUG_HEADER_BYTES - base,
                       (int64_t)size - base);
        return false;
    }
    if ((uint64_t)count * schema->size > size - (size_t)position) {
        COIL_REPORT_AS(true, owner, COIL_RULE_LIST_BOUNDS, member,
                       "has %" PRIu32 " %s, but the section has room for at most %zu", count,
                       schema->plural, (size - (size_t)position) / schema->size);
        return false;
    }
    return true;
}

static bool check_clear_of_tables(const struct coil_lists *lists, struct coil_entry owner)
{
    const struct span *regions = lists->coil->tables.regions;
    struct span list = coil_list_span(lists, owner.index);
    size_t first = COIL_REGION_COUNT;
    for (size_t i = 0; i < COIL_REGION_COUNT; i++) {
        if (list.offset < span_end(regions[i]) && regions[i].offset < span_end(list) &&
            regions[i].length > 0 &&
            (first == COIL_REGION_COUNT || regions[i].offset < regions[first].offset))
            first = i;
    }
    if (first == COIL_REGION_COUNT)
        return true;
    size_t member = coil_list_count_member(lists->kind);
    COIL_REPORT_AS(true, owner, COIL_RULE_TABLE_OVERLAP,
                   list.offset < regions[first].offset ? member : member + 4,
                   "has its %s at offsets %zu to %zu, which overlap %s, %zu to %zu",
                   coil_schemas[lists->kind].plural, list.offset, span_end(list),
                   coil_region_names[first], regions[first].offset, span_end(regions[first]));
    return false;
}

static uint64_t list_position(const void *lists, uint32_t owner)
{
    return coil_list_span(lists, owner).offset;
}

struct coil_lists coil_place_lists(const struct coil *coil, enum coil_kind kind)
{
    struct coil_lists lists = {.coil = coil, .kind = kind, .sound = true};
    uint32_t owners = coil->tables.of[coil_list_owner(kind)].count;
    size_t member = coil_list_count_member(kind);
    bool stripped = coil_is_partially_stripped(coil);
    lists.owners = memory_resize(coil->session, NULL, owners, sizeof *lists.owners);
    for (uint32_t i = 0; lists.owners && i < owners; i++) {
        struct coil_entry owner = owner_at(&lists, i);
        uint32_t offset = coil_u32(owner, member + 4);
        if (coil_u32(owner, member) == 0 || (stripped && (offset == 0 || offset == COIL_NONE)))
            continue;
        if (check_bounds(&lists, owner) && check_clear_of_tables(&lists, owner))
            lists.owners[lists.count++] = i;
        else
            lists.sound = false;
    }
    coil_sort(lists.owners, lists.count, (struct coil_sort_key){list_position, &lists});
    return lists;
}

/* Lists share entries only if they lie a whole number of entries apart. So each such alignment
 * gets a lane of its own, in the bits above the position. Entry sizes are powers of two. */
static uint64_t lane_start(const void *context, uint32_t owner)
{
    const struct coil_lists *lists = context;
    uint64_t position = list_position(lists, owner);
    return (position & (coil_schemas[lists->kind].size - 1)) << 32 | position;
}

static uint64_t lane_end(const struct coil_lists *lists, uint32_t owner)
{
    return lane_start(lists, owner) + coil_list_span(lists, owner).length;
}

static uint64_t owner_size(const void *context, uint32_t owner)
{
    const struct coil_lists *lists = context;
    return lists->kind == COIL_FIELD ? coil_u32(owner_at(lists, owner), COIL_TYPE_SIZE) : 0;
}

void coil_visit_lists(struct coil_lists *lists, void (*visit)(void *context, struct coil_entry),
                      void *context)
{
    const struct coil *coil = lists->coil;
    uint32_t entry_size = coil_schemas[lists->kind].size;
    coil_sort(lists->owners, lists->count, (struct coil_sort_key){lane_start, lists});
    /* The lists that have begun; it grows into the room of those already taken. */
    struct coil_heap open = {lists->owners, 0, {owner_size, lists}};
    size_t next = 0;
    uint64_t at = 0;
    uint64_t furthest = 0;
    while (open.count > 0 || next < lists->count) {
        uint64_t next_start =
            next < lists->count ? lane_start(lists, lists->owners[next]) : UINT64_MAX;
        if (open.count == 0 || next_start <= at) {
            at = next_start;
            uint64_t end = lane_end(lists, lists->owners[next]);
            furthest = end > furthest ? end : furthest;
            coil_heap_push(&open, lists->owners[next++]);
            continue;
        }
        uint32_t owner = open.indexes[0];
        uint64_t start = lane_start(lists, owner);
        uint64_t end = lane_end(lists, owner);
        struct coil_entry entry = {coil, NULL, lists->kind, owner, 0};
        for (; at < end && at < next_start; at += entry_size) {
            entry.bytes = coil->section.plain.data + (uint32_t)at;
            entry.item = (uint32_t)(at - start) / entry_size;
            visit(context, entry);
        }
        if (at >= furthest)
            open.count = 0;
        else if (at >= end)
            coil_heap_pop(&open);
    }
    memory_free(coil->session, lists->owners);
}

#include "coil/read/order.h"
#include "core/memory.h"

enum {
    DIGIT_BITS = 8,
    DIGITS = 1 << DIGIT_BITS,
    FEW = 48, /* So few are quicker to sort by insertion. */
};

static uint64_t key_of(struct coil_sort_key key, uint32_t index)
{
    return key.of(key.context, index);
}

static uint64_t own_index(const void *context, uint32_t index)
{
    (void)context;
    return index;
}

static bool precedes(uint64_t key, uint32_t index, uint64_t other_key, uint32_t other_index)
{
    return key < other_key || (key == other_key && index < other_index);
}

static bool is_sorted(const struct coil_order *order, struct coil_sort_key key)
{
    uint64_t last_key = 0;
    uint32_t last = 0;
    for (uint32_t rank = 0; rank < order->count; rank++) {
        uint32_t index = coil_order_at(order, rank);
        uint64_t value = key_of(key, index);
        if (precedes(value, index, last_key, last))
            return false;
        last_key = value;
        last = index;
    }
    return true;
}

static void sort_few(uint32_t *indexes, size_t count, struct coil_sort_key key)
{
    uint64_t keys[FEW];
    for (size_t i = 0; i < count; i++) {
        uint32_t index = indexes[i];
        uint64_t value = key_of(key, index);
        size_t at = i;
        for (; at > 0 && precedes(value, index, keys[at - 1], indexes[at - 1]); at--) {
            keys[at] = keys[at - 1];
            indexes[at] = indexes[at - 1];
        }
        keys[at] = value;
        indexes[at] = index;
    }
}

/* Groups indexes by the digit of their keys at shift, and tells where each group ends. */
static void distribute(uint32_t *indexes, size_t count, struct coil_sort_key key, unsigned shift,
                       uint32_t ends[DIGITS])
{
    uint32_t next[DIGITS] = {0};
    for (size_t i = 0; i < count; i++)
        next[key_of(key, indexes[i]) >> shift & (DIGITS - 1)]++;
    for (uint32_t digit = 0, total = 0; digit < DIGITS; digit++) {
        ends[digit] = total + next[digit];
        next[digit] = total;
        total = ends[digit];
    }
    /* Each swap settles one index. Not following the displaced one lets cache misses overlap. */
    for (size_t settled = 0; settled < count;) {
        for (size_t digit = 0; digit < DIGITS; digit++) {
            for (uint32_t at = next[digit]; at < ends[digit]; at++, settled++) {
                uint32_t index = indexes[at];
                uint32_t home = next[key_of(key, index) >> shift & (DIGITS - 1)]++;
                indexes[at] = indexes[home];
                indexes[home] = index;
            }
        }
    }
}

/* Each level settles a digit of the key or of the index, so there are at most 13. */
/* NOLINTNEXTLINE(misc-no-recursion) */
static void radix_sort(uint32_t *indexes, size_t count, struct coil_sort_key key)
{
    if (count <= FEW) {
        sort_few(indexes, count, key);
        return;
    }
    uint64_t first = key_of(key, indexes[0]);
    uint64_t differing = 0;
    for (size_t i = 1; i < count; i++)
        differing |= key_of(key, indexes[i]) ^ first;
    if (differing == 0) {
        radix_sort(indexes, count, (struct coil_sort_key){own_index, NULL});
        return;
    }
    unsigned bits = 64 - (unsigned)__builtin_clzll(differing | (DIGITS - 1));
    uint32_t ends[DIGITS];
    distribute(indexes, count, key, bits - DIGIT_BITS, ends);
    for (size_t digit = 0, start = 0; digit < DIGITS; start = ends[digit++])
        radix_sort(indexes + start, ends[digit] - start, key);
}

void coil_sort(uint32_t *indexes, size_t count, struct coil_sort_key key)
{
    if (!is_sorted(&(struct coil_order){indexes, (uint32_t)count}, key))
        radix_sort(indexes, count, key);
}

struct coil_order coil_order_by(struct session *session, uint32_t count, struct coil_sort_key key)
{
    struct coil_order order = {.count = count};
    if (is_sorted(&order, key))
        return order;
    order.indexes = memory_resize(session, NULL, count, sizeof *order.indexes);
    if (!order.indexes)
        return (struct coil_order){0};
    for (uint32_t i = 0; i < count; i++)
        order.indexes[i] = i;
    radix_sort(order.indexes, count, key);
    return order;
}

static bool heap_precedes(const struct coil_heap *heap, uint32_t index, uint32_t other)
{
    return precedes(key_of(heap->key, index), index, key_of(heap->key, other), other);
}

void coil_heap_push(struct coil_heap *heap, uint32_t index)
{
    size_t at = heap->count++;
    for (; at > 0 && heap_precedes(heap, index, heap->indexes[(at - 1) / 2]); at = (at - 1) / 2)
        heap->indexes[at] = heap->indexes[(at - 1) / 2];
    heap->indexes[at] = index;
}

void coil_heap_pop(struct coil_heap *heap)
{
    uint32_t *indexes = heap->indexes;
    uint32_t moved = indexes[--heap->count];
    size_t at = 0;
    for (size_t child = 1; child < heap->count; child = 2 * at + 1) {
        child += child + 1 < heap->count && heap_precedes(heap, indexes[child + 1], indexes[child]);
        if (!heap_precedes(heap, indexes[child], moved))
            break;
        indexes[at] = indexes[child];
        at = child;
    }
    indexes[at] = moved;
}

/* Steps over the strings and PMCs of a split table without a branch on what each one holds. */
#include "parrot/fast/skim.h"

enum {
    /* Each length gives the place of the next, so the processor cannot load ahead by itself. */
    PREFETCH_BYTES = 2048,
    SIGNATURE_HEAD_WORDS = 3,
};

static PARROT_SPECIALISED uint8_t call_words(const uint8_t *buffer, uint64_t length, size_t width,
                                             bool big_endian)
{
    uint64_t elements = load_uint(buffer + 2 * width, width, big_endian);
    int usable = (load_uint(buffer, width, big_endian) == PARROT_PMC_IN_PLACE) &
                 (elements <= UINT8_MAX - PARROT_CALL_WORDS) &
                 (SIGNATURE_HEAD_WORDS + elements <= length / width);
    return (uint8_t)((PARROT_CALL_WORDS + elements) & (0 - (uint64_t)usable));
}

static PARROT_SPECIALISED void skim_list(struct parrot_constants *table, bool of_pmcs, size_t width,
                                         bool big_endian)
{
    struct parrot_list *list = of_pmcs ? &table->pmcs : &table->names;
    struct cursor cur = table->rest.cur;
    size_t count = of_pmcs ? table->call_count : (size_t)list->count.value;
    size_t between_marks = ((size_t)1 << list->shift) - 1;
    size_t *mark = list->marks;
    uint8_t *calls = table->call_words;
    size_t i = 0;
    for (; i < count && cur.end - cur.pos >= (1 + SIGNATURE_HEAD_WORDS) * width; i++) {
        const uint8_t *entry = cur.file + cur.pos;
        __builtin_prefetch(cur.file + min_size(cur.pos + PREFETCH_BYTES, cur.end));
        uint64_t head = width;
        uint64_t length = load_uint(entry, width, big_endian);
        if (of_pmcs) {
            calls[i] = call_words(entry + width, length, width, big_endian);
        } else {
            uint64_t unless_null = (uint64_t)(parrot_load(entry, width, big_endian) == -1) - 1;
            head += width & unless_null;
            length = load_uint(entry + width, width, big_endian) & unless_null;
        }
        uint64_t size = (head + width - 1 + length) & ~(uint64_t)(width - 1);
        if (length > INT32_MAX || size > cur.end - cur.pos)
            break;
        if ((i & between_marks) == 0)
            *mark++ = cur.pos;
        cur.pos += (size_t)size;
    }
    list->read = i;
    table->rest.cur = cur;
}

void parrot_skim_strings(struct parrot_constants *table)
{
    PARROT_FOR_ENCODING(&table->rest, skim_list, table, false);
}

void parrot_skim_pmcs(struct parrot_constants *table)
{
    PARROT_FOR_ENCODING(&table->rest, skim_list, table, true);
}

/* A hash table of offsets. Its size is tied to the bytes that the sources take, so millions of
 * tiny ones need several passes: each fills the table once, and holds all later ones against it. */
#include "phobos/duplicates.h"
#include "phobos/bits.h"

enum {
    FEW_SLOTS = 32,
    FREE_SLOTS = 1 << 20, /* So many are allowed whatever the size of the sources. */
    BYTES_PER_SLOT = 48,
    HASH_STEP = 3, /* Bytes; their value must stay below the prime. */
};

#define HASH_PRIME UINT64_C(0x7FFFFFFF)
#define GOLDEN_RATIO UINT64_C(0x9E3779B97F4A7C15)

struct search {
    const struct phobos_chunk *chunk;
    struct phobos_list sources;
    struct phobos_string own;
    size_t *slots; /* Offsets of strings; 0 for a free slot. */
    size_t slot_count;
    uint64_t key;
    uint8_t *settled; /* With several passes, a bit for each source that was found to be a copy. */
    void (*found)(void *context, const struct phobos_duplicate *duplicate);
    void *context;
};

/* Where a pass starts. */
struct place {
    uint32_t index;
    size_t at;
};

/* The text as a polynomial, evaluated at a point that a file cannot know. Results do not depend on
 * the key, but no choice of sources can make them all collide. */
static size_t first_slot(const struct search *search, struct dbgcheck_text text)
{
    uint64_t point = (search->key >> 32) % (HASH_PRIME - 2) + 2;
    uint64_t hash = text.size % HASH_PRIME;
    for (size_t i = 0; i < text.size; i += HASH_STEP) {
        uint64_t digit = text.size - i >= HASH_STEP ? load_le(text.data + i, HASH_STEP)
                                                    : load_le(text.data + i, text.size - i);
        hash = (hash * point + digit) % HASH_PRIME;
    }
    hash *= search->key | 1;
    hash = (hash ^ hash >> 32) * GOLDEN_RATIO;
    return (size_t)((hash >> 32) * search->slot_count >> 32);
}

/* Gives the slot of an equal string, which it puts in *equal, or else a free slot. */
static size_t *probe(const struct search *search, struct dbgcheck_text text,
                     struct phobos_string *equal)
{
    size_t slot = first_slot(search, text);
    for (; search->slots[slot] != 0; slot = slot + 1 < search->slot_count ? slot + 1 : 0) {
        struct cursor cur = phobos_cursor(search->chunk, search->slots[slot]);
        *equal = phobos_read_string(search->chunk, &cur);
        if (text_equal(equal->text, text))
            break;
    }
    return &search->slots[slot];
}

/* Gives the first source for which there was no room, or one past the last. */
static struct place run_pass(const struct search *search, struct place from)
{
    struct place next = {search->sources.count, 0};
    size_t room = search->slot_count / 2;
    struct cursor cur = phobos_cursor(search->chunk, from.at);
    memset(search->slots, 0, search->slot_count * sizeof *search->slots);
    for (uint32_t i = from.index; i < search->sources.count; i++) {
        struct phobos_duplicate duplicate = {i, phobos_read_string(search->chunk, &cur),
                                             search->own};
        struct dbgcheck_text text = duplicate.copy.text;
        if (!text.data || (search->settled && phobos_bit(search->settled, i)))
            continue;
        bool is_own = search->own.text.data && text_equal(search->own.text, text);
        size_t *slot = is_own ? NULL : probe(search, text, &duplicate.original);
        if (is_own || *slot != 0) {
            if (search->settled)
                phobos_set_bit(search->settled, i);
            search->found(search->context, &duplicate);
        } else if (room > 0) {
            *slot = duplicate.copy.at;
            room--;
        } else if (next.at == 0) {
            next = (struct place){i, duplicate.copy.at};
        }
    }
    return next;
}

static size_t size_of_sources(const struct phobos_chunk *chunk, struct phobos_list sources)
{
    struct cursor cur = phobos_cursor(chunk, phobos_first_entry(sources));
    for (uint32_t i = 0; i < sources.count; i++)
        phobos_read_string(chunk, &cur);
    return cur.pos - sources.at;
}

void phobos_find_duplicates(struct session *session, const struct phobos_chunk *chunk,
                            struct phobos_list sources, struct phobos_string own,
                            void (*found)(void *context, const struct phobos_duplicate *duplicate),
                            void *context)
{
    size_t few[FEW_SLOTS];
    size_t wanted = 2 * (size_t)sources.count;
    struct search search = {
        .chunk = chunk,
        .sources = sources,
        .own = own,
        .slot_count =
            min_size(wanted, FREE_SLOTS + size_of_sources(chunk, sources) / BYTES_PER_SLOT),
        /* Addresses are randomised, and the library has no other source of chance. */
        .key = ((uintptr_t)few * GOLDEN_RATIO ^ (uintptr_t)session) * GOLDEN_RATIO,
        .found = found,
        .context = context,
    };
    size_t *many =
        wanted > FEW_SLOTS ? memory_resize(session, NULL, search.slot_count, sizeof *many) : NULL;
    search.slots = wanted > FEW_SLOTS ? many : few;
    if (search.slot_count < wanted)
        search.settled = memory_new(session, phobos_bits_size(sources.count), 1);
    struct place from = {0, phobos_first_entry(sources)};
    while (search.slots && !session->failure && from.index < sources.count)
        from = run_pass(&search, from);
    memory_free(session, search.settled);
    memory_free(session, many);
}

/* A hash table of offsets. Its size is tied to the bytes that the sources take, so millions of
 * tiny ones need several passes: each fills the table once, and holds all later ones against it. */
#include "phobos/read/duplicates.h"
#include "phobos/read/bits.h"

enum {
    FEW_SLOTS = 32,
    FREE_SLOTS = 1 << 20, /* So many are allowed whatever the size of the sources. */
    BYTES_PER_SLOT = 40,
    BATCH = 16,    /* Sources whose slots are fetched from memory together. */
    HASH_STEP = 3, /* Bytes; their value must stay below the prime. */
    PRIME_BITS = 31,
};

#define HASH_PRIME ((UINT64_C(1) << PRIME_BITS) - 1)
#define GOLDEN_RATIO UINT64_C(0x9E3779B97F4A7C15)

/* Where a pass starts. */
struct place {
    uint32_t index;
    size_t at;
};

struct search {
    const struct phobos_chunk *chunk;
    struct phobos_list sources;
    struct phobos_string own;
    void (*found)(void *context, const struct phobos_duplicate *duplicate);
    void *context;

    uint64_t key;
    uint64_t *slots; /* 0, or the offset of a string with bits of its hash above it. */
    size_t slot_count;
    uint64_t offset_mask;
    size_t room;       /* How many more slots this pass may fill. */
    struct place next; /* The first source for which there was no room. */
    uint8_t *settled;  /* With several passes, a bit for each source that was found to be a copy. */
};

/* The text as a polynomial modulo the prime, at a point that a file cannot know. Results do not
 * depend on the key, but no choice of sources can make them all collide. */
static uint64_t hash_of(const struct search *search, struct dbgcheck_text text)
{
    uint64_t point = search->key >> (64 - PRIME_BITS + 1) | 2;
    uint64_t hash = text.size & HASH_PRIME;
    for (size_t i = 0; i < text.size; i += HASH_STEP) {
        hash = hash * point + (text.size - i >= HASH_STEP ? load_le(text.data + i, HASH_STEP)
                                                          : load_le(text.data + i, text.size - i));
        hash = (hash & HASH_PRIME) + (hash >> PRIME_BITS);
    }
    hash *= search->key | 1;
    return (hash ^ hash >> 32) * GOLDEN_RATIO;
}

static size_t first_slot(const struct search *search, uint64_t hash)
{
    return (size_t)((hash >> 32) * search->slot_count >> 32);
}

static uint64_t tag_of(const struct search *search, uint64_t hash)
{
    return hash << 32 & ~search->offset_mask;
}

/* Gives the slot of a string equal to the copy, and sets the original; or else a free slot. */
static uint64_t *probe(const struct search *search, uint64_t hash,
                       struct phobos_duplicate *duplicate)
{
    size_t slot = first_slot(search, hash);
    for (; search->slots[slot] != 0; slot = slot + 1 < search->slot_count ? slot + 1 : 0) {
        uint64_t offset = search->slots[slot] ^ tag_of(search, hash);
        if (offset > search->offset_mask)
            continue;
        struct cursor cur = phobos_cursor(search->chunk, (size_t)offset);
        duplicate->original = phobos_read_string(search->chunk, &cur);
        if (text_equal(duplicate->original.text, duplicate->copy.text))
            break;
    }
    return &search->slots[slot];
}

static void enter(struct search *search, uint32_t index, struct phobos_string source, uint64_t hash)
{
    if (!source.text.data || (search->settled && phobos_bit(search->settled, index)))
        return;
    struct phobos_duplicate duplicate = {index, source, search->own};
    bool is_own = search->own.text.data && text_equal(search->own.text, source.text);
    uint64_t *slot = is_own ? NULL : probe(search, hash, &duplicate);
    if (is_own || *slot != 0) {
        if (search->settled)
            phobos_set_bit(search->settled, index);
        search->found(search->context, &duplicate);
    } else if (search->room > 0) {
        *slot = tag_of(search, hash) | source.at;
        search->room--;
    } else if (search->next.at == 0) {
        search->next = (struct place){index, source.at};
    }
}

static void run_pass(struct search *search)
{
    struct cursor cur = phobos_cursor(search->chunk, search->next.at);
    uint32_t index = search->next.index;
    search->next = (struct place){0};
    search->room = search->slot_count * 2 / 3;
    memset(search->slots, 0, search->slot_count * sizeof *search->slots);
    while (index < search->sources.count) {
        struct phobos_string batch[BATCH];
        uint64_t hashes[BATCH];
        size_t count = min_size(BATCH, search->sources.count - index);
        for (size_t i = 0; i < count; i++) {
            batch[i] = phobos_read_string(search->chunk, &cur);
            hashes[i] = hash_of(search, batch[i].text);
            __builtin_prefetch(&search->slots[first_slot(search, hashes[i])]);
        }
        for (size_t i = 0; i < count; i++)
            enter(search, index++, batch[i], hashes[i]);
    }
}

static size_t choose_slot_count(const struct phobos_chunk *chunk, struct phobos_list sources)
{
    size_t wanted = 2 * (size_t)sources.count;
    struct cursor cur = phobos_cursor(chunk, phobos_first_entry(sources));
    for (uint32_t i = 0; i < sources.count; i++)
        phobos_read_string(chunk, &cur);
    return min_size(wanted, FREE_SLOTS + (cur.pos - sources.at) / BYTES_PER_SLOT);
}

void phobos_find_duplicates(struct session *session, const struct phobos_chunk *chunk,
                            struct phobos_list sources, struct phobos_string own,
                            void (*found)(void *context, const struct phobos_duplicate *duplicate),
                            void *context)
{
    uint64_t few[FEW_SLOTS];
    struct search search = {
        .chunk = chunk,
        .sources = sources,
        .own = own,
        .found = found,
        .context = context,
        /* Addresses are randomised, and the library has no other source of chance. */
        .key = ((uintptr_t)few * GOLDEN_RATIO ^ (uintptr_t)session) * GOLDEN_RATIO,
        .slots = few,
        .slot_count = choose_slot_count(chunk, sources),
        .offset_mask = UINT64_MAX >> __builtin_clzll(chunk->input.size),
        .next = {0, phobos_first_entry(sources)},
    };
    uint64_t *many = NULL;
    if (search.slot_count > FEW_SLOTS)
        search.slots = many = memory_resize(session, NULL, search.slot_count, sizeof *many);
    if (search.slot_count / 2 < sources.count)
        search.settled = memory_new(session, phobos_bits_size(sources.count), 1);
    while (search.slots && !session->failure && search.next.at > 0)
        run_pass(&search);
    memory_free(session, search.settled);
    memory_free(session, many);
}

#include "onramp/deep/facts.h"

enum {
    LONGEST_NAME = 256, /* Twice what the linker takes. */
    FEWEST_SLOTS = 16,
};

struct onramp_fact_slot {
    uint64_t hash;
    uint32_t value;
};

static uint64_t mix(uint64_t hash, uint64_t value)
{
    hash = (hash ^ value) * UINT64_C(0x9e3779b97f4a7c15);
    hash = (hash ^ hash >> 32) * UINT64_C(0xd6e8feb86659fd93);
    return hash ^ hash >> 32;
}

uint64_t onramp_key_of(struct dbgcheck_text name)
{
    uint64_t key = mix(0, name.size);
    size_t size = min_size(name.size, LONGEST_NAME);
    for (size_t i = 0; i < size; i += 8)
        key = mix(key, load_le(name.data + i, min_size(8, size - i)));
    return key;
}

static uint64_t hash_of(uint64_t key, unsigned kind, uint32_t place)
{
    return mix(key, (uint64_t)kind << 32 | place);
}

static struct onramp_fact_slot *slot_of(const struct onramp_facts *facts, uint64_t hash)
{
    for (uint64_t at = hash;; at++) {
        struct onramp_fact_slot *slot = &facts->slots[at & (facts->slot_count - 1)];
        if (slot->value == 0 || slot->hash == hash)
            return slot;
    }
}

static bool make_room(struct session *session, struct onramp_facts *facts)
{
    if (facts->count < facts->slot_count / 4 * 3)
        return true;
    struct onramp_facts grown = {.slot_count = max_size(FEWEST_SLOTS, facts->slot_count * 2),
                                 .count = facts->count};
    grown.slots = memory_new(session, grown.slot_count, sizeof *grown.slots);
    if (!grown.slots)
        return false;
    for (size_t i = 0; i < facts->slot_count; i++) {
        if (facts->slots[i].value != 0)
            *slot_of(&grown, facts->slots[i].hash) = facts->slots[i];
    }
    memory_free(session, facts->slots);
    *facts = grown;
    return true;
}

void onramp_note(struct session *session, struct onramp_facts *facts, uint64_t key, unsigned kind,
                 uint32_t place, uint32_t value)
{
    if (session->failure || !make_room(session, facts))
        return;
    uint64_t hash = hash_of(key, kind, place);
    struct onramp_fact_slot *slot = slot_of(facts, hash);
    facts->count += slot->value == 0;
    *slot = (struct onramp_fact_slot){hash, value};
}

uint32_t onramp_recall(const struct onramp_facts *facts, uint64_t key, unsigned kind,
                       uint32_t place)
{
    return facts->count ? slot_of(facts, hash_of(key, kind, place))->value : 0;
}

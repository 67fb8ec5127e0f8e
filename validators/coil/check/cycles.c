/* Cycles in the chains of parents of types and of scopes, in linear time and without recursion. */
#include "coil/check/checks.h"

enum mark {
    CLEAR, /* Not on a cycle; what the caller sees of all such entries. */
    ON_CYCLE,
    UNSEEN,
    ON_PATH,
};

struct chains {
    const struct coil *coil;
    enum coil_kind kind;
    size_t parent_member;
    uint32_t count;
    uint8_t *marks;
};

static uint32_t parent_of(const struct chains *chains, uint32_t index)
{
    return coil_u32(coil_entry_at(chains->coil, chains->kind, index), chains->parent_member);
}

/* A cycle needs a step that does not lead backwards. */
static bool leads_forwards(const struct chains *chains)
{
    bool forwards = false;
    for (uint32_t i = 0; i < chains->count; i++)
        forwards |= parent_of(chains, i) - i < chains->count - i;
    return forwards;
}

static void report_cycle(const struct chains *chains, uint32_t member)
{
    uint32_t first = member;
    uint32_t length = 0;
    for (uint32_t at = member; chains->marks[at] != ON_CYCLE; at = parent_of(chains, at)) {
        chains->marks[at] = ON_CYCLE;
        first = at < first ? at : first;
        length++;
    }
    struct coil_entry entry = coil_entry_at(chains->coil, chains->kind, first);
    enum coil_rule rule = chains->kind == COIL_TYPE ? COIL_RULE_TYPE_CYCLE : COIL_RULE_SCOPE_CYCLE;
    if (chains->kind == COIL_TYPE && first == 0 && length == 1)
        COIL_REPORT(entry, COIL_RULE_TYPE_ZERO_PARENT, chains->parent_member,
                    "has parent_type 0, its own index, expected 0x%" PRIx32 " for none", COIL_NONE);
    else
        COIL_REPORT(entry, rule, chains->parent_member,
                    "has parent %" PRIu32 ", and is its own ancestor after %" PRIu32 " step%s",
                    parent_of(chains, first), length, length == 1 ? "" : "s");
}

static void follow_chain(const struct chains *chains, uint32_t start)
{
    uint8_t *marks = chains->marks;
    uint32_t at = start;
    for (; at < chains->count && marks[at] == UNSEEN; at = parent_of(chains, at))
        marks[at] = ON_PATH;
    if (at < chains->count && marks[at] == ON_PATH)
        report_cycle(chains, at);
    for (at = start; at < chains->count && marks[at] == ON_PATH; at = parent_of(chains, at))
        marks[at] = CLEAR;
}

uint8_t *coil_check_cycles(const struct coil *coil, enum coil_kind kind, size_t parent_member)
{
    struct chains chains = {coil, kind, parent_member, coil->tables.of[kind].count, NULL};
    if (!leads_forwards(&chains) ||
        !(chains.marks = memory_resize(coil->session, NULL, chains.count, 1)))
        return NULL;
    memset(chains.marks, UNSEEN, chains.count);
    for (uint32_t i = 0; i < chains.count; i++)
        follow_chain(&chains, i);
    return chains.marks;
}

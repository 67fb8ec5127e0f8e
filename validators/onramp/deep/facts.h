/* What is known about names, such as "f is in the head of item 3", to be recalled in constant
 * time. Only hashes are kept: two facts in 2^64 are taken for one. */
#ifndef ONRAMP_FACTS_H
#define ONRAMP_FACTS_H

#include "core/session.h"

/* Starts zeroed. */
struct onramp_facts {
    struct onramp_fact_slot *slots;
    size_t slot_count;
    size_t count;
};

/* What stands for a name. It takes bounded time, so of a huge name only the start counts. */
uint64_t onramp_key_of(struct dbgcheck_text name);

/* A fact is a name's key, a kind of the caller's own, and a place such as a line, or 0. Its value
 * is not 0, and replaces an earlier one. */
void onramp_note(struct session *session, struct onramp_facts *facts, uint64_t key, unsigned kind,
                 uint32_t place, uint32_t value);

/* Gives 0 for a fact that was never noted. */
uint32_t onramp_recall(const struct onramp_facts *facts, uint64_t key, unsigned kind,
                       uint32_t place);

#endif

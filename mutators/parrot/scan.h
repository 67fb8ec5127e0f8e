/* What the readers of each kind of segment share, as they fill a survey. */
#ifndef MUTATORS_PARROT_SCAN_H
#define MUTATORS_PARROT_SCAN_H

#include "mutators/parrot/survey.h"

struct parrot_mut_scan {
    struct parrot_mut_survey *survey;
    struct parrot_mut_place *place;
    struct parrot_reader in; /* It starts on the segment's body. */
};

void parrot_mut_scan_table(struct parrot_mut_scan *scan);
void parrot_mut_scan_code(struct parrot_mut_scan *scan); /* After the tables. */

static inline uint64_t parrot_mut_scan_count(struct parrot_mut_scan *scan,
                                             enum parrot_mut_list_kind list)
{
    scan->place->lists[list].count_at = scan->in.cur.pos;
    return (uint64_t)parrot_word(&scan->in).value;
}

/* Lists what was read since start, unless it did not fit. */
static inline void parrot_mut_scan_record(struct parrot_mut_scan *scan,
                                          enum parrot_mut_list_kind list, size_t start)
{
    struct parrot_mut_record record = {.start = start, .end = scan->in.cur.pos};
    if (!scan->in.cur.failed)
        buffer_bytes(&scan->place->lists[list].records, &record, sizeof record);
}

/* Reads a word that counts in a list of target, which may be NULL. */
static inline uint64_t parrot_mut_scan_index(struct parrot_mut_scan *scan,
                                             struct parrot_mut_place *target,
                                             enum parrot_mut_list_kind list, bool holds)
{
    if (target && target->tagged && list != PARROT_MUT_DATA)
        list = PARROT_MUT_STRINGS;
    struct parrot_mut_reference reference = {scan->in.cur.pos, target, list, holds};
    uint64_t index = (uint64_t)parrot_word(&scan->in).value;
    if (target && !scan->in.cur.failed)
        buffer_bytes(&scan->survey->references, &reference, sizeof reference);
    return index;
}

static inline void parrot_mut_scan_name(struct parrot_mut_scan *scan, struct dbgcheck_text text,
                                        bool counted)
{
    if (!text.data || scan->in.cur.failed)
        return;
    struct parrot_mut_name name = {scan->place, (size_t)(text.data - scan->in.cur.file), text.size,
                                   counted};
    buffer_bytes(&scan->survey->names, &name, sizeof name);
}

#endif

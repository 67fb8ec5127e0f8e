/* Finds the tables of a plain section under one set of readings. Faults are collected and not
 * reported, so that other readings can be tried before a message is worded. */
#ifndef COIL_SURVEY_H
#define COIL_SURVEY_H

#include "coil/coil.h"

struct coil_fault {
    enum coil_rule rule;
    size_t position; /* Of a four-byte field in the plain section. */
    struct phrase where;
    struct phrase message;
};

struct coil_survey {
    const struct coil *coil;
    uint32_t readings;
    struct coil_tables tables;
    struct coil_fault faults[COIL_REGION_COUNT]; /* Each fault loses a region. */
    size_t fault_count;
};

extern const char *const coil_region_names[COIL_REGION_COUNT];

void coil_survey(struct coil_survey *survey, const struct coil *coil, uint32_t readings);

/* Its last step, once the regions are measured. */
void coil_survey_overlaps(struct coil_survey *survey);

/* The position of the field that says where a region is. */
size_t coil_offset_field(const struct coil_survey *survey, size_t region);

/* The first two note a fault at a region's offset or count; all three leave the region unread. */
void coil_blame_offset(struct coil_survey *survey, size_t region, enum coil_rule rule,
                       struct phrase message);
void coil_blame_count(struct coil_survey *survey, size_t region, enum coil_rule rule,
                      struct phrase message);
void coil_lose_region(struct coil_survey *survey, size_t region);

/* The readings that are detected unless the caller settles them. Each needs the tables before
 * its own to be measured, and of its own the position and the count. */
bool coil_size_counts_itself(const struct coil_survey *survey, uint32_t size);
uint32_t coil_detect_entry_size(const struct coil_survey *survey, enum coil_kind kind,
                                uint32_t count);

static inline uint32_t coil_word_at(const struct coil *coil, size_t position)
{
    return (uint32_t)load_uint(coil->section.plain.data + position, 4, coil->big_endian);
}

#endif

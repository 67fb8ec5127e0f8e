/* All that diff compares of one side, be it a checked file or a saved dump. */
#ifndef CLI_DUMP_MEANING_H
#define CLI_DUMP_MEANING_H

#include "cli/dump/compare.h"
#include "cli/dump/series.h"
#include "cli/support/input.h"

/* What diff may be unable to compare. Sets of these have a bit for each. */
enum part {
    /* What a dump of version 1 does not hold. */
    PART_ANNOTATIONS,
    PART_LINE_STREAM,
    PART_SOURCE_NUMBERS,
    PART_LATER_SEGMENTS,
    /* What dbgcheck cannot read. */
    PART_PHOBOS_RECORD,
    PART_SDF_ADDITIONS,
    PART_COUNT,
    FIRST_UNREAD_PART = PART_PHOBOS_RECORD,
};

#define PART_BIT(part) (1U << (part))

struct part_name {
    const char *id; /* For a part that cannot be read, that of the rule which finds it. */
    const char *words;
};

extern const struct part_name part_names[PART_COUNT];

/* Zero it to start. */
struct meaning {
    const struct input *input; /* If set, a dump in it need not stay in memory once it is read. */
    struct table table;
    struct series *series;
    size_t series_count;
    uint64_t row_count; /* Of the table and all series. */
    unsigned missing;   /* Parts that the file has, and that are not here. */
    unsigned untold;    /* Parts that are not here, and that the file may have. */
};

/* The part that a finding of this rule leaves unread, as a set; mostly empty. */
unsigned part_hidden_by(struct dbgcheck_text rule);
unsigned parts_unread(const struct dbgcheck_result *result);

/* Names must last as long as the meaning. Each returns false for a range that is out of order. */
bool meaning_add_location(struct meaning *meaning, const struct dbgcheck_location *row);
bool meaning_add_value(struct meaning *meaning, const struct dbgcheck_value *value);

/* The result is of a known format, and must last as long as the meaning. */
enum dbgcheck_status meaning_of_result(struct meaning *meaning, struct dbgcheck_result *result);
void meaning_free(struct meaning *meaning);

/* The parts that cannot be compared because of side. */
unsigned meaning_gaps(const struct meaning *side, const struct meaning *other);

/* Visits the changes of the tables, with series NULL, and then of each series that is in no gap.
 * False if a feed broke off. */
bool meanings_compare(const struct meaning *before, const struct meaning *after,
                      void (*visit)(void *context, const struct series *series,
                                    const struct change *change),
                      void *context);

#endif

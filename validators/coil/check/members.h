/* Checks that several kinds of entry share. Each tests inline for the usual case, and leaves the
 * rest, with all reporting, to a function out of line. */
#ifndef COIL_MEMBERS_H
#define COIL_MEMBERS_H

#include "coil/read/entry.h"

#define COIL_RARE __attribute__((cold))

COIL_RARE void coil_judge_name(struct coil_entry entry, size_t member, bool required);
COIL_RARE void coil_report_flags(struct coil_entry entry, size_t member, uint32_t flags,
                                 uint32_t mask);
COIL_RARE void coil_report_index(struct coil_entry entry, size_t member, enum coil_kind target);
COIL_RARE void coil_report_range(struct coil_entry entry, size_t start_member);
COIL_RARE void coil_judge_nesting(struct coil_entry entry, size_t start_member, uint32_t scope);

/* For a finding that code which ends at end lies past its bound. */
struct phrase coil_code_limit_phrase(const struct coil *coil);
struct detail coil_past_code_detail(const struct coil *coil, uint64_t end);

static inline void coil_check_name(struct coil_entry entry, size_t member, bool required)
{
    const struct coil_tables *tables = &entry.coil->tables;
    uint32_t stated = coil_u32(entry, member);
    if (!required && stated == COIL_NONE)
        return;
    /* Before the first string comes the size field, so there is always a byte to read. */
    size_t offset = stated - tables->name_bias;
    const uint8_t *strings = tables->strings.data;
    if (offset >= tables->strings.size || strings[offset] == 0 ||
        ((strings + offset)[-1] != 0 && offset != 0))
        coil_judge_name(entry, member, required);
}

static inline void coil_check_flags(struct coil_entry entry, size_t member, uint32_t mask)
{
    uint32_t flags = coil_u16(entry, member);
    if (flags & ~mask)
        coil_report_flags(entry, member, flags, mask);
}

/* True if the member is the index of an entry that can be read. */
static inline bool coil_check_index(struct coil_entry entry, size_t member, enum coil_kind target)
{
    uint32_t index = coil_u32(entry, member);
    if (index < entry.coil->tables.of[target].count)
        return true;
    if (index != COIL_NONE)
        coil_report_index(entry, member, target);
    return false;
}

/* True for a range of code, perhaps empty, about which there is nothing to report. */
static inline bool coil_range_is_sound(const struct coil *coil, struct coil_range range)
{
    return range.start <= range.end && range.end <= coil->code_limit && range.start != COIL_NONE;
}

static inline uint32_t coil_shared_bytes(struct coil_range a, struct coil_range b)
{
    uint32_t start = a.start > b.start ? a.start : b.start;
    uint32_t end = a.end < b.end ? a.end : b.end;
    return end > start ? end - start : 0;
}

/* Checks a range, and that it lies in the scope of that index, if there is one. */
static inline void coil_check_range(struct coil_entry entry, size_t start_member, uint32_t scope)
{
    const struct coil *coil = entry.coil;
    struct coil_range range = coil_range_of(entry, start_member);
    if (!coil_range_is_sound(coil, range)) {
        coil_report_range(entry, start_member);
    } else if (scope < coil->tables.of[COIL_SCOPE].count) {
        struct coil_range outer =
            coil_range_of(coil_entry_at(coil, COIL_SCOPE, scope), COIL_SCOPE_START);
        if (range.start < outer.start || range.end > outer.end)
            coil_judge_nesting(entry, start_member, scope);
    }
}

#endif

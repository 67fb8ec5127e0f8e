#include "sdf/deep/faults.h"

#include <stdlib.h>

/* One wrong step moves all later lines by the same amount, and one wrong name shows in many rows.
 */
static uint64_t likeness_of(const struct sdf_fault *fault)
{
    const uint64_t *registers = fault->row.registers;
    switch (fault->rule) {
    case SDF_DWARF_FILE:
        return registers[SDF_FILE];
    case SDF_DWARF_LINE:
        return registers[SDF_LINE] - fault->expected->line;
    case SDF_DWARF_COLUMN:
        return registers[SDF_COLUMN] - fault->expected->column;
    case SDF_DWARF_SYMBOL:
        return registers[SDF_SYMBOL];
    default:
        return 0;
    }
}

void sdf_faults_add(struct sdf_faults *faults, const struct sdf_fault *fault)
{
    if (faults->count > 0 && faults->list[faults->count - 1].row.registers[SDF_ADDRESS] !=
                                 fault->row.registers[SDF_ADDRESS])
        faults->row_start = faults->count;
    for (size_t i = faults->row_start; i < faults->count; i++) {
        if (faults->list[i].rule == fault->rule) {
            faults->list[i].bytes += fault->bytes;
            return;
        }
    }
    struct sdf_fault *list =
        memory_grow(faults->session, faults->list, faults->count, &faults->capacity, sizeof *list);
    if (!list)
        return;
    faults->list = list;
    list[faults->count] = *fault;
    list[faults->count++].likeness = fault->cause ? 0 : likeness_of(fault);
}

static int by_kind(const struct sdf_fault *a, const struct sdf_fault *b)
{
    return a->cause != b->cause ? sdf_order(a->cause, b->cause)
           : a->rule != b->rule ? sdf_order(a->rule, b->rule)
                                : sdf_order(a->likeness, b->likeness);
}

static int by_kind_and_address(const void *left, const void *right)
{
    const struct sdf_fault *a = left;
    const struct sdf_fault *b = right;
    int kinds = by_kind(a, b);
    return kinds ? kinds : sdf_order(a->address, b->address);
}

/* True if a good part of the rows are in the wrong place, and in many different ways. */
static bool is_of_other_build(const struct sdf_faults *faults)
{
    enum {
        LEAST_KINDS = 8,
        ONE_ROW_IN = 4,
    };
    uint64_t kinds = 0;
    uint64_t rows = 0;
    for (size_t i = 0; i < faults->count; i++) {
        const struct sdf_fault *fault = &faults->list[i];
        if (fault->cause == SDF_CAUSE_UNKNOWN && fault->expected) {
            kinds += i == 0 || by_kind(fault - 1, fault) != 0;
            rows++;
        }
    }
    return kinds >= LEAST_KINDS &&
           rows >= faults->session->summary.compared_with_dwarf / ONE_ROW_IN;
}

void sdf_faults_report(struct sdf_faults *faults, struct sdf_sources *sources)
{
    struct sdf_fault *list = faults->list;
    if (faults->count == 0)
        return;
    qsort(list, faults->count, sizeof *list, by_kind_and_address);
    if (is_of_other_build(faults)) {
        /* The other patterns then fit only by chance. */
        for (size_t i = 0; i < faults->count; i++) {
            list[i].cause =
                list[i].rule == SDF_DWARF_TAIL ? SDF_CAUSE_UNKNOWN : SDF_CAUSE_OTHER_BUILD;
            list[i].likeness = 0;
        }
        qsort(list, faults->count, sizeof *list, by_kind_and_address);
    }
    uint64_t groups[SDF_CAUSE_COUNT] = {0};
    for (size_t i = 0; i < faults->count;) {
        enum sdf_cause cause = list[i].cause;
        if (cause != SDF_CAUSE_UNKNOWN && !groups[cause])
            groups[cause] = report_new_group(faults->session);
        struct sdf_summary summary = {.first = &list[i], .group = groups[cause]};
        for (; i < faults->count && by_kind(summary.first, &list[i]) == 0; i++) {
            summary.rows++;
            summary.bytes += list[i].bytes;
        }
        sdf_report_summary(faults->session, &summary, sources);
    }
}

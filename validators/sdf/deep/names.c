/* SDF's symbol against the functions that cover a stretch, and its locations where none does. */
#include "sdf/deep/sweep.h"

static bool is_name(struct dbgcheck_text symbol, const char *name)
{
    return name && symbol.data && strncmp(name, (const char *)symbol.data, symbol.size) == 0 &&
           name[symbol.size] == '\0';
}

static bool is_name_of(const struct sdf_sweep *sweep, struct dbgcheck_text symbol,
                       const struct sdf_fact *fact)
{
    enum {
        BYTES_PER_WORK = 256
    };
    return !sdf_truth_spend(sweep->truth, 1 + symbol.size / BYTES_PER_WORK) || fact->is_unsure ||
           is_name(symbol, fact->names[0]) || is_name(symbol, fact->names[1]);
}

/* The deepest function or symbol of that name at the address, or NULL. */
static const struct sdf_fact *find_named(const struct sdf_sweep *sweep, struct dbgcheck_text symbol,
                                         uint64_t address)
{
    const struct sdf_fact *found = NULL;
    FOR_EACH_OPEN_FACT (sweep) {
        const struct sdf_fact *fact = open->fact;
        if (sdf_fact_is(fact, SDF_FACT_NAMES, address) && (!found || fact->depth > found->depth) &&
            is_name_of(sweep, symbol, fact))
            found = fact;
    }
    return found;
}

static bool is_named_at_row_start(const struct sdf_sweep *sweep, struct dbgcheck_text symbol)
{
    FOR_EACH_OPEN_FACT (sweep) {
        if (sdf_fact_is(open->fact, SDF_FACT_ROWS, sweep->stretch.start) &&
            sdf_truth_spend(sweep->truth, sweep->window_count) &&
            find_named(sweep, symbol, open->fact->range.start))
            return true;
    }
    return false;
}

/* The innermost DWARF function of the stretch that has a name. */
static const struct sdf_fact *find_innermost(const struct sdf_sweep *sweep)
{
    const struct sdf_fact *found = NULL;
    FOR_EACH_OPEN_FACT (sweep) {
        const struct sdf_fact *fact = open->fact;
        if (sdf_fact_is(fact, SDF_FACT_DWARF_NAMES, sweep->stretch.start) &&
            (fact->names[0] || fact->names[1]) && (!found || fact->depth > found->depth))
            found = fact;
    }
    return found;
}

static enum sdf_cause cause_of_symbol(const struct sdf_sweep *sweep, struct dbgcheck_text symbol)
{
    const struct sdf_fact *rows = sdf_fact_at(sweep, SDF_FACT_ROWS, sweep->stretch.start);
    uint64_t start = rows ? rows->range.start : sweep->stretch.start;
    if (is_name(symbol, "NO_NAME"))
        return SDF_CAUSE_ONE_LINK;
    if (start > 0 && find_named(sweep, symbol, start - 1))
        return SDF_CAUSE_INCLUSIVE_END;
    return sdf_is_under_discarded(sweep) ? SDF_CAUSE_DISCARDED : SDF_CAUSE_UNKNOWN;
}

static void judge_symbol(const struct sdf_sweep *sweep, struct dbgcheck_text symbol)
{
    const struct sdf_fact *innermost = find_innermost(sweep);
    if (!innermost || !symbol.data)
        return;
    const struct sdf_fact *named = find_named(sweep, symbol, sweep->stretch.start);
    if (!named && !is_named_at_row_start(sweep, symbol))
        sdf_note_fault(sweep, (struct sdf_fault){.rule = SDF_DWARF_SYMBOL,
                                                 .cause = cause_of_symbol(sweep, symbol),
                                                 .fact = innermost});
    else if (innermost->kind == SDF_FACT_INLINED && (!named || named->depth < innermost->depth))
        sdf_note_fault(sweep, (struct sdf_fault){.rule = SDF_DWARF_INLINE,
                                                 .cause = named && innermost->is_one_of_many &&
                                                                  sweep->model->is_from_builder
                                                              ? SDF_CAUSE_RANGE_BASE
                                                              : SDF_CAUSE_UNKNOWN,
                                                 .fact = innermost});
}

/* A row starts where nothing is known. It may close what came before, but must say nothing new. */
static void judge_gap(const struct sdf_sweep *sweep, struct dbgcheck_text symbol)
{
    uint64_t at = sweep->stretch.start;
    const uint64_t *registers = sweep->row.registers;
    bool has_new_symbol =
        symbol.data &&
        !text_equal(symbol, sdf_string_at(sweep->model, sweep->before[SDF_SYMBOL])) &&
        !find_named(sweep, symbol, at - 1);
    bool has_moved =
        registers[SDF_FILE] != sweep->before[SDF_FILE] ||
        registers[SDF_LINE] != sweep->before[SDF_LINE] ||
        (registers[SDF_COLUMN] != 0 && registers[SDF_COLUMN] != sweep->before[SDF_COLUMN]);
    bool is_at_end =
        sdf_fact_at(sweep, SDF_FACT_END, at) || sdf_fact_at(sweep, SDF_FACT_DWARF, at - 1);
    if (has_new_symbol || (has_moved && !is_at_end))
        sdf_note_fault(sweep,
                       (struct sdf_fault){
                           .rule = SDF_DWARF_GAP,
                           .cause = is_at_end && is_name(symbol, "UNKNOWN") ? SDF_CAUSE_END_UNKNOWN
                                    : sdf_is_under_discarded(sweep)         ? SDF_CAUSE_DISCARDED
                                                                            : SDF_CAUSE_UNKNOWN,
                       });
}

void sdf_judge_names(const struct sdf_sweep *sweep)
{
    if (sdf_is_past_last_row(sweep))
        return;
    uint64_t at = sweep->stretch.start;
    struct dbgcheck_text symbol = sdf_string_at(sweep->model, sweep->row.registers[SDF_SYMBOL]);
    judge_symbol(sweep, symbol);
    if (sweep->row.registers[SDF_LINE] == 0 || sdf_fact_at(sweep, SDF_FACT_DWARF, at))
        return;
    const struct sdf_fact *foreign = sdf_fact_at(sweep, SDF_FACT_SYMBOL, at);
    bool starts_here = at == sweep->row.registers[SDF_ADDRESS];
    const struct sdf_ranges *code = &sweep->truth->code;
    if (starts_here && !sdf_ranges_find(code, at) && !sdf_ranges_find(code, at - 1))
        sdf_note_fault(sweep, (struct sdf_fault){.rule = SDF_CODE_OUTSIDE,
                                                 .cause = sdf_is_under_discarded(sweep)
                                                              ? SDF_CAUSE_DISCARDED
                                                              : SDF_CAUSE_UNKNOWN});
    else if (foreign && !find_named(sweep, symbol, at))
        sdf_note_fault(sweep, (struct sdf_fault){.rule = SDF_CODE_FOREIGN,
                                                 .cause = SDF_CAUSE_NEVER_UNSETS,
                                                 .fact = foreign});
    else if (starts_here && !foreign)
        judge_gap(sweep, symbol);
}

/* SDF's file, line and column against the DWARF rows that cover a stretch. */
#include "sdf/deep/paths.h"
#include "sdf/deep/sweep.h"

/* From the best to the worst. Where several DWARF rows may count, the best verdict does. */
enum verdict {
    AGREES,
    MIXED,
    OTHER_COLUMN,
    OTHER_LINE,
    OTHER_FILE,
    MISSING,
    NO_ROW,
};

static struct sdf_path path_of(const struct sdf_model *model, uint64_t file)
{
    struct dbgcheck_location location = {0};
    uint64_t registers[SDF_REGISTER_COUNT] = {[SDF_FILE] = file, [SDF_SYMBOL] = SDF_UNSET};
    sdf_set_location(model, registers, &location);
    return (struct sdf_path){location.directory, location.file};
}

static bool match_paths(const struct sdf_sweep *sweep, struct sdf_path a, struct sdf_path b)
{
    uint64_t work = (uint64_t)a.directory.size + a.name.size + b.directory.size + b.name.size;
    return sdf_truth_spend(sweep->truth, work / SDF_WORD) && sdf_paths_match(a, b);
}

static bool has_file(struct sdf_sweep *sweep, const struct sdf_fact *fact,
                     const struct sdf_dwarf_row *row)
{
    uint64_t file = sweep->row.registers[SDF_FILE];
    if (!row->path)
        return false;
    __typeof__(sweep->paths[0]) *known =
        &sweep->paths[((uintptr_t)row->path ^ file) % SDF_REMEMBERED_PATHS];
    if (known->path != row->path || known->directory != fact->rows.directory ||
        known->file != file) {
        known->path = row->path;
        known->directory = fact->rows.directory;
        known->file = file;
        known->matches =
            sweep->truth->budget > 0 && match_paths(sweep, path_of(sweep->model, file),
                                                    sdf_dwarf_path(known->directory, row->path));
    }
    return known->matches;
}

static bool has_position(const struct sdf_sweep *sweep, uint64_t line, uint64_t column)
{
    const uint64_t *registers = sweep->row.registers;
    return registers[SDF_LINE] == line &&
           (registers[SDF_COLUMN] == 0 || registers[SDF_COLUMN] == column);
}

static bool is_one_of(struct sdf_sweep *sweep, const struct sdf_fact *fact)
{
    for (uint32_t i = 0; i < fact->rows.count && sdf_truth_spend(sweep->truth, 1); i++) {
        const struct sdf_dwarf_row *row = &sweep->truth->rows[fact->rows.first + i];
        if (has_position(sweep, row->line, row->column) && has_file(sweep, fact, row))
            return true;
    }
    return false;
}

/* Where DWARF has no line or column, keeping a whole location is a convention. */
static bool is_whole_location(struct sdf_sweep *sweep, const struct sdf_open_fact *open)
{
    uint64_t file = sweep->row.registers[SDF_FILE];
    uint64_t file_before = open->before[SDF_FILE];
    return (has_position(sweep, open->before[SDF_LINE], open->before[SDF_COLUMN]) &&
            (file == file_before || match_paths(sweep, path_of(sweep->model, file),
                                                path_of(sweep->model, file_before)))) ||
           is_one_of(sweep, open->fact);
}

static enum verdict judge_row(struct sdf_sweep *sweep, const struct sdf_open_fact *open,
                              const struct sdf_dwarf_row *row)
{
    uint64_t line = sweep->row.registers[SDF_LINE];
    uint64_t column = sweep->row.registers[SDF_COLUMN];
    bool has_other_column = column != 0 && row->column != 0 && column != row->column;
    if (row->line == 0) {
        if (sdf_is_past_last_row(sweep) || (line != 0 && is_whole_location(sweep, open)))
            return AGREES;
        return has_other_column ? OTHER_COLUMN : line != 0 ? MIXED : AGREES;
    }
    if (line == 0 || sweep->row.registers[SDF_FILE] == SDF_UNSET)
        return MISSING;
    enum verdict verdict = !has_file(sweep, open->fact, row) ? OTHER_FILE
                           : line != row->line               ? OTHER_LINE
                           : has_other_column                ? OTHER_COLUMN
                                                             : AGREES;
    if (sdf_is_past_last_row(sweep))
        return verdict == AGREES ? AGREES : MISSING;
    bool invents_column = verdict == AGREES && column != 0 && row->column == 0;
    return invents_column && !is_whole_location(sweep, open) ? MIXED : verdict;
}

static enum sdf_cause find_cause(struct sdf_sweep *sweep, enum verdict verdict,
                                 const struct sdf_fact *fact)
{
    if (verdict == MIXED)
        return SDF_CAUSE_SKIPS_ZERO;
    if (verdict == MISSING && sweep->model->program.size == 0)
        return sweep->truth->is_compressed ? SDF_CAUSE_COMPRESSED : SDF_CAUSE_UNKNOWN;
    if (verdict == MISSING && sdf_is_past_last_row(sweep))
        return SDF_CAUSE_ENDS_EARLY;
    FOR_EACH_OPEN_FACT (sweep) {
        /* An end row without a column leaves SDF's as it was. */
        for (uint32_t i = 0; sdf_fact_is(open->fact, SDF_FACT_END, fact->range.start) &&
                             i < open->fact->rows.count && sdf_truth_spend(sweep->truth, 1);
             i++) {
            const struct sdf_dwarf_row *end = &sweep->truth->rows[open->fact->rows.first + i];
            if (end->line == sweep->row.registers[SDF_LINE] && has_file(sweep, open->fact, end))
                return SDF_CAUSE_END_ROW;
        }
    }
    return sdf_is_under_discarded(sweep) ? SDF_CAUSE_DISCARDED : SDF_CAUSE_UNKNOWN;
}

void sdf_judge_place(struct sdf_sweep *sweep)
{
    static const enum sdf_rule rules[] = {
        [MIXED] = SDF_DWARF_MIXED,     [OTHER_COLUMN] = SDF_DWARF_COLUMN,
        [OTHER_LINE] = SDF_DWARF_LINE, [OTHER_FILE] = SDF_DWARF_FILE,
        [MISSING] = SDF_DWARF_MISSING,
    };
    enum verdict best = NO_ROW;
    struct sdf_fault fault = {0};
    FOR_EACH_OPEN_FACT (sweep) {
        const struct sdf_fact *fact = open->fact;
        if (!sdf_fact_is(fact, SDF_FACT_ROWS, sweep->stretch.start))
            continue;
        if (fact->is_unsure)
            best = AGREES;
        uint32_t first = fact->is_one_of_many ? 0 : fact->rows.count - 1;
        for (uint32_t i = fact->rows.count;
             best != AGREES && i-- > first && sdf_truth_spend(sweep->truth, 1);) {
            const struct sdf_dwarf_row *row = &sweep->truth->rows[fact->rows.first + i];
            enum verdict verdict = judge_row(sweep, open, row);
            if (verdict < best) {
                best = verdict;
                fault.fact = fact;
                fault.expected = row;
            }
        }
    }
    if (best == NO_ROW)
        return;
    if (best == AGREES || sdf_fact_at(sweep, SDF_FACT_TANGLE, sweep->stretch.start) ||
        sdf_fact_at(sweep, SDF_FACT_TANGLE, fault.fact->range.start)) {
        if (sdf_is_past_last_row(sweep))
            sdf_note_fault(sweep, (struct sdf_fault){.rule = SDF_DWARF_TAIL});
        return;
    }
    fault.rule = rules[best];
    fault.cause = find_cause(sweep, best, fault.fact);
    sdf_note_fault(sweep, fault);
}

/* A unit's line table. libdw sorts it by address, so which sequence a row is of is lost. */
#include "sdf/deep/libdw.h"

#ifdef HAVE_LIBDW

struct table {
    struct sdf_unit *unit;
    Dwarf_Lines *lines;
    size_t count;
    const char *directory;
};

static uint64_t address_at(const struct table *table, size_t index)
{
    const struct sdf_libdw *libdw = table->unit->libdw;
    Dwarf_Addr address = 0;
    libdw->dwarf_lineaddr(libdw->dwarf_onesrcline(table->lines, index), &address);
    return address;
}

static bool add_row(const struct sdf_unit *unit, Dwarf_Line *line)
{
    struct sdf_truth *truth = unit->truth;
    int number = 0;
    int column = 0;
    unit->libdw->dwarf_lineno(line, &number);
    unit->libdw->dwarf_linecol(line, &column);
    const char *path = unit->libdw->dwarf_linesrc(line, NULL, NULL);
    if (!path && number != 0)
        return sdf_unit_fail(unit, "file names");
    if (truth->row_count == UINT32_MAX)
        return sdf_truth_fail(truth, phrase_format("its DWARF has too many rows"));
    struct sdf_dwarf_row *rows = memory_grow(truth->session, truth->rows, truth->row_count,
                                             &truth->row_capacity, sizeof *rows);
    if (!rows)
        return false;
    truth->rows = rows;
    rows[truth->row_count++] = (struct sdf_dwarf_row){path, (uint32_t)number, (uint32_t)column};
    return true;
}

/* Gives fact those of the rows from first to end that are, or are not, end rows. */
static bool add_rows(const struct table *table, size_t first, size_t end, bool end_rows,
                     struct sdf_fact *fact)
{
    const struct sdf_unit *unit = table->unit;
    fact->rows.directory = table->directory;
    fact->rows.first = (uint32_t)unit->truth->row_count;
    for (size_t i = first; i < end; i++) {
        Dwarf_Line *line = unit->libdw->dwarf_onesrcline(table->lines, i);
        bool is_end = false;
        unit->libdw->dwarf_lineendsequence(line, &is_end);
        if (is_end == end_rows && !add_row(unit, line))
            return false;
    }
    fact->rows.count = (uint32_t)unit->truth->row_count - fact->rows.first;
    return true;
}

/* libdw calls a unit's last row an end row, whatever it is. So a row that gcc puts at the very end,
 * after a tail call, looks like a second end row with the same location. */
static bool may_be_one_end(const struct table *table, size_t end, const struct sdf_fact *ends)
{
    const struct sdf_dwarf_row *rows = &table->unit->truth->rows[ends->rows.first];
    return end == table->count && ends->rows.count == 2 && rows[0].path == rows[1].path &&
           rows[0].line == rows[1].line && rows[0].column == rows[1].column;
}

/* The rows from first to end are at the start of range, and the next is at its end. */
static bool read_address(const struct table *table, size_t first, size_t end,
                         struct sdf_range range)
{
    struct sdf_unit *unit = table->unit;
    struct sdf_fact ends = {.range = sdf_range_of(range.start, 1), .kind = SDF_FACT_END};
    struct sdf_fact rows = {.range = range, .kind = SDF_FACT_ROWS};
    if (!add_rows(table, first, end, false, &rows) ||
        (rows.rows.count < end - first && !add_rows(table, first, end, true, &ends)))
        return false;
    if (ends.rows.count > 1 && may_be_one_end(table, end, &ends))
        unit->doubtful_end = range.start;
    else if (ends.rows.count > 1 &&
             !sdf_ranges_add(unit->truth->session, &unit->folded, ends.range))
        return false;
    /* gcc puts rows at the very end of a sequence, and they must not cover the gap after it. */
    const struct sdf_range *code = sdf_ranges_find(&unit->code, range.start);
    bool covers = code && rows.rows.count > 0 && range.start < range.end;
    if ((ends.rows.count > 0 || !covers) && !sdf_truth_add(unit->truth, &ends))
        return false;
    if (!covers)
        return true;
    rows.range.end = range.end < code->end ? range.end : code->end;
    rows.is_one_of_many = ends.rows.count > 0;
    rows.is_unsure = sdf_ranges_find(&unit->discarded, range.start);
    return sdf_truth_add(unit->truth, &rows);
}

bool sdf_unit_read_rows(struct sdf_unit *unit)
{
    const struct sdf_libdw *libdw = unit->libdw;
    Dwarf_Attribute attribute;
    if (!libdw->dwarf_attr(&unit->die, DW_AT_stmt_list, &attribute))
        return true;
    struct table table = {
        .unit = unit,
        .directory =
            libdw->dwarf_formstring(libdw->dwarf_attr(&unit->die, DW_AT_comp_dir, &attribute)),
    };
    if (libdw->dwarf_getsrclines(&unit->die, &table.lines, &table.count) != 0)
        return sdf_unit_fail(unit, "line table");
    for (size_t first = 0, end = 0; first < table.count; first = end) {
        struct sdf_range range = sdf_range_of(address_at(&table, first), 0);
        while (range.end == range.start && ++end < table.count)
            range.end = address_at(&table, end);
        if (!sdf_truth_spend(unit->truth, (uint64_t)(end - first) * SDF_WORK_PER_ITEM) ||
            !read_address(&table, first, end, range))
            return false;
    }
    sdf_ranges_merge(&unit->folded);
    return true;
}

#endif

/* A unit's functions: the subprograms, and the calls that were inlined into them. */
#include "sdf/deep/libdw.h"

#ifdef HAVE_LIBDW

enum {
    /* libdw may read through an entry's children to find its sibling, once for each level. */
    DEEPEST = 1000
};

bool sdf_unit_fail(const struct sdf_unit *unit, const char *what)
{
    const char *reason = unit->libdw->dwarf_errmsg(-1);
    return sdf_truth_fail(unit->truth, phrase_format("libdw cannot read its DWARF %s (%s)", what,
                                                     reason ? reason : "no reason given"));
}

bool sdf_unit_read_ranges(struct sdf_unit *unit, Dwarf_Die *die)
{
    Dwarf_Addr base;
    Dwarf_Addr start;
    Dwarf_Addr end;
    ptrdiff_t next = 0;
    unit->scratch.count = 0;
    while ((next = unit->libdw->dwarf_ranges(die, next, &base, &start, &end)) > 0) {
        if (!sdf_truth_spend(unit->truth, SDF_WORK_PER_ITEM) ||
            (start < end &&
             !sdf_ranges_add(unit->truth->session, &unit->scratch, (struct sdf_range){start, end})))
            return false;
    }
    return next == 0 || sdf_unit_fail(unit, "ranges");
}

/* Returns false if the entry has the attribute, or may have, and it cannot be read. */
static bool read_name(const struct sdf_libdw *libdw, Dwarf_Die *die, unsigned id, const char **name)
{
    Dwarf_Attribute attribute;
    libdw->dwarf_errno(); /* Clears it. */
    if (!libdw->dwarf_attr_integrate(die, id, &attribute))
        return libdw->dwarf_errno() == 0;
    *name = libdw->dwarf_formstring(&attribute);
    return *name;
}

static bool read_names(const struct sdf_unit *unit, Dwarf_Die *die, struct sdf_fact *function)
{
    const char **names = function->names;
    function->is_unsure =
        !read_name(unit->libdw, die, DW_AT_name, &names[0]) ||
        !read_name(unit->libdw, die, DW_AT_linkage_name, &names[1]) ||
        (!names[1] && !read_name(unit->libdw, die, DW_AT_MIPS_linkage_name, &names[1]));
    return !function->is_unsure || unit->truth->has_external_names ||
           sdf_truth_fail(unit->truth,
                          phrase_format("libdw cannot read a function's name in its DWARF"));
}

static bool add_discarded(struct sdf_unit *unit, struct sdf_range range)
{
    if (range.start == 0 && range.end > unit->truth->discarded_end)
        unit->truth->discarded_end = range.end;
    return sdf_ranges_add(unit->truth->session, &unit->discarded,
                          (struct sdf_range){range.start, sdf_range_of(range.end, 1).end});
}

/* Sets *is_live unless the function is discarded, or is an inlined call without code. */
static bool read_function(struct sdf_unit *unit, size_t depth, enum sdf_fact_kind kind,
                          bool *is_live)
{
    Dwarf_Die *die = &unit->path[depth];
    const struct sdf_ranges *ranges = &unit->scratch;
    if (!sdf_unit_read_ranges(unit, die))
        return false;
    *is_live = ranges->count == 0;
    struct sdf_fact function = {
        .kind = kind, .depth = (uint16_t)depth, .is_one_of_many = ranges->count > 1};
    if (ranges->count > 0 && !read_names(unit, die, &function))
        return false;
    for (size_t i = 0; i < ranges->count; i++) {
        function.range = ranges->list[i];
        if (sdf_ranges_find(&unit->truth->code, function.range.start)) {
            *is_live = true;
            unit->functions_at_0 += kind == SDF_FACT_FUNCTION && function.range.start == 0;
            if (!sdf_truth_add(unit->truth, &function))
                return false;
        } else if (kind == SDF_FACT_FUNCTION && !add_discarded(unit, function.range)) {
            return false;
        }
    }
    return true;
}

/* Sets *descends if there may be live functions among the entry's children. */
static bool read_entry(struct sdf_unit *unit, size_t depth, bool *descends)
{
    *descends = true;
    switch (unit->libdw->dwarf_tag(&unit->path[depth])) {
    case 0:
        return sdf_unit_fail(unit, "entries");
    case DW_TAG_subprogram:
        return read_function(unit, depth, SDF_FACT_FUNCTION, descends);
    case DW_TAG_inlined_subroutine:
        return read_function(unit, depth, SDF_FACT_INLINED, descends);
    default:
        return true;
    }
}

bool sdf_unit_read_functions(struct sdf_unit *unit)
{
    const struct sdf_libdw *libdw = unit->libdw;
    if (!unit->path &&
        !(unit->path = memory_new(unit->truth->session, DEEPEST + 1, sizeof *unit->path)))
        return false;
    Dwarf_Die *path = unit->path;
    path[0] = unit->die;
    size_t depth = 0;
    for (bool descends = true;;) {
        int status = descends ? libdw->dwarf_child(&path[depth], &path[depth + 1]) : 1;
        depth += status == 0;
        while (status > 0 && depth > 0) {
            status = libdw->dwarf_siblingof(&path[depth], &path[depth]);
            depth -= status > 0;
        }
        if (status < 0)
            return sdf_unit_fail(unit, "entries");
        if (depth == 0)
            break;
        if (depth == DEEPEST)
            return sdf_truth_fail(unit->truth,
                                  phrase_format("its DWARF entries nest %d deep", DEEPEST));
        if (!sdf_truth_spend(unit->truth, SDF_WORK_PER_ITEM) || !read_entry(unit, depth, &descends))
            return false;
    }
    sdf_ranges_merge(&unit->discarded);
    return true;
}

#endif

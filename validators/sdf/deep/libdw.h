/* elfutils' libdw, whose functions the caller hands over by name, and the reading of one unit. */
#ifndef SDF_LIBDW_H
#define SDF_LIBDW_H

#include "sdf/deep/truth.h"

#ifdef HAVE_LIBDW

#include <dwarf.h>
#include <elfutils/libdw.h>

/* clang-format off */
#define FOR_EACH_LIBDW_FUNCTION(X) \
    X(elf_version) X(elf_memory) X(elf_end) X(elf_getscn) X(elf_getdata) \
    X(dwarf_begin_elf) X(dwarf_end) X(dwarf_errmsg) \
    X(dwarf_get_units) X(dwarf_child) X(dwarf_siblingof) X(dwarf_tag) X(dwarf_ranges) \
    X(dwarf_errno) X(dwarf_attr) X(dwarf_attr_integrate) X(dwarf_formstring) X(dwarf_getsrclines) \
    X(dwarf_onesrcline) X(dwarf_lineaddr) X(dwarf_lineno) X(dwarf_linecol) X(dwarf_linesrc) \
    X(dwarf_lineendsequence)
/* clang-format on */

#define LIBDW_MEMBER(name) __typeof__(name) *(name);

struct sdf_libdw {
    FOR_EACH_LIBDW_FUNCTION(LIBDW_MEMBER)
    Elf *elf;
    Dwarf *dwarf;
};

enum {
    /* Of the budget, for a row, a range or an entry: at most a few for each byte of DWARF. */
    SDF_WORK_PER_ITEM = 64
};

struct sdf_unit {
    struct sdf_truth *truth;
    const struct sdf_libdw *libdw;
    Dwarf_Die die;
    struct sdf_ranges code;      /* Its own ranges that start in code. */
    struct sdf_ranges discarded; /* Those of its discarded functions, with their ends. */
    struct sdf_ranges folded;    /* The addresses at which several of its sequences end. */
    uint64_t doubtful_end;       /* One at which they may, or 0. */

    /* Kept from unit to unit. */
    struct sdf_ranges scratch;
    size_t functions_at_0;
    Dwarf_Die *path; /* From the unit to the entry that is being read. */
};

/* ---- unit_functions.c ---- */

/* Makes libdw's last error the problem, and returns false. */
bool sdf_unit_fail(const struct sdf_unit *unit, const char *what);
/* Puts an entry's ranges that are not empty in unit->scratch. */
bool sdf_unit_read_ranges(struct sdf_unit *unit, Dwarf_Die *die);
bool sdf_unit_read_functions(struct sdf_unit *unit);

/* ---- unit_rows.c ---- */

/* Needs the unit's code and discarded functions, and finds where it is folded. */
bool sdf_unit_read_rows(struct sdf_unit *unit);

#endif
#endif

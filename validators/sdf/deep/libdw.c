#include "sdf/deep/libdw.h"

#ifdef HAVE_LIBDW

static bool find_functions(const struct dbgcheck_options *options, struct sdf_libdw *libdw)
{
    static const struct {
        const char *name;
        size_t offset;
    } members[] = {
#define LIBDW_PLACE(name) {#name, offsetof(struct sdf_libdw, name)},
        FOR_EACH_LIBDW_FUNCTION(LIBDW_PLACE)};
    for (size_t i = 0; i < COUNT_OF(members); i++) {
        dbgcheck_function found = options->find_libdw(options->deep_context, members[i].name);
        if (!found)
            return false;
        memcpy((char *)libdw + members[i].offset, &found, sizeof found);
    }
    return true;
}

/* A unit that states no ranges may have rows anywhere in the code. */
static bool read_code(struct sdf_unit *unit)
{
    struct sdf_truth *truth = unit->truth;
    if (!sdf_unit_read_ranges(unit, &unit->die))
        return false;
    const struct sdf_ranges *stated = unit->scratch.count ? &unit->scratch : &truth->code;
    for (size_t i = 0; i < stated->count; i++) {
        if (sdf_ranges_find(&truth->code, stated->list[i].start) &&
            !sdf_ranges_add(truth->session, &unit->code, stated->list[i]))
            return false;
    }
    sdf_ranges_merge(&unit->code);
    return sdf_truth_spend(truth, stated->count);
}

static bool add_tangle(struct sdf_truth *truth, struct sdf_range range)
{
    return sdf_truth_add(truth, &(struct sdf_fact){.range = range, .kind = SDF_FACT_TANGLE});
}

/* Folding takes a second function, which ends at the same address or has been discarded. */
static bool is_doubtful_end_folded(const struct sdf_unit *unit, size_t first, size_t end)
{
    size_t functions = 0;
    for (size_t i = first; i < end; i++) {
        const struct sdf_fact *fact = &unit->truth->facts[i];
        functions += fact->kind == SDF_FACT_FUNCTION &&
                     (fact->range.end == unit->doubtful_end || fact->range.start == 0);
    }
    return functions > 1 || unit->discarded.count > 0;
}

static bool read_unit(struct sdf_unit *unit)
{
    struct sdf_truth *truth = unit->truth;
    unit->code.count = unit->discarded.count = unit->folded.count = 0;
    unit->doubtful_end = 0;
    size_t first_function = truth->fact_count;
    if (!read_code(unit) || !sdf_unit_read_functions(unit))
        return false;
    size_t functions_end = truth->fact_count;
    if (!sdf_unit_read_rows(unit))
        return false;
    bool is_end_folded = is_doubtful_end_folded(unit, first_function, functions_end);
    for (size_t i = first_function; i < functions_end; i++) {
        const struct sdf_fact *function = &truth->facts[i];
        if (function->kind == SDF_FACT_FUNCTION &&
            (sdf_ranges_find(&unit->folded, function->range.end) ||
             (is_end_folded && function->range.end == unit->doubtful_end)) &&
            !add_tangle(truth, function->range))
            return false;
    }
    return true;
}

/* Where code starts at 0, discarded functions cannot be told from the live one. */
static bool tangle_address_0(const struct sdf_unit *unit)
{
    struct sdf_truth *truth = unit->truth;
    if (unit->functions_at_0 < 2)
        return true;
    for (size_t i = 0; i < truth->fact_count; i++) {
        const struct sdf_fact *fact = &truth->facts[i];
        if (fact->kind == SDF_FACT_FUNCTION && fact->range.start == 0 &&
            fact->range.end > truth->discarded_end)
            truth->discarded_end = fact->range.end;
    }
    return add_tangle(truth, sdf_range_of(0, sdf_range_of(truth->discarded_end, 1).end));
}

static bool read_units(struct sdf_unit *unit)
{
    const struct sdf_libdw *libdw = unit->libdw;
    Dwarf_CU *handle = NULL;
    size_t count = 0;
    uint8_t type;
    int status;
    /* Asking for a unit's second entry would make libdw look for its .dwo file. */
    while ((status = libdw->dwarf_get_units(libdw->dwarf, handle, &handle, NULL, &type, &unit->die,
                                            NULL)) == 0) {
        count++;
        unit->truth->has_external_names |= type == DW_UT_skeleton;
        if (type == DW_UT_type || type == DW_UT_partial)
            continue;
        int tag =
            type == DW_UT_compile || type == DW_UT_skeleton ? libdw->dwarf_tag(&unit->die) : 0;
        if (tag != DW_TAG_compile_unit && tag != DW_TAG_skeleton_unit)
            return sdf_truth_fail(unit->truth, phrase_format("its DWARF unit %zu is damaged, or of "
                                                             "an unknown kind",
                                                             count));
        if (!read_unit(unit))
            return false;
    }
    if (status < 0)
        return sdf_unit_fail(unit, "units");
    if (count == 0)
        return sdf_truth_fail(unit->truth, phrase_format("libdw finds no unit in its DWARF"));
    return tangle_address_0(unit);
}

/* libdw has unpacked them by now, but does not see to it that the last string ends. */
static bool check_strings(struct sdf_truth *truth)
{
    const struct sdf_libdw *libdw = truth->libdw;
    for (size_t i = 0; i < COUNT_OF(truth->string_sections); i++) {
        if (truth->string_sections[i] == SHN_UNDEF)
            continue;
        const Elf_Data *data =
            libdw->elf_getdata(libdw->elf_getscn(libdw->elf, truth->string_sections[i]), NULL);
        if (!data || (data->d_size > 0 && ((const char *)data->d_buf)[data->d_size - 1] != '\0'))
            return sdf_truth_fail(
                truth,
                phrase_format(
                    "its DWARF strings are damaged, or packed in a way that libdw does not know"));
    }
    return true;
}

bool sdf_truth_read_dwarf(struct sdf_truth *truth, struct dbgcheck_text image)
{
    struct session *session = truth->session;
    struct sdf_libdw *libdw = memory_new(session, 1, sizeof *libdw);
    if (!libdw || !session->options.find_libdw || !find_functions(&session->options, libdw)) {
        session_fail(session, DBGCHECK_NO_LIBDW);
        return false;
    }
    truth->libdw = libdw;
    struct sdf_unit unit = {.truth = truth, .libdw = libdw};
    libdw->elf_version(EV_CURRENT);
    libdw->elf = libdw->elf_memory((char *)image.data, image.size);
    if (!libdw->elf)
        return sdf_truth_fail(truth, phrase_format("libelf cannot open it"));
    libdw->dwarf = libdw->dwarf_begin_elf(libdw->elf, DWARF_C_READ, NULL);
    return libdw->dwarf ? check_strings(truth) && read_units(&unit)
                        : sdf_unit_fail(&unit, "sections");
}

void sdf_truth_close(struct sdf_truth *truth)
{
    if (truth->libdw) {
        truth->libdw->dwarf_end(truth->libdw->dwarf);
        truth->libdw->elf_end(truth->libdw->elf);
    }
}

#else

bool sdf_truth_read_dwarf(struct sdf_truth *truth, struct dbgcheck_text image)
{
    (void)image;
    session_fail(truth->session, DBGCHECK_NO_LIBDW);
    return false;
}

void sdf_truth_close(struct sdf_truth *truth)
{
    (void)truth;
}

#endif

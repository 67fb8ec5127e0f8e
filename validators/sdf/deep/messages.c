/* Puts a disagreement with the ELF file into words. */
#include "sdf/deep/faults.h"
#include "sdf/deep/paths.h"
#include "sdf/deep/sources.h"

enum {
    SHOWN_PATH = 64
};

#define BUILDER_BUG "a known bug of sdf_builder 1f098def"

static const struct {
    const char *pattern;
    const char *in_builder; /* Added if the builder wrote the file. */
} causes[SDF_CAUSE_COUNT] = {
    [SDF_CAUSE_INCLUSIVE_END] = {"the name is that of the function or inlined call that ends just "
                                 "before the row, as if high_pc were part of its range",
                                 BUILDER_BUG},
    [SDF_CAUSE_RANGE_BASE] =
        {"the inlined call is in several pieces, and is lost if range lists are "
         "read from base 0 instead of the unit's",
         BUILDER_BUG},
    [SDF_CAUSE_END_ROW] =
        {"the end of one DWARF sequence was taken for a row, and replaced the first "
         "row of the next",
         BUILDER_BUG},
    [SDF_CAUSE_END_UNKNOWN] =
        {"the end of a DWARF sequence was taken for a row outside any function",
         "a known bug of sdf_builder before ab30ca2f"},
    [SDF_CAUSE_DISCARDED] =
        {"the rows of a function that the linker discarded, and moved to address "
         "0, were kept",
         BUILDER_BUG},
    [SDF_CAUSE_SKIPS_ZERO] =
        {"a line or column of 0 was skipped, but the rest of that row was taken", BUILDER_BUG},
    [SDF_CAUSE_NEVER_UNSETS] = {"the location was not unset where the code with DWARF ends",
                                BUILDER_BUG},
    [SDF_CAUSE_ONE_LINK] =
        {"the name is more than one DW_AT_abstract_origin or DW_AT_specification "
         "away, and was not followed",
         BUILDER_BUG},
    [SDF_CAUSE_COMPRESSED] = {"the DWARF is compressed, and seems not to have been read",
                              BUILDER_BUG},
    [SDF_CAUSE_ENDS_EARLY] = {"the rows end before the code does", NULL},
    [SDF_CAUSE_OTHER_BUILD] = {"so much differs that the data seems made from another build, or to "
                               "have all its addresses moved",
                               NULL},
};

static struct phrase cause_of(const struct sdf_model *model, const struct sdf_summary *summary)
{
    enum {
        LEAST_SHIFTED = 3
    };
    const struct sdf_fault *fault = summary->first;
    const char *in_builder = model->is_from_builder ? causes[fault->cause].in_builder : NULL;
    if (fault->cause != SDF_CAUSE_UNKNOWN)
        return phrase_format("%s%s%s", causes[fault->cause].pattern, in_builder ? "; " : "",
                             in_builder ? in_builder : "");
    if (summary->rows >= LEAST_SHIFTED &&
        (fault->rule == SDF_DWARF_LINE || fault->rule == SDF_DWARF_COLUMN))
        return phrase_format("all these rows are off by %+" PRId64
                             ", as after one wrong step or a wrong start",
                             sign_extend(fault->likeness, SDF_WORD));
    return (struct phrase){""};
}

/* Baselines know a finding by its quoted names. Which row shows a cause first changes from build to
 * build, so there the names are only an example. */
static struct phrase show_name(const struct sdf_fault *fault, struct dbgcheck_text name)
{
    return fault->cause ? source_excerpt(name) : phrase_quote(name);
}

static struct phrase show_function(const struct sdf_fault *fault)
{
    const char *name = fault->fact->names[0] ? fault->fact->names[0] : fault->fact->names[1];
    return show_name(fault, text_of(name, strlen(name)));
}

/* The end of a path tells more than its start. */
static struct phrase show_path(const struct sdf_fault *fault, struct sdf_path path)
{
    char joined[SHOWN_PATH];
    size_t room = fault->cause ? SHOWN_PATH / 2 : SHOWN_PATH;
    struct dbgcheck_text parts[] = {path.directory, text_of("/", path.directory.size > 0),
                                    path.name};
    size_t start = room;
    bool is_cut = false;
    for (size_t i = COUNT_OF(parts); i-- > 0;) {
        size_t size = min_size(parts[i].size, start);
        is_cut |= size < parts[i].size;
        start -= size;
        if (size > 0)
            memcpy(joined + start, parts[i].data + parts[i].size - size, size);
    }
    if (is_cut)
        memset(joined, '.', strlen("..."));
    return show_name(fault, text_of(joined + start, room - start));
}

static struct phrase show_place(const struct sdf_fault *fault, struct sdf_path path, uint64_t line,
                                uint64_t column)
{
    if (line == 0)
        return phrase_format("no line");
    return phrase_format("line %" PRIu64 "%s of %s", line,
                         column ? phrase_format(", column %" PRIu64, column).text : "",
                         path.name.data ? show_path(fault, path).text : "no file");
}

static struct phrase show_found(const struct sdf_fault *fault,
                                const struct dbgcheck_location *found)
{
    return show_place(fault, (struct sdf_path){found->directory, found->file}, found->line,
                      found->column);
}

static struct phrase show_expected(const struct sdf_fault *fault)
{
    const struct sdf_dwarf_row *row = fault->expected;
    return show_place(fault,
                      sdf_dwarf_path(fault->fact->rows.directory, row->path ? row->path : ""),
                      row->line, row->column);
}

/* The two halves of a message, and the register whose instruction is blamed. */
struct wording {
    struct phrase found;
    struct phrase expected;
    enum sdf_register blamed;
};

static struct wording word(const struct sdf_fault *fault, const struct dbgcheck_location *found)
{
    static const enum sdf_register blamed[SDF_RULE_COUNT] = {
        [SDF_DWARF_FILE] = SDF_FILE,     [SDF_DWARF_LINE] = SDF_LINE,
        [SDF_DWARF_COLUMN] = SDF_COLUMN, [SDF_DWARF_SYMBOL] = SDF_SYMBOL,
        [SDF_DWARF_INLINE] = SDF_SYMBOL,
    };
    struct wording wording = {.blamed = blamed[fault->rule]};
    if (fault->row.end == 0 && fault->row.is_final)
        wording.found = phrase_format("no location, as there are no rows");
    else if (fault->address > fault->row.last)
        wording.found =
            phrase_format("no location, as the last row is at 0x%" PRIx64, fault->row.last);
    else if (wording.blamed == SDF_SYMBOL)
        wording.found = phrase_format("the symbol %s", show_name(fault, found->symbol).text);
    else
        wording.found = show_found(fault, found);
    switch (fault->rule) {
    case SDF_DWARF_MIXED:
        wording.expected = phrase_format("DWARF has no %s there, and no such row",
                                         fault->expected->line ? "column" : "line");
        break;
    case SDF_DWARF_SYMBOL:
        wording.expected = phrase_format("DWARF has %s", show_function(fault).text);
        break;
    case SDF_DWARF_INLINE:
        wording.expected = phrase_format("the code is inlined from %s", show_function(fault).text);
        break;
    case SDF_DWARF_GAP:
        if (found->symbol.data)
            wording.found =
                phrase_format("%s in %s", wording.found.text, show_name(fault, found->symbol).text);
        wording.expected = phrase_format("no DWARF row, function or symbol covers it");
        break;
    case SDF_DWARF_TAIL:
        wording.expected = phrase_format("DWARF still covers it");
        break;
    case SDF_CODE_FOREIGN:
        wording.expected =
            phrase_format("it is in %s, which has no DWARF", show_function(fault).text);
        break;
    case SDF_CODE_OUTSIDE:
        wording.expected = phrase_format("there is no code there");
        break;
    default:
        wording.expected = phrase_format("DWARF has %s", show_expected(fault).text);
        break;
    }
    return wording;
}

/* These two rules are about where a row starts, and the others about the bytes that it covers. */
static bool counts_rows(enum sdf_rule rule)
{
    return rule == SDF_DWARF_GAP || rule == SDF_CODE_OUTSIDE;
}

static struct phrase show_extent(const struct sdf_summary *summary)
{
    if (counts_rows(summary->first->rule))
        return summary->rows > 1 ? phrase_format(" (%" PRIu64 " rows like it)", summary->rows)
                                 : (struct phrase){""};
    if (summary->rows > 1)
        return phrase_format(" (%" PRIu64 " rows like it, %" PRIu64 " bytes)", summary->rows,
                             summary->bytes);
    return phrase_format(" (%" PRIu64 " byte%s)", summary->bytes, summary->bytes == 1 ? "" : "s");
}

void sdf_report_summary(struct session *session, const struct sdf_summary *summary,
                        struct sdf_sources *sources)
{
    const struct sdf_model *model = session->model;
    const struct sdf_fault *fault = summary->first;
    if (!report_count(session, fault->rule, false))
        return;
    struct dbgcheck_location found = {0};
    sdf_set_location(model, fault->row.registers, &found);
    struct wording wording = word(fault, &found);
    struct blame blame = sdf_blame_row(model, fault->row.start, fault->row.end, wording.blamed);
    struct phrase cause = cause_of(model, summary);
    /* Under these rules, one row can be wrong about any amount of code. */
    bool grows_by_bytes = fault->rule == SDF_DWARF_MISSING || fault->rule == SDF_DWARF_TAIL ||
                          fault->rule == SDF_CODE_FOREIGN;
    struct detail detail = {.cause = cause.text,
                            .extent = grows_by_bytes ? summary->bytes : summary->rows,
                            .group = summary->group};
    struct source *source = found.line && fault->address <= fault->row.last
                                ? sdf_source_of(sources, fault->row.registers[SDF_FILE])
                                : NULL;
    if (source && !source->problem)
        detail.source = source_place(source, found.line, found.column);
    report_write(session, blame.at, blame.where.text, &detail,
                 "address 0x%" PRIx64 " has %s, but %s%s", fault->address, wording.found.text,
                 wording.expected.text, show_extent(summary).text);
}

/* Reads the ELF file's code and symbols, and gets its DWARF ready for libdw. */
#include "sdf/deep/truth.h"
#include "sdf/read/elf_file.h"
#include "sdf/sdf.h"

#include <stdlib.h>

#define SECTION_FIELD(elf, index, member) \
    ELF_FIELD(elf, sdf_elf_entry(&(elf)->sections, index), Shdr, member)

enum {
    WORK_PER_BYTE = 256,
};

struct survey {
    bool has_lines;
    bool has_units;
    bool has_link;
    size_t string_sections[2];
    bool is_compressed;
    uint64_t unpacked; /* What the compressed sections expand to. */
};

static struct cursor section_cursor(const struct sdf_elf *elf, size_t index)
{
    return cursor_window(&elf->file, SECTION_FIELD(elf, index, sh_offset).value,
                         SECTION_FIELD(elf, index, sh_size).value);
}

static uint64_t unpacked_size(const struct sdf_elf *elf, size_t index, bool is_zdebug)
{
    struct cursor cur = section_cursor(elf, index);
    if (!is_zdebug)
        return cur.failed ? 0 : ELF_FIELD(elf, cur.pos, Chdr, ch_size).value;
    cur.big_endian = true;
    struct dbgcheck_text magic = cursor_text(&cur, strlen("ZLIB"));
    return TEXT_STARTS_WITH(magic, "ZLIB") ? cursor_uint(&cur, sizeof(uint64_t)) : 0;
}

static bool is_debug_section(struct dbgcheck_text name, const char *ending)
{
    size_t skipped = TEXT_STARTS_WITH(name, ".debug_")    ? strlen(".debug_")
                     : TEXT_STARTS_WITH(name, ".zdebug_") ? strlen(".zdebug_")
                                                          : 0;
    return skipped > 0 && text_starts_with(text_of(name.data + skipped, name.size - skipped),
                                           ending, strlen(ending) + 1);
}

/* True if libdw takes the section for the name of a supplementary file. */
static bool is_link(struct dbgcheck_text name)
{
    return TEXT_STARTS_WITH(name, ".gnu_debugaltlink") ||
           TEXT_STARTS_WITH(name, ".zgnu_debugaltlink") ||
           TEXT_STARTS_WITH(name, ".gnu.debuglto_.gnu_debugaltlink") ||
           TEXT_STARTS_WITH(name, ".debug_sup");
}

static void survey_section(const struct sdf_elf *elf, size_t index, struct survey *survey)
{
    struct dbgcheck_text name = sdf_elf_section_name(elf, index);
    if (SECTION_FIELD(elf, index, sh_type).value == SHT_NOBITS ||
        SECTION_FIELD(elf, index, sh_size).value == 0)
        return;
    survey->has_lines |= is_debug_section(name, "line");
    survey->has_units |= is_debug_section(name, "info");
    if (is_debug_section(name, "str") && !survey->string_sections[0])
        survey->string_sections[0] = index;
    if (is_debug_section(name, "line_str") && !survey->string_sections[1])
        survey->string_sections[1] = index;
    survey->has_link |= is_link(name);
    bool has_header = SECTION_FIELD(elf, index, sh_flags).value & SHF_COMPRESSED;
    if (has_header || TEXT_STARTS_WITH(name, ".zdebug")) {
        survey->is_compressed = true;
        survey->unpacked =
            sdf_range_of(survey->unpacked, unpacked_size(elf, index, !has_header)).end;
    }
}

static bool read_symbols(struct sdf_truth *truth, const struct sdf_elf *elf, size_t index)
{
    uint64_t link = SECTION_FIELD(elf, index, sh_link).value;
    struct cursor table = section_cursor(elf, index);
    struct cursor names = section_cursor(elf, link < elf->sections.count ? (size_t)link : 0);
    size_t names_size = cursor_left(&names);
    if (table.failed || names_size == 0 || names.file[names.end - 1] != 0)
        return sdf_truth_fail(truth, phrase_format("its symbol table is damaged"));
    /* Bit 0 of a function's address says that it is Thumb code. */
    uint64_t mode_bit = ELF_FIELD(elf, 0, Ehdr, e_machine).value == EM_ARM;
    for (size_t base = table.pos; cursor_skip(&table, ELF_SIZE(elf, Sym)); base = table.pos) {
        uint64_t type = ELF64_ST_TYPE(ELF_FIELD(elf, base, Sym, st_info).value);
        uint64_t name = ELF_FIELD(elf, base, Sym, st_name).value;
        uint64_t size = ELF_FIELD(elf, base, Sym, st_size).value;
        if ((type != STT_FUNC && type != STT_GNU_IFUNC) || size == 0 ||
            ELF_FIELD(elf, base, Sym, st_shndx).value == SHN_UNDEF)
            continue;
        if (name >= names_size)
            return sdf_truth_fail(truth, phrase_format("a symbol's name lies outside its table"));
        struct sdf_fact symbol = {
            .range = sdf_range_of(ELF_FIELD(elf, base, Sym, st_value).value & ~mode_bit, size),
            .kind = SDF_FACT_SYMBOL,
            .names = {(const char *)names.file + names.pos + name},
        };
        if (!sdf_truth_add(truth, &symbol))
            return false;
    }
    return true;
}

static bool read_code_and_symbols(struct sdf_truth *truth, const struct sdf_elf *elf)
{
    const uint64_t code_flags = SHF_ALLOC | SHF_EXECINSTR;
    size_t symbol_table = SHN_UNDEF;
    for (size_t i = 1; i < elf->sections.count; i++) {
        struct sdf_range range = sdf_range_of(SECTION_FIELD(elf, i, sh_addr).value,
                                              SECTION_FIELD(elf, i, sh_size).value);
        if (SECTION_FIELD(elf, i, sh_type).value == SHT_SYMTAB)
            symbol_table = i;
        if ((SECTION_FIELD(elf, i, sh_flags).value & code_flags) == code_flags &&
            range.start < range.end && !sdf_ranges_add(truth->session, &truth->code, range))
            return false;
    }
    sdf_ranges_merge(&truth->code);
    return symbol_table == SHN_UNDEF || read_symbols(truth, elf, symbol_table);
}

/* libelf rewrites the header of a section that it unpacks, and a link must be hidden from libdw, or
 * it opens the other file. So in those two cases they get a copy, in which a link has no name. */
static bool copy_for_libdw(struct sdf_truth *truth, const struct sdf_elf *elf)
{
    if (!truth->is_compressed && !truth->has_external_names)
        return true;
    truth->copy = memory_resize(truth->session, NULL, elf->file.end, 1);
    if (!truth->copy)
        return false;
    memcpy(truth->copy, elf->file.file, elf->file.end);
    for (size_t i = 1; i < elf->sections.count; i++) {
        struct dbgcheck_text name = sdf_elf_section_name(elf, i);
        if (is_link(name))
            truth->copy[name.data - elf->file.file] = '\0';
    }
    return true;
}

/* Facts at one address keep a fixed order, whichever way qsort() works. */
static int by_start(const void *left, const void *right)
{
    const struct sdf_fact *a = left;
    const struct sdf_fact *b = right;
    if (a->range.start != b->range.start)
        return sdf_order(a->range.start, b->range.start);
    if (a->kind != b->kind)
        return sdf_order(a->kind, b->kind);
    return a->kind & (SDF_FACT_ROWS | SDF_FACT_END) ? sdf_order(a->rows.first, b->rows.first)
                                                    : sdf_order(a->depth, b->depth);
}

static bool open_elf(struct sdf_truth *truth, struct sdf_elf *elf, struct dbgcheck_text executable)
{
    if (!sdf_is_elf(executable))
        return sdf_truth_fail(
            truth, phrase_format("it is %s", executable.size ? "not an ELF file" : "empty"));
    if (!sdf_elf_open(elf, executable))
        return sdf_truth_fail(truth, elf->fault);
    return !elf->has_bad_name ||
           sdf_truth_fail(truth, phrase_format("a section's name lies outside the name table"));
}

bool sdf_truth_read(struct sdf_truth *truth, struct dbgcheck_text executable)
{
    struct sdf_elf elf = {0};
    if (!open_elf(truth, &elf, executable))
        return false;
    struct survey survey = {0};
    for (size_t i = 1; i < elf.sections.count; i++)
        survey_section(&elf, i, &survey);
    if (!survey.has_lines && !survey.has_units)
        return false;
    if (ELF_FIELD(&elf, 0, Ehdr, e_type).value == ET_REL)
        return sdf_truth_fail(
            truth, phrase_format("it is an object file, whose DWARF has no addresses yet"));
    if (survey.unpacked > truth->session->options.max_decompressed) {
        session_fail(truth->session, DBGCHECK_DECOMPRESSED_LIMIT);
        return false;
    }
    truth->is_compressed = survey.is_compressed;
    memcpy(truth->string_sections, survey.string_sections, sizeof survey.string_sections);
    truth->has_external_names = survey.has_link;
    uint64_t size = sdf_range_of(survey.unpacked, executable.size + truth->session->input.size).end;
    if (__builtin_mul_overflow(size, WORK_PER_BYTE, &truth->budget))
        truth->budget = UINT64_MAX;

    if (!read_code_and_symbols(truth, &elf) || !copy_for_libdw(truth, &elf) ||
        !sdf_truth_read_dwarf(truth,
                              truth->copy ? text_of(truth->copy, executable.size) : executable) ||
        truth->row_count == 0)
        return false;
    qsort(truth->facts, truth->fact_count, sizeof *truth->facts, by_start);
    return true;
}

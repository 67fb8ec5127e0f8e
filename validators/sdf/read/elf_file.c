#include "sdf/read/elf_file.h"
#include "sdf/read/layout.h"

/* How the ELF header describes one of its two tables. */
struct table_fields {
    const char *title;
    const char *prefix; /* Of the fields' names. */
    size_t least_entry_size;
    struct field offset;
    struct field entry_size;
    struct field count;
};

struct field sdf_elf_field(const struct sdf_elf *elf, size_t base, struct span place)
{
    struct cursor cur = cursor_from(&elf->file, base + place.offset);
    return cursor_field(&cur, place.length);
}

static bool fail(struct sdf_elf *elf, struct span at, const char *where, struct phrase fault)
{
    elf->fault_at = at;
    elf->fault_where = phrase_format("elf.%s", where);
    elf->fault = fault;
    return false;
}

bool sdf_elf_require_little_endian(struct sdf_elf *elf)
{
    struct field order = sdf_elf_field(elf, 0, span_at(EI_DATA, 1));
    if (order.value == ELFDATA2LSB)
        return true;
    elf->has_bad_name = false;
    return fail(elf, order.at, "e_ident[EI_DATA]",
                phrase_format("the ELF byte order is %" PRIu64 "%s, expected 1 (little-endian)",
                              order.value, order.value == ELFDATA2MSB ? " (big-endian)" : ""));
}

static bool read_identification(struct sdf_elf *elf)
{
    struct field word_size = sdf_elf_field(elf, 0, span_at(EI_CLASS, 1));
    elf->is_64 = word_size.value == ELFCLASS64;
    if (elf->file.end < ELF_SIZE(elf, Ehdr))
        return fail(elf, span_at(0, elf->file.end), "header",
                    phrase_format("the file ends after %zu bytes, inside the ELF header of %zu",
                                  elf->file.end, ELF_SIZE(elf, Ehdr)));
    if (!elf->is_64 && word_size.value != ELFCLASS32)
        return fail(elf, word_size.at, "e_ident[EI_CLASS]",
                    phrase_format("the ELF class is %" PRIu64 ", expected 1 (32-bit) or 2 (64-bit)",
                                  word_size.value));
    elf->file.big_endian = sdf_elf_field(elf, 0, span_at(EI_DATA, 1)).value == ELFDATA2MSB;
    return elf->file.big_endian || sdf_elf_require_little_endian(elf);
}

static bool locate_table(struct sdf_elf *elf, const struct table_fields *fields,
                         struct sdf_elf_table *table)
{
    uint64_t offset = fields->offset.value;
    uint64_t entry_size = fields->entry_size.value;
    uint64_t count = fields->count.value;
    if (entry_size < fields->least_entry_size)
        return fail(elf, fields->entry_size.at, WHERE("%sentsize", fields->prefix),
                    phrase_format("%s are %" PRIu64 " bytes each, expected at least %zu",
                                  fields->title, entry_size, fields->least_entry_size));
    if (offset >= elf->file.end)
        return fail(elf, fields->offset.at, WHERE("%soff", fields->prefix),
                    phrase_format("the %s start at %" PRIu64 ", but the file has only %zu bytes",
                                  fields->title, offset, elf->file.end));
    if (!range_fits(offset, count, entry_size, elf->file.end))
        return fail(elf, fields->count.at, WHERE("%snum", fields->prefix),
                    phrase_format("there are %" PRIu64 " %s at %" PRIu64
                                  ", but the file has room for only %" PRIu64,
                                  count, fields->title, offset,
                                  (elf->file.end - offset) / entry_size));
    *table = (struct sdf_elf_table){(size_t)offset, (size_t)entry_size, (size_t)count};
    return true;
}

static bool read_sections(struct sdf_elf *elf)
{
    struct table_fields fields = {
        .title = "section headers",
        .prefix = "e_sh",
        .least_entry_size = ELF_SIZE(elf, Shdr),
        .offset = ELF_FIELD(elf, 0, Ehdr, e_shoff),
        .entry_size = ELF_FIELD(elf, 0, Ehdr, e_shentsize),
        .count = ELF_FIELD(elf, 0, Ehdr, e_shnum),
    };
    if (fields.offset.value == 0)
        return true;
    /* Extended numbering: numbers too large for the ELF header are kept in section 0. */
    if (fields.count.value == 0) {
        fields.count.value = 1;
        if (!locate_table(elf, &fields, &elf->sections))
            return false;
        fields.count = ELF_FIELD(elf, elf->sections.offset, Shdr, sh_size);
    }
    return locate_table(elf, &fields, &elf->sections);
}

bool sdf_elf_read_segments(struct sdf_elf *elf)
{
    struct table_fields fields = {
        .title = "program headers",
        .prefix = "e_ph",
        .least_entry_size = ELF_SIZE(elf, Phdr),
        .offset = ELF_FIELD(elf, 0, Ehdr, e_phoff),
        .entry_size = ELF_FIELD(elf, 0, Ehdr, e_phentsize),
        .count = ELF_FIELD(elf, 0, Ehdr, e_phnum),
    };
    if (fields.count.value == PN_XNUM) {
        struct field extended = ELF_FIELD(elf, elf->sections.offset, Shdr, sh_info);
        if (extended.value != 0)
            fields.count = extended;
    }
    return fields.offset.value == 0 || fields.count.value == 0 ||
           locate_table(elf, &fields, &elf->segments);
}

bool sdf_elf_section_bytes(struct sdf_elf *elf, size_t index, struct span *bytes)
{
    size_t base = sdf_elf_entry(&elf->sections, index);
    struct field offset = ELF_FIELD(elf, base, Shdr, sh_offset);
    struct field size = ELF_FIELD(elf, base, Shdr, sh_size);
    const char *title = index == elf->sdf_section ? "the .sdf section" : "the section name table";
    if (offset.value > elf->file.end)
        return fail(elf, offset.at, WHERE("sections[%zu].sh_offset", index),
                    phrase_format("%s starts at %" PRIu64 ", but the file has only %zu bytes",
                                  title, offset.value, elf->file.end));
    if (size.value > elf->file.end - offset.value)
        return fail(elf, size.at, WHERE("sections[%zu].sh_size", index),
                    phrase_format("%s is %" PRIu64 " bytes long, but only %" PRIu64
                                  " follow its start",
                                  title, size.value, elf->file.end - offset.value));
    *bytes = span_at((size_t)offset.value, (size_t)size.value);
    return true;
}

struct dbgcheck_text sdf_elf_section_name(const struct sdf_elf *elf, size_t index)
{
    uint64_t name = ELF_FIELD(elf, sdf_elf_entry(&elf->sections, index), Shdr, sh_name).value;
    if (name >= elf->names.length)
        return text_of(NULL, 0);
    return text_of(elf->file.file + elf->names.offset + name, elf->names.length - (size_t)name);
}

bool sdf_elf_is_split_debug(const struct sdf_elf *elf)
{
    size_t own = sdf_elf_entry(&elf->sections, elf->sdf_section);
    struct cursor cur = cursor_from(&elf->file, ELF_FIELD(elf, own, Shdr, sh_offset).value);
    /* The builder embeds its data without changing the placeholder's type. */
    if (ELF_FIELD(elf, own, Shdr, sh_type).value != SHT_NOBITS ||
        TEXT_STARTS_WITH(cursor_text(&cur, SDF_WORD), SDF_MAGIC))
        return false;
    for (size_t i = 1; i < elf->sections.count; i++) {
        size_t base = sdf_elf_entry(&elf->sections, i);
        if (ELF_FIELD(elf, base, Shdr, sh_type).value == SHT_PROGBITS &&
            (ELF_FIELD(elf, base, Shdr, sh_flags).value & SHF_ALLOC))
            return false;
    }
    return elf->second_section == SHN_UNDEF;
}

/* A name that cannot be read matters only if it could be the one that is missing. */
static bool find_sdf_section(struct sdf_elf *elf)
{
    for (size_t i = 1; i < elf->sections.count; i++) {
        struct field name = ELF_FIELD(elf, sdf_elf_entry(&elf->sections, i), Shdr, sh_name);
        struct dbgcheck_text rest = sdf_elf_section_name(elf, i);
        if (rest.data) {
            if (TEXT_STARTS_WITH(rest, SDF_SECTION_NAME "\0"))
                *(elf->sdf_section ? &elf->second_section : &elf->sdf_section) = i;
        } else if (!elf->has_bad_name) {
            elf->has_bad_name = true;
            fail(
                elf, name.at, WHERE("sections[%zu].sh_name", i),
                phrase_format("no section is named .sdf, and the name of section %zu is at %" PRIu64
                              ", outside the name table of %zu bytes",
                              i, name.value, elf->names.length));
        }
    }
    return !elf->has_bad_name || elf->sdf_section != SHN_UNDEF;
}

bool sdf_elf_open(struct sdf_elf *elf, struct dbgcheck_text input)
{
    *elf = (struct sdf_elf){.file = cursor_over(input)};
    if (!read_identification(elf) || !read_sections(elf))
        return false;
    if (elf->sections.count == 0)
        return true;
    struct field index = ELF_FIELD(elf, 0, Ehdr, e_shstrndx);
    if (index.value == SHN_XINDEX)
        index = ELF_FIELD(elf, elf->sections.offset, Shdr, sh_link);
    if (index.value == SHN_UNDEF)
        return true;
    if (index.value >= elf->sections.count)
        return fail(elf, index.at, "e_shstrndx",
                    phrase_format("the section names are in section %" PRIu64
                                  ", expected one below %zu",
                                  index.value, elf->sections.count));
    return sdf_elf_section_bytes(elf, (size_t)index.value, &elf->names) && find_sdf_section(elf);
}

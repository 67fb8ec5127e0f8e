/* The ELF file around SDF data: is the section there, and does it get loaded? */
#include "sdf/read/elf_file.h"
#include "sdf/sdf.h"

/* Where the .sdf section is in the file, and where it is meant to be in memory. */
struct placement {
    struct span bytes;
    struct field address;
};

static void report_fault(struct session *session, enum sdf_rule rule, const struct sdf_elf *elf)
{
    REPORT_BLOCKING(session, rule, elf->fault_at, elf->fault_where.text, "%s", elf->fault.text);
}

/* Returns false if this segment has nothing to do with the section's address. */
static bool check_segment(struct session *session, const struct sdf_elf *elf, size_t index,
                          const struct placement *section)
{
    size_t base = sdf_elf_entry(&elf->segments, index);
    uint64_t address = ELF_FIELD(elf, base, Phdr, p_vaddr).value;
    uint64_t memory_size = ELF_FIELD(elf, base, Phdr, p_memsz).value;
    uint64_t skipped = section->address.value - address;
    if (ELF_FIELD(elf, base, Phdr, p_type).value != PT_LOAD || section->address.value < address ||
        skipped >= memory_size)
        return false;

    struct span at = span_at(base, elf->segments.entry_size);
    uint64_t offset = ELF_FIELD(elf, base, Phdr, p_offset).value;
    uint64_t file_size = ELF_FIELD(elf, base, Phdr, p_filesz).value;
    uint64_t loaded = file_size < memory_size ? file_size : memory_size;
    if (skipped > section->bytes.offset || offset != section->bytes.offset - skipped)
        REPORT(session, SDF_ELF_SEGMENT, at, WHERE("elf.segments[%zu]", index),
               "the PT_LOAD that covers .sdf puts file offset 0x%" PRIx64 " at address 0x%" PRIx64
               ", but the section is at offset 0x%zx, so other bytes are loaded in its place; "
               "rewrite this program header when the data is embedded (sdf_builder before "
               "7de68499 rewrote the last one instead)",
               offset + skipped, section->address.value, section->bytes.offset);
    else if (!range_fits(skipped, section->bytes.length, 1, loaded))
        REPORT(session, SDF_ELF_SEGMENT, at, WHERE("elf.segments[%zu]", index),
               "the PT_LOAD that covers .sdf loads %" PRIu64
               " bytes of it, expected all %zu (p_filesz is %" PRIu64 ", p_memsz is %" PRIu64 ")",
               loaded > skipped ? loaded - skipped : 0, section->bytes.length, file_size,
               memory_size);
    return true;
}

static void check_loading(struct session *session, const struct sdf_elf *elf,
                          const struct placement *section)
{
    size_t base = sdf_elf_entry(&elf->sections, elf->sdf_section);
    /* A section that is not allocated has address 0, where a shared object's first segment is. */
    bool has_address =
        section->address.value != 0 || (ELF_FIELD(elf, base, Shdr, sh_flags).value & SHF_ALLOC);
    bool covered = false;
    for (size_t i = 0; has_address && i < elf->segments.count; i++)
        covered |= check_segment(session, elf, i, section);
    if (!covered)
        REPORT(session, SDF_ELF_NOT_LOADED, section->address.at,
               WHERE("elf.sections[%zu].sh_addr", elf->sdf_section),
               "no PT_LOAD loads the .sdf section (address 0x%" PRIx64
               "), so the running program cannot read it",
               section->address.value);
}

static void check_section_is_alone(struct session *session, const struct sdf_elf *elf)
{
    if (elf->second_section == SHN_UNDEF)
        return;
    size_t base = sdf_elf_entry(&elf->sections, elf->second_section);
    REPORT_BLOCKING(session, SDF_ELF_DUPLICATE_SECTION, ELF_FIELD(elf, base, Shdr, sh_name).at,
                    WHERE("elf.sections[%zu].sh_name", elf->second_section),
                    "sections %zu and %zu are both named .sdf, expected one; only the first is "
                    "checked",
                    elf->sdf_section, elf->second_section);
}

bool sdf_check_elf(struct session *session, struct sdf_model *model)
{
    struct sdf_elf elf;
    if (!sdf_elf_open(&elf, session->input)) {
        report_fault(session, elf.has_bad_name ? SDF_ELF_NO_SECTION : SDF_ELF_HEADER, &elf);
        return false;
    }
    model->elf_bits = elf.is_64 ? 64 : 32;
    if (elf.sdf_section == SHN_UNDEF) {
        REPORT_BLOCKING(session, SDF_ELF_NO_SECTION, span_at(0, SELFMAG), "elf.sections",
                        "the ELF file has %zu sections, and none is named .sdf",
                        elf.sections.count);
        return false;
    }
    check_section_is_alone(session, &elf);
    bool has_segments = sdf_elf_read_segments(&elf);
    if (!has_segments)
        report_fault(session, SDF_ELF_HEADER, &elf);

    size_t base = sdf_elf_entry(&elf.sections, elf.sdf_section);
    struct placement section = {.address = ELF_FIELD(&elf, base, Shdr, sh_addr)};
    if (!sdf_elf_section_bytes(&elf, elf.sdf_section, &section.bytes)) {
        report_fault(session, SDF_ELF_SECTION_BOUNDS, &elf);
        return false;
    }
    if (has_segments)
        check_loading(session, &elf, &section);
    model->load_address = section.address.value;
    model->data = section.bytes;
    return true;
}

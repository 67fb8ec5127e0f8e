/* The ELF file around SDF data: is the section there? */
#include "sdf/check/segments.h"
#include "sdf/sdf.h"

static void report_fault(struct session *session, enum sdf_rule rule, const struct sdf_elf *elf)
{
    REPORT_BLOCKING(session, rule, elf->fault_at, elf->fault_where.text, "%s", elf->fault.text);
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
    bool is_open = sdf_elf_open(&elf, session->input);
    if (elf.file.big_endian ? !sdf_elf_require_little_endian(&elf) : !is_open) {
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
    model->is_split_debug = sdf_elf_is_split_debug(&elf);
    if (model->is_split_debug)
        return false;
    check_section_is_alone(session, &elf);
    bool has_segments = sdf_elf_read_segments(&elf);
    if (!has_segments)
        report_fault(session, SDF_ELF_HEADER, &elf);

    size_t base = sdf_elf_entry(&elf.sections, elf.sdf_section);
    struct sdf_placement section = {.address = ELF_FIELD(&elf, base, Shdr, sh_addr)};
    if (!sdf_elf_section_bytes(&elf, elf.sdf_section, &section.bytes)) {
        report_fault(session, SDF_ELF_SECTION_BOUNDS, &elf);
        return false;
    }
    if (has_segments)
        sdf_check_loading(session, &elf, &section);
    model->load_address = section.address.value;
    model->data = section.bytes;
    return true;
}

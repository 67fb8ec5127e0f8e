/* Cuts what lies around the tables, and keeps the ELF headers in step with every cut. */
#include "mutators/sdf/frame.h"

#include <stdlib.h>

/* As the ELF header gives it, or section 0 if the header has the value that says so. */
static struct field extended(struct field plain, uint64_t escape, struct field in_section_0)
{
    return plain.value == escape ? in_section_0 : plain;
}

static struct field names_index(const struct sdf_elf *elf)
{
    return extended(ELF_FIELD(elf, 0, Ehdr, e_shstrndx), SHN_XINDEX,
                    ELF_FIELD(elf, elf->sections.offset, Shdr, sh_link));
}

static void mark_elf(const struct sdf_elf *elf, uint8_t *is_used)
{
    memset(is_used, 1, ELF_SIZE(elf, Ehdr));
    memset(is_used + elf->sections.offset, 1, elf->sections.count * elf->sections.entry_size);
    memset(is_used + elf->segments.offset, 1, elf->segments.count * elf->segments.entry_size);
    /* Names may share their ends, and each byte is to be visited once. */
    for (size_t i = 0; i < elf->sections.count; i++) {
        struct dbgcheck_text name = sdf_elf_section_name(elf, i);
        for (size_t j = 0; j < name.size && !is_used[name.data + j - elf->file.file]; j++) {
            is_used[name.data + j - elf->file.file] = 1;
            if (name.data[j] == 0)
                break;
        }
    }
}

/* The code and the DWARF of a real kernel count as stray too. */
void sdf_cut_stray_bytes(struct sdf_frame *frame)
{
    uint8_t *is_used = calloc(frame->input.size + 1, 1);
    frame->holes.failed |= !is_used;
    if (!is_used)
        return;
    if (frame->is_elf)
        mark_elf(&frame->elf, is_used);
    memset(is_used + frame->start, 1, SDF_HEADER_SIZE);
    for (size_t id = 0; id < SDF_TABLE_COUNT; id++)
        memset(is_used + frame->tables[id].offset, 1,
               frame->tables[id].length + (id == SDF_STRINGS)); /* With the sentinel. */
    for (size_t at = 0; at < frame->input.size; at++) {
        if (!is_used[at] && sdf_frame_takes(frame))
            sdf_frame_drop(frame, at, 1);
    }
    free(is_used);
}

void sdf_cut_sections(struct sdf_frame *frame)
{
    const struct sdf_elf *elf = &frame->elf;
    for (size_t i = 1; i < elf->sections.count; i++) {
        if (i != elf->sdf_section && i != names_index(elf).value && sdf_frame_takes(frame))
            sdf_frame_drop(frame, sdf_elf_entry(&elf->sections, i), elf->sections.entry_size);
    }
}

static bool loads_sdf(const struct sdf_elf *elf, size_t base)
{
    uint64_t address =
        ELF_FIELD(elf, sdf_elf_entry(&elf->sections, elf->sdf_section), Shdr, sh_addr).value;
    return ELF_FIELD(elf, base, Phdr, p_type).value == PT_LOAD &&
           address - ELF_FIELD(elf, base, Phdr, p_vaddr).value <
               ELF_FIELD(elf, base, Phdr, p_memsz).value;
}

void sdf_cut_segments(struct sdf_frame *frame)
{
    const struct sdf_elf_table *segments = &frame->elf.segments;
    bool has_holder = false;
    for (size_t i = 0; i < segments->count; i++) {
        size_t base = sdf_elf_entry(segments, i);
        if (!has_holder && loads_sdf(&frame->elf, base))
            has_holder = true;
        else if (sdf_frame_takes(frame))
            sdf_frame_drop(frame, base, segments->entry_size);
    }
}

/* The section keeps its address, so the segments move in memory as they do in the file. */
static void repair_segment(struct sdf_frame *frame, size_t base)
{
    const struct sdf_elf *elf = &frame->elf;
    size_t own = sdf_elf_entry(&elf->sections, elf->sdf_section);
    struct field offset = ELF_FIELD(elf, base, Phdr, p_offset);
    struct field address = ELF_FIELD(elf, base, Phdr, p_vaddr);
    struct field file_size = ELF_FIELD(elf, base, Phdr, p_filesz);
    struct field memory_size = ELF_FIELD(elf, base, Phdr, p_memsz);
    uint64_t into = address.value - ELF_FIELD(elf, own, Shdr, sh_addr).value;
    uint64_t lost = sdf_frame_dropped(frame, offset.value, file_size.value);
    if (loads_sdf(elf, base))
        sdf_frame_set(frame, address,
                      address.value + sdf_frame_dropped(frame, offset.value, 0 - into));
    else if (into < ELF_FIELD(elf, own, Shdr, sh_size).value)
        sdf_frame_set(frame, address, address.value - sdf_frame_dropped(frame, frame->start, into));
    sdf_frame_shrink(frame, offset, 0, 1);
    sdf_frame_set(frame, file_size, file_size.value - lost);
    sdf_frame_set(frame, memory_size, memory_size.value > lost ? memory_size.value - lost : 0);
}

void sdf_repair_elf(struct sdf_frame *frame)
{
    const struct sdf_elf *elf = &frame->elf;
    const struct sdf_elf_table *sections = &elf->sections;
    const struct sdf_elf_table *segments = &elf->segments;
    sdf_frame_shrink(frame, ELF_FIELD(elf, 0, Ehdr, e_phoff), 0, 1);
    sdf_frame_shrink(frame, ELF_FIELD(elf, 0, Ehdr, e_shoff), 0, 1);
    sdf_frame_shrink(frame, names_index(elf), sections->offset, sections->entry_size);
    sdf_frame_shrink(frame,
                     extended(ELF_FIELD(elf, 0, Ehdr, e_shnum), 0,
                              ELF_FIELD(elf, sections->offset, Shdr, sh_size)),
                     sections->offset, sections->entry_size);
    if (segments->count > 0)
        sdf_frame_shrink(frame,
                         extended(ELF_FIELD(elf, 0, Ehdr, e_phnum), PN_XNUM,
                                  ELF_FIELD(elf, sections->offset, Shdr, sh_info)),
                         segments->offset, segments->entry_size);
    for (size_t i = 1; i < sections->count; i++) {
        size_t base = sdf_elf_entry(sections, i);
        struct field offset = ELF_FIELD(elf, base, Shdr, sh_offset);
        sdf_frame_shrink(frame, ELF_FIELD(elf, base, Shdr, sh_name), elf->names.offset, 1);
        sdf_frame_shrink(frame, ELF_FIELD(elf, base, Shdr, sh_size), offset.value, 1);
        sdf_frame_shrink(frame, offset, 0, 1);
    }
    for (size_t i = 0; i < segments->count; i++)
        repair_segment(frame, sdf_elf_entry(segments, i));
}

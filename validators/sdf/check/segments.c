/* Does the running program find the section's bytes at the section's address? */
#include "sdf/check/segments.h"
#include "sdf/rules.h"

#define WHERE_SEGMENT(segment) WHERE("elf.segments[%zu]", (segment)->index)

struct segment {
    size_t index;
    struct span at;
    uint64_t offset;
    uint64_t address;
    struct field file_size;
    struct field memory_size;
};

/* Returns false unless it is a PT_LOAD. */
static bool read_segment(const struct sdf_elf *elf, size_t index, struct segment *segment)
{
    size_t base = sdf_elf_entry(&elf->segments, index);
    *segment = (struct segment){
        .index = index,
        .at = span_at(base, elf->segments.entry_size),
        .offset = ELF_FIELD(elf, base, Phdr, p_offset).value,
        .address = ELF_FIELD(elf, base, Phdr, p_vaddr).value,
        .file_size = ELF_FIELD(elf, base, Phdr, p_filesz),
        .memory_size = ELF_FIELD(elf, base, Phdr, p_memsz),
    };
    return ELF_FIELD(elf, base, Phdr, p_type).value == PT_LOAD;
}

static bool covers(const struct segment *segment, uint64_t address)
{
    return address >= segment->address && address - segment->address < segment->memory_size.value;
}

/* The mark of one upstream bug: the last program header, which does not cover the section, has its
 * offset. */
static bool last_was_rewritten(const struct sdf_elf *elf, const struct sdf_placement *section)
{
    struct segment last;
    read_segment(elf, elf->segments.count - 1, &last);
    return last.offset == section->bytes.offset && !covers(&last, section->address.value);
}

/* These two return false if they report the segment. */

static bool check_holder(struct session *session, const struct sdf_elf *elf,
                         const struct segment *segment, const struct sdf_placement *section)
{
    uint64_t skipped = section->address.value - segment->address;
    uint64_t file_size = segment->file_size.value;
    uint64_t memory_size = segment->memory_size.value;
    uint64_t loaded = file_size < memory_size ? file_size : memory_size;
    loaded = loaded > skipped ? loaded - skipped : 0;
    if (skipped > section->bytes.offset || segment->offset != section->bytes.offset - skipped) {
        REPORT_DETAILED(session, SDF_ELF_SEGMENT, segment->at, WHERE_SEGMENT(segment),
                        DETAIL(.extent = section->bytes.length,
                               .cause = last_was_rewritten(elf, section)
                                            ? "the last program header was rewritten instead, as "
                                              "by sdf_builder before 7de68499"
                                            : NULL),
                        "the PT_LOAD that covers .sdf puts file offset 0x%" PRIx64
                        " at address 0x%" PRIx64 ", expected the section's offset 0x%zx",
                        segment->offset + skipped, section->address.value, section->bytes.offset);
        return false;
    }
    if (loaded >= section->bytes.length)
        return true;
    REPORT_DETAILED(session, SDF_ELF_SEGMENT, segment->at, WHERE_SEGMENT(segment),
                    DETAIL(.extent = section->bytes.length - loaded),
                    "the PT_LOAD that covers .sdf loads %" PRIu64
                    " bytes of it, expected all %zu (p_filesz is %" PRIu64 ", p_memsz is %" PRIu64
                    ")",
                    loaded, section->bytes.length, file_size, memory_size);
    return false;
}

/* A segment that starts inside the section does no harm only if it loads the same bytes again. */
static bool check_neighbour(struct session *session, const struct segment *segment,
                            const struct sdf_placement *section)
{
    uint64_t into = segment->address - section->address.value;
    if (segment->address < section->address.value || into >= section->bytes.length)
        return true;
    uint64_t shared = section->bytes.length - into;
    if (segment->memory_size.value < shared)
        shared = segment->memory_size.value;
    if (shared == 0 ||
        (segment->offset == section->bytes.offset + into && segment->file_size.value >= shared))
        return true;
    REPORT_DETAILED(session, SDF_ELF_OVERLAP, segment->at, WHERE_SEGMENT(segment),
                    DETAIL(.extent = shared,
                           .cause = "the data has outgrown the room that the linker left for it"),
                    "this PT_LOAD puts %" PRIu64 " other bytes at address 0x%" PRIx64
                    ", inside .sdf, which takes %zu bytes from 0x%" PRIx64,
                    shared, segment->address, section->bytes.length, section->address.value);
    return false;
}

static void check_bounds(struct session *session, const struct sdf_elf *elf,
                         const struct segment *segment)
{
    struct field file_size = segment->file_size;
    struct field memory_size = segment->memory_size;
    uint64_t in_file = segment->offset < elf->file.end ? elf->file.end - segment->offset : 0;
    uint64_t above = (elf->is_64 ? UINT64_MAX : UINT32_MAX) - segment->address;
    if (file_size.value > in_file)
        REPORT_DETAILED(session, SDF_ELF_SEGMENT_BOUNDS, file_size.at,
                        WHERE("elf.segments[%zu].p_filesz", segment->index),
                        DETAIL(.extent = file_size.value - in_file),
                        "p_filesz is %" PRIu64 ", but the file has only %" PRIu64
                        " bytes from this PT_LOAD's offset 0x%" PRIx64,
                        file_size.value, in_file, segment->offset);
    else if (file_size.value > memory_size.value)
        REPORT_DETAILED(session, SDF_ELF_SEGMENT_BOUNDS, file_size.at,
                        WHERE("elf.segments[%zu].p_filesz", segment->index),
                        DETAIL(.extent = file_size.value - memory_size.value),
                        "p_filesz is %" PRIu64 ", expected at most %" PRIu64 " (p_memsz)",
                        file_size.value, memory_size.value);
    else if (memory_size.value > 0 && memory_size.value - 1 > above)
        REPORT_DETAILED(session, SDF_ELF_SEGMENT_BOUNDS, memory_size.at,
                        WHERE("elf.segments[%zu].p_memsz", segment->index),
                        DETAIL(.extent = memory_size.value - 1 - above),
                        "p_memsz is %" PRIu64 ", but memory ends %" PRIu64
                        " bytes after this PT_LOAD's address 0x%" PRIx64,
                        memory_size.value, above + 1, segment->address);
}

static bool is_loaded(const struct sdf_elf *elf, const struct sdf_placement *section)
{
    size_t base = sdf_elf_entry(&elf->sections, elf->sdf_section);
    /* A section that is not allocated has address 0, where a shared object's first segment is. */
    bool has_address =
        section->address.value != 0 || (ELF_FIELD(elf, base, Shdr, sh_flags).value & SHF_ALLOC);
    struct segment segment;
    for (size_t i = 0; has_address && i < elf->segments.count; i++) {
        if (read_segment(elf, i, &segment) && covers(&segment, section->address.value))
            return true;
    }
    return false;
}

void sdf_check_loading(struct session *session, const struct sdf_elf *elf,
                       const struct sdf_placement *section)
{
    if (!is_loaded(elf, section)) {
        REPORT(session, SDF_ELF_NOT_LOADED, section->address.at,
               WHERE("elf.sections[%zu].sh_addr", elf->sdf_section),
               "no PT_LOAD loads the .sdf section (address 0x%" PRIx64
               "), so the running program cannot read it",
               section->address.value);
        return;
    }
    struct segment segment;
    for (size_t i = 0; i < elf->segments.count; i++) {
        if (read_segment(elf, i, &segment) && (covers(&segment, section->address.value)
                                                   ? check_holder(session, elf, &segment, section)
                                                   : check_neighbour(session, &segment, section)))
            check_bounds(session, elf, &segment);
    }
}

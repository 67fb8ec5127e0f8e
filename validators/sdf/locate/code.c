/* The sections of the ELF file that hold instructions. Others hold locations, or a hash of them. */
#include "core/code.h"
#include "sdf/read/elf_file.h"
#include "sdf/sdf.h"

void sdf_list_code(struct session *session, struct code_sink *sink)
{
    struct dbgcheck_text file = session->holds_executable ? session->input : sink->executable;
    struct sdf_elf elf;
    if (!file.data || !sdf_is_elf(file) || !sdf_elf_open(&elf, file))
        return;
    for (size_t i = 0; i < elf.sections.count && !sink->stopped; i++) {
        size_t entry = sdf_elf_entry(&elf.sections, i);
        struct span bytes;
        if (ELF_FIELD(&elf, entry, Shdr, sh_flags).value & SHF_EXECINSTR &&
            ELF_FIELD(&elf, entry, Shdr, sh_type).value != SHT_NOBITS &&
            sdf_elf_section_bytes(&elf, i, &bytes))
            code_emit(sink, "instructions", i, text_of(file.data + bytes.offset, bytes.length));
    }
}

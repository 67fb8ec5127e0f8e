/* Which files are SDF, or were meant to be. */
#include "sdf/read/elf_file.h"
#include "sdf/sdf.h"

static size_t wrong_bytes(struct dbgcheck_text input, const char *magic)
{
    size_t wrong = 0;
    for (size_t i = 0; i < input.size && magic[i]; i++)
        wrong += input.data[i] != (uint8_t)magic[i];
    return wrong;
}

bool sdf_is_elf(struct dbgcheck_text input)
{
    return input.size > 0 && wrong_bytes(input, ELFMAG) == 0;
}

bool sdf_resembles_header(struct dbgcheck_text data)
{
    enum {
        MOST_DAMAGED_BYTES = 2
    };
    return data.size >= SDF_HEADER_SIZE &&
           (wrong_bytes(data, SDF_MAGIC) <= MOST_DAMAGED_BYTES ||
            load_le(data.data + SDF_AT_TOTAL_SIZE, SDF_WORD) == data.size);
}

static bool resembles_elf(struct dbgcheck_text input)
{
    return input.size >= EI_NIDENT && wrong_bytes(input, ELFMAG) == 1 &&
           (input.data[EI_CLASS] == ELFCLASS32 || input.data[EI_CLASS] == ELFCLASS64) &&
           input.data[EI_DATA] == ELFDATA2LSB && input.data[EI_VERSION] == EV_CURRENT;
}

/* Without section names, only the segments can show that there is SDF data, or was. */
static bool may_load_sdf(struct sdf_elf *elf)
{
    if (!sdf_elf_read_segments(elf))
        return true;
    for (size_t i = 0; i < elf->segments.count; i++) {
        size_t base = sdf_elf_entry(&elf->segments, i);
        uint64_t size = ELF_FIELD(elf, base, Phdr, p_filesz).value;
        struct cursor cur = cursor_from(&elf->file, ELF_FIELD(elf, base, Phdr, p_offset).value);
        struct dbgcheck_text bytes = cursor_text(&cur, size);
        if (ELF_FIELD(elf, base, Phdr, p_type).value == PT_LOAD && size > 0 &&
            (cur.failed || TEXT_STARTS_WITH(bytes, SDF_MAGIC)))
            return true;
    }
    return false;
}

static enum match detect_elf(struct dbgcheck_text input)
{
    struct sdf_elf elf;
    if (!sdf_elf_open(&elf, input))
        return MATCH_DAMAGED;
    /* As a guess, a split debug file is passed over by a search, and is no error when named. */
    if (elf.sdf_section != SHN_UNDEF)
        return sdf_elf_is_split_debug(&elf) ? MATCH_GUESS : MATCH_CERTAIN;
    return elf.names.length == 0 && may_load_sdf(&elf) ? MATCH_DAMAGED : MATCH_NONE;
}

enum match sdf_detect(struct dbgcheck_text input)
{
    if (sdf_is_elf(input))
        return detect_elf(input);
    if (TEXT_STARTS_WITH(input, SDF_MAGIC))
        return MATCH_CERTAIN;
    bool is_cut = input.size > 0 && wrong_bytes(input, SDF_MAGIC) == 0;
    bool has_bad_magic = sdf_resembles_header(input) &&
                         load_le(input.data + SDF_AT_VERSION, SDF_WORD) == SDF_VERSION;
    return is_cut || has_bad_magic || resembles_elf(input) ? MATCH_DAMAGED : MATCH_NONE;
}

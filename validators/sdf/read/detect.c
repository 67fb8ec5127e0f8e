/* Which files are SDF. */
#include "sdf/read/elf_file.h"
#include "sdf/sdf.h"

bool sdf_is_elf(struct dbgcheck_text input)
{
    return TEXT_STARTS_WITH(input, ELFMAG);
}

static bool contains(struct dbgcheck_text input, const char *part, size_t size)
{
    const uint8_t *end = input.data + input.size;
    for (const uint8_t *at = input.data; (at = memchr(at, part[0], (size_t)(end - at))); at++) {
        if (text_starts_with(text_of(at, (size_t)(end - at)), part, size))
            return true;
    }
    return false;
}

static enum match detect_elf(struct dbgcheck_text input)
{
    struct sdf_elf elf;
    if (sdf_elf_open(&elf, input))
        return elf.sdf_section != SHN_UNDEF ? MATCH_CERTAIN : MATCH_NONE;
    return contains(input, SDF_SECTION_NAME, sizeof SDF_SECTION_NAME) ||
                   contains(input, SDF_MAGIC, strlen(SDF_MAGIC))
               ? MATCH_CERTAIN
               : MATCH_GUESS;
}

enum match sdf_detect(struct dbgcheck_text input)
{
    if (sdf_is_elf(input))
        return detect_elf(input);
    return TEXT_STARTS_WITH(input, SDF_MAGIC) ? MATCH_CERTAIN : MATCH_NONE;
}

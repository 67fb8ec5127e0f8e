#include "mutators/sdf/parts.h"

#include "sdf/read/elf_layout.h"

bool sdf_mut_is_elf(struct dbgcheck_text input)
{
    return TEXT_STARTS_WITH(input, ELFMAG);
}

/* In ELF the data is found by its magic, so that damaged section headers do not matter. The
 * builder appends it, and the search runs backwards. */
static struct dbgcheck_text find_data(struct dbgcheck_text input)
{
    if (input.size < SDF_HEADER_SIZE)
        return text_of(NULL, 0);
    size_t start = sdf_mut_is_elf(input) ? input.size - SDF_HEADER_SIZE + 1 : 1;
    while (start-- > 0) {
        struct dbgcheck_text data = text_of(input.data + start, input.size - start);
        if (TEXT_STARTS_WITH(data, SDF_MAGIC))
            return data;
    }
    return text_of(NULL, 0);
}

bool sdf_mut_take_apart(struct dbgcheck_text input, struct buffer tables[SDF_TABLE_COUNT])
{
    struct dbgcheck_text data = find_data(input);
    for (size_t id = 0; data.data && id < SDF_TABLE_COUNT; id++) {
        const struct sdf_table_layout *layout = &sdf_table_layouts[id];
        uint64_t offset = load_le(data.data + layout->offset_at, SDF_WORD);
        uint64_t count = load_le(data.data + layout->count_at, SDF_WORD);
        if (offset >= data.size)
            continue;
        size_t room = (data.size - (size_t)offset) / layout->entry_size;
        buffer_bytes(&tables[id], data.data + offset,
                     (count < room ? (size_t)count : room) * layout->entry_size);
    }
    return data.data;
}

/* An example of someone else's fuzz target: a small reader of compressed COIL line tables, with a
 * planted bug. It trusts each row's file id to name a source.
 *
 * To get there, an input must change an id and still have the right file size, uncompressed size
 * and zlib checksum, which byte mutation all but never manages. -DMENDED takes the bug out. */
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

enum {
    DEBUG_OFFSET_AT = 20,
    FILE_SIZE_AT = 24,
    WRAPPER_SIZE = 8,
    COMPRESSION_ZLIB = 1,
    LARGEST_SECTION = 1 << 16,
    SOURCE_SIZE = 12,
    ROW_SIZE = 17,
};

struct bytes {
    const uint8_t *data;
    size_t size;
};

struct table {
    const uint8_t *entries;
    uint32_t count;
};

static volatile uint32_t latest_hash;

static uint32_t load_u32(const uint8_t *at)
{
    return at[0] | (uint32_t)at[1] << 8 | (uint32_t)at[2] << 16 | (uint32_t)at[3] << 24;
}

/* Gives 0 outside the bytes. */
static uint32_t u32_at(struct bytes bytes, uint64_t offset)
{
    return offset + 4 <= bytes.size ? load_u32(bytes.data + offset) : 0;
}

static bool open_table(struct table *table, struct bytes section, uint64_t index, size_t entry_size)
{
    uint64_t offset = u32_at(section, u32_at(section, 4) + 4 * index);
    uint32_t count = u32_at(section, offset);
    if (offset == 0 || offset + 4 + (uint64_t)count * entry_size > section.size)
        return false;
    *table = (struct table){section.data + offset + 4, count};
    return true;
}

static const uint8_t *find_source(struct table sources, uint32_t file_id)
{
    for (size_t i = 0; i < sources.count; i++) {
        if (load_u32(sources.entries + i * SOURCE_SIZE) == file_id)
            return sources.entries + i * SOURCE_SIZE;
    }
    return NULL;
}

static void read_rows(struct bytes section)
{
    struct table sources;
    struct table rows;
    if (!open_table(&sources, section, 0, SOURCE_SIZE) || !open_table(&rows, section, 1, ROW_SIZE))
        return;
    for (size_t i = 0; i < rows.count; i++) {
        const uint8_t *source = find_source(sources, load_u32(rows.entries + i * ROW_SIZE + 4));
#ifdef MENDED
        if (!source)
            return;
#endif
        latest_hash = load_u32(source + 8);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct bytes file = {data, size};
    uint64_t start = u32_at(file, DEBUG_OFFSET_AT);
    uint32_t declared = u32_at(file, start + 4);
    if (size < 4 || memcmp(data, "COIL", 4) != 0 || u32_at(file, FILE_SIZE_AT) != size ||
        u32_at(file, start) != COMPRESSION_ZLIB || declared == 0 || declared > LARGEST_SECTION)
        return 0;
    uint8_t *section = malloc(declared);
    uLongf length = declared;
    start += WRAPPER_SIZE;
    if (section && uncompress(section, &length, data + start, size - start) == Z_OK &&
        length == declared)
        read_rows((struct bytes){section, length});
    free(section);
    return 0;
}

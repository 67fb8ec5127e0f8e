/* The yardstick for compressed COIL: decompresses a generated object's debug section in one call,
 * checks nothing, and prints the size. Status 1 for any other file. */
#include "core/cursor.h"

#include <fcntl.h>
#include <limits.h>
#include <lz4.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <zlib.h>

enum {
    DEBUG_OFFSET_FIELD = 20,
    TYPE_ZLIB = 1,
    TYPE_LZ4 = 2,
};

static struct dbgcheck_text map_file(const char *path)
{
    struct stat status;
    int descriptor = open(path, O_RDONLY);
    if (descriptor < 0 || fstat(descriptor, &status) != 0)
        return text_of(NULL, 0);
    void *data = mmap(NULL, (size_t)status.st_size, PROT_READ, MAP_PRIVATE, descriptor, 0);
    return data == MAP_FAILED ? text_of(NULL, 0) : text_of(data, (size_t)status.st_size);
}

static bool decompress(uint64_t type, struct dbgcheck_text packed, uint8_t *out, int size)
{
    if (type == TYPE_LZ4)
        return LZ4_decompress_safe_partial((const char *)packed.data, (char *)out, (int)packed.size,
                                           size, size) == size;
    uLongf made = (uLongf)size;
    return type == TYPE_ZLIB && uncompress(out, &made, packed.data, packed.size) == Z_OK &&
           made == (uLongf)size;
}

int main(int argc, char **argv)
{
    struct dbgcheck_text content = argc == 2 ? map_file(argv[1]) : text_of(NULL, 0);
    if (!TEXT_STARTS_WITH(content, "COIL") || content.size > INT_MAX)
        return 1;
    struct cursor file = cursor_over(content);
    struct cursor header = cursor_from(&file, DEBUG_OFFSET_FIELD);
    struct cursor section = cursor_from(&file, cursor_uint(&header, 4));
    uint64_t type = cursor_uint(&section, 4);
    uint64_t size = cursor_uint(&section, 4);
    if (size == 0 || size > INT_MAX)
        return 1;
    uint8_t *out = malloc(size);
    bool whole =
        out && decompress(type, cursor_text(&section, cursor_left(&section)), out, (int)size);
    free(out);
    printf("%d\n", (int)size);
    return whole ? 0 : 1;
}

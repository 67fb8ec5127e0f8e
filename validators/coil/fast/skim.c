#include "coil/fast/skim.h"
#include "coil/read/search.h"

/* No branch depends on a row, so none is mispredicted. */
static inline __attribute__((always_inline)) bool skim_rows(const struct coil *coil,
                                                            const uint8_t *row, size_t count,
                                                            uint64_t previous,
                                                            struct coil_skim *skim, bool big_endian)
{
    const struct coil_sources sources = coil->sources;
    const size_t row_size = coil->tables.of[COIL_LINE].entry_size;
    uint64_t differences = 0; /* Negative once an offset has fallen or a line was 0. */
    uint32_t unknown_ids = 0;
    uint32_t all_flags = 0;
    size_t bounds = 0;
    for (size_t i = 0; i < count; i++, row += row_size) {
        uint64_t offset = load_uint(row + COIL_LINE_OFFSET, 4, big_endian);
        uint32_t id = (uint32_t)load_uint(row + COIL_LINE_FILE, 4, big_endian);
        uint8_t flags = row[COIL_LINE_FLAGS];
        differences |= (offset - previous) | (load_le(row + COIL_LINE_NUMBER, 4) - 1);
        unknown_ids |= *coil_recent_slot(&sources, id) ^ id;
        all_flags |= flags;
        skim->bounds[bounds] = (uint8_t)i;
        bounds += (flags & COIL_LINE_FUNCTION_BOUND) != 0;
        previous = offset;
    }
    skim->bound_count = bounds;
    skim->last_offset = (uint32_t)previous;
    return differences >> 63 == 0 && unknown_ids == 0 && all_flags <= COIL_LINE_FLAG_MASK &&
           previous < coil->code_limit;
}

bool coil_skim_rows(const struct coil *coil, uint32_t first, size_t count, uint32_t previous,
                    struct coil_skim *skim)
{
    const uint8_t *row = coil_entry_at(coil, COIL_LINE, first).bytes;
    return coil->big_endian ? skim_rows(coil, row, count, previous, skim, true)
                            : skim_rows(coil, row, count, previous, skim, false);
}

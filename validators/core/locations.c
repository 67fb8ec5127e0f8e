#include "core/locations.h"

static bool says_nothing(const struct dbgcheck_location *row)
{
    return !row->file.data && !row->symbol.data && row->line == 0 && row->column == 0;
}

static bool same_bytes(struct location_sink *sink, struct dbgcheck_text a, struct dbgcheck_text b)
{
    enum {
        LONG_NAME = 512
    };
    if (a.size < LONG_NAME || a.size != b.size || a.data == b.data)
        return text_equal(a, b);
    struct name_comparison *known =
        &sink->compared[((uintptr_t)a.data * 31 + (uintptr_t)b.data) % REMEMBERED_COMPARISONS];
    if (known->a != a.data || known->b != b.data || known->size != a.size)
        *known = (struct name_comparison){a.data, b.data, a.size, text_equal(a, b)};
    return known->equal;
}

static bool same_name(struct location_sink *sink, struct dbgcheck_text a, struct dbgcheck_text b)
{
    return !a.data == !b.data && same_bytes(sink, a, b);
}

static size_t path_size(const struct dbgcheck_location *row)
{
    return row->directory.size + (row->directory.size > 0) + row->file.size;
}

static uint8_t path_byte(const struct dbgcheck_location *row, size_t index)
{
    size_t file_start = path_size(row) - row->file.size;
    if (index >= file_start)
        return row->file.data[index - file_start];
    return index < row->directory.size ? row->directory.data[index] : '/';
}

/* One path can be split between directory and file in several ways. */
static bool same_path(struct location_sink *sink, const struct dbgcheck_location *a,
                      const struct dbgcheck_location *b)
{
    if (a->directory.size == b->directory.size)
        return same_name(sink, a->file, b->file) && same_bytes(sink, a->directory, b->directory);
    size_t size = path_size(a);
    if (size != path_size(b))
        return false;
    for (size_t i = 0; i < size; i++) {
        if (path_byte(a, i) != path_byte(b, i))
            return false;
    }
    return true;
}

static bool continues(struct location_sink *sink, const struct dbgcheck_location *row)
{
    const struct dbgcheck_location *held = &sink->held;
    /* One branch for these, as each alone would be hard to predict. */
    uint64_t differences = (row->unit ^ held->unit) | ((row->first - 1) ^ held->last) |
                           (row->line ^ held->line) | (row->column ^ held->column);
    return differences == 0 && row->line_is_negative == held->line_is_negative &&
           same_name(sink, row->symbol, held->symbol) && same_path(sink, row, held);
}

static bool comes_after(const struct dbgcheck_location *held, const struct dbgcheck_location *row)
{
    return row->unit > held->unit || (row->unit == held->unit && row->first > held->last);
}

void location_flush(struct location_sink *sink)
{
    if (sink->holding && !sink->stopped)
        sink->stopped = !sink->visit(sink->context, &sink->held);
    sink->holding = false;
}

bool location_emit(struct location_sink *sink, const struct dbgcheck_location *row)
{
    if (says_nothing(row) || row->first > row->last ||
        (sink->holding && !comes_after(&sink->held, row)))
        return !sink->stopped;
    if (sink->holding && continues(sink, row)) {
        /* With the newer row's pointers, two copies of a long name are compared only once. */
        uint64_t first = sink->held.first;
        sink->held = *row;
        sink->held.first = first;
    } else {
        location_flush(sink);
        sink->held = *row;
        sink->holding = true;
    }
    return !sink->stopped;
}

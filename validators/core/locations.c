#include "core/locations.h"

static bool says_nothing(const struct dbgcheck_location *row)
{
    return !row->file.data && !row->symbol.data && row->line == 0 && row->column == 0;
}

static bool same_name(struct dbgcheck_text a, struct dbgcheck_text b)
{
    return !a.data == !b.data && text_equal(a, b);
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
static bool same_path(const struct dbgcheck_location *a, const struct dbgcheck_location *b)
{
    if (a->directory.size == b->directory.size)
        return same_name(a->file, b->file) && text_equal(a->directory, b->directory);
    size_t size = path_size(a);
    if (size != path_size(b))
        return false;
    for (size_t i = 0; i < size; i++) {
        if (path_byte(a, i) != path_byte(b, i))
            return false;
    }
    return true;
}

static bool continues(const struct dbgcheck_location *held, const struct dbgcheck_location *row)
{
    return row->unit == held->unit && row->first - 1 == held->last && row->line == held->line &&
           row->line_is_negative == held->line_is_negative && row->column == held->column &&
           same_name(row->symbol, held->symbol) && same_path(row, held);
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
    if (sink->holding && continues(&sink->held, row)) {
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

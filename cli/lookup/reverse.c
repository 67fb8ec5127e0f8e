/* From FILE:LINE or a symbol to its addresses. Each query reads the whole table. */
#include "cli/dump/dump.h"
#include "cli/lookup/lookup.h"
#include "cli/support/number.h"
#include "cli/support/print.h"

struct search {
    const struct lookup *lookup;
    const struct query *query;
    struct dbgcheck_text file;
    uint64_t line; /* 0: the query can only be a symbol. */
    /* Neighbouring rows that match, with the fields that they have in common. */
    struct dbgcheck_location range;
    bool has_range;
};

static bool is_same(struct dbgcheck_text a, struct dbgcheck_text b)
{
    return a.size == b.size && (a.size == 0 || a.data == b.data || !memcmp(a.data, b.data, a.size));
}

static bool is_separator(uint8_t byte)
{
    return byte == '/' || byte == '\\';
}

/* True if tail is the whole of path, or its last parts. */
static bool ends_path(struct dbgcheck_text path, struct dbgcheck_text tail)
{
    if (tail.size == 0 || tail.size > path.size)
        return false;
    size_t start = path.size - tail.size;
    return memcmp(path.data + start, tail.data, tail.size) == 0 &&
           (start == 0 || is_separator(path.data[start - 1]) ||
            (start == 1 && path.data[0] == '@'));
}

static bool is_in_file(const struct dbgcheck_location *row, struct dbgcheck_text file)
{
    if (file.size <= row->file.size)
        return ends_path(row->file, file);
    size_t slash = file.size - row->file.size - 1;
    return file.data[slash] == '/' &&
           is_same(row->file, (struct dbgcheck_text){file.data + slash + 1, row->file.size}) &&
           ends_path(row->directory, (struct dbgcheck_text){file.data, slash});
}

static bool matches(const struct search *search, const struct dbgcheck_location *row)
{
    return is_same(row->symbol, text_of_query(search->query)) ||
           (search->line > 0 && row->line == search->line && !row->line_is_negative &&
            is_in_file(row, search->file));
}

static void print_range(const struct search *search)
{
    const struct lookup *lookup = search->lookup;
    const struct dbgcheck_location *range = &search->range;
    if (lookup->json && search->has_range) {
        json_stream_object(lookup->json, NULL);
        json_stream_range(lookup->json, range, lookup->has_units);
        json_stream_source(lookup->json, range);
        json_stream_close(lookup->json);
    } else if (!lookup->json) {
        print_leading_text(stdout, text_of_query(search->query));
        for (int end = 0; end < 2; end++) {
            fputs(search->has_range ? "\t" : "\t-", stdout);
            if (search->has_range)
                print_position(stdout, range->unit, end ? range->last : range->first,
                               lookup->has_units);
        }
        print_location(stdout, range);
        putchar('\n');
    }
}

static void extend(struct dbgcheck_location *range, const struct dbgcheck_location *row)
{
    static const struct dbgcheck_text unknown;
    range->last = row->last;
    if (!is_same(range->directory, row->directory) || !is_same(range->file, row->file))
        range->directory = range->file = unknown;
    if (!range->file.data || range->line != row->line ||
        range->line_is_negative != row->line_is_negative) {
        range->line = 0;
        range->line_is_negative = false;
    }
    if (range->line == 0 || range->column != row->column)
        range->column = 0;
    if (!is_same(range->symbol, row->symbol))
        range->symbol = unknown;
}

static bool visit(void *context, const struct dbgcheck_location *row)
{
    struct search *search = context;
    if (!matches(search, row))
        return true;
    if (search->has_range && row->unit == search->range.unit &&
        row->first - 1 == search->range.last) {
        extend(&search->range, row);
        return true;
    }
    if (search->has_range)
        print_range(search);
    search->range = *row;
    search->has_range = true;
    return !ferror(stdout);
}

bool lookup_reverse(void *context, const struct query *query)
{
    const struct lookup *lookup = context;
    if (query->is_too_long || (query->length == 0 && query->line == 0))
        return lookup_reject(query, "expected FILE:LINE or a symbol, of at most 16 KB");
    if (query->length == 0)
        return true;
    struct search search = {.lookup = lookup, .query = query, .file = text_of_query(query)};
    size_t digits = query->length;
    while (digits > 0 && query->text[digits - 1] != ':')
        digits--;
    if (digits > 0 && parse_number(query->text + digits, query->length - digits, &search.line))
        search.file.size = digits - 1;
    else
        search.line = 0;
    if (lookup->json) {
        lookup_begin_json(lookup, query);
        json_stream_array(lookup->json, "ranges");
    }
    if (!lookup_succeeded(lookup, dbgcheck_list_locations(lookup->subject->result, visit, &search)))
        return false;
    print_range(&search);
    if (lookup->json) {
        json_stream_close(lookup->json);
        json_stream_close(lookup->json);
    }
    return !ferror(stdout);
}

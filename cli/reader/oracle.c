#include "cli/reader/oracle.h"

#include "cli/suite/quote.h"
#include "cli/support/number.h"
#include "cli/support/print.h"

struct dbgcheck_result *oracle_check(const struct dbgcheck_options *options,
                                     struct dbgcheck_text file, struct dbgcheck_text executable)
{
    struct dbgcheck_options all = *options;
    all.size = sizeof all;
    all.executable = executable.data;
    all.executable_size = executable.size;
    all.findings_per_rule = 1;
    struct dbgcheck_result *result;
    dbgcheck_check(file.data, file.size, &all, &result);
    return result;
}

const struct dbgcheck_rule *oracle_first_error(const struct dbgcheck_result *result)
{
    const struct dbgcheck_finding *finding;
    for (size_t i = 0; (finding = dbgcheck_finding_at(result, i)); i++) {
        if (finding->rule->severity == DBGCHECK_ERROR)
            return finding->rule;
    }
    return NULL;
}

bool oracle_has_rule(const struct dbgcheck_result *result, const struct dbgcheck_rule *rule)
{
    const struct dbgcheck_tally *tally;
    for (size_t i = 0; (tally = dbgcheck_tally_at(result, i)); i++) {
        if (tally->rule == rule)
            return true;
    }
    return false;
}

struct extent {
    uint64_t rows;
    uint64_t end;
};

static bool measure_row(void *context, const struct dbgcheck_location *row)
{
    struct extent *extent = context;
    extent->rows++;
    extent->end = row->last + (row->last < UINT64_MAX);
    return true;
}

static struct extent extent_of(struct dbgcheck_result *result)
{
    struct extent extent = {0};
    dbgcheck_list_locations(result, measure_row, &extent);
    return extent;
}

uint64_t oracle_end_address(struct dbgcheck_result *result)
{
    return extent_of(result).end;
}

struct position {
    uint64_t unit;
    uint64_t address;
};

struct picker {
    uint64_t rows_left;
    uint64_t stride;
    struct position *list; /* Ascending. */
    size_t count;
};

static void pick(struct picker *picker, uint64_t unit, uint64_t address)
{
    const struct position *last = picker->count > 0 ? &picker->list[picker->count - 1] : NULL;
    if (last && last->unit == unit && last->address >= address)
        return;
    picker->list = array_grow(picker->list, picker->count, sizeof *picker->list);
    picker->list[picker->count++] = (struct position){unit, address};
}

static bool pick_in_row(void *context, const struct dbgcheck_location *row)
{
    struct picker *picker = context;
    if (--picker->rows_left % picker->stride != 0 && picker->count > 1)
        return true;
    pick(picker, row->unit, row->first - (row->first > 0));
    pick(picker, row->unit, row->first);
    /* A row that never ends has no far edge that a reader could be asked to know. */
    if (row->last < UINT64_MAX) {
        pick(picker, row->unit, row->first + (row->last - row->first) / 2);
        pick(picker, row->unit, row->last);
        pick(picker, row->unit, row->last + 1);
    } else if (row->first < UINT64_MAX) {
        pick(picker, row->unit, row->first + 1);
    }
    return true;
}

/* The query has been printed. */
static void print_answer(FILE *out, struct dbgcheck_result *result, struct position position)
{
    const struct dbgcheck_location *location;
    if (dbgcheck_lookup(result, position.unit, position.address, &location) != DBGCHECK_OK)
        out_of_memory();
    print_location(out, location);
    putc('\n', out);
}

void oracle_answers(struct dbgcheck_result *result, struct dbgcheck_text asked, uint64_t most_rows,
                    struct buffer *answers)
{
    bool has_units = dbgcheck_summary_of(result)->format->has_units;
    struct capture text;
    FILE *out = capture_begin(&text);
    while (asked.size > 0) {
        struct dbgcheck_text line = take_line(&asked);
        size_t length = 0;
        while (length < line.size && line.data[length] != '\t' && line.data[length] != '\n')
            length++;
        struct position position;
        if (parse_query((const char *)line.data, length, has_units, &position.unit,
                        &position.address)) {
            fwrite(line.data, 1, length, out);
            print_answer(out, result, position);
        }
    }

    struct picker picker = {.rows_left = extent_of(result).rows};
    picker.stride = picker.rows_left / most_rows + 1;
    pick(&picker, 0, 0);
    dbgcheck_list_locations(result, pick_in_row, &picker);
    for (const struct position *at = picker.list; at < picker.list + picker.count; at++) {
        if (has_units)
            fprintf(out, "%" PRIu64 ":%" PRIu64, at->unit, at->address);
        else
            fprintf(out, at->address > UINT16_MAX ? "0x%" PRIx64 : "%" PRIu64, at->address);
        print_answer(out, result, *at);
    }
    free(picker.list);
    buffer_string(answers, capture_end(&text));
    free(text.text);
}

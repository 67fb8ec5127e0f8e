#include "cli/dump/diff_report.h"

#include "cli/dump/dump.h"
#include "cli/dump/json_stream.h"
#include "cli/dump/names.h"
#include "cli/support/print.h"

enum {
    REPORT_VERSION = 1
};

static const char *const kind_names[CHANGE_KIND_COUNT] = {"changed", "gained", "lost"};

struct diff {
    const struct diff_side *before;
    const struct diff_side *after;
    bool has_units;
    struct json_stream *json; /* NULL for text. */
    uint64_t max_shown;
    uint64_t total;
    uint64_t ranges[CHANGE_KIND_COUNT];
    uint64_t addresses[CHANGE_KIND_COUNT]; /* Stops at UINT64_MAX. */
};

/* As in "main.c:12:5 in parse", with ? for a file or a line that is unknown. */
static void print_source(const struct dbgcheck_location *location)
{
    char *path = dump_escape_path(location);
    fputs(path ? path : "?", stdout);
    free(path);
    if (location->line > 0)
        printf(":%s%" PRIu64, location->line_is_negative ? "-" : "", location->line);
    else
        fputs(":?", stdout);
    if (location->column > 0)
        printf(":%" PRIu64, location->column);
    if (location->symbol.data) {
        char *symbol = dump_escape(location->symbol);
        printf(" in %s", symbol);
        free(symbol);
    }
}

static void print_change(const struct diff *diff, const struct change *change)
{
    const struct dbgcheck_location *range = &change->before;
    print_position(stdout, range->unit, range->first, diff->has_units);
    if (range->last > range->first) {
        fputs("..", stdout);
        print_position(stdout, range->unit, range->last, diff->has_units);
    }
    printf(": %s: ", kind_names[change->kind]);
    print_source(change->kind == CHANGE_GAINED ? &change->after : &change->before);
    if (change->kind == CHANGE_ALTERED) {
        fputs(" -> ", stdout);
        print_source(&change->after);
    }
    putchar('\n');
}

/* As in: annotation "line" at 0x3..0x5: changed: 3 -> 4 */
static void print_series_change(const struct series *series, const struct change *change)
{
    struct dbgcheck_value before = series_value_of(series, &change->before);
    struct dbgcheck_value after = series_value_of(series, &change->after);
    bool is_stream = series->kind == DBGCHECK_SERIES_LINE_STREAM;
    if (series->segment > 0)
        printf("segment %" PRIu64 ", ", series->segment);
    fputs(is_stream ? "line of instruction " : series_names[series->kind], stdout);
    if (series->key.data) {
        char *key = dump_escape(series->key);
        printf(" \"%s\"", key);
        free(key);
    }
    fputs(is_stream ? "" : " at ", stdout);
    struct writer writer = {.out = stdout};
    series_put_position(&writer, series->kind, before.first);
    if (before.last > before.first) {
        writer_string(&writer, "..");
        series_put_position(&writer, series->kind, before.last);
    }
    writer_string(&writer, ": ");
    writer_string(&writer, kind_names[change->kind]);
    writer_string(&writer, ": ");
    series_put_value(&writer, change->kind == CHANGE_GAINED ? &after : &before);
    if (change->kind == CHANGE_ALTERED) {
        writer_string(&writer, " -> ");
        series_put_value(&writer, &after);
    }
    writer_char(&writer, '\n');
    writer_end(&writer);
}

static void write_answer(struct json_stream *json, const char *key, const struct series *series,
                         const struct dbgcheck_location *row, bool is_covered)
{
    if (!is_covered) {
        json_stream_value(json, key, json_null());
        return;
    }
    json_stream_object(json, key);
    if (series) {
        struct dbgcheck_value value = series_value_of(series, row);
        series_write_value(json, &value);
    } else {
        json_stream_source(json, row);
    }
    json_stream_close(json);
}

static void write_change(const struct diff *diff, const struct series *series,
                         const struct change *change)
{
    json_stream_object(diff->json, NULL);
    json_stream_value(diff->json, "kind", json_string(kind_names[change->kind]));
    if (series) {
        struct dbgcheck_value value = series_value_of(series, &change->before);
        series_write_range(diff->json, &value);
    } else {
        json_stream_range(diff->json, &change->before, diff->has_units);
    }
    write_answer(diff->json, "old", series, &change->before, change->kind != CHANGE_GAINED);
    write_answer(diff->json, "new", series, &change->after, change->kind != CHANGE_LOST);
    json_stream_close(diff->json);
}

static void on_change(void *context, const struct series *series, const struct change *change)
{
    struct diff *diff = context;
    uint64_t *addresses = &diff->addresses[change->kind];
    uint64_t all_but_one = change->before.last - change->before.first;
    *addresses = all_but_one < UINT64_MAX - *addresses ? *addresses + all_but_one + 1 : UINT64_MAX;
    diff->ranges[change->kind]++;
    if (diff->total++ >= diff->max_shown || ferror(stdout))
        return;
    if (diff->json)
        write_change(diff, series, change);
    else if (series)
        print_series_change(series, change);
    else
        print_change(diff, change);
}

static uint64_t omitted(const struct diff *diff)
{
    return diff->total > diff->max_shown ? diff->total - diff->max_shown : 0;
}

static enum diff_outcome outcome(const struct diff *diff)
{
    const struct meaning *before = &diff->before->meaning;
    const struct meaning *after = &diff->after->meaning;
    if (diff->total > 0 || before->table.errors > 0 || after->table.errors > 0)
        return DIFF_UNEQUAL;
    return meaning_gaps(before, after) || meaning_gaps(after, before) ? DIFF_INCOMPLETE
                                                                      : DIFF_EQUAL;
}

static void print_gap(const struct diff_side *side, unsigned part)
{
    printf("not compared: %s, ", part_names[part].words);
    fputs(part < FIRST_UNREAD_PART ? "as " : "in ", stdout);
    print_escaped(stdout, text_of_string(side->path));
    if (part < FIRST_UNREAD_PART)
        puts(" is a dump of version 1, which holds none; dump the file again");
    else
        printf(" [%s]\n", part_names[part].id);
}

static void write_gap(const struct diff *diff, const struct diff_side *side, unsigned part)
{
    json_stream_object(diff->json, NULL);
    json_stream_value(diff->json, "side", json_string(side == diff->before ? "old" : "new"));
    json_stream_value(diff->json, "part", json_string(part_names[part].id));
    json_stream_value(diff->json, "description", json_string(part_names[part].words));
    json_stream_close(diff->json);
}

static void report_gaps(const struct diff *diff)
{
    const struct diff_side *sides[] = {diff->before, diff->after};
    for (size_t i = 0; i < COUNT_OF(sides); i++) {
        unsigned gaps = meaning_gaps(&sides[i]->meaning, &sides[1 - i]->meaning);
        for (unsigned part = 0; part < PART_COUNT; part++) {
            if (!(gaps & PART_BIT(part)))
                continue;
            if (diff->json)
                write_gap(diff, sides[i], part);
            else
                print_gap(sides[i], part);
        }
    }
}

static void print_errors(const struct diff_side *side)
{
    if (side->meaning.table.errors == 0)
        return;
    fputs("; ", stdout);
    print_escaped(stdout, text_of_string(side->path));
    printf(" has %s, so its locations cannot be trusted",
           COUNTED(side->meaning.table.errors, "error"));
}

static void print_ending(const struct diff *diff)
{
    const struct table *before = &diff->before->meaning.table;
    const struct table *after = &diff->after->meaning.table;
    if (omitted(diff) > 0)
        printf("%s not shown (see --max-differences)\n", COUNTED(omitted(diff), "more range"));
    report_gaps(diff);
    if (diff->total > 0)
        printf("different in %s: addresses changed %" PRIu64 ", gained %" PRIu64 ", lost %" PRIu64,
               COUNTED(diff->total, "range"), diff->addresses[CHANGE_ALTERED],
               diff->addresses[CHANGE_GAINED], diff->addresses[CHANGE_LOST]);
    else if (outcome(diff) == DIFF_UNEQUAL)
        fputs("failed: no difference in what could be read", stdout);
    else if (outcome(diff) == DIFF_INCOMPLETE)
        fputs("incomplete: no difference in what could be compared", stdout);
    else if (diff->before->meaning.row_count == 0)
        fputs("equal, but neither holds any location", stdout);
    else
        printf("equal: every address has the same location (%s)",
               COUNTED(diff->before->meaning.row_count, "range"));
    print_errors(diff->before);
    print_errors(diff->after);
    if (before->format != after->format)
        printf("; the formats differ: %s and %s", before->format->name, after->format->name);
    putchar('\n');
}

static void write_side(struct json_stream *json, const char *key, const struct diff_side *side)
{
    json_stream_object(json, key);
    json_stream_value(json, "path", json_escaped(text_of_string(side->path)));
    json_stream_value(json, "format", json_string(side->meaning.table.format->name));
    json_stream_number(json, "ranges", side->meaning.table.row_count);
    json_stream_number(json, "errors", side->meaning.table.errors);
    json_stream_close(json);
}

static void write_beginning(const struct diff *diff)
{
    json_stream_object(diff->json, NULL);
    json_stream_number(diff->json, "version", REPORT_VERSION);
    json_stream_array(diff->json, "differences");
}

static void write_ending(const struct diff *diff)
{
    struct json_stream *json = diff->json;
    json_stream_close(json);
    write_side(json, "old", diff->before);
    write_side(json, "new", diff->after);
    json_stream_number(json, "omitted", omitted(diff));
    for (size_t kind = 0; kind < CHANGE_KIND_COUNT; kind++) {
        json_stream_object(json, kind_names[kind]);
        json_stream_number(json, "ranges", diff->ranges[kind]);
        json_stream_number(json, "addresses", diff->addresses[kind]);
        json_stream_close(json);
    }
    json_stream_array(json, "not_compared");
    report_gaps(diff);
    json_stream_close(json);
    json_stream_value(json, "equal", json_boolean(outcome(diff) == DIFF_EQUAL));
    json_stream_close(json);
}

enum diff_outcome diff_report(const struct diff_side *before, const struct diff_side *after,
                              bool as_json, uint64_t max_shown)
{
    struct json_stream json = {.out = stdout};
    struct diff diff = {
        .before = before,
        .after = after,
        .has_units = before->meaning.table.format->has_units,
        .json = as_json ? &json : NULL,
        .max_shown = max_shown,
    };
    if (as_json)
        write_beginning(&diff);
    bool is_whole = meanings_compare(&before->meaning, &after->meaning, on_change, &diff);
    if (is_whole && as_json)
        write_ending(&diff);
    else if (is_whole)
        print_ending(&diff);
    json_stream_free(&json);
    return is_whole ? outcome(&diff) : DIFF_INCOMPLETE;
}

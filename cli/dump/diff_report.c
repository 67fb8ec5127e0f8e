#include "cli/dump/diff_report.h"

#include "cli/dump/compare.h"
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

static void write_source(struct json_stream *json, const char *key,
                         const struct dbgcheck_location *location, bool is_covered)
{
    if (!is_covered) {
        json_stream_value(json, key, json_null());
        return;
    }
    json_stream_object(json, key);
    json_stream_source(json, location);
    json_stream_close(json);
}

static void write_change(const struct diff *diff, const struct change *change)
{
    json_stream_object(diff->json, NULL);
    json_stream_value(diff->json, "kind", json_string(kind_names[change->kind]));
    json_stream_range(diff->json, &change->before, diff->has_units);
    write_source(diff->json, "old", &change->before, change->kind != CHANGE_GAINED);
    write_source(diff->json, "new", &change->after, change->kind != CHANGE_LOST);
    json_stream_close(diff->json);
}

static void on_change(void *context, const struct change *change)
{
    struct diff *diff = context;
    uint64_t *addresses = &diff->addresses[change->kind];
    uint64_t all_but_one = change->before.last - change->before.first;
    *addresses = all_but_one < UINT64_MAX - *addresses ? *addresses + all_but_one + 1 : UINT64_MAX;
    diff->ranges[change->kind]++;
    if (diff->total++ >= diff->max_shown || ferror(stdout))
        return;
    if (diff->json)
        write_change(diff, change);
    else
        print_change(diff, change);
}

static uint64_t omitted(const struct diff *diff)
{
    return diff->total > diff->max_shown ? diff->total - diff->max_shown : 0;
}

static bool is_equal(const struct diff *diff)
{
    return diff->total == 0 && diff->before->table.errors == 0 && diff->after->table.errors == 0;
}

static void print_errors(const struct diff_side *side)
{
    if (side->table.errors == 0)
        return;
    fputs("; ", stdout);
    print_escaped(stdout, text_of_string(side->path));
    printf(" has %s, so its locations cannot be trusted", COUNTED(side->table.errors, "error"));
}

static void print_ending(const struct diff *diff)
{
    const struct table *before = &diff->before->table;
    const struct table *after = &diff->after->table;
    if (omitted(diff) > 0)
        printf("%s not shown (see --max-differences)\n", COUNTED(omitted(diff), "more range"));
    if (diff->total > 0)
        printf("different in %s: addresses changed %" PRIu64 ", gained %" PRIu64 ", lost %" PRIu64,
               COUNTED(diff->total, "range"), diff->addresses[CHANGE_ALTERED],
               diff->addresses[CHANGE_GAINED], diff->addresses[CHANGE_LOST]);
    else if (!is_equal(diff))
        fputs("failed: no difference in what could be read", stdout);
    else if (before->row_count == 0)
        fputs("equal, but neither holds any location", stdout);
    else
        printf("equal: every address has the same location (%s)",
               COUNTED(before->row_count, "range"));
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
    json_stream_value(json, "format", json_string(side->table.format->name));
    json_stream_number(json, "ranges", side->table.row_count);
    json_stream_number(json, "errors", side->table.errors);
    json_stream_close(json);
}

static void write_beginning(const struct diff *diff)
{
    json_stream_object(diff->json, NULL);
    json_stream_number(diff->json, "version", REPORT_VERSION);
    write_side(diff->json, "old", diff->before);
    write_side(diff->json, "new", diff->after);
    json_stream_array(diff->json, "differences");
}

static void write_ending(const struct diff *diff)
{
    struct json_stream *json = diff->json;
    json_stream_close(json);
    json_stream_number(json, "omitted", omitted(diff));
    for (size_t kind = 0; kind < CHANGE_KIND_COUNT; kind++) {
        json_stream_object(json, kind_names[kind]);
        json_stream_number(json, "ranges", diff->ranges[kind]);
        json_stream_number(json, "addresses", diff->addresses[kind]);
        json_stream_close(json);
    }
    json_stream_value(json, "equal", json_boolean(is_equal(diff)));
    json_stream_close(json);
}

bool diff_report(const struct diff_side *before, const struct diff_side *after, bool as_json,
                 uint64_t max_shown)
{
    struct json_stream json = {.out = stdout};
    struct diff diff = {
        .before = before,
        .after = after,
        .has_units = before->table.format->has_units,
        .json = as_json ? &json : NULL,
        .max_shown = max_shown,
    };
    if (as_json)
        write_beginning(&diff);
    tables_compare(&before->table, &after->table, on_change, &diff);
    if (as_json)
        write_ending(&diff);
    else
        print_ending(&diff);
    json_stream_free(&json);
    return is_equal(&diff);
}

/* A record's frame and its columns. */
#include "phobos/check/checker.h"

#define WRAPPED_COLUMN                         \
    "column is %" PRIu64 ", which is %" PRId64 \
    " wrapped to 32 bits, expected 1 or more, or 0 for unknown"

static bool is_wrapped(uint64_t column)
{
    return column > INT32_MAX;
}

static void report_wrapped(const struct phobos_checker *checker, struct field column,
                           const char *field)
{
    PHOBOS_REPORT(checker, PHOBOS_COLUMNS_RANGE, column.at, field, WRAPPED_COLUMN, column.value,
                  phobos_signed(column.value));
}

void phobos_check_columns(const struct phobos_checker *checker, struct phobos_list columns)
{
    const struct phobos_function *function = checker->function;
    struct phobos_list lines = function->tail.lines;
    /* Where a count is wrong, no column can be matched with a line. */
    bool seeks_line = function->progress >= PHOBOS_READ_LINES &&
                      columns.count == function->head.code.count &&
                      (lines.count == 0 || lines.count == columns.count);
    for (uint32_t i = 0; i < columns.count; i++) {
        uint64_t column = phobos_entry(checker->chunk, columns, i);
        if (is_wrapped(column)) {
            PHOBOS_REPORT(checker, PHOBOS_COLUMNS_RANGE, phobos_entry_span(columns, i),
                          PHOBOS_ENTRY("record.columns", i), WRAPPED_COLUMN, column,
                          phobos_signed(column));
        } else if (seeks_line && column > 0 &&
                   (lines.count == 0 || phobos_entry(checker->chunk, lines, i) == 0)) {
            PHOBOS_REPORT(checker, PHOBOS_COLUMNS_NOLINE, phobos_entry_span(columns, i),
                          PHOBOS_ENTRY("record.columns", i), "column is %" PRIu64 ", but %s",
                          column,
                          lines.count == 0 ? "the function's lines are stripped"
                                           : "the instruction's line is 0, which means unknown");
            seeks_line = false;
        }
    }
}

static void check_main_chunk(const struct phobos_checker *checker,
                             const struct phobos_record *record)
{
    bool is_start = record->column_defined.value != 0;
    struct field column = is_start ? record->column_defined : record->end_column;
    const char *name = is_start ? "column_defined" : "end_column";
    if (column.value != 0)
        PHOBOS_REPORT_WITH(
            checker, PHOBOS_COLUMNS_MAIN, column.at, WHERE(".record.%s", name),
            PHOBOS_BLAME(checker, phobos_blame_record(&checker->function->head, record), 0),
            "%s is %" PRIu64 ", expected 0 for both ends of a main chunk", name, column.value);
}

static void check_definition(const struct phobos_checker *checker,
                             const struct phobos_record *record)
{
    struct field start = record->column_defined;
    struct field end = record->end_column;
    int64_t line = phobos_line_defined(checker->chunk, checker->function);
    if (is_wrapped(start.value))
        report_wrapped(checker, start, ".record.column_defined");
    if (is_wrapped(end.value))
        report_wrapped(checker, end, ".record.end_column");
    else if (line == phobos_last_line_defined(checker->chunk, checker->function) &&
             end.value <= start.value && end.value > 0 && line > 0 && !is_wrapped(start.value))
        PHOBOS_REPORT(checker, PHOBOS_COLUMNS_ORDER, end.at, ".record.end_column",
                      "end_column is %" PRIu64 ", expected more than %" PRIu64
                      ", where the function starts on the same line",
                      end.value, start.value);
}

static void check_column_count(const struct phobos_checker *checker,
                               const struct phobos_record *record)
{
    struct field count = record->column_count;
    uint32_t instructions = checker->function->head.code.count;
    if (count.value == instructions || count.at.length == 0)
        return;
    PHOBOS_REPORT_AS(record->is_lost, checker, PHOBOS_COLUMNS_COUNT, count.at, ".record.columns",
                     PHOBOS_BLAME(checker, phobos_blame_record(&checker->function->head, record),
                                  record->is_lost ? 0 : phobos_distance(count.value, instructions)),
                     "column count is %" PRIu64 ", expected %" PRIu32 ", the instruction count",
                     count.value, instructions);
}

static void check_end(const struct phobos_checker *checker, const struct phobos_record *record)
{
    size_t end = record->signature.offset + checker->function->head.last_string.text.size;
    if (record->stop.kind != PHOBOS_NOT_STOPPED)
        phobos_report_stop(checker, PHOBOS_RECORD_TRUNCATED, checker->function->index,
                           &record->stop, end,
                           phobos_blame_size(checker->chunk, &record->stop, end));
    else if (record->unread.length > 0)
        PHOBOS_REPORT_WITH(
            checker, PHOBOS_RECORD_TRAILING, record->unread, ".record",
            DETAIL(.extent = record->unread.length),
            "the sections are followed by %zu more byte%s, expected only the string's NUL",
            record->unread.length, record->unread.length == 1 ? "" : "s");
}

void phobos_check_record(struct phobos_checker *checker, const struct phobos_record *record)
{
    if (checker->chunk->input.data[span_end(record->signature) - 1] == PHOBOS_SIGNATURE_PRINTED)
        PHOBOS_REPORT(checker, PHOBOS_SIGNATURE_F5, record->signature, ".record.signature", "%s",
                      "the signature ends in F5, as the spec prints it, but Phobos writes and "
                      "reads only FF");
    if (record->version.value != 0) {
        PHOBOS_REPORT_AS(
            true, checker, PHOBOS_VERSION_UNKNOWN, record->version.at, ".record.version", NULL,
            "version is %" PRIu64 ", expected 0, so the rest of the record is not checked",
            record->version.value);
        return;
    }
    if (phobos_is_main_chunk(checker->chunk, checker->function))
        check_main_chunk(checker, record);
    else if (!record->is_lost)
        check_definition(checker, record);
    check_column_count(checker, record);
    if (record->sources.count > 0 || record->sections.count > 0)
        phobos_check_sources(checker, record);
    check_end(checker, record);
}

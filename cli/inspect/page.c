/* The page: its fixed parts from page/, around the data as JSON. */
#include "cli/inspect/page_sources.h"
#include "cli/support/print.h"

enum {
    /* Of a file with more rows, the page has the start and what lies near findings. */
    MAX_ROWS = 50000,
    NEAR_BYTES = 256,
    MAX_PLACES = 90, /* So that their rows fit. */
    LONGEST_FIELD = 512,
};

/* Made from page/ by cmake/EmbedPage.cmake. */
extern const unsigned char page_before_data[];
extern const unsigned char page_after_data[];

struct page {
    struct view *view;
    const struct inspection *inspection;
    struct json_stream stream;
    struct page_sources sources;
    bool is_partial;
    size_t written;
    bool has_skipped; /* Rows were left out since the last. */
    struct place {
        uint64_t offset;
        bool compressed;
    } places[MAX_PLACES];
    size_t place_count;
};

static bool count_row(void *context, const struct row *row)
{
    size_t *count = context;
    *count += row->is_selected;
    return *count <= MAX_ROWS;
}

static bool lies_near(struct place place, const struct dbgcheck_node *field)
{
    return place.compressed == field->compressed && field->offset < place.offset + NEAR_BYTES &&
           place.offset < field->offset + field->length + NEAR_BYTES;
}

static bool is_near_a_place(const struct page *page, const struct dbgcheck_node *field)
{
    for (size_t i = 0; i < page->place_count; i++) {
        if (lies_near(page->places[i], field))
            return true;
    }
    return false;
}

/* The most severe findings first. One that lies close to a place needs none of its own. */
static void choose_places(struct page *page)
{
    const struct verdict *verdict = page->inspection->verdict;
    for (int level = LEVEL_ERROR; level >= LEVEL_NOTE; level--) {
        for (size_t i = 0; i < verdict->finding_count && page->place_count < MAX_PLACES; i++) {
            const struct dbgcheck_finding *finding = &verdict->findings[i].finding;
            struct place place = {finding->compressed ? finding->inner_offset : finding->offset,
                                  finding->compressed};
            struct dbgcheck_node at = {.offset = place.offset, .compressed = place.compressed};
            if ((int)verdict->findings[i].level == level && !is_near_a_place(page, &at))
                page->places[page->place_count++] = place;
        }
    }
}

static json_t *value_of(const struct page *page, const struct row *row)
{
    struct capture value;
    print_row_value(capture_begin(&value), page->inspection, row, LONGEST_FIELD);
    char *text = capture_end(&value);
    json_t *string = json_string_nocheck(text);
    free(text);
    return string;
}

/* As an array, whose order page.js knows, since keys would double the size. */
static bool write_row(void *context, const struct row *row)
{
    struct page *page = context;
    const struct dbgcheck_node *field = &row->field;
    size_t source =
        field->location ? page_sources_note(&page->sources, field->location) : NO_SOURCE;
    if (!row->is_selected)
        return true;
    if (page->view->rows++ >= NEAR_BYTES && page->is_partial && row->finding_count == 0 &&
        (page->written >= MAX_ROWS || !is_near_a_place(page, field))) {
        page->has_skipped = true;
        return true;
    }
    json_t *findings = json_array();
    for (size_t i = 0; i < row->finding_count; i++)
        json_array_append_new(findings, json_integer((json_int_t)row->findings[i]));
    int flags = field->compressed | (field->kind == DBGCHECK_NODE_GAP) << 1 | field->overlaps << 2 |
                page->has_skipped << 3;
    json_stream_value(&page->stream, NULL,
                      json_pack("[s, I, I, i, o, o, o, o*]", row->path, (json_int_t)field->offset,
                                (json_int_t)field->length, flags,
                                json_hex(row->bytes, LONGEST_FIELD), value_of(page, row), findings,
                                source == NO_SOURCE
                                    ? NULL
                                    : page_sources_range(&page->sources, source, field->location)));
    page->written++;
    page->has_skipped = false;
    return true;
}

static void write_fixes(struct json_stream *stream, const struct verdict *verdict)
{
    json_t *fixes = json_object();
    for (size_t i = 0; i < verdict->rule_count; i++) {
        const struct dbgcheck_rule *rule = verdict->rules[i].rule;
        json_object_set_new(fixes, rule->id, json_string(rule->fix));
    }
    json_stream_value(stream, "fixes", fixes);
}

static enum dbgcheck_status write_data(struct page *page)
{
    const struct inspection *inspection = page->inspection;
    const struct dbgcheck_format *format = inspection->verdict->format;
    struct json_stream *stream = &page->stream;
    size_t count = 0;
    inspection_visit(inspection, count_row, &count);
    page->is_partial = count > MAX_ROWS;
    choose_places(page);
    page_sources_open(&page->sources, page->view->shelf, format && format->has_units);

    json_stream_object(stream, NULL);
    json_stream_verdict(stream, inspection);
    write_fixes(stream, inspection->verdict);
    json_stream_value(stream, "is_text", json_boolean(format && format->is_text));
    json_stream_value(stream, "is_selection",
                      json_boolean(!selection_is_all(&inspection->selection)));
    json_stream_number(stream, "max_rows", MAX_ROWS);
    json_stream_array(stream, "rows");
    enum dbgcheck_status status = inspection_visit(inspection, write_row, page);
    json_stream_close(stream);
    json_stream_number(stream, "all_rows", page->view->rows);
    json_stream_value(stream, "sources", page_sources_close(&page->sources));
    json_stream_close(stream);
    json_stream_free(stream);
    return status;
}

enum dbgcheck_status view_page(struct view *view, const struct inspection *inspection)
{
    struct capture data;
    struct page page = {view, inspection, .stream = {.out = capture_begin(&data)}};
    enum dbgcheck_status status = write_data(&page);
    char *json = capture_end(&data);
    if (status == DBGCHECK_OK) {
        fputs((const char *)page_before_data, view->out);
        /* Only strings can hold a "<", and without one nothing can end the element. */
        for (const char *at = json; *at; at++) {
            if (*at == '<')
                fputs("\\u003c", view->out);
            else
                putc_unlocked(*at, view->out);
        }
        fputs((const char *)page_after_data, view->out);
    }
    free(json);
    return status;
}

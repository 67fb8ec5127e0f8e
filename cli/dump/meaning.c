#include "cli/dump/meaning.h"

const struct part_name part_names[PART_COUNT] = {
    [PART_ANNOTATIONS] = {"annotations", "annotations"},
    [PART_LINE_STREAM] = {"line-stream", "the lines of instructions that are not counted"},
    [PART_SOURCE_NUMBERS] = {"source-numbers", "the numbers of source segments"},
    [PART_LATER_SEGMENTS] = {"later-segments", "segments of code after the first"},
    [PART_PHOBOS_RECORD] = {"phobos.version.unknown", "debug symbols of an unknown version"},
    [PART_SDF_ADDITIONS] = {"sdf.header.version-newer", "what a later version of SDF adds"},
};

unsigned part_hidden_by(struct dbgcheck_text rule)
{
    for (unsigned part = FIRST_UNREAD_PART; part < PART_COUNT; part++) {
        const char *id = part_names[part].id;
        if (rule.size == strlen(id) && memcmp(rule.data, id, rule.size) == 0)
            return PART_BIT(part);
    }
    return 0;
}

unsigned parts_unread(const struct dbgcheck_result *result)
{
    unsigned parts = 0;
    const struct dbgcheck_tally *tally;
    for (size_t i = 0; (tally = dbgcheck_tally_at(result, i)); i++)
        parts |= part_hidden_by(text_of_string(tally->rule->id));
    return parts;
}

static enum part part_of_series(const struct series *series)
{
    if (series->segment > 0)
        return PART_LATER_SEGMENTS;
    return series->kind == DBGCHECK_SERIES_ANNOTATION    ? PART_ANNOTATIONS
           : series->kind == DBGCHECK_SERIES_LINE_STREAM ? PART_LINE_STREAM
                                                         : PART_SOURCE_NUMBERS;
}

bool meaning_add_location(struct meaning *meaning, const struct dbgcheck_location *row)
{
    meaning->row_count++;
    return table_add(&meaning->table, row);
}

/* A range that does not follow the one before starts another series of the same name. */
bool meaning_add_value(struct meaning *meaning, const struct dbgcheck_value *value)
{
    struct series named = {.segment = value->segment, .kind = value->series, .key = value->key};
    struct dbgcheck_location row = series_row_of(value);
    size_t count = meaning->series_count;
    meaning->row_count++;
    if (count > 0 && series_order(&meaning->series[count - 1], &named) == 0 &&
        table_add(&meaning->series[count - 1].rows, &row))
        return true;
    meaning->series = array_grow(meaning->series, count, sizeof named);
    meaning->series[meaning->series_count++] = named;
    return table_add(&meaning->series[count].rows, &row);
}

static bool add_location(void *meaning, const struct dbgcheck_location *row)
{
    return meaning_add_location(meaning, row);
}

static bool add_value(void *meaning, const struct dbgcheck_value *value)
{
    return meaning_add_value(meaning, value);
}

enum dbgcheck_status meaning_of_result(struct meaning *meaning, struct dbgcheck_result *result)
{
    meaning->table.format = dbgcheck_summary_of(result)->format;
    meaning->table.errors = dbgcheck_summary_of(result)->errors;
    meaning->missing = parts_unread(result);
    enum dbgcheck_status status = dbgcheck_list_locations(result, add_location, meaning);
    return status == DBGCHECK_OK ? dbgcheck_list_series(result, add_value, meaning) : status;
}

void meaning_free(struct meaning *meaning)
{
    for (size_t i = 0; i < meaning->series_count; i++)
        table_free(&meaning->series[i].rows);
    free(meaning->series);
    table_free(&meaning->table);
    *meaning = (struct meaning){0};
}

unsigned meaning_gaps(const struct meaning *side, const struct meaning *other)
{
    unsigned held_by_other = 0;
    for (size_t i = 0; i < other->series_count; i++)
        held_by_other |= PART_BIT(part_of_series(&other->series[i]));
    return side->missing | (side->untold & held_by_other);
}

struct visitor {
    void (*visit)(void *context, const struct series *series, const struct change *change);
    void *context;
    const struct series *series;
};

static void pass_on(void *context, const struct change *change)
{
    const struct visitor *visitor = context;
    visitor->visit(visitor->context, visitor->series, change);
}

struct sorted {
    const struct series *series;
};

/* Series of one name keep their order. */
static int compare_sorted(const void *left, const void *right)
{
    const struct series *a = ((const struct sorted *)left)->series;
    const struct series *b = ((const struct sorted *)right)->series;
    int order = series_order(a, b);
    return order != 0 ? order : (a > b) - (a < b);
}

/* The list ends with NULL. The order of keys in a file means nothing. */
static struct sorted *sort_series(const struct meaning *meaning)
{
    struct sorted *list = allocate(meaning->series_count + 1, sizeof *list);
    for (size_t i = 0; i < meaning->series_count; i++)
        list[i].series = &meaning->series[i];
    list[meaning->series_count].series = NULL;
    qsort(list, meaning->series_count, sizeof *list, compare_sorted);
    return list;
}

bool meanings_compare(const struct meaning *before, const struct meaning *after,
                      void (*visit)(void *context, const struct series *series,
                                    const struct change *change),
                      void *context)
{
    static const struct table nothing;
    struct visitor visitor = {visit, context, NULL};
    if (!tables_compare(&before->table, &after->table, pass_on, &visitor))
        return false;

    unsigned gaps = meaning_gaps(before, after) | meaning_gaps(after, before);
    struct sorted *olds = sort_series(before);
    struct sorted *news = sort_series(after);
    for (const struct sorted *a = olds, *b = news; a->series || b->series;) {
        int order = !a->series ? 1 : !b->series ? -1 : series_order(a->series, b->series);
        visitor.series = order <= 0 ? a->series : b->series;
        if (!(gaps & PART_BIT(part_of_series(visitor.series))))
            tables_compare(order <= 0 ? &a->series->rows : &nothing,
                           order >= 0 ? &b->series->rows : &nothing, pass_on, &visitor);
        a += order <= 0;
        b += order >= 0;
    }
    free(olds);
    free(news);
    return true;
}

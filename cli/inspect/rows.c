#include "cli/inspect/rows.h"

enum {
    MAX_DEPTH = 16,
    MAX_PATH = 1024,
    LONGEST_INDEX = 22, /* With its brackets. */
};

/* The findings of the input, or of its decompressed data, by their offsets there. */
struct queue {
    size_t *indexes;
    size_t count;
    size_t done;
};

struct builder {
    const struct inspection *inspection;
    bool (*take)(void *context, const struct row *row);
    void *context;
    struct dbgcheck_text data[2]; /* These two by whether a place is compressed. */
    struct queue queues[2];
    bool may_end_early; /* Nothing that follows a row lies before it. */
    bool has_ended;

    char path[MAX_PATH];
    size_t ends[MAX_DEPTH + 1]; /* Of the path of each open group. */
    size_t depth;

    struct row row;
    bool has_row;
    struct dbgcheck_location location;
    uint8_t words[MAX_DETAILS + 1][MAX_WORDS];
};

struct placed_finding {
    uint64_t offset;
    size_t index;
};

static uint64_t offset_of(const struct dbgcheck_finding *finding)
{
    return finding->compressed ? finding->inner_offset : finding->offset;
}

static int compare_places(const void *left, const void *right)
{
    const struct placed_finding *a = left;
    const struct placed_finding *b = right;
    return a->offset != b->offset ? (a->offset > b->offset) - (a->offset < b->offset)
                                  : (a->index > b->index) - (a->index < b->index);
}

static struct queue queue_findings(const struct verdict *verdict, bool compressed)
{
    struct placed_finding *placed = allocate(verdict->finding_count, sizeof *placed);
    struct queue queue = {allocate(verdict->finding_count, sizeof *queue.indexes), 0, 0};
    for (size_t i = 0; i < verdict->finding_count; i++) {
        const struct dbgcheck_finding *finding = &verdict->findings[i].finding;
        if (finding->compressed == compressed)
            placed[queue.count++] = (struct placed_finding){offset_of(finding), i};
    }
    qsort(placed, queue.count, sizeof *placed, compare_places);
    for (size_t i = 0; i < queue.count; i++)
        queue.indexes[i] = placed[i].index;
    free(placed);
    return queue;
}

/* Appends a node's key or index to the path of its group; gives the new end. By hand, as a large
 * file has many millions. */
static size_t extend_path(struct builder *builder, const struct dbgcheck_node *node)
{
    char *path = builder->path;
    size_t end = builder->ends[builder->depth];
    if (builder->depth == 0 || end + (node->key ? strlen(node->key) : LONGEST_INDEX) + 2 > MAX_PATH)
        return end;
    if (node->key) {
        if (end > 0)
            path[end++] = '.';
        return (size_t)(stpcpy(path + end, node->key) - path);
    }
    char digits[LONGEST_INDEX];
    size_t count = 0;
    for (uint64_t rest = node->index; rest > 0 || count == 0; rest /= 10)
        digits[count++] = (char)('0' + rest % 10);
    path[end++] = '[';
    while (count > 0)
        path[end++] = digits[--count];
    path[end++] = ']';
    return end;
}

/* True if the table is a run of whole parts of the path. */
static bool lies_in(const char *path, const char *table)
{
    size_t length = strlen(table);
    for (const char *at = strstr(path, table); at; at = strstr(at + 1, table)) {
        if ((at == path || at[-1] == '.') && strchr(".[", at[length]))
            return true;
    }
    return false;
}

static bool hand_over(struct builder *builder, uint64_t findings_end)
{
    const struct selection *selection = &builder->inspection->selection;
    const struct shown_finding *findings = builder->inspection->verdict->findings;
    struct row *row = &builder->row;
    const struct dbgcheck_node *field = &row->field;
    struct queue *queue = &builder->queues[field->compressed];
    size_t first = queue->done;
    while (queue->done < queue->count &&
           offset_of(&findings[queue->indexes[queue->done]].finding) < findings_end)
        queue->done++;
    row->findings = queue->indexes + first;
    row->finding_count = queue->done - first;
    row->is_selected = field->offset < selection->end &&
                       field->offset + field->length + (field->length == 0) > selection->start &&
                       (!selection->table || lies_in(row->path, selection->table));
    builder->has_row = false;
    builder->has_ended = builder->may_end_early && field->offset >= selection->end;
    return !builder->has_ended && builder->take(builder->context, row);
}

static bool flush(struct builder *builder)
{
    const struct dbgcheck_node *field = &builder->row.field;
    return !builder->has_row ||
           hand_over(builder, field->length > 0 ? field->offset + field->length : 0);
}

/* Only names from the input outlast a visit. */
static struct dbgcheck_node keep(const struct dbgcheck_node *node, uint8_t *words)
{
    struct dbgcheck_node kept = *node;
    if (node->kind == DBGCHECK_NODE_WORDS) {
        kept.text.size = node->text.size < MAX_WORDS ? node->text.size : MAX_WORDS;
        kept.text.data = memcpy(words, node->text.data, kept.text.size);
    }
    return kept;
}

static void begin_row(struct builder *builder, const struct dbgcheck_node *field, size_t path_end)
{
    struct row *row = &builder->row;
    builder->path[path_end] = '\0';
    builder->has_row = true;
    row->field = keep(field, builder->words[MAX_DETAILS]);
    row->bytes = (struct dbgcheck_text){builder->data[field->compressed].data + field->offset,
                                        (size_t)field->length};
    row->detail_count = 0;
    if (field->location) {
        builder->location = *field->location;
        row->field.location = &builder->location;
    }
}

static void add_detail(struct builder *builder, const struct dbgcheck_node *node)
{
    struct row *row = &builder->row;
    if (!builder->has_row)
        begin_row(builder,
                  &(struct dbgcheck_node){.kind = DBGCHECK_NODE_OBJECT,
                                          .offset = node->offset,
                                          .compressed = node->compressed},
                  builder->ends[builder->depth]);
    if (row->detail_count < MAX_DETAILS) {
        row->details[row->detail_count] = keep(node, builder->words[row->detail_count]);
        row->detail_count++;
    }
}

static bool visit_node(void *context, const struct dbgcheck_node *node)
{
    struct builder *builder = context;
    if (node->kind != DBGCHECK_NODE_END && !node_is_group(node) && node->length == 0) {
        add_detail(builder, node);
        return true;
    }
    if (!flush(builder))
        return false;
    if (node->kind == DBGCHECK_NODE_END) {
        builder->depth--;
        return true;
    }
    size_t end = extend_path(builder, node);
    if (node->length > 0)
        begin_row(builder, node, end);
    if (node_is_group(node))
        builder->ends[++builder->depth] = end;
    return true;
}

static bool hand_over_end(struct builder *builder, bool compressed)
{
    if (builder->queues[compressed].done == builder->queues[compressed].count)
        return true;
    struct dbgcheck_node end = {.kind = DBGCHECK_NODE_OBJECT,
                                .offset = builder->data[compressed].size,
                                .compressed = compressed};
    begin_row(builder, &end, (size_t)(stpcpy(builder->path, "end") - builder->path));
    return hand_over(builder, UINT64_MAX);
}

enum dbgcheck_status inspection_visit(const struct inspection *inspection,
                                      bool (*take)(void *context, const struct row *row),
                                      void *context)
{
    const struct dbgcheck_summary *summary = dbgcheck_summary_of(inspection->subject->result);
    struct builder builder = {
        .inspection = inspection,
        .take = take,
        .context = context,
        .data = {inspection->subject->input.content, summary->decompressed},
        .queues = {queue_findings(inspection->verdict, false),
                   queue_findings(inspection->verdict, true)},
        .may_end_early = summary->errors == 0 && !summary->decompressed.data,
    };
    for (size_t i = 0; i < COUNT_OF(builder.data); i++) {
        if (!builder.data[i].data)
            builder.data[i] = text_of_string("");
    }
    builder.row.path = builder.path;
    enum dbgcheck_status status =
        dbgcheck_inspect(inspection->subject->result, visit_node, &builder);
    if (status == DBGCHECK_OK && !(hand_over_end(&builder, true) && hand_over_end(&builder, false)))
        status = DBGCHECK_STOPPED;
    free(builder.queues[false].indexes);
    free(builder.queues[true].indexes);
    return builder.has_ended ? DBGCHECK_OK : status;
}

uint64_t inspection_omitted(const struct inspection *inspection)
{
    const uint64_t *counts = inspection->verdict->counts;
    return counts[LEVEL_ERROR] + counts[LEVEL_WARNING] + counts[LEVEL_NOTE] -
           inspection->verdict->finding_count;
}

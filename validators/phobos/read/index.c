#include "phobos/read/index.h"
#include "phobos/fast/runs.h"
#include "phobos/read/record.h"
#include "phobos/read/walk.h"

enum {
    SOURCES_PER_MARK = 32,
};

struct phobos_index {
    const struct phobos_chunk *chunk;
    struct phobos_table table;
    struct phobos_finder finder;
    /* Ascending: the offset after every SOURCES_PER_MARK sources of a record. */
    size_t *marks;
    size_t mark_count;
};

static bool enter_function(void *context, const struct phobos_function *function)
{
    struct phobos_index *index = context;
    struct phobos_record record = {0};
    if (phobos_has_record(index->chunk, &function->head))
        phobos_read_record(index->chunk, &function->head, &record);
    bool has_columns = record.columns.at > 0 && record.columns.count == function->head.code.count;
    bool has_sections = has_columns && record.sections.count > 0;
    size_t count_at = has_columns ? record.columns.at : function->head.code.at;
    if (has_sections)
        index->mark_count += record.sources.count / SOURCES_PER_MARK;
    phobos_table_set(
        index->table, function->index,
        phobos_index_entry(count_at, has_columns, function->tail.source.at, has_sections));
    return true;
}

_Static_assert(PHOBOS_SKIM_SOURCES < (int)SOURCES_PER_MARK, "the kernel counts no marks");

static const struct phobos_clean_run *enter_run(void *context, struct phobos_siblings siblings)
{
    struct phobos_index *index = context;
    return phobos_find_run(&index->finder, siblings);
}

static struct phobos_list list_at(const struct phobos_chunk *chunk, size_t at)
{
    return (struct phobos_list){at, phobos_word(chunk, at)};
}

static struct phobos_list sources_after(const struct phobos_chunk *chunk,
                                        struct phobos_list columns)
{
    return list_at(chunk, phobos_entry_span(columns, columns.count).offset);
}

static void set_marks(struct phobos_index *index, size_t functions)
{
    size_t *mark = index->marks;
    for (size_t i = 0; i < functions; i++) {
        struct phobos_pair entry = phobos_table_get(index->table, i);
        if (!(entry.tail & 1))
            continue;
        struct phobos_list sources =
            sources_after(index->chunk, list_at(index->chunk, entry.head >> 1));
        struct cursor cur = phobos_cursor(index->chunk, phobos_first_entry(sources));
        for (uint32_t passed = 1; passed <= sources.count; passed++) {
            phobos_read_string(index->chunk, &cur);
            if (passed % SOURCES_PER_MARK == 0)
                *mark++ = cur.pos;
        }
    }
}

void phobos_build_index(struct session *session)
{
    struct phobos_model *model = session->model;
    if (model->index || !model->has_header)
        return;
    struct phobos_index *index = memory_new(session, 1, sizeof *index);
    if (!index)
        return;
    index->chunk = &model->chunk;
    index->table = phobos_table_new(session, model->function_count);
    if (!index->table.bytes)
        return;
    index->finder =
        (struct phobos_finder){.session = session, .chunk = index->chunk, .index = index->table};
    phobos_walk_passing(session, &model->chunk, enter_function, enter_run, index);
    index->marks = memory_new(session, index->mark_count, sizeof *index->marks);
    if (session->failure)
        return;
    if (index->mark_count > 0)
        set_marks(index, model->function_count);
    model->index = index;
}

static const size_t *first_mark_after(const struct phobos_index *index, size_t offset)
{
    size_t low = 0;
    for (size_t high = index->mark_count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (index->marks[middle] <= offset)
            low = middle + 1;
        else
            high = middle;
    }
    return index->marks + low;
}

/* A cursor just past that many sources. */
static struct cursor skip_sources(const struct phobos_chunk *chunk, const struct phobos_view *view,
                                  uint32_t count)
{
    size_t marks = count / SOURCES_PER_MARK;
    struct cursor cur = phobos_cursor(chunk, marks > 0 ? view->marks[marks - 1]
                                                       : phobos_first_entry(view->sources));
    for (uint32_t i = 0; i < count % SOURCES_PER_MARK; i++)
        phobos_read_string(chunk, &cur);
    return cur;
}

static void view_tail(const struct phobos_chunk *chunk, size_t at, struct phobos_view *view)
{
    struct cursor cur = phobos_cursor(chunk, at);
    struct phobos_stop stop;
    struct phobos_list lines;
    view->source = phobos_read_string(chunk, &cur);
    if (phobos_read_array(&cur, &stop, "lines", PHOBOS_WORD, &lines) &&
        lines.count == view->instructions)
        view->lines = lines;
}

void phobos_prefetch_view(const struct phobos_model *model, size_t function, uint64_t pc)
{
    struct dbgcheck_text input = model->chunk.input;
    struct phobos_pair entry = phobos_table_get(model->index->table, function);
    size_t row = (size_t)pc * PHOBOS_WORD;
    const size_t places[] = {entry.head >> 1, (entry.head >> 1) + PHOBOS_WORD + row,
                             entry.tail >> 1, (entry.tail >> 1) + row,
                             (entry.tail >> 1) + row + CACHE_LINE};
    for (size_t i = 0; i < COUNT_OF(places); i++)
        __builtin_prefetch(input.data + min_size(places[i], input.size));
}

struct phobos_view phobos_view_of(const struct phobos_model *model, size_t function)
{
    const struct phobos_chunk *chunk = &model->chunk;
    struct phobos_pair entry = phobos_table_get(model->index->table, function);
    struct phobos_view view = {0};
    if (entry.head == 0)
        return view;
    struct phobos_list counted = list_at(chunk, entry.head >> 1);
    view.instructions = counted.count;
    if (entry.head & 1)
        view.columns = counted;
    if (entry.tail >> 1 > 0)
        view_tail(chunk, entry.tail >> 1, &view);
    if (entry.tail & 1) {
        view.sources = sources_after(chunk, view.columns);
        view.marks = first_mark_after(model->index, view.sources.at);
        view.sections = list_at(chunk, skip_sources(chunk, &view, view.sources.count).pos);
    }
    return view;
}

struct phobos_string phobos_view_source(const struct phobos_chunk *chunk,
                                        const struct phobos_view *view, uint64_t source)
{
    if (source == 0)
        return view->source;
    if (source > view->sources.count)
        return (struct phobos_string){0};
    struct cursor cur = skip_sources(chunk, view, (uint32_t)source - 1);
    return phobos_read_string(chunk, &cur);
}

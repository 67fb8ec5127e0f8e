/* Lookups, and the table of all locations. */
#include "core/locations.h"
#include "phobos/read/duplicates.h"
#include "phobos/read/index.h"
#include "phobos/read/record.h"
#include "phobos/read/walk.h"

#include <stdlib.h>

enum {
    LONG_SOURCE = 512,
    LOOK_AHEAD = 8, /* Functions. */
};

struct alias {
    size_t at;
    struct dbgcheck_text original;
};

/* Rows are merged by comparing their sources, unless these are the same bytes of the input. So
 * each long source that is a copy is replaced by its original, or every row would compare it. */
struct aliases {
    struct session *session;
    struct alias *entries;
    size_t count;
    size_t capacity;
};

static void set_position(const struct phobos_chunk *chunk, const struct phobos_view *view,
                         uint32_t pc, struct dbgcheck_location *location)
{
    if (view->lines.count > 0)
        location_set_signed_line(location, phobos_signed(phobos_entry(chunk, view->lines, pc)));
    if (view->columns.count > 0)
        location->column = phobos_entry(chunk, view->columns, pc);
}

void phobos_look_up(struct session *session, struct dbgcheck_location *answer)
{
    const struct phobos_model *model = session->model;
    const struct phobos_chunk *chunk = &model->chunk;
    if (answer->unit >= model->function_count)
        return;
    phobos_prefetch_view(model, (size_t)answer->unit, answer->first);
    struct phobos_view view = phobos_view_of(model, (size_t)answer->unit);
    if (answer->first >= view.instructions)
        return;
    uint32_t pc = (uint32_t)answer->first;
    answer->file =
        phobos_view_source(chunk, &view, phobos_source_index_at(chunk, view.sections, pc)).text;
    set_position(chunk, &view, pc, answer);
}

struct line_search {
    const struct phobos_chunk *chunk;
    bool has_code;
    bool has_line;
};

static bool seek_line(void *context, const struct phobos_function *function)
{
    struct line_search *search = context;
    struct phobos_list lines = function->tail.lines;
    /* Even an empty source gives a main chunk with a RETURN. */
    search->has_code = search->has_code || function->index > 0 || function->head.code.count > 1;
    /* With another count, no line can be matched with an instruction. */
    for (uint32_t pc = 0;
         lines.count == function->head.code.count && pc < lines.count && !search->has_line; pc++)
        search->has_line = phobos_signed(phobos_entry(search->chunk, lines, pc)) > 0;
    return !search->has_line;
}

static struct line_search search_for_line(struct session *session)
{
    const struct phobos_model *model = session->model;
    struct line_search search = {.chunk = &model->chunk};
    if (model->has_header)
        phobos_walk(session, &model->chunk, seek_line, &search);
    return search;
}

bool phobos_knows_a_line(struct session *session)
{
    return search_for_line(session).has_line;
}

bool phobos_lacks_lines(struct session *session)
{
    struct line_search search = search_for_line(session);
    return search.has_code && !search.has_line;
}

static void add_alias(void *context, const struct phobos_duplicate *duplicate)
{
    struct aliases *aliases = context;
    if (duplicate->copy.text.size < LONG_SOURCE)
        return;
    struct alias *entries = memory_grow(aliases->session, aliases->entries, aliases->count,
                                        &aliases->capacity, sizeof *entries);
    if (!entries)
        return;
    entries[aliases->count++] = (struct alias){duplicate->copy.at, duplicate->original.text};
    aliases->entries = entries;
}

static int compare_aliases(const void *left, const void *right)
{
    const struct alias *a = left;
    const struct alias *b = right;
    return (a->at > b->at) - (a->at < b->at);
}

static void find_aliases(struct aliases *aliases, const struct phobos_chunk *chunk,
                         const struct phobos_view *view)
{
    aliases->count = 0;
    if (view->sources.count > 0)
        phobos_find_duplicates(aliases->session, chunk, view->sources, view->source, add_alias,
                               aliases);
    if (aliases->count > 1)
        qsort(aliases->entries, aliases->count, sizeof *aliases->entries, compare_aliases);
}

static struct dbgcheck_text original_of(const struct aliases *aliases, struct phobos_string source)
{
    struct alias key = {.at = source.at};
    const struct alias *alias = aliases->count > 0 ? bsearch(&key, aliases->entries, aliases->count,
                                                             sizeof key, compare_aliases)
                                                   : NULL;
    return alias ? alias->original : source.text;
}

static bool list_function(const struct phobos_model *model, size_t function,
                          struct aliases *aliases, struct dbgcheck_location *row,
                          struct location_sink *sink)
{
    const struct phobos_chunk *chunk = &model->chunk;
    struct phobos_view view = phobos_view_of(model, function);
    find_aliases(aliases, chunk, &view);
    row->unit = function;
    row->file = view.source.text;
    row->line = row->column = 0;
    row->line_is_negative = false;
    uint32_t next = 0;
    for (uint32_t pc = 0; pc < view.instructions; pc++) {
        for (; next < view.sections.count; next++) {
            struct phobos_section section = phobos_section_at(chunk, view.sections, next);
            if (section.start.value > pc)
                break;
            row->file =
                original_of(aliases, phobos_view_source(chunk, &view, section.source.value));
        }
        row->first = row->last = pc;
        set_position(chunk, &view, pc, row);
        if (!location_emit(sink, row))
            return false;
    }
    return true;
}

void phobos_list_locations(struct session *session, struct location_sink *sink)
{
    const struct phobos_model *model = session->model;
    struct aliases aliases = {.session = session};
    struct dbgcheck_location row = {0}; /* Clearing one costs as much as listing a few. */
    phobos_build_index(session);
    for (size_t i = 0; i < model->function_count && !session->failure; i++) {
        if (model->function_count - i > LOOK_AHEAD)
            phobos_prefetch_view(model, i + LOOK_AHEAD, 0);
        if (!list_function(model, i, &aliases, &row, sink))
            break;
    }
    memory_free(session, aliases.entries);
}

/* The right answers, straight from their definition: each one scans the rows and functions that
 * the writer noted for that code. */
#include "generators/coil/draft.h"

#include <inttypes.h>

enum {
    SAMPLES = 10,
    /* Scanning more entries than this is slow, so fewer samples are taken. */
    LARGE_WINDOW = 1 << 16,
    LARGE_WINDOW_SAMPLES = 2,
};

static uint32_t member_of(const struct coil_gen_draft *draft, enum coil_kind kind, uint32_t index,
                          size_t member)
{
    size_t entry = draft->starts[kind] + index * coil_gen_entry_size(draft, kind);
    return (uint32_t)buffer_get_uint(&draft->plain, entry + member,
                                     coil_member_at(kind, member)->width);
}

static const char *name_of(const struct coil_gen_draft *draft, enum coil_kind kind, uint32_t index,
                           size_t member)
{
    uint32_t offset = member_of(draft, kind, index, member) -
                      (draft->style.names_from_table ? COIL_COUNT_BYTES : 0);
    if (offset >= draft->strings.size)
        return NULL;
    const char *name = (const char *)draft->plain.data + draft->string_data + offset;
    return *name ? name : NULL;
}

static void answer_from_rows(const struct coil_gen_draft *draft,
                             const struct coil_gen_window *window, uint64_t query,
                             struct answer *answer)
{
    uint32_t best = COIL_NONE;
    uint32_t best_offset = 0;
    for (uint32_t i = window->first_row; i < window->row_end; i++) {
        uint32_t offset = member_of(draft, COIL_LINE, i, COIL_LINE_OFFSET);
        if (offset <= query && offset >= best_offset) {
            best = i;
            best_offset = offset;
        }
    }
    if (best == COIL_NONE)
        return;
    uint32_t flags = member_of(draft, COIL_LINE, best, COIL_LINE_FLAGS);
    if (flags & COIL_LINE_FUNCTION_END &&
        !(flags & (COIL_LINE_STATEMENT | COIL_LINE_FUNCTION_START)))
        return;
    uint32_t id = member_of(draft, COIL_LINE, best, COIL_LINE_FILE);
    for (uint32_t i = 0; i < draft->counts[COIL_SOURCE]; i++) {
        if (member_of(draft, COIL_SOURCE, i, COIL_SOURCE_ID) == id)
            answer->file = name_of(draft, COIL_SOURCE, i, COIL_SOURCE_NAME);
    }
    uint32_t column = member_of(draft, COIL_LINE, best, COIL_LINE_COLUMN);
    answer->line = member_of(draft, COIL_LINE, best, COIL_LINE_NUMBER);
    answer->column = column == COIL_NONE ? 0 : column;
}

static const char *symbol_at(const struct coil_gen_draft *draft,
                             const struct coil_gen_window *window, uint64_t query)
{
    const char *symbol = NULL;
    uint32_t best_start = 0;
    uint32_t best_end = UINT32_MAX;
    for (uint32_t i = window->first_function; i < window->function_end; i++) {
        uint32_t start = member_of(draft, COIL_FUNCTION, i, COIL_FUNCTION_START);
        uint32_t end = member_of(draft, COIL_FUNCTION, i, COIL_FUNCTION_END);
        if (start <= query && query < end &&
            (start > best_start || (start == best_start && end <= best_end))) {
            symbol = name_of(draft, COIL_FUNCTION, i, COIL_FUNCTION_NAME);
            best_start = start;
            best_end = end;
        }
    }
    return symbol;
}

static void ask(const struct coil_gen_draft *draft, const struct coil_gen_window *window,
                uint64_t query)
{
    struct answer answer = {.symbol = symbol_at(draft, window, query)};
    answer_from_rows(draft, window, query, &answer);
    specimen_lookup(draft->specimen, answer, "%" PRIu64, query);
}

/* Offsets worth asking about, in any order and with repeats. */
struct questions {
    uint64_t offsets[2 * 3 * SAMPLES + 2];
    size_t count;
};

static void note_edges(const struct coil_gen_draft *draft, struct questions *questions,
                       enum coil_kind kind, size_t member, uint32_t first, uint32_t end)
{
    uint32_t samples = end - first > LARGE_WINDOW ? LARGE_WINDOW_SAMPLES : SAMPLES;
    for (uint32_t i = first; i < end; i += (end - first - 1) / samples + 1) {
        uint64_t offset = member_of(draft, kind, i, member);
        questions->offsets[questions->count++] = offset;
        questions->offsets[questions->count++] = offset - 1;
    }
}

static void ask_about(const struct coil_gen_draft *draft, const struct coil_gen_window *window)
{
    struct questions questions = {{window->start, (uint64_t)window->end - 1}, 2};
    note_edges(draft, &questions, COIL_LINE, COIL_LINE_OFFSET, window->first_row, window->row_end);
    for (size_t member = COIL_FUNCTION_START; member <= COIL_FUNCTION_END; member += 4)
        note_edges(draft, &questions, COIL_FUNCTION, member, window->first_function,
                   window->function_end);
    for (uint64_t from = window->start; from < window->end;) {
        uint64_t least = window->end;
        for (size_t i = 0; i < questions.count; i++) {
            if (questions.offsets[i] >= from && questions.offsets[i] < least)
                least = questions.offsets[i];
        }
        if (least < window->end)
            ask(draft, window, least);
        from = least + 1;
    }
}

void coil_gen_write_lookups(const struct coil_gen_draft *draft)
{
    enum {
        MAX_WINDOWS = 80
    };
    const struct coil_gen_window *windows = (const void *)draft->windows.data;
    size_t count = draft->windows.size / sizeof *windows;
    if (draft->plain.failed || count == 0)
        return;
    for (size_t i = 0; i < count - 1; i += count / MAX_WINDOWS + 1)
        ask_about(draft, &windows[i]);
    const struct coil_gen_window *last = &windows[count - 1];
    ask_about(draft, last);
    ask(draft, last, last->end);
    ask(draft, last, (UINT64_C(1) << 32) + last->start);
}

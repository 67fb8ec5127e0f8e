/* A location with a column must stay on its token. Without one, its old and new lines must share a
 * token. Where the plain layout is already wrong, a location does not tell its token: it must then
 * move as some token did, which still shows a line or a column that was not counted. */
#include "cli/probe/movement.h"

enum {
    LONG_LINE = 255, /* Past this, an emitter may say that it does not know the column. */
    WORD = 4,
};

#define ANY_MOVE INT64_MIN

struct move {
    int64_t old_column; /* 0 for a move by lines alone. */
    int64_t lines;
    int64_t new_column;
};

struct file_state {
    uint64_t plain_faults;
    bool has_known_bug;
    bool is_mended;     /* The layout cures a fault, so locations may rightly differ. */
    struct move *moves; /* Sorted; only if there are plain faults. */
    size_t move_count;
};

struct comparer {
    const struct build *plain;
    const struct build *changed;
    struct file_state *files;
};

/* How much is wrong in a file by the findings, those without a place included. */
static uint64_t fault_extent(const struct product *product, size_t file, bool of_known_bugs)
{
    uint64_t extent = 0;
    for (size_t i = 0; i < product->remark_count; i++) {
        const struct remark *remark = &product->remarks[i];
        if ((remark->position.file == file || remark->position.file == NO_FILE) &&
            (remark->is_known_bug || !of_known_bugs))
            extent += remark->extent;
    }
    return extent;
}

static int compare_moves(const void *left, const void *right)
{
    const struct move *a = left;
    const struct move *b = right;
    if (a->old_column != b->old_column)
        return a->old_column < b->old_column ? -1 : 1;
    if (a->lines != b->lines)
        return a->lines < b->lines ? -1 : 1;
    return (a->new_column > b->new_column) - (a->new_column < b->new_column);
}

static void list_moves(struct file_state *state, const struct page *old, const struct page *new)
{
    state->moves = allocate(4 * page_token_count(old) + 1, sizeof *state->moves);
    for (size_t i = 0; i < page_token_count(old); i++) {
        const struct place *from = page_place(old, i);
        const struct place *to = page_place(new, i);
        int64_t lines = (int64_t)to->line - from->line;
        state->moves[state->move_count++] = (struct move){0, lines, 0};
        state->moves[state->move_count++] = (struct move){from->column, ANY_MOVE, 0};
        state->moves[state->move_count++] = (struct move){from->column, lines, to->column};
        state->moves[state->move_count++] =
            (struct move){from->column, (int64_t)to->splice_line - from->line, to->splice_column};
    }
    qsort(state->moves, state->move_count, sizeof *state->moves, compare_moves);
}

static bool has_move(const struct file_state *state, struct move move)
{
    return bsearch(&move, state->moves, state->move_count, sizeof move, compare_moves);
}

static bool moved_as_any_token(const struct file_state *state, struct position old,
                               struct position found)
{
    int64_t column = (int64_t)(old.column & INT64_MAX);
    if (column == 0 || found.column == 0 || !has_move(state, (struct move){column, ANY_MOVE, 0}))
        return has_move(state, (struct move){0, found.line - old.line, 0});
    return has_move(
        state, (struct move){column, found.line - old.line, (int64_t)(found.column & INT64_MAX)});
}

static bool is_found_wrong(const struct product *product, struct position position)
{
    for (size_t i = 0; i < product->remark_count; i++) {
        const struct position *wrong = &product->remarks[i].position;
        if (wrong->file == position.file && wrong->line == position.line)
            return true;
    }
    return false;
}

/* The first token that reaches the line, or with a column the first that starts there or later; the
 * count of tokens if there is none. */
static size_t token_from(const struct page *page, int64_t line, uint64_t column)
{
    size_t low = 0;
    for (size_t high = page_token_count(page); low < high;) {
        size_t middle = low + (high - low) / 2;
        const struct place *place = page_place(page, middle);
        if (column == 0 ? place->last_line < line
                        : place->line < line || (place->line == line && place->column < column))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static bool touches(const struct page *page, size_t token, int64_t line)
{
    return token < page_token_count(page) && page_place(page, token)->line <= line &&
           page_place(page, token)->last_line >= line;
}

static int64_t moved_line(const struct page *old, const struct page *new, size_t token,
                          int64_t line)
{
    return line - page_place(old, token)->line + page_place(new, token)->line;
}

static bool shares_a_token(const struct page *old, const struct page *new, struct misplacement *row)
{
    int64_t line = row->plain.line;
    size_t first = token_from(old, line, 0);
    if (!touches(old, first, line))
        return true;
    size_t last = token_from(old, line + 1, 0);
    last -= !touches(old, last, line);
    row->expected.line = moved_line(old, new, first, line);
    row->expected.column = 0;
    row->last_expected_line = moved_line(old, new, last, line);
    size_t token = token_from(new, row->found.line, 0);
    token = token > first ? token : first;
    for (size_t i = token; i <= token + 1 && i <= last; i++) {
        const struct place *place = page_place(new, i);
        if (moved_line(old, new, i, line) == row->found.line ||
            (place->splice_line == row->found.line && row->found.column > 0))
            return true;
    }
    return false;
}

static bool is_at(const struct page *page, struct position found, int64_t line, uint64_t column)
{
    return found.line == line &&
           (found.column == column || (line == 1 && found.column == column + page->bom_columns));
}

static bool stayed_on_token(const struct page *old, const struct page *new,
                            struct misplacement *row)
{
    struct position plain = row->plain;
    size_t token = token_from(old, plain.line, plain.column);
    const struct place *from = touches(old, token, plain.line) ? page_place(old, token) : NULL;
    /* With a byte-order mark in the plain layout, there is no telling which token is meant. */
    if (!from || from->line != plain.line || from->column != plain.column ||
        (plain.line == 1 && old->bom_columns > 0))
        return shares_a_token(old, new, row);
    const struct place *to = page_place(new, token);
    row->expected.line = row->last_expected_line = to->line;
    row->expected.column = to->column;
    return is_at(new, row->found, to->line, to->column) ||
           is_at(new, row->found, to->splice_line, to->splice_column) ||
           (to->column > LONG_LINE && is_at(new, row->found, to->line, 0));
}

/* Fills in what was expected. */
static bool is_in_place(const struct comparer *comparer, struct misplacement *row)
{
    struct position plain = row->expected = row->plain;
    struct position found = row->found;
    row->last_expected_line = plain.line;
    if (plain.file == NO_FILE)
        return found.file == NO_FILE || found.line == 0;
    const struct file_state *state = &comparer->files[plain.file];
    if (state->is_mended)
        return true;
    if (plain.line <= 0)
        return found.line == plain.line || state->plain_faults > 0;
    const struct page *old = &comparer->plain->pages[plain.file];
    const struct page *new = &comparer->changed->pages[plain.file];
    size_t token = token_from(old, plain.line, 0);
    if (state->move_count > 0 &&
        (!touches(old, token, plain.line) || is_found_wrong(&comparer->plain->product, plain))) {
        /* A location that is known to be wrong may also be stuck. */
        row->expected.line =
            moved_line(old, new, token - (token == page_token_count(old)), plain.line);
        return state->has_known_bug || found.line == plain.line ||
               moved_as_any_token(state, plain, found);
    }
    bool moved = plain.column > 0 ? stayed_on_token(old, new, row) : shares_a_token(old, new, row);
    return found.file == plain.file &&
           (moved || (state->moves && moved_as_any_token(state, plain, found)));
}

/* Goes through a product's rows by address. */
struct row_walk {
    const struct row *row;
    const struct row *end;
};

/* The row that covers an address, or NULL. Lowers *last to where the answer would change. */
static const struct row *row_at(struct row_walk *walk, uint64_t unit, uint64_t address,
                                uint64_t *last)
{
    while (walk->row < walk->end &&
           (walk->row->unit < unit || (walk->row->unit == unit && walk->row->last < address)))
        walk->row++;
    const struct row *row = walk->row;
    if (row == walk->end || row->unit != unit)
        return NULL;
    uint64_t change = row->first > address ? row->first - 1 : row->last;
    *last = change < *last ? change : *last;
    return row->first > address ? NULL : row;
}

static struct misplacement compare_rows(const struct comparer *comparer, bool pads_symbols)
{
    const struct product *plain = &comparer->plain->product;
    const struct product *changed = &comparer->changed->product;
    struct row_walk walk = {changed->rows, changed->rows + changed->row_count};
    struct misplacement first = {0};
    size_t count = 0;
    for (size_t i = 0; i < plain->row_count; i++) {
        const struct row *old = &plain->rows[i];
        for (uint64_t address = old->first, last = 0;; address = last + 1) {
            last = old->last;
            const struct row *new = row_at(&walk, old->unit, address, &last);
            struct misplacement row = {.unit = old->unit,
                                       .address = address,
                                       .plain = old->position,
                                       .found = new ? new->position
                                                    : (struct position){.file = NO_FILE}};
            bool is_padding = pads_symbols && old->ends_symbol && old->last - address < WORD - 1 &&
                              old->last % WORD == WORD - 1;
            if (!is_padding && !is_in_place(comparer, &row) && count++ == 0)
                first = row;
            if (last == old->last)
                break;
        }
    }
    first.count = count;
    return first;
}

struct misplacement misplacement_find(const struct toolchain *toolchain,
                                      const struct program *program, const struct build *plain,
                                      const struct build *changed)
{
    struct comparer comparer = {plain, changed,
                                allocate(program->file_count, sizeof *comparer.files)};
    for (size_t i = 0; i < program->file_count; i++) {
        struct file_state *state = &comparer.files[i];
        state->plain_faults = fault_extent(&plain->product, i, false);
        state->has_known_bug = fault_extent(&plain->product, i, true) > 0;
        state->is_mended =
            (state->plain_faults > 0 && fault_extent(&changed->product, i, false) == 0) ||
            fault_extent(&changed->product, i, true) < fault_extent(&plain->product, i, true);
        if (state->plain_faults > 0)
            list_moves(state, &plain->pages[i], &changed->pages[i]);
    }
    struct misplacement misplacement = compare_rows(&comparer, toolchain->pads_symbols);
    for (size_t i = 0; i < program->file_count; i++)
        free(comparer.files[i].moves);
    free(comparer.files);
    return misplacement;
}

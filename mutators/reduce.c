#include "mutators/reduce.h"

#include "core/bytes.h"

enum {
    /* A file that will not shrink must not cost an attempt for each of its items. */
    MOST_MISSES = 512,
};

static bool cut_bytes(struct cut *cut)
{
    size_t first = min_size(cut->first, cut->input.size);
    size_t end = first + min_size(cut->count, cut->input.size - first);
    cut->total = cut->input.size;
    buffer_bytes(&cut->output, cut->input.data, first);
    if (end < cut->input.size)
        buffer_bytes(&cut->output, cut->input.data + end, cut->input.size - end);
    return true;
}

/* Of two files of one size the lower in byte order counts as simpler, so that the search ends. */
static bool is_simpler(const struct buffer *a, const struct buffer *b)
{
    return a->size > 0 &&
           (a->size < b->size || (a->size == b->size && memcmp(a->data, b->data, a->size) < 0));
}

/* Takes the cut if it helps. cut->total is 0 if the file cannot be taken apart. */
static bool attempt(struct reduction *reduction, bool (*make)(struct cut *), struct cut *cut)
{
    struct buffer *file = &reduction->file;
    cut->input = text_of(file->data, file->size);
    cut->output = (struct buffer){0};
    if (!make(cut))
        cut->total = 0;
    file->failed |= cut->output.failed;
    reduction->stopped |= file->failed;
    bool helps =
        cut->total > 0 && cut->count > 0 && !reduction->stopped && is_simpler(&cut->output, file);
    reduction->attempts += helps;
    if (!helps || !reduction->holds(reduction, text_of(cut->output.data, cut->output.size))) {
        buffer_free(&cut->output);
        return false;
    }
    buffer_free(file);
    *file = cut->output;
    return true;
}

static size_t count_items(struct reduction *reduction, bool (*make)(struct cut *), size_t kind)
{
    struct cut cut = {.kind = kind};
    attempt(reduction, make, &cut);
    return cut.total;
}

/* Tries all items, then halves, quarters and so on. It goes from the last to the first, so that a
 * cut never renumbers what is still to be tried. */
static bool cut_one_kind(struct reduction *reduction, bool (*make)(struct cut *), size_t kind)
{
    bool has_helped = false;
    size_t misses = 0;
    for (size_t run = SIZE_MAX; run > 1 && misses < MOST_MISSES && !reduction->stopped;) {
        size_t total = count_items(reduction, make, kind);
        run = run == SIZE_MAX ? total : min_size(total, run - run / 2);
        for (size_t end = total; end > 0 && misses < MOST_MISSES && !reduction->stopped;) {
            struct cut cut = {.kind = kind, .count = min_size(run, end)};
            cut.first = end -= cut.count;
            bool helps = attempt(reduction, make, &cut);
            has_helped |= helps;
            misses = helps ? 0 : misses + 1;
        }
    }
    return has_helped;
}

void reduce(struct reduction *reduction)
{
    const struct mutator *mutator = reduction->mutator;
    for (bool has_helped = true; has_helped && !reduction->stopped;) {
        has_helped = false;
        bool is_taken_apart = false;
        for (size_t kind = 0; mutator && kind < mutator->cut_kinds; kind++) {
            has_helped |= cut_one_kind(reduction, mutator->cut, kind);
            is_taken_apart = is_taken_apart || count_items(reduction, mutator->cut, kind) > 0;
        }
        bool is_too_large = reduction->file.size > READABLE_SIZE && !reduction->keeps_records;
        if (!has_helped && (!is_taken_apart || is_too_large))
            has_helped = cut_one_kind(reduction, cut_bytes, 0);
    }
}

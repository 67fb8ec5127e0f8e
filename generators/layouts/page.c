#include "generators/layouts/syntax.h"

/* Counts lines on the way through a text. */
struct walk {
    struct dbgcheck_text text;
    enum line_ends ends;
    size_t at;
    size_t line_start;
    uint32_t line;
};

static struct walk walk_start(const struct page *page)
{
    struct dbgcheck_text text =
        text_of(page->text.data ? page->text.data : (const uint8_t *)"", page->text.size);
    enum line_ends ends = page->syntax ? page->syntax->language->line_ends : LINE_ENDS_ANY;
    return (struct walk){text, ends, bom_size(text), bom_size(text), 1};
}

static void walk_to(struct walk *walk, size_t offset)
{
    struct walk here = *walk;
    while (here.at < offset) {
        size_t size =
            here.text.data[here.at] > '\r' ? 0 : line_end_size(here.text, here.at, here.ends);
        here.at += max_size(size, 1);
        if (size > 0) {
            here.line++;
            here.line_start = here.at;
        }
    }
    *walk = here;
}

static void apply(struct buffer *out, struct dbgcheck_text text, size_t file,
                  const struct buffer *changes)
{
    size_t copied = 0;
    for (size_t i = 0; i < change_count(changes); i++) {
        const struct change *change = change_at(changes, i);
        if (change->file != file)
            continue;
        buffer_bytes(out, text.data + copied, change->offset - copied);
        buffer_string(out, change->text);
        buffer_fill(out, (uint8_t)change->fill, change->count);
        copied = change->offset + change->removed;
    }
    buffer_bytes(out, text.data + copied, text.size - copied);
}

/* The next token of the original that a layout must keep, or NULL. */
static const struct token *next_kept(const struct original *original, size_t *index)
{
    while (*index < token_count(original) && is_layout(token_at(original, *index)))
        ++*index;
    return *index < token_count(original) ? token_at(original, (*index)++) : NULL;
}

/* The lexer, not the list of changes, says where the tokens are: so each checks the other. */
static bool place_tokens(struct page *page, const struct original *original)
{
    struct walk walk = walk_start(page);
    struct lexer lexer = lexer_start(walk.text);
    page->bom_columns = page->syntax->language->may_count_bom ? (uint32_t)lexer.pos : 0;
    struct token token;
    struct place place = {0};
    size_t index = 0;
    for (bool after_splice = false; page->syntax->language->next(&lexer, &token);
         after_splice = token.kind == TOKEN_SPLICE) {
        walk_to(&walk, token.offset);
        place.line = walk.line;
        place.column = (uint32_t)(token.offset - walk.line_start + 1);
        if (!after_splice || place.column > 1) {
            place.splice_line = place.line;
            place.splice_column = place.column;
        }
        if (is_layout(&token))
            continue;
        const struct token *old = next_kept(original, &index);
        if (!old || old->flags != token.flags ||
            !text_equal(spelling(original, old),
                        text_of(walk.text.data + token.offset, token.length)))
            return false;
        walk_to(&walk, token.offset + token.length - 1);
        place.last_line = walk.line;
        buffer_bytes(&page->places, &place, sizeof place);
    }
    return !next_kept(original, &index);
}

bool page_write(struct page *page, const struct original *original, size_t file,
                const struct buffer *changes)
{
    *page = (struct page){.syntax = original->syntax};
    apply(&page->text, original->text, file, changes);
    return !page->syntax ||
           (page->text.size <= DBGCHECK_MAX_SOURCE_SIZE && place_tokens(page, original));
}

void page_free(struct page *page)
{
    buffer_free(&page->text);
    buffer_free(&page->places);
}

struct dbgcheck_text page_line(const struct page *page, uint64_t line)
{
    struct walk walk = walk_start(page);
    while (walk.line < line && walk.at < walk.text.size)
        walk_to(&walk, walk.at + 1);
    if (walk.line != line || walk.at == walk.text.size)
        return text_of(NULL, 0);
    while (walk.at < walk.text.size && line_end_size(walk.text, walk.at, walk.ends) == 0)
        walk.at++;
    return text_of(walk.text.data + walk.line_start, walk.at - walk.line_start);
}

uint64_t page_line_at(const struct page *page, size_t offset)
{
    struct walk walk = walk_start(page);
    walk_to(&walk, min_size(offset, walk.text.size));
    return walk.line;
}

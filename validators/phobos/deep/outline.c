#include "phobos/deep/outline.h"

#include <stdlib.h>

enum {
    /* Variables are listed in about the order of the text, so a scan from the last one finds most
     * at once. Where that takes more steps than this for each token, the names are sorted. */
    STEPS_PER_TOKEN = 32
};

struct phobos_occurrence {
    const uint8_t *name;
    uint32_t size;
    uint32_t token;
};

struct builder {
    struct session *session;
    const struct source *source;
    struct phobos_outline *outline;
    size_t capacity;
    uint32_t open; /* The innermost block, plus 1. */
    uint32_t depth;
};

static bool open_block(struct builder *builder, uint32_t keyword)
{
    const struct source *source = builder->source;
    struct phobos_outline *outline = builder->outline;
    struct phobos_block *blocks =
        memory_grow(builder->session, outline->blocks, outline->block_count, &builder->capacity,
                    sizeof *blocks);
    if (!blocks)
        return false;
    uint32_t last = keyword + 1;
    while (last < source->token_count &&
           (LUA_SET(NAME) | LUA_SET(DOT) | LUA_SET(COLON)) >> source->tokens[last].tag & 1)
        last++;
    blocks[outline->block_count++] =
        (struct phobos_block){keyword, source->token_count,
                              source->tokens[last < source->token_count ? last : keyword].line,
                              builder->open, builder->depth};
    outline->blocks = blocks;
    builder->open = (uint32_t)outline->block_count;
    builder->depth = 0;
    return true;
}

static void close_block(struct builder *builder, uint32_t end)
{
    if (builder->depth > 0) {
        builder->depth--;
    } else if (builder->open > 0) {
        struct phobos_block *block = &builder->outline->blocks[builder->open - 1];
        block->end = end;
        builder->open = block->outer;
        builder->depth = block->depth;
    }
}

bool phobos_add_outline(struct session *session, struct source *source)
{
    struct phobos_outline *outline = memory_new(session, 1, sizeof *outline);
    uint64_t *tags = memory_new(session, (size_t)source->line_count + 1, sizeof *tags);
    if (!outline || !tags)
        return false;
    struct builder builder = {.session = session, .source = source, .outline = outline};
    for (uint32_t i = 0; i < source->token_count; i++) {
        uint16_t tag = source->tokens[i].tag;
        if (!((LUA_SET(DO) | LUA_SET(IF) | LUA_SET(END) | LUA_SET(FUNCTION)) >> tag & 1))
            continue;
        builder.depth += tag == LUA_DO || tag == LUA_IF;
        if (tag == LUA_END)
            close_block(&builder, i);
        else if (tag == LUA_FUNCTION && !open_block(&builder, i))
            return false;
    }
    outline->tags_by_line = tags;
    source->notes = outline;
    return true;
}

uint64_t phobos_tags_on(const struct source *source, uint64_t line)
{
    const struct phobos_outline *outline = source->notes;
    uint64_t *tags = &outline->tags_by_line[line];
    if (*tags == 0) {
        for (uint32_t i = source->lines[line].first_token; i < source->lines[line].end_token; i++)
            *tags |= UINT64_C(1) << source->tokens[i].tag;
    }
    return *tags;
}

size_t phobos_block_from(const struct phobos_outline *outline, uint32_t token)
{
    size_t first = 0;
    for (size_t count = outline->block_count; count > 0;) {
        size_t half = count / 2;
        bool is_later = outline->blocks[first + half].keyword < token;
        first += is_later ? half + 1 : 0;
        count = is_later ? count - half - 1 : half;
    }
    return first;
}

static int by_name(const void *left, const void *right)
{
    const struct phobos_occurrence *a = left;
    const struct phobos_occurrence *b = right;
    if (a->size != b->size)
        return a->size < b->size ? -1 : 1;
    int order = memcmp(a->name, b->name, a->size);
    return order != 0 ? order : (a->token > b->token) - (a->token < b->token);
}

static bool sort_names(struct session *session, const struct source *source)
{
    struct phobos_outline *outline = source->notes;
    outline->occurrences = memory_new(session, source->token_count, sizeof *outline->occurrences);
    if (!outline->occurrences)
        return false;
    for (uint32_t i = 0; i < source->token_count; i++) {
        const struct token *token = &source->tokens[i];
        if (token->tag == LUA_NAME)
            outline->occurrences[outline->occurrence_count++] =
                (struct phobos_occurrence){source->text.data + token->offset, token->length, i};
    }
    qsort(outline->occurrences, outline->occurrence_count, sizeof *outline->occurrences, by_name);
    return true;
}

static bool search(const struct phobos_outline *outline, struct phobos_occurrence wanted,
                   uint32_t end)
{
    const struct phobos_occurrence *low = outline->occurrences;
    const struct phobos_occurrence *last = low + outline->occurrence_count;
    for (const struct phobos_occurrence *high = last; low < high;) {
        const struct phobos_occurrence *middle = low + (high - low) / 2;
        if (by_name(middle, &wanted) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low < last && low->token < end &&
           text_equal(text_of(low->name, low->size), text_of(wanted.name, wanted.size));
}

static bool scan(const struct source *source, uint32_t first, uint32_t end,
                 struct dbgcheck_text name)
{
    struct phobos_outline *outline = source->notes;
    uint32_t i = first;
    for (; i < end; i++) {
        const struct token *token = &source->tokens[i];
        if (token->length == name.size && source->text.data[token->offset] == name.data[0] &&
            token->tag == LUA_NAME && text_equal(token_text(source, token), name))
            break;
    }
    outline->steps += i - first;
    if (i < end)
        outline->last_found = i;
    return i < end;
}

bool phobos_has_name(struct session *session, const struct source *source, uint32_t first,
                     uint32_t end, struct dbgcheck_text name)
{
    struct phobos_outline *outline = source->notes;
    if (name.size > source->text.size)
        return false;
    if (outline->steps <= (uint64_t)source->token_count * STEPS_PER_TOKEN &&
        session_allows_fast_paths(session)) {
        uint32_t middle =
            outline->last_found > first && outline->last_found < end ? outline->last_found : first;
        return scan(source, middle, end, name) || scan(source, first, middle, name);
    }
    return (outline->occurrences || sort_names(session, source)) &&
           search(outline, (struct phobos_occurrence){name.data, (uint32_t)name.size, first}, end);
}

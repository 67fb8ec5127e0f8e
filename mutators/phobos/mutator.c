/* Mutates a Lua 5.2 chunk and the Phobos records in it. */
#include "generators/phobos/wrapper.h"
#include "mutators/phobos/parts.h"
#include "phobos/read/literal.h"
#include "phobos/read/start.h"
#include "phobos/read/wrapper.h"

enum {
    MOST_EDITS = 3
};

static bool is_wrapped(struct dbgcheck_text input)
{
    return input.size > 0 && phobos_match_wrapper(input) == MATCH_CERTAIN;
}

static bool recognizes(struct dbgcheck_text input)
{
    return phobos_mut_find_magic(input) != SIZE_MAX || is_wrapped(input);
}

/* A file taken apart, with the --use-load text around its chunk if it has any. */
struct file {
    struct phobos_mut_chunk chunk;
    struct buffer value;
    struct dbgcheck_text opening; /* These two include the quotes. */
    struct dbgcheck_text closing;
};

static bool open_file(struct file *file, struct dbgcheck_text input)
{
    if (!is_wrapped(input) || !buffer_extend(&file->value, input.size))
        return phobos_mut_read(&file->chunk, input);
    size_t quote = phobos_read_opening(input, phobos_prefix_size(input)).end;
    struct phobos_literal literal = phobos_read_literal(input, quote, file->value.data, input.size);
    file->opening = text_of(input.data, quote + 1);
    if (literal.state == PHOBOS_LITERAL_WHOLE)
        file->closing = phobos_text_from(input, span_end(literal.at) - 1);
    else if (file->chunk.keeps_faults)
        return false;
    return phobos_mut_read(&file->chunk, text_of(file->value.data, literal.size));
}

static void close_file(struct file *file)
{
    buffer_free(&file->value);
    buffer_free(&file->chunk.functions);
    buffer_free(&file->chunk.long_name);
}

static void wrap(struct mutation *mutation, bool may_harm)
{
    struct random *random = &mutation->random;
    struct phobos_gen_wrapper wrapper = {
        (enum phobos_gen_style)random_between(random, STYLE_RELEASED, STYLE_COUNT - 1), HARM_NONE};
    if (may_harm && random_percent(random, 15))
        wrapper = (struct phobos_gen_wrapper){
            STYLE_RELEASED, (enum phobos_gen_harm)random_below(random, HARM_COUNT)};
    struct specimen specimen = {.file = mutation->output};
    phobos_gen_wrap(&specimen, wrapper);
    mutation->output = specimen.file;
    buffer_free(&specimen.findings);
}

/* A count whose product with the entry size, or a size whose sum with its offset, wraps to
 * something that fits. Counts have 32 bits, so only the size of a string can wrap in 64. */
static uint64_t wrapping_value(struct random *random, struct phobos_mut_field field,
                               uint64_t current)
{
    if (field.entry_size > 1)
        return current + UINT32_MAX / field.entry_size + 1;
    if (field.at.length > PHOBOS_WORD && random_percent(random, 50))
        return current + (UINT64_C(1) << 32);
    return UINT64_MAX - random_below(random, span_end(field.at));
}

/* Any field at all, counts and sizes included, with nothing repaired. */
static void damage_field(struct mutation *mutation, const struct buffer *list)
{
    struct random *random = &mutation->random;
    struct buffer *output = &mutation->output;
    const struct phobos_mut_field *fields = (const void *)list->data;
    size_t count = list->size / sizeof *fields;
    size_t index = (size_t)random_below(random, count);
    bool wraps = random_percent(random, 30);
    while (wraps && fields[index].entry_size == 0)
        index = (index + 1) % count;
    struct span at = fields[index].at;
    uint64_t current = buffer_get_uint(output, at.offset, at.length);
    uint64_t left = output->size - min_size(span_end(at), output->size);
    buffer_set_uint(output, at.offset,
                    wraps ? wrapping_value(random, fields[index], current)
                          : boundary_value(random, at.length, current, left),
                    at.length);
}

static void rewrite(struct mutation *mutation, struct phobos_mut_chunk *chunk,
                    const struct phobos_mut_chunk *donor)
{
    struct random *random = &mutation->random;
    struct buffer fields = {0};
    bool damages = random_percent(random, 15);
    for (uint64_t left = random_between(random, !damages, MOST_EDITS); left > 0; left--)
        phobos_mut_edit(random, chunk, donor);
    if (random_percent(random, 6) && mutation->max_size > mutation->input.size)
        phobos_mut_grow(random, chunk, mutation->max_size - mutation->input.size);
    phobos_mut_write(chunk, &mutation->output, damages ? &fields : NULL);
    if (damages && !fields.failed)
        damage_field(mutation, &fields);
    else if (random_percent(random, 3))
        buffer_truncate(&mutation->output, (size_t)random_below(random, mutation->output.size));
    buffer_free(&fields);
}

static bool mutate(struct mutation *mutation)
{
    struct buffer pool = {0};
    struct file file = {.chunk.pool = &pool};
    struct file donor = {.chunk.pool = &pool};
    bool is_read = open_file(&file, mutation->input);
    if (is_read) {
        bool has_donor = open_file(&donor, mutation->donor);
        rewrite(mutation, &file.chunk, has_donor ? &donor.chunk : &file.chunk);
        if (random_percent(&mutation->random, file.opening.data ? 90 : 3))
            wrap(mutation, true);
    }
    close_file(&file);
    close_file(&donor);
    buffer_free(&pool);
    return is_read && !mutation->output.failed;
}

/* Reverses the sources, which leaves each instruction its own. */
static void recode_record(struct random *random, const struct phobos_mut_chunk *chunk,
                          struct phobos_mut_function *function)
{
    struct phobos_mut_list sources = function->lists[LIST_SOURCES];
    struct phobos_mut_list sections = function->lists[LIST_SECTIONS];
    if (random_percent(random, 50))
        return;
    for (size_t i = 0; i < sources.count / 2; i++) {
        struct phobos_mut_item *other = phobos_mut_item_at(chunk, sources, sources.count - 1 - i);
        struct phobos_mut_item kept = *other;
        *other = *phobos_mut_item_at(chunk, sources, i);
        *phobos_mut_item_at(chunk, sources, i) = kept;
    }
    for (size_t i = 0; i < sections.count; i++) {
        uint64_t *source = &phobos_mut_item_at(chunk, sections, i)->numbers[1];
        *source = *source > 0 ? sources.count + 1 - *source : 0;
    }
}

static void recode_chunk(struct mutation *mutation, struct phobos_mut_chunk *chunk,
                         bool was_wrapped)
{
    struct random *random = &mutation->random;
    for (size_t i = 0; i < phobos_mut_function_count(chunk); i++)
        recode_record(random, chunk, phobos_mut_function_at(chunk, i));
    /* One of the two changes for sure, so that the output differs. */
    bool wraps = random_percent(random, 25);
    if (wraps == was_wrapped || random_percent(random, 50))
        chunk->size_t_size = chunk->size_t_size == 4 ? 8 : 4;
    chunk->prefix = text_of("#!lua\n", !wraps && random_percent(random, 15) ? 6 : 0);
    phobos_mut_write(chunk, &mutation->output, NULL);
    if (wraps)
        wrap(mutation, false);
}

static bool recode(struct mutation *mutation)
{
    struct buffer pool = {0};
    struct file file = {.chunk = {.pool = &pool, .keeps_faults = true}};
    bool is_known = open_file(&file, mutation->input) && !file.chunk.has_unknown_version;
    if (is_known)
        recode_chunk(mutation, &file.chunk, file.opening.data != NULL);
    close_file(&file);
    buffer_free(&pool);
    return is_known && !mutation->output.failed;
}

/* Puts the file's own text back around the chunk in out. */
static void wrap_as_before(const struct file *file, struct buffer *out)
{
    struct buffer chunk = *out;
    *out = (struct buffer){.failed = chunk.failed};
    buffer_bytes(out, file->opening.data, file->opening.size);
    for (size_t i = 0; i < chunk.size; i++) {
        if (chunk.data[i] == '\'' && file->closing.data[0] == '\'')
            buffer_uint(out, '\\', 1);
        phobos_gen_escape(out, chunk.data[i]);
    }
    buffer_bytes(out, file->closing.data, file->closing.size);
    buffer_free(&chunk);
}

/* The first kind takes the wrapper off; the others are the chunk's. */
static bool cut_file(struct cut *cut)
{
    struct buffer pool = {0};
    struct file file = {.chunk = {.pool = &pool, .keeps_faults = true}};
    bool is_read = open_file(&file, cut->input);
    struct cut inner = {.kind = cut->kind - 1, .first = cut->first, .count = cut->count};
    if (is_read && cut->kind > 0)
        phobos_mut_cut(&file.chunk, &inner);
    cut->total = cut->kind > 0 ? inner.total : file.opening.data != NULL;
    if (is_read && cut->count > 0) {
        phobos_mut_write(&file.chunk, &cut->output, NULL);
        if (file.opening.data && (cut->kind > 0 || cut->first > 0))
            wrap_as_before(&file, &cut->output);
    }
    close_file(&file);
    buffer_free(&pool);
    return is_read;
}

const struct mutator phobos_mutator = {
    .format = "phobos",
    .recognizes = recognizes,
    .mutate = mutate,
    .recode = recode,
    .cut = cut_file,
    .cut_kinds = 1 + PHOBOS_MUT_CUT_KINDS,
};

/* Makes a file simpler, or writes it in another encoding. */
#include "mutators/coil/coil.h"

enum {
    SHORT_NAME = 16
};

struct work {
    struct coil_mut_input input;
    struct specimen specimen;
    struct coil_gen_draft draft;
    struct coil_mut_copy copy;
};

static bool begin(struct work *work, struct dbgcheck_text bytes, struct buffer *output)
{
    *work = (struct work){0};
    if (!coil_mut_open_exactly(&work->input, bytes))
        return false;
    work->copy = (struct coil_mut_copy){.input = &work->input,
                                        .big_endian = work->input.style.big_endian,
                                        .flat = work->input.style.flat,
                                        .output = output};
    work->draft.specimen = &work->specimen;
    return true;
}

/* From here on the debug section, if there is one, is written anew. */
static void read_tables(struct work *work, struct coil_gen_style style)
{
    style.names_from_table = false; /* Name offsets are copied as they are. */
    coil_gen_begin(&work->draft, &work->specimen, style);
    coil_mut_read_tables(&work->input, &work->draft);
    work->copy.draft = work->input.plain.size > 0 ? &work->draft : NULL;
}

static void end(struct work *work)
{
    coil_gen_end(&work->draft);
    work->copy.output->failed |= work->specimen.file.failed || work->input.plain.failed;
    specimen_free(&work->specimen);
    buffer_free(&work->input.plain);
}

/* Replaces each name or code offset that is not NONE. */
static void map_members(struct coil_gen_draft *draft, enum coil_meaning meaning,
                        uint32_t (*map)(void *context, uint32_t value), void *context)
{
    for (enum coil_kind kind = 0; kind < COIL_KIND_COUNT; kind++) {
        for (size_t i = 0; i < coil_schemas[kind].member_count; i++) {
            const struct coil_member *member = &coil_schemas[kind].members[i];
            for (uint32_t at = 0; member->meaning == meaning && at < draft->counts[kind]; at++) {
                uint32_t value = coil_gen_get(draft, kind, at, member->offset);
                if (value != COIL_NONE)
                    coil_gen_set(draft, kind, at, member->offset, map(context, value));
            }
        }
    }
}

static uint32_t move_code_offset(void *run, uint32_t offset)
{
    return offset - (uint32_t)coil_mut_dropped_below(*(struct coil_mut_run *)run, offset);
}

/* For each byte of the strings: first whether a name starts there, then its new offset. */
struct string_map {
    struct buffer words;
    uint32_t bias;
};

static uint32_t mark_name(void *context, uint32_t name)
{
    struct string_map *map = context;
    buffer_set_uint(&map->words, 4 * (size_t)(name - map->bias), 1, 4);
    return name;
}

static uint32_t move_name(void *context, uint32_t name)
{
    struct string_map *map = context;
    size_t at = 4 * (size_t)(name - map->bias);
    return at < map->words.size ? (uint32_t)buffer_get_uint(&map->words, at, 4) + map->bias : name;
}

/* Of the run's bytes, drops strings that nothing names, and the far ends of the others. */
static void cut_strings(struct work *work, struct coil_mut_run run)
{
    struct buffer *strings = &work->draft.strings;
    struct string_map map = {.bias = work->input.style.names_from_table ? COIL_COUNT_BYTES : 0};
    buffer_fill(&map.words, 0, 4 * strings->size);
    map_members(&work->draft, COIL_MEANS_NAME, mark_name, &map);
    size_t kept = 0;
    for (size_t start = 0, stop = 0; start < strings->size; start = stop) {
        bool is_named = false;
        do
            is_named |= buffer_get_uint(&map.words, 4 * stop, 4) != 0;
        while (strings->data[stop++] != 0 && stop < strings->size);
        bool stays = is_named || !coil_mut_drops(run, start);
        for (size_t at = start; at < stop; at++) {
            buffer_set_uint(&map.words, 4 * at, kept, 4);
            if (stays && (at < start + SHORT_NAME || at + 1 == stop || !coil_mut_drops(run, at)))
                strings->data[kept++] = strings->data[at];
        }
    }
    buffer_truncate(strings, kept);
    map_members(&work->draft, COIL_MEANS_NAME, move_name, &map);
    strings->failed |= map.words.failed;
    buffer_free(&map.words);
}

/* Lists were read one after the other, each with entries of its own. */
static void cut_list(struct coil_gen_draft *draft, enum coil_kind list, struct coil_mut_run run)
{
    enum coil_kind owner = coil_list_owner(list);
    size_t member = coil_list_count_member(list);
    uint64_t old_end = 0;
    for (uint32_t i = 0; i < draft->counts[owner]; i++) {
        uint32_t first = (uint32_t)(old_end - coil_mut_dropped_below(run, old_end));
        old_end += coil_gen_get(draft, owner, i, member);
        uint32_t count = (uint32_t)(old_end - coil_mut_dropped_below(run, old_end)) - first;
        coil_gen_set(draft, owner, i, member, count);
        coil_gen_set(draft, owner, i, member + 4,
                     count ? first * coil_schemas[list].size : COIL_NONE);
    }
    coil_mut_drop_entries(draft, list, run);
}

static void cut_entries(struct coil_gen_draft *draft, enum coil_kind kind, struct coil_mut_run run)
{
    if (kind >= COIL_TABLE_COUNT) {
        cut_list(draft, kind, run);
        return;
    }
    enum coil_kind list = kind == COIL_TYPE ? COIL_FIELD : COIL_PARAMETER;
    if (kind == coil_list_owner(list)) {
        struct coil_mut_run items = {0};
        for (uint32_t i = 0; i < run.end; i++) {
            uint32_t count = coil_gen_get(draft, kind, i, coil_list_count_member(list));
            items.first += i < run.first ? count : 0;
            items.end += count;
        }
        cut_list(draft, list, items);
    }
    coil_mut_drop_entries(draft, kind, run);
}

static struct coil_mut_run run_among(struct cut *cut, uint64_t total)
{
    cut->total = (size_t)total;
    size_t first = min_size(cut->first, cut->total);
    return (struct coil_mut_run){first, first + min_size(cut->count, cut->total - first)};
}

static void cut_container(struct work *work, struct cut *cut, enum coil_mut_item item)
{
    struct buffer unused = {0};
    struct coil_mut_copy counter = work->copy;
    counter.output = &unused;
    coil_mut_copy_container(&counter);
    buffer_free(&unused);
    struct coil_mut_run run = work->copy.dropped[item] = run_among(cut, counter.totals[item]);
    if (item == COIL_MUT_CODE) {
        read_tables(work, work->input.style);
        map_members(&work->draft, COIL_MEANS_CODE, move_code_offset, &run);
    }
}

static void cut_debug(struct work *work, struct cut *cut, size_t step)
{
    /* What refers to a table comes before it. */
    static const enum coil_kind order[COIL_KIND_COUNT] = {
        COIL_LINE,  COIL_FUNCTION, COIL_PARAMETER, COIL_VARIABLE,
        COIL_SCOPE, COIL_TYPE,     COIL_FIELD,     COIL_SOURCE,
    };
    struct coil_gen_draft *draft = &work->draft;
    struct coil_gen_style *style = &draft->style;
    read_tables(work, work->input.style);
    if (step < COIL_KIND_COUNT)
        cut_entries(draft, order[step], run_among(cut, draft->counts[order[step]]));
    else if (step == COIL_KIND_COUNT)
        cut_strings(work, run_among(cut, draft->strings.size));
    else if (coil_mut_drops(run_among(cut, work->copy.draft != NULL), 0))
        style->after_header = style->after_tables = style->after_stream = 0;
}

bool coil_mut_cut(struct cut *cut)
{
    enum {
        DEBUG_STEPS = COIL_MUT_CUT_KINDS - COIL_MUT_ITEM_COUNT
    };
    struct work work;
    if (cut->kind >= COIL_MUT_CUT_KINDS || !begin(&work, cut->input, &cut->output))
        return false;
    if (cut->kind < DEBUG_STEPS)
        cut_debug(&work, cut, cut->kind);
    else
        cut_container(&work, cut, (enum coil_mut_item)(cut->kind - DEBUG_STEPS));
    if (cut->count > 0)
        coil_mut_copy_container(&work.copy);
    end(&work);
    return true;
}

static bool has_no_errors(const struct buffer *file)
{
    struct dbgcheck_options options = {.size = sizeof options};
    struct dbgcheck_result *result;
    if (dbgcheck_check(file->data, file->size, &options, &result) != DBGCHECK_OK)
        return false;
    bool is_valid = dbgcheck_summary_of(result)->errors == 0;
    dbgcheck_free(result);
    return is_valid;
}

bool coil_mut_recode(struct mutation *mutation)
{
    static const enum coil_packing packings[] = {COIL_PLAIN, COIL_STORED, COIL_ZLIB,
                                                 COIL_LZ4_BLOCK};
    struct random *random = &mutation->random;
    struct buffer *output = &mutation->output;
    struct work work;
    if (!begin(&work, mutation->input, output))
        return false;
    struct coil_gen_style style = work.input.style;
    enum coil_packing packing = RANDOM_PICK(random, packings);
    style.big_endian ^=
        random_percent(random, 50) || packing == style.packing || !work.input.plain.size;
    style.packing = packing;
    style.after_stream = packing == COIL_PLAIN ? 0 : style.after_stream;
    style.reversed = random_percent(random, 50) && !style.size_counts_itself;
    style.absence = (enum coil_gen_absence)random_below(random, COIL_GEN_COUNT_0 + 1);
    work.copy.big_endian = style.big_endian;
    work.copy.flat |= random_percent(random, 30);
    read_tables(&work, style);
    coil_mut_copy_container(&work.copy);
    end(&work);
    /* Padded entries are told by their values, which may mislead in another layout. */
    return has_no_errors(output);
}

/* Drops segments and records, shortens names, and renumbers what refers to the rest. */
#include "mutators/parrot/survey.h"

enum {
    KEPT_OF_SEGMENT_NAME = 16,
};

struct cutter {
    struct cut *cut;
    struct parrot_mut_survey survey;
    size_t width;
};

/* Counts so many items, and gives how many of them are cut, from which on. */
static size_t take_run(struct cutter *cutter, size_t items, size_t *first)
{
    struct cut *cut = cutter->cut;
    size_t passed = cut->total - min_size(cut->total, cut->first);
    *first = min_size(items, cut->first - min_size(cut->first, cut->total));
    cut->total += items;
    return min_size(items - *first, cut->count - min_size(cut->count, passed));
}

static bool take(struct cutter *cutter)
{
    size_t first;
    return take_run(cutter, 1, &first) > 0;
}

static void drop(struct cutter *cutter, struct parrot_mut_place *place, size_t start, size_t end)
{
    parrot_mut_splice(&cutter->survey, place, start, end - start, text_of(NULL, 0), 0);
}

/* A unit is a bytecode segment and all up to the next, but for constants that others share. */
static void cut_segments(struct cutter *cutter, bool whole_units)
{
    struct parrot_mut_survey *survey = &cutter->survey;
    bool taken = false;
    PARROT_MUT_EACH (parrot_mut_place, place, survey->places) {
        if (!survey->header.bare && (!whole_units || place->kind == PARROT_MUT_BYTECODE))
            taken = take(cutter);
        if (!taken || (whole_units && place->kind == PARROT_MUT_CONSTANTS && !place->code))
            continue;
        drop(cutter, &survey->directory, place->entry, place->entry_end);
        parrot_mut_add_to(survey, survey->directory.body, UINT64_MAX);
        drop(cutter, place, place->start, place->end);
    }
}

static void drop_data(struct cutter *cutter, struct parrot_mut_place *place, size_t first,
                      size_t end)
{
    size_t words = (place->body - place->data) / cutter->width;
    first = min_size(first, words);
    end = min_size(end, words);
    place->first_dropped_word = first;
    place->dropped_words = end - first;
    drop(cutter, place, place->data + first * cutter->width, place->data + end * cutter->width);
    parrot_mut_add_to(&cutter->survey, place->data - cutter->width, 0 - (uint64_t)(end - first));
}

/* Past the instructions that can be decoded, each word stands for one. */
static size_t first_word_of(const struct cutter *cutter, const struct parrot_mut_place *code,
                            size_t instruction)
{
    const struct parrot_mut_list *list = &code->lists[PARROT_MUT_INSTRUCTIONS];
    size_t decoded = min_size(instruction, parrot_mut_length(list));
    size_t end = decoded > 0 ? parrot_mut_record_at(list, decoded - 1)->end : code->data;
    return (end - code->data) / cutter->width + instruction - decoded;
}

/* Each goes with its line. Lines without bytecode count as instructions of their own. */
static void cut_instructions(struct cutter *cutter)
{
    PARROT_MUT_EACH (parrot_mut_place, place, cutter->survey.places) {
        bool is_code = place->kind == PARROT_MUT_BYTECODE;
        if (!is_code && (place->kind != PARROT_MUT_DEBUG || place->code))
            continue;
        struct parrot_mut_place *debug =
            place->debug && place->debug->code == place ? place->debug : NULL;
        size_t decoded = parrot_mut_length(&place->lists[PARROT_MUT_INSTRUCTIONS]);
        size_t items = (place->body - place->data) / cutter->width + decoded -
                       first_word_of(cutter, place, decoded);
        size_t lines = debug ? (debug->body - debug->data) / cutter->width : 0;
        size_t first;
        size_t count = take_run(cutter, items > lines ? items : lines, &first);
        drop_data(cutter, place, first_word_of(cutter, place, first),
                  first_word_of(cutter, place, first + count));
        if (debug)
            drop_data(cutter, debug, first, first + count);
    }
}

static void drop_record(struct cutter *cutter, struct parrot_mut_place *place,
                        struct parrot_mut_list *list, const struct parrot_mut_record *record)
{
    struct parrot_mut_survey *survey = &cutter->survey;
    list->dropped++;
    drop(cutter, place, record->start, record->end);
    if (record->group_count_at)
        parrot_mut_add_to(survey, record->group_count_at, UINT64_MAX);
    if (list->count_at)
        parrot_mut_add_to(survey, list->count_at, UINT64_MAX);
    else
        parrot_mut_add_to(survey, place->data - cutter->width,
                          0 - (uint64_t)((record->end - record->start) / cutter->width));
}

/* Only records that nothing needs are items, so that no cut makes an index dangle. */
static void cut_records(struct cutter *cutter, enum parrot_mut_list_kind kind)
{
    struct parrot_mut_survey *survey = &cutter->survey;
    PARROT_MUT_EACH (parrot_mut_reference, reference, survey->references) {
        if (reference->list != kind || !reference->holds)
            continue;
        struct parrot_mut_record *record = parrot_mut_record_at(
            &reference->target->lists[kind], (uint64_t)parrot_mut_word_at(survey, reference->at));
        if (record)
            record->needed = true;
    }
    PARROT_MUT_EACH (parrot_mut_place, place, survey->places) {
        struct parrot_mut_list *list = &place->lists[kind];
        PARROT_MUT_EACH (parrot_mut_record, record, list->records) {
            record->dropped_before = list->dropped;
            if (!record->needed && record->end > 0 && take(cutter))
                drop_record(cutter, place, list, record);
        }
    }
}

/* Drops blocks of 16 bytes from what follows the records of a segment. */
static void cut_tails(struct cutter *cutter)
{
    PARROT_MUT_EACH (parrot_mut_place, place, cutter->survey.places) {
        size_t first;
        size_t count = take_run(cutter, (place->end - place->used) / PARROT_MUT_ALIGNMENT, &first);
        size_t start = place->used + first * PARROT_MUT_ALIGNMENT;
        drop(cutter, place, start, start + count * PARROT_MUT_ALIGNMENT);
    }
}

/* Drops whole words from the middle of a name, where they leave at least kept bytes before. */
static void shorten(struct cutter *cutter, struct parrot_mut_name name, size_t kept)
{
    size_t lost = (name.size - kept) / cutter->width * cutter->width;
    drop(cutter, name.place, name.start + kept, name.start + kept + lost);
    if (name.counted)
        parrot_mut_add_to(&cutter->survey, name.start - cutter->width, 0 - (uint64_t)lost);
}

/* The names of all segments are one item, since they link them. */
static void cut_names(struct cutter *cutter)
{
    struct parrot_mut_survey *survey = &cutter->survey;
    bool of_segments = !survey->header.bare && take(cutter);
    PARROT_MUT_EACH (parrot_mut_place, place, survey->places) {
        struct dbgcheck_text stem = parrot_mut_stem(place);
        if (!of_segments || stem.size <= KEPT_OF_SEGMENT_NAME)
            continue;
        size_t start = (size_t)(stem.data - survey->in.cur.file);
        shorten(
            cutter,
            (struct parrot_mut_name){&survey->directory, start, stem.size, survey->counted_names},
            KEPT_OF_SEGMENT_NAME);
    }
    PARROT_MUT_EACH (parrot_mut_name, name, survey->names) {
        if (name->size >= 2 * cutter->width && take(cutter))
            shorten(cutter, *name, cutter->width);
    }
}

/* One that is past the end stays as far past it. */
static size_t dropped_before(const struct parrot_mut_reference *reference, uint64_t index)
{
    const struct parrot_mut_place *target = reference->target;
    if (reference->list == PARROT_MUT_DATA) {
        uint64_t past = index > target->first_dropped_word ? index - target->first_dropped_word : 0;
        return past < target->dropped_words ? (size_t)past : target->dropped_words;
    }
    const struct parrot_mut_list *list = &target->lists[reference->list];
    const struct parrot_mut_record *record = parrot_mut_record_at(list, index);
    return record ? record->dropped_before : list->dropped;
}

static void make_cut(struct cutter *cutter)
{
    /* The records before the instructions refer to them, and those after serve them. */
    enum {
        UNITS,
        SEGMENTS,
        FIRST_LIST,
        INSTRUCTIONS = FIRST_LIST + PARROT_MUT_TAGS,
        TAILS = FIRST_LIST + PARROT_MUT_LIST_COUNT,
        NAMES,
    };
    size_t kind = cutter->cut->kind;
    if (kind <= SEGMENTS)
        cut_segments(cutter, kind == UNITS);
    else if (kind == INSTRUCTIONS)
        cut_instructions(cutter);
    else if (kind < TAILS)
        cut_records(cutter, (enum parrot_mut_list_kind)(kind - FIRST_LIST - (kind > INSTRUCTIONS)));
    else if (kind == TAILS)
        cut_tails(cutter);
    else
        cut_names(cutter);
}

bool parrot_mut_cut(struct cut *cut)
{
    struct cutter cutter = {.cut = cut};
    struct parrot_mut_survey *survey = &cutter.survey;
    bool understood = parrot_mut_survey(cut->input, survey);
    cut->total = 0;
    if (understood) {
        cutter.width = survey->header.width;
        make_cut(&cutter);
    }
    if (understood && cut->count > 0) {
        PARROT_MUT_EACH (parrot_mut_reference, reference, survey->references) {
            int64_t index = parrot_mut_word_at(survey, reference->at);
            if (index > 0)
                parrot_mut_add_to(survey, reference->at,
                                  0 - (uint64_t)dropped_before(reference, (uint64_t)index));
        }
        parrot_mut_finish(survey, &cut->output);
    }
    parrot_mut_close(survey);
    return understood;
}

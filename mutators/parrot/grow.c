/* Takes a name or a list past the sizes at which fixed buffers and narrow indexes give out, or
 * makes a count wrap. */
#include "mutators/parrot/survey.h"

struct grower {
    struct parrot_mut_survey survey;
    struct random *random;
    size_t room; /* In bytes. */
};

/* A little more than a power of two, of which there is room for so many items; or 0. */
static size_t large_count(struct grower *grower, size_t item_size)
{
    static const size_t limits[] = {128, 256, 1024, 4096, 32768, 65536};
    size_t fitting = 0;
    while (fitting < COUNT_OF(limits) && limits[fitting] + 8 <= grower->room / item_size)
        fitting++;
    return fitting ? limits[random_below(grower->random, fitting)] + 8 : 0;
}

static struct dbgcheck_text bytes_at(const struct grower *grower, size_t start, size_t end)
{
    return text_of(grower->survey.in.cur.file + start, end - start);
}

static bool lengthen_name(struct grower *grower)
{
    struct parrot_mut_survey *survey = &grower->survey;
    size_t count = PARROT_MUT_COUNT(parrot_mut_name, survey->names);
    size_t added = large_count(grower, 1);
    if (count == 0 || added == 0)
        return false;
    const struct parrot_mut_name *name =
        PARROT_MUT_AT(parrot_mut_name, survey->names, random_below(grower->random, count));
    parrot_mut_splice(survey, name->place, name->start, 0, PARROT_MUT_TEXT("dir/"), added / 4);
    if (name->counted)
        parrot_mut_add_to(survey, name->start - survey->header.width, added);
    return true;
}

/* Makes way for so many more at the start of a list; an offset of 0 stays at the start. */
static void renumber(struct parrot_mut_survey *survey, const struct parrot_mut_place *place,
                     enum parrot_mut_list_kind list, size_t added)
{
    PARROT_MUT_EACH (parrot_mut_reference, reference, survey->references) {
        if (reference->target == place && reference->list == list &&
            parrot_mut_word_at(survey, reference->at) >= (list == PARROT_MUT_DATA))
            parrot_mut_add_to(survey, reference->at, added);
    }
}

static void repeat_data(struct grower *grower, struct parrot_mut_place *place, size_t size,
                        size_t times)
{
    struct parrot_mut_survey *survey = &grower->survey;
    size_t words = size / survey->header.width * times;
    if (!place || place->body - place->data < size)
        return;
    parrot_mut_splice(survey, place, place->data, 0,
                      bytes_at(grower, place->data, place->data + size), times);
    parrot_mut_add_to(survey, place->data - survey->header.width, words);
    renumber(survey, place, PARROT_MUT_DATA, words);
}

/* Repeats the first instruction and its line. */
static bool lengthen_code(struct grower *grower, struct parrot_mut_place *debug)
{
    size_t width = grower->survey.header.width;
    const struct parrot_mut_record *first =
        debug->code ? parrot_mut_record_at(&debug->code->lists[PARROT_MUT_INSTRUCTIONS], 0) : NULL;
    size_t size = first ? first->end - first->start : width;
    size_t times = large_count(grower, size + width);
    repeat_data(grower, debug->code, size, times);
    repeat_data(grower, debug, width, times);
    return times > 0;
}

/* Repeats the first record, so that every index into the list grows. */
static bool lengthen_list(struct grower *grower, struct parrot_mut_place *place,
                          enum parrot_mut_list_kind kind)
{
    const struct parrot_mut_list *list = &place->lists[kind];
    const struct parrot_mut_record *first = parrot_mut_record_at(list, 0);
    size_t times = first ? large_count(grower, first->end - first->start) : 0;
    if (times == 0)
        return false;
    parrot_mut_splice(&grower->survey, place, first->start, 0,
                      bytes_at(grower, first->start, first->end), times);
    parrot_mut_add_to(&grower->survey, list->count_at, times);
    renumber(&grower->survey, place, kind, times);
    return true;
}

/* Adds what a reader loses when it multiplies by 2 to 32 in 32 or in 64 bits. */
static bool wrap_count(struct grower *grower, const struct parrot_mut_place *place)
{
    struct parrot_mut_survey *survey = &grower->survey;
    size_t width = survey->header.width;
    size_t counts[PARROT_MUT_LIST_COUNT + 2] = {place->data - width, survey->directory.body};
    size_t count = survey->header.bare ? 1 : 2;
    for (size_t i = 0; i < PARROT_MUT_LIST_COUNT; i++) {
        if (place->lists[i].count_at)
            counts[count++] = place->lists[i].count_at;
    }
    uint64_t bits = width == 8 && random_percent(grower->random, 50) ? 64 : 32;
    bits -= random_between(grower->random, 1, 5);
    parrot_mut_add_to(survey, counts[random_below(grower->random, count)], UINT64_C(1) << bits);
    return true;
}

static bool grow(struct grower *grower)
{
    static const enum parrot_mut_list_kind constants[] = {PARROT_MUT_STRINGS, PARROT_MUT_STRINGS,
                                                          PARROT_MUT_PMCS, PARROT_MUT_NUMBERS};
    struct buffer *places = &grower->survey.places;
    size_t index =
        (size_t)random_below(grower->random, PARROT_MUT_COUNT(parrot_mut_place, *places));
    struct parrot_mut_place *place = PARROT_MUT_AT(parrot_mut_place, *places, index);
    uint64_t choice = random_below(grower->random, 4);
    if (choice == 0)
        return place->end > 0 && wrap_count(grower, place);
    if (choice == 1)
        return lengthen_name(grower);
    if (place->kind == PARROT_MUT_CONSTANTS)
        return lengthen_list(grower, place, RANDOM_PICK(grower->random, constants));
    place = place->debug ? place->debug : place;
    if (place->kind != PARROT_MUT_DEBUG)
        return false;
    return choice == 2 ? lengthen_code(grower, place)
                       : lengthen_list(grower, place, PARROT_MUT_MAPPINGS);
}

bool parrot_mut_grow(struct mutation *mutation)
{
    size_t taken = mutation->input.size + 2 * (size_t)PARROT_MUT_ALIGNMENT;
    struct grower grower = {
        .random = &mutation->random,
        .room = mutation->max_size - min_size(mutation->max_size, taken),
    };
    bool grown = parrot_mut_survey(mutation->input, &grower.survey) && grow(&grower);
    if (grown)
        parrot_mut_finish(&grower.survey, &mutation->output);
    parrot_mut_close(&grower.survey);
    return grown;
}

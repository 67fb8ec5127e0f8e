/* Collects changes to a surveyed file, and makes them all in one pass. */
#include "mutators/parrot/survey.h"

#include <stdlib.h>

struct splice {
    size_t at;
    size_t removed;
    size_t from; /* In the survey's additions. */
    size_t added;
};

void parrot_mut_add_to(struct parrot_mut_survey *survey, size_t at, uint64_t addend)
{
    size_t width = survey->header.width;
    buffer_set_uint(&survey->file, at, buffer_get_uint(&survey->file, at, width) + addend, width);
}

void parrot_mut_splice(struct parrot_mut_survey *survey, struct parrot_mut_place *place, size_t at,
                       size_t removed, struct dbgcheck_text added, size_t times)
{
    struct splice splice = {at, removed, survey->additions.size, added.size * times};
    for (size_t i = 0; i < times; i++)
        buffer_bytes(&survey->additions, added.data, added.size);
    buffer_bytes(&survey->splices, &splice, sizeof splice);
    *(place ? &place->growth : &survey->header_growth) += splice.added - removed;
}

/* Keeps the size as it was modulo 16, so that missing padding stays missing. */
static void pad(struct parrot_mut_survey *survey, struct parrot_mut_place *place)
{
    size_t missing = (0 - place->growth) % PARROT_MUT_ALIGNMENT;
    size_t padding = (place->end - place->used) % PARROT_MUT_ALIGNMENT;
    size_t excess = PARROT_MUT_ALIGNMENT - missing;
    if (missing > 0 && padding >= excess)
        parrot_mut_splice(survey, place, place->end - excess, excess, text_of(NULL, 0), 0);
    else if (missing > 0)
        parrot_mut_splice(survey, place, place->end, 0, text_of("", 1), missing);
}

static void add_words(struct parrot_mut_survey *survey, size_t at, size_t growth)
{
    parrot_mut_add_to(survey, at, (uint64_t)((ptrdiff_t)growth / (ptrdiff_t)survey->header.width));
}

static void move_segments(struct parrot_mut_survey *survey)
{
    size_t width = survey->header.width;
    pad(survey, &survey->directory);
    size_t shift = survey->directory.growth;
    PARROT_MUT_EACH (parrot_mut_place, place, survey->places) {
        pad(survey, place);
        add_words(survey, place->start, place->growth);
        if (survey->header.bare)
            return;
        add_words(survey, place->entry_end - 2 * width, survey->header_growth + shift);
        add_words(survey, place->entry_end - width, place->growth);
        shift += place->growth;
    }
    add_words(survey, survey->directory.start, shift);
}

/* At one place, what is added comes first, in the order of the calls. */
static int by_place(const void *a, const void *b)
{
    const struct splice *x = a;
    const struct splice *y = b;
    if (x->at != y->at)
        return x->at < y->at ? -1 : 1;
    if (x->removed != y->removed)
        return x->removed < y->removed ? -1 : 1;
    return (x->from > y->from) - (x->from < y->from);
}

void parrot_mut_finish(struct parrot_mut_survey *survey, struct buffer *out)
{
    move_segments(survey);
    out->failed |= survey->splices.failed || survey->additions.failed ||
                   survey->references.failed || survey->names.failed;
    if (out->failed)
        return;
    if (survey->splices.size > 0)
        qsort(survey->splices.data, PARROT_MUT_COUNT(splice, survey->splices),
              sizeof(struct splice), by_place);
    size_t copied = 0;
    PARROT_MUT_EACH (splice, splice, survey->splices) {
        if (splice->at < copied)
            continue;
        buffer_bytes(out, survey->file.data + copied, splice->at - copied);
        if (splice->added > 0)
            buffer_bytes(out, survey->additions.data + splice->from, splice->added);
        copied = splice->at + splice->removed;
    }
    buffer_bytes(out, survey->file.data + copied, survey->file.size - copied);
}

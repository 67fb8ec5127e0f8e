/* Writes a file in another way that means the same. */
#include "mutators/parrot/survey.h"

enum {
    UUID_TYPE_OFFSET = 16,
};

/* Only a bare segment is understood to its last word, so only it can change its encoding. */
static bool recode_bare(const struct parrot_mut_survey *survey, struct mutation *mutation)
{
    const struct parrot_mut_place *place = PARROT_MUT_AT(parrot_mut_place, survey->places, 0);
    struct parrot_mut_header to = survey->header;
    bool is_narrow = true;
    struct buffer *out = &mutation->output;
    to.width = random_percent(&mutation->random, 50) ? 4 : 8;
    to.big_endian =
        to.width == survey->header.width ? !to.big_endian : random_percent(&mutation->random, 50);
    size_t names = 0;
    struct parrot_reader in = survey->in;
    while (in.cur.pos < place->used && !in.cur.failed) {
        if (names < PARROT_MUT_COUNT(parrot_mut_name, survey->names) &&
            PARROT_MUT_AT(parrot_mut_name, survey->names, names)->start == in.cur.pos) {
            parrot_mut_cstring(&to, out, parrot_cstring(&in));
            names++;
            continue;
        }
        int64_t value = parrot_word(&in).value;
        is_narrow &= value >= INT32_MIN && value <= INT32_MAX;
        parrot_mut_word(&to, out, (uint64_t)value);
    }
    buffer_align(out, PARROT_MUT_ALIGNMENT);
    buffer_set_uint(out, 0, out->size / to.width, to.width);
    return is_narrow || to.width == 8;
}

static void replace_uuid(struct parrot_mut_survey *survey, struct random *random)
{
    struct buffer uuid = {0};
    size_t size = (survey->header.uuid_size + (size_t)random_between(random, 1, 255)) % 256;
    buffer_uint(&uuid, size > 0, 1);
    buffer_uint(&uuid, size, 1);
    buffer_fill(&uuid, (uint8_t)random_next(random), size);
    buffer_align(&uuid, PARROT_MUT_ALIGNMENT);
    size_t end = survey->directory.start - 4 * survey->header.width;
    parrot_mut_splice(survey, NULL, UUID_TYPE_OFFSET, end - UUID_TYPE_OFFSET,
                      text_of(uuid.data, uuid.size), 1);
    survey->additions.failed |= uuid.failed;
    buffer_free(&uuid);
}

static bool is_decoded(const struct parrot_mut_place *code)
{
    const struct parrot_mut_list *list = &code->lists[PARROT_MUT_INSTRUCTIONS];
    const struct parrot_mut_record *last = parrot_mut_record_at(list, parrot_mut_length(list) - 1);
    return last && last->end == code->body;
}

/* Opcodes are local to their segment, so any numbering will do. */
static void rotate_opcodes(struct parrot_mut_survey *survey, uint64_t step)
{
    PARROT_MUT_EACH (parrot_mut_reference, reference, survey->references) {
        if (reference->list != PARROT_MUT_OPCODES || !is_decoded(reference->target))
            continue;
        uint64_t count = parrot_mut_length(&reference->target->lists[PARROT_MUT_OPCODES]);
        uint64_t opcode = (uint64_t)parrot_mut_word_at(survey, reference->at);
        parrot_mut_add_to(survey, reference->at, (opcode + step) % count - opcode);
    }
}

/* Of two mappings at one offset the later holds, so a copy before it says nothing. */
static bool repeat_mapping(struct parrot_mut_survey *survey, struct random *random)
{
    PARROT_MUT_EACH (parrot_mut_place, place, survey->places) {
        struct parrot_mut_list *list = &place->lists[PARROT_MUT_MAPPINGS];
        const struct parrot_mut_record *mapping =
            parrot_mut_record_at(list, random_below(random, parrot_mut_length(list)));
        if (!mapping)
            continue;
        parrot_mut_splice(
            survey, place, mapping->start, 0,
            text_of(survey->in.cur.file + mapping->start, mapping->end - mapping->start), 1);
        parrot_mut_add_to(survey, list->count_at, 1);
        return true;
    }
    return false;
}

static bool recode_packfile(struct parrot_mut_survey *survey, struct mutation *mutation)
{
    struct random *random = &mutation->random;
    int version = survey->header.version;
    /* In version 3.26 only the mappings themselves tell their dialect. */
    bool repeats = version != PARROT_MUT_VERSION(3, 26) &&
                   (version == 0 || random_percent(random, 50)) && repeat_mapping(survey, random);
    if (version > 0)
        replace_uuid(survey, random);
    rotate_opcodes(survey, random_below(random, 256));
    parrot_mut_finish(survey, &mutation->output);
    return repeats || version > 0;
}

bool parrot_mut_recode(struct mutation *mutation)
{
    struct parrot_mut_survey survey = {0};
    bool done =
        parrot_mut_survey(mutation->input, &survey) &&
        (survey.header.bare ? recode_bare(&survey, mutation) : recode_packfile(&survey, mutation));
    parrot_mut_close(&survey);
    return done;
}

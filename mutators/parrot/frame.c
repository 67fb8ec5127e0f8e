/* Finds the header and the segments, as far as that goes without judging them. */
#include "mutators/parrot/survey.h"

enum {
    HEADER_WORDS = 4,
    FIXED_HEADER_SIZE = 18,
    OLD_MAGIC_OFFSET = 16,
    NEIGHBOURS = 8, /* The segments of one unit are looked for this far from each other. */
};

static struct parrot_reader reader_in(struct dbgcheck_text input, size_t width, bool big_endian)
{
    struct parrot_reader in = {cursor_over(input), width};
    in.cur.big_endian = big_endian;
    return in;
}

/* Finds the encoding in which the file has the old magic, or starts with its own size. */
static bool find_encoding(struct dbgcheck_text input, bool bare, struct parrot_reader *in)
{
    for (unsigned encoding = 0; encoding < 4 && input.size > OLD_MAGIC_OFFSET; encoding++) {
        *in = reader_in(input, encoding < 2 ? 4 : 8, encoding % 2);
        struct parrot_reader at = parrot_reader_at(*in, bare ? 0 : OLD_MAGIC_OFFSET);
        if ((uint64_t)parrot_word(&at).value ==
            (bare ? input.size / in->width : PARROT_MUT_OLD_MAGIC))
            return true;
    }
    return false;
}

bool parrot_mut_recognizes(struct dbgcheck_text input)
{
    struct parrot_reader in;
    return (input.size >= FIXED_HEADER_SIZE && TEXT_STARTS_WITH(input, PARROT_MUT_MAGIC)) ||
           find_encoding(input, false, &in) || find_encoding(input, true, &in);
}

static size_t read_new_header(struct dbgcheck_text input, struct parrot_mut_survey *survey)
{
    const uint8_t *bytes = input.data;
    struct parrot_mut_header *header = &survey->header;
    survey->in = reader_in(input, bytes[8] == 8 ? 8 : 4, bytes[9] == 1);
    header->float_type = bytes[10];
    memcpy(header->release, bytes + 11, sizeof header->release);
    header->version = PARROT_MUT_VERSION(bytes[14], bytes[15]);
    header->uuid_size = bytes[17];
    size_t size = FIXED_HEADER_SIZE + (size_t)header->uuid_size;
    return size + (0 - size) % PARROT_MUT_ALIGNMENT + 4 * survey->in.width;
}

/* A wrong magic or size does not hide the rest, so the word after it is asked too. */
static bool read_header(struct dbgcheck_text input, struct parrot_mut_survey *survey)
{
    struct parrot_mut_header *header = &survey->header;
    const uint8_t *bytes = input.data;
    if (input.size < FIXED_HEADER_SIZE)
        return false;
    bool has_encoding = (bytes[0] == 4 || bytes[0] == 8) && bytes[1] <= 1 && bytes[4] != 0;
    if (memcmp(bytes, PARROT_MUT_MAGIC, 2) == 0 ||
        memcmp(bytes + 2, &PARROT_MUT_MAGIC[2], 6) == 0) {
        survey->directory.start = read_new_header(input, survey);
    } else if (has_encoding) {
        survey->in = reader_in(input, bytes[0], bytes[1]);
        memcpy(header->release, bytes + 2, 2);
        header->float_type = bytes[5];
        header->inline_names = bytes[2] == 0 && bytes[3] == 3;
        survey->directory.start = OLD_MAGIC_OFFSET + 4 * survey->in.width;
    } else {
        if (!find_encoding(input, true, &survey->in))
            survey->in = reader_in(input, 4, false);
        header->bare = header->inline_names = true;
    }
    header->width = survey->in.width;
    header->big_endian = survey->in.cur.big_endian;
    return !header->bare || parrot_mut_word_at(survey, header->width) == 0;
}

/* in is on the segment's start. */
static void locate(struct parrot_mut_place *place, struct parrot_reader in, int64_t words)
{
    if (words < HEADER_WORDS || !parrot_count_fits(&in, words, 1))
        return;
    place->start = in.cur.pos;
    place->end = in.cur.end = in.cur.pos + (size_t)words * in.width;
    cursor_array(&in.cur, HEADER_WORDS - 1, in.width);
    int64_t data_words = parrot_word(&in).value;
    place->data = in.cur.pos;
    cursor_array(&in.cur, (uint64_t)data_words, in.width);
    place->body = place->used = in.cur.pos;
}

/* Returns false unless the first entry leads to a segment. */
static bool read_entries(struct parrot_mut_survey *survey)
{
    struct parrot_mut_place *directory = &survey->directory;
    struct parrot_reader in = parrot_reader_at(survey->in, directory->start);
    cursor_array(&in.cur, HEADER_WORDS, in.width);
    directory->body = in.cur.pos;
    uint64_t count = (uint64_t)parrot_word(&in).value;
    size_t taken = 0;
    buffer_truncate(&survey->places, 0);
    for (uint64_t i = 0; i < count; i++) {
        struct parrot_mut_place place = {.entry = in.cur.pos};
        parrot_word(&in);
        place.name = survey->counted_names ? parrot_two_word_string(&in).text : parrot_cstring(&in);
        struct parrot_reader segment = survey->in;
        cursor_array(&segment.cur, (uint64_t)parrot_word(&in).value, in.width);
        int64_t words = parrot_word(&in).value;
        if (in.cur.failed)
            break;
        directory->used = place.entry_end = in.cur.pos;
        if (segment.cur.pos >= taken && segment.cur.pos >= in.cur.pos)
            locate(&place, segment, words);
        if (taken == 0 && place.end > 0)
            directory->end = in.cur.end = place.start;
        taken = place.end > 0 ? place.end : taken;
        buffer_bytes(&survey->places, &place, sizeof place);
        if (i == 0 && taken == 0 && survey->counted_names &&
            survey->header.version < PARROT_MUT_VERSION(11, 0))
            break;
    }
    return taken > 0;
}

static void set_kinds(struct parrot_mut_survey *survey)
{
    int version = survey->header.version;
    bool has_fixup = version < PARROT_MUT_VERSION(8, 4);
    PARROT_MUT_EACH (parrot_mut_place, place, survey->places)
        has_fixup |= version == PARROT_MUT_VERSION(8, 4) && TEXT_STARTS_WITH(place->name, "FIXUP");
    PARROT_MUT_EACH (parrot_mut_place, place, survey->places) {
        uint64_t type = (uint64_t)parrot_mut_word_at(survey, place->entry);
        if (place->end > 0 && type >= 2 && type - has_fixup < PARROT_MUT_KIND_COUNT)
            place->kind = (enum parrot_mut_kind)(type - has_fixup);
    }
}

struct dbgcheck_text parrot_mut_stem(const struct parrot_mut_place *place)
{
    size_t suffix = place->kind == PARROT_MUT_DEBUG         ? strlen("_DB")
                    : place->kind == PARROT_MUT_ANNOTATIONS ? strlen("_ANN")
                                                            : 0;
    return text_of(place->name.data, place->name.size - min_size(suffix, place->name.size));
}

/* The prefixes of bytecode and constants differ, but are equally long. */
static struct parrot_mut_place *partner(struct parrot_mut_survey *survey, size_t index,
                                        enum parrot_mut_kind kind)
{
    struct parrot_mut_place *places = PARROT_MUT_AT(parrot_mut_place, survey->places, 0);
    size_t end = min_size(index + NEIGHBOURS, PARROT_MUT_COUNT(parrot_mut_place, survey->places));
    struct dbgcheck_text stem = parrot_mut_stem(&places[index]);
    size_t prefix = min_size(strlen("BYTECODE_"), stem.size);
    for (size_t i = index - min_size(index, NEIGHBOURS); i < end && stem.size > 0; i++) {
        struct dbgcheck_text other = parrot_mut_stem(&places[i]);
        if (places[i].kind == kind && other.size == stem.size &&
            memcmp(other.data + prefix, stem.data + prefix, stem.size - prefix) == 0)
            return &places[i];
    }
    return NULL;
}

static void link_units(struct parrot_mut_survey *survey)
{
    struct parrot_mut_place *first_table = NULL;
    PARROT_MUT_EACH (parrot_mut_place, place, survey->places) {
        if (!first_table && place->kind == PARROT_MUT_CONSTANTS)
            first_table = place;
    }
    size_t index = 0;
    PARROT_MUT_EACH (parrot_mut_place, place, survey->places) {
        place->code = partner(survey, index, PARROT_MUT_BYTECODE);
        place->debug = partner(survey, index, PARROT_MUT_DEBUG);
        place->table = partner(survey, index++, PARROT_MUT_CONSTANTS);
        place->table = place->table ? place->table : first_table;
    }
}

bool parrot_mut_find_segments(struct dbgcheck_text input, struct parrot_mut_survey *survey)
{
    if (!read_header(input, survey))
        return false;
    if (survey->header.bare) {
        struct parrot_mut_place place = {PARROT_MUT_DEBUG,
                                         .name = PARROT_MUT_TEXT("BYTECODE_a_DB")};
        locate(&place, survey->in, (int64_t)parrot_words_left(&survey->in));
        buffer_bytes(&survey->places, &place, sizeof place);
        return place.end > 0 && !survey->places.failed;
    }
    survey->counted_names = parrot_mut_counts_names(&survey->header);
    bool found = read_entries(survey);
    if (!found && survey->counted_names && survey->header.version < PARROT_MUT_VERSION(11, 0)) {
        survey->counted_names = false;
        found = read_entries(survey);
    }
    set_kinds(survey);
    link_units(survey);
    return found && !survey->places.failed;
}

void parrot_mut_close(struct parrot_mut_survey *survey)
{
    PARROT_MUT_EACH (parrot_mut_place, place, survey->places) {
        for (size_t i = 0; i < PARROT_MUT_LIST_COUNT; i++)
            buffer_free(&place->lists[i].records);
    }
    struct buffer *const parts[] = {&survey->places, &survey->references, &survey->names,
                                    &survey->file,   &survey->splices,    &survey->additions};
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        buffer_free(parts[i]);
}

/* Changes a few words, mappings, annotations or segments of a Parrot file. */
#include "mutators/parrot/survey.h"

#include <string.h>

struct edit {
    struct random *random;
    struct parrot_mut_parts *parts;
    struct parrot_mut_parts *donor; /* It may have no segments. */
};

static size_t pick(const struct edit *edit, size_t count)
{
    return (size_t)random_below(edit->random, count);
}

static size_t code_words(const struct edit *edit)
{
    const struct parrot_mut_segment *code = parrot_mut_find(edit->parts, PARROT_MUT_BYTECODE);
    return code ? code->data.size / edit->parts->header.width : 0;
}

static uint64_t edge(const struct edit *edit, uint64_t current, uint64_t limit)
{
    return boundary_value(edit->random, edit->parts->header.width, current, limit);
}

/* Favours the segments that a reader of debug info looks into. */
static struct buffer *pick_words(const struct edit *edit, struct parrot_mut_parts *parts)
{
    static const enum parrot_mut_kind kinds[] = {PARROT_MUT_CONSTANTS, PARROT_MUT_BYTECODE,
                                                 PARROT_MUT_DEBUG, PARROT_MUT_DEBUG,
                                                 PARROT_MUT_ANNOTATIONS};
    struct parrot_mut_segment *segment = parrot_mut_find(parts, RANDOM_PICK(edit->random, kinds));
    if (!segment || random_percent(edit->random, 10))
        segment = &parts->segments[pick(edit, parts->segment_count)];
    if (segment->data.size > 0 && random_percent(edit->random, 45))
        return &segment->data;
    if (segment->kind == PARROT_MUT_DEBUG)
        parrot_mut_flatten(parts);
    return &segment->body;
}

static void change_word(const struct edit *edit)
{
    struct buffer *words = pick_words(edit, edit->parts);
    size_t width = edit->parts->header.width;
    size_t count = words->size / width;
    size_t index = pick(edit, count);
    uint64_t value = edge(edit, buffer_get_uint(words, index * width, width), count - index);
    buffer_set_uint(words, index * width, value, width);
}

/* Replaces a few words with zeros, or with words of the donor; often at the end. */
static void splice_words(const struct edit *edit)
{
    struct buffer *words = pick_words(edit, edit->parts);
    size_t width = edit->parts->header.width;
    size_t count = words->size / width;
    size_t removed = pick(edit, (count < 3 ? count : 3) + 1);
    size_t index =
        random_percent(edit->random, 50) ? count - removed : pick(edit, count - removed + 1);
    size_t added = random_percent(edit->random, 50) ? 0 : pick(edit, 9) * width;
    const uint8_t *source = NULL;
    if (edit->donor->segment_count > 0 && random_percent(edit->random, 50)) {
        const struct buffer *other = pick_words(edit, edit->donor);
        if (added > 0 && added <= other->size)
            source = other->data + pick(edit, (other->size - added) / width + 1) * width;
    }
    buffer_splice(words, index * width, removed * width, source, added);
}

/* Around the two bounds: one line for each instruction, and one for each word. */
static void resize_lines(const struct edit *edit)
{
    struct parrot_mut_segment *debug = parrot_mut_find(edit->parts, PARROT_MUT_DEBUG);
    if (!debug)
        return;
    size_t width = edit->parts->header.width;
    size_t around = random_percent(edit->random, 50) ? code_words(edit) : debug->data.size / width;
    size_t count = around + pick(edit, 5);
    size_t size = count > 2 ? (count - 2) * width : 0;
    if (size > debug->data.size)
        buffer_fill(&debug->data, 0, size - debug->data.size);
    buffer_truncate(&debug->data, size);
}

static void change_mapping(const struct edit *edit)
{
    static const struct dbgcheck_text names[] = {
        {(const uint8_t *)"", 0}, {(const uint8_t *)"12345678", 8}, {(const uint8_t *)"\xff\n", 2}};
    struct parrot_mut_parts *parts = edit->parts;
    struct parrot_mut_mapping *mapping = &parts->mappings[pick(edit, parts->mapping_count)];
    switch (pick(edit, 5)) {
    case 0:
        mapping->offset = edge(edit, mapping->offset, code_words(edit));
        break;
    case 1:
        mapping->type = random_percent(edit->random, 80) ? pick(edit, 3) : edge(edit, 1, 3);
        break;
    case 2:
        mapping->type = PARROT_MUT_SOURCE_SEGMENT;
        mapping->operand = edge(edit, 0, 1);
        break;
    case 3:
        mapping->operand = edge(edit, mapping->operand, 8);
        break;
    default:
        mapping->name = RANDOM_PICK(edit->random, names);
    }
}

static void insert_mapping(const struct edit *edit)
{
    struct parrot_mut_parts *parts = edit->parts;
    if (parts->mapping_count == PARROT_MUT_MAX_MAPPINGS)
        return;
    const struct parrot_mut_parts *from = random_percent(edit->random, 50) ? edit->donor : parts;
    struct parrot_mut_mapping mapping = from->mappings[pick(edit, from->mapping_count)];
    size_t index = parts->mapping_count > 0 ? 1 + pick(edit, parts->mapping_count) : 0;
    if (index > 0 && random_percent(edit->random, 80))
        mapping.offset = parts->mappings[index - 1].offset + pick(edit, 5);
    memmove(&parts->mappings[index + 1], &parts->mappings[index],
            (parts->mapping_count++ - index) * sizeof mapping);
    parts->mappings[index] = mapping;
}

static void drop_mapping(const struct edit *edit)
{
    struct parrot_mut_parts *parts = edit->parts;
    if (parts->mapping_count == 0)
        return;
    size_t index = pick(edit, parts->mapping_count--);
    memmove(&parts->mappings[index], &parts->mappings[index + 1],
            (parts->mapping_count - index) * sizeof parts->mappings[0]);
}

/* Moves an entry to an edge of the code, or repeats one and lets the keys follow suit. Entries of
 * the early layout are no data words, and are left to the edits above. */
static void change_annotation(const struct edit *edit)
{
    enum {
        KEY_WORDS = 4,
        FIRST_OF_FIRST_KEY = 3,
    };
    struct parrot_mut_segment *segment = parrot_mut_find(edit->parts, PARROT_MUT_ANNOTATIONS);
    size_t width = edit->parts->header.width;
    if (!segment || segment->data.size < 2 * width) {
        change_word(edit);
        return;
    }
    struct buffer *data = &segment->data;
    struct buffer *keys = &segment->body;
    size_t entry = pick(edit, data->size / width / 2);
    size_t place = 2 * entry * width;
    if (random_percent(edit->random, 60)) {
        buffer_set_uint(data, place,
                        edge(edit, buffer_get_uint(data, place, width), code_words(edit)), width);
        return;
    }
    uint8_t copy[2 * sizeof(uint64_t)];
    memcpy(copy, data->data + place, 2 * width);
    buffer_splice(data, place, 0, copy, 2 * width);
    for (size_t at = FIRST_OF_FIRST_KEY * width; at + 2 * width <= keys->size;
         at += KEY_WORDS * width) {
        uint64_t first = buffer_get_uint(keys, at, width);
        uint64_t count = buffer_get_uint(keys, at + width, width);
        if (first > entry)
            buffer_set_uint(keys, at, first + 1, width);
        else if (entry - first < count)
            buffer_set_uint(keys, at + width, count + 1, width);
    }
}

static void copy_segment(const struct edit *edit)
{
    bool from_donor = edit->donor->segment_count > 0 && random_percent(edit->random, 50);
    const struct parrot_mut_parts *from = from_donor ? edit->donor : edit->parts;
    const struct parrot_mut_segment *model = &from->segments[pick(edit, from->segment_count)];
    struct parrot_mut_segment *copy = parrot_mut_add(edit->parts, model->kind, model->name);
    if (!copy)
        return;
    buffer_append(&copy->data, &model->data);
    buffer_append(&copy->body, &model->body);
    buffer_align(&copy->data, edit->parts->header.width);
    buffer_align(&copy->body, edit->parts->header.width);
}

/* Swaps a segment with the last, and sometimes drops it from there. */
static void move_segment(const struct edit *edit)
{
    struct parrot_mut_parts *parts = edit->parts;
    struct parrot_mut_segment *last = &parts->segments[parts->segment_count - 1];
    struct parrot_mut_segment *picked = &parts->segments[pick(edit, parts->segment_count)];
    struct parrot_mut_segment moved = *picked;
    *picked = *last;
    *last = moved;
    if (parts->segment_count > 1 && random_percent(edit->random, 60)) {
        buffer_free(&last->data);
        buffer_free(&last->body);
        parts->segment_count--;
    }
}

static void rename_segments(const struct edit *edit)
{
    struct parrot_mut_parts *parts = edit->parts;
    struct parrot_mut_segment *code = parrot_mut_find(parts, PARROT_MUT_BYTECODE);
    struct parrot_mut_segment *debug = parrot_mut_find(parts, PARROT_MUT_DEBUG);
    if (code && debug && random_percent(edit->random, 70)) {
        code->name = PARROT_MUT_TEXT("MERGED");
        debug->name = PARROT_MUT_TEXT("MERGED_DB");
        struct parrot_mut_segment *annotations = parrot_mut_find(parts, PARROT_MUT_ANNOTATIONS);
        if (annotations)
            annotations->name = PARROT_MUT_TEXT("MERGED_ANN");
        return;
    }
    struct dbgcheck_text *name = &parts->segments[pick(edit, parts->segment_count)].name;
    name->size = pick(edit, name->size);
}

static void change_header(const struct edit *edit)
{
    struct parrot_mut_parts *parts = edit->parts;
    switch (pick(edit, 3)) {
    case 0:
        parts->header.float_type = (uint8_t)pick(edit, 6);
        break;
    case 1:
        parts->header.uuid_size =
            (uint8_t)boundary_value(edit->random, 1, parts->header.uuid_size, 14);
        break;
    default:
        parts->header.release[0] = (uint8_t)pick(edit, 10);
        parts->header.release[1] = (uint8_t)pick(edit, 12);
    }
}

static bool mutate(struct mutation *mutation)
{
    static void (*const edits[])(const struct edit *edit) = {
        change_word,    change_word,       change_word,    splice_words,   splice_words,
        resize_lines,   change_mapping,    change_mapping, change_mapping, insert_mapping,
        insert_mapping, drop_mapping,      copy_segment,   move_segment,   rename_segments,
        change_header,  change_annotation,
    };
    if (random_percent(&mutation->random, 12) && parrot_mut_grow(mutation))
        return true;
    struct parrot_mut_parts parts = {0};
    struct parrot_mut_parts donor = {0};
    struct edit edit = {&mutation->random, &parts, &donor};
    bool understood = parrot_mut_read(mutation->input, &parts);
    if (understood) {
        parrot_mut_read(mutation->donor, &donor);
        if (random_percent(edit.random, 30))
            parrot_mut_convert(&parts, edit.random);
        bool damaged = random_percent(edit.random, 15);
        for (size_t count = pick(&edit, 3) + !damaged; count > 0; count--)
            RANDOM_PICK(edit.random, edits)(&edit);
        parrot_mut_write(&parts, damaged ? edit.random : NULL, &mutation->output);
    }
    parrot_mut_free(&parts);
    parrot_mut_free(&donor);
    return understood;
}

const struct mutator parrot_mutator = {
    .format = "parrot",
    .recognizes = parrot_mut_recognizes,
    .mutate = mutate,
    .recode = parrot_mut_recode,
    .cut = parrot_mut_cut,
    .cut_kinds = PARROT_MUT_CUT_KINDS,
};

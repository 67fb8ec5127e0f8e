/* Puts a file together again, and perhaps gets one field of its frame wrong. */
#include "mutators/parrot/parts.h"

enum {
    HEADER_WORDS = 4,
    FINGERPRINT_SIZE = 10,
    MAX_FIELDS = 16 + 6 * PARROT_MUT_MAX_SEGMENTS,
};

struct writer {
    const struct parrot_mut_parts *parts;
    struct buffer *out;
    struct {
        size_t offset;
        size_t width;
    } fields[MAX_FIELDS];
    size_t field_count;
};

/* Writes a field that damage may pick, and gives its offset. */
static size_t field(struct writer *writer, uint64_t value, size_t width)
{
    writer->fields[writer->field_count].offset = writer->out->size;
    writer->fields[writer->field_count++].width = width;
    return buffer_uint(writer->out, value, width);
}

static void write_old_header(struct writer *writer)
{
    const struct parrot_mut_parts *parts = writer->parts;
    field(writer, parts->header.width, 1);
    field(writer, parts->header.big_endian, 1);
    buffer_bytes(writer->out, parts->header.release, 2);
    buffer_uint(writer->out, parts->header.width, 1);
    field(writer, parts->header.float_type, 1);
    buffer_fill(writer->out, 0xF1, FINGERPRINT_SIZE);
    field(writer, PARROT_MUT_OLD_MAGIC, parts->header.width);
    buffer_fill(writer->out, 0, parts->header.width);
    field(writer, 1, parts->header.width);
    buffer_fill(writer->out, 0, parts->header.width);
}

static void write_new_header(struct writer *writer)
{
    const struct parrot_mut_parts *parts = writer->parts;
    buffer_bytes(writer->out, PARROT_MUT_MAGIC, PARROT_MUT_MAGIC_SIZE - 1);
    field(writer, (uint8_t)PARROT_MUT_MAGIC[PARROT_MUT_MAGIC_SIZE - 1], 1);
    field(writer, parts->header.width, 1);
    field(writer, parts->header.big_endian, 1);
    field(writer, parts->header.float_type, 1);
    buffer_bytes(writer->out, parts->header.release, sizeof parts->header.release);
    field(writer, (uint64_t)parts->header.version / 256, 1);
    field(writer, (uint64_t)parts->header.version % 256, 1);
    field(writer, parts->header.uuid_size > 0, 1);
    field(writer, parts->header.uuid_size, 1);
    buffer_fill(writer->out, 0x1D, parts->header.uuid_size);
    buffer_align(writer->out, PARROT_MUT_ALIGNMENT);
    field(writer, 1, parts->header.width);
    buffer_fill(writer->out, 0, 3 * parts->header.width);
}

static size_t write_segment_header(struct writer *writer, size_t data_words)
{
    size_t width = writer->parts->header.width;
    size_t start = field(writer, 0, width);
    buffer_fill(writer->out, 0, (HEADER_WORDS - 2) * width);
    field(writer, data_words, width);
    return start;
}

/* Sets the size of the segment at start to reach to here, and gives it. */
static size_t close_segment(struct writer *writer, size_t start)
{
    size_t words = (writer->out->size - start) / writer->parts->header.width;
    buffer_set_uint(writer->out, start, words, writer->parts->header.width);
    return words;
}

static size_t write_segment(struct writer *writer, const struct parrot_mut_segment *segment)
{
    size_t start = write_segment_header(writer, segment->data.size / writer->parts->header.width);
    buffer_append(writer->out, &segment->data);
    buffer_append(writer->out, &segment->body);
    /* A bare segment may go without padding, which lets its last mapping be cut short. */
    if (!writer->parts->header.bare)
        buffer_align(writer->out, PARROT_MUT_ALIGNMENT);
    return close_segment(writer, start);
}

static void write_packfile(struct writer *writer)
{
    const struct parrot_mut_parts *parts = writer->parts;
    struct buffer *out = writer->out;
    size_t width = parts->header.width;
    size_t places[PARROT_MUT_MAX_SEGMENTS];
    (parts->header.version == 0 ? write_old_header : write_new_header)(writer);
    size_t start = write_segment_header(writer, 0);
    field(writer, parts->segment_count, width);
    for (size_t i = 0; i < parts->segment_count; i++) {
        const struct parrot_mut_segment *segment = &parts->segments[i];
        uint64_t type = (uint64_t)segment->kind + parrot_mut_has_fixup(&parts->header);
        field(writer, segment->kind == PARROT_MUT_OTHER ? 1 : type, width);
        (parrot_mut_counts_names(&parts->header) ? parrot_mut_string : parrot_mut_cstring)(
            &parts->header, out, segment->name);
        places[i] = field(writer, 0, width);
        field(writer, 0, width);
    }
    buffer_align(out, PARROT_MUT_ALIGNMENT);
    for (size_t i = 0; i < parts->segment_count; i++) {
        buffer_set_uint(out, places[i], out->size / width, width);
        buffer_set_uint(out, places[i] + width, write_segment(writer, &parts->segments[i]), width);
    }
    close_segment(writer, start);
}

static void spoil(const struct writer *writer, struct random *random)
{
    struct buffer *out = writer->out;
    uint64_t choice = random_below(random, 10);
    if (choice == 0) {
        size_t reach = random_percent(random, 30) ? 64 : out->size;
        buffer_truncate(out, (size_t)random_below(random, reach));
    } else if (choice == 1) {
        buffer_fill(out, 0xEE, (size_t)random_between(random, 1, 32));
    } else {
        size_t picked = (size_t)random_below(random, writer->field_count);
        size_t offset = writer->fields[picked].offset;
        size_t width = writer->fields[picked].width;
        uint64_t value = boundary_value(random, width, buffer_get_uint(out, offset, width),
                                        (out->size - offset) / writer->parts->header.width);
        buffer_set_uint(out, offset, value, width);
    }
}

void parrot_mut_write(struct parrot_mut_parts *parts, struct random *damage, struct buffer *out)
{
    struct writer writer = {.parts = parts, .out = out};
    parrot_mut_flatten(parts);
    out->big_endian = parts->header.big_endian;
    const struct parrot_mut_segment *debug = parrot_mut_find(parts, PARROT_MUT_DEBUG);
    if (parts->header.bare)
        write_segment(&writer, debug ? debug : &parts->segments[0]);
    else
        write_packfile(&writer);
    if (damage)
        spoil(&writer, damage);
}

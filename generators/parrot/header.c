/* Writes the header and the directory, once the segments are known. */
#include "generators/parrot/draft.h"

#include <string.h>

enum {
    ALIGNMENT = 16,
    FINGERPRINT_SIZE = 10,
};

static void write_byte(struct parrot_gen_draft *draft, struct buffer *out, const char *name,
                       int64_t value)
{
    parrot_gen_mark(&draft->marks, name, out, 1);
    buffer_uint(out, (uint64_t)value, 1);
}

static void write_old_header(struct parrot_gen_draft *draft, struct buffer *out)
{
    const struct parrot_gen_style *style = &draft->style;
    write_byte(draft, out, "word_size", style->width);
    write_byte(draft, out, "byte_order", style->big_endian);
    write_byte(draft, out, NULL, style->release >> 16);
    write_byte(draft, out, NULL, style->release >> 8);
    write_byte(draft, out, NULL, style->width); /* The size of an integer. */
    write_byte(draft, out, "float_type", style->float_type);
    buffer_fill(out, 0xF1, FINGERPRINT_SIZE);
    parrot_gen_word(draft, out, "magic", 0x013155A1);
    parrot_gen_word(draft, out, NULL, 0x5045524C); /* The opcode set: "PERL". */
    parrot_gen_word(draft, out, "directory_format", 1);
    parrot_gen_word(draft, out, NULL, 0);
}

static void write_new_header(struct parrot_gen_draft *draft, struct buffer *out)
{
    const struct parrot_gen_style *style = &draft->style;
    parrot_gen_mark(&draft->marks, "magic", out, 1);
    buffer_string(out, "\xfeP");
    parrot_gen_mark(&draft->marks, "magic.rest", out, 6);
    buffer_string(out, "BC\r\n\x1a\n");
    write_byte(draft, out, "word_size", style->width);
    write_byte(draft, out, "byte_order", style->big_endian);
    write_byte(draft, out, "float_type", style->float_type);
    for (int shift = 16; shift >= 0; shift -= 8)
        write_byte(draft, out, NULL, style->release >> shift);
    write_byte(draft, out, "major", style->version / 256);
    write_byte(draft, out, "minor", style->version % 256);
    write_byte(draft, out, "uuid_type", style->uuid > 0);
    write_byte(draft, out, "uuid_length", style->uuid);
    buffer_fill(out, 0x1D, (size_t)style->uuid);
    parrot_gen_pad(draft, out, ALIGNMENT);
    parrot_gen_word(draft, out, "directory_format", 1);
    buffer_fill(out, 0, 3 * (size_t)style->width);
}

static void write_directory(struct parrot_gen_draft *draft, struct buffer *out)
{
    size_t width = (size_t)draft->style.width;
    size_t count = draft->offset_places.size / sizeof(size_t);
    size_t start = out->size;
    parrot_gen_word(draft, out, "directory.size", 0);
    buffer_fill(out, 0, 2 * width);
    parrot_gen_word(draft, out, "directory.data", 0);
    parrot_gen_word(draft, out, "directory.count", (int64_t)count);
    size_t entries = buffer_append(out, &draft->entries);
    parrot_gen_move_marks(&draft->marks, &draft->entries, out, entries);
    parrot_gen_pad(draft, out, ALIGNMENT);

    buffer_set_uint(out, start, (out->size - start + draft->file->size) / width, width);
    for (size_t i = 0; i < count; i++) {
        size_t place;
        memcpy(&place, draft->offset_places.data + i * sizeof place, sizeof place);
        place += entries;
        buffer_set_uint(out, place, buffer_get_uint(out, place, width) + out->size / width, width);
    }
}

void parrot_gen_write_front(struct parrot_gen_draft *draft)
{
    struct buffer front = {0};
    if (draft->style.version == 0)
        write_old_header(draft, &front);
    else
        write_new_header(draft, &front);
    write_directory(draft, &front);
    draft->file->failed |= front.failed;
    buffer_splice(draft->file, 0, 0, front.data, front.size);
    parrot_gen_move_marks(&draft->marks, draft->file, draft->file, front.size);
    parrot_gen_move_marks(&draft->marks, &front, draft->file, 0);
    parrot_gen_close_marks(&draft->marks, draft->file);
    buffer_free(&front);
}

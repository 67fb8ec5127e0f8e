#include "parrot/read/header.h"
#include "parrot/read/causes.h"
#include "parrot/rules.h"

enum {
    DIRECTORY_FORMAT = 1,
    LAST_LOADED_FLOAT_TYPE = 2,
    NEW_FIXED_SIZE = 18, /* Up to the UUID. */
};

static bool require_size(struct session *session, size_t needed)
{
    size_t size = session->input.size;
    if (size < needed)
        REPORT_BLOCKING(session, PARROT_HEADER_TRUNCATED, span_at(size, 0), "header",
                        "the file ends after %zu bytes, expected a header of at least %zu", size,
                        needed);
    return size >= needed;
}

static bool read_encoding(struct session *session, struct parrot_reader *in)
{
    struct field width = cursor_field(&in->cur, 1);
    struct field order = cursor_field(&in->cur, 1);
    bool width_known = width.value == 4 || width.value == 8;
    if (!width_known)
        REPORT_BLOCKING(session, PARROT_HEADER_FIELD, width.at, "header.word_size",
                        "word size is %" PRIu64 ", expected 4 or 8", width.value);
    if (order.value > 1)
        REPORT_BLOCKING(session, PARROT_HEADER_FIELD, order.at, "header.byte_order",
                        "byte order is %" PRIu64 ", expected 0 (little-endian) or 1 (big-endian)",
                        order.value);
    if (!width_known || order.value > 1)
        return false;
    in->width = (size_t)width.value;
    in->cur.big_endian = order.value == 1;
    return true;
}

static void read_float_type(struct session *session, struct parrot_header *header)
{
    static const uint8_t sizes[] = {8, 12, 16, 16, 16, 4};
    size_t width = header->file.width;
    struct field type = cursor_field(&header->file.cur, 1);
    header->float_type = (uint8_t)type.value;
    if (type.value < COUNT_OF(sizes))
        header->number_size = (sizes[type.value] + width - 1) / width * width;
    else
        REPORT_BLOCKING(session, PARROT_HEADER_FIELD, type.at, "header.float_type",
                        "float type is %" PRIu64 ", expected 0 to 5", type.value);
}

/* Reads the directory format and the unused words that follow it. */
static bool read_directory_format(struct session *session, struct parrot_reader *in, size_t unused)
{
    if (!require_size(session, in->cur.pos + (1 + unused) * in->width))
        return false;
    struct parrot_word format = parrot_word(in);
    cursor_array(&in->cur, unused, in->width);
    if (format.value != DIRECTORY_FORMAT)
        REPORT_DETAILED_AS(
            true, session, PARROT_HEADER_FIELD, format.at, "header.directory_format",
            DETAIL(.cause = format.value == 0
                                ? "this is the container of early 2003, which is not supported"
                                : parrot_byte_order_cause(in, format.at, DIRECTORY_FORMAT)),
            "directory format is %" PRId64 ", expected 1", format.value);
    return format.value == DIRECTORY_FORMAT;
}

static bool read_uuid(struct session *session, struct parrot_header *header)
{
    struct parrot_reader *in = &header->file;
    struct field type = cursor_field(&in->cur, 1);
    struct field length = cursor_field(&in->cur, 1);
    if (type.value > 1)
        REPORT(session, PARROT_HEADER_FIELD, type.at, "header.uuid_type",
               "UUID type is %" PRIu64 ", expected 0 or 1", type.value);
    size_t blocks = (in->cur.pos + (size_t)length.value + PARROT_ALIGNMENT - 1) / PARROT_ALIGNMENT;
    if (!require_size(session, blocks * PARROT_ALIGNMENT))
        return false;
    header->uuid = cursor_text(&in->cur, length.value);
    parrot_skip_padding(in, PARROT_ALIGNMENT);
    return true;
}

static bool read_new_fields(struct session *session, struct parrot_header *header)
{
    struct parrot_reader *in = &header->file;
    if (!require_size(session, NEW_FIXED_SIZE))
        return false;
    cursor_skip(&in->cur, PARROT_MAGIC_SIZE);
    if (!read_encoding(session, in))
        return false;
    struct span float_type = span_at(in->cur.pos, 1);
    read_float_type(session, header);
    for (size_t i = 0; i < sizeof header->release; i++)
        header->release[i] = (uint8_t)cursor_uint(&in->cur, 1);
    int major = (int)cursor_uint(&in->cur, 1);
    header->version = PARROT_VERSION(major, (int)cursor_uint(&in->cur, 1));
    if (parrot_has_tried_loader(header) && header->number_size > 0 &&
        header->float_type > LAST_LOADED_FLOAT_TYPE)
        REPORT(session, PARROT_HEADER_FIELD, float_type, "header.float_type",
               "float type is %u, expected 0 to 2 in version 13.1", header->float_type);
    return read_uuid(session, header) && read_directory_format(session, in, 3);
}

static struct phrase hex_bytes(struct dbgcheck_text bytes)
{
    struct phrase hex = phrase_format("%02X", bytes.data[0]);
    for (size_t i = 1; i < bytes.size; i++)
        hex = phrase_format("%s %02X", hex.text, bytes.data[i]);
    return hex;
}

static bool read_new_header(struct session *session, struct parrot_header *header)
{
    struct dbgcheck_text magic =
        text_of(session->input.data, min_size(session->input.size, PARROT_MAGIC_SIZE));
    if (text_starts_with(magic, PARROT_MAGIC, magic.size))
        return read_new_fields(session, header);

    /* Go on only if the damage ends with the magic. */
    struct parrot_header trial = *header;
    uint64_t mark = report_trial_begin(session);
    read_new_fields(session, &trial);
    bool rest_is_sound = report_trial_end(session, mark);
    REPORT_DETAILED_AS(!rest_is_sound, session, PARROT_HEADER_MAGIC, span_at(0, magic.size),
                       "header.magic",
                       DETAIL(.cause = rest_is_sound ? NULL : parrot_magic_cause(session->input)),
                       "magic is %s, expected FE 50 42 43 0D 0A 1A 0A", hex_bytes(magic).text);
    return rest_is_sound && read_new_fields(session, header);
}

static bool read_old_header(struct session *session, struct parrot_header *header)
{
    struct parrot_reader *in = &header->file;
    if (!require_size(session, PARROT_OLD_MAGIC_OFFSET) || !read_encoding(session, in))
        return false;
    header->release[0] = (uint8_t)cursor_uint(&in->cur, 1);
    header->release[1] = (uint8_t)cursor_uint(&in->cur, 1);
    cursor_skip(&in->cur, 1); /* The size of an integer. */
    read_float_type(session, header);
    if (!require_size(session, PARROT_OLD_MAGIC_OFFSET + 4 * in->width))
        return false;
    *in = parrot_reader_at(*in, PARROT_OLD_MAGIC_OFFSET);
    struct field magic = cursor_field(&in->cur, in->width);
    parrot_word(in); /* The opcode set. */
    if (magic.value != PARROT_OLD_MAGIC) {
        struct parrot_reader ahead = *in;
        bool rest_is_sound = parrot_word(&ahead).value == DIRECTORY_FORMAT;
        REPORT_DETAILED_AS(!rest_is_sound, session, PARROT_HEADER_MAGIC, magic.at, "header.magic",
                           DETAIL(.cause = parrot_byte_order_cause(in, magic.at, PARROT_OLD_MAGIC)),
                           "magic is 0x%" PRIx64 " as a %s-endian word of %zu bytes, expected 0x%x",
                           magic.value, in->cur.big_endian ? "big" : "little", in->width,
                           PARROT_OLD_MAGIC);
        if (!rest_is_sound)
            return false;
    }
    return read_directory_format(session, in, 1);
}

bool parrot_read_header(struct session *session, struct parrot_header *header)
{
    header->file = (struct parrot_reader){.cur = cursor_over(session->input)};
    return header->container == PARROT_NEW_HEADER ? read_new_header(session, header)
                                                  : read_old_header(session, header);
}

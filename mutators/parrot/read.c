/* Takes a file apart, as far as that goes without judging it. */
#include "mutators/parrot/parts.h"

#include <string.h>

enum {
    HEADER_WORDS = 4,
    FIXED_HEADER_SIZE = 18,
    OLD_MAGIC_OFFSET = 16,
};

/* Reads past the end give zeros and empty texts. */
struct reader {
    struct dbgcheck_text bytes;
    size_t pos;
    size_t width;
    bool big_endian;
};

static size_t left(const struct reader *in)
{
    return in->bytes.size - in->pos;
}

static struct dbgcheck_text take(struct reader *in, uint64_t size)
{
    struct dbgcheck_text text = {in->bytes.data + in->pos, size < left(in) ? size : left(in)};
    in->pos += text.size;
    return text;
}

static struct dbgcheck_text take_words(struct reader *in, uint64_t count)
{
    size_t most = left(in) / in->width;
    return take(in, (count < most ? count : most) * in->width);
}

static uint64_t word(struct reader *in)
{
    struct dbgcheck_text bytes = take(in, in->width);
    uint64_t value = 0;
    for (size_t i = 0; i < bytes.size; i++)
        value = value << 8 | bytes.data[in->big_endian ? i : bytes.size - 1 - i];
    return value;
}

static struct dbgcheck_text padded(struct reader *in, uint64_t size, size_t terminator)
{
    struct dbgcheck_text text = take(in, size);
    take(in, terminator);
    take(in, (0 - in->pos) % in->width);
    return text;
}

static struct dbgcheck_text cstring(struct reader *in)
{
    return padded(in, strnlen((const char *)in->bytes.data + in->pos, left(in)), 1);
}

static struct reader reader_for(const struct parrot_mut_parts *parts, struct dbgcheck_text bytes)
{
    return (struct reader){bytes, 0, parts->width, parts->big_endian};
}

static bool has_new_magic(struct dbgcheck_text input)
{
    return input.size >= FIXED_HEADER_SIZE &&
           memcmp(input.data, PARROT_MUT_MAGIC, PARROT_MUT_MAGIC_SIZE) == 0;
}

/* Finds the encoding in which the file has the old magic, or starts with its own size. */
static bool find_encoding(struct dbgcheck_text input, bool bare, struct reader *in)
{
    for (unsigned encoding = 0; encoding < 4 && input.size > OLD_MAGIC_OFFSET; encoding++) {
        *in =
            (struct reader){input, bare ? 0 : OLD_MAGIC_OFFSET, encoding < 2 ? 4 : 8, encoding % 2};
        if (word(in) == (bare ? input.size / in->width : PARROT_MUT_OLD_MAGIC))
            return true;
    }
    return false;
}

bool parrot_mut_recognizes(struct dbgcheck_text input)
{
    struct reader in;
    return has_new_magic(input) || find_encoding(input, false, &in) ||
           find_encoding(input, true, &in);
}

/* Leaves in on the directory, or on the bare segment. */
static bool read_header(struct dbgcheck_text input, struct parrot_mut_parts *parts,
                        struct reader *in)
{
    const uint8_t *bytes = input.data;
    if (has_new_magic(input)) {
        *in = (struct reader){input, FIXED_HEADER_SIZE, bytes[8] == 8 ? 8 : 4, bytes[9] == 1};
        parts->float_type = bytes[10];
        memcpy(parts->release, bytes + 11, sizeof parts->release);
        parts->version = PARROT_MUT_VERSION(bytes[14], bytes[15]);
        parts->uuid_size = bytes[17];
        take(in, parts->uuid_size);
        take(in, (0 - in->pos) % PARROT_MUT_ALIGNMENT);
        take_words(in, 4);
    } else if (find_encoding(input, false, in)) {
        memcpy(parts->release, bytes + 2, 2);
        parts->float_type = bytes[5];
        parts->inline_names = bytes[2] == 0 && bytes[3] == 3;
        take_words(in, 3);
    } else if (find_encoding(input, true, in)) {
        parts->bare = parts->inline_names = true;
        in->pos = 0;
    } else {
        return false;
    }
    parts->width = in->width;
    parts->big_endian = in->big_endian;
    return true;
}

/* Gives up on a layout that it cannot follow; the body then stays plain bytes. */
static bool read_mappings(struct parrot_mut_parts *parts, struct reader in)
{
    uint64_t count = word(&in);
    if (count > PARROT_MUT_MAX_MAPPINGS)
        return false;
    for (size_t i = 0; i < count; i++) {
        struct parrot_mut_mapping *mapping = &parts->mappings[i];
        *mapping = (struct parrot_mut_mapping){word(&in), PARROT_MUT_FILE, 0, {NULL, 0}};
        if (parrot_mut_is_typed(parts))
            mapping->type = word(&in);
        if (mapping->type == PARROT_MUT_FILE && parts->inline_names)
            mapping->name = cstring(&in);
        else if (mapping->type != PARROT_MUT_NO_SOURCE)
            mapping->operand = word(&in);
    }
    parts->mapping_count = (size_t)count;
    return true;
}

static void read_segment(struct parrot_mut_parts *parts, enum parrot_mut_kind kind,
                         struct dbgcheck_text name, struct dbgcheck_text bytes)
{
    bool is_first = !parrot_mut_find(parts, kind);
    struct parrot_mut_segment *segment = parrot_mut_add(parts, kind, name);
    struct reader in = reader_for(parts, bytes);
    take_words(&in, HEADER_WORDS - 1);
    struct dbgcheck_text data = take_words(&in, word(&in));
    buffer_bytes(&segment->data, data.data, data.size);
    if (kind == PARROT_MUT_DEBUG && is_first)
        parts->has_mappings = read_mappings(parts, in);
    struct dbgcheck_text body = take_words(&in, UINT64_MAX);
    buffer_bytes(&segment->body, body.data, body.size);
}

static void read_entry(struct parrot_mut_parts *parts, struct reader *in)
{
    uint64_t type = word(in);
    uint64_t kind = type < 2 ? PARROT_MUT_OTHER : type - parrot_mut_has_fixup(parts);
    struct dbgcheck_text name;
    if (parrot_mut_counts_names(parts)) {
        word(in);
        name = padded(in, word(in), 0);
    } else {
        name = cstring(in);
    }
    struct reader file = reader_for(parts, in->bytes);
    take_words(&file, word(in));
    struct dbgcheck_text bytes = take_words(&file, word(in));
    if (bytes.size > 0)
        read_segment(parts,
                     kind < PARROT_MUT_KIND_COUNT ? (enum parrot_mut_kind)kind : PARROT_MUT_OTHER,
                     name, bytes);
}

bool parrot_mut_read(struct dbgcheck_text input, struct parrot_mut_parts *parts)
{
    struct reader in;
    if (!read_header(input, parts, &in))
        return false;
    if (parts->bare) {
        read_segment(parts, PARROT_MUT_DEBUG, PARROT_MUT_TEXT("BYTECODE_a.pir_DB"), input);
        return true;
    }
    take_words(&in, HEADER_WORDS);
    uint64_t count = word(&in);
    for (size_t i = 0; i < count && i < PARROT_MUT_MAX_SEGMENTS; i++)
        read_entry(parts, &in);
    return parts->segment_count > 0;
}

/* The header of an object or of a separate debug file. */
#include "coil/coil.h"

enum {
    MAGIC_BYTES = 4,
    /* One revision of binary-format.md left debug_offset out. */
    SHORT_OBJECT_HEADER_BYTES = 24,
};

/* The fewest bytes in which the input, as far as it goes, differs from a magic. */
static size_t magic_differences(struct dbgcheck_text input)
{
    static const char *const magics[] = {"COIL", "CILD", "CILO"};
    size_t fewest = MAGIC_BYTES;
    for (size_t i = 0; i < COUNT_OF(magics); i++) {
        size_t differences = 0;
        for (size_t at = 0; at < min_size(input.size, MAGIC_BYTES); at++)
            differences += input.data[at] != (uint8_t)magics[i][at];
        fewest = min_size(fewest, differences);
    }
    return fewest;
}

static bool states_own_size(struct dbgcheck_text input, size_t at)
{
    return input.size >= at + 4 &&
           load_uint(input.data + at, 4, input.data[COIL_HEADER_FLAGS] & COIL_IS_BIG_ENDIAN) ==
               input.size;
}

enum match coil_detect(struct dbgcheck_text input)
{
    size_t differences = magic_differences(input);
    if (differences == 1 && (states_own_size(input, COIL_OBJECT_FILE_SIZE) ||
                             states_own_size(input, COIL_SEPARATE_FILE_SIZE)))
        return MATCH_DAMAGED;
    if (differences > 0 || input.size == 0)
        return MATCH_NONE;
    if (input.size < MAGIC_BYTES)
        return MATCH_DAMAGED;
    /* Text about COIL starts with that word too, but goes on with a space or a letter. */
    bool is_text = input.size > COIL_HEADER_MAJOR && input.data[COIL_HEADER_MAJOR] >= '\t' &&
                   !memchr(input.data, 0, min_size(input.size, COIL_OBJECT_HEADER_BYTES));
    return is_text ? MATCH_NONE : MATCH_CERTAIN;
}

static bool check_magic(struct session *session)
{
    struct dbgcheck_text magic =
        text_of(session->input.data, min_size(session->input.size, MAGIC_BYTES));
    if (TEXT_STARTS_WITH(magic, "CILO")) {
        REPORT_BLOCKING(session, COIL_RULE_HEADER_UNSUPPORTED, span_at(0, MAGIC_BYTES),
                        "header.magic",
                        "this is an output object (\"CILO\"), whose header has no debug_offset; "
                        "expected \"COIL\" or \"CILD\"");
        return false;
    }
    if (memcmp(magic.data, "COIL", magic.size) == 0 || memcmp(magic.data, "CILD", magic.size) == 0)
        return true;
    REPORT_BLOCKING(session, COIL_RULE_HEADER_MAGIC, span_at(0, magic.size), "header.magic",
                    "magic is %s, expected \"COIL\" or \"CILD\"", QUOTE(magic));
    return false;
}

static bool check_version_and_size(struct session *session, size_t header_size)
{
    struct dbgcheck_text input = session->input;
    if (input.size > COIL_HEADER_MAJOR && input.data[COIL_HEADER_MAJOR] > 1) {
        REPORT_BLOCKING(session, COIL_RULE_HEADER_UNSUPPORTED, span_at(COIL_HEADER_MAJOR, 1),
                        "header.major", "major version is %u, expected at most 1",
                        input.data[COIL_HEADER_MAJOR]);
        return false;
    }
    if (input.size < header_size) {
        REPORT_BLOCKING(session, COIL_RULE_HEADER_SIZE, span_at(0, input.size), "header",
                        "the file has %zu bytes, expected at least the header's %zu", input.size,
                        header_size);
        return false;
    }
    return true;
}

static struct field header_field(const struct coil *coil, size_t offset, bool big_endian)
{
    uint64_t value = load_uint(coil->session->input.data + offset, 4, big_endian);
    return (struct field){value, span_at(offset, 4)};
}

/* How well file_size, read in one byte order, suits the file: 0 not at all, 1 with bytes to
 * spare, 2 exactly. */
static int size_match(const struct coil *coil, bool big_endian)
{
    size_t header_size = coil->container.header_size;
    size_t length = coil->session->input.size;
    uint64_t size = header_field(coil, header_size - 4, big_endian).value;
    return (size >= header_size && size <= length) + (size == length);
}

static void read_flags(struct coil *coil)
{
    struct session *session = coil->session;
    struct span at = span_at(COIL_HEADER_FLAGS, 1);
    uint8_t flags = coil->container.flags = session->input.data[COIL_HEADER_FLAGS];
    if (flags & ~COIL_HEADER_FLAG_MASK)
        REPORT(session, COIL_RULE_HEADER_FLAGS, at, "header.flags",
               "flags are 0x%02x, expected no bit outside 0x%02x", flags, COIL_HEADER_FLAG_MASK);
    coil->big_endian = flags & COIL_IS_BIG_ENDIAN;
    if (coil->big_endian && size_match(coil, false) > size_match(coil, true)) {
        REPORT_DETAILED(session, COIL_RULE_HEADER_ENDIAN, at, "header.flags",
                        DETAIL(.cause = "the writer sets the flag without swapping bytes"),
                        "flag 0x08 says big-endian, but file_size is little-endian");
        coil->big_endian = false;
    }
}

static void read_offset(struct coil *coil, enum coil_part_kind kind, size_t at, const char *name)
{
    coil->container.parts[kind].offset = header_field(coil, at, coil->big_endian);
    coil->container.parts[kind].offset_name = name;
}

static void read_object_offsets(struct coil *coil)
{
    read_offset(coil, COIL_SYMBOLS, COIL_OBJECT_SYMBOLS, "symbol_offset");
    read_offset(coil, COIL_SECTIONS, COIL_OBJECT_SECTIONS, "section_offset");
    read_offset(coil, COIL_RELOCATIONS, COIL_OBJECT_RELOCATIONS, "reloc_offset");
    read_offset(coil, COIL_DEBUG, COIL_OBJECT_DEBUG, "debug_offset");
}

static void read_separate_offsets(struct coil *coil)
{
    read_offset(coil, COIL_DEBUG, COIL_SEPARATE_DEBUG, "debug_offset");
    read_offset(coil, COIL_SYMBOLS, COIL_SEPARATE_SYMBOLS, "symbols_offset");
    coil->container.strings_offset = header_field(coil, COIL_SEPARATE_STRINGS, coil->big_endian);
}

bool coil_read_header(struct coil *coil)
{
    struct session *session = coil->session;
    struct coil_container *container = &coil->container;
    container->separate = TEXT_STARTS_WITH(session->input, "CILD");
    container->header_size =
        container->separate ? COIL_SEPARATE_HEADER_BYTES : COIL_OBJECT_HEADER_BYTES;
    if (!check_magic(session) || !check_version_and_size(session, container->header_size))
        return false;
    container->has_header = true;
    read_flags(coil);
    if (container->separate)
        read_separate_offsets(coil);
    else
        read_object_offsets(coil);

    size_t length = session->input.size;
    container->stated_size = header_field(coil, container->header_size - 4, coil->big_endian);
    container->size = size_match(coil, coil->big_endian) ? (size_t)container->stated_size.value
                                                         : min_size(length, UINT32_MAX);
    return true;
}

/* True if a CR stands before each LF, and file_size is right without those. */
bool coil_seems_text_mode(const struct coil *coil)
{
    struct dbgcheck_text input = coil->session->input;
    size_t header_size = coil->container.header_size;
    uint8_t header[COIL_OBJECT_HEADER_BYTES] = {0};
    size_t size = 0;
    for (size_t i = 0; i < input.size; i++) {
        if (input.data[i] == '\n' && (i == 0 || input.data[i - 1] != '\r'))
            return false;
        if (input.data[i] == '\r' && i + 1 < input.size && input.data[i + 1] == '\n')
            continue;
        if (size < header_size)
            header[size] = input.data[i];
        size++;
    }
    return size < input.size && load_uint(header + header_size - 4, 4, coil->big_endian) == size;
}

static const char *file_size_cause(const struct coil *coil, bool blocking)
{
    const struct coil_container *container = &coil->container;
    if (coil_seems_text_mode(coil))
        return "the file was written in text mode, which turned each LF into CR LF";
    if (container->parts[COIL_SYMBOLS].offset.value == SHORT_OBJECT_HEADER_BYTES &&
        container->parts[COIL_DEBUG].offset.value == container->size)
        return "the header has 24 bytes, and lacks the debug_offset that belongs before file_size";
    if (size_match(coil, true) == 2)
        return "the byte order is big-endian, but flag 0x08 is clear";
    if (blocking && container->stated_size.value > container->size)
        return "the file was cut off";
    return NULL;
}

void coil_report_file_size(const struct coil *coil, bool blocking)
{
    struct field size = coil->container.stated_size;
    size_t length = coil->session->input.size;
    uint64_t difference = size.value > length ? size.value - length : length - size.value;
    if (!blocking && size.value == coil->container.size)
        REPORT_DETAILED(coil->session, COIL_RULE_HEADER_TRAILING,
                        span_at((size_t)size.value, (size_t)difference), "header.file_size",
                        DETAIL(.cause = file_size_cause(coil, false), .extent = difference),
                        "the file has %zu bytes, expected only the %" PRIu64
                        " that file_size gives",
                        length, size.value);
    else
        REPORT_DETAILED_AS(
            blocking, coil->session, COIL_RULE_HEADER_FILE_SIZE, size.at, "header.file_size",
            DETAIL(.cause = file_size_cause(coil, blocking), .extent = blocking ? 0 : difference),
            "file_size is %" PRIu64 ", expected the file's length, %zu", size.value, length);
}

/* Tells a plain debug section from a compression wrapper, and gets at the plain bytes. */
#include "coil/coil.h"
#include "coil/read/decompress.h"
#include "coil/read/schema.h"

struct wrapper {
    struct span whole;
    uint64_t type;
    struct field size;
    struct dbgcheck_text data;
    size_t data_offset;
};

static bool is_zlib_header(const uint8_t *bytes)
{
    return (bytes[0] & 0x8F) == 8 && load_uint(bytes, 2, true) % 31 == 0;
}

/* Version 1 and compression type 1 are the same word, so the next two have to decide. */
static enum coil_packing packing_of_type_1(const struct coil *coil, const struct wrapper *wrapper)
{
    uint32_t readings = coil->session->readings;
    uint64_t base = coil_reads(readings, COIL_READ_BASE_FILE) ? wrapper->whole.offset : 0;
    uint64_t tables = wrapper->size.value - base;
    uint64_t strings = load_uint(wrapper->data.data, 4, coil->big_endian) - base;
    if (tables == COIL_DEBUG_HEADER_BYTES || strings == COIL_DEBUG_HEADER_BYTES)
        return COIL_PLAIN;
    if (is_zlib_header(wrapper->data.data))
        return COIL_ZLIB;
    bool could_be_plain = tables < wrapper->whole.length && strings < wrapper->whole.length;
    return coil_reads(readings, COIL_READ_RAW_DEFLATE) && !could_be_plain ? COIL_RAW_DEFLATE
                                                                          : COIL_PLAIN;
}

static enum coil_packing packing_of(const struct coil *coil, const struct wrapper *wrapper)
{
    switch (wrapper->type) {
    case COIL_TYPE_STORED:
        return COIL_STORED;
    case COIL_TYPE_ZLIB:
        return packing_of_type_1(coil, wrapper);
    case COIL_TYPE_LZ4:
        return TEXT_STARTS_WITH(wrapper->data, COIL_LZ4_FRAME_MAGIC) ? COIL_LZ4_FRAME
                                                                     : COIL_LZ4_BLOCK;
    default:
        return COIL_PLAIN;
    }
}

static struct coil_expansion expand(const struct coil *coil, const struct wrapper *wrapper)
{
    uint32_t expected = (uint32_t)wrapper->size.value;
    size_t stored = min_size(expected, wrapper->data.size);
    switch (coil->section.packing) {
    case COIL_STORED:
        return (struct coil_expansion){.consumed = stored, .size = stored};
    case COIL_LZ4_BLOCK:
        return coil_expand_lz4_block(coil->session, wrapper->data, expected);
    default:
        return coil_expand_stream(coil->session, coil->section.packing, wrapper->data, expected);
    }
}

static bool check_expansion(const struct coil *coil, const struct wrapper *wrapper,
                            const struct coil_expansion *expansion)
{
    struct session *session = coil->session;
    const char *name = coil_packing_name(coil->section.packing);
    if (expansion->damage)
        REPORT_BLOCKING(session, COIL_RULE_COMPRESS_STREAM,
                        span_at(wrapper->data_offset, wrapper->data.size), "debug.compressed_data",
                        "the %s cannot be decoded: %s", name, expansion->damage);
    else if (expansion->size != wrapper->size.value)
        REPORT_BLOCKING(session, COIL_RULE_COMPRESS_SIZE, wrapper->size.at,
                        "debug.uncompressed_size",
                        "uncompressed_size is %" PRIu64 ", but the %s gives %s%" PRIu64 " bytes",
                        wrapper->size.value, name, expansion->size_is_partial ? "at least " : "",
                        expansion->size);
    else if (expansion->size < COIL_DEBUG_HEADER_BYTES)
        REPORT_BLOCKING(session, COIL_RULE_DEBUG_BOUNDS, wrapper->size.at,
                        "debug.uncompressed_size",
                        "the %s gives %" PRIu64 " bytes, expected at least a section header's %d",
                        name, expansion->size, COIL_DEBUG_HEADER_BYTES);
    else
        return true;
    return false;
}

static void unwrap(struct coil *coil, const struct wrapper *wrapper)
{
    struct session *session = coil->session;
    struct coil_section *section = &coil->section;
    struct coil_expansion expansion = expand(coil, wrapper);
    if (session->failure || !check_expansion(coil, wrapper, &expansion)) {
        memory_free(session, expansion.output);
        return;
    }
    struct dbgcheck_text rest =
        text_of(wrapper->data.data + expansion.consumed, wrapper->data.size - expansion.consumed);
    if (!coil_is_padding(rest) && !coil->container.damaged)
        REPORT_DETAILED(session, COIL_RULE_COMPRESS_TRAILING,
                        span_at(wrapper->data_offset + expansion.consumed, rest.size),
                        "debug.compressed_data", DETAIL(.extent = rest.size),
                        "the %s is followed by %zu byte%s, expected at most %d zeros",
                        coil_packing_name(section->packing), rest.size, rest.size == 1 ? "" : "s",
                        COIL_MAX_PADDING);
    if (section->packing == COIL_LZ4_FRAME)
        REPORT(session, COIL_RULE_READING_ALTERNATE, span_at(wrapper->data_offset, 4),
               "debug.compressed_data", "the data is an LZ4 frame, where a raw block is usual");
    if (section->packing == COIL_STORED) {
        section->plain = text_of(wrapper->data.data, expansion.consumed);
        section->origin = wrapper->data_offset;
    } else {
        section->decompressed = expansion.output;
        section->plain = text_of(expansion.output, (size_t)expansion.size);
        section->wrapper = wrapper->whole;
        coil_enter_section(coil);
    }
}

static void check_version(struct coil *coil)
{
    struct coil_section *section = &coil->section;
    struct span at = span_at(section->origin, 4);
    uint64_t version = load_uint(section->plain.data, 4, coil->big_endian);
    if (version >> 16 == COIL_VERSION) {
        REPORT(coil->session, COIL_RULE_READING_ALTERNATE, at, "debug.version",
               "version 0x%08" PRIx64 " is taken as major and minor halves, where 1 is usual",
               version);
    } else if (version != COIL_VERSION) {
        uint64_t swapped = load_uint(section->plain.data, 4, !coil->big_endian);
        REPORT_DETAILED_AS(
            true, coil->session, COIL_RULE_DEBUG_VERSION, at, "debug.version",
            DETAIL(.cause = swapped <= COIL_TYPE_LZ4
                                ? "the debug section's byte order is not the header's"
                                : NULL),
            "the debug section starts with 0x%" PRIx64 ", expected version 1%s", version,
            section->packing == COIL_PLAIN ? " or compression type 0, 1 or 2"
                                           : " inside a compression wrapper");
        section->plain = text_of(NULL, 0);
    }
}

void coil_unwrap_section(struct coil *coil)
{
    const struct coil_part *part = &coil->container.parts[COIL_DEBUG];
    if (!part->sound)
        return;
    size_t start = (size_t)part->offset.value;
    struct wrapper wrapper = {.whole = span_at(start, part->end - start)};
    if (wrapper.whole.length < COIL_DEBUG_HEADER_BYTES) {
        REPORT_BLOCKING(coil->session, COIL_RULE_DEBUG_BOUNDS, part->offset.at,
                        "header.debug_offset",
                        "the debug section at %zu has %zu bytes, expected at least %d", start,
                        wrapper.whole.length, COIL_DEBUG_HEADER_BYTES);
        return;
    }
    const uint8_t *bytes = coil->session->input.data + start;
    wrapper.type = load_uint(bytes, 4, coil->big_endian);
    wrapper.size = (struct field){load_uint(bytes + COIL_WRAPPER_SIZE, 4, coil->big_endian),
                                  span_at(start + COIL_WRAPPER_SIZE, 4)};
    wrapper.data = text_of(bytes + COIL_WRAPPER_BYTES, wrapper.whole.length - COIL_WRAPPER_BYTES);
    wrapper.data_offset = start + COIL_WRAPPER_BYTES;

    struct coil_section *section = &coil->section;
    section->packing = packing_of(coil, &wrapper);
    if (section->packing == COIL_PLAIN) {
        section->plain = text_of(bytes, wrapper.whole.length);
        section->origin = start;
    } else {
        unwrap(coil, &wrapper);
    }
    if (section->plain.data)
        check_version(coil);
}

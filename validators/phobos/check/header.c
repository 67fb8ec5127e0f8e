/* The prefix that Lua's loader skips, and the header of the chunk. */
#include "phobos/phobos.h"
#include "phobos/read/literal.h"
#include "phobos/read/start.h"
#include "phobos/read/walk.h"
#include "phobos/rules.h"

enum {
    TAIL_SIZE = PHOBOS_HEADER_SIZE - PHOBOS_AT_TAIL,
};

/* The header's one-byte fields after the version. */
static const struct {
    const char *name;
    const char *meaning;
    const char *expected;
    uint8_t accepted[2];
    bool is_size;
} settings[] = {
    {"format", "format", "0, the official format", {0, 0}, false},
    {"byte_order", "byte order", "1 (little endian)", {1, 1}, false},
    {"int_size", "size of an int", "4", {4, 4}, true},
    {"size_t_size", "size of a size_t", "4 or 8", {4, 8}, true},
    {"instruction_size", "size of an instruction", "4", {4, 4}, true},
    {"number_size", "size of a number", "4 or 8", {4, 8}, true},
    {"integral", "flag for integer numbers", "0 or 1", {0, 1}, false},
};

static struct phrase hex_bytes(struct dbgcheck_text text)
{
    struct phrase hex = phrase_format("%02X", text.data[0]);
    for (size_t i = 1; i < text.size; i++)
        hex = phrase_format("%s %02X", hex.text, text.data[i]);
    return hex;
}

static bool check_magic(struct session *session, const struct phobos_chunk *chunk)
{
    size_t start = chunk->header;
    struct dbgcheck_text text = phobos_text_from(chunk->input, start);
    struct span at = span_at(start, min_size(text.size, sizeof PHOBOS_MAGIC - 1));
    if (TEXT_STARTS_WITH(text, PHOBOS_MAGIC))
        return true;
    if (TEXT_STARTS_WITH(text, PHOBOS_LUAJIT_MAGIC))
        REPORT_BLOCKING(session, PHOBOS_HEADER_VERSION, at, "header.magic",
                        "this is LuaJIT bytecode, expected Lua 5.2");
    else if (text.size == 0)
        REPORT_BLOCKING(session, PHOBOS_HEADER_MAGIC, at, "header.magic",
                        "the file %s, expected a Lua chunk",
                        start == 0 ? "is empty" : "ends after its prefix");
    else if (text_starts_with(text, PHOBOS_MAGIC, at.length))
        REPORT_BLOCKING(session, PHOBOS_HEADER_MAGIC, at, "header.magic",
                        "the file ends after %zu of the 4 bytes of the magic", text.size);
    else
        REPORT_DETAILED_AS(
            true, session, PHOBOS_HEADER_MAGIC, at, "header.magic",
            DETAIL(.cause = TEXT_STARTS_WITH(text, "auL\033")
                                ? "the magic was written as a number, in the wrong byte order"
                                : NULL),
            "magic is %s, expected 1B 4C 75 61 (ESC Lua)",
            hex_bytes(text_of(text.data, at.length)).text);
    return false;
}

static void check_prefix(struct session *session, size_t size)
{
    bool has_bom = TEXT_STARTS_WITH(session->input, PHOBOS_BOM);
    if (size > 0)
        REPORT(session, PHOBOS_CHUNK_PREFIX, span_at(0, size), "prefix",
               "the header comes after %s, which Lua's file loader skips but load() refuses",
               !has_bom                  ? "a '#' line"
               : size == PHOBOS_BOM_SIZE ? "a byte order mark"
                                         : "a byte order mark and a '#' line");
}

/* Later versions lay out the rest of the header differently, so this comes before its size. */
static bool check_version(struct session *session, const struct phobos_chunk *chunk)
{
    size_t start = chunk->header;
    struct dbgcheck_text text = phobos_text_from(chunk->input, start);
    if (text.size <= PHOBOS_AT_VERSION || text.data[PHOBOS_AT_VERSION] == PHOBOS_LUA_VERSION)
        return true;
    unsigned version = text.data[PHOBOS_AT_VERSION];
    REPORT_BLOCKING(session, PHOBOS_HEADER_VERSION, span_at(start + PHOBOS_AT_VERSION, 1),
                    "header.version", "version is 0x%02X (Lua %u.%u), expected 0x52 (Lua 5.2)",
                    version, version >> 4, version & 0xF);
    return false;
}

static bool check_size(struct session *session, const struct phobos_chunk *chunk)
{
    size_t start = chunk->header;
    size_t size = chunk->input.size - start;
    if (size >= PHOBOS_HEADER_SIZE)
        return true;
    size_t field = min_size(size, PHOBOS_AT_TAIL);
    REPORT_BLOCKING(session, PHOBOS_CHUNK_TRUNCATED, span_at(start + field, size - field), "header",
                    "the file ends after %zu bytes of the header, expected %d", size,
                    PHOBOS_HEADER_SIZE);
    return false;
}

static bool is_accepted(const uint8_t *header, size_t setting)
{
    uint8_t value = header[PHOBOS_AT_FORMAT + setting];
    return value == settings[setting].accepted[0] || value == settings[setting].accepted[1];
}

/* Legal in Lua, but outside what the debug symbols are defined for. */
static bool is_unsupported(const uint8_t *header, size_t setting)
{
    size_t offset = PHOBOS_AT_FORMAT + setting;
    return settings[setting].is_size ? !is_accepted(header, setting)
                                     : offset == PHOBOS_AT_BYTE_ORDER && header[offset] == 0;
}

static void report_settings(struct session *session, const struct phobos_chunk *chunk,
                            bool is_readable)
{
    size_t start = chunk->header;
    const uint8_t *header = chunk->input.data + start;
    for (size_t i = 0; i < COUNT_OF(settings); i++) {
        if (is_accepted(header, i))
            continue;
        bool unsupported = is_unsupported(header, i);
        REPORT_AS(!is_readable, session,
                  unsupported ? PHOBOS_HEADER_UNSUPPORTED : PHOBOS_HEADER_FIELD,
                  span_at(start + PHOBOS_AT_FORMAT + i, 1), WHERE("header.%s", settings[i].name),
                  "the %s is %u%s, expected %s", settings[i].meaning, header[PHOBOS_AT_FORMAT + i],
                  unsupported && !settings[i].is_size ? " (big endian)" : "", settings[i].expected);
    }
}

static bool is_converted(const struct phobos_chunk *chunk)
{
    struct dbgcheck_text tail = phobos_text_from(chunk->input, chunk->header + PHOBOS_AT_TAIL);
    return TEXT_STARTS_WITH(tail, "\x19\x93\n\x1A") || TEXT_STARTS_WITH(tail, "\x19\x93\r\r\n") ||
           TEXT_STARTS_WITH(tail, "\x19\x93\r\n\x1A\r");
}

static void report_tail(struct session *session, const struct phobos_chunk *chunk, bool is_readable)
{
    size_t start = chunk->header;
    struct dbgcheck_text tail = text_of(chunk->input.data + start + PHOBOS_AT_TAIL, TAIL_SIZE);
    REPORT_DETAILED_AS(!is_readable, session, PHOBOS_HEADER_FIELD,
                       span_at(start + PHOBOS_AT_TAIL, TAIL_SIZE), "header.tail",
                       DETAIL(.cause = is_converted(chunk)
                                           ? "the file was written or copied in text "
                                             "mode, which converted its line endings"
                                           : NULL),
                       "the header ends with %s, expected 19 93 0D 0A 1A 0A", hex_bytes(tail).text);
}

static bool check_settings(struct session *session, struct phobos_chunk *chunk)
{
    const uint8_t *header = chunk->input.data + chunk->header;
    bool has_tail = memcmp(header + PHOBOS_AT_TAIL, PHOBOS_HEADER_TAIL, TAIL_SIZE) == 0;
    bool is_right = has_tail;
    bool is_readable = true;
    for (size_t i = 0; i < COUNT_OF(settings); i++) {
        is_right = is_right && is_accepted(header, i);
        is_readable = is_readable && !is_unsupported(header, i);
    }
    chunk->size_t_size = header[PHOBOS_AT_SIZE_T_SIZE];
    chunk->number_size = header[PHOBOS_AT_NUMBER_SIZE];
    chunk->integral = header[PHOBOS_AT_INTEGRAL] == 1;
    if (is_right)
        return true;
    /* A wrong field may mean another layout. Go on only if the usual one leads to an end. */
    is_readable =
        is_readable && !is_converted(chunk) && phobos_walk(session, chunk, NULL, NULL).end > 0;
    report_settings(session, chunk, is_readable);
    if (!has_tail)
        report_tail(session, chunk, is_readable);
    return is_readable;
}

bool phobos_check_header(struct session *session, struct phobos_chunk *chunk)
{
    if (!check_magic(session, chunk) || !check_version(session, chunk))
        return false;
    check_prefix(session, chunk->header);
    return check_size(session, chunk) && check_settings(session, chunk);
}

#include "generators/phobos/wrapper.h"
#include "validators/phobos/read/layout.h"

#include <string.h>

#define BANNER PHOBOS_BANNER_RULE "\n" PHOBOS_BANNER_SENTENCE "0.1.5\n" PHOBOS_BANNER_RULE "\n"
#define OPENING "local main_chunk=assert(load(\""
#define CLOSING "\",nil,'b'))\nreturn main_chunk(...)"

void phobos_gen_escape(struct buffer *out, uint8_t byte)
{
    if (byte == '"' || byte == '\\' || byte == '\n' || byte == '\r')
        buffer_uint(out, '\\', 1);
    buffer_uint(out, byte == '\n' ? 'n' : byte == '\r' ? 'r' : byte, 1);
}

static void put_released(struct buffer *out, uint8_t byte, size_t index)
{
    (void)index;
    phobos_gen_escape(out, byte);
}

static void put_early(struct buffer *out, uint8_t byte, size_t index)
{
    if (byte == '\n')
        buffer_string(out, "\\\n");
    else if (byte < ' ')
        buffer_printf(out, "\\%03u", byte);
    else
        put_released(out, byte, index);
}

/* Never a bare digit or space, which the escape before it would take. */
static void put_every_escape(struct buffer *out, uint8_t byte, size_t index)
{
    if (index % 24 == 23)
        buffer_string(out, "\\z\r\n\t ");
    if (byte == '\n' && index % 2 == 1)
        buffer_string(out, index % 4 == 1 ? "\\\r\n" : "\\\n\r");
    else if (byte >= '\a' && byte <= '\r')
        buffer_printf(out, "\\%c", "abtnvfr"[byte - '\a']);
    else if (byte == '\'' || byte == '"' || byte == '\\')
        buffer_printf(out, "\\%c", byte);
    else if (index % 3 == 0)
        buffer_printf(out, index % 2 ? "\\x%02x" : "\\x%02X", byte);
    else
        buffer_printf(out, "\\%u", byte);
}

static const struct {
    const char *opening;
    void (*put)(struct buffer *out, uint8_t byte, size_t index);
    const char *closing;
} styles[STYLE_COUNT] = {
    [STYLE_RELEASED] = {BANNER OPENING, put_released, CLOSING},
    [STYLE_CUSTOM_HEADER] = {BANNER "-- My mod\n-- " OPENING "\n" PHOBOS_BANNER_RULE "\n" OPENING,
                             put_released, CLOSING},
    [STYLE_EARLY] = {OPENING, put_early, CLOSING},
    [STYLE_EVERY_ESCAPE] = {PHOBOS_BOM "local main_chunk = assert(load('", put_every_escape,
                            "', nil, \"b\"))\r\nreturn main_chunk(...)\r\n"},
};

/* end is the offset of the closing quote. Harm to the literal goes there, so that a reader which
 * overlooks it still gets a whole chunk. */
static void do_harm(struct specimen *specimen, enum phobos_gen_harm harm, size_t end)
{
    static const char *const insertions[HARM_COUNT] = {
        [HARM_OPENING] = "?",          [HARM_TRAILING] = "return",
        [HARM_LINE_END] = "\\\\\n",    [HARM_UNKNOWN_ESCAPE] = "\\u{41}",
        [HARM_LARGE_ESCAPE] = "\\256", [HARM_SHORT_HEX] = "\\x4g"};
    struct buffer *file = &specimen->file;
    size_t at = harm == HARM_CUT_BANNER    ? sizeof PHOBOS_BANNER_RULE + sizeof "-- This file"
                : harm == HARM_OPENING     ? sizeof BANNER - 1
                : harm == HARM_CUT_CLOSING ? end + 1
                : harm == HARM_TRAILING    ? file->size
                                           : end;
    if (insertions[harm])
        buffer_splice(file, at, 0, insertions[harm], strlen(insertions[harm]));
    else
        buffer_truncate(file, at);
    specimen_expect(specimen,
                    harm < HARM_CUT_LITERAL ? "phobos.wrapper.text" : "phobos.wrapper.literal",
                    harm == HARM_LINE_END ? at + 2 : at);
}

void phobos_gen_wrap(struct specimen *specimen, struct phobos_gen_wrapper wrapper)
{
    if (wrapper.style == STYLE_BARE)
        return;
    struct buffer chunk = specimen->file;
    struct buffer *file = &specimen->file;
    *file = (struct buffer){.failed = chunk.failed};
    buffer_string(file, styles[wrapper.style].opening);
    size_t quote = file->size - 1;
    for (size_t i = 0; i < chunk.size; i++)
        styles[wrapper.style].put(file, chunk.data[i], i);
    size_t end = buffer_string(file, styles[wrapper.style].closing);
    buffer_free(&chunk);

    if (wrapper.harm != HARM_NONE && wrapper.harm != HARM_CUT_CLOSING &&
        wrapper.harm != HARM_TRAILING)
        buffer_truncate(&specimen->findings, 0); /* The chunk is never reached. */
    struct expected_finding *findings = (void *)specimen->findings.data;
    for (size_t i = 0; i < specimen->findings.size / sizeof *findings; i++)
        findings[i] = (struct expected_finding){findings[i].rule, quote, findings[i].offset, true};
    if (wrapper.harm != HARM_NONE)
        do_harm(specimen, wrapper.harm, end);
    char tags[sizeof specimen->tags] = "use-load";
    strncat(tags, specimen->tags + strcspn(specimen->tags, " "), sizeof tags - sizeof "use-load");
    memcpy(specimen->tags, tags, sizeof tags);
    specimen->extension = ".lua";
    specimen->rests_on_decision = true;
}

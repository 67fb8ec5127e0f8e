/* Findings and helpers that several checks share. */
#include "phobos/check/checker.h"
#include "phobos/read/bits.h"

struct phrase phobos_origin(const struct phobos_checker *checker)
{
    const struct phobos_function *function = checker->function;
    struct dbgcheck_text source = function->tail.source.text;
    /* Any other source is the text of the program. */
    if (!TEXT_STARTS_WITH(source, "@") && !TEXT_STARTS_WITH(source, "="))
        return (struct phrase){""};
    int64_t line = phobos_line_defined(checker->chunk, function);
    if (line > 0)
        return phrase_format(" (function at line %" PRId64 " of %s)", line, QUOTE(source));
    return phrase_format(" (%s of %s)",
                         phobos_is_main_chunk(checker->chunk, function) ? "main chunk" : "function",
                         QUOTE(source));
}

uint8_t *phobos_borrow_bits(struct phobos_checker *checker, size_t count)
{
    size_t size = phobos_bits_size(count);
    if (size > checker->bits_capacity) {
        uint8_t *bits = memory_resize(checker->session, checker->bits, size, 1);
        if (!bits)
            return NULL;
        checker->bits = bits;
        checker->bits_capacity = size;
    }
    return memset(checker->bits, 0, size);
}

static struct phrase field_path(const char *field, uint32_t entry)
{
    return entry == PHOBOS_NO_ENTRY ? phrase_format(".%s", field)
                                    : phrase_format(".%s[%" PRIu32 "]", field, entry);
}

void phobos_report_terminator(const struct phobos_checker *checker, struct phobos_string string,
                              const char *list, uint32_t entry)
{
    size_t last = span_end(phobos_string_span(checker->chunk, string)) - 1;
    PHOBOS_REPORT(checker, PHOBOS_STRING_TERMINATOR, span_at(last, 1), field_path(list, entry).text,
                  "the last byte of the string is 0x%02X, expected the NUL that its size includes",
                  string.text.data[string.text.size]);
}

static struct phrase explain_stop(const struct phobos_stop *stop, enum phobos_rule rule,
                                  uint64_t value, size_t left)
{
    const char *whole = rule == PHOBOS_RECORD_TRUNCATED ? "record" : "file";
    if (stop->kind == PHOBOS_FIELD_CUT)
        return phrase_format("the %s ends with %zu of the %zu bytes of this field", whole, left,
                             stop->size);
    if (stop->kind == PHOBOS_UNKNOWN_TAG)
        return phrase_format(
            "tag is %" PRIu64 ", expected 0 (nil), 1 (boolean), 3 (number) or 4 (string)", value);
    if (stop->kind == PHOBOS_STRING_TOO_LONG)
        return phrase_format("string size is %" PRIu64
                             ", expected at most the %zu bytes left in the %s",
                             value, left - stop->size, whole);
    left -= PHOBOS_WORD;
    if (rule == PHOBOS_CHUNK_TRUNCATED && phobos_signed(value) < 0)
        return phrase_format("count is %" PRId64 ", expected 0 or more", phobos_signed(value));
    return phrase_format("count is %" PRIu64
                         ", but the %zu bytes left in the %s have room for at most %zu",
                         value, left, whole, left / stop->size);
}

void phobos_report_stop(const struct phobos_checker *checker, enum phobos_rule rule,
                        size_t function, const struct phobos_stop *stop, size_t end,
                        enum phobos_mistake mistake)
{
    const struct phobos_chunk *chunk = checker->chunk;
    size_t width = stop->kind == PHOBOS_COUNT_TOO_LARGE ? PHOBOS_WORD : stop->size;
    struct span at = span_at(stop->at, min_size(width, end - stop->at));
    REPORT_DETAILED_AS(
        true, checker->session, stop->kind == PHOBOS_UNKNOWN_TAG ? PHOBOS_CONSTANT_TAG : rule, at,
        WHERE("functions[%zu]%s", function, field_path(stop->field, stop->entry).text),
        PHOBOS_BLAME(checker, mistake, 0), "%s",
        explain_stop(stop, rule, load_le(chunk->input.data + at.offset, at.length), end - at.offset)
            .text);
}

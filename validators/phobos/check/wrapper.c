/* The text around a chunk that was written with --use-load, and the literal that holds it. */
#include "phobos/read/wrapper.h"
#include "phobos/phobos.h"
#include "phobos/read/literal.h"
#include "phobos/read/start.h"
#include "phobos/rules.h"

enum {
    SHOWN = 24 /* Bytes of unexpected text. */
};

static void report_text(struct session *session, bool is_opening, size_t offset)
{
    struct dbgcheck_text rest = phobos_text_from(session->input, offset);
    rest.size = min_size(rest.size, SHOWN);
    REPORT_AS(is_opening, session, PHOBOS_WRAPPER_TEXT, span_at(offset, rest.size),
              is_opening ? "wrapper.opening" : "wrapper.closing", "%s %s, expected %s",
              rest.size == 0 ? "the file ends" : phrase_format("%s comes", QUOTE(rest)).text,
              is_opening ? "before the chunk" : "after the chunk",
              is_opening ? "local main_chunk=assert(load( and a string, as --use-load writes"
                         : ",nil,'b')) return main_chunk(...) and then the end of the file");
}

static void report_literal(struct session *session, const struct phobos_literal *literal)
{
    struct dbgcheck_text fault =
        text_of(session->input.data + literal->at.offset, literal->at.length);
    REPORT_BLOCKING(
        session, PHOBOS_WRAPPER_LITERAL, literal->at, "wrapper.literal",
        "after %zu bytes of the chunk, %s", literal->size,
        literal->state == PHOBOS_LITERAL_CUT
            ? "the file ends inside the string that holds it, expected a closing quote"
        : literal->state == PHOBOS_LITERAL_LINE_END
            ? "the string that holds it has a bare line end, expected \\n or \\r"
            : phrase_format("the string that holds it has %s, expected an escape of Lua 5.2",
                            QUOTE(fault))
                  .text);
}

bool phobos_check_wrapper(struct session *session, struct phobos_model *model)
{
    struct dbgcheck_text input = session->input;
    struct phobos_passage opening = phobos_read_opening(input, phobos_prefix_size(input));
    if (!opening.matches) {
        report_text(session, true, opening.end);
        return false;
    }
    size_t room = input.size - opening.end;
    uint8_t *value = memory_resize(session, NULL, room, 1);
    if (!value)
        return false;
    struct phobos_literal literal = phobos_read_literal(input, opening.end, value, room);
    if (literal.state != PHOBOS_LITERAL_WHOLE) {
        report_literal(session, &literal);
        return false;
    }
    struct phobos_passage closing = phobos_read_closing(input, span_end(literal.at));
    if (!closing.matches)
        report_text(session, false, closing.end);
    model->literal = literal.at;
    model->chunk.input = text_of(value, literal.size);
    return true;
}

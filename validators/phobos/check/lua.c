/* Lua's own part of a function: constants, lines, locals and upvalue names. */
#include "phobos/check/checker.h"

#define NEGATIVE_LINE "line is %" PRId64 ", expected 1 or more, or 0 for unknown"

static void check_constants(const struct phobos_checker *checker)
{
    const struct phobos_chunk *chunk = checker->chunk;
    struct phobos_list constants = checker->function->head.constants;
    struct cursor cur = phobos_cursor(chunk, phobos_first_entry(constants));
    for (uint32_t i = 0; i < constants.count; i++) {
        struct phobos_constant constant = phobos_read_constant(chunk, &cur);
        if (phobos_lacks_terminator(constant.string))
            phobos_report_terminator(checker, constant.string, "constants", i);
        else if (constant.tag == PHOBOS_TAG_STRING && !constant.string.text.data)
            PHOBOS_REPORT(checker, PHOBOS_CONSTANT_NULL, phobos_string_span(chunk, constant.string),
                          PHOBOS_ENTRY("constants", i), "%s",
                          "string constant has size 0, which crashes Lua, expected 1 or more");
    }
}

static void report_negative_line(const struct phobos_checker *checker, size_t offset,
                                 const char *field, int64_t line)
{
    PHOBOS_REPORT(checker, PHOBOS_LINES_RANGE, span_at(offset, PHOBOS_WORD), field, NEGATIVE_LINE,
                  line);
}

static void check_definition(const struct phobos_checker *checker)
{
    size_t head = checker->function->head.at;
    int64_t first = phobos_line_defined(checker->chunk, checker->function);
    int64_t last = phobos_last_line_defined(checker->chunk, checker->function);
    if (first < 0)
        report_negative_line(checker, head + PHOBOS_AT_LINE_DEFINED, ".line_defined", first);
    if (last < 0)
        report_negative_line(checker, head + PHOBOS_AT_LAST_LINE_DEFINED, ".last_line_defined",
                             last);
    else if (last < first && last > 0)
        PHOBOS_REPORT(checker, PHOBOS_LINES_RANGE,
                      span_at(head + PHOBOS_AT_LAST_LINE_DEFINED, PHOBOS_WORD),
                      ".last_line_defined",
                      "the function ends on line %" PRId64 ", expected %" PRId64
                      " or later, since it starts there",
                      last, first);
}

void phobos_check_lines(const struct phobos_checker *checker)
{
    struct phobos_list lines = checker->function->tail.lines;
    /* Past the true count lie other fields. */
    if (lines.count == (uint64_t)checker->function->head.code.count * PHOBOS_WORD)
        lines.count /= PHOBOS_WORD;
    for (uint32_t i = 0; i < lines.count; i++) {
        int64_t line = phobos_signed(phobos_entry(checker->chunk, lines, i));
        if (line < 0)
            PHOBOS_REPORT(checker, PHOBOS_LINES_RANGE, phobos_entry_span(lines, i),
                          PHOBOS_ENTRY("lines", i), NEGATIVE_LINE, line);
    }
}

static void check_local_range(const struct phobos_checker *checker, uint32_t index,
                              const struct phobos_local *local)
{
    uint32_t instructions = checker->function->head.code.count;
    bool is_start = local->start_pc.value > instructions;
    if (!is_start && local->start_pc.value <= local->end_pc.value &&
        local->end_pc.value <= instructions)
        return;
    struct field pc = is_start ? local->start_pc : local->end_pc;
    const char *name = is_start ? "start_pc" : "end_pc";
    PHOBOS_REPORT_WITH(
        checker, PHOBOS_LOCAL_RANGE, pc.at, WHERE(".locals[%" PRIu32 "].%s", index, name),
        PHOBOS_BLAME(checker, phobos_blame_index(pc.value, instructions), 0),
        "%s of local %s is %" PRId64 ", expected from %" PRIu64 "%s to %" PRIu32
        ", the instruction count",
        name, QUOTE(local->name.text), phobos_signed(pc.value),
        is_start ? 0 : local->start_pc.value, is_start ? "" : ", its start_pc,", instructions);
}

static void check_locals(const struct phobos_checker *checker)
{
    const struct phobos_chunk *chunk = checker->chunk;
    struct phobos_list locals = checker->function->tail.locals;
    struct cursor cur = phobos_cursor(chunk, phobos_first_entry(locals));
    for (uint32_t i = 0; i < locals.count; i++) {
        struct phobos_local local = phobos_read_local(chunk, &cur);
        if (phobos_lacks_terminator(local.name))
            phobos_report_terminator(checker, local.name, "locals", i);
        else if (!local.name.text.data)
            PHOBOS_REPORT(checker, PHOBOS_LOCAL_NAME, phobos_string_span(chunk, local.name),
                          WHERE(".locals[%" PRIu32 "].name", i), "%s",
                          "the local's name has size 0, the null string, expected 1 or more");
        check_local_range(checker, i, &local);
    }
}

void phobos_check_terminators(const struct phobos_checker *checker, struct phobos_list strings,
                              const char *list)
{
    struct cursor cur = phobos_cursor(checker->chunk, phobos_first_entry(strings));
    for (uint32_t i = 0; i < strings.count; i++) {
        struct phobos_string string = phobos_read_string(checker->chunk, &cur);
        if (phobos_lacks_terminator(string))
            phobos_report_terminator(checker, string, list, i);
    }
}

static void check_counts(const struct phobos_checker *checker)
{
    const struct phobos_tail *tail = &checker->function->tail;
    uint32_t instructions = checker->function->head.code.count;
    if (tail->lines.count != instructions && tail->lines.count != 0)
        PHOBOS_REPORT_WITH(checker, PHOBOS_LINES_COUNT, phobos_count_span(tail->lines), ".lines",
                           PHOBOS_BLAME(checker,
                                        phobos_blame_count(tail->lines.count, instructions),
                                        phobos_distance(tail->lines.count, instructions)),
                           "line count is %" PRIu32 ", expected %" PRIu32
                           ", the instruction count, or 0 if stripped",
                           tail->lines.count, instructions);
    /* As stated: the list itself counts only the names that could be read. */
    uint32_t names =
        tail->upvalue_names.at > 0 ? phobos_word(checker->chunk, tail->upvalue_names.at) : 0;
    if (names > tail->upvalues.count)
        PHOBOS_REPORT_WITH(checker, PHOBOS_UPVALUE_NAMES, phobos_count_span(tail->upvalue_names),
                           ".upvalue_names", DETAIL(.extent = names - tail->upvalues.count),
                           "name count is %" PRIu32 ", expected at most %" PRIu32
                           ", the upvalue count",
                           names, tail->upvalues.count);
}

void phobos_check_lua(const struct phobos_checker *checker)
{
    const struct phobos_function *function = checker->function;
    if (function->head.has_bad_string)
        check_constants(checker);
    if (function->progress < PHOBOS_READ_HEAD)
        return;
    check_definition(checker);
    check_counts(checker);
    if (phobos_lacks_terminator(function->tail.source))
        phobos_report_terminator(checker, function->tail.source, "source", PHOBOS_NO_ENTRY);
    if (function->tail.has_bad_local)
        check_locals(checker);
    if (function->tail.has_bad_upvalue_name)
        phobos_check_terminators(checker, function->tail.upvalue_names, "upvalue_names");
}

/* The rules for one count or directive. */
#include "core/utf8.h"
#include "onramp/check/checker.h"

/* Says whose bytes or lines a message is about, so that a baseline can tell findings apart. */
static struct phrase owner(const char *preposition, struct dbgcheck_text name)
{
    return name.data ? phrase_format(" %s %s", preposition, QUOTE(name)) : (struct phrase){""};
}

/* Not quoted, since a baseline would then take the digits for a name. */
static struct phrase spell_number(uint64_t number)
{
    return phrase_format("%" PRIu64 "%s", number, number < ONRAMP_HUGE_NUMBER ? "" : " or more");
}

#define NUMBER(record) (spell_number((record)->number).text)
#define IN_SYMBOL(checker) (owner("in", (checker)->state.symbol).text)
#define OF_FILE(checker) (owner("of", (checker)->state.file).text)

static void check_padding(struct onramp_checker *checker, const struct onramp_record *record,
                          const char *where)
{
    if (record->digits.size > 1 && record->digits.data[0] == '0')
        REPORT(checker->session, ONRAMP_NUMBER_LEADING_ZERO, onramp_span(checker, record->digits),
               where, "the number has a leading zero; it is read as decimal %s", NUMBER(record));
}

/* Once a negative count has swollen the total, its overflow is part of the same mistake. */
static struct detail *explain_size(struct onramp_checker *checker,
                                   const struct onramp_record *record, struct detail *detail)
{
    struct onramp_habit *habit = &checker->negative_counts;
    if (onramp_looks_negative(record))
        onramp_group_of(checker, habit, "a negative difference was printed as unsigned");
    if (onramp_looks_negative(record) || record->number <= ONRAMP_MAX_NUMBER)
        *detail = (struct detail){.cause = habit->cause, .group = habit->group};
    return detail;
}

static void check_count(struct onramp_checker *checker, const struct onramp_record *record)
{
    struct session *session = checker->session;
    struct span at = onramp_span(checker, record->digits);
    uint64_t total = checker->state.address;
    if (total <= ONRAMP_MAX_TOTAL && record->number > ONRAMP_MAX_TOTAL - total) {
        REPORT_DETAILED(session, ONRAMP_COUNT_OVERFLOW, at, "count",
                        explain_size(checker, record, DETAIL(0)),
                        "count %s%s, at offset %" PRIu64 ", takes the total past %" PRIu64 " bytes",
                        NUMBER(record), IN_SYMBOL(checker), total, ONRAMP_MAX_TOTAL);
        return;
    }
    if (record->number > ONRAMP_MAX_NUMBER)
        REPORT_DETAILED(session, ONRAMP_COUNT_RANGE, at, "count",
                        explain_size(checker, record, DETAIL(0)),
                        "count%s is %s, but Onramp's debugger wraps one above %" PRIu64,
                        IN_SYMBOL(checker), NUMBER(record), ONRAMP_MAX_NUMBER);
    if (record->number == 0)
        REPORT(session, ONRAMP_COUNT_ZERO, at, "count", "count%s is 0, and covers nothing",
               IN_SYMBOL(checker));
    else if (!checker->has_line)
        REPORT_DETAILED(session, ONRAMP_COUNT_NO_LOCATION, at, "count",
                        DETAIL(.extent = record->number,
                               .group = onramp_group_of(checker, &checker->early_counts, NULL)),
                        "count%s comes before any #line, so its bytes have no file or line",
                        IN_SYMBOL(checker));
    check_padding(checker, record, "count");
}

static void check_file_name(struct onramp_checker *checker, struct dbgcheck_text name)
{
    size_t offset = onramp_span(checker, name).offset;
    size_t valid = utf8_valid_prefix(name);
    if (name.size == 0)
        REPORT(checker->session, ONRAMP_FILE_EMPTY, span_at(offset - 1, 2), "line.file",
               "file name is empty, so the file is unknown");
    else if (valid < name.size)
        REPORT_DETAILED(
            checker->session, ONRAMP_FILE_NOT_UTF8, span_at(offset + valid, 1), "line.file",
            DETAIL(.cause = "it is in a legacy code page, or was cut inside a character"),
            "file name %s is not valid UTF-8", QUOTE(name));
}

static void check_line(struct onramp_checker *checker, const struct onramp_record *record)
{
    check_padding(checker, record, "line.number");
    if (record->name.data)
        check_file_name(checker, record->name);
    else if (!checker->has_file && record->number != 0)
        REPORT_DETAILED(
            checker->session, ONRAMP_LINE_NO_FILE, onramp_span(checker, record->content),
            "line.file", DETAIL(.group = onramp_group_of(checker, &checker->nameless_lines, NULL)),
            "#line %" PRIu64 " has no file name, and none came before it", record->number);
}

static void check_symbol(struct onramp_checker *checker, struct dbgcheck_text name)
{
    if (onramp_identifier_size(name) < name.size)
        REPORT(checker->session, ONRAMP_SYMBOL_NAME, onramp_span(checker, name), "symbol.name",
               "symbol is %s, expected ASCII letters, digits, '_' and '$', with no digit first",
               QUOTE(name));
}

static void check_increment(struct onramp_checker *checker, const struct onramp_record *record)
{
    struct session *session = checker->session;
    struct span at = onramp_span(checker, text_of(record->content.data, 1));
    if (checker->line_in_doubt)
        return;
    if (!checker->has_line)
        REPORT(session, ONRAMP_INCREMENT_NO_LINE, at, "increment",
               "'#' comes before any #line, so there is no line to increment");
    else if (checker->state.line == 0)
        REPORT_DETAILED(
            session, ONRAMP_INCREMENT_AFTER_ZERO, at, "increment",
            DETAIL(.cause =
                       checker->emitter == ONRAMP_EMITTER_HEX_TOOL && checker->state.address == 0
                           ? "the hex tool does this when the first bytes are on input line 2, "
                             "which makes its lines one too low"
                           : NULL),
            "'#' increments line 0%s, which means \"no line\"; expected #line with a number",
            OF_FILE(checker));
    else if (checker->state.line == ONRAMP_MAX_NUMBER)
        REPORT_DETAILED(session, ONRAMP_LINE_RANGE, at, "increment",
                        DETAIL(.cause = checker->emitter == ONRAMP_EMITTER_LINKER
                                            ? "the linker counts input lines past the limit"
                                            : NULL),
                        "'#' gives line %" PRIu64 "%s, expected at most %" PRIu64,
                        ONRAMP_MAX_NUMBER + 1, OF_FILE(checker), ONRAMP_MAX_NUMBER);
}

static void check_well_formed(struct onramp_checker *checker, const struct onramp_record *record)
{
    switch (record->kind) {
    case ONRAMP_KIND_COUNT:
        check_count(checker, record);
        break;
    case ONRAMP_KIND_LINE:
        check_line(checker, record);
        break;
    case ONRAMP_KIND_SYMBOL:
        check_symbol(checker, record->name);
        break;
    case ONRAMP_KIND_INCREMENT:
        check_increment(checker, record);
        break;
    case ONRAMP_KIND_OTHER_DIRECTIVE:
        REPORT(checker->session, ONRAMP_DIRECTIVE_UNKNOWN, onramp_span(checker, record->name),
               "directive.name",
               "directive is %s, which readers ignore; expected 'line' or 'symbol'",
               QUOTE(record->name));
        break;
    default:
        break;
    }
    if (record->comment.data)
        REPORT(checker->session, ONRAMP_COMMENT_TRAILING, onramp_span(checker, record->comment),
               "comment", "comment %s follows a directive, expected it on a line of its own",
               QUOTE(record->comment));
}

/* Notes what the rules for later lines ask about. */
static void remember(struct onramp_checker *checker, const struct onramp_record *record)
{
    const struct onramp_state *state = &checker->state;
    struct dbgcheck_summary *summary = &checker->session->summary;
    checker->last_line = record->raw;
    switch (record->kind) {
    case ONRAMP_KIND_COUNT:
        summary->locations++;
        if (record->number > 0 && (state->line || state->file.data || state->symbol.data))
            summary->has_debug_info = true;
        checker->open_directive = text_of(NULL, 0);
        break;
    case ONRAMP_KIND_LINE:
        checker->has_line = true;
        checker->has_file = checker->has_file || record->name.data || record->fault;
        checker->line_in_doubt = state->line_is_lost;
        checker->open_directive = record->content;
        break;
    case ONRAMP_KIND_INCREMENT:
        checker->has_line = true;
        checker->open_directive = record->content;
        break;
    case ONRAMP_KIND_SYMBOL:
        checker->open_directive = record->content;
        break;
    case ONRAMP_KIND_UNRECOGNIZED:
        checker->open_directive = text_of(NULL, 0);
        break;
    default:
        break;
    }
    /* Either may be what is left of a #line. */
    if (record->fault == ONRAMP_FAULT_UNRECOGNIZED || record->fault == ONRAMP_FAULT_NO_DIRECTIVE)
        checker->has_line = checker->has_file = checker->line_in_doubt = true;
}

void onramp_check_record(struct onramp_checker *checker, const struct onramp_record *record)
{
    if (record->fault)
        onramp_report_fault(checker, record);
    else
        check_well_formed(checker, record);
    onramp_apply(&checker->state, record);
    remember(checker, record);
}

/* The rule and the words for each syntax error. */
#include "onramp/check/checker.h"

/* A message is: before, the quoted culprit if there is text after it, after, and a hint. */
static const struct {
    enum onramp_rule rule;
    const char *where;
    const char *before;
    const char *after;
} wordings[] = {
    [ONRAMP_FAULT_BLANK] = {ONRAMP_TEXT_BLANK, "text",
                            "the line is blank, expected a comment, a directive or a count", NULL},
    [ONRAMP_FAULT_UNRECOGNIZED] = {ONRAMP_TEXT_UNRECOGNIZED, "text", "the line is ",
                                   ", expected a comment, a directive or a count"},
    [ONRAMP_FAULT_COUNT_SIGN] = {ONRAMP_COUNT_SYNTAX, "count",
                                 "count has a sign, expected decimal digits only", NULL},
    [ONRAMP_FAULT_COUNT_COMMENT] = {ONRAMP_COUNT_SYNTAX, "count", "comment ",
                                    " follows a count, which must be alone on its line"},
    [ONRAMP_FAULT_COUNT_DIGITS] = {ONRAMP_COUNT_SYNTAX, "count", "count is ",
                                   ", expected decimal digits only"},
    [ONRAMP_FAULT_NO_DIRECTIVE] = {ONRAMP_DIRECTIVE_SYNTAX, "directive.name", "'#' is followed by ",
                                   ", expected 'line', 'symbol' or nothing"},
    [ONRAMP_FAULT_JOINED_DIRECTIVE] = {ONRAMP_DIRECTIVE_SYNTAX, "directive.name", "directive is ",
                                       ", expected white space after 'line' or 'symbol'"},
    [ONRAMP_FAULT_NO_NUMBER] = {ONRAMP_LINE_NUMBER, "line.number",
                                "#line has no number, expected one in decimal", NULL},
    [ONRAMP_FAULT_NUMBER_DIGITS] = {ONRAMP_LINE_NUMBER, "line.number", "line number is ",
                                    ", expected decimal digits only"},
    [ONRAMP_FAULT_NUMBER_RANGE] = {ONRAMP_LINE_RANGE, "line.number", "line number is ",
                                   ", expected at most 2147483647"},
    [ONRAMP_FAULT_NO_OPENING_QUOTE] = {ONRAMP_FILE_QUOTE, "line.file",
                                       "no double quote comes before file name ", ""},
    [ONRAMP_FAULT_NO_CLOSING_QUOTE] = {ONRAMP_FILE_QUOTE, "line.file", "file name ",
                                       " has no closing quote on its line"},
    [ONRAMP_FAULT_CONTROL_IN_FILE] = {ONRAMP_FILE_CHAR, "line.file", "file name ",
                                      " holds a control character, expected printable ones only"},
    [ONRAMP_FAULT_AFTER_FILE] = {ONRAMP_LINE_TRAILING, "line.file", "text ",
                                 " follows the closing quote, expected the end of the line"},
    [ONRAMP_FAULT_NO_SYMBOL] = {ONRAMP_SYMBOL_MISSING, "symbol.name",
                                "#symbol has no name, expected one", NULL},
    [ONRAMP_FAULT_AFTER_SYMBOL] = {ONRAMP_SYMBOL_TRAILING, "symbol.name", "symbol is ",
                                   ", expected one word"},
};

/* The text that makes the fault easiest to recognise. */
static struct dbgcheck_text shown_text(const struct onramp_record *record)
{
    struct dbgcheck_text culprit = record->culprit;
    switch (record->fault) {
    case ONRAMP_FAULT_NO_CLOSING_QUOTE:
        return text_of(culprit.data + 1, culprit.size - 1);
    case ONRAMP_FAULT_CONTROL_IN_FILE:
        return record->name;
    case ONRAMP_FAULT_AFTER_SYMBOL:
        return text_of(record->name.data,
                       (size_t)(culprit.data - record->name.data) + culprit.size);
    default:
        return culprit;
    }
}

/* Characters that editors and terminals put in, and that are easy to overlook. */
static const char *look_alike_hint(struct dbgcheck_text text)
{
    static const struct {
        const char *bytes;
        const char *hint;
    } look_alikes[] = {
        {"\xc2\xa0", "; it holds a no-break space (U+00A0)"},
        {"\xe2\x80\x8b", "; it holds a zero-width space (U+200B)"},
        {"\xe2\x80\x9c", "; it holds a typographic quote (U+201C)"},
        {"\xe2\x80\x9d", "; it holds a typographic quote (U+201D)"},
        {"\xef\xbb\xbf", "; it holds a byte-order mark (U+FEFF)"},
        {"\x1a", "; it holds a DOS end-of-file mark (Ctrl-Z)"},
        {"\x1b[", "; it holds a terminal's escape sequence, such as a colour code"},
    };
    for (size_t pos = 0; pos < min_size(text.size, ONRAMP_MAX_LINE_BYTES); pos++) {
        struct dbgcheck_text rest = text_of(text.data + pos, text.size - pos);
        for (size_t i = 0; i < COUNT_OF(look_alikes); i++) {
            if (text_starts_with(rest, look_alikes[i].bytes, strlen(look_alikes[i].bytes)))
                return look_alikes[i].hint;
        }
    }
    return "";
}

static const char *hint(const struct onramp_checker *checker, const struct onramp_record *record)
{
    struct dbgcheck_text culprit = record->culprit;
    bool by_linker = checker->emitter == ONRAMP_EMITTER_LINKER;
    if (record->fault == ONRAMP_FAULT_AFTER_FILE && culprit.data[culprit.size - 1] == '"')
        return by_linker ? "; the linker copies a path that holds a quote, and should refuse it"
                         : "; a file name cannot hold a quote, even after a backslash";
    if (record->fault == ONRAMP_FAULT_CONTROL_IN_FILE && by_linker)
        return "; the linker copies such a name, and should refuse it";
    if (record->fault == ONRAMP_FAULT_NUMBER_DIGITS && TEXT_STARTS_WITH(culprit, "manual"))
        return "; '#line manual' is for assembly and object code only";
    if (record->fault == ONRAMP_FAULT_NO_DIRECTIVE && culprit.data[0] >= '0' &&
        culprit.data[0] <= '9')
        return "; a C preprocessor's line marker must be written as #line";
    return look_alike_hint(culprit);
}

void onramp_report_fault(struct onramp_checker *checker, const struct onramp_record *record)
{
    struct session *session = checker->session;
    bool hides_count =
        record->kind == ONRAMP_KIND_UNRECOGNIZED || record->fault == ONRAMP_FAULT_COUNT_DIGITS;
    checker->total_in_doubt = checker->total_in_doubt || hides_count;
    /* Without the total there is nothing to compare the executable with. */
    bool blocking = record->hides_fault || (hides_count && session->options.executable);
    const char *after = wordings[record->fault].after;
    REPORT_AS(blocking, session, wordings[record->fault].rule,
              onramp_span(checker, record->culprit), wordings[record->fault].where, "%s%s%s%s",
              wordings[record->fault].before, after ? QUOTE(shown_text(record)) : "",
              after ? after : "", hint(checker, record));
}

/* The rule and the words for each syntax error. */
#include "onramp/check/checker.h"

/* A message is: before, the quoted culprit if there is text after it, and after. */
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
    [ONRAMP_FAULT_NO_OPENING_QUOTE] = {ONRAMP_FILE_QUOTE, "line.file", "file name is ",
                                       ", expected it in double quotes"},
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

/* Without a known cause, only faults that do not depend on the line's values are taken for one. */
static struct detail *explain(struct onramp_checker *checker, const struct onramp_record *record,
                              struct detail *detail)
{
    enum onramp_fault fault = record->fault;
    detail->cause = onramp_cause_of_fault(checker, record);
    /* A misspelt count that starts with no digit is the same mistake as one that does. */
    enum onramp_fault habit =
        fault == ONRAMP_FAULT_UNRECOGNIZED ? ONRAMP_FAULT_COUNT_DIGITS : fault;
    if (detail->cause || fault == ONRAMP_FAULT_BLANK || fault == ONRAMP_FAULT_COUNT_SIGN ||
        fault == ONRAMP_FAULT_COUNT_COMMENT || fault == ONRAMP_FAULT_JOINED_DIRECTIVE ||
        fault == ONRAMP_FAULT_NO_OPENING_QUOTE)
        detail->group = onramp_group_of(checker, &checker->faults[habit], detail->cause);
    return detail;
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
    REPORT_DETAILED_AS(
        blocking, session, wordings[record->fault].rule, onramp_span(checker, record->culprit),
        wordings[record->fault].where, explain(checker, record, DETAIL(0)), "%s%s%s",
        wordings[record->fault].before, after ? QUOTE(shown_text(record)) : "", after ? after : "");
}

/* Faults in how the text was saved, whatever it says. */
#include "onramp/check/checker.h"

static void report_wide(struct session *session, struct onramp_encoding encoding)
{
    struct phrase name =
        phrase_format("UTF-%zu%s", 8 * encoding.width, encoding.big_endian ? "BE" : "LE");
    struct span at = span_at(0, min_size(encoding.width, session->input.size));
    if (encoding.mark_size > 0)
        REPORT_BLOCKING(session, ONRAMP_TEXT_ENCODING, at, "encoding",
                        "the file is in %s, expected ASCII or UTF-8 without a byte-order mark",
                        name.text);
    else
        REPORT_BLOCKING(session, ONRAMP_TEXT_ENCODING, at, "encoding",
                        "the file has a NUL in its first two bytes, as %s text does; expected "
                        "ASCII or UTF-8",
                        name.text);
}

void onramp_report_unreadable(struct session *session)
{
    struct dbgcheck_text input = session->input;
    struct onramp_encoding encoding = onramp_encoding_of(input);
    session_set_variant(session, "not readable as text");
    if (encoding.width > 1) {
        report_wide(session, encoding);
        return;
    }
    bool is_executable = TEXT_STARTS_WITH(input, "~Onr~amp~") || TEXT_STARTS_WITH(input, "#!") ||
                         TEXT_STARTS_WITH(input, "REM");
    REPORT_DETAILED_AS(
        true, session, ONRAMP_TEXT_UNRECOGNIZED, span_at(0, 1), "text",
        DETAIL(.cause = is_executable ? "it was given in place of the .od file beside it" : NULL),
        "the file is %s, expected lines of text",
        is_executable ? "an executable" : "binary or compressed data");
}

static size_t ending_offset(const struct onramp_checker *checker,
                            const struct onramp_record *record)
{
    return span_end(onramp_span(checker, record->raw));
}

void onramp_report_inner_cr(struct onramp_checker *checker, const struct onramp_record *record)
{
    struct dbgcheck_text input = checker->session->input;
    REPORT_BLOCKING(checker->session, ONRAMP_TEXT_CR, span_at(ending_offset(checker, record), 1),
                    "line_ending", "%s",
                    record->raw.data == input.data && !memchr(input.data, '\n', input.size)
                        ? "lines end in CR alone, expected LF or CR LF"
                        : "a CR is in the middle of the line, expected one only before its LF");
}

static bool ends_in_lf(const struct onramp_checker *checker)
{
    return checker->session->input.data[checker->pos - 1] == '\n';
}

static void check_ending(struct onramp_checker *checker, const struct onramp_record *record)
{
    struct session *session = checker->session;
    size_t offset = ending_offset(checker, record);
    if (record->ending == ONRAMP_ENDING_NONE && !onramp_is_bare_mark(record)) {
        REPORT_DETAILED(session, ONRAMP_TEXT_FINAL_NEWLINE, span_at(offset, 0), "line_ending",
                        DETAIL(.cause = "the file was cut short, or saved by an editor"),
                        "the last line has no LF");
    } else if (record->ending == ONRAMP_ENDING_CRLF && !checker->seen_crlf) {
        checker->seen_crlf = true;
        REPORT_DETAILED(
            session, ONRAMP_TEXT_CRLF, span_at(offset, 1), "line_ending",
            DETAIL(.cause = "the file was written in text mode, or converted on checkout"),
            "the line ends in CR LF, expected LF; later ones are not listed");
    } else if (record->ending == ONRAMP_ENDING_EXTRA_CR && !checker->seen_extra_cr) {
        checker->seen_extra_cr = true;
        REPORT_DETAILED(session, ONRAMP_TEXT_CR, span_at(offset, 1), "line_ending",
                        DETAIL(.cause = ends_in_lf(checker)
                                            ? "CR LF was written in text mode, or converted twice"
                                            : NULL),
                        "the line ends in %s, expected LF or CR LF",
                        ends_in_lf(checker) ? "CR CR LF" : "CR alone");
    }
}

void onramp_check_text(struct onramp_checker *checker, const struct onramp_record *record)
{
    struct session *session = checker->session;
    struct span line = onramp_span(checker, record->raw);
    if (record->has_mark) {
        size_t mark = strlen(ONRAMP_UTF8_MARK);
        REPORT(session, ONRAMP_TEXT_ENCODING, span_at(line.offset, mark), "encoding",
               "the %s starts with a UTF-8 byte-order mark, expected none",
               line.offset == 0 ? "file" : "line");
        line = span_at(line.offset + mark, line.length - mark);
    }
    line.length += record->ending == ONRAMP_ENDING_CRLF;
    if (line.length > ONRAMP_MAX_LINE_BYTES)
        REPORT(session, ONRAMP_TEXT_LONG_LINE,
               span_at(line.offset + ONRAMP_MAX_LINE_BYTES, line.length - ONRAMP_MAX_LINE_BYTES),
               "text",
               "the line with %s has %zu bytes, but Onramp's debugger aborts on more than %d",
               QUOTE(record->name.data ? record->name : record->content), line.length,
               ONRAMP_MAX_LINE_BYTES);
    check_ending(checker, record);
}

#include "core/session.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    MESSAGE_CAPACITY = 768
};

uint64_t report_trial_begin(struct session *session)
{
    session->report.trial_depth++;
    return session->report.trial_errors;
}

bool report_trial_end(struct session *session, uint64_t mark)
{
    struct report *report = &session->report;
    bool clean = report->trial_errors == mark;
    report->trial_errors = mark;
    report->trial_depth--;
    return clean;
}

uint64_t report_new_group(struct session *session)
{
    return ++session->report.group_count;
}

void report_enter_compressed(struct session *session, struct span section,
                             struct dbgcheck_text data)
{
    session->report.in_compressed = true;
    session->report.compressed_section = section;
    session->summary.decompressed = data;
}

void report_leave_compressed(struct session *session)
{
    session->report.in_compressed = false;
}

bool report_open(struct session *session)
{
    struct report *report = &session->report;
    const struct format *format = session->format;
    report->tally_count = format->rule_count + SHARED_RULE_COUNT;
    report->tallies = memory_new(session, report->tally_count, sizeof *report->tallies);
    if (!report->tallies)
        return false;
    for (size_t i = 0; i < format->rule_count; i++)
        report->tallies[i].rule = &format->rules[i];
    for (size_t i = 0; i < SHARED_RULE_COUNT; i++)
        report->tallies[format->rule_count + i].rule = &shared_rules[i];
    return true;
}

bool report_count(struct session *session, size_t rule, bool blocking)
{
    struct report *report = &session->report;
    bool is_shared = rule >= FIRST_SHARED_RULE;
    if (is_shared)
        rule -= FIRST_SHARED_RULE;
    if (report->trial_depth > 0) {
        const struct dbgcheck_rule *rules = is_shared ? shared_rules : session->format->rules;
        report->trial_errors += rules[rule].severity == DBGCHECK_ERROR;
        return false;
    }
    struct dbgcheck_tally *tally =
        &report->tallies[is_shared ? session->format->rule_count + rule : rule];
    tally->count++;
    tally->blocking += blocking;
    report->is_blocked |= blocking;
    report->pending_rule = tally->rule;
    report->pending_blocking = blocking;
    /* The first blocking finding is kept even past the cap: it may be all that fails the file. */
    report->pending_keep =
        tally->count <= session->options.findings_per_rule || (blocking && tally->blocking == 1);
    return (report->pending_keep || session->options.on_finding) && !session->failure;
}

static void find_line(struct session *session, struct dbgcheck_finding *finding)
{
    struct report *report = &session->report;
    const uint8_t *text = session->input.data;
    size_t offset = min_size((size_t)finding->offset, session->input.size);
    if (offset < report->seen_line_start) {
        for (size_t pos = offset; pos < report->seen_line_start; pos++)
            report->seen_newlines -= text[pos] == '\n';
        report->seen_line_start = offset;
        while (report->seen_line_start > 0 && text[report->seen_line_start - 1] != '\n')
            report->seen_line_start--;
        report->seen_offset = offset;
    }
    while (report->seen_offset < offset) {
        const uint8_t *newline =
            memchr(text + report->seen_offset, '\n', offset - report->seen_offset);
        report->seen_offset = newline ? (size_t)(newline - text) + 1 : offset;
        if (newline) {
            report->seen_newlines++;
            report->seen_line_start = report->seen_offset;
        }
    }
    finding->line = report->seen_newlines + 1;
    finding->column = offset - report->seen_line_start + 1;
}

static const char *copy_string(struct session *session, const char *string)
{
    size_t size = strlen(string) + 1;
    char *copy = memory_resize(session, NULL, size, 1);
    return copy ? memcpy(copy, string, size) : "";
}

static void keep_finding(struct session *session, struct dbgcheck_finding finding)
{
    struct report *report = &session->report;
    struct kept_finding *findings = memory_grow(session, report->findings, report->finding_count,
                                                &report->finding_capacity, sizeof *findings);
    if (!findings)
        return;
    finding.message = copy_string(session, finding.message);
    finding.where = copy_string(session, finding.where);
    finding.names = copy_string(session, finding.names);
    finding.cause = *finding.cause ? copy_string(session, finding.cause) : "";
    findings[report->finding_count] = (struct kept_finding){finding, report->finding_count};
    report->findings = findings;
    report->finding_count++;
}

void report_write(struct session *session, struct span at, const char *where,
                  const struct detail *detail, const char *format, ...)
{
    static const struct detail none;
    struct report *report = &session->report;
    detail = detail ? detail : &none;
    char message[MESSAGE_CAPACITY];
    va_list arguments;
    va_start(arguments, format);
    phrase_vformat(message, sizeof message, format, arguments);
    va_end(arguments);
    char names[MESSAGE_CAPACITY];
    char cause[MESSAGE_CAPACITY];
    snprintf(cause, sizeof cause, "%s", detail->cause ? detail->cause : "");
    phrase_extract_names(cause, names);
    struct phrase field = phrase_format("%s", where);
    phrase_extract_names(field.text, names);
    phrase_extract_names(message, names);

    struct dbgcheck_finding finding = {
        .rule = report->pending_rule,
        .message = message,
        .where = field.text,
        .names = names,
        .offset = at.offset,
        .length = at.length,
        .blocking = report->pending_blocking,
        .cause = cause,
        .extent = detail->extent,
        .group = detail->group,
        .source = detail->source,
    };
    if (report->in_compressed) {
        finding.compressed = true;
        finding.inner_offset = at.offset;
        finding.inner_length = at.length;
        finding.offset = report->compressed_section.offset;
        finding.length = report->compressed_section.length;
    }
    if (session->format->info.is_text)
        find_line(session, &finding);
    if (session->options.on_finding)
        session->options.on_finding(session->options.context, &finding);
    if (report->pending_keep)
        keep_finding(session, finding);
}

bool report_has_errors(const struct session *session)
{
    const struct report *report = &session->report;
    for (size_t i = 0; i < report->tally_count; i++) {
        if (report->tallies[i].count > 0 && report->tallies[i].rule->severity == DBGCHECK_ERROR)
            return true;
    }
    return false;
}

static int compare_findings(const void *left, const void *right)
{
    const struct kept_finding *a = left;
    const struct kept_finding *b = right;
    if (a->finding.offset != b->finding.offset)
        return a->finding.offset < b->finding.offset ? -1 : 1;
    if (a->finding.inner_offset != b->finding.inner_offset)
        return a->finding.inner_offset < b->finding.inner_offset ? -1 : 1;
    return (a->sequence > b->sequence) - (a->sequence < b->sequence);
}

void report_close(struct session *session)
{
    struct report *report = &session->report;
    struct dbgcheck_summary *summary = &session->summary;
    uint64_t by_severity[DBGCHECK_ERROR + 1] = {0};
    size_t fired = 0;
    summary->complete = !report->is_blocked;
    for (size_t i = 0; i < report->tally_count; i++) {
        struct dbgcheck_tally tally = report->tallies[i];
        if (tally.count == 0)
            continue;
        by_severity[tally.rule->severity] += tally.count;
        report->tallies[fired++] = tally;
    }
    report->tally_count = fired;
    summary->errors = by_severity[DBGCHECK_ERROR];
    summary->warnings = by_severity[DBGCHECK_WARNING];
    summary->notes = by_severity[DBGCHECK_NOTE];
    if (report->finding_count > 1)
        qsort(report->findings, report->finding_count, sizeof *report->findings, compare_findings);
    report_trial_begin(session);
}

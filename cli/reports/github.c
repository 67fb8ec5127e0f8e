/* GitHub workflow commands. A job shows only a few annotations, so the text report follows. */
#include "cli/reports/report.h"
#include "cli/support/path.h"
#include "cli/support/print.h"

/* Escaping leaves no line end, so only the given characters need their percent form. */
static void print_encoded(FILE *out, const char *text, const char *special)
{
    char *escaped = escaped_copy(text_of_string(text));
    for (const char *at = escaped; *at; at++) {
        if (strchr(special, *at))
            fprintf(out, "%%%02X", (unsigned)*at);
        else
            putc(*at, out);
    }
    free(escaped);
}

static void begin_command(FILE *out, enum level level, const char *file)
{
    fprintf(out, "::%s file=", level == LEVEL_NOTE ? "notice" : level_name(level));
    print_encoded(out, file, "%:,");
}

static void end_command(FILE *out, const char *title, const char *message)
{
    fprintf(out, ",title=%s::", title);
    print_encoded(out, message, "%");
    putc('\n', out);
}

static void annotate(FILE *out, const char *file, const char *root,
                     const struct shown_finding *shown)
{
    const struct dbgcheck_finding *finding = &shown->finding;
    char *source = finding->source.path ? path_in_repository(finding->source.path, root) : NULL;
    struct region region = source ? region_in_source(shown) : region_in_file(shown);
    begin_command(out, shown->level, source ? source : file);
    if (region.line > 0)
        fprintf(out, ",line=%" PRIu64 ",endLine=%" PRIu64, region.line, region.line);
    /* Here the end column is the last one marked. */
    if (region.line > 0 && region.first_column > 0)
        fprintf(out, ",col=%" PRIu64 ",endColumn=%" PRIu64, region.first_column,
                region.end_column - (region.end_column > region.first_column));
    char *message = finding_full_message(shown, source ? file : NULL, finding->line == 0);
    char *advised = string_format("%s. Fix: %s", message, finding->rule->fix);
    end_command(out, finding->rule->id, advised);
    free(advised);
    free(message);
    free(source);
}

static void annotate_file(FILE *out, const struct verdict *verdict, const char *root, bool verbose)
{
    char *file = path_in_repository(verdict->path, root);
    if (verdict->problem) {
        begin_command(out, LEVEL_ERROR, file);
        end_command(out, "not checked", verdict->problem);
    }
    for (size_t i = 0; i < verdict->finding_count; i++) {
        const struct shown_finding *shown = &verdict->findings[i];
        if (!shown->is_spoken_for && (shown->level != LEVEL_NOTE || verbose))
            annotate(out, file, root, shown);
    }
    free(file);
}

void report_github(FILE *out, const struct outcome *outcome)
{
    char *root = repository_root();
    for (size_t i = 0; i < outcome->verdict_count; i++) {
        const struct verdict *verdict = outcome->verdicts[i];
        if (verdict->problem || verdict->finding_count > 0)
            annotate_file(out, verdict, root, outcome->style.verbose);
    }
    free(root);
    if (outcome->problem)
        fprintf(out, "::error title=not checked::%s\n", outcome->problem);
    report_text(out, outcome);
}

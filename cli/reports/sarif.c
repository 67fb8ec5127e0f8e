/* SARIF 2.1.0. The standard forbids line numbers in a binary file and GitHub shows nothing without
 * them, so there is one form for each. */
#include "cli/policy/identity.h"
#include "cli/reports/report.h"
#include "cli/support/path.h"
#include "cli/support/print.h"

#include <ctype.h>

#define SCHEMA \
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"

enum {
    /* GitHub refuses a file with more results than this. */
    GITHUB_MAX_RESULTS = 25000,
};

struct sarif {
    bool for_github;
    char *root;
    json_t *rules;
    json_t *rule_indexes; /* By id. */
    json_t *results;
    json_t *notifications;
    json_t *occurrences;            /* By fingerprint: how many results have had it. */
    uint64_t room[LEVEL_ERROR + 1]; /* How many more results of each level may be added. */
    uint64_t left_out;
};

static char *uri_of(const struct sarif *sarif, const char *path)
{
    char *placed = path_in_repository(strcmp(path, "-") == 0 ? "stdin" : path, sarif->root);
    struct capture uri;
    FILE *out = capture_begin(&uri);
    if (placed[0] == '/')
        fputs("file://", out);
    for (const uint8_t *at = (const uint8_t *)placed; *at; at++) {
        if (isalnum(*at) || strchr("/-._~", *at))
            putc(*at, out);
        else
            fprintf(out, "%%%02X", *at);
    }
    free(placed);
    return capture_end(&uri);
}

/* Braces would be taken for placeholders. */
static json_t *message_json(const char *text)
{
    char *escaped = escaped_copy(text_of_string(text));
    struct capture doubled;
    FILE *out = capture_begin(&doubled);
    for (const char *at = escaped; *at; at++) {
        if (*at == '{' || *at == '}')
            putc(*at, out);
        putc(*at, out);
    }
    json_t *message = json_pack("{s:s}", "text", capture_end(&doubled));
    free(doubled.text);
    free(escaped);
    return message;
}

static json_t *rule_json(const struct dbgcheck_rule *rule)
{
    return json_pack("{s:s, s:o, s:o, s:o, s:{s:s}, s:{s:s, s:s}}", "id", rule->id,
                     "shortDescription", message_json(rule->summary), "fullDescription",
                     message_json(rule->explanation), "help", message_json(rule->fix),
                     "defaultConfiguration", "level", dbgcheck_severity_name(rule->severity),
                     "properties", "basis", dbgcheck_basis_name(rule->basis), "reference",
                     rule->reference);
}

static json_t *rule_index(struct sarif *sarif, const struct dbgcheck_rule *rule)
{
    if (!json_object_get(sarif->rule_indexes, rule->id)) {
        json_object_set_new(sarif->rule_indexes, rule->id,
                            json_integer((json_int_t)json_array_size(sarif->rules)));
        json_array_append_new(sarif->rules, rule_json(rule));
    }
    return json_object_get(sarif->rule_indexes, rule->id);
}

/* GitHub wants columns even for a whole line. */
static json_t *line_region(const struct sarif *sarif, struct region region)
{
    json_int_t line = region.line < INT32_MAX ? (json_int_t)region.line : INT32_MAX;
    if (region.first_column == 0 && !sarif->for_github)
        return json_pack("{s:I}", "startLine", line);
    if (region.first_column == 0)
        region = (struct region){.first_column = 1, .end_column = 2};
    return json_pack("{s:I, s:I, s:I, s:I}", "startLine", line, "startColumn",
                     (json_int_t)region.first_column, "endLine", line, "endColumn",
                     (json_int_t)region.end_column);
}

static json_t *byte_region(const struct dbgcheck_finding *finding)
{
    return json_pack("{s:I, s:I}", "byteOffset", (json_int_t)finding->offset, "byteLength",
                     (json_int_t)finding->length);
}

static json_t *region_json(const struct sarif *sarif, const struct shown_finding *shown)
{
    if (shown->finding.line > 0)
        return line_region(sarif, region_in_file(shown));
    return sarif->for_github ? line_region(sarif, (struct region){.line = 1})
                             : byte_region(&shown->finding);
}

static json_t *locations_json(const char *uri, json_t *region)
{
    return json_pack("[{s:{s:{s:s}, s:o*}}]", "physicalLocation", "artifactLocation", "uri", uri,
                     "region", region);
}

/* FNV-1a, over the NUL too. */
static uint64_t hash_string(uint64_t hash, const char *string)
{
    do
        hash = (hash ^ (uint8_t)*string) * UINT64_C(0x100000001B3);
    while (*string++);
    return hash;
}

/* Stays the same when offsets shift, and differs for each result of a file. */
static json_t *fingerprint_json(struct sarif *sarif, const char *uri,
                                const struct dbgcheck_finding *finding)
{
    struct identity identity;
    identity_of(&identity, finding);
    uint64_t hash = hash_string(hash_string(UINT64_C(0xCBF29CE484222325), uri), identity.key);
    char digits[24];
    snprintf(digits, sizeof digits, "%016" PRIx64, hash);
    json_int_t occurrence = json_integer_value(json_object_get(sarif->occurrences, digits)) + 1;
    json_object_set_new(sarif->occurrences, digits, json_integer(occurrence));
    return json_pack("{s:o}", "dbgcheck/v1",
                     json_sprintf("%s:%" JSON_INTEGER_FORMAT, digits, occurrence));
}

static void add_result(struct sarif *sarif, const char *path, const char *uri,
                       const struct shown_finding *shown)
{
    const struct dbgcheck_finding *finding = &shown->finding;
    json_t *properties = byte_region(finding);
    if (finding->compressed)
        json_object_set_new(properties, "innerOffset",
                            json_integer((json_int_t)finding->inner_offset));
    json_t *locations = locations_json(uri, region_json(sarif, shown));
    json_t *related = NULL;
    char *file = NULL;
    if (finding->source.path) {
        char *source = uri_of(sarif, finding->source.path);
        related = locations;
        locations = locations_json(source, line_region(sarif, region_in_source(shown)));
        file = path_in_repository(path, sarif->root);
        free(source);
    }
    char *message = finding_full_message(shown, file, sarif->for_github && finding->line == 0);
    json_array_append_new(
        sarif->results,
        json_pack("{s:s, s:O, s:s, s:o, s:o, s:o*, s:o, s:o}", "ruleId", finding->rule->id,
                  "ruleIndex", rule_index(sarif, finding->rule), "level", level_name(shown->level),
                  "message", message_json(message), "locations", locations, "relatedLocations",
                  related, "partialFingerprints", fingerprint_json(sarif, uri, finding),
                  "properties", properties));
    free(message);
    free(file);
}

static void notify(struct sarif *sarif, const char *level, const char *text, json_t *locations)
{
    json_array_append_new(sarif->notifications,
                          json_pack("{s:s, s:o, s:o*}", "level", level, "message",
                                    message_json(text), "locations", locations));
}

/* Each fault of form is a place to mend, and keeps a result of its own. Only the deeper findings,
 * which an edit of the source brings by the thousand, are left to the one that speaks for them. */
static uint64_t findings_told_by(const struct shown_finding *shown)
{
    if (shown->finding.rule->depth == DBGCHECK_DEPTH_DEFAULT)
        return 1;
    return shown->speaks_for ? shown->speaks_for->count : !shown->is_spoken_for;
}

static void add_file(struct sarif *sarif, const struct verdict *verdict)
{
    for (size_t i = 0; i < verdict->rule_count; i++)
        sarif->left_out += verdict->rules[i].count;
    if (!verdict->problem && verdict->finding_count == 0)
        return;
    char *uri = uri_of(sarif, verdict->path);
    if (verdict->problem)
        notify(sarif, "error", verdict->problem, locations_json(uri, NULL));
    for (size_t i = 0; i < verdict->finding_count; i++) {
        const struct shown_finding *shown = &verdict->findings[i];
        if (findings_told_by(shown) == 0 || sarif->room[shown->level] == 0)
            continue;
        sarif->room[shown->level]--;
        sarif->left_out -= findings_told_by(shown);
        add_result(sarif, verdict->path, uri, shown);
    }
    free(uri);
}

/* Where results are limited, the most severe get the room. */
static void share_room(struct sarif *sarif, const struct outcome *outcome)
{
    for (size_t i = 0; i < outcome->verdict_count; i++) {
        for (size_t j = 0; j < outcome->verdicts[i]->finding_count; j++) {
            const struct shown_finding *shown = &outcome->verdicts[i]->findings[j];
            sarif->room[shown->level] += findings_told_by(shown) > 0;
        }
    }
    uint64_t left = sarif->for_github ? GITHUB_MAX_RESULTS : UINT64_MAX;
    for (int level = LEVEL_ERROR; level >= LEVEL_NOTE; level--) {
        if (sarif->room[level] > left)
            sarif->room[level] = left;
        left -= sarif->room[level];
    }
}

static json_t *automation_json(const char *category)
{
    if (!category)
        return NULL;
    /* What follows the last slash would name one run within the category. */
    char *id = string_format("%s/", category);
    json_t *details = json_pack("{s:o}", "id", json_escaped(text_of_string(id)));
    free(id);
    return details;
}

static void write_sarif(FILE *out, const struct outcome *outcome, bool for_github)
{
    struct sarif sarif = {
        .for_github = for_github,
        .root = repository_root(),
        .rules = json_array(),
        .rule_indexes = json_object(),
        .results = json_array(),
        .notifications = json_array(),
        .occurrences = json_object(),
    };
    share_room(&sarif, outcome);
    for (size_t i = 0; i < outcome->verdict_count; i++)
        add_file(&sarif, outcome->verdicts[i]);
    if (outcome->problem)
        notify(&sarif, "error", outcome->problem, NULL);
    if (sarif.left_out > 0) {
        char *text = string_format("Not listed: %s.", COUNTED(sarif.left_out, "more finding"));
        notify(&sarif, "note", text, NULL);
        free(text);
    }

    enum exit_status status = outcome_totals(outcome).status;
    json_t *run =
        json_pack("{s:{s:{s:s, s:s, s:o}}, s:o*, s:[{s:b, s:i, s:o}], s:s, s:o}", "tool", "driver",
                  "name", "dbgcheck", "semanticVersion", dbgcheck_version(), "rules", sarif.rules,
                  "automationDetails", automation_json(outcome->category), "invocations",
                  "executionSuccessful", status != STATUS_TROUBLE, "exitCode", (int)status,
                  "toolExecutionNotifications", sarif.notifications, "columnKind",
                  "unicodeCodePoints", "results", sarif.results);
    json_print(out,
               json_pack("{s:s, s:s, s:[o]}", "$schema", SCHEMA, "version", "2.1.0", "runs", run));
    json_decref(sarif.rule_indexes);
    json_decref(sarif.occurrences);
    free(sarif.root);
}

void report_sarif(FILE *out, const struct outcome *outcome)
{
    write_sarif(out, outcome, false);
}

void report_sarif_github(FILE *out, const struct outcome *outcome)
{
    write_sarif(out, outcome, true);
}

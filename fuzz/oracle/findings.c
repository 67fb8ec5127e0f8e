/* Promises about findings and their counts. */
#include "fuzz/oracle/digest.h"
#include "fuzz/oracle/observation.h"

static void require_inside(const struct dbgcheck_finding *finding, uint64_t offset, uint64_t length,
                           size_t size)
{
    REQUIRE(offset <= size && length <= size - offset,
            "%s points at %" PRIu64 " bytes from %" PRIu64 ", outside the %zu that there are",
            finding->rule->id, length, offset, size);
}

static void require_sound(const struct dbgcheck_finding *finding, struct dbgcheck_text input)
{
    const char *id = finding->rule->id;
    require_inside(finding, finding->offset, finding->length, input.size);
    REQUIRE(*finding->message, "%s has no message", id);
    require_printable(id, finding->message, strlen(finding->message));
    require_printable(id, finding->where, strlen(finding->where));
    require_printable(id, finding->names, strlen(finding->names));
    require_printable(id, finding->cause, strlen(finding->cause));
    const struct dbgcheck_source_place *place = &finding->source;
    REQUIRE(place->length == 0 || (place->column >= 1 && place->length <= place->text.size &&
                                   place->column - 1 <= place->text.size - place->length),
            "%s underlines more than its source line has", id);
}

void observe_callback(void *context, const struct dbgcheck_finding *finding)
{
    struct observation *observation = context;
    require_sound(finding, observation->input);
    observation->callbacks++;
}

struct text_position {
    size_t offset;
    uint64_t newlines;
    size_t line_start;
};

/* Findings come in the order of their offsets, so position only moves on. */
static void require_line_and_column(const struct dbgcheck_finding *finding,
                                    struct dbgcheck_text input, struct text_position *position)
{
    while (position->offset < finding->offset) {
        if (input.data[position->offset++] == '\n') {
            position->newlines++;
            position->line_start = position->offset;
        }
    }
    REQUIRE(finding->line == position->newlines + 1 &&
                finding->column == position->offset - position->line_start + 1,
            "%s has a line and column that do not fit its offset", finding->rule->id);
}

static uint64_t digest_finding(uint64_t digest, const struct dbgcheck_finding *finding)
{
    const uint64_t numbers[] = {
        finding->offset,       finding->length,      finding->inner_offset,
        finding->inner_length, finding->blocking,    finding->extent,
        finding->group,        finding->source.line, finding->source.column};
    for (size_t i = 0; i < sizeof numbers / sizeof numbers[0]; i++)
        digest = digest_number(digest, numbers[i]);
    if (finding->source.path)
        digest = digest_string(digest, finding->source.path);
    digest = digest_bytes(digest, finding->source.text.data, finding->source.text.size);
    digest = digest_string(digest_string(digest, finding->rule->id), finding->cause);
    return digest_string(digest_string(digest, finding->where), finding->message);
}

static uint64_t observe_kept(const struct observation *observation,
                             const struct dbgcheck_result *result)
{
    const struct dbgcheck_summary *summary = dbgcheck_summary_of(result);
    struct text_position position = {0};
    uint64_t previous_offset = 0;
    uint64_t digest = 0;
    const struct dbgcheck_finding *finding;
    for (size_t i = 0; (finding = dbgcheck_finding_at(result, i)); i++) {
        require_sound(finding, observation->input);
        REQUIRE(finding->offset >= previous_offset, "%s is out of order", finding->rule->id);
        previous_offset = finding->offset;
        if (finding->compressed)
            require_inside(finding, finding->inner_offset, finding->inner_length,
                           summary->decompressed.size);
        if (summary->format && summary->format->is_text)
            require_line_and_column(finding, observation->input, &position);
        digest = digest_finding(digest, finding);
    }
    return digest;
}

static void require_kept(const struct observation *observation,
                         const struct dbgcheck_result *result, const struct dbgcheck_tally *tally)
{
    uint64_t cap = observation->options.findings_per_rule;
    uint64_t kept = 0;
    const struct dbgcheck_finding *finding;
    for (size_t i = 0; (finding = dbgcheck_finding_at(result, i)); i++)
        kept += finding->rule == tally->rule;
    /* The first blocking finding is kept even past the cap. */
    bool fits = tally->count <= cap ? kept == tally->count
                                    : kept == cap || (kept == cap + 1 && tally->blocking > 0);
    REQUIRE(fits, "%s is counted %" PRIu64 " times, but %" PRIu64 " findings are kept",
            tally->rule->id, tally->count, kept);
}

static uint64_t observe_counts(const struct observation *observation,
                               const struct dbgcheck_result *result)
{
    const struct dbgcheck_summary *summary = dbgcheck_summary_of(result);
    uint64_t counts[DBGCHECK_ERROR + 1] = {0};
    uint64_t blocking = 0;
    uint64_t digest = digest_number(summary->has_debug_info, summary->locations);
    digest = digest_number(digest, summary->compared_with_code);
    digest = digest_number(digest, summary->compared_with_dwarf);
    digest = digest_number(digest, summary->compared_with_sources);
    const struct dbgcheck_tally *tally;
    for (size_t i = 0; (tally = dbgcheck_tally_at(result, i)); i++) {
        require_kept(observation, result, tally);
        counts[tally->rule->severity] += tally->count;
        blocking += tally->blocking;
        digest = digest_string(digest, tally->rule->id);
        digest = digest_number(digest_number(digest, tally->count), tally->blocking);
    }
    REQUIRE(summary->errors == counts[DBGCHECK_ERROR] &&
                summary->warnings == counts[DBGCHECK_WARNING] &&
                summary->notes == counts[DBGCHECK_NOTE] && summary->complete == (blocking == 0),
            "the summary does not agree with the counts by rule");
    REQUIRE(!observation->options.on_finding ||
                observation->callbacks == summary->errors + summary->warnings + summary->notes,
            "the callback was called %" PRIu64 " times, not once for each finding",
            observation->callbacks);
    require_printable("the variant", summary->variant, strlen(summary->variant));
    return digest_string(digest, summary->variant);
}

void observe_findings(struct observation *observation, const struct dbgcheck_result *result)
{
    observation->digests[ASPECT_COUNTS] = observe_counts(observation, result);
    observation->digests[ASPECT_FINDINGS] = observe_kept(observation, result);
    const struct dbgcheck_tally *tally;
    for (size_t i = 0; observation->on_rule && (tally = dbgcheck_tally_at(result, i)); i++)
        observation->on_rule(tally->rule);
}

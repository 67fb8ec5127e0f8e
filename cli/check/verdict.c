#include "cli/check/verdict.h"

static struct rule_count *rule_count_of(struct verdict *verdict, const struct dbgcheck_rule *rule,
                                        enum level level)
{
    for (size_t i = 0; i < verdict->rule_count; i++) {
        if (verdict->rules[i].rule == rule && verdict->rules[i].level == level)
            return &verdict->rules[i];
    }
    verdict->rules = array_grow(verdict->rules, verdict->rule_count, sizeof *verdict->rules);
    verdict->rules[verdict->rule_count] = (struct rule_count){.rule = rule, .level = level};
    return &verdict->rules[verdict->rule_count++];
}

static void add_count(struct verdict *verdict, const struct dbgcheck_rule *rule, enum level level,
                      uint64_t count)
{
    verdict->counts[level] += count;
    if (count > 0 && level != LEVEL_ALLOWED)
        rule_count_of(verdict, rule, level)->count += count;
}

static void join_group(struct verdict *verdict, const struct dbgcheck_finding *finding,
                       enum level level)
{
    if (finding->group == 0)
        return;
    while (verdict->group_count < finding->group) {
        verdict->groups = array_grow(verdict->groups, verdict->group_count, sizeof(struct group));
        verdict->groups[verdict->group_count++] = (struct group){0};
    }
    group_add(&verdict->groups[finding->group - 1], finding, level);
}

static void keep(struct verdict *verdict, const struct policy *policy,
                 const struct dbgcheck_finding *finding, enum level level, bool outgrown)
{
    verdict->findings =
        array_grow(verdict->findings, verdict->finding_count, sizeof *verdict->findings);
    struct shown_finding *shown = &verdict->findings[verdict->finding_count];
    *shown = (struct shown_finding){
        .finding = *finding,
        .level = level,
        .unexcused = level != policy_level(policy, finding->rule, false),
        .outgrown = outgrown,
        .sequence = verdict->finding_count++,
    };
    shown->finding.message = string_copy(finding->message);
    shown->finding.where = string_copy(finding->where);
    shown->finding.names = string_copy(finding->names);
    shown->finding.cause = string_copy(finding->cause);
    const struct dbgcheck_source_place *source = &finding->source;
    shown->finding.source.path = source->path ? string_copy(source->path) : NULL;
    shown->finding.source.text = (struct dbgcheck_text){0};
    shown->has_source_line = source->path && source->text.data;
    if (shown->has_source_line)
        excerpt_take_source(&shown->source_excerpt, source);
}

void verdict_add_finding(struct verdict *verdict, const struct policy *policy,
                         struct finding_limits limits, const struct dbgcheck_finding *finding,
                         bool outgrown)
{
    enum level level = policy_level(policy, finding->rule, finding->blocking);
    add_count(verdict, finding->rule, level, 1);
    if (level == LEVEL_ALLOWED)
        return;
    join_group(verdict, finding, level);
    if (rule_count_of(verdict, finding->rule, level)->count <= limits.per_rule)
        keep(verdict, policy, finding, level, outgrown);
}

void verdict_add_result(struct verdict *verdict, const struct policy *policy,
                        const struct dbgcheck_result *result)
{
    const struct dbgcheck_tally *tally;
    for (size_t i = 0; (tally = dbgcheck_tally_at(result, i)); i++) {
        const struct dbgcheck_rule *rule = tally->rule;
        add_count(verdict, rule, policy_level(policy, rule, false), tally->count - tally->blocking);
        add_count(verdict, rule, policy_level(policy, rule, true), tally->blocking);
    }
    const struct dbgcheck_finding *finding;
    for (size_t i = 0; (finding = dbgcheck_finding_at(result, i)); i++) {
        enum level level = policy_level(policy, finding->rule, finding->blocking);
        if (level == LEVEL_ALLOWED)
            continue;
        join_group(verdict, finding, level);
        keep(verdict, policy, finding, level, false);
    }
}

static int compare_places(const void *left, const void *right)
{
    const struct shown_finding *a = left;
    const struct shown_finding *b = right;
    if (a->finding.offset != b->finding.offset)
        return a->finding.offset < b->finding.offset ? -1 : 1;
    if (a->finding.inner_offset != b->finding.inner_offset)
        return a->finding.inner_offset < b->finding.inner_offset ? -1 : 1;
    return (a->sequence > b->sequence) - (a->sequence < b->sequence);
}

static int compare_severest_first(const void *left, const void *right)
{
    const struct shown_finding *a = left;
    const struct shown_finding *b = right;
    if (a->level != b->level)
        return a->level > b->level ? -1 : 1;
    return compare_places(a, b);
}

static void drop_findings_from(struct verdict *verdict, size_t count)
{
    while (verdict->finding_count > count) {
        const struct dbgcheck_finding *last = &verdict->findings[--verdict->finding_count].finding;
        free((void *)last->message);
        free((void *)last->where);
        free((void *)last->names);
        free((void *)last->cause);
        free((void *)last->source.path);
    }
}

/* Among equals the one on the first line speaks, since that is where a shift begins. */
static bool outranks(const struct shown_finding *a, const struct shown_finding *b)
{
    if (a->level != b->level)
        return a->level > b->level;
    const struct dbgcheck_source_place *here = &a->finding.source;
    const struct dbgcheck_source_place *there = &b->finding.source;
    return here->path && (!there->path || here->line < there->line);
}

static void choose_speakers(struct verdict *verdict)
{
    struct shown_finding **speakers =
        allocate(verdict->group_count, sizeof(struct shown_finding *));
    for (size_t i = 0; i < verdict->finding_count; i++) {
        struct shown_finding *shown = &verdict->findings[i];
        uint64_t number = shown->finding.group;
        shown->is_spoken_for = number > 0;
        if (number > 0 && (!speakers[number - 1] || outranks(shown, speakers[number - 1])))
            speakers[number - 1] = shown;
    }
    for (size_t i = 0; i < verdict->group_count; i++) {
        if (!speakers[i])
            continue;
        speakers[i]->is_spoken_for = false;
        speakers[i]->speaks_for = verdict->groups[i].count > 1 ? &verdict->groups[i] : NULL;
    }
    free(speakers);
}

void verdict_finish(struct verdict *verdict, const struct policy *policy,
                    struct finding_limits limits, struct dbgcheck_text content,
                    const struct dbgcheck_result *result)
{
    const struct dbgcheck_summary *summary = dbgcheck_summary_of(result);
    verdict->format = summary->format;
    verdict->variant = string_copy(summary->variant);
    verdict->locations = summary->locations;
    verdict->has_debug_info = summary->has_debug_info;
    verdict->complete = summary->complete;
    verdict->compared = (struct compared){
        .code = summary->compared_with_code,
        .dwarf = summary->compared_with_dwarf,
        .sources = summary->compared_with_sources,
        .sources_read = summary->sources_read,
        .sources_missing = summary->sources_missing,
    };
    verdict->passed = verdict->counts[LEVEL_ERROR] == 0 &&
                      !(policy->strict && verdict->counts[LEVEL_WARNING] > 0);

    struct shown_finding *findings = verdict->findings;
    if (!findings)
        return;
    if (verdict->finding_count > limits.per_file) {
        qsort(findings, verdict->finding_count, sizeof *findings, compare_severest_first);
        drop_findings_from(verdict, limits.per_file);
    }
    qsort(findings, verdict->finding_count, sizeof *findings, compare_places);
    for (size_t i = 0; i < verdict->finding_count; i++) {
        const struct dbgcheck_finding *finding = &findings[i].finding;
        excerpt_take(&findings[i].excerpt, finding,
                     finding->compressed ? summary->decompressed : content);
    }
    /* Whoever names a number of findings wants to see each. */
    if (limits.per_file == SIZE_MAX)
        choose_speakers(verdict);
}

void verdict_of_result(struct verdict *verdict, const char *path, struct dbgcheck_text content,
                       const struct dbgcheck_result *result)
{
    const struct policy policy = {0};
    *verdict = (struct verdict){.path = path};
    verdict_add_result(verdict, &policy, result);
    verdict_finish(verdict, &policy, (struct finding_limits){SIZE_MAX, SIZE_MAX}, content, result);
}

void verdict_free(struct verdict *verdict)
{
    drop_findings_from(verdict, 0);
    free(verdict->findings);
    for (size_t i = 0; i < verdict->group_count; i++)
        free(verdict->groups[i].shares);
    free(verdict->groups);
    free(verdict->rules);
    free(verdict->variant);
    free(verdict->problem);
    *verdict = (struct verdict){0};
}

#include "cli/check/examination.h"

#include <errno.h>

static bool says_no_debug_info(const struct dbgcheck_rule *rule)
{
    return strcmp(rule->id, "input.no-debug-info") == 0;
}

static bool baseline_may_excuse(const struct examination *examination,
                                const struct dbgcheck_finding *finding)
{
    enum level level =
        policy_level(&examination->standard->policy, finding->rule, finding->blocking);
    if (!examination->standard->baseline || finding->blocking ||
        (level != LEVEL_ERROR && level != LEVEL_WARNING))
        return false;
    return !examination->target->expected || !says_no_debug_info(finding->rule);
}

static void on_finding(void *context, const struct dbgcheck_finding *finding)
{
    struct examination *examination = context;
    const struct standard *standard = examination->standard;
    enum excuse excuse = baseline_may_excuse(examination, finding)
                             ? baseline_use_excuse(&examination->baseline_use, finding)
                             : EXCUSE_NONE;
    examination->verdict.unbounded += excuse == EXCUSE_UNBOUNDED;
    if (excuse == EXCUSE_GIVEN || excuse == EXCUSE_UNBOUNDED)
        examination->verdict.baselined++;
    else
        verdict_add_finding(&examination->verdict, &standard->policy, standard->limits, finding,
                            excuse == EXCUSE_OUTGROWN);
}

static bool has_no_line(void *unused, const struct dbgcheck_location *location)
{
    (void)unused;
    return location->line == 0;
}

static bool has_a_line(struct dbgcheck_result *result)
{
    return dbgcheck_list_locations(result, has_no_line, NULL) != DBGCHECK_OK;
}

static bool misses_a_source(const struct dbgcheck_result *result)
{
    const struct dbgcheck_tally *tally;
    for (size_t i = 0; (tally = dbgcheck_tally_at(result, i)); i++) {
        if (strcmp(tally->rule->id, "source.missing") == 0)
            return true;
    }
    return false;
}

/* A sound file may offer nothing to compare, so that alone is no fault. But a gate that requires
 * debug info wants it checked, and sources must not all be missing without a finding. */
static bool owes_comparison(const struct subject *subject, const struct subject_settings *settings)
{
    const struct dbgcheck_summary *summary = dbgcheck_summary_of(subject->result);
    if (!summary->complete || !(settings->library.flags & DBGCHECK_DEEP))
        return false;
    if (settings->library.flags & DBGCHECK_REQUIRE_DEBUG_INFO && has_a_line(subject->result))
        return true;
    return summary->sources_missing > 0 && !misses_a_source(subject->result);
}

static void judge(struct examination *examination, struct subject *subject,
                  struct subject_settings *settings)
{
    const struct standard *standard = examination->standard;
    struct verdict *verdict = &examination->verdict;
    if (standard->baseline)
        baseline_use_begin(&examination->baseline_use, standard->baseline, verdict->path);
    /* A baseline must see every finding, not only those that the library keeps; so must the groups
     * that the deeper rules make. */
    bool sees_all = standard->baseline || standard->policy.depth != DBGCHECK_DEPTH_DEFAULT;
    if (sees_all) {
        settings->library.on_finding = on_finding;
        settings->library.context = examination;
    }
    settings->library.findings_per_rule =
        sees_all || standard->limits.per_rule == 0 ? 1 : standard->limits.per_rule;
    if (!subject_check(subject, settings))
        return;
    if (!sees_all)
        verdict_add_result(verdict, &standard->policy, subject->result);
    verdict->depth = standard->policy.depth;
    verdict_finish(verdict, &standard->policy, standard->limits, subject->input.content,
                   subject->result);
    verdict->has_plain_lines = dbgcheck_summary_of(subject->result)->has_plain_lines;
    examination->owes_comparison = owes_comparison(subject, settings);
    if (standard->on_verdict)
        standard->on_verdict(standard->context, subject, verdict);
}

/* Such a file is never skipped for what has become of it. */
static bool is_required(const struct examination *examination)
{
    const struct baseline *baseline = examination->standard->baseline;
    return examination->target->expected ||
           (baseline && baseline_names(baseline, examination->target->path));
}

static const char *describe_unknown(struct dbgcheck_text content)
{
    static const char elf_magic[] = "\177ELF";
    if (content.size == 0)
        return "an empty file";
    if (content.size >= strlen(elf_magic) &&
        memcmp(content.data, elf_magic, strlen(elf_magic)) == 0)
        return "an ELF file without SDF data";
    return "in none of the known formats";
}

/* In a directory a guess is not enough: it would fail files that were never meant for us. */
static const char *reason_to_skip(const struct examination *examination, const struct input *input,
                                  struct subject_settings *settings)
{
    bool guessed;
    const struct dbgcheck_format *format =
        dbgcheck_detect(input->content.data, input->content.size, input->path, &guessed);
    if (!format || guessed) {
        if (is_required(examination))
            return NULL;
        return format ? "its format is only a guess; name or expect it to have it checked"
                      : describe_unknown(input->content);
    }
    if (!settings->library.format)
        settings->library.format = format;
    bool is_wanted = format == settings->library.format || examination->target->expected;
    return is_wanted ? NULL : "not in the format that --format names";
}

static bool open_found(struct examination *examination, struct input *input,
                       struct subject_settings *settings)
{
    const struct target *target = examination->target;
    if (target->error) {
        errno = target->error;
        return input_fail_with_errno(input, "search");
    }
    if (!input_open_lazily(input, target->path, settings->max_input))
        return false;
    examination->skipped = reason_to_skip(examination, input, settings);
    return !examination->skipped && input_within_limit(input, settings->max_input);
}

static bool open_target(struct examination *examination, struct input *input,
                        struct subject_settings *settings)
{
    const struct target *target = examination->target;
    if (target->kind == TARGET_NAMED)
        return input_open(input, target->path, settings->max_input);
    if (target->kind == TARGET_FOUND)
        return open_found(examination, input, settings);
    if (target->kind == TARGET_MISSING)
        return input_fail(input, "%s", target->reason);
    if (target->kind == TARGET_UNFIT && is_required(examination))
        return input_fail(input, "should hold debug info, but is %s", target->reason);
    examination->skipped = target->reason;
    return false;
}

void examine(struct examination *examination, const struct standard *standard,
             const struct target *target)
{
    *examination = (struct examination){
        .standard = standard, .target = target, .verdict = {.path = target->path}};
    if (target->kind == TARGET_END_OF_SEARCH)
        return;
    struct subject_settings settings = standard->subject;
    if (target->expected)
        settings.library.flags |= DBGCHECK_REQUIRE_DEBUG_INFO;
    struct subject subject = {0};
    if (open_target(examination, &subject.input, &settings))
        judge(examination, &subject, &settings);
    if (subject.input.problem) {
        verdict_free(&examination->verdict);
        examination->verdict.path = target->path;
        examination->verdict.problem = string_copy(subject.input.problem);
    }
    subject_close(&subject);
}

#include "cli/check/examination.h"

#include <errno.h>

static void on_finding(void *context, const struct dbgcheck_finding *finding)
{
    struct examination *examination = context;
    const struct standard *standard = examination->standard;
    enum level level = policy_level(&standard->policy, finding->rule, finding->blocking);
    bool can_fail = level == LEVEL_ERROR || level == LEVEL_WARNING;
    if (can_fail && !finding->blocking && baseline_use_covers(&examination->baseline_use, finding))
        examination->verdict.baselined++;
    else
        verdict_add_finding(&examination->verdict, &standard->policy, standard->limits, finding);
}

static void judge(struct examination *examination, struct subject *subject,
                  struct subject_settings *settings)
{
    const struct standard *standard = examination->standard;
    struct verdict *verdict = &examination->verdict;
    /* A baseline must see every finding, not only those that the library keeps. */
    if (standard->baseline) {
        baseline_use_begin(&examination->baseline_use, standard->baseline, verdict->path);
        settings->library.on_finding = on_finding;
        settings->library.context = examination;
    }
    settings->library.findings_per_rule =
        standard->baseline || standard->limits.per_rule == 0 ? 1 : standard->limits.per_rule;
    if (!subject_check(subject, settings))
        return;
    if (!standard->baseline)
        verdict_add_result(verdict, &standard->policy, subject->result);
    verdict_finish(verdict, &standard->policy, standard->limits, subject->input.content,
                   subject->result);
}

/* In a directory a guess is not enough: it would fail files that were never meant for us. */
static bool is_wanted(const struct input *input, struct subject_settings *settings)
{
    bool guessed;
    const struct dbgcheck_format *format =
        dbgcheck_detect(input->content.data, input->content.size, input->path, &guessed);
    if (!format || guessed || (settings->library.format && format != settings->library.format))
        return false;
    settings->library.format = format;
    return true;
}

static bool open_target(struct examination *examination, const struct target *target,
                        struct input *input, struct subject_settings *settings)
{
    if (target->kind == TARGET_NAMED)
        return input_open(input, target->path, settings->max_input);
    if (target->error) {
        errno = target->error;
        return input_fail_with_errno(input, "search");
    }
    if (!input_open_lazily(input, target->path, settings->max_input))
        return false;
    examination->passed_over = !is_wanted(input, settings);
    return !examination->passed_over && input_within_limit(input, settings->max_input);
}

void examine(struct examination *examination, const struct standard *standard,
             const struct target *target)
{
    *examination = (struct examination){.standard = standard, .verdict = {.path = target->path}};
    if (target->kind == TARGET_END_OF_SEARCH) {
        examination->passed_over = true;
        return;
    }
    struct subject_settings settings = standard->subject;
    struct subject subject = {0};
    if (open_target(examination, target, &subject.input, &settings))
        judge(examination, &subject, &settings);
    if (subject.input.problem) {
        verdict_free(&examination->verdict);
        examination->verdict.path = target->path;
        examination->verdict.problem = string_copy(subject.input.problem);
    }
    subject_close(&subject);
}

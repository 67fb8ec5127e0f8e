/* One pass over the lines, shared between the fast path and the exact one. */
#include "onramp/check/checker.h"
#include "onramp/read/executable.h"

enum {
    /* A skim that gets less far than this has cost more than it saved. */
    WORTHWHILE_SKIM = 64,
    LONGEST_PAUSE = 4096,
};

/* The pieces were probably meant as lines, so they count towards the summary, but they may as well
 * be halves of a name or a number, so no finding comes of them. */
static void pass_over_split_line(struct onramp_checker *checker, struct onramp_record *record)
{
    onramp_report_inner_cr(checker, record);
    uint64_t mark = report_trial_begin(checker->session);
    onramp_check_record(checker, record);
    while (record->ending == ONRAMP_ENDING_INNER_CR &&
           onramp_next_record(checker->session->input, &checker->pos, record))
        onramp_check_record(checker, record);
    report_trial_end(checker->session, mark);
    checker->open_directive = text_of(NULL, 0);
    checker->has_line = checker->has_file = true;
    checker->line_in_doubt = checker->total_in_doubt = true;
}

/* The exact path: checks each line that starts at or before the offset end. */
static void check_lines(struct onramp_checker *checker, size_t end)
{
    struct onramp_record record;
    while (checker->pos <= end &&
           onramp_next_record(checker->session->input, &checker->pos, &record)) {
        if (record.ending == ONRAMP_ENDING_INNER_CR) {
            pass_over_split_line(checker, &record);
        } else {
            onramp_check_text(checker, &record);
            onramp_check_record(checker, &record);
        }
    }
}

static void set_variant(const struct onramp_checker *checker)
{
    static const char *const emitters[] = {
        [ONRAMP_EMITTER_UNKNOWN] = "text",
        [ONRAMP_EMITTER_LINKER] = "linker output",
        [ONRAMP_EMITTER_HEX_TOOL] = "hex tool output",
    };
    struct session *session = checker->session;
    const char *coverage = "coverage checked against the executable";
    if (!session->options.executable)
        coverage = "no executable to check coverage against";
    else if (checker->total_in_doubt)
        coverage = "coverage not checked against the executable";
    else if (onramp_executable_is_wrapped(session))
        coverage = "coverage checked against the wrapped executable";
    session_set_variant(session, "%s, %s", emitters[checker->emitter], coverage);
}

void onramp_check(struct session *session)
{
    if (onramp_is_unreadable(session->input)) {
        onramp_report_unreadable(session);
        return;
    }
    struct onramp_checker checker = {
        .session = session,
        .emitter = onramp_emitter_of(session->input),
        .last_line = text_of(session->input.data, 0),
    };
    /* Where unusual lines are frequent, the fast path is tried ever more rarely. */
    size_t pause = 0;
    while (checker.pos < session->input.size && !session->failure) {
        size_t start = checker.pos;
        onramp_skim(&checker);
        pause = checker.pos - start >= WORTHWHILE_SKIM ? 0 : min_size(2 * pause + 1, LONGEST_PAUSE);
        check_lines(&checker, min_size(checker.pos + pause, onramp_next_part(&checker.ahead) - 1));
    }
    onramp_check_coverage(&checker);
    set_variant(&checker);
}

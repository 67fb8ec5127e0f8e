/* The fast path: decides how far the kernel may go, and brings the checker up to date after it. */
#include "onramp/skim.h"
#include "onramp/checker.h"

#ifdef HAVE_AVX2_KERNELS

enum {
    /* Few enough increments that no plain #line can be taken past the limit. */
    LONGEST_STRETCH = 1 << 20
};

/* How many bytes of plain lines cannot lead to a finding, whatever they say. */
static size_t safe_size(const struct onramp_checker *checker)
{
    const struct onramp_state *state = &checker->state;
    size_t left = checker->session->input.size - checker->pos;
    if (checker->pos < ONRAMP_SKIM_MARGIN || left < ONRAMP_SKIM_MARGIN || !checker->has_file ||
        state->line == 0 || state->line > ONRAMP_MAX_NUMBER - LONGEST_STRETCH)
        return 0;
    size_t size = min_size(left - ONRAMP_SKIM_MARGIN, LONGEST_STRETCH);
    if (state->address > ONRAMP_MAX_TOTAL)
        return size;
    uint64_t room = (ONRAMP_MAX_TOTAL - state->address) / ONRAMP_SKIM_TOTAL_PER_BYTE;
    return min_size(size, (size_t)room);
}

/* Reads the plain line that a byte is in. It is never the file's first. */
static struct onramp_record record_at(const struct onramp_checker *checker, const uint8_t *byte)
{
    const uint8_t *start = byte;
    while (start[-1] != '\n')
        start--;
    struct onramp_record record;
    size_t pos = (size_t)(start - checker->session->input.data);
    onramp_next_record(checker->session->input, &pos, &record);
    return record;
}

/* Only the last directive of each kind has a lasting effect. */
static void catch_up(struct onramp_checker *checker, const struct onramp_stretch *stretch)
{
    const uint8_t *directives[] = {stretch->symbol, stretch->file, stretch->line};
    for (size_t i = 0; i < COUNT_OF(directives); i++) {
        if (directives[i]) {
            struct onramp_record record = record_at(checker, directives[i]);
            onramp_apply(&checker->state, &record);
        }
    }
    checker->state.line += stretch->increments;
    onramp_advance(&checker->state, stretch->total);
    checker->line_in_doubt = checker->line_in_doubt && !stretch->line;
    checker->session->summary.locations += stretch->counts;
    if (stretch->counts > 0)
        checker->session->summary.has_debug_info = true;
    checker->pos += stretch->size;

    struct onramp_record last = record_at(checker, checker->session->input.data + checker->pos - 1);
    checker->open_directive = last.kind == ONRAMP_KIND_COUNT ? text_of(NULL, 0) : last.content;
}

void onramp_skim(struct onramp_checker *checker)
{
    const struct session *session = checker->session;
    if (!session_allows_fast_paths(session) || !session_allows_avx2(session))
        return;
    struct dbgcheck_text text = text_of(session->input.data + checker->pos, safe_size(checker));
    struct onramp_stretch stretch = onramp_skim_avx2(text, checker->seen_crlf);
    if (stretch.size > 0)
        catch_up(checker, &stretch);
}

#else

/* Without the kernel, the exact path reads every line. */
void onramp_skim(struct onramp_checker *checker)
{
    (void)checker;
}

#endif

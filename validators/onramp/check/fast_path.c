/* The fast path: decides how far the kernel may go, and brings the checker up to date after it. */
#include "onramp/check/checker.h"
#include "onramp/fast/skim.h"

enum {
    /* Short enough to be allowed until the line is close to its limit. */
    LONGEST_STRETCH = 1 << 20
};

/* Whether so many bytes of plain lines can be passed without a finding about the file or line. Each
 * increment takes two bytes. */
static bool location_allows(const struct onramp_checker *checker, size_t size)
{
    uint64_t line = checker->state.line;
    uint64_t highest = line > ONRAMP_SKIM_MAX_LINE ? line : ONRAMP_SKIM_MAX_LINE;
    return checker->has_file && line > 0 && highest + size / 2 <= ONRAMP_MAX_NUMBER;
}

/* How much the counts may add without a finding. Only the first overflow is one. */
static uint64_t room_in_total(const struct onramp_checker *checker)
{
    uint64_t address = checker->state.address;
    return address > ONRAMP_MAX_TOTAL ? UINT64_MAX : ONRAMP_MAX_TOTAL - address;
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

/* It is the last of the next size bytes of lines, comments aside, unless that is a count. */
static void note_open_directive(struct onramp_checker *checker, size_t size)
{
    const uint8_t *start = checker->session->input.data + checker->pos;
    for (const uint8_t *end = start + size; end > start;) {
        struct onramp_record last = record_at(checker, end - 1);
        if (last.kind != ONRAMP_KIND_COMMENT) {
            checker->open_directive =
                last.kind == ONRAMP_KIND_COUNT ? text_of(NULL, 0) : last.content;
            return;
        }
        end = last.raw.data;
    }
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
    note_open_directive(checker, stretch->size);
    checker->pos += stretch->size;
}

/* The checker is at the start of a part, whose plain lines are measured already. */
static void take_part(struct onramp_checker *checker)
{
    const struct onramp_stretch *stretch = &checker->ahead.stretches[checker->ahead.next++];
    if (stretch->size > 0 && location_allows(checker, stretch->size) &&
        stretch->total <= room_in_total(checker))
        catch_up(checker, stretch);
}

/* Goes only so far that plain lines cannot lead to a finding, whatever they say. */
static void skim_towards(struct onramp_checker *checker, size_t end)
{
    size_t size = min_size(end - checker->pos, LONGEST_STRETCH);
    uint64_t room = room_in_total(checker) / ONRAMP_SKIM_TOTAL_PER_BYTE;
    if (room < size)
        size = (size_t)room;
    struct dbgcheck_text text = text_of(checker->session->input.data + checker->pos, size);
    struct onramp_stretch stretch = onramp_kernel_for(checker->session)(text, checker->seen_crlf);
    if (stretch.size > 0)
        catch_up(checker, &stretch);
}

void onramp_skim(struct onramp_checker *checker)
{
    const struct session *session = checker->session;
    struct onramp_ahead *ahead = &checker->ahead;
    if (checker->pos == onramp_next_part(ahead)) {
        take_part(checker);
        return;
    }
    if (!onramp_kernel_for(session) || checker->pos < ONRAMP_SKIM_MARGIN ||
        session->input.size - checker->pos < ONRAMP_SKIM_MARGIN ||
        !location_allows(checker, LONGEST_STRETCH))
        return;
    size_t end = session->input.size - ONRAMP_SKIM_MARGIN;
    if (!ahead->measured)
        onramp_measure_ahead(session, checker->pos, end, checker->seen_crlf, ahead);
    skim_towards(checker, min_size(end, onramp_next_part(ahead)));
}

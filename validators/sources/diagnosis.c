#include "sources/diagnosis.h"

enum {
    FARTHEST_LINES = 2000,
    FARTHEST_COLUMNS = 16,
    MOST_ATTEMPTS = 32,
    /* Verdicts that the search may ask for, so that it takes linear time on any input. */
    VERDICTS_PER_CLAIM = 24,
    VERDICTS_PER_LINE = 16,
};

struct search {
    const struct judge *judge;
    const struct judged_claim *claims;
    size_t count;
    uint64_t verdicts_left;
};

/* A move, and the run of claims that it makes right. */
struct step {
    int64_t lines;
    int64_t columns;
    size_t first;        /* The first faulty claim of the run. */
    size_t faulty_lines; /* How many lines with faults it explains. */
};

/* A fault that a wrong line in the file can cause. */
static bool is_evidence(const struct judged_claim *judged)
{
    return judged->is_faulty && judged->claim.role != CLAIM_OF_SOURCE;
}

static bool move(uint64_t *value, int64_t by)
{
    uint64_t moved = *value + (uint64_t)by;
    if (*value == 0)
        return true;
    bool fits = by < 0 ? moved > 0 && moved < *value : moved >= *value;
    *value = moved;
    return fits;
}

static bool passes(struct search *search, const struct claim *claim)
{
    struct fault fault;
    fault.wants_message = false;
    if (search->verdicts_left == 0)
        return false;
    search->verdicts_left--;
    return !search->judge->finds_fault(search->judge->context, claim, &fault);
}

/* The edit may lie between a claim's two lines, and then moves only the later one. */
static bool passes_moved(struct search *search, struct claim claim, const struct step *step)
{
    if (claim.role == CLAIM_OF_SOURCE)
        return true;
    bool line_is_later = claim.line >= claim.other_line;
    uint64_t *earlier = line_is_later ? &claim.other_line : &claim.line;
    if (!move(line_is_later ? &claim.line : &claim.other_line, step->lines) ||
        !move(&claim.column, step->columns))
        return false;
    if (passes(search, &claim))
        return true;
    return *earlier > 0 && move(earlier, step->lines) && passes(search, &claim);
}

/* Goes back from the faulty claim before end for as long as the move makes claims right. */
static void follow(struct search *search, size_t end, struct step *step)
{
    uint64_t last_line = 0;
    for (size_t i = end; i-- > 0 && passes_moved(search, search->claims[i].claim, step);) {
        const struct judged_claim *judged = &search->claims[i];
        if (!is_evidence(judged))
            continue;
        step->first = i;
        /* Any move that is far enough brings a line back from past the end. */
        if (judged->rule != SOURCE_LINE || judged->claim.column > 0)
            step->faulty_lines += claim_last_line(&judged->claim) != last_line;
        last_line = claim_last_line(&judged->claim);
    }
}

/* Among many moves, a far one may well fit a few faults by chance. */
static bool is_convincing(const struct step *step)
{
    int64_t distance = step->lines < 0 ? -step->lines : step->lines;
    return step->faulty_lines >= (distance <= 2 ? 2U : distance <= 16 ? 4U : 8U);
}

static void try_move(struct search *search, size_t end, struct step step, struct step *best)
{
    follow(search, end, &step);
    if (step.faulty_lines > best->faulty_lines && is_convincing(&step))
        *best = step;
}

/* Of the moves that explain most, the shortest. */
static struct step best_step(struct search *search, size_t end, size_t first_fault)
{
    const struct claim *last = &search->claims[end - 1].claim;
    int64_t farthest =
        (int64_t)min_size(FARTHEST_LINES, max_size(last->source->line_count, FARTHEST_COLUMNS));
    struct step best = {.first = end};
    for (int64_t by = 1; by <= farthest && best.first > first_fault; by++) {
        for (int64_t sign = 1; sign >= -1; sign -= 2) {
            try_move(search, end, (struct step){.lines = sign * by}, &best);
            if (by <= FARTHEST_COLUMNS && last->column > 0)
                try_move(search, end, (struct step){.columns = sign * by}, &best);
        }
    }
    return best;
}

/* Counts the lines of the claims from first to just before end that wanted() takes. */
static size_t count_lines(const struct judged_claim *claims, size_t first, size_t end,
                          bool (*wanted)(const struct judged_claim *judged))
{
    size_t count = 0;
    uint64_t last_line = 0;
    for (size_t i = first; i < end; i++) {
        if (!wanted(&claims[i]))
            continue;
        count += claim_last_line(&claims[i].claim) != last_line;
        last_line = claim_last_line(&claims[i].claim);
    }
    return count;
}

/* From the last fault backwards, as each edit moves all that follows it. */
static bool find_shift(struct diagnosis *diagnosis, const struct judge *judge)
{
    const struct judged_claim *claims = diagnosis->claims;
    size_t end = diagnosis->claim_count;
    size_t faulty_lines = count_lines(claims, 0, end, is_evidence);
    if (faulty_lines < 2)
        return false;
    struct search search = {judge, claims, end,
                            (uint64_t)end * VERDICTS_PER_CLAIM +
                                (uint64_t)diagnosis->source->line_count * VERDICTS_PER_LINE + 256};
    size_t first_fault = 0;
    while (!is_evidence(&claims[first_fault]))
        first_fault++;
    size_t explained = 0;
    for (size_t attempt = 0; attempt < MOST_ATTEMPTS && end > first_fault; attempt++) {
        while (!is_evidence(&claims[end - 1]))
            end--;
        struct step step = best_step(&search, end, first_fault);
        if (step.faulty_lines == 0) {
            uint64_t line = claim_last_line(&claims[end - 1].claim);
            while (end > 0 && claim_last_line(&claims[end - 1].claim) == line)
                end--;
            continue;
        }
        explained += count_lines(claims, step.first, end, is_evidence);
        diagnosis->step_count +=
            step.lines != diagnosis->lines || step.columns != diagnosis->columns;
        diagnosis->lines = step.lines;
        diagnosis->columns = step.columns;
        diagnosis->from_line = claim_last_line(&claims[step.first].claim);
        end = step.first;
    }
    /* Two faults that happen to agree are not yet a pattern, unless they are all there is. */
    return explained * 2 > faulty_lines &&
           (explained > 2 * diagnosis->step_count || faulty_lines == 2);
}

static bool is_unexplained(const struct judged_claim *judged)
{
    return judged->is_faulty && !judged->cause;
}

static bool is_any(const struct judged_claim *judged)
{
    (void)judged;
    return true;
}

/* A good part of the lines are wrong: of all, or of those between the first and the last fault. */
static bool is_stale(const struct diagnosis *diagnosis)
{
    const struct judged_claim *claims = diagnosis->claims;
    size_t first = 0;
    size_t end = diagnosis->claim_count;
    size_t faulty = count_lines(claims, first, end, is_unexplained);
    if (faulty < 3)
        return false;
    if (faulty * 2 >= count_lines(claims, first, end, is_any))
        return true;
    while (!is_unexplained(&claims[first]))
        first++;
    while (!is_unexplained(&claims[end - 1]))
        end--;
    return faulty >= 5 && faulty * 12 >= count_lines(claims, first, end, is_any);
}

void diagnose(struct diagnosis *diagnosis, const struct judge *judge)
{
    /* Known causes may look like a shift, as when one takes 2 off some lines. */
    if (count_lines(diagnosis->claims, 0, diagnosis->claim_count, is_unexplained) == 0)
        return;
    struct diagnosis shifted = *diagnosis;
    shifted.pattern = PATTERN_SHIFT;
    if (find_shift(&shifted, judge))
        *diagnosis = shifted;
    else if (is_stale(diagnosis))
        diagnosis->pattern = PATTERN_STALE;
}

struct phrase diagnosis_cause(const struct diagnosis *diagnosis)
{
    if (diagnosis->pattern != PATTERN_SHIFT)
        return phrase_format("the source has changed since the build, or is another file of that "
                             "name, or the emitter miscounts all through it");
    int64_t by = diagnosis->lines + diagnosis->columns;
    return phrase_format(
        "from line %" PRIu64 " on, or earlier, %s are %" PRId64 " too %s%s: the source was edited "
        "after the build, or the emitter miscounts there",
        diagnosis->from_line, diagnosis->lines ? "lines" : "columns", by < 0 ? -by : by,
        by < 0 ? "high" : "low", diagnosis->step_count > 1 ? ", and later by other amounts" : "");
}

/* Groups the failures by cause, and gives each cause its smallest example. */
#include "cli/probe/probe.h"

static void attribute(struct probe *probe, struct cause *cause, size_t index)
{
    struct probe_case *entry = &probe->cases[index];
    if (entry->cause == SIZE_MAX)
        entry->cause = (size_t)(cause - probe->causes);
    if (cause->case_count > 0 && cause->cases[cause->case_count - 1] == index)
        return;
    cause->cases = array_grow(cause->cases, cause->case_count, sizeof *cause->cases);
    cause->cases[cause->case_count++] = index;
}

static struct cause *new_cause(struct probe *probe, size_t index, const struct fault *fault,
                               uint32_t kinds)
{
    probe->causes = array_grow(probe->causes, probe->cause_count, sizeof *probe->causes);
    struct cause *cause = &probe->causes[probe->cause_count++];
    *cause =
        (struct cause){probe->cases[index].trial.outcome, kinds, kinds, fault, .example = index};
    cause->known_bug = fault->known_bug ? string_copy(fault->known_bug) : NULL;
    return cause;
}

/* kinds is the one kind that is suspected, or 0. */
static bool explains(const struct cause *cause, enum probe_outcome outcome,
                     const struct fault *fault, uint32_t kinds)
{
    const char *known_bug = cause->known_bug;
    if (fault->known_bug)
        return known_bug ? strcmp(known_bug, fault->known_bug) == 0
                         : fault->miscount != CHANGE_NONE && cause->kinds == kinds;
    if (cause->outcome != outcome)
        return false;
    if (kinds == 0)
        return cause->kinds == 0 && !known_bug && cause->fault->rule == fault->rule;
    /* A known bug may put a location on another token by chance, and then no finding names it. */
    return kinds & (known_bug && !fault->rule ? cause->seen_with : cause->kinds);
}

static struct cause *cause_for(const struct probe *probe, enum probe_outcome outcome,
                               const struct fault *fault, uint32_t kinds)
{
    for (size_t i = 0; i < probe->cause_count; i++) {
        if (explains(&probe->causes[i], outcome, fault, kinds))
            return &probe->causes[i];
    }
    return NULL;
}

/* The cause with which the same program failed in the layout that this one is built on, if any. */
static struct cause *cause_of_basis(const struct probe *probe, size_t index)
{
    const struct trial *trial = &probe->cases[index].trial;
    enum change_kind basis = change_kinds[trial->layout.kind].basis;
    for (size_t i = index;
         basis != CHANGE_NONE && i-- > 0 && probe->cases[i].trial.program == trial->program;) {
        const struct probe_case *other = &probe->cases[i];
        if (other->trial.layout.kind == basis && other->trial.outcome == trial->outcome)
            return &probe->causes[other->cause];
    }
    return NULL;
}

static bool has_plain_fault(const struct probe *probe, const struct trial *trial)
{
    return probe->plain[trial->program].product.remark_count > 0;
}

/* The cause of the program's plain fault, if the layout fails only beside such a fault; or NULL. */
static struct cause *cause_of_echo(const struct probe *probe, size_t index)
{
    const struct trial *trial = &probe->cases[index].trial;
    struct cause *plain = NULL;
    bool passes_elsewhere = false;
    for (size_t i = 0; trial->outcome == PROBE_WRONG_LOCATION && i < probe->case_count; i++) {
        const struct trial *other = &probe->cases[i].trial;
        if (other->program == trial->program && layout_is_plain(other->layout) &&
            probe->cases[i].cause != SIZE_MAX)
            plain = &probe->causes[probe->cases[i].cause];
        if (other->layout.kind == trial->layout.kind &&
            other->layout.is_mix == trial->layout.is_mix)
            passes_elsewhere |= other->outcome == PROBE_PASSED && !has_plain_fault(probe, other);
    }
    return passes_elsewhere ? plain : NULL;
}

static void group_layout(struct probe *probe, size_t index)
{
    const struct trial *trial = &probe->cases[index].trial;
    uint32_t kinds = KIND_BIT(trial->layout.kind);
    struct cause *cause = trial->faults->known_bug ? NULL : cause_of_basis(probe, index);
    if (!cause)
        cause = cause_for(probe, trial->outcome, trial->faults, kinds);
    bool is_echo = !cause && (cause = cause_of_echo(probe, index));
    if (!cause)
        cause = new_cause(probe, index, trial->faults, kinds);
    cause->seen_with |= is_echo ? 0 : kinds;
    attribute(probe, cause, index);
}

static void group_plain(struct probe *probe, size_t index)
{
    const struct trial *trial = &probe->cases[index].trial;
    for (const struct fault *fault = trial->faults; fault < trial->faults + trial->fault_count;
         fault++) {
        uint32_t kinds = fault->miscount == CHANGE_NONE ? 0 : KIND_BIT(fault->miscount);
        struct cause *cause = cause_for(probe, trial->outcome, fault, kinds);
        if (!cause)
            cause = new_cause(probe, index, fault, fault->known_bug ? 0 : kinds);
        else if (!cause->known_bug && fault->known_bug)
            cause->known_bug = string_copy(fault->known_bug);
        attribute(probe, cause, index);
    }
}

static uint32_t kinds_of(const struct buffer *changes)
{
    uint32_t kinds = 0;
    for (size_t i = 0; i < change_count(changes); i++)
        kinds |= KIND_BIT(change_at(changes, i)->kind);
    return kinds;
}

/* Drops the changes of the kinds that are known to fail, and gives the first cause among them. */
static struct cause *drop_blamed(const struct probe *probe, enum probe_outcome outcome,
                                 struct buffer *changes)
{
    uint32_t present = kinds_of(changes);
    uint32_t blamed = 0;
    struct cause *first = NULL;
    for (struct cause *cause = probe->causes + probe->cause_count; cause > probe->causes;) {
        blamed |= (--cause)->seen_with;
        if (cause->seen_with & present && (!first || cause->outcome == outcome))
            first = cause;
    }
    size_t kept = 0;
    for (size_t i = 0; i < change_count(changes); i++) {
        if (!(blamed & KIND_BIT(change_at(changes, i)->kind)))
            *change_at(changes, kept++) = *change_at(changes, i);
    }
    buffer_truncate(changes, kept * sizeof(struct change));
    return first;
}

/* A mix shows something new only if it fails without the kinds that fail by themselves. */
static bool group_mix(struct probe *probe, size_t index)
{
    const struct trial *trial = &probe->cases[index].trial;
    struct cause *cause = trial->faults->known_bug
                              ? cause_for(probe, trial->outcome, trial->faults, 0)
                              : cause_of_echo(probe, index);
    struct buffer changes = {0};
    struct trial rest = {trial->program, trial->layout, &changes, .outcome = PROBE_PASSED};
    bool finished = true;
    if (!cause) {
        layout_changes(probe, trial->program, trial->layout, &changes);
        cause = probe->cause_count > 0 ? drop_blamed(probe, trial->outcome, &changes) : NULL;
        finished = !cause || trials_run(probe, (struct trial *[]){&rest}, 1, "mixes");
    }
    if (finished && (!cause || rest.outcome == trial->outcome)) {
        finished = shrink_changes(probe, trial, &changes);
        cause = new_cause(probe, index, trial->faults, kinds_of(&changes));
        finished = finished && cause_set_example(probe, cause, &changes);
    }
    if (finished)
        attribute(probe, cause, index);
    trial_free(&rest);
    buffer_free(&changes);
    return finished;
}

static bool set_example(struct probe *probe, struct cause *cause)
{
    const struct trial *trial = &probe->cases[cause->example].trial;
    struct buffer changes = {0};
    layout_changes(probe, trial->program, trial->layout, &changes);
    bool finished =
        shrink_changes(probe, trial, &changes) && cause_set_example(probe, cause, &changes);
    buffer_free(&changes);
    return finished;
}

/* The surest evidence goes first, so that the rest can join its causes. */
enum pass {
    PASS_KNOWN_BUGS,
    PASS_LAYOUTS,
    PASS_PLAIN,
    PASS_BESIDE_PLAIN,
    PASS_MIXES,
    PASS_COUNT,
};

static enum pass pass_of(const struct probe *probe, const struct trial *trial)
{
    if (trial->layout.kind == CHANGE_NONE)
        return trial->layout.is_mix ? PASS_MIXES : PASS_PLAIN;
    if (trial->faults->known_bug)
        return PASS_KNOWN_BUGS;
    return has_plain_fault(probe, trial) ? PASS_BESIDE_PLAIN : PASS_LAYOUTS;
}

bool probe_find_causes(struct probe *probe)
{
    for (size_t i = 0; i < probe->case_count; i++)
        probe->cases[i].cause = SIZE_MAX;
    for (unsigned pass = 0; pass < PASS_COUNT; pass++) {
        for (size_t i = 0; i < probe->case_count; i++) {
            const struct trial *trial = &probe->cases[i].trial;
            if (!trial_failed(trial) || pass_of(probe, trial) != pass)
                continue;
            if (pass == PASS_PLAIN)
                group_plain(probe, i);
            else if (pass != PASS_MIXES)
                group_layout(probe, i);
            else if (!group_mix(probe, i))
                return false;
        }
        for (size_t i = 0; pass >= PASS_LAYOUTS && i < probe->cause_count; i++) {
            if (!probe->causes[i].detail && !set_example(probe, &probe->causes[i]))
                return false;
        }
    }
    return true;
}

void cause_free(struct cause *cause)
{
    free(cause->known_bug);
    free(cause->cases);
    free(cause->detail);
    free(cause->saved_as);
    free(cause->compile);
    free(cause->reproduce);
}

#include "sdf/deep/sweep.h"

/* Closes the facts that no rule can ask about any more. */
static void close_facts(struct sdf_sweep *sweep)
{
    uint64_t horizon = sweep->stretch.start;
    FOR_EACH_OPEN_FACT (sweep) {
        if (sdf_fact_is(open->fact, SDF_FACT_ROWS, sweep->stretch.start) &&
            open->fact->range.start < horizon)
            horizon = open->fact->range.start;
    }
    size_t kept = 0;
    for (size_t i = 0; i < sweep->window_count; i++) {
        if (sweep->window[i].fact->range.end >= horizon)
            sweep->window[kept++] = sweep->window[i];
    }
    sweep->window_count = kept;
}

static bool open_fact(struct sdf_sweep *sweep, const struct sdf_fact *fact)
{
    struct sdf_open_fact *window =
        memory_grow(sweep->truth->session, sweep->window, sweep->window_count,
                    &sweep->window_capacity, sizeof *window);
    if (!window)
        return false;
    sweep->window = window;
    struct sdf_open_fact *open = &window[sweep->window_count++];
    open->fact = fact;
    memcpy(open->before, sweep->before, sizeof open->before);
    return true;
}

/* The next boundary of the row, or of a fact that is open or next. */
static uint64_t find_end(const struct sdf_sweep *sweep, const struct sdf_fact *next)
{
    uint64_t end = sdf_is_past_last_row(sweep) ? UINT64_MAX : sdf_range_of(sweep->row.last, 1).end;
    if (next && next->range.start < end)
        end = next->range.start;
    FOR_EACH_OPEN_FACT (sweep) {
        if (open->fact->range.end > sweep->stretch.start && open->fact->range.end < end)
            end = open->fact->range.end;
    }
    return end;
}

void sdf_sweep(const struct sdf_model *model, struct sdf_truth *truth, struct sdf_faults *faults)
{
    struct session *session = truth->session;
    struct sdf_sweep sweep = {.model = model, .truth = truth, .faults = faults};
    struct sdf_rows rows = sdf_rows_start(&model->program);
    memcpy(sweep.before, rows.machine.registers, sizeof sweep.before);
    sdf_next_row(&rows, &sweep.row);
    size_t next = 0;
    bool is_counted = false;
    while (!session->failure && sdf_truth_spend(truth, sweep.window_count)) {
        uint64_t at = sweep.stretch.start;
        if (sdf_is_past_last_row(&sweep) && sdf_next_row(&rows, &sweep.row))
            is_counted = false;
        close_facts(&sweep);
        for (; next < truth->fact_count && truth->facts[next].range.start == at; next++) {
            if (!open_fact(&sweep, &truth->facts[next]))
                return;
        }
        sweep.stretch.end = find_end(&sweep, next < truth->fact_count ? &truth->facts[next] : NULL);

        sdf_judge_place(&sweep);
        sdf_judge_names(&sweep);
        if (!is_counted && sdf_row_is_located(&sweep.row) &&
            sdf_fact_at(&sweep, SDF_FACT_DWARF, at)) {
            session->summary.compared_with_dwarf++;
            is_counted = true;
        }
        if (at == UINT64_MAX)
            return;
        memcpy(sweep.before, sweep.row.registers, sizeof sweep.before);
        sweep.stretch.start = sweep.stretch.end;
    }
}

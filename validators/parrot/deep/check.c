/* Goes through the runs once for the rules that need no sources, and to learn which lines have
 * rows. Then it states each row as a claim about its source. */
#include "parrot/deep/judge.h"
#include "parrot/deep/order.h"
#include "parrot/parrot.h"

struct checker {
    struct session *session;
    struct sources sources;
    struct comparison *comparison;
    struct parrot_segment *segments; /* The debug segments, in the order of the file. */
    size_t segment_count;
    size_t segment_capacity;
    bool is_partial; /* Some instructions have no row, so a statement may lack one. */
    bool is_foreign; /* Another emitter wrote it, so Parrot's bugs explain nothing. */

    const struct parrot_unit *unit; /* The one in hand, with its subroutines and opcodes. */
    struct parrot_subs subs;
    struct parrot_op_map ops;
};

/* NULL if the run has no rows or no file. */
static struct source *source_of(struct checker *checker, const struct parrot_run *run)
{
    struct session *session = checker->session;
    if (!session_has_sources(session) || run->first == run->end || run->file.size == 0)
        return NULL;
    struct source *source =
        sources_find(&checker->sources, text_of(NULL, 0), run->file, &pir_language);
    if (!source || source->notes)
        return source;
    struct parrot_source *notes = memory_new(session, 1, sizeof *notes);
    if (!notes)
        return NULL;
    notes->first_row_at = parrot_row_span(checker->unit, run->first).offset;
    notes->mapping = run->mapping.index;
    notes->name_at = run->mapping.operand.at;
    notes->name_is_inline = run->mapping.inline_name.data != NULL;
    if (!source->problem) {
        notes->lines = parrot_outline(session, source);
        notes->uses = memory_new(session, (size_t)source->line_count + 2, sizeof *notes->uses);
    }
    source->notes = notes;
    return session->failure ? NULL : source;
}

/* There the source tells why a line drops. Without counting, only the file can. */
static bool claims_drops(const struct parrot_unit *unit, const struct source *source)
{
    return source && !source->problem && unit->starts.bits;
}

static void note_rows(const struct parrot_unit *unit, const struct parrot_run *run,
                      const struct source *source)
{
    const struct parrot_source *notes = source->notes;
    for (size_t i = run->first; i < run->end; i++) {
        uint64_t line = (uint64_t)parrot_line_at(unit, i);
        if (source_has_line(source, line) && notes->uses[line].row_at == 0)
            notes->uses[line].row_at = parrot_row_span(unit, i).offset;
    }
}

static void keep_segment(struct checker *checker)
{
    struct parrot_segment *segments =
        memory_grow(checker->session, checker->segments, checker->segment_count,
                    &checker->segment_capacity, sizeof *segments);
    if (!segments)
        return;
    checker->segments = segments;
    segments[checker->segment_count++] = checker->unit->debug;
}

static void survey_unit(struct checker *checker)
{
    struct session *session = checker->session;
    const struct parrot_unit *unit = checker->unit;
    struct parrot_runs runs = parrot_runs_begin(session, unit);
    if (!parrot_check_merge(session, unit, &checker->subs)) {
        session->summary.compared_with_code += runs.row_count;
        checker->is_partial = true;
        return;
    }
    struct parrot_drops drops = {0};
    size_t named_rows = 0;
    for (struct parrot_run run; parrot_next_run(session, &runs, &run);) {
        const struct source *source = source_of(checker, &run);
        if (source && !source->problem)
            note_rows(unit, &run, source);
        if (!claims_drops(unit, source))
            parrot_add_drops(session, (struct parrot_order){unit, &checker->subs, &run, 0}, &drops);
        named_rows += source ? run.end - run.first : 0;
        session->summary.compared_with_code += run.end - run.first;
    }
    parrot_report_drops(session, unit, &drops);
    checker->is_partial |= !unit->starts.bits || named_rows < unit->starts.count;
    checker->is_foreign |= !parrot_is_upstreams(unit);
    if (named_rows > 0)
        keep_segment(checker);
}

static uint32_t kind_of_row(const struct checker *checker, const struct parrot_row *row)
{
    if (!checker->unit->starts.bits)
        return PARROT_CLAIM_ROW;
    struct parrot_reader in = checker->unit->code.data;
    cursor_array(&in.cur, row->word, in.width);
    uint64_t opcode = (uint64_t)parrot_word(&in).value;
    uint32_t kind = 0;
    while (kind < PARROT_CALL_OP_COUNT && checker->ops.calls[kind] != opcode + 1)
        kind++;
    return kind;
}

static void claim_run(struct checker *checker, const struct parrot_run *run, struct source *source)
{
    const struct parrot_unit *unit = checker->unit;
    struct parrot_order order = {unit, &checker->subs, run, 0};
    struct parrot_tracer tracer = {.unit = unit, .run = run, .source = source};
    bool traces = !source->problem && parrot_is_upstreams(unit);
    enum parrot_bug before = PARROT_NO_BUG;
    for (struct parrot_row row = parrot_first_row(unit, run); row.index < run->end;
         parrot_next_row(unit, &row)) {
        enum parrot_bug bug = traces ? parrot_trace_row(&tracer, &row) : PARROT_NO_BUG;
        struct claim claim = {
            .source = source,
            .line = row.line > 0 ? (uint64_t)row.line : 0,
            .kind = kind_of_row(checker, &row),
            .unit = bug,
            .index = parrot_row_span(unit, row.index).offset,
        };
        comparison_add(checker->comparison, &claim);
        claim.value = claims_drops(unit, source) ? (uint64_t)parrot_line_drop(&order, &row) : 0;
        if (claim.value > 0) {
            claim.role = CLAIM_OF_SOURCE; /* So that one wrong row does not look like a shift. */
            claim.kind = row.line > 0 ? PARROT_CLAIM_DROP : PARROT_CLAIM_DROP_TO_ZERO;
            claim.line = row.line > 0 ? claim.line : claim.value;
            if (!bug && parrot_bug_may_raise_line(before))
                claim.unit = before;
            comparison_add(checker->comparison, &claim);
        }
        before = bug;
    }
}

static void claim_unit(struct checker *checker)
{
    struct session *session = checker->session;
    const struct parrot_unit *unit = checker->unit;
    uint64_t mark = report_trial_begin(session);
    bool is_trusted = parrot_check_merge(session, unit, &checker->subs);
    checker->ops = (struct parrot_op_map){0};
    if (unit->starts.bits)
        parrot_read_op_map(session, unit->header, &unit->code, &checker->ops);
    report_trial_end(session, mark);
    struct parrot_runs runs = parrot_runs_begin(session, unit);
    for (struct parrot_run run; is_trusted && parrot_next_run(session, &runs, &run);) {
        struct source *source = source_of(checker, &run);
        if (source)
            claim_run(checker, &run, source);
    }
    memory_free(session, checker->ops.words);
}

static void visit_units(struct checker *checker, void (*visit)(struct checker *checker))
{
    struct session *session = checker->session;
    const struct parrot_file *file = session->model;
    struct parrot_units units;
    uint64_t mark = report_trial_begin(session);
    parrot_units_open(session, file, &units);
    while ((checker->unit = parrot_units_next(session, &units))) {
        report_trial_end(session, mark);
        /* In a table that is shared, a Sub does not say whose it is. */
        bool has_subs =
            checker->unit->starts.bits && (checker->unit->constants == &units.own ||
                                           file->directory.sound[PARROT_KIND_DEBUG] == 1);
        checker->subs =
            has_subs ? parrot_read_subs(session, checker->unit) : (struct parrot_subs){0};
        visit(checker);
        memory_free(session, checker->subs.list);
        mark = report_trial_begin(session);
    }
    report_trial_end(session, mark);
    parrot_units_close(session, &units);
}

/* Each is blamed on the row of the nearest line before it that has one. */
static void claim_statements(struct comparison *comparison, struct source *source, bool names_bugs)
{
    const struct parrot_source *notes = source->notes;
    if (source->problem)
        return;
    struct claim claim = {.source = source,
                          .role = CLAIM_OF_SOURCE,
                          .kind = PARROT_CLAIM_UNCOVERED,
                          .index = notes->first_row_at};
    for (uint32_t line = 1; line <= source->line_count; line++) {
        if (notes->uses[line].row_at > 0) {
            claim.index = notes->uses[line].row_at;
        } else if (notes->lines[line].needs_code && !parrot_line_has_rows(notes, line)) {
            claim.line = line;
            claim.unit = names_bugs ? notes->uses[line].loses : PARROT_NO_BUG;
            comparison_add(comparison, &claim);
        }
    }
}

static void state_claims(void *context, struct comparison *comparison)
{
    struct checker *checker = context;
    checker->comparison = comparison;
    visit_units(checker, claim_unit);
    for (size_t i = 0; !checker->is_partial && i < checker->sources.count; i++)
        claim_statements(comparison, checker->sources.list[i], !checker->is_foreign);
}

static struct blame blame(void *context, const struct claim *claim, size_t rule)
{
    const struct checker *checker = context;
    size_t low = 0;
    for (size_t high = checker->segment_count; high - low > 1;) {
        size_t middle = low + (high - low) / 2;
        *(checker->segments[middle].data.cur.pos <= claim->index ? &low : &high) = middle;
    }
    const struct parrot_segment *debug = &checker->segments[low];
    const struct parrot_source *notes = claim->source->notes;
    if (rule == SOURCE_MISSING)
        return (struct blame){notes->name_at,
                              parrot_where(debug, "mappings[%zu].%s", notes->mapping,
                                           notes->name_is_inline ? "name" : "name_index")};
    size_t at = (size_t)claim->index;
    size_t width = debug->data.width;
    return (struct blame){span_at(at, width),
                          parrot_where(debug, "lines[%zu]", (at - debug->data.cur.pos) / width)};
}

void parrot_check_deep(struct session *session)
{
    struct checker checker = {.session = session, .sources.session = session};
    visit_units(&checker, survey_unit);
    if (session->failure || checker.sources.count == 0)
        return;
    for (size_t i = 0; i < checker.sources.count; i++) {
        if (!checker.sources.list[i]->problem)
            parrot_predict_bugs(checker.sources.list[i]);
    }
    sources_compare(&checker.sources, &(struct judge){&checker, state_claims, parrot_finds_fault,
                                                      blame, parrot_known_cause});
}

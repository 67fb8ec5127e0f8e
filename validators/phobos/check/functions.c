/* Runs the checks on each function, and judges what only the whole chunk can tell. */
#include "phobos/check/checker.h"
#include "phobos/fast/runs.h"
#include "phobos/phobos.h"
#include "phobos/read/walk.h"

/* What a function without a record deserves depends on whether another has one. Those that come
 * before the first record are therefore left for a second walk, which ends at that record. */
struct progress {
    struct phobos_checker checker;
    struct phobos_finder finder;
    bool has_records;
    bool has_put_off;
    bool has_collisions;
    bool has_line_table;
};

static const uint8_t *entries_of(const struct phobos_chunk *chunk, struct phobos_list list)
{
    return list.count > 0 ? chunk->input.data + phobos_first_entry(list) : NULL;
}

/* Code that is cleared does not refer to a last constant that looks like a record, either. */
static struct phobos_cleared skim(const struct phobos_checker *checker, struct phobos_list columns,
                                  bool has_candidate)
{
    const struct phobos_head *head = &checker->function->head;
    struct phobos_list lines = checker->function->tail.lines;
    uint32_t count = head->code.count;
    if (!checker->skim || (lines.count != count && lines.count != 0) ||
        (columns.count != count && columns.count != 0))
        return (struct phobos_cleared){false, false};
    return checker->skim(&(struct phobos_arrays){
        .code = entries_of(checker->chunk, head->code),
        .lines = entries_of(checker->chunk, lines),
        .columns = entries_of(checker->chunk, columns),
        .count = count,
        .constants = head->constants.count - has_candidate,
        .children = head->children.count,
    });
}

static void check_without_record(struct progress *progress, bool has_candidate)
{
    phobos_check_misplaced(&progress->checker);
    if (progress->has_records) {
        phobos_report_missing(&progress->checker, true);
    } else {
        progress->has_put_off = true;
        progress->has_collisions = progress->has_collisions || has_candidate;
    }
}

static bool check_function(void *context, const struct phobos_function *function)
{
    struct progress *progress = context;
    struct phobos_checker *checker = &progress->checker;
    const struct phobos_head *head = &function->head;
    checker->function = function;
    checker->session->summary.locations += head->code.count;
    progress->has_line_table |= function->tail.lines.count > 0;
    phobos_check_lua(checker);

    struct phobos_record record;
    record.columns = (struct phobos_list){0};
    bool has_candidate = phobos_looks_like_record(head->last_string.text);
    if (has_candidate)
        phobos_read_record(checker->chunk, head, &record);
    struct phobos_cleared cleared = skim(checker, record.columns, has_candidate);
    /* Where reading stops, an earlier count may be at fault, and with it the code and constants. */
    bool is_whole = function->progress == PHOBOS_READ_ALL;
    if (!cleared.code && is_whole)
        phobos_check_code(checker);
    if (!cleared.positions)
        phobos_check_lines(checker);
    if (has_candidate && (cleared.code || phobos_has_record(checker->chunk, head))) {
        progress->has_records = true;
        phobos_check_record(checker, &record);
        if (!cleared.positions)
            phobos_check_columns(checker, record.columns);
    } else if (is_whole) {
        check_without_record(progress, has_candidate);
    }
    return !checker->session->failure;
}

static const struct phobos_clean_run *pass_clean(void *context, struct phobos_siblings siblings)
{
    struct progress *progress = context;
    const struct phobos_clean_run *run = phobos_find_run(&progress->finder, siblings);
    if (!run || (run->records < run->functions && (run->records > 0 || progress->has_records)))
        return NULL;
    progress->checker.session->summary.locations += run->instructions;
    progress->has_line_table |= run->has_line_table;
    if (run->records > 0)
        progress->has_records = true;
    else
        progress->has_put_off = true;
    return run;
}

static bool report_put_off(void *context, const struct phobos_function *function)
{
    struct progress *progress = context;
    if (phobos_has_record(progress->checker.chunk, &function->head))
        return false;
    progress->checker.function = function;
    if (function->progress == PHOBOS_READ_ALL)
        phobos_report_missing(&progress->checker, progress->has_records);
    return true;
}

static void check_end(struct session *session, const struct phobos_chunk *chunk, size_t end)
{
    struct dbgcheck_text rest = text_of(chunk->input.data + end, chunk->input.size - end);
    if (rest.size > 0)
        REPORT_DETAILED(
            session, PHOBOS_CHUNK_TRAILING, span_at(end, rest.size), "trailing",
            DETAIL(.extent = rest.size,
                   .cause = TEXT_STARTS_WITH(rest, PHOBOS_MAGIC)
                                ? "a second chunk starts here, which Lua ignores"
                                : NULL),
            "the top-level function is followed by %zu more byte%s, expected the end of the file",
            rest.size, rest.size == 1 ? "" : "s");
}

void phobos_check_functions(struct session *session, struct phobos_model *model)
{
    const struct phobos_chunk *chunk = &model->chunk;
    uint64_t groups[PHOBOS_MISTAKE_COUNT] = {0};
    struct progress progress = {
        .checker = {.session = session,
                    .chunk = chunk,
                    .groups = groups,
                    .skim = VECTOR_CHOOSE(session, phobos_skim_arrays, NULL)},
        .finder = {.session = session, .chunk = chunk},
    };
    /* All that is read after such a count is nonsense, and not worth a finding. */
    bool is_astray = phobos_counts_code_in_bytes(session, chunk);
    struct phobos_extent extent =
        is_astray ? phobos_walk(session, chunk, NULL, NULL)
                  : phobos_walk_passing(session, chunk, check_function, pass_clean, &progress);
    memory_free(session, progress.finder.ahead);
    memory_free(session, progress.checker.bits);
    if (session->failure)
        return;
    model->function_count = extent.functions;
    model->has_line_table = progress.has_line_table;
    session->summary.has_debug_info = progress.has_records;
    bool is_whole = extent.end > 0;
    if (is_whole)
        check_end(session, chunk, extent.end);
    else
        phobos_report_stop(&progress.checker, PHOBOS_CHUNK_TRUNCATED, extent.stopped_in,
                           &extent.stop, chunk->input.size,
                           is_astray ? PHOBOS_CODE_IN_BYTES
                                     : phobos_blame_stop(session, chunk, &extent));
    if (progress.has_records ? progress.has_put_off : is_whole && progress.has_collisions)
        phobos_walk(session, chunk, report_put_off, &progress);
    if (is_whole && !progress.has_records)
        REPORT(session, PHOBOS_SYMBOLS_NONE, span_at(chunk->header, PHOBOS_HEADER_SIZE),
               "functions",
               "no function has Phobos debug symbols, so there are no columns: this is plain Lua "
               "bytecode");
}

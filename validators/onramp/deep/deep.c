/* The deeper check: first against the code, then each row as a claim about its source. */
#include "onramp/deep/c_outline.h"
#include "onramp/deep/instructions.h"
#include "onramp/deep/judge.h"
#include "onramp/deep/listing.h"

struct inquiry {
    struct onramp_program program;
    struct sources sources;
};

static struct onramp_notes *take_notes(const struct onramp_program *program,
                                       const struct source *source, struct dbgcheck_text name)
{
    struct session *session = program->session;
    const struct language *language = source->language;
    struct onramp_notes *notes = memory_new(session, 1, sizeof *notes);
    if (!notes)
        return NULL;
    notes->named_at = span_at((size_t)(name.data - session->input.data), name.size);
    if (source->problem || source->renumbers)
        return notes;
    if (language == &c_language)
        notes->c = onramp_outline_c(program, source);
    else if (language == &onramp_assembly_language || language == &onramp_object_language ||
             language == &onramp_hex_language)
        notes->listing = onramp_list_source(session, source);
    return notes;
}

/* NULL for a name such as <builtin>, or if the session has failed. */
static struct source *source_named(struct inquiry *inquiry, struct dbgcheck_text name)
{
    if (name.size == 0 || (name.data[0] == '<' && name.data[name.size - 1] == '>'))
        return NULL;
    struct source *source = sources_find(&inquiry->sources, text_of(NULL, 0), name, NULL);
    if (source && !source->notes)
        source->notes = take_notes(&inquiry->program, source, name);
    return inquiry->program.session->failure ? NULL : source;
}

/* The linker aligns each symbol, and writes no #symbol for one that is named like the last. */
static bool may_be_padded(const struct onramp_rows *rows)
{
    return rows->row.end % ONRAMP_WORD_BYTES == 0 &&
           (rows->next.starts_symbol || rows->row.starts_file) &&
           language_of(rows->row.file) != &onramp_hex_language;
}

/* Padding has the old symbol and the next one's location, so no rule can hold for it. */
static bool is_padding(const struct onramp_program *program, const struct onramp_rows *rows)
{
    const struct onramp_row *row = &rows->row;
    if (row->end - row->first >= ONRAMP_WORD_BYTES || !may_be_padded(rows))
        return false;
    uint64_t end = program->fits_code ? onramp_code_end(program, row) : 0;
    for (uint64_t at = row->first; at < end; at++) {
        if (program->code.data[at] != 0)
            return false;
    }
    return true;
}

/* The compiler makes calls of its own, as for long arithmetic, to names that start with '_'. */
static uint32_t traits_of_code(const struct onramp_program *program, const struct onramp_row *row)
{
    uint32_t traits = 0;
    uint64_t end = program->fits_code ? onramp_code_end(program, row) : 0;
    for (uint64_t at = onramp_first_word(row), target; at < end; at += ONRAMP_WORD_BYTES) {
        if (onramp_is_return(program, at))
            traits |= ONRAMP_RETURNS;
        const struct onramp_symbol *callee =
            onramp_is_call(program, at, &target) ? onramp_symbol_at(program, target) : NULL;
        if (callee && callee->name.size > 0 && callee->name.data[0] != '_')
            traits |= ONRAMP_CALLS;
    }
    return traits;
}

/* Adds what the rules of the row's language ask about. */
static void describe_row(const struct onramp_program *program, const struct onramp_rows *rows,
                         uint64_t line_before, struct claim *claim)
{
    const struct onramp_notes *notes = claim->source->notes;
    if (notes->c)
        claim->kind |= traits_of_code(program, &rows->row);
    if (!notes->listing)
        return;
    if (!rows->row.starts_symbol || claim->source->language == &onramp_hex_language)
        claim->other_line = line_before;
    if (rows->next.starts_symbol || (program->fits_code && rows->row.end == program->code.size))
        claim->kind |= ONRAMP_ENDS_SYMBOL;
    if (may_be_padded(rows))
        claim->kind |= ONRAMP_MAY_BE_PADDED;
}

/* The line that the next row must follow. A wrong one is not held against it. */
static uint64_t line_to_follow(const struct onramp_program *program, const struct claim *claim)
{
    const struct onramp_notes *notes = claim->source->notes;
    struct fault fault;
    fault.wants_message = false;
    return notes->listing && !onramp_finds_fault(program, claim, &fault) ? claim->line : 0;
}

static void state_claims(void *context, struct comparison *comparison)
{
    struct inquiry *inquiry = context;
    const struct onramp_program *program = &inquiry->program;
    struct onramp_rows rows = {.input = program->session->input};
    const struct onramp_row *row = &rows.row;
    struct onramp_symbol *symbol = NULL;
    struct source *source = NULL;
    uint64_t line_before = 0;
    while (!program->session->failure && onramp_next_row(&rows)) {
        symbol = onramp_symbol_of(program, symbol, row);
        bool has_place = row->line != 0 && !is_padding(program, &rows);
        if (row->starts_file)
            source = NULL;
        if (row->starts_file || !has_place)
            line_before = 0;
        if (has_place && !source)
            source = source_named(inquiry, row->file);
        if (!has_place || !source)
            continue;
        struct claim claim = {.source = source,
                              .line = row->line,
                              .kind = row->starts_symbol ? ONRAMP_STARTS_SYMBOL : 0,
                              .unit = (uint64_t)(symbol - program->symbols),
                              .index = row->line_at,
                              .value = onramp_pack_range(row)};
        describe_row(program, &rows, line_before, &claim);
        comparison_add(comparison, &claim);
        line_before = line_to_follow(program, &claim);
    }
}

static bool finds_fault(void *context, const struct claim *claim, struct fault *fault)
{
    return onramp_finds_fault(&((struct inquiry *)context)->program, claim, fault);
}

static struct blame blame(void *context, const struct claim *claim, size_t rule)
{
    const struct onramp_notes *notes = claim->source->notes;
    if (rule == SOURCE_MISSING)
        return (struct blame){notes->named_at, {"line.file"}};
    struct dbgcheck_text input = ((struct inquiry *)context)->program.session->input;
    struct onramp_record record;
    size_t pos = (size_t)claim->index;
    onramp_next_record(input, &pos, &record);
    return (struct blame){span_at((size_t)(record.content.data - input.data), record.content.size),
                          {"line.number"}};
}

static const char *known_cause(void *context, const struct diagnosis *diagnosis)
{
    return onramp_known_cause(&((struct inquiry *)context)->program, diagnosis);
}

void onramp_check_deep(struct session *session)
{
    struct inquiry inquiry = {.sources = {.session = session}};
    onramp_read_program(session, &inquiry.program);
    if (!session->failure)
        onramp_check_instructions(&inquiry.program);
    if (!session->failure && session_has_sources(session))
        sources_compare(&inquiry.sources, &(struct judge){.context = &inquiry,
                                                          .state_claims = state_claims,
                                                          .finds_fault = finds_fault,
                                                          .blame = blame,
                                                          .known_cause = known_cause});
}

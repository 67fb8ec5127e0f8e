/* One wrong count moves every row after it, so faults are summed up until a function is again
 * where its #symbol says. */
#include "onramp/deep/instructions.h"
#include "languages/lexer.h"

/* The first fault of a rule in a stretch, and how many there are. */
struct tally {
    uint64_t count;
    struct onramp_row row;
    uint64_t address;
    const char *what;
};

struct inspection {
    struct onramp_program *program;
    uint8_t *called; /* A flag for each word of the code. */
    struct tally symbols;
    struct tally instructions;
};

static void add_fault(struct tally *tally, const struct onramp_row *row, uint64_t address,
                      const char *what)
{
    if (tally->count++ == 0)
        *tally = (struct tally){1, *row, address, what};
}

static const char *cause_of(const struct inspection *inspection)
{
    if (!inspection->program->fits_code)
        return "the total is wrong too: a count is, or the executable is from another build";
    return inspection->instructions.count == 0 &&
                   inspection->symbols.row.first == inspection->symbols.address
               ? "a #symbol is missing"
               : "this count or an earlier one is wrong, or the executable is from another build";
}

static struct phrase others(const struct tally *tally)
{
    return tally->count > 1 ? phrase_format(" (%" PRIu64 " like it)", tally->count)
                            : (struct phrase){""};
}

static void end_stretch(struct inspection *inspection)
{
    struct session *session = inspection->program->session;
    const struct tally *symbols = &inspection->symbols;
    const struct tally *cuts = &inspection->instructions;
    uint64_t group = symbols->count && cuts->count ? report_new_group(session) : 0;
    if (symbols->count)
        REPORT_DETAILED(
            session, ONRAMP_EXE_SYMBOL, symbols->row.count_at, "symbol",
            DETAIL(.cause = cause_of(inspection), .extent = symbols->count, .group = group),
            "%s is at offset %" PRIu64 ", inside %s; expected a #symbol there%s", symbols->what,
            symbols->address, QUOTE(symbols->row.symbol), others(symbols).text);
    if (cuts->count)
        REPORT_DETAILED(
            session, ONRAMP_EXE_INSTRUCTION, cuts->row.count_at, "count",
            DETAIL(.cause = cause_of(inspection), .extent = cuts->count, .group = group),
            "a row of %s ends at offset %" PRIu64 ", inside the %s that starts at %" PRIu64 "%s",
            QUOTE(cuts->row.symbol), cuts->row.end, cuts->what, cuts->address, others(cuts).text);
    inspection->symbols.count = inspection->instructions.count = 0;
}

static bool is_c(const struct onramp_row *row)
{
    return language_of(row->file) == &c_language;
}

static void find_callees(struct inspection *inspection)
{
    const struct onramp_program *program = inspection->program;
    struct onramp_rows rows = {.input = program->session->input};
    for (bool in_c = false; onramp_next_row(&rows);) {
        in_c = rows.row.starts_file ? is_c(&rows.row) : in_c;
        uint64_t end = in_c ? onramp_code_end(program, &rows.row) : 0;
        for (uint64_t at = onramp_first_word(&rows.row), target; at < end;
             at += ONRAMP_WORD_BYTES) {
            if (onramp_is_call(program, at, &target) && target < program->code.size &&
                target % ONRAMP_WORD_BYTES == 0)
                inspection->called[target / ONRAMP_WORD_BYTES] = true;
        }
    }
}

/* C may call into any row, so the others are looked at too. */
static void check_starts(struct inspection *inspection, const struct onramp_row *row, bool in_c,
                         const struct onramp_symbol *symbol)
{
    const struct onramp_program *program = inspection->program;
    uint64_t end = program->has_symbols ? onramp_code_end(program, row) : 0;
    for (uint64_t at = onramp_first_word(row); at < end; at += ONRAMP_WORD_BYTES) {
        if (at == symbol->first)
            continue;
        if (in_c && onramp_is_prologue(program, at))
            add_fault(&inspection->symbols, row, at, "a function's prologue");
        else if (inspection->called[at / ONRAMP_WORD_BYTES])
            add_fault(&inspection->symbols, row, at, "the target of a call");
    }
}

static void check_end(struct inspection *inspection, const struct onramp_row *row, bool in_function)
{
    const struct onramp_program *program = inspection->program;
    uint64_t last = (row->end - 1) / ONRAMP_WORD_BYTES * ONRAMP_WORD_BYTES;
    for (uint64_t back = 0; back < ONRAMP_CALL_BYTES && back <= last; back += ONRAMP_WORD_BYTES) {
        uint64_t at = last - back;
        uint64_t target;
        bool cuts_call = row->end < at + ONRAMP_CALL_BYTES && onramp_is_call(program, at, &target);
        if (cuts_call ||
            (row->end < at + ONRAMP_PROLOGUE_BYTES && onramp_is_prologue(program, at))) {
            add_fault(&inspection->instructions, row, at, cuts_call ? "call" : "prologue");
            return;
        }
    }
    if (in_function && row->end % ONRAMP_WORD_BYTES != 0)
        add_fault(&inspection->instructions, row, last, "instruction");
}

void onramp_check_instructions(struct onramp_program *program)
{
    struct session *session = program->session;
    if (program->code.size == 0 || !program->has_c_rows)
        return;
    struct inspection inspection = {
        .program = program,
        .called = memory_new(session, program->code.size / ONRAMP_WORD_BYTES + 1, 1)};
    if (!inspection.called)
        return;
    find_callees(&inspection);
    struct onramp_rows rows = {.input = session->input};
    const struct onramp_row *row = &rows.row;
    struct onramp_symbol *symbol = NULL;
    for (bool in_c = false, in_function = false; onramp_next_row(&rows);) {
        symbol = onramp_symbol_of(program, symbol, row);
        in_c = row->starts_file ? is_c(row) : in_c;
        if (row->starts_symbol || row->starts_file) {
            in_function =
                row->first % ONRAMP_WORD_BYTES == 0 && onramp_is_prologue(program, row->first);
            if (in_function && program->fits_code)
                end_stretch(&inspection);
        }
        check_starts(&inspection, row, in_c, symbol);
        if (in_c && row->first < program->code.size) {
            check_end(&inspection, row, in_function);
            session->summary.compared_with_code++;
        }
        symbol->is_misplaced |= inspection.symbols.count || inspection.instructions.count;
    }
    end_stretch(&inspection);
    memory_free(session, inspection.called);
}

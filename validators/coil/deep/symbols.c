/* The container's symbols against the function table. */
#include "coil/deep/deep.h"
#include "coil/deep/names.h"
#include "coil/read/container.h"

/* Where a section lies in the code, which is the executable sections laid end to end. */
struct placement {
    uint64_t base;
    uint64_t address;
    bool is_code;
};

struct code_symbol {
    struct coil_symbol entry;
    uint32_t index;
    uint64_t offset;
    uint64_t base;     /* Of its section. */
    uint32_t namesake; /* A function of its name, or NONE. */
};

/* Symbols in a row whose functions are all off by the same amount. */
struct shift {
    struct code_symbol first;
    int64_t amount;
    uint64_t count;
};

struct symbols {
    const struct coil *coil;
    struct placement *sections;
    uint32_t section_count;
    uint64_t only_code; /* Stands in for those two in a separate file. */
    struct coil_names names;
    /* By the rank of the first function that starts at an offset: a symbol vouches for a name. */
    bool *vouched;
    struct shift shift;
};

static void place_sections(struct symbols *symbols)
{
    const struct coil *coil = symbols->coil;
    uint32_t count = coil->container.parts[COIL_SECTIONS].count;
    symbols->sections = memory_new(coil->session, count, sizeof *symbols->sections);
    struct cursor cur = coil_part_entries(coil, COIL_SECTIONS);
    for (uint64_t base = 0; symbols->sections && symbols->section_count < count;) {
        struct coil_section_entry entry = coil_next_section(&cur, coil->container.flat);
        bool is_code = entry.attributes & COIL_SECTION_EXECUTABLE;
        symbols->sections[symbols->section_count++] =
            (struct placement){base, entry.address, is_code};
        base += is_code ? entry.size.value : 0;
    }
}

/* A separate file has no section table. Its code is known only if one section holds all the
 * function symbols. */
static uint64_t only_code_section(const struct coil *coil)
{
    uint64_t code = COIL_NO_SECTION;
    struct cursor cur = coil_part_entries(coil, COIL_SYMBOLS);
    for (uint32_t i = 0; i < coil->container.parts[COIL_SYMBOLS].count; i++) {
        struct coil_symbol symbol = coil_next_symbol(&cur);
        uint64_t section = symbol.section.value;
        if (!(symbol.attributes & COIL_SYMBOL_IS_FUNCTION) || section == COIL_NO_SECTION)
            continue;
        if (code != COIL_NO_SECTION && code != section)
            return COIL_NO_SECTION;
        code = section;
    }
    return code;
}

static struct placement placement_of(const struct symbols *symbols, uint64_t section)
{
    if (section == COIL_NO_SECTION)
        return (struct placement){0};
    if (symbols->coil->container.separate)
        return (struct placement){.is_code = section == symbols->only_code};
    return section < symbols->section_count ? symbols->sections[section] : (struct placement){0};
}

/* The rank of the outermost function that starts there, or NONE. */
static uint32_t rank_at(const struct coil *coil, uint64_t offset)
{
    uint32_t rank = coil_functions_below(coil, offset);
    return rank < coil->functions.count && coil_range_by_rank(coil, rank).start == offset
               ? rank
               : COIL_NONE;
}

/* Gives false for a symbol that is not in the code. In a section that has an address, a value may
 * count from either; the one that leads to a function is taken. */
static bool place_symbol(const struct symbols *symbols, struct code_symbol *symbol)
{
    struct placement section = placement_of(symbols, symbol->entry.section.value);
    if (!section.is_code)
        return false;
    uint64_t value = symbol->entry.value.value;
    symbol->base = section.base;
    symbol->offset = section.base + value;
    if (section.address > 0 && value >= section.address) {
        uint64_t relative = symbol->offset - section.address;
        uint32_t named = coil_function_named(&symbols->names, symbol->entry.name, symbol->offset);
        if (named == COIL_NONE ? rank_at(symbols->coil, symbol->offset) == COIL_NONE
                               : coil_function_range(symbols->coil, named).start != symbol->offset)
            symbol->offset = relative;
    }
    symbol->namesake = coil_function_named(&symbols->names, symbol->entry.name, symbol->offset);
    return true;
}

static void visit_symbols(struct symbols *symbols,
                          void (*visit)(struct symbols *symbols, const struct code_symbol *symbol))
{
    struct cursor cur = coil_part_entries(symbols->coil, COIL_SYMBOLS);
    for (uint32_t i = 0; i < symbols->coil->container.parts[COIL_SYMBOLS].count; i++) {
        struct code_symbol symbol = {.entry = coil_next_symbol(&cur), .index = i};
        if (place_symbol(symbols, &symbol))
            visit(symbols, &symbol);
    }
}

static const char *cause_of_shift(const struct shift *shift)
{
    if (shift->amount == -(int64_t)shift->first.base)
        return "start_offset counts from the function's own section, not from the start of the "
               "code";
    return shift->count > 1 ? "code was added or removed after one of the two tables was written"
                            : NULL;
}

static void end_shift(struct symbols *symbols)
{
    const struct shift *shift = &symbols->shift;
    if (shift->count == 0)
        return;
    struct coil_entry function = coil_entry_at(symbols->coil, COIL_FUNCTION, shift->first.namesake);
    COIL_REPORT_DETAILED(
        function, COIL_RULE_SYMBOL_START, COIL_FUNCTION_START,
        DETAIL(.cause = cause_of_shift(shift), .extent = shift->count),
        "starts at %" PRIu32 ", expected %" PRIu64 ", where its symbol is%s",
        coil_u32(function, COIL_FUNCTION_START), shift->first.offset,
        shift->count > 1 ? phrase_format(" (%" PRIu64 " like it)", shift->count).text : "");
    symbols->shift.count = 0;
}

static void vouch_for(struct symbols *symbols, uint32_t function)
{
    symbols->vouched[rank_at(symbols->coil, coil_function_range(symbols->coil, function).start)] =
        true;
}

/* An inlined copy has no symbol. */
static bool is_placed_by_name(const struct coil *coil, const struct code_symbol *symbol)
{
    if (symbol->namesake == COIL_NONE)
        return false;
    struct coil_entry function = coil_entry_at(coil, COIL_FUNCTION, symbol->namesake);
    return coil_u32(function, COIL_FUNCTION_START) == symbol->offset ||
           !(coil_u16(function, COIL_FUNCTION_FLAGS) & COIL_FUNCTION_IS_INLINE);
}

static void check_start(struct symbols *symbols, const struct code_symbol *symbol)
{
    const struct coil *coil = symbols->coil;
    if (!is_placed_by_name(coil, symbol))
        return;
    coil->session->summary.compared_with_code++;
    vouch_for(symbols, symbol->namesake);
    int64_t amount = coil_function_range(coil, symbol->namesake).start - (int64_t)symbol->offset;
    if (amount != symbols->shift.amount)
        end_shift(symbols);
    if (amount != 0 && symbols->shift.count++ == 0)
        symbols->shift = (struct shift){*symbol, amount, 1};
}

static bool holds(struct dbgcheck_text text, struct dbgcheck_text part)
{
    for (size_t at = 0; at + part.size <= text.size; at++) {
        if (memcmp(text.data + at, part.data, part.size) == 0)
            return true;
    }
    return false;
}

static bool may_be_decorated(struct dbgcheck_text symbol, struct dbgcheck_text function)
{
    symbol.size = min_size(symbol.size, COIL_COMPARED_NAME_BYTES);
    return symbol.size == 0 || function.size == 0 || symbol.data[0] == '_' ||
           symbol.data[0] == '?' || holds(symbol, function) || holds(function, symbol);
}

static bool is_unmatched_function(const struct coil *coil, const struct code_symbol *symbol)
{
    return symbol->entry.attributes & COIL_SYMBOL_IS_FUNCTION && !is_placed_by_name(coil, symbol);
}

static void check_listed(struct symbols *symbols, const struct code_symbol *symbol)
{
    const struct coil *coil = symbols->coil;
    if (!is_unmatched_function(coil, symbol))
        return;
    coil->session->summary.compared_with_code++;
    uint32_t rank = rank_at(coil, symbol->offset);
    if (rank != COIL_NONE) {
        symbols->vouched[rank] |=
            may_be_decorated(symbol->entry.name, coil_name(coil_function_by_rank(coil, rank),
                                                           COIL_COMPARED_NAME_BYTES));
        return;
    }
    report_leave_compressed(coil->session);
    REPORT(coil->session, COIL_RULE_SYMBOL_UNLISTED, symbol->entry.value.at,
           WHERE("symbols[%" PRIu32 "].value", symbol->index),
           "function symbol %s is at code offset %" PRIu64 ", but no function starts there",
           QUOTE(symbol->entry.name), symbol->offset);
    coil_enter_section(coil);
}

static void check_name(struct symbols *symbols, const struct code_symbol *symbol)
{
    const struct coil *coil = symbols->coil;
    uint32_t rank = is_unmatched_function(coil, symbol) ? rank_at(coil, symbol->offset) : COIL_NONE;
    if (rank == COIL_NONE || symbols->vouched[rank])
        return;
    symbols->vouched[rank] = true; /* Aliases would only repeat the finding. */
    COIL_REPORT(coil_function_by_rank(coil, rank), COIL_RULE_SYMBOL_NAME, COIL_FUNCTION_NAME,
                "starts at %" PRIu64 ", where the function symbol is %s", symbol->offset,
                QUOTE(symbol->entry.name));
}

void coil_compare_symbols(const struct coil *coil)
{
    struct session *session = coil->session;
    /* Under that reading, nothing says where in the code an offset is. */
    if (coil->functions.count == 0 || !coil->container.parts[COIL_SYMBOLS].sound ||
        coil_reads(session->readings, COIL_READ_CODE_IN_FILE))
        return;
    struct symbols symbols = {.coil = coil, .names = coil_names_open(coil)};
    symbols.vouched = memory_new(session, coil->functions.count, sizeof *symbols.vouched);
    if (coil->container.separate)
        symbols.only_code = only_code_section(coil);
    else
        place_sections(&symbols);
    if (session->failure)
        return;
    visit_symbols(&symbols, check_start);
    end_shift(&symbols);
    visit_symbols(&symbols, check_listed);
    visit_symbols(&symbols, check_name);
    coil_names_close(&symbols.names);
    memory_free(session, symbols.vouched);
    memory_free(session, symbols.sections);
}

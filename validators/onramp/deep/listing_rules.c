/* The rules for a row of assembly, object code or hex. */
#include "languages/onramp.h"
#include "onramp/deep/judge.h"
#include "onramp/deep/listing.h"

/* What the rules below share. */
struct hearing {
    const struct onramp_program *program;
    const struct claim *claim;
    const struct onramp_symbol *symbol;
    const struct onramp_listing *listing;
    const struct onramp_listed_line *line;
    const struct onramp_section *section; /* The symbol's; NULL if the row has no symbol. */
};

static bool is_in(const struct hearing *hearing, const struct language *language)
{
    return hearing->claim->source->language == language;
}

static bool ends_in_own_assertion(const struct hearing *hearing)
{
    const struct source *source = hearing->claim->source;
    const struct token *last = &source->tokens[source->lines[hearing->claim->line].end_token - 1];
    struct dbgcheck_text start = token_text(source, last);
    start.size = min_size(start.size, ONRAMP_MAX_LINE_BYTES);
    return last->tag == ONRAMP_TAG_ASSERTION &&
           onramp_key_of(onramp_defined_name(start, last->tag)) == hearing->symbol->key;
}

/* Finds the section as well. */
static bool breaks_symbol(struct hearing *hearing, struct fault *fault)
{
    const struct onramp_listing *listing = hearing->listing;
    const struct onramp_symbol *symbol = hearing->symbol;
    if (!symbol->name.data)
        return false;
    hearing->section = onramp_section_on(listing, (uint32_t)hearing->claim->line, symbol->key);
    if (hearing->section)
        return false;
    /* To the linker, what comes before a file's first symbol goes on with the file before. */
    if (hearing->line->first_section == 0 && !is_in(hearing, &onramp_hex_language) &&
        !onramp_listing_defines(listing, symbol->key)) {
        hearing->section = &listing->sections[0];
        return false;
    }
    if (hearing->program->emitter == ONRAMP_EMITTER_HEX_TOOL && ends_in_own_assertion(hearing))
        fault->cause = "a known bug of Onramp's hex tool: bytes before an assertion on the same "
                       "line get its name";
    struct dbgcheck_text owner = listing->sections[hearing->line->first_section].name;
    return FAULT(fault, SOURCE_SYMBOL, "the line's code belongs to %s, but the row's symbol is %s",
                 owner.data ? EXCERPT(owner) : "no symbol", EXCERPT(symbol->name));
}

/* The hex tool's input may hold the wrapper, which has no rows. */
static bool follows_wrapper(const struct hearing *hearing)
{
    const uint16_t *bytes = hearing->listing->bytes;
    return hearing->line->first_byte == ONRAMP_WRAPPER_BYTES &&
           ((bytes[0] == '#' && bytes[1] == '!') ||
            (bytes[0] == 'R' && bytes[1] == 'E' && bytes[2] == 'M'));
}

/* A line with code that should have had a row just before this one, or 0. */
static uint32_t line_passed_over(const struct hearing *hearing)
{
    const struct claim *claim = hearing->claim;
    uint32_t before = hearing->line->code_before;
    /* An instruction may get the line of its last operand. */
    if (is_in(hearing, &onramp_assembly_language) && !hearing->line->starts_with_mnemonic)
        return 0;
    if (claim->other_line)
        return before > claim->other_line ? before : 0;
    if (is_in(hearing, &onramp_hex_language))
        return onramp_claim_first(claim) == 0 && !follows_wrapper(hearing) ? before : 0;
    bool starts_late = (claim->kind & ONRAMP_STARTS_SYMBOL) && hearing->section &&
                       hearing->section->first_line < claim->line;
    return starts_late ? before : 0;
}

static bool breaks_order(const struct hearing *hearing, struct fault *fault)
{
    const struct claim *claim = hearing->claim;
    if (claim->line <= claim->other_line)
        return FAULT(fault, ONRAMP_SOURCE_ORDER,
                     "the row before is on line %" PRIu64 ", expected this one to be further down",
                     claim->other_line);
    uint32_t passed = line_passed_over(hearing);
    if (passed)
        return FAULT(fault, ONRAMP_SOURCE_ORDER,
                     "the code on line %" PRIu32 " has no row, expected one before this", passed);
    return (claim->kind & ONRAMP_ENDS_SYMBOL) && hearing->section &&
           hearing->section->last_mnemonic > claim->line &&
           FAULT(fault, ONRAMP_SOURCE_ORDER,
                 "the rows of %s end here, but its code goes on to line %" PRIu32,
                 EXCERPT(hearing->symbol->name), hearing->section->last_mnemonic);
}

static bool breaks_values(const struct hearing *hearing, const uint16_t *listed, size_t count,
                          struct fault *fault)
{
    struct dbgcheck_text code = hearing->program->code;
    uint64_t first = onramp_claim_first(hearing->claim);
    if (!hearing->program->fits_code)
        return false;
    for (size_t i = 0; i < count && first + i < code.size; i++) {
        if (listed[i] != ONRAMP_LINKED_BYTE && listed[i] != code.data[first + i])
            return FAULT(fault, ONRAMP_SOURCE_BYTES,
                         "the executable has %02X at offset %" PRIu64 ", but the line has %02X",
                         code.data[first + i], first + i, listed[i]);
    }
    return false;
}

static bool breaks_bytes(const struct hearing *hearing, struct fault *fault)
{
    size_t first = hearing->line->first_byte;
    size_t end = hearing->line->end_byte;
    if (hearing->section) {
        first = max_size(first, hearing->section->first_byte);
        end = max_size(first, min_size(end, hearing->section->end_byte));
    }
    uint64_t size = onramp_claim_size(hearing->claim);
    size_t padding = hearing->claim->kind & ONRAMP_MAY_BE_PADDED ? ONRAMP_WORD_BYTES - 1 : 0;
    if (size < end - first || size > end - first + padding)
        return FAULT(fault, ONRAMP_SOURCE_BYTES,
                     "the row's size is %" PRIu64 ", but that of its code on the line is %zu", size,
                     end - first);
    return breaks_values(hearing, hearing->listing->bytes + first, end - first, fault);
}

bool onramp_breaks_listing(const struct onramp_program *program, const struct claim *claim,
                           struct fault *fault)
{
    const struct onramp_notes *notes = claim->source->notes;
    struct hearing hearing = {.program = program,
                              .claim = claim,
                              .symbol = &program->symbols[claim->unit],
                              .listing = notes->listing,
                              .line = &notes->listing->lines[claim->line]};
    if (hearing.symbol->is_misplaced)
        return false;
    return breaks_symbol(&hearing, fault) ||
           (!is_in(&hearing, &onramp_assembly_language) && breaks_bytes(&hearing, fault)) ||
           breaks_order(&hearing, fault);
}

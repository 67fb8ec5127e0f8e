/* The rules for a row of a C source. */
#include "onramp/deep/c_outline.h"
#include "onramp/deep/judge.h"

/* What the rules below share. */
struct hearing {
    const struct onramp_program *program;
    const struct claim *claim;
    const struct onramp_symbol *symbol;
    const struct onramp_c_outline *outline;
    const struct onramp_c_line *line;
};

static uint32_t line_of(const struct hearing *hearing, uint32_t token)
{
    return hearing->claim->source->tokens[token].line;
}

static const struct onramp_c_item *item_with_symbol(const struct hearing *hearing,
                                                    enum onramp_c_place place)
{
    return onramp_c_item_with(hearing->outline, (uint32_t)hearing->claim->line,
                              hearing->symbol->c_key, place);
}

/* The symbol is not declared on the line. A macro or __asm__ may have renamed it, or an #include
 * brought the line into its body, so there must be a sign that it belongs elsewhere. */
static bool breaks_symbol(const struct hearing *hearing, struct fault *fault)
{
    const struct source *source = hearing->claim->source;
    const struct onramp_symbol *symbol = hearing->symbol;
    bool is_static = symbol->role == ONRAMP_ROLE_STATIC;
    const struct onramp_c_item *own =
        is_static ? NULL : onramp_c_function(hearing->outline, symbol->c_key);
    if (own)
        return FAULT(fault, SOURCE_SYMBOL,
                     "the row's symbol is %s, whose function is on lines %" PRIu32 " to %" PRIu32,
                     EXCERPT(symbol->name), line_of(hearing, own->tokens.first),
                     line_of(hearing, own->tokens.last));
    if (hearing->line->function == 0)
        return false;
    uint32_t name = hearing->outline->items[hearing->line->function].tokens.name;
    /* A macro may declare a static local, or whole items before the function's head. */
    if (hearing->line->may_hold_macro &&
        (is_static || hearing->claim->line < line_of(hearing, name)))
        return false;
    return FAULT(fault, SOURCE_SYMBOL, "the line is in the function %s, but the row's symbol is %s",
                 EXCERPT(token_text(source, &source->tokens[name])), EXCERPT(symbol->name));
}

static bool is_second_stage(const struct hearing *hearing)
{
    return onramp_has_symbol(hearing->program, hearing->symbol->c_key, ONRAMP_ROLE_BODY);
}

static bool breaks_entry(const struct hearing *hearing, const struct c_item *own,
                         struct fault *fault)
{
    const struct claim *claim = hearing->claim;
    if (!(claim->kind & ONRAMP_STARTS_SYMBOL) || hearing->symbol->role != ONRAMP_ROLE_PLAIN ||
        claim->line <= line_of(hearing, own->body))
        return false;
    /* That compiler writes the prologue last, once it knows the frame's size. */
    if (is_second_stage(hearing) && claim->line == line_of(hearing, own->last))
        return false;
    return FAULT(fault, ONRAMP_SOURCE_ENTRY,
                 "%s starts here, expected no later than its '{' on line %" PRIu32,
                 EXCERPT(hearing->symbol->name), line_of(hearing, own->body));
}

static const char *cause_of_return(const struct hearing *hearing, const struct onramp_c_item *own)
{
    if (hearing->program->emitter != ONRAMP_EMITTER_LINKER || own->ends_in_return ||
        is_second_stage(hearing))
        return NULL;
    return own->has_parameters
               ? "a known bug of Onramp's compiler: in a function with parameters, the implicit "
                 "return stays on the last statement"
               : "a known bug of Onramp's compiler before b9e33d1: the implicit return stays on "
                 "the last statement";
}

static bool breaks_code(const struct hearing *hearing, const struct onramp_c_item *own,
                        struct fault *fault)
{
    const struct onramp_c_line *line = hearing->line;
    if (line->may_hold_macro)
        return false;
    if ((hearing->claim->kind & ONRAMP_RETURNS) && !line->may_return) {
        fault->cause = cause_of_return(hearing, own);
        return FAULT(fault, ONRAMP_SOURCE_RETURN,
                     "%s returns here, expected a 'return' or its closing brace on line %" PRIu32,
                     EXCERPT(hearing->symbol->name), line_of(hearing, own->tokens.last));
    }
    return (hearing->claim->kind & ONRAMP_CALLS) && !line->may_call &&
           FAULT(fault, ONRAMP_SOURCE_CALL, "the code of %s makes a call, but the line holds none",
                 EXCERPT(hearing->symbol->name));
}

bool onramp_breaks_c(const struct onramp_program *program, const struct claim *claim,
                     struct fault *fault)
{
    const struct onramp_notes *notes = claim->source->notes;
    const struct onramp_symbol *symbol = &program->symbols[claim->unit];
    if (!symbol->name.data || symbol->is_misplaced || symbol->role == ONRAMP_ROLE_STRING)
        return false;
    struct hearing hearing = {program, claim, symbol, notes->c, &notes->c->lines[claim->line]};
    if (symbol->role == ONRAMP_ROLE_STATIC)
        return !item_with_symbol(&hearing, ONRAMP_ANYWHERE) && breaks_symbol(&hearing, fault);
    const struct onramp_c_item *own = item_with_symbol(&hearing, ONRAMP_IN_HEAD);
    if (own)
        return breaks_entry(&hearing, &own->tokens, fault) || breaks_code(&hearing, own, fault);
    return !item_with_symbol(&hearing, ONRAMP_IN_DECLARATION) && breaks_symbol(&hearing, fault);
}

/* An instruction against the token that it is placed at. */
#include "phobos/deep/deep.h"
#include "phobos/deep/outline.h"
#include "phobos/read/instruction.h"

#define INDEXING (LUA_SET(NAME) | LUA_SET(DOT) | LUA_SET(OPEN_BRACKET) | LUA_SET(COLON))
#define CALLING (LUA_SET(OPEN_PARENTHESIS) | LUA_SET(OPEN_BRACE) | LUA_SET(STRING) | LUA_SET(IN))

/* An opcode that is left out borrows the position of a neighbour, an operand or its consumer. */
static const struct habit {
    uint64_t tags;
    const char *words;
    bool holds_for_lines; /* luac too puts it on the line of such a token. */
} habits[PHOBOS_OPCODE_MASK + 1] = {
    [PHOBOS_OP_ADD] = {LUA_SET(PLUS), "'+'", true},
    [PHOBOS_OP_SUB] = {LUA_SET(MINUS), "'-'", true},
    [PHOBOS_OP_MUL] = {LUA_SET(STAR), "'*'", true},
    [PHOBOS_OP_DIV] = {LUA_SET(SLASH), "'/'", true},
    [PHOBOS_OP_MOD] = {LUA_SET(PERCENT), "'%'", true},
    [PHOBOS_OP_POW] = {LUA_SET(CARET), "'^'", true},
    [PHOBOS_OP_UNM] = {LUA_SET(MINUS), "'-'", true},
    [PHOBOS_OP_LEN] = {LUA_SET(HASH), "'#'", true},
    [PHOBOS_OP_CONCAT] = {LUA_SET(CONCAT), "'..'", true},
    [PHOBOS_OP_FORLOOP] = {LUA_SET(FOR), "'for'", true},
    [PHOBOS_OP_FORPREP] = {LUA_SET(DO) | LUA_SET(FOR), "'do' or 'for'", true},
    [PHOBOS_OP_GETUPVAL] = {LUA_SET(NAME), "a name", false},
    [PHOBOS_OP_SETUPVAL] = {LUA_SET(NAME), "a name", false},
    [PHOBOS_OP_GETTABUP] = {INDEXING, "a name, '.', '[' or ':'", false},
    [PHOBOS_OP_GETTABLE] = {INDEXING, "a name, '.', '[' or ':'", false},
    [PHOBOS_OP_SETTABUP] = {INDEXING, "a name, '.', '[' or ':'", false},
    [PHOBOS_OP_SETTABLE] = {INDEXING | LUA_SET(ASSIGN), "a name, '.', '[', ':' or '='", false},
    [PHOBOS_OP_SELF] = {LUA_SET(COLON), "':'", false},
    [PHOBOS_OP_NEWTABLE] = {LUA_SET(OPEN_BRACE), "'{'", false},
    [PHOBOS_OP_VARARG] = {LUA_SET(ELLIPSIS), "'...'", false},
    [PHOBOS_OP_EQ] = {LUA_SET(EQUALITY) | LUA_SET(IN), "'==', '~=' or 'in'", false},
    [PHOBOS_OP_LT] = {LUA_SET(ORDER), "'<', '<=', '>' or '>='", false},
    [PHOBOS_OP_LE] = {LUA_SET(ORDER), "'<', '<=', '>' or '>='", false},
    [PHOBOS_OP_TESTSET] = {LUA_SET(AND) | LUA_SET(OR), "'and' or 'or'", false},
    [PHOBOS_OP_CALL] = {CALLING, "'(', '{', a string or 'in'", false},
    [PHOBOS_OP_TAILCALL] = {CALLING, "'(', '{', a string or 'in'", false},
    [PHOBOS_OP_RETURN] = {LUA_SET(RETURN) | LUA_SET(END), "'return' or 'end'", false},
    [PHOBOS_OP_TFORCALL] = {LUA_SET(FOR), "'for'", false},
    [PHOBOS_OP_TFORLOOP] = {LUA_SET(FOR), "'for'", false},
    [PHOBOS_OP_CLOSURE] = {LUA_SET(FUNCTION), "'function'", false},
};

struct row {
    const struct phobos_program *program;
    const struct phobos_unit *unit;
    const struct claim *claim;
    uint32_t word;
    uint32_t opcode;
    const struct token *token;
};

static bool is_comparable(struct dbgcheck_text variable)
{
    return phobos_is_written_name(variable) && !phobos_is_environment(variable);
}

static bool breaks_upvalue(const struct row *row, struct fault *fault)
{
    struct dbgcheck_text written = token_text(row->claim->source, row->token);
    struct dbgcheck_text name =
        phobos_name_at(row->program, row->unit->upvalue_names, row->word >> PHOBOS_SHIFT_B).text;
    if (!is_comparable(name) || phobos_same_name(name, written))
        return false;
    if (row->unit->misnames_upvalue)
        fault->cause =
            "the function's upvalue names are wrong, or in another order than its upvalues";
    return FAULT(fault, PHOBOS_SOURCE_NAME, "%s is at %s, expected %s, the upvalue that it uses",
                 phobos_opcode_name(row->opcode), EXCERPT(written), EXCERPT(name));
}

static bool breaks_move(const struct row *row, struct fault *fault)
{
    struct dbgcheck_text written = token_text(row->claim->source, row->token);
    struct dbgcheck_text from =
        phobos_name_at(row->program, row->unit->locals, row->claim->value >> 32).text;
    if (row->token->tag != LUA_NAME || phobos_same_name(from, written))
        return false;
    struct dbgcheck_text to =
        phobos_name_at(row->program, row->unit->locals, row->claim->value & UINT32_MAX).text;
    return (is_comparable(from) || is_comparable(to)) && !phobos_same_name(to, written) &&
           FAULT(fault, PHOBOS_SOURCE_NAME, "MOVE is at %s, expected %s, the local that it %s",
                 EXCERPT(written), EXCERPT(is_comparable(from) ? from : to),
                 is_comparable(from) ? "reads" : "writes");
}

/* The token that spells the key of a table access; NULL if that is an expression. */
static const struct token *key_token(const struct row *row)
{
    const struct source *source = row->claim->source;
    const struct token *token = row->token;
    if (token->tag == LUA_DOT || token->tag == LUA_COLON)
        return token + 1 < source->tokens + source->token_count ? token + 1 : NULL;
    if (token->tag == LUA_ASSIGN)
        return token > source->tokens && token[-1].tag != LUA_CLOSE_BRACKET ? token - 1 : NULL;
    return token->tag == LUA_NAME ? token : NULL;
}

static bool breaks_key(const struct row *row, uint32_t operand, struct fault *fault)
{
    const struct token *token = key_token(row);
    uint32_t constant = operand - PHOBOS_FIRST_CONSTANT;
    if (!token || operand < PHOBOS_FIRST_CONSTANT || constant >= row->unit->constants.count)
        return false;
    struct dbgcheck_text written = token_text(row->claim->source, token);
    struct dbgcheck_text key = phobos_name_at(row->program, row->unit->constants, constant).text;
    if (phobos_same_name(key, written))
        return false;
    fault->cause = phobos_cause_of_key(row->program, row->claim, constant, written);
    return FAULT(fault, PHOBOS_SOURCE_NAME,
                 "%s is at the key %s, expected %s, the constant that it uses",
                 phobos_opcode_name(row->opcode), EXCERPT(written),
                 key.data ? EXCERPT(key) : "a key that is no string");
}

static bool breaks_name(const struct row *row, struct fault *fault)
{
    switch (row->opcode) {
    case PHOBOS_OP_MOVE:
        return breaks_move(row, fault);
    case PHOBOS_OP_GETUPVAL:
    case PHOBOS_OP_SETUPVAL:
        return breaks_upvalue(row, fault);
    case PHOBOS_OP_GETTABUP:
    case PHOBOS_OP_GETTABLE:
    case PHOBOS_OP_SELF:
        return breaks_key(row, phobos_operand_c(row->word), fault);
    case PHOBOS_OP_SETTABUP:
    case PHOBOS_OP_SETTABLE:
        return breaks_key(row, row->word >> PHOBOS_SHIFT_B, fault);
    default:
        return false;
    }
}

static bool breaks_place(const struct row *row, struct fault *fault)
{
    const struct claim *claim = row->claim;
    if (source_breaks_line(claim, fault))
        return true;
    /* luac puts the RETURN of a file without code on line 1. */
    if (claim->source->token_count == 0 && phobos_ends_main_chunk(row->program, claim) &&
        claim->column == 0)
        return false;
    return source_breaks_blank(claim, false, fault) || source_breaks_column(claim, false, fault) ||
           source_breaks_token(claim, fault);
}

bool phobos_row_is_faulty(const struct phobos_program *program, const struct claim *claim,
                          struct fault *fault)
{
    const struct source *source = claim->source;
    uint32_t word = phobos_word_of(program, claim);
    struct row row = {program, phobos_unit_of(program, claim), claim,
                      word,    word & PHOBOS_OPCODE_MASK,      NULL};
    if (claim->column > 0 && source_has_line(source, claim->line))
        row.token = source_token_at(source, claim->line, claim->column);
    if (!row.token && breaks_place(&row, fault)) {
        fault->cause = phobos_cause_of_place(program, claim);
        return true;
    }
    if (phobos_ends_main_chunk(program, claim))
        return false;
    const struct habit *habit = &habits[row.opcode];
    if (!row.token) {
        return habit->holds_for_lines && !(phobos_tags_on(source, claim->line) & habit->tags) &&
               FAULT(fault, PHOBOS_SOURCE_OPCODE, "%s is on this line, expected one with %s",
                     phobos_opcode_name(row.opcode), habit->words);
    }
    if (habit->tags && !(habit->tags >> row.token->tag & 1))
        return FAULT(fault, PHOBOS_SOURCE_OPCODE, "%s is at %s, expected %s",
                     phobos_opcode_name(row.opcode), EXCERPT(token_text(source, row.token)),
                     habit->words);
    return breaks_name(&row, fault);
}

/* The sizes and the opcodes follow the 25 functions of nine small programs compiled by Phobos:
 * 11 instructions, 2.6 constants and 2.3 locals in a function, on average. */
#include "generators/phobos/draft.h"

#include <string.h>

enum {
    INTERNED_INSTRUCTIONS = 3, /* Up to so many, the record is one of Lua's short strings. */
    INTERNED_LAYOUTS = 12,
    REGISTERS = 8,
    NO_JUMP = 131071, /* The bias of a jump's operand. */
};

static const uint8_t code_sizes[] = {1, 3, 3, 3, 3,  3,  3,  3,  3,  5,  5,  5, 5,
                                     6, 6, 7, 9, 11, 13, 16, 16, 18, 19, 27, 83};
static const uint8_t constant_counts[] = {0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1,  1, 1,
                                          1, 1, 2, 2, 3, 3, 3, 4, 4, 4, 11, 21};
static const uint8_t local_counts[] = {0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1,
                                       2, 2, 2, 3, 4, 4, 4, 4, 5, 6, 7, 11};
static const uint8_t upvalue_counts[] = {0, 0, 0, 1, 1, 1, 1, 1, 2};

enum operands {
    REGISTER_B,
    CONSTANT_BX,
    CONSTANT_C,
    CONSTANT_B_AND_C,
    UPVALUE_B,
    JUMP,
    BATCH,
};

/* How often each occurs, without CLOSURE and the final RETURN; rare ones count for a similar one.
 */
static const struct {
    uint8_t opcode;
    uint8_t weight;
    enum operands operands;
} instructions[] = {
    {PHOBOS_OP_LOADK, 31, CONSTANT_BX},
    {PHOBOS_OP_MOVE, 29, REGISTER_B},
    {PHOBOS_OP_CALL, 29, REGISTER_B},
    {PHOBOS_OP_JMP, 20, JUMP},
    {PHOBOS_OP_RETURN, 15, REGISTER_B},
    {PHOBOS_OP_GETTABUP, 13, CONSTANT_C},
    {PHOBOS_OP_SETTABLE, 13, CONSTANT_B_AND_C},
    {PHOBOS_OP_LEN, 10, REGISTER_B},
    {PHOBOS_OP_ADD, 9, CONSTANT_B_AND_C},
    {PHOBOS_OP_GETUPVAL, 7, UPVALUE_B},
    {PHOBOS_OP_GETTABLE, 7, CONSTANT_C},
    {PHOBOS_OP_LOADBOOL, 6, REGISTER_B},
    {PHOBOS_OP_NEWTABLE, 6, REGISTER_B},
    {PHOBOS_OP_TEST, 6, REGISTER_B},
    {PHOBOS_OP_VARARG, 5, REGISTER_B},
    {PHOBOS_OP_EQ, 4, CONSTANT_B_AND_C},
    {PHOBOS_OP_LT, 3, CONSTANT_B_AND_C},
    {PHOBOS_OP_MUL, 3, CONSTANT_B_AND_C},
    {PHOBOS_OP_DIV, 3, CONSTANT_B_AND_C},
    {PHOBOS_OP_CONCAT, 3, REGISTER_B},
    {PHOBOS_OP_FORPREP, 3, JUMP},
    {PHOBOS_OP_FORLOOP, 3, JUMP},
    {PHOBOS_OP_UNM, 3, REGISTER_B},
    {PHOBOS_OP_SETLIST, 2, BATCH},
    {PHOBOS_OP_SELF, 1, CONSTANT_C},
    {PHOBOS_OP_LOADNIL, 1, REGISTER_B},
};

enum {
    TOTAL_WEIGHT = 235
};

static struct phobos_gen_text text_of_string(const char *string)
{
    return (struct phobos_gen_text){string, strlen(string)};
}

static uint32_t draw(struct random *random, size_t bound)
{
    return (uint32_t)random_below(random, bound);
}

static uint32_t draw_operand(struct random *random, size_t constants)
{
    return constants > 0 && random_percent(random, 60) ? K(draw(random, constants))
                                                       : draw(random, REGISTERS);
}

static uint32_t draw_instruction(struct random *random, const struct phobos_gen_function *function)
{
    size_t kind = 0;
    for (uint32_t left = draw(random, TOTAL_WEIGHT); left >= instructions[kind].weight; kind++)
        left -= instructions[kind].weight;
    size_t constants = function->constants.count;
    uint32_t word = instructions[kind].opcode | draw(random, REGISTERS) << PHOBOS_SHIFT_A;
    bool needs_upvalue =
        instructions[kind].operands == UPVALUE_B || instructions[kind].opcode == PHOBOS_OP_GETTABUP;
    if (needs_upvalue && function->upvalues == 0)
        return OP_MOVE;
    switch (instructions[kind].operands) {
    case CONSTANT_BX:
        return constants > 0 ? word | draw(random, constants) << PHOBOS_SHIFT_C : OP_MOVE;
    case CONSTANT_B_AND_C:
        word |= draw_operand(random, constants) << PHOBOS_SHIFT_B;
        return word | draw_operand(random, constants) << PHOBOS_SHIFT_C;
    case CONSTANT_C:
        return word | draw_operand(random, constants) << PHOBOS_SHIFT_C;
    case UPVALUE_B:
        return word | draw(random, function->upvalues) << PHOBOS_SHIFT_B;
    case JUMP:
        return word | NO_JUMP << PHOBOS_SHIFT_C;
    case BATCH:
        return word | (1 + draw(random, PHOBOS_MAX_C)) << PHOBOS_SHIFT_C;
    default:
        return word | draw(random, REGISTERS) << PHOBOS_SHIFT_B;
    }
}

static void draft_constants(struct phobos_gen_draft *draft, struct random *random, bool is_victim)
{
    static const char *const strings[] = {
        "",         "x",        "id",        "key",          "name",
        "next",     "type",     "print",     "pairs",        "value",
        "count",    "table",    "string",    "insert",       "select",
        "tostring", "position", "iteration", "setmetatable", "bad argument to function"};
    size_t count = RANDOM_PICK(random, constant_counts) + (size_t)is_victim;
    for (size_t i = 0; i < count; i++) {
        struct phobos_gen_constant *constant = &draft->constants[i];
        uint32_t percent = is_victim && i == 0 ? 0 : draw(random, 100);
        *constant = (struct phobos_gen_constant){.tag = percent < 63   ? PHOBOS_TAG_STRING
                                                        : percent < 95 ? PHOBOS_TAG_NUMBER
                                                        : percent < 98 ? PHOBOS_TAG_BOOLEAN
                                                                       : PHOBOS_TAG_NIL};
        if (constant->tag == PHOBOS_TAG_STRING)
            constant->text = text_of_string(RANDOM_PICK(random, strings));
        else
            constant->value = draw(random, constant->tag == PHOBOS_TAG_NUMBER ? 1000 : 2);
    }
    draft->function.constants = (phobos_gen_constants){draft->constants, count};
}

/* Lua 5.2 interns short strings by a hash of every other byte, which misses the columns. So all
 * short records collide, and with many different ones loading takes quadratic time. */
static void draft_columns(struct phobos_gen_draft *draft, struct random *random)
{
    struct phobos_gen_function *function = &draft->function;
    size_t count = function->code.count;
    struct random layout = {random_below(random, INTERNED_LAYOUTS)};
    if (count <= INTERNED_INSTRUCTIONS)
        random = &layout;
    for (size_t pc = 0; pc < count; pc++)
        draft->columns[pc] = 1 + draw(random, 60);
    function->columns = (phobos_gen_words){draft->columns, count};
    if (function->line_defined == 0)
        return;
    function->column_defined = 1 + draw(random, 30);
    function->end_column = 1 + draw(random, 20);
    if (function->last_line_defined == function->line_defined)
        function->end_column += function->column_defined;
}

static void draft_code(struct phobos_gen_draft *draft, struct random *random,
                       const struct phobos_gen_order *order)
{
    struct phobos_gen_function *function = &draft->function;
    size_t count = RANDOM_PICK(random, code_sizes) + order->children;
    if (order->is_victim)
        count += VICTIM_INSTRUCTIONS;
    uint32_t line = order->first_line + (order->first_line == 0);
    for (size_t pc = 0; pc < count; pc++) {
        draft->code[pc] = pc < order->children ? OP_ABX(CLOSURE, pc, pc)
                          : pc + 1 == count    ? OP_RETURN
                                               : draw_instruction(random, function);
        line += random_percent(random, 25);
        draft->lines[pc] = line;
    }
    function->code = (phobos_gen_words){draft->code, count};
    function->lines = (phobos_gen_words){draft->lines, count};
    function->line_defined = order->first_line;
    function->last_line_defined = order->first_line > 0 ? line : 0;
}

static void draft_names(struct phobos_gen_draft *draft, struct random *random, bool is_victim)
{
    static const char *const names[] = {"a",
                                        "b",
                                        "i",
                                        "k",
                                        "n",
                                        "t",
                                        "v",
                                        "sum",
                                        "self",
                                        "item",
                                        "list",
                                        "count",
                                        "value",
                                        "total",
                                        "result",
                                        "counter",
                                        "(for step)",
                                        "(for index)",
                                        "(for generator)"};
    struct phobos_gen_function *function = &draft->function;
    function->locals.items = draft->locals;
    function->locals.count = RANDOM_PICK(random, local_counts) + (size_t)is_victim;
    for (size_t i = 0; i < function->locals.count; i++) {
        struct phobos_gen_local *local = &draft->locals[i];
        local->name = text_of_string(RANDOM_PICK(random, names));
        local->start_pc = draw(random, function->code.count);
        local->end_pc = (uint32_t)random_between(random, local->start_pc, function->code.count);
    }
    for (size_t i = 0; i < function->upvalues; i++)
        draft->upvalue_names[i] = text_of_string(i == 0 ? "_ENV" : RANDOM_PICK(random, names));
    function->upvalue_names = (phobos_gen_texts){draft->upvalue_names, function->upvalues};
}

void phobos_gen_add_sections(struct phobos_gen_draft *draft, struct random *random)
{
    static const char *const sources[] = {"@lib/util.lua", "@inlined.lua", "=macro",
                                          "@lib/größe.lua", "return 1"};
    struct phobos_gen_function *function = &draft->function;
    size_t count = 2 + draw(random, 2);
    size_t first = draw(random, LENGTH_OF(sources));
    size_t stride = (function->code.count - 1) / count;
    for (size_t i = 0; i < count; i++) {
        draft->sources[i] = text_of_string(sources[(first + i) % LENGTH_OF(sources)]);
        draft->sections[i].start = (uint32_t)(i * stride) + draw(random, stride);
        draft->sections[i].source = (uint32_t)i + 1;
    }
    function->sources = (phobos_gen_texts){draft->sources, count};
    function->sections.items = draft->sections;
    function->sections.count = count;
}

static void strip_names(struct phobos_gen_function *function)
{
    function->source = (struct phobos_gen_text){0};
    function->lines.count = function->locals.count = function->upvalue_names.count = 0;
}

static void clear_positions(struct phobos_gen_draft *draft)
{
    struct phobos_gen_function *function = &draft->function;
    function->source = (struct phobos_gen_text){0};
    function->line_defined = function->last_line_defined = 0;
    function->column_defined = function->end_column = 0;
    memset(draft->lines, 0, sizeof draft->lines);
    memset(draft->columns, 0, sizeof draft->columns);
}

static void apply_dialect(struct phobos_gen_draft *draft, struct random *random,
                          enum phobos_gen_dialect dialect)
{
    struct phobos_gen_function *function = &draft->function;
    if (dialect == DIALECT_SECTIONS && function->code.count >= VICTIM_INSTRUCTIONS) {
        phobos_gen_add_sections(draft, random);
        if (random_percent(random, 50))
            draft->sections[function->sections.count++] =
                (struct phobos_gen_section){(uint32_t)function->code.count - 1, 0};
    } else if (dialect == DIALECT_SPEC_SIGNATURE) {
        function->record = RECORD_AS_PRINTED;
        MARK(draft, EXPECT("signature.f5", AT_SIGNATURE, 0));
    } else if (dialect == DIALECT_NO_POSITIONS) {
        clear_positions(draft);
    } else if (dialect == DIALECT_STRIPPED) {
        strip_names(function);
        MARK(draft, EXPECT("columns.noline", AT_COLUMN, 0));
    } else if (dialect == DIALECT_PLAIN) {
        function->record = RECORD_NONE;
    }
}

void phobos_gen_draft(struct phobos_gen_draft *draft, struct random *random,
                      const struct phobos_gen_order *order)
{
    struct phobos_gen_function *function = &draft->function;
    *function = (struct phobos_gen_function){
        .children = order->children, .source = order->source, .marks = {draft->marks, 0}};
    bool is_main = order->first_line == 0;
    function->num_params = is_main ? 0 : (uint8_t)draw(random, 3);
    function->upvalues = is_main || order->is_victim ? 1 : RANDOM_PICK(random, upvalue_counts);
    draft_constants(draft, random, order->is_victim);
    draft_code(draft, random, order);
    draft_columns(draft, random);
    draft_names(draft, random, order->is_victim);
    apply_dialect(draft, random, order->dialect);
}

/* One way or a few to break each rule, and no other. */
#include "generators/phobos/phobos.h"

struct setting {
    enum phobos_gen_field field;
    uint64_t value;
};

static uint32_t draw(const struct phobos_gen_victim *victim, size_t bound)
{
    return (uint32_t)random_below(victim->random, bound);
}

static bool toss(const struct phobos_gen_victim *victim)
{
    return random_percent(victim->random, 50);
}

static uint32_t instructions(const struct phobos_gen_victim *victim)
{
    return (uint32_t)victim->function->code.count;
}

/* Any but the final RETURN. */
static uint32_t draw_pc(const struct phobos_gen_victim *victim)
{
    return draw(victim, instructions(victim) - 1);
}

static void expect(const struct phobos_gen_victim *victim, enum phobos_gen_field field,
                   size_t index)
{
    phobos_gen_mark(victim->draft,
                    (struct phobos_gen_mark){victim->rule, field, index, MARK_ONLY, 0});
}

static void set(const struct phobos_gen_victim *victim, struct setting setting)
{
    phobos_gen_mark(victim->draft, (struct phobos_gen_mark){victim->rule, setting.field, 0,
                                                            MARK_SET, setting.value});
}

static void replace_instruction(const struct phobos_gen_victim *victim, uint32_t word)
{
    uint32_t pc = draw_pc(victim);
    victim->draft->code[pc] = word;
    expect(victim, AT_CODE, pc);
}

static uint32_t add_constant(const struct phobos_gen_victim *victim, struct phobos_gen_text text)
{
    size_t index = victim->function->constants.count++;
    victim->draft->constants[index] =
        (struct phobos_gen_constant){.tag = PHOBOS_TAG_STRING, .text = text};
    return (uint32_t)index;
}

static void header_magic(const struct phobos_gen_victim *victim)
{
    static const uint64_t magics[] = {0x61756C1B, 0x41554C1B, 0x61754C00, 0x00754C1B};
    set(victim, (struct setting){AT_MAGIC, RANDOM_PICK(victim->random, magics)});
}

static void header_version(const struct phobos_gen_victim *victim)
{
    static const uint8_t versions[] = {0x50, 0x51, 0x53, 0x54};
    set(victim, (struct setting){AT_LUA_VERSION, RANDOM_PICK(victim->random, versions)});
}

static void header_field(const struct phobos_gen_victim *victim)
{
    static const struct setting settings[] = {
        {AT_FORMAT, 1}, {AT_BYTE_ORDER, 2}, {AT_INTEGRAL, 2}, {AT_HEADER_TAIL, 0}};
    set(victim, RANDOM_PICK(victim->random, settings));
}

static void header_unsupported(const struct phobos_gen_victim *victim)
{
    static const struct setting settings[] = {{AT_BYTE_ORDER, 0},
                                              {AT_INT_SIZE, 8},
                                              {AT_SIZE_T_SIZE, 2},
                                              {AT_INSTRUCTION_SIZE, 8},
                                              {AT_NUMBER_SIZE, 16}};
    set(victim, RANDOM_PICK(victim->random, settings));
}

static void chunk_prefix(const struct phobos_gen_victim *victim)
{
    victim->frame->prefix = phobos_gen_prefix(victim->random);
}

static void chunk_truncated(const struct phobos_gen_victim *victim)
{
    static const enum phobos_gen_field sizes[] = {AT_CODE_COUNT, AT_CONSTANT_COUNT,
                                                  AT_CONSTANT_SIZE, AT_LINE_COUNT, AT_LOCAL_SIZE};
    static const enum phobos_gen_field cuts[] = {AT_UPVALUE_COUNT, AT_OWN_SOURCE_SIZE,
                                                 AT_LINE_COUNT, AT_NAME_COUNT};
    if (toss(victim)) {
        set(victim, (struct setting){RANDOM_PICK(victim->random, sizes), UINT64_MAX});
    } else {
        enum phobos_gen_field field = RANDOM_PICK(victim->random, cuts);
        MARK(victim->draft, CUT_FILE(field, 0, 1 + draw(victim, PHOBOS_WORD)));
    }
}

static void chunk_trailing(const struct phobos_gen_victim *victim)
{
    static const struct phobos_gen_text texts[] = {TEXT("\0"), TEXT("\n"), TEXT("left over")};
    victim->frame->trailing = RANDOM_PICK(victim->random, texts);
    expect(victim, AT_TRAILING, 0);
}

static void constant_tag(const struct phobos_gen_victim *victim)
{
    static const uint8_t tags[] = {2, 5, 0x13, 0x14, 0xFF};
    /* No value follows, so a reader that passes over the tag keeps its place. */
    victim->draft->constants[0] = (struct phobos_gen_constant){.tag = PHOBOS_TAG_NIL};
    set(victim, (struct setting){AT_TAG, RANDOM_PICK(victim->random, tags)});
}

static void constant_null(const struct phobos_gen_victim *victim)
{
    expect(victim, AT_CONSTANT_SIZE, add_constant(victim, (struct phobos_gen_text){0}));
}

static void string_terminator(const struct phobos_gen_victim *victim)
{
    static const enum phobos_gen_field fields[] = {AT_CONSTANT_NUL,   AT_SOURCE_NUL, AT_RECORD_NUL,
                                                   AT_OWN_SOURCE_NUL, AT_LOCAL_NUL,  AT_NAME_NUL};
    set(victim, (struct setting){RANDOM_PICK(victim->random, fields), 'x'});
}

static void lines_count(const struct phobos_gen_victim *victim)
{
    victim->draft->lines[instructions(victim)] = 1;
    victim->function->lines.count =
        toss(victim) ? instructions(victim) + 1 : instructions(victim) - 1;
    expect(victim, AT_LINE_COUNT, 0);
}

static void lines_range(const struct phobos_gen_victim *victim)
{
    if (toss(victim)) {
        uint32_t pc = draw_pc(victim);
        victim->draft->lines[pc] = UINT32_MAX - draw(victim, 100);
        expect(victim, AT_LINE, pc);
    } else {
        victim->function->line_defined = victim->function->last_line_defined + 1;
        expect(victim, AT_LAST_LINE_DEFINED, 0);
    }
}

static void local_name(const struct phobos_gen_victim *victim)
{
    victim->draft->locals[0].name = (struct phobos_gen_text){0};
    expect(victim, AT_LOCAL_SIZE, 0);
}

static void local_range(const struct phobos_gen_victim *victim)
{
    set(victim, toss(victim) ? (struct setting){AT_START_PC, instructions(victim) + 1}
                             : (struct setting){AT_END_PC, instructions(victim) + 1});
}

static void upvalue_names(const struct phobos_gen_victim *victim)
{
    victim->draft->upvalue_names[victim->function->upvalue_names.count++] =
        (struct phobos_gen_text)TEXT("surplus");
    expect(victim, AT_NAME_COUNT, 0);
}

static void code_opcode(const struct phobos_gen_victim *victim)
{
    replace_instruction(victim, PHOBOS_OPCODE_COUNT +
                                    draw(victim, PHOBOS_OPCODE_MASK + 1 - PHOBOS_OPCODE_COUNT));
}

static void code_operand(const struct phobos_gen_victim *victim)
{
    size_t past_record = victim->function->constants.count + 1;
    const uint32_t words[] = {OP_ABX(LOADK, 0, past_record), OP_ABC(ADD, 0, K(past_record), 0),
                              OP_ABC(GETTABLE, 0, 0, K(past_record)),
                              OP_ABX(CLOSURE, 0, victim->function->children)};
    replace_instruction(victim, RANDOM_PICK(victim->random, words));
}

static void code_extraarg(const struct phobos_gen_victim *victim)
{
    replace_instruction(victim, toss(victim) ? OP_AX(LOADKX, 0) : OP_ABC(SETLIST, 0, 51, 0));
}

static void symbols_partial(const struct phobos_gen_victim *victim)
{
    victim->function->record = RECORD_NONE;
    expect(victim, AT_LINE_DEFINED, 0);
}

static void symbols_collision(const struct phobos_gen_victim *victim)
{
    uint32_t index = add_constant(victim, (struct phobos_gen_text)TEXT(LOOK_ALIKE));
    victim->draft->code[draw_pc(victim)] = OP_ABX(LOADK, 0, index);
    expect(victim, AT_TAG, index);
}

static void symbols_used(const struct phobos_gen_victim *victim)
{
    size_t record = victim->function->constants.count;
    replace_instruction(victim,
                        toss(victim) ? OP_ABX(LOADK, 0, record) : OP_ABC(EQ, 0, 0, K(record)));
}

static void symbols_misplaced(const struct phobos_gen_victim *victim)
{
    victim->function->record = RECORD_AS_WRITTEN;
    victim->function->after_record = (phobos_gen_constants){victim->draft->constants, 1};
    expect(victim, AT_RECORD_TAG, 0);
}

static void signature_f5(const struct phobos_gen_victim *victim)
{
    victim->function->record = RECORD_AS_PRINTED;
    expect(victim, AT_SIGNATURE, 0);
}

static void version_unknown(const struct phobos_gen_victim *victim)
{
    victim->function->version = 1 + draw(victim, 600);
    expect(victim, AT_VERSION, 0);
}

static void record_truncated(const struct phobos_gen_victim *victim)
{
    static const enum phobos_gen_field fields[] = {AT_END_COLUMN, AT_COLUMN_COUNT, AT_SOURCE_COUNT,
                                                   AT_SECTION_COUNT};
    enum phobos_gen_field field = RANDOM_PICK(victim->random, fields);
    MARK(victim->draft, CUT_RECORD(field, 0, draw(victim, PHOBOS_WORD)));
}

static void record_trailing(const struct phobos_gen_victim *victim)
{
    victim->function->record_trailing = (struct phobos_gen_text){"\0\0\0", 1 + draw(victim, 4)};
    expect(victim, AT_RECORD_TRAILING, 0);
}

static void columns_count(const struct phobos_gen_victim *victim)
{
    const size_t counts[] = {0, instructions(victim) - 1, instructions(victim) + 1};
    victim->draft->columns[instructions(victim)] = 1;
    victim->function->columns.count = RANDOM_PICK(victim->random, counts);
    expect(victim, AT_COLUMN_COUNT, 0);
}

static void columns_main(const struct phobos_gen_victim *victim)
{
    set(victim, (struct setting){toss(victim) ? AT_COLUMN_DEFINED : AT_END_COLUMN, 1});
}

static void columns_range(const struct phobos_gen_victim *victim)
{
    uint32_t pc = draw_pc(victim);
    victim->draft->columns[pc] = UINT32_MAX - draw(victim, 100);
    expect(victim, AT_COLUMN, pc);
}

static void columns_order(const struct phobos_gen_victim *victim)
{
    struct phobos_gen_function *function = victim->function;
    function->last_line_defined = function->line_defined;
    function->end_column = 1 + draw(victim, function->column_defined);
    expect(victim, AT_END_COLUMN, 0);
}

static void columns_noline(const struct phobos_gen_victim *victim)
{
    uint32_t pc = draw_pc(victim);
    victim->draft->lines[pc] = 0;
    expect(victim, AT_COLUMN, pc);
}

static void source_null(const struct phobos_gen_victim *victim)
{
    victim->draft->sources[1] = (struct phobos_gen_text){0};
    expect(victim, AT_SOURCE_SIZE, 1);
}

static void source_duplicate(const struct phobos_gen_victim *victim)
{
    victim->draft->sources[1] = toss(victim) ? victim->draft->sources[0] : victim->function->source;
    expect(victim, AT_SOURCE_SIZE, 1);
}

static void source_unused(const struct phobos_gen_victim *victim)
{
    expect(victim, AT_SOURCE_SIZE, --victim->function->sections.count);
}

/* Appends a section; with source 0 it is never redundant. */
static void add_section(const struct phobos_gen_victim *victim, uint32_t start, uint32_t source,
                        enum phobos_gen_field field)
{
    size_t index = victim->function->sections.count++;
    victim->draft->sections[index] = (struct phobos_gen_section){start, source};
    expect(victim, field, index);
}

static struct phobos_gen_section last_section(const struct phobos_gen_victim *victim)
{
    return victim->draft->sections[victim->function->sections.count - 1];
}

static void section_source(const struct phobos_gen_victim *victim)
{
    add_section(victim, instructions(victim) - 1, last_section(victim).source + 1,
                AT_SECTION_SOURCE);
}

static void section_range(const struct phobos_gen_victim *victim)
{
    add_section(victim, toss(victim) ? instructions(victim) + 1 : UINT32_MAX, 0, AT_SECTION_START);
}

static void section_order(const struct phobos_gen_victim *victim)
{
    add_section(victim, draw(victim, last_section(victim).start), 0, AT_SECTION_START);
}

static void section_empty(const struct phobos_gen_victim *victim)
{
    add_section(victim, toss(victim) ? instructions(victim) : last_section(victim).start, 0,
                AT_SECTION_START);
}

static void section_redundant(const struct phobos_gen_victim *victim)
{
    add_section(victim, instructions(victim) - 1, last_section(victim).source, AT_SECTION_SOURCE);
}

static void harm_wrapper(const struct phobos_gen_victim *victim, uint64_t first, uint64_t last)
{
    victim->frame->prefix = (struct phobos_gen_text){0};
    victim->frame->wrapper = (struct phobos_gen_wrapper){
        STYLE_RELEASED, (enum phobos_gen_harm)random_between(victim->random, first, last)};
}

static void wrapper_text(const struct phobos_gen_victim *victim)
{
    harm_wrapper(victim, HARM_CUT_BANNER, HARM_TRAILING);
}

static void wrapper_literal(const struct phobos_gen_victim *victim)
{
    harm_wrapper(victim, HARM_CUT_LITERAL, HARM_SHORT_HEX);
}

static const struct phobos_gen_fault faults[] = {
    {"phobos.header.magic", IN_MAIN_CHUNK, header_magic},
    {"phobos.header.version", IN_MAIN_CHUNK, header_version},
    {"phobos.header.field", IN_MAIN_CHUNK, header_field},
    {"phobos.header.unsupported", IN_MAIN_CHUNK, header_unsupported},
    {"phobos.chunk.prefix", IN_MAIN_CHUNK, chunk_prefix},
    {"phobos.chunk.truncated", IN_MAIN_CHUNK, chunk_truncated},
    {"phobos.chunk.trailing", IN_MAIN_CHUNK, chunk_trailing},
    {"phobos.constant.tag", IN_CHILD, constant_tag},
    {"phobos.constant.null", IN_CHILD, constant_null},
    {"phobos.string.terminator", IN_SECTIONS, string_terminator},
    {"phobos.lines.count", IN_CHILD, lines_count},
    {"phobos.lines.range", IN_CHILD, lines_range},
    {"phobos.local.name", IN_CHILD, local_name},
    {"phobos.local.range", IN_CHILD, local_range},
    {"phobos.upvalue.names", IN_CHILD, upvalue_names},
    {"phobos.code.opcode", IN_CHILD, code_opcode},
    {"phobos.code.operand", IN_CHILD, code_operand},
    {"phobos.code.extraarg", IN_CHILD, code_extraarg},
    {"phobos.symbols.none", IN_PLAIN_CHILD, NULL},
    {"phobos.symbols.partial", IN_CHILD, symbols_partial},
    {"phobos.symbols.collision", IN_PLAIN_CHILD, symbols_collision},
    {"phobos.symbols.used", IN_CHILD, symbols_used},
    {"phobos.symbols.misplaced", IN_PLAIN_CHILD, symbols_misplaced},
    {"phobos.signature.f5", IN_CHILD, signature_f5},
    {"phobos.version.unknown", IN_CHILD, version_unknown},
    {"phobos.record.truncated", IN_CHILD, record_truncated},
    {"phobos.record.trailing", IN_CHILD, record_trailing},
    {"phobos.columns.count", IN_CHILD, columns_count},
    {"phobos.columns.main", IN_MAIN_CHUNK, columns_main},
    {"phobos.columns.range", IN_CHILD, columns_range},
    {"phobos.columns.order", IN_CHILD, columns_order},
    {"phobos.columns.noline", IN_CHILD, columns_noline},
    {"phobos.source.null", IN_SECTIONS, source_null},
    {"phobos.source.duplicate", IN_SECTIONS, source_duplicate},
    {"phobos.source.unused", IN_SECTIONS, source_unused},
    {"phobos.section.source", IN_SECTIONS, section_source},
    {"phobos.section.range", IN_SECTIONS, section_range},
    {"phobos.section.order", IN_SECTIONS, section_order},
    {"phobos.section.empty", IN_SECTIONS, section_empty},
    {"phobos.section.redundant", IN_SECTIONS, section_redundant},
    {"phobos.wrapper.text", IN_MAIN_CHUNK, wrapper_text},
    {"phobos.wrapper.literal", IN_MAIN_CHUNK, wrapper_literal},
};

const struct phobos_gen_fault *phobos_gen_fault_at(size_t index)
{
    return index < LENGTH_OF(faults) ? &faults[index] : NULL;
}

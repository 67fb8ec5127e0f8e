/* Writes instructions and the op map. Every version gets the ops of 13.x, since those of other
 * versions are never decoded. */
#include "generators/parrot/draft.h"
#include "validators/parrot/read/ops.h"

#include <string.h>

enum {
    DYNAMIC_OP_PERCENT = 5,
};

static const struct parrot_oplib *find_oplib(const struct parrot_gen_draft *draft, const char *name)
{
    int minor = draft->style.version == PARROT_GEN_VERSION(13, 1);
    const struct parrot_oplib *oplib;
    for (size_t i = 0; (oplib = parrot_oplib_at(i)); i++) {
        if (oplib->minor == minor && strcmp(oplib->name, name) == 0)
            break;
    }
    return oplib;
}

/* Opcodes are given out in the order of first use, as Parrot does. */
static size_t opcode_of(struct parrot_gen_unit *unit, struct parrot_gen_op op)
{
    size_t opcode = 0;
    while (opcode < unit->op_count &&
           (unit->ops[opcode].oplib != op.oplib || unit->ops[opcode].number != op.number))
        opcode++;
    if (opcode == unit->op_count)
        unit->ops[unit->op_count++] = op;
    return opcode;
}

static struct parrot_gen_op pick_op(struct parrot_gen_draft *draft, int words)
{
    static const char *const dynamic[] = {"bit_ops", "io_ops", "math_ops", "sys_ops", "trans_ops"};
    const struct parrot_oplib *oplib = find_oplib(draft, "core_ops");
    if (draft->palette_size > 1 && random_percent(&draft->random, DYNAMIC_OP_PERCENT)) {
        const struct parrot_oplib *other = find_oplib(draft, RANDOM_PICK(&draft->random, dynamic));
        oplib = strchr(other->words, words) ? other : oplib;
    }
    const char *op = strchr(oplib->words + random_below(&draft->random, oplib->op_count), words);
    op = op ? op : strchr(oplib->words, words);
    return (struct parrot_gen_op){oplib, (size_t)(op - oplib->words)};
}

/* words is 0 for a call. */
static size_t pick_opcode(struct parrot_gen_draft *draft, size_t words)
{
    uint16_t *slot = &draft->unit.palette[words][random_below(&draft->random, draft->palette_size)];
    if (*slot == 0) {
        struct parrot_gen_op op = pick_op(draft, words ? '0' + (int)words : PARROT_CALL_OP);
        *slot = (uint16_t)(opcode_of(&draft->unit, op) + 1);
    }
    return *slot - 1U;
}

/* signature is negative unless the op is a call. */
static void write_instruction(struct parrot_gen_draft *draft, size_t opcode, int64_t signature,
                              size_t words)
{
    parrot_gen_locate(draft, words);
    if (draft->style.bare)
        return;
    parrot_gen_word(draft, draft->file, parrot_gen_if_marking(draft, "opcode"), (int64_t)opcode);
    if (signature >= 0)
        parrot_gen_word(draft, draft->file, parrot_gen_if_marking(draft, "call.signature"),
                        signature);
    /* Most operands are small register numbers, and so look like opcodes. */
    uint64_t strings = (uint64_t)draft->table.counts[PARROT_GEN_STRING];
    for (size_t i = signature >= 0 ? 2 : 1; i < words; i++) {
        uint64_t bound = random_percent(&draft->random, 70) ? 8 : strings;
        parrot_gen_word(draft, draft->file, NULL, (int64_t)random_below(&draft->random, bound));
    }
}

void parrot_gen_instruction(struct parrot_gen_draft *draft, size_t words)
{
    write_instruction(draft, pick_opcode(draft, words), -1, words);
}

void parrot_gen_call(struct parrot_gen_draft *draft, int64_t signature, size_t elements)
{
    write_instruction(draft, pick_opcode(draft, 0), signature, 2 + elements);
}

bool parrot_gen_named_op(struct parrot_gen_draft *draft, const char *oplib, size_t number)
{
    struct parrot_gen_op op = {find_oplib(draft, oplib), number};
    if (!op.oplib || number >= op.oplib->op_count || op.oplib->words[number] == PARROT_CALL_OP ||
        draft->unit.op_count == PARROT_GEN_MAX_OPCODES)
        return false;
    write_instruction(draft, opcode_of(&draft->unit, op), -1,
                      (size_t)(op.oplib->words[number] - '0'));
    return true;
}

void parrot_gen_unused_op(struct parrot_gen_draft *draft, size_t number)
{
    opcode_of(&draft->unit, (struct parrot_gen_op){find_oplib(draft, "core_ops"), number});
}

static int64_t ops_from(const struct parrot_gen_unit *unit, const struct parrot_oplib *oplib)
{
    int64_t count = 0;
    for (size_t i = 0; i < unit->op_count; i++)
        count += unit->ops[i].oplib == oplib;
    return count;
}

static void write_oplib(struct parrot_gen_draft *draft, const struct parrot_oplib *oplib)
{
    const struct parrot_gen_unit *unit = &draft->unit;
    struct buffer *file = draft->file;
    parrot_gen_cstring(draft, file, "oplib.name", oplib->name);
    parrot_gen_word(draft, file, "oplib.major", draft->style.version / 256);
    parrot_gen_word(draft, file, "oplib.minor", draft->style.version % 256);
    parrot_gen_word(draft, file, "oplib.count", ops_from(unit, oplib));
    for (size_t i = 0; i < unit->op_count; i++) {
        if (unit->ops[i].oplib != oplib)
            continue;
        parrot_gen_word(draft, file, "pair.opcode", (int64_t)i);
        parrot_gen_word(draft, file, "pair.op", (int64_t)unit->ops[i].number);
    }
}

void parrot_gen_write_op_map(struct parrot_gen_draft *draft)
{
    const struct parrot_oplib *used[PARROT_GEN_MAX_OPCODES];
    const struct parrot_oplib *core = find_oplib(draft, "core_ops");
    const struct parrot_oplib *oplib;
    size_t count = 0;
    for (size_t i = 0; (oplib = parrot_oplib_at(i)); i++) {
        if (ops_from(&draft->unit, oplib) > 0)
            used[count++] = oplib;
    }
    size_t first_dynamic = count > 0 && used[0] == core;
    struct buffer *file = draft->file;
    parrot_gen_word(draft, file, NULL, draft->unit.main_sub);
    parrot_gen_word(draft, file, "op_map.dependencies", (int64_t)(count - first_dynamic));
    parrot_gen_word(draft, file, "op_map.opcodes", (int64_t)draft->unit.op_count);
    parrot_gen_word(draft, file, "op_map.oplibs", (int64_t)count);
    for (size_t i = first_dynamic; i < count; i++) {
        parrot_gen_word(draft, file, NULL, 0);
        parrot_gen_bytes(draft, file, "dependency.length", used[i]->name);
    }
    for (size_t i = 0; i < count; i++)
        write_oplib(draft, used[i]);
    parrot_gen_mark(&draft->marks, "op_map.end", file, 0);
}

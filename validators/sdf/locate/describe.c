/* Every structure of the SDF data, under the spec's names. */
#include "sdf/locate/describe.h"

struct describer {
    struct sdf_model model; /* A copy, in which a table with a bad count may have entries. */
    struct tree *tree;
    struct sdf_machine machine;
};

static void describe_header(struct cursor cur, struct tree *tree)
{
    static const struct tree_member start[] = {
        {"identifier", SDF_WORD, DBGCHECK_NODE_TEXT},
        {"version", 1, DBGCHECK_NODE_UNSIGNED},
        {"reserved", SDF_AT_TOTAL_SIZE - SDF_AT_RESERVED, DBGCHECK_NODE_BYTES},
        {"total_size_of_sdf_data", SDF_WORD, DBGCHECK_NODE_UNSIGNED},
    };
    size_t skipped = tree->detailed ? 0 : 1;
    cursor_array(&cur, skipped, SDF_WORD);
    tree_object(tree, "header");
    tree_read_members(tree, &cur, start + skipped, COUNT_OF(start) - skipped);
    for (enum sdf_table_id id = 0; id < SDF_TABLE_COUNT; id++) {
        tree_read(tree, &cur, sdf_table_names[id].offset, SDF_WORD);
        if (id != SDF_LOOKUP) /* It shares the count of the states. */
            tree_read(tree, &cur, sdf_table_names[id].count, SDF_WORD);
    }
    tree_end(tree);
}

static void describe_register(struct tree *tree, const char *key, enum sdf_register id,
                              uint64_t value)
{
    if (sdf_is_reference(id) && value == SDF_UNSET)
        tree_null(tree, key);
    else if (id == SDF_ADDRESS)
        tree_address(tree, key, value);
    else
        tree_uint(tree, key, value);
}

static void describe_referent(struct describer *describer, enum sdf_register id, uint64_t value)
{
    const struct sdf_model *model = &describer->model;
    if (id == SDF_SYMBOL && value != SDF_UNSET)
        tree_text(describer->tree, "symbol", sdf_string_at(model, value));
    if (id == SDF_FILE && value < model->tables[SDF_FILES].readable)
        tree_text(describer->tree, "file",
                  sdf_string_at(model, sdf_word(model, SDF_FILES, (size_t)value, 1).value));
}

/* Each of these describes the entry at index, and gives the index of the next. */

static size_t describe_string(struct describer *describer, size_t index)
{
    struct tree *tree = describer->tree;
    struct dbgcheck_text text = sdf_string_at(&describer->model, index);
    if (tree->detailed) {
        size_t left = describer->model.tables[SDF_STRINGS].readable - index;
        tree_text(tree_next(tree, min_size(text.size + 1, left)), NULL, text);
    } else {
        tree_object(tree, NULL);
        tree_uint(tree, "offset", index);
        tree_text(tree, "text", text);
        tree_end(tree);
    }
    return index + text.size + 1;
}

static size_t describe_file(struct describer *describer, size_t index)
{
    const struct sdf_model *model = &describer->model;
    struct tree *tree = describer->tree;
    uint64_t directory = sdf_word(model, SDF_FILES, index, 0).value;
    uint64_t file = sdf_word(model, SDF_FILES, index, 1).value;
    tree_object(tree, NULL);
    tree_uint(tree_next(tree, SDF_WORD), "directory_offset", directory);
    if (tree->detailed)
        tree_text(tree, "directory", sdf_string_at(model, directory));
    tree_uint(tree_next(tree, SDF_WORD), "file_offset", file);
    if (!tree->detailed)
        tree_text(tree, "directory", sdf_string_at(model, directory));
    tree_text(tree, "file", sdf_string_at(model, file));
    tree_end(tree);
    return index + 1;
}

static size_t describe_lookup_entry(struct describer *describer, size_t index)
{
    tree_address(tree_next(describer->tree, SDF_WORD), NULL,
                 sdf_lookup_entry(&describer->model, index).value);
    return index + 1;
}

static size_t describe_state(struct describer *describer, size_t index)
{
    const struct sdf_model *model = &describer->model;
    struct tree *tree = describer->tree;
    tree_object(tree, NULL);
    tree_uint(tree_next(tree, SDF_WORD), "instruction_offset",
              sdf_state_offset(model, index).value);
    for (enum sdf_register id = 0; id < SDF_REGISTER_COUNT; id++) {
        uint64_t value = sdf_state_register(model, index, id).value;
        describe_register(tree_next(tree, SDF_WORD), sdf_register_names[id], id, value);
        if (tree->detailed)
            describe_referent(describer, id, value);
    }
    tree_end(tree);
    return index + 1;
}

static void describe_operand(struct tree *tree, const char *key,
                             const struct sdf_instruction *instruction)
{
    if (sdf_is_reference(instruction->target))
        describe_register(tree, key, instruction->target, instruction->value);
    else if (sdf_is_signed(instruction->target))
        tree_int(tree, key, sign_extend(instruction->value, SDF_WORD));
    else
        tree_uint(tree, key, instruction->value);
}

static size_t end_of(const struct sdf_program *program, const struct sdf_instruction *instruction)
{
    return instruction->decoding == SDF_UNDEFINED_OPCODE ? program->size : instruction->end;
}

static size_t describe_instruction(struct describer *describer, size_t index)
{
    const struct sdf_program *program = &describer->model.program;
    struct tree *tree = describer->tree;
    struct sdf_instruction instruction = sdf_decode(program, index);
    tree_object(tree, NULL);
    tree_uint(tree, "offset", index);
    tree_uint(tree, "opcode", program->code[index]);
    if (instruction.decoding == SDF_DECODED) {
        tree_string(tree, "register", sdf_register_names[instruction.target]);
        describe_operand(tree, sdf_is_reference(instruction.target) ? "set" : "add", &instruction);
    }
    tree_end(tree);
    return end_of(program, &instruction);
}

/* The spec's name, whose "by four" is left to the operand. */
static const char *mnemonic_of(const struct sdf_instruction *instruction)
{
    static const char *const with_operand[SDF_REGISTER_COUNT] = {
        [SDF_ADDRESS] = "offset_address",   [SDF_FILE] = "set_file_index",
        [SDF_SYMBOL] = "set_symbol_offset", [SDF_LINE] = "offset_line",
        [SDF_COLUMN] = "offset_column",
    };
    if (instruction->decoding == SDF_UNDEFINED_OPCODE)
        return "undefined";
    if (instruction->decoding != SDF_DECODED || instruction->end > instruction->start + 1)
        return with_operand[instruction->target];
    if (instruction->target == SDF_ADDRESS)
        return "increment_address";
    return sdf_is_negative(instruction->value) ? "decrement_line" : "increment_line";
}

/* The registers become a location when the address is about to move, or the program ends. */
static void locate_row(const struct describer *describer)
{
    const struct sdf_program *program = &describer->model.program;
    const struct sdf_machine *machine = &describer->machine;
    uint64_t address = machine->registers[SDF_ADDRESS];
    struct sdf_machine ahead = *machine;
    struct sdf_instruction next;
    bool goes_on = sdf_step(program, &ahead, &next);
    if (goes_on && ahead.registers[SDF_ADDRESS] == address)
        return;
    struct dbgcheck_location row = {.first = address,
                                    .last = goes_on ? ahead.registers[SDF_ADDRESS] - 1 : address};
    sdf_set_location(&describer->model, machine->registers, &row);
    tree_locate(describer->tree, &row);
}

static size_t trace_instruction(struct describer *describer, size_t index)
{
    const struct sdf_program *program = &describer->model.program;
    struct sdf_machine *machine = &describer->machine;
    struct tree *tree = describer->tree;
    struct sdf_instruction instruction;
    /* Past an instruction whose result is undefined, the registers are unknown. */
    bool has_run = machine->offset == index && sdf_step(program, machine, &instruction);
    if (has_run)
        locate_row(describer);
    else
        instruction = sdf_decode(program, index);
    tree_object(tree_next(tree, instruction.end - index), NULL);
    tree_string(tree, "mnemonic", mnemonic_of(&instruction));
    if (instruction.end == index + 1 && sdf_is_negative(instruction.value))
        instruction.value = 0 - instruction.value;
    if (instruction.decoding == SDF_DECODED)
        describe_operand(tree, "operands", &instruction);
    for (enum sdf_register id = 0; has_run && id < SDF_REGISTER_COUNT; id++)
        describe_register(tree, sdf_register_names[id], id, machine->registers[id]);
    tree_end(tree);
    return end_of(program, &instruction);
}

/* Gives a table that was lost to its count the entries that fit before the next. */
static void salvage_table(struct dbgcheck_text input, struct sdf_model *model, enum sdf_table_id id)
{
    struct sdf_table *table = &model->tables[id];
    uint64_t end = model->data.length;
    if (table->readable > 0 || table->offset < SDF_HEADER_SIZE || table->offset >= end)
        return;
    for (const struct sdf_table *other = model->tables; other < model->tables + SDF_TABLE_COUNT;
         other++) {
        if (other->count > 0 && other->offset > table->offset && other->offset < end)
            end = other->offset;
    }
    uint64_t room = (end - table->offset) / sdf_table_layouts[id].entry_size;
    table->start = model->data.offset + (size_t)table->offset;
    table->data = input.data + table->start;
    table->readable = (size_t)(table->count < room ? table->count : room);
}

static void describe_table(struct describer *describer, enum sdf_table_id id)
{
    static size_t (*const describers[SDF_TABLE_COUNT])(struct describer *, size_t) = {
        [SDF_STRINGS] = describe_string,      [SDF_FILES] = describe_file,
        [SDF_LOOKUP] = describe_lookup_entry, [SDF_STATES] = describe_state,
        [SDF_PROGRAM] = describe_instruction,
    };
    const struct sdf_table *table = &describer->model.tables[id];
    struct tree *tree = describer->tree;
    size_t (*describe_entry)(struct describer *, size_t) =
        id == SDF_PROGRAM && tree->detailed ? trace_instruction : describers[id];
    if (table->readable > 0)
        tree_seek(tree, table->start);
    tree_array(tree, sdf_table_names[id].table);
    for (size_t i = 0; i < table->readable && !tree->stopped;) {
        tree_index(tree, i);
        i = describe_entry(describer, i);
    }
    tree_end(tree);
}

/* The NUL that CascadeOS's reader needs after the strings. next is where the next table starts. */
static void describe_sentinel(struct session *session, const struct describer *describer,
                              size_t next)
{
    const struct sdf_table *strings = &describer->model.tables[SDF_STRINGS];
    size_t end = strings->start + strings->readable;
    if (strings->readable > 0 && end < next && session->input.data[end] == 0)
        tree_bytes(describer->tree, "sentinel", 1);
}

void sdf_describe_data(struct session *session, struct tree *tree)
{
    struct describer describer = {*(struct sdf_model *)session->model, tree,
                                  sdf_machine_at_start()};
    struct sdf_model *model = &describer.model;
    struct cursor file = cursor_over(session->input);
    describe_header(cursor_window(&file, model->data.offset, model->data.length), tree);
    if (!model->has_header)
        return;
    if (!tree->detailed)
        tree_bool(tree, "legacy_opcodes", model->program.legacy);
    struct tree_piece order[SDF_TABLE_COUNT];
    for (enum sdf_table_id id = 0; id < SDF_TABLE_COUNT; id++) {
        if (tree->detailed)
            salvage_table(session->input, model, id);
        order[id] = (struct tree_piece){model->tables[id].start, id};
    }
    tree_sort(tree, order, SDF_TABLE_COUNT);
    model->program.code = model->tables[SDF_PROGRAM].data;
    model->program.size = model->tables[SDF_PROGRAM].readable;
    model->string_ends = NULL;
    if (!sdf_index_strings(session, model))
        return;
    for (size_t i = 0; i < SDF_TABLE_COUNT; i++) {
        describe_table(&describer, (enum sdf_table_id)order[i].id);
        if (order[i].id == SDF_STRINGS)
            describe_sentinel(session, &describer,
                              i + 1 < SDF_TABLE_COUNT ? order[i + 1].offset
                                                      : span_end(model->data));
    }
    memory_free(session, model->string_ends);
}

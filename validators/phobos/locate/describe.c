/* Every decoded structure. Functions form one flat array in pre-order, however they nest. */
#include "core/tree.h"
#include "phobos/phobos.h"
#include "phobos/read/instruction.h"
#include "phobos/read/record.h"
#include "phobos/read/table.h"
#include "phobos/read/walk.h"

static void describe_header(struct tree *tree, const struct phobos_chunk *chunk)
{
    tree_object(tree, "header");
    tree_address(tree, "offset", chunk->header);
    tree_string(tree, "lua_version", "5.2");
    tree_uint(tree, "size_t_size", chunk->size_t_size);
    tree_uint(tree, "number_size", chunk->number_size);
    tree_bool(tree, "integral", chunk->integral);
    tree_end(tree);
}

static void describe_code(struct tree *tree, const struct phobos_chunk *chunk,
                          struct phobos_list code)
{
    tree_array(tree, "code");
    for (uint32_t pc = 0; pc < code.count; pc++) {
        uint32_t word = phobos_entry(chunk, code, pc);
        const char *name = phobos_opcode_name(word & PHOBOS_OPCODE_MASK);
        tree_object(tree, NULL);
        tree_address(tree, "word", word);
        tree_text(tree, "opcode", text_of(name, name ? strlen(name) : 0));
        tree_end(tree);
    }
    tree_end(tree);
}

static void describe_constants(struct tree *tree, const struct phobos_chunk *chunk,
                               struct phobos_list constants, bool has_record)
{
    struct cursor cur = phobos_cursor(chunk, phobos_first_entry(constants));
    tree_array(tree, "constants");
    for (uint32_t i = 0; i < constants.count; i++) {
        struct phobos_constant constant = phobos_read_constant(chunk, &cur);
        tree_object(tree, NULL);
        if (has_record && i + 1 == constants.count) {
            tree_string(tree, "type", "record");
        } else if (constant.tag == PHOBOS_TAG_STRING) {
            tree_string(tree, "type", "string");
            tree_text(tree, "value", constant.string.text);
        } else if (constant.tag == PHOBOS_TAG_NUMBER && chunk->integral) {
            tree_string(tree, "type", "integer");
            tree_int(tree, "value", sign_extend(constant.bits, chunk->number_size));
        } else if (constant.tag == PHOBOS_TAG_NUMBER) {
            tree_string(tree, "type", "float");
            tree_address(tree, "bits", constant.bits);
        } else if (constant.tag == PHOBOS_TAG_BOOLEAN) {
            tree_string(tree, "type", "boolean");
            tree_bool(tree, "value", constant.bits != 0);
        } else {
            tree_string(tree, "type", "nil");
        }
        tree_end(tree);
    }
    tree_end(tree);
}

static void describe_strings(struct tree *tree, const struct phobos_chunk *chunk, const char *key,
                             struct phobos_list strings)
{
    struct cursor cur = phobos_cursor(chunk, phobos_first_entry(strings));
    tree_array(tree, key);
    for (uint32_t i = 0; i < strings.count; i++)
        tree_text(tree, NULL, phobos_read_string(chunk, &cur).text);
    tree_end(tree);
}

static void describe_body(struct tree *tree, const struct phobos_chunk *chunk,
                          const struct phobos_record *record)
{
    tree_uint(tree, "column_defined", record->column_defined.value);
    tree_uint(tree, "end_column", record->end_column.value);
    tree_array(tree, "columns");
    for (uint32_t i = 0; i < record->columns.count; i++)
        tree_uint(tree, NULL, phobos_entry(chunk, record->columns, i));
    tree_end(tree);
    describe_strings(tree, chunk, "sources", record->sources);
    tree_array(tree, "sections");
    for (uint32_t i = 0; i < record->sections.count; i++) {
        struct phobos_section section = phobos_section_at(chunk, record->sections, i);
        tree_object(tree, NULL);
        tree_uint(tree, "instruction_index", section.start.value);
        tree_uint(tree, "source_index", section.source.value);
        tree_end(tree);
    }
    tree_end(tree);
}

static void describe_record(struct tree *tree, const struct phobos_chunk *chunk,
                            const struct phobos_head *head)
{
    struct phobos_record record;
    phobos_read_record(chunk, head, &record);
    tree_object(tree, "record");
    tree_address(tree, "offset", record.signature.offset);
    tree_address(tree, "signature_end", chunk->input.data[span_end(record.signature) - 1]);
    tree_uint(tree, "version", record.version.value);
    if (record.version.value == 0)
        describe_body(tree, chunk, &record);
    tree_end(tree);
}

static void describe_head(struct tree *tree, const struct phobos_chunk *chunk,
                          const struct phobos_function *function)
{
    const struct phobos_head *head = &function->head;
    const uint8_t *bytes = chunk->input.data + head->at;
    bool has_record = phobos_has_record(chunk, head);
    tree_int(tree, "line_defined", phobos_line_defined(chunk, function));
    tree_int(tree, "last_line_defined", phobos_last_line_defined(chunk, function));
    tree_uint(tree, "num_params", bytes[PHOBOS_AT_NUM_PARAMS]);
    tree_uint(tree, "is_vararg", bytes[PHOBOS_AT_IS_VARARG]);
    tree_uint(tree, "max_stack_size", bytes[PHOBOS_AT_MAX_STACK_SIZE]);
    describe_code(tree, chunk, head->code);
    describe_constants(tree, chunk, head->constants, has_record);
    if (has_record)
        describe_record(tree, chunk, head);
    else
        tree_null(tree, "record");
    tree_uint(tree, "child_count", head->children.count);
}

static void describe_tail(struct tree *tree, const struct phobos_chunk *chunk,
                          const struct phobos_tail *tail)
{
    struct cursor cur = phobos_cursor(chunk, phobos_first_entry(tail->upvalues));
    tree_array(tree, "upvalues");
    for (uint32_t i = 0; i < tail->upvalues.count; i++) {
        tree_object(tree, NULL);
        tree_uint(tree, "in_stack", cursor_uint(&cur, 1));
        tree_uint(tree, "index", cursor_uint(&cur, 1));
        tree_end(tree);
    }
    tree_end(tree);
    tree_text(tree, "source", tail->source.text);
    tree_array(tree, "lines");
    for (uint32_t i = 0; i < tail->lines.count; i++)
        tree_int(tree, NULL, phobos_signed(phobos_entry(chunk, tail->lines, i)));
    tree_end(tree);
    cur = phobos_cursor(chunk, phobos_first_entry(tail->locals));
    tree_array(tree, "locals");
    for (uint32_t i = 0; i < tail->locals.count; i++) {
        struct phobos_local local = phobos_read_local(chunk, &cur);
        tree_object(tree, NULL);
        tree_text(tree, "name", local.name.text);
        tree_int(tree, "start_pc", phobos_signed(local.start_pc.value));
        tree_int(tree, "end_pc", phobos_signed(local.end_pc.value));
        tree_end(tree);
    }
    tree_end(tree);
    describe_strings(tree, chunk, "upvalue_names", tail->upvalue_names);
}

static void describe_function(struct tree *tree, const struct phobos_chunk *chunk, size_t index,
                              struct phobos_pair offsets)
{
    struct phobos_function function;
    struct phobos_stop stop;
    tree_object(tree, NULL);
    tree_uint(tree, "index", index);
    tree_address(tree, "offset", offsets.head);
    phobos_read_head(chunk, offsets.head, &function, &stop);
    if (function.head.code.at > 0)
        describe_head(tree, chunk, &function);
    if (offsets.tail > 0) {
        phobos_read_tail(chunk, offsets.tail, &function, &stop);
        describe_tail(tree, chunk, &function.tail);
    }
    tree_end(tree);
}

static bool note_offsets(void *context, const struct phobos_function *function)
{
    const struct phobos_table *table = context;
    phobos_table_set(*table, function->index,
                     (struct phobos_pair){function->head.at, function->tail.upvalues.at});
    return true;
}

void phobos_describe(struct session *session, struct tree *tree)
{
    const struct phobos_model *model = session->model;
    if (!model->has_header)
        return;
    describe_header(tree, &model->chunk);
    struct phobos_table table = phobos_table_new(session, model->function_count);
    if (!table.bytes)
        return;
    phobos_walk(session, &model->chunk, note_offsets, &table);
    tree_array(tree, "functions");
    for (size_t i = 0; i < model->function_count && !tree->stopped && !session->failure; i++)
        describe_function(tree, &model->chunk, i, phobos_table_get(table, i));
    tree_end(tree);
    memory_free(session, table.bytes);
}

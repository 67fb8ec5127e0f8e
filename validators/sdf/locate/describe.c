/* Every structure of the file, under the spec's names. */
#include "core/tree.h"
#include "sdf/sdf.h"

static void describe_container(const struct sdf_model *model, struct tree *tree)
{
    tree_object(tree, "container");
    tree_string(tree, "kind", !model->elf_bits ? "raw" : model->elf_bits == 32 ? "elf32" : "elf64");
    tree_uint(tree, "offset", model->data.offset);
    tree_uint(tree, "size", model->data.length);
    if (model->elf_bits)
        tree_address(tree, "address", model->load_address);
    tree_end(tree);
}

static void describe_header(const struct sdf_model *model, struct tree *tree)
{
    tree_object(tree, "header");
    tree_uint(tree, "version", model->version);
    tree_uint(tree, "total_size_of_sdf_data", model->total_size);
    for (enum sdf_table_id id = 0; id < SDF_TABLE_COUNT; id++) {
        tree_uint(tree, sdf_table_names[id].offset, model->tables[id].offset);
        if (id != SDF_LOOKUP) /* It shares the count of the states. */
            tree_uint(tree, sdf_table_names[id].count, model->tables[id].count);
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

/* Each of these describes the entry at index, and gives the index of the next. */

static size_t describe_string(const struct sdf_model *model, size_t index, struct tree *tree)
{
    struct dbgcheck_text text = sdf_string_at(model, index);
    tree_object(tree, NULL);
    tree_uint(tree, "offset", index);
    tree_text(tree, "text", text);
    tree_end(tree);
    return index + text.size + 1;
}

static size_t describe_file(const struct sdf_model *model, size_t index, struct tree *tree)
{
    uint64_t directory = sdf_word(model, SDF_FILES, index, 0).value;
    uint64_t file = sdf_word(model, SDF_FILES, index, 1).value;
    tree_object(tree, NULL);
    tree_uint(tree, "directory_offset", directory);
    tree_uint(tree, "file_offset", file);
    tree_text(tree, "directory", sdf_string_at(model, directory));
    tree_text(tree, "file", sdf_string_at(model, file));
    tree_end(tree);
    return index + 1;
}

static size_t describe_lookup_entry(const struct sdf_model *model, size_t index, struct tree *tree)
{
    tree_address(tree, NULL, sdf_word(model, SDF_LOOKUP, index, 0).value);
    return index + 1;
}

static size_t describe_state(const struct sdf_model *model, size_t index, struct tree *tree)
{
    tree_object(tree, NULL);
    tree_uint(tree, "instruction_offset", sdf_state_offset(model, index).value);
    for (enum sdf_register id = 0; id < SDF_REGISTER_COUNT; id++)
        describe_register(tree, sdf_register_names[id], id,
                          sdf_state_register(model, index, id).value);
    tree_end(tree);
    return index + 1;
}

static size_t describe_instruction(const struct sdf_model *model, size_t index, struct tree *tree)
{
    struct sdf_instruction instruction = sdf_decode(&model->program, index);
    enum sdf_register target = instruction.target;
    tree_object(tree, NULL);
    tree_uint(tree, "offset", index);
    tree_uint(tree, "opcode", model->program.code[index]);
    if (instruction.decoding == SDF_DECODED) {
        tree_string(tree, "register", sdf_register_names[target]);
        if (sdf_is_reference(target))
            describe_register(tree, "set", target, instruction.value);
        else if (sdf_is_signed(target))
            tree_int(tree, "add", sign_extend(instruction.value, SDF_WORD));
        else
            tree_uint(tree, "add", instruction.value);
    }
    tree_end(tree);
    return instruction.decoding == SDF_UNDEFINED_OPCODE ? model->program.size : instruction.end;
}

void sdf_describe(struct session *session, struct tree *tree)
{
    static size_t (*const describe_entry[SDF_TABLE_COUNT])(const struct sdf_model *, size_t,
                                                           struct tree *) = {
        [SDF_STRINGS] = describe_string,      [SDF_FILES] = describe_file,
        [SDF_LOOKUP] = describe_lookup_entry, [SDF_STATES] = describe_state,
        [SDF_PROGRAM] = describe_instruction,
    };
    struct sdf_model *model = session->model;
    if (!model->has_header || !sdf_index_strings(session, model))
        return;
    describe_container(model, tree);
    describe_header(model, tree);
    tree_bool(tree, "legacy_opcodes", model->program.legacy);
    for (enum sdf_table_id id = 0; id < SDF_TABLE_COUNT; id++) {
        tree_array(tree, sdf_table_names[id].table);
        for (size_t i = 0; i < model->tables[id].readable && !tree->stopped;)
            i = describe_entry[id](model, i, tree);
        tree_end(tree);
    }
}

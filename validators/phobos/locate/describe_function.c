/* The members of one function. */
#include "phobos/locate/describe.h"
#include "phobos/read/instruction.h"
#include "phobos/read/record.h"

enum {
    /* Instructions show the values of so many constants, which is all that B and C can name. */
    SHOWN_CONSTANTS = PHOBOS_FIRST_CONSTANT,
};

/* The entries of a list, as they are described. */
struct entries {
    struct phobos_list list;
    struct cursor cur;
    bool is_cut;
};

static struct cursor rest(const struct phobos_describer *describer)
{
    struct cursor cur = phobos_cursor(describer->chunk, describer->tree->space.pos);
    cur.end = describer->end;
    cur.failed = describer->is_lost;
    return cur;
}

/* Opens the array. In a detailed tree, the list at which reading stopped has the entries that fit
 * if each takes entry_size bytes. */
static struct entries open_list(struct phobos_describer *describer, const char *key,
                                struct phobos_list list, size_t entry_size)
{
    tree_array(describer->tree, key);
    if (!describer->tree->detailed)
        return (struct entries){list, phobos_cursor(describer->chunk, phobos_first_entry(list)),
                                false};
    struct cursor cur = rest(describer);
    size_t at = cur.pos;
    uint64_t stated = tree_read(describer->tree, &cur, "count", PHOBOS_WORD);
    uint32_t count = (uint32_t)min_size((size_t)stated, cursor_left(&cur) / entry_size);
    return (struct entries){{at, count}, cur, cur.failed || count < stated};
}

static void close_list(struct phobos_describer *describer, const struct entries *entries)
{
    describer->is_lost |= entries->is_cut || entries->cur.failed;
    tree_end(describer->tree);
}

static bool has_entry(const struct phobos_describer *describer, const struct entries *entries,
                      uint32_t index)
{
    return index < entries->list.count && !entries->cur.failed && !describer->tree->stopped;
}

static void describe_string(const struct phobos_describer *describer, const char *key,
                            struct phobos_string string)
{
    tree_text(tree_next(describer->tree, phobos_string_span(describer->chunk, string).length), key,
              string.text);
}

static double float_of(uint64_t bits, size_t size)
{
    float narrow;
    double wide;
    memcpy(&narrow, &(uint32_t){(uint32_t)bits}, sizeof narrow);
    memcpy(&wide, &bits, sizeof wide);
    return size == sizeof narrow ? (double)narrow : wide;
}

static void describe_value(const struct phobos_describer *describer, const char *key,
                           struct phobos_constant constant)
{
    const struct phobos_chunk *chunk = describer->chunk;
    struct tree *tree = describer->tree;
    if (constant.tag == PHOBOS_TAG_STRING)
        tree_text(tree, key, constant.string.text);
    else if (constant.tag == PHOBOS_TAG_NUMBER && chunk->integral)
        tree_int(tree, key, sign_extend(constant.bits, chunk->number_size));
    else if (constant.tag == PHOBOS_TAG_NUMBER && tree->detailed)
        tree_string(tree, key,
                    phrase_format("%.14g", float_of(constant.bits, chunk->number_size)).text);
    else if (constant.tag == PHOBOS_TAG_NUMBER)
        tree_address(tree, "bits", constant.bits);
    else if (constant.tag == PHOBOS_TAG_BOOLEAN)
        tree_bool(tree, key, constant.bits != 0);
}

static void describe_operands(const struct phobos_describer *describer, struct phobos_list code,
                              uint32_t pc, const size_t *constants, size_t constant_count)
{
    struct phobos_instruction instruction = phobos_decode(describer->chunk, code, pc);
    tree_string(describer->tree, "operands", phobos_operand_words(instruction.word, pc).text);
    for (size_t i = 0; i < instruction.constant_count; i++) {
        if (instruction.constants[i] >= constant_count)
            continue;
        struct cursor cur = phobos_cursor(describer->chunk, constants[instruction.constants[i]]);
        describe_value(describer, i == 0 ? "constant" : "second_constant",
                       phobos_read_constant(describer->chunk, &cur));
    }
}

static void describe_code(struct phobos_describer *describer,
                          const struct phobos_function *function)
{
    const struct phobos_head *head = &function->head;
    struct tree *tree = describer->tree;
    size_t constants[SHOWN_CONSTANTS];
    size_t constant_count = tree->detailed ? min_size(head->constants.count, SHOWN_CONSTANTS) : 0;
    struct cursor cur = phobos_cursor(describer->chunk, phobos_first_entry(head->constants));
    for (size_t i = 0; i < constant_count; i++)
        constants[i] = phobos_read_constant(describer->chunk, &cur).at;

    struct entries code = open_list(describer, "code", head->code, PHOBOS_WORD);
    for (uint32_t pc = 0; has_entry(describer, &code, pc); pc++) {
        uint32_t word = phobos_entry(describer->chunk, code.list, pc);
        const char *name = phobos_opcode_name(word & PHOBOS_OPCODE_MASK);
        if (tree->detailed) {
            struct dbgcheck_location location = {.unit = function->index, .first = pc, .last = pc};
            phobos_look_up(describer->session, &location);
            tree_locate(tree, &location);
            tree_object(tree_next(tree, PHOBOS_WORD), NULL);
            tree_string(tree, "mnemonic", name ? name : "undefined");
            describe_operands(describer, code.list, pc, constants, constant_count);
        } else {
            tree_object(tree, NULL);
            tree_address(tree, "word", word);
            tree_text(tree, "opcode", text_of(name, name ? strlen(name) : 0));
        }
        tree_end(tree);
    }
    close_list(describer, &code);
}

static const char *type_of(const struct phobos_chunk *chunk, uint8_t tag)
{
    if (tag == PHOBOS_TAG_NUMBER)
        return chunk->integral ? "integer" : "float";
    return tag == PHOBOS_TAG_STRING ? "string" : tag == PHOBOS_TAG_BOOLEAN ? "boolean" : "nil";
}

/* The field of a record holds only its tag and size, as the rest is described next. */
static void describe_constants(struct phobos_describer *describer, struct phobos_list list,
                               bool has_record)
{
    const struct phobos_chunk *chunk = describer->chunk;
    struct tree *tree = describer->tree;
    struct entries constants = open_list(describer, "constants", list, 1);
    for (uint32_t i = 0; has_entry(describer, &constants, i); i++) {
        struct phobos_constant constant = phobos_read_constant(chunk, &constants.cur);
        if (constants.cur.failed)
            break;
        bool is_record = has_record && i + 1 == list.count;
        size_t length = is_record ? 1 + chunk->size_t_size : constants.cur.pos - constant.at;
        tree_object(tree_next(tree, length), NULL);
        tree_string(tree, "type", is_record ? "record" : type_of(chunk, constant.tag));
        if (!is_record)
            describe_value(describer, "value", constant);
        else if (tree->detailed)
            tree_uint(tree, "size", constant.string.text.size + 1);
        tree_end(tree);
    }
    close_list(describer, &constants);
}

static void describe_strings(struct phobos_describer *describer, const char *key,
                             struct phobos_list list)
{
    struct entries strings = open_list(describer, key, list, describer->chunk->size_t_size);
    for (uint32_t i = 0; has_entry(describer, &strings, i); i++) {
        struct phobos_string string = phobos_read_string(describer->chunk, &strings.cur);
        if (!strings.cur.failed)
            describe_string(describer, NULL, string);
    }
    close_list(describer, &strings);
}

/* A list whose entries are two numbers of that width. */
static void describe_pairs(struct phobos_describer *describer, const char *key,
                           struct phobos_list list, size_t width, const char *const keys[2])
{
    struct entries pairs = open_list(describer, key, list, 2 * width);
    for (uint32_t i = 0; has_entry(describer, &pairs, i); i++) {
        tree_object(describer->tree, NULL);
        tree_read(describer->tree, &pairs.cur, keys[0], width);
        tree_read(describer->tree, &pairs.cur, keys[1], width);
        tree_end(describer->tree);
    }
    close_list(describer, &pairs);
}

static void describe_body(struct phobos_describer *describer, const struct phobos_record *record)
{
    struct tree *tree = describer->tree;
    const struct field *fields[] = {&record->column_defined, &record->end_column};
    for (size_t i = 0; i < COUNT_OF(fields); i++) {
        describer->is_lost |= fields[i]->at.length == 0;
        if (!tree->detailed || !describer->is_lost)
            tree_uint(tree_next(tree, PHOBOS_WORD), i == 0 ? "column_defined" : "end_column",
                      fields[i]->value);
    }
    struct entries columns = open_list(describer, "columns", record->columns, PHOBOS_WORD);
    for (uint32_t i = 0; has_entry(describer, &columns, i); i++)
        tree_read(tree, &columns.cur, NULL, PHOBOS_WORD);
    close_list(describer, &columns);
    describer->is_lost |= record->is_lost;
    describe_strings(describer, "sources", record->sources);
    describe_pairs(describer, "sections", record->sections, PHOBOS_WORD,
                   (const char *const[]){"instruction_index", "source_index"});
}

/* Its size is known, so whatever is lost within it, what follows is not. */
static void describe_record(struct phobos_describer describer, const struct phobos_head *head)
{
    const struct phobos_chunk *chunk = describer.chunk;
    struct tree *tree = describer.tree;
    struct phobos_record record;
    phobos_read_record(chunk, head, &record);
    describer.end = record.signature.offset + head->last_string.text.size;
    tree_object(tree, "record");
    tree_bytes(tree, "signature", record.signature.length);
    if (!tree->detailed) {
        tree_address(tree, "offset", record.signature.offset);
        tree_address(tree, "signature_end", chunk->input.data[span_end(record.signature) - 1]);
    }
    tree_uint(tree_next(tree, record.version.at.length), "version", record.version.value);
    if (record.version.value == 0)
        describe_body(&describer, &record);
    tree_seek(tree, describer.end);
    tree_bytes(tree, "terminator", 1);
    tree_end(tree);
}

static void describe_int(struct tree *tree, struct cursor *cur, const char *key)
{
    uint64_t word = cursor_uint(cur, PHOBOS_WORD);
    if (!cur->failed)
        tree_int(tree_next(tree, PHOBOS_WORD), key, phobos_signed(word));
}

void phobos_describe_head(struct phobos_describer *describer,
                          const struct phobos_function *function)
{
    const struct phobos_head *head = &function->head;
    struct tree *tree = describer->tree;
    bool has_record = phobos_has_record(describer->chunk, head);
    struct cursor cur = phobos_cursor(describer->chunk, head->at);
    describe_int(tree, &cur, "line_defined");
    describe_int(tree, &cur, "last_line_defined");
    tree_read(tree, &cur, "num_params", 1);
    tree_read(tree, &cur, "is_vararg", 1);
    tree_read(tree, &cur, "max_stack_size", 1);
    describer->is_lost |= cur.failed;
    describe_code(describer, function);
    describe_constants(describer, head->constants, has_record);
    if (has_record)
        describe_record(*describer, head);
    else if (!tree->detailed)
        tree_null(tree, "record");
    if (tree->detailed) {
        cur = rest(describer);
        tree_read(tree, &cur, "child_count", PHOBOS_WORD);
    } else {
        tree_uint(tree, "child_count", head->children.count);
    }
}

static void describe_locals(struct phobos_describer *describer, struct phobos_list list)
{
    struct tree *tree = describer->tree;
    struct entries locals = open_list(describer, "locals", list, describer->chunk->size_t_size);
    for (uint32_t i = 0; has_entry(describer, &locals, i); i++) {
        struct phobos_local local = phobos_read_local(describer->chunk, &locals.cur);
        if (locals.cur.failed)
            break;
        tree_object(tree, NULL);
        describe_string(describer, "name", local.name);
        tree_int(tree_next(tree, PHOBOS_WORD), "start_pc", phobos_signed(local.start_pc.value));
        tree_int(tree_next(tree, PHOBOS_WORD), "end_pc", phobos_signed(local.end_pc.value));
        tree_end(tree);
    }
    close_list(describer, &locals);
}

void phobos_describe_tail(struct phobos_describer *describer, const struct phobos_tail *tail)
{
    struct tree *tree = describer->tree;
    describe_pairs(describer, "upvalues", tail->upvalues, 1,
                   (const char *const[]){"in_stack", "index"});
    if (tree->detailed) {
        struct cursor cur = rest(describer);
        phobos_read_string(describer->chunk, &cur);
        describer->is_lost = cur.failed;
    }
    if (!tree->detailed || !describer->is_lost)
        describe_string(describer, "source", tail->source);
    struct entries lines = open_list(describer, "lines", tail->lines, PHOBOS_WORD);
    for (uint32_t i = 0; has_entry(describer, &lines, i); i++)
        describe_int(tree, &lines.cur, NULL);
    close_list(describer, &lines);
    describe_locals(describer, tail->locals);
    describe_strings(describer, "upvalue_names", tail->upvalue_names);
}

/* A bytecode segment: its instructions, and the op map that names them. */
#include "parrot/locate/describe.h"

enum {
    SHOWN_OPERANDS = 8,
};

/* The names of a segment's opcodes. Only a map that has been found sound has them. */
struct op_names {
    const char **of;
    size_t count;
};

static void describe_op_name(struct tree *tree, const char *key, const char *name)
{
    tree_string(tree, key, phrase_format("%.*s", (int)strcspn(name, " "), name).text);
}

static void describe_oplib(struct tree *tree, struct parrot_reader *in, struct op_names names)
{
    struct dbgcheck_text oplib = parrot_cstring(in);
    if (!in->cur.failed)
        tree_text(parrot_up_to(tree, in), "name", oplib);
    parrot_describe_word(tree, in, "major");
    int64_t minor = parrot_describe_word(tree, in, "minor");
    int64_t count = parrot_describe_word(tree, in, "count");
    tree_array(tree, "ops");
    for (uint64_t i = 0; parrot_has_entry(tree, in, count, i); i++) {
        tree_object(tree, NULL);
        uint64_t opcode = (uint64_t)parrot_describe_word(tree, in, "opcode");
        uint64_t op = (uint64_t)parrot_describe_word(tree, in, "op");
        if (opcode < names.count && (names.of[opcode] = parrot_op_name(oplib, minor, op)))
            describe_op_name(tree, "name", names.of[opcode]);
        tree_end(tree);
    }
    tree_end(tree);
}

/* Also fills in the names. */
static void describe_op_map(struct tree *tree, struct parrot_reader in, struct op_names names)
{
    tree_object(tree, "op_map");
    parrot_describe_word(tree, &in, "main_sub");
    int64_t dependencies = parrot_describe_word(tree, &in, "dependency_count");
    parrot_describe_word(tree, &in, "opcode_count");
    int64_t oplibs = parrot_describe_word(tree, &in, "oplib_count");
    tree_array(tree, "dependencies");
    for (uint64_t i = 0; parrot_has_entry(tree, &in, dependencies, i); i++) {
        struct parrot_string name = parrot_two_word_string(&in);
        if (!in.cur.failed)
            tree_text(parrot_up_to(tree, &in), NULL, name.text);
    }
    tree_end(tree);
    tree_array(tree, "oplibs");
    for (uint64_t i = 0; parrot_has_entry(tree, &in, oplibs, i); i++) {
        tree_object(tree, NULL);
        describe_oplib(tree, &in, names);
        tree_end(tree);
    }
    tree_end(tree);
    tree_end(tree);
}

static bool ignore_node(void *context, const struct dbgcheck_node *node)
{
    (void)context;
    (void)node;
    return true;
}

/* The map follows the code, so it is first described to no one. */
static struct op_names read_names(struct session *session, const struct parrot_unit *unit)
{
    struct parrot_op_map map;
    bool is_sound = parrot_read_op_map(session, unit->header, &unit->code, &map);
    memory_free(session, map.words);
    struct op_names names = {is_sound ? memory_new(session, map.count + 1, sizeof(char *)) : NULL,
                             map.count};
    if (names.of)
        describe_op_map(&(struct tree){.visit = ignore_node}, unit->code.body, names);
    return names;
}

/* type is a part of an op's name: i, n, s, p or k for a register, and with c for a constant. ki is
 * an integer key. */
static struct phrase operand_words(struct session *session, const struct parrot_unit *unit,
                                   const char *type, int64_t value)
{
    size_t length = strcspn(type, "_ ");
    bool is_key = *type == 'k';
    bool is_constant = length > 0 && type[length - 1] == 'c';
    int letter = length == 0 ? 'I' : !is_key ? *type - 'a' + 'A' : type[1] == 'i' ? 'I' : 'P';
    struct dbgcheck_text string =
        letter == 'S' && is_constant
            ? parrot_constant_bytes(session, unit, PARROT_VALUE_STRING, value)
            : text_of(NULL, 0);
    if (string.data) {
        /* The quotation has marks of its own, which a message would take out. */
        struct phrase quoted = phrase_quote(string);
        struct phrase names;
        phrase_extract_names(quoted.text, names.text);
        return quoted;
    }
    struct phrase words =
        length == 0 || (is_constant && letter == 'I')
            ? phrase_format("%" PRId64, value)
            : phrase_format("%c%s%" PRId64, letter, is_constant ? "C" : "", value);
    return is_key ? phrase_format("[%s]", words.text) : words;
}

/* The last so many parts of a name. Only the first operand of a call has a type. */
static const char *types_in(const char *name, size_t operands)
{
    const char *end = name + strcspn(name, " ");
    const char *types = end;
    for (const char *at = end; at > name && operands > 0; at--) {
        if (at[-1] != '_')
            continue;
        if (strspn(at, "inspkc") < strcspn(at, "_ "))
            break;
        types = at;
        operands--;
    }
    return types;
}

static void describe_operands(struct session *session, struct tree *tree,
                              const struct parrot_unit *unit, struct parrot_reader in,
                              const char *name, size_t count)
{
    const char *type = types_in(name, count);
    struct phrase words = {""};
    for (size_t i = 0; i < min_size(count, SHOWN_OPERANDS); i++) {
        words = phrase_format("%s%s%s", words.text, i > 0 ? ", " : "",
                              operand_words(session, unit, type, parrot_word(&in).value).text);
        type += strcspn(type, "_ ");
        type += *type == '_';
    }
    if (count > SHOWN_OPERANDS)
        words = phrase_format("%s and %zu more", words.text, count - SHOWN_OPERANDS);
    if (count > 0)
        tree_string(tree, "operands", words.text);
}

/* Instructions are numbered by the word at which they start, as mappings and lookups count. */
static void describe_instructions(struct session *session, struct tree *tree,
                                  const struct parrot_unit *unit, struct op_names names)
{
    struct parrot_locator locator = {0};
    if (parrot_has_debug(unit))
        locator = parrot_locator_begin(session, unit);
    struct parrot_reader in = unit->code.data;
    tree_array(tree, "code");
    for (size_t at = 0, number = 0, end; at < unit->code_size && !tree->stopped; at = end) {
        for (end = at + 1; end < unit->code_size && !parrot_starts_at(&unit->starts, end);)
            end++;
        uint64_t opcode = (uint64_t)parrot_word(&in).value;
        const char *name = opcode < names.count && names.of[opcode] ? names.of[opcode] : "unknown";
        struct dbgcheck_location location = {.first = unit->word_offsets ? at : number,
                                             .last = unit->word_offsets ? end - 1 : number};
        if (parrot_has_debug(unit))
            parrot_locate(session, tree, &locator, number++, location);
        tree_index(tree, at);
        tree_object(tree_next(tree, (end - at) * in.width), NULL);
        describe_op_name(tree, "mnemonic", name);
        describe_operands(session, tree, unit, in, name, end - at - 1);
        tree_end(tree);
        cursor_array(&in.cur, end - at - 1, in.width);
    }
    tree_end(tree);
}

void parrot_describe_code(struct session *session, struct tree *tree,
                          const struct parrot_segment *bytecode, const struct parrot_unit *unit)
{
    const struct parrot_file *file = session->model;
    struct op_names names = {0};
    if (unit && unit->starts.bits)
        names = read_names(session, unit);
    if (names.of) {
        describe_instructions(session, tree, unit, names);
    } else {
        names.count = 0;
        parrot_describe_data(tree, bytecode);
    }
    /* Other versions have no map, or one whose layout is not known. */
    if (parrot_version_within(&file->header, PARROT_VERSION(13, 0), PARROT_VERSION(13, 1)))
        describe_op_map(tree, bytecode->body, names);
    else
        tree_bytes(tree, "body", cursor_left(&bytecode->body.cur));
    memory_free(session, names.of);
}

/* Random functions with the mix of the largest sample. For each of its 176 functions that has 46
 * rows, 10 variables, 5.3 scopes, 1.7 inlined calls, 2.1 parameters, 363 bytes of code, 3.1
 * symbols and 3.7 relocations; and it has a source file for every 20. */
#include "generators/coil/program.h"

#include <inttypes.h>
#include <stdio.h>

enum {
    MAX_DEPTH = 6,
    MAX_LOCALS = 80, /* In one function; above its greatest number of statements. */
    FUNCTIONS_PER_SOURCE = 20,
    FUNCTION_ALIGNMENT = 16,
    ROOMY_SIZE = 4096, /* From here on there is room for more types and names. */
};

static const char *const words[] = {
    "n",    "head", "limit", "tmp",  "tail",  "acc",   "step",   "left",
    "mask", "i",    "right", "best", "delta", "carry", "cursor", "width",
};

enum {
    WORD_COUNT = sizeof words / sizeof words[0]
};

struct open_scope {
    uint32_t index;
    size_t first_local;
};

struct writer {
    struct coil_gen_draft *draft;
    struct random *random;
    uint64_t size;
    uint32_t word_names[WORD_COUNT]; /* 0 until first used. */
    uint32_t inline_name;
    uint32_t file_id;
    uint32_t line;
    uint32_t functions;

    struct open_scope scopes[MAX_DEPTH];
    uint32_t depth;
    uint32_t locals[MAX_LOCALS]; /* The variables whose scopes are open. */
    size_t local_count;
};

static uint32_t below(struct writer *writer, uint64_t bound)
{
    return (uint32_t)random_below(writer->random, bound);
}

static void add_more_types(struct coil_gen_draft *draft)
{
    static const struct {
        const char *name;
        uint32_t id, flags, size;
    } types[] = {
        {"int64", 0x0400, 0x01, 8},  {"unt8", 0x1000, 0x01, 1},  {"fp32", 0x2500, 0x01, 4},
        {"fp64", 0x2600, 0x01, 8},   {"vec4", 0x3000, 0x40, 16}, {"cint", 0x0301, 0x01, 4},
        {"colour", 0x1300, 0x80, 4},
    };
    for (size_t i = 0; i < sizeof types / sizeof types[0]; i++) {
        uint32_t name = coil_gen_name(draft, types[i].name);
        COIL_GEN_ADD(draft, COIL_TYPE, types[i].id, types[i].flags, name, types[i].size,
                     types[i].size, COIL_NONE, 0, 0, COIL_NONE);
    }
    uint32_t name = coil_gen_name(draft, "word");
    uint32_t list = COIL_GEN_ADD(draft, COIL_FIELD, name, COIL_GEN_INT32, 0, 4, 0);
    COIL_GEN_ADD(draft, COIL_FIELD, COIL_NONE, COIL_GEN_POINTER, 0, 8, 0);
    COIL_GEN_ADD(draft, COIL_TYPE, 0xD200, 0x08, name, 8, 8, COIL_NONE, 0, 2,
                 list * COIL_FIELD_BYTES);
}

static void start_source(struct writer *writer)
{
    char path[48];
    uint32_t number = writer->functions / FUNCTIONS_PER_SOURCE;
    snprintf(path, sizeof path, "src/%s%" PRIu32 ".casm", words[number % WORD_COUNT], number);
    uint32_t name = coil_gen_name(writer->draft, path);
    writer->file_id = COIL_GEN_FIRST_FREE_ID + number;
    writer->line = 1;
    COIL_GEN_ADD(writer->draft, COIL_SOURCE, writer->file_id, name, below(writer, UINT32_MAX));
}

/* A row, and the code that it describes. Some, like labels, have none. */
static void add_row(struct writer *writer, uint32_t flags, bool may_be_empty)
{
    struct coil_gen_draft *draft = writer->draft;
    writer->line += below(writer, 8) == 0 ? 2 : 1;
    COIL_GEN_ADD(draft, COIL_LINE, draft->code_size, writer->file_id, writer->line,
                 1 + 4 * writer->depth, flags);
    if (!may_be_empty || !random_percent(writer->random, 7))
        draft->code_size += 2 + 2 * below(writer, 7);
}

static void open_scope(struct writer *writer, uint32_t name, uint32_t flags)
{
    uint32_t parent = writer->depth ? writer->scopes[writer->depth - 1].index : COIL_NONE;
    uint32_t index = COIL_GEN_ADD(writer->draft, COIL_SCOPE, parent, writer->draft->code_size, 0,
                                  name, writer->depth, flags);
    writer->scopes[writer->depth++] = (struct open_scope){index, writer->local_count};
}

static void close_scope(struct writer *writer)
{
    struct coil_gen_draft *draft = writer->draft;
    struct open_scope scope = writer->scopes[writer->depth - 1];
    add_row(writer, COIL_LINE_STATEMENT | COIL_LINE_BLOCK_END, false);
    while (writer->local_count > scope.first_local)
        coil_gen_set(draft, COIL_VARIABLE, writer->locals[--writer->local_count], COIL_VARIABLE_END,
                     draft->code_size);
    coil_gen_set(draft, COIL_SCOPE, scope.index, COIL_SCOPE_END, draft->code_size);
    writer->depth--;
}

static void open_block(struct writer *writer)
{
    struct coil_gen_draft *draft = writer->draft;
    bool is_loop = random_percent(writer->random, 49);
    if (is_loop) {
        char label[24];
        snprintf(label, sizeof label, "loop_%" PRIu32, draft->symbol_count);
        coil_gen_relocation(draft, draft->code_size,
                            coil_gen_symbol(draft, label, draft->code_size));
    }
    open_scope(writer, COIL_NONE, is_loop ? COIL_SCOPE_IS_LOOP : COIL_SCOPE_IS_BLOCK);
    add_row(writer, COIL_LINE_STATEMENT | COIL_LINE_BLOCK_START, false);
}

static uint32_t declare(struct writer *writer, uint32_t flags)
{
    struct coil_gen_draft *draft = writer->draft;
    uint32_t word = below(writer, WORD_COUNT);
    if (writer->word_names[word] == 0)
        writer->word_names[word] = coil_gen_name(draft, words[word]);
    uint32_t type = below(writer, draft->counts[COIL_TYPE]);
    uint32_t number = (uint32_t)writer->local_count;
    uint32_t location = number < 4 ? COIL_IN_REGISTER : COIL_ON_STACK_BP + (below(writer, 8) == 0);
    add_row(writer, COIL_LINE_STATEMENT, false);
    uint32_t variable =
        COIL_GEN_ADD(draft, COIL_VARIABLE, writer->word_names[word], type,
                     writer->scopes[writer->depth - 1].index, location,
                     number < 4 ? number : 0 - 8 * number, draft->code_size, 0, number + 1, flags);
    return writer->locals[writer->local_count++] = variable;
}

static void inline_call(struct writer *writer)
{
    struct coil_gen_draft *draft = writer->draft;
    uint32_t start = draft->code_size;
    if (writer->inline_name == 0)
        writer->inline_name = coil_gen_name(draft, "clamp_value");
    COIL_GEN_ADD(draft, COIL_LINE, start, COIL_GEN_INCLUDED_ID, 2, 5,
                 COIL_LINE_STATEMENT | COIL_LINE_FUNCTION_START);
    COIL_GEN_ADD(draft, COIL_LINE, start + 12, COIL_GEN_INCLUDED_ID, 3, 5,
                 COIL_LINE_STATEMENT | COIL_LINE_FUNCTION_END);
    draft->code_size += 28;
    COIL_GEN_ADD(draft, COIL_FUNCTION, writer->inline_name, COIL_GEN_SIGNATURE,
                 writer->scopes[writer->depth - 1].index, start, draft->code_size, 0, COIL_NONE, 0,
                 COIL_FUNCTION_IS_INLINE);
}

static void add_statement(struct writer *writer)
{
    struct coil_gen_draft *draft = writer->draft;
    uint32_t choice = below(writer, 1000);
    if (choice < 115 && writer->depth < MAX_DEPTH) {
        open_block(writer);
    } else if (choice >= 115 && choice < 235 && writer->depth > 1) {
        close_scope(writer);
    } else if (choice >= 235 && choice < 280) {
        inline_call(writer);
    } else if (choice >= 280 && choice < 488) {
        declare(writer, COIL_VARIABLE_IS_LOCAL | (choice < 288 ? COIL_VARIABLE_IS_CONSTANT : 0));
    } else {
        if (choice >= 958)
            coil_gen_relocation(draft, draft->code_size, below(writer, draft->symbol_count));
        add_row(writer, COIL_LINE_STATEMENT, true);
    }
}

static void add_function(struct writer *writer)
{
    struct coil_gen_draft *draft = writer->draft;
    struct coil_gen_window window = coil_gen_open_window(draft);
    if (writer->functions % FUNCTIONS_PER_SOURCE == 0 && writer->size >= ROOMY_SIZE)
        start_source(writer);
    char text[40];
    snprintf(text, sizeof text, "get_%s_%" PRIu32, words[below(writer, WORD_COUNT)],
             writer->functions++);
    uint32_t name = coil_gen_name(draft, text);
    coil_gen_symbol(draft, text, draft->code_size);

    uint32_t parameters = below(writer, 5);
    uint32_t list = parameters ? draft->counts[COIL_PARAMETER] * COIL_PARAMETER_BYTES : COIL_NONE;
    uint32_t function =
        COIL_GEN_ADD(draft, COIL_FUNCTION, name, COIL_GEN_SIGNATURE, draft->counts[COIL_SCOPE],
                     draft->code_size, 0, parameters, list, 0, COIL_FUNCTION_IS_GLOBAL);
    open_scope(writer, name, COIL_SCOPE_IS_FUNCTION);
    add_row(writer, COIL_LINE_FUNCTION_START, false);
    for (uint32_t i = 0; i < parameters; i++)
        COIL_GEN_ADD(draft, COIL_PARAMETER, declare(writer, COIL_VARIABLE_IS_PARAMETER));
    uint32_t statements = 8 + below(writer, 61);
    while (statements-- > 0 && coil_gen_wants_more(draft, writer->size))
        add_statement(writer);
    while (writer->depth > 0)
        close_scope(writer);
    coil_gen_set(draft, COIL_FUNCTION, function, COIL_FUNCTION_END, draft->code_size);
    COIL_GEN_ADD(draft, COIL_LINE, draft->code_size, writer->file_id, writer->line, 0,
                 COIL_LINE_FUNCTION_END);
    draft->code_size += (0 - draft->code_size) % FUNCTION_ALIGNMENT;
    coil_gen_close_window(draft, window);
}

void coil_gen_program(struct coil_gen_draft *draft, struct random *random, uint64_t size,
                      bool with_fixture)
{
    struct writer writer = {
        .draft = draft, .random = random, .size = size, .file_id = COIL_GEN_MAIN_ID, .line = 20};
    coil_gen_prelude(draft);
    if (size >= ROOMY_SIZE) {
        add_more_types(draft);
        uint32_t name = coil_gen_name(draft, "table");
        COIL_GEN_ADD(draft, COIL_VARIABLE, name, COIL_GEN_ARRAY, COIL_NONE, COIL_IN_STATIC_MEMORY,
                     0, COIL_NONE, COIL_NONE, 1000, COIL_VARIABLE_IS_GLOBAL);
    }
    if (with_fixture) {
        for (uint64_t before = random_below(random, size); coil_gen_wants_more(draft, before);)
            add_function(&writer);
        coil_gen_fixture(draft);
    }
    while (draft->code_size == 0 || coil_gen_wants_more(draft, size))
        add_function(&writer);
}

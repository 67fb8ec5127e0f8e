/* A main chunk, with small trees of functions under it until the size is reached. */
#include "generators/phobos/phobos.h"

enum {
    MAX_DEPTH = 4,
    TYPICAL_FUNCTION = 330, /* Bytes. */
    LINE_LIMIT = 1000000,
};

struct tree_writer {
    struct phobos_gen_program *program;
    struct phobos_gen_order order;
    size_t victim_offset; /* The first child from there on gets the fault; SIZE_MAX once it has. */
};

struct phobos_gen_text phobos_gen_prefix(struct random *random)
{
    static const struct phobos_gen_text prefixes[] = {
        TEXT("#!/usr/bin/env lua5.2\n"), TEXT(PHOBOS_BOM), TEXT(PHOBOS_BOM "#!/usr/bin/lua\n")};
    return RANDOM_PICK(random, prefixes);
}

static void plant(struct phobos_gen_program *program, struct phobos_gen_draft *draft)
{
    const struct phobos_gen_fault *fault = program->fault;
    if (fault->place == IN_SECTIONS)
        phobos_gen_add_sections(draft, &program->random);
    if (fault->plant)
        fault->plant(&(struct phobos_gen_victim){draft, &draft->function, &program->writer.frame,
                                                 &program->random, fault->rule});
}

static void open_function(struct tree_writer *trees, struct phobos_gen_draft *draft, size_t depth)
{
    static const uint8_t child_counts[] = {0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 2, 3, 4};
    struct phobos_gen_program *program = trees->program;
    struct phobos_gen_order *order = &trees->order;
    size_t offset = program->writer.specimen->file.size;
    bool has_room = depth + 1 < MAX_DEPTH && offset + TYPICAL_FUNCTION < program->size;
    order->children = has_room ? RANDOM_PICK(&program->random, child_counts) : 0;
    order->is_victim = offset >= trees->victim_offset;
    phobos_gen_draft(draft, &program->random, order);
    order->first_line = draft->function.last_line_defined % LINE_LIMIT + 1;
    if (order->is_victim) {
        plant(program, draft);
        trees->victim_offset = SIZE_MAX;
        program->writer.next_lookup = 0;
    }
    phobos_gen_head(&program->writer, &draft->function);
}

static void write_tree(struct tree_writer *trees)
{
    struct phobos_gen_draft drafts[MAX_DEPTH];
    size_t children_done[MAX_DEPTH] = {0};
    open_function(trees, drafts, 0);
    for (size_t open = 1; open > 0;) {
        const struct phobos_gen_function *function = &drafts[open - 1].function;
        if (children_done[open - 1]++ < function->children) {
            children_done[open] = 0;
            open_function(trees, &drafts[open], open);
            open++;
        } else {
            phobos_gen_tail(&trees->program->writer, function);
            open--;
        }
    }
}

/* Gives how many trees it wrote. */
static size_t write_trees(struct tree_writer *trees, size_t least)
{
    const struct buffer *file = &trees->program->writer.specimen->file;
    size_t count = 0;
    trees->order.first_line = 1;
    for (; !file->failed && (count < least || trees->victim_offset != SIZE_MAX ||
                             file->size + TYPICAL_FUNCTION < trees->program->size);
         count++)
        write_tree(trees);
    return count;
}

void phobos_gen_program(struct phobos_gen_program *program)
{
    static const struct phobos_gen_text sources[] = {TEXT("@main.lua"), TEXT("@control.lua"),
                                                     TEXT("@src/data.lua"), TEXT("=stdin")};
    struct phobos_gen_writer *writer = &program->writer;
    struct buffer *file = &writer->specimen->file;
    const struct phobos_gen_fault *fault = program->fault;
    struct tree_writer trees = {
        .program = program,
        .order = {.dialect = program->dialect,
                  .source = RANDOM_PICK(&program->random, sources),
                  .children = program->size > 2 * (size_t)TYPICAL_FUNCTION,
                  .is_victim = fault && fault->place == IN_MAIN_CHUNK},
        .victim_offset = SIZE_MAX,
    };
    if (fault && !trees.order.is_victim)
        trees.victim_offset = (size_t)random_below(&program->random, program->size / 2);

    struct phobos_gen_draft top;
    phobos_gen_draft(&top, &program->random, &trees.order);
    if (trees.order.is_victim)
        plant(program, &top);
    if (writer->frame.prefix.size > 0)
        MARK(&top, EXPECT("chunk.prefix", AT_PREFIX, 0));
    phobos_gen_begin(writer, &top.function);
    phobos_gen_head(writer, &top.function);
    size_t count_at = file->size - PHOBOS_WORD;
    buffer_set_uint(file, count_at, write_trees(&trees, top.function.children), PHOBOS_WORD);
    phobos_gen_tail(writer, &top.function);
    phobos_gen_end(writer, &top.function);
    /* Last, because a planted fault must be listed first. */
    if (program->dialect == DIALECT_PLAIN)
        specimen_expect(writer->specimen, "phobos.symbols.none", writer->frame.prefix.size);
}

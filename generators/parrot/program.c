/* Random programs. The mix is that of twelve real files of version 13.0: per 100 instructions, 12
 * subroutines, 10 mappings, 44 strings, 11 signatures and 11 numbers. */
#include "generators/parrot/program.h"

#include <inttypes.h>
#include <stdio.h>

enum {

    RECENT = 16, /* Files and signatures that are used again. */
    LONGEST_SIGNATURE = 2,
};

struct compiler {
    struct parrot_gen_draft *draft;
    struct random *random;
    bool adds_constants;
    struct {
        char name[48];
        int64_t index;
    } files[RECENT];
    uint64_t file_count;
    size_t current_file;
    struct {
        int64_t index;
        size_t elements;
    } signatures[RECENT];
    uint64_t signature_count;
};

static size_t pick_recent(struct compiler *compiler, uint64_t count)
{
    return (size_t)random_below(compiler->random, count < RECENT ? count : RECENT);
}

/* Never the file of the mapping before, which would earn a note. */
static void switch_file(struct compiler *compiler)
{
    static const char *const folders[] = {"", "", "lib/", "src/gen/", "runtime/caf\xc3\xa9/"};
    struct parrot_gen_draft *draft = compiler->draft;
    size_t slot = pick_recent(compiler, compiler->file_count);
    if (slot == compiler->current_file || random_percent(compiler->random, 50)) {
        slot = compiler->file_count % RECENT;
        char *name = compiler->files[slot].name;
        snprintf(name, sizeof compiler->files[slot].name, "%sf%" PRIu64 ".pir",
                 RANDOM_PICK(compiler->random, folders), compiler->file_count++);
        if (!draft->style.inline_names)
            compiler->files[slot].index = parrot_gen_string(draft, name);
    }
    compiler->current_file = slot;
    parrot_gen_map_file(draft, compiler->files[slot].name, compiler->files[slot].index);
    draft->line = (int64_t)random_between(compiler->random, 1, 400);
}

static void write_call(struct compiler *compiler)
{
    static const size_t lengths[] = {0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 2, LONGEST_SIGNATURE};
    size_t slot = pick_recent(compiler, compiler->signature_count);
    if (compiler->signature_count < (compiler->adds_constants ? 1 : RECENT) ||
        (compiler->adds_constants && random_percent(compiler->random, 50))) {
        size_t elements = RANDOM_PICK(compiler->random, lengths);
        slot = compiler->signature_count++ % RECENT;
        compiler->signatures[slot].elements = elements;
        compiler->signatures[slot].index = parrot_gen_signature(compiler->draft, elements);
    }
    parrot_gen_call(compiler->draft, compiler->signatures[slot].index,
                    compiler->signatures[slot].elements);
}

static void add_constants(struct compiler *compiler)
{
    static const char *const strings[] = {"parrot",    "main", "\n",   "width",
                                          "perimeter", NULL,   "Hash", "a longer message"};
    if (random_percent(compiler->random, 27))
        parrot_gen_string(compiler->draft, RANDOM_PICK(compiler->random, strings));
    if (random_percent(compiler->random, 11))
        parrot_gen_number_constant(compiler->draft);
    if (random_percent(compiler->random, 1))
        parrot_gen_key(compiler->draft);
}

/* As a compiler for another language does; now and then twice for one instruction. */
static void annotate(struct compiler *compiler)
{
    static const enum parrot_gen_key_kind kinds[] = {
        PARROT_GEN_LINE,   PARROT_GEN_LINE, PARROT_GEN_LINE,   PARROT_GEN_COLUMN,
        PARROT_GEN_COLUMN, PARROT_GEN_FILE, PARROT_GEN_OBJECT,
    };
    while (random_percent(compiler->random, 40)) {
        enum parrot_gen_key_kind kind = RANDOM_PICK(compiler->random, kinds);
        uint64_t highest = kind == PARROT_GEN_LINE ? 400 : 4;
        parrot_gen_annotate(compiler->draft, kind,
                            (int64_t)random_between(compiler->random, 1, highest));
    }
}

static void write_instruction(struct compiler *compiler)
{
    /* Of 285 real instructions, how many were calls, and how many took 1 to 6 words. */
    static const unsigned counts[PARROT_GEN_LONGEST_OP + 1] = {60, 34, 104, 56, 29, 1, 1};
    uint64_t pick = random_below(compiler->random, 285);
    size_t words = 0;
    for (; pick >= counts[words]; words++)
        pick -= counts[words];
    if (compiler->adds_constants)
        add_constants(compiler);
    if (compiler->adds_constants && compiler->draft->style.annotated)
        annotate(compiler);
    if (words > 0 || compiler->draft->style.bare)
        parrot_gen_instruction(compiler->draft, words > 0 ? words : 2);
    else
        write_call(compiler);
    compiler->draft->line += (int64_t)random_below(compiler->random, 3);
}

void parrot_gen_subroutines(struct parrot_gen_draft *draft, uint64_t size)
{
    struct compiler compiler = {draft, &draft->random, .adds_constants = !draft->style.bare};
    /* With an index of 0 to 2, the first mapping of version 3.26 would also read as typed. */
    for (int i = 0; i < 3; i++)
        parrot_gen_string(draft, NULL);
    do {
        if (compiler.file_count == 0 || random_percent(compiler.random, 80))
            switch_file(&compiler);
        uint64_t start = draft->unit.words;
        uint64_t count = random_between(compiler.random, 1, 15);
        do
            write_instruction(&compiler);
        while (--count > 0 && parrot_gen_size(draft) < size);
        if (compiler.adds_constants)
            parrot_gen_sub(draft, start, NULL);
    } while (parrot_gen_size(draft) < size);
}

void parrot_gen_dense_code(struct parrot_gen_draft *draft, uint64_t size)
{
    struct compiler compiler = {draft, &draft->random, .adds_constants = false};
    switch_file(&compiler);
    do
        write_instruction(&compiler);
    while (parrot_gen_size(draft) < size);
}

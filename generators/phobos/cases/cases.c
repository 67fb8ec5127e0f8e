#include "generators/phobos/cases/cases.h"

enum {
    MAX_DEFAULT_ROWS = 32,
    MAX_DEPTH = 8,
};

/* A function of a case, with what it left out filled in. */
struct completed {
    struct phobos_gen_function function;
    uint32_t lines[MAX_DEFAULT_ROWS];
    uint32_t columns[MAX_DEFAULT_ROWS];
    size_t children_done;
};

static void complete(struct completed *completed, const struct phobos_gen_function *given)
{
    static uint32_t code[] = {OP_MOVE, OP_MOVE, OP_MOVE, OP_RETURN};
    struct phobos_gen_function *function = &completed->function;
    *completed = (struct completed){.function = *given};
    if (!function->code.items)
        function->code = (phobos_gen_words){code, LENGTH_OF(code)};
    size_t rows = function->code.count < MAX_DEFAULT_ROWS ? function->code.count : MAX_DEFAULT_ROWS;
    for (uint32_t pc = 0; pc < rows; pc++) {
        completed->lines[pc] = function->line_defined % 1000 + 1 + pc / 2;
        completed->columns[pc] = 3 + 4 * pc;
    }
    if (!function->lines.items)
        function->lines = (phobos_gen_words){completed->lines, rows};
    if (!function->columns.items)
        function->columns = (phobos_gen_words){completed->columns, rows};
    if (!function->source.data && function->source.size == 0)
        function->source = (struct phobos_gen_text)TEXT("@case.lua");
}

static void add_case(struct corpus *corpus, const struct phobos_gen_case *entry)
{
    struct phobos_gen_writer writer = {
        .specimen = corpus_add(corpus, entry->name, entry->basis, entry->description),
        .frame = entry->frame,
    };
    struct completed stack[MAX_DEPTH];
    const struct phobos_gen_function *next = entry->inner.items;
    complete(stack, &entry->top);
    phobos_gen_begin(&writer, &stack->function);
    phobos_gen_head(&writer, &stack->function);
    for (size_t open = 1; open > 0;) {
        struct completed *parent = &stack[open - 1];
        if (parent->children_done++ < parent->function.children) {
            complete(&stack[open], next++);
            phobos_gen_head(&writer, &stack[open++].function);
        } else {
            phobos_gen_tail(&writer, &parent->function);
            open--;
        }
    }
    phobos_gen_end(&writer, &stack->function);
    phobos_gen_wrap(writer.specimen, entry->frame.wrapper);
}

void phobos_gen_add_table(struct corpus *corpus, const struct phobos_gen_case *cases, size_t count)
{
    for (size_t i = 0; i < count; i++)
        add_case(corpus, &cases[i]);
}

void phobos_gen_add_cases(struct corpus *corpus)
{
    phobos_gen_header_cases(corpus);
    phobos_gen_chunk_cases(corpus);
    phobos_gen_code_cases(corpus);
    phobos_gen_symbol_cases(corpus);
    phobos_gen_record_cases(corpus);
    phobos_gen_section_cases(corpus);
    phobos_gen_large_cases(corpus);
    phobos_gen_limit_cases(corpus);
    phobos_gen_bit_cases(corpus);
    phobos_gen_operand_cases(corpus);
    phobos_gen_real_cases(corpus);
    phobos_gen_wrapper_cases(corpus);
}

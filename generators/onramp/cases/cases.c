#include "generators/onramp/cases/cases.h"
#include "generators/onramp/onramp.h"

struct specimen *onramp_gen_add_case(struct corpus *corpus, const struct onramp_gen_case *entry)
{
    struct specimen *specimen = corpus_add(corpus, entry->name, entry->basis, entry->description);
    struct onramp_gen_writer writer = {.specimen = specimen};
    specimen->extension = ".od";
    onramp_gen_tag(specimen);
    onramp_gen_marked(&writer, entry->text, entry->rules);
    for (size_t i = 0; i < ONRAMP_GEN_CASE_ROWS; i++)
        onramp_gen_row(&writer, entry->rows[i]);
    onramp_gen_misses(&writer);
    return specimen;
}

void onramp_gen_add_cases(struct corpus *corpus)
{
    onramp_gen_text_cases(corpus);
    onramp_gen_count_cases(corpus);
    onramp_gen_line_cases(corpus);
    onramp_gen_directive_cases(corpus);
    onramp_gen_size_cases(corpus);
    onramp_gen_program_cases(corpus);
}

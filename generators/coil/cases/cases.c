#include "generators/coil/cases/cases.h"
#include "generators/coil/program.h"
#include "generators/core/label.h"

#include <string.h>

#define SAMPLE_TAGS "bare v1 little-endian"

/* From the inside out, so that a rule's first case is its plainest. */
static const struct coil_gen_case *const groups[] = {
    coil_gen_code_cases,   coil_gen_data_cases,      coil_gen_layout_cases, coil_gen_wrapper_cases,
    coil_gen_header_cases, coil_gen_container_cases, coil_gen_frame_cases,  coil_gen_limit_cases,
    coil_gen_crowd_cases,  coil_gen_edge_cases,
};

enum {
    GROUP_COUNT = sizeof groups / sizeof groups[0]
};

const struct coil_gen_case *coil_gen_find_fault(const char *rule)
{
    for (size_t group = 0; group < GROUP_COUNT; group++) {
        for (const struct coil_gen_case *found = groups[group]; found->name; found++) {
            if (found->rule && strcmp(found->rule, rule) == 0)
                return found;
        }
    }
    return NULL;
}

const char *coil_gen_breakable_rule(size_t index)
{
    const struct dbgcheck_rule *rule;
    for (size_t i = 0; (rule = dbgcheck_rule_at(i)); i++) {
        if (coil_gen_find_fault(rule->id) && index-- == 0)
            return rule->id;
    }
    return NULL;
}

void coil_gen_add_case(struct corpus *corpus, const struct coil_gen_case *changes)
{
    struct specimen specimen = {0};
    struct coil_gen_draft draft;
    coil_gen_begin(&draft, &specimen, changes->style);
    if (changes->program) {
        changes->program(&draft);
    } else {
        coil_gen_prelude(&draft);
        coil_gen_fixture(&draft);
    }
    coil_gen_finish(&draft, changes);
    specimen.needs_every_lookup = changes->program != NULL;
    specimen.rests_on_decision |= !changes->rule && !changes->by_spec;
    *corpus_add(corpus, changes->name, specimen_label(&specimen).basis, changes->description) =
        specimen;
}

static void add_samples(struct corpus *corpus)
{
    static const struct {
        const char *name;
        const char *file;
        const char *rule;
        uint64_t offset;
        const char *description;
    } samples[] = {
        {"real-casm", "casm-debug-requested.coil", NULL, 0,
         "From the assembler CASM ead6f0a, whose debug option writes no debug section."},
        {"real-libcoil-drops-debug", "rewrite-drops-debug.coil", "coil.header.offset",
         COIL_OBJECT_DEBUG, "Rewritten by libcoil-dev e93e097, which keeps only debug_offset."},
        {"real-libcoil-ignores-big-endian", "big-endian-flag-ignored.coil", "coil.header.endian",
         COIL_HEADER_FLAGS, "From libcoil-dev e93e097: little-endian fields under flag 0x08."},
        {"header-without-debug-offset", "header-24-bytes.coil", "coil.header.file-size",
         COIL_OBJECT_FILE_SIZE, "The 24-byte header of binary-format.md at COIL 331675f."},
    };
    for (size_t i = 0; i < sizeof samples / sizeof samples[0]; i++) {
        struct specimen *specimen =
            corpus_add_sample(corpus, samples[i].name, DBGCHECK_BASIS_CONTAINER, samples[i].file,
                              samples[i].description);
        strcpy(specimen->tags, SAMPLE_TAGS);
        if (samples[i].rule)
            specimen_expect(specimen, samples[i].rule, samples[i].offset);
    }
    struct specimen *example = corpus_add_sample(
        corpus, "spec-example", DBGCHECK_BASIS_DECISION, "doc-example.coil",
        "The values of the worked example in the spec's long revision (COIL 6235584).");
    strcpy(example->tags, SAMPLE_TAGS);
}

void coil_gen_add_cases(struct corpus *corpus)
{
    for (size_t group = 0; group < GROUP_COUNT; group++) {
        for (const struct coil_gen_case *changes = groups[group]; changes->name; changes++)
            coil_gen_add_case(corpus, changes);
    }
    coil_gen_add_high_bits(corpus);
    add_samples(corpus);
}

#include "generators/parrot/cases/cases.h"
#include "generators/core/label.h"

#include <stdio.h>

static const struct {
    const char *name;
    const char *file;
    const char *tags;
    enum dbgcheck_basis basis;
    const char *description;
    struct {
        const char *rule;
        uint64_t offset;
    } findings[3];
} samples[] = {
    {"real-8-1-0",
     "shapes-8.1.0.pbc",
     "packfile v13.0 word-8 little-endian",
     DBGCHECK_BASIS_DECISION,
     "Output of Parrot 8.1.0 for three files joined by .include.",
     {{0}}},
    {"real-dynamic-oplibs",
     "dynops-8.2.0.pbc",
     "packfile v13.1 word-8 little-endian",
     DBGCHECK_BASIS_DECISION,
     "Output of Parrot commit 472c053863, version 13.1, with ops of two dynamic oplibs.",
     {{0}}},
    {"real-1-0-0",
     "tiny-1.0.0.pbc",
     "packfile v4.0 word-8 little-endian",
     DBGCHECK_BASIS_CONTAINER,
     "Output of Parrot 1.0.0, whose offsets count instructions.",
     {{"parrot.code.uncounted", 1448}}},
    {"real-proposal",
     "tiny-proposal.pbc",
     "packfile old-header word-8 little-endian",
     DBGCHECK_BASIS_DECISION,
     "Output of Parrot commit 36134ad4a3, which follows the proposal as written.",
     {{"parrot.code.uncounted", 872}}},
    {"real-bare-segment",
     "tiny-bare.seg",
     "bare word-8 little-endian",
     DBGCHECK_BASIS_SPEC,
     "The debug segment that Parrot commit 36134ad4a3 wrote, cut out of its packfile.",
     {{"parrot.code.uncounted", 24}}},
    {"real-merge-shifted",
     "merge-shifted-8.1.0.pbc",
     "packfile v13.0 word-8 little-endian",
     DBGCHECK_BASIS_CONTAINER,
     "Output of pbc_merge 8.1.0: the second input's mapping starts inside an instruction.",
     {{"parrot.map.boundary", 2328}}},
    {"real-merge-order",
     "merge-order-8.1.0.pbc",
     "packfile v13.0 word-8 little-endian",
     DBGCHECK_BASIS_CONTAINER,
     "Output of pbc_merge 8.1.0: offset 48 follows 108.",
     {{"parrot.map.order", 5432}}},
    {"real-merge-name-index",
     "merge-name-index.pbc",
     "packfile v13.0 word-8 little-endian",
     DBGCHECK_BASIS_DECISION,
     "Output of pbc_merge 8.1.0 with the fix 1e1d98df6d undone: a name index is out of range.",
     {{"parrot.name.index", 2232}, {"parrot.map.merged", 2200}}},
};

static void add_samples(struct corpus *corpus)
{
    for (size_t i = 0; i < sizeof samples / sizeof samples[0]; i++) {
        struct specimen *specimen = corpus_add_sample(corpus, samples[i].name, samples[i].basis,
                                                      samples[i].file, samples[i].description);
        snprintf(specimen->tags, sizeof specimen->tags, "%s", samples[i].tags);
        for (size_t j = 0; samples[i].findings[j].rule; j++)
            specimen_expect(specimen, samples[i].findings[j].rule, samples[i].findings[j].offset);
    }
}

/* Only the layout of the proposal can be judged by the spec alone. */
static enum dbgcheck_basis basis_of(const struct specimen *specimen,
                                    const struct parrot_gen_style *style)
{
    struct label label = specimen_label(specimen);
    if (style->decided || (label.valid && specimen->rests_on_decision))
        return DBGCHECK_BASIS_DECISION;
    if (label.rule && label.rule->severity > DBGCHECK_NOTE &&
        label.rule->basis != DBGCHECK_BASIS_SPEC)
        return label.rule->basis;
    return style->bare ? DBGCHECK_BASIS_SPEC : DBGCHECK_BASIS_CONTAINER;
}

static struct specimen make(const struct parrot_gen_case *entry, struct parrot_gen_style style)
{
    struct specimen specimen = {0};
    struct parrot_gen_draft draft;
    parrot_gen_begin(&draft, &specimen, style, 0);
    parrot_gen_conclude(&draft, &entry->recipe);
    return specimen;
}

void parrot_gen_add_case(struct corpus *corpus, const struct parrot_gen_case *entry)
{
    struct parrot_gen_style style = parrot_gen_default_style();
    style.version = PARROT_GEN_VERSION(13, 1);
    corpus->failed |= !parrot_gen_apply(&style, entry->recipe.style);
    struct parrot_gen_style earlier = parrot_gen_default_style();
    parrot_gen_apply(&earlier, entry->recipe.style);
    bool has_both =
        earlier.version != style.version && !style.bare && !style.proposal && !style.legacy;

    struct specimen specimen = make(entry, style);
    char name[sizeof corpus->first->name];
    snprintf(name, sizeof name, "%s", entry->name);
    if (has_both && specimen_label(&specimen).valid) {
        struct specimen twin = make(entry, earlier);
        *corpus_add(corpus, name, basis_of(&twin, &style), entry->description) = twin;
        snprintf(name, sizeof name, "%s-13-1", entry->name);
    }
    *corpus_add(corpus, name, basis_of(&specimen, &style), entry->description) = specimen;
}

void parrot_gen_add_cases(struct corpus *corpus)
{
    static const struct parrot_gen_case *const groups[] = {
        parrot_gen_container_cases, parrot_gen_version_cases,    parrot_gen_code_cases,
        parrot_gen_mapping_cases,   parrot_gen_annotation_cases, parrot_gen_neighbour_cases,
        parrot_gen_size_cases,
    };
    for (size_t i = 0; i < sizeof groups / sizeof groups[0]; i++) {
        for (const struct parrot_gen_case *entry = groups[i]; entry->name; entry++)
            parrot_gen_add_case(corpus, entry);
    }
    parrot_gen_add_high_bit_cases(corpus);
    parrot_gen_add_release_cases(corpus);
    add_samples(corpus);
}

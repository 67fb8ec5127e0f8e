/* dbgcheck-seeds: writes a starting corpus for a fuzzer. */
#include "cli/support/output_file.h"
#include "generators/core/corpus.h"
#include "generators/core/generator.h"

#include <errno.h>
#include <sys/stat.h>

enum {
    RANDOM_SEEDS = 16
};

static const char usage[] =
    "usage: dbgcheck-seeds [--valid] FORMAT FOLDER\n"
    "\n"
    "Writes small files of a format into FOLDER, as a starting corpus for a fuzzer: one of each\n"
    "container and dialect, random ones, one that breaks each rule, and the conformance cases.\n"
    "With --valid, only those without errors.\n";

struct seed_set {
    const struct generator *generator;
    const char *folder;
    bool valid_only;
    size_t written;
    bool failed;
};

static bool has_errors(const struct specimen *specimen)
{
    const struct expected_finding *finding;
    for (size_t i = 0; (finding = specimen_finding_at(specimen, i)); i++) {
        if (dbgcheck_rule_find(finding->rule)->severity == DBGCHECK_ERROR)
            return true;
    }
    return false;
}

static void write_seed(struct seed_set *seeds, const char *kind, const char *name,
                       const struct specimen *specimen)
{
    if (specimen_failed(specimen))
        out_of_memory();
    /* AFL++ refuses an empty seed. */
    if (seeds->failed || specimen->file.size == 0 || (seeds->valid_only && has_errors(specimen)))
        return;
    char *path = string_format("%s/%s-%s%s", seeds->folder, kind, name, specimen->extension);
    struct output_file file;
    seeds->failed = !output_file_open(&file, path);
    if (!seeds->failed) {
        fwrite(specimen->file.data, 1, specimen->file.size, file.stream);
        seeds->failed = !output_file_commit(&file);
        seeds->written++;
    }
    free(path);
}

static void generate(struct seed_set *seeds, const char *kind, const char *name,
                     struct request request)
{
    struct specimen specimen = {0};
    seeds->generator->generate(&request, &specimen);
    write_seed(seeds, kind, name, &specimen);
    specimen_free(&specimen);
}

static void write_generated(struct seed_set *seeds)
{
    const struct generator *generator = seeds->generator;
    for (size_t i = 0; i < generator->shape_count; i++) {
        const struct shape *shape = &generator->shapes[i];
        if (!shape->hurts)
            generate(seeds, "shape", shape->name, (struct request){.shape = shape->name});
    }
    for (unsigned seed = 1; seed <= RANDOM_SEEDS; seed++) {
        char name[16];
        snprintf(name, sizeof name, "%u", seed);
        generate(seeds, "random", name, (struct request){.seed = seed});
    }
    const char *rule;
    for (size_t i = 0; (rule = generator->breakable_rule(i)); i++)
        generate(seeds, "break", rule, (struct request){.seed = i, .break_rule = rule});
}

static void write_cases(struct seed_set *seeds)
{
    struct corpus corpus = {0};
    seeds->generator->add_cases(&corpus);
    if (corpus.failed)
        out_of_memory();
    for (const struct corpus_case *each = corpus.first; each; each = each->next)
        write_seed(seeds, "case", each->name, &each->specimen);
    corpus_free(&corpus);
}

static void complain_of_format(const char *name)
{
    struct capture known;
    FILE *out = capture_begin(&known);
    for (size_t i = 0; generator_at(i); i++)
        fprintf(out, "%s%s", i > 0 ? ", " : "", generator_at(i)->format);
    complain("there is no format '%s'; expected one of %s", name, capture_end(&known));
    free(known.text);
}

int main(int argc, char **argv)
{
    bool wants_help = argc > 1 && strcmp(argv[1], "--help") == 0;
    bool valid_only = argc > 1 && strcmp(argv[1], "--valid") == 0;
    if (wants_help || argc != 3 + valid_only) {
        fputs(usage, wants_help ? stdout : stderr);
        return wants_help ? STATUS_PASSED : STATUS_TROUBLE;
    }
    struct seed_set seeds = {
        .generator = generator_find(argv[argc - 2]),
        .folder = argv[argc - 1],
        .valid_only = valid_only,
    };
    if (!seeds.generator) {
        complain_of_format(argv[argc - 2]);
        return STATUS_TROUBLE;
    }
    if (mkdir(seeds.folder, 0777) != 0 && errno != EEXIST) {
        complain("cannot make %s: %s", seeds.folder, strerror(errno));
        return STATUS_TROUBLE;
    }
    write_generated(&seeds);
    write_cases(&seeds);
    if (seeds.failed)
        return STATUS_TROUBLE;
    printf("wrote %zu seeds\n", seeds.written);
    return STATUS_PASSED;
}

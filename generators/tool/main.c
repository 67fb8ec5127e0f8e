#include "generators/core/label.h"
#include "generators/tool/tool.h"

#include <string.h>

static void load_sample(struct corpus_case *entry, const struct dbgcheck_format *format,
                        const char *samples)
{
    struct specimen *specimen = &entry->specimen;
    char path[PATH_SIZE];
    snprintf(path, sizeof path, "%s/%s", samples, entry->sample);
    specimen->extension = strrchr(entry->sample, '.');
    if (!specimen->extension || !read_file(&specimen->file, path))
        die("%s: cannot read %s, or it has no extension", entry->name, path);

    char *dot = strrchr(path, '.');
    *dot = '\0';
    specimen->has_executable = format->executable_suffix && read_file(&specimen->executable, path);
    snprintf(dot, sizeof path - (size_t)(dot - path), ".lookup.tsv");
    if (specimen->lookups.size == 0)
        read_file(&specimen->lookups, path);
}

/* NULL if the case is fit to be written. */
static const char *flaw_of(const struct corpus *corpus, const struct corpus_case *entry)
{
    const struct specimen *specimen = &entry->specimen;
    if (specimen_failed(specimen))
        return "out of memory";
    if (!*entry->name || entry->name[strspn(entry->name, "abcdefghijklmnopqrstuvwxyz0123456789-")])
        return "a name is made of lower-case letters, digits and hyphens";
    for (const struct corpus_case *other = corpus->first; other != entry; other = other->next) {
        if (strcmp(other->name, entry->name) == 0)
            return "two cases have this name";
    }
    if (!*entry->description || !specimen->extension)
        return "the description or the extension is missing";
    const struct expected_finding *finding;
    for (size_t i = 0; (finding = specimen_finding_at(specimen, i)); i++) {
        if (!dbgcheck_rule_find(finding->rule))
            return "it expects a rule that does not exist";
    }
    if (specimen_label(specimen).valid && specimen->lookups.size == 0)
        return "a valid case needs lookups, if only ones without an answer";
    return NULL;
}

static void make_corpus(const struct generator *generator, const char *samples, const char *folder)
{
    const struct dbgcheck_format *format = dbgcheck_format_find(generator->format);
    struct corpus corpus = {0};
    add_standard_cases(&corpus, generator);
    if (generator->add_cases)
        generator->add_cases(&corpus);
    if (corpus.failed)
        die("out of memory");

    size_t unfit = 0;
    for (struct corpus_case *entry = corpus.first; entry; entry = entry->next) {
        if (entry->sample)
            load_sample(entry, format, samples);
        const char *flaw = flaw_of(&corpus, entry);
        if (flaw)
            fprintf(stderr, "%s case %s: %s\n", format->name, entry->name, flaw);
        unfit += flaw != NULL;
    }
    if (unfit > 0)
        die("nothing was written");
    write_corpus(folder, format, &corpus);
    corpus_free(&corpus);
}

int main(int argc, char **argv)
{
    const struct generator *generator;
    if (argc == 2 && strcmp(argv[1], "--formats") == 0) {
        for (size_t i = 0; (generator = generator_at(i)); i++)
            puts(generator->format);
        return 0;
    }
    generator = argc == 4 ? generator_find(argv[1]) : NULL;
    if (!generator)
        die("expected --formats, or FORMAT SAMPLES_FOLDER EMPTY_FOLDER");
    make_corpus(generator, argv[2], argv[3]);
    return 0;
}

#include "generators/core/corpus.h"

#include <stdio.h>
#include <stdlib.h>

struct specimen *corpus_add_sample(struct corpus *corpus, const char *name,
                                   enum dbgcheck_basis basis, const char *sample,
                                   const char *description)
{
    struct corpus_case *added = calloc(1, sizeof *added);
    if (!added) {
        corpus->failed = true;
        specimen_free(&corpus->spare);
        return &corpus->spare;
    }
    snprintf(added->name, sizeof added->name, "%s", name);
    snprintf(added->description, sizeof added->description, "%s", description);
    added->sample = sample;
    added->basis = basis;
    if (corpus->last)
        corpus->last->next = added;
    else
        corpus->first = added;
    corpus->last = added;
    return &added->specimen;
}

struct specimen *corpus_add(struct corpus *corpus, const char *name, enum dbgcheck_basis basis,
                            const char *description)
{
    return corpus_add_sample(corpus, name, basis, NULL, description);
}

void corpus_free(struct corpus *corpus)
{
    while (corpus->first) {
        struct corpus_case *next = corpus->first->next;
        specimen_free(&corpus->first->specimen);
        free(corpus->first);
        corpus->first = next;
    }
    specimen_free(&corpus->spare);
    *corpus = (struct corpus){0};
}

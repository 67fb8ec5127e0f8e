/* Collects a format's conformance cases. A case's verdict follows from the findings it expects. */
#ifndef GENERATORS_CORPUS_H
#define GENERATORS_CORPUS_H

#include "generators/core/specimen.h"

#include <dbgcheck/dbgcheck.h>

struct corpus_case {
    struct corpus_case *next;
    char name[96];
    char description[512];
    const char *sample; /* For real output: its name in tests/samples/FORMAT/. */
    enum dbgcheck_basis basis;
    struct specimen specimen;
};

struct corpus {
    struct corpus_case *first;
    struct corpus_case *last;
    struct specimen spare; /* Handed out once memory has run out. */
    bool failed;
};

/* Adds a case, and gives its zeroed specimen to fill. name is lower case with hyphens and says
 * what is tested; description is a sentence; both are copied. basis is what the verdict and the
 * lookups rest on. */
struct specimen *corpus_add(struct corpus *corpus, const char *name, enum dbgcheck_basis basis,
                            const char *description);

/* The same for a real emitter's file, whose origin the description gives. The caller only lists
 * the findings: the file, its extension, its executable and its lookups (the same name with
 * .lookup.tsv for the last extension) are taken from tests/samples/FORMAT/. */
struct specimen *corpus_add_sample(struct corpus *corpus, const char *name,
                                   enum dbgcheck_basis basis, const char *sample,
                                   const char *description);

void corpus_free(struct corpus *corpus);

#endif

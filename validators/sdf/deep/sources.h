/* SDF's rows against the source text. */
#ifndef SDF_SOURCES_H
#define SDF_SOURCES_H

#include "sdf/deep/faults.h"
#include "sources/compare.h"

struct sdf_sources {
    const struct sdf_model *model;
    const struct sdf_faults *faults; /* Against the ELF file, by address. */
    struct sources all;
    struct source **by_file; /* For each entry of the file table, once it has been asked for. */
};

/* Fills in *sources, and holds the rows against them. */
void sdf_compare_sources(const struct sdf_faults *faults, struct sdf_sources *sources);

/* NULL if the file register names no file. */
struct source *sdf_source_of(struct sdf_sources *sources, uint64_t file);

/* Of a row's instructions, the last that changes the register; or else the first. */
struct blame sdf_blame_row(const struct sdf_model *model, size_t start, size_t end,
                           enum sdf_register id);

#endif

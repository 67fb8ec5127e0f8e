/* SDF's conformance cases: each is a script, played on one of a few small beginnings. */
#ifndef GENERATORS_SDF_CASES_H
#define GENERATORS_SDF_CASES_H

#include "generators/core/corpus.h"
#include "generators/sdf/script.h"

enum sdf_gen_beginning {
    SDF_GEN_FROM_NOTHING,
    SDF_GEN_FROM_NAMES, /* The strings below, the file src/main.c, and a start state. */
    SDF_GEN_FROM_ROWS,  /* Also rows at 0x1000, 0x1004 and 0x100C, and a state before the last. */
    SDF_GEN_FROM_ELF64, /* The same, in ELF. */
    SDF_GEN_FROM_ELF32,
};

/* What the beginnings hold. */
enum {
    NAME_MAIN_C = 4,
    NAME_MAIN = 11,
    NAME_GROESSE = 16, /* Its third and fourth characters take two bytes each. */
    NAMES_LENGTH = 24,
    ROWS_LAST_ADDRESS = 0x100C,
    ROWS_FILES_OFFSET = 121,
    ROWS_TOTAL_SIZE = 271,
    ELF64_DATA_OFFSET = 464,
};

struct sdf_gen_case {
    const char *name; /* NULL ends a list. */
    enum dbgcheck_basis basis;
    enum sdf_gen_beginning beginning;
    const char *description;
    const struct sdf_gen_step *script;
};

#define CASE(name, basis, beginning, description, ...)                                           \
    {                                                                                            \
        name, DBGCHECK_BASIS_##basis, SDF_GEN_FROM_##beginning, description, SCRIPT(__VA_ARGS__) \
    }

/* The finding is about the instruction before this step. */
#define THERE(rule) EXPECT(rule, OPCODE)
#define OFF_IN(id, plus) OFF("state.replay", STATE_REGISTER(id), plus)

extern const struct sdf_gen_case sdf_gen_elf_cases[];
extern const struct sdf_gen_case sdf_gen_elf_table_cases[];
extern const struct sdf_gen_case sdf_gen_header_cases[];
extern const struct sdf_gen_case sdf_gen_string_cases[];
extern const struct sdf_gen_case sdf_gen_state_cases[];
extern const struct sdf_gen_case sdf_gen_program_cases[];

struct sdf_gen_draft sdf_gen_begin_case(struct specimen *specimen,
                                        enum sdf_gen_beginning beginning);
void sdf_gen_add_limit_cases(struct corpus *corpus);
void sdf_gen_add_cases(struct corpus *corpus);

#endif

/* Conformance cases, written as what sets them apart from a small healthy function. */
#ifndef GENERATORS_PHOBOS_CASES_H
#define GENERATORS_PHOBOS_CASES_H

#include "generators/core/corpus.h"
#include "generators/phobos/phobos.h"

#define SPEC DBGCHECK_BASIS_SPEC
#define LUA DBGCHECK_BASIS_CONTAINER
#define DECIDED DBGCHECK_BASIS_DECISION

#define USUAL_TAGS "bare v5.2 word-8 little-endian"

#define LIST(type, ...)                                           \
    {                                                             \
        (type[]){__VA_ARGS__}, LENGTH_OF(((type[]){__VA_ARGS__})) \
    }
#define WORDS(...) LIST(uint32_t, __VA_ARGS__)
#define TEXTS(...) LIST(struct phobos_gen_text, __VA_ARGS__)
#define CONSTANTS(...) LIST(struct phobos_gen_constant, __VA_ARGS__)
#define LOCALS(...) LIST(struct phobos_gen_local, __VA_ARGS__)
#define SECTIONS(...) LIST(struct phobos_gen_section, __VA_ARGS__)
#define MARKS(...) LIST(struct phobos_gen_mark, __VA_ARGS__)

#define STRING(literal)                                 \
    {                                                   \
        .tag = PHOBOS_TAG_STRING, .text = TEXT(literal) \
    }
#define NUMBER(whole)                              \
    {                                              \
        .tag = PHOBOS_TAG_NUMBER, .value = (whole) \
    }
#define NILS(count)                                 \
    {                                               \
        .tag = PHOBOS_TAG_NIL, .repeats = (count)-1 \
    }

/* These differ from a field that is left out. */
#define NO_WORDS           \
    {                      \
        (uint32_t[]){0}, 0 \
    }
#define NULL_STRING \
    {               \
        NULL, 1     \
    }

/* The note for a chunk without any record. */
#define NO_SYMBOLS EXPECT("symbols.none", AT_MAGIC, 0)

/* A second fault that leaves the verdict to the first, as it is only a warning. */
#define WRAPPED_COLUMN SET("columns.range", AT_COLUMN, 0, UINT32_MAX)

#define AROUND_LIMITS WORDS(127, 128, 255, 256, 32767, 32768, 65535, 65536, 0xFFFFFF, 0x1000000)

/* A function that leaves them out gets four instructions, a line and a column for each, and the
 * source "@case.lua". */
struct phobos_gen_case {
    const char *name;
    enum dbgcheck_basis basis;
    const char *description;
    struct phobos_gen_function top;
    LIST_OF(struct phobos_gen_function) inner; /* The other functions, in pre-order. */
    struct phobos_gen_frame frame;
};

#define INNER(...) LIST(struct phobos_gen_function, __VA_ARGS__)

void phobos_gen_add_table(struct corpus *corpus, const struct phobos_gen_case *cases, size_t count);

void phobos_gen_header_cases(struct corpus *corpus);
void phobos_gen_chunk_cases(struct corpus *corpus);
void phobos_gen_code_cases(struct corpus *corpus);
void phobos_gen_symbol_cases(struct corpus *corpus);
void phobos_gen_record_cases(struct corpus *corpus);
void phobos_gen_section_cases(struct corpus *corpus);
void phobos_gen_large_cases(struct corpus *corpus);
void phobos_gen_limit_cases(struct corpus *corpus);
void phobos_gen_bit_cases(struct corpus *corpus);
void phobos_gen_operand_cases(struct corpus *corpus);
void phobos_gen_real_cases(struct corpus *corpus);
void phobos_gen_wrapper_cases(struct corpus *corpus);

#endif

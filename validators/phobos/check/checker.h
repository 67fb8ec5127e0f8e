/* The checks of one function, and how they report. */
#ifndef PHOBOS_CHECKER_H
#define PHOBOS_CHECKER_H

#include "core/session.h"
#include "phobos/check/causes.h"
#include "phobos/fast/skim.h"
#include "phobos/read/record.h"
#include "phobos/rules.h"

struct phobos_checker {
    struct session *session;
    const struct phobos_chunk *chunk;
    const struct phobos_function *function;
    phobos_arrays_kernel *skim; /* May be NULL. */
    uint64_t *groups;           /* One for each mistake. */
    uint8_t *bits;              /* Lent out by phobos_borrow_bits(). */
    size_t bits_capacity;
};

/* Like REPORT(), for a field of the current function. The message ends with where that function
 * is in the program. */
#define PHOBOS_REPORT(checker, rule, at, field, ...) \
    PHOBOS_REPORT_AS(false, checker, rule, at, field, NULL, __VA_ARGS__)

/* The same with a detail. */
#define PHOBOS_REPORT_WITH(checker, rule, at, field, detail, ...) \
    PHOBOS_REPORT_AS(false, checker, rule, at, field, detail, __VA_ARGS__)

#define PHOBOS_REPORT_AS(blocking, checker, rule, at, field, detail, format, ...)            \
    REPORT_DETAILED_AS(blocking, (checker)->session, rule, at,                               \
                       WHERE("functions[%zu]%s", (checker)->function->index, field), detail, \
                       format "%s", __VA_ARGS__, phobos_origin(checker).text)

/* The detail of a fault of size bytes or entries, which that mistake explains. */
#define PHOBOS_BLAME(checker, mistake, size)                 \
    DETAIL(.cause = phobos_cause(mistake), .extent = (size), \
           .group = phobos_group((checker)->session, (checker)->groups, mistake))

static inline uint64_t phobos_distance(uint64_t a, uint64_t b)
{
    return a > b ? a - b : b - a;
}

#define PHOBOS_ENTRY(list, index) WHERE("." list "[%" PRIu32 "]", index)

/* checker.c */
struct phrase phobos_origin(const struct phobos_checker *checker);
/* An empty set for count indexes, which lasts until the next call; NULL without memory. */
uint8_t *phobos_borrow_bits(struct phobos_checker *checker, size_t count);
/* For a string of which phobos_lacks_terminator() is true. */
void phobos_report_terminator(const struct phobos_checker *checker, struct phobos_string string,
                              const char *list, uint32_t entry);
/* Reports why the function with that index, or the record in it, could not be read up to end. */
void phobos_report_stop(const struct phobos_checker *checker, enum phobos_rule rule,
                        size_t function, const struct phobos_stop *stop, size_t end,
                        enum phobos_mistake mistake);

/* code.c */
void phobos_check_code(const struct phobos_checker *checker);

/* lua.c */
void phobos_check_lua(const struct phobos_checker *checker); /* All but the entries of lines. */
void phobos_check_terminators(const struct phobos_checker *checker, struct phobos_list strings,
                              const char *list);
void phobos_check_lines(const struct phobos_checker *checker);

/* record.c */
/* All but the entries of columns. */
void phobos_check_record(struct phobos_checker *checker, const struct phobos_record *record);
void phobos_check_columns(const struct phobos_checker *checker, struct phobos_list columns);

/* sources.c */
void phobos_check_sources(struct phobos_checker *checker, const struct phobos_record *record);

/* symbols.c: for a function without a record. */
void phobos_check_misplaced(struct phobos_checker *checker);
void phobos_report_missing(const struct phobos_checker *checker, bool others_have_records);

#endif

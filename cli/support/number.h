/* Numbers as users type them. */
#ifndef CLI_NUMBER_H
#define CLI_NUMBER_H

#include "cli/support/base.h"

/* Decimal, or hex after 0x, and nothing else. False if it is no number or passes 64 bits. */
bool parse_number(const char *text, size_t length, uint64_t *number);

/* The same with an optional K, M or G (powers of 1024), after which B or iB may follow. */
bool parse_size(const char *text, uint64_t *bytes);

/* A lookup query: ADDRESS, or UNIT:ADDRESS in a format that has units. */
bool parse_query(const char *text, size_t length, bool has_units, uint64_t *unit,
                 uint64_t *address);
/* The same with another base for numbers without 0x. */
bool parse_query_in(unsigned base, const char *text, size_t length, bool has_units, uint64_t *unit,
                    uint64_t *address);

#endif

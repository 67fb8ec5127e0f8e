/* How a harness says that a promise was broken. */
#ifndef FUZZ_ORACLE_REQUIRE_H
#define FUZZ_ORACLE_REQUIRE_H

#include <dbgcheck/dbgcheck.h>
#include <inttypes.h>

/* Prints "broken promise: MESSAGE" and aborts, so that each promise has a stack of its own. */
_Noreturn void promise_broken(const char *format, ...) __attribute__((format(printf, 1, 2)));

#define REQUIRE(condition, ...) ((condition) ? (void)0 : promise_broken(__VA_ARGS__))

/* One line that is safe to print: UTF-8, without control bytes or the mark of a CI command. */
void require_printable(const char *what, const char *text, size_t size);

/* A copy with no room after it, so that a sanitizer sees a read past its end. free() it. */
uint8_t *exact_copy(const uint8_t *data, size_t size);

#endif

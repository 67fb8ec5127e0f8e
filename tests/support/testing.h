/* cmocka, and helpers that many tests share. */
#ifndef TESTS_TESTING_H
#define TESTS_TESTING_H

/* cmocka.h needs these first. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "core/bytes.h"
#include "generators/core/specimen.h"

/* Reads a file, given by its path from the root of the repository. */
struct buffer read_project_file(const char *path);

/* Checks bytes as the named format, and fails the test unless there is a verdict. */
struct dbgcheck_result *check_as(const char *format, const void *data, size_t size);

/* The first finding of a rule; fails the test if there is none. */
const struct dbgcheck_finding *require_finding(const struct dbgcheck_result *result,
                                               const char *rule);

void assert_contains(const char *text, const char *part);

#endif

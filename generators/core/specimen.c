#include "generators/core/specimen.h"

#include <dbgcheck/dbgcheck.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void specimen_free(struct specimen *specimen)
{
    buffer_free(&specimen->file);
    buffer_free(&specimen->executable);
    buffer_free(&specimen->lookups);
    buffer_free(&specimen->annotation_lookups);
    buffer_free(&specimen->findings);
    *specimen = (struct specimen){0};
}

bool specimen_failed(const struct specimen *specimen)
{
    return specimen->file.failed || specimen->executable.failed || specimen->lookups.failed ||
           specimen->annotation_lookups.failed || specimen->findings.failed;
}

void specimen_expect(struct specimen *specimen, const char *rule, uint64_t offset)
{
    struct expected_finding finding = {.rule = rule, .offset = offset};
    buffer_bytes(&specimen->findings, &finding, sizeof finding);
}

void specimen_expect_compressed(struct specimen *specimen, const char *rule, uint64_t offset,
                                uint64_t inner_offset)
{
    struct expected_finding finding = {rule, offset, inner_offset, true};
    buffer_bytes(&specimen->findings, &finding, sizeof finding);
}

const struct expected_finding *specimen_finding_at(const struct specimen *specimen, size_t index)
{
    const struct expected_finding *findings = (const void *)specimen->findings.data;
    return index < specimen->findings.size / sizeof *findings ? &findings[index] : NULL;
}

static void write_name(struct buffer *out, const char *name)
{
    buffer_string(out, name ? "\t" : "\t-");
    struct dbgcheck_text rest = {(const uint8_t *)name, name ? strlen(name) : 0};
    while (rest.size > 0) {
        char escaped[256];
        size_t taken = dbgcheck_escape(rest, escaped, sizeof escaped);
        buffer_string(out, escaped);
        rest.data += taken;
        rest.size -= taken;
    }
}

static void write_number(struct buffer *out, uint64_t number, bool negative)
{
    if (number == 0)
        buffer_string(out, "\t-");
    else
        buffer_printf(out, "\t%s%" PRIu64, negative ? "-" : "", number);
}

void specimen_lookup(struct specimen *specimen, struct answer answer, const char *query, ...)
{
    char text[64];
    va_list arguments;
    va_start(arguments, query);
    vsnprintf(text, sizeof text, query, arguments);
    va_end(arguments);

    struct buffer *out = &specimen->lookups;
    buffer_string(out, text);
    write_name(out, answer.file);
    write_number(out, answer.line, answer.line_is_negative);
    write_number(out, answer.column, false);
    write_name(out, answer.symbol);
    buffer_string(out, "\n");
}

/* Lookup queries, numbers and sizes, against the C library's reading of the same text. */
#include "cli/support/number.h"
#include "fuzz/harnesses/harness.h"
#include "fuzz/oracle/require.h"

#include <errno.h>

static bool read_by_libc(const char *text, size_t length, uint64_t *number)
{
    char *copy = string_format("%.*s", (int)length, text);
    bool is_hex = strncmp(copy, "0x", 2) == 0 || strncmp(copy, "0X", 2) == 0;
    size_t start = is_hex ? 2 : 0;
    size_t digits = strspn(copy + start, is_hex ? "0123456789abcdefABCDEF" : "0123456789");
    errno = 0;
    *number = strtoull(copy, NULL, is_hex ? 16 : 10);
    bool is_number = digits > 0 && start + digits == length && errno == 0;
    free(copy);
    return is_number;
}

static void require_query(const char *text, size_t length, bool has_units)
{
    size_t start = 0;
    uint64_t expected_unit = 0;
    uint64_t expected_address = 0;
    bool expected = true;
    if (has_units) {
        const char *colon = memchr(text, ':', length);
        start = colon ? (size_t)(colon - text) + 1 : 0;
        expected = colon && read_by_libc(text, start - 1, &expected_unit);
    }
    expected = expected && read_by_libc(text + start, length - start, &expected_address);

    uint64_t unit;
    uint64_t address;
    REQUIRE(parse_query(text, length, has_units, &unit, &address) == expected, "a query is %s",
            expected ? "refused" : "accepted");
    REQUIRE(!expected || (unit == expected_unit && address == expected_address),
            "a query is read as %" PRIu64 ":%" PRIu64, unit, address);
}

static void require_size(const char *text)
{
    static const char units[] = "kKmMgG";
    uint64_t bytes;
    if (!parse_size(text, &bytes))
        return;
    size_t digits = strcspn(text, units);
    size_t shift = text[digits] ? 10 * (1 + (size_t)(strchr(units, text[digits]) - units) / 2) : 0;
    uint64_t number;
    REQUIRE(read_by_libc(text, digits, &number) && number <= UINT64_MAX >> shift &&
                bytes == number << shift,
            "a size is read as %" PRIu64, bytes);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *query = (char *)exact_copy(data, size);
    require_query(query, size, false);
    require_query(query, size, true);
    char *string = string_format("%.*s", (int)size, query);
    require_size(string);
    free(string);
    free(query);
    return 0;
}

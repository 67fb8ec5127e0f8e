/* Collects short pieces of text for a stream. A call of stdio for each would be most of a dump's
 * time. */
#ifndef CLI_WRITER_H
#define CLI_WRITER_H

#include "cli/support/base.h"

enum {
    WRITER_CAPACITY = 64 << 10,
    LONGEST_NUMBER = 20, /* In digits, or in hex with its 0x. */
};

#define EACH_BYTE(value) (UINT64_C(0x0101010101010101) * (value))

/* Start with just out set. */
struct writer {
    FILE *out;
    char *buffer;
    char *next;
    char *end;
    bool failed; /* As of the last flush. */
};

void writer_flush(struct writer *writer);
void writer_end(struct writer *writer); /* Flushes and frees. */
void writer_make_room(struct writer *writer);
void writer_long_bytes(struct writer *writer, const void *data, size_t size);

/* Room for a few bytes, far below the capacity. Set next to the end of what is written there. */
static inline char *writer_room(struct writer *writer, size_t size)
{
    if (!writer->next || (size_t)(writer->end - writer->next) < size)
        writer_make_room(writer);
    return writer->next;
}

static inline void writer_char(struct writer *writer, char character)
{
    *writer_room(writer, 1) = character;
    writer->next++;
}

static inline void writer_bytes(struct writer *writer, const void *data, size_t size)
{
    if (size > WRITER_CAPACITY / 2) {
        writer_long_bytes(writer, data, size);
    } else if (size > 0) {
        memcpy(writer_room(writer, size), data, size);
        writer->next += size;
    }
}

static inline void writer_string(struct writer *writer, const char *string)
{
    writer_bytes(writer, string, strlen(string));
}

/* Writes eight digits, the first of them from the lowest byte, less the zeros that lead. */
static inline char *put_digits(char *out, uint64_t values, uint64_t characters)
{
    unsigned skipped = (unsigned)__builtin_ctzll(values | UINT64_C(1) << 56) / 8;
    characters >>= 8 * skipped;
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    characters = __builtin_bswap64(characters);
#endif
    memcpy(out, &characters, sizeof characters);
    return out + 8 - skipped;
}

char *put_long_number(char *out, uint64_t number, unsigned base);

/* These use at most LONGEST_NUMBER bytes, and give the end of the number. They work on all digits
 * at once, since a loop over them would end where no processor can predict. */

static inline char *put_decimal(char *out, uint64_t number)
{
    if (number >= 100000000)
        return put_long_number(out, number, 10);
    /* Each step halves the lanes; the products divide by 100 and by 10. */
    uint64_t fours = number < 10000 ? number << 32 : number / 10000 | number % 10000 << 32;
    uint64_t hundreds = fours * 10486 >> 20 & UINT64_C(0x7F0000007F);
    uint64_t twos = hundreds | (fours - hundreds * 100) << 16;
    uint64_t tens = twos * 103 >> 10 & UINT64_C(0x000F000F000F000F);
    uint64_t values = tens | (twos - tens * 10) << 8;
    return put_digits(out, values, values + EACH_BYTE('0'));
}

static inline char *put_hex(char *out, uint64_t number)
{
    *out++ = '0';
    *out++ = 'x';
    if (number > UINT32_MAX)
        return put_long_number(out, number, 16);
    uint64_t values = (number | number << 16) & UINT64_C(0x0000FFFF0000FFFF);
    values = (values | values << 8) & UINT64_C(0x00FF00FF00FF00FF);
    values = __builtin_bswap64((values | values << 4) & EACH_BYTE(15));
    uint64_t letters = (values + EACH_BYTE(6)) >> 4 & EACH_BYTE(1);
    return put_digits(out, values, values + EACH_BYTE('0') + letters * ('a' - '9' - 1));
}

static inline char *put_number_field(char *out, uint64_t number, bool negative)
{
    *out++ = '\t';
    if (negative || number == 0)
        *out++ = '-';
    return number > 0 ? put_decimal(out, number) : out;
}

/* Each after a tab, and as - if it is unknown. */
static inline char *put_line_and_column(char *out, const struct dbgcheck_location *location)
{
    out = put_number_field(out, location->line, location->line_is_negative);
    return put_number_field(out, location->column, false);
}

/* Writes a name, after its directory if that is not empty, and gives the end. NULL if it is
 * unknown, takes more than room bytes, or is such that some output would change a byte of it. */
char *put_plain_name(char *out, size_t room, struct dbgcheck_text directory,
                     struct dbgcheck_text name);

#endif

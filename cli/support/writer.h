/* Collects short pieces of text for a stream. A call of stdio for each would be most of a dump's
 * time. */
#ifndef CLI_WRITER_H
#define CLI_WRITER_H

#include "cli/support/base.h"

enum {
    WRITER_CAPACITY = 64 << 10,
    LONGEST_NUMBER = 20, /* In digits, or in hex with its 0x. */
};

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

/* These write at most LONGEST_NUMBER bytes, and give their end. */

static inline char *put_decimal(char *out, uint64_t number)
{
    size_t count = 1;
    for (uint64_t limit = 10; count < LONGEST_NUMBER && number >= limit; limit *= 10)
        count++;
    for (size_t i = count; i-- > 0; number /= 10)
        out[i] = (char)('0' + number % 10);
    return out + count;
}

static inline char *put_hex(char *out, uint64_t number)
{
    size_t count = (size_t)(67 - __builtin_clzll(number | 1)) / 4;
    *out++ = '0';
    *out++ = 'x';
    for (size_t i = count; i-- > 0; number >>= 4)
        out[i] = "0123456789abcdef"[number & 15];
    return out + count;
}

#endif

/* A growing run of bytes to write a file into. Zero it to start. */
#ifndef GENERATORS_BUFFER_H
#define GENERATORS_BUFFER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct buffer {
    uint8_t *data;
    size_t size;
    size_t capacity;
    bool big_endian;
    bool failed; /* Sticky: out of memory, and nothing more is written. Test it in long loops. */
};

void buffer_free(struct buffer *buffer);

/* Appends size bytes for the caller to fill, or gives NULL. */
uint8_t *buffer_extend(struct buffer *buffer, size_t size);

/* Each of these appends, and returns the offset at which it began. */
size_t buffer_bytes(struct buffer *buffer, const void *data, size_t size);
size_t buffer_append(struct buffer *buffer, const struct buffer *other); /* Its failure too. */
size_t buffer_fill(struct buffer *buffer, uint8_t byte, size_t count);
size_t buffer_align(struct buffer *buffer, size_t alignment);            /* With zeros. */
size_t buffer_uint(struct buffer *buffer, uint64_t value, size_t width); /* 1 to 8 bytes. */
size_t buffer_string(struct buffer *buffer, const char *string);         /* Without its NUL. */
size_t buffer_cstring(struct buffer *buffer, const char *string);        /* With it. */
size_t buffer_printf(struct buffer *buffer, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* These work on bytes already written; outside them they do nothing, and give 0. */
void buffer_set_uint(struct buffer *buffer, size_t offset, uint64_t value, size_t width);
uint64_t buffer_get_uint(const struct buffer *buffer, size_t offset, size_t width);
void buffer_truncate(struct buffer *buffer, size_t size);
/* Replaces removed bytes at offset with size bytes from outside the buffer, or zeros for NULL. */
void buffer_splice(struct buffer *buffer, size_t offset, size_t removed, const void *data,
                   size_t size);

#endif

#include "generators/core/buffer.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void buffer_free(struct buffer *buffer)
{
    free(buffer->data);
    *buffer = (struct buffer){0};
}

uint8_t *buffer_extend(struct buffer *buffer, size_t size)
{
    if (buffer->failed || size > SIZE_MAX / 2 - buffer->size) {
        buffer->failed = true;
        return NULL;
    }
    size_t needed = buffer->size + size;
    if (!buffer->data || needed > buffer->capacity) {
        size_t capacity = needed + needed / 2 + 64;
        uint8_t *data = realloc(buffer->data, capacity);
        if (!data) {
            buffer->failed = true;
            return NULL;
        }
        buffer->data = data;
        buffer->capacity = capacity;
    }
    buffer->size = needed;
    return buffer->data + needed - size;
}

size_t buffer_bytes(struct buffer *buffer, const void *data, size_t size)
{
    size_t offset = buffer->size;
    uint8_t *room = buffer_extend(buffer, size);
    if (room && size > 0)
        memcpy(room, data, size);
    return offset;
}

size_t buffer_append(struct buffer *buffer, const struct buffer *other)
{
    buffer->failed = buffer->failed || other->failed;
    return buffer_bytes(buffer, other->data, other->size);
}

size_t buffer_fill(struct buffer *buffer, uint8_t byte, size_t count)
{
    size_t offset = buffer->size;
    uint8_t *room = buffer_extend(buffer, count);
    if (room)
        memset(room, byte, count);
    return offset;
}

size_t buffer_align(struct buffer *buffer, size_t alignment)
{
    return buffer_fill(buffer, 0, (alignment - buffer->size % alignment) % alignment);
}

size_t buffer_uint(struct buffer *buffer, uint64_t value, size_t width)
{
    size_t offset = buffer->size;
    if (buffer_extend(buffer, width))
        buffer_set_uint(buffer, offset, value, width);
    return offset;
}

size_t buffer_string(struct buffer *buffer, const char *string)
{
    return buffer_bytes(buffer, string, strlen(string));
}

size_t buffer_cstring(struct buffer *buffer, const char *string)
{
    return buffer_bytes(buffer, string, strlen(string) + 1);
}

size_t buffer_printf(struct buffer *buffer, const char *format, ...)
{
    size_t offset = buffer->size;
    char small[256];
    va_list arguments;
    va_start(arguments, format);
    size_t size = (size_t)vsnprintf(small, sizeof small, format, arguments);
    va_end(arguments);
    if (size < sizeof small)
        return buffer_bytes(buffer, small, size);
    uint8_t *room = buffer_extend(buffer, size + 1);
    if (room) {
        va_start(arguments, format);
        vsnprintf((char *)room, size + 1, format, arguments);
        va_end(arguments);
        buffer->size--;
    }
    return offset;
}

static bool holds(const struct buffer *buffer, size_t offset, size_t size)
{
    return offset <= buffer->size && size <= buffer->size - offset;
}

void buffer_set_uint(struct buffer *buffer, size_t offset, uint64_t value, size_t width)
{
    if (!holds(buffer, offset, width))
        return;
    uint8_t *bytes = buffer->data + offset;
    bool big_endian = buffer->big_endian;
    for (size_t i = 0; i < width; i++)
        bytes[big_endian ? width - 1 - i : i] = (uint8_t)(value >> (8 * i));
}

uint64_t buffer_get_uint(const struct buffer *buffer, size_t offset, size_t width)
{
    if (!holds(buffer, offset, width))
        return 0;
    uint64_t value = 0;
    for (size_t i = 0; i < width; i++)
        value = value << 8 | buffer->data[offset + (buffer->big_endian ? i : width - 1 - i)];
    return value;
}

void buffer_truncate(struct buffer *buffer, size_t size)
{
    if (size < buffer->size)
        buffer->size = size;
}

void buffer_splice(struct buffer *buffer, size_t offset, size_t removed, const void *data,
                   size_t size)
{
    if (!holds(buffer, offset, removed))
        return;
    size_t tail = buffer->size - offset - removed;
    if (!buffer_extend(buffer, size > removed ? size - removed : 0))
        return;
    memmove(buffer->data + offset + size, buffer->data + offset + removed, tail);
    if (data)
        memcpy(buffer->data + offset, data, size);
    else
        memset(buffer->data + offset, 0, size);
    buffer->size = offset + size + tail;
}

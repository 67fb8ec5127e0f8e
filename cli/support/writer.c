#include "cli/support/writer.h"

static void write_out(struct writer *writer, const void *data, size_t size)
{
    if (size > 0 && !writer->failed)
        writer->failed = fwrite(data, 1, size, writer->out) != size || ferror(writer->out);
}

void writer_flush(struct writer *writer)
{
    if (writer->buffer)
        write_out(writer, writer->buffer, (size_t)(writer->next - writer->buffer));
    writer->next = writer->buffer;
}

void writer_end(struct writer *writer)
{
    writer_flush(writer);
    free(writer->buffer);
    writer->buffer = writer->next = writer->end = NULL;
}

void writer_make_room(struct writer *writer)
{
    writer_flush(writer);
    if (!writer->buffer) {
        writer->next = writer->buffer = allocate(WRITER_CAPACITY, 1);
        writer->end = writer->buffer + WRITER_CAPACITY;
    }
}

void writer_long_bytes(struct writer *writer, const void *data, size_t size)
{
    writer_flush(writer);
    write_out(writer, data, size);
}

char *put_long_number(char *out, uint64_t number, unsigned base)
{
    char digits[LONGEST_NUMBER];
    size_t start = sizeof digits;
    for (; number > 0; number = base == 16 ? number / 16 : number / 10)
        digits[--start] = "0123456789abcdef"[base == 16 ? number % 16 : number % 10];
    memcpy(out, digits + start, sizeof digits - start);
    return out + (sizeof digits - start);
}

/* The top bit of some byte is set if one is not printable ASCII, or is one of "#\\. */
static uint64_t odd_bytes(uint64_t word)
{
    uint64_t quotes = (word & ~EACH_BYTE(1)) ^ EACH_BYTE('"');
    uint64_t backslashes = word ^ EACH_BYTE('\\');
    return word | (word + EACH_BYTE(1)) | (word - EACH_BYTE(' ')) | (quotes - EACH_BYTE(1)) |
           (backslashes - EACH_BYTE(1));
}

static uint64_t copy_and_test(char *out, const uint8_t *in, size_t size)
{
    uint64_t word = EACH_BYTE('a');
    memcpy(&word, in, size);
    memcpy(out, in, size);
    return odd_bytes(word);
}

/* In words, of which the last overlaps the one before. */
static bool copy_plain(char *out, struct dbgcheck_text name)
{
    uint64_t odd = 0;
    if (name.size >= 8) {
        for (size_t at = 0; at < name.size - 8; at += 8)
            odd |= copy_and_test(out + at, name.data + at, 8);
        odd |= copy_and_test(out + name.size - 8, name.data + name.size - 8, 8);
    } else if (name.size >= 4) {
        odd = copy_and_test(out, name.data, 4) |
              copy_and_test(out + name.size - 4, name.data + name.size - 4, 4);
    } else {
        for (size_t at = 0; at < name.size; at++)
            odd |= copy_and_test(out + at, name.data + at, 1);
    }
    return (odd & EACH_BYTE(0x80)) == 0;
}

char *put_plain_name(char *out, size_t room, struct dbgcheck_text directory,
                     struct dbgcheck_text name)
{
    if (!name.data || directory.size >= room || name.size >= room - directory.size)
        return NULL;
    if (directory.size > 0) {
        if (!copy_plain(out, directory))
            return NULL;
        out += directory.size;
        *out++ = '/';
    }
    return copy_plain(out, name) ? out + name.size : NULL;
}

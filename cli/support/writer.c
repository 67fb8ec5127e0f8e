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

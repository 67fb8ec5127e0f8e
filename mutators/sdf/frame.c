#include "mutators/sdf/frame.h"
#include "sdf/sdf.h"

#include <stdlib.h>

struct hole {
    struct span at;
    size_t before; /* The bytes in earlier holes. */
};

/* A value that is too large is taken as a careless reader takes it, if that makes it fit. */
static size_t reach(uint64_t value, size_t unit, size_t room)
{
    uint64_t bytes = value * unit;
    if (bytes > room)
        bytes = (uint32_t)bytes;
    return bytes <= room ? (size_t)bytes : room - room % unit;
}

static bool find_header(struct sdf_frame *frame)
{
    struct span data = span_at(0, frame->input.size);
    struct sdf_elf *elf = &frame->elf;
    if (frame->is_elf &&
        (!sdf_elf_open(elf, frame->input) || elf->file.big_endian || !elf->sdf_section ||
         !sdf_elf_read_segments(elf) || !sdf_elf_section_bytes(elf, elf->sdf_section, &data)))
        return false;
    frame->start = data.offset;
    return data.length >= SDF_HEADER_SIZE &&
           sdf_resembles_header(text_of(frame->input.data + data.offset, data.length));
}

bool sdf_frame_open(struct sdf_frame *frame, struct dbgcheck_text input)
{
    *frame = (struct sdf_frame){.input = input, .is_elf = sdf_mut_is_elf(input)};
    if (!find_header(frame))
        return false;
    size_t size = input.size - frame->start;
    for (enum sdf_table_id id = 0; id < SDF_TABLE_COUNT; id++) {
        const struct sdf_table_layout *layout = &sdf_table_layouts[id];
        size_t offset =
            reach(sdf_frame_word(frame, frame->start + layout->offset_at).value, 1, size);
        uint64_t count = sdf_frame_word(frame, frame->start + layout->count_at).value;
        size_t length = reach(count, layout->entry_size, size - offset);
        length -= length % layout->entry_size;
        frame->tables[id] = span_at(frame->start + offset, offset < SDF_HEADER_SIZE ? 0 : length);
    }
    return true;
}

bool sdf_frame_takes(struct sdf_frame *frame)
{
    struct cut *cut = frame->cut;
    size_t item = cut->total++;
    return item >= cut->first && item - cut->first < cut->count;
}

static size_t hole_count(const struct sdf_frame *frame)
{
    return frame->holes.size / sizeof(struct hole);
}

static size_t end_of(const struct hole *hole)
{
    return hole->at.offset + hole->at.length;
}

void sdf_frame_drop(struct sdf_frame *frame, size_t offset, size_t length)
{
    struct hole *holes = (void *)frame->holes.data;
    size_t count = hole_count(frame);
    if (count > 0 && end_of(&holes[count - 1]) == offset)
        holes[count - 1].at.length += length;
    else if (length > 0)
        buffer_bytes(&frame->holes, &(struct hole){span_at(offset, length), 0}, sizeof *holes);
}

static int compare_holes(const void *a, const void *b)
{
    size_t left = ((const struct hole *)a)->at.offset;
    size_t right = ((const struct hole *)b)->at.offset;
    return (left > right) - (left < right);
}

/* Where tables overlap, holes may. */
void sdf_frame_settle(struct sdf_frame *frame)
{
    struct hole *holes = (void *)frame->holes.data;
    size_t count = hole_count(frame);
    if (count > 0)
        qsort(holes, count, sizeof *holes, compare_holes);
    for (size_t i = 0, end = 0, before = 0; i < count; i++) {
        size_t start = max_size(holes[i].at.offset, end);
        end = max_size(end_of(&holes[i]), end);
        holes[i] = (struct hole){span_at(start, end - start), before};
        before += end - start;
    }
}

static size_t dropped_before(const struct sdf_frame *frame, size_t offset)
{
    const struct hole *holes = (const void *)frame->holes.data;
    size_t low = 0;
    for (size_t high = hole_count(frame); low < high;) {
        size_t middle = low + (high - low) / 2;
        if (holes[middle].at.offset < offset)
            low = middle + 1;
        else
            high = middle;
    }
    if (low == 0)
        return 0;
    const struct hole *last = &holes[low - 1];
    return last->before + min_size(last->at.length, offset - last->at.offset);
}

uint64_t sdf_frame_dropped(const struct sdf_frame *frame, uint64_t offset, uint64_t length)
{
    if (offset >= frame->input.size)
        return 0;
    size_t start = (size_t)offset;
    return dropped_before(frame, start + reach(length, 1, frame->input.size - start)) -
           dropped_before(frame, start);
}

uint64_t sdf_frame_entries_lost(const struct sdf_frame *frame, enum sdf_table_id id, uint64_t index)
{
    struct span table = frame->tables[id];
    size_t unit = sdf_table_layouts[id].entry_size;
    return sdf_frame_dropped(frame, table.offset, reach(index, unit, table.length)) / unit;
}

void sdf_frame_shrink(struct sdf_frame *frame, struct field field, uint64_t base, size_t unit)
{
    sdf_frame_set(frame, field,
                  field.value - sdf_frame_dropped(frame, base, field.value * unit) / unit);
}

void sdf_frame_close(struct sdf_frame *frame)
{
    size_t start = frame->start;
    sdf_frame_shrink(frame, sdf_frame_word(frame, start + SDF_AT_TOTAL_SIZE), start, 1);
    for (enum sdf_table_id id = 0; id < SDF_TABLE_COUNT; id++) {
        const struct sdf_table_layout *layout = &sdf_table_layouts[id];
        struct field count = sdf_frame_word(frame, start + layout->count_at);
        sdf_frame_shrink(frame, sdf_frame_word(frame, start + layout->offset_at), start, 1);
        sdf_frame_set(frame, count, count.value - sdf_frame_entries_lost(frame, id, count.value));
    }
    struct buffer *file = &frame->cut->output;
    const struct hole *holes = (const void *)frame->holes.data;
    size_t count = hole_count(frame);
    for (size_t i = 0; i < count; i++) {
        size_t from = end_of(&holes[i]);
        size_t until = i + 1 < count ? holes[i + 1].at.offset : file->size;
        memmove(file->data + holes[i].at.offset - holes[i].before, file->data + from, until - from);
    }
    buffer_truncate(file, file->size - dropped_before(frame, file->size));
}

#include "sdf/check/mistakes.h"

#define TOTAL_SIZE_FIELD "total_size_of_sdf_data"

static uint64_t word_at(struct dbgcheck_text data, size_t at)
{
    return load_le(data.data + at, SDF_WORD);
}

static uint64_t offset_of(struct dbgcheck_text data, enum sdf_table_id id)
{
    return word_at(data, sdf_table_layouts[id].offset_at);
}

static uint64_t count_of(struct dbgcheck_text data, enum sdf_table_id id)
{
    return word_at(data, sdf_table_layouts[id].count_at);
}

static bool is_big_endian(struct dbgcheck_text data, struct sdf_mistake *mistake)
{
    uint64_t total = word_at(data, SDF_AT_TOTAL_SIZE);
    uint64_t swapped = __builtin_bswap64(total);
    if (total <= data.size || swapped < SDF_HEADER_SIZE || swapped > data.size)
        return false;
    *mistake = (struct sdf_mistake){
        SDF_HEADER_TOTAL_SIZE, SDF_AT_TOTAL_SIZE, TOTAL_SIZE_FIELD,
        phrase_format("the total size is 0x%" PRIx64 ", expected at most %zu", total, data.size),
        phrase_format("the byte order is wrong: big-endian, it is %" PRIu64
                      ", but SDF is little-endian",
                      swapped)};
    return true;
}

/* The field may hold an LF itself. */
static uint64_t total_before_text_mode(struct dbgcheck_text data)
{
    uint8_t bytes[SDF_WORD];
    const uint8_t *next = data.data + SDF_AT_TOTAL_SIZE;
    for (size_t i = 0; i < SDF_WORD; i++) {
        next += memcmp(next, "\r\n", 2) == 0;
        bytes[i] = *next++;
    }
    return load_le(bytes, SDF_WORD);
}

bool sdf_was_written_as_text(struct dbgcheck_text data)
{
    uint64_t total = total_before_text_mode(data);
    if (total >= data.size)
        return false;
    for (size_t at = SDF_AT_TOTAL_SIZE; at < data.size; at++) {
        const uint8_t *lf = memchr(data.data + at, '\n', data.size - at);
        if (!lf)
            break;
        if (lf[-1] != '\r')
            return false;
        at = (size_t)(lf - data.data);
        total++;
    }
    return total == data.size;
}

static bool is_text(struct dbgcheck_text data, struct sdf_mistake *mistake)
{
    if (!sdf_was_written_as_text(data))
        return false;
    *mistake = (struct sdf_mistake){SDF_HEADER_TOTAL_SIZE, SDF_AT_TOTAL_SIZE, TOTAL_SIZE_FIELD,
                                    phrase_format("the total size is %" PRIu64
                                                  ", but the data has %zu bytes",
                                                  total_before_text_mode(data), data.size),
                                    phrase_format(SDF_TEXT_MODE_CAUSE)};
    return true;
}

/* Of the tables with entries, the one that starts first from offset on, or SDF_TABLE_COUNT. */
static enum sdf_table_id first_from(struct dbgcheck_text data, uint64_t offset)
{
    enum sdf_table_id first = SDF_TABLE_COUNT;
    for (enum sdf_table_id id = 0; id < SDF_TABLE_COUNT; id++) {
        if (count_of(data, id) > 0 && offset_of(data, id) >= offset &&
            (first == SDF_TABLE_COUNT || offset_of(data, id) < offset_of(data, first)))
            first = id;
    }
    return first;
}

/* True if, moved by shift, the tables reach from the header's end exactly to the total size. */
static bool fills_data(struct dbgcheck_text data, enum sdf_table_id first, uint64_t shift)
{
    uint64_t total = word_at(data, SDF_AT_TOTAL_SIZE);
    for (enum sdf_table_id id = 0; id < SDF_TABLE_COUNT; id++) {
        uint64_t offset = offset_of(data, id) + shift;
        size_t size = sdf_table_layouts[id].entry_size;
        if (range_fits(offset, count_of(data, id), size, total) &&
            offset + count_of(data, id) * size == total)
            return offset_of(data, first) + shift == SDF_HEADER_SIZE;
    }
    return false;
}

static bool has_wrong_base(struct dbgcheck_text data, size_t start, struct sdf_mistake *mistake)
{
    enum sdf_table_id first = first_from(data, 0);
    if (first == SDF_TABLE_COUNT)
        return false;
    bool is_low = fills_data(data, first, SDF_HEADER_SIZE);
    if (!is_low && !(start > 0 && fills_data(data, first, 0 - (uint64_t)start)))
        return false;
    *mistake = (struct sdf_mistake){
        is_low ? SDF_TABLE_IN_HEADER : SDF_TABLE_BOUNDS, sdf_table_layouts[first].offset_at,
        sdf_table_names[first].offset,
        phrase_format("%s starts at %" PRIu64 ", expected 96", sdf_table_names[first].table,
                      offset_of(data, first)),
        phrase_format("the offsets count from %s, not from the start of the SDF header",
                      is_low ? "the header's end" : "the start of the ELF file")};
    return true;
}

/* True if the count, taken as bytes, fills the room up to what follows, but for padding. */
static bool counts_bytes(struct dbgcheck_text data, enum sdf_table_id id,
                         struct sdf_mistake *mistake)
{
    const struct sdf_table_layout *layout = &sdf_table_layouts[id];
    uint64_t offset = offset_of(data, id);
    uint64_t count = count_of(data, id);
    if (count == 0 || count % layout->entry_size != 0 || offset >= data.size)
        return false;
    enum sdf_table_id next = first_from(data, offset + 1);
    uint64_t room = (next == SDF_TABLE_COUNT ? data.size : offset_of(data, next)) - offset;
    if (room < count || room - count >= SDF_WORD)
        return false;
    *mistake = (struct sdf_mistake){
        SDF_TABLE_BOUNDS, layout->count_at, sdf_table_names[id].count,
        phrase_format("%s has %" PRIu64 " entries, but there is room for %" PRIu64,
                      sdf_table_names[id].table, count, count / layout->entry_size),
        phrase_format("the count is in bytes, not in entries of %u bytes", layout->entry_size)};
    return true;
}

bool sdf_suspect_mistake(const struct session *session, const struct sdf_model *model,
                         struct sdf_mistake *mistake)
{
    struct dbgcheck_text data =
        text_of(session->input.data + model->data.offset, model->data.length);
    return data.size >= SDF_HEADER_SIZE && TEXT_STARTS_WITH(data, SDF_MAGIC) &&
           (is_big_endian(data, mistake) || is_text(data, mistake) ||
            has_wrong_base(data, model->data.offset, mistake) ||
            counts_bytes(data, SDF_FILES, mistake) || counts_bytes(data, SDF_LOOKUP, mistake) ||
            counts_bytes(data, SDF_STATES, mistake));
}

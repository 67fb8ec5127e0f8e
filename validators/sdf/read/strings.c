/* The string table: its names, and what an offset into it points at. */
#include "core/utf8.h"
#include "sdf/sdf.h"

enum {
    /* For each block of this many bytes, string_ends has the first NUL from its start on. */
    STRING_BLOCK = 256,
    /* More than a message shows. */
    LONGEST_QUOTE = 128,
};

/* Looks at no more than longest bytes. offset must be readable. */
static struct dbgcheck_text string_prefix(const struct sdf_model *model, size_t offset,
                                          size_t longest)
{
    const struct sdf_table *strings = &model->tables[SDF_STRINGS];
    const uint8_t *start = strings->data + offset;
    size_t size = min_size(longest, strings->readable - offset);
    const uint8_t *nul = memchr(start, 0, size);
    return text_of(start, nul ? (size_t)(nul - start) : size);
}

struct phrase sdf_quote_string(const struct sdf_model *model, uint64_t offset)
{
    return phrase_quote(string_prefix(model, (size_t)offset, LONGEST_QUOTE));
}

struct phrase sdf_in_symbol(const struct sdf_model *model, const struct sdf_machine *machine)
{
    uint64_t symbol = machine->registers[SDF_SYMBOL];
    if (symbol >= model->tables[SDF_STRINGS].readable)
        return (struct phrase){""};
    return phrase_format(" (in %s)", sdf_quote_string(model, symbol).text);
}

/* A continuation byte that belongs to no character is the string's fault, not the offset's. */
static bool splits_character(const struct sdf_table *strings, size_t offset)
{
    enum {
        MOST_CONTINUATIONS = 3
    };
    if (!utf8_is_continuation(strings->data[offset]))
        return false;
    for (size_t back = 1; back <= min_size(offset, MOST_CONTINUATIONS); back++) {
        size_t lead = offset - back;
        if (utf8_char_length(text_of(strings->data + lead, strings->readable - lead)) > back)
            return true;
    }
    return false;
}

enum sdf_reference sdf_classify_reference(const struct sdf_model *model, uint64_t offset)
{
    const struct sdf_table *strings = &model->tables[SDF_STRINGS];
    if (offset >= strings->count)
        return SDF_REFERENCE_OUTSIDE;
    if (!sdf_table_is_whole(strings) || offset == 0 || strings->data[offset - 1] == 0 ||
        strings->data[offset] == 0)
        return SDF_REFERENCE_SOUND;
    return splits_character(strings, (size_t)offset) ? SDF_REFERENCE_SPLITS_CHARACTER
                                                     : SDF_REFERENCE_SUFFIX;
}

bool sdf_is_settable(const struct sdf_model *model, enum sdf_register id, uint64_t value)
{
    if (value == SDF_UNSET)
        return true;
    if (id == SDF_FILE)
        return value < model->tables[SDF_FILES].count;
    enum sdf_reference reference = sdf_classify_reference(model, value);
    return reference == SDF_REFERENCE_SOUND || reference == SDF_REFERENCE_SUFFIX;
}

bool sdf_index_strings(struct session *session, struct sdf_model *model)
{
    if (model->string_ends)
        return true;
    size_t size = model->tables[SDF_STRINGS].readable;
    size_t blocks = size / STRING_BLOCK + 2;
    model->string_ends = memory_new(session, blocks, sizeof *model->string_ends);
    size_t end = size;
    for (size_t block = blocks; model->string_ends && block-- > 0;) {
        size_t start = block * STRING_BLOCK;
        size_t length =
            start < size ? string_prefix(model, start, STRING_BLOCK).size : STRING_BLOCK;
        if (length < STRING_BLOCK)
            end = start + length;
        model->string_ends[block] = end;
    }
    return model->string_ends;
}

struct dbgcheck_text sdf_string_at(const struct sdf_model *model, uint64_t offset)
{
    if (offset >= model->tables[SDF_STRINGS].readable)
        return text_of(NULL, 0);
    struct dbgcheck_text text = string_prefix(model, (size_t)offset, STRING_BLOCK);
    if (text.size == STRING_BLOCK)
        text.size = model->string_ends[offset / STRING_BLOCK + 1] - (size_t)offset;
    return text;
}

void sdf_set_location(const struct sdf_model *model, const uint64_t *registers,
                      struct dbgcheck_location *location)
{
    uint64_t file = registers[SDF_FILE];
    if (file < model->tables[SDF_FILES].readable) {
        location->file = sdf_string_at(model, sdf_word(model, SDF_FILES, (size_t)file, 1).value);
        if (location->file.data)
            location->directory =
                sdf_string_at(model, sdf_word(model, SDF_FILES, (size_t)file, 0).value);
    }
    location->symbol = sdf_string_at(model, registers[SDF_SYMBOL]);
    location->line = registers[SDF_LINE];
    location->column = registers[SDF_COLUMN];
}

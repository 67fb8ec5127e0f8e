/* Copies the container field by field, leaving out what a cut drops. */
#include "mutators/coil/coil.h"

/* An index that is in no table stays so, and one of a dropped entry becomes 0. */
static void copy_index(struct cursor *from, struct buffer *to, struct coil_mut_run dropped)
{
    uint64_t index = cursor_uint(from, 2);
    if (index != COIL_NO_SECTION)
        index = coil_mut_drops(dropped, index) ? 0 : index - coil_mut_dropped_below(dropped, index);
    buffer_uint(to, index, 2);
}

static struct coil_mut_run dropped_symbols(const struct coil_mut_copy *copy)
{
    struct coil_mut_run run = copy->dropped[COIL_MUT_SYMBOLS];
    return (struct coil_mut_run){run.first + 1, run.end + 1};
}

/* Each of these three copies the entry with that index, or passes over it and returns false. */
static bool copy_symbol(struct coil_mut_copy *copy, struct cursor *from, struct buffer *to,
                        uint64_t index)
{
    enum {
        SHORT_NAME = 16
    };
    struct dbgcheck_text name = cursor_text(from, cursor_uint(from, 2));
    copy->totals[COIL_MUT_SYMBOLS] = index;
    copy->totals[COIL_MUT_SYMBOL_NAMES]++;
    if (coil_mut_drops(copy->dropped[COIL_MUT_SYMBOL_NAMES], index))
        name.size = min_size(name.size, SHORT_NAME);
    buffer_uint(to, name.size, 2);
    buffer_bytes(to, name.data, name.size);
    coil_mut_copy_uint(from, to, 4);
    coil_mut_copy_uint(from, to, 4);
    copy_index(from, to, copy->dropped[COIL_MUT_SECTIONS]);
    coil_mut_copy_uint(from, to, 1);
    return !coil_mut_drops(dropped_symbols(copy), index);
}

static bool copy_relocation(struct coil_mut_copy *copy, struct cursor *from, struct buffer *to,
                            uint64_t index)
{
    copy->totals[COIL_MUT_RELOCATIONS]++;
    coil_mut_copy_uint(from, to, 4);
    copy_index(from, to, dropped_symbols(copy));
    copy_index(from, to, copy->dropped[COIL_MUT_SECTIONS]);
    coil_mut_copy_uint(from, to, 1);
    coil_mut_copy_uint(from, to, 1);
    return !coil_mut_drops(copy->dropped[COIL_MUT_RELOCATIONS], index);
}

/* Flat data goes straight to the output, and so lies between the header and the tables. */
static bool copy_section(struct coil_mut_copy *copy, struct cursor *from, struct buffer *to,
                         uint64_t index)
{
    const struct coil_mut_input *input = copy->input;
    bool is_kept = !coil_mut_drops(copy->dropped[COIL_MUT_SECTIONS], index);
    copy->totals[COIL_MUT_SECTIONS]++;
    copy_index(from, to, dropped_symbols(copy));
    uint64_t attributes = cursor_uint(from, 4);
    struct cursor flat = cursor_from(&input->file, cursor_uint(from, 4));
    uint64_t size = cursor_uint(from, 4);

    enum coil_mut_item item = attributes & COIL_SECTION_EXECUTABLE ? COIL_MUT_CODE : COIL_MUT_DATA;
    struct coil_mut_run run = copy->dropped[item];
    uint64_t start = copy->totals[item];
    copy->totals[item] += size;
    uint64_t lost = coil_mut_dropped_below(run, start + size) - coil_mut_dropped_below(run, start);
    size_t before = lost > 0 && run.first > start ? (size_t)(run.first - start) : 0;
    buffer_uint(to, attributes, 4);
    buffer_uint(to, copy->flat ? copy->output->size : 0, 4);
    buffer_uint(to, size - lost, 4);
    coil_mut_copy_uint(from, to, 4);
    coil_mut_copy_uint(from, to, 4);
    coil_mut_copy_uint(from, to, 1);

    struct dbgcheck_text data = cursor_text(input->style.flat ? &flat : from, size);
    bool has_data = !(copy->flat && attributes & COIL_SECTION_UNINITIALISED);
    if (is_kept && has_data && size > 0 && data.size == size) {
        struct buffer *home = copy->flat ? copy->output : to;
        buffer_bytes(home, data.data, before);
        buffer_bytes(home, data.data + before + lost, (size_t)(size - before - lost));
    }
    return is_kept;
}

static void copy_table(struct coil_mut_copy *copy, enum coil_part_kind kind, struct buffer *to)
{
    static bool (*const copy_entry[])(struct coil_mut_copy *, struct cursor *, struct buffer *,
                                      uint64_t) = {copy_symbol, copy_section, copy_relocation};
    struct cursor from = coil_mut_part(copy->input, kind);
    uint64_t count = cursor_uint(&from, COIL_COUNT_BYTES);
    uint64_t kept = 0;
    if (from.failed)
        return;
    buffer_uint(to, 0, COIL_COUNT_BYTES);
    for (uint64_t i = 0; i < count && !from.failed; i++) {
        size_t start = to->size;
        if (copy_entry[kind](copy, &from, to, i))
            kept++;
        else
            buffer_truncate(to, start);
    }
    buffer_set_uint(to, 0, kept, COIL_COUNT_BYTES);
}

static void copy_debug(const struct coil_mut_copy *copy, struct buffer *to)
{
    struct coil_gen_draft *draft = copy->draft;
    if (!draft) {
        buffer_bytes(to, copy->input->debug.data, copy->input->debug.size);
        return;
    }
    coil_gen_write_section(draft);
    coil_mut_pack(draft, NULL);
    coil_gen_write_debug(draft);
    buffer_append(to, &draft->specimen->file);
}

/* What a separate file's strings_offset should be. */
static uint64_t strings_position(enum coil_packing packing, const struct buffer *plain,
                                 uint64_t debug)
{
    if (packing > COIL_STORED)
        return 0;
    return debug + (packing == COIL_STORED ? COIL_WRAPPER_BYTES : 0) +
           buffer_get_uint(plain, COIL_DEBUG_STRINGS, 4);
}

static void link_separate(const struct coil_mut_copy *copy, const uint64_t parts[COIL_PART_COUNT])
{
    const struct coil_mut_input *input = copy->input;
    const struct coil_gen_draft *draft = copy->draft;
    uint64_t strings =
        load_uint(input->file.file + COIL_SEPARATE_STRINGS, 4, input->file.big_endian);
    if (strings >= COIL_SEPARATE_HEADER_BYTES && strings < input->file.end) {
        bool is_right = strings == strings_position(input->style.packing, &input->plain,
                                                    input->parts[COIL_DEBUG]);
        strings = !is_right ? COIL_SEPARATE_HEADER_BYTES
                  : draft
                      ? strings_position(draft->style.packing, &draft->plain, parts[COIL_DEBUG])
                      : strings_position(input->style.packing, &input->plain, parts[COIL_DEBUG]);
    }
    buffer_set_uint(copy->output, COIL_SEPARATE_DEBUG, parts[COIL_DEBUG], 4);
    buffer_set_uint(copy->output, COIL_SEPARATE_SYMBOLS, parts[COIL_SYMBOLS], 4);
    buffer_set_uint(copy->output, COIL_SEPARATE_STRINGS, strings, 4);
}

/* In the input's order. One that lies outside the file keeps its offset. */
static void place_parts(const struct coil_mut_copy *copy, const struct buffer *contents,
                        uint64_t parts[COIL_PART_COUNT])
{
    const uint64_t *old = copy->input->parts;
    for (size_t kind = 0; kind < COIL_PART_COUNT; kind++)
        parts[kind] = old[kind];
    for (size_t rank = 0; rank < COIL_PART_COUNT; rank++) {
        for (size_t kind = 0; kind < COIL_PART_COUNT; kind++) {
            size_t earlier = 0;
            for (size_t other = 0; other < COIL_PART_COUNT; other++)
                earlier += old[other] < old[kind];
            if (earlier == rank && contents[kind].size > 0)
                parts[kind] = buffer_append(copy->output, &contents[kind]);
        }
    }
}

void coil_mut_copy_container(struct coil_mut_copy *copy)
{
    const struct coil_mut_input *input = copy->input;
    const struct cursor *file = &input->file;
    struct buffer *output = copy->output;
    size_t size_field = input->style.separate ? COIL_SEPARATE_FILE_SIZE : COIL_OBJECT_FILE_SIZE;
    output->big_endian = copy->big_endian;
    buffer_bytes(output, file->file, size_field + 4);
    if (copy->big_endian != file->big_endian)
        buffer_set_uint(output, COIL_HEADER_FLAGS,
                        file->file[COIL_HEADER_FLAGS] ^ COIL_IS_BIG_ENDIAN, 1);

    struct buffer contents[COIL_PART_COUNT];
    for (enum coil_part_kind kind = 0; kind < COIL_PART_COUNT; kind++) {
        contents[kind] = (struct buffer){.big_endian = copy->big_endian};
        if (kind == COIL_DEBUG)
            copy_debug(copy, &contents[kind]);
        else
            copy_table(copy, kind, &contents[kind]);
    }
    uint64_t parts[COIL_PART_COUNT];
    place_parts(copy, contents, parts);
    for (size_t kind = 0; kind < COIL_PART_COUNT; kind++) {
        if (!input->style.separate)
            buffer_set_uint(output, COIL_OBJECT_SYMBOLS + 4 * kind, parts[kind], 4);
        output->failed |= contents[kind].failed;
        buffer_free(&contents[kind]);
    }
    if (input->style.separate)
        link_separate(copy, parts);
    uint64_t size = load_uint(file->file + size_field, 4, file->big_endian);
    buffer_set_uint(output, size_field, size == file->end ? output->size : size, 4);
    buffer_fill(output, 0, input->style.after_file);
}

/* Reads the header, symbols, sections and relocations of any bytes, as far as they make sense. */
#include "mutators/coil/coil.h"

enum {
    MAX_CODE_BYTES = 1 << 20
};

bool coil_mut_recognizes(struct dbgcheck_text input)
{
    return TEXT_STARTS_WITH(input, "COIL") || TEXT_STARTS_WITH(input, "CILD");
}

static size_t next_part(const struct coil_mut_input *input, uint64_t offset)
{
    uint64_t next = input->file.end;
    for (size_t kind = 0; kind < COIL_PART_COUNT; kind++)
        next = input->parts[kind] > offset && input->parts[kind] < next ? input->parts[kind] : next;
    return (size_t)next;
}

struct cursor coil_mut_part(const struct coil_mut_input *input, enum coil_part_kind kind)
{
    uint64_t start = input->parts[kind];
    return cursor_window(&input->file, start, start ? next_part(input, start) - start : 0);
}

/* Upstream's library leaves each offset 0, and puts the data after the entry. */
static bool has_flat_sections(const struct coil_mut_input *input)
{
    struct cursor table = coil_mut_part(input, COIL_SECTIONS);
    cursor_skip(&table, COIL_COUNT_BYTES + COIL_SECTION_OFFSET);
    return cursor_uint(&table, 4) != 0;
}

void coil_mut_read_offsets(struct coil_mut_input *input)
{
    const struct coil_gen_style *style = &input->style;
    struct cursor header = cursor_from(&input->file, COIL_OBJECT_SYMBOLS);
    if (style->separate)
        input->parts[COIL_DEBUG] = cursor_uint(&header, 4);
    for (size_t kind = 0; kind < (style->separate ? 1 : COIL_PART_COUNT); kind++)
        input->parts[kind] = cursor_uint(&header, 4);
}

bool coil_mut_open(struct coil_mut_input *input, struct dbgcheck_text bytes)
{
    if (!coil_mut_recognizes(bytes) || bytes.size < COIL_OBJECT_HEADER_BYTES)
        return false;
    *input = (struct coil_mut_input){.file = cursor_over(bytes)};
    struct coil_gen_style *style = &input->style;
    style->separate = TEXT_STARTS_WITH(bytes, "CILD");
    style->big_endian = input->file.big_endian = bytes.data[COIL_HEADER_FLAGS] & COIL_IS_BIG_ENDIAN;
    coil_mut_read_offsets(input);
    style->flat = has_flat_sections(input);
    style->debug_first = input->parts[COIL_DEBUG] < input->parts[COIL_SYMBOLS];
    coil_mut_unpack(input, coil_mut_part(input, COIL_DEBUG));
    coil_mut_detect_layout(input);
    return true;
}

/* Sections are planned anew, so everything is moved to the first. */
static void copy_section_index(struct cursor *from, struct buffer *to)
{
    buffer_uint(to, cursor_uint(from, 2) == COIL_NO_SECTION ? COIL_NO_SECTION : 0, 2);
}

static void read_symbols(const struct coil_mut_input *input, struct coil_gen_draft *draft)
{
    struct cursor table = coil_mut_part(input, COIL_SYMBOLS);
    struct buffer *symbols = &draft->symbols;
    uint64_t count = cursor_uint(&table, COIL_COUNT_BYTES);
    /* The draft has begun with symbols for its sections, which take the place of the first. */
    uint32_t replaced = draft->symbol_count;
    for (uint64_t i = 0; i < count; i++) {
        uint64_t length = cursor_uint(&table, 2);
        struct dbgcheck_text name = cursor_text(&table, length);
        struct cursor rest = table;
        if (!cursor_skip(&table, COIL_SYMBOL_BYTES - 2))
            return;
        if (i < replaced)
            continue;
        buffer_uint(symbols, length, 2);
        buffer_bytes(symbols, name.data, name.size);
        coil_mut_copy_uint(&rest, symbols, 4);
        coil_mut_copy_uint(&rest, symbols, 4);
        copy_section_index(&rest, symbols);
        coil_mut_copy_uint(&rest, symbols, 1);
        draft->symbol_count++;
    }
}

static void read_code(const struct coil_mut_input *input, struct coil_gen_draft *draft)
{
    struct cursor table = coil_mut_part(input, COIL_SECTIONS);
    for (uint64_t left = cursor_uint(&table, COIL_COUNT_BYTES); left > 0 && !table.failed; left--) {
        cursor_skip(&table, COIL_SECTION_ATTRIBUTES);
        uint64_t attributes = cursor_uint(&table, 4);
        struct cursor flat = cursor_from(&input->file, cursor_uint(&table, 4));
        uint64_t size = cursor_uint(&table, 4);
        cursor_skip(&table, COIL_SECTION_BYTES - COIL_SECTION_SIZE - 4);
        struct dbgcheck_text data = cursor_text(input->style.flat ? &flat : &table, size);
        if (attributes & COIL_SECTION_EXECUTABLE && draft->code.size + data.size <= MAX_CODE_BYTES)
            buffer_bytes(&draft->code, data.data, data.size);
    }
    draft->code_size = (uint32_t)draft->code.size;
}

static void read_relocations(const struct coil_mut_input *input, struct coil_gen_draft *draft)
{
    struct cursor table = coil_mut_part(input, COIL_RELOCATIONS);
    uint64_t left = cursor_uint(&table, COIL_COUNT_BYTES);
    for (; left > 0 && cursor_left(&table) >= COIL_RELOCATION_BYTES; left--) {
        coil_mut_copy_uint(&table, &draft->relocations, 4);
        coil_mut_copy_uint(&table, &draft->relocations, 2);
        copy_section_index(&table, &draft->relocations);
        coil_mut_copy_uint(&table, &draft->relocations, 1);
        coil_mut_copy_uint(&table, &draft->relocations, 1);
    }
}

/* A separate file has no code; as an object it gets as much as its functions need. */
static void invent_code(struct coil_gen_draft *draft)
{
    for (uint32_t i = 0; i < draft->counts[COIL_FUNCTION]; i++) {
        uint32_t end = coil_gen_get(draft, COIL_FUNCTION, i, COIL_FUNCTION_END);
        if (end > draft->code_size && end <= MAX_CODE_BYTES)
            draft->code_size = end;
    }
}

void coil_mut_read_container(const struct coil_mut_input *input, struct coil_gen_draft *draft)
{
    read_symbols(input, draft);
    read_code(input, draft);
    read_relocations(input, draft);
    if (input->style.separate)
        invent_code(draft);
}

/* Changes to the sizes, offsets and indexes that hold a file together. */
#include "mutators/coil/coil.h"

static void set_boundary(struct buffer *buffer, size_t offset, size_t width, struct random *random)
{
    uint64_t value = buffer_get_uint(buffer, offset, width);
    buffer_set_uint(buffer, offset, boundary_value(random, width, value, buffer->size), width);
}

/* Changes a count so that its product with size wraps, in 32 bits, to the old one or a little
 * less. No product of two fields wraps in 64 bits. */
static void wrap_count(struct buffer *buffer, size_t offset, size_t size)
{
    uint64_t count = buffer_get_uint(buffer, offset, COIL_COUNT_BYTES);
    buffer_set_uint(buffer, offset, count + (UINT64_C(1) << 32) / size, COIL_COUNT_BYTES);
}

static void damage_list(struct coil_gen_draft *draft, struct random *random)
{
    enum coil_kind list = random_percent(random, 50) ? COIL_FIELD : COIL_PARAMETER;
    enum coil_kind owner = coil_list_owner(list);
    size_t entry = (size_t)random_below(random, draft->counts[owner]);
    size_t count = draft->starts[owner] + coil_list_count_member(list) +
                   entry * coil_gen_entry_size(draft, owner);
    if (random_percent(random, 30)) {
        wrap_count(&draft->plain, count, coil_schemas[list].size);
        return;
    }
    buffer_set_uint(&draft->plain, count, random_between(random, 1, 3), 4);
    buffer_set_uint(&draft->plain, count + 4, random_below(random, draft->plain.size + 1), 4);
}

void coil_mut_damage_section(struct coil_gen_draft *draft, struct random *random)
{
    struct buffer *plain = &draft->plain;
    size_t table = (size_t)random_below(random, COIL_TABLE_COUNT);
    size_t offset = draft->directory + 4 * table;
    switch (random_below(random, 8)) {
    case 0:
        set_boundary(plain, 4 * (table % 3), 4, random);
        break;
    case 1:
        set_boundary(plain, offset, 4, random);
        break;
    case 2:
        buffer_set_uint(plain, offset, random_below(random, plain->size), 4);
        break;
    case 3:
        wrap_count(plain, draft->starts[table] - COIL_COUNT_BYTES,
                   coil_gen_entry_size(draft, (enum coil_kind)table));
        break;
    case 4:
        set_boundary(plain, draft->starts[table] - COIL_COUNT_BYTES, 4, random);
        break;
    case 5:
        set_boundary(plain, draft->string_data - COIL_COUNT_BYTES, 4, random);
        break;
    case 6:
        damage_list(draft, random);
        break;
    default:
        buffer_truncate(plain, 1 + (size_t)random_below(random, table % 2 ? plain->size : 16));
    }
}

static void damage_header(struct coil_gen_draft *draft, struct random *random)
{
    struct buffer *file = &draft->specimen->file;
    size_t choice = (size_t)random_below(random, 10);
    if (choice < 5) {
        set_boundary(file, COIL_OBJECT_SYMBOLS + 4 * choice, 4, random);
    } else if (choice < 8) {
        uint64_t flags = buffer_get_uint(file, COIL_HEADER_FLAGS, 1);
        buffer_set_uint(file, COIL_HEADER_FLAGS, flags ^ 1U << random_below(random, 8), 1);
    } else {
        set_boundary(file, choice == 8 ? COIL_HEADER_MAJOR : COIL_HEADER_MAJOR - 1, 1, random);
    }
}

static void damage_container(struct coil_gen_draft *draft, struct random *random)
{
    struct buffer *file = &draft->specimen->file;
    size_t section = draft->sections[random_below(random, 2)];
    size_t part = draft->parts[random_below(random, COIL_DEBUG)];
    const struct span fields[] = {
        {part, COIL_COUNT_BYTES},
        {part + COIL_COUNT_BYTES, 2},
        {part + COIL_COUNT_BYTES + COIL_RELOCATION_SYMBOL, 2},
        {part + COIL_COUNT_BYTES + COIL_RELOCATION_SECTION, 2},
        {section + COIL_SECTION_NAME, 2},
        {section + COIL_SECTION_ATTRIBUTES, 4},
        {section + COIL_SECTION_OFFSET, 4},
        {section + COIL_SECTION_SIZE, 4},
    };
    struct span field = RANDOM_PICK(random, fields);
    if (random_percent(random, 85))
        set_boundary(file, field.offset, field.length, random);
    else if (random_percent(random, 50))
        wrap_count(file, draft->parts[COIL_SECTIONS], COIL_SECTION_BYTES);
    else
        wrap_count(file, draft->parts[COIL_RELOCATIONS], COIL_RELOCATION_BYTES);
}

void coil_mut_damage_file(struct coil_gen_draft *draft, struct random *random)
{
    struct buffer *file = &draft->specimen->file;
    size_t debug = draft->parts[COIL_DEBUG];
    uint64_t choice = random_below(random, 10);
    if (choice < 3)
        damage_header(draft, random);
    else if (choice < 6)
        damage_container(draft, random);
    else if (choice < 7)
        set_boundary(file, debug + COIL_WRAPPER_SIZE, 4, random);
    else if (choice < 9)
        set_boundary(file, (size_t)random_between(random, debug, draft->stream_end), 1, random);
    else if (random_percent(random, 70))
        buffer_truncate(file, file->size - (size_t)random_below(random, file->size));
    else
        buffer_truncate(file, COIL_OBJECT_HEADER_BYTES - 1);
}

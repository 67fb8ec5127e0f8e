/* The type table, and the fields of its types. */
#include "coil/check/checks.h"

enum {
    EXTENSION_MASK = 0xE3,
    MAIN_ARRAY = 0xD3,
    ANY_SIZE = 0xFF,
};

/* The size of each main type; 0 where there is no such type. */
static const uint8_t main_sizes[256] = {
    /* clang-format off */
    [0x01] = 1, 2, 4, 8,                                       /* Signed. */
    [0x10] = 1, 2, [0x13] = 4, 8,                              /* Unsigned. */
    [0x23] = 2, [0x25] = 4, 8, [0x28] = 16,                    /* Floating point. */
    [0x30] = 16, 32, 64,                                       /* Vectors. */
    [0x40] = ANY_SIZE,                                         /* Bit. */
    [0x90] = ANY_SIZE, ANY_SIZE, ANY_SIZE, ANY_SIZE, ANY_SIZE, /* References. */
    [0xA0] = ANY_SIZE, ANY_SIZE, ANY_SIZE, [0xA6] = ANY_SIZE,  /* The platform's own. */
    [0xD0] = ANY_SIZE, ANY_SIZE, ANY_SIZE, ANY_SIZE,           /* Composites. */
    [0xFA] = ANY_SIZE, ANY_SIZE, ANY_SIZE, ANY_SIZE, ANY_SIZE, /* Parameters. */
    [0xFF] = ANY_SIZE,                                         /* Void. */
    /* clang-format on */
};

static uint32_t main_type(struct coil_entry type)
{
    return coil_u16(type, COIL_TYPE_ID) >> 8;
}

static void check_id(struct coil_entry type)
{
    uint32_t id = coil_u16(type, COIL_TYPE_ID);
    if (main_sizes[id >> 8] == 0)
        COIL_REPORT(type, COIL_RULE_TYPE_ID, COIL_TYPE_ID,
                    "has type_id 0x%04" PRIx32 ", expected a COIL main type in its high byte", id);
    else if (id & UINT8_MAX & ~(uint32_t)EXTENSION_MASK)
        COIL_REPORT(type, COIL_RULE_TYPE_ID, COIL_TYPE_ID,
                    "has type_id 0x%04" PRIx32 ", expected no extension bit outside 0x%02x", id,
                    EXTENSION_MASK);
}

static bool contradicts_id(struct coil_entry type)
{
    uint32_t fixed = main_sizes[main_type(type)];
    uint32_t size = coil_u32(type, COIL_TYPE_SIZE);
    return fixed != 0 && fixed != ANY_SIZE && size != fixed && size != COIL_NONE;
}

static void check_array_size(struct coil_entry array)
{
    struct coil_entry element =
        coil_entry_at(array.coil, COIL_TYPE, coil_u32(array, COIL_TYPE_PARENT));
    uint32_t size = coil_u32(array, COIL_TYPE_SIZE);
    uint32_t elements = coil_u32(array, COIL_TYPE_ELEMENTS);
    uint32_t element_size = coil_u32(element, COIL_TYPE_SIZE);
    uint64_t expected = (uint64_t)elements * element_size;
    if (size != expected && size != COIL_NONE && element_size != 0 && element_size != COIL_NONE &&
        !contradicts_id(element))
        COIL_REPORT(array, COIL_RULE_TYPE_SIZE, COIL_TYPE_SIZE,
                    "has size %" PRIu32 ", expected %" PRIu64 " for %" PRIu32
                    " elements of size %" PRIu32,
                    size, expected, elements, element_size);
}

static void check_size_and_alignment(struct coil_entry type)
{
    uint32_t size = coil_u32(type, COIL_TYPE_SIZE);
    uint32_t alignment = coil_u32(type, COIL_TYPE_ALIGNMENT);
    if (contradicts_id(type))
        COIL_REPORT(type, COIL_RULE_TYPE_SIZE, COIL_TYPE_SIZE,
                    "has size %" PRIu32 ", expected %u for type_id 0x%04" PRIx32, size,
                    main_sizes[main_type(type)], coil_u16(type, COIL_TYPE_ID));
    if (alignment == 0 ? size != 0 : alignment != COIL_NONE && (alignment & (alignment - 1)))
        COIL_REPORT(type, COIL_RULE_TYPE_ALIGNMENT, COIL_TYPE_ALIGNMENT,
                    "has alignment %" PRIu32 ", expected a power of two", alignment);
}

void coil_check_types(const struct coil *coil)
{
    uint8_t *on_cycle = coil_check_cycles(coil, COIL_TYPE, COIL_TYPE_PARENT);
    for (uint32_t i = 0; i < coil->tables.of[COIL_TYPE].count; i++) {
        struct coil_entry type = coil_entry_at(coil, COIL_TYPE, i);
        check_id(type);
        coil_check_flags(type, COIL_TYPE_FLAGS, COIL_TYPE_FLAG_MASK);
        coil_check_name(type, COIL_TYPE_NAME, false);
        check_size_and_alignment(type);
        if (coil_check_index(type, COIL_TYPE_PARENT, COIL_TYPE) && main_type(type) == MAIN_ARRAY &&
            !(on_cycle && on_cycle[i]))
            check_array_size(type);
    }
    memory_free(coil->session, on_cycle);
}

void coil_check_field(void *context, struct coil_entry field)
{
    (void)context;
    coil_check_name(field, COIL_FIELD_NAME, false);
    coil_check_index(field, COIL_FIELD_TYPE, COIL_TYPE);
    coil_check_flags(field, COIL_FIELD_FLAGS, COIL_FIELD_FLAG_MASK);

    uint32_t room = coil_u32(coil_entry_at(field.coil, COIL_TYPE, field.index), COIL_TYPE_SIZE);
    uint32_t offset = coil_u32(field, COIL_FIELD_OFFSET);
    uint32_t size = coil_u16(field, COIL_FIELD_SIZE);
    if ((uint64_t)offset + size > room && room != COIL_NONE &&
        !(coil_u16(field, COIL_FIELD_FLAGS) & (COIL_FIELD_IS_BITS | COIL_FIELD_IS_STATIC)))
        COIL_REPORT(field, COIL_RULE_FIELD_EXTENT, COIL_FIELD_OFFSET,
                    "has offset %" PRIu32 " and size %" PRIu32
                    ", expected it to end within the type's size, %" PRIu32,
                    offset, size, room);
}

#include "coil/fast/skim.h"

static inline __attribute__((always_inline)) uint32_t
skim_variables(const struct coil *coil, uint32_t index, uint8_t *parameter_bits, bool big_endian)
{
    /* Copies, as a write to the bits might otherwise be taken to change them. */
    const struct coil_table variables = coil->tables.of[COIL_VARIABLE];
    const struct coil_table scopes = coil->tables.of[COIL_SCOPE];
    const uint32_t type_count = coil->tables.of[COIL_TYPE].count;
    const struct dbgcheck_text strings = coil->tables.strings;
    const uint32_t name_bias = coil->tables.name_bias;
    const uint64_t limit = coil->code_limit < COIL_NONE ? coil->code_limit : COIL_NONE - 1;
    for (; index < variables.count; index++) {
        const uint8_t *variable = variables.entries + (size_t)index * COIL_VARIABLE_BYTES;
        uint64_t name = load_uint(variable + COIL_VARIABLE_NAME, 4, big_endian) - name_bias;
        uint64_t type = load_uint(variable + COIL_VARIABLE_TYPE, 4, big_endian);
        uint64_t scope_index = load_uint(variable + COIL_VARIABLE_SCOPE, 4, big_endian);
        uint64_t location = load_uint(variable + COIL_VARIABLE_LOCATION, 4, big_endian);
        uint64_t flags = load_uint(variable + COIL_VARIABLE_FLAGS, 2, big_endian);
        if (name >= strings.size || strings.data[name] == 0 ||
            (name > 0 && strings.data[name - 1] != 0) || type >= type_count ||
            scope_index >= scopes.count || location < COIL_IN_REGISTER ||
            location > COIL_IN_STATIC_MEMORY || flags > COIL_VARIABLE_FLAG_MASK)
            break;
        const uint8_t *scope = scopes.entries + scope_index * COIL_SCOPE_BYTES;
        uint64_t start = load_uint(variable + COIL_VARIABLE_START, 4, big_endian);
        uint64_t end = load_uint(variable + COIL_VARIABLE_END, 4, big_endian);
        if (start > end || end > limit ||
            start < load_uint(scope + COIL_SCOPE_START, 4, big_endian) ||
            end > load_uint(scope + COIL_SCOPE_END, 4, big_endian))
            break;
        parameter_bits[index / 8] |= (uint8_t)((flags & COIL_VARIABLE_IS_PARAMETER) << index % 8);
    }
    return index;
}

uint32_t coil_skim_variables(const struct coil *coil, uint32_t first, uint8_t *parameter_bits)
{
    return coil->big_endian ? skim_variables(coil, first, parameter_bits, true)
                            : skim_variables(coil, first, parameter_bits, false);
}

#include "sdf/read/machine.h"

const char *const sdf_register_names[SDF_REGISTER_COUNT] = {
    [SDF_ADDRESS] = "address", [SDF_FILE] = "file_index", [SDF_SYMBOL] = "symbol_offset",
    [SDF_LINE] = "line",       [SDF_COLUMN] = "column",
};

uint8_t sdf_modern_opcode(uint8_t legacy)
{
    enum {
        FIXED_ADDRESS = 0x02, /* By 4, 8, 12 and 16. */
        SYMBOL = 0x06,        /* Then file, column and line, as today. */
        LINE_UP = 0x0A,
        LINE_DOWN = 0x0F,
        LAST = 0x13,
    };
    if (legacy < FIXED_ADDRESS)
        return legacy;
    if (legacy < SYMBOL)
        return (uint8_t)(4 * (legacy - FIXED_ADDRESS + 1));
    if (legacy < LINE_UP)
        return (uint8_t)(SDF_OP_SYMBOL + legacy - SYMBOL);
    if (legacy < LINE_DOWN)
        return (uint8_t)(SDF_OP_LINE_UP + legacy - LINE_UP);
    return legacy <= LAST ? (uint8_t)(SDF_OP_LINE_DOWN + legacy - LINE_DOWN) : 0;
}

#include "coil/coil.h"

static const char *const extensions[] = {".coil", ".coild", ".coilo", NULL};

static const struct dbgcheck_reading readings[COIL_READING_COUNT] = {
    [COIL_READ_LINES_17] = {"coil.lines-17", "Line entries are packed, 17 bytes each"},
    [COIL_READ_LINES_20] = {"coil.lines-20", "Line entries are padded to 20 bytes"},
    [COIL_READ_FUNCTIONS_34] = {"coil.functions-34", "Function entries are packed, 34 bytes each"},
    [COIL_READ_FUNCTIONS_36] = {"coil.functions-36", "Function entries take 36 bytes"},
    [COIL_READ_STRING_SIZE_DATA] = {"coil.string-size-data",
                                    "The string table's size counts its data alone"},
    [COIL_READ_STRING_SIZE_TABLE] = {"coil.string-size-table",
                                     "The string table's size counts the size field too"},
    [COIL_READ_STRING_OFFSETS_DATA] = {"coil.string-offsets-data",
                                       "Name offsets count from the first string"},
    [COIL_READ_STRING_OFFSETS_TABLE] = {"coil.string-offsets-table",
                                        "Name offsets count from the string table's size field"},
    [COIL_READ_BASE_FILE] = {"coil.base-file",
                             "Offsets in the debug section count from the start of the file"},
    [COIL_READ_BASE_TABLES] = {"coil.base-tables",
                               "Offsets of the six tables and of lists count from DebugTables"},
    [COIL_READ_RAW_DEFLATE] = {"coil.raw-deflate",
                               "Compression type 1 may be deflate data without a zlib header"},
    [COIL_READ_CODE_IN_FILE] = {"coil.code-in-file",
                                "Code offsets are bounded by file_size, not by the code's size"},
};

const struct format coil_format = {
    .info = {.name = "coil", .title = "COIL debug information", .extensions = extensions},
    .rules = coil_rules,
    .rule_count = COIL_RULE_COUNT,
    .readings = readings,
    .reading_count = COIL_READING_COUNT,
    .detect = coil_detect,
    .check = coil_check,
    .lacks_lines = coil_lacks_lines,
    .check_deep = coil_check_deep,
    .list_locations = coil_list_locations,
    .describe = coil_describe,
    .build_index = coil_build_index,
    .look_up = coil_look_up,
};

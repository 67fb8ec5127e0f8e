#include "sdf/read/layout.h"

const struct sdf_table_names sdf_table_names[SDF_TABLE_COUNT] = {
    [SDF_STRINGS] = {"string_table", "string_table_offset", "string_table_length"},
    [SDF_FILES] = {"file_table", "file_table_offset", "file_table_entries"},
    [SDF_LOOKUP] = {"location_lookup", "location_lookup_offset", "location_lookup_entries"},
    [SDF_STATES] = {"location_program_states", "location_program_states_offset",
                    "location_lookup_entries"},
    [SDF_PROGRAM] = {"location_program", "location_program_offset", "location_program_length"},
};

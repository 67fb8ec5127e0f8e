#include "coil/read/schema.h"

const struct coil_schema
    coil_schemas[COIL_KIND_COUNT] =
        {
            [COIL_SOURCE] =
                {
                    .noun = "source",
                    .plural = "sources",
                    .size = COIL_SOURCE_BYTES,
                    .member_count = 3,
                    .members =
                        {
                            {"file_id", COIL_SOURCE_ID, 4, COIL_MEANS_NUMBER},
                            {"name_offset", COIL_SOURCE_NAME, 4, COIL_MEANS_NAME},
                            {"content_hash", COIL_SOURCE_HASH, 4, COIL_MEANS_BITS},
                        },
                },
            [COIL_LINE] =
                {
                    .noun = "line row",
                    .plural = "lines",
                    .size = COIL_LINE_BYTES,
                    .member_count = 5,
                    .members =
                        {
                            {"offset", COIL_LINE_OFFSET, 4, COIL_MEANS_CODE},
                            {"file_id", COIL_LINE_FILE, 4, COIL_MEANS_NUMBER},
                            {"line", COIL_LINE_NUMBER, 4, COIL_MEANS_NUMBER},
                            {"column", COIL_LINE_COLUMN, 4, COIL_MEANS_OPTIONAL},
                            {"flags", COIL_LINE_FLAGS, 1, COIL_MEANS_BITS},
                        },
                },
            [COIL_TYPE] =
                {
                    .noun = "type",
                    .plural = "types",
                    .size = COIL_TYPE_BYTES,
                    .member_count = 9,
                    .members =
                        {
                            {"type_id", COIL_TYPE_ID, 2, COIL_MEANS_BITS},
                            {"flags", COIL_TYPE_FLAGS, 2, COIL_MEANS_BITS},
                            {"name_offset", COIL_TYPE_NAME, 4, COIL_MEANS_NAME},
                            {"size", COIL_TYPE_SIZE, 4, COIL_MEANS_OPTIONAL},
                            {"alignment", COIL_TYPE_ALIGNMENT, 4, COIL_MEANS_OPTIONAL},
                            {"parent_type", COIL_TYPE_PARENT, 4, COIL_MEANS_OPTIONAL},
                            {"elements", COIL_TYPE_ELEMENTS, 4, COIL_MEANS_NUMBER},
                            {"fields", COIL_TYPE_FIELDS, 4, COIL_MEANS_NUMBER},
                            {"field_list", COIL_TYPE_FIELD_LIST, 4, COIL_MEANS_OPTIONAL},
                        },
                },
            [COIL_VARIABLE] =
                {
                    .noun = "variable",
                    .plural = "variables",
                    .size = COIL_VARIABLE_BYTES,
                    .member_count = 9,
                    .members =
                        {
                            {"name_offset", COIL_VARIABLE_NAME, 4, COIL_MEANS_NAME},
                            {"type_index", COIL_VARIABLE_TYPE, 4, COIL_MEANS_OPTIONAL},
                            {"scope_index", COIL_VARIABLE_SCOPE, 4, COIL_MEANS_OPTIONAL},
                            {"location_type", COIL_VARIABLE_LOCATION, 4, COIL_MEANS_NUMBER},
                            {"location_data", COIL_VARIABLE_DATA, 4, COIL_MEANS_NUMBER},
                            {"start_offset", COIL_VARIABLE_START, 4, COIL_MEANS_CODE},
                            {"end_offset", COIL_VARIABLE_END, 4, COIL_MEANS_CODE},
                            {"var_id", COIL_VARIABLE_ID, 2, COIL_MEANS_NUMBER},
                            {"flags", COIL_VARIABLE_FLAGS, 2, COIL_MEANS_BITS},
                        },
                },
            [COIL_SCOPE] =
                {
                    .noun = "scope",
                    .plural = "scopes",
                    .size = COIL_SCOPE_BYTES,
                    .member_count = 6,
                    .members =
                        {
                            {"parent_index", COIL_SCOPE_PARENT, 4, COIL_MEANS_OPTIONAL},
                            {"start_offset", COIL_SCOPE_START, 4, COIL_MEANS_CODE},
                            {"end_offset", COIL_SCOPE_END, 4, COIL_MEANS_CODE},
                            {"name_offset", COIL_SCOPE_NAME, 4, COIL_MEANS_NAME},
                            {"level", COIL_SCOPE_LEVEL, 2, COIL_MEANS_NUMBER},
                            {"flags", COIL_SCOPE_FLAGS, 2, COIL_MEANS_BITS},
                        },
                },
            [COIL_FUNCTION] =
                {
                    .noun = "function",
                    .plural = "functions",
                    .size = COIL_FUNCTION_BYTES,
                    .member_count = 9,
                    .members =
                        {
                            {"name_offset", COIL_FUNCTION_NAME, 4, COIL_MEANS_NAME},
                            {"type_index", COIL_FUNCTION_TYPE, 4, COIL_MEANS_OPTIONAL},
                            {"scope_index", COIL_FUNCTION_SCOPE, 4, COIL_MEANS_OPTIONAL},
                            {"start_offset", COIL_FUNCTION_START, 4, COIL_MEANS_CODE},
                            {"end_offset", COIL_FUNCTION_END, 4, COIL_MEANS_CODE},
                            {"param_count", COIL_FUNCTION_PARAMETERS, 4, COIL_MEANS_NUMBER},
                            {"param_list", COIL_FUNCTION_PARAMETER_LIST, 4, COIL_MEANS_OPTIONAL},
                            {"abi_index", COIL_FUNCTION_ABI, 4, COIL_MEANS_OPTIONAL},
                            {"flags", COIL_FUNCTION_FLAGS, 2, COIL_MEANS_BITS},
                        },
                },
            [COIL_FIELD] =
                {
                    .noun = "field",
                    .plural = "fields",
                    .size = COIL_FIELD_BYTES,
                    .member_count = 5,
                    .members =
                        {
                            {"name_offset", COIL_FIELD_NAME, 4, COIL_MEANS_NAME},
                            {"type_index", COIL_FIELD_TYPE, 4, COIL_MEANS_OPTIONAL},
                            {"offset", COIL_FIELD_OFFSET, 4, COIL_MEANS_NUMBER},
                            {"size", COIL_FIELD_SIZE, 2, COIL_MEANS_NUMBER},
                            {"flags", COIL_FIELD_FLAGS, 2, COIL_MEANS_BITS},
                        },
                },
            [COIL_PARAMETER] =
                {
                    .noun = "parameter",
                    .plural = "parameters",
                    .size = COIL_PARAMETER_BYTES,
                    .member_count = 1,
                    .members =
                        {
                            {"variable_index", COIL_PARAMETER_VARIABLE, 4, COIL_MEANS_NUMBER},
                        },
                },
};

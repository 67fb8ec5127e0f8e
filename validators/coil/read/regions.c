/* The names of the plain section's regions, and how a survey gives one up. */
#include "coil/read/schema.h"
#include "coil/read/survey.h"

const char *const coil_region_names[COIL_REGION_COUNT] = {
    [COIL_SOURCE] = "the source table",  [COIL_LINE] = "the line table",
    [COIL_TYPE] = "the type table",      [COIL_VARIABLE] = "the variable table",
    [COIL_SCOPE] = "the scope table",    [COIL_FUNCTION] = "the function table",
    [COIL_STRINGS] = "the string table", [COIL_DIRECTORY] = "DebugTables",
};

static const char *const offset_paths[COIL_REGION_COUNT] = {
    [COIL_SOURCE] = "tables.source_table_offset", [COIL_LINE] = "tables.line_table_offset",
    [COIL_TYPE] = "tables.type_table_offset",     [COIL_VARIABLE] = "tables.variable_table_offset",
    [COIL_SCOPE] = "tables.scope_table_offset",   [COIL_FUNCTION] = "tables.function_table_offset",
    [COIL_STRINGS] = "debug.strings_offset",      [COIL_DIRECTORY] = "debug.tables_offset",
};

void coil_lose_region(struct coil_survey *survey, size_t region)
{
    struct coil_tables *tables = &survey->tables;
    tables->regions[region].length = 0;
    if (region < COIL_TABLE_COUNT)
        tables->of[region] = (struct coil_table){0};
    else if (region == COIL_STRINGS)
        tables->strings = text_of(NULL, 0);
}

size_t coil_offset_field(const struct coil_survey *survey, size_t region)
{
    if (region < COIL_TABLE_COUNT)
        return survey->tables.regions[COIL_DIRECTORY].offset + 4 * region;
    return region == COIL_STRINGS ? COIL_DEBUG_STRINGS : COIL_DEBUG_TABLES;
}

void coil_blame_offset(struct coil_survey *survey, size_t region, enum coil_rule rule,
                       struct phrase message)
{
    survey->faults[survey->fault_count++] =
        (struct coil_fault){rule, coil_offset_field(survey, region),
                            phrase_format("%s", offset_paths[region]), message};
    coil_lose_region(survey, region);
}

void coil_blame_count(struct coil_survey *survey, size_t region, enum coil_rule rule,
                      struct phrase message)
{
    struct phrase where = region == COIL_STRINGS
                              ? phrase_format("strings.size")
                              : phrase_format("%s.count", coil_schemas[region].plural);
    survey->faults[survey->fault_count++] =
        (struct coil_fault){rule, survey->tables.regions[region].offset, where, message};
    coil_lose_region(survey, region);
}

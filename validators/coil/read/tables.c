/* Reports what the survey of the tables found, naming the reading under which it would not have. */
#include "coil/read/decompress.h"
#include "coil/read/schema.h"
#include "coil/read/survey.h"

static bool is_sound_under(const struct coil *coil, enum coil_reading reading)
{
    struct coil_survey survey;
    coil_survey(&survey, coil, coil->session->readings | UINT32_C(1) << reading);
    return survey.tables.sound;
}

static bool holds_raw_deflate(const struct coil *coil)
{
    struct dbgcheck_text plain = coil->section.plain;
    struct dbgcheck_text data =
        text_of(plain.data + COIL_WRAPPER_BYTES, plain.size - COIL_WRAPPER_BYTES);
    uint8_t version[4];
    return coil_peek_raw_deflate(coil->session, data, version, sizeof version) &&
           load_uint(version, sizeof version, coil->big_endian) == COIL_VERSION;
}

/* One cause for all the faults of a survey, or NULL. */
static const char *common_cause(const struct coil_survey *survey)
{
    const struct coil *coil = survey->coil;
    if (is_sound_under(coil, COIL_READ_BASE_FILE))
        return "the offsets fit if they count from the start of the file "
               "(--reading coil.base-file)";
    if (is_sound_under(coil, COIL_READ_BASE_TABLES))
        return "the table offsets fit if they count from DebugTables "
               "(--reading coil.base-tables)";
    if (survey->fault_count > COIL_TABLE_COUNT / 2)
        return "tables_offset is wrong, as most tables are out of place";
    if (coil_word_at(coil, 0) != COIL_TYPE_ZLIB)
        return NULL;
    if (coil->section.packing == COIL_PLAIN && holds_raw_deflate(coil))
        return "this is a compression wrapper whose deflate data lacks the zlib header "
               "(--reading coil.raw-deflate)";
    const struct span *regions = survey->tables.regions;
    if (regions[COIL_DIRECTORY].offset != 0 || regions[COIL_STRINGS].offset != 0)
        return NULL;
    return coil->section.packing == COIL_PLAIN
               ? "if this is a compression wrapper, its zlib header is damaged"
               : "if this is a second compression wrapper, only one is allowed";
}

/* True if the fault is at a table's count, and so many bytes reach what comes next. After a table
 * that owns lists there may be those first. */
static bool counts_bytes(const struct coil_survey *survey, const struct coil_fault *fault)
{
    const struct span *regions = survey->tables.regions;
    size_t next = survey->coil->section.plain.size;
    size_t kind = COIL_REGION_COUNT;
    for (size_t i = 0; i < COIL_REGION_COUNT; i++) {
        kind = regions[i].offset == fault->position ? i : kind;
        next = regions[i].offset > fault->position ? min_size(next, regions[i].offset) : next;
    }
    if (kind >= COIL_TABLE_COUNT)
        return false;
    uint64_t count = coil_word_at(survey->coil, fault->position);
    uint64_t end = fault->position + COIL_COUNT_BYTES + count;
    uint64_t slack = kind == COIL_TYPE || kind == COIL_FUNCTION ? count : 4;
    return count % coil_schemas[kind].size == 0 && end <= next && next - end < slack;
}

static void report_faults(struct coil *coil, const struct coil_survey *survey)
{
    const struct coil_fault *fault = survey->faults;
    const struct coil_fault *end = fault + survey->fault_count;
    while (fault < end && !counts_bytes(survey, fault))
        fault++;
    struct detail detail = coil->count_in_bytes;
    if (fault == end) {
        fault = survey->faults;
        detail = (struct detail){.cause = common_cause(survey)};
    }
    /* With one cause for all, the tables that seem to fit are as likely wrong. */
    if (detail.cause) {
        end = fault + 1;
        coil->tables = (struct coil_tables){0};
    }
    for (; fault < end; fault++)
        REPORT_DETAILED_AS(true, coil->session, fault->rule,
                           span_at(coil->section.origin + fault->position, 4), fault->where.text,
                           &detail, "%s", fault->message.text);
}

static void note_wide_entries(const struct coil *coil, enum coil_kind kind, enum coil_reading wide)
{
    const struct coil_schema *schema = &coil_schemas[kind];
    uint32_t size = coil->tables.of[kind].entry_size;
    if (size > schema->size && !coil_reads(coil->session->readings, wide))
        REPORT(coil->session, COIL_RULE_READING_ALTERNATE,
               span_at(coil->section.origin + coil->tables.regions[kind].offset, 4), schema->plural,
               "entries of %s take %" PRIu32 " bytes, where %" PRIu32 " is usual",
               coil_region_names[kind], size, schema->size);
}

static void note_readings(const struct coil *coil)
{
    const struct coil_tables *tables = &coil->tables;
    note_wide_entries(coil, COIL_LINE, COIL_READ_LINES_20);
    note_wide_entries(coil, COIL_FUNCTION, COIL_READ_FUNCTIONS_36);
    if (tables->strings.data && tables->size_counts_itself &&
        !coil_reads(coil->session->readings, COIL_READ_STRING_SIZE_TABLE))
        REPORT(coil->session, COIL_RULE_READING_ALTERNATE,
               span_at(coil->section.origin + tables->regions[COIL_STRINGS].offset, 4),
               "strings.size",
               "the string table's size counts its own 4 bytes, where the data alone is usual");
}

void coil_locate_tables(struct coil *coil)
{
    if (!coil->section.plain.data)
        return;
    struct coil_survey survey;
    coil_survey(&survey, coil, coil->session->readings);
    coil->tables = survey.tables;
    if (!survey.tables.sound)
        report_faults(coil, &survey);
    note_readings(coil);
}

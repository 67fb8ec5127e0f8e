/* Detects the readings in which plausible writers differ from the default. */
#include "coil/read/lists.h"
#include "coil/read/survey.h"

enum {
    SAMPLED_ENTRIES = 8,
    IMPLAUSIBLE_LINE = 1 << 24,
    IMPLAUSIBLE_PARAMETERS = 1 << 16,
};

/* alternate is the second of a pair of readings. A caller who names both accepts either. */
static bool is_settled(uint32_t readings, enum coil_reading alternate)
{
    return coil_reads(readings, alternate) != coil_reads(readings, alternate - 1);
}

bool coil_size_counts_itself(const struct coil_survey *survey, uint32_t size)
{
    if (is_settled(survey->readings, COIL_READ_STRING_SIZE_TABLE))
        return coil_reads(survey->readings, COIL_READ_STRING_SIZE_TABLE);
    const struct span *regions = survey->tables.regions;
    size_t start = regions[COIL_STRINGS].offset;
    size_t next = survey->coil->section.plain.size;
    for (size_t i = 0; i < COIL_REGION_COUNT; i++) {
        if (regions[i].offset > start)
            next = min_size(next, regions[i].offset);
    }
    return size >= COIL_COUNT_BYTES && size == next - start;
}

/* A scan will do for the few rows that are sampled. */
static bool may_be_file_id(const struct coil_survey *survey, uint32_t id)
{
    const struct coil_table *sources = &survey->tables.of[COIL_SOURCE];
    for (size_t i = 0; i < sources->count; i++) {
        const uint8_t *source = sources->entries + i * COIL_SOURCE_BYTES;
        if (load_uint(source + COIL_SOURCE_ID, 4, survey->coil->big_endian) == id)
            return true;
    }
    return !sources->known;
}

static bool is_plausible(const struct coil_survey *survey, enum coil_kind kind, size_t at)
{
    const struct coil *coil = survey->coil;
    if (kind == COIL_LINE)
        return coil_word_at(coil, at + COIL_LINE_NUMBER) < IMPLAUSIBLE_LINE &&
               may_be_file_id(survey, coil_word_at(coil, at + COIL_LINE_FILE));
    struct dbgcheck_text strings = survey->tables.strings;
    uint32_t name = coil_word_at(coil, at + COIL_FUNCTION_NAME);
    return (name == COIL_NONE || !strings.data || name < strings.size + COIL_COUNT_BYTES) &&
           coil_word_at(coil, at + COIL_FUNCTION_START) <=
               coil_word_at(coil, at + COIL_FUNCTION_END) &&
           coil_word_at(coil, at + COIL_FUNCTION_PARAMETERS) < IMPLAUSIBLE_PARAMETERS;
}

static size_t count_implausible(const struct coil_survey *survey, enum coil_kind kind,
                                uint32_t count, size_t entry_size)
{
    size_t first = survey->tables.regions[kind].offset + COIL_COUNT_BYTES;
    size_t implausible = 0;
    for (size_t i = 0; i < min_size(count, SAMPLED_ENTRIES); i++)
        implausible += !is_plausible(survey, kind, first + i * entry_size);
    return implausible;
}

uint32_t coil_detect_entry_size(const struct coil_survey *survey, enum coil_kind kind,
                                uint32_t count)
{
    uint32_t packed = coil_schemas[kind].size;
    if (kind != COIL_LINE && kind != COIL_FUNCTION)
        return packed;
    uint32_t wide = kind == COIL_LINE ? COIL_WIDE_LINE_BYTES : COIL_WIDE_FUNCTION_BYTES;
    enum coil_reading reading = kind == COIL_LINE ? COIL_READ_LINES_20 : COIL_READ_FUNCTIONS_36;
    if (is_settled(survey->readings, reading))
        return coil_reads(survey->readings, reading) ? wide : packed;
    size_t first = survey->tables.regions[kind].offset + COIL_COUNT_BYTES;
    if (!range_fits(first, count, wide, survey->coil->section.plain.size))
        return packed;
    size_t implausible = count_implausible(survey, kind, count, packed);
    return implausible > 0 && count_implausible(survey, kind, count, wide) < implausible ? wide
                                                                                         : packed;
}

/* What the name offsets seen so far say about where they count from. */
struct name_evidence {
    bool against_data;
    bool against_table;
};

static bool starts_string(struct dbgcheck_text strings, uint32_t offset)
{
    return offset < strings.size && (offset == 0 || strings.data[offset - 1] == 0);
}

static void weigh_name(void *context, struct coil_entry entry)
{
    struct name_evidence *evidence = context;
    struct dbgcheck_text strings = entry.coil->tables.strings;
    uint32_t offset = coil_name_offset(entry);
    if (offset == COIL_NONE)
        return;
    evidence->against_data |= !starts_string(strings, offset);
    evidence->against_table |= !starts_string(strings, offset - COIL_COUNT_BYTES);
}

/* In a usual file the first name already rules this out. */
static bool names_count_from_table(const struct coil *coil)
{
    struct name_evidence evidence = {0};
    for (enum coil_kind kind = 0; kind < COIL_TABLE_COUNT; kind++) {
        for (uint32_t i = 0; kind != COIL_LINE && i < coil->tables.of[kind].count; i++) {
            weigh_name(&evidence, coil_entry_at(coil, kind, i));
            if (evidence.against_table)
                return false;
        }
    }
    uint64_t mark = report_trial_begin(coil->session);
    struct coil_lists fields = coil_place_lists(coil, COIL_FIELD);
    report_trial_end(coil->session, mark);
    coil_visit_lists(&fields, weigh_name, &evidence);
    return evidence.against_data && !evidence.against_table;
}

void coil_detect_name_bias(struct coil *coil)
{
    struct session *session = coil->session;
    bool asked = coil_reads(session->readings, COIL_READ_STRING_OFFSETS_TABLE);
    bool from_table = is_settled(session->readings, COIL_READ_STRING_OFFSETS_TABLE)
                          ? asked
                          : coil->tables.strings.data && names_count_from_table(coil);
    coil->tables.name_bias = from_table ? COIL_COUNT_BYTES : 0;
    if (from_table && !asked)
        REPORT(session, COIL_RULE_READING_ALTERNATE,
               span_at(coil->section.origin + coil->tables.regions[COIL_STRINGS].offset, 4),
               "strings",
               "name offsets count from the string table's size field, where the first string "
               "is usual");
}

#include "coil/read/survey.h"
#include "coil/read/schema.h"

/* Places the fixed start of a region. */
static bool place(struct coil_survey *survey, size_t region, int64_t base, size_t length)
{
    size_t size = survey->coil->section.plain.size;
    uint32_t offset = coil_word_at(survey->coil, coil_offset_field(survey, region));
    int64_t position = offset + base;
    if (position >= COIL_DEBUG_HEADER_BYTES && range_fits((uint64_t)position, length, 1, size)) {
        survey->tables.regions[region] = span_at((size_t)position, length);
        return true;
    }
    coil_blame_offset(survey, region, COIL_RULE_DEBUG_OFFSET,
                      phrase_format("%s is at offset %" PRIu32
                                    ", expected its first %zu bytes between "
                                    "the section's header and its end, %" PRId64 " to %" PRId64,
                                    coil_region_names[region], offset, length,
                                    COIL_DEBUG_HEADER_BYTES - base, (int64_t)size - base));
    return false;
}

static void place_regions(struct coil_survey *survey)
{
    const struct coil *coil = survey->coil;
    struct coil_tables *tables = &survey->tables;
    /* Compressed bytes have no file position; they count as if they lay plain at debug_offset. */
    uint64_t file_position = coil_is_compressed(&coil->section)
                                 ? coil->container.parts[COIL_DEBUG].offset.value
                                 : coil->section.origin;
    tables->base = coil_reads(survey->readings, COIL_READ_BASE_FILE) ? -(int64_t)file_position : 0;
    bool has_directory = place(survey, COIL_DIRECTORY, tables->base, COIL_DIRECTORY_BYTES);
    place(survey, COIL_STRINGS, tables->base, COIL_COUNT_BYTES);
    if (coil_reads(survey->readings, COIL_READ_BASE_TABLES))
        tables->base = (int64_t)tables->regions[COIL_DIRECTORY].offset;
    for (size_t kind = 0; has_directory && kind < COIL_TABLE_COUNT; kind++) {
        uint32_t offset = coil_word_at(coil, coil_offset_field(survey, kind));
        tables->of[kind].known = true;
        if (offset != 0 && offset != COIL_NONE)
            place(survey, kind, tables->base, COIL_COUNT_BYTES);
    }
}

static void measure_strings(struct coil_survey *survey)
{
    struct dbgcheck_text plain = survey->coil->section.plain;
    struct coil_tables *tables = &survey->tables;
    struct span *region = &tables->regions[COIL_STRINGS];
    uint32_t size = coil_word_at(survey->coil, region->offset);
    tables->size_counts_itself = coil_size_counts_itself(survey, size);
    size_t least = tables->size_counts_itself ? COIL_COUNT_BYTES : 0;
    size_t most = plain.size - span_end(*region) + least;
    if (size < least || size > most) {
        coil_blame_count(survey, COIL_STRINGS, COIL_RULE_STRINGS_BOUNDS,
                         phrase_format("the string table's size is %" PRIu32
                                       ", expected %zu to %zu, which reaches the section's end",
                                       size, least, most));
        return;
    }
    tables->strings = text_of(plain.data + span_end(*region), size - least);
    region->length += tables->strings.size;
}

static void measure_table(struct coil_survey *survey, enum coil_kind kind)
{
    struct dbgcheck_text plain = survey->coil->section.plain;
    struct span *region = &survey->tables.regions[kind];
    size_t first = span_end(*region);
    uint32_t count = coil_word_at(survey->coil, region->offset);
    uint32_t entry_size = coil_detect_entry_size(survey, kind, count);
    if (!range_fits(first, count, entry_size, plain.size)) {
        coil_blame_count(survey, kind, COIL_RULE_TABLE_BOUNDS,
                         phrase_format("%s has %" PRIu32 " entries of %" PRIu32
                                       " bytes, but the section has room for at most %zu",
                                       coil_region_names[kind], count, entry_size,
                                       (plain.size - first) / entry_size));
        return;
    }
    survey->tables.of[kind] = (struct coil_table){plain.data + first, count, entry_size, true};
    region->length += (size_t)count * entry_size;
}

void coil_survey(struct coil_survey *survey, const struct coil *coil, uint32_t readings)
{
    survey->coil = coil;
    survey->readings = readings;
    survey->tables = (struct coil_tables){0};
    survey->fault_count = 0;
    place_regions(survey);
    const struct span *regions = survey->tables.regions;
    if (regions[COIL_STRINGS].length > 0)
        measure_strings(survey);
    for (enum coil_kind kind = 0; kind < COIL_TABLE_COUNT; kind++) {
        if (regions[kind].length > 0)
            measure_table(survey, kind);
    }
    coil_survey_overlaps(survey);
    survey->tables.sound = survey->fault_count == 0;
}

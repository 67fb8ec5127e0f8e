/* The header, and where it puts the five tables. */
#include "sdf/check/mistakes.h"

struct header {
    struct session *session;
    struct sdf_model *model;
    struct dbgcheck_text data;
    uint64_t limit;   /* Where tables must end: the total size, unless that is absurd. */
    bool is_cut;      /* A table ends within the limit, but past the bytes present. */
    bool is_overrun;  /* A table ends past the limit. */
    size_t bad_count; /* The place of the last count that was found too large. */
};

static struct span header_span(const struct header *header, size_t at, size_t length)
{
    return span_at(header->model->data.offset + at, length);
}

/* The whole header must be present. */
static uint64_t header_word(const struct header *header, size_t at)
{
    return load_le(header->data.data + at, SDF_WORD);
}

/* Returns false if the rest is not worth reading as SDF. */
static bool check_magic(const struct header *header)
{
    struct dbgcheck_text magic = text_of(header->data.data, min_size(header->data.size, SDF_WORD));
    if (text_starts_with(magic, SDF_MAGIC, magic.size))
        return true;
    bool goes_on = sdf_resembles_header(header->data);
    REPORT_DETAILED_AS(
        !goes_on, header->session, SDF_HEADER_MAGIC, header_span(header, 0, magic.size),
        "header.identifier",
        DETAIL(.cause =
                   text_starts_with(header->data, "DSFDSFDS", SDF_WORD)
                       ? "it was written as a number, in the wrong byte order"
                   : header->model->elf_bits && !goes_on
                       ? "the section may still be the linker's placeholder, with no data embedded"
                       : NULL),
        "the identifier is %s, expected \"" SDF_MAGIC "\"", QUOTE(magic));
    return goes_on;
}

static void check_version(const struct header *header)
{
    struct session *session = header->session;
    uint8_t version = header->model->version;
    struct span at = header_span(header, SDF_AT_VERSION, 1);
    if (version > SDF_VERSION) {
        REPORT(session, SDF_HEADER_VERSION_NEWER, at, "header.version",
               "the version is %u, expected 1; only what version 1 defines is checked", version);
        return;
    }
    if (version == 0)
        REPORT(session, SDF_HEADER_VERSION, at, "header.version", "the version is 0, expected 1");
    for (size_t i = SDF_AT_RESERVED; i < SDF_AT_TOTAL_SIZE; i++) {
        if (header->data.data[i] != 0) {
            REPORT(session, SDF_HEADER_RESERVED,
                   header_span(header, SDF_AT_RESERVED, SDF_AT_TOTAL_SIZE - SDF_AT_RESERVED),
                   "header.reserved", "the reserved byte at offset %zu is 0x%02x, expected 0", i,
                   header->data.data[i]);
            return;
        }
    }
}

static bool check_placement(struct header *header, enum sdf_table_id id)
{
    const struct sdf_table_layout *layout = &sdf_table_layouts[id];
    const struct sdf_table_names *names = &sdf_table_names[id];
    const struct sdf_table *table = &header->model->tables[id];
    struct span offset_at = header_span(header, layout->offset_at, SDF_WORD);
    if (table->offset < SDF_HEADER_SIZE) {
        REPORT_BLOCKING(header->session, SDF_TABLE_IN_HEADER, offset_at,
                        WHERE("header.%s", names->offset),
                        "%s starts at %" PRIu64 ", inside the header; expected 96 or more",
                        names->table, table->offset);
        return false;
    }
    if (range_fits(table->offset, table->count, layout->entry_size, header->limit))
        return true;
    header->is_overrun = true;
    if (table->offset > header->limit) {
        REPORT_BLOCKING(header->session, SDF_TABLE_BOUNDS, offset_at,
                        WHERE("header.%s", names->offset),
                        "%s starts at %" PRIu64 ", past the total size of %" PRIu64, names->table,
                        table->offset, header->limit);
    } else if (header->bad_count != layout->count_at) {
        header->bad_count = layout->count_at;
        REPORT_BLOCKING(
            header->session, SDF_TABLE_BOUNDS, header_span(header, layout->count_at, SDF_WORD),
            WHERE("header.%s", names->count),
            "%s has %" PRIu64 " %s, but only %" PRIu64 " fit between its start at %" PRIu64
            " and the total size of %" PRIu64,
            names->table, table->count, layout->entry_size == 1 ? "bytes" : "entries",
            (header->limit - table->offset) / layout->entry_size, table->offset, header->limit);
    }
    return false;
}

static void locate_table(struct header *header, enum sdf_table_id id)
{
    const struct sdf_table_layout *layout = &sdf_table_layouts[id];
    struct sdf_table *table = &header->model->tables[id];
    table->offset = header_word(header, layout->offset_at);
    table->count = header_word(header, layout->count_at);
    if (table->count == 0 || !check_placement(header, id))
        return;
    size_t start = table->offset < header->data.size ? (size_t)table->offset : header->data.size;
    size_t room = (header->data.size - start) / layout->entry_size;
    table->start = header->model->data.offset + start;
    table->data = header->data.data + start;
    table->readable = table->count < room ? (size_t)table->count : room;
    header->is_cut |= !sdf_table_is_whole(table);
}

static void locate_tables(struct header *header)
{
    for (enum sdf_table_id id = 0; id < SDF_TABLE_COUNT; id++)
        locate_table(header, id);
    /* One count serves two tables. If it is too large for one, the other fits only by luck. */
    if (header->bad_count == SDF_AT_STATES_COUNT) {
        header->model->tables[SDF_LOOKUP].readable = 0;
        header->model->tables[SDF_STATES].readable = 0;
    }
}

static void check_total_size(const struct header *header)
{
    uint64_t total = header->model->total_size;
    size_t present = header->data.size;
    const char *holder = header->model->elf_bits ? "section" : "file";
    struct span at = header_span(header, SDF_AT_TOTAL_SIZE, SDF_WORD);
    const char *where = "header.total_size_of_sdf_data";
    if (total < SDF_HEADER_SIZE)
        REPORT(header->session, SDF_HEADER_TOTAL_SIZE, at, where,
               "the total size is %" PRIu64 ", less than the header's 96 bytes; the %s has %zu",
               total, holder, present);
    else if (total > present && header->is_cut)
        REPORT_DETAILED_AS(true, header->session, SDF_HEADER_TOTAL_SIZE, at, where,
                           DETAIL(.cause = "it was cut short"),
                           "the total size is %" PRIu64 ", but the %s has only %zu bytes", total,
                           holder, present);
    else if (total > present)
        REPORT_DETAILED(
            header->session, SDF_HEADER_TOTAL_SIZE, at, where, DETAIL(.extent = total - present),
            "the total size is %" PRIu64 ", but the %s has only %zu bytes", total, holder, present);
    else if (total < present && !header->is_overrun)
        REPORT_DETAILED(
            header->session, SDF_HEADER_TRAILING,
            header_span(header, (size_t)total, present - (size_t)total), "trailing_bytes",
            DETAIL(.extent = present - total,
                   .cause = sdf_was_written_as_text(header->data) ? SDF_TEXT_MODE_CAUSE : NULL),
            "the total size is %" PRIu64 ", but the %s goes on to %zu bytes", total, holder,
            present);
}

static size_t table_end(const struct sdf_model *model, enum sdf_table_id id)
{
    return model->tables[id].start + model->tables[id].readable * sdf_table_layouts[id].entry_size;
}

/* Blames the table that starts inside another; of two that start together, the later one. */
static void check_overlap(const struct header *header, enum sdf_table_id id)
{
    const struct sdf_model *model = header->model;
    const struct sdf_table *table = &model->tables[id];
    for (enum sdf_table_id other = 0; table->readable > 0 && other < SDF_TABLE_COUNT; other++) {
        size_t start = model->tables[other].start;
        bool starts_first = start < table->start || (start == table->start && other < id);
        if (starts_first && table->start < table_end(model, other)) {
            size_t end = min_size(table_end(model, id), table_end(model, other));
            REPORT_DETAILED(
                header->session, SDF_TABLE_OVERLAP,
                header_span(header, sdf_table_layouts[id].offset_at, SDF_WORD),
                WHERE("header.%s", sdf_table_names[id].offset),
                DETAIL(.extent = end - table->start),
                "%s starts at %" PRIu64 ", inside %s, which runs from %" PRIu64 " up to %zu",
                sdf_table_names[id].table, table->offset, sdf_table_names[other].table,
                model->tables[other].offset, table_end(model, other) - model->data.offset);
            return;
        }
    }
}

/* The reader looks for this byte even after an empty table. */
static void check_sentinel(const struct header *header)
{
    const struct sdf_table *strings = &header->model->tables[SDF_STRINGS];
    /* A table whose end is in doubt has its own finding. */
    if (!sdf_table_is_whole(strings) || (strings->count > 0 && strings->data[strings->count - 1]))
        return;
    uint64_t end = strings->offset + strings->count;
    if (end >= header->limit)
        REPORT(header->session, SDF_STRING_SENTINEL,
               header_span(header, SDF_AT_STRINGS_LENGTH, SDF_WORD), "header.string_table_length",
               "nothing follows the string table, expected one more NUL");
    else if (end < header->data.size && header->data.data[end] != 0)
        REPORT(header->session, SDF_STRING_SENTINEL, header_span(header, (size_t)end, 1),
               WHERE("string_table[%" PRIu64 "]", strings->count),
               "the byte after the string table is 0x%02x, expected one more NUL",
               header->data.data[end]);
}

void sdf_check_header(struct session *session, struct sdf_model *model)
{
    struct header header = {
        .session = session,
        .model = model,
        .data = text_of(session->input.data + model->data.offset, model->data.length),
    };
    if (!check_magic(&header))
        return;
    if (header.data.size < SDF_HEADER_SIZE) {
        REPORT_BLOCKING(session, SDF_HEADER_TRUNCATED, model->data, "header",
                        "the SDF data has %zu bytes, expected at least the header's 96",
                        header.data.size);
        return;
    }
    model->version = header.data.data[SDF_AT_VERSION];
    model->total_size = header_word(&header, SDF_AT_TOTAL_SIZE);
    check_version(&header);
    if (model->total_size == SDF_LEGACY_HEADER_SIZE) {
        REPORT_DETAILED_AS(true, session, SDF_HEADER_LEGACY,
                           header_span(&header, SDF_AT_TOTAL_SIZE, SDF_WORD),
                           "header.total_size_of_sdf_data",
                           DETAIL(.cause = "this is the 88-byte header of before February 2024, "
                                           "which has no total size"),
                           "the total size is 88, expected at least 96");
        return;
    }
    model->has_header = true;
    header.limit = model->total_size < SDF_HEADER_SIZE ? header.data.size : model->total_size;
    locate_tables(&header);
    check_total_size(&header);
    for (enum sdf_table_id id = 0; id < SDF_TABLE_COUNT; id++)
        check_overlap(&header, id);
    check_sentinel(&header);
}

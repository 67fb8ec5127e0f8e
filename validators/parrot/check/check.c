/* Checks the container, then each debug segment with its bytecode, constants and annotations. */
#include "parrot/check/checks.h"
#include "parrot/parrot.h"
#include "parrot/read/causes.h"
#include "parrot/read/mappings.h"
#include "parrot/rules.h"

/* True if the whole input reads as a bare segment in that encoding. It must have lines, since a
 * run of zeros would read as one without. */
static bool is_sound_segment(struct session *session, const struct parrot_header *header,
                             struct parrot_reader in)
{
    struct parrot_segment segment = {0};
    uint64_t mark = report_trial_begin(session);
    bool split = parrot_split_segment(session, in, &segment);
    report_trial_end(session, mark);
    if (!split || segment.data_size.value == 0)
        return false;
    struct parrot_unit unit = parrot_bare_unit(header, &segment);
    return parrot_mappings_parse(session, &unit);
}

/* Sets header->file, and tells whether there is a segment to read in it. */
static bool choose_bare_encoding(struct session *session, struct parrot_header *header)
{
    struct parrot_reader readers[2] = {{cursor_over(session->input), 4}};
    size_t fitting = parrot_bare_readers(session->input, readers);
    bool second = fitting == 2 && !is_sound_segment(session, header, readers[0]) &&
                  is_sound_segment(session, header, readers[1]);
    header->file = readers[second];
    struct parrot_reader in = header->file;
    struct parrot_word size = parrot_word(&in);
    if (fitting > 0 && size.value >= PARROT_SEGMENT_HEADER_WORDS)
        return true;
    if (fitting > 0 || in.cur.failed) {
        REPORT_BLOCKING(session, PARROT_SEGMENT_BOUNDS, size.at, "size",
                        "the file has %zu bytes, expected at least the 4 words of a segment header",
                        session->input.size);
        return false;
    }
    bool rest_is_sound =
        session->input.size % in.width == 0 && is_sound_segment(session, header, header->file);
    const char *cause = parrot_bare_size_cause(session->input);
    REPORT_DETAILED_AS(
        !rest_is_sound, session, PARROT_SEGMENT_BOUNDS, size.at, "size",
        DETAIL(.cause = cause ? cause
                              : "the file has no packfile magic, so it is read as a bare segment"),
        "size is %" PRId64 ", expected the file's %zu bytes in words of 4 or 8", size.value,
        session->input.size);
    return rest_is_sound;
}

static void open_bare_segment(struct session *session, struct parrot_file *file)
{
    struct parrot_segment segment = {.kind = PARROT_KIND_DEBUG};
    file->header_read = choose_bare_encoding(session, &file->header);
    if (file->header_read && parrot_split_segment(session, file->header.file, &segment))
        file->bare = segment;
}

static void open_packfile(struct session *session, struct parrot_file *file)
{
    const struct parrot_directory *directory = &file->directory;
    file->header_read = parrot_read_header(session, &file->header);
    if (!file->header_read)
        return;
    parrot_check_directory(session, &file->header, &file->directory);
    if (directory->sound[PARROT_KIND_DEBUG] == 0 && directory->broken[PARROT_KIND_DEBUG] == 0 &&
        !report_has_errors(session))
        REPORT(session, PARROT_DEBUG_ABSENT, directory->count_at, "directory.count",
               "none of the %zu segments is a debug segment", directory->count);
}

static void check_debug(struct session *session, struct parrot_file *file,
                        const struct parrot_unit *unit)
{
    const struct parrot_segment *debug = &unit->debug;
    parrot_check_lines(session, unit);
    file->has_line = file->has_line || parrot_knows_a_line(unit);
    file->has_code |= !unit->linked || unit->code_size > 0;
    session->summary.has_debug_info |= unit->line_count > 0;
    if (unit->dialect == PARROT_LEGACY) {
        struct parrot_reader in = debug->body;
        struct dbgcheck_text name = parrot_cstring(&in);
        REPORT(session, PARROT_DEBUG_LEGACY, span_at(debug->body.cur.pos, name.size + 1),
               PARROT_WHERE(debug, "file_name"),
               "the segment is older than the proposal: it names only %s, and has no mappings",
               QUOTE(name));
        return;
    }
    struct parrot_reader in = debug->body;
    session->summary.has_debug_info |= parrot_word(&in).value > 0;
    if (parrot_check_mappings(session, unit))
        parrot_report_table(session, unit->constants);
}

/* unit is NULL if there is none. */
static void set_variant(struct session *session, const struct parrot_header *header,
                        const struct parrot_unit *unit)
{
    struct phrase container = phrase_format("bare segment");
    if (header->container == PARROT_OLD_HEADER)
        container = phrase_format("old packfile");
    else if (header->container == PARROT_NEW_HEADER)
        container = phrase_format("packfile %s", parrot_version_text(header).text);
    session_set_variant(session, "%s, %zu-byte %s-endian%s", container.text, header->file.width,
                        header->file.cur.big_endian ? "big" : "little",
                        unit ? phrase_format(", %s dialect, instructions %s",
                                             parrot_dialect_name(unit->dialect),
                                             unit->starts.bits ? "counted" : "not counted")
                                   .text
                             : "");
}

static bool has_one_unit(const struct parrot_directory *directory)
{
    return directory->sound[PARROT_KIND_DEBUG] == 1 &&
           directory->sound[PARROT_KIND_ANNOTATIONS] == 0;
}

void parrot_check(struct session *session)
{
    struct parrot_file *file = memory_new(session, 1, sizeof *file);
    if (!file)
        return;
    session->model = file;
    file->judge = parrot_check_mappings;
    file->header.container = parrot_container_of(session->input, session->options.name);
    if (file->header.container == PARROT_BARE_SEGMENT)
        open_bare_segment(session, file);
    else
        open_packfile(session, file);
    if (!file->header_read)
        return;

    struct parrot_units *units = memory_new(session, 1, sizeof *units);
    if (!units)
        return;
    parrot_units_open(session, file, units);
    const struct parrot_unit *unit = parrot_units_next_code(session, units);
    set_variant(session, &file->header, unit && parrot_has_debug(unit) ? unit : NULL);
    for (; unit; unit = parrot_units_next_code(session, units)) {
        if (parrot_has_debug(unit))
            check_debug(session, file, unit);
        parrot_check_annotations(session, unit);
        if (session_allows_fast_paths(session) && has_one_unit(&file->directory)) {
            file->only_unit = unit;
            return;
        }
    }
    parrot_units_close(session, units);
}

bool parrot_lacks_lines(struct session *session)
{
    const struct parrot_file *file = session->model;
    return file->has_code && !file->has_line;
}

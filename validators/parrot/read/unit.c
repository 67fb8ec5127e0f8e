#include "parrot/read/unit.h"
#include "parrot/rules.h"

void parrot_units_open(struct session *session, const struct parrot_file *file,
                       struct parrot_units *units)
{
    const struct parrot_directory *directory = &file->directory;
    *units = (struct parrot_units){.file = file, .done = file->bare.kind != PARROT_KIND_DEBUG};
    if (file->only_unit) {
        units->done = false;
        return;
    }
    if (directory->sound[PARROT_KIND_DEBUG] == 0 && directory->sound[PARROT_KIND_ANNOTATIONS] == 0)
        return;
    units->done = !parrot_links_open(session, directory, &units->links);
    units->walk = parrot_walk_begin(directory);
    units->shared.header = &file->header;
    units->shared.segment = units->links.first_constants;
}

static void release_unit(struct session *session, struct parrot_units *units)
{
    memory_free(session, units->unit.starts.bits);
    if (units->unit.constants == &units->own)
        parrot_constants_free(session, &units->own);
    units->unit = (struct parrot_unit){0};
}

void parrot_units_close(struct session *session, struct parrot_units *units)
{
    release_unit(session, units);
    parrot_constants_free(session, &units->shared);
    parrot_links_close(session, &units->links);
}

/* A table other than the first belongs to one bytecode segment, so each is read only once.
 * bytecode is NULL if it was not found. */
static void find_constants(struct session *session, struct parrot_units *units,
                           const struct parrot_segment *bytecode)
{
    const struct parrot_directory *directory = &units->file->directory;
    struct parrot_unit *unit = &units->unit;
    struct parrot_segment named;
    if (bytecode && parrot_link_constants(session, &units->links, bytecode, &named)) {
        bool is_first = named.name_at.offset == units->shared.segment.name_at.offset;
        if (!is_first)
            units->own = (struct parrot_constants){.header = unit->header, .segment = named};
        unit->constants = is_first ? &units->shared : &units->own;
    } else if (!directory->complete || directory->broken[PARROT_KIND_CONSTANTS] > 0 ||
               (!bytecode && directory->sound[PARROT_KIND_CONSTANTS] > 1)) {
        unit->constants_lost = true;
    } else if (directory->sound[PARROT_KIND_CONSTANTS] > 0) {
        unit->constants = &units->shared;
    }
}

static bool has_known_ops(const struct parrot_header *header)
{
    return parrot_version_within(header, PARROT_VERSION(13, 0), PARROT_VERSION(13, 1));
}

static void count_instructions(struct session *session, struct parrot_unit *unit,
                               const struct parrot_segment *bytecode)
{
    const struct parrot_header *header = unit->header;
    struct span at = unit->debug.data_size.at;
    if (header->container == PARROT_OLD_HEADER)
        REPORT(session, PARROT_CODE_UNCOUNTED, at, PARROT_WHERE(&unit->debug, "data_size"),
               "instructions are not counted: the old header gives no bytecode version");
    else if (!has_known_ops(header))
        REPORT(session, PARROT_CODE_UNCOUNTED, at, PARROT_WHERE(&unit->debug, "data_size"),
               "instructions are not counted in bytecode version %s, only in 13.0 and 13.1",
               parrot_version_text(header).text);
    else if (bytecode && !unit->constants_lost)
        parrot_count_instructions(session, header, bytecode, unit->constants, &unit->starts);
}

static void take_bytecode(struct session *session, struct parrot_units *units,
                          const struct parrot_segment *bytecode)
{
    struct parrot_unit *unit = &units->unit;
    unit->linked = true;
    unit->code = *bytecode;
    unit->code_name = bytecode->name;
    unit->code_size = (size_t)bytecode->data_size.value;
    parrot_link_annotations(session, &units->links, bytecode, &unit->annotations);
}

static void open_unit(struct session *session, struct parrot_units *units)
{
    const struct parrot_directory *directory = &units->file->directory;
    struct parrot_unit *unit = &units->unit;
    unit->header = &units->file->header;
    unit->debug = units->walk.segment;
    unit->line_count = (size_t)unit->debug.data_size.value;
    unit->annotated = directory->sound[PARROT_KIND_ANNOTATIONS] > 0 ||
                      directory->broken[PARROT_KIND_ANNOTATIONS] > 0;

    struct parrot_segment bytecode;
    if (parrot_link_bytecode(session, &units->links, &unit->debug, &bytecode))
        take_bytecode(session, units, &bytecode);
    find_constants(session, units, unit->linked ? &bytecode : NULL);
    count_instructions(session, unit, unit->linked ? &bytecode : NULL);
    parrot_choose_dialect(session, unit, units->file->judge);
}

struct parrot_unit parrot_bare_unit(const struct parrot_header *header,
                                    const struct parrot_segment *segment)
{
    return (struct parrot_unit){
        .header = header,
        .debug = *segment,
        .line_count = (size_t)segment->data_size.value,
        .dialect = PARROT_PROPOSAL,
        .word_offsets = true,
    };
}

const struct parrot_unit *parrot_units_next(struct session *session, struct parrot_units *units)
{
    const struct parrot_file *file = units->file;
    release_unit(session, units);
    if (units->done || session->failure)
        return NULL;
    if (file->only_unit) {
        units->done = true;
        return file->only_unit;
    }
    if (file->header.container == PARROT_BARE_SEGMENT) {
        units->done = true;
        units->unit = parrot_bare_unit(&file->header, &file->bare);
        REPORT(session, PARROT_CODE_UNCOUNTED, file->bare.data_size.at, "data_size",
               "instructions are not counted: a bare segment comes without its bytecode");
        return &units->unit;
    }
    while (parrot_walk_quietly(session, &units->walk)) {
        if (units->walk.sound && units->walk.segment.kind == PARROT_KIND_DEBUG) {
            open_unit(session, units);
            return &units->unit;
        }
    }
    return NULL;
}

static bool open_annotated_code(struct session *session, struct parrot_units *units)
{
    struct parrot_unit *unit = &units->unit;
    struct parrot_segment bytecode;
    if (!parrot_link_unclaimed(session, &units->links, &units->walk.segment, &bytecode))
        return false;
    unit->header = &units->file->header;
    take_bytecode(session, units, &bytecode);
    find_constants(session, units, &bytecode);
    if (has_known_ops(unit->header) && !unit->constants_lost)
        parrot_count_instructions(session, unit->header, &bytecode, unit->constants, &unit->starts);
    return true;
}

const struct parrot_unit *parrot_units_next_code(struct session *session,
                                                 struct parrot_units *units)
{
    const struct parrot_directory *directory = &units->file->directory;
    if (!units->past_debug) {
        const struct parrot_unit *unit = parrot_units_next(session, units);
        if (unit || directory->sound[PARROT_KIND_ANNOTATIONS] == 0)
            return unit;
        units->past_debug = true;
        units->walk = parrot_walk_begin(directory);
    }
    release_unit(session, units);
    while (!session->failure && parrot_walk_quietly(session, &units->walk)) {
        if (units->walk.sound && units->walk.segment.kind == PARROT_KIND_ANNOTATIONS &&
            open_annotated_code(session, units))
            return &units->unit;
    }
    return NULL;
}

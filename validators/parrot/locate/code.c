/* The words of each bytecode segment, and the string constants. Padding is left out, as Parrot
 * does not always clear it. */
#include "core/code.h"
#include "parrot/parrot.h"
#include "parrot/read/unit.h"

static void list_strings(struct session *session, struct code_sink *sink,
                         struct parrot_constants *table)
{
    if (!table || !parrot_read_names(session, table) || table->names.read == 0)
        return;
    struct parrot_reader in = parrot_list_reader(table, &table->names);
    for (size_t i = 0; i < table->names.read && !sink->stopped; i++) {
        struct parrot_constant constant = parrot_next_name(table, &in);
        if (constant.tag == PARROT_TAG_STRING && constant.string.text.data)
            code_emit(sink, "string constant", 0, constant.string.text);
    }
}

void parrot_list_code(struct session *session, struct code_sink *sink)
{
    const struct parrot_file *file = session->model;
    if (!file->header_read || file->header.container == PARROT_BARE_SEGMENT)
        return;
    struct parrot_walk walk = parrot_walk_begin(&file->directory);
    for (uint64_t segment = 0; !sink->stopped && parrot_walk_quietly(session, &walk);) {
        const struct cursor *words = &walk.segment.data.cur;
        if (walk.sound && walk.segment.kind == PARROT_KIND_BYTECODE)
            code_emit(sink, "instructions", segment++,
                      text_of(words->file + words->pos, cursor_left(words)));
    }
    struct parrot_units units;
    parrot_units_open(session, file, &units);
    const struct parrot_unit *first = parrot_units_next(session, &units);
    if (first)
        list_strings(session, sink, first->constants);
    parrot_units_close(session, &units);
}

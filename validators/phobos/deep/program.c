#include "phobos/deep/program.h"
#include "phobos/read/record.h"
#include "phobos/read/walk.h"

enum entry_kind {
    STRINGS,
    CONSTANTS,
    LOCALS,
};

static struct phobos_names add_names(struct phobos_program *program, struct phobos_list list,
                                     enum entry_kind kind)
{
    struct phobos_names names = {program->string_count, list.count};
    while (program->string_capacity - program->string_count < list.count) {
        size_t *strings = memory_grow(program->session, program->strings, program->string_capacity,
                                      &program->string_capacity, sizeof *strings);
        if (!strings)
            return (struct phobos_names){0};
        program->strings = strings;
    }
    const struct phobos_chunk *chunk = program->chunk;
    struct cursor cur = phobos_cursor(chunk, phobos_first_entry(list));
    for (uint32_t i = 0; i < list.count; i++)
        program->strings[names.first + i] =
            kind == CONSTANTS ? phobos_read_constant(chunk, &cur).string.at
            : kind == LOCALS  ? phobos_read_local(chunk, &cur).name.at
                              : phobos_read_string(chunk, &cur).at;
    program->string_count += list.count;
    return names;
}

static void add_record(struct phobos_program *program, const struct phobos_head *head,
                       struct phobos_unit *unit)
{
    struct phobos_record record;
    phobos_read_record(program->chunk, head, &record);
    if (record.columns.at == 0 || record.columns.count != head->code.count)
        return;
    unit->record_at = record.column_defined.at.offset;
    unit->start.column = record.column_defined.value;
    unit->end.column = record.end_column.value;
    unit->columns = record.columns;
    unit->sections = record.sections;
    unit->sources = add_names(program, record.sources, STRINGS);
    if (session_has_sources(program->session))
        unit->constants = add_names(program, head->constants, CONSTANTS);
}

static uint64_t known_line(int64_t line)
{
    return line > 0 ? (uint64_t)line : 0;
}

static bool add_unit(void *context, const struct phobos_function *function)
{
    struct phobos_program *program = context;
    const struct phobos_head *head = &function->head;
    const struct phobos_tail *tail = &function->tail;
    struct phobos_unit *unit = &program->units[function->index];
    program->unit_count = max_size(program->unit_count, function->index + 1);
    unit->index = function->index;
    unit->at = head->at;
    unit->end_index = program->unit_count;
    unit->start.line = known_line(phobos_line_defined(program->chunk, function));
    unit->end.line = known_line(phobos_last_line_defined(program->chunk, function));
    unit->code = head->code;
    if (tail->lines.count == head->code.count)
        unit->lines = tail->lines;
    unit->upvalues = tail->upvalues;
    unit->source_name = tail->source;
    unit->child_count = head->children.count;
    unit->locals = add_names(program, tail->locals, LOCALS);
    unit->upvalue_names = add_names(program, tail->upvalue_names, STRINGS);
    if (phobos_has_record(program->chunk, head))
        add_record(program, head, unit);
    return !program->session->failure;
}

struct source *phobos_find_source(struct phobos_program *program, struct dbgcheck_text name)
{
    if (!session_has_sources(program->session) || !TEXT_STARTS_WITH(name, "@"))
        return NULL;
    return sources_find(&program->sources, text_of("", 0), text_of(name.data + 1, name.size - 1),
                        &lua_language);
}

bool phobos_load_program(struct session *session, struct phobos_program *program)
{
    const struct phobos_model *model = session->model;
    *program = (struct phobos_program){
        .session = session,
        .chunk = &model->chunk,
        .units = memory_new(session, model->function_count, sizeof *program->units),
        .sources.session = session,
    };
    if (!program->units)
        return false;
    phobos_walk(session, program->chunk, add_unit, program);
    for (size_t i = 0; i < program->unit_count && !session->failure; i++) {
        struct phobos_unit *unit = &program->units[i];
        unit->source = i > 0 && text_equal(unit->source_name.text, unit[-1].source_name.text)
                           ? unit[-1].source
                           : phobos_find_source(program, unit->source_name.text);
    }
    return !session->failure;
}

bool phobos_next_run(const struct phobos_program *program, const struct phobos_unit *unit,
                     struct phobos_run *run)
{
    uint64_t source = 0;
    run->first = run->end;
    run->end = unit->code.count;
    for (; run->next_section < unit->sections.count; run->next_section++) {
        struct phobos_section section =
            phobos_section_at(program->chunk, unit->sections, run->next_section);
        if (section.start.value > run->first) {
            run->end = (uint32_t)min_size((size_t)section.start.value, run->end);
            break;
        }
        source = section.source.value;
    }
    run->source_name =
        source == 0 ? unit->source_name : phobos_name_at(program, unit->sources, source - 1);
    return run->first < run->end;
}

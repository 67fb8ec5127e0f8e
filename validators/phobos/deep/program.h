/* Every function of a chunk at once, for the rules that look from one to another. */
#ifndef PHOBOS_PROGRAM_H
#define PHOBOS_PROGRAM_H

#include "phobos/phobos.h"
#include "sources/source.h"

/* A line and a column; 0 is unknown. */
struct phobos_position {
    uint64_t line;
    uint64_t column;
};

/* A list of lines or columns that is not as long as the code is empty. */
struct phobos_unit {
    size_t index;
    size_t at;
    size_t end_index; /* Past its last descendant. */
    size_t record_at; /* Of column_defined; 0 without columns. */
    struct phobos_position start;
    struct phobos_position end;
    struct phobos_list code;
    struct phobos_list lines;
    struct phobos_list columns;
    struct phobos_list sections;
    struct phobos_list upvalues;
    struct phobos_string source_name;
    struct source *source; /* NULL if it names no file, or sources are not compared. */
    uint32_t child_count;
    bool misnames_upvalue; /* Its parent has another name for one. */
    struct phobos_names {
        size_t first; /* In the program's strings. */
        uint32_t count;
    } constants, sources, locals, upvalue_names;
};

struct phobos_program {
    struct session *session;
    const struct phobos_chunk *chunk;
    struct phobos_unit *units; /* In pre-order. */
    size_t unit_count;
    size_t *strings; /* Their offsets; 0 for a constant of another type. */
    size_t string_count;
    size_t string_capacity;
    struct sources sources;
};

/* Gives false if the session has failed. */
bool phobos_load_program(struct session *session, struct phobos_program *program);

/* Null if there is no such entry, or it is no string. */
static inline struct phobos_string phobos_name_at(const struct phobos_program *program,
                                                  struct phobos_names names, uint64_t index)
{
    size_t at = index < names.count ? program->strings[names.first + index] : 0;
    struct cursor cur = phobos_cursor(program->chunk, at);
    return at > 0 ? phobos_read_string(program->chunk, &cur) : (struct phobos_string){0};
}

/* Only the start of a huge name counts, since any number of rows may ask for it. */
static inline bool phobos_same_name(struct dbgcheck_text a, struct dbgcheck_text b)
{
    return a.size == b.size && text_starts_with(a, b.data, min_size(b.size, 256));
}

/* Compilers give their own variables names such as "(for index)". */
static inline bool phobos_is_written_name(struct dbgcheck_text name)
{
    return name.data && !TEXT_STARTS_WITH(name, "(");
}

static inline bool phobos_is_environment(struct dbgcheck_text name)
{
    return text_equal(name, text_of("_ENV", 4));
}

static inline struct phobos_position phobos_row_at(const struct phobos_program *program,
                                                   const struct phobos_unit *unit, uint32_t pc)
{
    uint32_t line = unit->lines.count > 0 ? phobos_entry(program->chunk, unit->lines, pc) : 0;
    return (struct phobos_position){
        line <= INT32_MAX ? line : 0,
        unit->columns.count > 0 ? phobos_entry(program->chunk, unit->columns, pc) : 0};
}

/* A run of instructions from one source. Starts zeroed. */
struct phobos_run {
    uint32_t first;
    uint32_t end;
    uint32_t next_section;
    struct phobos_string source_name;
};

/* Moves on to the unit's next run; false after the last. */
bool phobos_next_run(const struct phobos_program *program, const struct phobos_unit *unit,
                     struct phobos_run *run);

/* NULL if name is no file's, or sources are not compared. */
struct source *phobos_find_source(struct phobos_program *program, struct dbgcheck_text name);

#endif

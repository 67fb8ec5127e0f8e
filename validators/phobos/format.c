/* Phobos debug symbols: a string constant in each function of a Lua 5.2 chunk. */
#include "phobos/phobos.h"
#include "phobos/read/start.h"
#include "phobos/rules.h"

static void check_chunk(struct session *session, struct phobos_model *model)
{
    struct phobos_chunk *chunk = &model->chunk;
    model->has_header = phobos_check_header(session, chunk);
    if (!model->has_header)
        return;
    session_set_variant(session, "Lua 5.2, %zu-byte size_t, %zu-byte %s%s", chunk->size_t_size,
                        chunk->number_size, chunk->integral ? "integers" : "floats",
                        model->literal.length > 0 ? ", use-load" : "");
    phobos_check_functions(session, model);
    session->summary.has_plain_lines =
        !session->summary.has_debug_info && model->has_line_table && phobos_knows_a_line(session);
}

static void check(struct session *session)
{
    struct phobos_model *model = session->model = memory_new(session, 1, sizeof *model);
    if (!model)
        return;
    if (phobos_match_wrapper(session->input) == MATCH_NONE) {
        model->chunk.input = session->input;
        model->chunk.header = phobos_prefix_size(session->input);
        check_chunk(session, model);
    } else if (phobos_check_wrapper(session, model)) {
        report_enter_compressed(session, model->literal, model->chunk.input);
        check_chunk(session, model);
        report_leave_compressed(session);
    }
}

/* Phobos names its output .lua, like the sources, so there only the content can tell. */
static const char *const extensions[] = {".luac", NULL};

const struct format phobos_format = {
    .info = {.name = "phobos",
             .title = "Phobos debug symbols in Lua 5.2 bytecode",
             .extensions = extensions,
             .has_units = true},
    .rules = phobos_rules,
    .rule_count = PHOBOS_RULE_COUNT,
    .detect = phobos_detect,
    .check = check,
    .lacks_lines = phobos_lacks_lines,
    .check_deep = phobos_check_deep,
    .list_locations = phobos_list_locations,
    .list_code = phobos_list_code,
    .describe = phobos_describe,
    .build_index = phobos_build_index,
    .look_up = phobos_look_up,
};

#include "parrot/parrot.h"
#include "parrot/rules.h"

static const char *const extensions[] = {".pbc", ".seg", NULL};

const struct format parrot_format = {
    .info =
        {
            .name = "parrot",
            .title = "Parrot debug segment",
            .extensions = extensions,
        },
    .rules = parrot_rules,
    .rule_count = PARROT_RULE_COUNT,
    .detect = parrot_detect,
    .check = parrot_check,
    .check_deep = parrot_check_deep,
    .lacks_lines = parrot_lacks_lines,
    .list_locations = parrot_list_locations,
    .list_code = parrot_list_code,
    .describe = parrot_describe,
    .build_index = parrot_build_index,
    .look_up = parrot_look_up,
    .list_series = parrot_list_series,
    .look_up_annotations = parrot_look_up_annotations,
};

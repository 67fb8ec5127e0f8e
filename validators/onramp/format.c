#include "onramp/onramp.h"
#include "onramp/rules.h"

static const char *const extensions[] = {".od", NULL};

const struct format onramp_format = {
    .info =
        {
            .name = "onramp",
            .title = "Onramp debug info",
            .extensions = extensions,
            .executable_suffix = ".od",
            .is_text = true,
        },
    .rules = onramp_rules,
    .rule_count = ONRAMP_RULE_COUNT,
    .detect = onramp_detect,
    .check = onramp_check,
    .lacks_lines = onramp_lacks_lines,
    .check_deep = onramp_check_deep,
    .list_locations = onramp_list_locations,
    .list_code = onramp_list_code,
    .describe = onramp_describe,
    .build_index = onramp_build_index,
    .look_up = onramp_look_up,
    .prefetch = onramp_prefetch,
};

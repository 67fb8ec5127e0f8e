/* Mutates Onramp debug info by lines and tokens. The format has no sizes or offsets, so the only
 * repair is to end the file as an emitter would. */
#include "mutators/onramp/edits.h"

enum {
    MOST_EDITS = 3
};

static bool recognizes(struct dbgcheck_text input)
{
    return TEXT_STARTS_WITH(input, ";") || TEXT_STARTS_WITH(input, "#") ||
           TEXT_STARTS_WITH(input, "\xef\xbb\xbf") ||
           (input.size > 0 && input.data[0] >= '0' && input.data[0] <= '9');
}

static void edit(struct mutation *mutation)
{
    static void (*const edits[])(struct mutation *) = {
        onramp_mut_insert_line,  onramp_mut_insert_line,     onramp_mut_drop_lines,
        onramp_mut_splice_lines, onramp_mut_splice_lines,    onramp_mut_set_number,
        onramp_mut_set_number,   onramp_mut_change_name,     onramp_mut_change_token,
        onramp_mut_change_token, onramp_mut_stretch_line,    onramp_mut_stretch_line,
        onramp_mut_insert_many,  onramp_mut_insert_wrapping,
    };
    RANDOM_PICK(&mutation->random, edits)(mutation);
}

static void end_with_count(struct buffer *output)
{
    if (output->data[output->size - 1] != '\n')
        buffer_string(output, "\n");
    size_t start = output->size - 1;
    while (start > 0 && output->data[start - 1] != '\n')
        start--;
    if (output->data[start] == '#')
        buffer_string(output, "4\n");
}

static bool has_text(const struct buffer *output)
{
    return output->size > 0 && !output->failed;
}

static bool mutate(struct mutation *mutation)
{
    struct random *random = &mutation->random;
    struct buffer *output = &mutation->output;
    buffer_bytes(output, mutation->input.data, mutation->input.size);
    if (!has_text(output))
        return false;
    for (uint64_t left = random_between(random, 1, MOST_EDITS); left > 0 && has_text(output);
         left--)
        edit(mutation);
    if (has_text(output) && random_percent(random, 85))
        end_with_count(output);
    else if (has_text(output) && random_percent(random, 30))
        buffer_truncate(output, (size_t)random_below(random, output->size));
    if (random_percent(random, 5))
        onramp_mut_change_endings(mutation);
    if (random_percent(random, 2))
        onramp_mut_change_encoding(mutation);
    return !output->failed;
}

const struct mutator onramp_mutator = {
    .format = "onramp",
    .recognizes = recognizes,
    .mutate = mutate,
    .recode = onramp_mut_recode,
    .cut = onramp_mut_cut,
    .cut_kinds = ONRAMP_MUT_CUT_KINDS,
};

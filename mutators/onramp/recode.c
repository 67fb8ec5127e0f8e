/* Says the same in other lines. It brings no warning that the input does not have. */
#include "mutators/onramp/edits.h"
#include "onramp/read/state.h"

#include <inttypes.h>

enum {
    /* A longer line or name is left alone, as it could grow too long for upstream's reader. */
    LONGEST_CHANGED = 200
};

struct recoder {
    struct random *random;
    struct buffer *output;
    const char *ending;
    struct onramp_state before;
    struct onramp_state after;
};

static void maybe_space(struct recoder *recoder)
{
    static const char *const spaces[] = {" ", "\t", "  "};
    if (random_percent(recoder->random, 10))
        buffer_string(recoder->output, RANDOM_PICK(recoder->random, spaces));
}

static void write_count(struct recoder *recoder, uint64_t count)
{
    uint64_t part = count > 1 && random_percent(recoder->random, 30)
                        ? random_between(recoder->random, 1, count - 1)
                        : 0;
    if (part > 0)
        buffer_printf(recoder->output, "%" PRIu64 "%s", part, recoder->ending);
    buffer_printf(recoder->output, "%" PRIu64, count - part);
}

/* For a #line or a '#' that comes once the file is known. */
static void write_location(struct recoder *recoder)
{
    const struct onramp_state *before = &recoder->before;
    const struct onramp_state *after = &recoder->after;
    bool keeps_file = text_equal(after->file, before->file);
    bool is_step = keeps_file && before->line > 0 && after->line > before->line &&
                   after->line - before->line <= 3;
    if (is_step && random_percent(recoder->random, 50)) {
        for (uint64_t line = before->line + 1; line < after->line; line++)
            buffer_printf(recoder->output, "#%s", recoder->ending);
        buffer_string(recoder->output, "#");
        return;
    }
    bool has_name = !keeps_file || random_percent(recoder->random, 40);
    onramp_mut_write_line(recoder->output, after->line, has_name ? &after->file : NULL);
}

static void write_record(struct recoder *recoder, const struct onramp_record *record)
{
    struct dbgcheck_text file = recoder->before.file;
    bool is_location = record->kind == ONRAMP_KIND_LINE || record->kind == ONRAMP_KIND_INCREMENT;
    maybe_space(recoder);
    if (record->kind == ONRAMP_KIND_COUNT)
        write_count(recoder, record->number);
    else if (is_location && file.data && file.size <= LONGEST_CHANGED)
        write_location(recoder);
    else
        buffer_bytes(recoder->output, record->content.data, record->content.size);
    maybe_space(recoder);
    buffer_string(recoder->output, recoder->ending);
    if (random_percent(recoder->random, 5))
        buffer_printf(recoder->output, ";#line 1%s", recoder->ending);
}

bool onramp_mut_recode(struct mutation *mutation)
{
    struct recoder recoder = {.random = &mutation->random, .output = &mutation->output};
    recoder.ending = random_percent(recoder.random, 15) ? "\r\n" : "\n";
    struct onramp_record record;
    for (size_t pos = 0; onramp_next_record(mutation->input, &pos, &record);) {
        if (record.fault)
            return false;
        onramp_apply(&recoder.after, &record);
        /* The first comment tells who wrote the file. */
        if (record.kind == ONRAMP_KIND_COMMENT || record.raw.size > LONGEST_CHANGED) {
            buffer_bytes(recoder.output, record.raw.data, record.raw.size);
            buffer_string(recoder.output, "\n");
        } else {
            write_record(&recoder, &record);
        }
        recoder.before = recoder.after;
    }
    if (text_equal(onramp_mut_text(mutation), mutation->input))
        buffer_string(recoder.output, ";\n");
    return !recoder.output->failed;
}

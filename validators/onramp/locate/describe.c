/* Every line of the file, decoded. */
#include "core/tree.h"
#include "onramp/onramp.h"
#include "onramp/read/state.h"

static void describe_number(struct tree *tree, const char *key, const struct onramp_record *record)
{
    if (record->number < ONRAMP_HUGE_NUMBER)
        tree_uint(tree, key, record->number);
    else
        tree_null(tree, key);
}

static void describe_fields(struct tree *tree, const struct onramp_record *record,
                            const struct onramp_state *before)
{
    switch (record->kind) {
    case ONRAMP_KIND_COUNT:
        tree_string(tree, "kind", "count");
        tree_address(tree, "address", before->address);
        describe_number(tree, "count", record);
        break;
    case ONRAMP_KIND_LINE:
        tree_string(tree, "kind", "line");
        tree_uint(tree, "line", record->number);
        tree_text(tree, "file", record->name);
        break;
    case ONRAMP_KIND_SYMBOL:
        tree_string(tree, "kind", "symbol");
        tree_text(tree, "name", record->name);
        break;
    case ONRAMP_KIND_INCREMENT:
        tree_string(tree, "kind", "increment");
        break;
    default:
        tree_string(tree, "kind", record->name.data ? "unknown_directive" : "comment");
        tree_text(tree, "text", record->content);
        break;
    }
}

static void locate_count(struct tree *tree, const struct onramp_record *record,
                         const struct onramp_state *before)
{
    if (record->kind != ONRAMP_KIND_COUNT || record->fault || record->number == 0 ||
        before->address + record->number > ONRAMP_MAX_TOTAL)
        return;
    tree_locate(tree, &(struct dbgcheck_location){.first = before->address,
                                                  .last = before->address + record->number - 1,
                                                  .file = before->file,
                                                  .symbol = before->symbol,
                                                  .line = before->line});
}

void onramp_describe(struct session *session, struct tree *tree)
{
    struct onramp_state state = {0};
    struct onramp_record record;
    uint64_t text_line = 1;
    size_t pos = onramp_is_unreadable(session->input) ? session->input.size : 0;
    tree_array(tree, "records");
    for (size_t start = pos; !tree->stopped && onramp_next_record(session->input, &pos, &record);
         start = pos) {
        if (tree->detailed)
            locate_count(tree, &record, &state);
        tree_object(tree_next(tree, pos - start), NULL);
        tree_uint(tree, "text_line", text_line);
        if (record.fault || record.kind == ONRAMP_KIND_BLANK) {
            tree_string(tree, "kind", "malformed");
            tree_text(tree, "text", record.raw);
        } else {
            describe_fields(tree, &record, &state);
        }
        tree_end(tree);
        onramp_apply(&state, &record);
        text_line += record.ending != ONRAMP_ENDING_INNER_CR;
    }
    tree_end(tree);
    if (tree->detailed)
        return;
    if (state.address <= ONRAMP_MAX_TOTAL)
        tree_uint(tree, "total_bytes", state.address);
    else
        tree_null(tree, "total_bytes");
}

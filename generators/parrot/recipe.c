#include "generators/parrot/recipe.h"
#include "generators/parrot/tokens.h"

#include <dbgcheck/dbgcheck.h>
#include <stdio.h>

static void play_mapping(struct parrot_gen_draft *draft, const char *name, int64_t times)
{
    if (strcmp(name, "^") == 0) {
        parrot_gen_map_file(draft, NULL, draft->table.last_index);
        return;
    }
    struct buffer whole = {0};
    for (int64_t i = 0; i < times; i++)
        buffer_string(&whole, name);
    buffer_cstring(&whole, "");
    draft->file->failed |= whole.failed;
    parrot_gen_map_new_file(draft, whole.failed ? name : (const char *)whole.data);
    buffer_free(&whole);
}

static void play_switches(struct parrot_gen_draft *draft, int64_t count)
{
    static const char *const names[] = {"even.pir", "odd.pir"};
    int64_t first = parrot_gen_string(draft, names[0]);
    parrot_gen_string(draft, names[1]);
    for (int64_t i = 0; i < count; i++, draft->line++) {
        parrot_gen_map_file(draft, names[i % 2], first + i % 2);
        parrot_gen_instruction(draft, 1);
    }
}

static bool play_instruction(struct parrot_gen_draft *draft, const char *word, int64_t value)
{
    if (word[0] >= '1' && word[0] <= '0' + PARROT_GEN_LONGEST_OP)
        parrot_gen_instruction(draft, (size_t)(word[0] - '0'));
    else if (strcmp(word, "call") == 0)
        parrot_gen_call(draft, parrot_gen_signature(draft, (size_t)value), (size_t)value);
    else if (strcmp(word, "alias") == 0)
        parrot_gen_call(draft, parrot_gen_alias(draft, parrot_gen_signature(draft, 0)), 0);
    else if (!parrot_gen_named_op(draft, word, (size_t)value))
        return false;
    draft->line = (int64_t)((uint64_t)draft->line + 1);
    return true;
}

static bool play_word(struct parrot_gen_draft *draft, const char *word, int64_t value)
{
    if (strcmp(word, "line") == 0)
        draft->line = value;
    else if (strcmp(word, "skip") == 0)
        draft->unit.words += (uint64_t)value;
    else if (strcmp(word, "source") == 0)
        parrot_gen_map_source(draft, value);
    else if (strcmp(word, "nothing") == 0)
        parrot_gen_map_nothing(draft);
    else if (strcmp(word, "number") == 0)
        parrot_gen_number_constant(draft);
    else if (strcmp(word, "key") == 0)
        parrot_gen_key(draft);
    else if (strcmp(word, "string") == 0 || strcmp(word, "null") == 0)
        parrot_gen_string(draft, word[0] == 's' ? "parrot" : NULL);
    else if (strcmp(word, "pmc") == 0)
        parrot_gen_pmc(draft, (size_t)value);
    else if (strcmp(word, "array") == 0)
        parrot_gen_signature(draft, 0);
    else if (strcmp(word, "sub") == 0 || strcmp(word, "tagged") == 0)
        parrot_gen_sub(draft, 0, word[0] == 't' ? "extra" : NULL);
    else if (strcmp(word, "switch") == 0)
        play_switches(draft, value);
    else if (strcmp(word, "unused") == 0)
        parrot_gen_unused_op(draft, (size_t)value);
    else if (strcmp(word, "unit") == 0)
        parrot_gen_next_unit(draft);

    else if (word[0] == '.')
        return parrot_gen_annotate_named(draft, word + 1, value);
    else if (strcmp(word, "!") == 0)
        draft->marking = false;
    else
        return play_instruction(draft, word, value);
    return true;
}

static bool play(struct parrot_gen_draft *draft, const char *program)
{
    bool sound = true;
    draft->marking = true;
    for (struct parrot_gen_token token; parrot_gen_next_token(&program, &token);) {
        const char *repeat = parrot_gen_split(token.text, '*');
        int64_t times = repeat ? parrot_gen_number(repeat) : 1;
        if (token.text[0] == '@') {
            play_mapping(draft, token.text + 1, times);
            continue;
        }
        const char *value = parrot_gen_split(token.text, '=');
        for (int64_t i = 0; i < times; i++)
            sound &= play_word(draft, token.text, value ? parrot_gen_number(value) : 0);
    }
    return sound;
}

const char *parrot_gen_rule_id(const char *name)
{
    char id[2 * sizeof(struct parrot_gen_token)];
    snprintf(id, sizeof id, "parrot.%s", name);
    const struct dbgcheck_rule *rule = dbgcheck_rule_find(id);
    return rule ? rule->id : NULL;
}

static bool expect(struct parrot_gen_draft *draft, const char *findings)
{
    for (struct parrot_gen_token token; parrot_gen_next_token(&findings, &token);) {
        char *place = parrot_gen_split(token.text, '@');
        const char *rule = parrot_gen_rule_id(token.text);
        size_t offset;
        if (!rule || !place || !parrot_gen_place(&draft->marks, draft->file, place, &offset))
            return false;
        specimen_expect(draft->specimen, rule, offset);
    }
    return true;
}

static bool expect_forced_notes(struct parrot_gen_draft *draft, const char *listed)
{
    const struct parrot_gen_style *style = &draft->style;
    if (style->counted || style->no_debug || style->unread)
        return true;
    bool add_legacy = style->legacy && !(listed && strstr(listed, "debug.legacy"));
    return expect(draft, "code.uncounted@debug.data") &&
           expect(draft, add_legacy ? "debug.legacy@legacy.name" : NULL);
}

void parrot_gen_conclude(struct parrot_gen_draft *draft, const struct parrot_gen_recipe *recipe)
{
    bool sound = play(draft, recipe->program);
    parrot_gen_finish(draft);
    const char *edits = recipe->edits;
    for (struct parrot_gen_token token; parrot_gen_next_token(&edits, &token);)
        sound &= parrot_gen_edit(&draft->marks, draft->file, token.text);
    sound &= expect(draft, recipe->findings) && expect_forced_notes(draft, recipe->findings);
    draft->file->failed |= !sound;
}

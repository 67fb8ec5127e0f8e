#include "generators/parrot/style.h"
#include "generators/parrot/tokens.h"

#include <stdio.h>

#define VERSION PARROT_GEN_VERSION

struct parrot_gen_style parrot_gen_default_style(void)
{
    return (struct parrot_gen_style){.version = VERSION(13, 0), .width = 4, .spare_lines = 1};
}

static bool apply_option(struct parrot_gen_style *style, char *name)
{
#define NAMED(option) {#option, &style->option},
    const struct {
        const char *name;
        int64_t *value;
    } options[] = {PARROT_GEN_OPTIONS(NAMED)};

    const char *minor = parrot_gen_split(name, '.');
    if (minor || strcmp(name, "old") == 0) {
        style->version =
            minor ? (int)VERSION(parrot_gen_number(name), parrot_gen_number(minor)) : 0;
        return true;
    }
    const char *value = parrot_gen_split(name, '=');
    for (size_t i = 0; i < sizeof options / sizeof options[0]; i++) {
        if (strcmp(name, options[i].name) == 0) {
            *options[i].value = value ? parrot_gen_number(value) : 1;
            return true;
        }
    }
    return false;
}

bool parrot_gen_apply(struct parrot_gen_style *style, const char *options)
{
    for (struct parrot_gen_token token; parrot_gen_next_token(&options, &token);) {
        if (!apply_option(style, token.text))
            return false;
    }
    return true;
}

/* Only two things depend on the release: the op tables, and the proposal's dialect. */
static int64_t usual_release(const struct parrot_gen_style *style)
{
    if (style->version == 0)
        return style->legacy ? 0x000100 : style->proposal ? 0x000300 : 0x000400;
    if (style->version < VERSION(13, 0))
        return style->version < VERSION(6, 0) ? 0x010000 : 0x020600;
    return style->version == VERSION(13, 0) ? 0x080100 : 0x080200;
}

void parrot_gen_settle(struct parrot_gen_style *style)
{
    style->inline_names = style->bare || style->proposal || style->legacy;
    if (style->inline_names)
        style->version = 0;
    int version = style->version;
    bool second = style->second_form != 0;
    style->typed = version <= (second ? VERSION(3, 25) : VERSION(3, 26));
    style->three_word_strings = version <= (second ? VERSION(6, 4) : VERSION(6, 5));
    style->pmc_buffers = version >= (second ? VERSION(8, 0) : VERSION(8, 1));
    style->split_table = version >= (second ? VERSION(8, 3) : VERSION(8, 5));
    style->counted_names = version >= (second ? VERSION(11, 0) : VERSION(9, 4));
    style->early_annotations = version < (second ? VERSION(10, 1) : VERSION(10, 0));
    style->has_fixup = version <= (style->no_fixup ? VERSION(8, 3) : VERSION(8, 4));
    style->word_offsets = style->bare || style->proposal || version >= VERSION(8, 1);
    style->counted = version == VERSION(13, 0) || version == VERSION(13, 1);
    if (style->release == 0)
        style->release = usual_release(style);
}

void parrot_gen_name_style(const struct parrot_gen_style *style, struct specimen *specimen)
{
    char container[32];
    if (style->version > 0)
        snprintf(container, sizeof container, "packfile %d.%d", style->version / 256,
                 style->version % 256);
    else
        snprintf(container, sizeof container, style->bare ? "bare segment" : "old packfile");
    const char *dialect = style->legacy         ? "legacy"
                          : style->inline_names ? "proposal"
                          : style->typed        ? "typed"
                                                : "untyped";
    snprintf(specimen->variant, sizeof specimen->variant, "%s, %d-byte %s-endian, %s dialect",
             container, (int)style->width, style->big_endian ? "big" : "little", dialect);
    if (style->version > 0)
        snprintf(container, sizeof container, "packfile v%d.%d", style->version / 256,
                 style->version % 256);
    else
        snprintf(container, sizeof container, style->bare ? "bare" : "packfile old-header");
    snprintf(specimen->tags, sizeof specimen->tags, "%s word-%d %s-endian", container,
             (int)style->width, style->big_endian ? "big" : "little");
}

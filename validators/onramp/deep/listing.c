#include "onramp/deep/listing.h"
#include "languages/onramp.h"

/* The kinds of facts. The values are sections. */
enum {
    NAMES_SECTION,
    NAMES_SECTION_FROM_LINE, /* Its code starts on the line. */
    IS_DEFINED,
};

struct lister {
    struct session *session;
    const struct source *source;
    struct onramp_listing *listing;
    size_t section_capacity;
    const struct token *before; /* The last token of code. */
};

static bool add_section(struct lister *lister)
{
    struct onramp_listing *listing = lister->listing;
    listing->sections = memory_grow(lister->session, listing->sections, listing->section_count,
                                    &lister->section_capacity, sizeof *listing->sections);
    if (!listing->sections)
        return false;
    listing->sections[listing->section_count++] =
        (struct onramp_section){.first_byte = listing->byte_count, .end_byte = listing->byte_count};
    return true;
}

/* In hex, several names for one address share a section. A comment there may or may not be taken
 * for a name, so it is only one more for the section that it is in. */
static bool define(struct lister *lister, const struct token *token)
{
    struct onramp_listing *listing = lister->listing;
    struct dbgcheck_text name = onramp_defined_name(token_text(lister->source, token), token->tag);
    if (name.size == 0)
        return true;
    uint32_t section = listing->section_count - 1;
    bool is_comment = name.data[0] == ';' || name.data[0] == '#';
    bool is_alias = token->tag == ONRAMP_TAG_ASSERTION &&
                    (is_comment || listing->sections[section].first_line == 0);
    if ((section == 0 || !is_alias) && !add_section(lister))
        return false;
    section = listing->section_count - 1;
    if (!listing->sections[section].name.data)
        listing->sections[section].name = name;
    uint64_t key = onramp_key_of(name);
    onramp_note(lister->session, &listing->facts, key, NAMES_SECTION, section, section);
    onramp_note(lister->session, &listing->facts, key, IS_DEFINED, 0, section);
    return true;
}

static uint32_t size_of(const struct source *source, const struct token *token)
{
    if (source->language == &onramp_assembly_language)
        return 0;
    if (token->tag == ONRAMP_TAG_INVOCATION)
        return source->text.data[token->offset] == '^' ? 4 : 2;
    return token->tag == ONRAMP_TAG_HEX ? token->length / 2 : 0;
}

static unsigned digit_value(uint8_t digit)
{
    return digit <= '9' ? digit & 15U : (digit & 15U) + 9;
}

static void add_bytes(struct lister *lister, const struct token *token)
{
    struct onramp_listing *listing = lister->listing;
    const uint8_t *digits = lister->source->text.data + token->offset;
    size_t size = size_of(lister->source, token);
    for (size_t i = 0; i < size; i++)
        listing->bytes[listing->byte_count++] =
            token->tag == ONRAMP_TAG_HEX
                ? (uint16_t)(digit_value(digits[2 * i]) << 4 | digit_value(digits[2 * i + 1]))
                : ONRAMP_LINKED_BYTE;
}

/* r0 to r9, ra, rb, rsp, rfp, rpp and rip. */
static bool is_register(struct dbgcheck_text word)
{
    if (word.size < 2 || word.data[0] != 'r')
        return false;
    return word.size == 2 ? strchr("0123456789ab", word.data[1]) != NULL
                          : word.size == 3 && word.data[2] == 'p' && strchr("sfpi", word.data[1]);
}

static bool is_mnemonic(const struct lister *lister, const struct token *token)
{
    return token->tag == ONRAMP_TAG_WORD && !is_register(token_text(lister->source, token)) &&
           !(lister->before && token_is(lister->source, lister->before, "sys"));
}

static void add_code(struct lister *lister, const struct token *token)
{
    struct onramp_listing *listing = lister->listing;
    uint32_t index = listing->section_count - 1;
    struct onramp_section *section = &listing->sections[index];
    struct onramp_listed_line *line = &listing->lines[token->line];
    uint32_t line_before = lister->before ? lister->before->line : 0;
    if (line_before != token->line) {
        *line = (struct onramp_listed_line){.first_byte = listing->byte_count,
                                            .first_section = index,
                                            .code_before = line_before,
                                            .starts_with_mnemonic = is_mnemonic(lister, token)};
        if (line->starts_with_mnemonic)
            section->last_mnemonic = token->line;
    }
    if (section->first_line == 0) {
        section->first_line = token->line;
        if (index != line->first_section)
            onramp_note(lister->session, &listing->facts, onramp_key_of(section->name),
                        NAMES_SECTION_FROM_LINE, token->line, index);
    }
    add_bytes(lister, token);
    line->end_byte = section->end_byte = listing->byte_count;
    lister->before = token;
}

struct onramp_listing *onramp_list_source(struct session *session, const struct source *source)
{
    struct onramp_listing *listing = memory_new(session, 1, sizeof *listing);
    if (!listing)
        return NULL;
    size_t byte_count = 0;
    for (uint32_t i = 0; i < source->token_count; i++)
        byte_count += size_of(source, &source->tokens[i]);
    listing->bytes = memory_new(session, byte_count + 1, sizeof *listing->bytes);
    listing->lines = memory_new(session, (size_t)source->line_count + 1, sizeof *listing->lines);
    struct lister lister = {.session = session, .source = source, .listing = listing};
    if (session->failure || !add_section(&lister))
        return NULL;
    for (uint32_t i = 0; i < source->token_count; i++) {
        const struct token *token = &source->tokens[i];
        bool defines = token->tag == ONRAMP_TAG_SYMBOL || token->tag == ONRAMP_TAG_ASSERTION;
        if (defines && !define(&lister, token))
            return NULL;
        if (!(token->flags & TOKEN_NOT_CODE))
            add_code(&lister, token);
    }
    return session->failure ? NULL : listing;
}

const struct onramp_section *onramp_section_on(const struct onramp_listing *listing, uint32_t line,
                                               uint64_t key)
{
    uint32_t index =
        onramp_recall(&listing->facts, key, NAMES_SECTION, listing->lines[line].first_section);
    if (index == 0)
        index = onramp_recall(&listing->facts, key, NAMES_SECTION_FROM_LINE, line);
    return index ? &listing->sections[index] : NULL;
}

bool onramp_listing_defines(const struct onramp_listing *listing, uint64_t key)
{
    return onramp_recall(&listing->facts, key, IS_DEFINED, 0) != 0;
}

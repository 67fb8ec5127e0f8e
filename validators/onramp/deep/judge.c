/* The order of the rules: a row breaks only the first that it fails. */
#include "onramp/deep/judge.h"

/* The line is blank because a comment ends on it, which starts at the very end of a name. */
static bool follows_touching_comment(const struct claim *claim)
{
    const struct source *source = claim->source;
    uint32_t next = source->lines[claim->line].first_token;
    if (next == 0 || source->tokens[next - 1].kind != TOKEN_NAME)
        return false;
    size_t end = (size_t)source->tokens[next - 1].offset + source->tokens[next - 1].length;
    struct dbgcheck_text line = source_line_text(source, claim->line);
    return TEXT_STARTS_WITH(text_of(source->text.data + end, source->text.size - end), "/*") &&
           line.size >= 2 && memcmp(line.data + line.size - 2, "*/", 2) == 0;
}

bool onramp_finds_fault(const struct onramp_program *program, const struct claim *claim,
                        struct fault *fault)
{
    const struct source *source = claim->source;
    const struct onramp_notes *notes = source->notes;
    if (source_breaks_line(claim, fault))
        return true;
    if (source->language != &c_language && !notes->listing)
        return false;
    if (source_breaks_blank(claim, true, fault)) {
        if (program->emitter == ONRAMP_EMITTER_LINKER && follows_touching_comment(claim))
            fault->cause = "a known bug of Onramp's preprocessor: a name that touches a comment of "
                           "several lines moves to the comment's end";
        return true;
    }
    if (notes->listing)
        return onramp_breaks_listing(program, claim, fault);
    return notes->c && onramp_breaks_c(program, claim, fault);
}

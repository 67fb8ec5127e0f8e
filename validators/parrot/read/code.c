#include "parrot/read/code.h"
#include "parrot/fast/skim.h"
#include "parrot/rules.h"

struct decoder {
    struct session *session;
    const struct parrot_segment *segment;
    struct parrot_constants *constants;
    struct parrot_op_map map;
    size_t size; /* In words. */
};

static struct parrot_word word_at(const struct decoder *decoder, size_t index)
{
    struct parrot_reader in = decoder->segment->data;
    cursor_array(&in.cur, index, in.width);
    return parrot_word(&in);
}

static void report_signature(const struct decoder *decoder, size_t at, struct parrot_word index,
                             struct parrot_signature signature)
{
    struct session *session = decoder->session;
    if (signature.form == PARROT_PMC_ELSEWHERE)
        REPORT(session, PARROT_CODE_UNCOUNTED, index.at,
               PARROT_WHERE(decoder->segment, "data[%zu]", at),
               "instructions are not counted: signature %" PRId64 " refers into another constant",
               index.value);
    else if (signature.form != PARROT_PMC_IN_PLACE)
        REPORT_BLOCKING(session, PARROT_CODE_UNDECODABLE, index.at,
                        PARROT_WHERE(decoder->segment, "data[%zu]", at),
                        "PMC %" PRId64 " is no signature: it starts with %" PRId64
                        ", expected 4 or 6",
                        index.value, signature.form);
    else
        REPORT_BLOCKING(session, PARROT_CODE_UNDECODABLE, index.at,
                        PARROT_WHERE(decoder->segment, "data[%zu]", at),
                        "PMC %" PRId64 " is no signature: its buffer is too short for a class, a "
                        "count and %" PRId64 " elements",
                        index.value, signature.elements);
}

/* The length of the call whose signature index is word at; 0 after a finding. */
static size_t call_words(const struct decoder *decoder, size_t at)
{
    const struct parrot_constants *table = decoder->constants;
    struct parrot_word index = word_at(decoder, at);
    size_t pmcs = table ? table->pmcs.read : 0;
    if ((uint64_t)index.value >= pmcs) {
        REPORT_BLOCKING(decoder->session, PARROT_CODE_UNDECODABLE, index.at,
                        PARROT_WHERE(decoder->segment, "data[%zu]", at),
                        "signature index is %" PRId64 ", expected one of the %zu PMC constants",
                        index.value, pmcs);
        return 0;
    }
    size_t pmc = (size_t)index.value;
    if (pmc < table->call_count && table->call_words[pmc] != 0)
        return table->call_words[pmc];
    struct parrot_signature signature =
        parrot_signature_of(parrot_pmc_at(table, pmc), &decoder->segment->data);
    if (signature.usable)
        return PARROT_CALL_WORDS + (size_t)signature.elements;
    report_signature(decoder, at, index, signature);
    return 0;
}

/* The length of the instruction at word at; 0 after a finding. */
static size_t instruction_words(const struct decoder *decoder, size_t at)
{
    struct parrot_word opcode = word_at(decoder, at);
    if ((uint64_t)opcode.value >= decoder->map.count) {
        REPORT_BLOCKING(decoder->session, PARROT_CODE_UNDECODABLE, opcode.at,
                        PARROT_WHERE(decoder->segment, "data[%zu]", at),
                        "opcode is %" PRId64 ", expected one of the %zu in the op map",
                        opcode.value, decoder->map.count);
        return 0;
    }
    size_t left = decoder->size - at;
    size_t words = decoder->map.words[opcode.value];
    if (words == PARROT_CALL)
        words = left < PARROT_CALL_WORDS ? PARROT_CALL_WORDS : call_words(decoder, at + 1);
    if (words <= left)
        return words;
    REPORT_BLOCKING(decoder->session, PARROT_CODE_UNDECODABLE, opcode.at,
                    PARROT_WHERE(decoder->segment, "data[%zu]", at),
                    "the last instruction takes %zu words, but the bytecode ends after %zu of them",
                    words, left);
    return 0;
}

static bool decode(const struct decoder *decoder, struct parrot_starts *starts)
{
    bool fast = session_allows_fast_paths(decoder->session);
    struct parrot_skim skim;
    parrot_skim_begin(&skim, decoder->segment, decoder->map, decoder->constants);
    for (size_t at = 0; at < decoder->size;) {
        size_t skimmed = fast ? parrot_skim_from(&skim, at, starts) : at;
        if (skimmed > at) {
            at = skimmed;
            continue;
        }
        size_t words = instruction_words(decoder, at);
        if (words == 0)
            return false;
        starts->bits[at / 64] |= UINT64_C(1) << at % 64;
        starts->count++;
        at += words;
    }
    return true;
}

void parrot_count_instructions(struct session *session, const struct parrot_header *header,
                               const struct parrot_segment *bytecode,
                               struct parrot_constants *constants, struct parrot_starts *starts)
{
    struct decoder decoder = {session, bytecode, constants,
                              .size = (size_t)bytecode->data_size.value};
    *starts = (struct parrot_starts){0};
    if (parrot_read_op_map(session, header, bytecode, &decoder.map)) {
        if (constants && !parrot_read_pmcs(session, constants))
            parrot_report_table(session, constants);
        else
            starts->bits = memory_new(session, decoder.size / 64 + 1, sizeof *starts->bits);
    }
    if (starts->bits && !decode(&decoder, starts)) {
        memory_free(session, starts->bits);
        *starts = (struct parrot_starts){0};
    }
    memory_free(session, decoder.map.words);
}

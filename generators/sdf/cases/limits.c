/* Cases that take each count, index, length and value past the limits of narrow integers and of
 * fixed buffers, with lookups on both sides. */
#include "generators/sdf/cases/cases.h"

#include <inttypes.h>
#include <stdio.h>

enum {
    PAST_16_BITS = 65538
};

/* True for the last number below each such limit, and for the first two from it on. */
static bool is_at_limit(uint64_t number)
{
    static const uint64_t limits[] = {64, 128, 256, 1024, 4096, 32768, 65536};
    for (size_t i = 0; i < sizeof limits / sizeof limits[0]; i++) {
        if (number + 1 - limits[i] <= 2)
            return true;
    }
    return false;
}

static struct sdf_gen_draft begin(struct corpus *corpus, const char *name, const char *description)
{
    struct specimen *specimen = corpus_add(corpus, name, DBGCHECK_BASIS_SPEC, description);
    specimen->needs_every_lookup = true;
    return sdf_gen_begin_case(specimen, SDF_GEN_FROM_ROWS);
}

static void add_many_files(struct corpus *corpus)
{
    struct sdf_gen_draft draft =
        begin(corpus, "limit-65538-files",
              "Rows and states in files on both sides of 127, 255, 32,767 and 65,535.");
    for (uint64_t index = 1; index < PAST_16_BITS; index++) {
        if (!is_at_limit(index)) {
            sdf_gen_file(&draft, 0, NAME_MAIN_C);
            continue;
        }
        uint64_t name = buffer_printf(&draft.tables[SDF_STRINGS], "f%" PRIu64 ".c%c", index, 0);
        sdf_gen_advance(&draft, 2);
        sdf_gen_set(&draft, SDF_FILE, sdf_gen_file(&draft, 0, name));
        sdf_gen_state(&draft);
    }
    sdf_gen_finish(&draft);
}

static void add_many_rows(struct corpus *corpus)
{
    struct sdf_gen_draft draft =
        begin(corpus, "limit-65538-rows",
              "The rows, their lines and the states' instruction offsets pass 65,535.");
    const struct buffer *program = &draft.tables[SDF_PROGRAM];
    for (uint64_t line = draft.registers[SDF_LINE] + 1; line < PAST_16_BITS + 16; line++) {
        bool has_state = is_at_limit(program->size);
        draft.rows_to_skip = !has_state && !is_at_limit(line - 1);
        if (has_state)
            sdf_gen_state(&draft);
        sdf_gen_advance(&draft, 2);
        sdf_gen_set(&draft, SDF_LINE, line);
    }
    sdf_gen_finish(&draft);
}

static void add_many_states(struct corpus *corpus)
{
    struct sdf_gen_draft draft =
        begin(corpus, "limit-4100-functions",
              "4,100 functions, each with a name, and more than 2,048 states.");
    for (uint64_t index = 2; index <= 4100; index++) {
        draft.rows_to_skip = !is_at_limit(index - 1);
        sdf_gen_advance(&draft, 2);
        sdf_gen_set(&draft, SDF_SYMBOL,
                    buffer_printf(&draft.tables[SDF_STRINGS], "%" PRIx64 "%c", index, 0));
        if (index <= 2050 || is_at_limit(index))
            sdf_gen_state(&draft);
    }
    sdf_gen_finish(&draft);
}

/* Its last character differs, so that a name that is cut short shows. */
static uint64_t long_name(struct sdf_gen_draft *draft, size_t length)
{
    uint64_t name = buffer_fill(&draft->tables[SDF_STRINGS], 'n', length - 1);
    sdf_gen_string(draft, "z");
    return name;
}

/* Each row has one address, and the path and the symbol are never long at once. */
static void add_long_names(struct corpus *corpus)
{
    static const size_t lengths[] = {127, 128, 255, 256, 511, 512, 1024, 4096, 65536};
    struct sdf_gen_draft draft = begin(corpus, "limit-long-names",
                                       "Symbols of up to 65,536 bytes, directories and file names "
                                       "of up to 4,096, and string offsets past 65,535.");
    draft.looks_up_long_names = true;
    for (size_t i = 0; i < sizeof lengths / sizeof lengths[0]; i++) {
        uint64_t name = long_name(&draft, lengths[i]);
        sdf_gen_advance(&draft, 1);
        sdf_gen_set(&draft, SDF_SYMBOL, name);
        sdf_gen_advance(&draft, 1);
        sdf_gen_set(&draft, SDF_SYMBOL, sdf_gen_string(&draft, "after"));
        if (lengths[i] > 4096)
            name = sdf_gen_string(&draft, "far");
        sdf_gen_set(&draft, SDF_FILE, sdf_gen_file(&draft, name, name));
        sdf_gen_state(&draft);
        sdf_gen_advance(&draft, 1);
        sdf_gen_set(&draft, SDF_FILE, 0);
    }
    sdf_gen_finish(&draft);
}

static void add_far_strings(struct corpus *corpus)
{
    struct sdf_gen_draft draft =
        begin(corpus, "limit-string-offsets",
              "Names that start on both sides of offsets 127, 255, 32,767 and 65,535.");
    struct buffer *strings = &draft.tables[SDF_STRINGS];
    for (uint8_t letter = 'a'; strings->size < PAST_16_BITS && !strings->failed;) {
        if (!is_at_limit(strings->size)) {
            sdf_gen_string(&draft, "");
            continue;
        }
        uint64_t name = sdf_gen_string(&draft, (char[]){(char)letter++, 0});
        sdf_gen_advance(&draft, 1);
        sdf_gen_set(&draft, SDF_SYMBOL, name);
        sdf_gen_set(&draft, SDF_FILE, sdf_gen_file(&draft, name, name));
    }
    sdf_gen_finish(&draft);
}

static void add_large_values(struct corpus *corpus)
{
    static const unsigned widths[] = {7, 8, 15, 16, 31, 32, 53};
    struct specimen *specimen =
        corpus_add(corpus, "limit-register-values", DBGCHECK_BASIS_SPEC,
                   "Address, line and column on both sides of 2^7, 2^8, 2^15, 2^16, 2^31, 2^32 and "
                   "2^53, in rows and in states.");
    specimen->needs_every_lookup = true;
    struct sdf_gen_draft draft = sdf_gen_begin_case(specimen, SDF_GEN_FROM_NAMES);
    for (size_t i = 0; i < 3 * sizeof widths / sizeof widths[0]; i++) {
        uint64_t value = (UINT64_C(1) << widths[i / 3]) - 1 + i % 3;
        sdf_gen_set(&draft, SDF_ADDRESS, value);
        sdf_gen_set(&draft, SDF_LINE, value);
        sdf_gen_set(&draft, SDF_COLUMN, value);
        sdf_gen_state(&draft);
    }
    sdf_gen_finish(&draft);
}

static void add_long_operands(struct corpus *corpus)
{
    struct sdf_gen_draft draft =
        begin(corpus, "limit-operand-lengths",
              "Steps up and down, on both sides of each change in an operand's length.");
    for (unsigned bits = 6; bits < 63; bits += 7) {
        for (uint64_t step = (UINT64_C(1) << bits) - 1; step <= (UINT64_C(1) << bits) + 1; step++) {
            sdf_gen_advance(&draft, bits < 62 ? 2 * step : 1);
            sdf_gen_play(&draft, SCRIPT(SET_LINE(BY(step)), SET_COLUMN(BY(step)), ADVANCE(1),
                                        SET_LINE(BY(0 - step)), SET_COLUMN(BY(0 - step))));
        }
    }
    sdf_gen_finish(&draft);
}

/* A reader that drops the bit finds the file sound. */
static void add_high_bit(struct corpus *corpus, unsigned bit)
{
    uint64_t high = UINT64_C(1) << bit;
    const struct {
        const char *field;
        const struct sdf_gen_step *script;
    } fields[] = {
        {"total-size", SCRIPT(OFF("header.total-size", HEADER(TOTAL_SIZE), high))},
        {"strings-offset", SCRIPT(OFF("table.bounds", HEADER(STRINGS_OFFSET), high))},
        {"strings-length", SCRIPT(OFF("table.bounds", HEADER(STRINGS_LENGTH), high))},
        {"files-offset", SCRIPT(OFF("table.bounds", HEADER(FILES_OFFSET), high))},
        {"files-count", SCRIPT(OFF("table.bounds", HEADER(FILES_COUNT), high))},
        {"lookup-offset", SCRIPT(OFF("table.bounds", HEADER(LOOKUP_OFFSET), high))},
        {"states-offset", SCRIPT(OFF("table.bounds", HEADER(STATES_OFFSET), high))},
        {"states-count", SCRIPT(OFF("table.bounds", HEADER(STATES_COUNT), high))},
        {"program-offset", SCRIPT(OFF("table.bounds", HEADER(PROGRAM_OFFSET), high))},
        {"program-length", SCRIPT(OFF("table.bounds", HEADER(PROGRAM_LENGTH), high))},
        {"file-directory", SCRIPT(OFF("file.string", FILE_DIRECTORY, high))},
        {"file-name", SCRIPT(OFF("file.string", FILE_NAME, high))},
        {"lookup-entry",
         SCRIPT(NUDGE(LOOKUP_ENTRY, high), EXPECT("state.address", STATE_REGISTER(SDF_ADDRESS)))},
        {"state-offset", SCRIPT(OFF("state.offset", STATE_OFFSET, high))},
        {"state-address", SCRIPT(NUDGE(LOOKUP_ENTRY, high), OFF_IN(SDF_ADDRESS, high))},
        {"state-file", SCRIPT(OFF_IN(SDF_FILE, high))},
        {"state-symbol", SCRIPT(OFF_IN(SDF_SYMBOL, high))},
        {"state-line", SCRIPT(OFF_IN(SDF_LINE, high))},
        {"state-column", SCRIPT(OFF_IN(SDF_COLUMN, high))},
        {"file-operand", SCRIPT(SET_FILE(high), THERE("program.file"))},
        {"symbol-operand", SCRIPT(SET_SYMBOL(high + NAME_MAIN), THERE("program.symbol"))},
    };
    for (size_t i = 0; i < sizeof fields / sizeof fields[0]; i++) {
        char name[64];
        char description[64];
        snprintf(name, sizeof name, "bit-%u-in-%s", bit, fields[i].field);
        snprintf(description, sizeof description, "One field is right but for bit %u.", bit);
        struct sdf_gen_draft draft = begin(corpus, name, description);
        sdf_gen_play(&draft, fields[i].script);
        sdf_gen_finish(&draft);
    }
}

void sdf_gen_add_limit_cases(struct corpus *corpus)
{
    add_many_files(corpus);
    add_many_rows(corpus);
    add_many_states(corpus);
    add_long_names(corpus);
    add_far_strings(corpus);
    add_large_values(corpus);
    add_long_operands(corpus);
    add_high_bit(corpus, 32);
    add_high_bit(corpus, 63);
}

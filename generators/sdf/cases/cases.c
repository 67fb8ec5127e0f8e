#include "generators/sdf/cases/cases.h"

#include <stdio.h>
#include <string.h>

static const struct sdf_gen_step *const names =
    SCRIPT(STRING("src"), STRING("main.c"), STRING("main"), STRING("gr\xC3\xB6\xC3\x9F\x65"),
           FILE_ENTRY(NAME_MAIN_C), STATE);

static const struct sdf_gen_step *const rows =
    SCRIPT(ADVANCE(0x1000), SET_LINE(10), SET_COLUMN(5), SET_FILE(0), SET_SYMBOL(NAME_MAIN),
           ADVANCE(4), SET_LINE(11), STATE, ADVANCE(8), SET_COLUMN(9));

struct sdf_gen_draft sdf_gen_begin_case(struct specimen *specimen, enum sdf_gen_beginning beginning)
{
    struct sdf_gen_draft draft = sdf_gen_begin(specimen, 0);
    if (beginning >= SDF_GEN_FROM_NAMES)
        sdf_gen_play(&draft, names);
    if (beginning >= SDF_GEN_FROM_ROWS)
        sdf_gen_play(&draft, rows);
    if (beginning >= SDF_GEN_FROM_ELF64)
        draft.options = SDF_GEN_ELF | (beginning == SDF_GEN_FROM_ELF32 ? SDF_GEN_32_BIT : 0);
    return draft;
}

static void add_scripted(struct corpus *corpus, const struct sdf_gen_case *cases)
{
    for (; cases->name; cases++) {
        struct sdf_gen_draft draft = sdf_gen_begin_case(
            corpus_add(corpus, cases->name, cases->basis, cases->description), cases->beginning);
        sdf_gen_play(&draft, cases->script);
        sdf_gen_finish(&draft);
    }
}

static void add_every_opcode(struct corpus *corpus)
{
    struct sdf_gen_draft draft =
        sdf_gen_begin_case(corpus_add(corpus, "program-every-opcode", DBGCHECK_BASIS_SPEC,
                                      "All 60 opcodes, each in a row that is looked up."),
                           SDF_GEN_FROM_ROWS);
    sdf_gen_set(&draft, SDF_LINE, 1000);
    for (uint64_t step = 1; step <= SDF_OP_ADDRESS_LAST; step++) {
        uint64_t line = draft.registers[SDF_LINE];
        sdf_gen_advance(&draft, step);
        sdf_gen_set(&draft, SDF_LINE, step % 2 ? line + (step + 1) / 2 : line - step / 2);
    }
    sdf_gen_finish(&draft);
}

static void write_plain_rows(struct sdf_gen_draft *draft, uint64_t count)
{
    for (uint64_t i = 0; i < count; i++) {
        sdf_gen_advance(draft, 2 + i % 5);
        sdf_gen_set(draft, SDF_LINE, 20 + i % 7);
        sdf_gen_set(draft, SDF_COLUMN, 1 + i % 50);
    }
}

/* A reader that takes clean stretches in bulk must still see what stands in the middle of one. */
static const struct sdf_gen_case amid_rows[] = {
    CASE("long-program-two-byte-operands", SPEC, ROWS, "Operands of two bytes, amid 600 rows.",
         ADVANCE(200), SET_LINE(8000), SET_COLUMN(300), ADVANCE(4)),
    CASE("long-program-operands-like-opcodes", SPEC, ROWS,
         "A run of operands that have the values of opcodes, amid 600 rows.", SET_LINE(BY(0x24)),
         SET_LINE(BY(0x24)), SET_COLUMN(BY(0x23)), ADVANCE(1), ADVANCE(0x21), ADVANCE(0x22)),
    CASE("long-program-large-line", SPEC, ROWS, "A line above 2^62, amid 600 rows.",
         SET_LINE(INT64_MAX), STATE, ADVANCE(4)),
    CASE("long-program-three-byte-steps", SPEC, ROWS, "Line 40000 and column 9000, amid 600 rows.",
         SET_LINE(40000), SET_COLUMN(9000), STATE, ADVANCE(4)),
    CASE("long-program-padded-line", SPEC, ROWS, "A line step of 1 in three bytes, amid 600 rows.",
         CODE("\x24\x81\x80\x00"), GIVES(SDF_LINE, BY(1)), THERE("program.leb-padded")),
    CASE("long-program-line-too-large", DECISION, ROWS, "A line step of 2^63, amid 600 rows.",
         CODE("\x24\x80\x80\x80\x80\x80\x80\x80\x80\x80\x01"), THERE("program.leb-overflow"),
         GIVES(SDF_LINE, BY(INT64_MIN)), STATE),
    CASE("long-program-without-strings", DECISION, NOTHING,
         "600 rows that have only lines and columns, and a state after 200.", STATE,
         EXPECT("lookup.unreachable", LOOKUP_ENTRY)),
    CASE("long-program-large-step", SPEC, ROWS, "An address step of 2^50, amid 600 rows.",
         ADVANCE(UINT64_C(1) << 50)),
    CASE("long-program-unset-file", SPEC, ROWS, "The file is unset, amid 600 rows.",
         SET_FILE(SDF_UNSET)),
    CASE("long-program-bad-opcode", SPEC, ROWS, "Opcode 0x3D, amid 600 rows.", CODE("\x3D"),
         THERE("program.opcode")),
    CASE("long-program-bad-file", SPEC, ROWS, "File 1 of 1, amid 600 rows.", SET_FILE(1),
         THERE("program.file")),
    CASE("long-program-suffix", SPEC, ROWS, "A symbol inside a string, amid 600 rows.",
         SET_SYMBOL(NAME_MAIN + 1), THERE("string.suffix")),
    CASE("long-program-padded-file", SPEC, ROWS, "A padded file operand, amid 600 rows.",
         CODE("\x22\x80\x00"), THERE("program.leb-padded")),
    CASE("long-program-negative-column", DECISION, ROWS, "One row with column -1, amid 600 rows.",
         SET_COLUMN(MINUS(1)), THERE("program.negative")),
    CASE("long-program-wraps-in-short-steps", DECISION, NAMES,
         "After 200 rows the address is close to 2^64, and the next row passes it.",
         ADVANCE(MINUS(802)), STATE, ADVANCE(2), THERE("program.address-overflow")),
    CASE("long-program-wraps-in-a-long-step", DECISION, NAMES,
         "After 200 rows the address is close to 2^64, and a step of 200 passes it.",
         ADVANCE(MINUS(900)), STATE, ADVANCE(200), THERE("program.address-overflow")),
    CASE("long-program-states-unordered", DECISION, ROWS,
         "Of two states at one address, amid 600 rows, the second has the lower offset.",
         SET_LINE(BY(0)), STATE, STATE, NUDGE(STATE_OFFSET, -2),
         EXPECT("lookup.duplicate", LOOKUP_ENTRY)),
    {0},
};

static void add_amid_rows(struct corpus *corpus, const struct sdf_gen_case *cases)
{
    enum {
        ROWS_BEFORE = 200,
        ROWS_AFTER = 400,
        LOOKUP_GAP = 19
    };
    for (; cases->name; cases++) {
        struct sdf_gen_draft draft = sdf_gen_begin_case(
            corpus_add(corpus, cases->name, cases->basis, cases->description), cases->beginning);
        draft.lookup_gap = LOOKUP_GAP;
        write_plain_rows(&draft, ROWS_BEFORE);
        draft.rows_to_skip = 0;
        sdf_gen_play(&draft, cases->script);
        write_plain_rows(&draft, ROWS_AFTER);
        sdf_gen_finish(&draft);
    }
}

static void add_long_names(struct corpus *corpus)
{
    struct sdf_gen_draft draft =
        sdf_gen_begin_case(corpus_add(corpus, "string-long-names", DBGCHECK_BASIS_SPEC,
                                      "Symbols of 255, 256 and 700 bytes."),
                           SDF_GEN_FROM_ROWS);
    static const size_t lengths[] = {255, 256, 700};
    for (size_t i = 0; i < sizeof lengths / sizeof lengths[0]; i++) {
        uint64_t name = buffer_fill(&draft.tables[SDF_STRINGS], (uint8_t)('a' + i), lengths[i]);
        sdf_gen_string(&draft, "");
        sdf_gen_advance(&draft, 1);
        sdf_gen_set(&draft, SDF_SYMBOL, name);
    }
    sdf_gen_finish(&draft);
}

/* Files of CascadeOS's builder. Their start states, from start_states on, hold its filler. */
static const struct real_file {
    const char *name;
    const char *sample;
    const char *description;
    uint64_t start_states;
    uint64_t start_state_count;
} real_files[] = {
    {"real-tiny", "tiny.sdf", "two functions compiled by gcc -O0", 160, 2},
    {"real-tiny-low", "tiny_low.sdf", "code at 0x100, with one state and an empty directory", 144,
     1},
    {"real-tiny-zero", "tiny_zero.sdf", "code at address 0", 152, 1},
    {"real-data-only", "data_only.sdf", "a program without code", 112, 1},
    {"real-utf8", "utf8.sdf", "names outside ASCII", 176, 2},
    {"real-kernel-arm64", "kern_arm64.sdf", "a toy kernel for AArch64", 352, 2},
    {"real-kernel-x64", "kern_x64.elf", "an optimised toy kernel, embedded in ELF64", 20264, 2},
    {"real-kernel-i386", "kern_i386.elf", "a toy kernel, embedded in ELF32", 16848, 2},
};

static void expect_in_start_states(struct specimen *specimen, const char *rule, uint64_t first,
                                   uint64_t count)
{
    for (uint64_t state = first; count-- > 0; state += SDF_STATE_SIZE) {
        specimen_expect(specimen, rule, state + (1 + SDF_FILE) * SDF_WORD);
        specimen_expect(specimen, rule, state + (1 + SDF_SYMBOL) * SDF_WORD);
    }
}

static void add_real_files(struct corpus *corpus)
{
    for (size_t i = 0; i < sizeof real_files / sizeof real_files[0]; i++) {
        const struct real_file *real = &real_files[i];
        char description[128];
        snprintf(description, sizeof description, "CascadeOS's sdf_builder at 1f098def: %s.",
                 real->description);
        expect_in_start_states(corpus_add_sample(corpus, real->name, DBGCHECK_BASIS_DECISION,
                                                 real->sample, description),
                               "sdf.state.uninitialised", real->start_states,
                               real->start_state_count);
    }
}

static void add_real_bugs(struct corpus *corpus)
{
    struct specimen *specimen = corpus_add_sample(
        corpus, "real-start-state-zero", DBGCHECK_BASIS_SPEC, "start_state_zero.sdf",
        "CascadeOS's sdf_builder without safety checks leaves 0 in the start states.");
    expect_in_start_states(specimen, "sdf.state.replay", 160, 2);

    specimen = corpus_add_sample(
        corpus, "real-wrong-segment", DBGCHECK_BASIS_CONTAINER, "wrong_segment.elf",
        "CascadeOS's sdf_builder before 7de68499 rewrites the wrong program header.");
    specimen_expect(specimen, "sdf.elf.segment", 120);
    expect_in_start_states(specimen, "sdf.state.uninitialised", 9960, 2);

    specimen =
        corpus_add_sample(corpus, "real-88-byte-header", DBGCHECK_BASIS_SPEC, "header_88.sdf",
                          "CascadeOS's sdf_builder before 57abdb7f writes no total size.");
    specimen_expect(specimen, "sdf.header.legacy", SDF_AT_TOTAL_SIZE);

    specimen =
        corpus_add_sample(corpus, "real-earlier-opcodes", DBGCHECK_BASIS_SPEC, "old_opcodes.sdf",
                          "CascadeOS's sdf_builder before 1f098def uses other opcodes.");
    specimen_expect(specimen, "sdf.program.opcode", 462);
    specimen_expect(specimen, "sdf.program.legacy", 448);
    expect_in_start_states(specimen, "sdf.state.uninitialised", 352, 2);
}

/* For the generator's standard cases too: the spec knows nothing of ELF. */
static void label_containers(struct corpus *corpus)
{
    for (struct corpus_case *entry = corpus->first; entry; entry = entry->next) {
        if (entry->sample) {
            unsigned elf_bits = strstr(entry->sample, "i386") ? 32 : 64;
            sdf_gen_tag(&entry->specimen, strstr(entry->sample, ".elf") ? elf_bits : 0,
                        SDF_VERSION);
        }
        if (entry->basis == DBGCHECK_BASIS_SPEC && strstr(entry->specimen.tags, "elf"))
            entry->basis = DBGCHECK_BASIS_CONTAINER;
    }
}

void sdf_gen_add_cases(struct corpus *corpus)
{
    add_scripted(corpus, sdf_gen_elf_cases);
    add_scripted(corpus, sdf_gen_elf_table_cases);
    add_scripted(corpus, sdf_gen_header_cases);
    add_scripted(corpus, sdf_gen_string_cases);
    add_scripted(corpus, sdf_gen_state_cases);
    add_scripted(corpus, sdf_gen_program_cases);
    add_every_opcode(corpus);
    add_amid_rows(corpus, amid_rows);
    add_long_names(corpus);
    sdf_gen_add_limit_cases(corpus);
    add_real_files(corpus);
    add_real_bugs(corpus);
    label_containers(corpus);
}

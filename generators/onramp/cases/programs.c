/* Cases that are whole programs: with an executable, or from the real emitters. */
#include "generators/onramp/cases/cases.h"

#define POSIX "#!/usr/bin/env onrampvm\n"
#define BATCH "REM wrapper\r\n"
#define SHORT .rules = {"onramp.exe.short"}
#define LONG .rules = {"onramp.exe.long"}
#define MISMATCH .rules = {"onramp.exe.mismatch"}
#define EMPTY .rules = {"onramp.exe.empty"}
#define HEX_HEADER "; Onramp debug info for hex file\n"
#define COVERS_16 .rows = {IN_F(16, 7)}

enum {
    MAX_SAMPLE_FINDINGS = 3
};

static const struct {
    const char *script;
    size_t size; /* After the wrapper, if there is one. */
    struct onramp_gen_case entry;
} pairs[] = {
    {NULL,
     16,
     {"exe-same-size", SPEC, "The counts cover the executable exactly.", .text = START "16\n",
      COVERS_16}},
    {NULL,
     17,
     {"exe-one-byte-more", DECISION, "The executable's last byte is not covered.",
      .text = START "@16\n", SHORT, COVERS_16}},
    {NULL,
     15,
     {"exe-one-byte-less", SPEC, "The counts may cover zeroed data after the executable.",
      .text = START "@16\n", LONG, COVERS_16}},
    {NULL,
     0,
     {"exe-empty", DECISION, "The executable has no bytes.", .text = START "@16\n", EMPTY,
      COVERS_16}},
    {NULL,
     144,
     {"exe-unwrapped-128-more", DECISION, "Without a wrapper, no 128 bytes are left out.",
      .text = START "@16\n", SHORT, COVERS_16}},
    {POSIX,
     16,
     {"exe-posix-wrapper", DECISION, "The 128 bytes of a '#!' wrapper are not counted.",
      .text = START "16\n", COVERS_16}},
    {BATCH,
     16,
     {"exe-batch-wrapper", DECISION, "The 128 bytes of a 'REM' wrapper are not counted.",
      .text = START "16\n", COVERS_16}},
    {POSIX,
     17,
     {"exe-wrapped-one-byte-more", DECISION,
      "The last byte of a wrapped executable is not covered.", .text = START "@16\n", SHORT,
      COVERS_16}},
    {POSIX,
     16,
     {"exe-wrapper-counted", DECISION, "The counts wrongly include the wrapper.",
      .text = START "@144\n", .rules = {"onramp.exe.wrapper"}, .rows = {IN_F(144, 7)}}},
    {BATCH,
     0,
     {"exe-wrapper-only", DECISION, "The executable is a wrapper with no program.",
      .text = START "@16\n", EMPTY, COVERS_16}},
    {NULL,
     0,
     {"exe-empty-after-header", DECISION, "The linker stopped after its header, and wrote no byte.",
      .text = "@@" LINKER_HEADER, .rules = {"onramp.coverage.empty", "onramp.exe.empty"}}},
    {NULL,
     0,
     {"exe-empty-and-not-covered", DECISION, "Neither file has a byte, so they agree.", .text = "@",
      .rules = {"onramp.coverage.empty"}}},
    {NULL,
     15,
     {"exe-smaller-than-linked", DECISION,
      "The linker has no zeroed data, so the executable is another.",
      .text = LINKER_HEADER START "@16\n", MISMATCH, COVERS_16}},
    {POSIX,
     12,
     {"exe-smaller-than-hex", DECISION,
      "The hex tool has no zeroed data, so the executable is another.",
      .text = HEX_HEADER START "@16\n", MISMATCH, COVERS_16}},
    {NULL,
     16,
     {"exe-smaller-without-header", DECISION,
      "The header is gone, but the last symbol shows the linker's output.",
      .text = START "16\n#line 0 \"<builtin>\"\n#symbol __destructors\n@4\n", MISMATCH,
      .rows = {IN_F(16, 7), {4, "<builtin>", 0, "__destructors"}}}},
    {POSIX,
     16,
     {"exe-wrapped-zeroed-data", SPEC, "Zeroed data may follow a wrapped program too.",
      .text = START "@80\n", LONG, .rows = {IN_F(80, 7)}}},
    {POSIX,
     20,
     {"exe-wrapper-counted-by-hex", DECISION,
      "The hex tool counts the wrapper, and leaves out its last count.",
      .text = HEX_HEADER START "144\n@@#\n",
      .rules = {"onramp.coverage.open-end", "onramp.exe.wrapper"}, .rows = {IN_F(144, 7)}}},
    {BATCH,
     144,
     {"exe-wrapper-hides-last-count", DECISION,
      "The counted wrapper makes up for the hex tool's missing last count.",
      .text = HEX_HEADER START "144\n@@#\n",
      .rules = {"onramp.coverage.open-end", "onramp.exe.wrapper"}, .rows = {IN_F(144, 7)}}},
    {NULL,
     20,
     {"exe-last-count-missing", DECISION, "The count for the last directive was never written.",
      .text = START "16\n@@#\n", .rules = {"onramp.coverage.open-end", "onramp.exe.short"},
      COVERS_16}},
    {NULL,
     16,
     {"exe-not-covered-at-all", DECISION, "The debug info of an executable is an empty file.",
      .text = "@@", .rules = {"onramp.coverage.empty", "onramp.exe.short"}}},
    {NULL,
     32,
     {"exe-with-unreadable-count", SPEC,
      "With a count unreadable, the total is not held against the executable.",
      .text = START "16\n@0x10\n", .rules = {"onramp.count.syntax"}}},
    {NULL,
     16,
     {"exe-with-overflow", DECISION,
      "A total that overflows is not also reported as too large for the executable.",
      .text = START "@4294967312\n", .rules = {"onramp.count.overflow"}}},
};

static const struct {
    const char *name;
    enum dbgcheck_basis basis;
    const char *sample;
    const char *description;
    struct {
        const char *rule;
        uint64_t offset;
    } findings[MAX_SAMPLE_FINDINGS];
} samples[] = {
    {"real-tiny", SPEC, "tiny.oe.od",
     .description = "The smallest program, from the linker at f910888."},
    {"real-c-program", SPEC, "rpn.oe.od",
     .description = "A C program in several files, from the compiler and linker at f910888."},
    {"real-wrapped", SPEC, "greet-posix.od",
     .description = "A program with a '#!' wrapper, from the linker at f910888."},
    {"real-odd-names",
     DECISION,
     "names.oe.od",
     "Odd file names and the largest line, from the linker at f910888.",
     {{"onramp.file.empty", 191}}},
    {"real-quote-in-name",
     SPEC,
     "quote-in-name.oe.od",
     "The linker at f910888 copies a quote in an input's path.",
     {{"onramp.line.trailing", 53}}},
    {"real-line-overflow",
     SPEC,
     "line-overflow.oe.od",
     "The linker at f910888 increments line 2147483647.",
     {{"onramp.line.range", 130}}},
    {"real-failed-link",
     DECISION,
     "failed-link.oe.od",
     "What a failed link at f910888 leaves behind.",
     {{"onramp.coverage.open-end", 84}, {"onramp.exe.short", 84}}},
    {"real-hex-tool",
     DECISION,
     "hex-second.oe.od",
     "The hex tool of 2025 increments line 0 and leaves out its last count.",
     {{"onramp.increment.after-zero", 54},
      {"onramp.coverage.open-end", 63},
      {"onramp.exe.short", 63}}},
};

void onramp_gen_program_cases(struct corpus *corpus)
{
    for (size_t i = 0; i < sizeof pairs / sizeof *pairs; i++)
        onramp_gen_executable(onramp_gen_add_case(corpus, &pairs[i].entry), pairs[i].script,
                              pairs[i].size);
    for (size_t i = 0; i < sizeof samples / sizeof *samples; i++) {
        struct specimen *specimen = corpus_add_sample(corpus, samples[i].name, samples[i].basis,
                                                      samples[i].sample, samples[i].description);
        onramp_gen_tag(specimen);
        for (size_t j = 0; j < MAX_SAMPLE_FINDINGS && samples[i].findings[j].rule; j++)
            specimen_expect(specimen, samples[i].findings[j].rule, samples[i].findings[j].offset);
    }
}

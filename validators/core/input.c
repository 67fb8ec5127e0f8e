/* Input that is none of the formats: says what it looks like instead. */
#include "core/session.h"
#include "core/utf8.h"

#define SIGNATURE(magic) magic, sizeof(magic) - 1

static const struct {
    const char *magic;
    size_t size;
    const char *description;
} look_alikes[] = {
    {SIGNATURE("\x1f\x8b"), "a gzip file; unpack it first"},
    {SIGNATURE("\xfd\x37zXZ"), "an xz file; unpack it first"},
    {SIGNATURE("\x28\xb5\x2f\xfd"), "a Zstandard file; unpack it first"},
    {SIGNATURE("\x04\x22\x4d\x18"), "an LZ4 file; unpack it first"},
    {SIGNATURE("BZh"), "a bzip2 file; unpack it first"},
    {SIGNATURE("PK\3\4"), "a zip archive; unpack it first"},
    {SIGNATURE("!<arch>\n"), "an ar archive; unpack it first"},
    {SIGNATURE("MZ"), "a Windows executable"},
    {SIGNATURE("\xcf\xfa\xed\xfe"), "a Mach-O file"},
    {SIGNATURE("\0asm"), "a WebAssembly module"},
    {SIGNATURE("Microsoft C/C++ MSF"), "a PDB file"},
    {SIGNATURE("~Onr~amp~"), "an Onramp executable; its debug info is the .od file beside it"},
    {SIGNATURE("version https://git-lfs"), "a Git LFS pointer; fetch the file itself"},
    {SIGNATURE("\xff\xfe"), "UTF-16 text"},
    {SIGNATURE("\xfe\xff"), "UTF-16 text"},
};

static bool mentions_dwarf(struct dbgcheck_text input)
{
    const uint8_t *end = input.data + input.size;
    for (const uint8_t *at = input.data; (at = memchr(at, '.', (size_t)(end - at))); at++) {
        if (TEXT_STARTS_WITH(text_of(at, (size_t)(end - at)), ".debug_"))
            return true;
    }
    return false;
}

static bool starts_as_text(struct dbgcheck_text input)
{
    enum {
        SAMPLE = 512,
        LONGEST_CHARACTER = 4
    };
    struct dbgcheck_text sample = text_of(input.data, min_size(input.size, SAMPLE));
    size_t valid = utf8_valid_prefix(sample);
    return !memchr(sample.data, 0, sample.size) &&
           (valid == sample.size || valid > SAMPLE - LONGEST_CHARACTER);
}

static const char *looks_like(struct dbgcheck_text input)
{
    if (input.size == 0)
        return "an empty file";
    if (TEXT_STARTS_WITH(input, "\177ELF"))
        return mentions_dwarf(input)
                   ? "an ELF file with DWARF but no .sdf section; llvm-dwarfdump checks DWARF"
                   : "an ELF file without a .sdf section";
    for (size_t i = 0; i < COUNT_OF(look_alikes); i++) {
        if (text_starts_with(input, look_alikes[i].magic, look_alikes[i].size))
            return look_alikes[i].description;
    }
    return starts_as_text(input) ? "plain text" : NULL;
}

static void check(struct session *session)
{
    const char *description = looks_like(session->input);
    REPORT_BLOCKING(session, INPUT_UNRECOGNIZED, span_at(0, min_size(session->input.size, 4)), "",
                    "not a debug-info format that dbgcheck knows%s%s",
                    description ? ": it looks like " : "; name one with --format",
                    description ? description : "");
}

const struct format input_format = {
    .info = {.name = "input"},
    .rules = shared_rules,
    .rule_count = SHARED_RULE_COUNT,
    .check = check,
};

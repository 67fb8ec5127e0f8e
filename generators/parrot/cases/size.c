/* Counts, indexes and lengths that do not fit 7, 8, 15 or 16 bits, and high bits in each field. */
#include "generators/parrot/cases/cases.h"

#include <stdio.h>
#include <string.h>

/* Each side of each limit. */
#define LINES "line=127 1*2 line=255 1*2 line=32767 1*2 line=65535 1*2 "
#define NAME_INDEXES                                                              \
    "null*126 @127 1 @128 1 null*126 @255 1 @256 1 null*32510 @32767 1 @32768 1 " \
    "null*32766 @65535 1 @65536 1 "

const struct parrot_gen_case parrot_gen_size_cases[] = {
    {"past-16-bits",
     "More than 65,535 instructions, lines, mappings and strings.",
     {"13.1 limits=18", "@main.pir 2 " NAME_INDEXES LINES "switch=65540", "", ""}},
    {"past-16-bits-bare",
     "Offsets on both sides of each limit, and a name of more than 65,535 bytes.",
     {"bare limits=11",
      "@a 1 skip=126 @b 1 @c 1 skip=126 @d 1 @e 1 skip=32510 @f 1 @g 1 skip=32766 "
      "@h 1 @i 1 skip=9 @dir/*16385 1 @j 1",
      "", ""}},
    {"past-8-bits-calls",
     "More than 255 numbers, signatures and elements of one, and a long path.",
     {"13.1 limits=2", "@dir/*257 1 @main.pir number*257 call=0*257 call=257 2", "", ""}},
    {"past-8-bits-tagged",
     "More than 255 tagged constants, lines and mappings that count instructions.",
     {"old limits=9", "@main.pir 2 " LINES "null*260 switch=260", "", ""}},
    {"past-8-bits-annotations",
     "More than 255 entries of one key, and large values.",
     {"13.1 annotated", "@main.pir .line=1*260 2 .column=65536 .line=32768 1", "", ""}},
    {"past-8-bits-segments",
     "More than 255 segments.",
     {"13.1 shared no_debug", "1 unit*255 1", "", "debug.absent@directory.count"}},
    {"long-segment-names",
     "Segment names of more than 255 bytes.",
     {"13.1 long_names=260", TWO_FILES, "", ""}},
    {"size-in-either-byte-order",
     "A big-endian segment has 0x00010100 words, a size that reads the same little-endian.",
     {"bare big_endian limits=2 decided", "@a 1*65783", "", ""}},
    {0},
};

/* A field, the rule that a large value in it breaks, and the style that it needs. */
static const struct {
    const char *name;
    const char *field;
    const char *rule;
    const char *style;
} fields[] = {
    {"directory-size", "directory.size", "segment.bounds", ""},
    {"directory-count", "directory.count", "dir.entry", ""},
    {"entry-name", "table.entry.length", "dir.entry", ""},
    {"entry-offset", "debug.entry.offset", "dir.layout", ""},
    {"entry-size", "debug.entry.size", "dir.size", ""},
    {"segment-size", "debug.size", "segment.bounds", ""},
    {"code-size", "code.data", "segment.data-size", ""},
    {"line-count", "debug.data", "segment.data-size", "bare unread"},
    {"number-count", "table.numbers", "const.table", ""},
    {"string-count", "table.names", "const.table", ""},
    {"pmc-count", "table.pmcs", "const.table", ""},
    {"tag-count", "table.tags", "const.table", ""},
    {"string-length", "string.length", "const.table", ""},
    {"pmc-length", "signature.length", "const.table", ""},
    {"constant-tag", "constant.tag", "const.table", "5.2"},
    {"opcode-count", "op_map.opcodes", "code.opmap", ""},
    {"pair-count", "oplib.count", "code.opmap", ""},
    {"pair-opcode", "pair.opcode", "code.opmap", ""},
    {"opcode", "opcode", "code.undecodable", ""},
    {"signature-index", "call.signature", "code.undecodable", ""},
    {"mapping-count", "mapping.count", "map.count", "bare"},
    {"mapping-type", "mapping.type", "map.type", "bare"},
    {"mapping-offset", "mapping.offset", "map.bounds", ""},
    {"name-index", "mapping.operand", "name.index", ""},
    {"key-count", "keys.count", "annotation.keys", "annotated"},
    {"key-name", "keys.name", "annotation.index", "annotated"},
    {"key-type", "keys.type", "annotation.type", "annotated"},
    {"key-entries", "keys.entries", "annotation.range", "annotated"},
    {"annotation-offset", "annotation.offset", "annotation.offset", "annotated"},
};

void parrot_gen_add_high_bit_cases(struct corpus *corpus)
{
    /* The second and the last are lost when the value is multiplied by the size of a word. */
    static const int bits[] = {16, 30, 32, 61};
    for (size_t i = 0; i < sizeof fields / sizeof fields[0]; i++) {
        for (size_t j = 0; j < sizeof bits / sizeof bits[0]; j++) {
            char name[64], description[96], style[48], edit[64], finding[64];
            snprintf(name, sizeof name, "%s-bit-%d", fields[i].name, bits[j]);
            snprintf(description, sizeof description, "Only bit %d is wrong.", bits[j]);
            snprintf(style, sizeof style, "13.1 width=%d %s", bits[j] < 32 ? 4 : 8,
                     fields[i].style);
            snprintf(edit, sizeof edit, "%s+%llu", fields[i].field, 1ULL << bits[j]);
            snprintf(finding, sizeof finding, "%s@%s", fields[i].rule, fields[i].field);
            const char *program = strstr(style, "annotated") ? "@a .line=1 1" : "@a call=0";
            parrot_gen_add_case(corpus, &(struct parrot_gen_case){
                                            name, description, {style, program, edit, finding}});
        }
    }
}

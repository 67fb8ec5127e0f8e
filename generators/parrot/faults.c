#include "generators/parrot/faults.h"
#include "generators/parrot/tokens.h"

/* Those for one rule stand together. Only 13.x forces no note, so it is used where it can be. */
static const struct parrot_gen_recipe faults[] = {
    {"", "", "magic=0xFF", "header.magic@magic"},
    {"", "", "magic.rest=0x0A0A0A0A0A0A", "header.magic@magic"},
    {"", "", "cut@directory.size-1", "header.truncated@end"},
    {"", "", "cut@byte_order", "header.truncated@end"},
    {"", "", "word_size=2", "header.field@word_size"},
    {"", "", "byte_order=2", "header.field@byte_order"},
    {"", "", "float_type=6", "header.field@float_type"},
    {"", "", "uuid_type=2", "header.field@uuid_type"},
    {"", "", "directory_format=2", "header.field@directory_format"},
    {"", "", "directory.count=max", "dir.entry@directory.count"},
    {"", "", "debug.entry.length=max", "dir.entry@debug.entry.length"},
    {"gap=16", "", "", "dir.layout@debug.entry.offset"},
    {"", "", "table.entry.offset=-1", "dir.layout@table.entry.offset"},
    {"", "", "debug.entry.size+4", "dir.size@debug.entry.size"},
    {"", "", "code.size-4", "dir.size@code.size"},
    {"", "", "cut@end-8", "segment.bounds@directory.size"},
    {"", "", "debug.size=3", "segment.bounds@debug.size"},
    {"", "", "debug.data=words_left+1", "segment.data-size@debug.data"},
    {"", "", "code.data=-1", "segment.data-size@code.data"},
    {"", "string", "string.length=bytes_left+1", "const.table@string.length"},
    {"", "", "table.pmcs=-1", "const.table@table.pmcs"},
    {"13.1", "", "table.tags=pairs_left+1", "const.table@table.tags"},
    {"", "", "code.entry.type=1", "debug.link@debug.entry.name"},
    {"", "", "pair.op=-1", "code.opmap@pair.op"},
    {"", "", "pair.opcode=op_map.opcodes", "code.opmap@pair.opcode"},
    {"", "2 ! 1", "opcode=op_map.opcodes", "code.undecodable@opcode"},
    {"", "call=1", "call.signature=table.pmcs", "code.undecodable@call.signature"},
    {"", "", "mapping.count=pairs_left+1", "map.count@mapping.count"},
    {"", "", "mapping.count=-1", "map.count@mapping.count"},
    {"bare unpadded debug_tail=-1", "source=0 1", "", "map.truncated@mapping.offset"},
    {"debug_tail=4", "", "", "debug.trailing@mapping.end"},
    {"bare", "@last.pir 1", "mapping.type=3", "map.type@mapping.type"},
    {"old", "@last.pir 1", "mapping.type=-1", "map.type@mapping.type"},
    {"", "@one.pir 1 @two.pir 1", "mapping.offset=0", "map.order@mapping.offset"},
    {"", "@last.pir 1", "mapping.offset=code.data+1", "map.bounds@mapping.offset"},
    {"", "@last.pir 1", "mapping.offset=-1", "map.bounds@mapping.offset"},
    {"", "@last.pir 3", "mapping.offset+1", "map.boundary@mapping.offset"},
    {"bare unpadded debug_tail=-1", "@last.pir 1", "", "name.unterminated@mapping.operand"},
    {"", "@last.pir 1", "mapping.operand=table.names", "name.index@mapping.operand"},
    {"", "null @^ 1", "", "name.index@mapping.operand"},
    {"bare", "source=-1 1", "", "source.index@mapping.operand"},
    {"spare_lines=2", "", "", "line.count@debug.data"},
    {"spare_lines=-1", "", "", "line.count@debug.data"},
    {"", "line=-7 2 ! line=7 1", "", "line.negative@line"},
    {"late_mapping", "@last.pir 1", "", "map.first@first.offset"},
    {"", "@ 1", "", "name.empty@mapping.operand"},
    {"uncounted", "", "oplib.minor=9", "code.uncounted@oplib.name"},
    {"uncounted", "", "pair.op=5000", "code.uncounted@pair.op"},
    {"uncounted", "call=1", "signature.form=6", "code.uncounted@call.signature"},
    {"5.2 annotated surplus", "", "", "line.surplus@debug.data"},
    {"", "@empty.pir ! @last.pir 1", "", "map.empty@mapping.offset"},
    {"", "@last.pir", "", "map.empty@mapping.offset"},
    {"", "@last.pir 1 @last.pir 1", "", "map.redundant@mapping.offset"},
    {"merged", "@last.pir 1", "", "map.merged@mapping.count"},
    {"no_mappings", "", "", "map.none@mapping.count"},
    {"bare", "source=2 1", "", "source.unresolved@mapping.operand"},
    {"no_debug", "", "", "debug.absent@directory.count"},
    {"legacy", "", "", "debug.legacy@legacy.name"},
    {"trailing=24", "", "", "file.trailing@trailing"},
    {"annotated misnamed", "", "", "annotation.link@annotations.entry.name"},
    {"annotated misnamed=2", "", "", "annotation.link@annotations.entry.name"},
    {"annotated=2", "", "", "annotation.link@annotations.entry.name"},
    {"annotated", "", "keys.count=max", "annotation.keys@keys.count"},
    {"annotated", "", "keys.count=-1", "annotation.keys@keys.count"},
    {"annotated keys_tail=4", "", "", "annotation.keys@annotations.end"},
    {"annotated", ".line=1 1", "keys.type=0", "annotation.type@keys.type"},
    {"annotated", ".line=1 1", "keys.type=4", "annotation.type@keys.type"},
    {"annotated", ".line=1 1", "keys.name=table.names", "annotation.index@keys.name"},
    {"annotated", ".file=1 1", "annotation.value=-1", "annotation.index@annotation.value"},
    {"annotated", ".object=1 1", "annotation.value=table.pmcs",
     "annotation.index@annotation.value"},
    {"annotated", ".line=1 1", "keys.first+1", "annotation.range@keys.first"},
    {"annotated", ".line=1 1", "keys.entries-1", "annotation.range@keys.entries"},
    {"annotated", ".line=1 1", "annotations.data-1", "annotation.range@annotations.data"},
    {"annotated", "1 .line=1 1 .line=2 1", "annotation.offset=0",
     "annotation.order@annotation.offset"},
    {"annotated", ".line=1 3", "annotation.offset+1", "annotation.offset@annotation.offset"},
    {"annotated", ".line=1 1", "annotation.offset=code.data+1",
     "annotation.offset@annotation.offset"},
};

enum {
    FAULT_COUNT = sizeof faults / sizeof faults[0],
};

static const char *rule_of(size_t fault)
{
    struct parrot_gen_token token;
    const char *findings = faults[fault].findings;
    parrot_gen_next_token(&findings, &token);
    parrot_gen_split(token.text, '@');
    return parrot_gen_rule_id(token.text);
}

const char *parrot_gen_breakable_rule(size_t index)
{
    for (size_t i = 0; i < FAULT_COUNT; i++) {
        if ((i == 0 || rule_of(i) != rule_of(i - 1)) && index-- == 0)
            return rule_of(i);
    }
    return NULL;
}

const struct parrot_gen_recipe *parrot_gen_pick_fault(const char *rule, struct random *random)
{
    const struct parrot_gen_recipe *picked = NULL;
    uint64_t seen = 0;
    for (size_t i = 0; i < FAULT_COUNT; i++) {
        if (strcmp(rule_of(i), rule) == 0 && random_below(random, ++seen) == 0)
            picked = &faults[i];
    }
    return picked;
}

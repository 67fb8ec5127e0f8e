#include "parrot/rules.h"

const struct dbgcheck_rule parrot_rules[PARROT_RULE_COUNT] = {
    [PARROT_HEADER_MAGIC] =
        {
            .id = "parrot.header.magic",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_CONTAINER,
            .reference = "packfile header",
            .summary = "The magic number is damaged",
            .explanation =
                "A packfile starts with FE 50 42 43 0D 0A 1A 0A. Before release 0.4.15 it had the "
                "word 0x013155A1 at byte 16 instead, in the word size and byte order of its first "
                "two bytes. The rest is checked if the other header fields are sound.",
            .fix = "Write the magic unchanged, and write and copy the file in binary mode.",
        },
    [PARROT_HEADER_TRUNCATED] =
        {
            .id = "parrot.header.truncated",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_CONTAINER,
            .reference = "packfile header",
            .summary = "The file ends inside the header",
            .explanation = "The header, with its UUID and the four words that end it, must be "
                           "whole before the directory can be found.",
            .fix = "Check that the emitter finished writing, and that the file was copied in full.",
        },
    [PARROT_HEADER_FIELD] =
        {
            .id = "parrot.header.field",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_CONTAINER,
            .reference = "packfile header",
            .summary = "A header field has an unknown value",
            .explanation = "The word size is 4 or 8, the byte order 0 or 1, the float type 0 to 5, "
                           "the UUID type 0 or 1, and the directory format 1. Format 0, from early "
                           "2003, is a different container and is not read. "
                           "Version 13.1 has only the float types 0 to 2.",
            .fix = "Write the values of the machine that made the file, and directory format 1.",
        },
    [PARROT_DIR_ENTRY] =
        {
            .id = "parrot.dir.entry",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_CONTAINER,
            .reference = "packfile directory",
            .summary = "The directory's entries do not fit",
            .explanation = "The directory holds a count, then for each segment its type, name, "
                           "offset and size. The count is negative, or an entry runs into the "
                           "first segment or off the end of the file. Names are NUL-terminated up "
                           "to version 9.3, and counted from 11.0.",
            .fix = "Write the number of entries that follow, and names in the form of the file's "
                   "version.",
        },
    [PARROT_DIR_LAYOUT] =
        {
            .id = "parrot.dir.layout",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_CONTAINER,
            .reference = "packfile directory",
            .summary = "A segment is not where the one before it ends",
            .explanation = "Parrot reads the segments in sequence, so they must lie back to back "
                           "in directory order, from the first 16-byte boundary after the entries, "
                           "each padded to a multiple of 16 bytes.",
            .fix = "Count padding in each segment's size, and give offsets in words from the start "
                   "of the file.",
        },
    [PARROT_DIR_SIZE] =
        {
            .id = "parrot.dir.size",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_CONTAINER,
            .reference = "packfile directory",
            .summary = "The directory and a segment disagree on a size",
            .explanation = "Each size is stored twice: in the directory and in the segment's first "
                           "word. The directory's own size covers all the segments. A reader that "
                           "trusts the wrong one loses its place.",
            .fix = "Work out each size once, after the last change to the segment, and write it in "
                   "both places.",
        },
    [PARROT_SEGMENT_BOUNDS] =
        {
            .id = "parrot.segment.bounds",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_CONTAINER,
            .reference = "segment header",
            .summary = "A segment's size does not fit the file",
            .explanation = "A segment takes at least its four header words and ends inside the "
                           "file. A bare segment is the whole file, and its size word is all that "
                           "tells its word size and byte order. A packfile that was cut short gets "
                           "this finding on the directory's size.",
            .fix = "Write the size in words, header and padding included, and check that the file "
                   "is whole.",
        },
    [PARROT_SEGMENT_DATA_SIZE] =
        {
            .id = "parrot.segment.data-size",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_CONTAINER,
            .reference = "segment header",
            .summary = "A segment's data does not fit in it",
            .explanation = "The fourth header word counts the data words that follow: instructions "
                           "in bytecode, lines in a debug segment, none in the directory. It is "
                           "negative or passes the segment's end.",
            .fix = "Write the number of data words, not of bytes, and leave out what follows them.",
        },
    [PARROT_CONST_TABLE] =
        {
            .id = "parrot.const.table",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_CONTAINER,
            .reference = "constant segment",
            .summary = "The constant table cannot be read",
            .explanation =
                "File names and call signatures are constants of uneven sizes, so one "
                "bad count, tag or length hides all that follow. The table is read only "
                "if a mapping or the instruction count needs it, and only that far. "
                "In version 13.1 a count of tags and their pairs follow the PMCs, and then only "
                "padding.",
            .fix = "Write the table in the form of the file's bytecode version, with lengths in "
                   "bytes and each string padded to a whole word.",
        },
    [PARROT_DEBUG_LINK] =
        {
            .id = "parrot.debug.link",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_CONTAINER,
            .reference = "packfile directory",
            .summary = "A debug segment does not belong to exactly one bytecode segment",
            .explanation = "Only its name ties a debug segment to the code that it describes: the "
                           "bytecode segment's name followed by _DB. Without that, offsets and "
                           "lines cannot be checked against the code.",
            .fix = "Name the segment after its bytecode segment, rename both together, and write "
                   "one per bytecode segment.",
        },
    [PARROT_CODE_OPMAP] =
        {
            .id = "parrot.code.opmap",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_CONTAINER,
            .reference = "bytecode segment, versions 13.0 and 13.1",
            .summary = "The op map is malformed",
            .explanation = "Opcodes are local to a bytecode segment, and its op map translates "
                           "them to the ops of oplibs. It must fit in the segment, map each opcode "
                           "below its count exactly once, and hold no negative op number. Without "
                           "it instructions cannot be counted.",
            .fix = "Write one pair for each opcode in use, and counts that match the lists after "
                   "them.",
        },
    [PARROT_CODE_UNDECODABLE] =
        {
            .id = "parrot.code.undecodable",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_CONTAINER,
            .reference = "bytecode segment, versions 13.0 and 13.1",
            .summary = "The bytecode cannot be split into instructions",
            .explanation = "Lines belong to instructions, so the bytecode is decoded. An opcode is "
                           "not in the op map, a call's signature is not a PMC constant that holds "
                           "its elements, or the last instruction passes the end. The cause may be "
                           "an earlier instruction with a wrong number of operands.",
            .fix = "Write as many operands as each op or signature has, and renumber signature "
                   "indexes when constants move.",
        },
    [PARROT_MAP_COUNT] =
        {
            .id = "parrot.map.count",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Format Proposal: the count of mappings",
            .summary = "The mapping count does not fit the segment",
            .explanation =
                "The count follows the lines. Each mapping takes at least two words, and the count "
                "is missing, negative, or more than the rest of the segment could hold.",
            .fix = "Write the lines first, then the number of mappings, then the mappings.",
        },
    [PARROT_MAP_TRUNCATED] =
        {
            .id = "parrot.map.truncated",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Format Proposal: a mapping",
            .summary = "The segment ends before its mappings do",
            .explanation = "A mapping is an offset, a type, and for types 1 and 2 an operand. The "
                           "segment ends inside one, or holds fewer than its count says.",
            .fix = "Count every mapping, with its operand, in the segment's size.",
        },
    [PARROT_DEBUG_TRAILING] =
        {
            .id = "parrot.debug.trailing",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Format Proposal: the count of mappings",
            .summary = "More than padding follows the last mapping",
            .explanation = "Padding is less than 16 bytes. More than that is usually mappings that "
                           "the count leaves out, whose code is then given to the wrong file.",
            .fix = "Write the true count, and pad only to the next multiple of 16 bytes.",
        },
    [PARROT_MAP_TYPE] =
        {
            .id = "parrot.map.type",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Format Proposal: the three mapping types",
            .summary = "A mapping has an unknown type",
            .explanation =
                "The type is a whole word: 0 for no source, 1 for a file, 2 for a source segment. "
                "It decides how long the mapping is, so those after it cannot be found.",
            .fix = "Write 0, 1 or 2, and pad each inline name to a whole word so that the next "
                   "mapping starts on one.",
        },
    [PARROT_MAP_ORDER] =
        {
            .id = "parrot.map.order",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Format Proposal: offsets are sequential",
            .summary = "A mapping starts before the one before it",
            .explanation = "A mapping reaches up to the next one's offset, so offsets may not go "
                           "down; equal ones are allowed. pbc_merge in 8.1.0 and 8.2.0 breaks "
                           "this: it moves word offsets by a count of instructions.",
            .fix = "Sort the mappings. When joining bytecode, move word offsets by the number of "
                   "words before them.",
        },
    [PARROT_MAP_BOUNDS] =
        {
            .id = "parrot.map.bounds",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Format Proposal: the offset in the bytecode",
            .summary = "A mapping starts outside the bytecode",
            .explanation = "An offset is from 0 to the bytecode's length in words. From release "
                           "0.3.1 to version 7.x it counts instructions, and is at most the number "
                           "of lines too. A bare segment has no upper bound.",
            .fix = "Write the offset from the start of the bytecode, in the unit of the file's "
                   "version and never in bytes.",
        },
    [PARROT_MAP_BOUNDARY] =
        {
            .id = "parrot.map.boundary",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Format Proposal: the offset in the bytecode",
            .summary = "A mapping starts inside an instruction",
            .explanation = "One instruction cannot come from two files, so the offset is wrong, "
                           "and Parrot will name the wrong file in backtraces. pbc_merge in 8.1.0 "
                           "and 8.2.0 does this: it moves word offsets by a count of instructions. "
                           "Checked only where instructions are counted.",
            .fix = "Write the word offset of the file's first instruction. When joining bytecode, "
                   "move offsets by the number of words before them.",
        },
    [PARROT_NAME_UNTERMINATED] =
        {
            .id = "parrot.name.unterminated",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Format Proposal: mapping type 1",
            .summary = "A file name has no NUL inside the segment",
            .explanation =
                "An inline name ends at its NUL. Without one a reader runs on past the segment.",
            .fix = "Write the NUL, also when the name already fills its last word.",
        },
    [PARROT_NAME_INDEX] =
        {
            .id = "parrot.name.index",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "what Parrot writes since release 0.3.1",
            .summary = "A name index does not select a string",
            .explanation = "Mappings name their file by an index into the constants: into all of "
                           "them while the table is tagged, and into the strings alone once it is "
                           "split. The index is out of range, or selects another kind of constant "
                           "or the null string. Parrot does not check this on loading.",
            .fix = "Add the name to the constants of the same bytecode, and renumber indexes when "
                   "constants are merged.",
        },
    [PARROT_SOURCE_INDEX] =
        {
            .id = "parrot.source.index",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Format Proposal: mapping type 2",
            .summary = "A source index is negative",
            .explanation = "A type 2 mapping says which file of a source segment to use, which a "
                           "negative number cannot do.",
            .fix = "Write the file's index, or use type 0 if there is no source.",
        },
    [PARROT_LINE_COUNT] =
        {
            .id = "parrot.line.count",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Format Proposal: one line per instruction",
            .summary = "The number of lines does not match the bytecode",
            .explanation = "There is one line for each instruction, and Parrot's compiler adds one "
                           "spare. One too many or too few shifts every later line. Where "
                           "instructions are not counted, there must be some lines for any "
                           "bytecode, and at most one more than it has words.",
            .fix = "Write exactly one line for each instruction, in order, and none for labels or "
                   "directives.",
        },
    [PARROT_LINE_NEGATIVE] =
        {
            .id = "parrot.line.negative",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "what Parrot writes",
            .summary = "A line number is negative",
            .explanation =
                "Lines count from 1, and 0 means unknown. A negative one is usually uninitialised "
                "memory. The spare entry at the end often is, and is not checked.",
            .fix = "Set every entry of the line stream; write 0 where the line is not known.",
        },
    [PARROT_MAP_FIRST] =
        {
            .id = "parrot.map.first",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "what Parrot writes",
            .summary = "The first mapping does not start at 0",
            .explanation = "The code before the first mapping has no file. Parrot answers for it "
                           "with the file of the last mapping.",
            .fix = "Start with a mapping at offset 0; in the proposal's layout, type 0 says that "
                   "there is no source.",
        },
    [PARROT_NAME_EMPTY] =
        {
            .id = "parrot.name.empty",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "what Parrot writes",
            .summary = "A file name is empty",
            .explanation = "No file can be opened by an empty name. It usually means that the name "
                           "was not set yet, or that an index selects the wrong string.",
            .fix = "Write the path of the source file.",
        },
    [PARROT_CODE_UNCOUNTED] =
        {
            .id = "parrot.code.uncounted",
            .severity = DBGCHECK_NOTE,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Format Proposal: one line per instruction",
            .summary = "Instructions are not counted, so only loose bounds are checked",
            .explanation =
                "Counting needs the length of each op, which is known for the oplibs that ship "
                "with bytecode versions 13.0 and 13.1. Without it a wrong number of lines or an "
                "offset inside an instruction can pass, and a lookup by word offset gives no line.",
            .fix = "Nothing need change. For the exact checks, check a whole packfile of version "
                   "13.0 or 13.1.",
        },
    [PARROT_LINE_SURPLUS] =
        {
            .id = "parrot.line.surplus",
            .severity = DBGCHECK_NOTE,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "what Parrot writes in versions 3.26 to 11.0",
            .summary = "There are more lines than words, in a file with annotations",
            .explanation =
                "In these versions the compiler reserved a line for each .annotate, so the upper "
                "bound on lines does not apply. Lines of later subroutines may be shifted.",
            .fix = "Compile with a Parrot that has commit dd8108ef15.",
        },
    [PARROT_MAP_EMPTY] =
        {
            .id = "parrot.map.empty",
            .severity = DBGCHECK_NOTE,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "what Parrot writes",
            .summary = "A mapping covers no code",
            .explanation = "The next mapping has the same offset and wins, or the code ends at "
                           "this one. Parrot writes such mappings for a unit without instructions.",
            .fix = "Leave the mapping out.",
        },
    [PARROT_MAP_REDUNDANT] =
        {
            .id = "parrot.map.redundant",
            .severity = DBGCHECK_NOTE,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Format Proposal: space-efficient on disk",
            .summary = "A mapping repeats the source of the one before it",
            .explanation = "It changes no lookup, and only takes space. Before version 5.6 Parrot "
                           "wrote a mapping for each subroutine.",
            .fix = "Add a mapping only where the source changes.",
        },
    [PARROT_MAP_MERGED] =
        {
            .id = "parrot.map.merged",
            .severity = DBGCHECK_NOTE,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "pbc_merge in 8.1.0 and 8.2.0",
            .summary = "The mappings of a merged file may start too early",
            .explanation =
                "pbc_merge moves word offsets by a count of instructions, so the mappings of every "
                "input but the first start too early. Here each still starts an instruction, or "
                "instructions are not counted, so the damage cannot be proved.",
            .fix = "Check the inputs before merging. In pbc_merge, move offsets by the number of "
                   "words before them.",
        },
    [PARROT_MAP_NONE] =
        {
            .id = "parrot.map.none",
            .severity = DBGCHECK_NOTE,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Format Proposal: the count of mappings",
            .summary = "A debug segment has no mappings",
            .explanation = "A count of 0 is legal, but it leaves every line without a file.",
            .fix = "Write a mapping at offset 0.",
        },
    [PARROT_SOURCE_UNRESOLVED] =
        {
            .id = "parrot.source.unresolved",
            .severity = DBGCHECK_NOTE,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Source Segments",
            .summary = "A mapping refers to a source segment",
            .explanation = "Type 2 is legal, but source segments never got a format. The index "
                           "cannot be checked, and lookups give no file.",
            .fix = "Use type 1 where the source is a file.",
        },
    [PARROT_DEBUG_ABSENT] =
        {
            .id = "parrot.debug.absent",
            .severity = DBGCHECK_NOTE,
            .basis = DBGCHECK_BASIS_CONTAINER,
            .reference = "packfile directory",
            .summary = "The packfile has no debug segment",
            .explanation = "The container is sound, but there are no lines or mappings to check. "
                           "--require-debug-info makes this fail.",
            .fix = "Compile with debug info. A source without instructions gets no debug segment.",
        },
    [PARROT_DEBUG_LEGACY] =
        {
            .id = "parrot.debug.legacy",
            .severity = DBGCHECK_NOTE,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "What We Have Now",
            .summary = "The debug segment is older than the proposal",
            .explanation = "It holds the lines and one file name, so included code is given to the "
                           "main file. Only the lines are checked.",
            .fix = "Compile with release 0.3.1 or later.",
        },
    [PARROT_FILE_TRAILING] =
        {
            .id = "parrot.file.trailing",
            .severity = DBGCHECK_NOTE,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "what Parrot writes",
            .summary = "Bytes follow the last segment",
            .explanation = "Readers ignore them. Release 8.1.0 does not truncate an output file "
                           "that exists, so the end of an older and longer one stays.",
            .fix = "Delete the output file first, or open it with truncation.",
        },
    [PARROT_ANNOTATION_LINK] =
        {
            .id = "parrot.annotation.link",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_CONTAINER,
            .reference = "packfile directory",
            .summary = "An annotations segment does not belong to exactly one bytecode segment",
            .explanation = "Only its name ties an annotations segment to the code that it "
                           "describes: the bytecode segment's name followed by _ANN. Without that, "
                           "Parrot finds no annotations for the code.",
            .fix = "Name the segment after its bytecode segment, rename both together, and write "
                   "one per bytecode segment.",
        },
    [PARROT_ANNOTATION_KEYS] =
        {
            .id = "parrot.annotation.keys",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_CONTAINER,
            .reference = "annotations segment",
            .summary = "The annotation keys do not fit the segment",
            .explanation = "The entries are followed by a count, and by four words for each key. "
                           "The count is missing, negative or more than fit, or 16 bytes or more "
                           "follow the last key, which are usually keys that the count leaves out.",
            .fix = "Write the entries, the number of keys and the keys, and pad only to the next "
                   "multiple of 16 bytes.",
        },
    [PARROT_ANNOTATION_TYPE] =
        {
            .id = "parrot.annotation.type",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_CONTAINER,
            .reference = "annotations segment",
            .summary = "An annotation key has an unknown type",
            .explanation = "A key's type says how all its values are read: 1 is an integer, 2 the "
                           "index of a string constant, and 3 the index of a PMC constant.",
            .fix = "Write 1, 2 or 3, and give each key values of one type.",
        },
    [PARROT_ANNOTATION_INDEX] =
        {
            .id = "parrot.annotation.index",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_CONTAINER,
            .reference = "annotations segment",
            .summary = "An annotation's name or value does not select a constant",
            .explanation = "A key's name is an index into the strings of its bytecode's constants, "
                           "and so is each value of type 2. A value of type 3 is an index into the "
                           "PMCs. Parrot does not check these on loading.",
            .fix = "Add the constant to the table of the same bytecode, and renumber indexes when "
                   "constants are merged.",
        },
    [PARROT_ANNOTATION_RANGE] =
        {
            .id = "parrot.annotation.range",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_CONTAINER,
            .reference = "annotations segment",
            .summary = "The annotation keys do not share out the entries",
            .explanation =
                "The data words are pairs of an offset and a value. Each key has a stretch of "
                "them: the first from entry 0, each other from the end of the one before, and the "
                "last up to the end of the data. Otherwise an entry has no key, or two.",
            .fix = "Group the entries by key, and count a key's first entry and length in pairs, "
                   "not in words.",
        },
    [PARROT_ANNOTATION_ORDER] =
        {
            .id = "parrot.annotation.order",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_CONTAINER,
            .reference = "annotations segment",
            .summary = "An annotation starts before the one before it",
            .explanation =
                "A value holds up to the next entry of its key, which Parrot finds by binary "
                "search. So offsets may not go down within a key; equal ones are allowed.",
            .fix = "Sort each key's entries by offset. When joining bytecode, move offsets by the "
                   "number of words before them.",
        },
    [PARROT_ANNOTATION_OFFSET] =
        {
            .id = "parrot.annotation.offset",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_CONTAINER,
            .reference = "annotations segment",
            .summary = "An annotation does not start at an instruction",
            .explanation =
                "An offset counts words, and is the start of an instruction or the length of the "
                "bytecode. Where instructions are not counted, only the bounds are checked.",
            .fix = "Write the word offset of the first instruction that the annotation is for.",
        },
    [PARROT_MAP_SUB] =
        {
            .id = "parrot.map.sub",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "a subroutine comes from one file",
            .summary = "A mapping of a merged file starts inside a subroutine",
            .explanation =
                "Parrot's compiler gives each subroutine one file, so a mapping starts where a Sub "
                "constant does. pbc_merge in 8.1.0 and 8.2.0 starts mappings too early, and those "
                "that happen to fall on an instruction pass the default depth. The lines of such a "
                "segment are not compared further.",
            .fix = "Move each input's mappings by the number of bytecode words before it, not of "
                   "instructions.",
            .depth = DBGCHECK_DEPTH_DEEP,
        },
    [PARROT_LINE_ORDER] =
        {
            .id = "parrot.line.order",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "code is written in the order of its source",
            .summary = "A line is below the one before it in the same file",
            .explanation =
                "Parrot's compiler writes instructions in the order of their statements, so lines "
                "do not go down within a mapping, except where a file is included twice in a row. "
                "Where instructions are not counted, only a drop to line 0 is reported. -O1 and "
                "-O2 move code, and the file does not record that they were used.",
            .fix = "Give the code of a macro the line of its call, and start a mapping wherever "
                   "the file changes. For optimised code, pass --allow parrot.line.order.",
            .depth = DBGCHECK_DEPTH_DEEP,
        },
    [PARROT_SOURCE_STATEMENT] =
        {
            .id = "parrot.source.statement",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "a location must be true of the source that it names",
            .summary = "An instruction is on a line that makes no code",
            .explanation = "The line holds only a label, or a directive such as .local, .param or "
                           ".annotate. One that comes after the last statement of its subroutine "
                           "is accepted, since the implicit return takes its line.",
            .fix = "Take the line from the statement's own first token, wherever on the line that "
                   "stands. Rebuild if the source has changed.",
            .depth = DBGCHECK_DEPTH_SOURCES,
        },
    [PARROT_SOURCE_OPCODE] =
        {
            .id = "parrot.source.opcode",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "a location must be true of the source that it names",
            .summary = "A call or return instruction is on a line that cannot make it",
            .explanation =
                "set_args and get_results come from a call, get_params from .sub, and set_returns "
                "from .return, .yield or the end of a subroutine. Any of them may also be written "
                "by name, or come from a macro. Checked only where instructions are counted.",
            .fix = "Give every instruction of a call the line of that call, and parameters the "
                   "line of .sub.",
            .depth = DBGCHECK_DEPTH_SOURCES,
        },
    [PARROT_SOURCE_UNCOVERED] =
        {
            .id = "parrot.source.uncovered",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "a location must be true of the source that it names",
            .summary = "No instruction has the line of a statement",
            .explanation = "Every statement makes at least one instruction, so its code has been "
                           "given to another line, and a breakpoint on it is never reached. "
                           "Conditional branches are exempt, since a constant test is folded away. "
                           "Checked only where instructions are counted. -O1 and -O2 remove "
                           "statements, and the file does not record that they were used.",
            .fix = "Advance the line at every statement, also in the first column and after a "
                   "label. For optimised code, pass --allow parrot.source.uncovered.",
            .depth = DBGCHECK_DEPTH_SOURCES,
        },
};

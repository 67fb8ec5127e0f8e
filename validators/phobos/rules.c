#include "phobos/rules.h"

const struct dbgcheck_rule phobos_rules[PHOBOS_RULE_COUNT] = {
    [PHOBOS_HEADER_MAGIC] =
        {
            .id = "phobos.header.magic",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_CONTAINER,
            .reference = "Lua 5.2 lundump.c, header",
            .summary = "The file does not start like a Lua chunk",
            .explanation =
                "After an optional byte order mark and an optional line that starts "
                "with '#', a chunk starts with the bytes 1B 4C 75 61. Lua source does "
                "not. In the string that Phobos writes with --use-load, the chunk comes first.",
            .fix = "Check the compiler's output, not its input, and that all of it was written.",
        },
    [PHOBOS_HEADER_VERSION] =
        {
            .id = "phobos.header.version",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_CONTAINER,
            .reference = "Lua 5.2 lundump.c, header",
            .summary = "The chunk is for another version of Lua",
            .explanation =
                "Phobos debug symbols exist only in Lua 5.2 chunks. Other versions and LuaJIT lay "
                "out their header and functions differently, so nothing more is checked.",
            .fix = "Compile with Phobos or luac 5.2, or leave this file out of the check.",
        },
    [PHOBOS_HEADER_FIELD] =
        {
            .id = "phobos.header.field",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_CONTAINER,
            .reference = "Lua 5.2 lundump.c, header",
            .summary = "A field of the header has a value that Lua never writes",
            .explanation =
                "The format is 0, the byte order and the flag for integer numbers are 0 or 1, and "
                "the header ends with 19 93 0D 0A 1A 0A. Lua refuses any other header. The last "
                "six bytes are there to reveal a transfer that converted line endings.",
            .fix = "Write the header as luac 5.2 does, and open and copy the file in binary mode.",
        },
    [PHOBOS_HEADER_UNSUPPORTED] =
        {
            .id = "phobos.header.unsupported",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "Phobos debug symbols, General",
            .summary = "The chunk is for a machine that Phobos does not target",
            .explanation =
                "The debug symbols are defined for little-endian chunks only. dbgcheck reads those "
                "with 4-byte ints and instructions, and with a size_t and a number of 4 or 8 bytes "
                "each. Nothing after any other header is checked.",
            .fix = "Compile for a little-endian target with those sizes.",
        },
    [PHOBOS_CHUNK_PREFIX] =
        {
            .id = "phobos.chunk.prefix",
            .severity = DBGCHECK_NOTE,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "Lua 5.2 lauxlib.c, luaL_loadfilex",
            .summary = "A byte order mark or a '#' line comes before the header",
            .explanation =
                "Lua skips both when it loads a file. load() on a string does not, and neither "
                "does Phobos's disassembler. Offsets in findings count from the start of the file.",
            .fix = "Leave the prefix out unless the file is run as a script.",
        },
    [PHOBOS_CHUNK_TRUNCATED] =
        {
            .id = "phobos.chunk.truncated",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_CONTAINER,
            .reference = "Lua 5.2 lundump.c",
            .summary = "A field, an array or a string passes the end of the file",
            .explanation =
                "Each part of a chunk starts where the one before it ends, so nothing after this "
                "point can be found. Either the file is cut short, or this count or size is wrong, "
                "or an earlier one is. A negative count is reported here too.",
            .fix = "Check that the whole file was written, and each count and size up to here.",
        },
    [PHOBOS_CHUNK_TRAILING] =
        {
            .id = "phobos.chunk.trailing",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "Lua ignores what follows the top-level function",
            .summary = "Bytes follow the top-level function",
            .explanation = "Lua stops reading after the top-level function. More bytes mean that "
                           "an older, longer file was not truncated, that two chunks were joined, "
                           "or that a count is too small.",
            .fix = "Truncate the output file before writing, and join chunks only with luac.",
        },
    [PHOBOS_CONSTANT_TAG] =
        {
            .id = "phobos.constant.tag",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_CONTAINER,
            .reference = "Lua 5.2 lundump.c, LoadConstants",
            .summary = "A constant has an unknown type tag",
            .explanation =
                "The tags are 0 for nil, 1 for a boolean, 3 for a number and 4 for a string. The "
                "tag decides the size of the value, so nothing after an unknown one can be found. "
                "A wrong count or size just before it has the same effect.",
            .fix = "Write only these four tags, without the variant bits of later Lua versions.",
        },
    [PHOBOS_CONSTANT_NULL] =
        {
            .id = "phobos.constant.null",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_CONTAINER,
            .reference = "Lua 5.2 lundump.c, LoadString",
            .summary = "A string constant has size 0",
            .explanation = "Size 0 is the null string, which is not a value: Lua crashes on such a "
                           "constant. The empty string has size 1, for its NUL.",
            .fix = "Write the empty string as size 1 and a NUL.",
        },
    [PHOBOS_STRING_TERMINATOR] =
        {
            .id = "phobos.string.terminator",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Phobos debug symbols, General",
            .summary = "The last byte of a string is not NUL",
            .explanation =
                "The size of every string includes a final NUL. That holds for the constant with "
                "the debug symbols and for the sources inside it. Lua drops the last byte unseen, "
                "so a string without its NUL silently loses a byte of content.",
            .fix = "Write the length plus one as the size, then the content, then a NUL.",
        },
    [PHOBOS_LINES_COUNT] =
        {
            .id = "phobos.lines.count",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_CONTAINER,
            .reference = "Lua 5.2 ldebug.h, getfuncline",
            .summary = "The line count differs from the instruction count",
            .explanation =
                "A function has one line for each instruction, or none at all when it is stripped. "
                "Lua indexes the array without a check, so with too few lines an error message "
                "reads past its end; too many mean that lines and code are out of step.",
            .fix = "Write one line for each instruction word, EXTRAARG included.",
        },
    [PHOBOS_LINES_RANGE] =
        {
            .id = "phobos.lines.range",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "compilers count lines from 1",
            .summary = "A line is negative, or a function ends before it starts",
            .explanation = "Lines count from 1, and 0 means unknown. This applies to each "
                           "instruction's line, to line_defined and to last_line_defined, which if "
                           "known is not less than line_defined. Lua 5.2.4 refuses to load a "
                           "function in which either of those two is negative.",
            .fix = "Write 0 for an unknown line, and the line of the 'end' keyword as "
                   "last_line_defined.",
        },
    [PHOBOS_LOCAL_NAME] =
        {
            .id = "phobos.local.name",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_CONTAINER,
            .reference = "Lua 5.2 lfunc.c, luaF_getlocalname",
            .summary = "A local variable has a null name",
            .explanation = "Lua uses the name of a local without testing it for null, for instance "
                           "when it words an error message.",
            .fix = "Name every local, hidden ones too, as in \"(for index)\"; to strip names, "
                   "write no locals.",
        },
    [PHOBOS_LOCAL_RANGE] =
        {
            .id = "phobos.local.range",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "compilers keep a local's range inside the code",
            .summary = "A local variable's range is not inside the code",
            .explanation = "A local is live from start_pc up to but not including end_pc, both "
                           "counted from 0. So 0 <= start_pc <= end_pc <= the instruction count. "
                           "With any other range, debuggers and error messages name the wrong "
                           "variable, and with a negative one Lua 5.2.4 refuses to load the file.",
            .fix = "Count instructions from 0, and update the ranges whenever instructions are "
                   "added or removed.",
        },
    [PHOBOS_UPVALUE_NAMES] =
        {
            .id = "phobos.upvalue.names",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_CONTAINER,
            .reference = "Lua 5.2 lundump.c, LoadDebug",
            .summary = "There are more upvalue names than upvalues",
            .explanation = "Lua stores each name in the array of upvalues without a check, so a "
                           "surplus name is written past its end.",
            .fix = "Write one name for each upvalue, or none when stripping.",
        },
    [PHOBOS_CODE_OPCODE] =
        {
            .id = "phobos.code.opcode",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_CONTAINER,
            .reference = "Lua 5.2 lopcodes.h",
            .summary = "An instruction has an opcode that Lua 5.2 does not have",
            .explanation =
                "Opcodes run from 0 to 39, and Lua does not check them when it loads a chunk. This "
                "is a warning because the debug information can still be read.",
            .fix = "Use the numbering of Lua 5.2, with the opcode in the low 6 bits.",
        },
    [PHOBOS_CODE_OPERAND] =
        {
            .id = "phobos.code.operand",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_CONTAINER,
            .reference = "Lua 5.2 lopcodes.h",
            .summary = "An instruction refers to a constant or a child function that is not there",
            .explanation =
                "Lua does not check these indexes, and reads past the array when the instruction "
                "runs. This is a warning because the debug information can still be read.",
            .fix = "Count constants and child functions from 0. In operands B and C, add 256 to "
                   "the index of a constant.",
        },
    [PHOBOS_CODE_EXTRAARG] =
        {
            .id = "phobos.code.extraarg",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_CONTAINER,
            .reference = "Lua 5.2 lopcodes.h",
            .summary = "An instruction lacks the EXTRAARG that must follow it",
            .explanation =
                "LOADKX, and SETLIST with C = 0, take their argument from the next word and then "
                "skip it. If that word is another instruction, it is lost and the argument is "
                "nonsense. Phobos has this bug in table constructors of more than 25,550 items: "
                "batch 512 overflows from the 9 bits of C into B.",
            .fix = "Follow it with an EXTRAARG that holds the number, and has a line and a column.",
        },
    [PHOBOS_SYMBOLS_NONE] =
        {
            .id = "phobos.symbols.none",
            .severity = DBGCHECK_NOTE,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Phobos debug symbols, Collisions",
            .summary = "No function has debug symbols",
            .explanation = "The chunk is plain Lua 5.2 bytecode, which has lines at most and no "
                           "columns. That is valid, unless --require-debug-info is given.",
            .fix = "Compile with Phobos if columns are wanted.",
        },
    [PHOBOS_SYMBOLS_PARTIAL] =
        {
            .id = "phobos.symbols.partial",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "Phobos debug symbols, General",
            .summary = "A function has no debug symbols, but others do",
            .explanation = "The spec gives every function debug symbols, the main chunk included. "
                           "This is only a warning because luac, when it joins files, wraps them "
                           "in a new function that has none.",
            .fix = "Append a record to the constants of every function.",
        },
    [PHOBOS_SYMBOLS_COLLISION] =
        {
            .id = "phobos.symbols.collision",
            .severity = DBGCHECK_NOTE,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Phobos debug symbols, Collisions",
            .summary = "A string of the program looks like debug symbols",
            .explanation =
                "A function's last constant starts with the signature, but an instruction refers "
                "to it and no function has debug symbols, so it is program data. Readers that do "
                "not test for use, like Phobos's own, take its bytes for columns or crash.",
            .fix = "Append an unused nil constant after the string.",
        },
    [PHOBOS_SYMBOLS_USED] =
        {
            .id = "phobos.symbols.used",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Phobos debug symbols, Identification and Collisions",
            .summary = "An instruction refers to the constant that holds the debug symbols",
            .explanation = "Debug symbols are an unused constant. Other functions in this file "
                           "have them, so either this instruction has a wrong constant index, or "
                           "the string is a look-alike that lacks the nil guard which the spec "
                           "promises. The constant's content is not checked.",
            .fix = "Append the record after all used constants, or a nil after a look-alike.",
        },
    [PHOBOS_SYMBOLS_MISPLACED] =
        {
            .id = "phobos.symbols.misplaced",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "Phobos debug symbols, Identification",
            .summary = "Debug symbols are not the last constant",
            .explanation =
                "The function has no debug symbols in its last constant, but an earlier, unused "
                "constant looks like them. Readers will not find it there. A look-alike that is "
                "followed by just a nil is properly guarded, and is not reported.",
            .fix = "Append the record last, after every pass that can add constants.",
        },
    [PHOBOS_SIGNATURE_F5] =
        {
            .id = "phobos.signature.f5",
            .severity = DBGCHECK_NOTE,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "Phobos debug symbols, Identification",
            .summary = "The signature is the one in the spec, which Phobos does not read",
            .explanation = "The spec ends the signature with F5, but every release of Phobos "
                           "writes and reads FF. dbgcheck checks both alike; Phobos's disassembler "
                           "takes an F5 record for an ordinary string.",
            .fix = "Write 1B 50 68 6F 10 42 FF for the record to be read by existing tools.",
        },
    [PHOBOS_VERSION_UNKNOWN] =
        {
            .id = "phobos.version.unknown",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Phobos debug symbols, Identification",
            .summary = "The debug symbols have a version other than 0",
            .explanation = "Only version 0 is defined, so the rest of the record is not checked "
                           "and its columns are unknown. The version is the sum of any number of "
                           "FF bytes and one lower byte.",
            .fix = "Write a single 00 after the seven bytes of the signature.",
        },
    [PHOBOS_RECORD_TRUNCATED] =
        {
            .id = "phobos.record.truncated",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Phobos debug symbols, Version 0",
            .summary = "A field, an array or a source passes the end of the debug symbols",
            .explanation = "The record holds column_defined, end_column, and the counted arrays of "
                           "columns, sources and sections. All of it lies before the string's "
                           "final NUL, which is not part of any field.",
            .fix =
                "Write all three counts even when they are 0, and each source's size as a size_t.",
        },
    [PHOBOS_RECORD_TRAILING] =
        {
            .id = "phobos.record.trailing",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Phobos debug symbols, General",
            .summary = "Bytes follow the sections of the debug symbols",
            .explanation = "The string's NUL comes directly after the last section. Phobos's own "
                           "reader rejects a record with anything in between.",
            .fix = "Check the section count, and add the final NUL only once.",
        },
    [PHOBOS_COLUMNS_COUNT] =
        {
            .id = "phobos.columns.count",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Phobos debug symbols, Version 0",
            .summary = "The column count differs from the instruction count",
            .explanation = "There is one column for each instruction; version 0 does not allow an "
                           "empty array. Phobos's reader crashes on a longer one. The rest of the "
                           "record is checked only if it ends in the right place by the stated "
                           "count. An unused literal that starts with the signature draws this "
                           "error too, as nothing tells it from a broken record.",
            .fix = "Write one column for each instruction word, EXTRAARG included, with 0 for "
                   "unknown.",
        },
    [PHOBOS_COLUMNS_MAIN] =
        {
            .id = "phobos.columns.main",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Phobos debug symbols, Version 0",
            .summary = "The main chunk has a column_defined or an end_column",
            .explanation = "The main chunk has no 'function' or 'end' keyword, so both are 0. A "
                           "top-level function whose line_defined is not 0, as string.dump() "
                           "gives, is not a main chunk.",
            .fix = "Write 0 in both fields of the main chunk.",
        },
    [PHOBOS_COLUMNS_RANGE] =
        {
            .id = "phobos.columns.range",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "a bug that Phobos has had",
            .summary = "A column is a negative number that wrapped",
            .explanation =
                "No line is 2 GB long, so a column of 2^31 or more comes from a subtraction that "
                "went below zero. Phobos once did this for a string that continues over an escaped "
                "line break, by measuring its start from the later line.",
            .fix = "Take a token's line and column together, before reading the token.",
        },
    [PHOBOS_COLUMNS_ORDER] =
        {
            .id = "phobos.columns.order",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "'end' comes after 'function'",
            .summary = "A function on one line ends before it starts",
            .explanation =
                "column_defined is where the 'function' keyword starts and end_column is where "
                "'end' starts. When both are known and on one line, the second is the greater.",
            .fix =
                "Check that the two fields are not swapped, and that last_line_defined is right.",
        },
    [PHOBOS_COLUMNS_NOLINE] =
        {
            .id = "phobos.columns.noline",
            .severity = DBGCHECK_NOTE,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "luac -s strips lines but keeps constants",
            .summary = "An instruction has a column but no line",
            .explanation = "A column says little without its line. luac -s leaves every function "
                           "like this, since to luac the debug symbols are an ordinary constant. "
                           "It is reported once for each function.",
            .fix = "Strip the debug symbols with the lines, or keep both.",
        },
    [PHOBOS_SOURCE_NULL] =
        {
            .id = "phobos.source.null",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "Phobos debug symbols, Version 0",
            .summary = "An entry of sources is the null string",
            .explanation = "Size 0 can be encoded, but names nothing: the instructions of a "
                           "section with this source have no known file.",
            .fix = "Write the source as Lua does, such as \"@file.lua\" or \"=label\".",
        },
    [PHOBOS_SOURCE_DUPLICATE] =
        {
            .id = "phobos.source.duplicate",
            .severity = DBGCHECK_NOTE,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "Phobos debug symbols, closing notes",
            .summary = "An entry of sources repeats another source",
            .explanation = "The entry equals an earlier one, or the function's own source. That is "
                           "harmless but wastes space.",
            .fix = "Use the index of the earlier entry, or 0 for the function's own source.",
        },
    [PHOBOS_SOURCE_UNUSED] =
        {
            .id = "phobos.source.unused",
            .severity = DBGCHECK_NOTE,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "an entry that nothing names is waste",
            .summary = "No section names an entry of sources",
            .explanation = "The entry has no effect. If it is the last one, the emitter may be "
                           "counting sources from 0, while source_index counts them from 1.",
            .fix = "Leave the entry out, or name it by its position plus one.",
        },
    [PHOBOS_SECTION_SOURCE] =
        {
            .id = "phobos.section.source",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Phobos debug symbols, Version 0",
            .summary = "A section names a source that is not there",
            .explanation = "source_index 0 is the function's own source and 1 is the first entry "
                           "of sources, so the largest valid value is the number of sources. Each "
                           "function has its own list; none is inherited.",
            .fix = "Add the source to this function's list, and write its position plus one.",
        },
    [PHOBOS_SECTION_RANGE] =
        {
            .id = "phobos.section.range",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Phobos debug symbols, Version 0",
            .summary = "A section starts past the end of the code",
            .explanation = "instruction_index counts the function's instructions from 0. Phobos's "
                           "reader crashes on an index above the instruction count.",
            .fix = "Write an instruction index from 0, and update it when the code changes.",
        },
    [PHOBOS_SECTION_ORDER] =
        {
            .id = "phobos.section.order",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "readers disagree on unsorted sections",
            .summary = "A section starts before the one that precedes it",
            .explanation = "A section runs to the start of the next. The spec states no order, but "
                           "with descending starts a reader that scans and a reader that bisects "
                           "give different files for one instruction.",
            .fix = "Sort the sections by instruction_index.",
        },
    [PHOBOS_SECTION_EMPTY] =
        {
            .id = "phobos.section.empty",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "likely an emitter bug",
            .summary = "A section covers no instruction",
            .explanation = "Two sections have the same start, in which case the later one wins, or "
                           "a section starts where the code ends. A first section at index 0 is "
                           "fine: it replaces the implied one.",
            .fix = "Drop a section when the last of its instructions is removed.",
        },
    [PHOBOS_SECTION_REDUNDANT] =
        {
            .id = "phobos.section.redundant",
            .severity = DBGCHECK_NOTE,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "a section that changes nothing is waste",
            .summary = "A section names the source that is already in force",
            .explanation = "The section changes nothing. Before the first section, the function's "
                           "own source is in force.",
            .fix = "Start a section only where the source changes.",
        },
    [PHOBOS_WRAPPER_TEXT] =
        {
            .id = "phobos.wrapper.text",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "Phobos, compile_util.lua",
            .summary = "The Lua text around a chunk written with --use-load is cut or changed",
            .explanation =
                "After its banner, Phobos writes local main_chunk=assert(load(CHUNK,nil,'b')) and "
                "return main_chunk(...). Space and comments may lie between these tokens. A "
                "file that ends early either does not compile, or loads and does nothing.",
            .fix = "Check that the whole file was written, and that nothing edited it afterwards.",
        },
    [PHOBOS_WRAPPER_LITERAL] =
        {
            .id = "phobos.wrapper.literal",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_CONTAINER,
            .reference = "Lua 5.2 manual, 3.1",
            .summary = "The string that holds a chunk written with --use-load is malformed",
            .explanation = "Lua refuses a quoted string that has no end, a bare line end or an "
                           "unknown escape, so the chunk in it is not checked. A tool that wraps "
                           "long lines, or stops at the byte 1A, has this effect.",
            .fix = "Escape the quote, the backslash, CR and LF, and copy the file as binary data.",
        },
    [PHOBOS_LINES_OUTSIDE] =
        {
            .id = "phobos.lines.outside",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "what Phobos and luac 5.2 write",
            .summary = "An instruction is placed outside its function",
            .explanation =
                "An instruction from the function's own source lies between its 'function' and its "
                "'end'. Columns count where both are known. An instruction within a child's span "
                "is fine. Each function gets one finding, with the count.",
            .fix = "Give the instruction the position of the code that it comes from, or a section "
                   "if that is in another source.",
            .depth = DBGCHECK_DEPTH_DEEP,
        },
    [PHOBOS_LINES_CLOSURE] =
        {
            .id = "phobos.lines.closure",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "what Phobos and luac 5.2 write",
            .summary = "A CLOSURE is not placed at the function that it makes",
            .explanation =
                "Phobos puts a CLOSURE at the child's 'function', and luac on the line of its "
                "'end'. With both columns it must be at the child's start; without, on its first "
                "or last line. Functions from different sources are not compared.",
            .fix = "Give the CLOSURE the child's line_defined and column_defined.",
            .depth = DBGCHECK_DEPTH_DEEP,
        },
    [PHOBOS_UPVALUE_PARENT] =
        {
            .id = "phobos.upvalue.parent",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "what Phobos and luac 5.2 write",
            .summary = "An upvalue has another name than the variable that it captures",
            .explanation = "At a CLOSURE, each upvalue of the child is an upvalue or a live local "
                           "of the parent. If the names differ, a debugger shows one variable's "
                           "value under another's name. Absent names, and a parent's that start "
                           "with '(', are not compared.",
            .fix = "Write the names in the order of the upvalues, and list every register's local "
                   "with its true range.",
            .depth = DBGCHECK_DEPTH_DEEP,
        },
    [PHOBOS_SOURCE_OPCODE] =
        {
            .id = "phobos.source.opcode",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "what Phobos and luac 5.2 write",
            .summary = "An instruction is placed at a token that cannot give rise to it",
            .explanation = "An ADD belongs at a '+', a NEWTABLE at a '{', and so on. Without a "
                           "column, only arithmetic, length, concatenation and numeric loops are "
                           "tested, against all tokens of the line. Moves, loads, jumps, NOT and "
                           "TEST may be anywhere, and so may the main chunk's last RETURN.",
            .fix = "Keep the lines and columns in step with the code when instructions are added "
                   "or removed.",
            .depth = DBGCHECK_DEPTH_SOURCES,
        },
    [PHOBOS_SOURCE_NAME] =
        {
            .id = "phobos.source.name",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "what Phobos and luac 5.2 write",
            .summary = "An instruction uses another name than the one that it is placed at",
            .explanation =
                "The token at the column is the upvalue, the constant key or the moved local that "
                "the instruction refers to. Either the position is wrong, or the name, or the code "
                "itself. Literals are not compared, since folding changes them.",
            .fix = "Check the instruction's operand first, then its position.",
            .depth = DBGCHECK_DEPTH_SOURCES,
        },
    [PHOBOS_SOURCE_FUNCTION] =
        {
            .id = "phobos.source.function",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Phobos debug symbols, Version 0",
            .summary = "A function's start and end are not a 'function' and its 'end'",
            .explanation =
                "The keyword 'function' starts at line_defined and column_defined, and the 'end' "
                "that closes it at last_line_defined and end_column. A 0 matches anything. Without "
                "a column, the line of the parameter list will also do, as luac has it.",
            .fix = "Write the positions at which the two keywords start, or rebuild after editing "
                   "the source.",
            .depth = DBGCHECK_DEPTH_SOURCES,
        },
    [PHOBOS_SOURCE_VARIABLE] =
        {
            .id = "phobos.source.variable",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "what Phobos and luac 5.2 write",
            .summary = "A local or an upvalue has a name that its function's text lacks",
            .explanation = "Each name occurs between the 'function' and its 'end', or anywhere in "
                           "the file for a main chunk. Exempt are self, _ENV, names that start "
                           "with '(', and functions with sections.",
            .fix = "Rebuild after editing the source, and start the names of the compiler's own "
                   "variables with '('.",
            .depth = DBGCHECK_DEPTH_SOURCES,
        },
};

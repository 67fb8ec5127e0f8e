#include "sdf/rules.h"

const struct dbgcheck_rule sdf_rules[SDF_RULE_COUNT] = {
    [SDF_ELF_HEADER] =
        {
            .id = "sdf.elf.header",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_CONTAINER,
            .reference = "ELF specification, file header",
            .summary = "The ELF header or one of its tables cannot be read",
            .explanation =
                "SDF is carried in little-endian ELF32 or ELF64 files. The section headers, the "
                "section names and the program headers must lie inside the file, or the .sdf "
                "section and the segment that loads it cannot be found.",
            .fix = "Link for a little-endian target, and keep the file whole and its header right.",
        },
    [SDF_ELF_NO_SECTION] =
        {
            .id = "sdf.elf.no-section",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_CONTAINER,
            .reference = "CascadeOS keeps SDF in the section .sdf",
            .summary = "The ELF file has no .sdf section",
            .explanation =
                "The data is found by the section's name. Without it there is nothing to check.",
            .fix = "Reserve a .sdf section in the linker script, embed the data in it, and do not "
                   "strip the section headers.",
        },
    [SDF_ELF_DUPLICATE_SECTION] =
        {
            .id = "sdf.elf.duplicate-section",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "a file has one set of SDF data",
            .summary = "More than one section is named .sdf",
            .explanation = "Tools take the first section of that name, while the running program "
                           "reads whichever one its linker script points at. Only the first is "
                           "checked, so the other could hold anything.",
            .fix = "Replace the contents of the existing section instead of adding another.",
        },
    [SDF_ELF_SECTION_BOUNDS] =
        {
            .id = "sdf.elf.section-bounds",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_CONTAINER,
            .reference = "ELF specification, section header",
            .summary = "The .sdf section does not lie inside the file",
            .explanation =
                "sh_offset and sh_size must describe bytes that the file has. The builder appends "
                "the data to the file, so it is the first thing to go when a copy is cut short.",
            .fix =
                "Copy the whole file, and set sh_offset and sh_size to where the data was written.",
        },
    [SDF_ELF_SEGMENT] =
        {
            .id = "sdf.elf.segment",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_CONTAINER,
            .reference = "ELF specification, program header",
            .summary = "The segment at the .sdf section's address does not load it",
            .explanation =
                "A running program finds SDF by its address, so the PT_LOAD that covers sh_addr "
                "must put all of the section's bytes there. Otherwise tools that read the section "
                "see good data, while the program sees the linker's placeholder or only a part.",
            .fix = "After embedding, set p_offset, p_filesz and p_memsz of the PT_LOAD that holds "
                   "sh_addr.",
        },
    [SDF_ELF_SEGMENT_BOUNDS] =
        {
            .id = "sdf.elf.segment-bounds",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_CONTAINER,
            .reference = "ELF specification, program header",
            .summary = "A PT_LOAD does not fit the file, its memory or the address space",
            .explanation = "A segment's p_filesz bytes must lie inside the file and be at most "
                           "p_memsz, and its memory must not wrap. A loader refuses the file "
                           "otherwise, or writes past the segment. Every PT_LOAD of a file that "
                           "loads .sdf is checked, as embedding rewrites the program headers.",
            .fix = "After embedding, set both p_filesz and p_memsz from the size of the data, and "
                   "leave the other program headers as they are.",
        },
    [SDF_ELF_OVERLAP] =
        {
            .id = "sdf.elf.overlap",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_CONTAINER,
            .reference = "ELF specification, program header",
            .summary = "Another segment is loaded into the addresses of the .sdf section",
            .explanation =
                "The data is embedded after linking, and is larger than its placeholder. If "
                "another PT_LOAD starts inside it, whichever is loaded later overwrites the other, "
                "while tools that read the file see both whole.",
            .fix = "Put .sdf last in memory, or make the linker script leave room for the data.",
        },
    [SDF_ELF_NOT_LOADED] =
        {
            .id = "sdf.elf.not-loaded",
            .severity = DBGCHECK_NOTE,
            .basis = DBGCHECK_BASIS_CONTAINER,
            .reference = "ELF specification, program header",
            .summary = "No segment loads the .sdf section",
            .explanation = "Tools can read the section from the file, but the program cannot read "
                           "its own debug info at run time, as the CascadeOS kernel does.",
            .fix = "If the program needs the data, give the section SHF_ALLOC and a PT_LOAD. "
                   "Otherwise nothing needs to change.",
        },
    [SDF_HEADER_MAGIC] =
        {
            .id = "sdf.header.magic",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Header",
            .summary = "The data does not start with SDFSDFSD",
            .explanation = "The first eight bytes identify SDF. If the rest looks like an SDF "
                           "header, it is checked all the same.",
            .fix = "Write the identifier first. In an ELF file, check that the step which embeds "
                   "the data has run.",
        },
    [SDF_HEADER_TRUNCATED] =
        {
            .id = "sdf.header.truncated",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Header",
            .summary = "The data is shorter than the header",
            .explanation = "The header takes 96 bytes, even when every table is empty.",
            .fix = "Write the whole header, and flush the file before it is used.",
        },
    [SDF_HEADER_VERSION] =
        {
            .id = "sdf.header.version",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "Header; there is no version before 1",
            .summary = "The version is 0",
            .explanation = "Versions start at 1. The spec's test, that the version is at most the "
                           "one required, is the wrong way round and would let 0 pass. The rest is "
                           "checked as version 1.",
            .fix = "Write 1 at offset 8.",
        },
    [SDF_HEADER_VERSION_NEWER] =
        {
            .id = "sdf.header.version-newer",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "Versioning",
            .summary = "The version is above 1",
            .explanation =
                "Later versions only add to SDF, so the file is checked as version 1, but for the "
                "reserved bytes. Whatever a later version adds is not checked.",
            .fix = "Write 1, unless the file really uses a later version.",
        },
    [SDF_HEADER_RESERVED] =
        {
            .id = "sdf.header.reserved",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "the builder writes zeros",
            .summary = "A reserved header byte is not 0",
            .explanation = "A later version may give the seven bytes after the version a meaning. "
                           "Other values than 0 usually come from uninitialised memory.",
            .fix = "Zero the header before filling it in.",
        },
    [SDF_HEADER_LEGACY] =
        {
            .id = "sdf.header.legacy",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Header",
            .summary = "The file has the 88-byte header of early 2024",
            .explanation =
                "Until February 2024 the header had no total size, and also said version 1. Every "
                "later field is 8 bytes early, so today's readers misread all of them. The string "
                "table's offset, always 88, stands where the total size is now.",
            .fix = "Rebuild the file with a current builder.",
        },
    [SDF_HEADER_TOTAL_SIZE] =
        {
            .id = "sdf.header.total-size",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Header",
            .summary = "The total size is below 96 or above the bytes present",
            .explanation =
                "total_size_of_sdf_data counts from the start of the header, and "
                "includes it. The kernel takes the length of the data from this field "
                "alone, so a value that is too large lets it read past the end. A file with errors "
                "that text mode has made longer than this size gets this finding alone.",
            .fix = "Write the size of all the data, little-endian and in binary mode, and keep the "
                   "file whole.",
        },
    [SDF_HEADER_TRAILING] =
        {
            .id = "sdf.header.trailing",
            .severity = DBGCHECK_NOTE,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "the builder writes nothing after the data",
            .summary = "Bytes follow the total size",
            .explanation = "The file or section is longer than the header says. Readers ignore the "
                           "rest, and so does dbgcheck.",
            .fix = "Unless the bytes are padding, truncate the output before writing it, or "
                   "correct the total size.",
        },
    [SDF_TABLE_IN_HEADER] =
        {
            .id = "sdf.table.in-header",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Header",
            .summary = "A table starts inside the header",
            .explanation = "The header comes before everything else, so a table that has entries "
                           "starts at offset 96 or later. The offset of an empty table is ignored.",
            .fix = "Count offsets from the start of the header.",
        },
    [SDF_TABLE_BOUNDS] =
        {
            .id = "sdf.table.bounds",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Header",
            .summary = "A table does not end within the total size",
            .explanation =
                "The offset plus the count times the entry size must be at most "
                "total_size_of_sdf_data, without wrapping. The lookup and the states "
                "share one count. In a file with errors, a count in bytes or offsets from the "
                "start of the ELF file get this finding alone, even if the tables fit.",
            .fix = "Give counts in entries, and offsets from the start of the SDF header.",
        },
    [SDF_TABLE_OVERLAP] =
        {
            .id = "sdf.table.overlap",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "the builder gives each table its own bytes",
            .summary = "Two tables share bytes",
            .explanation = "The spec allows any order and any gaps, and does not forbid this, but "
                           "it nearly always means that an offset or a count is wrong. Both tables "
                           "are checked as they stand.",
            .fix = "Start each table at or after the end of the one before. A file entry takes 16 "
                   "bytes, a lookup entry 8 and a state 48.",
        },
    [SDF_STRING_UNTERMINATED] =
        {
            .id = "sdf.string.unterminated",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "String Table",
            .summary = "The string table does not end in a NUL",
            .explanation = "Every string ends in a NUL inside the table. A NUL just after the "
                           "table does not count.",
            .fix = "Include the last string's NUL in string_table_length.",
        },
    [SDF_STRING_UTF8] =
        {
            .id = "sdf.string.utf8",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "String Table",
            .summary = "A string is not valid UTF-8",
            .explanation = "The whole table must be UTF-8, without overlong forms, surrogates or "
                           "values above U+10FFFF. An offset that points inside a character also "
                           "gives a string that is not UTF-8.",
            .fix = "Convert or replace names that are in another encoding, and share the ends of "
                   "strings only at whole characters.",
        },
    [SDF_STRING_SUFFIX] =
        {
            .id = "sdf.string.suffix",
            .severity = DBGCHECK_NOTE,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "the builder points only at the start of a string",
            .summary = "An offset points into the middle of a string",
            .explanation = "The name is then the end of a longer string. That is a legal way to "
                           "save space, but it is also what an offset that is slightly wrong looks "
                           "like. An offset of a NUL is the empty string, and is not noted.",
            .fix = "If the sharing is not meant, record each string's offset before appending it.",
        },
    [SDF_STRING_SENTINEL] =
        {
            .id = "sdf.string.sentinel",
            .severity = DBGCHECK_NOTE,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "CascadeOS's reader requires it; the spec does not",
            .summary = "No NUL follows the string table",
            .explanation = "CascadeOS's reader aborts unless the byte at string_table_offset + "
                           "string_table_length is a NUL, even if the table is empty. That byte "
                           "belongs to no string.",
            .fix = "Write one more NUL after the table, and leave it out of string_table_length.",
        },
    [SDF_FILE_STRING] =
        {
            .id = "sdf.file.string",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "File Table",
            .summary = "A file entry points outside the string table",
            .explanation =
                "directory_offset and file_offset must both be below string_table_length. Unlike "
                "the registers, they have no value for \"not set\".",
            .fix = "Count from the start of the string table. For a file without a directory, "
                   "point at an empty string.",
        },
    [SDF_LOOKUP_ORDER] =
        {
            .id = "sdf.lookup.order",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Location Lookup",
            .summary = "A lookup address is below the one before",
            .explanation =
                "Readers search the lookup by halving, so a decrease sends them to the wrong "
                "state. Equal neighbours are allowed: the builder's lookup usually begins 0, 0.",
            .fix = "Sort the lookup and the states together, comparing addresses as unsigned.",
        },
    [SDF_LOOKUP_DUPLICATE] =
        {
            .id = "sdf.lookup.duplicate",
            .severity = DBGCHECK_NOTE,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "Location Lookup does not say whether addresses may repeat",
            .summary = "A lookup address other than 0 repeats",
            .explanation = "Only one of the states with that address is ever used. dbgcheck takes "
                           "the last, and checks them all.",
            .fix = "Write at most one state for each address.",
        },
    [SDF_LOOKUP_EMPTY] =
        {
            .id = "sdf.lookup.empty",
            .severity = DBGCHECK_NOTE,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "Procedure assumes that there is an entry",
            .summary = "The lookup has no entries",
            .explanation = "The program can still be run from its start, as dbgcheck does, but "
                           "CascadeOS's reader finds no location in such a file.",
            .fix = "Write a first state with offset 0, address 0 and the initial registers.",
        },
    [SDF_LOOKUP_UNREACHABLE] =
        {
            .id = "sdf.lookup.unreachable",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "Procedure, step 1, needs an entry at or below the target",
            .summary = "A row lies below every lookup entry",
            .explanation = "A reader starts from the largest lookup address that is not above its "
                           "target. For these rows there is none. dbgcheck runs the program from "
                           "its start, but CascadeOS's reader gives a wrong row or none.",
            .fix = "Write a first state with offset 0, address 0 and the initial registers.",
        },
    [SDF_STATE_ADDRESS] =
        {
            .id = "sdf.state.address",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Location Lookup",
            .summary = "A state's address is not that of its lookup entry",
            .explanation = "Entry i of the lookup is the address of state i. If they differ, a "
                           "reader can start past its target and give a wrong location.",
            .fix = "Write the address register, as it is at the state's instruction_offset, to "
                   "both places.",
        },
    [SDF_STATE_OFFSET] =
        {
            .id = "sdf.state.offset",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Location Program States",
            .summary = "A state points past the end of the program",
            .explanation = "instruction_offset counts from the start of the location program, and "
                           "may be at most its length.",
            .fix = "Record the number of program bytes written so far, not an offset in the file.",
        },
    [SDF_STATE_BOUNDARY] =
        {
            .id = "sdf.state.boundary",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Location Program States",
            .summary = "A state points into the middle of an instruction",
            .explanation = "A reader that starts there executes operand bytes as opcodes.",
            .fix = "Save a state between instructions: before an opcode, or at the end of the "
                   "program.",
        },
    [SDF_STATE_REPLAY] =
        {
            .id = "sdf.state.replay",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Location Program",
            .summary = "A state differs from a run of the program up to it",
            .explanation = "A reader may start at a state or at the start of the program, and both "
                           "must give the same answer. So all five registers must equal those of a "
                           "run from the start, just before the instruction at instruction_offset. "
                           "When the states that follow are off by the same amount, one wrong "
                           "instruction explains them all, and only the first is reported.",
            .fix = "Save the registers and the instruction offset at the same moment.",
        },
    [SDF_STATE_UNINITIALISED] =
        {
            .id = "sdf.state.uninitialised",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "the builder writes this in every file",
            .summary = "A start state holds 0xAA filler instead of \"not set\"",
            .explanation =
                "CascadeOS's sdf_builder leaves file_index and symbol_offset undefined in states "
                "with instruction_offset 0. Zig's safe builds fill them with 0xAA bytes, which are "
                "far out of range; other builds leave 0, which gives addresses below the code a "
                "real file and symbol. dbgcheck reads exactly this filler as \"not set\", so that "
                "real files pass without --strict.",
            .fix = "Start file_index and symbol_offset at maxInt(u64).",
        },
    [SDF_PROGRAM_OPCODE] =
        {
            .id = "sdf.program.opcode",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Location Program Instructions",
            .summary = "An opcode is not defined",
            .explanation =
                "Opcodes run from 0x01 to 0x3C, and CascadeOS's reader aborts on any other. The "
                "length of such an instruction is unknown, so checking goes on at the next state.",
            .fix = "Write no terminator or padding, and check the operand before.",
        },
    [SDF_PROGRAM_TRUNCATED] =
        {
            .id = "sdf.program.truncated",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Location Program Instructions",
            .summary = "The program ends inside an instruction",
            .explanation = "Opcodes 0x01 and 0x21 to 0x24 take a LEB128 operand, whose last byte "
                           "must lie inside the program.",
            .fix = "Measure location_program_length after the last operand, and clear the top bit "
                   "of an operand's last byte.",
        },
    [SDF_PROGRAM_LEB_OVERFLOW] =
        {
            .id = "sdf.program.leb-overflow",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "registers have 64 bits; LEB128 has no limit",
            .summary = "An operand does not fit 64 bits",
            .explanation = "An unsigned operand must be below 2^64, and a signed one from -2^63 to "
                           "2^63 - 1. Readers either abort or drop the extra bits.",
            .fix = "Encode line and column steps as signed 64-bit values, and the other operands "
                   "as unsigned.",
        },
    [SDF_PROGRAM_LEB_PADDED] =
        {
            .id = "sdf.program.leb-padded",
            .severity = DBGCHECK_NOTE,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "the builder writes the shortest form",
            .summary = "An operand is longer than it needs to be",
            .explanation = "Padded LEB128 is legal, but it wastes space, and some readers refuse "
                           "more than ten bytes.",
            .fix = "Stop encoding as soon as the remaining bits are all 0, or for a signed value "
                   "all equal to the sign.",
        },
    [SDF_PROGRAM_ADDRESS_OVERFLOW] =
        {
            .id = "sdf.program.address-overflow",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "the spec lets only line and column wrap",
            .summary = "The address passes 2^64 - 1",
            .explanation = "The address only ever grows. A step that wraps is usually a negative "
                           "one, from rows that are not in order; CascadeOS's reader aborts on it.",
            .fix = "Sort the rows by address before encoding the differences.",
        },
    [SDF_PROGRAM_FILE] =
        {
            .id = "sdf.program.file",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "File Table",
            .summary = "The program sets a file index that the file table does not have",
            .explanation =
                "The operand of opcode 0x22 must be below file_table_entries, or maxInt(u64) for "
                "\"not set\", even if another instruction overwrites it.",
            .fix = "Count files from 0, and add each to the file table before it is used.",
        },
    [SDF_PROGRAM_SYMBOL] =
        {
            .id = "sdf.program.symbol",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "String Table",
            .summary = "The program sets a symbol offset outside the string table",
            .explanation =
                "The operand of opcode 0x21 must be below string_table_length, or maxInt(u64) for "
                "\"not set\", even if another instruction overwrites it.",
            .fix = "Count from the start of the string table, and finish the table before its "
                   "length is written.",
        },
    [SDF_PROGRAM_NEGATIVE] =
        {
            .id = "sdf.program.negative",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "line and column wrap, but no source has 2^63 lines",
            .summary = "A row has a negative line or column",
            .explanation =
                "A line or column may wrap below 0 within a row, but a row that ends with 2^63 or "
                "more is shown by readers as a huge number. The finding points at the instruction "
                "that crossed over, and is not repeated for the rows that inherit the value.",
            .fix = "Take each step from the value that was last encoded, also across files and "
                   "functions.",
        },
    [SDF_PROGRAM_LEGACY] =
        {
            .id = "sdf.program.legacy",
            .severity = DBGCHECK_NOTE,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "the opcodes changed without a new version",
            .summary = "The program is valid only under the earlier opcodes",
            .explanation = "In February 2025 the opcodes were renumbered, and the version stayed "
                           "1. This program has errors under today's table and none under the "
                           "earlier one, by which dbgcheck dump then reads it.",
            .fix = "Rebuild the file with a current builder.",
        },
    [SDF_DWARF_UNREADABLE] =
        {
            .id = "sdf.dwarf.unreadable",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "what cannot be compared must not pass for agreement",
            .summary = "The executable or its DWARF cannot be read",
            .explanation = "The executable must be a linked ELF file, and libdw must be able to "
                           "read all of its units, line tables, ranges and function names. If not, "
                           "no location is compared with it.",
            .fix = "Name the linked ELF file that the data was made from. If libdw does not know "
                   "its compression, unpack it with objcopy --decompress-debug-sections.",
            .depth = DBGCHECK_DEPTH_DEEP,
        },
    [SDF_DWARF_EXTERNAL] =
        {
            .id = "sdf.dwarf.external",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "dbgcheck opens no file that an input names",
            .summary = "Part of the DWARF is in other files",
            .explanation = "With -gsplit-dwarf the functions are in .dwo files, and after dwz -m "
                           "some names are in a supplementary file. Files, lines and columns are "
                           "still compared, but symbols only where the names are at hand.",
            .fix = "Check a build without -gsplit-dwarf, and before dwz runs.",
            .depth = DBGCHECK_DEPTH_DEEP,
        },
    [SDF_DWARF_MISSING] =
        {
            .id = "sdf.dwarf.missing",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "the data is a translation of the DWARF",
            .summary = "An address has a line in DWARF, and none in SDF",
            .explanation = "SDF has no line or no file for the address, or it has ended and DWARF "
                           "goes on to another location than that of the last row.",
            .fix = "Convert every unit and every sequence, and fail if the DWARF cannot be read.",
            .depth = DBGCHECK_DEPTH_DEEP,
        },
    [SDF_DWARF_FILE] =
        {
            .id = "sdf.dwarf.file",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "the data is a translation of the DWARF",
            .summary = "An address has another file than in DWARF",
            .explanation =
                "Once \".\" and \"..\" are resolved, one of the two paths must end the other, so a "
                "prefix may be stripped. Of several DWARF rows at one address the last counts; "
                "where sequences or units meet or overlap, any may.",
            .fix = "Set the file at every row where it changes. DWARF 5 counts files from 0, and "
                   "earlier versions from 1. An end row is no row.",
            .depth = DBGCHECK_DEPTH_DEEP,
        },
    [SDF_DWARF_LINE] =
        {
            .id = "sdf.dwarf.line",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "the data is a translation of the DWARF",
            .summary = "An address has another line than in DWARF",
            .explanation = "Every byte that a DWARF row covers is compared. Rows that are off by "
                           "the same amount are one finding. Lines are not compared where the "
                           "sequences of discarded or folded functions overlap live ones.",
            .fix = "Let the last of several rows at one address win, and take each step from the "
                   "line that was last encoded. An end row is no row.",
            .depth = DBGCHECK_DEPTH_DEEP,
        },
    [SDF_DWARF_COLUMN] =
        {
            .id = "sdf.dwarf.column",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "the data is a translation of the DWARF",
            .summary = "An address has another column than in DWARF",
            .explanation = "Columns are compared where file and line agree and both sides have "
                           "one. SDF may leave its columns unset.",
            .fix = "Write DWARF's column unchanged: both formats count from 1.",
            .depth = DBGCHECK_DEPTH_DEEP,
        },
    [SDF_DWARF_MIXED] =
        {
            .id = "sdf.dwarf.mixed",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "keeping a whole location is a convention; mixing two invents one",
            .summary = "A location is put together from two rows",
            .explanation =
                "DWARF has line 0 or column 0 for the address, and SDF has a value. That is "
                "accepted if the location is SDF's for the byte before the DWARF row, or that of "
                "another DWARF row at that address. This one is neither.",
            .fix = "Unset the line or column where DWARF has 0, or skip the whole row.",
            .depth = DBGCHECK_DEPTH_DEEP,
        },
    [SDF_DWARF_SYMBOL] =
        {
            .id = "sdf.dwarf.symbol",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "the data is a translation of the DWARF",
            .summary = "An address has the name of a function that is not there",
            .explanation =
                "The symbol must be the name or linkage name of a DWARF function, inlined or not, "
                "or the name of an ELF function symbol, that covers the address or the start of "
                "its DWARF row. SDF may leave its symbols unset.",
            .fix = "End each range before high_pc, and follow DW_AT_abstract_origin and "
                   "DW_AT_specification until there is a name.",
            .depth = DBGCHECK_DEPTH_DEEP,
        },
    [SDF_DWARF_INLINE] =
        {
            .id = "sdf.dwarf.inline",
            .severity = DBGCHECK_NOTE,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "the spec does not say which function names inlined code",
            .summary = "Inlined code has the name of a caller",
            .explanation = "The symbol is right for a function that the code was inlined into, "
                           "while the file and line are those of the innermost one, so a stack "
                           "trace shows a line that is not in the function named.",
            .fix = "If that is not meant, take the innermost DW_TAG_inlined_subroutine, and read "
                   "range lists from the unit's base address.",
            .depth = DBGCHECK_DEPTH_DEEP,
        },
    [SDF_DWARF_GAP] =
        {
            .id = "sdf.dwarf.gap",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "a row should describe code that is known",
            .summary = "A row says something new where nothing is known",
            .explanation = "No DWARF row, function or symbol covers the start of the row. It may "
                           "repeat or close what comes before it, but this one has a new symbol, "
                           "or a new location although no sequence ends there.",
            .fix = "Write no row for the end of a sequence, or one that unsets the registers.",
            .depth = DBGCHECK_DEPTH_DEEP,
        },
    [SDF_DWARF_TAIL] =
        {
            .id = "sdf.dwarf.tail",
            .severity = DBGCHECK_NOTE,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "Procedure: there is no location past the last row",
            .summary = "The last bytes of code have no location",
            .explanation = "The last row covers one address, so the rest of the code that DWARF "
                           "gives the same location has none.",
            .fix = "End the program with a row just past the code that unsets the registers.",
            .depth = DBGCHECK_DEPTH_DEEP,
        },
    [SDF_CODE_FOREIGN] =
        {
            .id = "sdf.code.foreign",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "a wrong location misleads more than none",
            .summary = "Code without DWARF has the location of other code",
            .explanation =
                "An ELF function symbol covers the address and DWARF does not, but SDF gives it a "
                "line, under another name. Padding between functions may keep the row before it.",
            .fix = "Unset the file, symbol, line and column at the end of each DWARF sequence.",
            .depth = DBGCHECK_DEPTH_DEEP,
        },
    [SDF_CODE_OUTSIDE] =
        {
            .id = "sdf.code.outside",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "a row should describe code",
            .summary = "A row with a line starts outside the code",
            .explanation =
                "The address is neither in an allocated, executable section nor at the end of one. "
                "Linkers leave the DWARF of discarded functions at address 0.",
            .fix = "Drop sequences that do not start in code.",
            .depth = DBGCHECK_DEPTH_DEEP,
        },
};

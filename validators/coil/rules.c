#include "coil/rules.h"

const struct dbgcheck_rule coil_rules[COIL_RULE_COUNT] = {
    [COIL_RULE_HEADER_MAGIC] =
        {
            .id = "coil.header.magic",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_CONTAINER,
            .reference = "binary-format.md; file-formats.md",
            .summary = "The file starts with neither COIL nor CILD",
            .explanation =
                "An object starts with the four bytes COIL, and a separate debug file with CILD. "
                "Their headers differ, so without the magic nothing else can be located.",
            .fix = "Write the magic as four bytes in that order, whatever the file's byte order.",
        },
    [COIL_RULE_HEADER_SIZE] =
        {
            .id = "coil.header.size",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_CONTAINER,
            .reference = "binary-format.md; file-formats.md",
            .summary = "The file ends inside its header",
            .explanation = "An object's header takes 28 bytes, and that of a separate debug file "
                           "24. A shorter file was cut off, or its writer stopped early.",
            .fix = "Write the whole file, and check that closing it succeeded.",
        },
    [COIL_RULE_HEADER_UNSUPPORTED] =
        {
            .id = "coil.header.unsupported",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_CONTAINER,
            .reference = "file-formats.md",
            .summary = "The file is a CILO output object, or of a later major version",
            .explanation =
                "The header of a .coilo file has no debug_offset, so it cannot hold this debug "
                "format. Major versions above 1 have other layouts, which dbgcheck does not read.",
            .fix = "Check the .coil object or the .coild file, written as version 1.",
        },
    [COIL_RULE_HEADER_FILE_SIZE] =
        {
            .id = "coil.header.file-size",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_CONTAINER,
            .reference = "binary-format.md",
            .summary = "file_size is below the header size or above the real length",
            .explanation = "file_size bounds every other part. If all parts fit in the real "
                           "length, only the field is wrong and checking goes on; otherwise the "
                           "file is taken to be cut off. One revision of binary-format.md left "
                           "debug_offset out of the header, and files that follow it fail here.",
            .fix = "Write the file in binary mode, and set file_size last, to its length.",
        },
    [COIL_RULE_HEADER_TRAILING] =
        {
            .id = "coil.header.trailing",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_CONTAINER,
            .reference = "binary-format.md",
            .summary = "Bytes follow the end that file_size gives",
            .explanation = "Readers stop at file_size, so they never see these bytes. Usually "
                           "something was appended without updating the header, or an older, "
                           "longer file was overwritten in place.",
            .fix = "Update file_size after appending, or truncate the file.",
        },
    [COIL_RULE_HEADER_OFFSET] =
        {
            .id = "coil.header.offset",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_CONTAINER,
            .reference = "Storage Format; binary-format.md",
            .summary = "An offset in the header points into the header or past file_size",
            .explanation =
                "An object must have a symbol and a section table, and a separate file a debug "
                "section; the other offsets may be 0. libcoil-dev e93e097 causes this when it "
                "rewrites an object: it drops the debug section but keeps debug_offset.",
            .fix = "Write each part's position from the start of the file, or 0 for an optional "
                   "part that is left out.",
        },
    [COIL_RULE_HEADER_ENDIAN] =
        {
            .id = "coil.header.endian",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_CONTAINER,
            .reference = "binary-format.md",
            .summary = "The big-endian flag is set, but the fields are little-endian",
            .explanation =
                "With flag 0x08 every multi-byte field must be big-endian, yet file_size makes "
                "sense only the other way round. libcoil-dev e93e097 ignores the flag and always "
                "writes little-endian. The rest is checked as little-endian.",
            .fix = "Clear flag 0x08, or write the fields big-endian.",
        },
    [COIL_RULE_HEADER_FLAGS] =
        {
            .id = "coil.header.flags",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_CONTAINER,
            .reference = "binary-format.md",
            .summary = "The header's flags have an undefined bit",
            .explanation =
                "Only 0x01 (object), 0x02 (output object), 0x04 (debug info) and 0x08 (big-endian) "
                "have a meaning. Another bit is often uninitialised memory.",
            .fix = "Clear the bits of 0xf0.",
        },
    [COIL_RULE_HEADER_DEBUG_FLAG] =
        {
            .id = "coil.header.debug-flag",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_CONTAINER,
            .reference = "binary-format.md",
            .summary = "Flag 0x04 disagrees with debug_offset",
            .explanation = "An object says twice whether it has debug info, and readers may trust "
                           "either. dbgcheck goes by debug_offset. Tools that strip or add the "
                           "section tend to forget the flag.",
            .fix = "Set flag 0x04 exactly when debug_offset is not 0.",
        },
    [COIL_RULE_CONTAINER_BOUNDS] =
        {
            .id = "coil.container.bounds",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_CONTAINER,
            .reference = "binary-format.md",
            .summary = "A symbol, section or relocation table, or a section's data, does not fit "
                       "in the file",
            .explanation =
                "Each table is a count and that many packed entries. Section data may follow each "
                "entry, as upstream's library writes it, if the table then ends exactly where the "
                "next part starts; otherwise it must lie at each entry's offset.",
            .fix = "Make counts, name lengths and sizes match what was written, without padding.",
        },
    [COIL_RULE_CONTAINER_OVERLAP] =
        {
            .id = "coil.container.overlap",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_CONTAINER,
            .reference = "binary-format.md",
            .summary = "Two parts of the container share bytes",
            .explanation = "The symbol, section and relocation tables, each section's data and the "
                           "debug section must lie apart, or a reader decodes one as the other.",
            .fix = "Take each offset from the writer's position when it starts that part, and each "
                   "count from the entries written.",
        },
    [COIL_RULE_CONTAINER_INDEX] =
        {
            .id = "coil.container.index",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_CONTAINER,
            .reference = "binary-format.md",
            .summary =
                "A symbol, section or relocation names a symbol or section that does not exist",
            .explanation =
                "Indexes count from 0. Only a symbol's section_index may be 0xffff, for none. A "
                "separate debug file has no section table, so its symbols are exempt.",
            .fix = "Renumber the references after removing or reordering symbols and sections.",
        },
    [COIL_RULE_COILD_STRINGS] =
        {
            .id = "coil.coild.strings",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "file-formats.md names the field and does not define it",
            .summary = "A separate debug file's strings_offset is not where its string table is",
            .explanation = "The header repeats the place of the debug section's string table, as a "
                           "file position. dbgcheck goes by the section's own field; a reader that "
                           "trusts the header gets wrong names.",
            .fix = "Write the file position of the string table's size field, or 0. With "
                   "compression, write 0.",
        },
    [COIL_RULE_DEBUG_BOUNDS] =
        {
            .id = "coil.debug.bounds",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Storage Format",
            .summary = "The debug section is shorter than its 12-byte header",
            .explanation =
                "The section's size is not stored: it runs up to the next part of the file, or to "
                "file_size. It must hold at least a header, and so must what a wrapper expands to.",
            .fix = "Write version, tables_offset and strings_offset, and compress them along with "
                   "the rest.",
        },
    [COIL_RULE_DEBUG_VERSION] =
        {
            .id = "coil.debug.version",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "Storage Format; Compression Options; the spec gives no version number",
            .summary = "The debug section starts with an unknown version or compression type",
            .explanation =
                "The first word is version 1 (or 0x0001xxxx) of a plain section, or compression "
                "type 0, 1 or 2 of a wrapper. What a wrapper holds must be a plain section.",
            .fix = "Write version 1 in the file's byte order, and wrap a section at most once.",
        },
    [COIL_RULE_DEBUG_OFFSET] =
        {
            .id = "coil.debug.offset",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Storage Format; Debug Tables",
            .summary = "An offset to a table lies outside the debug section, or in its header",
            .explanation = "Offsets count from the first byte of the plain section. DebugTables "
                           "and the string table must be there; each of the six tables may be "
                           "absent, with offset 0 or 0xffffffff. The spec names no base, so the "
                           "readings coil.base-file and coil.base-tables allow two others.",
            .fix = "Write the table's position minus the position of the section's version field.",
        },
    [COIL_RULE_DEBUG_GAP] =
        {
            .id = "coil.debug.gap",
            .severity = DBGCHECK_NOTE,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "the spec is silent on padding",
            .summary = "Nothing uses 16 or more bytes in a row of the debug section",
            .explanation =
                "Gaps are legal, but one this long is more than alignment needs. It may be a table "
                "that no offset leads to, or entries that a count leaves out.",
            .fix = "Check the offset and count of the table before the gap, or remove the bytes.",
        },
    [COIL_RULE_COMPRESS_STREAM] =
        {
            .id = "coil.compress.stream",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Compression Options",
            .summary = "The compressed data is corrupt, cut off or fails its checksum",
            .explanation =
                "Type 1 is a zlib stream (RFC 1950) without a preset dictionary. Type 2 "
                "is one raw LZ4 block, or one LZ4 frame. A block ends with at least 5 literals, "
                "and its last match starts at least 12 bytes before the end, or liblz4 refuses it. "
                "Nothing in a damaged stream "
                "can be trusted, so its content is not checked.",
            .fix = "Finish the stream, and write all the bytes that the compressor returned.",
        },
    [COIL_RULE_COMPRESS_SIZE] =
        {
            .id = "coil.compress.size",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Compression Options",
            .summary = "The data does not expand to uncompressed_size bytes",
            .explanation = "Readers allocate uncompressed_size bytes and expect the data to fill "
                           "them exactly. A raw LZ4 block has no other mark of its end.",
            .fix = "Write the size of the whole plain section, with its 12-byte header and without "
                   "the wrapper's 8 bytes.",
        },
    [COIL_RULE_COMPRESS_TRAILING] =
        {
            .id = "coil.compress.trailing",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "the spec stores no compressed size",
            .summary = "More than padding follows the compressed data",
            .explanation =
                "Up to 15 zero bytes may follow, for alignment. Anything else is never read: often "
                "the unused end of the compressor's buffer, or a second stream.",
            .fix = "Write only as many bytes as the compressor returned, as one stream.",
        },
    [COIL_RULE_TABLE_BOUNDS] =
        {
            .id = "coil.table.bounds",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Debug Tables",
            .summary = "A table's entries run past the end of the debug section",
            .explanation =
                "A table is a count and that many packed entries: 12 bytes for a source, 17 for a "
                "line, 32 for a type or variable, 20 for a scope and 34 for a function.",
            .fix = "Write the number of entries, not their size in bytes.",
        },
    [COIL_RULE_LIST_BOUNDS] =
        {
            .id = "coil.list.bounds",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Type Table; Function Table",
            .summary = "A field or parameter list does not lie in the debug section",
            .explanation = "A list has no count of its own: it is as many 16-byte fields or 4-byte "
                           "variable indexes as its type or function says, after the section's "
                           "header. Its offset is ignored when the count is 0.",
            .fix = "Count the list's offset from the start of the plain section, or set the count "
                   "to 0.",
        },
    [COIL_RULE_TABLE_OVERLAP] =
        {
            .id = "coil.table.overlap",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Debug Tables",
            .summary = "Two tables, or a list and a table, share bytes",
            .explanation = "One of them is misplaced or too long, so a reader decodes the other's "
                           "bytes as its entries. Lists may share bytes with each other, and empty "
                           "tables one count of 0.",
            .fix = "Take each offset from the writer's position, and each count from the entries "
                   "written.",
        },
    [COIL_RULE_STRINGS_BOUNDS] =
        {
            .id = "coil.strings.bounds",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "String Table",
            .summary = "The string table runs past the end of the debug section",
            .explanation = "The size field gives the number of bytes after it. Without a usable "
                           "string table, names are not checked.",
            .fix = "Write the number of bytes of string data, NULs included.",
        },
    [COIL_RULE_STRINGS_TERMINATOR] =
        {
            .id = "coil.strings.terminator",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "String Table",
            .summary = "The string table does not end in a NUL",
            .explanation = "A reader that follows the last name runs off the end of the table.",
            .fix = "End every string with a NUL, and count it in the table's size.",
        },
    [COIL_RULE_STRINGS_OFFSET] =
        {
            .id = "coil.strings.offset",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "String Table",
            .summary = "A name offset lies outside the string table",
            .explanation = "Name offsets count from the first byte of string data, and 0 is an "
                           "ordinary string. 0xffffffff means that there is no name.",
            .fix = "Write the offset that the string got in this table, and adjust offsets when "
                   "tables are merged.",
        },
    [COIL_RULE_STRINGS_SUFFIX] =
        {
            .id = "coil.strings.suffix",
            .severity = DBGCHECK_NOTE,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "the spec does not say that a name starts a string",
            .summary = "A name starts in the middle of a string",
            .explanation = "That is how writers share the tails of names, and it is also what an "
                           "offset that is off by a few bytes looks like.",
            .fix = "Nothing, if tails are shared on purpose. Otherwise point at the string's first "
                   "byte.",
        },
    [COIL_RULE_STRINGS_ENCODING] =
        {
            .id = "coil.strings.encoding",
            .severity = DBGCHECK_NOTE,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "the spec names no encoding",
            .summary = "The string table is not valid UTF-8",
            .explanation = "Tools may show such names wrongly, or fail to find the files. Only the "
                           "first invalid byte is reported.",
            .fix = "Convert names to UTF-8.",
        },
    [COIL_RULE_NAME_MISSING] =
        {
            .id = "coil.name.missing",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "an entry that cannot be named is of no use to a debugger",
            .summary = "A source, variable or function has no name",
            .explanation = "Its name offset is 0xffffffff, or leads to an empty string. Types, "
                           "fields and scopes may be anonymous.",
            .fix = "Give it a name, or leave the entry out.",
        },
    [COIL_RULE_SOURCE_DUPLICATE] =
        {
            .id = "coil.source.duplicate",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Source Table",
            .summary = "Two sources have the same file_id",
            .explanation = "Line rows name their file by id, so readers disagree on which file is "
                           "meant. Linkers cause this when they join source tables.",
            .fix = "Give each source its own id, and renumber the line rows to match.",
        },
    [COIL_RULE_LINE_FILE] =
        {
            .id = "coil.line.file",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Line Table",
            .summary = "A line row's file_id is not in the source table",
            .explanation = "A file_id is a key to look for among the sources, not a position in "
                           "their table. Rows that only end a function need one too.",
            .fix =
                "Write the file_id of the source's entry, and list every source that a row uses.",
        },
    [COIL_RULE_LINE_ORDER] =
        {
            .id = "coil.line.order",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "the long revision of the spec",
            .summary = "A line row has a lower offset than the row before it",
            .explanation =
                "Readers search the table by halving, and miss rows that are out of order. Several "
                "rows may share an offset. dbgcheck's own lookups sort the rows first.",
            .fix = "Sort the rows by offset, keeping the order of those that share one.",
        },
    [COIL_RULE_LINE_ZERO] =
        {
            .id = "coil.line.zero",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "lines count from 1",
            .summary = "A line row has line number 0",
            .explanation = "The format gives 0 no meaning, and lookups print it as unknown. "
                           "Usually the emitter lost the position, or counts lines from 0.",
            .fix = "Count lines from 1, and use a row with only flag 0x10 to end a run of code.",
        },
    [COIL_RULE_LINE_FUNCTION] =
        {
            .id = "coil.line.function",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Line Table",
            .summary = "A line row marks the start of a function where none starts",
            .explanation = "Flag 0x08 says that a function starts at the row's offset, but the "
                           "function table disagrees, so one of the two was not updated when code "
                           "moved. A file that lists no functions is exempt.",
            .fix = "Give the row and the function the same offset, or clear the flag.",
        },
    [COIL_RULE_LINE_FUNCTION_END] =
        {
            .id = "coil.line.function-end",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Line Table",
            .summary = "A line row marks the end of a function where none ends",
            .explanation = "A row with flag 0x10 and neither 0x01 nor 0x08 is an end marker: it "
                           "lies at a function's end_offset, and the code after it has no line. "
                           "With 0x01, the row is the function's last. The function table agrees "
                           "with neither. A file that lists no functions is exempt.",
            .fix = "Put the marker at end_offset, one past the last byte, or clear the flag.",
        },
    [COIL_RULE_RANGE_ORDER] =
        {
            .id = "coil.range.order",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Variable Table; Function Table",
            .summary = "A variable, scope or function starts after its end",
            .explanation = "A range holds its start and not its end, and may be empty. 0xffffffff "
                           "in both fields means that there is no code.",
            .fix = "Write the offset just past the last byte as the end, not the length.",
        },
    [COIL_RULE_RANGE_CODE] =
        {
            .id = "coil.range.code",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "Line Table; the spec does not say what code offsets count from",
            .summary = "A code offset lies beyond the code",
            .explanation =
                "Code offsets count through the executable sections, laid end to end. The end of a "
                "range, or a row that only ends a function, may equal their total size; other rows "
                "must be below it. The reading coil.code-in-file bounds them by file_size instead. "
                "Separate debug files are exempt.",
            .fix = "Count from the first byte of code, and update offsets when code shrinks.",
        },
    [COIL_RULE_INDEX_TYPE] =
        {
            .id = "coil.index.type",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Variable Table; Type Table; Function Table",
            .summary = "A type index is not in the type table",
            .explanation = "type_index and parent_type are positions in the type table, counted "
                           "from 0, or 0xffffffff for none. They are not COIL type ids.",
            .fix = "Write the position of the type's entry.",
        },
    [COIL_RULE_INDEX_SCOPE] =
        {
            .id = "coil.index.scope",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Variable Table; Function Table",
            .summary = "A scope index is not in the scope table",
            .explanation = "scope_index and parent_index are positions in the scope table, counted "
                           "from 0, or 0xffffffff for none.",
            .fix = "Write the position of the scope's entry.",
        },
    [COIL_RULE_STRIP_DANGLING] =
        {
            .id = "coil.strip.dangling",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "Debug Information Stripping",
            .summary = "A function of a partially stripped file still names a type or scope",
            .explanation =
                "A file with functions and no other entries counts as partially stripped. Indexes "
                "into the tables that were removed lead nowhere, and a reader may follow them.",
            .fix = "When stripping, set type_index, scope_index and param_list to 0xffffffff, and "
                   "param_count to 0.",
        },
    [COIL_RULE_TYPE_CYCLE] =
        {
            .id = "coil.type.cycle",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Type Table",
            .summary = "A type's chain of parents returns to it",
            .explanation = "A reader that resolves the type never finishes. A parent may come "
                           "later in the table, and a struct may reach itself through its fields. "
                           "Each cycle is reported once, at its first type.",
            .fix = "End each chain with a parent_type of 0xffffffff.",
        },
    [COIL_RULE_SCOPE_CYCLE] =
        {
            .id = "coil.scope.cycle",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "the long revision of the spec",
            .summary = "A scope's chain of parents returns to it",
            .explanation = "A reader that looks for a variable in the enclosing scopes never "
                           "finishes. Each cycle is reported once, at its first scope.",
            .fix = "Give each root scope a parent_index of 0xffffffff.",
        },
    [COIL_RULE_TYPE_ZERO_PARENT] =
        {
            .id = "coil.type.zero-parent",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "the spec gives no value for none",
            .summary = "The first type is its own parent",
            .explanation = "The writer seems to use 0 for no parent, but 0 is a real index: every "
                           "type without a parent then reads as derived from the first.",
            .fix = "Write 0xffffffff where a type has no parent.",
        },
    [COIL_RULE_TYPE_ID] =
        {
            .id = "coil.type.id",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "type-system.md",
            .summary = "A type_id is not a COIL type",
            .explanation =
                "The high byte is the main type, and the low byte holds the extensions 0x01, 0x02, "
                "0x20, 0x40 and 0x80. A main type in the low byte is the usual mistake.",
            .fix = "Write main << 8 | extensions; int32 is 0x0300.",
        },
    [COIL_RULE_TYPE_SIZE] =
        {
            .id = "coil.type.size",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "type-system.md",
            .summary = "A type's size contradicts its id or its elements",
            .explanation = "Integer, float and vector ids have fixed sizes, and an array (main "
                           "type 0xd3) is as large as its elements together. A size of 0xffffffff "
                           "is unknown, and is not compared.",
            .fix = "Write the size in bytes, not in bits or elements.",
        },
    [COIL_RULE_TYPE_ALIGNMENT] =
        {
            .id = "coil.type.alignment",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "alignments are powers of two",
            .summary = "A type's alignment is not a power of two",
            .explanation = "Readers round addresses with it. 0 is accepted for a type of size 0, "
                           "and 0xffffffff means unknown.",
            .fix = "Write the alignment in bytes, not its logarithm.",
        },
    [COIL_RULE_FIELD_EXTENT] =
        {
            .id = "coil.field.extent",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "the long revision of the spec",
            .summary = "A field reaches past the end of its type",
            .explanation = "A debugger that shows the field reads memory outside the object. "
                           "Static fields and bit fields are exempt. A field that several types "
                           "share is held to the smallest of them.",
            .fix = "Write offset and size in bytes, and count every field in the type's size.",
        },
    [COIL_RULE_VARIABLE_LOCATION] =
        {
            .id = "coil.variable.location",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Variable Table",
            .summary = "A variable has an unknown location_type",
            .explanation = "The types are 1 (register), 2 (stack, from BP), 3 (stack, from SP), 4 "
                           "(static memory) and, in the long revision of the spec, 5 (computed).",
            .fix = "Write one of those, and leave out a variable that has no location.",
        },
    [COIL_RULE_VARIABLE_COMPUTED] =
        {
            .id = "coil.variable.computed",
            .severity = DBGCHECK_NOTE,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "the long revision of the spec",
            .summary = "A variable has a computed location",
            .explanation = "Only the long revision of the spec has location_type 5, and it does "
                           "not say how to compute the location, so no reader can show the value.",
            .fix = "Use types 1 to 4 where one fits.",
        },
    [COIL_RULE_SCOPE_NESTING] =
        {
            .id = "coil.scope.nesting",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "the long revision of the spec",
            .summary = "A scope, variable or function has code outside the scope that holds it",
            .explanation = "Debuggers find what is visible by descending through the scopes around "
                           "an address, and miss whatever sticks out. Empty ranges, and scopes "
                           "without code, are exempt.",
            .fix = "Widen the scope or narrow the range, and update both when code moves.",
        },
    [COIL_RULE_SCOPE_LEVEL] =
        {
            .id = "coil.scope.level",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "the long revision of the spec",
            .summary = "A scope's level is not its depth",
            .explanation = "A root has level 0, and any other scope its parent's level plus 1. A "
                           "mismatch often means that parent_index is wrong.",
            .fix = "Derive the level from the parent's.",
        },
    [COIL_RULE_FUNCTION_PARAM] =
        {
            .id = "coil.function.param",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "the spec does not define parameter lists",
            .summary = "A function's parameter list names something that is not a parameter",
            .explanation = "Each element is a position in the variable table, and that variable "
                           "must have flag 0x01.",
            .fix = "Write variable indexes, not var_ids, and flag those variables as parameters.",
        },
    [COIL_RULE_FUNCTION_OVERLAP] =
        {
            .id = "coil.function.overlap",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "an address should have one innermost function",
            .summary = "Two functions' ranges cross, or one lies in another without being inline",
            .explanation = "Such code has no clear owner. Equal ranges are legal, as for aliases, "
                           "and so is a function with flag 0x04 inside another. The finding is on "
                           "the one that starts later.",
            .fix = "End each function where its code ends, and flag inlined copies with 0x04.",
        },
    [COIL_RULE_FLAGS_UNKNOWN] =
        {
            .id = "coil.flags.unknown",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "the long revision of the spec",
            .summary = "An entry's flags have an undefined bit",
            .explanation = "The defined bits are 0x1f for lines and variables, 0xff for types, "
                           "0x07 for fields, 0x0f for scopes and 0x7f for functions. Others are "
                           "often uninitialised memory, or a sign that entries have another size.",
            .fix = "Clear the other bits.",
        },
    [COIL_RULE_READING_ALTERNATE] =
        {
            .id = "coil.reading.alternate",
            .severity = DBGCHECK_NOTE,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "the revisions of the spec disagree or are silent",
            .summary = "The file follows another plausible reading of the spec",
            .explanation =
                "dbgcheck detects and accepts 20-byte line entries, 36-byte function entries, a "
                "string table whose size or offsets count the size field, version 0x0001xxxx, and "
                "an LZ4 frame in place of a block. Other readers may not. --reading settles the "
                "first four either way, without this note.",
            .fix = "For the widest reach write packed entries, sizes and offsets of the string "
                   "data alone, version 1 and raw LZ4 blocks.",
        },
    [COIL_RULE_SYMBOL_START] =
        {
            .id = "coil.symbol.start",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "the spec does not relate the function table to the symbols",
            .summary = "A function does not start where its symbol is",
            .explanation =
                "Calls go to the symbol, and a debugger goes by the function table, so the two "
                "must name the same code. A symbol's code offset is its value plus the size of the "
                "executable sections before its own. Functions that follow each other in the "
                "symbol table and are off by one amount give one finding.",
            .fix = "Take start_offset and the symbol's value from the same label, once the code is "
                   "laid out.",
            .depth = DBGCHECK_DEPTH_DEEP,
        },
    [COIL_RULE_SYMBOL_UNLISTED] =
        {
            .id = "coil.symbol.unlisted",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "the spec does not relate the function table to the symbols",
            .summary = "No function starts at a function symbol",
            .explanation =
                "A symbol with attribute 0x08 (function) lies in the code, but the function table "
                "has nothing that starts there and nothing of that name, so lookups give this code "
                "no name or a wrong one. A file that lists no functions is exempt.",
            .fix = "Add the function to the table, or clear the symbol's attribute if it is only a "
                   "label.",
            .depth = DBGCHECK_DEPTH_DEEP,
        },
    [COIL_RULE_SYMBOL_NAME] =
        {
            .id = "coil.symbol.name",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "the spec does not relate the function table to the symbols",
            .summary = "A function's name is not that of its symbol",
            .explanation = "A function symbol lies at the function's start, but no symbol there "
                           "has its name. Aliases are allowed, and so are decorated names: one "
                           "name may hold the other, and a symbol that starts with an underscore "
                           "or a question mark may be mangled in any way.",
            .fix = "Point name_offset at the function's own name.",
            .depth = DBGCHECK_DEPTH_DEEP,
        },
    [COIL_RULE_FUNCTION_LINES] =
        {
            .id = "coil.function.lines",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "the spec does not relate the line table to the function table",
            .summary = "A function has no line row, and so gets the line of the code before it",
            .explanation =
                "A row holds until the next one, so without a row or an end marker of its own, all "
                "of a function is put on a line of another. This is what a line table that was cut "
                "short looks like. Functions that are inlined, or lie inside another, are exempt. "
                "All such functions give one finding.",
            .fix = "Write the function's rows. If it has no source, put an end marker before it.",
            .depth = DBGCHECK_DEPTH_DEEP,
        },
};

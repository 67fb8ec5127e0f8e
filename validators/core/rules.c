/* The rules that all formats share. */
#include "core/format.h"

const struct dbgcheck_rule shared_rules[SHARED_RULE_COUNT] = {
    [INPUT_UNRECOGNIZED - FIRST_SHARED_RULE] =
        {
            .id = "input.unrecognized",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "a file that was not checked must not pass",
            .summary = "The file is in none of the known formats",
            .explanation = "Neither the content nor the extension names a format, so nothing in "
                           "the file was checked. Such files are passed over in a searched "
                           "directory, and fail when they are named.",
            .fix = "Check that this is the file that the emitter wrote, and unpack it if it is "
                   "compressed. To learn what is wrong with it as one format, pass --format.",
        },
    [INPUT_NO_DEBUG_INFO - FIRST_SHARED_RULE] =
        {
            .id = "input.no-debug-info",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "reported only with --require-debug-info",
            .summary = "The file holds no debug info, or not one line",
            .explanation = "A stripped file has nothing in it that could be wrong, so a gate stays "
                           "green when the emitter stops writing debug info altogether. "
                           "--require-debug-info turns that into this error, and likewise a file "
                           "that describes code without one known line.",
            .fix = "Build with debug info, and check the file before it is stripped.",
        },
    [INPUT_NO_EXECUTABLE - FIRST_SHARED_RULE] =
        {
            .id = "input.no-executable",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "reported only with --require-executable",
            .summary = "The executable that the file describes is not there",
            .explanation = "Only its executable shows that an Onramp file is whole and belongs to "
                           "this build, and only the ELF file holds the DWARF that --deep compares "
                           "a raw SDF file with. Without it those rules do not run. "
                           "--require-executable turns that into this error.",
            .fix = "Keep the executable beside the file, or name it with --executable.",
        },
    [SOURCE_MISSING - FIRST_SHARED_RULE] =
        {
            .id = "source.missing",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "a location that was not compared must not pass for right",
            .summary = "A source that the file names cannot be read",
            .explanation =
                "None of the locations in that source were compared. The name is looked for below "
                "each --sources folder, after --path-map. Only regular files of up to 64 MB that "
                "really lie below one of them are read, and UTF-16 text is not.",
            .fix = "Pass the folder that the compiler ran in, and map a prefix of the build "
                   "machine with --path-map OLD=NEW. If the name is that of a temporary file, make "
                   "the emitter write the user's.",
            .depth = DBGCHECK_DEPTH_SOURCES,
        },
    [SOURCE_LINE - FIRST_SHARED_RULE] =
        {
            .id = "source.line",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "a location must be true of the source that it names",
            .summary = "A line lies past the end of its source",
            .explanation = "The source has no such line, so the line is miscounted, it belongs to "
                           "another file, or the source has changed since the build.",
            .fix = "Count lines from 1 in the file that the location names, and switch file and "
                   "line together.",
            .depth = DBGCHECK_DEPTH_SOURCES,
        },
    [SOURCE_BLANK - FIRST_SHARED_RULE] =
        {
            .id = "source.blank",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "a location must be true of the source that it names",
            .summary = "A location names a line without code",
            .explanation =
                "The line is empty or holds only a comment or the like, so no instruction can come "
                "from it. A debugger would stop there, and not at the code.",
            .fix = "Count every line end once, also in comments, strings and joined lines. Rebuild "
                   "if the source has changed.",
            .depth = DBGCHECK_DEPTH_SOURCES,
        },
    [SOURCE_COLUMN - FIRST_SHARED_RULE] =
        {
            .id = "source.column",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "a location must be true of the source that it names",
            .summary = "A column lies past the end of its line",
            .explanation = "Columns count bytes from 1, a tab as one. A column past the end "
                           "usually belongs to another line, or was counted in preprocessed text.",
            .fix = "Take the line and the column from the same token.",
            .depth = DBGCHECK_DEPTH_SOURCES,
        },
    [SOURCE_TOKEN - FIRST_SHARED_RULE] =
        {
            .id = "source.token",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "a location must be true of the source that it names",
            .summary = "No token starts at a column",
            .explanation =
                "Compilers place code at the first byte of a token. A column in white space, in a "
                "comment or inside a token is miscounted. With -save-temps, gcc and clang give "
                "columns of the preprocessed text, for which a later tool is not to blame.",
            .fix = "Count columns in bytes from 1, a tab as one, and record them where the token "
                   "starts.",
            .depth = DBGCHECK_DEPTH_SOURCES,
        },
    [SOURCE_SYMBOL - FIRST_SHARED_RULE] =
        {
            .id = "source.symbol",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "a location must be true of the source that it names",
            .summary = "A location lies outside the definition of its symbol",
            .explanation = "The line belongs to another function or definition than the one that "
                           "the code is given to, so the line, the file or the symbol is wrong.",
            .fix = "Change the symbol and the location together, at the first byte of each "
                   "definition.",
            .depth = DBGCHECK_DEPTH_SOURCES,
        },
};

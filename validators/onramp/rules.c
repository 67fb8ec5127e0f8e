#include "onramp/rules.h"

const struct dbgcheck_rule onramp_rules[ONRAMP_RULE_COUNT] = {
    [ONRAMP_TEXT_ENCODING] =
        {
            .id = "onramp.text.encoding",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "Syntax Overview; upstream's reader",
            .summary = "The file has a byte-order mark, or is in UTF-16 or UTF-32",
            .explanation = "Upstream's reader takes the file as bytes and aborts on a byte-order "
                           "mark or wide characters. A UTF-8 mark is skipped and the rest is "
                           "checked. A UTF-16 or UTF-32 mark, or a NUL in the first two bytes, "
                           "ends the check. Editors and PowerShell's '>' are the usual causes.",
            .fix = "Save the file as ASCII, or as UTF-8 without a byte-order mark.",
        },
    [ONRAMP_TEXT_CR] =
        {
            .id = "onramp.text.cr",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "upstream's reader",
            .summary = "A line holds a CR that is not part of a CR LF ending",
            .explanation = "Only LF ends a line. Upstream's reader sees lines that end in CR alone "
                           "as one line, and aborts on it or ignores all of it as a comment. A "
                           "line with a CR inside is not checked further.",
            .fix = "End each line with LF, and keep CR out of names and comments.",
        },
    [ONRAMP_TEXT_BLANK] =
        {
            .id = "onramp.text.blank",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Syntax Overview",
            .summary = "A line is empty or holds only white space",
            .explanation = "Every line must be a comment, a directive or a byte count. Upstream's "
                           "reader aborts on a blank line, even the last one.",
            .fix = "Remove the line, or write ';' on it.",
        },
    [ONRAMP_TEXT_UNRECOGNIZED] =
        {
            .id = "onramp.text.unrecognized",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Syntax Overview",
            .summary = "A line is not a comment, a directive or a byte count",
            .explanation = "After any white space, a line must start with ';', '#' or a digit. "
                           "Other text is often a tool's message that went to the same file, or "
                           "the rest of a name that holds a newline.",
            .fix = "Write a count in decimal digits; remove other text, or put ';' before it.",
        },
    [ONRAMP_TEXT_LONG_LINE] =
        {
            .id = "onramp.text.long-line",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "upstream's reader",
            .summary = "A line has more than 254 bytes before its LF",
            .explanation =
                "The spec sets no limit, but upstream's reader cuts a longer line in two and "
                "aborts, even in a comment. The CR of a CR LF ending counts. The linker's own "
                "header gets this long with an output path of 230 bytes.",
            .fix = "Shorten the path, name or comment.",
        },
    [ONRAMP_TEXT_FINAL_NEWLINE] =
        {
            .id = "onramp.text.final-newline",
            .severity = DBGCHECK_NOTE,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "both emitters end every line",
            .summary = "The last line has no LF",
            .explanation = "Readers accept this, but no emitter writes it. The file may have been "
                           "cut short, perhaps in the middle of a number.",
            .fix = "End the last line with LF, and check that the file was written to its end.",
        },
    [ONRAMP_TEXT_CRLF] =
        {
            .id = "onramp.text.crlf",
            .severity = DBGCHECK_NOTE,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "both emitters write LF",
            .summary = "Lines end in CR LF",
            .explanation = "Readers accept CR LF, but the emitters write LF, so something has "
                           "converted the file. It is reported once.",
            .fix = "Write the file in binary mode, and keep version control from converting it.",
        },
    [ONRAMP_COUNT_SYNTAX] =
        {
            .id = "onramp.count.syntax",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Byte Count",
            .summary = "A byte count is not just decimal digits",
            .explanation =
                "A count is a decimal number alone on its line: no sign, prefix, separator or "
                "comment. Upstream's reader moves backwards on a negative count and aborts on most "
                "other forms, and every later offset depends on this one.",
            .fix = "Write only decimal digits, and put a comment on a line of its own.",
        },
    [ONRAMP_COUNT_OVERFLOW] =
        {
            .id = "onramp.count.overflow",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "the virtual machine has 32-bit addresses",
            .summary = "The counts add up to more than 2^32 bytes",
            .explanation =
                "No Onramp program can be that large, and a reader with 32-bit offsets wraps round "
                "to the start. It is reported once, at the count that passes the limit.",
            .fix = "Write the number of bytes since the previous count.",
        },
    [ONRAMP_COUNT_RANGE] =
        {
            .id = "onramp.count.range",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "upstream's reader",
            .summary = "One byte count is above 2147483647",
            .explanation = "The spec sets no limit, but upstream's reader keeps a count in a "
                           "signed 32-bit integer, where this one wraps without a word.",
            .fix = "If the run really is this long, write it as several counts.",
        },
    [ONRAMP_COUNT_ZERO] =
        {
            .id = "onramp.count.zero",
            .severity = DBGCHECK_NOTE,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "the emitters write only positive counts",
            .summary = "A byte count is 0",
            .explanation = "It is legal and covers nothing.",
            .fix = "Write a count only when there are bytes to cover.",
        },
    [ONRAMP_COUNT_NO_LOCATION] =
        {
            .id = "onramp.count.no-location",
            .severity = DBGCHECK_NOTE,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "both emitters start with #line",
            .summary = "Bytes are covered before any #line",
            .explanation = "The file and line of these bytes are unknown, so a debugger can show "
                           "no source for them.",
            .fix = "Write #line before the first count, with line 0 if the bytes have no source.",
        },
    [ONRAMP_NUMBER_LEADING_ZERO] =
        {
            .id = "onramp.number.leading-zero",
            .severity = DBGCHECK_NOTE,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "Byte Count; no emitter pads numbers",
            .summary = "A count or line number has a leading zero",
            .explanation = "Numbers are decimal, so 010 is ten. A reader that lets strtol() choose "
                           "the base takes it for eight.",
            .fix = "Write numbers without padding.",
        },
    [ONRAMP_DIRECTIVE_SYNTAX] =
        {
            .id = "onramp.directive.syntax",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Directives",
            .summary = "No directive name follows '#', or the name runs into other text",
            .explanation =
                "'#' stands alone or is followed by a name, and white space must follow 'line' and "
                "'symbol'. Upstream's reader ignores '##' and the C preprocessor's '# 7', so later "
                "lines are wrong, and it aborts on names such as '#linear'.",
            .fix = "Write '#', '#line NUMBER \"FILE\"' or '#symbol NAME'.",
        },
    [ONRAMP_DIRECTIVE_UNKNOWN] =
        {
            .id = "onramp.directive.unknown",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "Other",
            .summary = "A directive is neither #line nor #symbol",
            .explanation =
                "The spec foresees more directives but defines none, and readers ignore them. So a "
                "misspelt or upper-case name silently loses what it was meant to say.",
            .fix = "Correct the name, or make the line a comment.",
        },
    [ONRAMP_COMMENT_TRAILING] =
        {
            .id = "onramp.comment.trailing",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "Comment and Syntax Overview disagree; upstream's reader",
            .summary = "A comment follows a directive on the same line",
            .explanation = "The spec can be read either way, and dbgcheck applies the directive. "
                           "Upstream's reader aborts on such a #line, skips such an increment, and "
                           "takes a ';' that touches a symbol as part of its name.",
            .fix = "Put the comment on a line of its own.",
        },
    [ONRAMP_LINE_NUMBER] =
        {
            .id = "onramp.line.number",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Line Directive",
            .summary = "The number of a #line is missing or not just decimal digits",
            .explanation =
                "#line takes one decimal number, with no sign, prefix or separator. '#line manual' "
                "belongs to Onramp's assembly and object code, and has no meaning in debug info.",
            .fix = "Write the line in decimal, or 0 if it is not known.",
        },
    [ONRAMP_LINE_RANGE] =
        {
            .id = "onramp.line.range",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Line Directive, which takes its syntax from C",
            .summary = "A line number is above 2147483647",
            .explanation = "That is the limit of C's #line, and upstream's reader wraps to a "
                           "negative line beyond it. A '#' that steps over the limit counts too; "
                           "the linker writes one when its input's lines run that far.",
            .fix = "Write '#line 0' where the line is unknown or does not fit.",
        },
    [ONRAMP_LINE_TRAILING] =
        {
            .id = "onramp.line.trailing",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Line Directive",
            .summary = "Text follows the closing quote of a file name",
            .explanation = "A file name ends at its second quote, since there are no escapes. The "
                           "linker copies input paths unchecked, so a path that holds a quote "
                           "gives this, and upstream's reader aborts.",
            .fix = "Remove the text. Refuse or rename a path that holds a quote.",
        },
    [ONRAMP_LINE_NO_FILE] =
        {
            .id = "onramp.line.no-file",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "Line Directive; upstream's reader",
            .summary = "A #line has no file name, and none came before",
            .explanation =
                "Leaving the name out means that it has not changed, but there is none yet, so the "
                "line belongs to no file. Upstream's reader crashes. Line 0 needs no file.",
            .fix = "Give the file name in the first #line.",
        },
    [ONRAMP_FILE_QUOTE] =
        {
            .id = "onramp.file.quote",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Line Directive",
            .summary = "A file name is not in double quotes, or lacks the closing one",
            .explanation = "All that may follow the line number is a name between two ASCII double "
                           "quotes on the same line.",
            .fix = "Put the name in double quotes. Refuse a path that holds a newline.",
        },
    [ONRAMP_FILE_CHAR] =
        {
            .id = "onramp.file.char",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Line Directive",
            .summary = "A file name holds a control character",
            .explanation = "The format cannot carry bytes below 0x20, or 0x7F, in a name. The "
                           "linker copies names unchecked, so they reach its output.",
            .fix = "Refuse or rename such a path, and take no backslash for an escape.",
        },
    [ONRAMP_FILE_EMPTY] =
        {
            .id = "onramp.file.empty",
            .severity = DBGCHECK_NOTE,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "a later revision of the spec",
            .summary = "A file name is empty",
            .explanation = "A later revision of the spec makes this mean that the file is unknown, "
                           "and lookups say so. Older readers show an empty name.",
            .fix = "Give the file's name if it is known.",
        },
    [ONRAMP_FILE_NOT_UTF8] =
        {
            .id = "onramp.file.not-utf8",
            .severity = DBGCHECK_NOTE,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "the spec names no encoding",
            .summary = "A file name is not valid UTF-8",
            .explanation = "The bytes are kept as they are, but a debugger may not be able to show "
                           "the name or find the file. The name is probably in a legacy code page, "
                           "or was cut in the middle of a character.",
            .fix = "Write names in UTF-8.",
        },
    [ONRAMP_SYMBOL_MISSING] =
        {
            .id = "onramp.symbol.missing",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Symbol Directive",
            .summary = "A #symbol has no name",
            .explanation = "The directive takes exactly one name. There is no way to go back to "
                           "having no symbol.",
            .fix = "Write the name, or leave the directive out.",
        },
    [ONRAMP_SYMBOL_TRAILING] =
        {
            .id = "onramp.symbol.trailing",
            .severity = DBGCHECK_ERROR,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Symbol Directive",
            .summary = "Text follows the name of a #symbol",
            .explanation = "The directive takes exactly one name, which cannot hold white space. "
                           "Upstream's reader keeps the first word and drops the rest.",
            .fix = "Write the name alone, as it is in the object code.",
        },
    [ONRAMP_SYMBOL_NAME] =
        {
            .id = "onramp.symbol.name",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "a later revision of the spec; the linker",
            .summary = "A symbol is not an identifier",
            .explanation = "Symbols in object code are ASCII letters, digits, '_' and '$', and do "
                           "not start with a digit. A later revision of the spec asks the same "
                           "here. Lookups give the word as it stands.",
            .fix = "Write the name as it is in the object code, without quotes or a sigil.",
        },
    [ONRAMP_INCREMENT_AFTER_ZERO] =
        {
            .id = "onramp.increment.after-zero",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Line Increment",
            .summary = "A '#' increments line 0",
            .explanation = "Line 0 means that there is no line, so there is nothing to add 1 to; "
                           "readers make it line 1. Onramp's hex tool does this when the first "
                           "bytes are on line 2 of its input, and its lines are then one too low.",
            .fix = "After line 0, write '#line NUMBER' instead of '#'.",
        },
    [ONRAMP_INCREMENT_NO_LINE] =
        {
            .id = "onramp.increment.no-line",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "Line Increment",
            .summary = "A '#' comes before any #line",
            .explanation =
                "There is no line yet to add 1 to. Readers make it line 1 of an unknown file.",
            .fix = "Write '#line NUMBER \"FILE\"' first.",
        },
    [ONRAMP_EXE_SHORT] =
        {
            .id = "onramp.exe.short",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "the linker covers every byte; a later revision of the spec",
            .summary = "The counts cover less than the executable",
            .explanation = "After a successful link the counts add up to the program's size: that "
                           "of the executable, less 128 bytes if it starts with a '#!' or 'REM' "
                           "wrapper. A smaller total comes from a failed link, from the hex tool, "
                           "which never writes its last count, or from a file of another build.",
            .fix = "Count every byte up to the last, and keep the two files of one build together.",
        },
    [ONRAMP_EXE_LONG] =
        {
            .id = "onramp.exe.long",
            .severity = DBGCHECK_NOTE,
            .basis = DBGCHECK_BASIS_SPEC,
            .reference = "Byte Count",
            .summary = "The counts cover more than the executable",
            .explanation =
                "The spec allows this, for zeroed data after the program, though a later revision "
                "takes any mismatch as a sign of a corrupt or wrong file. Where the emitter is "
                "known to have no such data, the finding is onramp.exe.mismatch.",
            .fix = "Check that both files come from one build.",
        },
    [ONRAMP_EXE_MISMATCH] =
        {
            .id = "onramp.exe.mismatch",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference =
                "both emitters write every byte that they count; a later revision of the spec",
            .summary = "The linker's or hex tool's counts cover more than the executable",
            .explanation =
                "Neither tool leaves zeroed data out of the executable, so a smaller one is not "
                "the program that was described. Their output is known by its first line, and the "
                "linker's also by its last symbol, __destructors in \"<builtin>\".",
            .fix = "Keep the two files of one build together, and delete both before building.",
        },
    [ONRAMP_EXE_EMPTY] =
        {
            .id = "onramp.exe.empty",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "a program cannot be all zeroed data",
            .summary = "The executable holds no program",
            .explanation = "It has no bytes, or none after its 128-byte wrapper, and yet the file "
                           "covers some or comes from the linker, which always writes some.",
            .fix = "Check that the build ran to its end, and that the executable was copied whole.",
        },
    [ONRAMP_EXE_WRAPPER] =
        {
            .id = "onramp.exe.wrapper",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "the linker; upstream's reader",
            .summary = "The counts include the executable's wrapper",
            .explanation =
                "Offset 0 is the first byte after a '#!' or 'REM' wrapper of 128 bytes. If the "
                "wrapper is counted, every lookup gives the location of the byte 128 before. The "
                "sign is a total equal to the whole file's size; from the hex tool, whose last "
                "count is missing, one between the program's size and the file's.",
            .fix =
                "Start counting after the wrapper. With the hex tool, add the wrapper afterwards.",
        },
    [ONRAMP_COVERAGE_EMPTY] =
        {
            .id = "onramp.coverage.empty",
            .severity = DBGCHECK_NOTE,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "every program has bytes",
            .summary = "No bytes are covered",
            .explanation = "The file is valid, but no lookup can find anything in it. "
                           "--require-debug-info makes that fail.",
            .fix = "Check that the emitter ran to its end.",
        },
    [ONRAMP_COVERAGE_OPEN_END] =
        {
            .id = "onramp.coverage.open-end",
            .severity = DBGCHECK_NOTE,
            .basis = DBGCHECK_BASIS_DECISION,
            .reference = "the linker ends with a count",
            .summary = "No count follows the last directive",
            .explanation =
                "The directive applies to no bytes. That is legal, but it is also how a file looks "
                "when it was cut short, or when the emitter did not write its last count.",
            .fix = "Write the pending count before closing the file.",
        },
    [ONRAMP_EXE_SYMBOL] =
        {
            .id = "onramp.exe.symbol",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .depth = DBGCHECK_DEPTH_DEEP,
            .reference = "the code that Onramp's compilers write for a function and a call",
            .summary = "A C function starts where there is no #symbol",
            .explanation =
                "Within rows of C files, every prologue and the target of every direct call must "
                "be the first byte of a symbol, or a debugger gives the function the name of the "
                "one before. A change of file, or a return to the symbol's first line, will do "
                "instead, since the linker writes no #symbol between two static functions of one "
                "name. Assembly may call labels, and is not checked.",
            .fix = "Write #symbol before each function. If it is there, look for a wrong count "
                   "before it.",
        },
    [ONRAMP_EXE_INSTRUCTION] =
        {
            .id = "onramp.exe.instruction",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .depth = DBGCHECK_DEPTH_DEEP,
            .reference = "the code that Onramp's compilers write for a function and a call",
            .summary = "A row of a C file ends inside an instruction",
            .explanation =
                "A prologue and a direct call are each one instruction of assembly, so all their "
                "bytes have one line; and within a function every instruction ends at a multiple "
                "of 4. A row that ends elsewhere has a wrong count, or follows one.",
            .fix = "Count every byte that is written, padding included, and write the pending "
                   "count before each directive.",
        },
    [ONRAMP_SOURCE_ENTRY] =
        {
            .id = "onramp.source.entry",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .depth = DBGCHECK_DEPTH_SOURCES,
            .reference = "what Onramp's compiler writes",
            .summary = "A C function starts on a line below its opening brace",
            .explanation =
                "The first bytes of a function are its prologue, which belongs to its name or its "
                "'{'. On a later line, a breakpoint on the first statement stops before the frame "
                "is set up. The bodies that the second-stage compiler names _F_ are not checked.",
            .fix = "Give the prologue the line of the function's name.",
        },
    [ONRAMP_SOURCE_RETURN] =
        {
            .id = "onramp.source.return",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .depth = DBGCHECK_DEPTH_SOURCES,
            .reference = "what Onramp's compiler writes since b9e33d1",
            .summary = "A return instruction is on a line that does not return",
            .explanation = "A row that holds 'ret' must be on the function's closing brace, or "
                           "between a 'return' and its ';'. Otherwise stepping out of the function "
                           "shows a statement that has already run, or never did. A line that may "
                           "hold a macro is not checked. Needs the executable.",
            .fix = "Give the implicit return the line of the closing brace.",
        },
    [ONRAMP_SOURCE_CALL] =
        {
            .id = "onramp.source.call",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .depth = DBGCHECK_DEPTH_SOURCES,
            .reference = "what Onramp's compilers write",
            .summary = "A call instruction is on a line without a call",
            .explanation =
                "A row in which a direct call starts must lie between the called expression and "
                "its ')', since that is the line that a backtrace shows. Calls to names that start "
                "with '_', which the compiler makes on its own, and lines that may hold a macro "
                "are not checked. Needs the executable.",
            .fix = "Give the call the line of one of its parentheses, or build again if the source "
                   "has changed.",
        },
    [ONRAMP_SOURCE_ORDER] =
        {
            .id = "onramp.source.order",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .depth = DBGCHECK_DEPTH_SOURCES,
            .reference = "the assembler, linker and hex tool keep their input's order",
            .summary = "Rows of assembly, object code or hex go back, or pass over code",
            .explanation = "Each line of code in these languages becomes bytes, in order, so a "
                           "row's line must be the next one with code. In assembly an instruction "
                           "may take the line of its last operand, so only a line that starts with "
                           "a mnemonic must follow directly.",
            .fix = "Write '#' once for each line end of the input, whether LF, CR LF or CR.",
        },
    [ONRAMP_SOURCE_BYTES] =
        {
            .id = "onramp.source.bytes",
            .severity = DBGCHECK_WARNING,
            .basis = DBGCHECK_BASIS_DECISION,
            .depth = DBGCHECK_DEPTH_SOURCES,
            .reference = "object code and hex spell out their bytes",
            .summary = "A row differs from the bytes on its line",
            .explanation =
                "A row of object code or hex must have as many bytes as its symbol has on that "
                "line, and in object code up to 3 more of padding. With the executable their "
                "values are compared too, but for those of invocations.",
            .fix = "Give each byte the line that it is written on, or build again if the source "
                   "has changed.",
        },
};

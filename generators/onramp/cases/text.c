/* Cases for encodings, line endings, white space and comments. */
#include "generators/onramp/cases/cases.h"

#define MARK "\xef\xbb\xbf"

static const struct onramp_gen_case encodings[] = {
    {"mark-before-directive", DECISION, "A UTF-8 byte-order mark comes before the first directive.",
     .text = "@" MARK START "4\n", .rules = {"onramp.text.encoding"}},
    {"mark-then-fault", DECISION, "The file is checked past a UTF-8 byte-order mark.",
     .text = "@" MARK START "4\n@0\n", .rules = {"onramp.text.encoding", "onramp.count.zero"}},
    {"mark-twice", DECISION, "Two byte-order marks in a row are one fault.",
     .text = "@" MARK MARK START "4\n", .rules = {"onramp.text.encoding"}},
    {"mark-between-joined-files", DECISION,
     "Two files were joined, and the second had a byte-order mark.",
     .text = START "4\n@" MARK START "4\n", .rules = {"onramp.text.encoding"}},
    {"mark-alone", DECISION, "An empty file was saved with a byte-order mark.", .text = "@@" MARK,
     .rules = {"onramp.text.encoding", "onramp.coverage.empty"}},
    {"mark-before-last-count", DECISION, "A byte-order mark starts a last line that has no LF.",
     .text = START "@" MARK "4@", .rules = {"onramp.text.encoding", "onramp.text.final-newline"}},
    {"nul-first", DECISION, "The file is a single NUL.", .text = "@^",
     .rules = {"onramp.text.encoding"}},
    {"nul-second", DECISION, "A NUL in the second byte means UTF-16, even in a comment.",
     .text = "@;^\n" START "4\n", .rules = {"onramp.text.encoding"}},
    {"nul-second-and-last", DECISION, "The file is one character of UTF-16.", .text = "@;^",
     .rules = {"onramp.text.encoding"}},
    {"nul-third", DECISION, "A NUL in the third byte is just part of a comment.",
     .text = "; ^\n" START "4\n", .rows = {IN_F(4, 7)}},
    {"nul-padding", SPEC, "The file is padded with NULs after its last line.",
     .text = START "4\n@^^^^@", .rules = {"onramp.text.unrecognized", "onramp.text.final-newline"}},
    {"first-line-one-letter", SPEC, "The file starts with a line of one letter.",
     .text = "@x\n" START "4\n", .rules = {"onramp.text.unrecognized"}},
    {"hex-count-ends-file", SPEC, "The file ends with the last digit of a count in hexadecimal.",
     .text = START "4\n@c0@", .rules = {"onramp.text.unrecognized", "onramp.text.final-newline"}},
    {"gzip-data", SPEC, "Compressed data is one fault, not one for each line.",
     .text = "@\x1f\x8b\x08^^^^^^\x03\n\xb3\n", .rules = {"onramp.text.unrecognized"}},
    {"executable-itself", SPEC, "The executable was given in place of its debug info.",
     .text = "@~Onr~amp~   \x7f^^^\n\x7f^^^\n", .rules = {"onramp.text.unrecognized"}},
    {"wrapped-executable-itself", SPEC,
     "An executable with a '#!' wrapper was given in place of its debug info.",
     .text = "@#!/usr/bin/env onrampvm\n^^^^", .rules = {"onramp.text.unrecognized"}},
    {"batch-executable-itself", SPEC,
     "An executable with a 'REM' wrapper was given in place of its debug info.",
     .text = "@REM wrapper\r\n^^^^", .rules = {"onramp.text.unrecognized"}},
    {"dos-end-of-file", SPEC, "A Ctrl-Z follows the last line.", .text = START "4\n@\x1a@",
     .rules = {"onramp.text.unrecognized", "onramp.text.final-newline"}},
    {"no-break-space-indent", SPEC, "A no-break space is not white space.",
     .text = START "@\xc2\xa0"
                   "4\n",
     .rules = {"onramp.text.unrecognized"}},
};

static const struct onramp_gen_case endings[] = {
    {"crlf-everywhere", DECISION, "CR LF ends each kind of line, and is not part of any name.",
     .text = "; note@\r\n#line 7 \"a.c\"\r\n#symbol f\r\n4\r\n#\r\n8\r\n",
     .rules = {"onramp.text.crlf"}, .rows = {IN_F(4, 7), IN_F(8, 8)}},
    {"crlf-mixed", DECISION, "LF and CR LF endings are mixed.", .text = START "4@\r\n#\n8\r\n",
     .rules = {"onramp.text.crlf"}, .rows = {IN_F(4, 7), IN_F(8, 8)}},
    {"crlf-blank-line", SPEC, "A line holds only its CR LF.", .text = START "4@\r\n@\r\n",
     .rules = {"onramp.text.crlf", "onramp.text.blank"}},
    {"crlf-converted-twice", DECISION, "Every line ends in CR CR LF, which is one fault.",
     .text = "#line 7 \"a.c\"@\r\r\n#symbol f\r\r\n4\r\r\n", .rules = {"onramp.text.cr"}},
    {"cr-endings", DECISION, "Every line ends in CR alone, which is one fault.",
     .text = "#line 7 \"a.c\"@\r#symbol f\r4\r#\r8\r", .rules = {"onramp.text.cr"}},
    {"cr-endings-after-comment", DECISION,
     "With CR endings, a reader takes the whole file for its header comment.",
     .text = "; " X240 "@\r#line 7 \"a.c\"\r4\r", .rules = {"onramp.text.cr"}},
    {"cr-in-file-name", DECISION,
     "A CR in a file name is one fault, not a broken name and a stray line.",
     .text = "#line 7 \"a@\rb.c\"\n#\n4\n", .rules = {"onramp.text.cr"}},
    {"cr-in-comment", DECISION, "A CR in a comment hides the next comment from a reader.",
     .text = START "; one@\r; two\n4\n", .rules = {"onramp.text.cr"}},
    {"cr-ends-file", DECISION, "The file was cut between CR and LF.", .text = START "4@\r",
     .rules = {"onramp.text.cr"}},
    {"cr-in-two-lines", DECISION, "Each line that holds a CR is reported.",
     .text = START "4@\r4\n#\n8@\r8\n", .rules = {"onramp.text.cr", "onramp.text.cr"}},
    {"no-final-newline-count", DECISION, "The last count has no LF, and still applies.",
     .text = START "12@", .rules = {"onramp.text.final-newline"}, .rows = {IN_F(12, 7)}},
    {"no-final-newline-comment", DECISION, "A comment without an LF ends the file.",
     .text = START "4\n; end@", .rules = {"onramp.text.final-newline"}, .rows = {IN_F(4, 7)}},
    {"cut-in-file-name", SPEC, "The file ends in the middle of a file name.",
     .text = START "4\n@#line 9 @\"b.@",
     .rules = {"onramp.coverage.open-end", "onramp.file.quote", "onramp.text.final-newline"}},
};

static const struct onramp_gen_case layout[] = {
    {"space-around-lines", DECISION, "Space and tab may surround any line.",
     .text = " #line 7 \"a.c\" \n\t#symbol f\t\n  4  \n # \n8\n ; note \n",
     .rows = {IN_F(4, 7), IN_F(8, 8)}},
    {"vertical-tab-and-form-feed", DECISION, "VT and FF are white space too.",
     .text = "#line\v7\f\"a.c\"\v\n#symbol\ff\n\f4\v\n", .rows = {IN_F(4, 7)}},
    {"blank-first-line", SPEC, "The first line is empty.", .text = "@\n" START "4\n",
     .rules = {"onramp.text.blank"}},
    {"blank-last-line", SPEC, "The last line is empty.", .text = START "4\n@\n",
     .rules = {"onramp.text.blank"}},
    {"blank-lines-in-a-row", SPEC, "Each empty line is a fault.", .text = START "@\n@\n4\n",
     .rules = {"onramp.text.blank", "onramp.text.blank"}},
    {"blank-form-feed", SPEC, "A line holds only a form feed.", .text = START "@\f\n4\n",
     .rules = {"onramp.text.blank"}},
    {"blank-three-spaces", SPEC, "A line of spaces is as long as a byte-order mark.",
     .text = START "@   \n4\n", .rules = {"onramp.text.blank"}},
    {"blank-without-newline", SPEC, "White space follows the last LF.", .text = START "4\n@   @",
     .rules = {"onramp.text.blank", "onramp.text.final-newline"}},
    {"stray-message", SPEC, "A tool's message went into the file.",
     .text = START "4\n@warning: unused symbol\n8\n", .rules = {"onramp.text.unrecognized"}},
    {"directive-without-hash", SPEC,
     "A #line lost its '#', and what depends on it is not reported.",
     .text = "@line 7 \"a.c\"\n4\n#\n4\n#line 9\n4\n", .rules = {"onramp.text.unrecognized"}},
    {"c-comment", SPEC, "Comments in the style of C are not comments.",
     .text = "@/* note */\n" START "4\n", .rules = {"onramp.text.unrecognized"}},
    {"comment-empty", SPEC, "A comment may be just its ';'.", .text = START ";\n4\n",
     .rows = {IN_F(4, 7)}},
    {"comment-hides-directive", SPEC, "Directives and counts in comments have no effect.",
     .text = START ";#line 9 \"b.c\"\n;12\n;#\n4\n", .rows = {IN_F(4, 7)}},
    {"comment-like-number", SPEC, "A sign or a digit may follow the ';' at once.",
     .text = START ";-\n;+\n;7\n;----\n4\n", .rows = {IN_F(4, 7)}},
    {"comment-any-bytes", DECISION, "A comment may hold control characters and invalid UTF-8.",
     .text = START "; \x01\x1b[2J\x7f\xff\"\n4\n", .rows = {IN_F(4, 7)}},
    {"comment-backslash", SPEC, "A backslash does not continue a comment.",
     .text = START "; note \\\n4\n", .rows = {IN_F(4, 7)}},
    {"newlines-do-not-count", SPEC, "Unlike in C, text lines do not advance the source line.",
     .text = START "4\n; note\n; note\n#symbol g\n4\n", .rows = {IN_F(4, 7), {4, "a.c", 7, "g"}}},
    {"line-of-254-bytes", SPEC, "The longest line that upstream's reader takes.",
     .text = "#line 7 \"" X240 "xxxx\"\n4\n", .rows = {{4, X240 "xxxx", 7, NULL}}},
    {"line-of-255-bytes", DECISION, "A #line is one byte too long for upstream's reader.",
     .text = "#line 7 \"" X240 "xxxxx@\"\n4\n", .rules = {"onramp.text.long-line"},
     .rows = {{4, X240 "xxxxx", 7, NULL}}},
    {"line-of-254-bytes-with-cr", DECISION, "253 bytes and a CR are within the limit.",
     .text = START ";" X240 "xxxxxxxxxxxx@\r\n4\n", .rules = {"onramp.text.crlf"},
     .rows = {IN_F(4, 7)}},
    {"line-of-255-bytes-with-cr", DECISION, "The CR of a CR LF counts towards a line's length.",
     .text = START ";" X240 "xxxxxxxxxxxxx@@\r\n4\n",
     .rules = {"onramp.text.long-line", "onramp.text.crlf"}, .rows = {IN_F(4, 7)}},
    {"long-header", DECISION, "The linker's header is too long with an output path of 240 bytes.",
     .text = "; Onramp debug info for: " X40 X40 X40 X40 X40
             "xxxxxxxxxxxxxxxxxxxxxxxxxxxxx@xxxxxxxxxxx\n" START "4\n",
     .rules = {"onramp.text.long-line"}, .rows = {IN_F(4, 7)}},
    {"long-comment-hides-count", DECISION,
     "A reader that cuts long lines would find a count at the end of this comment.",
     .text = START ";" X240 "xxxxxxxxxxxxx@x12\n4\n", .rules = {"onramp.text.long-line"},
     .rows = {IN_F(4, 7)}},
};

static void add_wide_cases(struct corpus *corpus)
{
    static const struct {
        const char *name;
        const char *description;
        size_t width;
        bool big_endian;
        bool marked;
    } wide[] = {
        {"utf16le", "The file is in UTF-16LE, as PowerShell's '>' writes it.", 2, false, true},
        {"utf16be", "The file is in UTF-16BE with a byte-order mark.", 2, true, true},
        {"utf16le-unmarked", "The file is in UTF-16LE without a byte-order mark.", 2, false, false},
        {"utf16be-unmarked", "The file is in UTF-16BE without a byte-order mark.", 2, true, false},
        {"utf32le", "The file is in UTF-32LE with a byte-order mark.", 4, false, true},
        {"utf32be-unmarked", "The file is in UTF-32BE without a byte-order mark.", 4, true, false},
    };
    for (size_t i = 0; i < sizeof wide / sizeof *wide; i++) {
        struct onramp_gen_case entry = {wide[i].name, DECISION, wide[i].description,
                                        .text = "@" LINKER_HEADER START "4\n",
                                        .rules = {"onramp.text.encoding"}};
        onramp_gen_widen(onramp_gen_add_case(corpus, &entry), wide[i].width, wide[i].big_endian,
                         wide[i].marked);
    }
}

void onramp_gen_text_cases(struct corpus *corpus)
{
    ADD_CASES(corpus, encodings);
    ADD_CASES(corpus, endings);
    ADD_CASES(corpus, layout);
    add_wide_cases(corpus);
}

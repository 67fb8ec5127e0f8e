/* Plants one fault in a program that is otherwise valid. */
#include "generators/onramp/onramp.h"

#include <string.h>

enum {
    MAX_FORMS = 4,
    FAULT_LINE = 7,
};

#define FAULT_FILE "fault.c"
#define FAULT_SYMBOL "fault"
#define ROW(size, line) .row = {size, FAULT_FILE, line, FAULT_SYMBOL}

enum place {
    IN_A_FUNCTION, /* At FAULT_LINE of FAULT_FILE, under FAULT_SYMBOL. */
    BEFORE_HEADER,
    AFTER_HEADER,
    AT_THE_END,
    INSTEAD_OF_CODE,
    IN_THE_DIALECT, /* The generator picks a dialect that has the fault. */
};

/* The seed picks one of the forms, in which '@' marks the finding. Unless the fault is an error,
 * each form means the row. */
static const struct fault {
    const char *rule;
    enum place place;
    const char *forms[MAX_FORMS];
    struct onramp_gen_row row;
} faults[] = {
    {"onramp.text.encoding", BEFORE_HEADER, .forms = {"@\xef\xbb\xbf"}},
    {"onramp.text.cr", .forms = {"4@\r8\n", "#@\r4\n", "; note@\r4\n", "4@\r\r\n"}},
    {"onramp.text.blank", .forms = {"@\n", "@ \t\n"}},
    {"onramp.text.unrecognized", .forms = {"@line 8\n", "@// note\n", "  @\"fault.c\"\n"}},
    {"onramp.text.long-line", .forms = {"; " X240 "xxxxxxxxxxxx@x\n4\n"}, ROW(4, FAULT_LINE)},
    {"onramp.text.final-newline", AT_THE_END, .forms = {"4@"}, ROW(4, FAULT_LINE)},
    {"onramp.text.crlf", .place = IN_THE_DIALECT},
    {"onramp.count.syntax", .forms = {"@-4\n", "@+4\n", "@0x10\n", "4 @; note\n"}},
    {"onramp.count.overflow", .forms = {"@4294967296\n", "@18446744073709551620\n"}},
    {"onramp.count.range", .forms = {"@2147483648\n"}, ROW(2147483648, FAULT_LINE)},
    {"onramp.count.zero", .forms = {"@0\n"}},
    {"onramp.count.no-location", AFTER_HEADER, .forms = {"@12\n"}, .row = {.size = 12}},
    {"onramp.number.leading-zero", .forms = {"#line 10\n@010\n", "#line @010\n10\n"}, ROW(10, 10)},
    {"onramp.directive.syntax",
     .forms = {"#@line8\n", "# @8 \"fault.c\"\n", "#@#\n", "#@symbolic\n"}},
    {"onramp.directive.unknown", .forms = {"#@pragma once\n4\n", "#@LINE 9\n4\n"},
     ROW(4, FAULT_LINE)},
    {"onramp.comment.trailing",
     .forms = {"# @; note\n4\n", "#line 8 \"fault.c\" @; note\n4\n", "#\n#symbol fault@;note\n4\n"},
     ROW(4, FAULT_LINE + 1)},
    {"onramp.line.number",
     .forms = {"#line @manual\n", "#line @-3 \"fault.c\"\n", "#line@\n", "#line @0x10\n"}},
    {"onramp.line.range", .forms = {"#line @2147483648 \"fault.c\"\n", "#line 2147483647\n@#\n",
                                    "#line @4294967303 \"fault.c\"\n"}},
    {"onramp.line.trailing", .forms = {"#line 8 \"a\"@b.c\"\n", "#line 8 \"fault.c\" @2\n"}},
    {"onramp.line.no-file", AFTER_HEADER, .forms = {"@#line 3\n8\n"},
     .row = {.size = 8, .line = 3}},
    {"onramp.file.quote", .forms = {"#line 8 @fault.c\n", "#line 8 @\"fault.c\n"}},
    {"onramp.file.char", .forms = {"#line 8 \"src@\table.c\"\n", "#line 8 \"fault@\x7f.c\"\n"}},
    {"onramp.file.empty", .forms = {"#line 8 @\"\"\n4\n"}, .row = {4, NULL, 8, FAULT_SYMBOL}},
    {"onramp.file.not-utf8", .forms = {"#line 8 \"gr@\xfcn.c\"\n4\n"},
     .row = {4, "gr\xfcn.c", 8, FAULT_SYMBOL}},
    {"onramp.symbol.missing", .forms = {"#symbol@\n", "#symbol @; note\n"}},
    {"onramp.symbol.trailing", .forms = {"#symbol two @words\n"}},
    {"onramp.symbol.name", .forms = {"#symbol @fault.cold\n4\n"},
     .row = {4, FAULT_FILE, FAULT_LINE, "fault.cold"}},
    {"onramp.increment.after-zero", .forms = {"#line 0\n@#\n4\n", "#line 0 \"fault.c\"\n@#\n4\n"},
     ROW(4, 1)},
    {"onramp.increment.no-line", AFTER_HEADER, .forms = {"@#\n8\n"}, .row = {.size = 8, .line = 1}},
    {"onramp.coverage.empty", INSTEAD_OF_CODE, .forms = {"@"}},
    {"onramp.coverage.open-end", AT_THE_END, .forms = {"4\n@#\n", "4\n@#symbol last\n"},
     ROW(4, FAULT_LINE)},
};

const char *onramp_gen_breakable_rule(size_t index)
{
    return index < sizeof faults / sizeof *faults ? faults[index].rule : NULL;
}

static void plant(struct onramp_gen_writer *writer, const struct fault *fault)
{
    size_t forms = 1;
    while (forms < MAX_FORMS && fault->forms[forms])
        forms++;
    onramp_gen_marked(writer, fault->forms[random_below(&writer->random, forms)], &fault->rule);
    writer->next_lookup = 0;
    onramp_gen_row(writer, fault->row);
}

/* The next function sets file, line and symbol anew, so the fault cannot reach past it. */
static void plant_in_function(struct onramp_gen_writer *writer, const struct fault *fault)
{
    onramp_gen_line(writer, FAULT_LINE, FAULT_FILE);
    onramp_gen_symbol(writer, FAULT_SYMBOL);
    plant(writer, fault);
}

void onramp_gen_broken(struct onramp_gen_program *program, const char *rule)
{
    struct onramp_gen_writer *writer = &program->writer;
    const struct buffer *file = &writer->specimen->file;
    const struct fault *fault = faults;
    while (strcmp(fault->rule, rule) != 0)
        fault++;

    if (fault->place == BEFORE_HEADER || fault->place == INSTEAD_OF_CODE)
        plant(writer, fault);
    onramp_gen_header(program);
    if (fault->place == INSTEAD_OF_CODE) {
        while (file->size < program->size && !file->failed)
            onramp_gen_comment(writer, "nothing was linked");
        return;
    }
    if (fault->place == AFTER_HEADER)
        plant(writer, fault);
    if (fault->place == IN_A_FUNCTION) {
        onramp_gen_functions(program, random_below(&writer->random, program->size));
        plant_in_function(writer, fault);
    }
    onramp_gen_finish(program);
    if (fault->place == AT_THE_END)
        plant_in_function(writer, fault);
}

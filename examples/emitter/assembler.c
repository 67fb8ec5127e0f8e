#include "assembler.h"

#include <string.h>

enum {
    INSTRUCTION_SIZE = 4
};

void assemble(const char *source_name, FILE *source, FILE *code, FILE *debug_info)
{
    static const char no_operation[INSTRUCTION_SIZE] = {0};
    char text[256];
    fprintf(debug_info, "; Onramp debug info for: %s\n", source_name);
    for (unsigned line = 1; fgets(text, sizeof text, source); line++) {
        int length = (int)strcspn(text, ":\r\n");
        if (text[length] == ':') {
            /* The known fault: a local label, such as ".loop", is no valid symbol name. */
            fprintf(debug_info, "#symbol %.*s\n", length, text);
        } else if (length > 0) {
            fwrite(no_operation, 1, INSTRUCTION_SIZE, code);
            fprintf(debug_info, "#line %u \"%s\"\n%d\n", line, source_name, INSTRUCTION_SIZE);
        }
    }
}

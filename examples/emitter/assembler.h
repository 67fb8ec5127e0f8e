/* A toy assembler that writes Onramp debug info. It stands for your emitter. */
#ifndef ASSEMBLER_H
#define ASSEMBLER_H

#include <stdio.h>

/* A line of source is empty, a label such as "main:", or an instruction of four bytes. */
void assemble(const char *source_name, FILE *source, FILE *code, FILE *debug_info);

#endif

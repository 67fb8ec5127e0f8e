/* The debug info of a made-up program, with the mix of lines of a real one. */
#ifndef GENERATORS_ONRAMP_PROGRAM_H
#define GENERATORS_ONRAMP_PROGRAM_H

#include "generators/onramp/writer.h"

struct onramp_gen_program {
    struct onramp_gen_writer writer;
    uint64_t size;
    uint64_t largest_count;

    /* The source file in hand. */
    char file[ONRAMP_GEN_NAME_CAPACITY];
    uint64_t line;
    uint64_t functions_left;
};

void onramp_gen_header(struct onramp_gen_program *program);

/* Writes at least one function, and more until the file has about end bytes. */
void onramp_gen_functions(struct onramp_gen_program *program, uint64_t end);

/* Writes functions up to the program's size, then what the emitter ends a file with. */
void onramp_gen_finish(struct onramp_gen_program *program);

#endif

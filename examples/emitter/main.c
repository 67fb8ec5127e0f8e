#include "assembler.h"

#include <stdbool.h>
#include <stdlib.h>

static FILE *open_or_exit(const char *path, const char *mode)
{
    FILE *file = fopen(path, mode);
    if (!file) {
        perror(path);
        exit(EXIT_FAILURE);
    }
    return file;
}

static bool close_cleanly(FILE *file)
{
    bool failed = ferror(file);
    return fclose(file) == 0 && !failed;
}

int main(int argc, char **argv)
{
    if (argc != 4) {
        fputs("usage: assembler SOURCE PROGRAM DEBUG_INFO\n", stderr);
        return EXIT_FAILURE;
    }
    FILE *source = open_or_exit(argv[1], "r");
    FILE *code = open_or_exit(argv[2], "wb");
    FILE *debug_info = open_or_exit(argv[3], "wb");
    assemble(argv[1], source, code, debug_info);
    if (close_cleanly(source) && close_cleanly(code) && close_cleanly(debug_info))
        return EXIT_SUCCESS;
    perror("assembler");
    return EXIT_FAILURE;
}

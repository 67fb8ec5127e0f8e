#include "cli/support/sniff.h"

#include "cli/support/input.h"

bool holds_debug_info(const char *path)
{
    struct stat status;
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode))
        return false;
    struct input input;
    bool guessed = false;
    bool holds = input_open_lazily(&input, path, DEFAULT_MAX_INPUT) &&
                 dbgcheck_detect(input.content.data, input.content.size, path, &guessed);
    input_close(&input);
    return holds && !guessed;
}

/* Makes the user's reader a program for `dbgcheck conform`. */
#include "fuzz/kit/reader.h"

int main(int argc, char **argv)
{
    return (int)tested_conform(argc - 1, argv + 1);
}

/* A harness that fails in three ways, chosen by the input's first word. */
#include <stdint.h>
#include <stdlib.h>
#include <unistd.h>

static volatile uint8_t sink;

static void overflow(size_t size)
{
    volatile uint8_t *block = calloc(size, 1);
    sink = block[size];
    free((void *)block);
}

static void give_up(void)
{
    abort();
}

static void hang(void)
{
    for (;;)
        pause();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size < 4)
        return 0;
    /* Scrambled, so that an engine cannot guess its way from one fault to another. */
    uint32_t word = 0;
    for (size_t i = 0; i < 4; i++)
        word = word * 257 + data[i];
    if (word == ((('o' * 257U + 'v') * 257 + 'e') * 257 + 'r'))
        overflow(size);
    if (word == ((('q' * 257U + 'u') * 257 + 'i') * 257 + 't'))
        give_up();
    if (word == ((('h' * 257U + 'a') * 257 + 'n') * 257 + 'g'))
        hang();
    return 0;
}

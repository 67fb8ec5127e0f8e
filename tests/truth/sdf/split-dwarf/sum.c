#include "limit.h"

int total;

/* Adds the first count values, each cut to the limit. */
int sum(const int *values, int count)
{
    for (int i = 0; i < count; i++)
        total += limited(values[i]);

    return total;
}

int mean(const int *values, int count)
{
    if (count == 0)
        return 0;

    total = 0;
    return sum(values, count) / count;
}

// Includes at the top and inside a body, macros and conditions.
#include "includes-top.h"
#define STEP 3
int main(int count, char **words) {
    int sum = twice(count);
#include "includes-body.h"
#ifdef NEVER_DEFINED
    sum = 0;
#endif
    sum = sum + STEP;
    return sum + words[0][0];
}

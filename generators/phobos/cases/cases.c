#include "generators/phobos/cases/cases.h"

void phobos_gen_add_cases(struct corpus *corpus)
{
    (void)corpus;
}

#include "fuzz/harnesses/harness.h"
#include "fuzz/oracle/oracle.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    oracle_judge(dbgcheck_format_find("sdf"), data, size);
    return 0;
}

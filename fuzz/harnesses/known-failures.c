/* The known-failures file of conform and probe: what is read can be written and read again. */
#include "cli/conform/cases.h"
#include "cli/suite/known_failures.h"
#include "fuzz/harnesses/harness.h"
#include "fuzz/oracle/require.h"

static json_t *parse(struct dbgcheck_text text)
{
    return known_failures_parse("sdf", case_outcome_names, "known.json", text);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    uint8_t *copy = exact_copy(data, size);
    json_t *known = parse((struct dbgcheck_text){copy, size});
    free(copy);
    if (!known)
        return 0;
    struct capture written;
    known_failures_write(capture_begin(&written), known, "sdf");
    json_t *again = parse(text_of_string(capture_end(&written)));
    REQUIRE(json_equal(known, again), "known failures change when written and read again");
    json_decref(again);
    json_decref(known);
    free(written.text);
    return 0;
}

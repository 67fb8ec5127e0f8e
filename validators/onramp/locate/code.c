/* An executable holds nothing but the program. */
#include "core/code.h"
#include "onramp/onramp.h"

void onramp_list_code(struct session *session, struct code_sink *sink)
{
    (void)session;
    if (sink->executable.data)
        code_emit(sink, "executable", 0, sink->executable);
}

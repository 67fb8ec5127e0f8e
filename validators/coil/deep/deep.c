#include "coil/deep/deep.h"

void coil_check_deep(struct session *session)
{
    const struct coil *coil = session->model;
    if (!coil->ordered || session->failure)
        return;
    coil_enter_section(coil);
    coil_check_coverage(coil);
    coil_compare_symbols(coil);
    if (session_has_sources(session) && !session->failure)
        coil_compare_sources(coil);
    report_leave_compressed(session);
}

/* The conformance cases. The first case of each rule is also how a seed's file is made to break
 * it, so that case must hold whatever surrounds the fixture. */
#ifndef GENERATORS_COIL_CASES_H
#define GENERATORS_COIL_CASES_H

#include "generators/coil/edit.h"
#include "generators/core/corpus.h"

/* Each ends with a case that has no name. */
extern const struct coil_gen_case coil_gen_header_cases[];
extern const struct coil_gen_case coil_gen_container_cases[];
extern const struct coil_gen_case coil_gen_wrapper_cases[];
extern const struct coil_gen_case coil_gen_layout_cases[];
extern const struct coil_gen_case coil_gen_code_cases[];
extern const struct coil_gen_case coil_gen_data_cases[];
extern const struct coil_gen_case coil_gen_frame_cases[];
extern const struct coil_gen_case coil_gen_limit_cases[];
extern const struct coil_gen_case coil_gen_crowd_cases[];
extern const struct coil_gen_case coil_gen_edge_cases[];

const char *coil_gen_breakable_rule(size_t index);
const struct coil_gen_case *coil_gen_find_fault(const char *rule);
void coil_gen_add_case(struct corpus *corpus, const struct coil_gen_case *changes);
void coil_gen_add_high_bits(struct corpus *corpus);
void coil_gen_add_cases(struct corpus *corpus);

#endif

/* The names of Parrot's ops, as release 8.2.0 numbers them. Each ends with the types of its
 * operands. */
#include "parrot/locate/describe.h"

enum {
    NAMES_PER_ROW = 16,
    /* Version 13.0 of core_ops lacks the ops from this one on. */
    FIRST_NEW_OP = 897,
    NEW_OPS = 2,
};

static const char *const core_ops[] = {
    ("end noop check_events check_events__ load_bytecode_s load_bytecode_sc load_bytecode_p_s "
     "load_bytecode_p_sc load_language_s load_language_sc branch_i branch_ic local_branch_p_i "
     "local_branch_p_ic local_return_p jump_i "),
    ("jump_ic if_i_ic if_n_ic if_s_ic if_p_ic unless_i_ic unless_n_ic unless_s_ic unless_p_ic "
     "invokecc_p invoke_p_p yield tailcall_p returncc capture_lex_p newclosure_p_p "),
    ("set_args_pc get_params_pc set_returns_pc get_results_pc set_result_info_p "
     "set_result_info_pc result_info_p set_addr_i_ic set_addr_p_ic set_addr_p_i get_addr_i_p "
     "schedule_p schedule_local_p addhandler_p push_eh_ic push_eh_p "),
    ("pop_eh throw_p throw_p_p rethrow_p count_eh_i die_s die_sc die_p die_pc die_i_i die_ic_i "
     "die_i_ic die_ic_ic exit_i exit_ic finalize_p "),
    ("finalize_pc pop_upto_eh_p pop_upto_eh_pc peek_exception_p debug_i debug_ic bounds_i "
     "bounds_ic profile_i profile_ic trace_i trace_ic gc_debug_i gc_debug_ic interpinfo_i_i "
     "interpinfo_i_ic "),
    ("interpinfo_p_i interpinfo_p_ic interpinfo_s_i interpinfo_s_ic warningson_i warningson_ic "
     "warningsoff_i warningsoff_ic errorson_i errorson_ic errorsoff_i errorsoff_ic set_runcore_s "
     "set_runcore_sc runinterp_p_i runinterp_p_ic "),
    ("getinterp_p sweep_ic collect sweepoff sweepon collectoff collecton needs_destroy_p "
     "loadlib_p_s loadlib_p_sc loadlib_p_s_p loadlib_p_sc_p loadlib_p_s_pc loadlib_p_sc_pc "
     "dlfunc_p_p_s_s dlfunc_p_p_sc_s "),
    ("dlfunc_p_p_s_sc dlfunc_p_p_sc_sc dlfunc_p_p_s_p dlfunc_p_p_sc_p dlvar_p_p_s dlvar_p_p_sc "
     "compreg_s_p compreg_sc_p compreg_p_s compreg_p_sc new_callback_p_p_p_s "
     "new_callback_p_p_p_sc annotations_p annotations_p_s annotations_p_sc band_i_i "),
    ("band_i_ic band_i_i_i band_i_ic_i band_i_i_ic bor_i_i bor_i_ic bor_i_i_i bor_i_ic_i "
     "bor_i_i_ic shl_i_i shl_i_ic shl_i_i_i shl_i_ic_i shl_i_i_ic shr_i_i shr_i_ic "),
    ("shr_i_i_i shr_i_ic_i shr_i_i_ic lsr_i_i lsr_i_ic lsr_i_i_i lsr_i_ic_i lsr_i_i_ic bxor_i_i "
     "bxor_i_ic bxor_i_i_i bxor_i_ic_i bxor_i_i_ic eq_i_i_ic eq_ic_i_ic eq_i_ic_ic "),
    ("eq_n_n_ic eq_nc_n_ic eq_n_nc_ic eq_s_s_ic eq_sc_s_ic eq_s_sc_ic eq_p_p_ic eq_p_i_ic "
     "eq_p_ic_ic eq_p_n_ic eq_p_nc_ic eq_p_s_ic eq_p_sc_ic eq_str_p_p_ic eq_num_p_p_ic "
     "eq_addr_s_s_ic "),
    ("eq_addr_sc_s_ic eq_addr_s_sc_ic eq_addr_sc_sc_ic eq_addr_p_p_ic ne_i_i_ic ne_ic_i_ic "
     "ne_i_ic_ic ne_n_n_ic ne_nc_n_ic ne_n_nc_ic ne_s_s_ic ne_sc_s_ic ne_s_sc_ic ne_p_p_ic "
     "ne_p_i_ic ne_p_ic_ic "),
    ("ne_p_n_ic ne_p_nc_ic ne_p_s_ic ne_p_sc_ic ne_str_p_p_ic ne_num_p_p_ic ne_addr_s_s_ic "
     "ne_addr_sc_s_ic ne_addr_s_sc_ic ne_addr_sc_sc_ic ne_addr_p_p_ic lt_i_i_ic lt_ic_i_ic "
     "lt_i_ic_ic lt_n_n_ic lt_nc_n_ic "),
    ("lt_n_nc_ic lt_s_s_ic lt_sc_s_ic lt_s_sc_ic lt_p_p_ic lt_p_i_ic lt_p_ic_ic lt_p_n_ic "
     "lt_p_nc_ic lt_p_s_ic lt_p_sc_ic lt_str_p_p_ic lt_num_p_p_ic le_i_i_ic le_ic_i_ic "
     "le_i_ic_ic "),
    ("le_n_n_ic le_nc_n_ic le_n_nc_ic le_s_s_ic le_sc_s_ic le_s_sc_ic le_p_p_ic le_p_i_ic "
     "le_p_ic_ic le_p_n_ic le_p_nc_ic le_p_s_ic le_p_sc_ic le_str_p_p_ic le_num_p_p_ic gt_p_p_ic "),
    ("gt_p_i_ic gt_p_ic_ic gt_p_n_ic gt_p_nc_ic gt_p_s_ic gt_p_sc_ic gt_str_p_p_ic gt_num_p_p_ic "
     "ge_p_p_ic ge_p_i_ic ge_p_ic_ic ge_p_n_ic ge_p_nc_ic ge_p_s_ic ge_p_sc_ic ge_str_p_p_ic "),
    ("ge_num_p_p_ic if_null_p_ic if_null_s_ic unless_null_p_ic unless_null_s_ic cmp_i_i_i "
     "cmp_i_ic_i cmp_i_i_ic cmp_i_n_n cmp_i_nc_n cmp_i_n_nc cmp_i_s_s cmp_i_sc_s cmp_i_s_sc "
     "cmp_i_p_p cmp_i_p_i "),
    ("cmp_i_p_ic cmp_i_p_n cmp_i_p_nc cmp_i_p_s cmp_i_p_sc cmp_str_i_p_p cmp_num_i_p_p "
     "cmp_pmc_p_p_p issame_i_p_p issame_i_s_s issame_i_sc_s issame_i_s_sc issame_i_sc_sc "
     "isntsame_i_p_p isntsame_i_s_s isntsame_i_sc_s "),
    ("isntsame_i_s_sc isntsame_i_sc_sc istrue_i_p isfalse_i_p isnull_i_p isnull_i_pc isnull_i_s "
     "isnull_i_sc isgt_i_p_p isge_i_p_p isle_i_i_i isle_i_ic_i isle_i_i_ic isle_i_n_n "
     "isle_i_nc_n isle_i_n_nc "),
    ("isle_i_s_s isle_i_sc_s isle_i_s_sc isle_i_p_p islt_i_i_i islt_i_ic_i islt_i_i_ic "
     "islt_i_n_n islt_i_nc_n islt_i_n_nc islt_i_s_s islt_i_sc_s islt_i_s_sc islt_i_p_p "
     "iseq_i_i_i iseq_i_ic_i "),
    ("iseq_i_i_ic iseq_i_n_n iseq_i_nc_n iseq_i_n_nc iseq_i_s_s iseq_i_sc_s iseq_i_s_sc "
     "iseq_i_p_p isne_i_i_i isne_i_ic_i isne_i_i_ic isne_i_n_n isne_i_nc_n isne_i_n_nc "
     "isne_i_s_s isne_i_sc_s "),
    ("isne_i_s_sc isne_i_p_p and_i_i_i and_i_ic_i and_i_i_ic and_p_p_p not_i not_i_i not_p "
     "not_p_p or_i_i_i or_i_ic_i or_i_i_ic or_p_p_p xor_i_i_i xor_i_ic_i "),
    ("xor_i_i_ic xor_p_p_p print_i print_ic print_n print_nc print_s print_sc print_p say_i "
     "say_ic say_n say_nc say_s say_sc say_p "),
    ("print_p_i print_p_ic print_p_n print_p_nc print_p_s print_p_sc print_p_p getstdin_p "
     "getstdout_p getstderr_p abs_i abs_n abs_i_i abs_n_n abs_p abs_p_p "),
    ("add_i_i add_i_ic add_n_n add_n_nc add_p_p add_p_i add_p_ic add_p_n add_p_nc add_i_i_i "
     "add_i_ic_i add_i_i_ic add_n_n_n add_n_nc_n add_n_n_nc add_p_p_p "),
    ("add_p_p_i add_p_p_ic add_p_p_n add_p_p_nc dec_i dec_n dec_p div_i_i div_i_ic div_n_n "
     "div_n_nc div_p_p div_p_i div_p_ic div_p_n div_p_nc "),
    ("div_i_i_i div_i_ic_i div_i_i_ic div_i_ic_ic div_n_n_n div_n_nc_n div_n_n_nc div_n_nc_nc "
     "div_p_p_p div_p_p_i div_p_p_ic div_p_p_n div_p_p_nc fdiv_i_i fdiv_i_ic fdiv_n_n "),
    ("fdiv_n_nc fdiv_p_p fdiv_p_i fdiv_p_ic fdiv_p_n fdiv_p_nc fdiv_i_i_i fdiv_i_ic_i "
     "fdiv_i_i_ic fdiv_n_n_n fdiv_n_nc_n fdiv_n_n_nc fdiv_p_p_p fdiv_p_p_i fdiv_p_p_ic "
     "fdiv_p_p_n "),
    ("fdiv_p_p_nc ceil_n ceil_i_n ceil_n_n floor_n floor_i_n floor_n_n inc_i inc_n inc_p mod_i_i "
     "mod_i_ic mod_n_n mod_n_nc mod_p_p mod_p_i "),
    ("mod_p_ic mod_p_n mod_p_nc mod_i_i_i mod_i_ic_i mod_i_i_ic mod_n_n_n mod_n_nc_n mod_n_n_nc "
     "mod_p_p_p mod_p_p_i mod_p_p_ic mod_p_p_n mod_p_p_nc mul_i_i mul_i_ic "),
    ("mul_n_n mul_n_nc mul_p_p mul_p_i mul_p_ic mul_p_n mul_p_nc mul_i_i_i mul_i_ic_i mul_i_i_ic "
     "mul_n_n_n mul_n_nc_n mul_n_n_nc mul_p_p_p mul_p_p_i mul_p_p_ic "),
    ("mul_p_p_n mul_p_p_nc neg_i neg_n neg_p neg_i_i neg_n_n neg_p_p sub_i_i sub_i_ic sub_n_n "
     "sub_n_nc sub_p_p sub_p_i sub_p_ic sub_p_n "),
    ("sub_p_nc sub_i_i_i sub_i_ic_i sub_i_i_ic sub_n_n_n sub_n_nc_n sub_n_n_nc sub_p_p_p "
     "sub_p_p_i sub_p_p_ic sub_p_p_n sub_p_p_nc sqrt_n_n is_inf_or_nan_i_n is_inf_or_nan_i_nc "
     "callmethodcc_p_s "),
    ("callmethodcc_p_sc callmethodcc_p_p callmethod_p_s_p callmethod_p_sc_p callmethod_p_p_p "
     "tailcallmethod_p_s tailcallmethod_p_sc tailcallmethod_p_p addmethod_p_s_p addmethod_p_sc_p "
     "can_i_p_s can_i_p_sc does_i_p_s does_i_p_sc does_i_p_p does_i_p_pc "),
    ("isa_i_p_s isa_i_p_sc isa_i_p_p isa_i_p_pc newclass_p_s newclass_p_sc newclass_p_p "
     "newclass_p_pc subclass_p_p subclass_p_pc subclass_p_p_s subclass_p_pc_s subclass_p_p_sc "
     "subclass_p_pc_sc subclass_p_p_p subclass_p_pc_p "),
    ("subclass_p_p_pc subclass_p_pc_pc subclass_p_s subclass_p_sc subclass_p_s_s subclass_p_sc_s "
     "subclass_p_s_sc subclass_p_sc_sc subclass_p_s_p subclass_p_sc_p subclass_p_s_pc "
     "subclass_p_sc_pc get_class_p_s get_class_p_sc get_class_p_p get_class_p_pc "),
    ("class_p_p addparent_p_p removeparent_p_p addrole_p_p addattribute_p_s addattribute_p_sc "
     "removeattribute_p_s removeattribute_p_sc getattribute_p_p_s getattribute_p_p_sc "
     "getattribute_p_p_p_s getattribute_p_p_pc_s getattribute_p_p_p_sc getattribute_p_p_pc_sc "
     "setattribute_p_s_p setattribute_p_sc_p "),
    ("setattribute_p_p_s_p setattribute_p_pc_s_p setattribute_p_p_sc_p setattribute_p_pc_sc_p "
     "inspect_p_p inspect_p_pc inspect_p_p_s inspect_p_pc_s inspect_p_p_sc inspect_p_pc_sc "
     "new_p_s new_p_sc new_p_s_p new_p_sc_p new_p_s_pc new_p_sc_pc "),
    ("new_p_p new_p_pc new_p_p_p new_p_pc_p new_p_p_pc new_p_pc_pc root_new_p_p root_new_p_pc "
     "root_new_p_p_p root_new_p_pc_p root_new_p_p_pc root_new_p_pc_pc typeof_s_p typeof_p_p "
     "get_repr_s_p find_method_p_p_s "),
    ("find_method_p_p_sc defined_i_p defined_i_p_ki defined_i_p_kic defined_i_p_k defined_i_p_kc "
     "exists_i_p_ki exists_i_p_kic exists_i_p_k exists_i_p_kc delete_p_k delete_p_kc delete_p_ki "
     "delete_p_kic elements_i_p push_p_i "),
    ("push_p_ic push_p_n push_p_nc push_p_s push_p_sc push_p_p pop_i_p pop_n_p pop_s_p pop_p_p "
     "unshift_p_i unshift_p_ic unshift_p_n unshift_p_nc unshift_p_s unshift_p_sc "),
    ("unshift_p_p shift_i_p shift_n_p shift_s_p shift_p_p splice_p_p_i_i splice_p_p_ic_i "
     "splice_p_p_i_ic splice_p_p_ic_ic setprop_p_s_p setprop_p_sc_p getprop_p_s_p getprop_p_sc_p "
     "getprop_p_p_s getprop_p_p_sc delprop_p_s "),
    ("delprop_p_sc prophash_p_p freeze_s_p thaw_p_s thaw_p_sc add_multi_s_s_p add_multi_sc_s_p "
     "add_multi_s_sc_p add_multi_sc_sc_p find_multi_p_s_s find_multi_p_sc_s find_multi_p_s_sc "
     "find_multi_p_sc_sc register_p unregister_p box_p_i "),
    ("box_p_ic box_p_n box_p_nc box_p_s box_p_sc iter_p_p morph_p_p morph_p_pc clone_s_s "
     "clone_s_sc set_i_i set_i_ic set_i_n set_i_nc set_i_s set_i_sc "),
    ("set_n_n set_n_nc set_n_i set_n_ic set_n_s set_n_sc set_n_p set_s_p set_s_s set_s_sc "
     "set_s_i set_s_ic set_s_n set_s_nc set_p_pc set_p_p "),
    ("set_p_i set_p_ic set_p_n set_p_nc set_p_s set_p_sc set_i_p assign_p_p assign_p_i "
     "assign_p_ic assign_p_n assign_p_nc assign_p_s assign_p_sc assign_s_s assign_s_sc "),
    ("setref_p_p deref_p_p set_p_ki_i set_p_kic_i set_p_ki_ic set_p_kic_ic set_p_ki_n "
     "set_p_kic_n set_p_ki_nc set_p_kic_nc set_p_ki_s set_p_kic_s set_p_ki_sc set_p_kic_sc "
     "set_p_ki_p set_p_kic_p "),
    ("set_i_p_ki set_i_p_kic set_n_p_ki set_n_p_kic set_s_p_ki set_s_p_kic set_p_p_ki "
     "set_p_p_kic set_p_k_i set_p_kc_i set_p_k_ic set_p_kc_ic set_p_k_n set_p_kc_n set_p_k_nc "
     "set_p_kc_nc "),
    ("set_p_k_s set_p_kc_s set_p_k_sc set_p_kc_sc set_p_k_p set_p_kc_p set_i_p_k set_i_p_kc "
     "set_n_p_k set_n_p_kc set_s_p_k set_s_p_kc set_p_p_k set_p_p_kc clone_p_p clone_p_p_p "),
    ("clone_p_p_pc copy_p_p null_s null_i null_p null_n ord_i_s ord_i_sc ord_i_s_i ord_i_sc_i "
     "ord_i_s_ic ord_i_sc_ic chr_s_i chr_s_ic chopn_s_s_i chopn_s_sc_i "),
    ("chopn_s_s_ic chopn_s_sc_ic concat_p_p concat_p_s concat_p_sc concat_s_s_s concat_s_sc_s "
     "concat_s_s_sc concat_p_p_s concat_p_p_sc concat_p_p_p repeat_s_s_i repeat_s_sc_i "
     "repeat_s_s_ic repeat_s_sc_ic repeat_p_p_i "),
    ("repeat_p_p_ic repeat_p_p_p repeat_p_i repeat_p_ic repeat_p_p length_i_s length_i_sc "
     "bytelength_i_s bytelength_i_sc pin_s unpin_s substr_s_s_i substr_s_sc_i substr_s_s_ic "
     "substr_s_sc_ic substr_s_s_i_i "),
    ("substr_s_sc_i_i substr_s_s_ic_i substr_s_sc_ic_i substr_s_s_i_ic substr_s_sc_i_ic "
     "substr_s_s_ic_ic substr_s_sc_ic_ic substr_s_p_i_i substr_s_p_ic_i substr_s_p_i_ic "
     "substr_s_p_ic_ic replace_s_s_i_i_s replace_s_sc_i_i_s replace_s_s_ic_i_s "
     "replace_s_sc_ic_i_s replace_s_s_i_ic_s "),
    ("replace_s_sc_i_ic_s replace_s_s_ic_ic_s replace_s_sc_ic_ic_s replace_s_s_i_i_sc "
     "replace_s_sc_i_i_sc replace_s_s_ic_i_sc replace_s_sc_ic_i_sc replace_s_s_i_ic_sc "
     "replace_s_sc_i_ic_sc replace_s_s_ic_ic_sc replace_s_sc_ic_ic_sc index_i_s_s index_i_sc_s "
     "index_i_s_sc index_i_sc_sc index_i_s_s_i "),
    ("index_i_sc_s_i index_i_s_sc_i index_i_sc_sc_i index_i_s_s_ic index_i_sc_s_ic "
     "index_i_s_sc_ic index_i_sc_sc_ic rindex_i_s_s rindex_i_sc_s rindex_i_s_sc rindex_i_sc_sc "
     "rindex_i_s_s_i rindex_i_sc_s_i rindex_i_s_sc_i rindex_i_sc_sc_i rindex_i_s_s_ic "),
    ("rindex_i_sc_s_ic rindex_i_s_sc_ic rindex_i_sc_sc_ic sprintf_s_s_p sprintf_s_sc_p "
     "sprintf_p_p_p new_s stringinfo_i_s_i stringinfo_i_sc_i stringinfo_i_s_ic "
     "stringinfo_i_sc_ic upcase_s_s upcase_s_sc downcase_s_s downcase_s_sc titlecase_s_s "),
    ("titlecase_s_sc foldcase_s_s foldcase_s_sc join_s_s_p join_s_sc_p split_p_s_s split_p_sc_s "
     "split_p_s_sc split_p_sc_sc encoding_i_s encoding_i_sc encodingname_s_i encodingname_s_ic "
     "find_encoding_i_s find_encoding_i_sc trans_encoding_s_s_i "),
    ("trans_encoding_s_sc_i trans_encoding_s_s_ic trans_encoding_s_sc_ic is_cclass_i_i_s_i "
     "is_cclass_i_ic_s_i is_cclass_i_i_sc_i is_cclass_i_ic_sc_i is_cclass_i_i_s_ic "
     "is_cclass_i_ic_s_ic is_cclass_i_i_sc_ic is_cclass_i_ic_sc_ic find_cclass_i_i_s_i_i "
     "find_cclass_i_ic_s_i_i find_cclass_i_i_sc_i_i find_cclass_i_ic_sc_i_i "
     "find_cclass_i_i_s_ic_i "),
    ("find_cclass_i_ic_s_ic_i find_cclass_i_i_sc_ic_i find_cclass_i_ic_sc_ic_i "
     "find_cclass_i_i_s_i_ic find_cclass_i_ic_s_i_ic find_cclass_i_i_sc_i_ic "
     "find_cclass_i_ic_sc_i_ic find_cclass_i_i_s_ic_ic find_cclass_i_ic_s_ic_ic "
     "find_cclass_i_i_sc_ic_ic find_cclass_i_ic_sc_ic_ic find_not_cclass_i_i_s_i_i "
     "find_not_cclass_i_ic_s_i_i find_not_cclass_i_i_sc_i_i find_not_cclass_i_ic_sc_i_i "
     "find_not_cclass_i_i_s_ic_i "),
    ("find_not_cclass_i_ic_s_ic_i find_not_cclass_i_i_sc_ic_i find_not_cclass_i_ic_sc_ic_i "
     "find_not_cclass_i_i_s_i_ic find_not_cclass_i_ic_s_i_ic find_not_cclass_i_i_sc_i_ic "
     "find_not_cclass_i_ic_sc_i_ic find_not_cclass_i_i_s_ic_ic find_not_cclass_i_ic_s_ic_ic "
     "find_not_cclass_i_i_sc_ic_ic find_not_cclass_i_ic_sc_ic_ic escape_s_s compose_s_s "
     "compose_s_sc find_codepoint_i_s find_codepoint_i_sc "),
    ("spawnw_i_s spawnw_i_sc spawnw_i_p err_i err_s err_s_i err_s_ic time_i time_n sleep_i "
     "sleep_ic sleep_n sleep_nc store_lex_s_p store_lex_sc_p store_lex_s_s "),
    ("store_lex_sc_s store_lex_s_sc store_lex_sc_sc store_lex_s_i store_lex_sc_i store_lex_s_ic "
     "store_lex_sc_ic store_lex_s_n store_lex_sc_n store_lex_s_nc store_lex_sc_nc "
     "store_dynamic_lex_s_p store_dynamic_lex_sc_p find_lex_p_s find_lex_p_sc find_lex_s_s "),
    ("find_lex_s_sc find_lex_i_s find_lex_i_sc find_lex_n_s find_lex_n_sc find_dynamic_lex_p_s "
     "find_dynamic_lex_p_sc find_caller_lex_p_s find_caller_lex_p_sc get_namespace_p "
     "get_namespace_p_p get_namespace_p_pc get_hll_namespace_p get_hll_namespace_p_p "
     "get_hll_namespace_p_pc get_root_namespace_p "),
    ("get_root_namespace_p_p get_root_namespace_p_pc get_global_p_s get_global_p_sc "
     "get_global_p_p_s get_global_p_pc_s get_global_p_p_sc get_global_p_pc_sc get_hll_global_p_s "
     "get_hll_global_p_sc get_hll_global_p_p_s get_hll_global_p_pc_s get_hll_global_p_p_sc "
     "get_hll_global_p_pc_sc get_root_global_p_s get_root_global_p_sc "),
    ("get_root_global_p_p_s get_root_global_p_pc_s get_root_global_p_p_sc "
     "get_root_global_p_pc_sc set_global_s_p set_global_sc_p set_global_p_s_p set_global_pc_s_p "
     "set_global_p_sc_p set_global_pc_sc_p set_hll_global_s_p set_hll_global_sc_p "
     "set_hll_global_p_s_p set_hll_global_pc_s_p set_hll_global_p_sc_p set_hll_global_pc_sc_p "),
    ("set_root_global_s_p set_root_global_sc_p set_root_global_p_s_p set_root_global_pc_s_p "
     "set_root_global_p_sc_p set_root_global_pc_sc_p find_name_p_s find_name_p_sc "
     "find_sub_not_null_p_s find_sub_not_null_p_sc trap set_label_p_ic get_label_i_p get_id_i_p "
     "get_id_i_pc fetch_p_p_p_p "),
    ("fetch_p_pc_p_p fetch_p_p_pc_p fetch_p_pc_pc_p fetch_p_p_p_pc fetch_p_pc_p_pc "
     "fetch_p_p_pc_pc fetch_p_pc_pc_pc fetch_p_p_i_p fetch_p_pc_i_p fetch_p_p_ic_p "
     "fetch_p_pc_ic_p fetch_p_p_i_pc fetch_p_pc_i_pc fetch_p_p_ic_pc fetch_p_pc_ic_pc "
     "fetch_p_p_s_p "),
    ("fetch_p_pc_s_p fetch_p_p_sc_p fetch_p_pc_sc_p fetch_p_p_s_pc fetch_p_pc_s_pc "
     "fetch_p_p_sc_pc fetch_p_pc_sc_pc vivify_p_p_p_p vivify_p_pc_p_p vivify_p_p_pc_p "
     "vivify_p_pc_pc_p vivify_p_p_p_pc vivify_p_pc_p_pc vivify_p_p_pc_pc vivify_p_pc_pc_pc "
     "vivify_p_p_i_p "),
    ("vivify_p_pc_i_p vivify_p_p_ic_p vivify_p_pc_ic_p vivify_p_p_i_pc vivify_p_pc_i_pc "
     "vivify_p_p_ic_pc vivify_p_pc_ic_pc vivify_p_p_s_p vivify_p_pc_s_p vivify_p_p_sc_p "
     "vivify_p_pc_sc_p vivify_p_p_s_pc vivify_p_pc_s_pc vivify_p_p_sc_pc vivify_p_pc_sc_pc "
     "new_p_s_i "),
    ("new_p_sc_i new_p_s_ic new_p_sc_ic new_p_p_i new_p_pc_i new_p_p_ic new_p_pc_ic "
     "root_new_p_p_i root_new_p_pc_i root_new_p_p_ic root_new_p_pc_ic get_context_p "
     "new_call_context_p invokecc_p_p flatten_array_into_p_p_i flatten_array_into_p_p_ic "),
    ("flatten_hash_into_p_p_i flatten_hash_into_p_p_ic slurp_array_from_p_p_i "
     "slurp_array_from_p_p_ic receive_p wait_p wait_pc pass disable_preemption enable_preemption "
     "terminate "),
};

static const char *const bit_ops[] = {
    ("band_p_i band_p_ic band_p_p band_p_p_i band_p_p_ic band_p_p_p bands_p_s bands_p_sc "
     "bands_p_p bands_s_s_s bands_s_sc_s bands_s_s_sc bands_s_sc_sc bands_p_p_s bands_p_p_sc "
     "bands_p_p_p "),
    ("bor_p_i bor_p_ic bor_p_p bor_p_p_i bor_p_p_ic bor_p_p_p bors_p_s bors_p_sc bors_p_p "
     "bors_s_s_s bors_s_sc_s bors_s_s_sc bors_s_sc_sc bors_p_p_s bors_p_p_sc bors_p_p_p "),
    ("shl_p_i shl_p_ic shl_p_p shl_p_p_i shl_p_p_ic shl_p_p_p shr_p_i shr_p_ic shr_p_p shr_p_p_i "
     "shr_p_p_ic shr_p_p_p bnot_i bnot_i_i bnot_i_ic bnot_p "),
    ("bnot_p_p bnots_s_s bnots_s_sc bnots_p bnots_p_p lsr_p_i lsr_p_ic lsr_p_p lsr_p_p_i "
     "lsr_p_p_ic lsr_p_p_p rot_i_i_i_ic rot_i_ic_i_ic rot_i_i_ic_ic rot_i_ic_ic_ic bxor_p_i "),
    ("bxor_p_ic bxor_p_p bxor_p_p_i bxor_p_p_ic bxor_p_p_p bxors_p_s bxors_p_sc bxors_p_p "
     "bxors_s_s_s bxors_s_sc_s bxors_s_s_sc bxors_s_sc_sc bxors_p_p_s bxors_p_p_sc bxors_p_p_p "),
};

static const char *const debug_ops[] = {
    ("debug_init debug_load_sc debug_break debug_print backtrace getline_i getfile_s "),
};

static const char *const io_ops[] = {
    ("stat_i_s_i stat_i_sc_i stat_i_s_ic stat_i_sc_ic lstat_i_s_i lstat_i_sc_i lstat_i_s_ic "
     "lstat_i_sc_ic read_s_i read_s_ic read_s_p_i read_s_p_ic readline_s_p printerr_i "
     "printerr_ic printerr_n "),
    ("printerr_nc printerr_s printerr_sc printerr_p seek_p_i_i seek_p_ic_i seek_p_i_ic "
     "seek_p_ic_ic seek_p_i_i_i seek_p_ic_i_i seek_p_i_ic_i seek_p_ic_ic_i seek_p_i_i_ic "
     "seek_p_ic_i_ic seek_p_i_ic_ic seek_p_ic_ic_ic "),
    ("tell_i_p tell_i_i_p peek_s peek_s_p open_p_s_s open_p_sc_s open_p_s_sc open_p_sc_sc "
     "open_p_s open_p_sc close_p fdopen_p_i_s fdopen_p_ic_s fdopen_p_i_sc fdopen_p_ic_sc "
     "setstdin_p "),
    ("setstdout_p setstderr_p "),
};

static const char *const math_ops[] = {
    ("cmod_i_i_i cmod_i_ic_i cmod_i_i_ic cmod_i_ic_ic cmod_p_p_i cmod_p_p_ic cmod_p_p_p "
     "cmod_n_n_n cmod_n_nc_n cmod_n_n_nc cmod_n_nc_nc cmod_p_p_n cmod_p_p_nc rand_n rand_i "
     "rand_n_n "),
    ("rand_n_nc rand_i_i rand_i_ic rand_n_n_n rand_n_nc_n rand_n_n_nc rand_n_nc_nc srand_n "
     "srand_nc srand_i srand_ic rand_i_i_i rand_i_ic_i rand_i_i_ic rand_i_ic_ic "),
};

static const char *const obscure_ops[] = {
    ("covers_n_n covers_n_nc exsec_n_n exsec_n_nc hav_n_n hav_n_nc vers_n_n vers_n_nc gcd_i_i_i "
     "gcd_i_ic_i gcd_i_i_ic gcd_i_ic_ic lcm_i_i_i lcm_i_ic_i lcm_i_i_ic lcm_i_ic_ic "),
    ("fact_i_i fact_i_ic fact_n_i fact_n_ic "),
};

static const char *const sys_ops[] = {
    ("gmtime_s_i gmtime_s_ic localtime_s_i localtime_s_ic decodetime_p_i decodetime_p_ic "
     "decodelocaltime_p_i decodelocaltime_p_ic sysinfo_s_i sysinfo_s_ic sysinfo_i_i sysinfo_i_ic "),
};

static const char *const trans_ops[] = {
    ("acos_n_n acos_n_nc acot_n_n acot_n_nc asec_n_n asec_n_nc asin_n_n asin_n_nc atan_n_n "
     "atan_n_nc atan_n_n_n atan_n_nc_n atan_n_n_nc atan_n_nc_nc cos_n_n cos_n_nc "),
    ("cosh_n_n cosh_n_nc cot_n_n cot_n_nc coth_n_n coth_n_nc csc_n_n csc_n_nc exp_n_n exp_n_nc "
     "ln_n_n ln_n_nc log10_n_n log10_n_nc log2_n_n log2_n_nc "),
    ("sec_n_n sec_n_nc sech_n_n sech_n_nc sin_n_n sin_n_nc sinh_n_n sinh_n_nc tan_n_n tan_n_nc "
     "tanh_n_n tanh_n_nc pow_n_n_n pow_n_nc_n pow_n_n_nc pow_n_nc_nc "),
    ("pow_p_p_p pow_p_p_i pow_p_p_ic pow_p_p_n pow_p_p_nc pow_n_n_i pow_n_nc_i pow_n_n_ic "
     "pow_n_nc_ic "),
};

#define OPLIB(name) #name, name, COUNT_OF(name)

static const struct {
    const char *name;
    const char *const *rows;
    size_t row_count;
} oplibs[] = {
    {OPLIB(core_ops)}, {OPLIB(bit_ops)},     {OPLIB(debug_ops)}, {OPLIB(io_ops)},
    {OPLIB(math_ops)}, {OPLIB(obscure_ops)}, {OPLIB(sys_ops)},   {OPLIB(trans_ops)},
};

const char *parrot_op_name(struct dbgcheck_text oplib, int64_t minor, uint64_t op)
{
    size_t i = 0;
    while (i < COUNT_OF(oplibs) && !parrot_text_is(oplib, oplibs[i].name))
        i++;
    if (i == COUNT_OF(oplibs) || op / NAMES_PER_ROW >= oplibs[i].row_count)
        return NULL;
    if (oplibs[i].rows == core_ops && minor == 0 && op >= FIRST_NEW_OP)
        op += NEW_OPS;
    const char *name =
        op / NAMES_PER_ROW < oplibs[i].row_count ? oplibs[i].rows[op / NAMES_PER_ROW] : "";
    for (uint64_t skipped = 0; *name && skipped < op % NAMES_PER_ROW; skipped++)
        name += strcspn(name, " ") + 1;
    return *name ? name : NULL;
}

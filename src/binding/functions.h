/* The functions of the core, by the file that has them. */
#ifndef PF_BINDING_FUNCTIONS_H
#define PF_BINDING_FUNCTIONS_H

#include "binding/frame/compat.h"

#pragma GCC visibility push(hidden)

extern const luaL_Reg pf_xml_functions[], pf_binary_functions[], pf_geo_functions[],
    pf_relative_functions[], pf_area_functions[], pf_envelope_functions[], pf_sip_functions[],
    pf_part_functions[], pf_table_functions[], pf_select_functions[], pf_text_functions[],
    pf_civic_functions[], pf_lost_functions[], pf_lost_server_functions[], pf_held_functions[],
    pf_privacy_functions[], pf_dissector_functions[];

#pragma GCC visibility pop
#endif

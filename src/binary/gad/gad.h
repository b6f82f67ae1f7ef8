/* The shapes and velocities of 3GPP TS 23.032, both ways. */
#ifndef PF_BINARY_GAD_H
#define PF_BINARY_GAD_H

#include "binary/binary.h"

#pragma GCC visibility push(hidden)

pf_binary_reader pf_gad_read;
pf_binary_writer pf_gad_write, pf_gad_write_velocity;

/* Gives the location its motion, or reports why not. Offsets count from the start of `input`. */
void pf_gad_read_velocity(pf_report *report, pf_text input, pf_binary_options options,
                          pf_document *document);

#pragma GCC visibility pop
#endif

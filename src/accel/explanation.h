// Puts a proof's claims into words. Clauses after the first start with "; ".
#ifndef RMKIT_ACCEL_EXPLANATION_H
#define RMKIT_ACCEL_EXPLANATION_H

#include "accel/proof.h"

// "the loop on lines 3-6". Returns the first line.
uint32_t explanation_add_loop(const Program *program, const uint8_t *ways, Buffer *out);
// "; each turn adds 2 to r1", or nothing if the proof makes no such claim.
void explanation_add_turn(const Program *program, const Proof *proof, Buffer *out);
// The tests that keep the run inside the loop, and what is always so at each.
void explanation_add_exits(const Program *program, const uint8_t *ways, Buffer *out);

#endif

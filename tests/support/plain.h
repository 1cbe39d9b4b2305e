// A deliberately plain interpreter of the shared form: GMP integers, one switch, no short cuts.
// It shares no code with the engine, and is what the engine and the accelerator are judged by.
#ifndef RMKIT_TESTS_SUPPORT_PLAIN_H
#define RMKIT_TESTS_SUPPORT_PLAIN_H

#include "core/state.h"

typedef enum { PLAIN_RUNNING, PLAIN_HALTED, PLAIN_FAULTED } PlainStatus;

typedef struct {
    mpz_t address, value;
    bool is_touched;
} PlainCell;

typedef struct {
    const Program *program;
    PlainStatus status;
    Pc pc;
    unsigned long steps;
    unsigned long *counts;     // by position
    VECTOR(PlainCell *) cells; // the slots, and then any others
    uint64_t random;
    Buffer output;
} Plain;

// Starts from a copy of the state, with its own count of steps at 0.
void plain_init(Plain *plain, const State *state);
// Runs until `steps` have been made in all.
void plain_run(Plain *plain, unsigned long steps);
// Whether the position and every register are the same.
bool plain_matches(Plain *plain, const State *state);
mpz_ptr plain_register(Plain *plain, mpz_srcptr address);
void plain_free(Plain *plain);

#endif

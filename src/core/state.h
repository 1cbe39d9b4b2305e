// Everything that decides the rest of a run. Restoring a copy repeats the run exactly.
#ifndef RMKIT_CORE_STATE_H
#define RMKIT_CORE_STATE_H

#include "core/cells.h"

typedef struct State {
    const Program *program;
    Pc pc;
    Pc from; // the instruction that led to a FAULT
    Value steps;
    Value *slots;  // constants included, so that an operand is always a slot
    bool *touched; // whether each slot was given a value or used by an executed instruction
    Cells cells;
    Map given;            // the registers without a slot that were given a value, as keys
    bool is_given_values; // from outside the program
    uint64_t random;
    uint64_t printed; // bytes
    size_t bytes;     // held by large values and by cells
} State;

void state_init(State *state, const Program *program);
State state_copy(const State *state);
void state_free(State *state);

// By register number. The result is borrowed.
Value state_get(const State *state, Value number);
// False, with no change, if it would take more than `room` further bytes.
bool state_store(State *state, Value number, Value value, size_t room);
// Gives a register a value from outside the program, which makes it one that reports show.
void state_give(State *state, Value number, Value value);
// Ascending: the registers that are not zero or were given, and the named or only the touched.
Values state_registers(const State *state, bool all_named);
// Appends those of all callees, or of the one that is running.
void state_add_callee_registers(const State *state, bool only_running, Values *numbers);
// Whether the two have the same future. May say false of states that do.
bool state_repeats(const State *a, const State *b);
// "r0=1 r1=2", for each of `numbers`; with `shortens`, huge values are abbreviated.
void state_add_registers(const State *state, const Values *numbers, bool shortens, Buffer *out);
// The same for each register named or given. Several machines print this.
void state_print_registers(const State *state, Buffer *out);

static inline void state_count_steps(State *state, long steps) {
    if (value_is_small(state->steps) || !value_nudge(state->steps, steps))
        value_add(&state->steps, state->steps, value_of(steps));
}

static inline bool state_has_halted(const State *state) {
    return program_at(state->program, state->pc)->op == OP_END;
}

// Whether it is in the middle of a step, as it can be only inside the engine.
static inline bool state_is_inside_step(const State *state) {
    return program_at(state->program, state->pc)->is_inner;
}

// False if it is too large to hold, which RESULT_TOO_LARGE tells the user.
bool state_result(const State *state, Value *result);
#define RESULT_TOO_LARGE "the result is too large to hold; --out makes one register the result"

#endif

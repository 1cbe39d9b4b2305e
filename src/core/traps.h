// Breakpoints and watches. A trap stops a run after the step that triggers it.
#ifndef RMKIT_CORE_TRAPS_H
#define RMKIT_CORE_TRAPS_H

#include "core/state.h"

// Which orders of a register and a number trigger a breakpoint.
enum { IF_LESS = 1, IF_EQUAL = 2, IF_GREATER = 4, IF_ANY = 7 };

// For a breakpoint's position.
#define ANYWHERE (NOT_FOUND - 1)

typedef struct {
    bool is_watch; // triggers when the register changes; otherwise on arrival at `pc`
    Pc pc;
    bool *places; // by position, for a breakpoint that has several; it is used in place of `pc`
    Value number; // of the register
    unsigned orders;
    Value bound;
    bool is_bound_a_register; // `bound` is then its number
    unsigned id;              // for the user
    const char *state;        // for a run on tapes: the place is the state of this name
} Trap;

typedef VECTOR(Trap) Traps;

static inline bool trap_guards(const Trap *trap, Pc pc) {
    return !trap->is_watch &&
           (trap->places ? trap->places[pc] : trap->pc == pc || trap->pc == ANYWHERE);
}

static inline Value trap_bound(const Trap *trap, const State *state) {
    return trap->is_bound_a_register ? state_get(state, trap->bound) : trap->bound;
}

bool traps_guard(const Traps *traps, Pc pc);
// Whether the instruction might change a watched register.
bool traps_watch(const Traps *traps, const Program *program, const Instruction *instruction);
// These return the trap that triggers, or NULL.
const Trap *traps_on_arrival(const Traps *traps, const State *state);
const Trap *traps_on_change(const Traps *traps, Value number);
void trap_free(Trap *trap);

#endif

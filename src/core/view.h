// A machine with states and a tape, shown as that and not as the code that it is compiled to.
#ifndef RMKIT_CORE_VIEW_H
#define RMKIT_CORE_VIEW_H

#include "core/traps.h"
#include "program/diagram.h"

// The state, and the stretch of tape that holds the head and the symbols near it.
typedef struct {
    uint32_t state;
    VECTOR(uint32_t) cells; // with no blank at an end, unless the head is there or the end is cut
    size_t head;
    bool is_cut[2];    // on the left, on the right: there may be more that is not blank
    Value transitions; // made so far; borrowed
} Configuration;

struct View {
    // Inside a transition, it gives the configuration before. It reads `radius` cells each way.
    void (*look)(const State *state, size_t radius, Configuration *configuration);
    // Why the machine never halts, or NULL if that does not show within `effort` transitions.
    char *(*prove)(const State *state, size_t effort, uint32_t *line);
    const char *mmov_advice; // how to do without MMOV, for when a translation refuses it
};

Configuration view_look(const State *state, size_t radius);
void configuration_free(Configuration *configuration);
// NULL if there is none, so that the machine halts.
const Transition *configuration_next(const Diagram *diagram, const Configuration *configuration);
// Triggers between two transitions, when their count has one of the `orders` to `bound`.
Trap view_trap_between(const Program *program, unsigned orders, Value bound);

// All of this text is printable.
void view_add_name(const Names *names, uint32_t number, Buffer *out);
// "1 0 q 1 1": the state stands before the cell under the head.
void view_add_configuration(const Diagram *diagram, const Configuration *configuration,
                            Buffer *out);
// "1 0 [1] 1"
void view_add_tape(const Diagram *diagram, const Configuration *configuration, Buffer *out);
// "1 0 1 1", without the blanks at the ends. Returns where the head is, counted from the first.
long view_add_contents(const Diagram *diagram, const Configuration *configuration, Buffer *out);
// "q 1 -> p 0 L"
void view_add_transition(const Diagram *diagram, const Transition *transition, Buffer *out);
char view_move_letter(int move);

// Whether a case's "name=value" is about the state or the tape.
bool view_knows_check(const char *check);
// Writes what that name stands for, and tells whether it is the value.
bool view_check(const State *state, const char *check, Buffer *actual);

#endif

// Follows one turn of a loop as it really runs, and keeps each register as a polynomial in the
// values at the turn's start. The guards say from which other values the turn goes the same way.
// This is concolic execution: the real values choose the path, and the polynomials generalise it.
//
// For example, from x = 5 the turn "decjz x; inc y; inc y" leaves x - 1 and y + 2, under the guard
// x - 1 >= 0.
//
// Whatever is not polynomial is pinned: a guard demands the value that it has in this turn.
#ifndef RMKIT_ACCEL_SHADOW_H
#define RMKIT_ACCEL_SHADOW_H

#include "accel/leap.h"

// Why a loop was not solved. The later ones tell more.
typedef enum {
    OBSTACLE_PATH,
    OBSTACLE_NO_FORM,
    OBSTACLE_SIZE,
    OBSTACLE_MEMORY,
    OBSTACLE_RANDOM,
    OBSTACLE_PRINTS
} Obstacle;

// One of the shadow's variables.
typedef struct {
    Slot slot;       // NOT_FOUND for a quotient
    Value start;     // its real value at the start of the turn
    const Poly *now; // what it holds, in terms of the variables
    bool is_used;    // by an instruction, and not just looked at by a breakpoint
} Tracked;

// A counter that only grows: the steps, or one of the profile's.
typedef struct {
    Place place;
    long plain;        // what single instructions have added
    const Poly *leapt; // what inner loops have added
} Counter;

// For a shadow of a whole run, whose variables are not registers but the caller's. Each function
// gives a polynomial, or else makes the algebra fail.
typedef struct {
    const Poly *(*divide)(void *context, const Poly *dividend, const Poly *divisor);
    const Poly *(*raise)(void *context, Value base, const Poly *exponent);
    void *context;
} Parameters;

typedef struct {
    const Parameters *parameters; // NULL for the shadow of a turn
    Algebra algebra;              // has_failed also when the turn cannot be followed
    Obstacle obstacle;
    bool keeps_quotients; // of divisions, and not their remainders
    Quotients quotients;
    Pc head;
    unsigned depth;          // of the deepest loop inside
    VECTOR(Tracked) tracked; // variable v is at v - 1
    Guards guards;
    VECTOR(Counter) counters; // the steps come first
    Map counter_positions;
    Values edges;
} Shadow;

// `budget` is in terms, as an algebra counts its work.
void shadow_begin(Shadow *shadow, Pc head, bool keeps_quotients, size_t budget);
// With parameters: starts on another run, and keeps the guards.
void shadow_begin_run(Shadow *shadow);
// Executes one instruction of the shared form with the engine.
Stop shadow_step_part(Shadow *shadow, Engine *engine);
// For a leap that is planned, but is not made yet. Only with parameters may it be endless or cut.
void shadow_leap(Shadow *shadow, Leap *leap, const Engine *engine);
void shadow_free(Shadow *shadow);

// What steps and leaps are made of. A register is tracked from before its first use, so that it
// still has its starting value then.
Tracked *shadow_track(Shadow *shadow, const State *state, Slot slot);
const Poly *shadow_read(Shadow *shadow, const State *state, Slot slot);
// The quotient of a division that has these values now; the divisor's is positive. Either the
// divisor and the remainder are pinned, or it is a new variable. The caller's guards must bound the
// remainder.
const Poly *shadow_divide(Shadow *shadow, const Poly *dividend, const Poly *divisor,
                          mpz_srcptr dividend_value, mpz_srcptr divisor_value);
// Demands that the quotient is the floor, and returns the remainder.
const Poly *shadow_bound_remainder(Shadow *shadow, const Poly *dividend, const Poly *divisor,
                                   const Poly *quotient);
Counter *shadow_counter(Shadow *shadow, Place place);
void shadow_require(Shadow *shadow, const Poly *poly, Test test);
// "Not equal" is kept as "less" or as "greater", whichever it is now.
void shadow_require_sign(Shadow *shadow, const Poly *poly, int sign);
// A sign of 0 counts as positive.
const Poly *shadow_times_sign(Shadow *shadow, const Poly *poly, int sign);
// poly - value
const Poly *shadow_less(Shadow *shadow, const Poly *poly, Value value);

static inline Value tracked_value(const Tracked *tracked, const State *state) {
    return tracked->slot == NOT_FOUND ? tracked->start : state->slots[tracked->slot];
}

#endif

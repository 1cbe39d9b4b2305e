// A solved loop: when it applies, for how many turns, and what that many turns do.
//
// Its polynomials are in the values that its registers have before the first turn. For example,
// "while x >= 2: x -= 2; y += z" has the bound x - 2 - 2t, and after t turns the changes -2t to x
// and z t to y. A rule belongs to one path through the loop, so a loop may have several.
#ifndef RMKIT_ACCEL_RULE_H
#define RMKIT_ACCEL_RULE_H

#include "algebra/recurrence.h"
#include "algebra/series.h"
#include "program/program.h"

// What a guard demands of its polynomial's value: at least 0, exactly 0, or no fraction.
typedef enum { IS_NATURAL, IS_ZERO, IS_WHOLE } Test;

typedef struct {
    const Poly *poly;
    Test test;
} Guard;

typedef VECTOR(Guard) Guards;

typedef enum { PLACE_STEPS, PLACE_SLOT, PLACE_COUNTER } PlaceKind;

// What a loop adds to: the step count, a register, or a counter of the profile.
typedef struct {
    PlaceKind kind;
    uint32_t index;
} Place;

typedef struct {
    Place place;
    Series gain;       // over so many turns; its first term is zero
    const Poly *curve; // in its place, if that mentions GROWTH
} Change;

// Turn t, from 0, is made only if the series is not negative at t.
typedef struct {
    Series series;
    // If it is linear, its value at t = -1. That is the number of turns times the stride, plus a
    // remainder; and mostly it is just a register, which saves passes over a large number.
    const Poly *reach;
} Bound;

// A variable that is no register. It is worked out on entry, and stays the same. The rule is right
// for any whole number there, but it is this one that lets the guards hold.
typedef struct {
    Variable variable;
    const Poly *dividend, *divisor;
} Quotient;

typedef VECTOR(Quotient) Quotients;

// Turn t + 1 is made only if the ratio's denominator to the power `power * t` divides it.
typedef struct {
    const Poly *poly;
    unsigned power;
} Divisible;

// A rule with a ratio leaves shorter loops alone, which are polynomials to a loop around them.
enum { FEWEST_GROWING_TURNS = MAX_DEGREE };

typedef struct {
    uint64_t id;        // its symbol in the history
    uint64_t last_used; // by the accelerator's clock
    Pc head;            // where each turn starts and ends
    unsigned depth;     // 1 for a loop with none inside
    VECTOR(Slot) slots; // of variables 1, 2, ...; NOT_FOUND for a quotient
    Quotients quotients;
    VECTOR(Slot) touched;
    Guards conditions; // on entry
    VECTOR(Bound) bounds;
    VECTOR(Change) changes; // the step count's comes first
    Values edges;           // the ways that a turn takes; see edge_key
    Ratio ratio;
    VECTOR(const Poly *) falling; // bounds that mention GROWTH, and never rise
    VECTOR(Divisible) divisibles;
    // Planning with a ratio takes long, so a rule that keeps refusing is tried less often.
    unsigned refusals; // in a row
    unsigned skips;    // tries still to leave out
    Algebra algebra;   // owns the polynomials
} Rule;

// An edge is an instruction together with the way in which it was left, packed into a number.
static inline Value edge_key(Pc from, bool is_jump) {
    return value_of(2 * (long)from + is_jump);
}

static inline Pc edge_from(Value edge) {
    return (Pc)(value_small(edge) / 2);
}

static inline bool edge_is_jump(Value edge) {
    return value_small(edge) % 2;
}

static inline bool rule_grows(const Rule *rule) {
    return !value_is_zero(rule->ratio.above);
}

// Adds a guard unless it always holds or one as strong is there. If it never holds, the algebra
// fails.
void guards_add(Guards *guards, Guard guard, Algebra *algebra);
void rule_free(Rule *rule);

#endif

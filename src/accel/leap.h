// Applies a rule to a state: counts the turns, and then makes them all at once.
//
// Planning changes nothing in the engine, so in between the caller can shorten the leap, show it to
// a shadow, or drop it. The plan borrows the registers' values, and is good only until they change.
#ifndef RMKIT_ACCEL_LEAP_H
#define RMKIT_ACCEL_LEAP_H

#include "accel/rule.h"
#include "algebra/sequence.h"
#include "core/engine.h"

// Reused from one leap to the next, so that its numbers keep their memory.
typedef struct {
    const Rule *rule;
    bool is_endless;
    mpz_t turns;        // unless it is endless
    const Bound *bound; // the one that ends the loop, unless the rule has a ratio
    bool is_cut;        // short of the loop's end, by the step limit or by the size of the numbers
    bool fails_conditions; // also while they have yet to be checked
    bool is_too_large;     // for the memory limit

    size_t effort;                // as the engine counts it
    size_t room;                  // in bytes, for any one product
    Value inputs[VARIABLE_LIMIT]; // borrowed from the state, or from `quotients`
    Values quotients;
    uint64_t remainders; // a hash of those that the quotients leave

    // Working space.
    Sequence sequence;
    mpz_t binomials[MAX_DEGREE + 1];
    mpz_t product, stride, scratch;
    VECTOR(MP_INT) gains;
} Leap;

void leap_init(Leap *leap);
void leap_free(Leap *leap);

// Whether the rule makes at least one turn from the engine's state.
bool leap_plan(Leap *leap, const Rule *rule, const Engine *engine);
// Keeps the whole turns that end by step `limit`, and says whether any are left.
bool leap_limit(Leap *leap, const Engine *engine, Value limit);
// False, with no change, if the results would pass the memory limit.
bool leap_make(Leap *leap, Engine *engine);

// Between planning and making: the value of one of the rule's polynomials.
void leap_evaluate(Leap *leap, const Poly *poly, mpz_t result);
bool leap_holds(Leap *leap, const Guard *guard);
// Adds the term's value, without its polynomial's denominator.
void leap_add_term(Leap *leap, const Term *term, mpz_t sum);
// Between planning and making: the value of a linear bound on the last turn, which is less than
// its stride. It decides where in the body the loop is left.
void leap_remainder(Leap *leap, mpz_t remainder);

// leap_growth.c
// Shortens a plan to what the ratio's guards allow, and says whether enough turns are left.
bool leap_plan_growth(Leap *leap);
// Shortens it to a size that can be worked out, and to so many steps if they are a curve.
void leap_limit_growth(Leap *leap, mpz_srcptr steps);
void leap_evaluate_curve(Leap *leap, const Poly *curve, unsigned long turn, mpz_t result);

#endif

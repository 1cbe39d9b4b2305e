// Which numbers stand for which variables. A variable is one byte, and 0 is none.
//
// There are two kinds of polynomial. In a loop's rule, the variables from 1 up to GROWTH are
// registers and quotients. In an explanation they are parameters, then powers, and then atoms. A
// rule is applied there by putting polynomials for all its variables at once, so the two kinds
// never mix, except that GROWTH and TURNS mean the same in both.
#ifndef RMKIT_ALGEBRA_VARIABLES_H
#define RMKIT_ALGEBRA_VARIABLES_H

#include <stdint.h>

// TURNS is the number of turns that a loop has made, and GROWTH is for "algebra/recurrence.h".
enum { GROWTH = UINT8_MAX - 1, TURNS, VARIABLE_LIMIT };

// A region's parameters are the variables from 1 to this.
enum { MOST_PARAMETERS = 7 };

// The i-th prime to the power of parameter p is FIRST_POWER + i * POWERS_PER_PRIME + p.
enum { FIRST_POWER = 16, POWER_PRIMES = 16, POWERS_PER_PRIME = 8 };

// Atom i is FIRST_ATOM + i. So is axis i of a table, in a polynomial that is fitted to it.
enum { FIRST_ATOM = FIRST_POWER + POWER_PRIMES * POWERS_PER_PRIME, MOST_ATOMS = 48 };

_Static_assert((int)MOST_PARAMETERS < FIRST_POWER, "the parameters end before the powers");
_Static_assert((int)MOST_PARAMETERS < POWERS_PER_PRIME, "one prime's powers end before the next's");
_Static_assert(FIRST_POWER + (POWER_PRIMES - 1) * POWERS_PER_PRIME + MOST_PARAMETERS < FIRST_ATOM,
               "the powers end before the atoms");
_Static_assert(FIRST_ATOM + MOST_ATOMS <= GROWTH, "the atoms end before a loop's own variables");
_Static_assert(TURNS == UINT8_MAX, "TURNS is the greatest variable, and fits a byte");

#endif

// The things that formulas are polynomials in: the inputs, and floors, remainders and powers.
//
// A leaf's result is in that leaf's own parameters, which mean nothing to a reader, nor in any
// other leaf. Atoms are common to all. Where x = 2p + 1, the result p is the atom floor(x / 2), and
// that can then be tried where x = 2p. Going from parameters to atoms is a guess, and going back is
// exact.
#ifndef RMKIT_EXPLAIN_ATOMS_H
#define RMKIT_EXPLAIN_ATOMS_H

#include "explain/region.h"

typedef enum { ATOM_INPUT, ATOM_FLOOR, ATOM_MOD, ATOM_POWER } AtomKind;

// floor(a / b), a mod b, or b^a. The operands are polynomials in earlier atoms.
typedef struct {
    AtomKind kind;
    const Poly *a, *b;
} Atom;

// Atom i is the variable FIRST_ATOM + i. The inputs come first, and a floor has its remainder next.
typedef struct {
    Space *space;
    VECTOR(Atom) list;
} Atoms;

// What the atoms are in one region, as far as that has been asked.
typedef struct {
    Region region;
    const Poly *values[MOST_ATOMS]; // NULL where an atom is undefined, or no polynomial
    size_t known;
} Valuation;

void atoms_init(Atoms *atoms, Space *space);
const Poly *atoms_variable(const Atoms *atoms, size_t index);
// Adds the floor and the remainder, if they are new. Returns the floor's index, or 0 without room.
size_t atoms_add_division(Atoms *atoms, const Poly *a, const Poly *b);
// Works out the values that are not known yet.
void atoms_complete(const Atoms *atoms, Valuation *valuation);
// A polynomial in the atoms as one in the region's parameters, or NULL. This is exact.
const Poly *atoms_evaluate(const Atoms *atoms, Valuation *valuation, Algebra *algebra,
                           const Poly *poly);
// The reverse, or NULL. It is meant to be checked by evaluating it.
const Poly *atoms_express(Atoms *atoms, Valuation *valuation, const Poly *poly);
// Without its constant, with whole and coprime coefficients, and the first of them positive.
const Poly *form_normalise(Algebra *algebra, const Poly *poly);

#endif

// Formulas and conditions as text.
#ifndef RMKIT_EXPLAIN_NOTATION_H
#define RMKIT_EXPLAIN_NOTATION_H

#include "explain/decision.h"

typedef enum {
    STYLE_READABLE, // 3xy + 2 floor(x / y)
    STYLE_STRICT,   // with every "*"
    STYLE_LATEX,
} Style;

typedef struct {
    const Atoms *atoms; // NULL if the variables are the axes of a table
    Style style;
} Notation;

// A condition that is known to be true, or to be false.
typedef struct {
    Predicate condition;
    bool holds;
} Fact;

typedef VECTOR(Fact) Facts;

// "x", "y", "z", "x4", ...
void notation_add_input(Style style, size_t index, Buffer *out);
// "x", "y", "z", "u", ...
void notation_add_axis(size_t axis, Buffer *out);
void notation_add_poly(Notation notation, const Poly *poly, Buffer *out);

// conditions.c
// The facts about each form are joined. They keep their order, since one may guard a division.
Strings notation_list_facts(Notation notation, const Facts *facts);

// phrases.c
// The shortest of the ways to write it with floors and remainders.
void notation_add_formula(Notation notation, const Poly *poly, Buffer *out);
// As "A if C else B". False if some part of it is not a formula.
bool notation_add_decision(Notation notation, const Decision *decision, Buffer *out);
// As a minimum, a maximum or a distance, if it is one.
bool notation_add_extreme(Notation notation, const Decision *decision, Buffer *out);

#endif

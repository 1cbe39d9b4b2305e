// Finds one formula for several leaves. Formulas are guessed, and then checked in every leaf.
#ifndef RMKIT_EXPLAIN_COVER_H
#define RMKIT_EXPLAIN_COVER_H

#include "explain/explore.h"

typedef enum { OF_RESULT, OF_STEPS } Aspect;
typedef VECTOR(Leaf *) Group; // in the exploration's order

// `poly` is in the atoms, and is NULL unless the status is "halted".
typedef struct {
    Status status;
    const Poly *poly;
} Answer;

// The leaf's own answer. If it cannot be written in the atoms, it is unknown.
Answer cover_leaf(Exploration *exploration, Leaf *leaf, Aspect aspect);
bool cover_holds(const Exploration *exploration, Answer answer, Leaf *leaf, Aspect aspect);
// False if it finds no answer that holds in all the leaves. The group is not empty.
bool cover_group(Exploration *exploration, const Group *group, Aspect aspect, Answer *answer);

#endif

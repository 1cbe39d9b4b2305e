// A tree of simple tests that sorts leaves into as few formulas as it can find.
//
// Exploring splits on whatever the program happens to test, which makes far more leaves than the
// function has cases. So the cases are found afresh: a group of leaves that one formula covers is
// an end, and any other is divided by the test that looks best. A test is used only if each leaf of
// the group lies wholly on one side of it, so the conditions on the way to an end describe exactly
// that end's leaves.
#ifndef RMKIT_EXPLAIN_DECISION_H
#define RMKIT_EXPLAIN_DECISION_H

#include "explain/cover.h"

// form >= bound, or form = bound. It is defined and decided throughout each leaf that it meets.
typedef struct {
    const Poly *form;
    long bound;
    bool is_equality;
} Predicate;

typedef struct Decision {
    Group group;
    Answer answer;             // if it has no branches
    Predicate condition;       // otherwise
    struct Decision *yes, *no; // NULL at an end
} Decision;

// What is not sorted within the budget is unknown.
Decision *decision_build(Exploration *exploration, const Group *group, Aspect aspect,
                         Budget *budget);
void decision_free(Decision *decision);

#endif

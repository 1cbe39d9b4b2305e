#include "explain/decision.h"

#include <assert.h>

enum { MOST_CLASSES = 64, FAR = 1 << 30, DEEPEST = 100 };
// Roughly what it costs to evaluate a polynomial in a leaf, and to look up the leaf's side.
enum { WORK_EVALUATION = 20 * WORK_TERM, WORK_SIDE = 10 };

typedef struct {
    long low, high; // of a form in a leaf; low > high where it is undefined, and FAR for no bound
} Interval;

// What is known of each of the exploration's leaves, by its position.
typedef struct {
    Exploration *exploration;
    Aspect aspect;
    Budget *budget;
    Interval *intervals; // for each form in turn
    uint64_t *classes;   // a bit for each of the first few answers that holds there
} Sorter;

static size_t position_of(const Sorter *sorter, const Leaf *leaf) {
    return (size_t)(leaf - sorter->exploration->leaves.items);
}

static Interval *interval_of(const Sorter *sorter, size_t form, const Leaf *leaf) {
    return &sorter->intervals[form * sorter->exploration->leaves.count + position_of(sorter, leaf)];
}

// A polynomial in natural numbers is at least its constant if no other term is negative, and at
// most that if none is positive. So 3 + p lies from 3 up, and p - q anywhere.
static Interval bound_by_signs(const Poly *poly) {
    const long constant = value_small(poly_constant_term(poly));
    Interval interval = {constant, constant};
    for (const Term *term = poly->terms; term < poly->terms + poly->count; term++) {
        if (!term->monomial)
            continue;
        if (value_sign(term->coefficient) < 0)
            interval.low = -FAR;
        else
            interval.high = FAR;
    }
    return interval;
}

static Interval find_interval(const Exploration *exploration, Leaf *leaf, const Poly *form) {
    Algebra algebra = {0};
    Interval interval = {FAR, -FAR};
    const Poly *value = atoms_evaluate(&exploration->atoms, &leaf->valuation, &algebra, form);
    if (value)
        value = poly_substitute(&algebra, value, &exploration->space.excess);
    if (value && !algebra.has_failed && poly_has_whole_coefficients(value) &&
        mpz_cmpabs_ui(VIEW(poly_constant_term(value)), FAR / 2) < 0)
        interval = bound_by_signs(value);
    algebra_free(&algebra);
    return interval;
}

// Once the budget is spent no test is chosen, so the intervals that are left out are not missed.
static void find_intervals(Sorter *sorter, const Group *group) {
    const Exploration *exploration = sorter->exploration;
    for (size_t form = 0; form < exploration->forms.count; form++) {
        if (budget_is_spent(sorter->budget))
            return;
        sorter->budget->spent += WORK_EVALUATION * (Work)group->count;
        FOR_EACH (leaf, *group)
            *interval_of(sorter, form, *leaf) =
                find_interval(exploration, *leaf, exploration->forms.items[form]);
    }
}

// A class is the leaves in which one answer holds. A narrow leaf is often in several: where x = y,
// both x - y and 0 are right. Classes serve only to judge how good a test is.
static void find_classes(Sorter *sorter, const Group *group) {
    unsigned count = 0;
    for (size_t i = 0; i < group->count && count < MOST_CLASSES; i++) {
        if (sorter->classes[position_of(sorter, group->items[i])])
            continue;
        if (budget_is_spent(sorter->budget))
            return;
        sorter->budget->spent += WORK_EVALUATION * (Work)group->count;
        const Answer answer = cover_leaf(sorter->exploration, group->items[i], sorter->aspect);
        FOR_EACH (leaf, *group)
            if (cover_holds(sorter->exploration, answer, *leaf, sorter->aspect))
                sorter->classes[position_of(sorter, *leaf)] |= (uint64_t)1 << count;
        count++;
    }
}

typedef struct {
    size_t form;
    Predicate condition;
    long cost;
} Choice;

typedef enum { SIDE_NO, SIDE_YES, SIDE_OPEN } Side;

static Side side_of(const Sorter *sorter, const Choice *choice, const Leaf *leaf) {
    const Interval range = *interval_of(sorter, choice->form, leaf);
    const long bound = choice->condition.bound;
    if (range.low > range.high)
        return SIDE_OPEN;
    if (range.high < bound)
        return SIDE_NO;
    if (!choice->condition.is_equality)
        return range.low >= bound ? SIDE_YES : SIDE_OPEN;
    if (range.low > bound)
        return SIDE_NO;
    return range.low == range.high ? SIDE_YES : SIDE_OPEN;
}

// Estimates how many answers each side needs: a leaf needs a new one unless it is in a class that
// its side has already. False if some leaf does not decide the test.
static bool count_answers(const Sorter *sorter, const Choice *choice, const Group *group,
                          long counts[2]) {
    uint64_t used[2] = {0};
    FOR_EACH (leaf, *group) {
        const Side side = side_of(sorter, choice, *leaf);
        if (side == SIDE_OPEN)
            return false;
        const uint64_t classes = sorter->classes[position_of(sorter, *leaf)];
        if (classes & used[side])
            continue;
        const uint64_t first_class = classes & -classes;
        used[side] |= first_class;
        counts[side]++;
    }
    return true;
}

static bool is_fixed_remainder(const Atoms *atoms, const Poly *form) {
    const Variable last = monomial_variable(form->terms[form->count - 1].monomial);
    assert(last >= FIRST_ATOM);
    const Atom *atom = &atoms->list.items[last - FIRST_ATOM];
    return atom->kind == ATOM_MOD && poly_is_constant(atom->b);
}

// Each of these outweighs all that follow it.
enum {
    COST_ANSWER = 32,
    COST_REMAINDER = 16,     // which may yet be interpolated, and need no test
    COST_BOTH_GO_ON = 8,     // neither side is done with one answer
    COST_WIDEST_GOES_ON = 4, // only the side without the widest leaf is
    COST_EQUALITY = 2,
    COST_BOUND = 1, // other than 0
};

// LONG_MAX for a test that cannot be used.
static long cost_of(const Sorter *sorter, const Choice *choice, const Group *group) {
    long counts[2] = {0};
    if (!count_answers(sorter, choice, group, counts) || !counts[SIDE_NO] || !counts[SIDE_YES])
        return LONG_MAX;
    long cost = COST_ANSWER * (counts[SIDE_NO] + counts[SIDE_YES]);
    if (is_fixed_remainder(&sorter->exploration->atoms, choice->condition.form))
        cost += COST_REMAINDER;
    const bool widest = side_of(sorter, choice, group->items[0]) == SIDE_YES;
    if (counts[widest] > 1)
        cost += counts[!widest] > 1 ? COST_BOTH_GO_ON : COST_WIDEST_GOES_ON;
    if (choice->condition.is_equality)
        cost += COST_EQUALITY;
    if (choice->condition.bound)
        cost += COST_BOUND;
    return cost;
}

// The bounds worth trying for a form are the least values that it has in the leaves.
static void try_form(const Sorter *sorter, const Group *group, size_t form, Choice *best) {
    Map tried = {0};
    FOR_EACH (leaf, *group) {
        const long low = interval_of(sorter, form, *leaf)->low;
        if (labs(low) == FAR || map_find(&tried, value_of(low)))
            continue;
        if (budget_is_spent(sorter->budget))
            break;
        map_enter(&tried, value_of(low));
        sorter->budget->spent += WORK_SIDE * (Work)group->count;
        for (int is_equality = 0; is_equality <= 1; is_equality++) {
            Choice choice = {form, {sorter->exploration->forms.items[form], low, is_equality}};
            choice.cost = cost_of(sorter, &choice, group);
            if (choice.cost < best->cost)
                *best = choice;
        }
    }
    map_free(&tried);
}

// Takes over the group. If no formula covers it and no test divides it, its answer is unknown.
static Decision *build(const Sorter *sorter, Group group, unsigned depth) {
    Decision *decision = NEW(Decision);
    decision->group = group;
    sorter->budget->spent += WORK_EVALUATION * (Work)group.count;
    if (cover_group(sorter->exploration, &group, sorter->aspect, &decision->answer))
        return decision;
    decision->answer = (Answer){STATUS_LIMIT};
    Choice choice = {.cost = LONG_MAX};
    for (size_t form = 0; form < sorter->exploration->forms.count; form++)
        try_form(sorter, &group, form, &choice);
    if (choice.cost == LONG_MAX || depth == DEEPEST)
        return decision;
    Group yes = {0};
    Group no = {0};
    FOR_EACH (leaf, group) {
        const Side side = side_of(sorter, &choice, *leaf);
        assert(side != SIDE_OPEN);
        if (side == SIDE_YES)
            PUSH(yes, *leaf);
        else
            PUSH(no, *leaf);
    }
    decision->condition = choice.condition;
    decision->yes = build(sorter, yes, depth + 1);
    decision->no = build(sorter, no, depth + 1);
    return decision;
}

Decision *decision_build(Exploration *exploration, const Group *group, Aspect aspect,
                         Budget *budget) {
    const size_t count = exploration->leaves.count;
    Sorter sorter = {exploration, aspect, budget,
                     NEW_ARRAY(Interval, count * exploration->forms.count),
                     NEW_ARRAY(uint64_t, count)};
    find_intervals(&sorter, group);
    find_classes(&sorter, group);
    const Group copy = {memory_copy((void *)group->items, group->count, sizeof(Leaf *)),
                        group->count, group->count};
    Decision *decision = build(&sorter, copy, 0);
    free(sorter.intervals);
    free(sorter.classes);
    return decision;
}

void decision_free(Decision *decision) {
    if (!decision)
        return;
    decision_free(decision->yes);
    decision_free(decision->no);
    free((void *)decision->group.items);
    free(decision);
}

#include "explain/cover.h"

#include <assert.h>

enum { MOST_TRIED = 4, MOST_NODES = 3, MOST_TERMS_READ = 3 };

static const Poly *aspect_of(const Leaf *leaf, Aspect aspect) {
    return aspect == OF_RESULT ? leaf->behaviours[0].result : leaf->behaviours[0].steps;
}

// This is the check that makes a guess a proof: the formula, in the leaf's parameters, must be the
// very polynomial that the leaf has.
bool cover_holds(const Exploration *exploration, Answer answer, Leaf *leaf, Aspect aspect) {
    assert(!answer.poly || answer.status == STATUS_HALTED);
    if (answer.status != leaf->behaviours[0].status)
        return false;
    if (!answer.poly)
        return answer.status != STATUS_HALTED;
    Algebra algebra = {0};
    const Poly *value =
        atoms_evaluate(&exploration->atoms, &leaf->valuation, &algebra, answer.poly);
    const bool holds = value && poly_equal(value, aspect_of(leaf, aspect));
    algebra_free(&algebra);
    return holds;
}

Answer cover_leaf(Exploration *exploration, Leaf *leaf, Aspect aspect) {
    Answer answer = {leaf->behaviours[0].status};
    if (answer.status == STATUS_HALTED)
        answer.poly = atoms_express(&exploration->atoms, &leaf->valuation, aspect_of(leaf, aspect));
    return cover_holds(exploration, answer, leaf, aspect) ? answer : (Answer){STATUS_LIMIT};
}

static bool covers(const Exploration *exploration, Answer answer, const Group *group,
                   Aspect aspect) {
    FOR_EACH (leaf, *group)
        if (!cover_holds(exploration, answer, *leaf, aspect))
            return false;
    return true;
}

typedef struct {
    Exploration *exploration;
    Aspect aspect;
    size_t nodes; // of each interpolation
} Fit;

// The constant that the atom is in the leaf, or NULL.
static const Poly *constant_in(const Leaf *leaf, size_t atom) {
    const Poly *value = atom < leaf->valuation.known ? leaf->valuation.values[atom] : NULL;
    return value && poly_is_constant(value) ? value : NULL;
}

static const Poly *interpolate(const Fit *fit, const Group *group, size_t atom);

// The formula for those leaves in which the atom has this value, in the atoms after it.
static const Poly *interpolate_where(const Fit *fit, const Group *group, size_t atom,
                                     const Poly *value) {
    Group same = {0};
    FOR_EACH (leaf, *group)
        if (poly_equal(constant_in(*leaf, atom), value))
            PUSH(same, *leaf);
    assert(same.count);
    const Poly *formula = interpolate(fit, &same, atom + 1);
    free((void *)same.items);
    return formula;
}

// Newton's interpolation, through the first few values that the atom has. `basis` is 0 at each
// value that is done, so adding a multiple of it mends the sum at the next value and keeps it at
// those.
//
// Say that r = x mod 2, and the steps are 3x where r = 0 and 3x + 2 where r = 1. The first value
// makes the sum 3x and the basis r. At the second the sum is 2 short, so it becomes 3x + 2r.
static const Poly *interpolate_in(const Fit *fit, const Group *group, size_t atom) {
    Algebra *algebra = &fit->exploration->space.algebra;
    const Poly *sum = poly_constant(algebra, ZERO);
    const Poly *basis = poly_constant(algebra, ONE);
    size_t nodes = 0;
    for (size_t i = 0; i < group->count && nodes < fit->nodes; i++) {
        const Poly *value = constant_in(group->items[i], atom);
        Images at = {0};
        at.of[FIRST_ATOM + atom] = value;
        const Poly *weight = poly_substitute(algebra, basis, &at);
        if (!weight->count)
            continue;
        const Poly *own = interpolate_where(fit, group, atom, value);
        if (!own)
            return NULL;
        const Poly *gap = poly_substitute(algebra, poly_subtract(algebra, own, sum), &at);
        const Poly *factor = poly_divide(algebra, gap, weight);
        sum = poly_add(algebra, sum, poly_multiply(algebra, basis, factor));
        const Poly *variable = atoms_variable(&fit->exploration->atoms, atom);
        basis = poly_multiply(algebra, basis, poly_subtract(algebra, variable, value));
        nodes++;
    }
    return sum;
}

// In each remainder or input that is a constant in every leaf, from this atom on.
static const Poly *interpolate(const Fit *fit, const Group *group, size_t atom) {
    const Atoms *atoms = &fit->exploration->atoms;
    for (; atom < atoms->list.count; atom++) {
        bool is_constant =
            atoms->list.items[atom].kind == ATOM_INPUT || atoms->list.items[atom].kind == ATOM_MOD;
        FOR_EACH (leaf, *group)
            is_constant &= constant_in(*leaf, atom) != NULL;
        if (is_constant)
            return interpolate_in(fit, group, atom);
    }
    return cover_leaf(fit->exploration, group->items[0], fit->aspect).poly;
}

// A result that is only bent into shape by a remainder reads better by cases. That is not so if
// the remainder is just added, or if it goes away when floors are used.
static bool reads_well(Exploration *exploration, const Poly *poly) {
    Algebra *algebra = &exploration->space.algebra;
    for (size_t i = 1; i < exploration->atoms.list.count; i++) {
        const Atom *atom = &exploration->atoms.list.items[i];
        const Variable own = (Variable)(FIRST_ATOM + i);
        if (atom->kind != ATOM_MOD || !poly_mentions(poly, own))
            continue;
        if (poly_degree(poly, own) == 1 && poly_is_constant(poly_part(algebra, poly, own, 1)))
            continue;
        const Poly *floor = atoms_variable(&exploration->atoms, i - 1);
        Images images = {0};
        images.of[own] = poly_subtract(algebra, atom->a, poly_multiply(algebra, atom->b, floor));
        if (poly_substitute(algebra, poly, &images)->count > MOST_TERMS_READ)
            return false;
    }
    return true;
}

// The first leaves of the group, which have the most dimensions. It borrows the group's items.
static Group widest_of(const Group *group) {
    Group widest = {group->items};
    while (widest.count < group->count &&
           group->items[widest.count]->dimension == group->items[0]->dimension)
        widest.count++;
    return widest;
}

static bool cover_by_interpolation(Exploration *exploration, const Group *group, Aspect aspect,
                                   Answer *answer) {
    const Group widest = widest_of(group);
    FOR_EACH (leaf, *group)
        if ((*leaf)->behaviours[0].status != STATUS_HALTED)
            return false;
    FOR_EACH (leaf, widest)
        atoms_complete(&exploration->atoms, &(*leaf)->valuation);
    const bool are_points = !group->items[0]->dimension;
    for (size_t nodes = 2; nodes <= MOST_NODES; nodes++) {
        // A line goes through any two points, which says nothing.
        if (are_points && nodes >= group->count)
            return false;
        const Poly *formula = interpolate(&(Fit){exploration, aspect, nodes}, &widest, 0);
        *answer = (Answer){STATUS_HALTED, formula};
        if (formula && covers(exploration, *answer, group, aspect) &&
            (aspect == OF_STEPS || reads_well(exploration, formula)))
            return true;
    }
    return false;
}

// Guesses come from the widest leaves, since a narrow one hides part of the formula: where y = 0,
// x + y looks like x. Their own formulas are tried first, and then one that interpolates them.
bool cover_group(Exploration *exploration, const Group *group, Aspect aspect, Answer *answer) {
    assert(group->count);
    const size_t tries = MIN(widest_of(group).count, MOST_TRIED);
    for (size_t i = 0; i < tries; i++) {
        *answer = cover_leaf(exploration, group->items[i], aspect);
        if (group->count == 1 || covers(exploration, *answer, group, aspect))
            return true;
    }
    return cover_by_interpolation(exploration, group, aspect, answer);
}

#include "explain/cover.h"

enum { MOST_TRIED = 4, MOST_NODES = 3 };

static const Poly *aspect_of(const Leaf *leaf, Aspect aspect) {
    return aspect == OF_RESULT ? leaf->behaviours[0].result : leaf->behaviours[0].steps;
}

bool cover_holds(const Exploration *exploration, Answer answer, Leaf *leaf, Aspect aspect) {
    if (answer.status != leaf->behaviours[0].status || !answer.poly)
        return answer.status == leaf->behaviours[0].status && answer.status != STATUS_HALTED;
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

// Newton's form, through the first few values that the atom has.
static const Poly *interpolate_in(const Fit *fit, const Group *group, size_t atom) {
    Algebra *algebra = &fit->exploration->space.algebra;
    const Poly *sum = poly_constant(algebra, ZERO);
    const Poly *basis = poly_constant(algebra, ONE);
    size_t nodes = 0;
    for (size_t i = 0; i < group->count && nodes < fit->nodes && sum; i++) {
        Images at = {0};
        const Poly *value = at.of[FIRST_ATOM + atom] = constant_in(group->items[i], atom);
        const Poly *weight = poly_substitute(algebra, basis, &at);
        Group same = {0};
        for (size_t k = i; weight->count && k < group->count; k++)
            if (poly_equal(constant_in(group->items[k], atom), value))
                PUSH(same, group->items[k]);
        if (!same.count)
            continue;
        const Poly *own = interpolate(fit, &same, atom + 1);
        const Poly *gap =
            own ? poly_substitute(algebra, poly_subtract(algebra, own, sum), &at) : NULL;
        sum = gap ? poly_add(algebra, sum,
                             poly_multiply(algebra, basis, poly_divide(algebra, gap, weight)))
                  : NULL;
        basis = poly_multiply(
            algebra, basis,
            poly_subtract(algebra, atoms_variable(&fit->exploration->atoms, atom), value));
        nodes++;
        free((void *)same.items);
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
        if (atom->kind != ATOM_MOD || !poly_mentions(poly, own) ||
            (poly_degree(poly, own) == 1 && poly_is_constant(poly_part(algebra, poly, own, 1))))
            continue;
        Images images = {0};
        images.of[own] = poly_subtract(
            algebra, atom->a,
            poly_multiply(algebra, atom->b, atoms_variable(&exploration->atoms, i - 1)));
        if (poly_substitute(algebra, poly, &images)->count > 3)
            return false;
    }
    return true;
}

bool cover_group(Exploration *exploration, const Group *group, Aspect aspect, Answer *answer) {
    Group widest = {group->items};
    while (widest.count < group->count &&
           group->items[widest.count]->dimension == group->items[0]->dimension)
        widest.count++;
    for (size_t i = 0; i < MIN(widest.count, MOST_TRIED); i++) {
        *answer = cover_leaf(exploration, group->items[i], aspect);
        if (group->count == 1 || covers(exploration, *answer, group, aspect))
            return true;
    }
    FOR_EACH (leaf, *group)
        if ((*leaf)->behaviours[0].status != STATUS_HALTED)
            return false;
    FOR_EACH (leaf, widest)
        atoms_evaluate(&exploration->atoms, &(*leaf)->valuation, &exploration->space.algebra,
                       atoms_variable(&exploration->atoms, 0));
    // A line goes through any two points, which says nothing.
    for (size_t nodes = 2;
         nodes <= MOST_NODES && (widest.items[0]->dimension || nodes < group->count); nodes++) {
        *answer =
            (Answer){STATUS_HALTED, interpolate(&(Fit){exploration, aspect, nodes}, &widest, 0)};
        if (answer->poly && covers(exploration, *answer, group, aspect) &&
            (aspect == OF_STEPS || reads_well(exploration, answer->poly)))
            return true;
    }
    return false;
}

#include "explain/atoms.h"

#include <assert.h>

void atoms_init(Atoms *atoms, Space *space) {
    *atoms = (Atoms){space};
    for (size_t i = 0; i < space->arity; i++)
        PUSH(atoms->list, (Atom){ATOM_INPUT});
}

const Poly *atoms_variable(const Atoms *atoms, size_t index) {
    assert(index < atoms->list.count);
    return poly_variable(&atoms->space->algebra, (Variable)(FIRST_ATOM + index));
}

// Returns the index, or 0 if there is no room. Atom 0 is always an input.
static size_t add_atom(Atoms *atoms, Atom atom) {
    FOR_EACH (known, atoms->list)
        if (known->kind == atom.kind && poly_equal(known->a, atom.a) &&
            poly_equal(known->b, atom.b))
            return (size_t)(known - atoms->list.items);
    if (atoms->list.count + 2 > MOST_ATOMS)
        return 0;
    const size_t index = atoms->list.count;
    PUSH(atoms->list, atom);
    if (atom.kind == ATOM_FLOOR)
        PUSH(atoms->list, (Atom){ATOM_MOD, atom.a, atom.b});
    return index;
}

size_t atoms_add_division(Atoms *atoms, const Poly *a, const Poly *b) {
    return add_atom(atoms, (Atom){ATOM_FLOOR, a, b});
}

// NULL if the polynomial mentions an atom that has no value in the region.
static const Poly *substitute(const Valuation *valuation, Algebra *algebra, const Poly *poly) {
    Images images = {0};
    for (size_t i = 0; i < valuation->known; i++) {
        images.of[FIRST_ATOM + i] = valuation->values[i];
        if (!valuation->values[i] && poly_mentions(poly, (Variable)(FIRST_ATOM + i)))
            return NULL;
    }
    const Poly *value = poly_substitute(algebra, poly, &images);
    return algebra->has_failed ? NULL : value;
}

// The floor or the remainder, if the guessed quotient is right throughout the region.
static const Poly *divide(const Space *space, Algebra *algebra, AtomKind kind, const Poly *a,
                          const Poly *b) {
    const Poly *quotient = space_guess_quotient(space, algebra, a, b);
    if (!quotient)
        return NULL;
    const Poly *remainder = poly_subtract(algebra, a, poly_multiply(algebra, quotient, b));
    const Poly *room = poly_offset(algebra, poly_subtract(algebra, b, remainder), -1);
    const bool is_settled = space_settles(space, algebra, (Guard){quotient, IS_WHOLE}) &&
                            space_settles(space, algebra, (Guard){remainder, IS_NATURAL}) &&
                            space_settles(space, algebra, (Guard){room, IS_NATURAL});
    if (!is_settled)
        return NULL;
    return kind == ATOM_FLOOR ? quotient : remainder;
}

static const Poly *find_value(Space *space, const Valuation *valuation, const Atom *atom) {
    Algebra algebra = {0};
    const Poly *a = substitute(valuation, &algebra, atom->a);
    const Poly *b = substitute(valuation, &algebra, atom->b);
    const Poly *value = NULL;
    if (a && b && atom->kind != ATOM_POWER)
        value = divide(space, &algebra, atom->kind, a, b);
    else if (a && b && value_sign(poly_constant_term(a)) >= 0)
        value = space_power(space, &algebra, poly_constant_term(b), a);
    value = value && !algebra.has_failed ? poly_copy(&space->algebra, value) : NULL;
    algebra_free(&algebra);
    return value;
}

// Atoms are added while regions are explored, so a valuation catches up whenever it is used.
void atoms_complete(const Atoms *atoms, Valuation *valuation) {
    assert(valuation->known <= atoms->list.count && atoms->list.count <= MOST_ATOMS);
    for (; valuation->known < atoms->list.count; valuation->known++) {
        const Atom *atom = &atoms->list.items[valuation->known];
        const Poly **value = &valuation->values[valuation->known];
        if (atom->kind == ATOM_INPUT)
            *value = valuation->region.inputs[valuation->known];
        else
            *value = find_value(atoms->space, valuation, atom);
    }
}

const Poly *atoms_evaluate(const Atoms *atoms, Valuation *valuation, Algebra *algebra,
                           const Poly *poly) {
    atoms_complete(atoms, valuation);
    return substitute(valuation, algebra, poly);
}

// Takes "atom = value" as an equation. If it is linear in a parameter that is not solved yet, it
// gives that parameter, which is then also put into the earlier solutions.
static void solve_for_one(const Atoms *atoms, size_t index, const Poly *value, Images *solved) {
    Algebra *algebra = &atoms->space->algebra;
    value = poly_substitute(algebra, value, solved);
    for (Variable p = 1; p <= (Variable)MOST_PARAMETERS; p++) {
        if (poly_degree(value, p) != 1)
            continue;
        const Poly *slope = poly_part(algebra, value, p, 1);
        if (!poly_is_constant(slope))
            continue;
        const Poly *rest = poly_part(algebra, value, p, 0);
        const Poly *multiple = poly_subtract(algebra, atoms_variable(atoms, index), rest);
        Images solution = {0};
        solution.of[p] = poly_divide(algebra, multiple, slope);
        solved->of[p] = solution.of[p];
        for (Variable other = 1; other <= (Variable)MOST_PARAMETERS; other++)
            if (solved->of[other])
                solved->of[other] = poly_substitute(algebra, solved->of[other], &solution);
        return;
    }
}

// A whole constant in the exponent becomes a factor, so that 2^(x - 1) and 2^x share an atom.
static const Poly *express_power(Atoms *atoms, long base, const Poly *exponent) {
    Algebra *algebra = &atoms->space->algebra;
    const long shift =
        poly_has_whole_coefficients(exponent) ? value_small(poly_constant_term(exponent)) : 0;
    const Atom power = {ATOM_POWER, poly_offset(algebra, exponent, -shift),
                        poly_constant(algebra, value_of(base))};
    const size_t index = add_atom(atoms, power);
    if (!index)
        return NULL;
    return ratio_scale(algebra, atoms_variable(atoms, index), (Ratio){value_of(base), ONE}, shift);
}

static bool is_in_atoms(const Poly *poly) {
    for (size_t i = 0; i < poly->count; i++)
        for (Monomial rest = poly->terms[i].monomial; rest; rest >>= POWER_BITS)
            if (monomial_variable(rest) < FIRST_ATOM)
                return false;
    return true;
}

// The inputs and the floors are solved for the parameters, by elimination. Where x = p + q and
// y = q, the first equation gives p = x - q and the second q = y, so p is x - y. An equation may
// become linear only after a later one is solved, as x = ny + r does, so there are two passes.
const Poly *atoms_express(Atoms *atoms, Valuation *valuation, const Poly *poly) {
    Images solved = {0};
    atoms_complete(atoms, valuation);
    for (int pass = 0; pass < 2; pass++)
        for (size_t i = 0; i < valuation->known; i++)
            if (valuation->values[i] && atoms->list.items[i].kind <= ATOM_FLOOR)
                solve_for_one(atoms, i, valuation->values[i], &solved);
    for (Variable power = FIRST_POWER; power < (Variable)FIRST_ATOM; power++) {
        Variable parameter = 0;
        const long base = space_power_base(power, &parameter);
        if (atoms->space->point.of[power] && poly_mentions(poly, power) && solved.of[parameter])
            solved.of[power] = express_power(atoms, base, solved.of[parameter]);
    }
    poly = poly_substitute(&atoms->space->algebra, poly, &solved);
    return is_in_atoms(poly) ? poly : NULL;
}

const Poly *form_normalise(Algebra *algebra, const Poly *poly) {
    poly = poly_scale(algebra, poly, poly->denominator, ONE);
    poly = poly_subtract(algebra, poly, poly_constant(algebra, poly_constant_term(poly)));
    Value divisor = ZERO;
    for (size_t i = 0; i < poly->count; i++)
        value_apply(&divisor, mpz_gcd, divisor, poly->terms[i].coefficient);
    if (poly->count)
        poly = poly_scale(algebra, poly, value_of(value_sign(poly->terms[0].coefficient)), divisor);
    value_clear(&divisor);
    return poly;
}

#include "explain/atoms.h"

void atoms_init(Atoms *atoms, Space *space) {
    *atoms = (Atoms){space};
    for (size_t i = 0; i < space->arity; i++)
        PUSH(atoms->list, (Atom){ATOM_INPUT});
}

const Poly *atoms_variable(const Atoms *atoms, size_t index) {
    return poly_variable(&atoms->space->algebra, (Variable)(FIRST_ATOM + index));
}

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
    return !is_settled ? NULL : kind == ATOM_FLOOR ? quotient : remainder;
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

static void complete(const Atoms *atoms, Valuation *valuation) {
    for (; valuation->known < atoms->list.count; valuation->known++) {
        const Atom *atom = &atoms->list.items[valuation->known];
        valuation->values[valuation->known] = atom->kind == ATOM_INPUT
                                                  ? valuation->region.inputs[valuation->known]
                                                  : find_value(atoms->space, valuation, atom);
    }
}

const Poly *atoms_evaluate(const Atoms *atoms, Valuation *valuation, Algebra *algebra,
                           const Poly *poly) {
    complete(atoms, valuation);
    return substitute(valuation, algebra, poly);
}

// If what is left of the atom's value is linear in a parameter, that gives the parameter.
static bool solve_for_one(const Atoms *atoms, size_t index, const Poly *value, Images *solved) {
    Algebra *algebra = &atoms->space->algebra;
    value = poly_substitute(algebra, value, solved);
    for (Variable p = 1; p <= (Variable)MOST_PARAMETERS; p++) {
        const Poly *slope = poly_degree(value, p) == 1 ? poly_part(algebra, value, p, 1) : NULL;
        if (!slope || !poly_is_constant(slope))
            continue;
        Images one = {0};
        solved->of[p] = one.of[p] = poly_divide(
            algebra,
            poly_subtract(algebra, atoms_variable(atoms, index), poly_part(algebra, value, p, 0)),
            slope);
        for (Variable other = 1; other <= (Variable)MOST_PARAMETERS; other++)
            if (solved->of[other])
                solved->of[other] = poly_substitute(algebra, solved->of[other], &one);
        return true;
    }
    return false;
}

// A whole constant in the exponent becomes a factor.
static const Poly *express_power(Atoms *atoms, long base, const Poly *exponent) {
    Algebra *algebra = &atoms->space->algebra;
    const long shift =
        poly_has_whole_coefficients(exponent) ? value_small(poly_constant_term(exponent)) : 0;
    const size_t index = add_atom(atoms, (Atom){ATOM_POWER, poly_offset(algebra, exponent, -shift),
                                                poly_constant(algebra, value_of(base))});
    return index ? ratio_scale(algebra, atoms_variable(atoms, index), (Ratio){value_of(base), ONE},
                               shift)
                 : NULL;
}

const Poly *atoms_express(Atoms *atoms, Valuation *valuation, const Poly *poly) {
    Images solved = {0};
    complete(atoms, valuation);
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
    for (size_t i = 0; i < poly->count; i++)
        for (Monomial rest = poly->terms[i].monomial; rest; rest >>= POWER_BITS)
            if (monomial_variable(rest) < FIRST_ATOM)
                return NULL;
    return poly;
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

#include "explain/strategy.h"

// Each order and the one division cost a new start, so these also bound the number of starts.
enum { MOST_ORDERS = 3, LARGEST_OFFSET = 16 };

static void add_form(Exploration *found, const Poly *poly) {
    poly = form_normalise(&found->space.algebra, poly);
    FOR_EACH (known, found->forms)
        if (poly_equal(*known, poly))
            return;
    if (poly->count)
        PUSH(found->forms, poly);
}

// The input that the term is a multiple of, or SIZE_MAX.
static size_t lone_input(const Strategy *strategy, const Term *term) {
    const Variable variable = monomial_variable(term->monomial);
    const size_t index = (size_t)variable - FIRST_ATOM;
    const bool is_input = index < strategy->found->space.arity;
    return is_input && term->monomial == monomial_of(variable, 1) ? index : SIZE_MAX;
}

static bool is_linear(const Strategy *strategy, const Poly *poly) {
    if (!poly || poly_is_constant(poly))
        return false;
    for (size_t i = 0; i < poly->count; i++)
        if (poly->terms[i].monomial && lone_input(strategy, &poly->terms[i]) == SIZE_MAX)
            return false;
    return true;
}

// Only one input can be divided, by another plus a constant. For anything else that is linear, the
// last input of each side is tried: x / y also settles (x + y) / y.
void strategy_note_division(Strategy *strategy, Valuation *valuation, const Poly *dividend,
                            const Poly *divisor) {
    if (strategy->has_division)
        return;
    Atoms *atoms = &strategy->found->atoms;
    const Poly *a = atoms_express(atoms, valuation, dividend);
    const Poly *b = atoms_express(atoms, valuation, divisor);
    if (!is_linear(strategy, a) || !is_linear(strategy, b) || !poly_has_whole_coefficients(b) ||
        mpz_cmpabs_ui(VIEW(poly_constant_term(b)), LARGEST_OFFSET) > 0)
        return;
    Division division = {.dividend = SIZE_MAX,
                         .divisor = lone_input(strategy, &b->terms[b->count - 1]),
                         .offset = value_small(poly_constant_term(b))};
    for (size_t i = 0; i < a->count; i++)
        if (a->terms[i].monomial && lone_input(strategy, &a->terms[i]) != division.divisor)
            division.dividend = lone_input(strategy, &a->terms[i]);
    strategy->orders.count = 0;
    if (division.dividend == SIZE_MAX)
        return;
    strategy->division = division;
    strategy->has_division = true;
    strategy->must_restart = true;
}

static void note_order(Strategy *strategy, const Poly *form) {
    form = form_normalise(&strategy->found->space.algebra, form);
    FOR_EACH (known, strategy->orders)
        if (poly_equal(*known, form))
            return;
    if (strategy->orders.count == MOST_ORDERS || strategy->has_division ||
        !is_linear(strategy, form))
        return;
    PUSH(strategy->orders, form);
    strategy->must_restart = true;
}

// What tells the parts of a split apart, in the atoms; or NULL. Where x = 2p + 1, the parameter is
// (x - 1) / 2, so its remainders modulo 3 are told apart by x mod 6.
static const Poly *form_of_split(Exploration *found, Valuation *valuation, Split split) {
    Algebra *algebra = &found->space.algebra;
    const Poly *tested = poly_variable(algebra, split.p);
    if (split.kind == SPLIT_ORDER)
        tested = poly_subtract(algebra, tested, poly_variable(algebra, split.q));
    const Poly *form = atoms_express(&found->atoms, valuation, tested);
    if (!form || split.kind != SPLIT_REMAINDER)
        return form;
    const Poly *modulus =
        poly_scale(algebra, poly_constant(algebra, form->denominator), value_of(split.count), ONE);
    const size_t floor = atoms_add_division(&found->atoms, form_normalise(algebra, form), modulus);
    return floor ? atoms_variable(&found->atoms, floor + 1) : NULL;
}

void strategy_note_split(Strategy *strategy, Valuation *valuation, Split split, const Poly *guard) {
    const Poly *form = form_of_split(strategy->found, valuation, split);
    if (form)
        add_form(strategy->found, form);
    if (split.kind != SPLIT_ORDER || !strategy->wants_orders)
        return;
    const Poly *order = atoms_express(&strategy->found->atoms, valuation, guard);
    if (order)
        note_order(strategy, order);
}

void strategy_begin(Strategy *strategy, Regions *regions) {
    Exploration *found = strategy->found;
    Atoms *atoms = &found->atoms;
    Algebra *algebra = &found->space.algebra;
    strategy->must_restart = false;
    found->forms.count = 0;
    atoms->list.count = found->space.arity;
    for (size_t i = 0; i < found->space.arity; i++)
        add_form(found, atoms_variable(atoms, i));
    FOR_EACH (order, strategy->orders)
        add_form(found, *order);
    if (!strategy->has_division) {
        PUSH(*regions, space_whole(&found->space));
        return;
    }
    const Division division = strategy->division;
    const Poly *a = atoms_variable(atoms, division.dividend);
    const Poly *b = poly_offset(algebra, atoms_variable(atoms, division.divisor), division.offset);
    add_form(found, poly_subtract(algebra, a, b));
    const size_t floor = atoms_add_division(atoms, a, b);
    add_form(found, atoms_variable(atoms, floor + 1));
    split_for_division(&found->space, division, regions);
}

void strategy_free(Strategy *strategy) {
    free((void *)strategy->orders.items);
}

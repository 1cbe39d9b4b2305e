// Chooses among the ways to write one function. Each rewriting here is an identity, so what was
// proved of the polynomials holds for the text.
#include "explain/notation.h"

#include <assert.h>

enum { FRACTION_PENALTY = 12 };

static size_t length_of(Notation notation, const Poly *poly) {
    Buffer text = {0};
    notation_add_poly((Notation){notation.atoms, STYLE_READABLE}, poly, &text);
    const size_t length = text.length + (poly_has_whole_coefficients(poly) ? 0 : FRACTION_PENALTY);
    buffer_free(&text);
    return length;
}

// Rewrites the polynomial without the variable, by the equation nought = 0. NULL unless that is
// linear in the variable, with a constant slope.
static const Poly *eliminate(Algebra *algebra, const Poly *poly, const Poly *nought,
                             Variable variable) {
    const Poly *slope = poly_part(algebra, nought, variable, 1);
    if (!slope->count || !poly_is_constant(slope) || poly_degree(nought, variable) != 1)
        return NULL;
    Images images = {0};
    images.of[variable] = poly_subtract(algebra, poly_variable(algebra, variable),
                                        poly_divide(algebra, nought, slope));
    return poly_substitute(algebra, poly, &images);
}

// Likewise without the product of the floor and the divisor's variable. NULL if there is none.
static const Poly *eliminate_product(Algebra *algebra, const Poly *poly, const Poly *nought,
                                     Variable floor, const Poly *divisor) {
    const Variable variable = monomial_variable(divisor->terms[divisor->count - 1].monomial);
    if (!variable)
        return NULL;
    const Poly *times = poly_part(algebra, poly_part(algebra, poly, floor, 1), variable, 1);
    return poly_add(algebra, poly, poly_multiply(algebra, times, nought));
}

// Wherever the floor q and the remainder r of a / b are defined, a - r - qb is 0. That can remove
// r, q, a variable of a, or the product qb, and the shortest text wins. So x - y floor(x / y)
// becomes x mod y, and (x - (x mod 2))/2 becomes floor(x / 2).
static const Poly *shorten(Notation notation, Algebra *algebra, const Poly *poly, Variable floor) {
    const Atom *atom = &notation.atoms->list.items[floor - FIRST_ATOM];
    assert(atom[0].kind == ATOM_FLOOR && atom[1].kind == ATOM_MOD);
    const Variable remainder = floor + 1;
    const Poly *product = poly_multiply(algebra, poly_variable(algebra, floor), atom->b);
    const Poly *sum = poly_add(algebra, product, poly_variable(algebra, remainder));
    const Poly *nought = poly_subtract(algebra, atom->a, sum);
    const Poly *const others[] = {
        eliminate(algebra, poly, nought, remainder), eliminate(algebra, poly, nought, floor),
        eliminate(algebra, poly, nought, monomial_variable(atom->a->terms[0].monomial)),
        eliminate_product(algebra, poly, nought, floor, atom->b)};
    const Poly *best = poly;
    for (size_t i = 0; i < COUNT_OF(others) && !algebra->has_failed; i++)
        if (others[i] && length_of(notation, others[i]) < length_of(notation, best))
            best = others[i];
    return best;
}

void notation_add_formula(Notation notation, const Poly *poly, Buffer *out) {
    Algebra algebra = {0};
    for (size_t i = 0; i < notation.atoms->list.count; i++) {
        const Variable floor = (Variable)(FIRST_ATOM + i);
        if (notation.atoms->list.items[i].kind == ATOM_FLOOR &&
            (poly_mentions(poly, floor) || poly_mentions(poly, floor + 1)))
            poly = shorten(notation, &algebra, poly, floor);
    }
    notation_add_poly(notation, poly, out);
    algebra_free(&algebra);
}

// `second` may be NULL.
static void add_call(Notation notation, const char *name, const Poly *first, const Poly *second,
                     Buffer *out) {
    buffer_format(out, "%s%s(", notation.style == STYLE_LATEX ? "\\" : "", name);
    notation_add_formula(notation, first, out);
    if (second) {
        buffer_add(out, ", ");
        notation_add_formula(notation, second, out);
    }
    buffer_add_char(out, ')');
}

// If `gap` is a multiple of something that changes sign just where the condition does, the sign of
// that multiple; otherwise 0. For f >= c, both f - c and f - c + 1 will do, since f is whole.
static int slope_across(Algebra *algebra, const Poly *gap, const Predicate *condition) {
    const Poly *constant =
        poly_scale(algebra, poly_constant(algebra, poly_constant_term(gap)), ONE, gap->denominator);
    const Poly *varying = poly_subtract(algebra, gap, constant);
    if (!varying->count)
        return 0;
    const Value lead = varying->terms[0].coefficient;
    const Poly *scaled = poly_scale(algebra, gap, condition->form->terms[0].coefficient, ONE);
    for (long shift = 0; shift <= 1; shift++) {
        const Poly *margin = poly_offset(algebra, condition->form, shift - condition->bound);
        if (poly_equal(scaled, poly_scale(algebra, margin, lead, varying->denominator)))
            return value_sign(lead);
    }
    return 0;
}

// In "x - y if x >= y else 0" the two formulas cross where the condition changes, so it always
// picks the larger of them: that is max(x - y, 0).
bool notation_add_extreme(Notation notation, const Decision *decision, Buffer *out) {
    if (!decision->yes || decision->condition.is_equality)
        return false;
    const Poly *a = decision->yes->answer.poly;
    const Poly *b = decision->no->answer.poly;
    if (!a || !b)
        return false;
    Algebra algebra = {0};
    const int slope = slope_across(&algebra, poly_subtract(&algebra, a, b), &decision->condition);
    const bool are_opposite = !poly_add(&algebra, a, b)->count;
    algebra_free(&algebra);
    const char *distance = notation.style == STYLE_LATEX ? "operatorname{abs}" : "abs";
    if (slope > 0 && are_opposite)
        add_call(notation, distance, a, NULL, out);
    else if (slope > 0)
        add_call(notation, "max", a, b, out);
    else if (slope < 0)
        add_call(notation, "min", b, a, out);
    return slope != 0;
}

// A part that is itself conditional goes last, or else in parentheses.
bool notation_add_decision(Notation notation, const Decision *decision, Buffer *out) {
    if (!decision->yes) {
        if (decision->answer.poly)
            notation_add_formula(notation, decision->answer.poly, out);
        return decision->answer.poly != NULL;
    }
    if (notation_add_extreme(notation, decision, out))
        return true;
    const bool is_latex = notation.style == STYLE_LATEX;
    const bool holds = !decision->yes->yes || decision->no->yes;
    const Decision *first = holds ? decision->yes : decision->no;
    const Decision *second = holds ? decision->no : decision->yes;
    Fact fact = {decision->condition, holds};
    Strings texts = notation_list_facts(notation, &(Facts){&fact, 1, 1});
    buffer_add(out, first->yes ? "(" : "");
    const bool has_first = notation_add_decision(notation, first, out);
    buffer_add(out, first->yes ? ")" : "");
    buffer_add(out, is_latex ? " \\text{ if } " : " if ");
    strings_join(&texts, " and ", out);
    buffer_add(out, is_latex ? " \\text{, else } " : " else ");
    const bool has_second = notation_add_decision(notation, second, out);
    strings_free(&texts);
    return has_first && has_second;
}

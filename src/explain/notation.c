#include "explain/notation.h"

#include "text/unicode.h"

#include <string.h>

void notation_add_input(Style style, size_t index, Buffer *out) {
    if (index < 3)
        buffer_add_char(out, "xyz"[index]);
    else
        buffer_format(out, style == STYLE_LATEX ? "x_{%zu}" : "x%zu", index + 1);
}

void notation_add_axis(size_t axis, Buffer *out) {
    static const char letters[] = "xyzuvw";
    if (axis < strlen(letters))
        buffer_add_char(out, letters[axis]);
    else
        buffer_format(out, "x%zu", axis + 1);
}

static const Atom *atom_of(Notation notation, Variable variable) {
    static const Atom input = {ATOM_INPUT};
    return notation.atoms ? &notation.atoms->list.items[variable - FIRST_ATOM] : &input;
}

static bool is_simple(Notation notation, const Poly *poly) {
    const Term *term = poly->terms;
    const Variable variable = poly->count ? monomial_variable(term->monomial) : 0;
    return poly_has_whole_coefficients(poly) && poly->count == 1 &&
           (!variable ||
            (term->monomial == monomial_of(variable, 1) && value_equal(term->coefficient, ONE) &&
             atom_of(notation, variable)->kind <= ATOM_FLOOR));
}

// In a form, A and B are the operands, a and b the same but in parentheses if need be.
static void add_form(Notation notation, const char *form, const Poly *a, const Poly *b,
                     Buffer *out) {
    for (; *form; form++) {
        if (*form != '$') {
            buffer_add_char(out, *form);
            continue;
        }
        const Poly *operand = ascii_lower(*++form) == 'a' ? a : b;
        const bool is_bare = *form < 'a' || is_simple(notation, operand);
        buffer_add(out, is_bare ? "" : "(");
        notation_add_poly(notation, operand, out);
        buffer_add(out, is_bare ? "" : ")");
    }
}

// A power of a power is written with a larger base.
static void add_factor(Notation notation, Variable variable, unsigned exponent, bool is_alone,
                       Buffer *out) {
    static const char *const forms[][2] = {
        [ATOM_FLOOR] = {"floor($a / $b)", "\\left\\lfloor \\frac{$A}{$B} \\right\\rfloor"},
        [ATOM_MOD] = {"$a mod $b", "$a \\bmod $b"},
        [ATOM_POWER] = {"$B^$a", "$B^{$A}"}};
    const Atom *atom = atom_of(notation, variable);
    const bool is_latex = notation.style == STYLE_LATEX;
    const bool is_enclosed = atom->kind == ATOM_MOD && !is_alone;
    Algebra algebra = {0};
    const Poly *b = atom->b;
    for (; atom->kind == ATOM_POWER && exponent > 1; exponent--)
        b = poly_multiply(&algebra, b, atom->b);
    buffer_add(out, is_enclosed ? "(" : "");
    if (!notation.atoms)
        notation_add_axis((size_t)variable - FIRST_ATOM, out);
    else if (atom->kind == ATOM_INPUT)
        notation_add_input(notation.style, (size_t)variable - FIRST_ATOM, out);
    else
        add_form(notation, forms[atom->kind][is_latex], atom->a, b, out);
    buffer_add(out, is_enclosed ? ")" : "");
    if (exponent > 1)
        buffer_format(out, is_latex ? "^{%u}" : "^%u", exponent);
    algebra_free(&algebra);
}

static const char *sign_between(Notation notation, const Buffer *term, Variable next,
                                bool is_after_number) {
    const AtomKind kind = atom_of(notation, next)->kind;
    if (!term->length)
        return "";
    if (notation.style == STYLE_STRICT)
        return "*";
    if (kind == ATOM_POWER)
        return notation.style == STYLE_LATEX ? " \\cdot " : " * ";
    const char last = term->data[term->length - 1];
    return kind == ATOM_FLOOR || (!is_after_number && !ascii_is_letter((Rune)last)) ? " " : "";
}

static void add_term(Notation notation, const Term *term, bool is_alone, Buffer *out) {
    Buffer text = {0};
    Value size = ZERO;
    value_multiply(&size, term->coefficient, value_of(value_sign(term->coefficient)));
    if (!term->monomial || !value_equal(size, ONE))
        value_print(&text, size);
    bool is_after_number = true;
    for (int place = MOST_POWERS; place-- > 0;) {
        const Monomial power = term->monomial >> POWER_BITS * place;
        if (!power)
            continue;
        buffer_add(&text, sign_between(notation, &text, monomial_variable(power), is_after_number));
        add_factor(notation, monomial_variable(power), monomial_exponent(power),
                   is_alone && !text.length && !place && monomial_exponent(power) == 1, &text);
        is_after_number = false;
    }
    buffer_add(out, text.data);
    buffer_free(&text);
    value_clear(&size);
}

static unsigned total_degree(Monomial monomial) {
    unsigned degree = 0;
    for (; monomial; monomial >>= POWER_BITS)
        degree += monomial_exponent(monomial);
    return degree;
}

// Higher degrees first, and then x before y.
static int compare_for_reading(const void *first, const void *second) {
    const Monomial a = ((const Term *)first)->monomial;
    const Monomial b = ((const Term *)second)->monomial;
    int order = (int)total_degree(b) - (int)total_degree(a);
    for (Variable variable = FIRST_ATOM; variable < GROWTH && !order; variable++)
        order = (int)monomial_degree(b, variable) - (int)monomial_degree(a, variable);
    return order;
}

void notation_add_poly(Notation notation, const Poly *poly, Buffer *out) {
    const bool is_fraction = !poly_has_whole_coefficients(poly);
    const bool is_latex = notation.style == STYLE_LATEX;
    Term *terms = memory_copy(poly->terms, poly->count, sizeof(Term));
    qsort(terms, poly->count, sizeof(Term), compare_for_reading);
    // "y - x" reads better than "-x + y".
    if (notation.atoms && poly->count == 2 && value_sign(terms[0].coefficient) < 0 &&
        value_sign(terms[1].coefficient) > 0) {
        const Term first = terms[0];
        terms[0] = terms[1];
        terms[1] = first;
    }
    buffer_add(out, !poly->count      ? "0"
                    : !is_fraction    ? ""
                    : is_latex        ? "\\frac{"
                    : poly->count > 1 ? "("
                                      : "");
    for (size_t i = 0; i < poly->count; i++) {
        const bool is_negative = value_sign(terms[i].coefficient) < 0;
        buffer_add(out, !i ? &"-"[!is_negative] : is_negative ? " - " : " + ");
        add_term(notation, &terms[i], poly->count == 1 && !is_fraction && !is_negative, out);
    }
    free(terms);
    if (!is_fraction)
        return;
    buffer_add(out, is_latex ? "}{" : poly->count > 1 ? ")/" : "/");
    value_print(out, poly->denominator);
    buffer_add(out, is_latex ? "}" : "");
}

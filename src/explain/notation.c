#include "explain/notation.h"

#include "text/unicode.h"

#include <assert.h>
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
    assert(variable >= FIRST_ATOM); // a parameter is never shown
    return notation.atoms ? &notation.atoms->list.items[variable - FIRST_ATOM] : &input;
}

// Whether it needs no parentheses as an operand: a whole number, an input or a floor.
static bool is_simple(Notation notation, const Poly *poly) {
    if (poly->count != 1 || !poly_has_whole_coefficients(poly))
        return false;
    const Term *term = poly->terms;
    if (!term->monomial)
        return true;
    const Variable variable = monomial_variable(term->monomial);
    return term->monomial == monomial_of(variable, 1) && value_equal(term->coefficient, ONE) &&
           atom_of(notation, variable)->kind <= ATOM_FLOOR;
}

// In a template, $A and $B are the operands, and $a and $b the same in parentheses if need be.
static void fill_template(Notation notation, const char *template, const Poly *a, const Poly *b,
                          Buffer *out) {
    for (const char *c = template; *c; c++) {
        if (*c != '$') {
            buffer_add_char(out, *c);
            continue;
        }
        c++;
        const Poly *operand = ascii_lower(*c) == 'a' ? a : b;
        const bool is_bare = *c == 'A' || *c == 'B' || is_simple(notation, operand);
        buffer_add(out, is_bare ? "" : "(");
        notation_add_poly(notation, operand, out);
        buffer_add(out, is_bare ? "" : ")");
    }
}

// A power of a power is written with a larger base, as 4^x for (2^x)^2. A remainder is put in
// parentheses unless it is the whole formula.
static void add_factor(Notation notation, Variable variable, unsigned exponent, bool is_alone,
                       Buffer *out) {
    static const char *const templates[][2] = {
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
        fill_template(notation, templates[atom->kind][is_latex], atom->a, b, out);
    buffer_add(out, is_enclosed ? ")" : "");
    if (exponent > 1)
        buffer_format(out, is_latex ? "^{%u}" : "^%u", exponent);
    algebra_free(&algebra);
}

// What stands for "times" before the next factor of a term: nothing in 3xy, a blank in x^2 y and in
// 2 floor(x / y), and a sign in 3 * 2^x.
static const char *sign_between(Notation notation, const Buffer *term, Variable next,
                                bool is_after_number) {
    const AtomKind kind = atom_of(notation, next)->kind;
    if (!term->length)
        return "";
    if (notation.style == STYLE_STRICT)
        return "*";
    if (kind == ATOM_POWER)
        return notation.style == STYLE_LATEX ? " \\cdot " : " * ";
    if (kind == ATOM_FLOOR)
        return " ";
    const bool is_after_letter = ascii_is_letter((Rune)term->data[term->length - 1]);
    return is_after_number || is_after_letter ? "" : " ";
}

// Without its sign.
static void add_term(Notation notation, const Term *term, bool is_alone, Buffer *out) {
    Buffer text = {0};
    Value size = ZERO;
    value_multiply(&size, term->coefficient, value_of(value_sign(term->coefficient)));
    if (!term->monomial || !value_equal(size, ONE))
        value_print(&text, size);
    bool is_after_number = true;
    for (int place = MOST_POWERS - 1; place >= 0; place--) {
        const Monomial power = term->monomial >> POWER_BITS * place;
        if (!power)
            continue;
        const Variable variable = monomial_variable(power);
        const unsigned exponent = monomial_exponent(power);
        const bool is_whole_term = !text.length && place == 0 && exponent == 1;
        buffer_add(&text, sign_between(notation, &text, variable, is_after_number));
        add_factor(notation, variable, exponent, is_alone && is_whole_term, &text);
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

static void add_numerator(Notation notation, const Poly *poly, Buffer *out) {
    Term *terms = memory_copy(poly->terms, poly->count, sizeof(Term));
    qsort(terms, poly->count, sizeof(Term), compare_for_reading);
    // "y - x" reads better than "-x + y".
    if (notation.atoms && poly->count == 2 && value_sign(terms[0].coefficient) < 0 &&
        value_sign(terms[1].coefficient) > 0) {
        const Term first = terms[0];
        terms[0] = terms[1];
        terms[1] = first;
    }
    for (size_t i = 0; i < poly->count; i++) {
        const bool is_negative = value_sign(terms[i].coefficient) < 0;
        if (i > 0)
            buffer_add(out, is_negative ? " - " : " + ");
        else if (is_negative)
            buffer_add(out, "-");
        const bool is_alone = poly->count == 1 && poly_has_whole_coefficients(poly) && !is_negative;
        add_term(notation, &terms[i], is_alone, out);
    }
    free(terms);
}

void notation_add_poly(Notation notation, const Poly *poly, Buffer *out) {
    if (!poly->count) {
        buffer_add(out, "0");
    } else if (poly_has_whole_coefficients(poly)) {
        add_numerator(notation, poly, out);
    } else if (notation.style == STYLE_LATEX) {
        buffer_add(out, "\\frac{");
        add_numerator(notation, poly, out);
        buffer_add(out, "}{");
        value_print(out, poly->denominator);
        buffer_add(out, "}");
    } else {
        const bool is_sum = poly->count > 1;
        buffer_add(out, is_sum ? "(" : "");
        add_numerator(notation, poly, out);
        buffer_add(out, is_sum ? ")/" : "/");
        value_print(out, poly->denominator);
    }
}

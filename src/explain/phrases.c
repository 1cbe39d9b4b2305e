// Chooses among the ways to say the same.
#include "explain/notation.h"

enum { FRACTION_PENALTY = 12, NO_BOUND = INT_MAX };

static size_t length_of(Notation notation, const Poly *poly) {
    Buffer text = {0};
    notation_add_poly((Notation){notation.atoms, STYLE_READABLE}, poly, &text);
    const size_t length = text.length + (poly_has_whole_coefficients(poly) ? 0 : FRACTION_PENALTY);
    buffer_free(&text);
    return length;
}

// All of these use a = q b + r, which holds wherever q or r is defined.
static const Poly *shorten(Notation notation, Algebra *algebra, const Poly *poly, Variable floor) {
    const Atom *atom = &notation.atoms->list.items[floor - FIRST_ATOM];
    const Variable remainder = floor + 1;
    const Poly *nought =
        poly_subtract(algebra, poly_subtract(algebra, atom->a, poly_variable(algebra, remainder)),
                      poly_multiply(algebra, poly_variable(algebra, floor), atom->b));
    const Poly *lead = poly_part(algebra, poly, floor, 1);
    const Variable in_divisor = monomial_variable(atom->b->terms[atom->b->count - 1].monomial);
    const Poly *best = poly;
    const Poly *others[4] = {0};
    const Variable eliminated[] = {remainder, floor, monomial_variable(atom->a->terms[0].monomial)};
    for (size_t i = 0; i < COUNT_OF(eliminated); i++) {
        const Poly *slope = poly_part(algebra, nought, eliminated[i], 1);
        Images images = {0};
        if (!slope->count || !poly_is_constant(slope) || poly_degree(nought, eliminated[i]) != 1)
            continue;
        images.of[eliminated[i]] = poly_subtract(algebra, poly_variable(algebra, eliminated[i]),
                                                 poly_divide(algebra, nought, slope));
        others[i] = poly_substitute(algebra, poly, &images);
    }
    if (in_divisor)
        others[3] = poly_add(
            algebra, poly, poly_multiply(algebra, poly_part(algebra, lead, in_divisor, 1), nought));
    for (size_t i = 0; i < COUNT_OF(others); i++)
        if (others[i] && !algebra->has_failed &&
            length_of(notation, others[i]) < length_of(notation, best))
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

typedef enum { SIGN_EQUAL, SIGN_UNEQUAL, SIGN_AT_LEAST, SIGN_AT_MOST, SIGN_ABOVE, SIGN_BELOW } Sign;

// Negative terms go to the right.
static char *write_comparison(Notation notation, const Poly *form, Sign sign, long bound) {
    static const char *const signs[][2] = {{"=", "="},     {"!=", "\\ne"}, {">=", "\\ge"},
                                           {"<=", "\\le"}, {">", ">"},     {"<", "<"}};
    Algebra algebra = {0};
    Buffer text = {0};
    const Poly *right = poly_scale(&algebra, poly_negative_part(&algebra, form), value_of(-1), ONE);
    if (right->count &&
        ((sign == SIGN_AT_LEAST && bound == 1) || (sign == SIGN_AT_MOST && bound == -1))) {
        sign = bound > 0 ? SIGN_ABOVE : SIGN_BELOW;
        bound = 0;
    }
    notation_add_poly(notation, poly_add(&algebra, form, right), &text);
    buffer_format(&text, " %s ", signs[sign][notation.style == STYLE_LATEX]);
    notation_add_poly(notation, poly_offset(&algebra, right, bound), &text);
    algebra_free(&algebra);
    return buffer_take(&text);
}

// What a form can be at all.
static void find_range(Notation notation, const Poly *form, long range[2]) {
    const Atom *atom =
        &notation.atoms->list.items[monomial_variable(form->terms[0].monomial) - FIRST_ATOM];
    const bool is_atom =
        form->count == 1 &&
        form->terms[0].monomial == monomial_of(monomial_variable(form->terms[0].monomial), 1);
    range[0] = is_atom && (atom->kind == ATOM_INPUT || atom->kind == ATOM_MOD) ? 0 : -NO_BOUND;
    range[1] = is_atom && atom->kind == ATOM_MOD && poly_is_constant(atom->b)
                   ? value_small(poly_constant_term(atom->b)) - 1
                   : NO_BOUND;
}

static void narrow(const Fact *fact, long range[2]) {
    const long bound = fact->condition.bound;
    const bool is_equality = fact->condition.is_equality;
    if (fact->holds || (is_equality && bound == range[0]))
        range[0] = MAX(range[0], bound + !fact->holds);
    else if (!is_equality || bound == range[1])
        range[1] = MIN(range[1], bound - 1);
    if (fact->holds && is_equality)
        range[1] = bound;
}

static void list_facts_about(Notation notation, const Facts *facts, const Poly *form,
                             Strings *texts) {
    long whole[2];
    find_range(notation, form, whole);
    long range[2] = {whole[0], whole[1]};
    for (size_t pass = 0; pass < facts->count; pass++)
        FOR_EACH (fact, *facts)
            if (fact->condition.form == form)
                narrow(fact, range);
    if (range[0] == range[1]) {
        PUSH(*texts, write_comparison(notation, form, SIGN_EQUAL, range[0]));
        return;
    }
    for (int end = 0; end < 2; end++)
        if (range[end] != whole[end])
            PUSH(*texts,
                 write_comparison(notation, form, end ? SIGN_AT_MOST : SIGN_AT_LEAST, range[end]));
    FOR_EACH (fact, *facts) {
        const Predicate *condition = &fact->condition;
        if (condition->form == form && condition->is_equality && condition->bound >= range[0] &&
            condition->bound <= range[1])
            PUSH(*texts, write_comparison(notation, form, SIGN_UNEQUAL, condition->bound));
    }
}

Strings notation_list_facts(Notation notation, const Facts *facts) {
    Strings texts = {0};
    FOR_EACH (fact, *facts) {
        const Fact *first = facts->items;
        while (first->condition.form != fact->condition.form)
            first++;
        if (first == fact)
            list_facts_about(notation, facts, fact->condition.form, &texts);
    }
    return texts;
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

// If the two formulas differ by a multiple of something that changes sign just where the condition
// does, then the condition picks the larger of them, or the smaller.
bool notation_add_extreme(Notation notation, const Decision *decision, Buffer *out) {
    const Predicate *condition = &decision->condition;
    const Poly *a = decision->yes ? decision->yes->answer.poly : NULL;
    const Poly *b = decision->yes ? decision->no->answer.poly : NULL;
    if (!a || !b || condition->is_equality)
        return false;
    Algebra algebra = {0};
    const Poly *gap = poly_subtract(&algebra, a, b);
    const Poly *varying =
        poly_subtract(&algebra, gap,
                      poly_scale(&algebra, poly_constant(&algebra, poly_constant_term(gap)), ONE,
                                 gap->denominator));
    bool is_extreme = false;
    for (long shift = 0; shift <= 1 && varying->count && !is_extreme; shift++)
        is_extreme = poly_equal(
            poly_scale(&algebra, gap, condition->form->terms[0].coefficient, ONE),
            poly_scale(&algebra, poly_offset(&algebra, condition->form, shift - condition->bound),
                       varying->terms[0].coefficient, varying->denominator));
    if (is_extreme) {
        const bool is_larger = value_sign(varying->terms[0].coefficient) > 0;
        if (is_larger && !poly_add(&algebra, a, b)->count)
            add_call(notation, notation.style == STYLE_LATEX ? "operatorname{abs}" : "abs", a, NULL,
                     out);
        else if (is_larger)
            add_call(notation, "max", a, b, out);
        else
            add_call(notation, "min", b, a, out);
    }
    algebra_free(&algebra);
    return is_extreme;
}

// A part that is itself conditional goes last, or else in parentheses.
bool notation_add_decision(Notation notation, const Decision *decision, Buffer *out) {
    if (!decision->yes) {
        if (decision->answer.poly)
            notation_add_formula(notation, decision->answer.poly, out);
        return decision->answer.poly;
    }
    if (notation_add_extreme(notation, decision, out))
        return true;
    const bool is_latex = notation.style == STYLE_LATEX;
    const bool holds = !decision->yes->yes || decision->no->yes;
    const Decision *first = holds ? decision->yes : decision->no;
    Strings texts =
        notation_list_facts(notation, &(Facts){&(Fact){decision->condition, holds}, 1, 1});
    buffer_add(out, first->yes ? "(" : "");
    const bool is_written = notation_add_decision(notation, first, out);
    buffer_format(out, is_latex ? "%s \\text{ if } " : "%s if ", first->yes ? ")" : "");
    strings_join(&texts, " and ", out);
    buffer_add(out, is_latex ? " \\text{, else } " : " else ");
    strings_free(&texts);
    return notation_add_decision(notation, holds ? decision->no : decision->yes, out) && is_written;
}

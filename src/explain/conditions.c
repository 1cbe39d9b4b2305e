// Writes the tests on the way to an end of a decision as a few conditions. Several tests of one
// form are joined: x >= 1, x != 1 and not x >= 3 together are x = 2.
#include "explain/notation.h"

enum { NO_BOUND = INT_MAX };

typedef enum { SIGN_EQUAL, SIGN_UNEQUAL, SIGN_AT_LEAST, SIGN_AT_MOST, SIGN_ABOVE, SIGN_BELOW } Sign;

// Negative terms go to the right, so x - y >= 0 is "x >= y", and x - y >= 1 is "x > y".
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

typedef struct {
    long low, high;
} Range;

// What a form can be at all, which need not be said: an input is never below 0, and x mod 3 never
// above 2.
static Range whole_range(Notation notation, const Poly *form) {
    Range range = {-NO_BOUND, NO_BOUND};
    const Variable variable = monomial_variable(form->terms[0].monomial);
    if (form->count != 1 || form->terms[0].monomial != monomial_of(variable, 1))
        return range;
    const Atom *atom = &notation.atoms->list.items[variable - FIRST_ATOM];
    if (atom->kind == ATOM_INPUT || atom->kind == ATOM_MOD)
        range.low = 0;
    if (atom->kind == ATOM_MOD && poly_is_constant(atom->b))
        range.high = value_small(poly_constant_term(atom->b)) - 1;
    return range;
}

// That a form is not some value narrows its range only if the value is at an end.
static void narrow(const Fact *fact, Range *range) {
    const long bound = fact->condition.bound;
    if (fact->holds) {
        range->low = MAX(range->low, bound);
        if (fact->condition.is_equality)
            range->high = bound;
    } else if (!fact->condition.is_equality) {
        range->high = MIN(range->high, bound - 1);
    } else if (bound == range->low) {
        range->low++;
    } else if (bound == range->high) {
        range->high--;
    }
}

static void list_facts_about(Notation notation, const Facts *facts, const Poly *form,
                             Strings *texts) {
    const Range whole = whole_range(notation, form);
    Range range = whole;
    // One fact may bring an end of the range to the value that an earlier one rules out.
    for (size_t pass = 0; pass < facts->count; pass++)
        FOR_EACH (fact, *facts)
            if (fact->condition.form == form)
                narrow(fact, &range);
    if (range.low == range.high) {
        PUSH(*texts, write_comparison(notation, form, SIGN_EQUAL, range.low));
        return;
    }
    if (range.low != whole.low)
        PUSH(*texts, write_comparison(notation, form, SIGN_AT_LEAST, range.low));
    if (range.high != whole.high)
        PUSH(*texts, write_comparison(notation, form, SIGN_AT_MOST, range.high));
    FOR_EACH (fact, *facts) {
        const Predicate *condition = &fact->condition;
        const bool is_inside = condition->bound >= range.low && condition->bound <= range.high;
        if (condition->form == form && condition->is_equality && is_inside)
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

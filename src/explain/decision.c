#include "explain/decision.h"

enum { MOST_CLASSES = 64, FAR = 1 << 30, DEEPEST = 100 };
// Roughly what it costs to evaluate a polynomial in a leaf, and to look up the leaf's side.
enum { WORK_EVALUATION = 20 * WORK_TERM, WORK_SIDE = 10 };

typedef struct {
    long low, high; // of a form in a leaf; low > high where it is undefined
} Interval;

// What is known of each of the exploration's leaves, by its position.
typedef struct {
    Exploration *exploration;
    Aspect aspect;
    Budget *budget;
    Interval *intervals; // for each form in turn
    uint64_t *classes;   // a bit for each of the first few answers that holds there
} Sorter;

static size_t position_of(const Sorter *sorter, const Leaf *leaf) {
    return (size_t)(leaf - sorter->exploration->leaves.items);
}

static Interval find_interval(const Exploration *exploration, Leaf *leaf, const Poly *form) {
    Algebra algebra = {0};
    const Poly *value = atoms_evaluate(&exploration->atoms, &leaf->valuation, &algebra, form);
    Interval interval = {FAR, -FAR};
    value = value ? poly_substitute(&algebra, value, &exploration->space.excess) : NULL;
    if (value && !algebra.has_failed && poly_has_whole_coefficients(value) &&
        mpz_cmpabs_ui(VIEW(poly_constant_term(value)), FAR / 2) < 0) {
        interval.low = interval.high = value_small(poly_constant_term(value));
        for (const Term *term = value->terms; term < value->terms + value->count; term++) {
            interval.low =
                term->monomial && value_sign(term->coefficient) < 0 ? -FAR : interval.low;
            interval.high =
                term->monomial && value_sign(term->coefficient) > 0 ? FAR : interval.high;
        }
    }
    algebra_free(&algebra);
    return interval;
}

static void find_classes(Sorter *sorter, const Group *group) {
    unsigned count = 0;
    for (size_t i = 0; i < group->count && count < MOST_CLASSES; i++) {
        if (sorter->classes[position_of(sorter, group->items[i])])
            continue;
        if (budget_is_spent(sorter->budget))
            return;
        sorter->budget->spent += WORK_EVALUATION * (Work)group->count;
        const Answer answer = cover_leaf(sorter->exploration, group->items[i], sorter->aspect);
        FOR_EACH (leaf, *group)
            if (cover_holds(sorter->exploration, answer, *leaf, sorter->aspect))
                sorter->classes[position_of(sorter, *leaf)] |= (uint64_t)1 << count;
        count++;
    }
}

typedef struct {
    size_t form;
    Predicate condition;
    long cost;
} Choice;

// 1 or 0, or -1 if the leaf does not decide it.
static int decide(const Sorter *sorter, const Choice *choice, const Leaf *leaf) {
    const Interval range = sorter->intervals[choice->form * sorter->exploration->leaves.count +
                                             position_of(sorter, leaf)];
    const long bound = choice->condition.bound;
    if (range.low > range.high)
        return -1;
    if (range.high < bound || (choice->condition.is_equality && range.low > bound))
        return 0;
    return range.low >= bound && (!choice->condition.is_equality || range.high == bound) ? 1 : -1;
}

// Mainly the answers that the two sides need. Then it is good if one side needs only one, and
// better if that side is the wide one. Remainders come last, since they may yet be interpolated.
static long cost_of(const Sorter *sorter, const Choice *choice, const Group *group) {
    uint64_t used[2] = {0};
    long counts[2] = {0};
    int widest_side = -1;
    FOR_EACH (leaf, *group) {
        const int side = decide(sorter, choice, *leaf);
        const uint64_t classes = sorter->classes[position_of(sorter, *leaf)];
        if (side < 0)
            return LONG_MAX;
        widest_side = widest_side < 0 ? side : widest_side;
        counts[side] += !(classes & used[side]);
        used[side] |= classes & used[side] ? 0 : classes & -classes;
    }
    if (!counts[0] || !counts[1])
        return LONG_MAX;
    const Atoms *atoms = &sorter->exploration->atoms;
    const Poly *form = choice->condition.form;
    const Atom *last =
        &atoms->list.items[monomial_variable(form->terms[form->count - 1].monomial) - FIRST_ATOM];
    return 32 * (counts[0] + counts[1]) +
           16L * (last->kind == ATOM_MOD && poly_is_constant(last->b)) +
           (counts[widest_side] == 1    ? 0
            : counts[!widest_side] == 1 ? 4
                                        : 8) +
           2L * choice->condition.is_equality + (choice->condition.bound != 0);
}

static Choice choose(const Sorter *sorter, const Group *group) {
    const Exploration *exploration = sorter->exploration;
    Choice best = {.cost = LONG_MAX};
    for (size_t form = 0; form < exploration->forms.count; form++) {
        Map tried = {0};
        FOR_EACH (leaf, *group) {
            const long low =
                sorter->intervals[form * exploration->leaves.count + position_of(sorter, *leaf)]
                    .low;
            if (labs(low) == FAR || map_find(&tried, value_of(low)) ||
                budget_is_spent(sorter->budget))
                continue;
            map_enter(&tried, value_of(low));
            sorter->budget->spent += WORK_SIDE * (Work)group->count;
            for (int is_equality = 0; is_equality <= 1; is_equality++) {
                Choice choice = {form, {exploration->forms.items[form], low, is_equality}};
                choice.cost = cost_of(sorter, &choice, group);
                best = choice.cost < best.cost ? choice : best;
            }
        }
        map_free(&tried);
    }
    return best;
}

// Takes over the group.
static Decision *build(const Sorter *sorter, Group group, unsigned depth) {
    Decision *decision = NEW(Decision);
    decision->group = group;
    sorter->budget->spent += WORK_EVALUATION * (Work)group.count;
    if (cover_group(sorter->exploration, &group, sorter->aspect, &decision->answer))
        return decision;
    const Choice choice = choose(sorter, &group);
    decision->answer = (Answer){STATUS_LIMIT};
    if (choice.cost == LONG_MAX || depth == DEEPEST)
        return decision;
    Group sides[2] = {0};
    FOR_EACH (leaf, group)
        PUSH(sides[decide(sorter, &choice, *leaf) > 0], *leaf);
    decision->condition = choice.condition;
    decision->yes = build(sorter, sides[1], depth + 1);
    decision->no = build(sorter, sides[0], depth + 1);
    return decision;
}

Decision *decision_build(Exploration *exploration, const Group *group, Aspect aspect,
                         Budget *budget) {
    const size_t count = exploration->leaves.count;
    Sorter sorter = {exploration, aspect, budget,
                     NEW_ARRAY(Interval, count * exploration->forms.count),
                     NEW_ARRAY(uint64_t, count)};
    // Once the budget is spent no test is chosen, so the intervals that are left out are not
    // missed.
    for (size_t form = 0; form < exploration->forms.count && !budget_is_spent(budget); form++) {
        budget->spent += WORK_EVALUATION * (Work)group->count;
        FOR_EACH (leaf, *group)
            sorter.intervals[form * count + position_of(&sorter, *leaf)] =
                find_interval(exploration, *leaf, exploration->forms.items[form]);
    }
    find_classes(&sorter, group);
    Decision *decision =
        build(&sorter,
              (Group){memory_copy((void *)group->items, group->count, sizeof(Leaf *)), group->count,
                      group->count},
              0);
    free(sorter.intervals);
    free(sorter.classes);
    return decision;
}

void decision_free(Decision *decision) {
    if (!decision)
        return;
    decision_free(decision->yes);
    decision_free(decision->no);
    free((void *)decision->group.items);
    free(decision);
}

#include "explain/explore.h"

enum {
    MOST_REGIONS = 6000,
    DEEPEST = 60,
    DEEPEST_AFTER_FAILURE = 8,
    MOST_ORDERS = 3,
    MOST_REMAINDERS = 7,
    LARGEST_OFFSET = 16
};

typedef struct {
    Exploration *found;
    const Subject *subjects;
    size_t count;
    Run runs[2];
    Budget budget;
    Probe probe;
    Regions regions;
    // What has turned out to matter is split on first, after a new start. That gives fewer and
    // simpler leaves, and a division can be split on only then.
    bool must_restart, has_division;
    Division division;
    VECTOR(const Poly *) orders; // linear forms in the inputs, whose signs matter
} Explorer;

static void add_form(Exploration *found, const Poly *poly) {
    poly = form_normalise(&found->space.algebra, poly);
    FOR_EACH (known, found->forms)
        if (poly_equal(*known, poly))
            return;
    if (poly->count)
        PUSH(found->forms, poly);
}

// The input that the term is a multiple of, or SIZE_MAX.
static size_t lone_input(const Explorer *explorer, const Term *term) {
    const Variable variable = monomial_variable(term->monomial);
    const size_t index = (size_t)variable - FIRST_ATOM;
    return index < explorer->found->space.arity && term->monomial == monomial_of(variable, 1)
               ? index
               : SIZE_MAX;
}

static bool is_linear(const Explorer *explorer, const Poly *poly) {
    for (size_t i = 0; poly && i < poly->count; i++)
        if (poly->terms[i].monomial && lone_input(explorer, &poly->terms[i]) == SIZE_MAX)
            return false;
    return poly && !poly_is_constant(poly);
}

static bool note_division(Explorer *explorer, Valuation *valuation) {
    Atoms *atoms = &explorer->found->atoms;
    const Poly *a = atoms_express(atoms, valuation, explorer->probe.dividend);
    const Poly *b = atoms_express(atoms, valuation, explorer->probe.divisor);
    if (!is_linear(explorer, a) || !is_linear(explorer, b) || !poly_has_whole_coefficients(b) ||
        mpz_cmpabs_ui(VIEW(poly_constant_term(b)), LARGEST_OFFSET) > 0)
        return false;
    Division division = {SIZE_MAX, lone_input(explorer, &b->terms[b->count - 1]),
                         value_small(poly_constant_term(b))};
    for (size_t i = 0; i < a->count; i++)
        if (a->terms[i].monomial && lone_input(explorer, &a->terms[i]) != division.divisor)
            division.dividend = lone_input(explorer, &a->terms[i]);
    explorer->division = division;
    explorer->orders.count = 0;
    return explorer->has_division = explorer->must_restart = division.dividend != SIZE_MAX;
}

static void note_order(Explorer *explorer, const Poly *form) {
    form = form_normalise(&explorer->found->space.algebra, form);
    FOR_EACH (known, explorer->orders)
        if (poly_equal(*known, form))
            return;
    if (explorer->orders.count == MOST_ORDERS || explorer->has_division ||
        !is_linear(explorer, form))
        return;
    PUSH(explorer->orders, form);
    explorer->must_restart = true;
}

// Notes what the parts can be told apart by.
static void note_split(Explorer *explorer, Valuation *valuation, Split split, const Poly *guard) {
    Exploration *found = explorer->found;
    Algebra *algebra = &found->space.algebra;
    const Poly *p = poly_variable(algebra, split.p);
    const Poly *form = atoms_express(
        &found->atoms, valuation,
        split.kind == SPLIT_ORDER ? poly_subtract(algebra, p, poly_variable(algebra, split.q)) : p);
    if (form && split.kind == SPLIT_REMAINDER) {
        const Poly *modulus = poly_scale(algebra, poly_constant(algebra, form->denominator),
                                         value_of(split.count), ONE);
        const size_t floor =
            atoms_add_division(&found->atoms, form_normalise(algebra, form), modulus);
        form = floor ? atoms_variable(&found->atoms, floor + 1) : NULL;
    }
    if (form)
        add_form(found, form);
    const Poly *whole = split.kind == SPLIT_ORDER && explorer->count == 1
                            ? atoms_express(&found->atoms, valuation, guard)
                            : NULL;
    if (whole)
        note_order(explorer, whole);
}

static void note_obstacle(Explorer *explorer, bool is_late) {
    const Run *run = &explorer->runs[0];
    Buffer text = {0};
    if (explorer->found->obstacle)
        return;
    if (is_late)
        buffer_add(&text, "there were too many cases for the time allowed");
    else if (run->accelerator && run->accelerator->setbacks.items.count)
        setbacks_explain(&run->accelerator->setbacks, run->engine.state.program, 0, &text);
    else
        buffer_add(&text, "the number of turns that a loop makes, or a value in it, is no formula "
                          "that rmkit knows");
    explorer->found->obstacle = buffer_take(&text);
}

static void add_leaf(Explorer *explorer, Leaf *leaf, bool is_known) {
    Space *space = &explorer->found->space;
    leaf->dimension =
        (unsigned)__builtin_popcount(region_parameters(space, &leaf->valuation.region));
    for (Behaviour *behaviour = leaf->behaviours; behaviour < leaf->behaviours + explorer->count;
         behaviour++) {
        if (!is_known || behaviour->status != STATUS_HALTED) {
            *behaviour = (Behaviour){is_known ? behaviour->status : STATUS_LIMIT};
            continue;
        }
        behaviour->result = poly_copy(&space->algebra, behaviour->result);
        behaviour->steps = poly_copy(&space->algebra, behaviour->steps);
    }
    PUSH(explorer->found->leaves, *leaf);
}

// False if there is no finding.
static bool probe_all(Explorer *explorer, Leaf *leaf) {
    Exploration *found = explorer->found;
    Probe *probe = &explorer->probe;
    bool is_known = true;
    probe_begin(probe, &found->space, &leaf->valuation.region);
    FOR_EACH (order, explorer->orders)
        probe_sign(probe,
                   atoms_evaluate(&found->atoms, &leaf->valuation, &probe->shadow.algebra, *order));
    for (size_t i = 0; i < explorer->count && is_known; i++) {
        const Subject *subject = &explorer->subjects[i];
        leaf->behaviours[i] = subject->program
                                  ? probe_program(probe, &explorer->runs[i], &explorer->budget)
                                  : probe_formula(probe, subject->formula);
        is_known = leaf->behaviours[i].status != STATUS_LIMIT && !probe->shadow.algebra.has_failed;
    }
    explorer->budget.spent += WORK_TERM * (Work)probe->shadow.algebra.work;
    return is_known;
}

// The guards up to a failure are still worth splitting on, since the parts may not fail.
static void visit(Explorer *explorer, Region region) {
    Space *space = &explorer->found->space;
    Leaf leaf = {{region}};
    bool is_known = probe_all(explorer, &leaf);
    if (explorer->probe.divisor && !explorer->has_division &&
        note_division(explorer, &leaf.valuation))
        return;
    Algebra algebra = {0};
    Split split = {0};
    const unsigned deepest = is_known ? DEEPEST : DEEPEST_AFTER_FAILURE;
    // Parts beyond the limit would never be visited, and only make work for what comes after.
    const bool has_room = explorer->regions.count < MOST_REGIONS;
    FOR_EACH (guard, explorer->probe.shadow.guards) {
        if (space_settles(space, &algebra, *guard))
            continue;
        is_known = false;
        if (has_room && region.depth < deepest && region.remainders < MOST_REMAINDERS)
            split = split_for(space, *guard);
        if (split.kind) {
            note_split(explorer, &leaf.valuation, split, guard->poly);
            split_apply(space, &region, split, &explorer->regions);
        }
        break;
    }
    explorer->budget.spent += WORK_TERM * (Work)algebra.work;
    algebra_free(&algebra);
    if (!split.kind && !is_known)
        note_obstacle(explorer, !has_room || budget_is_spent(&explorer->budget));
    if (!split.kind)
        add_leaf(explorer, &leaf, is_known);
}

static void begin(Explorer *explorer) {
    Exploration *found = explorer->found;
    Algebra *algebra = &found->space.algebra;
    explorer->must_restart = false;
    explorer->regions.count = found->leaves.count = found->forms.count = 0;
    found->atoms.list.count = found->space.arity;
    free(found->obstacle);
    found->obstacle = NULL;
    for (size_t i = 0; i < found->space.arity; i++)
        add_form(found, atoms_variable(&found->atoms, i));
    FOR_EACH (order, explorer->orders)
        add_form(found, *order);
    if (!explorer->has_division) {
        PUSH(explorer->regions, space_whole(&found->space));
        return;
    }
    const Division division = explorer->division;
    const Poly *a = atoms_variable(&found->atoms, division.dividend);
    const Poly *b =
        poly_offset(algebra, atoms_variable(&found->atoms, division.divisor), division.offset);
    add_form(found, poly_subtract(algebra, a, b));
    add_form(found, atoms_variable(&found->atoms, atoms_add_division(&found->atoms, a, b) + 1));
    split_for_division(&found->space, division, &explorer->regions);
}

static void visit_all(Explorer *explorer) {
    const Algebra *lasting = &explorer->found->space.algebra;
    begin(explorer);
    for (size_t i = 0; i < explorer->regions.count && !explorer->must_restart; i++) {
        if (i < MOST_REGIONS && !budget_is_spent(&explorer->budget)) {
            const size_t before = lasting->work;
            visit(explorer, explorer->regions.items[i]);
            explorer->budget.spent += WORK_TERM * (Work)(lasting->work - before);
        } else {
            note_obstacle(explorer, true);
            add_leaf(explorer, &(Leaf){{explorer->regions.items[i]}}, false);
        }
    }
}

// Ties keep the order of the splits, as far as their depth shows it.
static int by_dimension(const void *first, const void *second) {
    const Leaf *a = first;
    const Leaf *b = second;
    return a->dimension != b->dimension
               ? (int)b->dimension - (int)a->dimension
               : (int)a->valuation.region.depth - (int)b->valuation.region.depth;
}

void explore(Exploration *exploration, const Subject *subjects, size_t count, size_t arity,
             const Limits *limits) {
    *exploration = (Exploration){0};
    space_init(&exploration->space, arity);
    atoms_init(&exploration->atoms, &exploration->space);
    Explorer explorer = {exploration, subjects, count, .budget = budget_begin(limits)};
    for (size_t i = 0; i < count; i++)
        if (subjects[i].program)
            run_init(&explorer.runs[i], subjects[i].program, PACE_EAGER);
    do
        visit_all(&explorer);
    while (explorer.must_restart);
    // If even the regions outgrew the algebra, nothing that was found can be trusted.
    if (exploration->space.algebra.has_failed) {
        exploration->space.algebra.has_failed = false;
        exploration->leaves.count = 0;
        note_obstacle(&explorer, false);
        add_leaf(&explorer, &(Leaf){{space_whole(&exploration->space)}}, false);
    }
    qsort(exploration->leaves.items, exploration->leaves.count, sizeof(Leaf), by_dimension);
    for (size_t i = 0; i < count; i++)
        if (subjects[i].program)
            run_free(&explorer.runs[i]);
    exploration->work = explorer.budget.spent;
    shadow_free(&explorer.probe.shadow);
    free(explorer.regions.items);
    free((void *)explorer.orders.items);
}

void exploration_free(Exploration *exploration) {
    algebra_free(&exploration->space.algebra);
    free(exploration->atoms.list.items);
    free(exploration->leaves.items);
    free((void *)exploration->forms.items);
    free(exploration->obstacle);
}

#include "explain/explore.h"

#include "explain/strategy.h"

#include <assert.h>

// Some programs can be split for ever: one that sums digits has a new remainder for each digit.
enum { MOST_REGIONS = 6000, DEEPEST = 60, DEEPEST_AFTER_FAILURE = 8, MOST_REMAINDERS = 7 };

typedef struct {
    Exploration *found;
    const Subject *subjects;
    size_t count;
    Run runs[2];
    Budget budget;
    Probe probe;
    Regions regions; // all so far, in the order in which they are visited
    Strategy strategy;
} Explorer;

// The first obstacle is the one that is told.
static void note_obstacle(Explorer *explorer, bool is_late) {
    const Run *run = &explorer->runs[0];
    Buffer text = {0};
    if (explorer->found->obstacle)
        return;
    if (is_late)
        buffer_add(&text, "there were too many cases for the time allowed");
    else if (run->accelerator && run->accelerator->unsolved.items.count)
        unsolved_explain(&run->accelerator->unsolved, run->engine.state.program, 0, &text);
    else
        buffer_add(&text, "the number of turns that a loop makes, or a value in it, is no formula "
                          "that rmkit knows");
    explorer->found->obstacle = buffer_take(&text);
}

// A probe's polynomials last only until the next probe, so the leaf gets copies.
static void add_leaf(Explorer *explorer, Leaf *leaf, bool is_known) {
    Space *space = &explorer->found->space;
    leaf->dimension =
        (unsigned)__builtin_popcount(region_parameters(space, &leaf->valuation.region));
    for (size_t i = 0; i < explorer->count; i++) {
        Behaviour *behaviour = &leaf->behaviours[i];
        if (!is_known) {
            *behaviour = (Behaviour){STATUS_LIMIT};
        } else if (behaviour->status != STATUS_HALTED) {
            *behaviour = (Behaviour){behaviour->status};
        } else {
            behaviour->result = poly_copy(&space->algebra, behaviour->result);
            behaviour->steps = poly_copy(&space->algebra, behaviour->steps);
        }
    }
    PUSH(explorer->found->leaves, *leaf);
}

// All subjects share one probe, so its guards are those under which all their findings hold. The
// signs of the strategy's orders are asked first, so they are split on first. False if some subject
// has no finding.
static bool probe_all(Explorer *explorer, Leaf *leaf) {
    Exploration *found = explorer->found;
    Probe *probe = &explorer->probe;
    Algebra *algebra = &probe->shadow.algebra;
    probe_begin(probe, &found->space, &leaf->valuation.region);
    FOR_EACH (order, explorer->strategy.orders)
        probe_sign(probe, atoms_evaluate(&found->atoms, &leaf->valuation, algebra, *order));
    bool is_known = true;
    for (size_t i = 0; i < explorer->count && is_known; i++) {
        const Subject *subject = &explorer->subjects[i];
        if (subject->program)
            leaf->behaviours[i] = probe_program(probe, &explorer->runs[i], &explorer->budget);
        else
            leaf->behaviours[i] = probe_formula(probe, subject->formula);
        is_known = leaf->behaviours[i].status != STATUS_LIMIT && !algebra->has_failed;
    }
    explorer->budget.spent += WORK_TERM * (Work)algebra->work;
    return is_known;
}

// The probe's first guard that may fail somewhere in the region, or NULL.
static const Guard *find_open_guard(Explorer *explorer) {
    Algebra algebra = {0};
    const Guard *open = NULL;
    FOR_EACH (guard, explorer->probe.shadow.guards) {
        if (!space_settles(&explorer->found->space, &algebra, *guard)) {
            open = guard;
            break;
        }
    }
    explorer->budget.spent += WORK_TERM * (Work)algebra.work;
    algebra_free(&algebra);
    return open;
}

// Parts beyond the limit would never be visited, and only make work for what comes after.
static bool has_room(const Explorer *explorer) {
    return explorer->regions.count < MOST_REGIONS;
}

// The guards up to a probe's failure are still worth a few splits, since the parts may not fail.
static Split choose_split(const Explorer *explorer, const Region *region, Guard guard,
                          bool has_finding) {
    const unsigned deepest = has_finding ? DEEPEST : DEEPEST_AFTER_FAILURE;
    if (!has_room(explorer) || region->depth >= deepest || region->remainders >= MOST_REMAINDERS)
        return (Split){SPLIT_NONE};
    return split_for(&explorer->found->space, guard);
}

// Unless there is to be a new start, the region becomes either a leaf or its parts. That is what
// keeps every input in exactly one leaf.
static void visit(Explorer *explorer, Region region) {
    const Probe *probe = &explorer->probe;
    Strategy *strategy = &explorer->strategy;
    Leaf leaf = {{region}};
    const bool has_finding = probe_all(explorer, &leaf);
    if (probe->divisor)
        strategy_note_division(strategy, &leaf.valuation, probe->dividend, probe->divisor);
    if (strategy->must_restart)
        return;
    const Guard *open = find_open_guard(explorer);
    if (has_finding && !open) {
        add_leaf(explorer, &leaf, true);
        return;
    }
    const Split split = open ? choose_split(explorer, &region, *open, has_finding) : (Split){0};
    if (open && split.kind != SPLIT_NONE) {
        strategy_note_split(strategy, &leaf.valuation, split, open->poly);
        split_apply(&explorer->found->space, &region, split, &explorer->regions);
        return;
    }
    note_obstacle(explorer, !has_room(explorer) || budget_is_spent(&explorer->budget));
    add_leaf(explorer, &leaf, false);
}

// One start, breadth first, so that what is left unknown for lack of time is the finest detail.
static void visit_all(Explorer *explorer) {
    Exploration *found = explorer->found;
    explorer->regions.count = 0;
    found->leaves.count = 0;
    free(found->obstacle);
    found->obstacle = NULL;
    strategy_begin(&explorer->strategy, &explorer->regions);
    for (size_t i = 0; i < explorer->regions.count && !explorer->strategy.must_restart; i++) {
        if (i < MOST_REGIONS && !budget_is_spent(&explorer->budget)) {
            const size_t before = found->space.algebra.work;
            visit(explorer, explorer->regions.items[i]);
            explorer->budget.spent += WORK_TERM * (Work)(found->space.algebra.work - before);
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
    if (a->dimension != b->dimension)
        return (int)b->dimension - (int)a->dimension;
    return (int)a->valuation.region.depth - (int)b->valuation.region.depth;
}

void explore(Exploration *exploration, const Subject *subjects, size_t count, size_t arity,
             const Limits *limits) {
    assert(count >= 1 && count <= COUNT_OF(exploration->leaves.items->behaviours));
    *exploration = (Exploration){0};
    space_init(&exploration->space, arity);
    atoms_init(&exploration->atoms, &exploration->space);
    Explorer explorer = {exploration, subjects, count, .budget = budget_begin(limits),
                         .strategy = {exploration, .wants_orders = count == 1}};
    for (size_t i = 0; i < count; i++)
        if (subjects[i].program)
            run_init(&explorer.runs[i], subjects[i].program, PACE_EAGER);
    do
        visit_all(&explorer);
    while (explorer.strategy.must_restart);
    // If even the regions outgrew the algebra, nothing that was found can be trusted.
    if (exploration->space.algebra.has_failed) {
        exploration->space.algebra.has_failed = false;
        exploration->leaves.count = 0;
        note_obstacle(&explorer, false);
        add_leaf(&explorer, &(Leaf){{space_whole(&exploration->space)}}, false);
    }
    assert(exploration->leaves.count);
    qsort(exploration->leaves.items, exploration->leaves.count, sizeof(Leaf), by_dimension);
    for (size_t i = 0; i < count; i++)
        if (subjects[i].program)
            run_free(&explorer.runs[i]);
    exploration->work = explorer.budget.spent;
    shadow_free(&explorer.probe.shadow);
    free(explorer.regions.items);
    strategy_free(&explorer.strategy);
}

void exploration_free(Exploration *exploration) {
    assert(exploration->atoms.space == &exploration->space); // it has not moved
    algebra_free(&exploration->space.algebra);
    free(exploration->atoms.list.items);
    free(exploration->leaves.items);
    free((void *)exploration->forms.items);
    free(exploration->obstacle);
}

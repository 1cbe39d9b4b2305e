// A description is made in three stages. Exploring finds the result in each leaf. Sorting builds a
// decision over the leaves; its ends that read the same are merged into one clause, and each clause
// gets a decision of its own for the steps. Last, the inputs that are still unknown are sampled.
#include "explain/description.h"

#include <assert.h>
#include <string.h>

// Of the seconds or the work, in parts of 10: exploring comes first, then sorting, and then the
// samples.
enum { EXPLORING = 6, SORTING = 8 };
enum { DEEPEST_SHOWN = 4, MOST_BESIDE_UNKNOWN = 8 };

// The ends of the decision that give one answer.
typedef struct {
    Status status;
    char *result;
    VECTOR(Strings) ways; // the conditions of each end
    Group group;
} Merged;

typedef struct {
    Exploration exploration;
    Notation notation;
    Budget budget; // for exploring and sorting together
    Facts path;    // to the part of the decision that is being collected
    VECTOR(Merged) merged;
} Describer;

// Takes over `result`.
static void add_end(Describer *describer, const Decision *decision, Status status, char *result) {
    Merged *same = NULL;
    FOR_EACH (known, describer->merged)
        if (known->status == status && (!result || strcmp(known->result, result) == 0))
            same = known;
    if (same) {
        free(result);
    } else {
        PUSH(describer->merged, (Merged){status, result});
        same = &LAST(describer->merged);
    }
    PUSH(same->ways, notation_list_facts(describer->notation, &describer->path));
    FOR_EACH (leaf, decision->group)
        PUSH(same->group, *leaf);
}

static void collect(Describer *describer, const Decision *decision) {
    Buffer text = {0};
    if (!decision->yes) {
        assert((decision->answer.status == STATUS_HALTED) == (decision->answer.poly != NULL));
        if (decision->answer.poly)
            notation_add_formula(describer->notation, decision->answer.poly, &text);
        add_end(describer, decision, decision->answer.status, text.data);
        return;
    }
    if (notation_add_extreme(describer->notation, decision, &text)) {
        add_end(describer, decision, STATUS_HALTED, text.data);
        return;
    }
    PUSH(describer->path, (Fact){decision->condition, true});
    collect(describer, decision->yes);
    LAST(describer->path).holds = false;
    collect(describer, decision->no);
    describer->path.count--;
}

static int by_position(const void *a, const void *b) {
    const Leaf *first = *(Leaf *const *)a;
    const Leaf *second = *(Leaf *const *)b;
    return (first > second) - (first < second);
}

// NULL if the steps cannot be written as a formula in all of the group.
static char *write_steps(Describer *describer, Group *group) {
    Buffer text = {0};
    qsort((void *)group->items, group->count, sizeof(Leaf *), by_position);
    Decision *decision =
        decision_build(&describer->exploration, group, OF_STEPS, &describer->budget);
    const bool is_written = notation_add_decision(describer->notation, decision, &text);
    if (!is_written)
        buffer_free(&text);
    decision_free(decision);
    return text.data;
}

// A clause is a list of conditions that all hold, so several ways become one condition with "or".
static Strings join_ways(Merged *merged, Style style) {
    if (merged->ways.count == 1)
        return merged->ways.items[0];
    const char *either = style == STYLE_LATEX ? " \\text{ or } " : " or ";
    const char *both = style == STYLE_LATEX ? " \\text{ and } " : " and ";
    Buffer text = {0};
    Strings when = {0};
    FOR_EACH (way, merged->ways) {
        buffer_add(&text, text.length ? either : "");
        buffer_add(&text, way->count > 1 ? "(" : "");
        strings_join(way, both, &text);
        buffer_add(&text, way->count > 1 ? ")" : "");
        strings_free(way);
    }
    PUSH(when, text.data);
    return when;
}

static void add_clause(Describer *describer, Merged *merged, Description *description) {
    Clause clause = {join_ways(merged, describer->notation.style), merged->status, merged->result};
    if (clause.status == STATUS_HALTED)
        clause.steps = write_steps(describer, &merged->group);
    if (clause.status == STATUS_LIMIT || (clause.status == STATUS_HALTED && !clause.steps))
        description->is_complete = false;
    PUSH(description->clauses, clause);
    free(merged->ways.items);
}

// Results come first, and what is unknown last.
static void add_clauses(Describer *describer, const Program *program, const Limits *limits,
                        Description *description) {
    Group halting = {0};
    for (Status status = STATUS_HALTED; status <= STATUS_LIMIT; status++) {
        FOR_EACH (merged, describer->merged) {
            if (merged->status != status)
                continue;
            add_clause(describer, merged, description);
            if (status == STATUS_HALTED)
                FOR_EACH (leaf, merged->group)
                    PUSH(halting, *leaf);
            if (status == STATUS_LIMIT)
                description_add_samples(description, program, &describer->exploration.space,
                                        &merged->group, limits);
            free((void *)merged->group.items);
        }
    }
    if (description->is_complete && halting.count)
        description->steps = write_steps(describer, &halting);
    free((void *)halting.items);
}

// Beside an unknown part, a list of single values and slivers would say less than the table does.
static void drop_slivers(Exploration *exploration, int deepest) {
    FOR_EACH (leaf, exploration->leaves) {
        const bool is_deep = (int)leaf->valuation.region.depth > deepest;
        const bool is_thin = !leaf->dimension || leaf->dimension + 1 < exploration->space.arity;
        if (is_deep || (is_thin && leaf->behaviours[0].status == STATUS_HALTED))
            leaf->behaviours[0] = (Behaviour){STATUS_LIMIT};
    }
}

static Decision *sort_leaves(Describer *describer) {
    Group all = {0};
    FOR_EACH (leaf, describer->exploration.leaves)
        PUSH(all, leaf);
    Decision *decision =
        decision_build(&describer->exploration, &all, OF_RESULT, &describer->budget);
    free((void *)all.items);
    return decision;
}

static size_t count_ends(const Decision *decision) {
    return decision->yes ? count_ends(decision->yes) + count_ends(decision->no) : 1;
}

// Where something is unknown anyway, ever more is given up as unknown, until the rest can be read.
static Decision *decide(Describer *describer) {
    if (!describer->exploration.obstacle)
        return sort_leaves(describer);
    for (int depth = DEEPEST_SHOWN;; depth--) {
        drop_slivers(&describer->exploration, depth);
        Decision *decision = sort_leaves(describer);
        if (count_ends(decision) <= MOST_BESIDE_UNKNOWN || depth < 0)
            return decision;
        decision_free(decision);
    }
}

Description describe(const Program *program, size_t arity, Style style, const Limits *limits) {
    Description description = {arity, .is_complete = true};
    const Limits exploring = limits_share(limits, EXPLORING, 10);
    const Limits sorting = limits_share(limits, SORTING, 10);
    const Limits sampling = limits_share(limits, 10 - SORTING, 10);
    Describer describer = {.budget = budget_begin(&sorting)};
    Exploration *exploration = &describer.exploration;
    explore(exploration, &(Subject){program}, 1, arity, &exploring);
    describer.budget.spent = exploration->work;
    describer.notation = (Notation){&exploration->atoms, style};
    Decision *decision = decide(&describer);
    collect(&describer, decision);
    assert(describer.merged.count && !describer.path.count);
    add_clauses(&describer, program, &sampling, &description);
    if (!description.is_complete)
        description.obstacle =
            memory_copy_text(exploration->obstacle ? exploration->obstacle
                                                   : "its cases could not be put into formulas");
    decision_free(decision);
    exploration_free(exploration);
    free(describer.path.items);
    free(describer.merged.items);
    return description;
}

void description_free(Description *description) {
    FOR_EACH (clause, description->clauses) {
        strings_free(&clause->when);
        free(clause->result);
        free(clause->steps);
    }
    FOR_EACH (sample, description->samples) {
        strings_free(&sample->inputs);
        outcome_free(&sample->outcome);
    }
    free(description->clauses.items);
    free(description->samples.items);
    free(description->steps);
    free(description->obstacle);
}

const char *clause_answer(const Clause *clause) {
    static const char *const words[] = {[STATUS_FAULT] = "faults",
                                        [STATUS_NEVER_HALTS] = "never halts",
                                        [STATUS_LIMIT] = "unknown"};
    return clause->result ? clause->result : words[clause->status];
}

void clause_add_condition(const Clause *clause, Buffer *out) {
    buffer_add(out, clause->when.count ? "if " : "");
    strings_join(&clause->when, " and ", out);
}

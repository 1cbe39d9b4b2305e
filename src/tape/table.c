#include "tape/table.h"

// A state whose heads could read more combinations than this is not searched for a missing one.
enum { MOST_COMBINATIONS = 4096 };

void tape_table_add(TapeTable *table, Transition transition, const TapeOperation *operations) {
    transition.operations = (uint32_t)table->operations.count;
    for (size_t tape = 0; tape < table->tapes; tape++)
        PUSH(table->operations, operations[tape]);
    PUSH(table->transitions, transition);
}

// Transitions that are otherwise alike stay in the order in which they were added.
static int by_state_and_rank(const void *first, const void *second) {
    const Transition *a = first;
    const Transition *b = second;
    if (a->state != b->state)
        return a->state < b->state ? -1 : 1;
    if (a->rank != b->rank)
        return a->rank < b->rank ? -1 : 1;
    return (a->operations > b->operations) - (a->operations < b->operations);
}

void tape_table_index(TapeTable *table) {
    const size_t states = table->states.entries.count;
    if (table->transitions.count)
        qsort(table->transitions.items, table->transitions.count, sizeof(Transition),
              by_state_and_rank);
    free(table->firsts);
    table->firsts = NEW_ARRAY(uint32_t, states + 1);
    FOR_EACH (transition, table->transitions)
        table->firsts[transition->state + 1]++;
    for (size_t state = 0; state < states; state++)
        table->firsts[state + 1] += table->firsts[state];
}

static bool matches(const TapeTable *table, const Transition *transition, const Symbol *symbols) {
    const TapeOperation *operations = transition_operations(table, transition);
    for (size_t tape = 0; tape < table->tapes; tape++)
        if (!operation_reads(&operations[tape], symbols[tape]))
            return false;
    return true;
}

static const Transition *find_between(const TapeTable *table, uint32_t first, uint32_t end,
                                      const Symbol *symbols) {
    for (uint32_t i = first; i < end; i++)
        if (matches(table, &table->transitions.items[i], symbols))
            return &table->transitions.items[i];
    return NULL;
}

const Transition *tape_table_find(const TapeTable *table, uint32_t state, const Symbol *symbols) {
    return find_between(table, table->firsts[state], table->firsts[state + 1], symbols);
}

const Transition *tape_table_find_other(const TapeTable *table, const Transition *found,
                                        const Symbol *symbols) {
    const Transition *other = find_between(table, transition_index(table, found) + 1,
                                           table->firsts[found->state + 1], symbols);
    return other && other->rank == found->rank ? other : NULL;
}

// Counts through the combinations as an odometer does.
static bool always_goes_on(const TapeTable *table, uint32_t state, size_t symbols) {
    Symbol read[MOST_TAPES] = {0};
    for (size_t tried = 0; tried < MOST_COMBINATIONS; tried++) {
        if (!tape_table_find(table, state, read))
            return false;
        size_t tape = 0;
        while (tape < table->tapes && ++read[tape] == symbols)
            read[tape++] = 0;
        if (tape == table->tapes)
            return true;
    }
    return false;
}

bool tape_table_may_halt(const TapeTable *table, uint32_t state, size_t symbols) {
    bool *is_reached = NEW_ARRAY(bool, table->states.entries.count);
    VECTOR(uint32_t) reached = {0};
    PUSH(reached, state);
    is_reached[state] = true;
    bool may_halt = false;
    for (size_t i = 0; i < reached.count && !may_halt; i++) {
        const uint32_t from = reached.items[i];
        may_halt = !always_goes_on(table, from, symbols);
        for (uint32_t at = table->firsts[from]; at < table->firsts[from + 1]; at++) {
            const uint32_t next = table->transitions.items[at].next;
            if (!is_reached[next])
                PUSH(reached, next);
            is_reached[next] = true;
        }
    }
    free(reached.items);
    free(is_reached);
    return may_halt;
}

void tape_table_free(TapeTable *table) {
    names_free(&table->states);
    names_free(&table->symbols);
    free(table->transitions.items);
    free(table->operations.items);
    free(table->firsts);
    free(table->accepts);
    free(table->input.pattern);
    free(table);
}

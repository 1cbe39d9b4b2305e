#include "tape/sweeps.h"

enum {
    TRIAL = 1 << 12, // transitions, after which the loop is chosen anew
    PLAIN_SPELL = 64 * TRIAL,
    SWEEP_COST = 12, // of starting and ending one, in plain transitions
    SWEPT_PER_WORK = 4,
    STOP_COST = 6, // for a new cell
};

// Where a loop starts, and where it has stopped.
typedef struct {
    Symbol *cell;
    uint32_t row;
    long left;
    uint64_t weight;
    long sweeps, swept, stops;
} Cursor;

static void step_plainly(const Actions *table, Cursor *cursor) {
    const Action *actions = table->actions;
    const uint32_t *weights = table->weights;
    Symbol *cell = cursor->cell;
    size_t row = cursor->row;
    uint64_t weight = cursor->weight;
    long left = cursor->left;
    for (; left; left--) {
        const size_t entry = row + *cell;
        const Action *action = &actions[entry];
        if (!action->row)
            break;
        weight += weights[entry];
        row = action->row;
        *cell = action->write;
        cell += action->move;
    }
    cursor->cell = cell;
    cursor->row = (uint32_t)row;
    cursor->left = left;
    cursor->weight = weight;
}

// An unseen cell has no sweep, so it ends this one.
static inline void sweep(const Actions *table, Cursor *cursor, int8_t direction) {
    const Action *actions = table->actions + cursor->row;
    const uint32_t *weights = table->weights + cursor->row;
    Symbol *cell = cursor->cell;
    uint64_t weight = cursor->weight;
    long left = cursor->left;
    for (; left && actions[*cell].sweep == direction; left--) {
        weight += weights[*cell];
        *cell = actions[*cell].write;
        cell += direction;
    }
    cursor->sweeps++;
    cursor->swept += cursor->left - left;
    cursor->cell = cell;
    cursor->weight = weight;
    cursor->left = left;
}

static void step_with_sweeps(const Actions *table, Cursor *cursor) {
    while (cursor->left) {
        const size_t entry = (size_t)cursor->row + *cursor->cell;
        const Action action = table->actions[entry];
        if (!action.row)
            return;
        if (action.sweep > 0) {
            sweep(table, cursor, 1);
        } else if (action.sweep < 0) {
            sweep(table, cursor, -1);
        } else {
            cursor->weight += table->weights[entry];
            cursor->row = action.row;
            *cursor->cell = action.write;
            cursor->cell += action.move;
            cursor->left--;
        }
    }
}

// A long may have only 32 bits.
static void add_wide(Value *sum, uint64_t amount) {
    enum { HALF = 1 << 24 };
    value_add_product(sum, value_of((long)(amount / HALF)), value_of(HALF));
    value_add(sum, *sum, value_of((long)(amount % HALF)));
}

// Goes on past the stops that are only for a new cell or a new state.
static Cursor run_loop(void (*loop)(const Actions *, Cursor *), FlatMachine *machine,
                       Actions *actions, long most) {
    Flat *tape = machine->tapes.items;
    Control *control = &machine->control;
    Cursor cursor = {.left = most};
    long drift = 0;
    while (cursor.left) {
        cursor.row = actions_row(actions, control->state);
        if (!actions->actions[cursor.row + flat_at(tape, 0)].row)
            break;
        flat_visit(tape);
        cursor.cell = tape->cells + tape->head;
        loop(actions, &cursor);
        cursor.stops++;
        drift += cursor.cell - (tape->cells + tape->head);
        tape->head = (size_t)(cursor.cell - tape->cells);
        control->state = actions_state(actions, cursor.row);
    }
    add_wide(&control->tally[TALLY_TRANSITIONS], (uint64_t)(most - cursor.left));
    add_wide(&control->tally[TALLY_WEIGHT], cursor.weight);
    value_add(&control->tally[TALLY_DRIFT], control->tally[TALLY_DRIFT], value_of(drift));
    return cursor;
}

long sweeps_run(Sweeper *sweeper, FlatMachine *machine, Actions *actions, long most, long budget) {
    long work = 0;
    for (long unmade = 0; most && !unmade && work < budget;) {
        const bool is_plain = sweeper->plain_left > 0;
        const long batch = MIN(most, TRIAL);
        const Cursor end =
            run_loop(is_plain ? step_plainly : step_with_sweeps, machine, actions, batch);
        const long made = batch - end.left;
        const long cost = made - end.swept + end.swept / SWEPT_PER_WORK + end.sweeps * SWEEP_COST;
        if (is_plain)
            sweeper->plain_left -= made;
        else if (4 * cost > 3 * made)
            sweeper->plain_left = PLAIN_SPELL;
        work += cost + end.stops * STOP_COST;
        most -= made;
        unmade = end.left;
    }
    return work;
}

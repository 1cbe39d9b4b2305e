#include "tape/runner.h"

#include "tape/race.h"
#include "tape/reasons.h"

enum {
    SLICE = 1 << 20,        // of work, between returns to the caller
    FIRST_REVIEW = 1 << 15, // most classroom runs are over by then
    LEAST_REVIEW = 1 << 16,
    LONGEST_REVIEW = 1 << 28,
    REVIEW_SHARE = 48,
    PACKING_SHARE = 4,
    RACERS = 12,
    WORK_PLAIN_STEP = 6, // for each tape, where the table is searched
    // Flat stepping makes up to so many transitions for each unit of work, so blocks must make
    // more.
    LEAST_GAIN = 4,
    SHORT_TAPE = 1 << 12, // it starts flat
    LONG_TAPE = 1 << 20,  // it stays on blocks, until the run has done as much work as it has cells
    BYTES_PER_CELL = 8,   // on a flat tape, with its margins and the copy that growing makes
};

static void renew_actions(Runner *runner) {
    actions_free(&runner->actions);
    if (runner->table->tapes == 1)
        runner->actions = actions_new(runner->table, runner->symbols->entries.count, runner->traps);
}

void runner_init(Runner *runner, const TapeTable *table, const Names *symbols,
                 Configuration start) {
    *runner = (Runner){table, symbols, .accelerates = true, .memory = SIZE_MAX};
    renew_actions(runner);
    runner_restore(runner, start);
}

void runner_free(Runner *runner) {
    store_replace(&runner->store, (Store){0});
    values_free(&runner->uses);
    free(runner->traps);
    actions_free(&runner->actions);
    free(runner->proof);
}

void runner_restore(Runner *runner, Configuration configuration) {
    store_replace(&runner->store, (Store){FORM_PACKED, configuration});
    free(runner->proof);
    runner->proof = NULL;
    runner->next_review = runner->work + FIRST_REVIEW;
    runner->restored_at = runner->work;
}

// Blocks remember their crossings, which stop at the traps.
void runner_set_traps(Runner *runner, bool *traps) {
    runner_restore(runner, store_pack(&runner->store));
    free(runner->traps);
    runner->traps = traps;
    renew_actions(runner);
}

static Value transitions_made(const Runner *runner) {
    return store_control(&runner->store)->tally[TALLY_TRANSITIONS];
}

static bool is_trapped(const Runner *runner, const Transition *transition) {
    return runner->traps && runner->traps[transition_index(runner->table, transition)];
}

static bool has_fast_loops(const Runner *runner) {
    return runner->table->tapes == 1 && !runner->table->is_nondeterministic && !runner->uses.count;
}

static bool can_leap(const Runner *runner) {
    return runner->accelerates && has_fast_loops(runner);
}

static size_t most_flat_cells(const Runner *runner) {
    return MIN(runner->memory, LONG_MAX / 4) / BYTES_PER_CELL;
}

static bool go_flat(Runner *runner, size_t most_cells) {
    const size_t cells = store_cells(&runner->store, MIN(most_cells, most_flat_cells(runner)));
    if (cells == SIZE_MAX)
        return false;
    Configuration packed = store_pack(&runner->store);
    const Symbol unseen = (Symbol)runner->symbols->entries.count;
    store_replace(&runner->store, (Store){FORM_FLAT, .flat = flat_unpack(&packed, unseen)});
    configuration_clear(&packed);
    runner->work += (int64_t)cells;
    return true;
}

static void note_leap_proof(Runner *runner, const Leaper *leaper) {
    if (runner->proof || !leaper->is_endless)
        return;
    const Symbol symbol = blocks_read(&leaper->blocks);
    runner->proof = reason_for_leap(&leaper->blocks, runner->symbols);
    runner->blamed = tape_table_find(runner->table, leaper->blocks.control.state, &symbol);
}

static bool has_gained(Value before, Value after, long work) {
    Value made = ZERO;
    value_subtract(&made, after, before);
    const bool is_enough = !value_is_below(made, (size_t)work * LEAST_GAIN);
    value_clear(&made);
    return is_enough;
}

// Goes over to the winner if that pays, or in any case if `is_needed`.
static void hold_race(Runner *runner, const Configuration *start, const Value *limit, long work,
                      bool is_needed) {
    const size_t incumbent = runner->store.leaper ? runner->store.leaper->blocks.size : 0;
    Race race = {start, &runner->actions, limit, work / RACERS, (size_t)work / RACERS, incumbent};
    RaceResult result = race_run(&race);
    while (!result.winner && is_needed && race.loose_cells < most_flat_cells(runner) / RACERS) {
        race.loose_cells *= 4;
        result = race_run(&race);
    }
    runner->work += result.work;
    Leaper *winner = result.winner;
    if (!winner)
        return;
    note_leap_proof(runner, winner);
    const bool pays = winner->blocks.size != incumbent &&
                      has_gained(transitions_made(runner),
                                 winner->blocks.control.tally[TALLY_TRANSITIONS], race.work);
    if (can_leap(runner) && (pays || result.is_done || is_needed))
        store_replace(&runner->store, (Store){FORM_BLOCKS, .leaper = winner});
    else
        leaper_free(winner);
}

// A race makes transitions, as far as the limit allows.
static bool unpack(Runner *runner, const Value *limit) {
    const size_t cells = store_cells(&runner->store, MIN(LONG_TAPE, most_flat_cells(runner)));
    if (can_leap(runner) && cells > SHORT_TAPE)
        hold_race(runner, &runner->store.packed, limit, LEAST_REVIEW, cells == SIZE_MAX);
    return runner->store.form != FORM_PACKED || go_flat(runner, SIZE_MAX);
}

// The search gets the tapes only as far as its heads can move. A cut end then never moves, so it is
// never taken for one beyond which all is blank.
static void look_for_repeat(Runner *runner, long work) {
    Configuration near = {control_copy(store_control(&runner->store))};
    for (size_t tape = 0; tape < runner->table->tapes; tape++) {
        const Window window = store_look(&runner->store, tape, cyclers_reach(work));
        PUSH(near.tapes, (Contents){.head = value_of((long)window.head)});
        contents_add_cells(&LAST(near.tapes), window.cells.items, window.cells.count);
        free(window.cells.items);
    }
    FlatMachine copy = flat_unpack(&near, (Symbol)runner->symbols->entries.count);
    const Cycle cycle = cyclers_find(&copy, runner->table, runner->traps, work);
    configuration_clear(&near);
    flat_free(&copy);
    runner->work += work;
    if (cycle.period) {
        runner->proof = reason_for_cycle(runner->table, cycle);
        runner->blamed = cycle.next;
    }
}

// A trap might yet be reached, so with traps this proof is not wanted.
static void look_for_way_out(Runner *runner, long work) {
    const TapeTable *table = runner->table;
    const size_t symbols = runner->symbols->entries.count;
    if (runner->traps || table->transitions.count > (size_t)work ||
        tape_table_may_halt(table, store_control(&runner->store)->state, symbols))
        return;
    runner->proof = memory_copy_text("it has no way to halt any more; every state that it can "
                                     "still reach has a transition for whatever it may read");
    runner->blamed = store_next(&runner->store, table);
}

// Packing a flat tape takes about as much work as it has cells.
static void race_if_affordable(Runner *runner, const Value *limit, long work) {
    const int64_t most = MIN((runner->work - runner->restored_at) / PACKING_SHARE, LONG_MAX / 4);
    const size_t cells =
        runner->store.form == FORM_FLAT ? store_cells(&runner->store, (size_t)most) : 0;
    if (cells == SIZE_MAX)
        return;
    Configuration start = store_pack(&runner->store);
    runner->work += (int64_t)cells;
    hold_race(runner, &start, can_leap(runner) ? limit : NULL, work, false);
    configuration_clear(&start);
}

// The plainest proof is tried first.
static void review(Runner *runner, const Value *limit) {
    const int64_t share = (runner->work - runner->restored_at) / REVIEW_SHARE;
    const long work = (long)MIN(MAX(share, LEAST_REVIEW), LONGEST_REVIEW);
    if (!runner->proof)
        look_for_repeat(runner, work / 2);
    if (runner->table->tapes == 1 && (limit || !runner->proof))
        race_if_affordable(runner, limit, work);
    if (!runner->proof)
        look_for_way_out(runner, work);
    runner->next_review = 2 * runner->work - runner->restored_at;
}

static void step(Runner *runner, const Transition *transition) {
    const TapeTable *table = runner->table;
    long weight = 0;
    if (table->code_model) {
        const uint32_t row = actions_row(&runner->actions, transition->state);
        weight = (long)runner->actions.weights[row + store_read(&runner->store, 0)];
    }
    store_step(&runner->store, table, transition, weight);
    if (runner->uses.count) {
        Value *uses = &runner->uses.items[transition_index(table, transition)];
        value_add(uses, *uses, ONE);
    }
    runner->work += WORK_PLAIN_STEP * (int64_t)table->tapes + transition_place(table, transition);
}

static void step_plainly(Runner *runner, long most, long work) {
    for (const int64_t end = runner->work + work; most && runner->work < end; most--) {
        const Transition *transition = flat_next(&runner->store.flat, runner->table);
        if (!transition || is_trapped(runner, transition))
            return;
        step(runner, transition);
    }
}

static void run_on_blocks(Runner *runner, const Value *limit, long work) {
    Value before = value_copy(transitions_made(runner));
    const long done = leaper_run(runner->store.leaper, limit, work);
    runner->work += done;
    note_leap_proof(runner, runner->store.leaper);
    if (done >= work && !has_gained(before, transitions_made(runner), done))
        go_flat(runner, (size_t)MIN(runner->work, LONG_MAX / 4));
    value_clear(&before);
}

static void run_slice(Runner *runner, const Value *limit) {
    const int64_t wait = runner->accelerates ? runner->next_review - runner->work : SLICE;
    const long work = (long)MIN(MAX(wait, FIRST_REVIEW), SLICE);
    FlatMachine *flat = &runner->store.flat;
    if (runner->store.form == FORM_BLOCKS)
        run_on_blocks(runner, limit, work);
    else if (has_fast_loops(runner))
        runner->work += sweeps_run(&runner->sweeper, flat, &runner->actions,
                                   control_room(&flat->control, limit, LEAST_GAIN * work), work);
    else
        step_plainly(runner, control_room(&flat->control, limit, work), work);
}

// A flat tape that has grown too large may yet be short as runs.
static bool has_room(Runner *runner) {
    if (runner->store.form == FORM_FLAT && can_leap(runner) &&
        store_cells(&runner->store, most_flat_cells(runner)) == SIZE_MAX) {
        Configuration start = store_pack(&runner->store);
        hold_race(runner, &start, &start.control.tally[TALLY_TRANSITIONS], LEAST_REVIEW, true);
        configuration_clear(&start);
    }
    if (runner->store.form == FORM_FLAT)
        return store_cells(&runner->store, most_flat_cells(runner)) != SIZE_MAX;
    return store_bytes(&runner->store) <= runner->memory;
}

bool runner_step(Runner *runner, const Transition *transition) {
    if (runner->store.form == FORM_PACKED &&
        !unpack(runner, &runner->store.packed.control.tally[TALLY_TRANSITIONS]))
        return false;
    if (!has_room(runner))
        return false;
    step(runner, transition);
    return true;
}

static bool can_go_on(const Runner *runner, const Value *limit) {
    const Transition *next = store_next(&runner->store, runner->table);
    return next && !is_trapped(runner, next) &&
           control_room(store_control(&runner->store), limit, 1);
}

bool runner_advance(Runner *runner, const Value *limit) {
    const Transition *next = store_next(&runner->store, runner->table);
    if (is_trapped(runner, next))
        return runner_step(runner, next);
    if (runner->store.form == FORM_PACKED ? !unpack(runner, limit) : !has_room(runner))
        return false;
    if (can_go_on(runner, limit))
        run_slice(runner, limit);
    if (runner->accelerates && runner->work >= runner->next_review && can_go_on(runner, limit))
        review(runner, limit);
    return true;
}

#include "run/timeline.h"

#include "run/on_tapes.h"

#include <math.h>

enum { MOST_CHECKPOINTS = 200, MOST_BYTES = 1 << 28, WINDOW_GROWTH = 16 };

// Between checkpoints; longer if the state is so large that copying it would take a share.
static const double SHORTEST_SLICE = 0.01;
static const double SLICE_PER_BYTE = 5e-9;

static State *present(Timeline *timeline) {
    return &timeline->run.engine.state;
}

static size_t state_size(const State *state) {
    return state->bytes + state->program->slots.count * sizeof(Value);
}

static Checkpoint save_present(Timeline *timeline) {
    Checkpoint checkpoint = {state_copy(present(timeline))};
    if (program_runs_on_tapes(checkpoint.state.program))
        checkpoint.tapes = store_pack(&timeline->run.tapes->runner.store);
    checkpoint.bytes = state_size(&checkpoint.state) + configuration_bytes(&checkpoint.tapes);
    return checkpoint;
}

static void restore(Timeline *timeline, const Checkpoint *checkpoint) {
    run_restore(&timeline->run, &checkpoint->state);
    if (checkpoint->tapes.tapes.count)
        run_restore_tapes(&timeline->run, &checkpoint->tapes);
}

static void checkpoint_free(Checkpoint *checkpoint) {
    state_free(&checkpoint->state);
    configuration_clear(&checkpoint->tapes);
}

static size_t first_checkpoint(const Timeline *timeline) {
    return timeline->edits.count ? LAST(timeline->edits).checkpoint : 0;
}

// The step of the last edit, or 0.
static Value earliest_step(const Timeline *timeline) {
    return timeline->checkpoints.items[first_checkpoint(timeline)].state.steps;
}

static size_t checkpoint_before(const Timeline *timeline, Value step) {
    size_t at = timeline->checkpoints.count - 1;
    while (at > first_checkpoint(timeline) &&
           value_compare(timeline->checkpoints.items[at].state.steps, step) > 0)
        at--;
    return at;
}

static void remove_checkpoint(Timeline *timeline, size_t at) {
    Checkpoint *all = timeline->checkpoints.items;
    if (at + 1 < timeline->checkpoints.count)
        all[at + 1].distance += all[at].distance;
    checkpoint_free(&all[at]);
    FOR_EACH (edit, timeline->edits)
        edit->checkpoint -= edit->checkpoint > at;
    for (timeline->checkpoints.count--; at < timeline->checkpoints.count; at++)
        all[at] = all[at + 1];
}

// The checkpoint whose loss leaves the smallest gap for its distance from `newest`; 0 if none may
// go.
static size_t least_needed(const Timeline *timeline, size_t newest) {
    const Checkpoint *all = timeline->checkpoints.items;
    double position = 0;
    for (size_t at = 0; at <= newest; at++)
        position -= all[at].distance;
    size_t best = 0;
    double best_score = INFINITY;
    for (size_t at = 0; at < timeline->checkpoints.count; at++) {
        position += all[at].distance;
        const double after = at + 1 < timeline->checkpoints.count ? all[at + 1].distance : 0;
        const double score = (all[at].distance + after) / (fabs(position) + SHORTEST_SLICE);
        if (!all[at].is_pinned && at != newest && score < best_score) {
            best = at;
            best_score = score;
        }
    }
    return best;
}

static bool is_overfull(const Timeline *timeline) {
    size_t bytes = 0;
    FOR_EACH (checkpoint, timeline->checkpoints)
        bytes += checkpoint->bytes;
    return timeline->checkpoints.count > MOST_CHECKPOINTS + timeline->edits.count ||
           bytes > MIN(MOST_BYTES, timeline->run.engine.memory_limit);
}

static void add_checkpoint(Timeline *timeline, double distance) {
    size_t at = checkpoint_before(timeline, present(timeline)->steps) + 1;
    PUSH(timeline->checkpoints, (Checkpoint){0});
    Checkpoint *all = timeline->checkpoints.items;
    for (size_t i = timeline->checkpoints.count - 1; i > at; i--)
        all[i] = all[i - 1];
    all[at] = save_present(timeline);
    all[at].distance = distance;
    if (at + 1 < timeline->checkpoints.count)
        all[at + 1].distance = fmax(all[at + 1].distance - distance, distance);
    for (size_t spare; is_overfull(timeline) && (spare = least_needed(timeline, at));) {
        remove_checkpoint(timeline, spare);
        at -= spare < at;
    }
}

static Stop run_forwards(Timeline *timeline, const Value *step, bool ignores_proofs) {
    const TapeRun *tapes = timeline->run.tapes;
    Limits limits = {.step = step,
                     .interrupt = timeline->limits.interrupt,
                     .ignores_proofs = ignores_proofs,
                     .transitions = timeline->limits.transitions};
    for (;;) {
        const size_t bytes =
            state_size(present(timeline)) + (tapes ? store_bytes(&tapes->runner.store) : 0);
        const double slice = fmax(SHORTEST_SLICE, SLICE_PER_BYTE * (double)bytes);
        limits.seconds = slice;
        const Stop stop = run_until(&timeline->run, &limits);
        if (stop != STOP_TIME_LIMIT)
            return stop;
        add_checkpoint(timeline, slice);
        if (clock_seconds() >= timeline->deadline)
            return stop;
        if (timeline->on_progress)
            timeline->on_progress(&timeline->run);
    }
}

static void swap_traps(Timeline *timeline, Traps *others) {
    const Traps traps = timeline->run.engine.traps;
    timeline->run.engine.traps = *others;
    *others = traps;
    if (traps.count || timeline->run.engine.traps.count)
        run_traps_changed(&timeline->run);
}

// `step` is not before the last edit.
static Stop seek(Timeline *timeline, Value step) {
    const Checkpoint *checkpoint = &timeline->checkpoints.items[checkpoint_before(timeline, step)];
    const State *start = &checkpoint->state;
    const Value now = present(timeline)->steps;
    // Skipping ahead to a checkpoint must not skip output that has not been seen.
    if (value_compare(now, step) > 0 ||
        (value_compare(start->steps, now) > 0 && start->printed <= timeline->run.engine.written))
        restore(timeline, checkpoint);
    Traps set_aside = {0};
    swap_traps(timeline, &set_aside);
    const Stop stop = run_forwards(timeline, &step, true);
    swap_traps(timeline, &set_aside);
    return stop;
}

static void drop_checkpoints_from(Timeline *timeline, size_t first) {
    while (timeline->checkpoints.count > first)
        checkpoint_free(&timeline->checkpoints.items[--timeline->checkpoints.count]);
}

static void pin_present(Timeline *timeline) {
    PUSH(timeline->checkpoints, save_present(timeline));
    LAST(timeline->checkpoints).is_pinned = true;
}

// After an edit is made or undone the future is a different one, and its output is new.
static void change_course(Timeline *timeline, State *state) {
    state_free(present(timeline));
    *present(timeline) = *state;
    timeline->run.engine.written = state->printed;
    run_state_changed(&timeline->run);
    *state = (State){0};
}

static void undo_edit(Timeline *timeline) {
    drop_checkpoints_from(timeline, LAST(timeline->edits).checkpoint);
    change_course(timeline, &LAST(timeline->edits).before);
    timeline->edits.count--;
}

void timeline_start_clock(Timeline *timeline) {
    timeline->deadline = limits_deadline(&timeline->limits);
}

void timeline_begin(Timeline *timeline) {
    timeline_start_clock(timeline);
    pin_present(timeline);
}

void timeline_edit(Timeline *timeline, State *changed) {
    drop_checkpoints_from(timeline, checkpoint_before(timeline, changed->steps) + 1);
    PUSH(timeline->edits, (Edit){state_copy(present(timeline)), timeline->checkpoints.count});
    change_course(timeline, changed);
    pin_present(timeline);
}

Stop timeline_go_to(Timeline *timeline, Value step) {
    while (value_compare(step, earliest_step(timeline)) < 0)
        undo_edit(timeline);
    return seek(timeline, step);
}

Stop timeline_back(Timeline *timeline, Value steps) {
    Value target = ZERO;
    value_subtract(&target, present(timeline)->steps, steps);
    while (timeline->edits.count && value_compare(target, earliest_step(timeline)) < 0) {
        undo_edit(timeline);
        value_add(&target, target, ONE);
    }
    const Stop stop = seek(timeline, value_sign(target) < 0 ? ZERO : target);
    value_clear(&target);
    return stop;
}

Stop timeline_reset(Timeline *timeline) {
    while (timeline->edits.count)
        undo_edit(timeline);
    const Stop stop = seek(timeline, ZERO);
    timeline->run.engine.written = 0;
    return stop;
}

Stop timeline_continue(Timeline *timeline) {
    return run_forwards(timeline, timeline->limits.step, false);
}

// Goes to the first step in (from, to] that triggers a trap, or else to `to`.
static Stop probe(Timeline *timeline, Value from, Value to) {
    const Stop stop = seek(timeline, from);
    return stop == STOP_STEP_LIMIT ? run_forwards(timeline, &to, true) : stop;
}

// There may be too many hits to go through them all, so the last is found by halving. It is in
// [hit, end], and the run is at `hit`.
static Stop find_last_hit(Timeline *timeline, Value *end) {
    Value hit = value_copy(present(timeline)->steps);
    Value middle = value_copy(hit);
    Stop stop = STOP_TRAP;
    while (value_compare(hit, *end) < 0 && (stop == STOP_TRAP || stop == STOP_STEP_LIMIT)) {
        stop = probe(timeline, middle, *end);
        value_set(stop == STOP_TRAP ? &hit : end,
                  stop == STOP_TRAP ? present(timeline)->steps : middle);
        value_add(&middle, hit, *end);
        value_divide(&middle, middle, value_of(2));
    }
    value_subtract(&middle, hit, ONE);
    if (stop == STOP_TRAP || stop == STOP_STEP_LIMIT)
        stop = probe(timeline, middle, hit);
    value_clear(&hit);
    value_clear(&middle);
    return stop;
}

Stop timeline_reverse(Timeline *timeline) {
    if (timeline->edits.count && value_equal(present(timeline)->steps, earliest_step(timeline)))
        undo_edit(timeline);
    Value earliest = value_copy(earliest_step(timeline));
    Value end = ZERO;
    Value start = ZERO;
    Value window = ONE;
    value_subtract(&end, present(timeline)->steps, ONE);
    Stop stop = STOP_STEP_LIMIT;
    while (stop == STOP_STEP_LIMIT && timeline->run.engine.traps.count &&
           value_compare(end, earliest) > 0) {
        value_multiply(&window, window, value_of(WINDOW_GROWTH));
        value_subtract(&start, end, window);
        if (value_compare(start, earliest) < 0)
            value_set(&start, earliest);
        stop = probe(timeline, start, end);
        if (stop == STOP_STEP_LIMIT)
            value_set(&end, start);
    }
    if (stop == STOP_TRAP)
        stop = find_last_hit(timeline, &end);
    else if (stop == STOP_STEP_LIMIT)
        stop = seek(timeline, earliest);
    Value *const used[] = {&earliest, &end, &start, &window};
    for (size_t i = 0; i < COUNT_OF(used); i++)
        value_clear(used[i]);
    return stop;
}

void timeline_free(Timeline *timeline) {
    drop_checkpoints_from(timeline, 0);
    free(timeline->checkpoints.items);
    FOR_EACH (edit, timeline->edits)
        state_free(&edit->before);
    free(timeline->edits.items);
    run_free(&timeline->run);
}

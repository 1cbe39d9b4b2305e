// Any walk back and forth ends in the state that a fresh run has at the same step.
#include "run/timeline.h"
#include "support/plain.h"
#include "support/samples.h"

#include <string.h>

enum { MOVES = 12, HORIZON = 6000 };

typedef struct {
    Sample *sample;
    Timeline timeline;
    State start;
} Walk;

// Many programs halt at once, or never spring their trap. These count the other cases.
static struct {
    unsigned long moves_back; // to an earlier step
    unsigned long edits;      // with steps after them
    unsigned long traps_ahead, traps_behind;
} checked;

static void begin(Walk *walk, Sample *sample) {
    *walk = (Walk){.sample = sample};
    sample_start(sample, sample->program, (Pace)sample_draw(sample, 3), &walk->timeline.run);
    walk->start = state_copy(&walk->timeline.run.engine.state);
    timeline_begin(&walk->timeline);
}

static void end(Walk *walk) {
    state_free(&walk->start);
    timeline_free(&walk->timeline);
}

static unsigned long step_of(const Walk *walk) {
    return (unsigned long)value_small(walk->timeline.run.engine.state.steps);
}

// The walk is at `step`, or at the end if that comes sooner.
static void check_at(const Walk *walk, unsigned long step) {
    Plain plain;
    plain_init(&plain, &walk->start);
    plain_run(&plain, step);
    REQUIRE(walk->sample, step_of(walk) == plain.steps);
    REQUIRE(walk->sample, plain_matches(&plain, &walk->timeline.run.engine.state));
    plain_free(&plain);
}

static void check_output_came_once(const Walk *walk, unsigned long furthest) {
    const Buffer *output = &walk->timeline.run.engine.output;
    Plain plain;
    plain_init(&plain, &walk->start);
    plain_run(&plain, furthest);
    REQUIRE(walk->sample,
            output->length == plain.output.length &&
                memcmp(buffer_text(output), buffer_text(&plain.output), output->length) == 0);
    plain_free(&plain);
}

static void wander(Sample *sample) {
    Walk walk;
    begin(&walk, sample);
    unsigned long furthest = 0;
    for (int move = 0; move < MOVES; move++) {
        const unsigned long distance = sample_draw(sample, sample_draw(sample, 2) ? 5 : HORIZON);
        const bool goes_back = sample_draw(sample, 2);
        const unsigned long target =
            goes_back ? step_of(&walk) - MIN(distance, step_of(&walk)) : distance;
        if (target < step_of(&walk))
            checked.moves_back++;
        if (goes_back)
            timeline_back(&walk.timeline, value_of((long)distance));
        else
            timeline_go_to(&walk.timeline, value_of((long)target));
        check_at(&walk, target);
        furthest = MAX(furthest, target);
    }
    check_output_came_once(&walk, furthest);
    end(&walk);
}

static void edit_and_undo(Sample *sample) {
    Walk walk;
    begin(&walk, sample);
    timeline_go_to(&walk.timeline, value_of(sample_draw(sample, HORIZON)));
    const unsigned long edited_at = step_of(&walk);
    State changed = state_copy(&walk.timeline.run.engine.state);
    state_give(&changed, ONE, value_of(sample_draw(sample, 200)));
    Plain plain;
    plain_init(&plain, &changed);
    timeline_edit(&walk.timeline, &changed);
    timeline_go_to(&walk.timeline, value_of((long)edited_at + HORIZON));
    plain_run(&plain, HORIZON);
    REQUIRE(sample, plain_matches(&plain, &walk.timeline.run.engine.state));
    timeline_back(&walk.timeline, value_of((long)plain.steps + 1));
    check_at(&walk, edited_at);
    if (plain.steps)
        checked.edits++;
    plain_free(&plain);
    end(&walk);
}

static bool is_at_breakpoint(const Trap *trap, Pc pc, mpz_srcptr tested) {
    if (trap->pc != ANYWHERE && trap->pc != pc)
        return false;
    const int order = mpz_cmp(tested, VIEW(trap->bound));
    if (order == 0)
        return trap->orders & IF_EQUAL;
    return trap->orders & (order < 0 ? IF_LESS : IF_GREATER);
}

// Every step up to the horizon at which the trap springs, found by looking after each one.
static Values find_hits(const Walk *walk, const Trap *trap) {
    Values hits = {0};
    Plain plain;
    mpz_t before;
    plain_init(&plain, &walk->start);
    mpz_init(before);
    mpz_srcptr watched = plain_register(&plain, VIEW(trap->number));
    for (unsigned long step = 1; step <= HORIZON && plain.steps + 1 == step; step++) {
        mpz_set(before, watched);
        plain_run(&plain, step);
        const bool springs = trap->is_watch ? mpz_cmp(before, watched) != 0
                                            : is_at_breakpoint(trap, plain.pc, watched);
        if (plain.steps == step && springs)
            PUSH(hits, value_of((long)step));
    }
    mpz_clear(before);
    plain_free(&plain);
    return hits;
}

static void run_between_traps(Sample *sample) {
    Walk walk;
    begin(&walk, sample);
    Trap trap = {.is_watch = !sample_draw(sample, 4)};
    trap.pc = sample_draw(sample, 8) ? sample_draw(sample, sample->program->count + 1) : ANYWHERE;
    trap.number = value_of(sample_draw(sample, 4));
    trap.orders = 1 + sample_draw(sample, IF_ANY);
    trap.bound = value_of(sample_draw(sample, 300));
    const Value horizon = value_of(HORIZON);
    Values hits = find_hits(&walk, &trap);
    PUSH(walk.timeline.run.engine.traps, trap);
    run_traps_changed(&walk.timeline.run);
    walk.timeline.limits.step = &horizon;
    for (size_t i = 0; i <= MIN(hits.count, MOVES); i++) {
        REQUIRE(sample, (timeline_continue(&walk.timeline) == STOP_TRAP) == (i < hits.count));
        check_at(&walk, i < hits.count ? (unsigned long)value_small(hits.items[i]) : HORIZON);
    }
    timeline_go_to(&walk.timeline, horizon);
    if (hits.count)
        checked.traps_ahead++;
    if (hits.count && value_small(LAST(hits)) == (long)step_of(&walk))
        hits.count--; // going back starts before the present step
    if (hits.count)
        checked.traps_behind++;
    for (size_t back = 1; back <= MIN(hits.count + 1, 3); back++) {
        timeline_reverse(&walk.timeline);
        check_at(&walk, back <= hits.count
                            ? (unsigned long)value_small(hits.items[hits.count - back])
                            : 0);
    }
    free(hits.items);
    end(&walk);
}

static void walks_match_fresh_runs(void **state) {
    (void)state;
    unsigned long samples = for_samples(SHAPE_SEQUENCE, 400, wander);
    samples += for_samples(SHAPE_NESTED, 200, wander);
    REQUIRE_SHARE(checked.moves_back, samples, 200);
}

static void edits_apply_and_are_undone(void **state) {
    (void)state;
    const unsigned long samples = for_samples(SHAPE_SEQUENCE, 400, edit_and_undo);
    REQUIRE_SHARE(checked.edits, samples, 18);
}

static void traps_are_never_skipped_either_way(void **state) {
    (void)state;
    unsigned long samples = for_samples(SHAPE_SEQUENCE, 600, run_between_traps);
    samples += for_samples(SHAPE_NESTED, 400, run_between_traps);
    REQUIRE_SHARE(checked.traps_ahead, samples, 15);
    REQUIRE_SHARE(checked.traps_behind, samples, 15);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(walks_match_fresh_runs),
        cmocka_unit_test(edits_apply_and_are_undone),
        cmocka_unit_test(traps_are_never_skipped_either_way),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

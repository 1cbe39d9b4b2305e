// However a run is made, it goes through the states of the plain interpreter.
#include "accel/prover.h"
#include "core/flow.h"
#include "support/plain.h"
#include "support/samples.h"
#include "translate/translate.h"

#include <string.h>

enum {
    LONGEST_RUN = 30000,
    PROOF_CHECK_STEPS = 30000,
    CLAIM_CHECK_STEPS = 2000,
    NEARBY_STEPS = 300,
    FAR_BITS = 64, // in a count of steps that only leaps can reach
};

// A run to a huge step may never get there. It is then given up, and checked where it got to.
enum { PATIENCE = 4 * WORK_SLICE };

// How often each kind of check was really made.
typedef struct {
    unsigned long rules; // a loop was solved in a run that was compared
    unsigned long proofs;
    unsigned long far_leaps;
} Checked;

static Checked checked;

static unsigned long count_checks(unsigned shape, unsigned long usual_count,
                                  void (*check)(Sample *sample)) {
    checked = (Checked){0};
    return for_samples(shape, usual_count, check);
}

static Stop run_to(Run *run, unsigned long step) {
    return run_until(
        run, &(Limits){.step = &(Value){value_of((long)step).bits}, .ignores_proofs = true});
}

static void check_profile(const Sample *sample, const Profile *profile, const Plain *plain) {
    Values counts = profile_by_instruction(profile);
    for (size_t pc = 0; pc < counts.count; pc++)
        REQUIRE(sample, value_equal(counts.items[pc], value_of((long)plain->counts[pc])));
    values_free(&counts);
}

static void check_same(const Sample *sample, const Run *run, Stop stop, Plain *plain) {
    static const Stop stops[] = {[PLAIN_RUNNING] = STOP_STEP_LIMIT,
                                 [PLAIN_HALTED] = STOP_HALTED,
                                 [PLAIN_FAULTED] = STOP_FAULT};
    const Engine *engine = &run->engine;
    REQUIRE(sample, stop == stops[plain->status]);
    REQUIRE(sample, value_equal(engine->state.steps, value_of((long)plain->steps)));
    REQUIRE(sample, plain_matches(plain, &engine->state));
    REQUIRE(sample, engine->output.length == plain->output.length &&
                        memcmp(buffer_text(&engine->output), buffer_text(&plain->output),
                               plain->output.length) == 0);
    if (engine->profile)
        check_profile(sample, engine->profile, plain);
}

static void check_effects(const Sample *sample, const Proof *proof, const State *before,
                          const State *after) {
    Value gain = ZERO;
    REQUIRE(sample,
            before->pc == after->pc && (!proof->repeats_state || state_repeats(before, after)));
    FOR_EACH (effect, proof->effects) {
        value_subtract(&gain, after->slots[effect->slot], before->slots[effect->slot]);
        REQUIRE(sample, value_sign(gain) == effect->sign &&
                            (value_is_zero(effect->amount) || value_equal(gain, effect->amount)));
    }
    value_clear(&gain);
}

// What is said of a turn can be checked only where it is known when a turn ends.
static void check_claims(const Sample *sample, const Proof *proof, const State *state) {
    Engine engine = {.state = state_copy(state), .memory_limit = SIZE_MAX};
    State earlier = {0};
    const long period =
        value_is_below(proof->turn_steps, PROOF_CHECK_STEPS) ? value_small(proof->turn_steps) : 0;
    Value phase = ZERO;
    value_subtract(&phase, state->steps, proof->since);
    value_modulo(&phase, phase, value_of(MAX(period, 1)));
    for (long steps = value_small(phase); steps < CLAIM_CHECK_STEPS; steps++) {
        if (period && steps % period == 0) {
            if (earlier.program)
                check_effects(sample, proof, &earlier, &engine.state);
            state_free(&earlier);
            earlier = state_copy(&engine.state);
        }
        do {
            REQUIRE(sample, engine_step_part(&engine) == STOP_NONE);
            REQUIRE(sample, !proof->ways || proof->ways[engine.last.from] &
                                                (engine.last.is_jump ? CAN_JUMP : CAN_GO_ON));
        } while (state_is_inside_step(&engine.state));
    }
    state_free(&earlier);
    engine_free(&engine);
}

static void check_proof(const Sample *sample, const Proof *proof, const State *state) {
    if (!proof || !proof->reason)
        return;
    Plain plain;
    plain_init(&plain, state);
    plain_run(&plain, PROOF_CHECK_STEPS);
    REQUIRE(sample, plain.status == PLAIN_RUNNING && !plain.output.length);
    REQUIRE(sample, !(sample->shape & SHAPE_BOUNDED));
    plain_free(&plain);
    check_claims(sample, proof, state);
    checked.proofs++;
}

static void check_own_proof(const Sample *sample, const Run *run) {
    check_proof(sample, run_proof(run), &run->engine.state);
}

// One run of each pace stops at both limits, and another goes to the second at once.
static void check_program(Sample *sample, const Program *program) {
    const unsigned long last = sample_draw(sample, LONGEST_RUN);
    const unsigned long limits[] = {sample_draw(sample, (unsigned)last + 1), last};
    Run runs[4];
    for (size_t i = 0; i < COUNT_OF(runs); i++) {
        sample_start(sample, program, (Pace)MIN(i, PACE_EAGER), &runs[i]);
        if (!sample_draw(sample, 4))
            runs[i].engine.profile = profile_new(program);
    }
    Plain plain;
    plain_init(&plain, &runs[0].engine.state);
    for (size_t stage = 0; stage < COUNT_OF(limits); stage++) {
        plain_run(&plain, limits[stage]);
        for (size_t i = 0; i < COUNT_OF(runs) - !stage; i++)
            check_same(sample, &runs[i], run_to(&runs[i], limits[stage]), &plain);
    }
    const Accelerator *accelerator = runs[PACE_EAGER].accelerator;
    if (accelerator && accelerator->heads.count)
        checked.rules++;
    check_own_proof(sample, &runs[run_proof(&runs[PACE_EAGER]) ? PACE_EAGER : PACE_ACCELERATED]);
    for (size_t i = 0; i < COUNT_OF(runs); i++)
        run_free(&runs[i]);
    plain_free(&plain);
}

static void check_sample(Sample *sample) {
    check_program(sample, sample->program);
}

// Translations are deep nests of loops that no one would write by hand.
static void check_translation(Sample *sample) {
    static const char *const targets[] = {"urm", "minsky", "homu"};
    const Translation translation = {
        .target = machines_find(machines_built_in(), targets[sample_draw(sample, 3)])};
    Diagnostics diagnostics = {0};
    Program *program =
        translate_and_load(sample->program, &translation, "translation", &diagnostics);
    diagnostics_free(&diagnostics);
    check_program(sample, program);
    program_free(program);
}

static Stop run_patiently(Run *run, const Value *step) {
    const Limits limits = {.step = step, .memory = 1 << 16, .ignores_proofs = true};
    return run_within(run, limits, PATIENCE);
}

// No plain run gets this far. But a leap to a far step must agree with a leap to just before it,
// followed by plain steps.
static void check_far_away(Sample *sample) {
    Value step = ZERO;
    char *text = text_format("%u*10^%u", 1 + sample_draw(sample, 9), 99 + sample_draw(sample, 210));
    value_parse(text, &step);
    free(text);
    Run direct;
    Run indirect;
    sample_start(sample, sample->program, PACE_ACCELERATED, &direct);
    sample_start(sample, sample->program, PACE_EAGER, &indirect);
    const Stop stop = run_patiently(&direct, &step);
    check_own_proof(sample, &direct);
    value_subtract(&step, direct.engine.state.steps, value_of(NEARBY_STEPS));
    const Stop nearby = value_sign(step) >= 0 ? run_patiently(&indirect, &step) : STOP_NONE;
    if (nearby == STOP_STEP_LIMIT) {
        Plain plain;
        plain_init(&plain, &indirect.engine.state);
        plain_run(&plain, NEARBY_STEPS);
        REQUIRE(sample, plain.steps == NEARBY_STEPS && plain_matches(&plain, &direct.engine.state));
        REQUIRE(sample, (plain.status == PLAIN_HALTED) == (stop == STOP_HALTED));
        plain_free(&plain);
        if (mpz_sizeinbase(VIEW(step), 2) > FAR_BITS)
            checked.far_leaps++;
    }
    check_own_proof(sample, &indirect);
    run_free(&direct);
    run_free(&indirect);
    value_clear(&step);
}

// From a state at which most programs have yet to halt.
static void check_closed_set(Sample *sample) {
    Run run;
    sample_start(sample, sample->program, PACE_STEPPED, &run);
    if (run_to(&run, sample_draw(sample, 20)) == STOP_STEP_LIMIT) {
        Proof proof = proof_by_closed_set(&run.engine.state, &(Work){WORK_SLICE});
        check_proof(sample, &proof, &run.engine.state);
        proof_free(&proof);
    }
    run_free(&run);
}

static void closed_sets_hold_when_stepped(void **state) {
    (void)state;
    unsigned long samples = count_checks(SHAPE_SEQUENCE, 2000, check_closed_set);
    REQUIRE_SHARE(checked.proofs, samples, 15);
    samples = count_checks(SHAPE_NESTED, 400, check_closed_set);
    REQUIRE_SHARE(checked.proofs, samples, 20);
    // These all end, so no proof may be found.
    for_samples(SHAPE_BOUNDED | WITH_HUGE_INPUTS, 400, check_closed_set);
    samples = count_checks(SHAPE_ARITHMETIC, 200, check_closed_set);
    REQUIRE_SHARE(checked.proofs, samples, 15);
}

static void products_and_quotients_run_as_stepped(void **state) {
    (void)state;
    const unsigned long samples = count_checks(SHAPE_ARITHMETIC, 600, check_sample);
    REQUIRE_SHARE(checked.rules, samples, 35);
    REQUIRE_SHARE(checked.proofs, samples, 20);
}

static void random_sequences_run_as_stepped(void **state) {
    (void)state;
    const unsigned long samples = count_checks(SHAPE_SEQUENCE, 2500, check_sample);
    REQUIRE_SHARE(checked.rules, samples, 20);
    REQUIRE_SHARE(checked.proofs, samples, 15);
}

static void nested_loops_run_as_stepped(void **state) {
    (void)state;
    const unsigned long samples = count_checks(SHAPE_NESTED, 1200, check_sample);
    REQUIRE_SHARE(checked.rules, samples, 40);
    REQUIRE_SHARE(checked.proofs, samples, 15);
}

static void translated_loops_run_as_stepped(void **state) {
    (void)state;
    const unsigned long samples =
        count_checks(SHAPE_NESTED | ONLY_TRANSLATABLE, 300, check_translation);
    REQUIRE_SHARE(checked.rules, samples, 35);
}

static void far_leaps_land_where_steps_do(void **state) {
    (void)state;
    unsigned long samples = count_checks(SHAPE_SEQUENCE | WITH_HUGE_INPUTS, 300, check_far_away);
    REQUIRE_SHARE(checked.far_leaps, samples, 20);
    samples = count_checks(SHAPE_NESTED | WITH_HUGE_INPUTS, 150, check_far_away);
    REQUIRE_SHARE(checked.far_leaps, samples, 35);
    samples = count_checks(SHAPE_ARITHMETIC | WITH_HUGE_INPUTS, 60, check_far_away);
    REQUIRE_SHARE(checked.far_leaps, samples, 15);
}

static void loops_that_end_after_10_to_the_100_turns_are_not_called_endless(void **state) {
    (void)state;
    const unsigned long samples =
        count_checks(SHAPE_BOUNDED | WITH_HUGE_INPUTS, 150, check_far_away);
    REQUIRE_SHARE(checked.far_leaps, samples, 30);
}

int main(int argc, char **argv) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_sequences_run_as_stepped),
        cmocka_unit_test(nested_loops_run_as_stepped),
        cmocka_unit_test(translated_loops_run_as_stepped),
        cmocka_unit_test(products_and_quotients_run_as_stepped),
        cmocka_unit_test(closed_sets_hold_when_stepped),
        cmocka_unit_test(far_leaps_land_where_steps_do),
        cmocka_unit_test(loops_that_end_after_10_to_the_100_turns_are_not_called_endless),
    };
    if (argc > 1)
        cmocka_set_test_filter(argv[1]);
    return cmocka_run_group_tests(tests, NULL, NULL);
}

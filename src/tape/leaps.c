#include "tape/leaps.h"

enum {
    SIGHTINGS = 1 << 10,
    LONGEST_PERIOD = 1 << 20,
    MOST_FAILURES = 15,
    FIRST_CREDIT = 512,
    WORK_STEP = 24,
    WORK_RUN = 8, // to copy or compare one
    BYTES_PER_WORK = 8,
};

Leaper *leaper_new(Actions *actions, size_t size) {
    Leaper *leaper = NEW(Leaper);
    blocks_init(&leaper->blocks, actions, size);
    leaper->sightings = NEW_ARRAY(Sighting, SIGHTINGS);
    leaper->credit = FIRST_CREDIT;
    return leaper;
}

static void forget_start(Attempt *attempt) {
    control_free(&attempt->control);
    for (int side = LEFT_SIDE; side <= RIGHT_SIDE; side++) {
        FOR_EACH (run, attempt->sides[side])
            value_clear(&run->count);
        attempt->sides[side].count = 0;
    }
}

void leaper_free(Leaper *leaper) {
    if (!leaper)
        return;
    forget_start(&leaper->attempt);
    free(leaper->attempt.sides[LEFT_SIDE].items);
    free(leaper->attempt.sides[RIGHT_SIDE].items);
    free(leaper->sightings);
    blocks_free(&leaper->blocks);
    free(leaper);
}

static void begin_turn(Attempt *attempt, const Blocks *blocks) {
    forget_start(attempt);
    attempt->left = attempt->period;
    attempt->control = control_copy(&blocks->control);
    attempt->facing = blocks->facing;
    attempt->cell = blocks->cell;
    for (int side = LEFT_SIDE; side <= RIGHT_SIDE; side++)
        FOR_EACH (run, blocks->sides[side])
            PUSH(attempt->sides[side],
                 (BlockRun){run->block, .count = value_copy(run->count), .slope = run->slope});
}

static bool has_same_shape(const Attempt *attempt, const Blocks *blocks) {
    if (attempt->control.state != blocks->control.state || attempt->facing != blocks->facing ||
        attempt->cell != blocks->cell)
        return false;
    for (int side = LEFT_SIDE; side <= RIGHT_SIDE; side++) {
        const BlockRuns *runs = &blocks->sides[side];
        if (runs->count != attempt->sides[side].count)
            return false;
        for (size_t i = 0; i < runs->count; i++)
            if (runs->items[i].block != attempt->sides[side].items[i].block)
                return false;
    }
    return true;
}

// In a loop, a block joins or leaves a run only by a step of its own. So larger changes are not
// those of a loop, and refusing them keeps every sum of slopes small.
static bool measure_slopes(const Attempt *attempt, Blocks *blocks) {
    long room = 2 * attempt->period;
    Value *change = &blocks->scratch;
    for (int side = LEFT_SIDE; side <= RIGHT_SIDE; side++) {
        for (size_t i = 0; i < blocks->sides[side].count; i++) {
            BlockRun *run = &blocks->sides[side].items[i];
            value_subtract(change, run->count, attempt->sides[side].items[i].count);
            if (!value_is_small(*change) || labs(value_small(*change)) > room)
                return false;
            run->slope = value_small(*change);
            room -= labs(run->slope);
        }
    }
    return true;
}

static void begin_following(Attempt *attempt, Blocks *blocks) {
    Turn *turn = &blocks->turn;
    attempt->phase = ATTEMPT_FOLLOWING;
    begin_turn(attempt, blocks);
    turn->is_valid = true;
    turn->has_last = false;
    for (size_t i = 0; i < TALLIES; i++)
        value_clear(&turn->gains[i]);
    for (int side = LEFT_SIDE; side <= RIGHT_SIDE; side++)
        FOR_EACH (run, blocks->sides[side])
            blocks_require(blocks, run, 1);
}

// Whether count + slope * t has become count + slope * (t + 1) in every run.
static bool leads_to_next_turn(const Attempt *attempt, Blocks *blocks) {
    for (int side = LEFT_SIDE; side <= RIGHT_SIDE; side++) {
        for (size_t i = 0; i < blocks->sides[side].count; i++) {
            const BlockRun *before = &attempt->sides[side].items[i];
            const BlockRun *after = &blocks->sides[side].items[i];
            value_subtract(&blocks->scratch, after->count, before->count);
            if (after->slope != before->slope ||
                !value_equal(blocks->scratch, value_of(before->slope)))
                return false;
        }
    }
    return true;
}

// What repetitions 1 to `turns` add to a tally, if repetition t adds first + gain * t.
static Value sum_over(Value turns, Value first, Value gain) {
    Value sum = ZERO;
    value_add(&sum, turns, ONE);
    value_multiply(&sum, sum, turns);
    value_divide(&sum, sum, value_of(2));
    value_multiply(&sum, sum, gain);
    value_add_product(&sum, turns, first);
    return sum;
}

static bool fits(Value turns, Value first, Value gain, Value room) {
    Value sum = sum_over(turns, first, gain);
    const bool is_within = value_compare(sum, room) <= 0;
    value_clear(&sum);
    return is_within;
}

// Nearly the most turns that fit, where not all do: the root of gain T^2 + b T = 2 room, in which b
// is 2 first + gain. Rounding may leave it too large, so it is checked.
static Value turns_that_fit(Value first, Value gain, Value room) {
    Value turns = ZERO;
    if (value_is_zero(gain)) {
        value_divide(&turns, room, first);
        return turns;
    }
    mpz_t b;
    mpz_t root;
    mpz_inits(b, root, NULL);
    mpz_mul_2exp(b, VIEW(first), 1);
    mpz_add(b, b, VIEW(gain));
    mpz_mul(root, VIEW(gain), VIEW(room));
    mpz_mul_2exp(root, root, 3);
    mpz_addmul(root, b, b);
    mpz_sqrt(root, root);
    mpz_sub(root, root, b);
    mpz_fdiv_q(root, root, VIEW(gain));
    mpz_fdiv_q_2exp(root, root, 1);
    value_set_mpz(&turns, root);
    mpz_clears(b, root, NULL);
    while (!fits(turns, first, gain, room))
        value_subtract(&turns, turns, ONE);
    return turns;
}

// `first` holds what the turn that was followed has added to each tally.
static Value count_turns(const Blocks *blocks, const Value *first, const Value *limit) {
    const Turn *turn = &blocks->turn;
    if (!limit)
        return turn->has_last ? value_copy(turn->last) : ZERO;
    const Value gain = turn->gains[TALLY_TRANSITIONS];
    Value room = ZERO;
    value_subtract(&room, *limit, blocks->control.tally[TALLY_TRANSITIONS]);
    const bool all_fit = turn->has_last && fits(turn->last, first[TALLY_TRANSITIONS], gain, room);
    const Value turns =
        all_fit ? value_copy(turn->last) : turns_that_fit(first[TALLY_TRANSITIONS], gain, room);
    value_clear(&room);
    return turns;
}

static void make_turns(Blocks *blocks, const Value *first, Value turns) {
    for (size_t i = 0; i < TALLIES; i++) {
        Value sum = sum_over(turns, first[i], blocks->turn.gains[i]);
        value_add(&blocks->control.tally[i], blocks->control.tally[i], sum);
        value_clear(&sum);
    }
    for (int side = LEFT_SIDE; side <= RIGHT_SIDE; side++)
        FOR_EACH (run, blocks->sides[side])
            value_add_product(&run->count, turns, value_of(run->slope));
    blocks_renew_shape(blocks);
}

// False if there was no turn left to leap over.
static bool leap(Leaper *leaper, const Value *limit) {
    Blocks *blocks = &leaper->blocks;
    Attempt *attempt = &leaper->attempt;
    Value *first = attempt->control.tally;
    for (size_t i = 0; i < TALLIES; i++)
        value_subtract(&first[i], blocks->control.tally[i], first[i]);
    leaper->is_endless |= !blocks->turn.has_last;
    Value turns = count_turns(blocks, first, limit);
    const bool has_leapt = !value_is_zero(turns);
    make_turns(blocks, first, turns);
    const bool is_short = value_is_below(turns, LONGEST_PERIOD);
    leaper->time +=
        (uint64_t)(is_short ? value_small(turns) : LONGEST_PERIOD + 1) * (uint64_t)attempt->period;
    leaper->leaps += has_leapt;
    value_clear(&turns);
    return has_leapt;
}

static void end_attempt(Leaper *leaper, bool has_leapt) {
    Attempt *attempt = &leaper->attempt;
    uint8_t *failures = &attempt->sighting->failures[attempt->is_outer];
    *failures = has_leapt ? 0 : (uint8_t)MIN(*failures + 1, MOST_FAILURES);
    attempt->sighting->wait[attempt->is_outer] = (uint16_t)((1U << *failures) - 1);
    attempt->phase = ATTEMPT_NONE;
    leaper->blocks.turn.is_valid = false;
}

// After each step of an attempt. Returns whether it has looked at all the runs.
static bool continue_attempt(Leaper *leaper, const Value *limit) {
    Blocks *blocks = &leaper->blocks;
    Attempt *attempt = &leaper->attempt;
    const bool is_following = attempt->phase == ATTEMPT_FOLLOWING;
    if (is_following && !blocks->turn.is_valid) {
        end_attempt(leaper, false);
        return false;
    }
    if (--attempt->left)
        return false;
    const bool is_same = has_same_shape(attempt, blocks);
    if (is_same && is_following)
        end_attempt(leaper, leads_to_next_turn(attempt, blocks) && leap(leaper, limit));
    else if (is_same && measure_slopes(attempt, blocks))
        begin_following(attempt, blocks);
    else
        end_attempt(leaper, false);
    return true;
}

// No leap is made during an attempt. So one on an outer loop gives up the leaps of the inner loop
// for two turns, and must pay for those steps.
static void consider_attempt(Leaper *leaper, Sighting *sighting) {
    Attempt *attempt = &leaper->attempt;
    const uint64_t period = leaper->time - sighting->time;
    const bool is_outer = sighting->leaps != leaper->leaps;
    if (!period || period > LONGEST_PERIOD)
        return;
    const long runs = (long)blocks_count_runs(&leaper->blocks);
    const long price = is_outer ? 4 * (long)period + runs : MAX(runs - 2 * (long)period, 0);
    if (price > leaper->credit)
        return;
    if (sighting->wait[is_outer]) {
        sighting->wait[is_outer]--;
        return;
    }
    leaper->credit -= price;
    attempt->phase = ATTEMPT_MEASURING;
    attempt->period = (long)period;
    attempt->sighting = sighting;
    attempt->is_outer = is_outer;
    begin_turn(attempt, &leaper->blocks);
}

static void look_for_loop(Leaper *leaper) {
    const uint64_t shape = blocks_shape(&leaper->blocks);
    Sighting *sighting = &leaper->sightings[shape % SIGHTINGS];
    if (sighting->shape != shape)
        *sighting = (Sighting){shape};
    else if (leaper->attempt.phase == ATTEMPT_NONE)
        consider_attempt(leaper, sighting);
    sighting->time = leaper->time;
    sighting->leaps = leaper->leaps;
}

long leaper_run(Leaper *leaper, const Value *limit, long work) {
    Blocks *blocks = &leaper->blocks;
    const bool was_endless = leaper->is_endless;
    long done = 0;
    while (done < work && leaper->is_endless == was_endless) {
        const long effort = blocks_step(blocks, limit);
        if (effort < 0)
            break;
        const size_t bytes = value_bytes(blocks->control.tally[TALLY_TRANSITIONS]);
        done += WORK_STEP + effort + (long)(bytes / BYTES_PER_WORK);
        leaper->time++;
        leaper->credit += leaper->credit < 8L * LONGEST_PERIOD;
        if (leaper->attempt.phase != ATTEMPT_NONE && continue_attempt(leaper, limit))
            done += WORK_RUN * (long)blocks_count_runs(blocks);
        look_for_loop(leaper);
    }
    return done;
}

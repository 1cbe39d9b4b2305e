// Every way of running on tapes stops where plain stepping does, and no proof is of a run that
// halts.
#include "support/tables.h"
#include "tape/block_packing.h"
#include "tape/cyclers.h"
#include "tape/input.h"
#include "tape/spelling.h"
#include "tape/tape_run.h"
#include "tape/text.h"

#include <string.h>

enum { HORIZON = 30000, FAR_HORIZON = 300000, STOPS = 6, DEPTH = 7 };

static struct {
    unsigned long leaps, leap_proofs, repeats, on_blocks, traps, accepted, rejected, groups,
        far_halts;
} checked;

static bool has_cells(const Contents *tape, const PlainMachine *plain, size_t index) {
    const long length = plain->end[index] - plain->first[index];
    if (contents_short_length(tape, (size_t)length) != (size_t)length)
        return false;
    const Symbols cells = contents_spell(tape);
    bool is_same = value_equal(tape->head, value_of(plain->heads[index] - plain->first[index]));
    for (long i = 0; i < length; i++)
        is_same &= cells.items[i] == plain->cells[index][plain->first[index] + i];
    free(cells.items);
    return is_same;
}

// It takes over the configuration.
static void require_same(TableSample *own, Configuration configuration, const PlainMachine *plain) {
    const Sample *sample = &own->sample;
    const Value *tally = configuration.control.tally;
    REQUIRE(sample, value_equal(tally[TALLY_TRANSITIONS], value_of(plain->transitions)));
    REQUIRE(sample, value_equal(tally[TALLY_WEIGHT], value_of(plain->weight)));
    REQUIRE(sample, value_equal(tally[TALLY_DRIFT], value_of(plain->heads[0] - plain->origin)));
    REQUIRE(sample, configuration.control.state == plain->state);
    for (size_t tape = 0; tape < configuration.tapes.count; tape++)
        REQUIRE(sample, has_cells(&configuration.tapes.items[tape], plain, tape));
    configuration_clear(&configuration);
}

static TapeRun *begin_run(const TableSample *own) {
    Diagnostics diagnostics = {0};
    TapeRun *run = tape_run_new(own->table, &own->sample.inputs, &diagnostics);
    REQUIRE(&own->sample, run && !diagnostics.list.count);
    return run;
}

// Some stops are close together, so that they fall inside one block or one turn.
static long draw_stop(Sample *sample, long after, long horizon) {
    const unsigned gap = sample_draw(sample, 3) ? (unsigned)(horizon / STOPS) : 20;
    return after + (long)sample_draw(sample, gap);
}

static void require_endless(TableSample *own, PlainMachine *plain, long horizon) {
    REQUIRE(&own->sample, plain_machine_run(plain, horizon));
}

static void leap_and_compare(TableSample *own) {
    TapeRun *run = begin_run(own);
    PlainMachine plain = plain_machine_begin(own, 2L * HORIZON);
    Leaper *leaper = leaper_new(&run->runner.actions, 1 + sample_draw(&own->sample, 5));
    blocks_unpack(&leaper->blocks, &run->start);
    for (long stop = 0, i = 0; i < STOPS; i++) {
        stop = draw_stop(&own->sample, stop, HORIZON);
        const Value limit = value_of(stop);
        for (int part = 0; part < 2; part++) // it pauses once, at a proof
            leaper_run(leaper, &limit, 100L * HORIZON);
        plain_machine_run(&plain, stop);
        require_same(own, blocks_pack(&leaper->blocks), &plain);
    }
    if (leaper->is_endless)
        require_endless(own, &plain, 2L * HORIZON);
    checked.leaps += leaper->leaps && !leaper->is_endless;
    checked.leap_proofs += leaper->is_endless;
    leaper_free(leaper);
    plain_machine_free(&plain);
    tape_run_free(run);
}

static void leaps_land_where_steps_do(void **state) {
    (void)state;
    unsigned long samples = for_tables(TABLE_ONE_TAPE, 2000, leap_and_compare);
    samples += for_tables(TABLE_LOOPING, 3000, leap_and_compare);
    REQUIRE_SHARE(checked.leaps, samples, 4);
    REQUIRE_SHARE(checked.leap_proofs, samples, 10);
}

// The repeat must go on as it says: after each period, the same state and the same shift.
static void prove_and_compare(TableSample *own) {
    TapeRun *run = begin_run(own);
    FlatMachine flat = flat_unpack(&run->start, (Symbol)run->symbols.entries.count);
    const Cycle cycle = cyclers_find(&flat, own->table, NULL, HORIZON);
    PlainMachine plain = plain_machine_begin(own, 2L * HORIZON);
    plain_machine_run(&plain, value_small(flat.control.tally[TALLY_TRANSITIONS]));
    while (cycle.period && plain.transitions < HORIZON / 2) {
        const long head = plain.heads[cycle.tape];
        require_endless(own, &plain, plain.transitions + cycle.period);
        REQUIRE(&own->sample, plain.state == cycle.next->state);
        REQUIRE(&own->sample, plain.heads[cycle.tape] == head + cycle.shift);
    }
    checked.repeats += cycle.period != 0;
    plain_machine_free(&plain);
    flat_free(&flat);
    tape_run_free(run);
}

static void repeats_go_on_when_stepped(void **state) {
    (void)state;
    const unsigned long samples = for_tables(TABLE_ANY_TAPES, 2000, prove_and_compare);
    REQUIRE_SHARE(checked.repeats, samples, 20);
}

static bool is_at(const TapeRun *run, Value limit) {
    return value_equal(tape_run_transitions(run), limit);
}

// To the limit, or to the next arrival at the trapped transition.
static void run_both(TapeRun *run, PlainMachine *plain, long stop, long trap) {
    const Value limit = value_of(stop);
    const Transition *trapped = trap < 0 ? NULL : &run->table->transitions.items[trap];
    while (tape_run_next(run) && !is_at(run, limit) && tape_run_advance(run, &limit))
        if (tape_run_next(run) == trapped)
            break;
    while (plain->transitions < stop && plain_machine_run(plain, plain->transitions + 1))
        if (plain_machine_find(plain, 0) == trap)
            break;
    checked.traps += trapped && tape_run_next(run) == trapped;
}

static long set_trap(TableSample *own, TapeRun *run) {
    const size_t count = own->table->transitions.count;
    if (sample_draw(&own->sample, 4))
        return -1;
    const unsigned trap = sample_draw(&own->sample, (unsigned)count);
    bool *traps = NEW_ARRAY(bool, count);
    traps[trap] = true;
    runner_set_traps(&run->runner, traps);
    return (long)trap;
}

static void run_and_compare(TableSample *own) {
    TapeRun *run = begin_run(own);
    PlainMachine plain = plain_machine_begin(own, 2L * FAR_HORIZON);
    const long trap = set_trap(own, run);
    run->runner.accelerates = sample_draw(&own->sample, 4);
    for (long i = 0; i < STOPS; i++) {
        run_both(run, &plain, draw_stop(&own->sample, plain.transitions, FAR_HORIZON), trap);
        require_same(own, store_pack(&run->runner.store), &plain);
    }
    if (run->runner.proof)
        require_endless(own, &plain, 2L * FAR_HORIZON);
    checked.on_blocks += run->runner.store.form == FORM_BLOCKS;
    plain_machine_free(&plain);
    tape_run_free(run);
}

static void runs_stop_where_steps_do(void **state) {
    (void)state;
    unsigned long samples = for_tables(TABLE_ONE_TAPE, 150, run_and_compare);
    samples += for_tables(TABLE_LOOPING, 150, run_and_compare);
    samples += for_tables(TABLE_ANY_TAPES, 60, run_and_compare);
    REQUIRE_SHARE(checked.on_blocks, samples, 10);
    REQUIRE_SHARE(checked.traps, samples, 10);
}

// Until it comes to the ones, a machine that runs off over the blanks looks as if it never halts.
static void run_to_far_symbols(TableSample *own) {
    strings_free(&own->sample.inputs);
    strings_add(&own->sample.inputs, "(0)^30000");
    strings_add(&own->sample.inputs, "(1)^3");
    TapeRun *run = begin_run(own);
    PlainMachine plain = plain_machine_begin(own, FAR_HORIZON);
    run_both(run, &plain, FAR_HORIZON / 2, -1);
    require_same(own, store_pack(&run->runner.store), &plain);
    if (run->runner.proof)
        require_endless(own, &plain, FAR_HORIZON);
    checked.far_halts += !tape_run_next(run) && plain.transitions > 30000;
    plain_machine_free(&plain);
    tape_run_free(run);
}

static void a_far_symbol_is_not_overlooked(void **state) {
    (void)state;
    const unsigned long samples = for_tables(TABLE_ANY_TAPES, 200, run_to_far_symbols);
    REQUIRE_SHARE(checked.far_halts, samples, 4);
}

// The fewest transitions to an accepting halt, or DEPTH + 1. It tries every branch, and undoes each
// transition afterwards.
static long shortest_acceptance(PlainMachine *plain) {
    long shortest = DEPTH + 1;
    long next = plain_machine_find(plain, 0);
    if (next < 0)
        return plain->table->accepts[plain->state] ? plain->transitions : shortest;
    for (; next >= 0 && plain->transitions < DEPTH; next = plain_machine_find(plain, next + 1)) {
        unsigned char read[PLAIN_TAPES] = {0};
        PlainMachine branch = *plain;
        for (size_t tape = 0; tape < plain->table->tapes; tape++)
            read[tape] = plain->cells[tape][plain->heads[tape]];
        plain_machine_make(&branch, next);
        const long length = shortest_acceptance(&branch);
        shortest = MIN(shortest, length);
        for (size_t tape = 0; tape < plain->table->tapes; tape++)
            plain->cells[tape][plain->heads[tape]] = read[tape];
    }
    return shortest;
}

// The search is made in two parts, as by a client that raises its limit.
static void search_and_compare(TableSample *own) {
    TapeRun *run = begin_run(own);
    PlainMachine plain = plain_machine_begin(own, DEPTH);
    const long shortest = shortest_acceptance(&plain);
    const Value depths[] = {value_of(sample_draw(&own->sample, DEPTH)), value_of(DEPTH)};
    for (size_t i = 0; i < COUNT_OF(depths); i++) {
        while (tape_run_search(run, &depths[i]))
            continue;
        while (tape_run_next(run) && !is_at(run, depths[i]))
            REQUIRE(&own->sample, tape_run_advance(run, &depths[i]));
    }
    const Acceptance acceptance = tape_run_acceptance(run);
    REQUIRE(&own->sample, (acceptance == ACCEPTANCE_ACCEPTED) == (shortest <= DEPTH));
    REQUIRE(&own->sample, shortest > DEPTH || is_at(run, value_of(shortest)));
    FOR_EACH (transition, run->branch) {
        REQUIRE(&own->sample, plain_machine_find(&plain, *transition) == (long)*transition);
        plain_machine_make(&plain, *transition);
    }
    if (run->search->end != SEARCH_IS_ENDLESS)
        require_same(own, store_pack(&run->runner.store), &plain);
    checked.accepted += acceptance == ACCEPTANCE_ACCEPTED;
    checked.rejected += acceptance == ACCEPTANCE_REJECTED;
    plain_machine_free(&plain);
    tape_run_free(run);
}

static void the_search_finds_the_shortest_accepting_branch(void **state) {
    (void)state;
    const unsigned long samples = for_tables(TABLE_BRANCHING, 3000, search_and_compare);
    REQUIRE_SHARE(checked.accepted, samples, 10);
    REQUIRE_SHARE(checked.rejected, samples, 10);
}

static void print_and_read_back(TableSample *own) {
    TapeRun *run = begin_run(own);
    PlainMachine plain = plain_machine_begin(own, FAR_HORIZON);
    run_both(run, &plain, draw_stop(&own->sample, 0, FAR_HORIZON), -1);
    while (plain.first[0] < plain.end[0] && !plain.cells[0][plain.first[0]])
        plain.first[0]++;
    while (plain.first[0] < plain.end[0] && !plain.cells[0][plain.end[0] - 1])
        plain.end[0]--;
    Buffer text = {0};
    Contents tape = {0};
    tape_run_add_tape(run, 0, 0, &text);
    REQUIRE(&own->sample, tape_spelling_read(buffer_text(&text), (Spelling){0}, &run->symbols,
                                             &tape, &(Diagnostics){0}));
    plain.heads[0] = plain.first[0];
    REQUIRE(&own->sample, has_cells(&tape, &plain, 0));
    checked.groups += strchr(buffer_text(&text), '(') != NULL;
    contents_free(&tape);
    buffer_free(&text);
    plain_machine_free(&plain);
    tape_run_free(run);
}

static void a_tape_printed_as_runs_reads_back(void **state) {
    (void)state;
    const unsigned long samples = for_tables(TABLE_ONE_TAPE, 400, print_and_read_back);
    REQUIRE_SHARE(checked.groups, samples, 10);
}

int main(int argc, char **argv) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(leaps_land_where_steps_do),
        cmocka_unit_test(repeats_go_on_when_stepped),
        cmocka_unit_test(runs_stop_where_steps_do),
        cmocka_unit_test(a_far_symbol_is_not_overlooked),
        cmocka_unit_test(the_search_finds_the_shortest_accepting_branch),
        cmocka_unit_test(a_tape_printed_as_runs_reads_back),
    };
    if (argc > 1)
        cmocka_set_test_filter(argv[1]);
    return cmocka_run_group_tests(tests, NULL, NULL);
}

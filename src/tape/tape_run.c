#include "tape/tape_run.h"

#include "tape/input.h"
#include "tape/text.h"

#include <string.h>

enum {
    SEARCH_SLICE = 1 << 20,
    WALK_SLICE = 1 << 12,
    BYTES_PER_SEARCHED_CELL = 64,
    LONGEST_IN_FULL = 999999,
};

static TapeRun *begin(const TapeTable *table, const Names *symbols) {
    TapeRun *run = NEW(TapeRun);
    run->table = table;
    run->symbols = names_copy(symbols);
    return run;
}

TapeRun *tape_run_new(const TapeTable *table, const Strings *words, Diagnostics *diagnostics) {
    TapeRun *run = begin(table, &table->symbols);
    run->start.control.state = table->start;
    FOR_EACH (word, *words)
        run->input_bytes += strlen(*word);
    for (size_t tape = 0; tape < table->tapes; tape++)
        PUSH(run->start.tapes, (Contents){0});
    bool is_read =
        tape_input_read(table, words, &run->symbols, run->start.tapes.items, diagnostics);
    const uint64_t entries =
        (uint64_t)(table->states.entries.count + 1) * (run->symbols.entries.count + 1);
    if (is_read && entries > MOST_ACTIONS)
        is_read = report_error(diagnostics, NO_SPAN,
                               "the machine is too large: its states times its symbols may be %d",
                               MOST_ACTIONS);
    if (!is_read) {
        tape_run_free(run);
        return NULL;
    }
    runner_init(&run->runner, table, &run->symbols, configuration_copy(&run->start));
    return run;
}

TapeRun *tape_run_again(const TapeRun *run) {
    TapeRun *again = begin(run->table, &run->symbols);
    again->start = configuration_copy(&run->start);
    again->input_bytes = run->input_bytes;
    runner_init(&again->runner, run->table, &again->symbols, configuration_copy(&run->start));
    return again;
}

void tape_run_free(TapeRun *run) {
    if (!run)
        return;
    runner_free(&run->runner);
    names_free(&run->symbols);
    configuration_clear(&run->start);
    branches_free(run->search);
    free(run->branch.items);
    free(run);
}

// A nondeterministic run has made no more transitions than fit in memory.
static size_t place_on_branch(const TapeRun *run) {
    return (size_t)value_small(tape_run_transitions(run));
}

static void take_branch(TapeRun *run) {
    const Numbers *found = &run->search->branch;
    const size_t walked = place_on_branch(run);
    if (walked > MIN(found->count, run->branch.count) ||
        (walked && memcmp(found->items, run->branch.items, walked * sizeof(uint32_t)) != 0))
        runner_restore(&run->runner, configuration_copy(&run->start));
    run->branch.count = 0;
    FOR_EACH (transition, *found)
        PUSH(run->branch, *transition);
}

static bool is_searched(const Branches *search, const Value *depth) {
    if (search->end == SEARCH_AT_DEPTH)
        return depth && value_compare(*depth, value_of(search->depth)) <= 0;
    return search->end != SEARCH_GOES_ON;
}

bool tape_run_search(TapeRun *run, const Value *depth) {
    Runner *runner = &run->runner;
    if (!run->table->is_nondeterministic)
        return false;
    const size_t most_cells = MIN(runner->memory, LONG_MAX / 4) / BYTES_PER_SEARCHED_CELL;
    if (!run->search && configuration_cells(&run->start, most_cells) != SIZE_MAX)
        run->search = branches_new(run->table, &run->start);
    if (!run->search)
        return false;
    if (!is_searched(run->search, depth)) {
        runner->work += branches_search(run->search, depth, runner->memory, SEARCH_SLICE);
        if (run->search->end == SEARCH_GOES_ON)
            return true;
        take_branch(run);
    }
    if (run->search->end == SEARCH_IS_ENDLESS && !runner->proof) {
        runner->proof = memory_copy_text("every branch goes round in a circle; each comes back to "
                                         "a configuration that was met before");
        runner->blamed = tape_run_next(run);
    }
    return false;
}

// Where no branch halts, any will do.
const Transition *tape_run_next(const TapeRun *run) {
    if (run->search && place_on_branch(run) < run->branch.count)
        return &run->table->transitions.items[run->branch.items[place_on_branch(run)]];
    return store_next(&run->runner.store, run->table);
}

static bool can_walk(const TapeRun *run) {
    return run->search &&
           (place_on_branch(run) < run->branch.count || run->search->end == SEARCH_IS_ENDLESS);
}

bool tape_run_advance(TapeRun *run, const Value *limit) {
    Runner *runner = &run->runner;
    if (!run->table->is_nondeterministic)
        return runner_advance(runner, limit);
    long left = control_room(tape_run_control(run), limit, WALK_SLICE);
    if (!can_walk(run) || !runner_step(runner, tape_run_next(run)))
        return false;
    while (--left && can_walk(run)) {
        const Transition *next = tape_run_next(run);
        const bool is_trapped = runner->traps && runner->traps[transition_index(run->table, next)];
        if (is_trapped || !runner_step(runner, next))
            break;
    }
    return true;
}

// The configuration may be on a branch that a deeper search has since given up.
void tape_run_restore(TapeRun *run, const Configuration *configuration) {
    const bool walks_again = run->table->is_nondeterministic;
    runner_restore(&run->runner, configuration_copy(walks_again ? &run->start : configuration));
}

Acceptance tape_run_acceptance(const TapeRun *run) {
    const bool *accepts = run->table->accepts;
    if (!accepts || tape_run_next(run))
        return ACCEPTANCE_NONE;
    return accepts[tape_run_control(run)->state] ? ACCEPTANCE_ACCEPTED : ACCEPTANCE_REJECTED;
}

const char *acceptance_name(Acceptance acceptance) {
    static const char *const names[] = {NULL, "accept", "reject"};
    return names[acceptance];
}

Contents tape_run_contents(const TapeRun *run, size_t tape) {
    Configuration configuration = store_pack(&run->runner.store);
    const Contents trimmed = contents_trimmed(&configuration.tapes.items[tape]);
    configuration_clear(&configuration);
    return trimmed;
}

Value tape_run_result(const TapeRun *run) {
    Configuration configuration = store_pack(&run->runner.store);
    Values census = contents_census(configuration.tapes.items, run->symbols.entries.count);
    Value result = ZERO;
    for (size_t symbol = BLANK + 1; symbol < census.count; symbol++)
        value_add(&result, result, census.items[symbol]);
    values_free(&census);
    configuration_clear(&configuration);
    return result;
}

bool tape_run_holds_number(const TapeRun *run) {
    Contents tape = tape_run_contents(run, 0);
    const uint32_t one = names_find(&run->symbols, "1");
    bool is_number = true;
    FOR_EACH (symbol, tape.symbols)
        is_number &= *symbol == one;
    contents_free(&tape);
    return is_number;
}

// Whoever writes out a long input gets the result written out too.
size_t tape_run_longest_in_full(const TapeRun *run) {
    return MAX(LONGEST_IN_FULL, 2 * run->input_bytes);
}

void tape_run_add_tape(const TapeRun *run, size_t tape, size_t longest, Buffer *out) {
    Contents contents = tape_run_contents(run, tape);
    contents_add_fitting(&contents, &run->symbols, longest, out);
    contents_free(&contents);
}

// A run of a table on an input, deterministic or not.
//
// A nondeterministic run is a search, and then a walk along the one branch that the search ended
// on. So it too has one configuration after each count of transitions.
#ifndef RMKIT_TAPE_TAPE_RUN_H
#define RMKIT_TAPE_TAPE_RUN_H

#include "tape/branches.h"
#include "tape/runner.h"
#include "text/diagnostics.h"

typedef enum { ACCEPTANCE_NONE, ACCEPTANCE_ACCEPTED, ACCEPTANCE_REJECTED } Acceptance;

struct TapeRun {
    const TapeTable *table;
    Names symbols; // the table's, and then those that only the input has
    Configuration start;
    size_t input_bytes; // as it was written
    Runner runner;
    Branches *search; // once a nondeterministic run has begun
    Numbers branch;   // that it walks along
};

// NULL after an error about the input.
TapeRun *tape_run_new(const TapeTable *table, const Strings *words, Diagnostics *diagnostics);
// Another run on the same input, at its start.
TapeRun *tape_run_again(const TapeRun *run);
void tape_run_free(TapeRun *run);

// Searches for a moment, if the run is nondeterministic, and returns whether there is more to
// search. Call it until there is not, before the run advances. `depth` limits each branch, and may
// be NULL. If a deeper search ends on another branch, the run is put back to its start.
bool tape_run_search(TapeRun *run, const Value *depth);
// As runner_advance.
bool tape_run_advance(TapeRun *run, const Value *limit);
// To a configuration that it has been in.
void tape_run_restore(TapeRun *run, const Configuration *configuration);

static inline const Control *tape_run_control(const TapeRun *run) {
    return store_control(&run->runner.store);
}

// Borrowed.
static inline Value tape_run_transitions(const TapeRun *run) {
    return tape_run_control(run)->tally[TALLY_TRANSITIONS];
}

// NULL if the machine has halted.
const Transition *tape_run_next(const TapeRun *run);
// It is NONE until the machine has halted, and if no state accepts.
Acceptance tape_run_acceptance(const TapeRun *run);
// "accept" or "reject"; NULL for neither.
const char *acceptance_name(Acceptance acceptance);

// One tape without the blanks at its ends. The caller frees it.
Contents tape_run_contents(const TapeRun *run, size_t tape);
// The count of the symbols on the first tape that are not blank. The caller frees it.
Value tape_run_result(const TapeRun *run);
// Whether the first tape holds one block of ones, which may be empty, and nothing else.
bool tape_run_holds_number(const TapeRun *run);
#define TAPE_IS_NO_NUMBER                                                                    \
    "the final tape is not one block of ones, so it is no number in unary; the result only " \
    "counts its symbols"
// A longer tape is too long to write out cell by cell.
size_t tape_run_longest_in_full(const TapeRun *run);
// In full up to `longest` cells, and otherwise as runs.
void tape_run_add_tape(const TapeRun *run, size_t tape, size_t longest, Buffer *out);

#endif

// Decides when a run searches for loops, tries to solve one, or tries to prove that it is endless.
//
// Each of those three may come to nothing, so each has an account. It is paid a fixed share of the
// work that the run does anyway, and is charged for its own. Once in debt it waits until it has
// saved up its threshold, and the threshold doubles each time. So what is wasted stays within the
// shares, and yet any task gets a long enough try in the end. The search is also paid the steps
// that it saves, so it goes on for as long as it is faster than stepping.
//
// All work is counted in the time of one plain step. No result depends on anything here.
#ifndef RMKIT_ACCEL_SCHEDULE_H
#define RMKIT_ACCEL_SCHEDULE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef int64_t Work;

// Roughly what each thing costs.
enum {
    WORK_WATCHED_STEP = 100,
    WORK_LARGE_STEP = 16, // a plain one, on values that do not fit a word
    WORK_PLAN = 200,
    WORK_LEAP = 600,
    WORK_TERM = 200, // of a polynomial
    WORK_PROOF_STATE = 150,
    BYTES_PER_WORK = 4,   // of arithmetic on large values
    WORK_SLICE = 1 << 20, // between looks at the clock
};

typedef struct {
    Work balance;
    Work threshold; // the balance at which a closed account opens again
    bool is_open;   // its task may run
} Account;

typedef struct {
    Account search, solving, proving;
    Work total;
    bool has_leapt_far; // since solving was last let off its debt
} Schedule;

// Most classroom runs are over within a short warm-up, during which nothing is tried.
void schedule_begin(Schedule *schedule, bool warms_up);
// For a run that will end after so many steps.
void schedule_hurry(Schedule *schedule, Work steps);
// The plain steps to make before the search may go on; at most a slice.
Work schedule_steps_to_wait(const Schedule *schedule);

void schedule_note_steps(Schedule *schedule, Work work);
void schedule_note_search(Schedule *schedule, Work work, Work saved);
// Returns the work that the search must pay for.
Work schedule_note_solving(Schedule *schedule, Work work, bool is_solved);
void schedule_note_proving(Schedule *schedule, Work work);
// How much one try may take.
Work schedule_solving_budget(const Schedule *schedule);

// With a proof in hand, whether to go on to a step limit that is so far off, after so much work.
bool schedule_goes_on(Work steps_left, Work since_proof);

#endif

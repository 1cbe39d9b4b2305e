#include "accel/schedule.h"

#include "text/memory.h"

// Each account's share, as a divisor of the plain steps' work and of the search's.
enum { SEARCH_SHARE = 20, SOLVING_SHARE = 8, PROVING_SHARE = 50, PROVING_SHARE_OF_SEARCH = 2 };
enum { FIRST_STAKE = 1 << 16, LARGEST_STAKE = 1 << 25, LARGEST_PROVING_STAKE = 1 << 29 };
// What an account has at the start.
enum { SEARCH_GIFT = 1 << 21, SOLVING_GIFT = 1 << 23 };
enum { WARM_UP = 50000, SHORTEST_WARM_UP = 2000, OVERDRAFT = 16 };
enum { STEPS_AFTER_PROOF = 1 << 22, WORK_AFTER_PROOF = 1 << 28 };

static void settle(Account *account, Work amount, Work largest) {
    account->balance = MIN(account->balance + amount, largest);
    if (account->is_open && account->balance < 0)
        account->stake = MIN(2 * account->stake, largest);
    account->is_open = account->balance >= (account->is_open ? 0 : account->stake);
}

void schedule_begin(Schedule *schedule, bool warms_up) {
    const Work missing = warms_up ? WARM_UP / SEARCH_SHARE : 0;
    *schedule = (Schedule){{SEARCH_GIFT - missing, warms_up ? SEARCH_GIFT : FIRST_STAKE, !warms_up},
                           {SOLVING_GIFT, FIRST_STAKE, true},
                           {0, FIRST_STAKE, false}};
}

void schedule_hurry(Schedule *schedule, Work steps) {
    if (!schedule->total && steps < 4L * WARM_UP)
        schedule->search.balance =
            MAX(schedule->search.balance, SEARCH_GIFT - SHORTEST_WARM_UP / SEARCH_SHARE);
}

Work schedule_steps_to_wait(const Schedule *schedule) {
    return MIN((schedule->search.stake - schedule->search.balance) * SEARCH_SHARE, WORK_SLICE);
}

void schedule_note_steps(Schedule *schedule, Work work) {
    const bool is_first = schedule->total < WARM_UP;
    schedule->total += work;
    settle(&schedule->search, work / SEARCH_SHARE + 1, LARGEST_STAKE);
    settle(&schedule->solving, work / SEARCH_SHARE / SOLVING_SHARE, LARGEST_STAKE);
    settle(&schedule->proving, work / PROVING_SHARE, LARGEST_PROVING_STAKE);
    if (is_first && schedule->search.is_open)
        schedule->search.stake = FIRST_STAKE;
}

// When far leaps cease, a rule is missing. It must not wait for the debt that a failure on some
// outer loop has left, so each such leap may pay for one more try.
static void forgive_solving(Schedule *schedule, Work saved) {
    schedule->has_leapt_far |= saved >= LARGEST_STAKE;
    if (schedule->has_leapt_far && schedule->search.balance < LARGEST_STAKE - SEARCH_GIFT / 4 &&
        saved < LARGEST_STAKE) {
        schedule->has_leapt_far = false;
        schedule->solving.balance = MAX(schedule->solving.balance, schedule->solving.stake);
    }
}

void schedule_note_search(Schedule *schedule, Work work, Work saved) {
    forgive_solving(schedule, saved);
    schedule->total += work;
    settle(&schedule->search, saved - work, LARGEST_STAKE);
    settle(&schedule->solving, work / SOLVING_SHARE, LARGEST_STAKE);
    settle(&schedule->proving, work / (saved ? PROVING_SHARE_OF_SEARCH : SOLVING_SHARE),
           LARGEST_PROVING_STAKE);
}

// A new rule changes what repeats, so solving starts afresh.
Work schedule_note_solving(Schedule *schedule, Work work, bool is_solved) {
    if (is_solved) {
        settle(&schedule->solving, MAX(SOLVING_GIFT - schedule->solving.balance, 0), LARGEST_STAKE);
        return work;
    }
    schedule->total += work;
    settle(&schedule->solving, -work, LARGEST_STAKE);
    return 0;
}

// A try that ends early has found that no longer one would do better, and forfeits the rest.
void schedule_note_proving(Schedule *schedule, Work work) {
    schedule->total += work;
    settle(&schedule->proving, -MAX(work, schedule->proving.balance + 1), LARGEST_PROVING_STAKE);
}

Work schedule_solving_budget(const Schedule *schedule) {
    return OVERDRAFT * MAX(schedule->solving.stake, SOLVING_GIFT);
}

bool schedule_goes_on(Work steps_left, Work since_proof) {
    return steps_left <= STEPS_AFTER_PROOF || since_proof < WORK_AFTER_PROOF;
}

#include "accel/schedule.h"

#include "text/memory.h"

#include <assert.h>

// Each account's share, as a divisor of the plain steps' work and of the search's.
enum { SEARCH_SHARE = 20, SOLVING_SHARE = 8, PROVING_SHARE = 50, PROVING_SHARE_OF_SEARCH = 2 };
enum {
    FIRST_THRESHOLD = 1 << 16,
    LARGEST_THRESHOLD = 1 << 25,
    LARGEST_PROVING_THRESHOLD = 1 << 29
};
// What an account has at the start.
enum { SEARCH_GIFT = 1 << 21, SOLVING_GIFT = 1 << 23 };
enum { WARM_UP = 50000, SHORTEST_WARM_UP = 2000, OVERDRAFT = 16 };
enum { STEPS_AFTER_PROOF = 1 << 22, WORK_AFTER_PROOF = 1 << 28 };

// Pays into an account, or with a negative amount charges it. The cap on the balance keeps a long
// success from paying for a long failure after it.
static void settle(Account *account, Work amount, Work largest) {
    assert(account->threshold > 0 && account->threshold <= largest); // or it could never open
    account->balance = MIN(account->balance + amount, largest);
    if (!account->is_open) {
        account->is_open = account->balance >= account->threshold;
    } else if (account->balance < 0) {
        account->is_open = false;
        account->threshold = MIN(2 * account->threshold, largest);
    }
}

// For a warm-up the search starts closed, and short of its threshold by just what those steps will
// pay.
void schedule_begin(Schedule *schedule, bool warms_up) {
    *schedule = (Schedule){
        .search = {.balance = SEARCH_GIFT, .threshold = FIRST_THRESHOLD, .is_open = true},
        .solving = {.balance = SOLVING_GIFT, .threshold = FIRST_THRESHOLD, .is_open = true},
        .proving = {.threshold = FIRST_THRESHOLD},
    };
    if (warms_up)
        schedule->search =
            (Account){.balance = SEARCH_GIFT - WARM_UP / SEARCH_SHARE, .threshold = SEARCH_GIFT};
}

// A short run gets a short warm-up, or it would be over before anything could be proved of it.
void schedule_hurry(Schedule *schedule, Work steps) {
    if (!schedule->total && steps < 4L * WARM_UP)
        schedule->search.balance =
            MAX(schedule->search.balance, SEARCH_GIFT - SHORTEST_WARM_UP / SEARCH_SHARE);
}

Work schedule_steps_to_wait(const Schedule *schedule) {
    const Work missing = schedule->search.threshold - schedule->search.balance;
    assert(!schedule->search.is_open && missing > 0);
    return MIN(missing * SEARCH_SHARE, WORK_SLICE);
}

void schedule_note_steps(Schedule *schedule, Work work) {
    assert(work >= 0);
    const bool is_first = schedule->total < WARM_UP;
    schedule->total += work;
    settle(&schedule->search, work / SEARCH_SHARE + 1, LARGEST_THRESHOLD);
    settle(&schedule->solving, work / SEARCH_SHARE / SOLVING_SHARE, LARGEST_THRESHOLD);
    settle(&schedule->proving, work / PROVING_SHARE, LARGEST_PROVING_THRESHOLD);
    if (is_first && schedule->search.is_open) // the warm-up is over
        schedule->search.threshold = FIRST_THRESHOLD;
}

// When far leaps cease, a rule is missing. It must not wait for the debt that a failure on some
// outer loop has left, so each such leap may pay for one more try.
static void forgive_solving(Schedule *schedule, Work saved) {
    if (saved >= LARGEST_THRESHOLD) {
        schedule->has_leapt_far = true;
        return;
    }
    // A far leap fills the search's account, so its balance tells how long ago the last one was.
    if (schedule->has_leapt_far && schedule->search.balance < LARGEST_THRESHOLD - SEARCH_GIFT / 4) {
        schedule->has_leapt_far = false;
        schedule->solving.balance = MAX(schedule->solving.balance, schedule->solving.threshold);
    }
}

void schedule_note_search(Schedule *schedule, Work work, Work saved) {
    assert(work >= 0 && saved >= 0);
    forgive_solving(schedule, saved);
    schedule->total += work;
    settle(&schedule->search, saved - work, LARGEST_THRESHOLD);
    settle(&schedule->solving, work / SOLVING_SHARE, LARGEST_THRESHOLD);
    const Work for_proving = saved ? work / PROVING_SHARE_OF_SEARCH : work / SOLVING_SHARE;
    settle(&schedule->proving, for_proving, LARGEST_PROVING_THRESHOLD);
}

// A new rule changes what repeats, so solving starts afresh.
Work schedule_note_solving(Schedule *schedule, Work work, bool is_solved) {
    if (is_solved) {
        settle(&schedule->solving, MAX(SOLVING_GIFT - schedule->solving.balance, 0),
               LARGEST_THRESHOLD);
        return work;
    }
    schedule->total += work;
    settle(&schedule->solving, -work, LARGEST_THRESHOLD);
    return 0;
}

// A try that ends early has found that no longer one would do better, and forfeits the rest.
void schedule_note_proving(Schedule *schedule, Work work) {
    schedule->total += work;
    const Work charge = MAX(work, schedule->proving.balance + 1);
    settle(&schedule->proving, -charge, LARGEST_PROVING_THRESHOLD);
    assert(!schedule->proving.is_open);
}

Work schedule_solving_budget(const Schedule *schedule) {
    return OVERDRAFT * MAX(schedule->solving.threshold, SOLVING_GIFT);
}

bool schedule_goes_on(Work steps_left, Work since_proof) {
    return steps_left <= STEPS_AFTER_PROOF || since_proof < WORK_AFTER_PROOF;
}

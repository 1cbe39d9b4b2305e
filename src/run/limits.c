#include "run/limits.h"

#include <math.h>
#include <time.h>

// What a run is allowed when nothing is left, since 0 would be no limit.
static const double LEAST_SECONDS = 1e-3;

double clock_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

double limits_deadline(const Limits *limits) {
    return limits->seconds > 0 ? clock_seconds() + limits->seconds : INFINITY;
}

Stop limits_check_clock(const Limits *limits, double deadline) {
    if (limits->interrupt && *limits->interrupt)
        return STOP_INTERRUPTED;
    return isfinite(deadline) && clock_seconds() >= deadline ? STOP_TIME_LIMIT : STOP_NONE;
}

bool limits_are_worked_off(const Limits *limits, Work done) {
    return limits->seconds <= 0 && limits->work > 0 && done >= limits->work;
}

Limits limits_share(const Limits *limits, int parts, int whole) {
    Limits share = {.seconds = limits->seconds * parts / whole, .interrupt = limits->interrupt};
    if (limits->work)
        share.work = MAX(limits->work / whole * parts, 1);
    return share;
}

Limits limits_share_keeping_memory(const Limits *limits, int whole) {
    Limits share = limits_share(limits, 1, whole);
    share.memory = limits->memory;
    return share;
}

Budget budget_begin(const Limits *limits) {
    return (Budget){*limits, limits_deadline(limits)};
}

bool budget_is_spent(const Budget *budget) {
    return limits_are_worked_off(&budget->limits, budget->spent) ||
           limits_check_clock(&budget->limits, budget->deadline) != STOP_NONE;
}

Limits budget_allow(Budget *budget, Limits most) {
    most.interrupt = budget->limits.interrupt;
    most.meter = &budget->spent;
    if (isfinite(budget->deadline)) {
        const double left = fmax(budget->deadline - clock_seconds(), LEAST_SECONDS);
        most.seconds = most.seconds > 0 ? fmin(most.seconds, left) : left;
        return most;
    }
    most.seconds = 0;
    if (budget->limits.work) {
        const Work left = MAX(budget->limits.work - budget->spent, 1);
        most.work = most.work ? MIN(most.work, left) : left;
    }
    return most;
}

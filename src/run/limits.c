#include "run/limits.h"

#include <math.h>
#include <time.h>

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

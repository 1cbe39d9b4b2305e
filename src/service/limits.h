// The limits that hold until the user gives others.
#ifndef RMKIT_SERVICE_LIMITS_H
#define RMKIT_SERVICE_LIMITS_H

#include "run/limits.h"

typedef enum {
    TASK_RUN,     // one run, which is also traced or debugged
    TASK_COMPARE, // each run and each proof of a comparison, or of a table of values
    TASK_MARK,    // each case and each proof of a marking
    TASK_SHEET,   // all the cases of one answer to an exercise, or its proof; by work alone
    TASK_EXPLAIN, // a whole explanation
} Task;

Limits service_usual_limits(Task task);

#endif

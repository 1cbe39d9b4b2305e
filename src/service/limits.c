#include "service/limits.h"

enum { MARKING_MEMORY = 256 << 20, SHEET_MEMORY = 1 << 20, SHEET_WORK = 1 << 29 };

Limits service_usual_limits(Task task) {
    static const Limits usual[] = {
        [TASK_RUN] = {.memory = DEFAULT_MEMORY_LIMIT},
        [TASK_COMPARE] = {.seconds = 5, .memory = DEFAULT_MEMORY_LIMIT},
        [TASK_MARK] = {.seconds = 2, .memory = MARKING_MEMORY},
        [TASK_SHEET] = {.work = SHEET_WORK, .memory = SHEET_MEMORY},
        [TASK_EXPLAIN] = {.seconds = 2},
    };
    return usual[task];
}

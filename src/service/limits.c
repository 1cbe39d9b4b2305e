#include "service/limits.h"

enum { MARKING_MEMORY = 256 << 20 };

Limits service_usual_limits(Task task) {
    static const Limits usual[] = {
        [TASK_RUN] = {.memory = DEFAULT_MEMORY_LIMIT},
        [TASK_COMPARE] = {.seconds = 5, .memory = DEFAULT_MEMORY_LIMIT},
        [TASK_MARK] = {.seconds = 2, .memory = MARKING_MEMORY},
        [TASK_EXPLAIN] = {.seconds = 2},
    };
    return usual[task];
}

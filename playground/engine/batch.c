// Takes the place of run/batch.c, since there are no threads.
#include "run/batch.h"

void batch_run(const Batch *batch, size_t count, void (*task)(void *, size_t), void *context) {
    (void)batch;
    for (size_t i = 0; i < count; i++)
        task(context, i);
}

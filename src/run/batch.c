#include "run/batch.h"

#include "text/memory.h"

#include <pthread.h>
#include <stdatomic.h>
#include <time.h>

enum { REPORT_NANOSECONDS = 200000000, NANOSECONDS = 1000000000, STACK_BYTES = 1 << 21 };

typedef struct {
    void (*task)(void *, size_t);
    void *context;
    size_t count;
    atomic_size_t next, done;
    pthread_mutex_t lock;
    pthread_cond_t finished;
} Jobs;

static void *work_on(void *argument) {
    Jobs *jobs = argument;
    for (size_t index; (index = atomic_fetch_add(&jobs->next, 1)) < jobs->count;) {
        jobs->task(jobs->context, index);
        atomic_fetch_add(&jobs->done, 1);
    }
    pthread_mutex_lock(&jobs->lock);
    pthread_cond_signal(&jobs->finished);
    pthread_mutex_unlock(&jobs->lock);
    return NULL;
}

static void report_until_done(Jobs *jobs, const Batch *batch) {
    pthread_mutex_lock(&jobs->lock);
    while (atomic_load(&jobs->done) < jobs->count) {
        struct timespec until;
        clock_gettime(CLOCK_REALTIME, &until);
        until.tv_nsec += REPORT_NANOSECONDS;
        until.tv_sec += until.tv_nsec / NANOSECONDS;
        until.tv_nsec %= NANOSECONDS;
        if (pthread_cond_timedwait(&jobs->finished, &jobs->lock, &until) != 0)
            batch->report(atomic_load(&jobs->done), jobs->count);
    }
    pthread_mutex_unlock(&jobs->lock);
}

void batch_run(const Batch *batch, size_t count, void (*task)(void *, size_t), void *context) {
    Jobs jobs = {.task = task,
                 .context = context,
                 .count = count,
                 .lock = PTHREAD_MUTEX_INITIALIZER,
                 .finished = PTHREAD_COND_INITIALIZER};
    const size_t wanted = MIN(batch->jobs, count);
    pthread_t *threads = NEW_ARRAY(pthread_t, wanted);
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES); // some C libraries give very little
    size_t started = 0;
    while (started < wanted && pthread_create(&threads[started], &attributes, work_on, &jobs) == 0)
        started++;
    if (!started)
        work_on(&jobs);
    if (batch->report)
        report_until_done(&jobs, batch);
    while (started)
        pthread_join(threads[--started], NULL);
    pthread_attr_destroy(&attributes);
    pthread_cond_destroy(&jobs.finished);
    pthread_mutex_destroy(&jobs.lock);
    free(threads);
}

// Seeded random programs with their inputs, and the loop that property tests run over them.
//
// RMKIT_CASES sets how many there are, and RMKIT_SEED the first seed. A failure prints both the
// seed and the program. Runs are limited by work and not by time, so a failure repeats.
#ifndef RMKIT_TESTS_SUPPORT_SAMPLES_H
#define RMKIT_TESTS_SUPPORT_SAMPLES_H

#include "program/machine.h"
#include "run/run.h"

#include <setjmp.h>
#include <stdarg.h>

// It needs the headers above.
#include <cmocka.h>

typedef enum {
    SHAPE_SEQUENCE = 1, // any instructions in any order, for any machine
    SHAPE_NESTED = 2,   // loops within loops, as people write them
    SHAPE_BOUNDED = 4,  // the same, with only loops that are sure to end
    WITH_HUGE_INPUTS = 8,
    ONLY_TRANSLATABLE = 16,
    SHAPE_ARITHMETIC = 32, // loops that multiply and divide
} Shape;

typedef struct {
    uint64_t seed, generator;
    unsigned shape;
    const char *machine;
    Buffer text;
    Strings inputs;
    Program *program;
} Sample;

// From 0 to count - 1.
unsigned sample_draw(Sample *sample, unsigned count);
unsigned long sample_first_seed(void);
unsigned long sample_count(unsigned long usual);
// Calls `check` on `usual_count` samples, or as many as the environment asks for. Returns that
// number.
unsigned long for_samples(unsigned shape, unsigned long usual_count, void (*check)(Sample *sample));
void sample_start(const Sample *sample, const Program *program, Pace pace, Run *run);
void sample_require(const Sample *sample, bool holds, const char *what);
// As `run_until`, but gives STOP_INTERRUPTED soon after the run's work has passed `budget`.
Stop run_within(Run *run, Limits limits, Work budget);
// A test that passes over some samples must still check enough of them. `percent` should be about
// half of the usual share. A few may be missing, so that a short run does not fail by chance.
void require_share(unsigned long count, unsigned long samples, unsigned percent, const char *what);

#define REQUIRE(sample, condition) sample_require(sample, condition, #condition)
#define REQUIRE_SHARE(count, samples, percent) require_share(count, samples, percent, #count)

// shapes.c
void sample_write_sequence(Sample *sample);
void sample_write_nested(Sample *sample);
void sample_write_arithmetic(Sample *sample);

#endif

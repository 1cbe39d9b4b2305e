#include "support/samples.h"

#include "core/inputs.h"
#include "load/load.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum { MISSING_BY_CHANCE = 5 };

unsigned sample_draw(Sample *sample, unsigned count) {
    return (unsigned)(hash_word(++sample->generator) % count);
}

void sample_require(const Sample *sample, bool holds, const char *what) {
    if (holds)
        return;
    Buffer inputs = {0};
    strings_join(&sample->inputs, " ", &inputs);
    fprintf(stderr, "RMKIT_SEED=%lu: %s on %s\n%s", (unsigned long)sample->seed, sample->machine,
            buffer_text(&inputs), buffer_text(&sample->text));
    buffer_free(&inputs);
    fail_msg("%s", what);
}

// A failed assertion ends the process without passing through `sample_require`. WebAssembly has no
// signals to catch that with.
#ifdef __wasi__
static void name_seed_on_abort(unsigned long seed) {
    (void)seed;
}
#else
static char abort_message[64];
static size_t abort_length;

static void print_abort_message(int number) {
    (void)number;
    const ssize_t written = write(STDERR_FILENO, abort_message, abort_length);
    (void)written;
}

static void name_seed_on_abort(unsigned long seed) {
    snprintf(abort_message, sizeof abort_message, "aborted at RMKIT_SEED=%lu\n", seed);
    abort_length = strlen(abort_message);
    signal(SIGABRT, print_abort_message);
}
#endif

void sample_start(const Sample *sample, const Program *program, Pace pace, Run *run) {
    Buffer why = {0};
    run_init(run, program, pace);
    REQUIRE(sample, inputs_give(&run->engine.state, &sample->inputs, NULL, &why));
}

// A run looks at its interrupt after each slice of work. With one that is always raised, each call
// makes just one slice.
Stop run_within(Run *run, Limits limits, Work budget) {
    static const volatile sig_atomic_t raised = 1;
    limits.interrupt = &raised;
    Stop stop = STOP_INTERRUPTED;
    while (stop == STOP_INTERRUPTED && run->schedule.total < budget)
        stop = run_until(run, &limits);
    return stop;
}

void require_share(unsigned long count, unsigned long samples, unsigned percent, const char *what) {
    const unsigned long least = (unsigned long)((uint64_t)samples * percent / 100);
    if (count + MISSING_BY_CHANCE < least)
        fail_msg("%s is %lu in %lu samples, and should be at least %lu", what, count, samples,
                 least - MISSING_BY_CHANCE);
}

static unsigned draw_largest_input(Sample *sample) {
    if (sample->shape & ONLY_TRANSLATABLE)
        return 7;
    return sample_draw(sample, 2) ? 40 : 256;
}

static void add_inputs(Sample *sample) {
    static const char *const edges[] = {"2^31",   "2^62-20", "2^62",   "2^63-9",
                                        "2^64-3", "2^64+5",  "2^128-7"};
    const bool is_signed = sample->program->machine->registers.is_signed &&
                           sample->shape & SHAPE_SEQUENCE && !(sample->shape & ONLY_TRANSLATABLE);
    const unsigned largest = draw_largest_input(sample);
    for (int i = 0; i < 3; i++) {
        const bool is_plain = sample->program->mask || sample->shape & ONLY_TRANSLATABLE;
        const char *sign = is_signed && !is_plain && !sample_draw(sample, 5) ? "-" : "";
        const unsigned small = sample_draw(sample, largest);
        if (!is_plain && sample->shape & WITH_HUGE_INPUTS && sample_draw(sample, 3))
            PUSH(sample->inputs,
                 text_format("%s%u*10^100+%u", sign, 1 + sample_draw(sample, 3), small));
        else if (!is_plain && !sample_draw(sample, 12))
            PUSH(sample->inputs,
                 text_format("%s%s", sign, edges[sample_draw(sample, COUNT_OF(edges))]));
        else
            PUSH(sample->inputs, text_format("%s%u", sign, small));
    }
}

static unsigned long from_environment(const char *name, unsigned long usual) {
    const char *text = getenv(name);
    return text ? strtoul(text, NULL, 10) : usual;
}

unsigned long sample_first_seed(void) {
    return from_environment("RMKIT_SEED", 1);
}

unsigned long sample_count(unsigned long usual) {
    return from_environment("RMKIT_CASES", usual);
}

static void write_program(Sample *sample) {
    if (sample->shape & SHAPE_SEQUENCE)
        sample_write_sequence(sample);
    else if (sample->shape & SHAPE_ARITHMETIC)
        sample_write_arithmetic(sample);
    else
        sample_write_nested(sample);
}

unsigned long for_samples(unsigned shape, unsigned long usual_count,
                          void (*check)(Sample *sample)) {
    const unsigned long first = sample_first_seed();
    const unsigned long count = sample_count(usual_count);
    for (unsigned long seed = first; seed < first + count; seed++) {
        Sample sample = {
            .seed = seed, .generator = hash_word(seed) + ((uint64_t)shape << 32), .shape = shape};
        name_seed_on_abort(seed);
        write_program(&sample);
        Diagnostics diagnostics = {0};
        const LoadOptions options = {.machines = machines_built_in(),
                                     .machine = machines_find(machines_built_in(), sample.machine)};
        sample.program =
            program_load("sample", sample.text.data, sample.text.length, &options, &diagnostics);
        diagnostics_free(&diagnostics);
        REQUIRE(&sample, sample.program != NULL);
        if (!sample.program)
            return 0;
        add_inputs(&sample);
        check(&sample);
        program_free(sample.program);
        strings_free(&sample.inputs);
        buffer_free(&sample.text);
    }
    return count;
}

// A table of values for the inputs of which nothing is proved, and a guess that fits it.
#include "explain/description.h"

#include "run/evaluate.h"

enum { MOST_SAMPLES = 12, SAMPLES_PER_INPUT = 36, FEWEST_FOR_A_GUESS = 8, MEMORY = 16 << 20 };

static bool fits(const Description *description, const char *text) {
    Formula formula = {0};
    Value value = ZERO;
    size_t count = 0;
    bool is_fit = formula_parse_function(text, &formula, &(size_t){0}) == NUMBER_OK &&
                  formula_arity(&formula) <= description->arity;
    FOR_EACH (sample, description->samples) {
        if (sample->outcome.status != STATUS_HALTED || !is_fit)
            continue;
        is_fit = formula_value_at(&formula, &sample->inputs, &value) == STATUS_HALTED &&
                 value_equal(value, sample->outcome.result);
        count++;
    }
    value_clear(&value);
    formula_free(&formula);
    return is_fit && count >= FEWEST_FOR_A_GUESS;
}

static int by_inputs(const void *first, const void *second) {
    const Strings *a = &((const Observation *)first)->inputs;
    const Strings *b = &((const Observation *)second)->inputs;
    for (size_t i = 0; i < a->count; i++) {
        const double gap = strtod(a->items[i], NULL) - strtod(b->items[i], NULL);
        if (gap < 0 || gap > 0)
            return gap < 0 ? -1 : 1;
    }
    return 0;
}

static int by_size(const void *first, const void *second) {
    const double a = region_sample_size(&((const Observation *)first)->inputs);
    const double b = region_sample_size(&((const Observation *)second)->inputs);
    return a < b ? -1 : a > b ? 1 : by_inputs(first, second);
}

static void choose_smallest(Description *description, const Space *space, const Group *unknown,
                            size_t count) {
    FOR_EACH (leaf, *unknown)
        for (size_t index = 0; index < ((*leaf)->dimension ? count : 1); index++)
            PUSH(description->samples,
                 (Observation){region_sample(space, &(*leaf)->valuation.region, index)});
    if (description->samples.count)
        qsort(description->samples.items, description->samples.count, sizeof(Observation), by_size);
    while (description->samples.count > count)
        strings_free(&description->samples.items[--description->samples.count].inputs);
}

void description_add_samples(Description *description, const Program *program, const Space *space,
                             const Group *unknown, const Limits *limits) {
    static const char *const guesses[] = {"factorial(x)", "x^y",     "y^x",     "x^x",
                                          "gcd(x, y)",    "2^(2^x)", "2^(x*y)", "2^(x^2)"};
    const size_t count = space->arity == 1 ? MOST_SAMPLES : SAMPLES_PER_INPUT;
    const double deadline = limits_deadline(limits);
    const Limits each = {.seconds = limits->seconds / MOST_SAMPLES,
                         .memory = MEMORY,
                         .interrupt = limits->interrupt};
    choose_smallest(description, space, unknown, count);
    FOR_EACH (sample, description->samples)
        sample->outcome = clock_seconds() > deadline
                              ? (Outcome){STATUS_LIMIT}
                              : evaluate(program, &sample->inputs, &each, PACE_ACCELERATED);
    for (size_t i = 0; i < COUNT_OF(guesses) && !description->guess; i++)
        description->guess = fits(description, guesses[i]) ? guesses[i] : NULL;
}

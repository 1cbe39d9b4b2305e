// A table of values for the inputs of which nothing is proved, and a guess that fits it.
#include "explain/description.h"

#include "run/evaluate.h"

enum { MOST_SAMPLES = 12, SAMPLES_PER_INPUT = 36, FEWEST_FOR_A_GUESS = 8, MEMORY = 16 << 20 };
enum { SHORT_RUN = 1 << 19, SHORT_RUN_MEMORY = 1 << 18 };

// Only samples that halt count, and there must be enough of them.
static bool fits_samples(const Description *description, const Formula *formula) {
    Value value = ZERO;
    size_t count = 0;
    bool is_fit = true;
    FOR_EACH (sample, description->samples) {
        if (sample->outcome.status != STATUS_HALTED)
            continue;
        const Status status = formula_value_at(formula, &sample->inputs, &value);
        is_fit = status == STATUS_HALTED && value_equal(value, sample->outcome.result);
        if (!is_fit)
            break;
        count++;
    }
    value_clear(&value);
    return is_fit && count >= FEWEST_FOR_A_GUESS;
}

static bool fits(const Description *description, const char *text) {
    Formula formula = {0};
    const NumberStatus status = formula_parse_function(text, &formula, &(size_t){0});
    const bool is_fit = status == NUMBER_OK && formula_arity(&formula) <= description->arity &&
                        fits_samples(description, &formula);
    formula_free(&formula);
    return is_fit;
}

static int by_inputs(const Strings *a, const Strings *b) {
    for (size_t i = 0; i < a->count; i++) {
        const double gap = strtod(a->items[i], NULL) - strtod(b->items[i], NULL);
        if (gap < 0 || gap > 0)
            return gap < 0 ? -1 : 1;
    }
    return 0;
}

static int by_size(const Strings *a, const Strings *b) {
    const double gap = region_sample_size(a) - region_sample_size(b);
    if (gap < 0 || gap > 0)
        return gap < 0 ? -1 : 1;
    return by_inputs(a, b);
}

// Puts the inputs in their place among the samples, and keeps the `count` smallest.
static void offer(Description *description, Strings inputs, size_t count) {
    PUSH(description->samples, (Observation){0});
    Observation *samples = description->samples.items;
    size_t place = description->samples.count - 1;
    for (; place > 0 && by_size(&inputs, &samples[place - 1].inputs) < 0; place--)
        samples[place] = samples[place - 1];
    samples[place] = (Observation){inputs};
    if (description->samples.count > count) {
        strings_free(&LAST(description->samples).inputs);
        description->samples.count--;
    }
}

// There may be thousands of leaves, so those whose smallest point is too large are passed over.
static void choose_smallest(Description *description, const Space *space, const Group *unknown,
                            size_t count) {
    FOR_EACH (leaf, *unknown) {
        const Region *region = &(*leaf)->valuation.region;
        if (description->samples.count == count &&
            region_least_size(space, region) >
                region_sample_size(&LAST(description->samples).inputs))
            continue;
        const size_t points = (*leaf)->dimension ? count : 1;
        for (size_t index = 0; index < points; index++)
            offer(description, region_sample(space, region, index), count);
    }
}

// Each sample gets a short run, however late it is, so that "limit" in the table always means a
// long run. Those that are not over by then share what is left of the budget.
static void run_samples(Description *description, const Program *program, Budget *budget) {
    const Limits brief = {.work = SHORT_RUN,
                          .memory = SHORT_RUN_MEMORY,
                          .interrupt = budget->limits.interrupt,
                          .meter = &budget->spent};
    Limits share = limits_share(&budget->limits, 1, MOST_SAMPLES);
    share.memory = MEMORY;
    FOR_EACH (sample, description->samples)
        sample->outcome = evaluate(program, &sample->inputs, &brief, PACE_ACCELERATED);
    FOR_EACH (sample, description->samples) {
        if (sample->outcome.status != STATUS_LIMIT || budget_is_spent(budget))
            continue;
        const Limits longer = budget_allow(budget, share);
        outcome_free(&sample->outcome);
        sample->outcome = evaluate(program, &sample->inputs, &longer, PACE_ACCELERATED);
    }
}

void description_add_samples(Description *description, const Program *program, const Space *space,
                             const Group *unknown, const Limits *limits) {
    static const char *const guesses[] = {"factorial(x)", "x^y",     "y^x",     "x^x",
                                          "gcd(x, y)",    "2^(2^x)", "2^(x*y)", "2^(x^2)"};
    Budget budget = budget_begin(limits);
    choose_smallest(description, space, unknown,
                    space->arity == 1 ? MOST_SAMPLES : SAMPLES_PER_INPUT);
    run_samples(description, program, &budget);
    for (size_t i = 0; i < COUNT_OF(guesses) && !description->guess; i++)
        if (fits(description, guesses[i]))
            description->guess = guesses[i];
}

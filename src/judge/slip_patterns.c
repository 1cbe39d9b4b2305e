// Slips that show in the grades themselves: a result that is off by a constant, or failures that a
// simple condition on the inputs picks out. What is said of them holds for these cases only.
#include "explain/notation.h"
#include "judge/grid.h"
#include "judge/slips.h"

#include <string.h>

enum { MOST_PATTERN_INPUTS = 4, LONGEST_NUMBER = 200 };

static const char SCOPE[] = " in these cases";

// A long text could take long to work out, once for each submission.
static bool read_number(const char *text, Value *value) {
    return text && strlen(text) <= LONGEST_NUMBER && value_parse(text, value) == NUMBER_OK;
}

// By how much the result of a case is too large. False if there is no result to compare.
static bool find_error(const Submission *submission, size_t index, Value *error) {
    Value expected = ZERO;
    const bool is_read = read_number(submission->grades[index].actual, error) &&
                         read_number(submission->cases->items[index].expected, &expected);
    value_subtract(error, *error, expected);
    value_clear(&expected);
    return is_read;
}

static char *find_offset(const Submission *submission) {
    Value offset = ZERO;
    Value error = ZERO;
    size_t count = 0;
    bool is_steady = true;
    for (size_t i = 0; i < submission->cases->count && is_steady; i++) {
        const Case *item = &submission->cases->items[i];
        if (!case_expects_halt(item) && submission->grades[i].verdict == VERDICT_PASSED)
            continue;
        is_steady = find_error(submission, i, &error) && (!count || value_equal(error, offset));
        value_set(&offset, error);
        count++;
    }
    Buffer text = {0};
    const int sign = value_sign(offset);
    if (is_steady && count > 1 && sign) {
        value_multiply(&offset, offset, value_of(sign));
        buffer_add(&text, "is always ");
        value_print_short(&text, offset);
        buffer_add(&text, sign > 0 ? " too large" : " too small");
        buffer_add(&text, SCOPE);
    }
    value_clear(&offset);
    value_clear(&error);
    return text.data;
}

typedef enum {
    IS_ZERO_INPUT,
    EITHER_IS_ZERO,
    IS_EQUAL,
    IS_LESS,
    IS_AT_MOST,
    IS_ONE,
    IS_POSITIVE,
    IS_ODD,
    IS_EVEN,
    SHAPE_COUNT
} Shape;

// In a form, A and B are two of the inputs.
static const char *const forms[SHAPE_COUNT] = {"A = 0", "A = 0 or B = 0", "A = B",
                                               "A < B", "A <= B",         "A = 1",
                                               "A > 0", "A is odd",       "A is even"};

typedef struct {
    Shape shape;
    size_t a, b; // the inputs that it speaks of; the same, if it speaks of one
} Condition;

// The graded cases, with their inputs as numbers.
typedef struct {
    const Submission *submission;
    size_t arity;
    Values inputs; // `arity` for each case
} Evidence;

static bool holds(Condition condition, const Value *inputs) {
    const Value a = inputs[condition.a];
    const Value b = inputs[condition.b];
    switch (condition.shape) {
    case IS_ZERO_INPUT:
    case EITHER_IS_ZERO:
        return value_is_zero(a) || value_is_zero(b);
    case IS_EQUAL:
        return value_equal(a, b);
    case IS_LESS:
        return value_compare(a, b) < 0;
    case IS_AT_MOST:
        return value_compare(a, b) <= 0;
    case IS_ONE:
        return value_equal(a, ONE);
    case IS_POSITIVE:
        return value_sign(a) > 0;
    case IS_ODD:
        return mpz_odd_p(VIEW(a));
    default:
        return !mpz_odd_p(VIEW(a));
    }
}

// Each condition is to be tried once: "y = x" is no rival of "x = y".
static bool is_canonical(Condition condition) {
    if (condition.shape == EITHER_IS_ZERO || condition.shape == IS_EQUAL)
        return condition.a < condition.b;
    if (condition.shape == IS_LESS || condition.shape == IS_AT_MOST)
        return condition.a != condition.b;
    return condition.a == condition.b;
}

static bool has_failed(const Evidence *evidence, size_t index) {
    return evidence->submission->grades[index].verdict != VERDICT_PASSED;
}

static const Value *inputs_of(const Evidence *evidence, size_t index) {
    return &evidence->inputs.items[index * evidence->arity];
}

// Whether the condition holds in each case that failed, and in no other.
static bool fits(const Evidence *evidence, Condition condition) {
    for (size_t i = 0; i < evidence->submission->cases->count; i++)
        if (holds(condition, inputs_of(evidence, i)) != has_failed(evidence, i))
            return false;
    return true;
}

// A case that is listed twice is still one failure.
static bool has_several_failures(const Evidence *evidence) {
    const Value *first = NULL;
    for (size_t i = 0; i < evidence->submission->cases->count; i++) {
        if (!has_failed(evidence, i))
            continue;
        const Value *inputs = inputs_of(evidence, i);
        if (!first)
            first = inputs;
        for (size_t k = 0; k < evidence->arity; k++)
            if (!value_equal(inputs[k], first[k]))
                return true;
    }
    return false;
}

// The conditions that fit the cases.
typedef struct {
    Condition first; // in the order of the shapes
    size_t count;
    size_t zeros; // how many of them say that one input is 0
} Fitting;

static Fitting find_fitting(const Evidence *evidence) {
    Fitting fitting = {0};
    const size_t arity = evidence->arity;
    for (Shape shape = 0; shape < SHAPE_COUNT; shape++) {
        for (size_t pair = 0; pair < arity * arity; pair++) {
            const Condition condition = {shape, pair / arity, pair % arity};
            if (!is_canonical(condition) || !fits(evidence, condition))
                continue;
            if (!fitting.count)
                fitting.first = condition;
            fitting.count++;
            fitting.zeros += shape == IS_ZERO_INPUT;
        }
    }
    return fitting;
}

static char *write_hint(const char *before, Condition condition, const char *after) {
    Buffer text = {0};
    buffer_add(&text, before);
    for (const char *c = forms[condition.shape]; *c; c++) {
        if (*c == 'A' || *c == 'B')
            notation_add_axis(*c == 'A' ? condition.a : condition.b, &text);
        else
            buffer_add_char(&text, *c);
    }
    buffer_add(&text, after);
    return text.data;
}

// "Only when" needs several failures, and a condition without a rival. If 4 0 and 6 0 fail and
// 2 3 passes, then "y = 0" fits, but so does "y is even". A 0 is so often the cause that it is
// still pointed out then, in words that do not go beyond the cases.
static char *choose_hint(const Evidence *evidence) {
    const Fitting fitting = find_fitting(evidence);
    const bool has_several = has_several_failures(evidence);
    if (fitting.count == 1 && has_several)
        return write_hint("fails only when ", fitting.first, SCOPE);
    if (fitting.zeros != 1)
        return NULL;
    if (has_several)
        return write_hint("fails the cases in which ", fitting.first, "");
    return write_hint("fails the one case in which ", fitting.first, "");
}

// False unless all cases have the same few inputs, and all of those are plain numbers.
static bool read_inputs(Evidence *evidence) {
    if (!evidence->arity || evidence->arity > MOST_PATTERN_INPUTS)
        return false;
    FOR_EACH (item, *evidence->submission->cases) {
        if (item->inputs.count != evidence->arity)
            return false;
        FOR_EACH (input, item->inputs) {
            PUSH(evidence->inputs, ZERO);
            if (!read_number(*input, &LAST(evidence->inputs)))
                return false;
        }
    }
    return true;
}

static char *find_condition(const Submission *submission) {
    if (!submission->counts[VERDICT_PASSED])
        return NULL;
    Evidence evidence = {submission, submission->cases->items[0].inputs.count};
    char *slip = read_inputs(&evidence) ? choose_hint(&evidence) : NULL;
    values_free(&evidence.inputs);
    return slip;
}

char *slips_find_pattern(const Submission *submission) {
    char *slip = find_offset(submission);
    return slip ? slip : find_condition(submission);
}

// Slips that show in the grades themselves. What is said of them holds for these cases only.
#include "explain/notation.h"
#include "judge/grid.h"
#include "judge/slips.h"

#include <string.h>

enum { MOST_PATTERN_INPUTS = 4, LONGEST_NUMBER = 200 };

// A long text could take long to work out, once for each submission.
static bool read_number(const char *text, Value *value) {
    return text && strlen(text) <= LONGEST_NUMBER && value_parse(text, value) == NUMBER_OK;
}

static char *find_offset(const Submission *submission) {
    Value offset = ZERO;
    Value actual = ZERO;
    Value expected = ZERO;
    size_t count = 0;
    bool is_steady = true;
    for (size_t i = 0; i < submission->cases->count && is_steady; i++) {
        const Case *item = &submission->cases->items[i];
        if (!case_expects_halt(item) && submission->grades[i].verdict == VERDICT_PASSED)
            continue;
        is_steady = read_number(submission->grades[i].actual, &actual) &&
                    read_number(item->expected, &expected);
        value_subtract(&actual, actual, expected);
        is_steady &= !count++ || value_equal(actual, offset);
        value_set(&offset, actual);
    }
    Buffer text = {0};
    if (is_steady && count > 1) {
        value_multiply(&actual, offset, value_of(value_sign(offset)));
        buffer_add(&text, "is always ");
        value_print_short(&text, actual);
        buffer_add(&text, value_sign(offset) > 0 ? " too large" : " too small");
    }
    value_clear(&offset);
    value_clear(&actual);
    value_clear(&expected);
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
    CONDITION_COUNT
} Condition;

// In a form, A and B are two of the inputs.
static const char *const forms[CONDITION_COUNT] = {"A = 0", "A = 0 or B = 0", "A = B",
                                                   "A < B", "A <= B",         "A = 1",
                                                   "A > 0", "A is odd",       "A is even"};

static bool holds(Condition condition, Value a, Value b) {
    const int order = value_compare(a, b);
    const bool is_odd = mpz_odd_p(VIEW(a));
    const bool answers[CONDITION_COUNT] = {
        value_is_zero(a), value_is_zero(a) || value_is_zero(b),
        order == 0,       order<0, order <= 0, value_equal(a, ONE), value_sign(a)> 0,
        is_odd,           !is_odd};
    return answers[condition];
}

// `inputs` has `arity` values for each case. One failure fits too many conditions, but for a 0.
static bool fails_just_when(const Submission *submission, const Value *inputs, size_t arity,
                            Condition condition, size_t a, size_t b) {
    const size_t count = submission->cases->count;
    if (condition != IS_ZERO_INPUT && count - submission->counts[VERDICT_PASSED] < 2)
        return false;
    for (size_t i = 0; i < count; i++)
        if (holds(condition, inputs[i * arity + a], inputs[i * arity + b]) ==
            (submission->grades[i].verdict == VERDICT_PASSED))
            return false;
    return true;
}

static char *describe(Condition condition, size_t a, size_t b) {
    Buffer text = {0};
    buffer_add(&text, "fails only when ");
    for (const char *c = forms[condition]; *c; c++) {
        if (*c == 'A' || *c == 'B')
            notation_add_axis(*c == 'A' ? a : b, &text);
        else
            buffer_add_char(&text, *c);
    }
    return text.data;
}

static char *find_region(const Submission *submission) {
    const size_t arity = submission->cases->items[0].inputs.count;
    Values inputs = {0};
    bool is_read = arity <= MOST_PATTERN_INPUTS && submission->counts[VERDICT_PASSED];
    FOR_EACH (item, *submission->cases) {
        is_read &= item->inputs.count == arity;
        for (size_t i = 0; i < arity && is_read; i++) {
            PUSH(inputs, ZERO);
            is_read = read_number(item->inputs.items[i], &LAST(inputs));
        }
    }
    char *slip = NULL;
    for (Condition condition = 0; condition < CONDITION_COUNT && is_read && inputs.items;
         condition++)
        for (size_t pair = 0; pair < arity * arity && !slip; pair++)
            if ((pair / arity != pair % arity) == (strchr(forms[condition], 'B') != NULL) &&
                fails_just_when(submission, inputs.items, arity, condition, pair / arity,
                                pair % arity))
                slip = describe(condition, pair / arity, pair % arity);
    values_free(&inputs);
    return slip;
}

char *slips_find_pattern(const Submission *submission) {
    char *slip = find_offset(submission);
    return slip ? slip : find_region(submission);
}

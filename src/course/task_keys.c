// The keys whose values are numbers, formulas and cases.
#include "course/keys.h"

#include "text/unicode.h"

#include <string.h>

enum { MOST_STATED_INPUTS = 1000 };

void keys_read_inputs(Exercise *exercise, const Entry *entry, Diagnostics *diagnostics) {
    if (keys_parse_count(entry, MOST_STATED_INPUTS, &exercise->arity)) {
        exercise->inputs = keys_state(entry);
        return;
    }
    report_error(diagnostics, entry->span, "'inputs' takes their number, such as 2");
    report_hint(diagnostics, "'in: r1 r2' names their registers");
}

// `stop` counts bytes of the folded value, so it is a place in the sheet only if nothing was
// folded.
static Span place_of(const Entry *entry, size_t stop) {
    const Span span = entry->span;
    if (strlen(entry->value) != span.end - span.start || !entry->value[stop])
        return span;
    return (Span){span.start + (uint32_t)stop, span.end};
}

// Leaves the formula empty after a mistake.
static bool read_formula(const Entry *entry, Formula *formula, Diagnostics *diagnostics) {
    size_t stop = 0;
    const NumberStatus status = formula_parse_function(entry->value, formula, &stop);
    if (status == NUMBER_OK && formula_arity(formula) <= MOST_INPUTS)
        return true;
    formula_free(formula);
    if (status == NUMBER_OK)
        return report_error(diagnostics, entry->span, "a formula takes %d inputs at most",
                            MOST_INPUTS);
    if (status != NUMBER_MALFORMED)
        return report_error(
            diagnostics, entry->span,
            "the formula is too long, or has a number that is too large or not whole");
    report_error(diagnostics, place_of(entry, stop),
                 entry->value[stop] ? "the formula cannot be read from here on"
                                    : "the formula ends too soon");
    return report_hint(diagnostics, "write it in x, y and z, like 'x - y if x >= y else 0', with "
                                    "parentheses where it could be read in two ways");
}

void keys_read_function(Exercise *exercise, const Entry *entry, Diagnostics *diagnostics) {
    if (read_formula(entry, &exercise->function, diagnostics))
        exercise->function_text = keys_state(entry);
}

// Steps are whole, so a bound such as x^2 / 2 is as good as its floor.
void keys_read_most_steps(Exercise *exercise, const Entry *entry, Diagnostics *diagnostics) {
    Formula *formula = &exercise->rules.most_steps;
    if (!read_formula(entry, formula, diagnostics))
        return;
    exercise->rules.steps = keys_state(entry);
    PUSH(*formula, (Node){NODE_FLOOR, (NodeId)formula->count - 1});
    mpz_init(LAST(*formula).number);
}

// word := (register '=')? number
static bool check_number(const char *word, const Machine *machine, Span span,
                         Diagnostics *diagnostics) {
    const char *digits = strchr(word, '=') ? strchr(word, '=') + 1 : word;
    Value value = ZERO;
    Buffer why = {0};
    const NumberStatus status = value_parse(digits, &value);
    if (status != NUMBER_OK)
        number_explain(status, digits, &why);
    else if (value_sign(value) < 0 && !machine->registers.is_signed)
        buffer_format(&why, "%s is negative, and %s has only natural numbers", digits,
                      machine->name);
    const bool is_sound = !why.length || report_error(diagnostics, span, "%s", why.data);
    buffer_free(&why);
    value_clear(&value);
    return is_sound;
}

static bool check_numbers(const Case *item, const Machine *machine, Span span,
                          Diagnostics *diagnostics) {
    if (case_verdict(item))
        return report_error(diagnostics, span, CASE_NO_VERDICT);
    FOR_EACH (word, item->inputs)
        if (!check_number(*word, machine, span, diagnostics))
            return false;
    FOR_EACH (word, item->checks)
        if (!check_number(*word, machine, span, diagnostics))
            return false;
    return !item->expected || check_number(item->expected, machine, span, diagnostics);
}

// case := input* '->' expectation
static bool parse_case(const char *text, const Machine *machine, Case *item) {
    const char *sign = strstr(text, "->") ? "->" : "→";
    const char *arrow = strstr(text, sign);
    if (!arrow)
        return false;
    char *inputs = text_copy_part(text, (size_t)(arrow - text));
    if (machine->has_tapes)
        strings_split(&item->inputs, inputs, " ");
    else
        numbers_split(&item->inputs, inputs);
    free(inputs);
    const char *expectation = arrow + strlen(sign);
    return case_parse_expectation(item, expectation + strspn(expectation, " "));
}

void keys_read_case(Exercise *exercise, const Entry *entry, Diagnostics *diagnostics) {
    const Machine *machine = exercise->rules.machine;
    Case item = {.is_hidden = strcmp(entry->key, "hidden") == 0};
    if (!parse_case(entry->value, machine, &item)) {
        report_error(diagnostics, entry->span,
                     "expected the inputs, '->', and then a number or 'never-halts'");
        report_hint(diagnostics, machine->has_tapes
                                     ? "write a case like 'aab -> accept' or '011 -> tape=100'"
                                     : "write a case like '2 3 -> 5' or '2 3 -> r1=5 r2=3'");
    } else if (machine->has_tapes || check_numbers(&item, machine, entry->span, diagnostics)) {
        PUSH(exercise->cases, item);
        PUSH(exercise->case_spans, entry->span);
        return;
    }
    case_free(&item);
}

#include "service/signatures.h"

#include "explain/region.h"
#include "load/lint.h"
#include "program/machine.h"
#include "program/registers.h"
#include "report/scope.h"
#include "service/arity.h"
#include "text/unicode.h"

#include <string.h>

// The registers that the words set by name. One that the program lacks fails when it is run.
static void add_named(const Program *program, const Strings *words, Values *numbers) {
    FOR_EACH (word, *words) {
        const char *equals = strchr(*word, '=');
        if (!equals)
            continue;
        Buffer name = {0};
        Value number = ZERO;
        text_add_folded(&name, *word, (size_t)(equals - *word));
        buffer_trim(&name);
        if (program_parse_register(program, buffer_text(&name), &number))
            PUSH(*numbers, number);
        buffer_free(&name);
    }
}

// Those of its @default and @expect lines, ascending.
static Values list_named(const Program *program) {
    Values numbers = {0};
    if (machine_takes_words(program->machine))
        return numbers;
    add_named(program, &program->defaults, &numbers);
    FOR_EACH (item, program->cases)
        add_named(program, &item->inputs, &numbers);
    values_sort_unique(&numbers);
    return numbers;
}

// Whether one of the registers is that of plain input `index`. If so, it is taken out.
static bool take_out_input(const Program *program, size_t index, Values *numbers) {
    Value wanted = ZERO;
    const bool exists = program_input_register(program, index, &wanted);
    size_t kept = 0;
    FOR_EACH (number, *numbers) {
        if (exists && value_equal(*number, wanted))
            value_clear(number);
        else
            numbers->items[kept++] = *number;
    }
    const bool is_found = kept < numbers->count;
    numbers->count = kept;
    value_clear(&wanted);
    return is_found;
}

// A case such as "3 x2=4" has two plain inputs, although it gives the second by name.
static size_t count_stated(const Program *program) {
    Values named = list_named(program);
    size_t count = arity_stated(program);
    while (take_out_input(program, count, &named))
        count++;
    values_free(&named);
    return count;
}

static void add_name(const Program *program, Value number, Strings *names) {
    Buffer name = {0};
    program_add_register(program, number, &name);
    FOR_EACH (known, *names) {
        if (text_equal_caseless(*known, name.data)) {
            buffer_free(&name);
            return;
        }
    }
    PUSH(*names, buffer_take(&name));
}

static void add_other_names(const Program *program, Signature *signature) {
    Values named = list_named(program);
    for (size_t i = 0; i < signature->arity && named.count; i++)
        take_out_input(program, i, &named);
    FOR_EACH (number, named)
        add_name(program, *number, &signature->named);
    values_free(&named);
}

// A program whose cases name all its inputs has no plain one, unless it uses that register too.
static size_t guess(const Program *program) {
    Values named = list_named(program);
    const bool has_names = named.count > 0;
    values_free(&named);
    if (has_names && program_find_register(program, value_of(program->first_input)) == NOT_FOUND)
        return 0;
    return arity_guess(program);
}

// A translation's @in lists every register that could be an input, unless its source had an @in.
static bool may_be_overstated(const Program *program) {
    return lint_is_translation(program);
}

// The largest of each kind of count, among the programs.
typedef struct {
    size_t stated, evident;
    size_t possible; // stated or guessed
} Counts;

static void count_inputs(const Program *program, bool has_values, Counts *counts) {
    const size_t stated = count_stated(program);
    const size_t possible = stated ? stated : guess(program);
    counts->possible = MAX(counts->possible, possible);
    if (stated && !(has_values && may_be_overstated(program)))
        counts->stated = MAX(counts->stated, stated);
    else if (possible)
        counts->evident = MAX(counts->evident, arity_evident(program));
}

static Signature weigh(const ArityQuestion *question) {
    Counts counts = {.stated = question->least};
    for (size_t i = 0; i < question->count; i++)
        count_inputs(question->programs[i], question->least > 0, &counts);
    Signature signature = {0};
    signature.arity = counts.stated ? MAX(counts.stated, counts.evident) : counts.possible;
    signature.firm = counts.stated ? counts.stated : counts.evident;
    signature.is_guessed = signature.arity > counts.stated;
    const size_t doubt = MAX(counts.possible, signature.arity + signature.is_guessed);
    if (doubt > signature.arity && signature.arity < MOST_INPUTS)
        signature.doubt = MIN(doubt, MOST_INPUTS);
    return signature;
}

bool signatures_check_arity(size_t arity, Messages *messages) {
    return arity <= MOST_INPUTS ||
           messages_refuse(messages, "--arity takes 1 to %d inputs", MOST_INPUTS);
}

Signature signatures_choose(const ArityQuestion *question) {
    Signature signature = {.arity = question->stated, .firm = question->stated};
    if (!question->stated)
        signature = weigh(question);
    for (size_t i = 0; i < question->count; i++)
        add_other_names(question->programs[i], &signature);
    return signature;
}

void signatures_note_guess(const Signature *signature, const Program *program, const char *advice,
                           Messages *messages) {
    if (!signature->is_guessed)
        return;
    Buffer names = {0};
    const size_t count = scope_add_inputs(signature, program, &names);
    messages_note(messages, "guessed that the input%s %s; %s", count > 1 ? "s are" : " is",
                  buffer_text(&names), advice);
    buffer_free(&names);
}

size_t signatures_own_arity(const Program *program) {
    if (program->inputs.count && !may_be_overstated(program))
        return program->inputs.count;
    return arity_evident(program);
}

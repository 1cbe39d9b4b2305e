#include "service/signatures.h"

#include "core/inputs.h"
#include "explain/region.h"
#include "load/lint.h"
#include "program/machine.h"
#include "program/registers.h"
#include "report/scope.h"
#include "service/arity.h"
#include "text/unicode.h"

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

// The plain inputs that its lines give it. A case such as "3 x2=4" has two, although it gives the
// second by name; such registers are taken out of `named`.
static size_t count_given(const Program *program, Values *named) {
    size_t count = inputs_count_shown(program);
    while (count <= MOST_INPUTS && take_out_input(program, count, named))
        count++;
    return count;
}

// Only an @in says that there are no more inputs. A translation's lists every register that could
// be one, unless its source had an @in, so it gives way to values that the user has for it.
static bool lists_its_inputs(const Program *program, bool has_values) {
    return program->inputs.count && !(has_values && lint_is_translation(program));
}

// The largest of each kind of count, among the programs.
typedef struct {
    size_t stated, evident, possible;
} Counts;

static void count_inputs(const Program *program, bool has_values, Counts *counts) {
    Values named = inputs_list_named(program);
    const size_t given = count_given(program, &named);
    ArityGuess guess = {0};
    if (lists_its_inputs(program, has_values)) {
        counts->stated = MAX(counts->stated, program->inputs.count);
    } else {
        guess = arity_guess(program, given, &named);
        counts->stated = MAX(counts->stated, given);
    }
    counts->evident = MAX(counts->evident, guess.evident);
    counts->possible = MAX(counts->possible, guess.possible);
    counts->possible = MAX(counts->possible, program->inputs.count);
    values_free(&named);
}

// The arity with one more input that some program can see, or 0.
static size_t find_next_arity(const ArityQuestion *question, size_t arity) {
    for (size_t index = arity; index < MOST_INPUTS; index++)
        for (size_t i = 0; i < question->count; i++)
            if (arity_can_see(question->programs[i], index))
                return index + 1;
    return 0;
}

// Some examples, where "add" is x0 := x1 + x2, and "sign" compares R1 with an R2 that it never
// sets:
//
//                      stated  evident  possible      arity  firm  guessed  doubt
//     add                   0        2         2          2     2      yes  the next that is seen
//     add, one --input      1        2         2          2     1      yes  the next that is seen
//     sign                  0        1         2          2     1      yes  the next that is seen
//     sign, one --input     1        1         2          1     1       no  2
static Signature weigh(const ArityQuestion *question, Counts counts) {
    Signature signature = {.arity = counts.possible, .firm = counts.evident};
    if (counts.stated)
        signature = (Signature){.arity = MAX(counts.stated, counts.evident), .firm = counts.stated};
    signature.is_guessed = signature.arity > counts.stated;
    if (signature.is_guessed)
        signature.doubt = find_next_arity(question, signature.arity);
    if (counts.possible > signature.arity && signature.arity < MOST_INPUTS)
        signature.doubt = MAX(signature.doubt, MIN(counts.possible, MOST_INPUTS));
    return signature;
}

// One name more than a proof can cover is enough to say so.
static void add_names(const Program *program, const Values *numbers, Strings *names) {
    for (size_t i = 0; i < numbers->count && names->count <= MOST_INPUTS; i++) {
        Buffer name = {0};
        bool is_known = false;
        program_add_register(program, numbers->items[i], &name);
        FOR_EACH (known, *names)
            is_known |= text_equal_caseless(*known, name.data);
        if (!is_known)
            strings_add(names, name.data);
        buffer_free(&name);
    }
}

static void add_case_names(const Program *program, Signature *signature) {
    Values named = inputs_list_named(program);
    for (size_t i = 0; i < MIN(signature->arity, MOST_INPUTS); i++)
        take_out_input(program, i, &named);
    add_names(program, &named, &signature->named);
    values_free(&named);
}

// Those of the signature's named registers that the program has.
static Values resolve_names(const Program *program, const Signature *signature) {
    Values numbers = {0};
    FOR_EACH (name, signature->named) {
        Value number = ZERO;
        if (program_parse_register(program, *name, &number))
            PUSH(numbers, number);
    }
    return numbers;
}

// Whether the last doubtful input is covered already, by its name.
static bool is_doubt_named(const ArityQuestion *question, const Signature *signature) {
    bool is_named = false;
    for (size_t i = 0; i < question->count && signature->doubt; i++) {
        Values named = resolve_names(question->programs[i], signature);
        is_named |= take_out_input(question->programs[i], signature->doubt - 1, &named);
        values_free(&named);
    }
    return is_named;
}

// For when nothing at all is stated. "x0 := a * b" then has the inputs a and b, and not x1.
static void add_strays(const ArityQuestion *question, Signature *signature) {
    bool sees_first = false;
    for (size_t i = 0; i < question->count; i++) {
        const Program *program = question->programs[i];
        Values strays = arity_find_strays(program, signature->arity);
        add_names(program, &strays, &signature->named);
        values_free(&strays);
        sees_first |= arity_can_see(program, 0);
    }
    signature->has_guessed_names = signature->named.count > 0;
    if (signature->named.count && signature->arity == 1 && !sees_first) {
        signature->arity = 0;
        signature->firm = 0;
    }
}

bool signatures_check_arity(size_t arity, Messages *messages) {
    return arity <= MOST_INPUTS ||
           messages_refuse(messages, "--arity takes 1 to %d inputs", MOST_INPUTS);
}

Signature signatures_choose(const ArityQuestion *question) {
    Signature signature = {.arity = question->stated, .firm = question->stated};
    Counts counts = {.stated = question->least};
    if (!question->stated) {
        for (size_t i = 0; i < question->count; i++)
            count_inputs(question->programs[i], question->least > 0, &counts);
        signature = weigh(question, counts);
    }
    for (size_t i = 0; i < question->count; i++)
        add_case_names(question->programs[i], &signature);
    if (!question->stated && !counts.stated && !signature.named.count)
        add_strays(question, &signature);
    if (is_doubt_named(question, &signature))
        signature.doubt = 0;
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

size_t signatures_own_arity(const Program *program, const Signature *signature) {
    Values named = resolve_names(program, signature);
    size_t arity = signature->arity;
    if (lists_its_inputs(program, true)) {
        for (size_t i = arity; i < program->inputs.count; i++)
            if (!values_contain(&named, program->inputs.items[i]))
                arity = i + 1;
    } else {
        arity = arity_guess(program, arity, &named).evident;
    }
    values_free(&named);
    return arity;
}

#include "course/rules.h"

#include "text/unicode.h"

#include <string.h>

static bool rules_allow(const Rules *rules, const Construct *construct) {
    if (strings_contain(&rules->forbidden, construct->word))
        return false;
    bool is_allowed = strcmp(rules->notation, construct->word) == 0 ||
                      text_is_among(rules->notation, construct->comes_with);
    FOR_EACH (word, rules->allowed)
        is_allowed |=
            strcmp(*word, construct->word) == 0 || text_is_among(*word, construct->comes_with);
    return is_allowed;
}

bool rules_force_halting(const Rules *rules) {
    const Construct *construct = rules->machine->constructs;
    if (!construct || rules->machine->has_tapes || rules->library.count)
        return false;
    for (; construct->word; construct++)
        if (construct->can_run_forever && rules_allow(rules, construct))
            return false;
    return true;
}

// A student's file may have the name of a given one, but is then bound.
static bool is_given(const Rules *rules, const Program *program) {
    if (program->is_bound)
        return false;
    FOR_EACH (file, rules->library)
        if (strcmp(file->name, program->source->name) == 0)
            return true;
    return false;
}

// "line 3", or "line 3 of add.rm" if that is not the answer's own file.
static void add_place(const Program *root, const Program *program, Span span, Buffer *out) {
    buffer_format(out, "line %u",
                  source_line_number(program->source, &(LineCursor){0}, span.start));
    if (strcmp(program->source->name, root->source->name) != 0)
        buffer_format(out, " of %s", program->source->name);
}

static bool judge_constructs(const Rules *rules, const Program *root, const Program *program,
                             Buffer *breach) {
    FOR_EACH (use, program->uses) {
        const Construct *construct = &rules->machine->constructs[use->construct];
        if (rules_allow(rules, construct))
            continue;
        add_place(root, program, use->span, breach);
        buffer_format(breach, " uses %s, which this exercise does not allow",
                      construct->description);
        return false;
    }
    return true;
}

// A starting value is a constant for free. One in an input's register is only a sample, which the
// input replaces.
static bool judge_presets(const Rules *rules, const Program *root, const Program *program,
                          size_t inputs, Buffer *breach) {
    if (rules->allows_presets || !program->written_presets.count)
        return !breach->length;
    Values registers = {0};
    program_list_inputs(program, inputs, &registers);
    FOR_EACH (preset, program->written_presets) {
        if (breach->length ||
            values_contain(&registers, program_slot_number(program, preset->slot)))
            continue;
        add_place(root, program, preset->span, breach);
        buffer_add(breach, " gives a starting value to a register that takes no input");
    }
    values_free(&registers);
    return !breach->length;
}

static bool judge_calls(const Rules *rules, const Program *root, const Program *program,
                        Buffer *breach) {
    FOR_EACH (call, program->calls) {
        const Machine *machine = call->callee->machine;
        if (is_given(rules, call->callee))
            continue;
        if (!rules->forbids_calls && machine == rules->machine) {
            if (!judge_presets(rules, root, call->callee, call->arguments.count, breach))
                return false;
            continue;
        }
        add_place(root, program, call->span, breach);
        if (rules->forbids_calls)
            buffer_format(breach, " calls '%s', and this exercise forbids calls", call->name);
        else
            buffer_format(breach, " calls '%s', which is a %s program and no .%s program",
                          call->name, machine->name, rules->notation);
        return false;
    }
    return true;
}

// The first that is beyond the limit is at `index` in this program.
static void add_excess(const Rules *rules, const Program *root, const Program *program,
                       size_t index, size_t total, Buffer *breach) {
    buffer_format(breach, "it has %zu instructions%s, and %zu %s allowed; the next is in ", total,
                  root->calls.count ? " with those of its callees" : "", rules->most_instructions,
                  rules->most_instructions == 1 ? "is" : "are");
    add_place(root, program, program_at(program, (Pc)index)->span, breach);
}

typedef VECTOR(const Program *) Programs;

// Each callee counts once, however often it is called: that is what its author wrote.
static void judge_length(const Rules *rules, const Programs *own, Buffer *breach) {
    size_t total = 0;
    FOR_EACH (program, *own)
        total += (*program)->count;
    size_t room = rules->most_instructions;
    FOR_EACH (program, *own) {
        if ((*program)->count > room) {
            add_excess(rules, own->items[0], *program, room, total, breach);
            return;
        }
        room -= (*program)->count;
    }
}

// Calls are judged first, since only programs for the right machine have its constructs.
char *rules_judge_code(const Exercise *exercise, const Program *program) {
    const Rules *rules = &exercise->rules;
    if (program->machine != rules->machine)
        return text_format("it is a %s program, and no .%s program", program->machine->name,
                           rules->notation);
    Programs own = {0};
    PUSH(own, program);
    FOR_EACH (callee, program->callees)
        if (!is_given(rules, *callee))
            PUSH(own, *callee);
    Buffer breach = {0};
    bool is_kept = judge_presets(rules, program, program, exercise->arity, &breach);
    for (size_t i = 0; i < own.count && is_kept; i++)
        is_kept = judge_calls(rules, program, own.items[i], &breach);
    for (size_t i = 0; i < own.count && is_kept; i++)
        is_kept = judge_constructs(rules, program, own.items[i], &breach);
    if (is_kept)
        judge_length(rules, &own, &breach);
    free((void *)own.items);
    return breach.data;
}

// The steps that a case may take. False if there is no limit for it.
static bool rules_limit_steps(const Rules *rules, const Case *item, Value *most) {
    const size_t count = item->inputs.count;
    const Formula *formula = &rules->most_steps;
    if (!formula->count || !case_expects_halt(item))
        return false;
    if (!formula_arity(formula))
        return formula_value_at(formula, &(Strings){0}, most) == STATUS_HALTED;
    FOR_EACH (input, item->inputs)
        if (!text_is_number(*input))
            return false;
    return count >= formula_arity(formula) && count <= MOST_INPUTS &&
           formula_value_at(formula, &item->inputs, most) == STATUS_HALTED;
}

// A run that never halts exceeds every limit. So it does not matter whether that could be proved.
static bool is_too_slow(const Grade *grade, Value most) {
    Value steps = ZERO;
    const bool is_slow = grade->verdict == VERDICT_NEVER_HALTS ||
                         value_parse(grade->steps, &steps) != NUMBER_OK ||
                         value_compare(steps, most) > 0;
    value_clear(&steps);
    return is_slow;
}

static char *describe_slowness(const Rules *rules, const Case *item, const Grade *grade,
                               Value most) {
    Buffer breach = {0};
    buffer_format(&breach, "it may take %s steps, but ", rules->steps.text);
    if (item->is_hidden) {
        buffer_add(&breach, "takes more in a hidden case");
        return breach.data;
    }
    buffer_add(&breach, "for the inputs ");
    strings_join(&item->inputs, " ", &breach);
    if (grade->verdict == VERDICT_NEVER_HALTS) {
        buffer_add(&breach, " it never halts");
        return breach.data;
    }
    buffer_format(&breach, " it takes %s", grade->verdict == VERDICT_LIMIT ? "over " : "");
    text_add_clipped(&breach, grade->steps, 40);
    buffer_add(&breach, " and not ");
    value_print_short(&breach, most);
    return breach.data;
}

char *rules_judge_steps(const Rules *rules, const Submission *submission) {
    Value most = ZERO;
    char *breach = NULL;
    for (size_t i = 0; i < submission->cases->count; i++) {
        const Case *item = &submission->cases->items[i];
        if (!rules_limit_steps(rules, item, &most) || !is_too_slow(&submission->grades[i], most))
            continue;
        free(breach);
        breach = describe_slowness(rules, item, &submission->grades[i], most);
        if (!item->is_hidden)
            break;
    }
    value_clear(&most);
    return breach;
}

#include "run/alternatives.h"

#include "core/inputs.h"
#include "load/load.h"

enum { TRIAL_MEMORY = 1 << 24 };
static const double TRIAL_SECONDS = 0.1;

// A goto that compares a register with itself does not use it.
static bool uses(const Program *program, long number, bool only_as_source) {
    const Slot slot = program_find_register(program, value_of(number));
    for (Pc pc = 0; pc < program->code.count && slot != NOT_FOUND; pc++) {
        const Instruction *instruction = program_at(program, pc);
        const bool writes = instruction_is(instruction, WRITES) && instruction->to == slot;
        const bool reads = (instruction_is(instruction, READS_A) && instruction->a == slot) ||
                           (instruction_is(instruction, READS_B) && instruction->b == slot);
        const bool only_counts_up = writes && instruction->op == OP_ADD;
        if (!program_always_jumps(program, instruction) &&
            (only_as_source ? reads && !only_counts_up : reads || writes))
            return true;
    }
    return false;
}

// The inputs may start at r0 instead of r1 if the program uses r0 as an input, and the other way
// round if it does not. Returns the other first register, or -1.
static long other_input_base(const Program *program, size_t inputs, bool is_thorough) {
    if (!inputs || program->machine->has_tapes || program->lowest_register > 0)
        return -1;
    if (is_thorough)
        return program->inputs.count ? value_is_zero(program->inputs.items[0])
                                     : 1 - program->first_input;
    const bool only_as_source = !program->machine->registers.result_is_first_input;
    const bool takes_r0 = uses(program, 0, only_as_source);
    if (program->inputs.count || program->first_input != takes_r0)
        return -1;
    return takes_r0 || uses(program, (long)inputs, only_as_source) ? 1 - program->first_input : -1;
}

static void set_inputs(Settings *settings, long first, size_t count) {
    Buffer list = {0};
    for (size_t i = 0; i < count; i++)
        buffer_format(&list, "%sr%ld", i ? "," : "", first + (long)i);
    settings_set(settings, "in", list.data, NO_SPAN);
    buffer_free(&list);
}

Alternatives alternatives_of(const Program *program, size_t inputs, bool is_thorough) {
    enum { OTHER_LINES = 1, OTHER_INPUTS = 2 };
    const OtherReading reading = program->other_reading;
    const long first = other_input_base(program, inputs, is_thorough);
    const unsigned possible = (reading.option ? OTHER_LINES : 0) | (first >= 0 ? OTHER_INPUTS : 0);
    Alternatives alternatives = {0};
    for (unsigned changes = 1; changes <= possible; changes++) {
        if (changes & ~possible)
            continue;
        PUSH(alternatives, (Settings){0});
        if (changes & OTHER_LINES)
            settings_set(&LAST(alternatives), reading.option, reading.value, NO_SPAN);
        if (changes & OTHER_INPUTS)
            set_inputs(&LAST(alternatives), first, inputs);
    }
    return alternatives;
}

void alternative_add_options(const Settings *alternative, Buffer *out) {
    FOR_EACH (setting, *alternative)
        buffer_format(out, "%s--%s %s", setting > alternative->items ? " " : "", setting->name,
                      setting->value);
}

char *alternatives_find_halting(const Program *program, const Strings *inputs) {
    const Limits limits = {.seconds = TRIAL_SECONDS, .memory = TRIAL_MEMORY};
    Alternatives alternatives = alternatives_of(program, inputs_count_plain(inputs), false);
    Buffer options = {0};
    for (size_t i = 0; i < alternatives.count && !options.length; i++) {
        Program *other = program_reread(program, &alternatives.items[i], NULL, NULL);
        Outcome outcome =
            other ? evaluate(other, inputs, &limits, PACE_ACCELERATED) : (Outcome){STATUS_INVALID};
        if (outcome.status == STATUS_HALTED)
            alternative_add_options(&alternatives.items[i], &options);
        outcome_free(&outcome);
        program_free(other);
    }
    alternatives_free(&alternatives);
    return options.data;
}

void alternatives_free(Alternatives *alternatives) {
    FOR_EACH (alternative, *alternatives)
        settings_free(alternative);
    free(alternatives->items);
}

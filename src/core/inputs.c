#include "core/inputs.h"

#include "program/listing.h"
#include "program/machine.h"
#include "text/unicode.h"

#include <string.h>

typedef struct {
    bool names_register;
    Value number;
    Value value;
} Input;

static void input_free(Input *input) {
    value_clear(&input->number);
    value_clear(&input->value);
}

// The register that a word names before its '='.
static bool parse_name(const Program *program, const char *word, Value *number, Buffer *why) {
    Buffer name = {0};
    text_add_folded(&name, word, strcspn(word, "="));
    buffer_trim(&name);
    const bool is_register = program_parse_register(program, buffer_text(&name), number);
    if (!is_register)
        program_explain_no_register(program, buffer_text(&name), why);
    buffer_free(&name);
    return is_register;
}

static bool parse_input(const Program *program, const char *word, Input *input, Buffer *why) {
    const char *equals = strchr(word, '=');
    input->names_register = equals != NULL;
    if (equals && !parse_name(program, word, &input->number, why))
        return false;
    const char *digits = equals ? equals + 1 : word;
    const NumberStatus status = value_parse(digits, &input->value);
    if (status != NUMBER_OK)
        number_explain(status, digits, why);
    return status == NUMBER_OK;
}

bool input_is_well_formed(const Program *program, const char *word, Buffer *why) {
    Input input = {0};
    const bool is_read = parse_input(program, word, &input, why);
    input_free(&input);
    return is_read;
}

static bool is_refused_by_machine(const Program *program, Value number, Buffer *why) {
    return program->machine->packing &&
           !program->machine->packing->check_register(program, number, why);
}

bool input_register_exists(const Program *program, Value number) {
    Buffer why = {0};
    const bool is_refused = is_refused_by_machine(program, number, &why);
    buffer_free(&why);
    if (is_refused)
        return false;
    if (program->input_mask)
        return value_is_below(number, (size_t)program->input_mask + 1);
    return program->lowest_register == LONG_MIN ||
           value_compare(number, value_of(program->lowest_register)) >= 0;
}

bool input_is_allowed(const Program *program, Value number, Value value, Buffer *why) {
    const char *machine = program->machine->name;
    const Slot slot = program_find_register(program, number);
    if (is_refused_by_machine(program, number, why))
        return false;
    if (program_runs_on_tapes(program)) {
        buffer_add(why, NO_REGISTERS_ON_TAPES);
    } else if (slot != NOT_FOUND && !program_slot_is_own(program, slot)) {
        program_add_register(program, number, why);
        buffer_add(why, " belongs to a callee, and cannot be given a value");
    } else if (!input_register_exists(program, number)) {
        program_add_register(program, number, why);
        buffer_format(why, " cannot be given a value: this %s program's registers start at r%ld",
                      machine, program->input_mask ? 0 : program->lowest_register);
        if (program->input_mask)
            buffer_format(why, " and end at r%ld", program->input_mask);
    } else if (program->input_mask && !value_is_below(value, (size_t)program->input_mask + 1)) {
        value_print_short(why, value);
        buffer_format(why, " does not fit a cell, which holds 0 to %ld", program->input_mask);
    } else if (value_sign(value) < 0 && !program->machine->registers.is_signed) {
        value_print_short(why, value);
        buffer_format(why, " is negative, but %s registers hold only natural numbers", machine);
    } else {
        return true;
    }
    return false;
}

bool input_assign(State *state, const char *word, Buffer *why) {
    Input input = {0};
    const bool is_given = parse_input(state->program, word, &input, why) &&
                          input_is_allowed(state->program, input.number, input.value, why);
    if (is_given)
        state_give(state, input.number, input.value);
    input_free(&input);
    return is_given;
}

// The register of plain input `index`.
static bool find_register(const Program *program, size_t index, Value *number, Buffer *why) {
    if (program_input_register(program, index, number))
        return true;
    buffer_format(why, "too many inputs: the program takes %zu, in", program->inputs.count);
    FOR_EACH (listed, program->inputs) {
        buffer_add_char(why, ' ');
        program_add_register(program, *listed, why);
    }
    return false;
}

void inputs_give_presets(State *state) {
    FOR_EACH (preset, state->program->presets.entries)
        state_give(state, preset->key, preset->value);
}

// `given` holds the registers of the inputs before this one.
static void warn_if_lost(const Program *program, Value number, Map *given, Diagnostics *warnings) {
    Buffer name = {0};
    program_add_register(program, number, &name);
    if (map_find(given, number)) {
        report_warning(warnings, NO_SPAN, "two inputs go to %s, and the last one wins", name.data);
    } else if (program_find_register(program, number) == NOT_FOUND &&
               program_find_opcode(program, OP_MMOV) == NOT_FOUND) {
        report_warning(warnings, NO_SPAN, "an input goes to %s, which the program never names",
                       name.data);
        Strings names = program_own_names(program);
        report_hint(warnings, "--in lists the input registers, and %s=VALUE sets one of them",
                    names.count ? names.items[0] : "rN");
        strings_free(&names);
    }
    map_enter(given, number);
    buffer_free(&name);
}

static bool give(State *state, Value number, Value value, Buffer *why) {
    const Program *program = state->program;
    if (!input_is_allowed(program, number, value, why))
        return false;
    const Value *preset = map_find(&program->presets, number);
    Value sum = value_copy(value);
    if (preset && program->preset_rule == PRESETS_ADD)
        value_add(&sum, sum, *preset);
    state_give(state, number, sum);
    value_clear(&sum);
    return true;
}

static bool give_coded(State *state, size_t index, Value number, Buffer *why) {
    if (!index)
        return state->program->machine->packing->spread(state, number, why);
    buffer_add(why, "too many inputs: the program takes one number, unless --in lists registers");
    return false;
}

bool input_give_plain(State *state, size_t index, Value value, Buffer *why) {
    if (state->program->codes_input)
        return give_coded(state, index, value, why);
    Value number = ZERO;
    const bool is_given =
        find_register(state->program, index, &number, why) && give(state, number, value, why);
    value_clear(&number);
    return is_given;
}

// The words so far.
typedef struct {
    size_t plain;
    Map registers;         // that they went to
    Diagnostics *warnings; // may be NULL
} Progress;

static bool give_input(State *state, Input *input, Progress *progress, Buffer *why) {
    const Program *program = state->program;
    const size_t index = progress->plain;
    progress->plain += !input->names_register;
    if (!input->names_register && program->codes_input)
        return give_coded(state, index, input->value, why);
    if (!input->names_register && !find_register(program, index, &input->number, why))
        return false;
    if (!give(state, input->number, input->value, why))
        return false;
    if (progress->warnings)
        warn_if_lost(program, input->number, &progress->registers, progress->warnings);
    return true;
}

bool inputs_give(State *state, const Strings *words, Diagnostics *warnings, Buffer *why) {
    const Program *program = state->program;
    if (program->preset_rule != PRESETS_GIVE_WAY || !inputs_count_plain(words))
        inputs_give_presets(state);
    Progress progress = {.warnings = warnings};
    bool is_given = true;
    for (size_t i = 0; i < words->count && is_given; i++) {
        Input input = {0};
        is_given = parse_input(program, words->items[i], &input, why) &&
                   give_input(state, &input, &progress, why);
        input_free(&input);
    }
    map_free(&progress.registers);
    return is_given;
}

size_t inputs_count_plain(const Strings *words) {
    size_t count = 0;
    FOR_EACH (word, *words)
        count += !strchr(*word, '=');
    return count;
}

size_t inputs_count_shown(const Program *program) {
    size_t count = inputs_count_plain(&program->defaults);
    if (program->preset_rule == PRESETS_GIVE_WAY)
        count = MAX(count, program->presets.entries.count);
    FOR_EACH (item, program->cases)
        count = MAX(count, inputs_count_plain(&item->inputs));
    return count;
}

// A register that the program lacks is left out here, and fails when the words are given.
static void add_named(const Program *program, const Strings *words, Values *numbers) {
    Buffer ignored = {0};
    FOR_EACH (word, *words) {
        Value number = ZERO;
        if (strchr(*word, '=') && parse_name(program, *word, &number, &ignored))
            PUSH(*numbers, number);
    }
    buffer_free(&ignored);
}

Values inputs_list_named(const Program *program) {
    Values numbers = {0};
    if (program->machine->has_tapes)
        return numbers;
    add_named(program, &program->defaults, &numbers);
    FOR_EACH (item, program->cases)
        add_named(program, &item->inputs, &numbers);
    values_sort_unique(&numbers);
    return numbers;
}

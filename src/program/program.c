#include "program/program.h"

#include "program/machine.h"
#include "text/unicode.h"

#include <string.h>

unsigned opcode_traits(Opcode op) {
#define X(name, traits) traits,
    static const uint8_t table[] = { OPCODES(X) };
#undef X
    return table[op];
}

size_t instruction_slots(const Instruction *instruction, Slot slots[4]) {
    const unsigned traits = opcode_traits(instruction->op);
    size_t count = 0;
    if (traits & WRITES)
        slots[count++] = instruction->to;
    if (traits & READS_A)
        slots[count++] = instruction->a;
    if (traits & READS_B)
        slots[count++] = instruction->b;
    if (instruction->is_indirect)
        slots[count++] = instruction->target;
    return count;
}

Slot program_find_register(const Program *program, Value number) {
    const Value *slot = map_find(&program->registers, number);
    return slot ? (Slot)value_small(*slot) : NOT_FOUND;
}

static int compare_number(const void *key, const void *item) {
    const uint32_t wanted = *(const uint32_t *)key;
    const uint32_t number = ((const Instruction *)item)->number;
    return (wanted > number) - (wanted < number);
}

Pc program_find_number(const Program *program, Value number) {
    if (!value_is_below(number, UINT32_MAX) || !program->count)
        return NOT_FOUND;
    const Instruction *code = program->code.items;
    const uint32_t wanted = (uint32_t)value_small(number);
    const Pc guess = wanted - code[0].number;
    if (guess < program->count && code[guess].number == wanted)
        return guess;
    if (program->has_unordered_numbers) {
        for (Pc pc = 0; pc < program->count; pc++)
            if (code[pc].number == wanted)
                return pc;
        return NOT_FOUND;
    }
    const Instruction *found = bsearch(&wanted, code, program->count, sizeof *code, compare_number);
    return found ? (Pc)(found - code) : NOT_FOUND;
}

Pc program_find_address(const Program *program, Value address) {
    if (!program->addresses.count)
        return program_find_number(program, address);
    return value_is_below(address, program->addresses.count)
               ? program->addresses.items[value_small(address)]
               : NOT_FOUND;
}

Pc program_find_opcode(const Program *program, Opcode op) {
    for (Pc pc = 0; pc < program->code.count; pc++)
        if (program_at(program, pc)->op == op)
            return pc;
    return NOT_FOUND;
}

Pc program_follow(const Program *program, Value address) {
    const Pc pc = program_find_address(program, address);
    return pc == NOT_FOUND ? program->outside : pc;
}

// Whether the order of the two operands is the same in every run; if so, whether it makes a jump.
static bool is_settled(const Program *program, const Instruction *instruction, bool *jumps) {
    if (!instruction_is(instruction, JUMPS) || instruction->op == OP_JUMP) {
        *jumps = instruction->op == OP_JUMP;
        return true;
    }
    const Slot a = instruction->a;
    const Slot b = instruction->b;
    if (instruction->op == OP_DECJZ ||
        (a != b && !(program_is_constant(program, a) && program_is_constant(program, b))))
        return false;
    const int order =
        value_compare(program_slot_number(program, a), program_slot_number(program, b));
    *jumps = instruction->op == OP_JEQ ? order == 0 : order < 0;
    return true;
}

bool program_always_jumps(const Program *program, const Instruction *instruction) {
    bool jumps = false;
    return is_settled(program, instruction, &jumps) && jumps;
}

bool program_never_jumps(const Program *program, const Instruction *instruction) {
    bool jumps = false;
    return is_settled(program, instruction, &jumps) && !jumps;
}

bool program_input_register(const Program *program, size_t index, Value *number) {
    if (program->inputs.count && index >= program->inputs.count)
        return false;
    value_set(number, program->inputs.count ? program->inputs.items[index]
                                            : value_of(program->first_input + (long)index));
    return true;
}

size_t program_inputs_taken(const Program *program, size_t count) {
    return program->inputs.count ? MIN(count, program->inputs.count) : count;
}

void program_list_inputs(const Program *program, size_t count, Values *numbers) {
    for (size_t i = 0; i < program_inputs_taken(program, count); i++) {
        PUSH(*numbers, ZERO);
        program_input_register(program, i, &LAST(*numbers));
    }
}

Values program_named_registers(const Program *program) {
    Values numbers = {0};
    bool *is_named = NEW_ARRAY(bool, program->slots.count);
    for (Pc pc = 0; pc < program->code.count; pc++) {
        Slot slots[4];
        for (size_t i = instruction_slots(program_at(program, pc), slots); i-- > 0;)
            is_named[slots[i]] |=
                !program_is_overlap(program, pc) && program_slot_is_own(program, slots[i]);
    }
    FOR_EACH (entry, program->registers.entries)
        if (is_named[value_small(entry->value)])
            PUSH(numbers, value_copy(entry->key));
    free(is_named);
    values_sort_unique(&numbers);
    return numbers;
}

void program_free(Program *program) {
    if (!program)
        return;
    source_free(program->source);
    settings_free(&program->settings);
    buffer_free(&program->pool);
    buffer_free(&program->raw);
    names_free(&program->labels);
    free(program->code.items);
    free(program->addresses.items);
    free(program->uses.items);
    free(program->written_presets.items);
    values_free(&program->words);
    FOR_EACH (slot, program->slots)
        value_clear(&slot->number);
    free(program->slots.items);
    map_free(&program->registers);
    map_free(&program->constants);
    values_free(&program->inputs);
    value_clear(&program->result);
    map_free(&program->presets);
    names_free(&program->register_keys);
    strings_free(&program->register_names);
    values_free(&program->named_numbers);
    map_free(&program->name_positions);
    strings_free(&program->defaults);
    cases_free(&program->cases);
    if (program->table)
        program->free_table(program->table);
    strings_free(&program->compiled.input);
    FOR_EACH (call, program->calls) {
        free(call->name);
        free(call->arguments.items);
    }
    free(program->calls.items);
    free(program->footprint.inputs.items);
    free(program->footprint.presets.items);
    FOR_EACH (callee, program->callees)
        program_free(*callee);
    free((void *)program->callees.items);
    free(program);
}

void settings_set(Settings *settings, const char *name, const char *value, Span span) {
    FOR_EACH (setting, *settings) {
        if (strcmp(setting->name, name) == 0) {
            free(setting->value);
            *setting = (Setting){setting->name, memory_copy_text(value), span};
            return;
        }
    }
    PUSH(*settings, (Setting){memory_copy_text(name), memory_copy_text(value), span});
}

const Setting *settings_find(const Settings *settings, const char *name) {
    FOR_EACH (setting, *settings)
        if (strcmp(setting->name, name) == 0)
            return setting;
    return NULL;
}

void settings_add_flags(const Settings *settings, Strings *words) {
    FOR_EACH (setting, *settings) {
        PUSH(*words, text_format("--%s", setting->name));
        if (*setting->value)
            strings_add(words, setting->value);
    }
}

void settings_free(Settings *settings) {
    FOR_EACH (setting, *settings) {
        free(setting->name);
        free(setting->value);
    }
    free(settings->items);
    *settings = (Settings){0};
}

Slot program_add_slot(Program *program, Value number, bool is_constant) {
    Map *map = is_constant ? &program->constants : &program->registers;
    const size_t known = map->entries.count;
    Value *slot = map_enter(map, number);
    if (map->entries.count > known) {
        *slot = value_of((long)program->slots.count);
        PUSH(program->slots, (SlotInfo){value_copy(number), is_constant,
                                        !is_constant && !program->machine->registers.is_signed});
    }
    return (Slot)value_small(*slot);
}

uint32_t program_add_string(Program *program, const char *text) {
    const uint32_t position = (uint32_t)program->pool.length;
    buffer_add_bytes(&program->pool, text, strlen(text) + 1);
    return position;
}

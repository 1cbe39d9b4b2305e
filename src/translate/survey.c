#include "translate/survey.h"

// Signs that have not settled after this many passes are all taken to be unknown.
enum { MOST_PASSES = 32 };

static void add_entry(Survey *survey, Pc pc) {
    survey->entries[pc] = (uint8_t)MIN(survey->entries[pc] + 1, 2);
}

static void note_uses(Survey *survey) {
    const Program *source = survey->source;
    bool *is_dispatched = NEW_ARRAY(bool, source->slots.count);
    add_entry(survey, source->start);
    for (Pc pc = 0; pc < source->code.count; pc++) {
        const Instruction *instruction = program_at(source, pc);
        if (!survey->is_needed[pc])
            continue;
        Slot slots[4];
        for (size_t i = instruction_slots(instruction, slots);
             i > instruction_is(instruction, WRITES); i--)
            survey->is_read[slots[i - 1]] = true;
        if (instruction_is(instruction, GOES_ON))
            add_entry(survey, instruction->next);
        if (instruction_is(instruction, JUMPS) && !instruction->is_indirect)
            add_entry(survey, instruction->target);
        if (!instruction->is_indirect || is_dispatched[instruction->target])
            continue;
        is_dispatched[instruction->target] = true;
        Values addresses = survey_addresses(survey, instruction->target);
        FOR_EACH (address, addresses)
            add_entry(survey, program_follow(source, *address));
        values_free(&addresses);
    }
    free(is_dispatched);
    const Slot result = program_find_register(source, source->result);
    for (Slot slot = 0; slot < source->slots.count; slot++)
        survey->is_read[slot] |= slot == result || survey->has_mmov;
}

// A subtraction that is reached only past a test that a >= b, or that a is not 0 where b is 1.
static bool is_guarded(const Survey *survey, Pc pc) {
    const Program *source = survey->source;
    const Instruction *instruction = program_at(source, pc);
    const Instruction *test = pc ? instruction - 1 : NULL;
    if (!test || !survey->is_needed[pc - 1] || test->next != pc || survey->entries[pc] != 1 ||
        test->a != instruction->a)
        return false;
    return test->op == OP_JLT ? test->b == instruction->b
                              : test->op == OP_JEQ && program_slot_is(source, test->b, ZERO) &&
                                    program_slot_is(source, instruction->b, ONE);
}

static bool may_store_negative(const Survey *survey, Pc pc) {
    const Program *source = survey->source;
    const Instruction *instruction = program_at(source, pc);
    const bool a_may = survey->may_be_negative[instruction->a];
    if (instruction->op != OP_SUB && instruction->op != OP_SUBNEG)
        return instruction->op == OP_NOT || a_may ||
               (instruction_is(instruction, READS_B) && survey->may_be_negative[instruction->b]);
    const bool adds = program_is_constant(source, instruction->b) &&
                      value_sign(program_slot_number(source, instruction->b)) <= 0;
    return instruction->a != instruction->b && (a_may || !(adds || is_guarded(survey, pc)));
}

static bool spread_signs(Survey *survey) {
    bool has_changed = false;
    for (Pc pc = 0; pc < survey->source->code.count; pc++) {
        const Instruction *instruction = program_at(survey->source, pc);
        if (survey->is_needed[pc] && instruction_is(instruction, WRITES) &&
            !survey->may_be_negative[instruction->to] &&
            !survey->source->slots.items[instruction->to].is_natural &&
            may_store_negative(survey, pc))
            has_changed = survey->may_be_negative[instruction->to] = true;
    }
    return has_changed;
}

static void find_signs(Survey *survey) {
    const Program *source = survey->source;
    if (source->mask)
        return;
    for (Slot slot = 0; slot < source->slots.count; slot++)
        survey->may_be_negative[slot] =
            program_is_constant(source, slot) && value_sign(program_slot_number(source, slot)) < 0;
    FOR_EACH (number, survey->inputs) {
        const Slot slot = program_find_register(source, *number);
        if (slot != NOT_FOUND && source->machine->registers.is_signed &&
            survey->translation->target->registers.is_signed)
            survey->may_be_negative[slot] = true;
    }
    int passes = 0;
    while (passes < MOST_PASSES && spread_signs(survey))
        passes++;
    FOR_EACH (entry, source->registers.entries)
        survey->may_be_negative[value_small(entry->value)] |=
            (passes == MOST_PASSES || survey->has_mmov) &&
            !source->slots.items[value_small(entry->value)].is_natural;
}

void survey_init(Survey *survey, const Program *source, const Translation *translation,
                 Values inputs) {
    *survey = (Survey){.source = source,
                       .translation = translation,
                       .inputs = inputs,
                       .flow = flow_from_start(source),
                       .is_needed = NEW_ARRAY(bool, source->code.count),
                       .entries = NEW_ARRAY(uint8_t, source->code.count),
                       .is_read = NEW_ARRAY(bool, source->slots.count),
                       .may_be_negative = NEW_ARRAY(bool, source->slots.count),
                       .ranges = NEW_ARRAY(Range, source->slots.count)};
    survey_reach(survey);
    note_uses(survey);
    find_signs(survey);
}

Value survey_built_in_value(const Survey *survey, Value number) {
    const Value *preset = map_find(&survey->source->presets, number);
    if (!preset || survey->source->preset_rule == PRESETS_GIVE_WAY)
        return ZERO;
    FOR_EACH (input, survey->inputs)
        if (value_equal(*input, number))
            return ZERO;
    return *preset;
}

void survey_free(Survey *survey) {
    for (Slot slot = 0; slot < survey->source->slots.count; slot++)
        values_free(&survey->ranges[slot].values);
    free(survey->ranges);
    values_free(&survey->inputs);
    flow_free(&survey->flow);
    free(survey->is_needed);
    free(survey->entries);
    free(survey->is_read);
    free(survey->may_be_negative);
}

// Where computed jumps can lead. Usually a register holds one of a few return addresses, and then
// the translation tests for those alone.
#include "translate/survey.h"

enum { LARGEST_RANGE = 256, MOST_PASSES = 16 };

typedef struct {
    Survey *survey;
    bool has_changed;
    bool widens_fully; // whatever still grows may be anything
} Search;

Values survey_addresses(const Survey *survey, Slot via) {
    const Program *source = survey->source;
    const Range *range = &survey->ranges[via];
    Values addresses = {0};
    if (range->is_any || survey->has_mmov) {
        for (size_t address = 0; address < MAX(source->addresses.count, source->count); address++)
            if (program_find_address(source, value_of((long)address)) != NOT_FOUND)
                PUSH(addresses, value_of((long)address));
        return addresses;
    }
    FOR_EACH (value, range->values)
        if (program_find_address(source, *value) != NOT_FOUND)
            PUSH(addresses, *value);
    return addresses;
}

// Whether the value that a register starts with can be read before it is overwritten.
static bool is_read_first(const Program *program, Slot slot) {
    bool *is_seen = NEW_ARRAY(bool, program->code.count);
    VECTOR(Pc) pending = {0};
    PUSH(pending, program->start);
    bool is_read = false;
    while (pending.count && !is_read) {
        const Pc pc = pending.items[--pending.count];
        const Instruction *instruction = program_at(program, pc);
        is_read = instruction->is_indirect ||
                  (instruction_is(instruction, READS_A) && instruction->a == slot) ||
                  (instruction_is(instruction, READS_B) && instruction->b == slot);
        if (is_read || is_seen[pc] ||
            (instruction_is(instruction, WRITES) && instruction->to == slot))
            continue;
        is_seen[pc] = true;
        if (instruction_is(instruction, GOES_ON) && !program_always_jumps(program, instruction))
            PUSH(pending, instruction->next);
        if (instruction_is(instruction, JUMPS))
            PUSH(pending, instruction->target);
    }
    free(pending.items);
    free(is_seen);
    return is_read;
}

static void start_ranges(Survey *survey) {
    const Program *source = survey->source;
    for (Slot slot = 0; slot < source->slots.count; slot++)
        PUSH(survey->ranges[slot].values, program_is_constant(source, slot)
                                              ? value_copy(program_slot_number(source, slot))
                                              : ZERO);
    FOR_EACH (number, survey->inputs) {
        const Slot slot = program_find_register(source, *number);
        if (slot != NOT_FOUND)
            survey->ranges[slot].is_any = is_read_first(source, slot);
    }
}

// False if the results are too many to list.
static bool list_results(const Survey *survey, const Instruction *instruction, Values *results) {
    const Opcode op = instruction->op;
    const Range *a = &survey->ranges[instruction->a];
    const Range *b =
        op == OP_SET ? &(Range){.values = {&ZERO, 1, 1}} : &survey->ranges[instruction->b];
    if ((op != OP_SET && op != OP_ADD && op != OP_SUB && op != OP_SUBNEG) || a->is_any ||
        b->is_any || a->values.count * b->values.count > LARGEST_RANGE)
        return false;
    FOR_EACH (x, a->values) {
        FOR_EACH (y, b->values) {
            PUSH(*results, ZERO);
            (op == OP_ADD ? value_add : value_subtract)(&LAST(*results), *x, *y);
            if (survey->source->mask)
                LAST(*results) = value_of(value_small(LAST(*results)) & survey->source->mask);
        }
    }
    return true;
}

static void widen_range(Search *search, const Instruction *instruction) {
    Range *range = &search->survey->ranges[instruction->to];
    if (range->is_any)
        return;
    Values all = values_copy(&range->values);
    const bool is_listed = list_results(search->survey, instruction, &all);
    values_sort_unique(&all);
    const bool has_grown = !is_listed || all.count > range->values.count;
    range->is_any =
        !is_listed || (has_grown && (search->widens_fully || all.count > LARGEST_RANGE));
    search->has_changed |= has_grown;
    values_free(&range->values);
    range->values = all;
}

static void need(Search *search, Pc pc) {
    search->has_changed |= !search->survey->is_needed[pc];
    search->survey->is_needed[pc] = true;
}

static void visit(Search *search, const Instruction *instruction, bool *is_via) {
    Survey *survey = search->survey;
    if (!survey_can_express(survey, instruction))
        return;
    search->has_changed |= instruction->op == OP_MMOV && !survey->has_mmov;
    survey->has_mmov |= instruction->op == OP_MMOV;
    if (is_via && instruction_is(instruction, WRITES))
        widen_range(search, instruction);
    if (instruction_is(instruction, GOES_ON))
        need(search, instruction->next);
    if (is_via && instruction->is_indirect)
        is_via[instruction->target] = true;
    else if (instruction_is(instruction, JUMPS))
        need(search, instruction->target);
}

void survey_reach(Survey *survey) {
    const Program *source = survey->source;
    bool *is_via = NULL; // by slot, if there are computed jumps
    for (Pc pc = 0; pc < source->code.count; pc++) {
        survey->is_needed[pc] = pc < source->count || pc == source->start;
        if (program_at(source, pc)->is_indirect && !is_via) {
            is_via = NEW_ARRAY(bool, source->slots.count);
            start_ranges(survey);
        }
    }
    Search search = {.survey = survey, .has_changed = true};
    for (int passes = 0; search.has_changed; passes++) {
        search = (Search){.survey = survey, .widens_fully = passes > MOST_PASSES};
        for (Pc pc = 0; pc < source->code.count; pc++)
            if (survey->is_needed[pc])
                visit(&search, program_at(source, pc), is_via);
        for (Slot slot = 0; is_via && slot < source->slots.count; slot++) {
            Values addresses = is_via[slot] ? survey_addresses(survey, slot) : (Values){0};
            FOR_EACH (address, addresses)
                need(&search, program_follow(source, *address));
            values_free(&addresses);
        }
    }
    free(is_via);
}

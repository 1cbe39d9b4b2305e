#include "translate/lower.h"

#include "core/listing.h"
#include "core/pairing.h"

static bool is_natural(const Survey *survey, Value number) {
    const Slot slot = program_find_register(survey->source, number);
    return slot == NOT_FOUND ? !survey->translation->target->is_signed
                             : !survey->may_be_negative[slot];
}

static void bind(Lowering *lowering, Value number, Slot plus) {
    Coder *coder = &lowering->coder;
    Operand operand = {
        .is_natural = is_natural(lowering->survey, number), .plus = plus, .minus = NO_SLOT};
    if (!operand.is_natural && coder->arithmetic->naturals)
        operand.minus = coder_new_register(coder);
    *map_enter(&lowering->variables, number) = value_of((long)lowering->operands.count);
    PUSH(lowering->operands, operand);
}

// MMOV can reach any cell, so with it every register stays where it is.
Operand lowering_variable(Lowering *lowering, Value number) {
    Coder *coder = &lowering->coder;
    if (!map_find(&lowering->variables, number))
        bind(lowering, number,
             lowering->survey->has_mmov ? builder_register(coder->generator.builder, number)
                                        : coder_new_register(coder));
    return lowering->operands.items[value_small(*map_find(&lowering->variables, number))];
}

Mark lowering_spin(Lowering *lowering) {
    lowering->spins = true;
    return lowering->spin;
}

Mark lowering_mark(Lowering *lowering, Pc pc) {
    const Program *source = lowering->survey->source;
    const Opcode op = program_at(source, pc)->op;
    if (op == OP_END)
        return lowering->end;
    return op > OP_END && pc > source->count ? lowering_spin(lowering) : pc;
}

static void bind_function(Lowering *lowering) {
    const Survey *survey = lowering->survey;
    const Program *source = survey->source;
    Builder *builder = lowering->coder.generator.builder;
    Program *lowered = builder->program;
    const long result = lowered->machine->result;
    const long end = lowered->first_input + (long)survey->inputs.count;
    if (survey->has_mmov) {
        lowered->inputs = values_copy(&source->inputs);
        value_set(&lowered->result, source->result);
        return;
    }
    lowering->coder.next_register = MAX(end, result + 1);
    FOR_EACH (number, survey->inputs) {
        PUSH(lowered->inputs, value_of(lowered->first_input + (long)lowered->inputs.count));
        bind(lowering, *number, builder_register(builder, LAST(lowered->inputs)));
    }
    if (!map_find(&lowering->variables, source->result) &&
        (result < lowered->first_input || result >= end))
        bind(lowering, source->result, builder_register(builder, value_of(result)));
}

static void remark(Lowering *lowering, const char *form, Value value) {
    Buffer line = {0};
    working_add(&line, form, &value);
    generate_remark(&lowering->coder.generator, buffer_text(&line));
    buffer_free(&line);
}

static void build_constants(Lowering *lowering, const Values *constants) {
    Coder *coder = &lowering->coder;
    FOR_EACH (constant, *constants) {
        if (!value_is_zero(*constant))
            remark(lowering, "the constant $", *constant);
        coder->arithmetic->naturals->build(coder, coder_constant(coder, *constant), *constant);
    }
}

static void introduce(Lowering *lowering, Pc pc) {
    Generator *generator = &lowering->coder.generator;
    const Program *source = lowering->survey->source;
    const Instruction *instruction = program_at(source, pc);
    Buffer line = {0};
    generate_place(generator, pc);
    if (instruction->label)
        builder_label(generator->builder, program_string(source, instruction->label));
    if (!source->machine->is_compiled)
        program_add_text(source, pc, &line);
    else if (!pc || instruction->span.start != instruction[-1].span.start)
        program_add_source(source, pc, &line);
    if (pc > source->count)
        buffer_add(&line, " (inside another instruction)");
    if (line.length)
        generate_remark(generator, line.data);
    buffer_free(&line);
}

static bool is_lowered(const Survey *survey, Pc pc) {
    return survey->is_needed[pc] &&
           (pc < survey->source->count || program_at(survey->source, pc)->op < OP_END);
}

static void lower_code(Lowering *lowering) {
    const Program *source = lowering->survey->source;
    for (Pc pc = 0; pc < source->code.count; pc++) {
        if (!is_lowered(lowering->survey, pc))
            continue;
        Pc following = pc + 1;
        while (following < source->code.count && !is_lowered(lowering->survey, following))
            following++;
        introduce(lowering, pc);
        lower_instruction(lowering, pc, following < source->code.count ? following : source->count);
    }
}

// Between the code and the end, so the code must jump over it.
static void add_detours(Lowering *lowering, bool spins) {
    Generator *generator = &lowering->coder.generator;
    if (spins || lowering->dispatches.entries.count)
        generate_jump(generator, lowering->end);
    FOR_EACH (entry, lowering->dispatches.entries) {
        const Slot via = (Slot)value_small(entry->key);
        generate_place(generator, (Mark)value_small(entry->value));
        remark(lowering, "go to the address that was in r$",
               program_slot_number(lowering->survey->source, via));
        lower_dispatch(lowering, via);
    }
    if (spins || lowering->spins) {
        generate_remark(generator, "the source has no result here that this machine could give");
        generate_place(generator, lowering->spin);
        builder_label(generator->builder, "forever");
        generate_jump(generator, lowering->spin);
    }
}

static void finish(Lowering *lowering) {
    Generator *generator = &lowering->coder.generator;
    Builder *builder = generator->builder;
    Operand result = lowering_variable(lowering, lowering->survey->source->result);
    const Operand place = {.plus = builder_register(builder, builder->program->result),
                           .minus = NO_SLOT};
    add_detours(lowering, lowering->spins || result.minus != NO_SLOT);
    generate_place(generator, lowering->end);
    if (result.minus != NO_SLOT || result.plus != place.plus)
        generate_remark(generator, "deliver the result");
    if (result.minus != NO_SLOT)
        lowering_branch(lowering, WHEN_LESS, result, operand_constant(ZERO), lowering->spin);
    lowering_assign(lowering, place, result);
    generate(generator, OP_HALT, 0, 0, 0);
    generate_finish(generator);
}

// `constants` are built at the start; it is replaced by those that the code turned out to need.
static Program *lower_with(const Survey *survey, Values *constants, long *spare) {
    const Machine *target = survey->translation->target;
    Diagnostics diagnostics = {0};
    Builder builder;
    builder_init(&builder, target, source_decode("", "", 0), &diagnostics);
    Lowering lowering = {.coder = {{&builder, NO_SPAN}, arithmetic_for(target->dialect)},
                         .survey = survey};
    Generator *generator = &lowering.coder.generator;
    for (size_t i = 0; i < WORK_COUNT; i++)
        lowering.coder.work[i] = NO_SLOT;
    for (Pc pc = 0; pc < survey->source->code.count; pc++)
        generate_mark(generator);
    lowering.end = generate_mark(generator);
    lowering.spin = generate_mark(generator);
    bind_function(&lowering);
    build_constants(&lowering, constants);
    lower_code(&lowering);
    finish(&lowering);
    values_free(constants);
    FOR_EACH (entry, lowering.coder.constants.entries)
        PUSH(*constants, value_copy(entry->key));
    *spare = lowering.coder.next_register;
    map_free(&lowering.coder.constants);
    map_free(&lowering.variables);
    map_free(&lowering.dispatches);
    free(lowering.operands.items);
    return builder_finish(&builder);
}

Program *lower(const Survey *survey, long *spare) {
    Values constants = {0};
    Program *lowered = lower_with(survey, &constants, spare);
    if (constants.count) {
        program_free(lowered);
        lowered = lower_with(survey, &constants, spare);
    }
    values_free(&constants);
    return lowered;
}

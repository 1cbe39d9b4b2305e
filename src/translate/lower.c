#include "translate/lower.h"

#include "program/listing.h"
#include "program/origin.h"
#include "program/pairing.h"

static void bind_function(Lowering *lowering) {
    const Survey *survey = lowering->survey;
    const Program *source = survey->source;
    Builder *builder = lowering->coder.generator.builder;
    Program *lowered = builder->program;
    const long shift = survey->translation->is_source ? lowered->machine->emitter->source_shift : 0;
    const long result = lowered->machine->registers.result + shift;
    lowered->first_input += shift;
    const long end = lowered->first_input + (long)survey->inputs.count;
    lowered->result = coder_nth_register(&lowering->coder, result);
    if (survey->has_mmov) {
        lowered->inputs = values_copy(&source->inputs);
        value_set(&lowered->result, source->result);
        return;
    }
    lowering->coder.next_register = MAX(end, result + 1);
    FOR_EACH (number, survey->inputs) {
        PUSH(lowered->inputs,
             coder_nth_register(&lowering->coder,
                                lowered->first_input + (long)lowered->inputs.count));
        lowering_bind(lowering, *number, builder_register(builder, LAST(lowered->inputs)));
    }
    if (!map_find(&lowering->variables, source->result) &&
        (result < lowered->first_input || result >= end))
        lowering_bind(lowering, source->result, builder_register(builder, lowered->result));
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

// Says where each register that has a name is kept.
static void remark_on_names(Lowering *lowering) {
    const Program *source = lowering->survey->source;
    const Program *lowered = lowering->coder.generator.builder->program;
    FOR_EACH (entry, source->registers.entries) {
        if (!program_register_name(source, entry->key) ||
            !program_slot_is_own(source, (Slot)value_small(entry->value)))
            continue;
        Buffer line = {0};
        program_add_register(source, entry->key, &line);
        buffer_add(&line, " is kept in ");
        program_add_operand(lowered, lowering_variable(lowering, entry->key).plus, &line);
        generate_remark(&lowering->coder.generator, line.data);
        buffer_free(&line);
    }
}

static void begin(Lowering *lowering) {
    const Program *source = lowering->survey->source;
    FOR_EACH (preset, source->presets.entries) {
        if (value_is_zero(survey_built_in_value(lowering->survey, preset->key)))
            continue;
        remark(lowering, "the starting value $", preset->value);
        lowering_assign(lowering, lowering_variable(lowering, preset->key),
                        operand_constant(preset->value));
    }
    if (source->start)
        generate_jump(&lowering->coder.generator, lowering_mark(lowering, source->start));
}

static void introduce(Lowering *lowering, Pc pc) {
    Generator *generator = &lowering->coder.generator;
    const Program *source = lowering->survey->source;
    const Instruction *instruction = program_at(source, pc);
    Buffer line = {0};
    generate_place(generator, pc);
    if (instruction->label)
        builder_label(generator->builder, program_string(source, instruction->label));
    if (instruction->is_inner)
        return;
    origin_add_path(source, pc, &line);
    buffer_add(&line, line.length ? " " : "");
    if (!source->compiled.is_code)
        program_add_text(source, pc, &line);
    else if (!pc || instruction->span.start != instruction[-1].span.start)
        program_add_source(source, pc, &line);
    if (program_is_overlap(source, pc))
        buffer_add(&line, " (inside another instruction)");
    if (line.length)
        generate_remark(generator, line.data);
    buffer_free(&line);
}

static bool is_lowered(const Survey *survey, Pc pc) {
    return survey->is_needed[pc] &&
           (pc < survey->source->count || program_at(survey->source, pc)->op < OP_END);
}

typedef VECTOR(Pc) Positions;

// Each instruction is followed by those that it owns, so the translation reads like its source.
static Positions lay_out(const Survey *survey) {
    const Program *source = survey->source;
    Pc *first_owned = NEW_ARRAY(Pc, source->code.count);
    Pc *sibling = NEW_ARRAY(Pc, source->code.count);
    Positions order = {0};
    Positions pending = {0};
    for (Pc pc = (Pc)source->code.count; pc-- > 0;) {
        const Pc owner = program_at(source, pc)->owner;
        if (owner == NOT_FOUND) {
            PUSH(pending, pc);
        } else {
            sibling[pc] = first_owned[owner];
            first_owned[owner] = pc;
        }
    }
    while (pending.count) {
        const Pc pc = pending.items[--pending.count];
        if (is_lowered(survey, pc))
            PUSH(order, pc);
        if (sibling[pc])
            PUSH(pending, sibling[pc]);
        if (first_owned[pc])
            PUSH(pending, first_owned[pc]);
    }
    free(first_owned);
    free(sibling);
    free(pending.items);
    return order;
}

static void lower_code(Lowering *lowering) {
    const Positions order = lay_out(lowering->survey);
    const Program *source = lowering->survey->source;
    Builder *builder = lowering->coder.generator.builder;
    for (size_t i = 0; i < order.count; i++) {
        const Pc first = builder_here(builder);
        introduce(lowering, order.items[i]);
        lower_instruction(lowering, order.items[i],
                          i + 1 < order.count ? order.items[i + 1] : source->count);
        for (Pc pc = first; pc < builder_here(builder); pc++)
            builder_at(builder, pc)->line =
                program_at(source, origin_in_listing(source, order.items[i]))->line;
    }
    free(order.items);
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
    Lowering lowering = {.coder = {{&builder, NO_SPAN}, arithmetic_for(target->emitter->dialect)},
                         .survey = survey};
    Generator *generator = &lowering.coder.generator;
    for (size_t i = 0; i < WORK_COUNT; i++)
        lowering.coder.work[i] = NO_SLOT;
    for (Pc pc = 0; pc < survey->source->code.count; pc++)
        generate_mark(generator);
    lowering.end = generate_mark(generator);
    lowering.spin = generate_mark(generator);
    bind_function(&lowering);
    remark_on_names(&lowering);
    build_constants(&lowering, constants);
    begin(&lowering);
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

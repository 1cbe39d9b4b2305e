#include "core/generator.h"

Mark generate_mark(Generator *generator) {
    PUSH(generator->marks, NOT_FOUND);
    return (Mark)generator->marks.count - 1;
}

void generate_place(Generator *generator, Mark mark) {
    generator->marks.items[mark] = builder_here(generator->builder);
}

Mark generate_here(Generator *generator) {
    const Mark mark = generate_mark(generator);
    generate_place(generator, mark);
    return mark;
}

void generate_remark(Generator *generator, const char *line) {
    buffer_format(&generator->remarks, "%s\n", line);
}

Slot generate_small(Generator *generator, long constant) {
    return builder_constant(generator->builder, value_of(constant));
}

void generate_branch(Generator *generator, Opcode op, Slot to, Slot a, Slot b, Mark target) {
    Instruction instruction = {.op = (uint8_t)op, .to = to, .a = a, .b = b, .target = target};
    if (generator->remarks.length)
        instruction.text = builder_string(generator->builder, generator->remarks.data);
    buffer_truncate(&generator->remarks, 0);
    builder_add(generator->builder, instruction, generator->span);
}

void generate(Generator *generator, Opcode op, Slot to, Slot a, Slot b) {
    generate_branch(generator, op, to, a, b, 0);
}

void generate_jump(Generator *generator, Mark target) {
    generate_branch(generator, OP_JUMP, 0, 0, 0, target);
}

void generate_add_small(Generator *generator, Slot to, long amount) {
    generate(generator, amount < 0 ? OP_SUB : OP_ADD, to, to,
             generate_small(generator, labs(amount)));
}

void generate_finish(Generator *generator) {
    builder_seal(generator->builder);
    FOR_EACH (instruction, generator->builder->program->code)
        if (instruction_is(instruction, JUMPS))
            instruction->target = generator->marks.items[instruction->target];
    free(generator->marks.items);
    buffer_free(&generator->remarks);
}

#include "load/generator.h"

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
    Instruction *added = builder_add(generator->builder, instruction, generator->span);
    added->is_inner = generator->head && generator->marks.items[generator->head - 1] + 1 !=
                                             builder_here(generator->builder);
    if (added->is_inner)
        added->owner = generator->head - 1;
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

void generate_begin_step(Generator *generator, Span span, Mark head) {
    generator->span = span;
    generator->head = head + 1;
}

void generate_free_jump(Generator *generator, Mark target) {
    builder_add(generator->builder,
                (Instruction){.op = OP_JUMP, .is_inner = true, .target = target}, NO_SPAN);
}

static bool is_free_jump(const Instruction *instruction) {
    return instruction->is_inner && instruction->op == OP_JUMP;
}

// The new position of each instruction: the heads and the END, and then the inner ones. A free
// jump gets that of its target. The caller frees the result.
static Pc *plan_moves(const Program *program, size_t *count) {
    const Instruction *code = program->code.items;
    Pc *moves = NEW_ARRAY(Pc, program->code.count);
    for (int is_inner = 0; is_inner <= 1; is_inner++)
        for (Pc pc = 0; pc < program->code.count; pc++)
            if (code[pc].is_inner == is_inner && !is_free_jump(&code[pc]))
                moves[pc] = (Pc)(*count)++;
    for (Pc pc = 0; pc < program->code.count; pc++) {
        Pc end = pc;
        while (is_free_jump(&code[end]))
            end = code[end].target;
        moves[pc] = moves[end];
    }
    return moves;
}

static void move_inner_behind(Generator *generator) {
    Program *program = generator->builder->program;
    size_t count = 0;
    Pc *moves = plan_moves(program, &count);
    Instruction *code = NEW_ARRAY(Instruction, count);
    for (Pc pc = 0; pc < program->code.count; pc++) {
        Instruction moved = *program_at(program, pc);
        if (is_free_jump(&moved))
            continue;
        moved.next = moved.op == OP_END ? moves[pc] : moves[moved.next];
        moved.target = instruction_is(&moved, JUMPS) ? moves[moved.target] : 0;
        moved.owner = moved.is_inner ? moves[generator->marks.items[moved.owner]] : NOT_FOUND;
        moved.number = moves[pc];
        program->has_inner |= moved.is_inner;
        code[moves[pc]] = moved;
    }
    FOR_EACH (mark, generator->marks)
        *mark = *mark == NOT_FOUND ? NOT_FOUND : moves[*mark];
    FOR_EACH (label, program->labels.entries)
        label->number = moves[label->number];
    program->start = moves[program->start];
    program->count = program->outside = moves[program->count];
    free(program->code.items);
    program->code.items = code;
    program->code.count = program->code.capacity = count;
    free(moves);
}

void generate_seal(Generator *generator) {
    builder_seal(generator->builder);
    FOR_EACH (instruction, generator->builder->program->code)
        if (instruction_is(instruction, JUMPS))
            instruction->target = generator->marks.items[instruction->target];
    if (generator->head && !diagnostics_failed(generator->builder->diagnostics))
        move_inner_behind(generator);
}

void generator_free(Generator *generator) {
    free(generator->marks.items);
    buffer_free(&generator->remarks);
}

void generate_finish(Generator *generator) {
    generate_seal(generator);
    generator_free(generator);
}

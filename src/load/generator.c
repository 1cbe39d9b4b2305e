#include "load/generator.h"

#include <assert.h>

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
    if (!generator->head)
        return;
    const Mark head = generator->head - 1;
    const Pc position = builder_here(generator->builder) - 1;
    added->is_inner = generator->marks.items[head] != position;
    if (added->is_inner)
        added->owner = head;
}

void generate(Generator *generator, Opcode op, Slot to, Slot a, Slot b) {
    generate_branch(generator, op, to, a, b, 0);
}

void generate_jump(Generator *generator, Mark target) {
    generate_branch(generator, OP_JUMP, 0, 0, 0, target);
}

void generate_add_small(Generator *generator, Slot to, long amount) {
    const Opcode op = amount < 0 ? OP_SUB : OP_ADD;
    generate(generator, op, to, to, generate_small(generator, labs(amount)));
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

// Gives the next positions, from `count` on, to the instructions that are inner or to the others.
static size_t plan_group(const Program *program, bool is_inner, Pc *moves, size_t count) {
    for (Pc pc = 0; pc < program->code.count; pc++) {
        const Instruction *instruction = program_at(program, pc);
        if (instruction->is_inner == is_inner && !is_free_jump(instruction))
            moves[pc] = (Pc)count++;
    }
    return count;
}

// Fills in the new position of each instruction: the heads and the END, and then the inner ones. A
// free jump gets that of its target, and so disappears. Returns how many are left. For
// "WHILE x1 != 0 DO x0 := x0 + x1 * 2 END":
//
//     0   if x1 = 0 go to 4   moves to 0
//     1   t = x1 * 2          moves to 1
//     2   x0 = x0 + t         is inner, and moves to 3
//     3   go to 0             is free, so what led here leads to 0
//     4   END                 moves to 2
static size_t plan_moves(const Program *program, Pc *moves) {
    const size_t heads = plan_group(program, false, moves, 0);
    const size_t count = plan_group(program, true, moves, heads);
    for (Pc pc = 0; pc < program->code.count; pc++) {
        Pc end = pc;
        while (is_free_jump(program_at(program, end)))
            end = program_at(program, end)->target;
        moves[pc] = moves[end];
    }
    return count;
}

static Instruction move_instruction(const Generator *generator, Pc pc, const Pc *moves) {
    Instruction moved = *program_at(generator->builder->program, pc);
    moved.next = moved.op == OP_END ? moves[pc] : moves[moved.next];
    moved.target = instruction_is(&moved, JUMPS) ? moves[moved.target] : 0;
    moved.owner = moved.is_inner ? moves[generator->marks.items[moved.owner]] : NOT_FOUND;
    moved.number = moves[pc];
    return moved;
}

static void move_inner_behind(Generator *generator) {
    Program *program = generator->builder->program;
    Pc *moves = NEW_ARRAY(Pc, program->code.count);
    const size_t count = plan_moves(program, moves);
    Instruction *code = NEW_ARRAY(Instruction, count);
    for (Pc pc = 0; pc < program->code.count; pc++) {
        if (is_free_jump(program_at(program, pc)))
            continue;
        code[moves[pc]] = move_instruction(generator, pc, moves);
        program->has_inner |= program_at(program, pc)->is_inner;
    }
    FOR_EACH (mark, generator->marks)
        if (*mark != NOT_FOUND)
            *mark = moves[*mark];
    FOR_EACH (label, program->labels.entries)
        label->number = moves[label->number];
    program->start = moves[program->start];
    program->count = moves[program->count];
    program->outside = program->count;
    free(program->code.items);
    program->code.items = code;
    program->code.count = count;
    program->code.capacity = count;
    free(moves);
}

// After an error some marks may never have been placed, and the program is thrown away.
void generate_seal(Generator *generator) {
    builder_seal(generator->builder);
    const bool has_failed = diagnostics_failed(generator->builder->diagnostics);
    FOR_EACH (instruction, generator->builder->program->code) {
        if (!instruction_is(instruction, JUMPS))
            continue;
        instruction->target = generator->marks.items[instruction->target];
        assert(has_failed || instruction->target != NOT_FOUND);
    }
    if (generator->head && !has_failed)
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

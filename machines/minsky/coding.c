// The Cambridge coding: HALT = 0, Ri+ -> Lj = <<2i, j>>, and Ri- -> Lj, Lk = <<2i+1, <j,k>>>.
#include "minsky.h"

#include "program/pairing.h"

// A jump out of the program keeps the number that it was written with.
static Value line_of(const Program *program, Pc pc) {
    return pc <= program->count ? value_of(pc)
                                : program_slot_number(program, program_at(program, pc)->a);
}

static void add_working(Buffer *working, Value x, Value y, const Value *j_and_k) {
    if (j_and_k)
        working_add(working, "<<$, <$,$>>> = ", (Value[]){x, j_and_k[0], j_and_k[1]});
    working_add(working, "<<$, $>> = 2^$ * (2*$ + 1)", (Value[]){x, y, x, y});
}

static void add_text(Buffer *text, Value i, Value j, const Value *k) {
    buffer_add_char(text, 'R');
    value_print(text, i);
    buffer_add(text, k ? "- -> L" : "+ -> L");
    value_print(text, j);
    if (k) {
        buffer_add(text, ", L");
        value_print(text, *k);
    }
}

static bool encode(const Program *program, Pc pc, Value *code, Buffer *working) {
    const Instruction *instruction = program_at(program, pc);
    if (instruction->op == OP_HALT) {
        value_clear(code);
        buffer_add(working, "HALT");
        return true;
    }
    const bool branches = instruction->op == OP_DECJZ;
    const Value i = program_slot_number(program, instruction->to);
    const Value lines[] = {line_of(program, instruction->next),
                           line_of(program, instruction->target)};
    Value x = branches ? ONE : ZERO;
    Value y = value_copy(lines[0]);
    value_add_product(&x, i, value_of(2));
    const bool fits =
        (!branches || pair_encode(lines[0], lines[1], 1, &y)) && pair_encode(x, y, 0, code);
    add_text(working, i, lines[0], branches ? &lines[1] : NULL);
    buffer_add(working, " = ");
    add_working(working, x, y, branches ? lines : NULL);
    value_clear(&x);
    value_clear(&y);
    return fits;
}

static void decode(Value code, size_t index, Buffer *text, Buffer *working) {
    if (index != UNNUMBERED)
        buffer_format(text, "L%zu: ", index);
    if (value_is_zero(code)) {
        buffer_add(text, "HALT");
        buffer_add(working, "0");
        return;
    }
    Value x = ZERO;
    Value y = ZERO;
    Value lines[2] = {0};
    pair_decode(code, 0, &x, &y);
    const bool branches = value_small(x) % 2;
    if (branches)
        pair_decode(y, 1, &lines[0], &lines[1]);
    add_text(text, value_of(value_small(x) / 2), branches ? lines[0] : y,
             branches ? &lines[1] : NULL);
    add_working(working, x, y, branches ? lines : NULL);
    value_clear(&y);
    value_clear(&lines[1]);
}

const Coding minsky_coding = {.name = "cambridge", .encode = encode, .decode = decode};

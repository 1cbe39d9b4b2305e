// Cutland's Goedel numbers, in which registers and lines count from 1.
#include "urm.h"

#include "program/pairing.h"

enum { CODE_ZERO, CODE_SUCCESSOR, CODE_TRANSFER, CODE_JUMP, CODE_KINDS };

static bool counts_from_zero(const Program *program) {
    return program->first_input == 0 || program_find_register(program, ZERO) != NOT_FOUND;
}

static const char *adjustment(const Program *program) {
    if (counts_from_zero(program))
        return "Cutland counts registers and lines from 1, so r0 is coded as R1, and so on; a halt "
               "is coded as a jump past the last line";
    return program_find_opcode(program, OP_HALT) == NOT_FOUND
               ? NULL
               : "Cutland has no HALT, so it is coded as a jump past the last line";
}

// Each of these two gives one less than Cutland's number.
static void register_index(const Program *program, Slot slot, Value *index) {
    value_subtract(index, program_slot_number(program, slot),
                   counts_from_zero(program) ? ZERO : ONE);
}

static void line_index(const Program *program, Pc target, Value *index) {
    const Value past_end = value_of(program->count);
    value_set(index, value_of(target));
    if (target > program->count)
        value_subtract(index, program_slot_number(program, program_at(program, target)->a),
                       value_of(program_at(program, 0)->number));
    if (target > program->count && value_compare(*index, past_end) < 0)
        value_set(index, past_end);
}

// The operands, each less one.
typedef struct {
    long kind;
    Value m, n, q;
} Parts;

static Parts parts_of(const Program *program, const Instruction *instruction) {
    Parts parts = {.kind = CODE_JUMP};
    if (instruction->op == OP_ADD || instruction->op == OP_SET) {
        const bool is_copy =
            instruction->op == OP_SET && !program_is_constant(program, instruction->a);
        parts.kind = is_copy                     ? CODE_TRANSFER
                     : instruction->op == OP_ADD ? CODE_SUCCESSOR
                                                 : CODE_ZERO;
        register_index(program, instruction->to, &parts.n);
        if (is_copy)
            register_index(program, instruction->a, &parts.m);
        return parts;
    }
    if (instruction->op == OP_JEQ) {
        register_index(program, instruction->a, &parts.m);
        register_index(program, instruction->b, &parts.n);
    }
    line_index(program, instruction->op == OP_HALT ? program->count : instruction->target,
               &parts.q);
    return parts;
}

static void parts_free(Parts *parts) {
    value_clear(&parts->m);
    value_clear(&parts->n);
    value_clear(&parts->q);
}

static void add_operand(Buffer *text, Value index, char after) {
    Value number = ZERO;
    value_add(&number, index, ONE);
    value_print(text, number);
    buffer_add_char(text, after);
    value_clear(&number);
}

static void add_text(Buffer *text, const Parts *parts) {
    buffer_format(text, "%c(", "ZSTJ"[parts->kind]);
    if (parts->kind >= CODE_TRANSFER)
        add_operand(text, parts->m, ',');
    add_operand(text, parts->n, parts->kind == CODE_JUMP ? ',' : ')');
    if (parts->kind == CODE_JUMP)
        add_operand(text, parts->q, ')');
}

static void add_working(Buffer *working, const Parts *parts, Value quarter) {
    const Value kind = value_of(parts->kind);
    if (parts->kind == CODE_TRANSFER)
        working_add(working, "4*p($,$) + 2 = ", (Value[]){parts->m, parts->n});
    if (parts->kind == CODE_JUMP)
        working_add(working, "4*p(p($,$),$) + 3 = ", (Value[]){parts->m, parts->n, parts->q});
    working_add(working, "4*$ + $", (Value[]){quarter, kind});
}

static bool encode(const Program *program, Pc pc, Value *code, Buffer *working) {
    Parts parts = parts_of(program, program_at(program, pc));
    Value quarter = value_copy(parts.n);
    const bool fits = (parts.kind < CODE_TRANSFER || pair_encode(parts.m, parts.n, 1, &quarter)) &&
                      (parts.kind < CODE_JUMP || pair_encode(quarter, parts.q, 1, &quarter));
    value_set(code, value_of(parts.kind));
    value_add_product(code, quarter, value_of(CODE_KINDS));
    add_text(working, &parts);
    buffer_add(working, " = ");
    add_working(working, &parts, quarter);
    value_clear(&quarter);
    parts_free(&parts);
    return fits;
}

static void decode(Value code, size_t index, Buffer *text, Buffer *working) {
    (void)index;
    Parts parts = {0};
    parts.kind = (long)mpz_fdiv_ui(VIEW(code), CODE_KINDS);
    Value quarter = ZERO;
    value_divide(&quarter, code, value_of(CODE_KINDS));
    value_set(&parts.n, quarter);
    if (parts.kind == CODE_JUMP)
        pair_decode(quarter, 1, &parts.n, &parts.q);
    if (parts.kind >= CODE_TRANSFER)
        pair_decode(parts.n, 1, &parts.m, &parts.n);
    add_text(text, &parts);
    add_working(working, &parts, quarter);
    value_clear(&quarter);
    parts_free(&parts);
}

const Coding urm_coding = {
    .name = "cutland", .less = 1, .encode = encode, .decode = decode, .adjustment = adjustment};

// Writes Homu, in either notation: for asm and disasm, and as the target of a translation.
#include "homu.h"

#include "program/emission.h"

void homu_add_block(Buffer *out, Value number) {
    ValueView view;
    mpz_srcptr bits = value_view(number, &view);
    const size_t length = (mpz_sizeinbase(bits, 2) + HOMU_BITS - 1) / HOMU_BITS * HOMU_BITS;
    for (size_t i = 0; i < length; i++)
        buffer_add_char(out,
                        (mpz_tstbit(bits, length - 1 - i) ? "HOMU" : HOMU_LETTERS)[i % HOMU_BITS]);
}

void homu_add_blocks(Buffer *out, const Value words[HOMU_WORDS]) {
    for (int i = 0; i < HOMU_WORDS; i++) {
        buffer_add(out, i ? " " : "");
        homu_add_block(out, words[i]);
    }
}

static void add_operand(Buffer *out, Value number, bool is_constant,
                        void (*add_number)(Buffer *, Value)) {
    buffer_add(out, is_constant ? "" : "[");
    add_number(out, number);
    buffer_add(out, is_constant ? "" : "]");
}

void homu_add_sic(Buffer *out, const Value words[HOMU_WORDS], Pc next, const char *label,
                  void (*add_number)(Buffer *, Value)) {
    Value number = ZERO;
    add_operand(out, words[HOMU_C], false, add_number);
    buffer_add(out, " = ");
    add_operand(out, words[HOMU_A], value_is_zero(words[HOMU_A]), add_number);
    buffer_add(out, " - ");
    bool is_constant = homu_unflag(words[HOMU_B], &number);
    add_operand(out, number, is_constant, add_number);
    is_constant = homu_unflag(words[HOMU_D], &number);
    if (!is_constant || !value_equal(number, value_of(next))) {
        buffer_add(out, " -> ");
        if (label)
            buffer_add(out, label);
        else
            add_operand(out, number, is_constant, add_number);
    }
    value_clear(&number);
}

// The instruction that a constant target other than the next names, or NOT_FOUND.
static Pc target_of(const Program *program, Pc pc) {
    Value number = ZERO;
    const bool is_constant =
        homu_unflag(program->words.items[(size_t)pc * HOMU_WORDS + HOMU_D], &number);
    const Pc target = is_constant && value_is_below(number, program->count + 1)
                          ? (Pc)value_small(number)
                          : NOT_FOUND;
    value_clear(&number);
    return target == pc + 1 ? NOT_FOUND : target;
}

static void add_source(const Program *program, Buffer *out) {
    bool *is_target = NEW_ARRAY(bool, program->count + 1);
    for (Pc pc = 0; pc < program->count; pc++)
        if (target_of(program, pc) != NOT_FOUND)
            is_target[target_of(program, pc)] = true;
    for (Pc pc = 0; pc < program->count; pc++) {
        char *here = is_target[pc] ? text_format("L%u:", pc) : NULL;
        buffer_format(out, "%-7s ", here ? here : "");
        free(here);
        const Pc target = target_of(program, pc);
        char *there = target < program->count ? text_format("L%u", target) : NULL;
        homu_add_sic(out, &program->words.items[(size_t)pc * HOMU_WORDS], pc + 1,
                     target == program->count ? "halt" : there, value_print);
        free(there);
        buffer_add_char(out, '\n');
    }
    free(is_target);
}

bool homu_transcribe(const Program *program, CodeForm form, Diagnostics *diagnostics, Buffer *out) {
    if (form == CODE_BINARY)
        return report_error(diagnostics, NO_SPAN, "Homu has no binary form");
    if (form == CODE_SOURCE)
        add_source(program, out);
    for (size_t i = 0; form == CODE_TEXT && i < program->words.count; i += HOMU_WORDS) {
        homu_add_blocks(out, &program->words.items[i]);
        buffer_add_char(out, '\n');
    }
    return true;
}

// A goto is a subtraction that is always negative.
static void encode(const Emission *emission, const Instruction *instruction,
                   Value words[HOMU_WORDS]) {
    const Program *program = emission->program;
    const bool is_goto = instruction->op == OP_JUMP;
    value_set(&words[HOMU_A], is_goto ? ZERO : program_slot_number(program, instruction->a));
    homu_flag(&words[HOMU_B], is_goto ? ONE : program_slot_number(program, instruction->b),
              is_goto || program_is_constant(program, instruction->b));
    value_set(&words[HOMU_C],
              is_goto ? value_of(emission->spare) : program_slot_number(program, instruction->to));
    homu_flag(&words[HOMU_D], value_of(instruction->target), true);
}

void homu_emit(const Emission *emission, Buffer *out) {
    const Pc halt = emission->program->count - 1;
    Value words[HOMU_WORDS] = {0};
    for (Pc pc = 0; pc < halt; pc++) {
        const Instruction *instruction = program_at(emission->program, pc);
        const char *label = emission->labels.items[pc];
        const char *target =
            instruction->target == halt ? "halt" : emission->labels.items[instruction->target];
        encode(emission, instruction, words);
        if (emission->is_source) {
            emission_begin_line(emission, pc, out);
        } else {
            emission_add_comments(emission, pc, out);
            homu_add_blocks(out, words);
            if (!emission->is_bare)
                buffer_format(out, "  // %s%s", label, *label ? ": " : "");
        }
        if (emission->is_source || !emission->is_bare)
            homu_add_sic(out, words, pc + 1, target, value_print);
        buffer_add_char(out, '\n');
    }
    emission_add_comments(emission, halt, out);
    for (int i = 0; i < HOMU_WORDS; i++)
        value_clear(&words[i]);
}

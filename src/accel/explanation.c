#include "accel/explanation.h"

#include "core/flow.h"
#include "program/listing.h"
#include "text/unicode.h"

#include <assert.h>
#include <string.h>

enum { MOST_LISTED = 4, LONGEST_QUOTE = 40 };

uint32_t explanation_add_loop(const Program *program, const uint8_t *ways, Buffer *out) {
    VECTOR(Pc) positions = {0};
    uint32_t first = 0;
    for (Pc pc = 0; pc < program->code.count; pc++) {
        const uint32_t line = program_at(program, pc)->line;
        if (ways[pc] && line) {
            PUSH(positions, pc);
            if (!first || line < first)
                first = line;
        }
    }
    buffer_add(out, positions.count ? "the loop " : "the loop");
    program_add_place(program, positions.items, positions.count, out);
    free(positions.items);
    return first;
}

// The reader's temporaries are not in the source, so the words never name one.
static bool is_shown(const Program *program, Slot slot) {
    return program->slots.items[slot].kind != SLOT_TEMPORARY;
}

// "adds 2 to r1" for a steady gain, and "raises r1" for any other.
static void add_effect(const Program *program, const Effect *effect, Buffer *out) {
    assert(effect->sign);
    assert(value_is_zero(effect->amount) || value_sign(effect->amount) == effect->sign);
    if (value_is_zero(effect->amount)) {
        buffer_add(out, effect->sign > 0 ? "raises " : "lowers ");
    } else {
        buffer_add(out, effect->sign > 0 ? "adds " : "takes ");
        Value size = ZERO;
        value_multiply(&size, effect->amount, value_of(effect->sign));
        value_print_short(out, size);
        value_clear(&size);
        buffer_add(out, effect->sign > 0 ? " to " : " from ");
    }
    program_add_operand(program, effect->slot, out);
}

static size_t count_ways(const Program *program, const uint8_t *ways) {
    size_t count = 0;
    for (Pc pc = 0; pc < program->code.count; pc++) {
        if (ways[pc] & CAN_GO_ON)
            count++;
        if (ways[pc] & CAN_JUMP)
            count++;
    }
    return count;
}

typedef struct {
    Value number;
    const Effect *effect;
} Numbered;

static int by_number(const void *a, const void *b) {
    return value_compare(((const Numbered *)a)->number, ((const Numbered *)b)->number);
}

// A turn may be several passes through the lines, and then its length is given.
void explanation_add_turn(const Program *program, const Proof *proof, Buffer *out) {
    VECTOR(Numbered) shown = {0};
    FOR_EACH (effect, proof->effects)
        if (is_shown(program, effect->slot))
            PUSH(shown, (Numbered){program_slot_number(program, effect->slot), effect});
    if (!shown.count && !proof->repeats_state)
        return;
    buffer_add(out, "; each turn ");
    if (!value_is_below(proof->turn_steps, count_ways(program, proof->ways) + 1)) {
        buffer_add(out, "of ");
        value_print_short(out, proof->turn_steps);
        buffer_add(out, " steps ");
    }
    if (shown.count)
        qsort(shown.items, shown.count, sizeof(Numbered), by_number);
    else
        buffer_add(out, "leaves every register as it was");
    const size_t count = MIN(shown.count, MOST_LISTED + 1);
    for (size_t i = 0; i < count; i++) {
        buffer_add_separator(out, i, count, "and");
        if (i == MOST_LISTED)
            buffer_add(out, "changes other registers");
        else
            add_effect(program, shown.items[i].effect, out);
    }
    free(shown.items);
}

// Quotes a test that always `jumps`, or never does. Why is said only where the instruction is the
// test as it was written, and not a part or the opposite of it.
static void add_test(const Program *program, Pc pc, bool jumps, bool leads_out, Buffer *out) {
    const Instruction *instruction = program_at(program, pc);
    Buffer source = {0};
    program_add_text(program, pc, &source);
    buffer_add(out, jumps || !leads_out ? "; the test " : "; the exit ");
    program_add_place(program, &pc, 1, out);
    buffer_trim(out);
    buffer_add(out, ", '");
    text_add_clipped(out, buffer_text(&source), LONGEST_QUOTE);
    buffer_free(&source);
    if (program_head(program, pc) != pc || instruction->jumps_if_false ||
        !is_shown(program, instruction->a) || !is_shown(program, instruction->b)) {
        buffer_add(out, "', always goes the same way");
        return;
    }
    if (leads_out && jumps)
        buffer_add(out, "', always jumps, so the way out after it can never be taken: there ");
    else if (leads_out)
        buffer_add(out, "', can never be taken, because there ");
    else if (jumps)
        buffer_add(out, "', always jumps, because there ");
    else
        buffer_add(out, "', never jumps, because there ");
    program_add_operand(program, instruction->a, out);
    buffer_add(out, jumps ? " is always " : " is never ");
    if (instruction->op == OP_DECJZ) {
        buffer_add(out, "0");
        return;
    }
    buffer_add(out, instruction->op == OP_JEQ ? "equal to " : "less than ");
    program_add_operand(program, instruction->b, out);
}

// The way that a real branch never takes, if that leaves the loop; otherwise NOT_FOUND.
static Pc find_untaken(const Program *program, const uint8_t *ways, Pc pc) {
    const Instruction *instruction = program_at(program, pc);
    const unsigned taken = ways[pc] & (CAN_GO_ON | CAN_JUMP);
    if (!instruction_is(instruction, JUMPS) || (taken != CAN_GO_ON && taken != CAN_JUMP))
        return NOT_FOUND;
    // A test of a register with a negative number, which stays 0, is the usual way to write a goto.
    const bool is_goto = instruction->op == OP_DECJZ && taken == CAN_JUMP &&
                         value_sign(program_slot_number(program, instruction->a)) < 0;
    if (is_goto || program_always_jumps(program, instruction) ||
        program_never_jumps(program, instruction))
        return NOT_FOUND;
    Pc to = instruction->next;
    if (taken == CAN_GO_ON) // a computed jump is taken to lead to the end
        to = instruction->is_indirect ? program->count : instruction->target;
    return ways[to] ? NOT_FOUND : to;
}

// Whether the end can be reached from there without coming back into the loop. `seen` starts as the
// loop, and gains the places from which it cannot, so that later searches need not go there again.
// A search that succeeds takes its marks back.
static bool leads_out(const Program *program, Pc from, uint8_t *seen) {
    VECTOR(Pc) pending = {0};
    bool is_found = false;
    PUSH(pending, from);
    for (size_t i = 0; i < pending.count && !is_found; i++) {
        const Instruction *instruction = program_at(program, pending.items[i]);
        if (seen[pending.items[i]]) {
            pending.items[i] = from; // the mark is not this visit's to take back
            continue;
        }
        seen[pending.items[i]] = CAN_RUN;
        is_found = instruction->op >= OP_HALT || instruction->is_indirect;
        if (instruction_is(instruction, GOES_ON) && !program_always_jumps(program, instruction))
            PUSH(pending, instruction->next);
        if (instruction_is(instruction, JUMPS) && !is_found)
            PUSH(pending, instruction->target);
    }
    for (size_t i = 0; i < pending.count && is_found; i++)
        seen[pending.items[i]] &= CAN_GO_ON | CAN_JUMP;
    free(pending.items);
    return is_found;
}

// Adds the tests whose untaken way leaves the loop, and counts them. With `seen`, as `leads_out`
// keeps it, that way must also lead to the end.
static size_t add_tests(const Program *program, const uint8_t *ways, uint8_t *seen, Buffer *out) {
    size_t listed = 0;
    for (Pc pc = 0; pc < program->code.count && listed < MOST_LISTED; pc++) {
        const Pc to = find_untaken(program, ways, pc);
        if (to == NOT_FOUND)
            continue;
        const bool is_exit = seen && leads_out(program, to, seen);
        if (seen && !is_exit)
            continue;
        add_test(program, pc, ways[pc] & CAN_JUMP, is_exit, out);
        listed++;
    }
    return listed;
}

// True exits are preferred to tests whose other way only comes back.
void explanation_add_exits(const Program *program, const uint8_t *ways, Buffer *out) {
    uint8_t *seen = memory_copy(ways, program->code.count, 1);
    size_t listed = add_tests(program, ways, seen, out);
    if (!listed)
        listed = add_tests(program, ways, NULL, out);
    if (!listed)
        buffer_add(out, "; nothing leads out of it");
    free(seen);
}

#include "explain/refusal.h"

#include "core/flow.h"
#include "program/machine.h"

bool program_can_reach_random(const Program *program) {
    if (program_find_opcode(program, OP_RANDOM) == NOT_FOUND)
        return false;
    Flow flow = flow_from_start(program);
    bool can_reach = false;
    for (Pc pc = 0; pc < program->code.count; pc++)
        can_reach |= flow.ways[pc] && program_at(program, pc)->op == OP_RANDOM;
    flow_free(&flow);
    return can_reach;
}

const char *explore_refusal(const Program *program) {
    if (program->machine->has_tapes)
        return "its inputs are on a tape, and not in registers";
    if (program->codes_input || program->codes_result)
        return "its input or its result is coded as one number; name registers with --in and --out";
    if (program->input_mask)
        return "its cells are bounded, so a table says all: give run a range such as 0..255";
    if (program_can_reach_random(program))
        return "it can reach RANDOM, so its inputs do not decide its result";
    return NULL;
}

#include "core/stepper.h"

#include <string.h>

enum {
    LONGEST_PATH = 48,
    MOST_OPERATIONS = 1 << 18, // beyond that, all paths are recorded afresh

    SLOW_STEP_EFFORT = 64,
};

void stepper_forget(Stepper *stepper) {
    FOR_EACH (pc, stepper->starts) {
        free(stepper->paths[*pc]);
        stepper->paths[*pc] = NULL;
    }
    stepper->starts.count = 0;
    stepper->operations = 0;
}

void stepper_free(Stepper *stepper) {
    stepper_forget(stepper);
    free((void *)stepper->paths);
    free(stepper->starts.items);
    free(stepper->is_unsettled);
    *stepper = (Stepper){0};
}

static Kind arithmetic_kind(const Program *program, const Instruction *instruction, Operation *op) {
    const bool adds = instruction->op == OP_ADD;
    if (program->mask) {
        op->bits = value_of(program->mask).bits;
        return adds ? KIND_WRAPPED_ADD : KIND_WRAPPED_SUB;
    }
    if (op->to != op->a || !program_is_constant(program, instruction->b) ||
        !value_is_small(*op->b) || value_small(*op->b) == VALUE_SMALL_MIN)
        return adds ? KIND_ADD : KIND_SUB;
    op->bits = adds ? op->b->bits : -op->b->bits;
    return KIND_BUMP;
}

static Kind branch_kind(const Program *program, const Instruction *instruction, bool jumped,
                        Operation *op) {
    if (instruction->op == OP_JEQ)
        return jumped ? KIND_EQUAL : KIND_UNEQUAL;
    if (instruction->op == OP_JLT)
        return jumped ? KIND_LESS : KIND_NOT_LESS;
    if (program->mask)
        return KIND_SLOW;
    if (instruction->op == OP_DECJZ)
        return jumped ? KIND_AT_ZERO : KIND_DECREMENT;
    if (program_always_jumps(program, instruction) ||
        (!instruction->is_indirect && instruction->target == instruction->next))
        return arithmetic_kind(program, instruction, op);
    return jumped ? KIND_SUB_NEGATIVE : KIND_SUB_NATURAL;
}

// The instruction has just run, so `to` holds the constant that it stores.
static Kind computed_kind(Stepper *stepper, const Engine *engine, const Instruction *instruction,
                          Operation *op) {
    const State *state = &engine->state;
    if (!instruction_is(instruction, WRITES))
        op->to = &stepper->unused;
    if (engine->traps.count || !program_always_jumps(state->program, instruction) ||
        !value_is_small(*op->to))
        return KIND_SLOW;
    op->a = &state->slots[instruction->target];
    op->bits = op->to->bits;
    return KIND_COMPUTED;
}

static Kind choose_kind(Stepper *stepper, const Engine *engine, const Instruction *instruction,
                        Operation *op) {
    static const Kind plain[] = {[OP_SET] = KIND_SET,   [OP_AND] = KIND_AND,
                                 [OP_OR] = KIND_OR,     [OP_XOR] = KIND_XOR,
                                 [OP_NOT] = KIND_SLOW,  [OP_RANDOM] = KIND_SLOW,
                                 [OP_MMOV] = KIND_MMOV, [OP_PRINT_CHAR] = KIND_SLOW,
                                 [OP_HALT] = KIND_SLOW, [OP_PRINT_NUMBER] = KIND_SLOW,
                                 [OP_MUL] = KIND_MUL,   [OP_DIV] = KIND_DIV,
                                 [OP_MOD] = KIND_MOD};
    const Program *program = engine->state.program;
    if (traps_watch(&engine->traps, program, instruction))
        return KIND_SLOW;
    if (instruction->is_indirect && engine->last.is_jump)
        return computed_kind(stepper, engine, instruction, op);
    if (instruction_is(instruction, JUMPS))
        return branch_kind(program, instruction, engine->last.is_jump, op);
    if (instruction->op == OP_ADD || instruction->op == OP_SUB)
        return arithmetic_kind(program, instruction, op);
    return plain[instruction->op];
}

static bool stores_constant(const Program *program, const Instruction *instruction) {
    return instruction->op == OP_SUBNEG && !instruction->is_indirect &&
           program_is_constant(program, instruction->a) &&
           program_is_constant(program, instruction->b);
}

// A one-instruction machine's goto has to store something. If all that is ever stored there is one
// constant, then doing so once, when the path is recorded, is enough.
static bool *find_unsettled(const Program *program) {
    bool *is_unsettled = NEW_ARRAY(bool, program->slots.count);
    const Instruction **writers = NEW_ARRAY(const Instruction *, program->slots.count);
    const bool has_mmov = program_find_opcode(program, OP_MMOV) != NOT_FOUND;
    FOR_EACH (instruction, program->code) {
        if (!instruction_is(instruction, WRITES))
            continue;
        const Instruction *other = writers[instruction->to];
        is_unsettled[instruction->to] |=
            has_mmov || !stores_constant(program, instruction) ||
            (other && (other->a != instruction->a || other->b != instruction->b));
        writers[instruction->to] = instruction;
    }
    free((void *)writers);
    return is_unsettled;
}

// A jump that is always or never made needs no operation: the path just goes on where it leads.
static bool is_only_a_step(const Program *program, const Instruction *instruction) {
    return instruction_is(instruction, JUMPS) && !instruction_is(instruction, WRITES) &&
           (program_never_jumps(program, instruction) ||
            (!instruction->is_indirect && program_always_jumps(program, instruction)));
}

typedef struct {
    Operation operations[LONGEST_PATH + 1];
    size_t count;
    size_t length; // in instructions
    uint16_t steps;
    Pc start;
} Recording;

// Until the path is complete, `remaining` holds the steps before each operation.
static void record_last_step(Stepper *stepper, Engine *engine, Recording *recording) {
    State *state = &engine->state;
    const Instruction *instruction = program_at(state->program, engine->last.from);
    const uint16_t before = recording->steps;
    recording->steps += !instruction->is_inner;
    recording->length++;
    if (is_only_a_step(state->program, instruction) ||
        (instruction_is(instruction, WRITES) && !stepper->is_unsettled[instruction->to]))
        return;
    Operation *op = &recording->operations[recording->count++];
    *op = (Operation){.to = &state->slots[instruction->to],
                      .a = &state->slots[instruction->a],
                      .b = &state->slots[instruction->b],
                      .link_cost = UNLINKED,
                      .pc = engine->last.from,
                      .expected = engine->last.to,
                      .jumps = engine->last.is_jump,
                      .steps = !instruction->is_inner,
                      .remaining = before};
    op->kind = (uint8_t)choose_kind(stepper, engine, instruction, op);
}

static void keep_path(Stepper *stepper, Recording *recording, Pc end) {
    recording->operations[recording->count++] = (Operation){
        .kind = KIND_LOOP, .link_cost = UNLINKED, .pc = end, .remaining = recording->steps};
    Path *path = memory_new(1, sizeof(Path) + recording->count * sizeof(Operation));
    path->steps = recording->steps;
    memcpy(path->operations, recording->operations, recording->count * sizeof(Operation));
    for (size_t i = 0; i < recording->count; i++)
        path->operations[i].remaining = (uint16_t)(path->steps - path->operations[i].remaining);
    threaded_prepare(path->operations, recording->count);
    stepper->paths[recording->start] = path;
    stepper->operations += recording->count;
    PUSH(stepper->starts, recording->start);
}

static Stop step_slowly(Engine *engine, long *fuel) {
    *fuel -= !state_is_inside_step(&engine->state);
    engine->effort += SLOW_STEP_EFFORT;
    return engine_step_part(engine);
}

static bool ends_path(const Stepper *stepper, const Engine *engine, const Recording *recording) {
    const State *state = &engine->state;
    const Instruction *last = program_at(state->program, engine->last.from);
    return recording->length == LONGEST_PATH || state->pc == recording->start ||
           stepper->paths[state->pc] || (last->is_indirect && engine->last.is_jump) ||
           program_at(state->program, state->pc)->op >= OP_HALT ||
           traps_guard(&engine->traps, state->pc);
}

static Stop record(Stepper *stepper, Engine *engine, long *fuel) {
    if (stepper->operations > MOST_OPERATIONS)
        stepper_forget(stepper);
    Recording recording;
    recording.count = recording.length = recording.steps = 0;
    recording.start = engine->state.pc;
    do {
        const Stop stop = step_slowly(engine, fuel);
        if (stop != STOP_NONE)
            return stop;
        record_last_step(stepper, engine, &recording);
    } while (!ends_path(stepper, engine, &recording));
    keep_path(stepper, &recording, engine->state.pc);
    return STOP_NONE;
}

// Lets `op` go straight to the path that starts where the run now is.
static void link_to_here(const Stepper *stepper, const Engine *engine, const Operation *op) {
    const Path *path = stepper->paths[engine->state.pc];
    const bool is_loop = op->kind == KIND_LOOP;
    if (!path || traps_guard(&engine->traps, engine->state.pc) ||
        (!is_loop && engine->last.is_jump &&
         program_at(engine->state.program, op->pc)->is_indirect))
        return;
    Operation *owned = (Operation *)op;
    owned->link = path->operations;
    owned->link_cost = path->steps - (op->remaining - op->steps);
}

// Runs threaded code from `op`, whose path has `ahead` steps that are not counted yet.
static const Operation *run_threaded(const Stepper *stepper, State *state, const Operation *op,
                                     long ahead, long *fuel) {
    ThreadedRun run = {state, stepper->paths, *fuel - ahead};
    op = threaded_run(op, &run);
    const long made = *fuel - (run.fuel + op->remaining);
    state_count_steps(state, made);
    *fuel -= made;
    state->pc = op->pc;
    return op;
}

static Stop follow(const Stepper *stepper, Engine *engine, const Path *path, long *fuel) {
    const Operation *op =
        run_threaded(stepper, &engine->state, path->operations, path->steps, fuel);
    while (op->kind != KIND_LOOP) {
        const Stop stop = step_slowly(engine, fuel);
        if (stop != STOP_NONE)
            return stop;
        if (engine->state.pc != op->expected || engine->last.is_jump != op->jumps) {
            link_to_here(stepper, engine, op);
            return STOP_NONE;
        }
        if (engine->effort > stepper->most_effort)
            return STOP_NONE;
        op = run_threaded(stepper, &engine->state, op + 1, op->remaining - op->steps, fuel);
    }
    link_to_here(stepper, engine, op);
    engine->hit = traps_on_arrival(&engine->traps, &engine->state);
    return engine->hit ? STOP_TRAP : STOP_NONE;
}

Stop stepper_run(Stepper *stepper, Engine *engine, long steps, size_t most_effort) {
    stepper->most_effort = most_effort;
    if (!stepper->paths) {
        stepper->paths = NEW_ARRAY(Path *, engine->state.program->code.count);
        stepper->is_unsettled = find_unsettled(engine->state.program);
    }
    Stop stop = STOP_NONE;
    for (engine->effort = 0; steps > 0 && stop == STOP_NONE && engine->effort <= most_effort;) {
        const Path *path = stepper->paths[engine->state.pc];
        if (engine->profile || steps < (path ? path->steps : LONGEST_PATH))
            stop = step_slowly(engine, &steps);
        else if (path)
            stop = follow(stepper, engine, path, &steps);
        else
            stop = record(stepper, engine, &steps);
    }
    return stop == STOP_NONE && state_is_inside_step(&engine->state) ? engine_step(engine) : stop;
}

#include "accel/closed_set.h"

#include <string.h>

enum { MOST_WORDS = 1 << 23 };

// A state is a position and then a sketch's words.
typedef struct {
    Search search; // first, so that a domain's callback can find the rest
    VECTOR(int32_t) states;
    VECTOR(Pc) guesses; // by state
    Trial *trial;
    uint32_t *table; // positions in `states`, plus one
    size_t capacity, count;
    uint8_t *ways;
    Pc to;         // where the instruction that is being followed leads
    uint64_t live; // before it
    Work work;
} Closure;

static size_t stride_of(const Closure *closure) {
    return closure->search.relevance->width + 1;
}

static uint32_t *find_place(const Closure *closure, const int32_t *state) {
    const size_t stride = stride_of(closure);
    uint64_t hash = 0;
    for (size_t i = 0; i < stride; i++)
        hash = (hash + (uint32_t)state[i]) * 0x9e3779b97f4a7c15U;
    for (size_t at = (size_t)(hash >> 32);; at++) {
        uint32_t *place = &closure->table[at & (closure->capacity - 1)];
        if (!*place || !memcmp(closure->states.items + *place - 1, state, stride * sizeof *state))
            return place;
    }
}

static void grow_table(Closure *closure) {
    free(closure->table);
    closure->capacity = MAX(4 * closure->capacity, 256);
    closure->table = NEW_ARRAY(uint32_t, closure->capacity);
    for (size_t at = 0; at < closure->states.count; at += stride_of(closure))
        *find_place(closure, closure->states.items + at) = (uint32_t)at + 1;
}

static void take(Search *search, Sketch *sketch) {
    Closure *closure = (Closure *)search;
    const Relevance *relevance = search->relevance;
    const uint64_t dead = closure->live & ~relevance->live[closure->to] & ~relevance->constants;
    for (uint32_t column = 0; column < relevance->width && dead >> column; column++)
        if (dead >> column & 1)
            search->domain->forget(search, sketch, column);
    int32_t state[MOST_COLUMNS + 1];
    state[0] = (int32_t)closure->to;
    memcpy(state + 1, sketch->words, relevance->width * sizeof *state);
    if (2 * closure->count >= closure->capacity)
        grow_table(closure);
    uint32_t *place = find_place(closure, state);
    closure->work += WORK_PROOF_STATE;
    if (*place)
        return;
    *place = (uint32_t)closure->states.count + 1;
    closure->count++;
    PUSH(closure->guesses, closure->trial->guess);
    PUSH(closure->states, state[0]);
    for (size_t i = 0; i < relevance->width; i++)
        PUSH(closure->states, sketch->words[i]);
}

static unsigned find_ways(const Search *search, const Sketch *sketch, Pc pc) {
    const Relevance *relevance = search->relevance;
    const Instruction *instruction = program_at(relevance->state->program, pc);
    const unsigned ways = relevance->flow->ways[pc] & (CAN_GO_ON | CAN_JUMP);
    if (ways != (CAN_GO_ON | CAN_JUMP) || !relevance_follows(relevance, pc))
        return ways;
    const unsigned orders = search->domain->compare(
        search, sketch, relevance->columns[instruction->a],
        instruction->op == OP_DECJZ ? 0 : relevance->columns[instruction->b]);
    const unsigned jumps =
        instruction->op == OP_JEQ || instruction->op == OP_DECJZ ? IF_EQUAL : IF_LESS;
    return (orders & jumps ? CAN_JUMP : 0) | (orders & ~jumps ? CAN_GO_ON : 0);
}

static bool follow_way(Closure *closure, const Sketch *sketch, Pc pc, bool jumps) {
    Search *search = &closure->search;
    const Relevance *relevance = search->relevance;
    const Program *program = relevance->state->program;
    const Instruction *instruction = program_at(program, pc);
    long address = 0;
    closure->to = jumps ? instruction->target : instruction->next;
    if (jumps && instruction->is_indirect) {
        if (!search->domain->value(search, sketch, relevance->columns[instruction->target],
                                   &address))
            return false;
        closure->to = program_follow(program, value_of(address));
    }
    closure->live = relevance->live[pc];
    if (program_at(program, closure->to)->op >= OP_HALT ||
        (closure->trial->is_inside && !closure->trial->is_inside[closure->to]))
        return false;
    if (!relevance_keeps_result(relevance, pc) || (instruction->op == OP_DECJZ && jumps)) {
        take(search, &(Sketch[]){*sketch}[0]);
        return true;
    }
    closure->live |= (uint64_t)1 << relevance->columns[instruction->to];
    return search->domain->store(search, sketch, instruction);
}

// False if the run could end or print here.
static bool follow(Closure *closure, const Sketch *sketch, Pc pc) {
    const Search *search = &closure->search;
    const Instruction *instruction = program_at(search->relevance->state->program, pc);
    const Opcode op = instruction->op;
    if (op >= OP_HALT || op == OP_MMOV || op == OP_PRINT_CHAR || op == OP_PRINT_NUMBER ||
        (instruction_divides(instruction) &&
         search->domain->compare(search, sketch, search->relevance->columns[instruction->b], 0) &
             IF_EQUAL))
        return false;
    const unsigned ways = find_ways(search, sketch, pc);
    if (ways == (CAN_GO_ON | CAN_JUMP) && !relevance_follows(search->relevance, pc))
        closure->trial->guess = pc;
    closure->ways[pc] |= (uint8_t)(ways | CAN_RUN);
    return (!(ways & CAN_GO_ON) || follow_way(closure, sketch, pc, false)) &&
           (!(ways & CAN_JUMP) || follow_way(closure, sketch, pc, true));
}

static Proof conclude(const Closure *closure) {
    const Search *search = &closure->search;
    Buffer method = {0};
    buffer_format(&method, "this was checked in all %zu cases, with %s from %d up ", closure->count,
                  search->domain->subject, search->limit);
    if (search->modulus == 1)
        buffer_add(&method, "taken as one");
    else
        buffer_format(&method, "told apart by their remainder modulo %d", search->modulus);
    const Proof proof = proof_by_invariant(search->relevance->state, closure->ways, method.data);
    buffer_free(&method);
    return proof;
}

Proof closed_set_search(Search search, Trial *trial) {
    const State *state = search.relevance->state;
    Closure closure = {search, .trial = trial,
                       .ways = NEW_ARRAY(uint8_t, state->program->code.count), .to = state->pc,
                       .live = UINT64_MAX};
    Sketch sketch = {0};
    closure.search.take = take;
    trial->guess = NOT_FOUND;
    search.domain->begin(&search, &sketch);
    take(&closure.search, &sketch);
    bool is_closed = true;
    for (size_t at = 0; closure.states.items && at < closure.states.count && is_closed;
         at += stride_of(&closure)) {
        memcpy(sketch.words, closure.states.items + at + 1,
               search.relevance->width * sizeof(int32_t));
        const bool has_room = closure.work < trial->budget && closure.states.count < MOST_WORDS;
        trial->guess = has_room ? closure.guesses.items[at / stride_of(&closure)] : NOT_FOUND;
        is_closed = has_room && follow(&closure, &sketch, (Pc)closure.states.items[at]);
    }
    const Proof proof = is_closed ? conclude(&closure) : (Proof){0};
    trial->spent += closure.work;
    free(closure.guesses.items);
    free(closure.states.items);
    free(closure.table);
    free(closure.ways);
    return proof;
}

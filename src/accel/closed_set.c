#include "accel/closed_set.h"

#include <assert.h>
#include <string.h>

enum { MOST_WORDS = 1 << 23 };

// A breadth-first search. A state is a position and then a sketch's words. `states` holds them end
// to end, and is both the set so far and the queue of those that have yet to be followed.
typedef struct {
    Search search; // first, so that a domain's callback can find the rest
    VECTOR(int32_t) states;
    VECTOR(Pc) guesses; // by state: the trial's guess on the way to it
    Trial *trial;
    uint32_t *table;        // a hash table of positions in `states`, plus one
    size_t capacity, count; // of the table, which is a power of two; and of the states
    uint8_t *ways;          // by position: those that some state takes
    Pc to;                  // where the instruction that is being followed leads
    uint64_t live;          // before it
    Work work;
} Closure;

static size_t stride_of(const Closure *closure) {
    return closure->search.relevance->width + 1;
}

// The table's entry for this state, or the empty one where it belongs.
static uint32_t *find_place(const Closure *closure, const int32_t *state) {
    assert(closure->count < closure->capacity); // or the probing might not end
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

// Adds the sketch at position `to`, unless it is there already.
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

// The ways that the instruction can take from some state that fits the sketch.
static unsigned find_ways(const Search *search, const Sketch *sketch, Pc pc) {
    const Relevance *relevance = search->relevance;
    const Instruction *instruction = program_at(relevance->state->program, pc);
    const unsigned ways = relevance->flow->ways[pc] & (CAN_GO_ON | CAN_JUMP);
    if (ways != (CAN_GO_ON | CAN_JUMP) || !relevance_follows(relevance, pc))
        return ways;
    const uint32_t a = relevance->columns[instruction->a];
    const uint32_t b = instruction->op == OP_DECJZ ? 0 : relevance->columns[instruction->b];
    assert(a < relevance->width && b < relevance->width);
    const unsigned orders = search->domain->compare(search, sketch, a, b);
    assert(orders); // a state with no way on would pass for one that never halts
    const bool tests_equality = instruction->op == OP_JEQ || instruction->op == OP_DECJZ;
    const unsigned jumping = tests_equality ? IF_EQUAL : IF_LESS;
    unsigned possible = 0;
    if (orders & jumping)
        possible |= CAN_JUMP;
    if (orders & ~jumping)
        possible |= CAN_GO_ON;
    return possible;
}

// Adds the states that one way through the instruction leads to. False if the search must give up.
static bool follow_way(Closure *closure, const Sketch *sketch, Pc pc, bool jumps) {
    Search *search = &closure->search;
    const Relevance *relevance = search->relevance;
    const Program *program = relevance->state->program;
    const Instruction *instruction = program_at(program, pc);
    closure->to = jumps ? instruction->target : instruction->next;
    if (jumps && instruction->is_indirect) {
        long address = 0;
        const uint32_t column = relevance->columns[instruction->target];
        const bool is_known = search->domain->value(search, sketch, column, &address);
        if (!is_known)
            return false;
        closure->to = program_follow(program, value_of(address));
    }
    closure->live = relevance->live[pc];
    const bool *is_inside = closure->trial->is_inside;
    if (program_at(program, closure->to)->op >= OP_HALT || (is_inside && !is_inside[closure->to]))
        return false;
    if (!relevance_keeps_result(relevance, pc) || (instruction->op == OP_DECJZ && jumps)) {
        Sketch unchanged = *sketch;
        take(search, &unchanged);
        return true;
    }
    assert(relevance->columns[instruction->to] > 0 &&
           relevance->columns[instruction->a] < relevance->width);
    closure->live |= (uint64_t)1 << relevance->columns[instruction->to];
    return search->domain->store(search, sketch, instruction);
}

// Whether the instruction could halt, fault or print. MMOV could change any register.
static bool ends_search(const Search *search, const Sketch *sketch,
                        const Instruction *instruction) {
    const Opcode op = instruction->op;
    if (op >= OP_HALT || op == OP_MMOV || op == OP_PRINT_CHAR || op == OP_PRINT_NUMBER)
        return true;
    if (!instruction_divides(instruction))
        return false;
    const uint32_t divisor = search->relevance->columns[instruction->b];
    return search->domain->compare(search, sketch, divisor, 0) & IF_EQUAL;
}

// Adds all the states that can come after this one. False if the search must give up.
static bool follow(Closure *closure, const Sketch *sketch, Pc pc) {
    const Search *search = &closure->search;
    if (ends_search(search, sketch, program_at(search->relevance->state->program, pc)))
        return false;
    const unsigned ways = find_ways(search, sketch, pc);
    if (ways == (CAN_GO_ON | CAN_JUMP) && !relevance_follows(search->relevance, pc))
        closure->trial->guess = pc;
    closure->ways[pc] |= (uint8_t)(ways | CAN_RUN);
    bool is_followed = true;
    if (ways & CAN_GO_ON)
        is_followed = follow_way(closure, sketch, pc, false);
    if (ways & CAN_JUMP && is_followed)
        is_followed = follow_way(closure, sketch, pc, true);
    return is_followed;
}

// Follows each state in its turn, and says whether they ran out before the search had to give up.
static bool follow_all(Closure *closure) {
    Trial *trial = closure->trial;
    const size_t stride = stride_of(closure);
    Sketch sketch = {0};
    for (size_t i = 0; i < closure->count; i++) {
        assert(closure->states.items && closure->states.count == closure->count * stride);
        if (closure->work >= trial->budget || closure->states.count >= MOST_WORDS) {
            trial->guess = NOT_FOUND;
            return false;
        }
        // The sketch is copied out, since `states` moves as it grows.
        const int32_t *state = closure->states.items + i * stride;
        memcpy(sketch.words, state + 1, (stride - 1) * sizeof *state);
        trial->guess = closure->guesses.items[i];
        const bool is_followed = follow(closure, &sketch, (Pc)state[0]);
        if (!is_followed)
            return false;
    }
    return true;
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
    assert(search.relevance->width <= MOST_COLUMNS && search.limit > 0 && search.modulus > 0);
    const State *state = search.relevance->state;
    Closure closure = {search, .trial = trial,
                       .ways = NEW_ARRAY(uint8_t, state->program->code.count), .to = state->pc,
                       .live = UINT64_MAX};
    Sketch sketch = {0};
    closure.search.take = take;
    trial->guess = NOT_FOUND;
    search.domain->begin(&search, &sketch);
    take(&closure.search, &sketch);
    const bool is_closed = follow_all(&closure);
    const Proof proof = is_closed ? conclude(&closure) : (Proof){0};
    trial->spent += closure.work;
    free(closure.guesses.items);
    free(closure.states.items);
    free(closure.table);
    free(closure.ways);
    return proof;
}

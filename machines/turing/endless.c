// Proves that a machine never halts, by running its table directly until a configuration comes
// again, either in the same place or further along the tape.
//
// Say that the head is beyond all that was ever written, in some state. Later it is so again, in
// the same state, and the cells that it has looked at meanwhile stand behind it as they did then.
// It will then do the same again, for ever.
#include "turing.h"

#include <string.h>

typedef struct {
    const Diagram *table;
    uint32_t *tape; // with room for the head to move in
    long head;
    long ends[2];   // all beyond these is blank, unless it was cut
    bool is_cut[2]; // the head cannot get as far as a cut
    uint32_t state;
    long time, work;
} Simulation;

// An earlier configuration, taken anew at intervals that double.
typedef struct {
    int direction; // in which a repeat must lie: -1, 1, or 0 for the same place
    uint32_t *tape;
    long head, low, high; // where the head was, and has been since
    uint32_t state;
    long time, lifetime;
} Memory;

static void remember(Memory *memory, const Simulation *now) {
    memcpy(memory->tape + now->ends[0], now->tape + now->ends[0],
           (size_t)(now->ends[1] - now->ends[0] + 1) * sizeof(uint32_t));
    *memory = (Memory){memory->direction, memory->tape, now->head, now->head,
                       now->head,         now->state,   now->time, 2 * memory->lifetime + 1};
}

static bool repeats(const Memory *memory, Simulation *now) {
    const long shift = now->head - memory->head;
    if (!memory->lifetime || memory->state != now->state || (!memory->direction && shift))
        return false;
    const long low = memory->direction < 0 ? memory->head : memory->low;
    const long high = memory->direction > 0 ? memory->head : memory->high;
    for (long i = 0; i <= high - low; i++, now->work--) {
        const long cell = memory->direction > 0 ? high - i : low + i;
        if (memory->tape[cell] != now->tape[cell + shift])
            return false;
    }
    return true;
}

// Returns the side on which the head has come to a new cell, or 0.
static int make(Simulation *now, const Transition *transition) {
    now->tape[now->head] = transition->write;
    now->head += transition->move;
    now->state = transition->next;
    now->time++;
    if (now->head >= now->ends[0] && now->head <= now->ends[1])
        return 0;
    now->ends[transition->move > 0] = now->head;
    return now->is_cut[transition->move > 0] ? 0 : transition->move;
}

static const Memory *find_repeat(Simulation *now, Memory memories[3]) {
    for (const Transition *transition;
         now->work-- > 0 &&
         (transition = diagram_find(now->table, now->state, now->tape[now->head]));) {
        const int side = make(now, transition);
        for (Memory *memory = memories; memory < memories + 3; memory++) {
            memory->low = MIN(memory->low, now->head);
            memory->high = MAX(memory->high, now->head);
            if (memory->direction && memory->direction != side)
                continue;
            if (repeats(memory, now))
                return memory;
            if (now->time - memory->time >= memory->lifetime)
                remember(memory, now);
        }
    }
    return NULL;
}

static char *explain(const Simulation *now, const Memory *memory) {
    const long period = now->time - memory->time;
    const long shift = labs(now->head - memory->head);
    const long seen =
        memory->direction > 0 ? memory->head - memory->low : memory->high - memory->head;
    Buffer text = {0};
    buffer_add(&text, shift ? "the head runs off to the " : "the machine goes round in a circle");
    buffer_add(&text, !shift ? "" : memory->direction > 0 ? "right" : "left");
    if (period == 1)
        buffer_add(&text, "; after every transition it is in state ");
    else
        buffer_format(&text, "; every %ld transitions it is in state ", period);
    view_add_name(&now->table->states, now->state, &text);
    if (!shift)
        buffer_add(&text, " again, on the same cell, with the same tape");
    else
        buffer_format(&text, " again, %ld cell%s further, with only blanks ahead", shift,
                      text_plural((size_t)shift));
    if (shift && seen)
        buffer_format(&text,
                      "; it looks at most %ld cell%s back, and finds the same there each time",
                      seen, text_plural((size_t)seen));
    return buffer_take(&text);
}

// A tape that was changed from outside may have symbols anywhere.
char *turing_prove(const State *state, size_t effort, uint32_t *line) {
    if (state->is_given_values)
        return NULL;
    const Diagram *table = state->program->diagram;
    Configuration start = view_look(state, effort);
    const size_t size = start.cells.count + 2 * effort;
    Simulation now = {table,
                      NEW_ARRAY(uint32_t, size),
                      (long)(effort + start.head),
                      {(long)effort, (long)(effort + start.cells.count) - 1},
                      {start.is_cut[0], start.is_cut[1]},
                      start.state,
                      .work = (long)effort};
    memcpy(now.tape + effort, start.cells.items, start.cells.count * sizeof(uint32_t));
    Memory memories[3];
    for (int i = 0; i < 3; i++)
        memories[i] = (Memory){i - 1, NEW_ARRAY(uint32_t, size)};
    const Memory *repeat = find_repeat(&now, memories);
    const Transition *next = repeat ? diagram_find(table, now.state, now.tape[now.head]) : NULL;
    char *reason = next ? explain(&now, repeat) : NULL;
    if (next)
        *line = program_at(state->program, next->first)->line;
    for (int i = 0; i < 3; i++)
        free(memories[i].tape);
    free(now.tape);
    configuration_free(&start);
    return reason;
}

#include "tape/cyclers.h"

enum { WORK_STEP = 8, CELLS_COPIED_PER_WORK = 16 };

// One tape as it was at the earlier moment. The offsets count from where its head was then.
typedef struct {
    Flat tape;
    long shift;       // of the head now
    long least, most; // of the head since
} Past;

typedef struct {
    FlatMachine *machine;
    Past pasts[MOST_TAPES];
    uint32_t state;
    long age, lifetime;
    long work;
} Watch;

static void remember(Watch *watch) {
    for (size_t i = 0; i < watch->machine->tapes.count; i++) {
        free(watch->pasts[i].tape.cells);
        watch->pasts[i] = (Past){flat_copy(&watch->machine->tapes.items[i])};
        watch->work -= (long)(watch->pasts[i].tape.size / CELLS_COPIED_PER_WORK);
    }
    watch->state = watch->machine->control.state;
    watch->age = 0;
    watch->lifetime = 2 * watch->lifetime + 1;
}

// The offset from the head of the last written cell in that direction.
static long reach(const Flat *tape, long direction) {
    return (long)(direction > 0 ? tape->high - 1 : tape->low) - (long)tape->head;
}

// From the head outwards, where a difference is likeliest.
static bool agree_up_to(Watch *watch, const Flat *a, const Flat *b, long last) {
    for (long distance = 0; distance <= labs(last); distance++) {
        const long offset = last < 0 ? -distance : distance;
        watch->work--;
        if (flat_at(a, offset) != flat_at(b, offset))
            return false;
    }
    return true;
}

// Ahead of a head that moves on, the tapes are equal if they end equally far off, and agree so far.
static bool tape_repeats(Watch *watch, const Past *past, const Flat *now) {
    long first = past->least;
    long last = past->most;
    if (past->shift) {
        const long end = reach(now, past->shift);
        if (end != reach(&past->tape, past->shift))
            return false;
        *(past->shift > 0 ? &last : &first) = end;
    }
    return agree_up_to(watch, &past->tape, now, MIN(first, 0)) &&
           agree_up_to(watch, &past->tape, now, MAX(last, 0));
}

static bool repeats(Watch *watch) {
    const FlatMachine *machine = watch->machine;
    if (machine->control.state != watch->state)
        return false;
    for (size_t i = 0; i < machine->tapes.count; i++)
        if (!tape_repeats(watch, &watch->pasts[i], &machine->tapes.items[i]))
            return false;
    return true;
}

static void note_step(Watch *watch, const TapeOperation *operations) {
    for (size_t i = 0; i < watch->machine->tapes.count; i++) {
        Past *past = &watch->pasts[i];
        past->shift += operations[i].move;
        past->least = MIN(past->least, past->shift);
        past->most = MAX(past->most, past->shift);
        watch->work -= WORK_STEP;
    }
    watch->age++;
}

static Cycle describe(const Watch *watch, const TapeTable *table) {
    size_t tape = 0;
    for (size_t i = table->tapes; i-- > 0;)
        tape = watch->pasts[i].shift ? i : tape;
    const Past *past = &watch->pasts[tape];
    return (Cycle){watch->age,
                   flat_next(watch->machine, table),
                   tape,
                   past->shift,
                   past->shift > 0 ? -past->least : past->most,
                   reach(&past->tape, past->shift) * (past->shift > 0 ? 1 : -1) <= 0};
}

size_t cyclers_reach(long work) {
    return (size_t)work / WORK_STEP + 2;
}

Cycle cyclers_find(FlatMachine *machine, const TapeTable *table, const bool *traps, long work) {
    Watch watch = {machine, .work = work};
    Cycle cycle = {0};
    while (watch.work > 0 && !cycle.period) {
        const Transition *transition = flat_next(machine, table);
        if (!transition || (traps && traps[transition_index(table, transition)]))
            break;
        if (watch.age == watch.lifetime)
            remember(&watch);
        flat_step(machine, table, transition);
        note_step(&watch, transition_operations(table, transition));
        watch.work -= transition_place(table, transition);
        if (repeats(&watch))
            cycle = describe(&watch, table);
    }
    for (size_t i = 0; i < machine->tapes.count; i++)
        free(watch.pasts[i].tape.cells);
    return cycle;
}

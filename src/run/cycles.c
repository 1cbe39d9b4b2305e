#include "run/cycles.h"

enum { FIRST_LIFETIME = 64, LARGEST_SNAPSHOT = 1 << 22 };

void snapshot_drop(Snapshot *snapshot) {
    state_free(&snapshot->state);
    values_free(&snapshot->counts);
    snapshot->age = 0;
}

void snapshot_age(Snapshot *snapshot, const Engine *engine) {
    if (++snapshot->age < MAX(snapshot->lifetime, FIRST_LIFETIME))
        return;
    snapshot->lifetime = 2 * snapshot->age;
    snapshot_drop(snapshot);
    if (engine->state.bytes > MIN(LARGEST_SNAPSHOT, engine_room(engine)))
        return;
    snapshot->state = state_copy(&engine->state);
    if (engine->profile)
        snapshot->counts = values_copy(&engine->profile->counts);
}

static void repeat_gain(Value *counter, Value earlier, Value times) {
    Value gain = ZERO;
    value_subtract(&gain, *counter, earlier);
    value_add_product(counter, gain, times);
    value_clear(&gain);
}

void snapshot_skip_cycles(const Snapshot *snapshot, Engine *engine, Value limit) {
    Value cycles = ZERO;
    Value period = ZERO;
    value_subtract(&period, engine->state.steps, snapshot->state.steps);
    value_subtract(&cycles, limit, engine->state.steps);
    value_divide(&cycles, cycles, period);
    repeat_gain(&engine->state.steps, snapshot->state.steps, cycles);
    for (size_t i = 0; engine->profile && i < engine->profile->counts.count; i++)
        repeat_gain(&engine->profile->counts.items[i],
                    i < snapshot->counts.count ? snapshot->counts.items[i] : ZERO, cycles);
    value_clear(&cycles);
    value_clear(&period);
}

#include "core/profile.h"

Profile *profile_new(const Program *program) {
    Profile *profile = NEW(Profile);
    const size_t count = 2 * program->code.count;
    profile->program = program;
    profile->counts = (Values){NEW_ARRAY(Value, count), count, count};
    return profile;
}

void profile_free(Profile *profile) {
    if (!profile)
        return;
    values_free(&profile->counts);
    map_free(&profile->computed);
    free(profile->computed_edges.items);
    free(profile);
}

uint32_t profile_counter(Profile *profile, Edge edge) {
    if (!edge.is_jump || !program_at(profile->program, edge.from)->is_indirect)
        return 2 * edge.from + edge.is_jump;
    Value key = value_of(edge.to);
    value_add_product(&key, value_of(edge.from), value_of((long)profile->program->code.count));
    Value *position = map_enter(&profile->computed, key);
    value_clear(&key);
    if (value_is_zero(*position)) {
        *position = value_of((long)profile->counts.count);
        PUSH(profile->counts, ZERO);
        PUSH(profile->computed_edges, edge);
    }
    return (uint32_t)value_small(*position);
}

Values profile_by_instruction(const Profile *profile) {
    const size_t size = profile->program->code.count;
    Values totals = {NEW_ARRAY(Value, size), size, size};
    for (size_t i = 0; i < profile->counts.count; i++) {
        const size_t pc = i < 2 * size ? i / 2 : profile->computed_edges.items[i - 2 * size].from;
        value_add(&totals.items[pc], totals.items[pc], profile->counts.items[i]);
    }
    return totals;
}

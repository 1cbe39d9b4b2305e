// Exact counts of how often each way out of each instruction was taken.
#ifndef RMKIT_CORE_PROFILE_H
#define RMKIT_CORE_PROFILE_H

#include "program/program.h"

typedef struct {
    Pc from, to;
    bool is_jump;
} Edge;

// An instruction's two fixed edges are counted at 2 * pc and 2 * pc + 1; computed ones follow.
typedef struct {
    const Program *program;
    Values counts;
    Map computed; // from * (size of the code) + to, to a position in `counts`
    VECTOR(Edge) computed_edges;
} Profile;

Profile *profile_new(const Program *program);
void profile_free(Profile *profile);
// The edge's position in `counts`.
uint32_t profile_counter(Profile *profile, Edge edge);
// How often each instruction ran. The caller frees the result.
Values profile_by_instruction(const Profile *profile);

#endif

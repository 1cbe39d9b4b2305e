// What the public handles hold.
#ifndef RMKIT_API_HANDLES_H
#define RMKIT_API_HANDLES_H

#include "service/loading.h"

#include <rmkit/machine.h>

// The descriptor comes first, so that a builder's machine leads back here.
typedef struct {
    Machine machine;
    Strings strings;
    const char *extensions[2], *comments[2];
    rmkit_reader reader;
    void *user;
} CustomMachine;

struct rmkit_toolkit {
    HeldFiles callees;
    VECTOR(const Machine *) machines;
    VECTOR(CustomMachine *) custom;
};

struct rmkit_program {
    Program *program;
    Strings input; // for its runs, if it has tapes
};

static inline Machines toolkit_machines(const rmkit_toolkit *toolkit) {
    return (Machines){toolkit->machines.items, toolkit->machines.count};
}

// Frees the messages. Unless `diagnostics` is NULL, it receives them as a new handle, in which a
// message that concerns no file is about `name`.
void api_hand_over(Messages *messages, const char *name, rmkit_diagnostics **diagnostics);

#endif

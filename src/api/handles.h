// What the public handles hold.
#ifndef RMKIT_API_HANDLES_H
#define RMKIT_API_HANDLES_H

#include "program/machine.h"

#include <rmkit/machine.h>

// The descriptor comes first, so that a builder's machine leads back here.
typedef struct {
    Machine machine;
    Strings strings;
    const char *extensions[2], *comments[2];
    rmkit_reader reader;
    void *user;
} CustomMachine;

typedef struct {
    char *name;
    Buffer text;
} CalleeFile;

struct rmkit_toolkit {
    VECTOR(CalleeFile) callees;
    VECTOR(const Machine *) machines;
    VECTOR(CustomMachine *) custom;
};

struct rmkit_program {
    Program *program;
};

static inline Machines toolkit_machines(const rmkit_toolkit *toolkit) {
    return (Machines){toolkit->machines.items, toolkit->machines.count};
}

#endif

// Which file a call of "add" means, among several that are called add.*.
//
// The caller's own extension goes first, then those of the machines in their order, and then
// ".txt". So the choice depends on the files' names only, and is the same for every client.
#ifndef RMKIT_SERVICE_CALLEES_H
#define RMKIT_SERVICE_CALLEES_H

#include "load/reading.h"
#include "service/files.h"

typedef struct {
    Machines machines;
    const Files *files;
    // Otherwise only the libraries count, so that no one can call a classmate's file.
    bool looks_beside;
} CalleeSearch;

// The search must outlive the finder.
CalleeFinder callees_finder(const CalleeSearch *search);

#endif

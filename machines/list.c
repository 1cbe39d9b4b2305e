// The one list of the built-in machines. Each NAME has a folder that defines NAME_machine.
#include "core/machine.h"

#define MACHINES(X) X(urm) X(remuir) X(homu) X(tiny) X(minsky) X(turing)

#define DECLARE(name) extern const Machine name##_machine;
#define ADDRESS(name) &name##_machine,

MACHINES(DECLARE)

Machines machines_built_in(void) {
    static const Machine *const list[] = {MACHINES(ADDRESS)};
    return (Machines){list, COUNT_OF(list)};
}

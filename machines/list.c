// The descriptors of the machines that meson.build lists.
#include "listed.h"
#include "program/machine.h"

#define DECLARE(name) extern const Machine name##_machine;
#define ADDRESS(name) &name##_machine,

MACHINES(DECLARE)

Machines machines_built_in(void) {
    static const Machine *const list[] = {MACHINES(ADDRESS)};
    return (Machines){list, COUNT_OF(list)};
}

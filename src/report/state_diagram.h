// The state diagram of a machine that has a view, in Graphviz's DOT. State N has the id nN, and the
// arrow from M to N has eM-N.
#ifndef RMKIT_REPORT_STATE_DIAGRAM_H
#define RMKIT_REPORT_STATE_DIAGRAM_H

#include "core/profile.h"

// With a profile, each transition says how often it was made.
void state_diagram_write(const Program *program, const Profile *profile, Buffer *out);

#endif

// A program's flowchart, or its state diagram. A node's id is an instruction's position, or a
// state.
#ifndef RMKIT_REPORT_FLOWCHART_H
#define RMKIT_REPORT_FLOWCHART_H

#include "core/profile.h"
#include "report/graph.h"

// With a profile, arrows carry their counts. Gotos are plain arrows, unless they are kept as nodes.
Graph flowchart_of(const Program *program, const Profile *profile, bool keeps_gotos);
Graph state_diagram_of(const Program *program, const Profile *profile);

#endif

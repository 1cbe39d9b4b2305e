// A program's flowchart, in Graphviz's DOT. The node of the instruction at position N has the id
// nN.
#ifndef RMKIT_REPORT_FLOWCHART_H
#define RMKIT_REPORT_FLOWCHART_H

#include "core/profile.h"

// With a profile, edges carry their counts. Gotos are plain arrows, unless they are kept as nodes.
void flowchart_write(const Program *program, const Profile *profile, bool keeps_gotos, Buffer *out);

#endif

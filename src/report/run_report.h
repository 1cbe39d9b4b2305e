// The reports on one run.
#ifndef RMKIT_REPORT_RUN_REPORT_H
#define RMKIT_REPORT_RUN_REPORT_H

#include "run/outcome.h"

void run_add_json(const Run *run, const Outcome *outcome, Buffer *out);
void run_write_profile(const Profile *profile, Writer writer);
// What the machine itself shows at the end, if anything. `limit` is the step limit, or NULL.
void run_add_state(const State *state, const Outcome *outcome, const Value *limit, Buffer *out);
// "halted after 15 steps"
void run_add_halt(const Run *run, const Outcome *outcome, bool is_exact, Buffer *out);

// For a run that did not halt, these give lines that say why. The second adds the file, and the
// state that was reached. The caller frees them.
Strings run_explain_outcome(const Outcome *outcome);
Strings run_explain_stop(const Run *run, const Outcome *outcome);

#endif

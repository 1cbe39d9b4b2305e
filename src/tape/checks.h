// What a case may expect of a run on tapes: "state=q", "tape=1 0", "tape2=a^100" and a verdict.
#ifndef RMKIT_TAPE_CHECKS_H
#define RMKIT_TAPE_CHECKS_H

#include "tape/tape_run.h"

bool tape_knows_check(const char *check);
// Whether the run, which has halted, meets it. Writes what it has instead, or else why that cannot
// be told.
bool tape_run_check(const TapeRun *run, const char *check, Buffer *actual, Buffer *why);
// "tape=..." with what is on the first tape, for any other machine to meet. The caller frees it.
char *tape_run_describe_as_check(const TapeRun *run);

#endif

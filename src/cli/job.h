// One program with its inputs and limits, as run, trace, graph and debug all start from.
#ifndef RMKIT_CLI_JOB_H
#define RMKIT_CLI_JOB_H

#include "cli/budget.h"
#include "cli/terminal.h"

typedef struct {
    Program *program;
    Strings inputs; // from the command line
    Allowance allowance;
    double deadline;
} Job;

// These two print what is wrong. The job must be freed either way.
bool job_load(Job *job, const Options *options);
// Initialises the run, which must be freed either way, and starts the clock.
bool job_start(Job *job, Run *run);
void job_free(Job *job);

// Goes on to `step` (NULL for the end) within the job's time, and shows progress.
Stop job_run(const Job *job, Run *run, const Value *step);
// The outcome's message, in lines. The caller frees them.
Strings job_clauses(const Outcome *outcome);
// Says on standard error why the run did not halt, and where it got to.
void job_explain(const Job *job, const Run *run, const Outcome *outcome);
// Makes RANDOM differ from one run to the next, unless a seed is given.
void job_shuffle(Run *run);

#endif

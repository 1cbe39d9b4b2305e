// Where the cases of a marking come from: a cases file, a reference program or a formula.
#ifndef RMKIT_CLI_ANSWERS_H
#define RMKIT_CLI_ANSWERS_H

#include "cli/options.h"
#include "judge/grading.h"

// Each prints what is wrong. The submissions tell which machines are in use.
bool answers_from_sheet(const char *path, const Submissions *submissions, Cases *cases,
                        Buffer *columns);
// The caller frees `*reference` and `*formula` either way.
bool answers_from_reference(const Options *options, const Submissions *submissions,
                            const Batch *batch, Cases *cases, Program **reference);
bool answers_from_formula(const Options *options, const Batch *batch, Cases *cases,
                          Formula *formula);

#endif

// The parts of reports that are about states and tapes.
#ifndef RMKIT_REPORT_TAPE_REPORT_H
#define RMKIT_REPORT_TAPE_REPORT_H

#include "run/outcome.h"

const char *tape_report_state(const TapeRun *tapes);
// As at a halt: in full, or as runs if it is too long.
void tape_report_add_tape(const TapeRun *tapes, size_t tape, Buffer *out);
// "1 0 [1] 1", with so many cells on each side of the head at most.
void tape_report_add_window(const TapeRun *tapes, size_t tape, size_t radius, Buffer *out);
// The names of the cells from `radius` before the head to as many after it, as a JSON array.
void tape_report_add_json_cells(const TapeRun *tapes, size_t tape, size_t radius, Buffer *out);

// The fields from "state" on, into an open object.
void tape_report_add_json(const Run *run, const Outcome *outcome, Buffer *out);
// The members of "registers": those that the compiled code would have.
void tape_report_add_json_registers(const TapeRun *tapes, Buffer *out);
// "accepted: halted after 5 transitions, in state q"
void tape_report_add_halt(const Run *run, const Outcome *outcome, bool is_exact, Buffer *out);
// Appends the lines that say where a run has stopped.
void tape_report_describe_stop(const Run *run, const Outcome *outcome, Strings *lines);

#endif

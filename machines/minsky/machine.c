#include "minsky.h"

#include "core/state.h"

static const Emitter emitter = {
    .dialect = DIALECT_COUNTER,
    .emit = minsky_emit,
};

const Machine minsky_machine = {
    .name = "minsky",
    .summary = "the register machine of the Cambridge and Imperial lectures",
    .help =
        "  L0: R1+ -> L2        add 1 to R1, and go to L2\n"
        "  L1: R1- -> L2, L3    if R1 > 0, take 1 from it and go to L2; otherwise go to L3\n"
        "  L2: HALT             halt; a jump to a line that does not exist halts too\n"
        "\n"
        "A label such as 'L0:' is optional, and may also be a name, as in 'loop: R1+ -> loop'.\n"
        "A register may have a name too, as in 'X+ -> L2'; X=3 then gives it a value.\n"
        "The inputs go to R1, R2, ... and the result is in R0.\n",
    .extensions = (const char *const[]){".rm", ".rgo", ".rap", NULL},
    .comments = (const char *const[]){"#", ";", "//", NULL},
    .options =
        (const MachineOption[]){
            {"first-line", "0|1", "the number of the first instruction"},
            {"start", "WORD", "the label to start at (default: the first line)", .is_local = true},
            {0}},
    .registers = {.has_names = true, .first_input = 1},
    .customs = {.has_erroneous_halts = true, .chart = CHART_SIGNS},
    .read = minsky_read,
    .print = state_print_registers,
    .coding = &minsky_coding,
    .emitter = &emitter,
};

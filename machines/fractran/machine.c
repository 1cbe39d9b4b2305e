#include "fractran.h"

static const Emitter emitter = {
    .dialect = DIALECT_COUNTER,
    .emit = fractran_emit,
    .nth_register = fractran_nth_register,
};

static const Packing packing = {
    .check_register = fractran_check_register,
    .spread = fractran_spread,
    .gather = fractran_gather,
};

const Machine fractran_machine = {
    .name = "fractran",
    .summary = "Conway's Fractran: a list of fractions that acts on one number",
    .help =
        "  [25/2, 3/5]        a step multiplies by the first fraction that gives a whole number\n"
        "\n"
        "It halts when none does. The input is the starting number, or else 2, and the result is\n"
        "the last number. Register rP is the exponent of the prime P. With '# @in r2 r3' the "
        "inputs\n"
        "are exponents, and with '# @out r5' the result is one.\n",
    .extensions = (const char *const[]){".frac", ".fractran", NULL},
    .comments = (const char *const[]){"#", "//", NULL},
    .options = (const MachineOption[]){{"start", "N",
                                        "the starting number, to which the inputs of @in are added",
                                        .is_local = true},
                                       {0}},
    .yields = true,
    .registers = {.first_input = 1},
    .customs = {.may_be_endless = true},
    .read = fractran_read,
    .print = fractran_print,
    .emitter = &emitter,
    .packing = &packing,
};

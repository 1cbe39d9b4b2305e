#include "core/state.h"
#include "while.h"

static const Emitter emitter = {
    .dialect = DIALECT_NATURAL,
    .emit = while_emit,
    .source_notation = "goto",
    .refused_extension = "loop",
    .refusal = "LOOP programs always halt, so not every program can be written as one; translate "
               "to while or goto",
};

static const Construct constructs[] = {
    [CONSTRUCT_LOOP] = {"loop", "LOOP", "while"},
    [CONSTRUCT_WHILE] = {"while", "WHILE", "", true},
    [CONSTRUCT_GOTO] = {"goto", "GOTO", "", true},
    [CONSTRUCT_IF] = {"if", "an IF without GOTO", ""},
    [CONSTRUCT_ARITHMETIC] = {"arithmetic", "arithmetic other than x := y + c and x := y - c", ""},
    [CONSTRUCT_COMPARISONS] = {"comparisons", "a comparison other than x != 0 and x = c",
                               "if arithmetic"},
    {0}};

const Machine while_machine = {
    .name = "while",
    .summary = "LOOP, WHILE and GOTO programs, and Davis's language S",
    .help =
        "  x0 := x1 + 3;                  also - (which stops at 0), *, DIV and MOD\n"
        "  LOOP x1 DO ... END             as often as x1 says when the loop starts\n"
        "  WHILE x1 != 0 DO ... END       or any other comparison\n"
        "  IF x1 < x2 THEN ... ELSE ... END\n"
        "  M1: IF x1 = 0 THEN GOTO M1     'M1' is a label; there are also GOTO M1 and HALT\n"
        "\n"
        "The inputs go to x1, x2, ... and the result is in x0. A .loop file may not use WHILE or\n"
        "GOTO. In Davis's notation, '[A] X <- X - 1', the input is X and the result is Y.\n",
    .extensions = (const char *const[]){".while", ".loop", ".goto", NULL},
    .comments = (const char *const[]){"#", "//", NULL},
    .options =
        (const MachineOption[]){{"strict", NULL, "allow only the textbook's basic statements"},
                                {0}},
    .yields = true,
    .constructs = constructs,
    .registers = {.has_names = true, .letter = 'x', .first_input = 1},
    .read = while_read,
    .print = state_print_registers,
    .emitter = &emitter,
};

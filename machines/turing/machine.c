#include "turing.h"

static void read_and_compile(Builder *builder) {
    Diagram *table = builder->program->diagram = NEW_ARRAY(Diagram, 1);
    if (builder->host)
        report_error(builder->diagnostics, NO_SPAN,
                     "a Turing machine has no instructions that could be executed one by one");
    else
        turing_read_table(builder, table);
    if (!diagnostics_failed(builder->diagnostics))
        turing_compile(builder, table);
}

static const Emitter emitter = {
    .dialect = DIALECT_COUNTER,
    .emit = turing_emit,
};

const Machine turing_machine = {
    .name = "turing",
    .summary = "Turing machines with one tape",
    .help =
        "  state symbol next-state write L|R|N     one transition a line\n"
        "  even 1 odd 1 R                          for example; states are names, and need no "
        "labels\n"
        "  1RB1LB_1LA1RZ                           or the whole table in the busy-beaver form\n"
        "\n"
        "Commas and arrows, other orders of the columns, and the files of morphett.info and\n"
        "turingmachinesimulator.com are read too.\n"
        "\n"
        "The inputs are the symbols on the tape, with the head on the first. A missing\n"
        "transition halts. 'run' prints the final tape; the result is the number of symbols on\n"
        "it that are not blank. Steps are those of the compiled program.\n",
    .extensions = (const char *const[]){".tm", NULL},
    .comments = (const char *const[]){"#", ";", "//", NULL},
    .options =
        (const MachineOption[]){
            {"tape", "mmov|stacks", "keep it in memory, or in two cells"},
            {"start", "WORD", "the first state (default: the first line's)"},
            {"halt", "WORD", "the state that halts (default halt)"},
            {"blank", "WORD", "the blank symbol (default 0, or _ if it is read)"},
            {"columns", "LIST", "their order, as in state,read,write,move,next"},
            {"numbers", "unary|symbols", "with unary, each input is a block of ones"},
            {0}},
    .registers = {.is_signed = true, .lowest = LONG_MIN, .first_input = 1},
    .read = read_and_compile,
    .view = &turing_view,
    .emitter = &emitter,
};

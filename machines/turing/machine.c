#include "turing.h"

#include "tape/text.h"

#include <string.h>

// The listing has an entry for each transition, in the table's order. None is ever executed, but so
// each has a position, a line and a text, as an instruction does.
static void list_transitions(Builder *builder, const TapeTable *table) {
    Buffer text = {0};
    FOR_EACH (transition, table->transitions) {
        buffer_truncate(&text, 0);
        transition_add(table, transition, &text);
        builder_add(builder, (Instruction){OP_HALT, .text = builder_string(builder, text.data)},
                    transition->span);
    }
    buffer_free(&text);
    builder_seal(builder);
}

static void read_table(Builder *builder, TapeTable *table) {
    Draft draft = {builder, table};
    if (turing_is_jflap(builder->scanner.text))
        turing_read_jflap(&draft);
    else if (turing_is_machine_io(builder->scanner.text))
        turing_read_machine_io(&draft);
    else
        turing_read_lines(&draft);
    if (!diagnostics_failed(builder->diagnostics))
        turing_settle(&draft);
    strings_free(&draft.accepting);
    const char *tape = builder_option(builder, "tape");
    table->can_be_compiled = table->tapes == 1 && !table->is_nondeterministic;
    if (table->can_be_compiled && (!tape || strcmp(tape, "mmov") == 0))
        table->code_model = &turing_code_model;
}

static void read_machine(Builder *builder) {
    TapeTable *table = builder->program->table = NEW(TapeTable);
    builder->program->free_table = tape_table_free;
    if (builder->host)
        report_error(builder->diagnostics, NO_SPAN,
                     "a Turing machine has no instructions that could be executed one by one");
    else
        read_table(builder, table);
    if (diagnostics_failed(builder->diagnostics))
        return;
    if (builder->input)
        turing_compile(builder, builder->input);
    else
        list_transitions(builder, table);
}

static const Emitter emitter = {
    .dialect = DIALECT_COUNTER,
    .emit = turing_emit,
    .rewrite = turing_rewrite,
};

const Machine turing_machine = {
    .name = "turing",
    .summary = "Turing machines, with one tape or several",
    .help =
        "  state symbol next-state write L|R|N     one transition a line\n"
        "  even 1 odd 1 R                          for example; states are names, and need no "
        "labels\n"
        "  1RB1LB_1LA1RZ                           or the whole table in the busy-beaver form\n"
        "  copy a _ copy a a R R                   with two tapes: a symbol, a write and a move "
        "for "
        "each\n"
        "\n"
        "Commas and arrows, other orders of the columns, and the files of JFLAP, morphett.info,\n"
        "turingmachine.io and turingmachinesimulator.com are read too.\n"
        "\n"
        "The inputs are the symbols on the tape, with the head on the first; a^1000 is a run of\n"
        "them. A missing transition halts. 'run' prints the final tape, and says whether the "
        "state\n"
        "accepts; the result is the number of symbols on the tape that are not blank.\n",
    .extensions = (const char *const[]){".tm", ".jff", NULL},
    .comments = (const char *const[]){"#", ";", "//", NULL},
    .options =
        (const MachineOption[]){
            {"tape", "mmov|stacks", "keep it in memory, or in two cells"},
            {"start", "WORD", "the first state (default: the first line's)"},
            {"halt", "WORD", "the state that halts (default halt)"},
            {"blank", "WORD", "the blank symbol (default 0, or _ if it is read)"},
            {"columns", "LIST", "their order, as in state,read,write,move,next"},
            {"numbers", "unary|symbols", "with unary, each input is a block of ones"},
            {"word", "LIST", "the inputs are the counts in this word, as in 'a^x b^y'", true},
            {"accept", "LIST", "the states that accept (default: by their names)"},
            {"nondeterministic", NULL, "try every transition that applies"},
            {0}},
    .constructs = (const Construct[]){{"tapes", "several tapes", "tm jff"},
                                      {"nondeterminism", "nondeterminism", "tm jff"},
                                      {0}},
    .registers = {.is_signed = true, .lowest = LONG_MIN, .first_input = 1},
    .read = read_machine,
    .has_tapes = true,
    .mmov_advice = "--tape stacks compiles a Turing machine without MMOV",
    .emitter = &emitter,
};

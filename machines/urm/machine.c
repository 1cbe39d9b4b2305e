#include "urm.h"

#include "core/state.h"

static bool accepts_label(const char *word) {
    return urm_skip_line_prefix(word) == word;
}

static const Emitter emitter = {
    .dialect = DIALECT_COPYING,
    .emit = urm_emit,
    .accepts_label = accepts_label,
    .source_notation = "cutland",
    .source_shift = 1,
};

const Machine urm_machine = {
    .name = "urm",
    .summary = "the Unlimited Register Machine, as in Cutland's Computability",
    .help = "  z n        Z(n)       set rn to 0\n"
            "  s n        S(n)       add 1 to rn\n"
            "  m a b      T(a,b)     copy ra to rb\n"
            "  j a b i    J(a,b,i)   if ra = rb, go to instruction i, or to the label i\n"
            "  x          HALT       halt; leaving the program halts too\n"
            "  loop: s 0             'loop' is a label, to which 'j 0 0 loop' jumps\n"
            "\n"
            "In the left-hand notation instructions count from 0 and the inputs go to r0, r1, ...\n"
            "With parentheses they count from 1 and the inputs go to r1, r2, ...\n"
            "The result is in the first input register.\n",
    .extensions = (const char *const[]){".urm", NULL},
    .comments = (const char *const[]){"#", ";", "%", "//", NULL},
    .options =
        (const MachineOption[]){{"first-line", "0|1", "the number of the first instruction"}, {0}},
    .registers = {.result_is_first_input = true},
    .customs = {.chart = CHART_DIAMONDS},
    .read = urm_read,
    .print = state_print_registers,
    .coding = &urm_coding,
    .emitter = &emitter,
};

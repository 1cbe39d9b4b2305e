#include "remuir.h"

#include "core/state.h"

// A register beyond this is printed as "rN=V", without the zeros before it.
enum { LONGEST_ROW = 1 << 24 };

static void print(const State *state, Buffer *out) {
    Values numbers = state_registers(state, false);
    long printed = 0;
    buffer_add(out, "registers");
    FOR_EACH (number, numbers) {
        if (value_sign(*number) < 0)
            continue;
        const bool is_in_row = value_is_below(*number, LONGEST_ROW);
        for (; is_in_row ? printed < value_small(*number) : !printed; printed++)
            buffer_add(out, " 0");
        buffer_add_char(out, ' ');
        if (is_in_row)
            value_print(out, state_get(state, *number));
        else
            state_add_registers(state, &(Values){number, 1, 1}, false, out);
        printed++;
    }
    if (!printed)
        buffer_add(out, " 0");
    values_free(&numbers);
}

static bool accepts_label(const char *word) {
    return !text_equal_caseless(word, "halt");
}

static const Emitter emitter = {
    .dialect = DIALECT_COUNTER,
    .emit = remuir_emit,
    .accepts_label = accepts_label,
};

const Machine remuir_machine = {
    .name = "remuir",
    .summary = "a counter machine with inc and decjz",
    .help = "  registers 3 8      an optional first line: the starting values of r0, r1, ...\n"
            "  inc rN             add 1 to rN\n"
            "  decjz rN LABEL     if rN = 0, go to LABEL; otherwise take 1 from rN\n"
            "  loop: inc r0       'loop' is a label; a jump to HALT, or past the end, halts\n"
            "\n"
            "r-1, r-2, ... are scratch registers, so 'decjz r-1 LABEL' is a goto.\n"
            "The inputs go to r0, r1, ... and the result is in r0.\n",
    .extensions = (const char *const[]){".remuir", ".r", ".reg", NULL},
    .comments = (const char *const[]){"#", NULL},
    .registers = {.has_scratch = true, .lowest = LONG_MIN},
    .read = remuir_read,
    .print = print,
    .emitter = &emitter,
};

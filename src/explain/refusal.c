#include "explain/refusal.h"

#include "program/machine.h"

const char *explore_refusal(const Program *program) {
    if (machine_takes_words(program->machine))
        return "its inputs are on a tape, and not in registers";
    if (program->codes_input || program->codes_result)
        return "its input or its result is coded as one number; name registers with --in and --out";
    if (program->input_mask)
        return "its cells are bounded, so a table says all: give run a range such as 0..255";
    return NULL;
}

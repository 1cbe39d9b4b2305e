#include "program/emission.h"

#include "text/unicode.h"

#include <string.h>

enum { LABEL_WIDTH = 12 };

void emission_add_comments(const Emission *emission, Pc pc, Buffer *out) {
    const Program *program = emission->program;
    const char *line = program_string(program, program_at(program, pc)->text);
    if (emission->origins)
        PUSH(*emission->origins, (Origin){out->length, program_at(program, pc)->line});
    while (*line && !emission->is_bare) {
        const size_t length = strcspn(line, "\n") + 1;
        buffer_format(out, "%s ", program->machine->comments[0]);
        buffer_add_bytes(out, line, length);
        line += length;
    }
}

void emission_begin_line(const Emission *emission, Pc pc, Buffer *out) {
    const char *label = emission->labels.items[pc];
    emission_add_comments(emission, pc, out);
    if (*label)
        buffer_format(out, "%s: ", label);
    const size_t used = *label ? text_width(label) + 2 : 0;
    if (!emission->is_bare)
        buffer_repeat(out, ' ', LABEL_WIDTH - MIN(used, LABEL_WIDTH));
}

void emission_add_slot(const Emission *emission, Slot slot, Buffer *out) {
    value_print(out, program_slot_number(emission->program, slot));
}

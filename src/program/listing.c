#include "program/listing.h"

#include "program/machine.h"
#include "program/origin.h"
#include "text/escape.h"
#include "text/unicode.h"

#include <string.h>

static void add_tidied(Buffer *out, const char *text) {
    while (*text) {
        const size_t length = strcspn(text, " \n");
        text_add_printable(out, text, length);
        text += length + strspn(text + length, " \n");
        if (*text)
            buffer_add_char(out, ' ');
    }
}

void program_add_source(const Program *program, Pc pc, Buffer *out) {
    program = origin_program(program, &pc);
    const Instruction *instruction = program_at(program, pc);
    Buffer folded = {0};
    if (instruction->text)
        buffer_add(&folded, program_string(program, instruction->text));
    else if (instruction->line)
        text_add_folded(&folded, program->source->text.data + instruction->span.start,
                        instruction->span.end - instruction->span.start);
    add_tidied(out, buffer_text(&folded));
    buffer_free(&folded);
}

// For an instruction that no one wrote. In a form, T, A and B are its operands and J its target.
static void describe(const Program *program, const Instruction *instruction, Buffer *out) {
    static const char *const forms[OP_NOWHERE + 1] = {
        [OP_SET] = "T = A",
        [OP_ADD] = "T = A + B",
        [OP_SUB] = "T = A - B",
        [OP_MMOV] = "cell[A] = cell[B]",
        [OP_PRINT_CHAR] = "print character A",
        [OP_PRINT_NUMBER] = "print A",
        [OP_JUMP] = "go to J",
        [OP_JEQ] = "if A = B go to J",
        [OP_JLT] = "if A < B go to J",
        [OP_HALT] = "halt",
    };
    for (const char *c = forms[instruction->op]; c && *c; c++) {
        if (*c == 'J')
            buffer_format(out, "%u", program_at(program, instruction->target)->number);
        else if (*c == 'T')
            program_add_operand(program, instruction->to, out);
        else if (*c == 'A' || *c == 'B')
            program_add_operand(program, *c == 'A' ? instruction->a : instruction->b, out);
        else
            buffer_add_char(out, *c);
    }
}

void program_add_text(const Program *program, Pc pc, Buffer *out) {
    if (program->compiled.is_code)
        describe(program, program_at(program, pc), out);
    else
        program_add_source(program, pc, out);
}

void program_add_label(const Program *program, Pc pc, Buffer *out) {
    program = origin_program(program, &pc);
    add_tidied(out, program_string(program, program_at(program, pc)->label));
}

void program_add_labelled(const Program *program, Pc pc, Buffer *out) {
    const size_t start = out->length;
    program_add_label(program, pc, out);
    if (out->length > start)
        buffer_add(out, ": ");
    program_add_text(program, pc, out);
}

void program_add_number(const Program *program, Pc pc, Buffer *out) {
    origin_add_path(program, pc, out);
    program = origin_program(program, &pc);
    if (pc < program->count && program_at(program, pc)->number != NOT_FOUND)
        buffer_format(out, "%u", program_at(program, pc)->number);
}

static void add_own_place(const Program *program, const Pc *positions, size_t count, Buffer *out) {
    Numbering numbering = program->numbering;
    for (size_t i = 0; i < count; i++)
        if (positions[i] >= program->count ||
            program_at(program, positions[i])->number == NOT_FOUND)
            numbering = NUMBERING_NONE;
    uint32_t first = UINT32_MAX;
    uint32_t last = 0;
    for (size_t i = 0; i < count; i++) {
        const Instruction *instruction = program_at(program, positions[i]);
        const uint32_t place = numbering ? instruction->number : instruction->line;
        if (numbering || place) {
            first = MIN(first, place);
            last = MAX(last, place);
        }
    }
    if (first > last)
        return;
    if (numbering == NUMBERING_LABELS)
        buffer_format(out, first == last ? "at L%u" : "at L%u-L%u", first, last);
    else
        buffer_format(out, first == last ? "%s %u" : "%ss %u-%u",
                      numbering ? "at instruction" : "on line", first, last);
}

// What lies wholly inside one call is named in the callee's terms, and otherwise by the calls.
void program_add_place(const Program *program, const Pc *positions, size_t count, Buffer *out) {
    const Call *call = count ? origin_call(program, program_head(program, positions[0])) : NULL;
    for (size_t i = 0; i < count; i++)
        call = origin_call(program, program_head(program, positions[i])) == call ? call : NULL;
    Pc *own = NEW_ARRAY(Pc, count);
    for (size_t i = 0; i < count; i++)
        own[i] = call ? program_head(program, positions[i]) - call->first
                      : origin_in_listing(program, positions[i]);
    if (call) {
        program_add_place(call->callee, own, count, out);
        escape_between(out, escape_terminal, " of ", call->name, " (");
        escape_between(out, escape_terminal, "", call->callee->source->name, ", called ");
        add_own_place(program, &call->site, 1, out);
        buffer_add_char(out, ')');
    } else {
        add_own_place(program, own, count, out);
    }
    free(own);
}

void program_add_operand(const Program *program, Slot slot, Buffer *out) {
    if (program_is_constant(program, slot))
        value_print_short(out, program_slot_number(program, slot));
    else
        program_add_register(program, program_slot_number(program, slot), out);
}

static void add_directive(const Program *program, const char *name, const Strings *words,
                          Buffer *out) {
    buffer_format(out, "%s @%s", program->machine->comments[0], name);
    FOR_EACH (word, *words) {
        buffer_add_char(out, ' ');
        add_tidied(out, *word);
    }
}

void program_add_directives(const Program *program, bool with_cases, Buffer *out) {
    FOR_EACH (setting, program->settings) {
        if (setting->span.start != NO_SPAN.start) {
            add_directive(program, setting->name, &(Strings){&setting->value, 1, 1}, out);
            buffer_add_char(out, '\n');
        }
    }
    if (!with_cases)
        return;
    if (program->defaults.count) {
        add_directive(program, "default", &program->defaults, out);
        buffer_add_char(out, '\n');
    }
    FOR_EACH (item, program->cases) {
        add_directive(program, "expect", &item->inputs, out);
        buffer_add(out, " -> ");
        case_add_expectation(item, out);
        buffer_add_char(out, '\n');
    }
}

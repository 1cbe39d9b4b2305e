#include "report/typeset.h"

#include "program/listing.h"
#include "text/escape.h"
#include "text/unicode.h"

#include <string.h>

enum { SUBSCRIPT_ZERO = 0x2080 };

// A single letter is a variable, and the digits after it are its subscript.
static void add_word(Buffer *out, const char *text, size_t *at) {
    size_t length = 0;
    while (ascii_is_letter((Rune)text[*at + length]))
        length++;
    buffer_format(out, length > 1 ? "\\mathrm{%.*s}" : "%.*s", (int)length, text + *at);
    *at += length;
    Buffer digits = {0};
    for (size_t next = *at; ascii_is_digit(rune_fold(utf8_decode(text, &next))); *at = next)
        buffer_add_char(&digits, (char)rune_fold(utf8_decode(text, &(size_t){*at})));
    if (digits.length)
        buffer_format(out, "_{%s}", digits.data);
    buffer_free(&digits);
}

static bool add_sign(Buffer *out, const char *text, size_t *at) {
    static const char *const signs[][2] = {
        {"->", "\\to "}, {"→", "\\to "}, {"<-", "\\gets "}, {"←", "\\gets "},  {"⁺", "{}^{+}"},
        {"⁻", "{}^{-}"}, {"−", "-"},     {"!=", "\\ne "},   {"≠", "\\ne "},    {"<=", "\\le "},
        {">=", "\\ge "}, {":=", ":="},   {":", "{:}"},      {"□", "\\sqcup "}, {"[", "{[}"}};
    for (size_t i = 0; i < COUNT_OF(signs); i++) {
        if (strncmp(text + *at, signs[i][0], strlen(signs[i][0])) != 0)
            continue;
        // A superscript stands above the subscript that it follows.
        const bool is_stacked = signs[i][1][1] == '}' && out->data[out->length - 1] == '}' &&
                                *at >= 3 &&
                                rune_is_subscript(utf8_decode(text, &(size_t){*at - 3}));
        buffer_add(out, signs[i][1] + (is_stacked ? 2 : 0));
        *at += strlen(signs[i][0]);
        return true;
    }
    return false;
}

// Signs bring their own space.
static bool needs_space(const char *text, size_t at) {
    return at && text[at + 1] && !strchr("=+-<>*", text[at - 1]) &&
           !strchr("=+-<>*!:", text[at + 1]) && (signed char)text[at + 1] > 0 &&
           !(at >= 3 && strncmp(text + at - 3, "→", 3) == 0);
}

void typeset_math(Buffer *out, const char *text) {
    buffer_add(out, *text ? "${}" : "");
    for (size_t at = 0; text[at];) {
        const size_t start = at;
        if (ascii_is_letter((Rune)text[at])) {
            add_word(out, text, &at);
        } else if (text[at] == ' ') {
            buffer_add(out, needs_space(text, at++) ? "\\;" : " ");
        } else if (add_sign(out, text, &at)) {
            continue;
        } else if (ascii_is_digit((Rune)text[at]) || strchr("+-*/=<>(),.;]|!?", text[at])) {
            buffer_add_char(out, text[at++]);
        } else {
            utf8_decode(text, &at);
            char *character = text_format("%.*s", (int)(at - start), text + start);
            escape_between(out, escape_latex, "\\mbox{", character, "}");
            free(character);
        }
    }
    buffer_add(out, *text ? "$" : "");
}

void typeset_add_counter(const Program *program, Pc pc, Buffer *out) {
    const Instruction *instruction = program_at(program, pc);
    const Value number = program_slot_number(program, instruction->to);
    Buffer name = {0};
    program_add_register(program, number, &name);
    if (program_register_name(program, number) || value_sign(number) < 0) {
        buffer_add(out, name.data);
    } else {
        buffer_add_char(out, program->machine->customs.chart == CHART_SIGNS ? 'R' : 'r');
        for (const char *digit = name.data + 1; *digit; digit++)
            utf8_add(out, (Rune)(SUBSCRIPT_ZERO + *digit - '0'));
    }
    buffer_add(out, instruction->op == OP_ADD ? "⁺" : "⁻");
    buffer_free(&name);
}

static void add_target(const Program *program, Pc pc, Buffer *out) {
    const Instruction *instruction = program_at(program, pc);
    Buffer label = {0};
    program_add_label(program, pc, &label);
    if (label.length && !ascii_is_digit((Rune)*label.data))
        buffer_add(out, label.data);
    else if (instruction->op == OP_END)
        buffer_add(out, "HALT");
    else
        buffer_format(out, "L%u", instruction->number);
    buffer_free(&label);
}

void typeset_add_instruction(const Program *program, Pc pc, Buffer *out) {
    const Instruction *instruction = program_at(program, pc);
    if (program->machine->customs.chart != CHART_SIGNS || pc >= program->count ||
        (instruction->op != OP_ADD && instruction->op != OP_DECJZ)) {
        program_add_labelled(program, pc, out);
        return;
    }
    add_target(program, pc, out);
    buffer_add(out, ": ");
    typeset_add_counter(program, pc, out);
    buffer_add(out, " → ");
    add_target(program, instruction->next, out);
    buffer_add(out, instruction->op == OP_DECJZ ? ", " : "");
    if (instruction->op == OP_DECJZ)
        add_target(program, instruction->target, out);
}

// Settles what each target means, and where the machine starts.
#include "minsky.h"
#include "statement.h"

#include <string.h>

// A jump to just after the last line is a usual way to halt. One that goes further is suspect.
enum { NEAR_THE_END = 2, MOST_LABEL_DIGITS = 9 };

typedef struct {
    Builder *builder;
    const MinskyNotation *notation;
    long first_line;
    long last_number; // the highest that a line goes by
    bool has_halt;
    bool goes_by_position; // some target does
} Linker;

const char *minsky_label_digits(const char *label) {
    const char *digits = label + (ascii_lower(*label) == 'l');
    return *digits && !digits[strspn(digits, "0123456789")] ? digits : NULL;
}

// "3", "L3" and "l3" are one label.
static Pc find_other_spelling(const Program *scope, const char *digits) {
    char *label = text_format("L%s", digits);
    Pc pc = names_find(&scope->labels, label);
    label[0] = 'l';
    if (pc == NOT_FOUND)
        pc = names_find(&scope->labels, label);
    free(label);
    return pc == NOT_FOUND ? names_find(&scope->labels, digits) : pc;
}

static Pc find_position(const Linker *linker, Value number) {
    const Program *scope = builder_scope(linker->builder);
    if (linker->builder->host)
        return program_find_number(scope, number);
    const bool is_inside = value_is_below(number, scope->count + (size_t)linker->first_line) &&
                           value_small(number) >= linker->first_line;
    return is_inside && !linker->notation->has_bare_numbers
               ? (Pc)(value_small(number) - linker->first_line)
               : NOT_FOUND;
}

// The address is kept for Goedel numbers, in which lines count from 0.
static void link_outside(const Linker *linker, const Reference *reference, Value number) {
    Builder *builder = linker->builder;
    const long count = (long)builder->program->count;
    const bool is_near =
        value_is_small(number) &&
        (value_is_zero(number) || (value_small(number) > linker->last_number &&
                                   value_small(number) <= linker->last_number + NEAR_THE_END));
    if (linker->has_halt && !is_near) {
        report_warning(
            builder->diagnostics, reference->span,
            "there is no line %s, so this jump halts without reaching the program's HALT",
            scan_quote(&builder->scanner, reference->span));
        report_hint(builder->diagnostics, "if that is meant, write HALT as the target");
    }
    Value address = ZERO;
    value_subtract(&address, number, value_of(linker->first_line));
    builder_resolve_outside(builder, reference,
                            value_compare(address, value_of(count)) < 0 ? value_of(count)
                                                                        : address);
    value_clear(&address);
}

static void link_number(Linker *linker, const Reference *reference, const char *digits) {
    Builder *builder = linker->builder;
    const Program *scope = builder_scope(builder);
    Scanner *scanner = &builder->scanner;
    const Pc labelled = find_other_spelling(scope, digits);
    if (!scan_convert(scanner, reference->span, number_parse(digits, scanner->number)))
        return;
    Value number = value_from_mpz(scanner->number);
    const Pc position = find_position(linker, number);
    const char *other =
        position == NOT_FOUND ? "" : program_string(scope, program_at(scope, position)->label);
    if (position != NOT_FOUND && labelled == NOT_FOUND && minsky_label_digits(other))
        report_warning(builder->diagnostics, reference->span,
                       "no line is labelled '%s', so this goes to the instruction at that "
                       "position, counting from %ld",
                       scan_quote(scanner, reference->span), linker->first_line);
    else if (position != NOT_FOUND && labelled != NOT_FOUND && position != labelled &&
             !minsky_label_digits(other))
        report_warning(builder->diagnostics, reference->span,
                       "no line is labelled exactly '%s', so this goes to the instruction whose "
                       "label has that number",
                       scan_quote(scanner, reference->span));
    linker->goes_by_position |= labelled == NOT_FOUND;
    if (labelled == NOT_FOUND && position == NOT_FOUND)
        link_outside(linker, reference, number);
    else
        builder_resolve(builder, reference, labelled == NOT_FOUND ? position : labelled);
    value_clear(&number);
}

static void link_target(Linker *linker, const Reference *reference) {
    Builder *builder = linker->builder;
    const Program *scope = builder_scope(builder);
    const char *name = scan_text(&builder->scanner, reference->span);
    const Pc pc = names_find(&scope->labels, name);
    if (pc == NOT_FOUND && minsky_label_digits(name)) {
        link_number(linker, reference, minsky_label_digits(name));
        return;
    }
    if (pc == NOT_FOUND && !minsky_is_halt(name) && *name != '*') {
        report_warning(builder->diagnostics, reference->span,
                       "there is no label '%s', so this jump halts",
                       scan_quote(&builder->scanner, reference->span));
        builder_suggest_label(builder, &scope->labels, name);
    }
    builder_resolve(builder, reference, pc == NOT_FOUND ? scope->count : pc);
}

static void refuse_prose(Builder *builder, const MinskyNotation *notation) {
    const Names *labels = &builder_scope(builder)->labels;
    FOR_EACH (span, notation->doubtful) {
        const char *name = scan_text(&builder->scanner, *span);
        if (names_find(labels, name) == NOT_FOUND && !minsky_is_halt(name)) {
            builder_report_missing_label(builder, labels, *span);
            report_hint(builder->diagnostics,
                        "if this line is a title or a remark, start it with '#'");
        }
    }
}

// A line goes by its label's number. One without such a label goes by its position, unless the
// labels show that the author does not count that way.
static bool number_lines(Linker *linker) {
    Program *program = linker->builder->program;
    bool has_numbers = false;
    for (Pc pc = 0; pc < program->count; pc++)
        program->code.items[pc].number = NOT_FOUND;
    for (size_t i = 0; i < program->labels.entries.count; i++) {
        const char *digits = minsky_label_digits(names_text(&program->labels, i));
        const Pc pc = program->labels.entries.items[i].number;
        if (!digits || strlen(digits) > MOST_LABEL_DIGITS || pc == program->count)
            continue;
        program->code.items[pc].number = (uint32_t)strtoul(digits, NULL, 10);
        program->has_unordered_numbers |= program->code.items[pc].number != pc + linker->first_line;
        has_numbers = true;
    }
    for (Pc pc = 0; pc < program->count; pc++) {
        uint32_t *number = &program->code.items[pc].number;
        if (!program->has_unordered_numbers)
            *number = pc + (uint32_t)linker->first_line;
        if (*number != NOT_FOUND)
            linker->last_number = MAX(linker->last_number, (long)*number);
    }
    return has_numbers;
}

static Pc find_start(const Linker *linker, const char *name, Span span) {
    const Program *program = linker->builder->program;
    const char *digits = minsky_label_digits(name);
    Pc pc = names_find(&program->labels, name);
    if (pc == NOT_FOUND && digits && strlen(digits) <= MOST_LABEL_DIGITS)
        pc = program_find_number(program, value_of(strtol(digits, NULL, 10)));
    if (pc == NOT_FOUND)
        report_error(linker->builder->diagnostics, span, "there is no line '%s' to start at", name);
    return pc == NOT_FOUND ? 0 : pc;
}

static Pc lowest_numbered(const Program *program) {
    Pc lowest = 0;
    for (Pc pc = 1; pc < program->count; pc++)
        if (program_at(program, pc)->number < program_at(program, lowest)->number)
            lowest = pc;
    return lowest;
}

static void choose_start(const Linker *linker) {
    Builder *builder = linker->builder;
    Program *program = builder->program;
    const Setting *option = settings_find(&program->settings, "start");
    const Span written = linker->notation->start;
    if (option) {
        program->start = find_start(linker, option->value, option->span);
    } else if (!span_is_empty(written)) {
        program->start = find_start(linker, scan_text(&builder->scanner, written), written);
    } else if (linker->notation->is_rodrego) {
        program->start = lowest_numbered(program);
    } else if (program->count > 1 && program_at(program, 0)->op == OP_HALT) {
        const Instruction *lowest = program_at(program, MAX(lowest_numbered(program), 1));
        char *number = text_format("%u", lowest->number);
        report_warning(builder->diagnostics, program_at(program, 0)->span,
                       "the program starts here, so it halts at once");
        report_hint(builder->diagnostics, "to start at another line, give --start %s",
                    lowest->label ? program_string(program, lowest->label) : number);
        free(number);
    }
}

void minsky_link(Builder *builder, const MinskyNotation *notation) {
    Program *program = builder->program;
    const char *option = builder_option(builder, "first-line");
    Linker linker = {builder, notation, .first_line = option && *option == '1',
                     .has_halt = program_find_opcode(program, OP_HALT) != NOT_FOUND};
    refuse_prose(builder, notation);
    if (diagnostics_failed(builder->diagnostics))
        return;
    const bool has_numbers = number_lines(&linker);
    FOR_EACH (reference, builder->references)
        link_target(&linker, reference);
    if (builder->host)
        return;
    choose_start(&linker);
    program->numbering = has_numbers               ? NUMBERING_LABELS
                         : linker.goes_by_position ? NUMBERING_PLAIN
                                                   : NUMBERING_NONE;
    if (linker.goes_by_position && !has_numbers && !option)
        program->other_reading = (OtherReading){"first-line", "1"};
}

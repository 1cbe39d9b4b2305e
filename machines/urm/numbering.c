// Settles what a numeric jump means. A program whose lines are counted from the wrong base still
// runs, and gives a wrong answer, so every doubt here is reported.
#include "load/lint.h"
#include "urm.h"

#include <string.h>

typedef struct {
    Builder *builder;
    const UrmNotation *notation;
    bool numbers_are_targets; // rather than positions
    bool is_all_numbered;
    bool is_guessed;
    bool has_numeric_jump;
} Linker;

const char *urm_skip_line_prefix(const char *word) {
    const bool is_number =
        ascii_lower(word[0]) == 'i' && word[1] && !word[1 + strspn(word + 1, "0123456789")];
    return word + is_number;
}

static bool numbers_rise(const Linker *linker) {
    const UrmLineNumber *numbers = linker->notation->numbers.items;
    for (size_t i = 1; i < linker->notation->numbers.count; i++) {
        if (numbers[i].number > numbers[i - 1].number)
            continue;
        report_warning(linker->builder->diagnostics, numbers[i].span,
                       "line number %u comes after %u, so jumps go by position and not by the "
                       "lines' numbers",
                       numbers[i].number, numbers[i - 1].number);
        return false;
    }
    return true;
}

static bool numbers_count_from(const UrmNotation *notation, uint32_t first) {
    FOR_EACH (line, notation->numbers)
        if (line->number != line->pc + first)
            return false;
    return true;
}

// Where nothing shows the base, the original's 0 is taken, unless only 1 makes sense of the
// program.
static uint32_t guess_first_line(Linker *linker) {
    Builder *builder = linker->builder;
    const Program *program = builder->program;
    const bool is_original =
        !linker->notation->differs_from_original && !program->labels.entries.count;
    linker->is_guessed = is_original || !linker->has_numeric_jump ||
                         lint_try_reading(program, (OtherReading){"first-line", "0"}).reaches_all ||
                         !lint_try_reading(program, (OtherReading){"first-line", "1"}).reaches_all;
    if (!linker->is_guessed)
        report_note(builder->diagnostics, "the instructions are counted from 1, since from 0 some "
                                          "could not be reached; --first-line 0 or 1 settles it");
    return !linker->is_guessed;
}

static uint32_t choose_first_line(Linker *linker) {
    const UrmNotation *notation = linker->notation;
    const char *option = builder_option(linker->builder, "first-line");
    if (option)
        return *option == '1';
    if (notation->numbers.count) {
        const uint32_t first = notation->numbers.items[0].number - notation->numbers.items[0].pc;
        if (first <= 1)
            return first;
    }
    if (linker->numbers_are_targets || linker->builder->host)
        return notation->has_parentheses;
    const uint32_t first = notation->has_parentheses ? 1
                           : notation->has_halt      ? 0
                                                     : guess_first_line(linker);
    if (linker->has_numeric_jump)
        linker->builder->program->other_reading = (OtherReading){"first-line", first ? "0" : "1"};
    return first;
}

static void number_instructions(Linker *linker) {
    const UrmNotation *notation = linker->notation;
    Program *program = linker->builder->program;
    linker->numbers_are_targets = numbers_rise(linker) && !numbers_count_from(notation, 0) &&
                                  !numbers_count_from(notation, 1);
    Pc numbered = 0;
    FOR_EACH (line, notation->numbers)
        numbered += line->pc == numbered;
    linker->is_all_numbered = numbered >= program->count;
    const uint32_t first = choose_first_line(linker);
    if (notation->numbers.count || linker->has_numeric_jump)
        program->numbering = NUMBERING_PLAIN;
    for (Pc pc = 0; pc <= program->count; pc++)
        program->code.items[pc].number = pc + first;
    if (linker->numbers_are_targets && linker->is_all_numbered)
        FOR_EACH (line, notation->numbers)
            program->code.items[line->pc].number = line->number;
}

static int compare_line(const void *key, const void *item) {
    return value_compare(*(const Value *)key, value_of(((const UrmLineNumber *)item)->number));
}

static Pc find_own_number(const Linker *linker, const Reference *reference, Value number) {
    const UrmNotation *notation = linker->notation;
    const UrmLineNumber *line = bsearch(&number, notation->numbers.items, notation->numbers.count,
                                        sizeof *line, compare_line);
    if (line)
        return line->pc;
    Builder *builder = linker->builder;
    const char *text = scan_quote(&builder->scanner, reference->span);
    if (!linker->is_all_numbered && value_is_below(number, builder->program->count + 1)) {
        report_error(builder->diagnostics, reference->span,
                     "no line is numbered %s, and the lines' numbers are not their positions",
                     text);
        report_hint(builder->diagnostics, "number every line, or none");
    } else if (value_sign(number) > 0 && compare_line(&number, &LAST(notation->numbers)) < 0) {
        report_warning(builder->diagnostics, reference->span,
                       "no line is numbered %s, so this jump halts", text);
    }
    return NOT_FOUND;
}

// "L4:" is a name and no line number, but its author may well take it for one.
static void warn_of_namesake(Builder *builder, const Reference *reference, Pc pc) {
    const Names *labels = &builder->program->labels;
    if (!labels->entries.count)
        return;
    char *label = text_format("l%s", scan_quote(&builder->scanner, reference->span));
    if (names_find(labels, label) == NOT_FOUND)
        label[0] = 'L';
    const Pc namesake = names_find(labels, label);
    if (namesake != NOT_FOUND && namesake != pc) {
        report_warning(builder->diagnostics, reference->span,
                       "this goes to instruction %s, which is not the line labelled %s", label + 1,
                       label);
        report_hint(builder->diagnostics, "write %s to go there, or give --first-line", label);
    }
    free(label);
}

static void link_number(Linker *linker, const Reference *reference) {
    Builder *builder = linker->builder;
    if (linker->is_guessed) {
        report_warning(builder->diagnostics, reference->span,
                       "nothing shows whether the first instruction is 0 or 1; counting from 0");
        report_hint(builder->diagnostics, "if it is 1, give --first-line 1; a comment "
                                          "'# @first-line 0' or '# @first-line 1' settles it");
        linker->is_guessed = false;
    }
    Value number = value_from_mpz(builder->scanner.number);
    const Pc pc = linker->numbers_are_targets && !builder->host
                      ? find_own_number(linker, reference, number)
                      : program_find_number(builder_scope(builder), number);
    warn_of_namesake(builder, reference, pc == NOT_FOUND ? builder->program->count : pc);
    if (pc == NOT_FOUND)
        builder_resolve_outside(builder, reference, number);
    else
        builder_resolve(builder, reference, pc);
    value_clear(&number);
}

static bool is_numeric(const char *target) {
    return ascii_is_digit((Rune)*target) || *target == '-';
}

void urm_link(Builder *builder, const UrmNotation *notation) {
    Scanner *scanner = &builder->scanner;
    Linker linker = {.builder = builder, .notation = notation};
    FOR_EACH (reference, builder->references)
        linker.has_numeric_jump |=
            is_numeric(urm_skip_line_prefix(scan_text(scanner, reference->span)));
    // After an error, positions are no longer those of the file.
    const bool is_whole = !diagnostics_failed(builder->diagnostics);
    if (is_whole)
        number_instructions(&linker);
    FOR_EACH (reference, builder->references) {
        const char *text = urm_skip_line_prefix(scan_text(scanner, reference->span));
        if (!is_numeric(text))
            builder_resolve_label(builder, reference);
        else if (scan_convert(scanner, reference->span, number_parse(text, scanner->number)) &&
                 is_whole)
            link_number(&linker, reference);
    }
}

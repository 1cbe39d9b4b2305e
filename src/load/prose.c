#include "load/prose.h"

#include <string.h>

// Three words or more; or no digits, unless it is one word below the first line. A single letter,
// as in "S(1)", is no word.
static bool looks_like_prose(const Source *source, const Diagnostic *error) {
    const Span line = source_line_around(source, error->span.start);
    size_t words = 0;
    size_t letters = 0;
    bool has_digit = false;
    for (uint32_t at = line.start; at <= line.end; at++) {
        const Rune c = (unsigned char)source->text.data[at];
        has_digit |= ascii_is_digit(c);
        if (ascii_is_letter(c) || c >= 0x80) {
            letters++;
            continue;
        }
        if (letters > 1)
            words++;
        letters = 0;
    }
    if (words >= 3)
        return true;
    return !has_digit && (error->line == 1 || words != 1);
}

// A reader that got further into the line than its second word was reading an instruction.
static bool is_at_start_of_line(Builder *builder, const Diagnostic *error) {
    Scanner *scanner = &builder->scanner;
    scanner->at = source_line_around(builder->program->source, error->span.start).start;
    scan_field(scanner);
    const Span second = scan_field(scanner);
    return error->span.start <= second.start && !span_is_empty(error->span);
}

// A word of a sentence is no misspelt instruction.
static void drop_suggestion(Strings *hints) {
    static const char opening[] = "did you mean";
    if (!hints->count || strncmp(LAST(*hints), opening, strlen(opening)) != 0)
        return;
    free(LAST(*hints));
    hints->count--;
}

void prose_add_hints(Builder *builder) {
    const Program *program = builder->program;
    FOR_EACH (error, builder->diagnostics->list) {
        if (error->severity != SEVERITY_ERROR || !error->line)
            continue;
        if (strstr(error->excerpt, "\\x1b[")) {
            strings_add(&error->hints,
                        "this line holds a terminal's colour codes; save the file as plain text");
        } else if (!builder->is_markup && is_at_start_of_line(builder, error) &&
                   looks_like_prose(program->source, error)) {
            drop_suggestion(&error->hints);
            PUSH(error->hints,
                 text_format("if this line is a title or a remark, start it with '%s'",
                             program->machine->comments[0]));
        }
    }
}

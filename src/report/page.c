#include "report/page.h"

#include "program/listing.h"
#include "text/escape.h"
#include "text/unicode.h"

#include <string.h>

enum { TAB_STOP = 8 };

static void add_content(const Blank *blanks, const char *name, size_t length, Buffer *out) {
    while (blanks->name &&
           (strlen(blanks->name) != length || strncmp(blanks->name, name, length) != 0))
        blanks++;
    if (blanks->name || strncmp(name, "style", length) == 0)
        buffer_add(out, blanks->name ? blanks->content : page_css);
    else
        buffer_format(out, "%s%s%s%s%s%s%s", page_js, listing_js, chart_js, registers_js, tape_js,
                      scales_js, plot_js);
}

// In one pass over the template, so that nothing put in is looked at again.
void page_fill(const char *template, const Blank *blanks, Buffer *out) {
    for (const char *blank; (blank = strstr(template, "{{")); template = strstr(blank, "}}") + 2) {
        buffer_add_bytes(out, template, (size_t)(blank - template));
        add_content(blanks, blank + 2, strcspn(blank + 2, "}"), out);
    }
    buffer_add(out, template);
}

static bool has_a_line_for_each_instruction(const Program *program) {
    for (Pc pc = 0; pc < program->count; pc++) {
        const Instruction *instruction = program_at(program, pc);
        if (instruction->text || instruction->line <= (pc ? instruction[-1].line : 0))
            return false;
    }
    return true;
}

// The gutter has the number that jumps and breakpoints use, unless the line starts with its own.
static void add_line(const Program *program, Pc pc, Buffer *line, bool is_folded, Buffer *out) {
    const char *text = buffer_text(line) + strspn(buffer_text(line), " ");
    buffer_add(out, is_folded ? "<li class=\"folded\"" : "<li");
    if (pc < program->count && !program->table && !ascii_is_digit((Rune)text[*text == 'L']))
        buffer_format(out, " data-number=\"%u\"", program_at(program, pc)->number);
    escape_between(out, escape_xml, ">", buffer_text(line), "</li>\n");
    buffer_truncate(line, 0);
}

// Directives take room on a projector and say little there,  but the lines must still count.
static bool is_directive(const Machine *machine, const char *line) {
    const size_t length = strlen(machine->comments[0]);
    return strncmp(line, machine->comments[0], length) == 0 && strncmp(line + length, " @", 2) == 0;
}

static void add_source_lines(const Program *program, Buffer *out) {
    Buffer line = {0};
    uint32_t number = 1;
    Pc pc = 0;
    for (const char *c = buffer_text(&program->source->text); *c; c++) {
        if (*c == '\t')
            buffer_repeat(&line, ' ', TAB_STOP - line.length % TAB_STOP);
        else if (*c != '\n')
            buffer_add_char(&line, *c);
        if (*c != '\n' && c[1])
            continue;
        const bool has_instruction =
            pc < program->count && program_at(program, pc)->line == number++;
        add_line(program, has_instruction ? pc++ : NOT_FOUND, &line,
                 is_directive(program->machine, buffer_text(&line)), out);
    }
    buffer_free(&line);
}

void page_add_source(const Program *program, Buffer *out, uint32_t *lines) {
    const bool shows_source = program->table || has_a_line_for_each_instruction(program);
    Buffer line = {0};
    buffer_add(out, "<ol class=\"source\">\n");
    if (shows_source)
        add_source_lines(program, out);
    for (Pc pc = 0; pc < program->count; pc++) {
        if (lines)
            lines[pc] = shows_source ? program_at(program, pc)->line : pc + 1;
        if (!shows_source) {
            program_add_labelled(program, pc, &line);
            add_line(program, pc, &line, false, out);
        }
    }
    buffer_add(out, "</ol>\n");
    buffer_free(&line);
}

#include "report/page.h"

#include "core/listing.h"
#include "text/escape.h"

#include <string.h>

enum { TAB_STOP = 8 };

static const char *content_for(const Blank *blanks, const char *name, size_t length) {
    for (; blanks->name; blanks++)
        if (strlen(blanks->name) == length && strncmp(blanks->name, name, length) == 0)
            return blanks->content;
    return page_css;
}

// In one pass over the template, so that nothing put in is looked at again.
void page_fill(const char *template, const Blank *blanks, Buffer *out) {
    for (const char *blank; (blank = strstr(template, "{{")); template = strstr(blank, "}}") + 2) {
        buffer_add_bytes(out, template, (size_t)(blank - template));
        buffer_add(out, content_for(blanks, blank + 2, strcspn(blank + 2, "}")));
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

static void add_line(Buffer *out, Buffer *line, bool is_folded) {
    buffer_add(out, is_folded ? "<li class=\"folded\">" : "<li>");
    escape_xml(out, buffer_text(line));
    buffer_add(out, "</li>\n");
    buffer_truncate(line, 0);
}

// Directives take room on a projector and say little there, but their lines keep their numbers.
static bool is_directive(const Machine *machine, const char *line) {
    const size_t length = strlen(machine->comments[0]);
    return strncmp(line, machine->comments[0], length) == 0 && strncmp(line + length, " @", 2) == 0;
}

static void add_source_lines(const Program *program, Buffer *out) {
    Buffer line = {0};
    for (const char *c = buffer_text(&program->source->text); *c; c++) {
        if (*c == '\t')
            buffer_repeat(&line, ' ', TAB_STOP - line.length % TAB_STOP);
        else if (*c != '\n')
            buffer_add_char(&line, *c);
        if (*c == '\n' || !c[1])
            add_line(out, &line, is_directive(program->machine, buffer_text(&line)));
    }
    buffer_free(&line);
}

void page_add_source(const Program *program, Buffer *out, uint32_t *lines) {
    const bool shows_source =
        program->machine->is_compiled || has_a_line_for_each_instruction(program);
    Buffer line = {0};
    buffer_format(out, "<ol class=\"source\" start=\"%u\">\n",
                  shows_source || program->has_unordered_numbers ? 1
                                                                 : program_at(program, 0)->number);
    if (shows_source)
        add_source_lines(program, out);
    for (Pc pc = 0; pc < program->count; pc++) {
        if (lines)
            lines[pc] = shows_source ? program_at(program, pc)->line : pc + 1;
        if (!shows_source) {
            program_add_labelled(program, pc, &line);
            add_line(out, &line, false);
        }
    }
    buffer_add(out, "</ol>\n");
    buffer_free(&line);
}

#include "judge/remarks.h"

#include "load/lint.h"

#include <string.h>

// With the first hint, if that names an option.
static char *summarise(const char *kind, const Diagnostic *diagnostic, const char *path) {
    Buffer line = {0};
    buffer_format(&line, "%s: ", kind);
    if (strcmp(diagnostic->file, path) != 0 && diagnostic->hints.count)
        buffer_format(&line, "%s: ", diagnostic->file);
    if (diagnostic->line)
        buffer_format(&line, "line %u: ", diagnostic->line);
    buffer_add(&line, diagnostic->message);
    if (diagnostic->line && diagnostic->hints.count && strstr(diagnostic->hints.items[0], "--"))
        buffer_format(&line, " (%s)", diagnostic->hints.items[0]);
    return buffer_take(&line);
}

static void keep(Submission *submission, Diagnostics *diagnostics) {
    Buffer whole = {0};
    buffer_add(&whole, submission->diagnostics ? submission->diagnostics : "");
    diagnostics_render(diagnostics, false, &whole);
    free(submission->diagnostics);
    submission->diagnostics = buffer_take(&whole);
    FOR_EACH (diagnostic, diagnostics->list) {
        const bool names_option =
            diagnostic->severity == SEVERITY_NOTE && strstr(diagnostic->message, "--");
        if (diagnostic->severity == SEVERITY_ERROR && !submission->problem)
            submission->problem = summarise("unreadable", diagnostic, submission->path);
        else if (diagnostic->severity == SEVERITY_WARNING || names_option)
            PUSH(submission->warnings,
                 summarise(names_option ? "note" : "warning", diagnostic, submission->path));
    }
    diagnostics_free(diagnostics);
}

// The first of its own blocks that is for another machine, or NULL.
static const Program *find_foreign_block(const Program *program) {
    FOR_EACH (callee, program->callees) {
        const bool is_block = strcmp((*callee)->source->name, program->source->name) == 0;
        if (is_block && (*callee)->machine != program->machine)
            return *callee;
    }
    return NULL;
}

// Where no machine is stated, a student could hand in a program for an easier one.
static void warn_of_other_machine(const Submission *submission, const LoadOptions *load,
                                  Diagnostics *diagnostics) {
    const Program *program = submission->program;
    const Machine *by_extension = machines_for_file(load->machines, submission->path);
    const Program *block = find_foreign_block(program);
    diagnostics->source = program->source;
    if (by_extension && by_extension != program->machine)
        report_warning(diagnostics, NO_SPAN,
                       "@machine makes this a %s program, although its extension is that of %s; -m "
                       "%s would insist on that",
                       program->machine->name, by_extension->name, by_extension->name);
    else if (block)
        report_warning(diagnostics, NO_SPAN,
                       "@machine makes a block of this %s program a %s program; -m %s would refuse "
                       "that",
                       program->machine->name, block->machine->name, program->machine->name);
}

void remarks_take(Submission *submission, const LoadOptions *load, Diagnostics *diagnostics) {
    keep(submission, diagnostics);
    if (!submission->program || load->machine)
        return;
    warn_of_other_machine(submission, load, diagnostics);
    keep(submission, diagnostics);
}

// Only where the count of its symbols has let it pass.
static void warn_of_no_number(const Submission *submission, Diagnostics *diagnostics) {
    for (size_t i = 0; submission->grades && i < submission->cases->count; i++) {
        const Grade *grade = &submission->grades[i];
        if (!grade->is_no_number || grade->verdict != VERDICT_PASSED)
            continue;
        Buffer inputs = {0};
        strings_join(&submission->cases->items[i].inputs, " ", &inputs);
        report_warning(diagnostics, NO_SPAN, "for the inputs %.40s, " TAPE_IS_NO_NUMBER,
                       buffer_text(&inputs));
        buffer_free(&inputs);
        return;
    }
}

void remarks_on_cases(Submission *submission) {
    const Case *widest = submission->cases->items;
    if (submission->problem || !widest)
        return;
    FOR_EACH (item, *submission->cases)
        widest = item->inputs.count > widest->inputs.count ? item : widest;
    Diagnostics diagnostics = {.source = submission->program->source};
    Buffer why = {0};
    Run run;
    run_init(&run, submission->program, PACE_STEPPED);
    if (submission->program->count)
        run_give_inputs(&run, &widest->inputs, &diagnostics, &why);
    warn_of_no_number(submission, &diagnostics);
    if (widest->expected && !widest->out)
        lint_result(submission->program, &diagnostics);
    keep(submission, &diagnostics);
    run_free(&run);
    buffer_free(&why);
}

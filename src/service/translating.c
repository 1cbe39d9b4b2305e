#include "service/translating.h"

#include "program/listing.h"
#include "service/targets.h"

#include <string.h>

bool service_check_target(const TranslateRequest *request, Messages *messages) {
    return targets_find(request, &(Translation){0}, messages);
}

// An origin holds from its offset to that of the next.
static void list_origins(const Origins *origins, Translated *answer) {
    const Buffer *text = &answer->text;
    size_t passed = 0;
    for (size_t at = 0; at < text->length; at += strcspn(text->data + at, "\n") + 1) {
        while (passed < origins->count && origins->items[passed].offset <= at)
            passed++;
        PUSH(answer->origins, passed ? origins->items[passed - 1].line : 0);
    }
}

bool service_translate(const TranslateRequest *request, Translated *answer, Messages *messages) {
    Translation translation = {0};
    *answer = (Translated){0};
    if (!targets_find(request, &translation, messages))
        return false;
    Origins origins = {0};
    Diagnostics diagnostics = {0};
    translation.origins = &origins;
    const bool is_done = translate(request->program, &translation, &diagnostics, &answer->text);
    messages_take(messages, &diagnostics);
    list_origins(&origins, answer);
    free(origins.items);
    return is_done;
}

void translated_free(Translated *answer) {
    buffer_free(&answer->text);
    free(answer->origins.items);
    *answer = (Translated){0};
}

static bool refuse_machine(const Machine *machine, Messages *messages) {
    const Machines machines = machines_built_in();
    Buffer names = {0};
    for (size_t i = 0; i < machines.count; i++)
        if (machines.items[i]->assembler)
            buffer_format(&names, "%s%s", names.length ? " and " : "", machines.items[i]->name);
    messages_refuse(messages,
                    "%s has no machine code, as %s do; 'rmkit translate' writes it for another "
                    "machine",
                    machine->name, buffer_text(&names));
    buffer_free(&names);
    return false;
}

// Directives that change what the code means go with it, where its form has comments.
static bool write_code(const Program *program, const TranscribeRequest *request, Buffer *out,
                       Messages *messages) {
    const CodeForm form = request->form;
    Diagnostics diagnostics = {.source = program->source};
    program_add_directives(program, form == CODE_SOURCE || request->keeps_cases, out);
    if (form == CODE_BINARY && out->length) {
        report_warning(&diagnostics, NO_SPAN,
                       "raw bytes cannot hold directives; give them as options when running it");
        buffer_truncate(out, 0);
    }
    const bool is_done = program->machine->assembler->transcribe(program, form, &diagnostics, out);
    messages_take(messages, &diagnostics);
    return is_done;
}

bool service_transcribe(const TranscribeRequest *request, Buffer *out, Messages *messages) {
    const Program *program = request->program;
    const Machine *machine = program->machine;
    if (!machine->assembler)
        return refuse_machine(machine, messages);
    if (!program->calls.count)
        return write_code(program, request, out, messages);
    // Machine code has no calls.
    Program *pure =
        targets_translate(program, &(Translation){machine}, program->source->name, messages);
    if (!pure)
        return false;
    messages_note(messages, "the calls are expanded, as by: rmkit translate --to %s",
                  machine->name);
    const bool is_done = write_code(pure, request, out, messages);
    program_free(pure);
    return is_done;
}

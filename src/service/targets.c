#include "service/targets.h"

#include "service/load_options.h"
#include "text/unicode.h"

#include <string.h>

static bool names_notation(const TranslateRequest *request, const char *notation) {
    if (!notation)
        return false;
    const char *dot = request->path ? strrchr(request->path, '.') : NULL;
    return text_equal_caseless(request->target, notation) ||
           (dot && text_equal_caseless(dot + 1, notation));
}

bool targets_find(const TranslateRequest *request, Translation *translation, Messages *messages) {
    const Machine *machine = loading_find_machine(machines_built_in(), request->target, messages);
    if (!machine)
        return false;
    const Emitter *emitter = machine->emitter;
    if (!emitter)
        return messages_refuse(messages, "programs can be translated from %s, but not to it",
                               machine->name);
    if (names_notation(request, emitter->refused_extension))
        return messages_refuse(messages, "%s", emitter->refusal);
    const bool hides_code =
        request->is_for_reading && machine->assembler && emitter->source_notation;
    *translation =
        (Translation){.target = machine,
                      .is_bare = request->is_bare,
                      .is_source = hides_code || names_notation(request, emitter->source_notation),
                      .drops_output = request->drops_output,
                      .input = request->input};
    return true;
}

Program *targets_translate(const Program *program, const Translation *translation, const char *name,
                           Messages *messages) {
    Diagnostics diagnostics = {0};
    Program *translated = translate_and_load(program, translation, name, &diagnostics);
    messages_take(messages, &diagnostics);
    return translated;
}

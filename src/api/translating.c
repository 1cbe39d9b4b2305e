#include "service/translating.h"
#include "api/handles.h"

char *rmkit_translate(const rmkit_program *program, const char *target, unsigned flags,
                      rmkit_diagnostics **diagnostics) {
    const TranslateRequest request = {
        program->program, target ? target : "", .is_bare = flags & RMKIT_BARE,
        .drops_output = flags & RMKIT_DROP_OUTPUT, .input = program->input};
    Translated answer;
    Messages messages = {0};
    const bool is_done = service_translate(&request, &answer, &messages);
    char *text = is_done ? buffer_take(&answer.text) : NULL;
    api_hand_over(&messages, program->program->source->name, diagnostics);
    translated_free(&answer);
    return text;
}

#include "api/handles.h"

struct rmkit_diagnostics {
    Diagnostics diagnostics;
    Buffer text;
};

void api_hand_over(Messages *messages, const char *name, rmkit_diagnostics **diagnostics) {
    if (!diagnostics) {
        messages_free(messages);
        return;
    }
    *diagnostics = NEW(rmkit_diagnostics);
    (*diagnostics)->diagnostics = messages_flatten(messages, name);
    diagnostics_render(&(*diagnostics)->diagnostics, false, &(*diagnostics)->text);
}

void rmkit_diagnostics_free(rmkit_diagnostics *diagnostics) {
    if (!diagnostics)
        return;
    diagnostics_free(&diagnostics->diagnostics);
    buffer_free(&diagnostics->text);
    free(diagnostics);
}

const char *rmkit_diagnostics_text(const rmkit_diagnostics *diagnostics) {
    return buffer_text(&diagnostics->text);
}

size_t rmkit_diagnostics_count(const rmkit_diagnostics *diagnostics) {
    return diagnostics->diagnostics.list.count;
}

const char *rmkit_diagnostics_get(const rmkit_diagnostics *diagnostics, size_t index,
                                  rmkit_severity *severity, size_t *line, size_t *column) {
    static const rmkit_severity severities[SEVERITY_COUNT] = {RMKIT_ERROR, RMKIT_WARNING,
                                                              RMKIT_NOTE};
    if (index >= rmkit_diagnostics_count(diagnostics))
        return NULL;
    const Diagnostic *diagnostic = &diagnostics->diagnostics.list.items[index];
    if (severity)
        *severity = severities[diagnostic->severity];
    if (line)
        *line = diagnostic->line;
    if (column)
        *column = diagnostic->column;
    return diagnostic->message;
}

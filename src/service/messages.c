#include "service/messages.h"

void messages_take(Messages *messages, Diagnostics *diagnostics) {
    diagnostics->source = NULL;
    if (diagnostics->list.count)
        PUSH(*messages, (Message){*diagnostics});
    else
        diagnostics_free(diagnostics);
    *diagnostics = (Diagnostics){0};
}

PRINTF_LIKE(3, 0)
static void add_sentence(Messages *messages, Severity severity, const char *format,
                         va_list arguments) {
    Buffer text = {0};
    buffer_vformat(&text, format, arguments);
    PUSH(*messages, (Message){.sentence = buffer_take(&text), .severity = severity});
}

void messages_note(Messages *messages, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add_sentence(messages, SEVERITY_NOTE, format, arguments);
    va_end(arguments);
}

bool messages_refuse(Messages *messages, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add_sentence(messages, SEVERITY_ERROR, format, arguments);
    va_end(arguments);
    return false;
}

bool messages_refuse_for(Messages *messages, Buffer *why) {
    messages_refuse(messages, "%s", buffer_text(why));
    buffer_free(why);
    return false;
}

static void move_diagnostics(Diagnostics *from, Diagnostics *to) {
    FOR_EACH (diagnostic, from->list)
        PUSH(to->list, *diagnostic);
    from->list.count = 0;
    for (size_t severity = 0; severity < SEVERITY_COUNT; severity++)
        to->counts[severity] += from->counts[severity];
}

Diagnostics messages_flatten(Messages *messages, const char *name) {
    const Source named = {.name = (char *)name};
    Diagnostics all = {.source = &named};
    FOR_EACH (message, *messages) {
        if (!message->sentence)
            move_diagnostics(&message->diagnostics, &all);
        else if (message->severity == SEVERITY_ERROR)
            report_error(&all, NO_SPAN, "%s", message->sentence);
        else
            report_note(&all, "%s", message->sentence);
    }
    all.source = NULL;
    messages_free(messages);
    return all;
}

void messages_free(Messages *messages) {
    FOR_EACH (message, *messages) {
        diagnostics_free(&message->diagnostics);
        free(message->sentence);
    }
    free(messages->items);
    *messages = (Messages){0};
}

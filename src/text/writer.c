#include "text/writer.h"

#include <string.h>

static bool append(void *buffer, const char *text, size_t length) {
    buffer_add_bytes(buffer, text, length);
    return true;
}

static bool discard(void *context, const char *text, size_t length) {
    (void)context, (void)text, (void)length;
    return true;
}

Writer writer_to_buffer(Buffer *buffer) {
    return (Writer){append, buffer};
}

Writer writer_discarding(void) {
    return (Writer){discard, NULL};
}

bool writer_discards(Writer writer) {
    return writer.write == discard;
}

bool writer_put(Writer writer, const char *text) {
    return writer.write(writer.context, text, strlen(text));
}

bool writer_take(Writer writer, Buffer *text) {
    const bool is_written = writer.write(writer.context, buffer_text(text), text->length);
    buffer_free(text);
    return is_written;
}

// Where text goes as it is made: a buffer, or whatever the caller provides.
#ifndef RMKIT_TEXT_WRITER_H
#define RMKIT_TEXT_WRITER_H

#include "text/buffer.h"

typedef struct {
    // Returns false if the text could not be written.
    bool (*write)(void *context, const char *text, size_t length);
    void *context;
} Writer;

Writer writer_to_buffer(Buffer *buffer);
Writer writer_discarding(void);
bool writer_discards(Writer writer);

bool writer_put(Writer writer, const char *text);
// Writes the text, and frees it.
bool writer_take(Writer writer, Buffer *text);

#endif

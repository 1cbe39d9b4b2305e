#include "text/buffer.h"

#include <stdio.h>
#include <string.h>

char *buffer_reserve(Buffer *buffer, size_t extra) {
    enum { SMALLEST = 48 }; // most texts are short, and then need one allocation only
    if (buffer->length + extra >= buffer->capacity)
        buffer->data = memory_reserve(buffer->data, &buffer->capacity,
                                      MAX(buffer->length + extra + 1, SMALLEST), 1);
    buffer->data[buffer->length] = '\0';
    return buffer->data + buffer->length;
}

void buffer_add_bytes(Buffer *buffer, const char *bytes, size_t length) {
    char *end = buffer_reserve(buffer, length);
    if (length)
        memcpy(end, bytes, length);
    end[length] = '\0';
    buffer->length += length;
}

void buffer_add(Buffer *buffer, const char *text) {
    buffer_add_bytes(buffer, text, strlen(text));
}

void buffer_add_char(Buffer *buffer, char c) {
    char *end = buffer_reserve(buffer, 1);
    end[0] = c;
    end[1] = '\0';
    buffer->length++;
}

void buffer_repeat(Buffer *buffer, char c, size_t times) {
    char *end = buffer_reserve(buffer, times);
    memset(end, c, times);
    end[times] = '\0';
    buffer->length += times;
}

void buffer_vformat(Buffer *buffer, const char *format, va_list arguments) {
    enum { USUAL_LENGTH = 64 };
    va_list again;
    va_copy(again, arguments);
    const int written =
        vsnprintf(buffer_reserve(buffer, USUAL_LENGTH), USUAL_LENGTH + 1, format, arguments);
    const size_t length = written > 0 ? (size_t)written : 0;
    if (length > USUAL_LENGTH)
        vsnprintf(buffer_reserve(buffer, length), length + 1, format, again);
    va_end(again);
    buffer->length += length;
}

void buffer_format(Buffer *buffer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    buffer_vformat(buffer, format, arguments);
    va_end(arguments);
}

void buffer_add_separator(Buffer *buffer, size_t index, size_t count, const char *conjunction) {
    if (index > 0 && index + 1 < count)
        buffer_add(buffer, ", ");
    else if (index > 0)
        buffer_format(buffer, " %s ", conjunction);
}

void buffer_truncate(Buffer *buffer, size_t length) {
    buffer->length = length;
    if (buffer->data)
        buffer->data[length] = '\0';
}

void buffer_trim(Buffer *buffer) {
    while (buffer->length && buffer->data[buffer->length - 1] == ' ')
        buffer_truncate(buffer, buffer->length - 1);
}

const char *buffer_text(const Buffer *buffer) {
    return buffer->data ? buffer->data : "";
}

char *buffer_take(Buffer *buffer) {
    char *text = buffer->data ? buffer->data : memory_copy_text("");
    *buffer = (Buffer){0};
    return text;
}

void buffer_free(Buffer *buffer) {
    free(buffer->data);
    *buffer = (Buffer){0};
}

char *text_format(const char *format, ...) {
    Buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vformat(&text, format, arguments);
    va_end(arguments);
    return buffer_take(&text);
}

char *text_copy_part(const char *text, size_t length) {
    Buffer copy = {0};
    buffer_add_bytes(&copy, text, length);
    return buffer_take(&copy);
}

bool text_is_among(const char *word, const char *list) {
    const size_t wanted = strlen(word);
    for (size_t length = 0; *list; list += length + (list[length] == ' ')) {
        length = strcspn(list, " ");
        if (length && length == wanted && strncmp(list, word, length) == 0)
            return true;
    }
    return false;
}

const char *text_plural(size_t count) {
    return count == 1 ? "" : "s";
}

void strings_add(Strings *strings, const char *text) {
    PUSH(*strings, memory_copy_text(text));
}

void strings_split(Strings *strings, const char *text, const char *separators) {
    for (text += strspn(text, separators); *text; text += strspn(text, separators)) {
        const size_t length = strcspn(text, separators);
        char *piece = memory_copy(text, length + 1, 1);
        piece[length] = '\0';
        PUSH(*strings, piece);
        text += length;
    }
}

bool strings_contain(const Strings *strings, const char *text) {
    FOR_EACH (item, *strings)
        if (strcmp(*item, text) == 0)
            return true;
    return false;
}

void strings_join(const Strings *strings, const char *separator, Buffer *out) {
    for (size_t i = 0; i < strings->count; i++) {
        buffer_add(out, i ? separator : "");
        buffer_add(out, strings->items[i]);
    }
}

void strings_free(Strings *strings) {
    FOR_EACH (text, *strings)
        free(*text);
    free(strings->items);
    *strings = (Strings){0};
}

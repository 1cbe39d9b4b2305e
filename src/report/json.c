#include "report/json.h"

#include "text/escape.h"

#include <string.h>

void json_key(Buffer *out, const char *key) {
    if (out->length && !strchr("{[", out->data[out->length - 1]))
        buffer_add(out, ", ");
    if (key) {
        escape_json(out, key);
        buffer_add(out, ": ");
    }
}

void json_open(Buffer *out, const char *key, char bracket) {
    json_key(out, key);
    buffer_add_char(out, bracket);
}

void json_close(Buffer *out, char bracket) {
    buffer_add_char(out, bracket);
}

void json_text(Buffer *out, const char *key, const char *text) {
    json_key(out, key);
    if (text)
        escape_json(out, text);
    else
        buffer_add(out, "null");
}

void json_value(Buffer *out, const char *key, const Value *value) {
    json_key(out, key);
    buffer_add(out, value ? "\"" : "null");
    if (value) {
        value_print(out, *value);
        buffer_add_char(out, '"');
    }
}

void json_count(Buffer *out, const char *key, size_t count) {
    json_key(out, key);
    buffer_format(out, "%zu", count);
}

void json_texts(Buffer *out, const char *key, const Strings *texts) {
    json_open(out, key, '[');
    FOR_EACH (text, *texts)
        json_text(out, NULL, *text);
    json_close(out, ']');
}

void json_truth(Buffer *out, const char *key, bool is_true) {
    json_key(out, key);
    buffer_add(out, is_true ? "true" : "false");
}

void json_real(Buffer *out, const char *key, double number) {
    json_key(out, key);
    buffer_format(out, "%.10g", number);
}

// Writes JSON to a buffer, and puts in the commas.
#ifndef RMKIT_REPORT_JSON_H
#define RMKIT_REPORT_JSON_H

#include "program/value.h"

// `key` is NULL inside an array. `bracket` is '{' or '['.
void json_open(Buffer *out, const char *key, char bracket);
void json_close(Buffer *out, char bracket);
// NULL is null.
void json_text(Buffer *out, const char *key, const char *text);
// As a decimal string, since these numbers outgrow doubles. NULL is null.
void json_value(Buffer *out, const char *key, const Value *value);
void json_count(Buffer *out, const char *key, size_t count);
void json_truth(Buffer *out, const char *key, bool is_true);
void json_real(Buffer *out, const char *key, double number);
void json_texts(Buffer *out, const char *key, const Strings *texts);
// Up to the value, which the caller then writes.
void json_key(Buffer *out, const char *key);

#endif

#include "explain/signature.h"

#include "program/registers.h"

#include <string.h>

Signature signature_with_arity(const Signature *signature, size_t arity) {
    Signature other = *signature;
    other.arity = arity;
    return other;
}

static bool is_zero(const char *word) {
    Value value = ZERO;
    const bool is_zero = value_parse(word, &value) == NUMBER_OK && value_is_zero(value);
    value_clear(&value);
    return is_zero;
}

bool signature_is_strained_by(const Signature *signature, const Strings *inputs) {
    size_t plain = 0;
    FOR_EACH (word, *inputs) {
        const char *equals = strchr(*word, '=');
        const bool is_firm = equals ? !signature->has_guessed_names : plain < signature->firm;
        if (!is_firm && !is_zero(equals ? equals + 1 : *word))
            return true;
        plain += !equals;
    }
    return false;
}

void signature_free(Signature *signature) {
    strings_free(&signature->named);
}

static bool bind_name(const char *name, Program *view, Buffer *why) {
    Value number = ZERO;
    if (!program_parse_register(view, name, &number))
        buffer_format(why, "the input %s is none of its registers", name);
    else if (values_contain(&view->inputs, number))
        buffer_format(why, "it takes another input in %s", name);
    else
        PUSH(view->inputs, value_copy(number));
    value_clear(&number);
    return !why->length;
}

bool signature_bind(const Signature *signature, const Program *program, Program *view,
                    Buffer *why) {
    *view = *program;
    view->inputs = (Values){0};
    program_list_inputs(program, signature->arity, &view->inputs);
    FOR_EACH (name, signature->named)
        if (!bind_name(*name, view, why))
            return false;
    return true;
}

void signature_unbind(Program *view) {
    values_free(&view->inputs);
}

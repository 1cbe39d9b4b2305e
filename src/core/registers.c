#include "core/registers.h"

#include "core/machine.h"
#include "text/unicode.h"

#include <string.h>

// Named registers are numbered from 2 to this power up.
enum { NAMED_BIT = 256, MOST_NAMES_LISTED = 8 };

static Value number_at(uint32_t position) {
    mpz_t number;
    mpz_init_set_ui(number, position);
    mpz_setbit(number, NAMED_BIT);
    const Value value = value_from_mpz(number);
    mpz_clear(number);
    return value;
}

static char *key_for(const char *name) {
    char *key = memory_copy_text(name);
    for (char *c = key; *c; c++)
        *c = ascii_lower(*c);
    return key;
}

static uint32_t find_name(const Program *program, const char *name) {
    char *key = key_for(name);
    const uint32_t position = names_find(&program->register_keys, key);
    free(key);
    return position;
}

Value program_name_register(Program *program, const char *name) {
    if (find_name(program, name) == NOT_FOUND) {
        char *key = key_for(name);
        names_set(&program->register_keys, key, (uint32_t)program->register_names.count);
        strings_add(&program->register_names, name);
        free(key);
    }
    return number_at(find_name(program, name));
}

const char *program_register_name(const Program *program, Value number) {
    if (value_is_small(number) || !program->register_names.count)
        return NULL;
    Value position = number_at(0);
    value_subtract(&position, number, position);
    const char *name = value_is_below(position, program->register_names.count)
                           ? program->register_names.items[value_small(position)]
                           : NULL;
    value_clear(&position);
    return name;
}

static bool parse_numbered(const Program *program, const char *text, Value *number) {
    const size_t length = strlen(text);
    const bool is_bracketed = text[0] == '[' && text[length - 1] == ']';
    if (length < 2 || (!is_bracketed && ascii_lower(text[0]) != 'r'))
        return false;
    Buffer digits = {0};
    buffer_add_bytes(&digits, text + 1, length - 1 - is_bracketed);
    const bool is_number = value_parse(buffer_text(&digits), number) == NUMBER_OK;
    buffer_free(&digits);
    if (is_number && program->machine->has_scratch && text[1] == '-')
        value_subtract(number, *number, ONE);
    return is_number;
}

bool program_parse_register(const Program *program, const char *text, Value *number) {
    const uint32_t position = program->register_names.count ? find_name(program, text) : NOT_FOUND;
    if (position == NOT_FOUND)
        return parse_numbered(program, text, number);
    value_clear(number);
    *number = number_at(position);
    return true;
}

void program_explain_no_register(const Program *program, const char *text, Buffer *why) {
    const Strings *names = &program->register_names;
    buffer_format(why, "'%s' is not a register such as r1%s", text,
                  names->count ? ", or one of the program's names: " : "");
    strings_join(&(Strings){names->items, MIN(names->count, MOST_NAMES_LISTED), 0}, ", ", why);
    buffer_add(why, names->count > MOST_NAMES_LISTED ? ", ..." : "");
}

void program_add_register(const Program *program, Value number, Buffer *out) {
    const char *name = program_register_name(program, number);
    if (name) {
        text_add_printable(out, name, strlen(name));
        return;
    }
    const bool is_scratch = program->machine->has_scratch && value_sign(number) < 0;
    Value shown = value_copy(number);
    if (is_scratch)
        value_subtract(&shown, value_of(-1), number);
    buffer_add(out, is_scratch ? "r-" : "r");
    value_print(out, shown);
    value_clear(&shown);
}

#include "program/registers.h"

#include "program/machine.h"
#include "text/unicode.h"

#include <string.h>

enum { MOST_NAMES_LISTED = 8 };

// Numbers for names start at this many bits of pi, which no computed address is going to hit.
// Hidden registers start at twice that.
static Value number_at(size_t position, bool is_hidden) {
    mpz_t number;
    mpz_init_set_str(number, "3243f6a8885a308d313198a2e03707344a4093822299f31d0082efa9800000000",
                     16);
    mpz_mul_2exp(number, number, is_hidden);
    mpz_add_ui(number, number, position);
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

// Takes over `number`.
static void add_name(Program *program, const char *name, Value number) {
    char *key = key_for(name);
    const size_t position = program->register_names.count;
    names_set(&program->register_keys, key, (uint32_t)position);
    strings_add(&program->register_names, name);
    PUSH(program->named_numbers, number);
    if (!map_find(&program->name_positions, number))
        *map_enter(&program->name_positions, number) = value_of((long)position);
    free(key);
}

Value program_name_register(Program *program, const char *name) {
    if (find_name(program, name) == NOT_FOUND)
        add_name(program, name, number_at(program->own_names++, false));
    return value_copy(program->named_numbers.items[find_name(program, name)]);
}

void program_alias_register(Program *program, const char *name, Value number) {
    if (find_name(program, name) == NOT_FOUND)
        add_name(program, name, value_copy(number));
}

Slot program_add_hidden(Program *program, const char *name, SlotKind kind, bool is_natural) {
    const bool is_new = find_name(program, name) == NOT_FOUND;
    if (is_new)
        add_name(program, name, number_at(program->register_names.count, true));
    const Slot slot =
        program_add_slot(program, program->named_numbers.items[find_name(program, name)], false);
    SlotInfo *info = &program->slots.items[slot];
    info->kind = (uint8_t)kind;
    info->is_natural = is_natural && (is_new || info->is_natural);
    return slot;
}

Strings program_own_names(const Program *program) {
    Strings names = {0};
    for (size_t i = 0; i < program->register_names.count; i++) {
        const Slot slot = program_find_register(program, program->named_numbers.items[i]);
        if (slot == NOT_FOUND || program_slot_is_own(program, slot))
            strings_add(&names, program->register_names.items[i]);
    }
    return names;
}

const char *program_register_name(const Program *program, Value number) {
    const Value *position = map_find(&program->name_positions, number);
    return position ? program->register_names.items[value_small(*position)] : NULL;
}

static char letter_of(const Program *program) {
    return (char)(program->machine->registers.letter ? program->machine->registers.letter : 'r');
}

static bool parse_numbered(const Program *program, const char *text, Value *number) {
    const size_t length = strlen(text);
    const bool is_bracketed = text[0] == '[' && text[length - 1] == ']';
    if (length < 2 || (!is_bracketed && ascii_lower(text[0]) != 'r' &&
                       ascii_lower(text[0]) != letter_of(program)))
        return false;
    Buffer digits = {0};
    const size_t prefix = 1U + (text[1] == '_' && !is_bracketed);
    buffer_add_bytes(&digits, text + prefix, length - prefix - is_bracketed);
    const bool is_number = value_parse(buffer_text(&digits), number) == NUMBER_OK;
    buffer_free(&digits);
    if (is_number && program->machine->registers.has_scratch && text[1] == '-')
        value_subtract(number, *number, ONE);
    return is_number;
}

bool program_parse_register(const Program *program, const char *text, Value *number) {
    const uint32_t position = program->register_names.count ? find_name(program, text) : NOT_FOUND;
    if (position == NOT_FOUND)
        return parse_numbered(program, text, number);
    value_set(number, program->named_numbers.items[position]);
    return true;
}

void program_explain_no_register(const Program *program, const char *text, Buffer *why) {
    Strings names = program_own_names(program);
    buffer_format(why, "'%s' is not a register such as %c1%s", text, letter_of(program),
                  names.count ? ", or one of the program's names: " : "");
    strings_join(&(Strings){names.items, MIN(names.count, MOST_NAMES_LISTED), 0}, ", ", why);
    buffer_add(why, names.count > MOST_NAMES_LISTED ? ", ..." : "");
    strings_free(&names);
}

void program_add_register(const Program *program, Value number, Buffer *out) {
    const char *name = program_register_name(program, number);
    if (name) {
        text_add_printable(out, name, strlen(name));
        return;
    }
    const bool is_scratch = program->machine->registers.has_scratch && value_sign(number) < 0;
    Value shown = value_copy(number);
    if (is_scratch)
        value_subtract(&shown, value_of(-1), number);
    buffer_format(out, "%c%s", letter_of(program), is_scratch ? "-" : "");
    value_print(out, shown);
    value_clear(&shown);
}

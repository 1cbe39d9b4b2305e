#include "tiny.h"

#include <string.h>

const TinyMnemonic tiny_mnemonics[] = {
    {"AND", {"mm", "ml"}, OP_AND, 0x00, false},
    {"OR", {"mm", "ml"}, OP_OR, 0x02, false},
    {"XOR", {"mm", "ml"}, OP_XOR, 0x04, false},
    {"NOT", {"m"}, OP_NOT, 0x06, false},
    {"MOV", {"mm", "ml"}, OP_SET, 0x07, false},
    {"RANDOM", {"m"}, OP_RANDOM, 0x09, false},
    {"ADD", {"mm", "ml"}, OP_ADD, 0x0a, false},
    {"SUB", {"mm", "ml"}, OP_SUB, 0x0c, false},
    {"JMP", {"m", "l"}, OP_JUMP, 0x0e, false},
    {"JZ", {"mm", "ml", "lm", "ll"}, OP_JEQ, 0x10, false},
    {"JEQ", {"mmm", "lmm", "mml", "lml"}, OP_JEQ, 0x14, false},
    {"JLS", {"mmm", "lmm", "mml", "lml"}, OP_JLT, 0x18, false},
    {"JGT", {"mmm", "lmm", "mml", "lml"}, OP_JLT, 0x1c, true},
    {"APRINT", {"m", "l"}, OP_PRINT_CHAR, 0x20, false},
    {"DPRINT", {"m", "l"}, OP_PRINT_NUMBER, 0x22, false},
    {"MMOV", {"mm"}, OP_MMOV, 0xf0, false},
    {"HALT", {""}, OP_HALT, 0xff, false},
    {0},
};

const TinyMnemonic *tiny_find_mnemonic(const char *name) {
    for (const TinyMnemonic *mnemonic = tiny_mnemonics; mnemonic->name; mnemonic++)
        if (ascii_lower(*name) == ascii_lower(*mnemonic->name) &&
            text_equal_caseless(name, mnemonic->name))
            return mnemonic;
    return NULL;
}

uint32_t tiny_find_opcode(const TinyMnemonic *mnemonic, const char *form) {
    for (uint32_t i = 0; i < COUNT_OF(mnemonic->forms) && mnemonic->forms[i]; i++)
        if (strcmp(form, mnemonic->forms[i]) == 0)
            return mnemonic->first + i;
    return NOT_FOUND;
}

TinyOpcode tiny_opcode_at(const Values *words, size_t offset) {
    const Value word = words->items[offset];
    for (const TinyMnemonic *mnemonic = tiny_mnemonics; mnemonic->name && value_is_small(word);
         mnemonic++) {
        if (mnemonic[1].name && mnemonic[1].first <= value_small(word))
            continue;
        const size_t index = (size_t)(value_small(word) - mnemonic->first);
        const char *form = index < COUNT_OF(mnemonic->forms) ? mnemonic->forms[index] : NULL;
        if (form && offset + strlen(form) < words->count)
            return (TinyOpcode){mnemonic, form, 1 + strlen(form)};
        if (form)
            return (TinyOpcode){.form = form, .length = 1};
    }
    return (TinyOpcode){.form = "", .length = 1};
}

void tiny_add_word(TinyCode *code, Value word, Span span, TinyWordKind kind) {
    PUSH(code->words, word);
    PUSH(code->origins, (TinyOrigin){span, kind});
}

void tiny_code_free(TinyCode *code) {
    values_free(&code->words);
    free(code->origins.items);
    names_free(&code->labels);
    FOR_EACH (call, code->calls)
        free(call->text.arguments.items);
    free(code->calls.items);
    *code = (TinyCode){0};
}

// The three forms of a Tiny program's words: source, hex text and raw bytes.
#include "tiny.h"

static void add_hex(Buffer *out, Value word) {
    Value size = ZERO;
    value_multiply(&size, word, value_of(value_sign(word)));
    buffer_add(out, value_sign(word) < 0 ? "-0x" : "0x");
    buffer_add(out, value_is_below(size, 16) ? "0" : "");
    number_add(out, VIEW(size), 16);
    value_clear(&size);
}

void tiny_add_instruction(Buffer *out, const Values *words, size_t offset,
                          void (*add_number)(Buffer *, Value)) {
    const TinyOpcode opcode = tiny_opcode_at(words, offset);
    if (!opcode.mnemonic) {
        buffer_add(out, "BYTE ");
        (value_is_small(words->items[offset]) ? add_hex : add_number)(out, words->items[offset]);
        return;
    }
    buffer_add(out, opcode.mnemonic->name);
    for (size_t i = 0; opcode.form[i]; i++) {
        buffer_add(out, opcode.form[i] == 'm' ? " [" : " ");
        add_number(out, words->items[offset + 1 + i]);
        buffer_add(out, opcode.form[i] == 'm' ? "]" : "");
    }
}

static bool add_bytes(const Value *words, size_t count, Span span, Diagnostics *diagnostics,
                      Buffer *out) {
    for (size_t i = 0; i < count; i++) {
        if (!value_is_below(words[i], TINY_BYTE + 1)) {
            report_error(diagnostics, span, "an operand here does not fit a byte, 0 to 255");
            return report_hint(diagnostics,
                               "without --binary, hex text holds operands of any size");
        }
        buffer_add_char(out, (char)value_small(words[i]));
    }
    return true;
}

bool tiny_transcribe(const Program *program, CodeForm form, Diagnostics *diagnostics, Buffer *out) {
    const Values *words = &program->words;
    const bool counts_instructions = program->addresses.count == program->count + 1;
    bool fits = true;
    size_t offset = 0;
    for (Pc pc = 0; pc < program->count; pc++) {
        const size_t length = tiny_opcode_at(words, offset).length;
        if (form == CODE_BINARY) {
            fits &= add_bytes(&words->items[offset], length, program_at(program, pc)->span,
                              diagnostics, out);
        } else if (form == CODE_SOURCE) {
            buffer_format(out, "%3zu: ", counts_instructions ? pc : offset);
            tiny_add_instruction(out, words, offset, value_print);
            buffer_add_char(out, '\n');
        }
        offset += length;
    }
    for (size_t i = 0; form == CODE_TEXT && i < words->count; i++) {
        add_hex(out, words->items[i]);
        buffer_add_char(out, i + 1 < words->count ? ' ' : '\n');
    }
    return fits;
}

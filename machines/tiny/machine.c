#include "tiny.h"

#include <string.h>

static bool is_text_byte(unsigned char byte) {
    return (byte >= ' ' && byte < 0x7f) || byte == '\n' || byte == '\r' || byte == '\t';
}

static void read_bytes(const Builder *builder, TinyCode *code) {
    for (size_t i = 0; i < builder->length; i++)
        tiny_add_word(code, value_of((unsigned char)builder->bytes[i]), NO_SPAN, WORD_DATA);
}

// For a file that does not read as text: is it bytecode, or text with mistakes?
static bool is_bytecode(const Builder *builder, const TinyCode *code) {
    const Source *source = builder->program->source;
    bool has_odd_byte = name_has_extension(source->name, ".bin");
    for (size_t i = 0; i < builder->length && !has_odd_byte; i++)
        has_odd_byte = !is_text_byte((unsigned char)builder->bytes[i]);
    size_t offset = 0;
    while (offset < code->words.count && tiny_opcode_at(&code->words, offset).mnemonic)
        offset += tiny_opcode_at(&code->words, offset).length;
    if (offset == code->words.count)
        return has_odd_byte;
    const unsigned char first = (unsigned char)builder->bytes[0];
    const bool is_colour_code = builder->length > 1 && memcmp(builder->bytes, "\x1b[", 2) == 0;
    return !is_text_byte(first) && source->is_binary && !is_colour_code &&
           (first < ' ' || name_has_extension(source->name, ".bin"));
}

// Many opcodes are also blanks or comment signs, so text is tried first, and quietly.
static void read_any(Builder *builder) {
    Diagnostics trial = {.source = builder->program->source};
    Scanner scanner;
    scanner_init(&scanner, builder->scanner.comments, &trial);
    TinyCode code = {0};
    tiny_read_text(&scanner, &code);
    scanner_free(&scanner);
    const bool is_text = !diagnostics_failed(&trial) && code.words.count;
    if (!is_text || trial.list.count) {
        tiny_code_free(&code);
        if (!is_text)
            read_bytes(builder, &code);
        if (is_text || !is_bytecode(builder, &code)) {
            tiny_code_free(&code);
            tiny_read_text(&builder->scanner, &code);
        }
    }
    diagnostics_free(&trial);
    tiny_decode(builder, &code);
    tiny_code_free(&code);
}

const Machine tiny_machine = {
    .name = "tiny",
    .summary = "a bytecode machine with arithmetic, indirection and printing",
    .help =
        "[n] is a cell. b may be a cell or a literal, and x is a label, an address or a cell.\n"
        "\n"
        "  MOV [a] b    ADD [a] b    SUB [a] b    AND [a] b    OR [a] b    XOR [a] b\n"
        "  NOT [a]      RANDOM [a]   MMOV [a] [b]  (the cell that a names = the one b names)\n"
        "  JMP x        JZ x b       JEQ x [a] b   JLS x [a] b   JGT x [a] b\n"
        "  APRINT b     DPRINT b     HALT\n"
        "  loop: ADD [0] 1           'loop' is a label, to which 'JMP loop' jumps\n"
        "\n"
        "A file holds source, hex text or raw bytes. An address is an offset into the bytecode.\n"
        "The inputs go to cells 0, 1, ... and the result is in cell 0; 'run' shows only what\n"
        "the program prints, so give --result to see it.\n",
    .extensions = (const char *const[]){".tiny", ".asm", ".hex", ".bin", NULL},
    .comments = (const char *const[]){";", "#", "//", NULL},
    .options =
        (const MachineOption[]){{"cells", "8|unbounded", "with 8, there are 256 cells that wrap"},
                                {"jumps", "bytes|instructions", "what a jump target counts"},
                                {"random-max", "N", "RANDOM gives 0 to N (default 255)", true},
                                {"seed", "N", "make RANDOM repeat the same values", true},
                                {0}},
    .is_signed = true,
    .lowest_register = LONG_MIN,
    .read = read_any,
    .dialect = DIALECT_FULL,
    .emit = tiny_emit,

    .transcribe = tiny_transcribe,
};

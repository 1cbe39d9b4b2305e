#include "tiny.h"

#include <string.h>

static bool is_text_byte(unsigned char byte) {
    return (byte >= ' ' && byte < 0x7f) || byte == '\n' || byte == '\r' || byte == '\t';
}

static void read_bytes(const Builder *builder, TinyCode *code) {
    buffer_add_bytes(&builder->program->raw, builder->bytes, builder->length);
    for (size_t i = 0; i < builder->length; i++)
        tiny_add_word(code, value_of((unsigned char)builder->bytes[i]), NO_SPAN, WORD_DATA);
}

// The offset of the first byte below `end` that is not part of a whole instruction, or more.
static size_t sweep_bytes(const char *bytes, size_t length, size_t end) {
    size_t offset = 0;
    while (offset < end) {
        Value words[1 + TINY_MOST_OPERANDS] = {value_of((unsigned char)bytes[offset])};
        const TinyOpcode opcode =
            tiny_opcode_at(&(Values){words, MIN(COUNT_OF(words), length - offset), 0}, 0);
        if (!opcode.mnemonic)
            break;
        offset += opcode.length;
    }
    return offset;
}

// A short file may have any bytes after its first. A long one must start like a real program, which
// a run of zeros does not, or else a film would be decoded before it is refused.
static bool may_be_code(const char *name, const char *bytes, size_t length) {
    enum { LONG_FILE = 1 << 20, SAMPLE = 1 << 16 };
    if (length > LONG_FILE)
        return sweep_bytes(bytes, length, SAMPLE) >= SAMPLE &&
               memcmp(bytes, bytes + 1, SAMPLE) != 0;
    if (sweep_bytes(bytes, length, length) == length)
        return true;
    const unsigned char first = (unsigned char)bytes[0];
    const bool is_colour_code = length > 1 && memcmp(bytes, "\x1b[", 2) == 0;
    return !is_text_byte(first) && !is_colour_code &&
           (first < ' ' || name_has_extension(name, ".bin"));
}

// For a file that does not read as text: is it bytecode, or text with mistakes?
static bool is_bytecode(const Builder *builder) {
    const Source *source = builder->program->source;
    if (sweep_bytes(builder->bytes, builder->length, builder->length) < builder->length)
        return source->is_binary && may_be_code(source->name, builder->bytes, builder->length);
    bool has_odd_byte = name_has_extension(source->name, ".bin");
    for (size_t i = 0; i < builder->length && !has_odd_byte; i++)
        has_odd_byte = !is_text_byte((unsigned char)builder->bytes[i]);
    return has_odd_byte;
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
        if (!is_text && is_bytecode(builder))
            read_bytes(builder, &code);
        else
            tiny_read_text(&builder->scanner, &code);
    }
    builder->understood = code.statements;
    diagnostics_free(&trial);
    tiny_decode(builder, &code);
    tiny_code_free(&code);
}

static const Emitter emitter = {
    .dialect = DIALECT_FULL,
    .emit = tiny_emit,
};

static const Assembler assembler = {
    .transcribe = tiny_transcribe,
    .may_be_code = may_be_code,
};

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
    .registers = {.is_signed = true, .lowest = LONG_MIN},
    .read = read_any,
    .emitter = &emitter,
    .assembler = &assembler,
};

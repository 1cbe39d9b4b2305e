#include "homu.h"

#include "core/state.h"

static bool has_sic_sign(Scanner *scanner) {
    while (scan_skip_space(scanner) && scan_peek(scanner) != '=' && scan_peek(scanner) != '[')
        scan_advance(scanner);
    return scan_peek(scanner) != '\0';
}

// The content decides, since a file on a pipe has no extension.
static bool is_sic(Builder *builder) {
    Scanner *scanner = &builder->scanner;
    scan_skip_space(scanner);
    const bool starts_with_block = homu_is_block(scan_text(scanner, scan_word(scanner))) &&
                                   scan_look(scanner) != '=' && scan_look(scanner) != ':';
    const bool is_readable =
        !starts_with_block &&
        (name_has_extension(builder->program->source->name, ".sic") || has_sic_sign(scanner));
    scanner->at = 0;
    return is_readable;
}

static void read_either(Builder *builder) {
    (is_sic(builder) ? homu_read_sic : homu_read_blocks)(builder);
}

static void print(const State *state, Buffer *out) {
    value_print(out, state_get(state, state->program->result));
}

static bool accepts_label(const char *word) {
    return !text_equal_caseless(word, "halt") && !text_equal_caseless(word, "let");
}

static void spell_number(Buffer *out, Value number, NumberRole role) {
    Value word = value_copy(number);
    if (role != ROLE_PLAIN)
        homu_flag(&word, number, role == ROLE_CONSTANT);
    homu_add_block(out, word);
    value_clear(&word);
}

static const Emitter emitter = {
    .dialect = DIALECT_SUBTRACTING,
    .emit = homu_emit,
    .accepts_label = accepts_label,
    .source_notation = "sic",
};

static const Assembler assembler = {
    .transcribe = homu_transcribe,
    .spell_number = spell_number,
};

const Machine homu_machine = {
    .name = "homu",
    .summary = "one instruction: subtract, and branch if negative",
    .help =
        "A block such as hoMu is a binary number, capitals being ones. Four blocks A B C D are\n"
        "one instruction. The .sic notation says the same in a more readable way:\n"
        "\n"
        "  let x = [2]              names location 2\n"
        "  top: c = a - b -> there  stores a - b in c, and jumps if that is negative;\n"
        "                           'top' is a label for this line, and 'there' for another\n"
        "\n"
        "b may be a number, and the target a label, a number, 'halt', or a location that holds\n"
        "the number. Location 0 is always 0. The inputs go to locations 2, 3, ... and the\n"
        "result is in location 1. 'rmkit asm' and 'rmkit disasm' go between the notations.\n",
    .extensions = (const char *const[]){".homu", ".sic", NULL},
    .comments = (const char *const[]){"//", "#", NULL},
    .registers = {.is_signed = true, .lowest = 1, .first_input = 2, .result = 1},
    .read = read_either,
    .print = print,
    .emitter = &emitter,
    .assembler = &assembler,
};

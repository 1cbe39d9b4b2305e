#include "service/godel.h"

#include "cli/command.h"
#include "cli/files.h"
#include "cli/limits.h"
#include "cli/loading.h"

#include <string.h>

typedef struct {
    const Options *options;
    GodelRequest request; // owns its numbers
    GodelAnswer answer;
} Calculation;

static bool read_numbers(const Options *options, Values *numbers) {
    Strings words = {0};
    for (size_t i = 1; i < options->operands.count; i++) {
        const char *operand = options->operands.items[i];
        Strings pieces = {0};
        strings_split(&pieces, operand, *operand == '@' ? "" : "[]");
        FOR_EACH (piece, pieces) {
            if (*operand == '@')
                strings_add(&words, *piece);
            else
                numbers_split(&words, *piece);
        }
        strings_free(&pieces);
    }
    bool is_read = true;
    for (size_t i = 0; i < words.count && is_read; i++) {
        PUSH(*numbers, ZERO);
        is_read = read_natural(words.items[i], "godel", &LAST(*numbers));
    }
    strings_free(&words);
    return is_read;
}

static bool ask(bool (*service)(const GodelRequest *, GodelAnswer *, Messages *), GodelKind kind,
                Calculation *calculation) {
    Messages messages = {0};
    calculation->request.kind = kind;
    const bool is_done = service(&calculation->request, &calculation->answer, &messages);
    show_messages(&messages);
    return is_done;
}

static bool encode_program(Calculation *calculation) {
    const Strings *operands = &calculation->options->operands;
    if (operands->count > 1 && is_input_rather_than_file(operands->items[1]))
        return complain("expected a program's file; numbers are encoded with --list or --pair");
    Strings inputs = {0};
    Program *program = load_with_inputs(calculation->options, 1, &inputs);
    bool is_encoded = false;
    calculation->request.program = program;
    calculation->request.input = inputs;
    if (program && inputs.count && !program->machine->has_tapes)
        complain("a program's number does not depend on its inputs; --list encodes those");
    else if (program)
        is_encoded = ask(service_encode, GODEL_PROGRAM, calculation);
    program_free(program);
    strings_free(&inputs);
    return is_encoded;
}

static bool encode_numbers(Calculation *calculation, GodelKind kind) {
    return read_numbers(calculation->options, &calculation->request.numbers) &&
           ask(service_encode, kind, calculation);
}

static bool is_number_operand(const Options *options) {
    const char *word = options->operands.count == 2 ? options->operands.items[1] : "";
    return *word == '@' || text_is_number(word);
}

static bool find_code(Calculation *calculation) {
    const Options *options = calculation->options;
    if (options->values[OPTION_INSTRUCTION])
        return ask(service_encode, GODEL_INSTRUCTION, calculation);
    if (options->values[OPTION_PAIR0])
        return encode_numbers(calculation, GODEL_PAIR0);
    if (options->values[OPTION_PAIR])
        return encode_numbers(calculation, GODEL_PAIR);
    if (options->values[OPTION_LIST])
        return encode_numbers(calculation, GODEL_LIST);
    if (options->speller && is_number_operand(options))
        return read_natural(options->operands.items[1], "godel", &calculation->answer.code);
    return encode_program(calculation);
}

static bool encode(Calculation *calculation) {
    const Options *options = calculation->options;
    GodelAnswer *answer = &calculation->answer;
    const int role = options_choice(options, OPTION_SPELLING, "plain|constant|location");
    if (role < 0)
        return false;
    if (options->values[OPTION_AS])
        return complain("--as goes with 'decode'; 'encode' has --list and --pair");
    if (!find_code(calculation))
        return false;
    if (options->speller)
        options->speller->assembler->spell_number(&answer->text, answer->code, (NumberRole)role);
    else
        value_print(&answer->text, answer->code);
    buffer_add_char(&answer->text, '\n');
    return true;
}

// A GodelKind, or -1 after a message.
static int kind_to_decode(const Options *options) {
    if (options->values[OPTION_PAIR0])
        return GODEL_PAIR0;
    if (options->values[OPTION_AS])
        return options_choice(options, OPTION_AS, "program|list|pair|instruction|pair0");
    if (options->values[OPTION_LIST])
        return GODEL_LIST;
    return options->values[OPTION_PAIR] ? GODEL_PAIR : GODEL_PROGRAM;
}

static bool decode(Calculation *calculation) {
    const Options *options = calculation->options;
    Values *numbers = &calculation->request.numbers;
    const int kind = kind_to_decode(options);
    if (kind < 0)
        return false;
    if (options->values[OPTION_INSTRUCTION])
        return complain("--instruction goes with 'encode'; 'decode' has --as instruction");
    if (options->values[OPTION_LIST] && (options->operands.count > 2 || kind == GODEL_PROGRAM))
        return read_numbers(options, numbers) &&
               ask(service_decode, GODEL_INSTRUCTIONS, calculation);
    if (options->speller)
        return complain("--%s writes a number, so it goes with 'encode'", options->speller->name);
    if (!command_counts(&godel_command, options, 2, 2))
        return false;
    const char *word = options->operands.items[1];
    PUSH(*numbers, ZERO);
    return read_natural(strcmp(word, "-") == 0 ? "@-" : word, "godel", &LAST(*numbers)) &&
           ask(service_decode, (GodelKind)kind, calculation);
}

static ExitCode execute(const Options *options) {
    if (!command_counts(&godel_command, options, 1, SIZE_MAX))
        return EXIT_BAD_USE;
    const char *direction = options->operands.items[0];
    const bool encodes = strcmp(direction, "encode") == 0;
    if (!encodes && strcmp(direction, "decode") != 0) {
        complain("expected 'encode' or 'decode', but found '%s'", direction);
        return EXIT_BAD_USE;
    }
    Calculation calculation = {options,
                               {.coding = options->values[OPTION_CODING],
                                .drops_output = options->values[OPTION_DROP_OUTPUT],
                                .instruction = options->values[OPTION_INSTRUCTION]}};
    bool is_done = (encodes ? encode : decode)(&calculation);
    Buffer *out = &calculation.answer.working;
    if (!options->values[OPTION_EXPLAIN])
        buffer_truncate(out, 0);
    buffer_add(out, buffer_text(&calculation.answer.text));
    is_done = is_done && output_write(options->values[OPTION_OUTPUT], out);
    godel_answer_free(&calculation.answer);
    values_free(&calculation.request.numbers);
    return is_done ? EXIT_DONE : EXIT_BAD_USE;
}

const Command godel_command = {
    "godel", "encode FILE | decode NUMBER", "turn programs and data into numbers, and back",
    "The Cambridge coding is for Minsky machines, and Cutland's for the URM; a program for\n"
    "any other machine is translated first.\n"
    "\n"
    "  rmkit godel encode examples/add.rm --explain\n"
    "  rmkit godel encode --list 7 5\n"
    "  rmkit godel decode 786432\n"
    "  rmkit godel decode 8320 --as list\n"
    "  rmkit godel encode 42 --homu=constant\n",
    execute};

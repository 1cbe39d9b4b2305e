#include "translate/godel.h"

#include "cli/command.h"
#include "cli/files.h"
#include "cli/limits.h"
#include "cli/loading.h"
#include "text/unicode.h"
#include "translate/translate.h"

#include <string.h>

typedef enum { AS_PROGRAM, AS_LIST, AS_PAIR, AS_INSTRUCTION, AS_PAIR0 } Reading;

typedef struct {
    const Options *options;
    const Machine *machine; // whose coding is used
    bool is_from_zero;      // pairs are <x,y>, and not <<x,y>>
    Buffer working, answer, why;
} Calculation;

// The machine that the named coding, or else the default one, belongs to.
static const Machine *choose_coding(const char *name) {
    const Machines machines = machines_built_in();
    for (size_t i = 0; i < machines.count; i++)
        if (machines.items[i]->coding &&
            text_equal_caseless(machines.items[i]->coding->name, name ? name : DEFAULT_CODING))
            return machines.items[i];
    complain("there is no coding '%s'; 'rmkit help godel' lists them", name);
    return NULL;
}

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

static void add_pair_working(Calculation *calculation, Value x, Value y, Value code) {
    working_add(&calculation->working,
                calculation->is_from_zero            ? "<$, $> = 2^$ * (2*$ + 1) - 1 = $\n"
                : calculation->machine->coding->less ? "p($, $) = 2^$ * (2*$ + 1) - 1 = $\n"
                                                     : "<<$, $>> = 2^$ * (2*$ + 1) = $\n",
                (Value[]){x, y, x, y, code});
}

static bool encode_pair(Calculation *calculation, const Values *numbers, Value *code) {
    if (numbers->count != 2)
        return complain("--pair takes two numbers, as in: rmkit godel encode --pair 3 9");
    if (!pair_encode(numbers->items[0], numbers->items[1],
                     calculation->machine->coding->less || calculation->is_from_zero, code)) {
        working_add(&calculation->why,
                    "the code is too large to hold: it has more than $ bits, and the limit is 2^27",
                    numbers->items);
        return false;
    }
    add_pair_working(calculation, numbers->items[0], numbers->items[1], *code);
    return true;
}

static bool encode_data(Calculation *calculation, Value *code) {
    Values numbers = {0};
    const bool is_encoded =
        read_numbers(calculation->options, &numbers) &&
        (calculation->options->values[OPTION_PAIR] || calculation->is_from_zero

             ? encode_pair(calculation, &numbers, code)
             : godel_encode_list(&numbers, calculation->machine->coding->less, code,
                                 &calculation->working, &calculation->why));
    values_free(&numbers);
    return is_encoded;
}

static Program *translate_for_coding(const Calculation *calculation, const Program *program) {
    const Translation translation = {.target = calculation->machine,
                                     .drops_output =
                                         calculation->options->values[OPTION_DROP_OUTPUT]};
    Diagnostics diagnostics = {0};
    Program *translated =
        translate_and_load(program, &translation, "the translation", &diagnostics);
    show_diagnostics(&diagnostics);
    if (translated)
        remark("this is the number of the program's translation: rmkit translate --to %s",
               calculation->machine->name);
    return translated;
}

// A number holds instructions only, so whoever runs it uses the machine's usual registers.
static void remark_on_conventions(const Program *program) {
    const Coding *coding = program->machine->coding;
    bool is_usual =
        value_equal(program->result, value_of(program->machine->registers.result_is_first_input
                                                  ? program->first_input
                                                  : program->machine->registers.result));
    for (size_t i = 0; i < program->inputs.count; i++)
        is_usual &= value_equal(program->inputs.items[i], value_of(program->first_input + (long)i));
    if (!is_usual)
        remark("the number does not say that the program has input or result registers of its own; "
               "'rmkit translate --to %s' moves them to the usual ones",
               program->machine->name);
    if (program->presets.entries.count)
        remark("the number does not hold the registers' starting values");
    if (coding->adjustment && coding->adjustment(program))
        remark("%s", coding->adjustment(program));
}

static bool encode_program(Calculation *calculation, Value *code) {
    const Strings *operands = &calculation->options->operands;
    if (operands->count > 1 && is_input_rather_than_file(operands->items[1]))
        return complain("expected a program's file; numbers are encoded with --list or --pair");
    Strings inputs = {0};
    Program *program = load_with_inputs(calculation->options, 1, &inputs);
    if (!program || (inputs.count && !machine_takes_words(program->machine))) {
        if (program)
            complain("a program's number does not depend on its inputs; --list encodes those");
        strings_free(&inputs);
        program_free(program);
        return false;
    }
    if (!calculation->options->values[OPTION_CODING] && program->machine->coding)
        calculation->machine = program->machine;
    const bool is_own = godel_can_encode(program, calculation->machine);
    Program *translated = is_own ? NULL : translate_for_coding(calculation, program);
    const Program *coded = is_own ? program : translated;
    if (coded)
        remark_on_conventions(coded);
    const bool is_encoded =
        coded && godel_encode_program(coded, code, &calculation->working, &calculation->why);
    program_free(translated);
    program_free(program);
    strings_free(&inputs);
    return is_encoded;
}

static Program *load_instruction(const char *text, const Machine *machine,
                                 Diagnostics *diagnostics) {
    LoadOptions load = {.machine = machine, .is_trial = true};
    settings_set(&load.flags, "first-line", machine->coding->less ? "1" : "0", NO_SPAN);
    Program *program = program_load("--instruction", text, strlen(text), &load, diagnostics);
    settings_free(&load.flags);
    return program;
}

// Without --coding, the coding is that of the machine which can read it.
static bool encode_instruction(Calculation *calculation, Value *code) {
    const char *const *values = calculation->options->values;
    const Machines machines = machines_built_in();
    Diagnostics diagnostics = {0};
    Program *program =
        load_instruction(values[OPTION_INSTRUCTION], calculation->machine, &diagnostics);
    for (size_t i = 0; i < machines.count && !program && !values[OPTION_CODING]; i++) {
        Diagnostics ignored = {0};
        program = machines.items[i]->coding
                      ? load_instruction(values[OPTION_INSTRUCTION], machines.items[i], &ignored)
                      : NULL;
        diagnostics_free(&ignored);
    }
    if (!program)
        show_diagnostics(&diagnostics);
    diagnostics_free(&diagnostics);
    const bool is_encoded =
        program &&
        ((program->count == 1 && !program->own_names && !program->has_inner) ||
         complain(
             "--instruction takes one instruction, with numbers for its registers and lines")) &&
        (program->machine->coding->encode(program, 0, code, &calculation->working) ||
         complain("the code is too large to hold: it has more than 2^27 bits"));
    working_add(&calculation->working, " = $\n", code);
    program_free(program);
    return is_encoded;
}

static bool is_number_operand(const Options *options) {
    const char *word = options->operands.count == 2 ? options->operands.items[1] : "";
    return *word == '@' || text_is_number(word);
}

static bool encode(Calculation *calculation) {
    const Options *options = calculation->options;
    const int role = options_choice(options, OPTION_SPELLING, "plain|constant|location");
    Value code = ZERO;
    bool is_encoded =
        role >= 0 && (!options->values[OPTION_AS] ||
                      complain("--as goes with 'decode'; 'encode' has --list and --pair"));
    calculation->is_from_zero = options->values[OPTION_PAIR0];
    if (is_encoded && options->values[OPTION_INSTRUCTION])
        is_encoded = encode_instruction(calculation, &code);
    else if (is_encoded && (options->values[OPTION_LIST] || options->values[OPTION_PAIR] ||
                            calculation->is_from_zero))
        is_encoded = encode_data(calculation, &code);
    else if (is_encoded && options->speller && is_number_operand(options))
        is_encoded = read_natural(options->operands.items[1], "godel", &code);
    else if (is_encoded)
        is_encoded = encode_program(calculation, &code);
    if (is_encoded && options->speller)
        options->speller->assembler->spell_number(&calculation->answer, code, (NumberRole)role);
    else
        value_print(&calculation->answer, code);
    buffer_add_char(&calculation->answer, '\n');
    value_clear(&code);
    return is_encoded;
}

// 0 is no <<x,y>>, but it is <0,0>.
static void decode_pair(Calculation *calculation, Value code) {
    const long less = calculation->machine->coding->less || calculation->is_from_zero;
    if (!less && value_is_zero(code)) {
        remark("2^x (2y + 1) is never 0, so this is read as <x,y> = <<x,y>> - 1");
        buffer_add(&calculation->answer, "<0, 0>\n");
        return;
    }
    Value x = ZERO;
    Value y = ZERO;
    pair_decode(code, less, &x, &y);
    add_pair_working(calculation, x, y, code);
    buffer_format(&calculation->answer, "%s%ld, ",
                  calculation->is_from_zero ? "<"
                  : less                    ? "p("
                                            : "<<",
                  value_small(x));
    value_print(&calculation->answer, y);
    buffer_add(&calculation->answer, calculation->is_from_zero ? ">\n" : less ? ")\n" : ">>\n");
    value_clear(&y);
}

static bool decode_as(Calculation *calculation, Reading reading, Value code) {
    const Coding *coding = calculation->machine->coding;
    if (reading == AS_PROGRAM)
        return godel_decode_program(coding, code, &calculation->answer, &calculation->working,
                                    &calculation->why);
    calculation->is_from_zero = reading == AS_PAIR0;
    if (reading == AS_PAIR || reading == AS_PAIR0) {
        decode_pair(calculation, code);
        return true;
    }
    Values list = {0};
    bool is_decoded = true;
    if (reading == AS_LIST) {
        is_decoded =
            godel_decode_list(code, coding->less, &list, &calculation->working, &calculation->why);
        godel_add_list(&calculation->answer, &list, value_print);
    } else {
        working_add(&calculation->working, "$ = ", &code);
        coding->decode(code, UNNUMBERED, &calculation->answer, &calculation->working);
        buffer_add_char(&calculation->working, '\n');
    }
    buffer_add_char(&calculation->answer, '\n');
    values_free(&list);
    return is_decoded;
}

static bool decode_codes(Calculation *calculation) {
    Values codes = {0};
    const bool is_read = read_numbers(calculation->options, &codes);
    if (is_read)
        godel_decode_instructions(calculation->machine->coding, &codes, &calculation->answer,
                                  &calculation->working);
    values_free(&codes);
    return is_read;
}

static bool decode(Calculation *calculation) {
    const Options *options = calculation->options;
    int reading = options_choice(options, OPTION_AS, "program|list|pair|instruction|pair0");
    if (!options->values[OPTION_AS] &&
        (options->values[OPTION_LIST] || options->values[OPTION_PAIR]))
        reading = options->values[OPTION_LIST] ? AS_LIST : AS_PAIR;
    reading = options->values[OPTION_PAIR0] ? AS_PAIR0 : reading;
    if (options->values[OPTION_INSTRUCTION])
        return complain("--instruction goes with 'encode'; 'decode' has --as instruction");
    if (options->values[OPTION_LIST] && (options->operands.count > 2 || reading == AS_PROGRAM))
        return decode_codes(calculation);
    if (options->speller)
        return complain("--%s writes a number, so it goes with 'encode'", options->speller->name);
    if (reading < 0 || !command_counts(&godel_command, options, 2, 2))
        return false;
    const char *word = options->operands.items[1];
    Value code = ZERO;
    const bool is_decoded = read_natural(strcmp(word, "-") == 0 ? "@-" : word, "godel", &code) &&
                            decode_as(calculation, (Reading)reading, code);
    value_clear(&code);
    return is_decoded;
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
    Calculation calculation = {options, choose_coding(options->values[OPTION_CODING])};
    bool is_done = calculation.machine && (encodes ? encode : decode)(&calculation);
    if (!options->values[OPTION_EXPLAIN])
        buffer_truncate(&calculation.working, 0);
    buffer_add(&calculation.working, buffer_text(&calculation.answer));
    is_done = is_done && output_write(options->values[OPTION_OUTPUT], &calculation.working);
    if (calculation.why.length)
        complain_of(&calculation.why);
    buffer_free(&calculation.working);
    buffer_free(&calculation.answer);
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

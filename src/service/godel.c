#include "service/godel.h"

#include "load/load.h"
#include "service/targets.h"
#include "text/unicode.h"
#include "translate/godel.h"

#include <string.h>

#define DEFAULT_CODING "cambridge"

typedef struct {
    const GodelRequest *request;
    const Machine *machine; // whose coding is used
    GodelAnswer *answer;
    Messages *messages;
    Buffer why; // there is no answer, unless the messages say so already
} Calculation;

// The machine that the named coding, or else the default one, belongs to.
static const Machine *find_coding(const char *name, Messages *messages) {
    const Machines machines = machines_built_in();
    for (size_t i = 0; i < machines.count; i++) {
        const Coding *coding = machines.items[i]->coding;
        if (coding && text_equal_caseless(coding->name, name ? name : DEFAULT_CODING))
            return machines.items[i];
    }
    messages_refuse(messages, "there is no coding '%s'; 'rmkit help godel' lists them", name);
    return NULL;
}

// How a kind of pair is written, and whether its codes start at 0 (`less` is then 1) or at 1.
typedef struct {
    const char *open, *close, *working;
    long less;
} PairNotation;

static PairNotation pair_notation(const Calculation *calculation) {
    if (calculation->request->kind == GODEL_PAIR0)
        return (PairNotation){"<", ">", "<$, $> = 2^$ * (2*$ + 1) - 1 = $\n", 1};
    if (calculation->machine->coding->less)
        return (PairNotation){"p(", ")", "p($, $) = 2^$ * (2*$ + 1) - 1 = $\n", 1};
    return (PairNotation){"<<", ">>", "<<$, $>> = 2^$ * (2*$ + 1) = $\n", 0};
}

static bool encode_pair(Calculation *calculation) {
    const Values *numbers = &calculation->request->numbers;
    const PairNotation notation = pair_notation(calculation);
    GodelAnswer *answer = calculation->answer;
    if (numbers->count != 2)
        return messages_refuse(calculation->messages,
                               "--pair takes two numbers, as in: rmkit godel encode --pair 3 9");
    const Value x = numbers->items[0];
    const Value y = numbers->items[1];
    if (!pair_encode(x, y, notation.less, &answer->code)) {
        working_add(&calculation->why,
                    "the code is too large to hold: it has more than $ bits, and the limit is 2^27",
                    &x);
        return false;
    }
    working_add(&answer->working, notation.working, (Value[]){x, y, x, y, answer->code});
    return true;
}

static bool has_usual_registers(const Program *program) {
    const RegisterFile *usual = &program->machine->registers;
    const long result = usual->result_is_first_input ? program->first_input : usual->result;
    for (size_t i = 0; i < program->inputs.count; i++)
        if (!value_equal(program->inputs.items[i], value_of(program->first_input + (long)i)))
            return false;
    return value_equal(program->result, value_of(result));
}

// A number holds instructions only, so whoever runs it uses the machine's usual registers.
static bool encode_as_it_is(Calculation *calculation, const Program *program) {
    const Coding *coding = program->machine->coding;
    const char *adjustment = coding->adjustment ? coding->adjustment(program) : NULL;
    Messages *messages = calculation->messages;
    GodelAnswer *answer = calculation->answer;
    if (!has_usual_registers(program))
        messages_note(messages,
                      "the number does not say that the program has input or result registers of "
                      "its own; 'rmkit translate --to %s' moves them to the usual ones",
                      program->machine->name);
    if (program->presets.entries.count)
        messages_note(messages, "the number does not hold the registers' starting values");
    if (adjustment)
        messages_note(messages, "%s", adjustment);
    return godel_encode_program(program, &answer->code, &answer->working, &calculation->why);
}

static bool encode_program(Calculation *calculation) {
    const GodelRequest *request = calculation->request;
    const Program *program = request->program;
    if (!request->coding && program->machine->coding)
        calculation->machine = program->machine;
    if (godel_can_encode(program, calculation->machine))
        return encode_as_it_is(calculation, program);

    const Translation translation = {calculation->machine, .drops_output = request->drops_output,
                                     .input = request->input};
    Program *translated =
        targets_translate(program, &translation, "the translation", calculation->messages);
    if (!translated)
        return false;
    messages_note(calculation->messages,
                  "this is the number of the program's translation: rmkit translate --to %s",
                  calculation->machine->name);
    const bool is_encoded = encode_as_it_is(calculation, translated);
    program_free(translated);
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

// Unless a coding is named, it is that of the machine which can read the instruction.
static Program *read_instruction(const Calculation *calculation) {
    const GodelRequest *request = calculation->request;
    const Machines machines = machines_built_in();
    Diagnostics diagnostics = {0};
    Program *program = load_instruction(request->instruction, calculation->machine, &diagnostics);
    for (size_t i = 0; i < machines.count && !program && !request->coding; i++) {
        Diagnostics ignored = {0};
        if (machines.items[i]->coding)
            program = load_instruction(request->instruction, machines.items[i], &ignored);
        diagnostics_free(&ignored);
    }
    if (!program)
        messages_take(calculation->messages, &diagnostics);
    diagnostics_free(&diagnostics);
    return program;
}

static bool encode_instruction(Calculation *calculation) {
    GodelAnswer *answer = calculation->answer;
    Buffer *why = &calculation->why;
    Program *program = read_instruction(calculation);
    if (!program)
        return false;
    if (program->count != 1 || program->own_names || program->has_inner)
        buffer_add(why,
                   "--instruction takes one instruction, with numbers for its registers and lines");
    else if (!program->machine->coding->encode(program, 0, &answer->code, &answer->working))
        buffer_add(why, "the code is too large to hold: it has more than 2^27 bits");
    working_add(&answer->working, " = $\n", &answer->code);
    program_free(program);
    return !why->length;
}

static bool encode(Calculation *calculation) {
    GodelAnswer *answer = calculation->answer;
    switch (calculation->request->kind) {
    case GODEL_PROGRAM:
        return encode_program(calculation);
    case GODEL_INSTRUCTION:
        return encode_instruction(calculation);
    case GODEL_PAIR:
    case GODEL_PAIR0:
        return encode_pair(calculation);
    default:
        return godel_encode_list(&calculation->request->numbers, calculation->machine->coding->less,
                                 &answer->code, &answer->working, &calculation->why);
    }
}

static void decode_pair(Calculation *calculation, Value code) {
    const PairNotation notation = pair_notation(calculation);
    GodelAnswer *answer = calculation->answer;
    if (!notation.less && value_is_zero(code)) {
        messages_note(calculation->messages,
                      "2^x (2y + 1) is never 0, so this is read as <x,y> = <<x,y>> - 1");
        buffer_add(&answer->text, "<0, 0>\n");
        return;
    }
    Value x = ZERO;
    Value y = ZERO;
    pair_decode(code, notation.less, &x, &y);
    working_add(&answer->working, notation.working, (Value[]){x, y, x, y, code});
    buffer_format(&answer->text, "%s%ld, ", notation.open, value_small(x));
    value_print(&answer->text, y);
    buffer_format(&answer->text, "%s\n", notation.close);
    value_clear(&y);
}

static bool decode_list(Calculation *calculation, Value code) {
    GodelAnswer *answer = calculation->answer;
    Values list = {0};
    const bool is_decoded = godel_decode_list(code, calculation->machine->coding->less, &list,
                                              &answer->working, &calculation->why);
    godel_add_list(&answer->text, &list, value_print);
    buffer_add_char(&answer->text, '\n');
    values_free(&list);
    return is_decoded;
}

static void decode_instruction(Calculation *calculation, Value code) {
    GodelAnswer *answer = calculation->answer;
    working_add(&answer->working, "$ = ", &code);
    calculation->machine->coding->decode(code, UNNUMBERED, &answer->text, &answer->working);
    buffer_add_char(&answer->working, '\n');
    buffer_add_char(&answer->text, '\n');
}

static bool decode(Calculation *calculation) {
    const GodelRequest *request = calculation->request;
    const Coding *coding = calculation->machine->coding;
    GodelAnswer *answer = calculation->answer;
    if (request->kind == GODEL_INSTRUCTIONS) {
        godel_decode_instructions(coding, &request->numbers, &answer->text, &answer->working);
        return true;
    }
    if (request->numbers.count != 1)
        return messages_refuse(calculation->messages,
                               "give one number, such as 786432 or 2^18 * 3");
    const Value code = request->numbers.items[0];
    if (request->kind == GODEL_PROGRAM)
        return godel_decode_program(coding, code, &answer->text, &answer->working,
                                    &calculation->why);
    if (request->kind == GODEL_LIST)
        return decode_list(calculation, code);
    if (request->kind == GODEL_INSTRUCTION)
        decode_instruction(calculation, code);
    else
        decode_pair(calculation, code);
    return true;
}

static bool calculate(bool (*direction)(Calculation *), const GodelRequest *request,
                      GodelAnswer *answer, Messages *messages) {
    Calculation calculation = {request, find_coding(request->coding, messages), answer, messages};
    const bool is_done = calculation.machine && direction(&calculation);
    if (calculation.why.length)
        messages_refuse_for(messages, &calculation.why);
    return is_done;
}

bool service_encode(const GodelRequest *request, GodelAnswer *answer, Messages *messages) {
    return calculate(encode, request, answer, messages);
}

bool service_decode(const GodelRequest *request, GodelAnswer *answer, Messages *messages) {
    return calculate(decode, request, answer, messages);
}

void godel_answer_free(GodelAnswer *answer) {
    value_clear(&answer->code);
    buffer_free(&answer->text);
    buffer_free(&answer->working);
}

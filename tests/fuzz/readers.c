// A libFuzzer target. The first byte chooses the reader; what it accepts is then put through every
// tool that takes a program.
#include "judge/cases_file.h"
#include "load/load.h"
#include "program/listing.h"
#include "report/flowchart.h"
#include "run/evaluate.h"
#include "text/unicode.h"
#include "translate/translate.h"

// A few bytes can spell a number that takes seconds to make, or to translate.
enum { MOST_STEPS = 300, LARGEST_CONSTANT_BYTES = 256 };

// The tools take far longer than the readers, so only one input in so many goes through them.
enum { TOOLED_SHARE = 32 };

// The characters ">" and "?" choose these, and the digits choose the machines.
enum { CHOICE_BY_CONTENT = 14, CHOICE_CASES = 15 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void read_cases(const char *bytes, size_t length, Diagnostics *diagnostics) {
    Source *source = source_decode("cases", bytes, length);
    Cases cases = {0};
    Buffer reading = {0};
    cases_file_read(source, length % 2, &cases, &reading, diagnostics);
    buffer_free(&reading);
    cases_free(&cases);
    source_free(source);
}

static void use(const Program *program, const Machine *target, Buffer *text) {
    const Value steps = value_of(MOST_STEPS);
    Outcome outcome = evaluate(program, &program->defaults,
                               &(Limits){.step = &steps, .memory = 1 << 20}, PACE_EAGER);
    outcome_free(&outcome);
    program_free(program_reread(program, NULL, NULL, NULL));
    Diagnostics diagnostics = {0};

    Graph graph = flowchart_of(program, NULL, false);
    graph_add_dot(&graph, text);
    graph_add_tikz(&graph, text);
    graph_free(&graph);
    if (program->machine->assembler)
        program->machine->assembler->transcribe(program, CODE_SOURCE, &diagnostics, text);
    buffer_truncate(text, 0);
    if (target->emitter &&
        translate(program, &(Translation){target, .drops_output = true}, &diagnostics, text)) {
        Program *translated = program_load("translation", buffer_text(text), text->length,
                                           &(LoadOptions){.machine = target}, &diagnostics);
        if (!translated)
            abort();
        program_free(translated);
    }
    diagnostics_free(&diagnostics);
}

static bool is_modest(const Program *program) {
    FOR_EACH (slot, program->slots)
        if (value_bytes(slot->number) > LARGEST_CONSTANT_BYTES)
            return false;
    return true;
}

// A long exponent takes seconds to work out, and finds nothing.
static bool has_long_exponent(const uint8_t *data, size_t size) {
    size_t marks = 0;
    size_t digits = 0;
    for (size_t i = 0; i < size; i++) {
        const bool is_digit = ascii_is_digit(data[i]);
        if (data[i] == '^' || (i && ascii_is_digit(data[i - 1]) && (data[i] | 0x20) == 'e'))
            marks++;
        else if (data[i] == '\n')
            marks = digits = 0;
        digits += marks && is_digit;
        if (digits > 4 || marks > 2)
            return true;
    }
    return false;
}

// A named reader is given no other machines, or every failure would go through them all.
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (!size || has_long_exponent(data, size))
        return 0;
    const Machines machines = machines_built_in();
    const char *bytes = (const char *)data + 1;
    const size_t choice = data[0] % 16;
    const Machine *machine = machines.items[choice % machines.count];
    LoadOptions options = choice == CHOICE_BY_CONTENT ? (LoadOptions){machines}
                                                      : (LoadOptions){{&machine, 1}, machine};
    options.binds_blocks = data[0] / 16 % 2;
    Diagnostics diagnostics = {0};
    Buffer text = {0};
    Program *program = NULL;
    if (choice == CHOICE_CASES)
        read_cases(bytes, size - 1, &diagnostics);
    else
        program = program_load("fuzz", bytes, size - 1, &options, &diagnostics);
    diagnostics_render(&diagnostics, false, &text);
    if (program && size % TOOLED_SHARE == 0 && is_modest(program))
        use(program, machines.items[data[0] / 16 % machines.count], &text);
    program_free(program);
    diagnostics_free(&diagnostics);
    buffer_free(&text);
    return 0;
}

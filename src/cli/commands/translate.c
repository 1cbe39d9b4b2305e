#include "cli/command.h"
#include "cli/files.h"
#include "cli/loading.h"
#include "service/translating.h"

static bool write_translation(const TranslateRequest *request) {
    const Strings *inputs = &request->input;
    if (inputs->count && !request->program->machine->has_tapes)
        return complain("a translation takes its inputs when it is run, so leave out '%s' here",
                        inputs->items[0]);
    Translated answer;
    Messages messages = {0};
    const bool is_translated = service_translate(request, &answer, &messages);
    show_messages(&messages);
    const bool is_written = is_translated && output_write(request->path, &answer.text);
    translated_free(&answer);
    return is_written;
}

static ExitCode execute(const Options *options) {
    TranslateRequest request = {.target = options->values[OPTION_TO],
                                .path = options->values[OPTION_OUTPUT],
                                .is_bare = options->values[OPTION_BARE],
                                .drops_output = options->values[OPTION_DROP_OUTPUT]};
    if (!request.target) {
        complain("say which machine to translate to, as in --to urm; 'rmkit machines' lists them");
        return EXIT_BAD_USE;
    }
    Messages messages = {0};
    const bool has_target = service_check_target(&request, &messages);
    show_messages(&messages);
    Strings inputs = {0};
    Program *program = has_target ? load_with_inputs(options, 0, &inputs) : NULL;
    request.program = program;
    request.input = inputs;
    const bool is_written = program && write_translation(&request);
    program_free(program);
    strings_free(&inputs);
    return is_written ? EXIT_DONE : EXIT_BAD_USE;
}

const Command translate_command = {
    "translate", "FILE --to NAME", "write the same function as a program for another machine",
    "Where the source would fault, or gives a negative result that the target cannot\n"
    "hold, the translation does not halt. '--to sic' writes Homu in its readable\n"
    "notation. '--to goto' writes a GOTO program, and '--to while' one with a single loop.\n"
    "Calls are expanded. Symbols after a Turing machine's FILE are put on its tape.\n"
    "\n"
    "  rmkit translate examples/mul.urm --to minsky\n"
    "  rmkit translate examples/double.tm 1 1 1 --to tiny -o double.tiny\n",
    execute};

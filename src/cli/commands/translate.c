#include "translate/translate.h"

#include "cli/command.h"
#include "cli/files.h"
#include "cli/loading.h"

static bool write_translation(const Program *program, const Translation *translation,
                              const Options *options) {
    Diagnostics diagnostics = {0};
    Buffer text = {0};
    const bool is_translated = translate(program, translation, &diagnostics, &text);
    show_diagnostics(&diagnostics);
    const bool is_written = is_translated && output_write(options->values[OPTION_OUTPUT], &text);
    buffer_free(&text);
    return is_written;
}

static ExitCode execute(const Options *options) {
    if (!options->values[OPTION_TO]) {
        complain("say which machine to translate to, as in --to urm; 'rmkit machines' lists them");
        return EXIT_BAD_USE;
    }
    Translation translation = {.is_bare = options->values[OPTION_BARE],
                               .drops_output = options->values[OPTION_DROP_OUTPUT]};
    const bool has_target =
        find_target(options->values[OPTION_TO], options->values[OPTION_OUTPUT], &translation);
    Strings inputs = {0};
    Program *program = has_target ? load_with_inputs(options, 0, &inputs) : NULL;
    const bool is_written =
        program &&
        (!inputs.count || machine_takes_words(program->machine) ||
         complain("a translation takes its inputs when it is run, so leave out '%s' here",
                  inputs.items[0])) &&
        write_translation(program, &translation, options);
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

#include "cli/command.h"
#include "cli/files.h"

#include <string.h>
#include <unistd.h>

static void explain_unknown(const char *word) {
    Suggestion suggestion = {.word = word};
    for (CommandId id = 0; id < COMMAND_COUNT; id++)
        suggestion_offer(&suggestion, command_at(id)->name);
    if (suggestion.best)
        complain("there is no command '%s'; did you mean '%s'?", word, suggestion.best);
    else
        complain("there is no command '%s'; 'rmkit help' lists them", word);
}

// Takes the command's name from the operands. With none, a file or a pipe is simply run.
static CommandId choose_command(Options *options) {
    Strings *operands = &options->operands;
    if (options->values[OPTION_REPL] || options->values[OPTION_DEBUG])
        return options->values[OPTION_REPL] ? COMMAND_REPL : COMMAND_DEBUG;
    if (!operands->count && options->values[OPTION_HELP])
        return COMMAND_HELP;
    if (!operands->count && isatty(STDIN_FILENO)) {
        help_print_overview(stderr);
        return COMMAND_COUNT;
    }
    if (!operands->count || machines_for_file(machines_built_in(), operands->items[0]))
        return COMMAND_RUN;
    const CommandId id = command_find(operands->items[0]);
    if (id == COMMAND_COUNT)
        explain_unknown(operands->items[0]);
    free(operands->items[0]);
    memmove((void *)operands->items, (void *)(operands->items + 1),
            --operands->count * sizeof(char *));
    return id;
}

static ExitCode dispatch(Options *options) {
    if (options->values[OPTION_VERSION]) {
        puts("rmkit " RMKIT_VERSION);
        return EXIT_DONE;
    }
    const CommandId id = choose_command(options);
    if (id == COMMAND_COUNT)
        return EXIT_BAD_USE;
    if (options->values[OPTION_HELP] && id != COMMAND_HELP) {
        help_print_command(id);
        return EXIT_DONE;
    }
    const Command *command = command_at(id);
    return options_suit(options, id, command->name) ? command->execute(options) : EXIT_BAD_USE;
}

int main(int argc, char **argv) {
    terminal_prepare();
    Options options = {0};
    const ExitCode code = options_parse(&options, argc, argv) ? dispatch(&options) : EXIT_BAD_USE;
    options_free(&options);
    return (int)(output_finish_standard() ? code : EXIT_BAD_USE);
}

#include "cli/command.h"

enum { HELP_COLUMN = 26 };

void help_print_overview(FILE *file) {
    fputs("rmkit runs and compares abstract machines.\n\n"
          "usage: rmkit COMMAND [OPTION...] [OPERAND...]\n\n",
          file);
    for (CommandId id = 0; id < COMMAND_COUNT; id++)
        fprintf(file, "  %-12s%s\n", command_at(id)->name, command_at(id)->summary);
    Buffer names = {0};
    machines_add_names(machines_built_in(), &names);
    fprintf(
        file,
        "\nThe machines are %s.\n"
        "'rmkit help COMMAND' and 'rmkit help MACHINE' say more, and --version gives the version.\n"
        "'rmkit < FILE', 'rmkit -r' and 'rmkit -d FILE' are short for run, repl and debug.\n\n"
        "  rmkit run examples/add.urm 2 3\n\n"
        "Exit codes: 0 halted, 1 a wrong or differing answer, 2 bad usage or source, 3 fault,\n"
        "4 never halts, 5 a limit was reached, 130 interrupted.\n",
        names.data);
    buffer_free(&names);
}

static void print_option(const Option *option, bool names_machine) {
    Buffer form = {0};
    buffer_format(&form, "  %c%c%c --%s", option->letter ? '-' : ' ',
                  option->letter ? option->letter : ' ', option->letter ? ',' : ' ', option->name);
    if (option->argument)
        buffer_format(&form, option->id == OPTION_SPELLING ? "[=%s]" : " %s", option->argument);
    if (form.length + 2 > HELP_COLUMN) {
        puts(form.data);
        buffer_truncate(&form, 0);
    }
    printf("%-*s%s%s%s\n", HELP_COLUMN, form.data, names_machine ? option->machine->name : "",
           names_machine ? ": " : "", option->help);
    buffer_free(&form);
}

void help_print_command(CommandId id) {
    const Command *command = command_at(id);
    const OptionTable table = options_table();
    printf("rmkit %s: %s\n\nusage: rmkit %s %s\n\n%s\noptions:\n", command->name, command->summary,
           command->name, command->operands, command->details);
    FOR_EACH (option, table)
        if (option->commands & 1U << id)
            print_option(option, option->machine);
    free(table.items);
}

static void print_machine(const Machine *machine) {
    const OptionTable table = options_table();
    Buffer extensions = {0};
    machine_add_extensions(machine, &extensions);
    printf("%s: %s\n\n%s\nFiles end in %s, and comments start with", machine->name,
           machine->summary, machine->help, extensions.data);
    for (const char *const *comment = machine->comments; *comment; comment++)
        printf(" %s", *comment);
    puts(machine->options ? "\n\noptions, each also a directive (a comment '@name value'):" : "");
    FOR_EACH (option, table)
        if (option->machine == machine && option->id == OPTION_SETTING)
            print_option(option, false);
    buffer_free(&extensions);
    free(table.items);
}

static ExitCode help(const Options *options) {
    if (!command_counts(&help_command, options, 0, 1))
        return EXIT_BAD_USE;
    const char *topic = options->operands.count ? options->operands.items[0] : NULL;
    if (!topic) {
        help_print_overview(stdout);
    } else if (command_find(topic) != COMMAND_COUNT) {
        help_print_command(command_find(topic));
    } else if (machines_find(machines_built_in(), topic)) {
        print_machine(machines_find(machines_built_in(), topic));
    } else {
        complain("'%s' is neither a command nor a machine; 'rmkit help' lists both", topic);
        return EXIT_BAD_USE;
    }
    return EXIT_DONE;
}

const Command help_command = {"help", "[COMMAND|MACHINE]", "explain a command or a machine",
                              "  rmkit help trace\n  rmkit help urm\n", help};

// Completion scripts, generated from the table of options so that they cannot fall behind it.
#include "cli/command.h"

#include <string.h>

// The words that may follow the option, apart by spaces; none if it is a file or free text.
static char *choices_for(const Option *option) {
    Buffer words = {0};
    const Machines machines = machines_built_in();
    const bool is_machine = option->id == OPTION_MACHINE || option->id == OPTION_TO;
    for (size_t i = 0; is_machine && i < machines.count; i++)
        if (option->id == OPTION_MACHINE || machines.items[i]->emitter)
            buffer_format(&words, "%s%s", words.length ? " " : "", machines.items[i]->name);
    for (size_t i = 0; option->id == OPTION_TO && i < machines.count; i++)
        if (machine_source_notation(machines.items[i]))
            buffer_format(&words, " %s", machine_source_notation(machines.items[i]));
    for (const char *c = option->argument; c && strchr(option->argument, '|') && *c; c++)
        buffer_add_char(&words, (char)(*c == '|' ? ' ' : *c));
    return buffer_take(&words);
}

// The operands that are words rather than files.
static char *words_for(CommandId id) {
    Buffer words = {0};
    const Machines machines = machines_built_in();
    if (id == COMMAND_GODEL || id == COMMAND_COMPLETION)
        buffer_add(&words, id == COMMAND_GODEL ? "encode decode" : "bash zsh fish");
    for (CommandId topic = 0; id >= COMMAND_HELP && topic < COMMAND_COUNT; topic++)
        buffer_format(&words, "%s%s", topic ? " " : "", command_at(topic)->name);
    for (size_t i = 0; id == COMMAND_HELP && i < machines.count; i++)
        buffer_format(&words, " %s", machines.items[i]->name);
    return buffer_take(&words);
}

// Without the characters that mean something inside a shell's description.
static void print_description(const char *text) {
    for (; *text; text++)
        if (!strchr("'[]:\\", *text))
            putchar(*text);
}

typedef struct {
    const char *name;
    void (*begin)(const char *commands);
    void (*command)(const Command *command, const char *words);
    void (*option)(const Command *command, const Option *option, const char *choices);
    const char *after_command, *end;
} Shell;

static void bash_begin(const char *commands) {
    printf("_rmkit() {\n"
           "    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}\n"
           "    # The shell splits --format=csv into three words.\n"
           "    [[ $previous == = ]] && previous=${COMP_WORDS[COMP_CWORD - 2]}\n"
           "    [[ $current == = ]] && current=''\n"
           "    local options='--help --version' words='' choices=''\n"
           "    ((COMP_CWORD == 1)) && words='%s'\n"
           "    case ${COMP_WORDS[1]} in\n",
           commands);
}

static void bash_command(const Command *command, const char *words) {
    printf("    %s)\n        options=''\n", command->name);
    if (*words)
        printf("        ((COMP_CWORD == 2)) && words='%s'\n", words);
}

static void bash_option(const Command *command, const Option *option, const char *choices) {
    (void)command;
    printf("        options+=' --%s'\n", option->name);
    if (*choices && option->letter)
        printf("        [[ $previous == -%c ]] && previous=--%s\n", option->letter, option->name);
    if (*choices)
        printf("        [[ $previous == --%s ]] && choices='%s'\n", option->name, choices);
}

static void zsh_begin(const char *commands) {
    printf("#compdef rmkit\n"
           "if ((CURRENT == 2)); then\n    compadd %s\n    return\nfi\n"
           "shift words\n((CURRENT--))\ncase $words[1] in\n",
           commands);
}

static void zsh_command(const Command *command, const char *words) {
    printf("%s)\n    _arguments '*:file:_files'", command->name);
    if (*words)
        printf(" '1:word:(%s)'", words);
}

static void zsh_spelling(const char *spelling, const Option *option, const char *choices) {
    printf(" \\\n        '*%s[", spelling);
    print_description(option->help);
    if (*choices)
        printf("]:value:(%s)'", choices);
    else
        fputs(!option->argument                       ? "]'"
              : strcmp(option->argument, "FILE") == 0 ? "]:file:_files'"
                                                      : "]:value: '",
              stdout);
}

// A value may follow after "=", or as the next word.
static void zsh_option(const Command *command, const Option *option, const char *choices) {
    (void)command;
    char *spelling = text_format("--%s%s", option->name, option->argument ? "=" : "");
    zsh_spelling(spelling, option, choices);
    if (option->letter)
        zsh_spelling((const char[]){'-', option->letter, option->argument ? '+' : 0, 0}, option,
                     choices);
    free(spelling);
}

static void fish_begin(const char *commands) {
    (void)commands;
}

static void fish_command(const Command *command, const char *words) {
    printf("complete -c rmkit -f -n __fish_use_subcommand -a %s -d '", command->name);
    print_description(command->summary);
    puts("'");
    if (*words)
        printf("complete -c rmkit -n '__fish_seen_subcommand_from %s' -a '%s'\n", command->name,
               words);
}

static void fish_option(const Command *command, const Option *option, const char *choices) {
    printf("complete -c rmkit -n '__fish_seen_subcommand_from %s' -l %s", command->name,
           option->name);
    if (option->letter)
        printf(" -s %c", option->letter);
    if (*choices)
        printf(" -x -a '%s'", choices);
    fputs(option->argument && !*choices ? " -r -d '" : " -d '", stdout);
    print_description(option->help);
    puts("'");
}

static const Shell shells[] = {
    {"bash", bash_begin, bash_command, bash_option, "        ;;\n",
     "    esac\n"
     "    [[ $current == -* ]] && words=$options\n"
     "    # shellcheck disable=SC2207 # the words hold no blanks, and old shells lack mapfile\n"
     "    COMPREPLY=($(compgen -W \"${choices:-$words}\" -- \"$current\"))\n"
     "}\n"
     "complete -o default -F _rmkit rmkit\n"},
    {"zsh", zsh_begin, zsh_command, zsh_option, "\n    ;;\n", "esac\n"},
    {"fish", fish_begin, fish_command, fish_option, "", ""},
};

static void print_script(const Shell *shell) {
    const OptionTable table = options_table();
    char *commands = words_for(COMMAND_COUNT);
    shell->begin(commands);
    free(commands);
    for (CommandId id = 0; id < COMMAND_COUNT; id++) {
        char *words = words_for(id);
        shell->command(command_at(id), words);
        free(words);
        FOR_EACH (option, table) {
            char *choices = choices_for(option);
            if (option->commands & 1U << id)
                shell->option(command_at(id), option, choices);
            free(choices);
        }
        fputs(shell->after_command, stdout);
    }
    fputs(shell->end, stdout);
    free(table.items);
}

static ExitCode execute(const Options *options) {
    if (!command_counts(&completion_command, options, 1, 1))
        return EXIT_BAD_USE;
    for (size_t i = 0; i < COUNT_OF(shells); i++) {
        if (strcmp(shells[i].name, options->operands.items[0]) == 0) {
            print_script(&shells[i]);
            return EXIT_DONE;
        }
    }
    complain("there is completion for bash, zsh and fish, but not for '%s'",
             options->operands.items[0]);
    return EXIT_BAD_USE;
}

const Command completion_command = {
    "completion", "bash|zsh|fish", "print a shell's completion script",
    "Installing rmkit puts these in place. To use one without that:\n"
    "\n"
    "  source <(rmkit completion bash)\n",
    execute};

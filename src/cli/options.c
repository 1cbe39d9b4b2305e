#include "cli/options.h"

#include "cli/terminal.h"
#include "text/unicode.h"

#include <getopt.h>
#include <string.h>

#define FOR(command) (1U << COMMAND_##command)
#define RUNNERS (FOR(RUN) | FOR(TRACE) | FOR(DEBUG) | FOR(COMPARE) | FOR(TEST) | FOR(GRAPH))
#define WRITERS                                                                        \
    (FOR(TRACE) | FOR(ASM) | FOR(DISASM) | FOR(TRANSLATE) | FOR(COMPARE) | FOR(TEST) | \
     FOR(GRAPH) | FOR(GODEL) | FOR(EXPLAIN))
#define READERS (RUNNERS | WRITERS | FOR(REPL) | FOR(CHECK))

enum { FIRST_CODE = 256 }; // of what getopt_long returns for a long option

static const Option common[] = {
    {OPTION_MACHINE, 'm', "machine", "NAME", "the machine, overriding what the file says", READERS},
    {OPTION_LIB, 0, "lib", "DIR", "a folder of programs that can be called", READERS},
    {OPTION_BIND_BLOCKS, 0, "bind-blocks", NULL,
     "-m and the machine's options hold for def blocks too, as in 'test'", READERS},
    {OPTION_RESULT, 0, "result", NULL, "print only the value of the result register", FOR(RUN)},
    {OPTION_JSON, 0, "json", NULL, "print one JSON object, whether or not it halts", FOR(RUN)},
    {OPTION_JSON, 0, "json", NULL, "the same as --format json", FOR(EXPLAIN)},
    {OPTION_STATS, 0, "stats", NULL, "say how the run ended, and after how many steps", FOR(RUN)},
    {OPTION_PROFILE, 0, "profile", NULL, "list how often each instruction ran", FOR(RUN)},
    {OPTION_TO, 0, "to", "NAME", "the machine to translate to", FOR(TRANSLATE)},
    {OPTION_TO, 0, "to", "NAMES", "add translations of the file: all, or a list", FOR(COMPARE)},
    {OPTION_BARE, 0, "bare", NULL, "write only what the original implementation accepts",
     FOR(TRANSLATE)},
    {OPTION_DROP_OUTPUT, 0, "drop-output", NULL, "leave printing out of a translation",
     FOR(TRANSLATE) | FOR(COMPARE) | FOR(GODEL)},
    {OPTION_CASES, 0, "cases", "FILE", "take the cases from a spreadsheet's export", FOR(TEST)},
    {OPTION_AGAINST, 0, "against", "FILE", "take the right answers from this program", FOR(TEST)},
    {OPTION_FEEDBACK, 0, "feedback", "DIR", "write a text for each submission into DIR", FOR(TEST)},
    {OPTION_FEEDBACK, 0, "feedback", "DIR", "write a text for each student into DIR, or a .zip",
     FOR(MARK)},
    {OPTION_ROSTER, 0, "roster", "FILE", "the list of the class, or a site's table of grades",
     FOR(MARK)},
    {OPTION_COLUMN, 0, "column", "NAME", "the roster's assignment, or its column for the grade",
     FOR(MARK)},
    {OPTION_COMMENT_COLUMN, 0, "comment-column", "NAME", "its column for comments, on Moodle",
     FOR(MARK)},
    {OPTION_STUDENT, 0, "student", "NAME", "the whole download is this student's", FOR(MARK)},
    {OPTION_REVEAL, 0, "reveal", NULL, "show hidden cases in the feedback", FOR(MARK)},
    {OPTION_EFFORT, 0, "effort", "N", "allow each answer N times the usual work", FOR(MARK)},
    {OPTION_INPUT, 0, "input", "SET", "values for the next argument: 0..10 or 1,2,10^9",
     FOR(COMPARE) | FOR(TEST)},
    {OPTION_FORMAT, 0, "format", "table|csv|json|markdown|latex|configurations",
     "the form of the output", FOR(TRACE)},
    {OPTION_FORMAT, 0, "format", "table|csv|json|markdown", "the form of the output", FOR(COMPARE)},
    {OPTION_FORMAT, 0, "format", "table|csv|excel|json|markdown|tap|junit",
     "the form of the output", FOR(TEST)},
    {OPTION_FORMAT, 0, "format", "table|csv|excel|json|markdown|moodle|canvas|gradescope",
     "the form of the output", FOR(MARK)},
    {OPTION_FORMAT, 0, "format", "table|json|latex", "the form of the output", FOR(EXPLAIN)},
    {OPTION_FORMAT, 0, "format", "dot|tikz", "the language of the chart", FOR(GRAPH)},
    {OPTION_ARITY, 0, "arity", "N", "the number of inputs that a proof covers",
     FOR(EXPLAIN) | FOR(COMPARE) | FOR(TEST)},
    {OPTION_TIMEOUT, 0, "timeout", "SECONDS", "answer within this long; 0 means no limit",
     FOR(EXPLAIN)},
    {OPTION_FUNCTION, 0, "function", "FORMULA", "take the right answers from a formula in x, y, z",
     FOR(TEST)},
    {OPTION_PROVE, 0, "prove", NULL, "go on from the cases to all inputs",
     FOR(TEST) | FOR(COMPARE)},
    {OPTION_HTML, 0, "html", "FILE", "write a self-contained page", FOR(TRACE) | FOR(COMPARE)},
    {OPTION_FROM, 0, "from", "N", "start at step N", FOR(TRACE)},
    {OPTION_REGISTERS, 0, "registers", "LIST", "the registers to show, as in r0,r2", FOR(TRACE)},
    {OPTION_LOOPS, 0, "loops", NULL, "fold each solved loop into one row", FOR(TRACE)},
    {OPTION_LEVEL, 0, "level", "transitions|code", "show a Turing machine, or its compiled code",
     FOR(RUN) | FOR(TRACE) | FOR(GRAPH) | FOR(DEBUG)},
    {OPTION_BINARY, 0, "binary", NULL, "write raw bytes", FOR(ASM)},
    {OPTION_COMMENTS, 0, "comments", NULL, "keep the @default and @expect lines", FOR(ASM)},
    {OPTION_CODING, 0, "coding", "cambridge|cutland", "the coding of programs", FOR(GODEL)},
    {OPTION_LIST, 0, "list", NULL, "encode the operands as a list, or decode instructions' codes",
     FOR(GODEL)},
    {OPTION_PAIR, 0, "pair", NULL, "encode the two operands as a pair", FOR(GODEL)},
    {OPTION_PAIR0, 0, "pair0", NULL, "the same as <x,y>, which is one less", FOR(GODEL)},
    {OPTION_INSTRUCTION, 0, "instruction", "TEXT", "encode this one instruction", FOR(GODEL)},
    {OPTION_AS, 0, "as", "program|list|pair|instruction|pair0", "what to decode the number as",
     FOR(GODEL)},
    {OPTION_EXPLAIN, 0, "explain", NULL, "show the calculation", FOR(GODEL)},
    {OPTION_OUTPUT, 'o', "output", "FILE", "write the result to FILE",
     WRITERS | FOR(MARK) | FOR(PLAYGROUND)},
    {OPTION_SETTING, 0, "in", "LIST", "the input registers, as in r1,r2", READERS},
    {OPTION_SETTING, 0, "out", "REGISTER", "the result register", READERS},
    {OPTION_MAX_STEPS, 0, "max-steps", "N", "stop after exactly N steps", RUNNERS},
    {OPTION_MAX_TRANSITIONS, 0, "max-transitions", "N",
     "stop a Turing machine after exactly N transitions", RUNNERS},
    {OPTION_TIMEOUT, 0, "timeout", "SECONDS", "stop after this long; 0 for never", RUNNERS},
    {OPTION_MAX_MEMORY, 0, "max-memory", "SIZE", "limit registers and output, as in 64M",
     RUNNERS | FOR(REPL)},
    {OPTION_NO_ACCEL, 0, "no-accel", NULL, "execute every step: no closed forms, no proofs",
     RUNNERS},
    {OPTION_JOBS, 'j', "jobs", "N", "runs to make at once (default: one for each core)",
     FOR(COMPARE) | FOR(TEST) | FOR(MARK)},
    {OPTION_REPL, 'r', "repl", NULL, "the same as the command repl", 0},
    {OPTION_DEBUG, 'd', "debug", NULL, "the same as the command debug", 0},
    {OPTION_VERSION, 'V', "version", NULL, "print the version", 0},
    {OPTION_HELP, 'h', "help", NULL, "print this help", ~0U},
};

OptionTable options_table(void) {
    OptionTable table = {0};
    for (size_t i = 0; i < COUNT_OF(common); i++)
        PUSH(table, common[i]);
    const Machines machines = machines_built_in();
    for (size_t i = 0; i < machines.count; i++) {
        const Machine *machine = machines.items[i];
        for (const MachineOption *option = machine->options; option && option->name; option++)
            PUSH(table, (Option){OPTION_SETTING, 0, option->name, option->argument, option->help,
                                 READERS, machine});
        if (machine->assembler && machine->assembler->spell_number)
            PUSH(table, (Option){OPTION_SPELLING, 0, machine->name, "plain|constant|location",
                                 "write the number in this machine's way", FOR(GODEL), machine});
    }
    return table;
}

const char *option_name(OptionId id) {
    const Option *option = common;
    while (option->id != id)
        option++;
    return option->name;
}

static int find_choice(const char *choices, const char *word) {
    Strings words = {0};
    strings_split(&words, choices, "|");
    int found = -1;
    for (size_t i = 0; i < words.count; i++)
        if (text_equal_caseless(words.items[i], word))
            found = (int)i;
    strings_free(&words);
    return found;
}

int options_choice(const Options *options, OptionId id, const char *choices) {
    const char *value = options->values[id];
    const int choice = value && (*value || id != OPTION_SPELLING) ? find_choice(choices, value) : 0;
    if (choice < 0)
        complain("--%s takes %s, not '%s'",
                 id == OPTION_SPELLING ? options->speller->name : option_name(id), choices, value);
    return choice;
}

// A negative number is an input, not an option.
static bool is_operand(const char *word) {
    return word[0] != '-' || !word[1] || ascii_is_digit((Rune)word[1]);
}

static void take(Options *options, const Option *option, const char *value) {
    options->values[option->id] = value ? value : "";
    if (option->id == OPTION_INPUT)
        strings_add(&options->sets, value);
    if (option->id == OPTION_LIB)
        strings_add(&options->libraries, value);
    if (option->id == OPTION_SETTING)
        settings_set(&options->settings, option->name, value ? value : "", NO_SPAN);
    if (option->id == OPTION_SPELLING)
        options->speller = option->machine;
    PUSH(options->given, *option);
}

static const Option *find_option(const OptionTable *table, const char *word, int letter) {
    const size_t length = strcspn(word + 2, "=");
    FOR_EACH (option, *table)
        if (word[1] == '-'
                ? strlen(option->name) == length && !strncmp(option->name, word + 2, length)
                : letter && option->letter == letter)
            return option;
    return NULL;
}

static bool refuse(const OptionTable *table, const char *word, const Option *option) {
    if (option && option->argument)
        return complain("--%s needs a value: --%s %s", option->name, option->name,
                        option->argument);
    if (option)
        return complain("--%s takes no value", option->name);
    char *name = memory_copy_text(word + strspn(word, "-"));
    name[strcspn(name, "=")] = '\0';
    Suggestion suggestion = {.word = name};
    FOR_EACH (known, *table)
        suggestion_offer(&suggestion, known->name);
    if (suggestion.best)
        complain("there is no option '%s'; did you mean '--%s'?", word, suggestion.best);
    else
        complain("there is no option '%s'; --help lists them", word);
    free(name);
    return false;
}

static struct option *describe_for_getopt(const OptionTable *table, Buffer *letters) {
    struct option *long_options = NEW_ARRAY(struct option, table->count + 1);
    buffer_add(letters, "+:");
    for (size_t i = 0; i < table->count; i++) {
        const Option *option = &table->items[i];
        const int wanted = option->id == OPTION_SPELLING ? optional_argument : required_argument;
        long_options[i] = (struct option){option->name, option->argument ? wanted : no_argument,
                                          NULL, FIRST_CODE};
        if (option->letter)
            buffer_format(letters, "%c%s", option->letter, option->argument ? ":" : "");
    }
    return long_options;
}

// Abbreviations are refused, so that a new option never changes what an old script means.
bool options_parse(Options *options, int argc, char **argv) {
    const OptionTable table = options_table();
    Buffer letters = {0};
    struct option *long_options = describe_for_getopt(&table, &letters);
    bool is_parsed = true;
    bool has_ended = false;
    while (optind < argc && is_parsed) {
        const char *word = argv[optind];
        if (has_ended || is_operand(word) || strcmp(word, "--") == 0) {
            if (has_ended || is_operand(word))
                strings_add(&options->operands, word);
            has_ended |= !is_operand(word);
            optind++;
            continue;
        }
        const int code = getopt_long(argc, argv, letters.data, long_options, NULL);
        const bool has_failed = code == '?' || code == ':';
        const Option *option = find_option(&table, word, has_failed ? optopt : code);
        const char *value = option && option->argument ? optarg : NULL;
        if (option && option->id == OPTION_SPELLING && !value && optind < argc &&
            find_choice(option->argument, argv[optind]) >= 0)
            value = argv[optind++];
        if (has_failed || !option)
            is_parsed = refuse(&table, word, option);
        else
            take(options, option, value);
    }
    free(long_options);
    free(table.items);
    buffer_free(&letters);
    return is_parsed;
}

bool options_suit(const Options *options, CommandId command, const char *name) {
    FOR_EACH (given, options->given) {
        unsigned commands = given->commands ? given->commands : ~0U;
        for (size_t i = 0; i < COUNT_OF(common); i++)
            commands |= strcmp(common[i].name, given->name) == 0 ? common[i].commands : 0;
        if (!(commands & 1U << command))
            return complain("'%s' has no option --%s; 'rmkit help %s' lists those that it has",
                            name, given->name, name);
    }
    return true;
}

void options_free(Options *options) {
    strings_free(&options->sets);
    strings_free(&options->libraries);
    strings_free(&options->operands);
    settings_free(&options->settings);
    free(options->given.items);
}

bool options_format(const Options *options, CommandId command, Format *format) {
    const Option *option = common;
    while (option->id != OPTION_FORMAT || !(option->commands & 1U << command))
        option++;
    if (options->values[OPTION_FORMAT])
        *format = format_named(options->values[OPTION_FORMAT]);
    return options_choice(options, OPTION_FORMAT, option->argument) >= 0;
}

#include "load/configure.h"

#include "core/inputs.h"
#include "load/own_cases.h"
#include "program/registers.h"
#include "text/directives.h"

#include <string.h>

static const char *const common_directives[] = {"machine", "in", "out", "default", "expect"};

static bool is_common_directive(const char *name) {
    for (size_t i = 0; i < COUNT_OF(common_directives); i++)
        if (strcmp(name, common_directives[i]) == 0)
            return true;
    return false;
}

// Where a word must follow, as in "@blank #", a sign that stands alone starts no comment.
static Span find_value(const Builder *builder, const char *name, Span rest) {
    const MachineOption *option = machine_find_option(builder->program->machine, name);
    const bool takes_word = option && option->argument && strcmp(option->argument, "WORD") == 0;
    const char *sign = builder->scanner.text + rest.start;
    if (takes_word && span_is_empty(rest) && *sign == '#' && strchr(" \t\n", sign[1]))
        rest.end++;
    return rest;
}

static void read_setting(Builder *builder, const char *name, const Directive *directive) {
    Settings *settings = &builder->program->settings;
    const Span span = find_value(builder, name, directive->rest);
    const char *value = scan_text(&builder->scanner, span);
    const Setting *earlier = settings_find(settings, name);
    if (earlier && !text_equal_caseless(earlier->value, value))
        report_error(builder->diagnostics, directive->rest, "@%s was already given as '%s'", name,
                     earlier->value);
    settings_set(settings, name, value, span);
}

// Any comment may start with '@', as '@author' does, so only what resembles a directive is
// reported.
static void warn_of_near_miss(Builder *builder, const char *name, Span span) {
    Suggestion suggestion = {.word = name};
    for (size_t i = 0; i < COUNT_OF(common_directives); i++)
        suggestion_offer(&suggestion, common_directives[i]);
    for (const MachineOption *option = builder->program->machine->options; option && option->name;
         option++)
        suggestion_offer(&suggestion, option->name);
    const char *best = suggestion.best;
    if (strncmp(name, "input", strlen("input")) == 0)
        best = "in";
    if (strcmp(name, "output") == 0)
        best = "out";
    if (!best)
        return;
    report_warning(builder->diagnostics, span,
                   "'@%s' is not a directive, so this is only a comment", name);
    report_hint(builder->diagnostics, "did you mean '@%s'?", best);
}

static void read_directive(Builder *builder, const Directive *directive) {
    char *name = text_lower(memory_copy_text(scan_text(&builder->scanner, directive->name)));
    const bool names_registers = strcmp(name, "in") == 0 || strcmp(name, "out") == 0;
    if (names_registers || machine_find_option(builder->program->machine, name))
        read_setting(builder, name, directive);
    else if (!is_common_directive(name))
        warn_of_near_miss(builder, name, directive->name);
    free(name);
}

static const char *prefix_of(const Setting *setting) {
    return setting->span.start == NO_SPAN.start ? "--" : "@";
}

// These two return the usual spelling of a value, which the caller frees, or NULL if it is wrong.
static char *spell_choice(const char *list, const char *value) {
    Strings choices = {0};
    strings_split(&choices, list, "|");
    char *spelling = NULL;
    FOR_EACH (choice, choices)
        if (!spelling && text_equal_caseless(*choice, value))
            spelling = memory_copy_text(*choice);
    strings_free(&choices);
    return spelling;
}

static char *spell_natural(const char *value) {
    Buffer digits = {0};
    Value number = ZERO;
    const NumberStatus status = value_parse(value, &number);
    if (status == NUMBER_OK && value_sign(number) >= 0)
        value_print(&digits, number);
    value_clear(&number);
    return digits.data;
}

// Leaves a choice in lower case and a number in decimal, as readers expect them.
static bool normalise_option(const MachineOption *option, Setting *setting) {
    if (!option->argument)
        return !*setting->value;
    if (strcmp(option->argument, "LIST") == 0)
        return true;
    if (strcmp(option->argument, "WORD") == 0)
        return *setting->value && !strchr(setting->value, ' ');
    char *spelling = strchr(option->argument, '|') ? spell_choice(option->argument, setting->value)
                                                   : spell_natural(setting->value);
    if (!spelling)
        return false;
    free(setting->value);
    setting->value = spelling;
    return true;
}

static const char *describe_argument(const MachineOption *option) {
    if (!option->argument)
        return "no value";
    if (strchr(option->argument, '|'))
        return option->argument;
    return strcmp(option->argument, "WORD") == 0 ? "one word" : "a natural number";
}

bool configure_accepts(const MachineOption *option, const char *value, const char **wanted) {
    Setting setting = {.value = memory_copy_text(value)};
    const bool is_valid = normalise_option(option, &setting);
    free(setting.value);
    if (!is_valid)
        *wanted = describe_argument(option);
    return is_valid;
}

static void check_options(Builder *builder) {
    FOR_EACH (setting, builder->program->settings) {
        const MachineOption *option = machine_find_option(builder->program->machine, setting->name);
        if (!option)
            continue;
        const bool is_valid = normalise_option(option, setting);
        if (!is_valid)
            report_error(builder->diagnostics, setting->span, "%s%s takes %s, not '%s'",
                         prefix_of(setting), setting->name, describe_argument(option),
                         setting->value);
    }
}

// A block takes the flags that are about its own machine's notation, which need not be that of its
// file. The others, such as --in, are about the main program only.
static bool takes_flag(const Program *program, const char *name) {
    if (!program->is_bound || strcmp(name, SETTING_NOTATION) == 0 ||
        strcmp(name, SETTING_ANY_CONSTRUCT) == 0)
        return true;
    const MachineOption *option = machine_find_option(program->machine, name);
    return option && !option->is_local;
}

void configure_from_directives(Builder *builder, const Settings *flags) {
    Directives directives = directives_find(&builder->scanner);
    FOR_EACH (directive, directives)
        if (!diagnostics_full(builder->diagnostics))
            read_directive(builder, directive);
    free(directives.items);
    builder->scanner.at = 0;
    FOR_EACH (flag, *flags)
        if (takes_flag(builder->program, flag->name))
            settings_set(&builder->program->settings, flag->name, flag->value, NO_SPAN);
    check_options(builder);
}

// A register is "r2", "[2]" or "2". Returns what is wrong with the word, or NULL.
static const char *parse_register(const Program *program, const char *word, const Map *seen,
                                  Value *number) {
    bool is_register = program_parse_register(program, word, number);
    if (!is_register && *word != '-')
        is_register = value_parse(word, number) == NUMBER_OK;
    if (!is_register && program->own_names)
        return "is not a register of this program";
    if (!is_register)
        return "is not a register such as r1";
    if (!input_register_exists(program, *number))
        return "is not a register that this machine can use here";
    if (map_find(seen, *number))
        return "is listed twice";
    return NULL;
}

static Values read_registers(Builder *builder, const Setting *setting) {
    Strings words = {0};
    strings_split(&words, setting->value, " ,");
    Values numbers = {0};
    Map seen = {0};
    FOR_EACH (word, words) {
        Value number = ZERO;
        const char *problem = parse_register(builder->program, *word, &seen, &number);
        if (problem)
            report_error(builder->diagnostics, setting->span, "in %s%s, '%s' %s",
                         prefix_of(setting), setting->name, *word, problem);
        map_enter(&seen, number);
        PUSH(numbers, number);
        if (!scan_count_number(&builder->scanner, setting->span, VIEW(number)))
            break;
    }
    map_free(&seen);
    strings_free(&words);
    return numbers;
}

void configure_function(Builder *builder, bool ignores_cases) {
    Program *program = builder->program;
    if (!ignores_cases)
        own_cases_read(builder);
    const Setting *in = settings_find(&program->settings, "in");
    const Setting *out = settings_find(&program->settings, "out");
    if (in) {
        program->inputs = read_registers(builder, in);
        if (!program->inputs.count)
            report_error(builder->diagnostics, in->span, "%sin needs registers, such as r1 r2",
                         prefix_of(in));
        else if (program->machine->registers.result_is_first_input)
            value_set(&program->result, program->inputs.items[0]);
    }
    if (out) {
        Values numbers = read_registers(builder, out);
        if (numbers.count == 1)
            value_set(&program->result, numbers.items[0]);
        else
            report_error(builder->diagnostics, out->span, "%sout takes one register, such as r0",
                         prefix_of(out));
        values_free(&numbers);
    }
}

#include "load/configure.h"

#include "core/inputs.h"
#include "core/view.h"
#include "program/registers.h"
#include "text/directives.h"

#include <string.h>

static const char *const common_directives[] = {"machine", "in", "out", "default", "expect"};

// Only the spelling is checked here; whether the registers can take them is known at the start.
static void check_words(Builder *builder, Span span, const Strings *words) {
    Buffer why = {0};
    FOR_EACH (word, *words) {
        if (!(builder->program->machine->view && view_knows_check(*word)) &&
            !input_is_well_formed(builder->program, *word, &why)) {
            report_error(builder->diagnostics, span, "%s", buffer_text(&why));
            break;
        }
    }
    buffer_free(&why);
}

static void read_inputs(Builder *builder, Span span, Strings *words) {
    const char *text = scan_text(&builder->scanner, span);
    if (machine_takes_words(builder->program->machine)) {
        strings_split(words, text, " ");
        return;
    }
    numbers_split(words, text);
    check_words(builder, span, words);
}

// expect := input* '->' (number? (register '=' number)* | 'never-halts')
static void read_case(Builder *builder, Span rest) {
    Scanner *scanner = &builder->scanner;
    Span inputs = {rest.start, rest.start};
    for (scanner->at = rest.start; scanner->at < rest.end && !scan_accept_arrow(scanner);) {
        scan_advance(scanner);
        inputs.end = scanner->at;
    }
    const Span expected = scan_rest(scanner);
    Case item = {0};
    if (case_parse_expectation(&item, scan_text(scanner, expected))) {
        check_words(builder, expected, &item.checks);
        read_inputs(builder, inputs, &item.inputs);
        PUSH(builder->program->cases, item);
        return;
    }
    case_free(&item);
    report_error(builder->diagnostics, span_is_empty(expected) ? rest : expected,
                 "expected '->' and then a number or 'never-halts'");
    report_hint(builder->diagnostics,
                "write a case like '@expect 2 3 -> 5' or '@expect 2 3 -> r1=5 r2=3'");
}

static void read_setting(Builder *builder, const char *name, const Directive *directive) {
    Settings *settings = &builder->program->settings;
    const char *value = scan_text(&builder->scanner, directive->rest);
    const Setting *earlier = settings_find(settings, name);
    if (earlier && !text_equal_caseless(earlier->value, value))
        report_error(builder->diagnostics, directive->rest, "@%s was already given as '%s'", name,
                     earlier->value);
    settings_set(settings, name, value, directive->rest);
}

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

static bool is_named(Builder *builder, const Directive *directive, const char *name) {
    return text_equal_caseless(scan_text(&builder->scanner, directive->name), name);
}

static void read_cases(Builder *builder) {
    Directives directives = directives_find(&builder->scanner);
    FOR_EACH (directive, directives) {
        if (diagnostics_full(builder->diagnostics))
            break;
        if (is_named(builder, directive, "expect")) {
            read_case(builder, directive->rest);
        } else if (is_named(builder, directive, "default")) {
            strings_free(&builder->program->defaults);
            read_inputs(builder, directive->rest, &builder->program->defaults);
        }
    }
    free(directives.items);
    builder->scanner.at = 0;
}

static void read_directive(Builder *builder, const Directive *directive) {
    char *name = memory_copy_text(scan_text(&builder->scanner, directive->name));
    for (char *c = name; *c; c++)
        *c = ascii_lower(*c);
    if (strcmp(name, "in") == 0 || strcmp(name, "out") == 0 ||
        machine_find_option(builder->program->machine, name))
        read_setting(builder, name, directive);
    else if (strcmp(name, "machine") != 0 && strcmp(name, "expect") != 0 &&
             strcmp(name, "default") != 0)
        warn_of_near_miss(builder, name, directive->name);
    free(name);
}

static const char *prefix_of(const Setting *setting) {
    return setting->span.start == NO_SPAN.start ? "--" : "@";
}

// Leaves a choice in lower case and a number in decimal, as readers expect them.
static bool normalise_option(const MachineOption *option, Setting *setting) {
    if (!option->argument)
        return !*setting->value;
    if (strcmp(option->argument, "LIST") == 0)
        return true;
    if (strcmp(option->argument, "WORD") == 0)
        return *setting->value && !strchr(setting->value, ' ');
    Strings choices = {0};
    strings_split(&choices, option->argument, "|");
    Buffer normal = {0};
    FOR_EACH (choice, choices)
        if (choices.count > 1 && text_equal_caseless(*choice, setting->value))
            buffer_add(&normal, *choice);
    Value number = ZERO;
    if (choices.count == 1 && value_parse(setting->value, &number) == NUMBER_OK &&
        value_sign(number) >= 0)
        value_print(&normal, number);
    value_clear(&number);
    strings_free(&choices);
    if (!normal.length)
        return false;
    free(setting->value);
    setting->value = buffer_take(&normal);
    return true;
}

static const char *describe_argument(const MachineOption *option) {
    if (!option->argument)
        return "no value";
    if (strchr(option->argument, '|'))
        return option->argument;
    return strcmp(option->argument, "WORD") == 0 ? "one word" : "a natural number";
}

static void check_options(Builder *builder) {
    FOR_EACH (setting, builder->program->settings) {
        const MachineOption *option = machine_find_option(builder->program->machine, setting->name);
        if (option && !normalise_option(option, setting))
            report_error(builder->diagnostics, setting->span, "%s%s takes %s, not '%s'",
                         prefix_of(setting), setting->name, describe_argument(option),
                         setting->value);
    }
}

// A block takes the flags that are about its own machine's notation, which need not be that of its
// file. The others, such as --in, are about the main program only.
static bool takes_flag(const Program *program, const char *name) {
    if (!program->is_bound || strcmp(name, SETTING_NOTATION) == 0)
        return true;
    const MachineOption *option = machine_find_option(program->machine, name);
    return option && !option->is_local;
}

void configure_from_directives(Builder *builder, const Settings *flags, bool ignores_cases) {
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
    if (!ignores_cases && machine_takes_words(builder->program->machine))
        read_cases(builder);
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
    if (!ignores_cases && !machine_takes_words(program->machine))
        read_cases(builder);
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

// Puts one graded case into words.
#include "cli/test.h"
#include "text/escape.h"

#include <string.h>

enum { LONGEST_NUMBER_SHOWN = 60 };

static void add_number(Buffer *out, const char *number) {
    Value value = ZERO;
    if (strlen(number) > LONGEST_NUMBER_SHOWN && value_parse(number, &value) == NUMBER_OK)
        value_print_short(out, value);
    else
        buffer_add(out, number);
    value_clear(&value);
}

static void add_difference(Buffer *out, const char *expected, const char *actual) {
    Value a = ZERO;
    Value b = ZERO;
    if (value_parse(expected, &a) == NUMBER_OK && value_parse(actual, &b) == NUMBER_OK)
        value_print_gap(out, a, b);
    value_clear(&a);
    value_clear(&b);
}

static char *describe_finding(const Case *item, const Grade *grade) {
    static const char *const phrases[VERDICT_COUNT] = {"passed", "wrong", "never halts",
                                                       "out of limit", "fault"};
    Buffer text = {0};
    buffer_format(&text, "%s: ", phrases[grade->verdict]);
    if (grade->reason)
        buffer_format(&text, "%s; ", grade->reason);
    buffer_add(&text, "expected ");
    add_number(&text, item->expected ? item->expected : "never-halts");
    if (grade->actual) {
        buffer_add(&text, ", got ");
        add_number(&text, grade->actual);
    }
    if (grade->actual && item->expected)
        add_difference(&text, item->expected, grade->actual);
    return buffer_take(&text);
}

static void add_word(Buffer *command, const char *prefix, const char *word) {
    buffer_format(command, " %s", prefix);
    escape_shell(command, word);
}

// With no inputs the debugger would take the @default line, so it is given a 0.
static char *describe_command(const Options *options, const Submission *submission,
                              const Case *item) {
    Buffer command = {0};
    buffer_add(&command, "rmkit debug");
    if (options->values[OPTION_MACHINE])
        add_word(&command, "-m ", options->values[OPTION_MACHINE]);
    FOR_EACH (setting, options->settings) {
        add_word(&command, "--", setting->name);
        add_word(&command, "", setting->value);
    }
    add_word(&command, *submission->path == '-' ? "./" : "", submission->path);
    FOR_EACH (input, item->inputs)
        add_word(&command, "", *input);
    const Program *program = submission->program;
    if (!item->inputs.count && !program->presets.count)
        buffer_add(&command, " 0");
    return buffer_take(&command);
}

Account account_of(const Options *options, const Submission *submission, size_t index) {
    const Case *item = &submission->cases->items[index];
    Buffer inputs = {0};
    buffer_add(&inputs, item->inputs.count ? "inputs" : "no inputs");
    FOR_EACH (input, item->inputs) {
        buffer_add_char(&inputs, ' ');
        add_number(&inputs, *input);
    }
    return (Account){buffer_take(&inputs), describe_finding(item, &submission->grades[index]),
                     describe_command(options, submission, item)};
}

void account_free(Account *account) {
    free(account->inputs);
    free(account->finding);
    free(account->command);
}

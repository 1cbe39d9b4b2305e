#include "report/case_text.h"

#include "report/json.h"
#include "report/scope.h"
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
    Buffer expectation = {0};
    case_add_expectation(item, &expectation);
    add_number(&text, expectation.data);
    buffer_free(&expectation);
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

// With no inputs the debugger would take the @default line, so it is given a 0 or an empty word.
static char *describe_command(const Strings *flags, const Submission *submission,
                              const Case *item) {
    Buffer command = {0};
    buffer_add(&command, "rmkit debug");
    FOR_EACH (flag, *flags)
        add_word(&command, "", *flag);
    if (flags->count && submission->program->source->blocks.count)
        buffer_add(&command, " --bind-blocks");
    add_word(&command, *submission->path == '-' ? "./" : "", submission->path);
    FOR_EACH (input, item->inputs)
        add_word(&command, "", *input);
    const Program *program = submission->program;
    if (!item->inputs.count && !program->presets.entries.count)
        buffer_add(&command, program->table ? " ''" : " 0");
    return buffer_take(&command);
}

CaseText case_text_of(const Strings *flags, const Submission *submission, size_t index) {
    const Case *item = &submission->cases->items[index];
    Buffer inputs = {0};
    if (item->name)
        buffer_format(&inputs, "case %s, ", item->name);
    buffer_add(&inputs, item->inputs.count ? "inputs" : "no inputs");
    FOR_EACH (input, item->inputs) {
        buffer_add_char(&inputs, ' ');
        add_number(&inputs, *input);
    }
    return (CaseText){verdict_name(submission->grades[index].verdict), buffer_take(&inputs),
                      describe_finding(item, &submission->grades[index]),
                      describe_command(flags, submission, item)};
}

void case_text_free(CaseText *words) {
    free(words->inputs);
    free(words->finding);
    free(words->command);
}

char *case_text_proved(const Submission *submission) {
    const Program *program = submission->program;
    const Signature *signature = &submission->signature;
    if (submission->equivalence != EQUIVALENCE_PROVED)
        return NULL;
    Buffer text = {0};
    buffer_add(&text, "right ");
    scope_add(signature, program, scope_starts_at_zero(signature, program), &text);
    if (scope_omits_printing(program))
        buffer_add(&text, "; in its result only, since what it prints is not compared");
    return text.data;
}

Strings case_text_remarks(const Submission *submission) {
    Strings remarks = {0};
    FOR_EACH (warning, submission->warnings)
        strings_add(&remarks, *warning);
    if (submission->slip)
        PUSH(remarks, text_format("hint: it %s", submission->slip));
    if (submission->caveat)
        PUSH(remarks, text_format("proof: %s", submission->caveat));
    return remarks;
}

void case_text_add_findings(const Submission *submission, const char *before, Buffer *out) {
    char *proved = case_text_proved(submission);
    const char *const lines[][2] = {{"hint: it ", submission->slip},
                                    {"its function: ", submission->function},
                                    {"it is proved to be ", proved},
                                    {"proof: ", submission->caveat}};
    for (size_t i = 0; i < COUNT_OF(lines); i++) {
        if (!lines[i][1])
            continue;
        buffer_add(out, before);
        escape_between(out, escape_terminal, lines[i][0], lines[i][1], "\n");
    }
    free(proved);
}

void case_text_add_failure(const Strings *flags, const Submission *submission, size_t index,
                           const char *indent, Buffer *out) {
    CaseText words = case_text_of(flags, submission, index);
    escape_between(out, escape_terminal, indent, words.inputs, ": ");
    escape_between(out, escape_terminal, "", words.finding, "\n");
    buffer_add(out, indent);
    escape_between(out, escape_terminal, "  ", words.command, "\n");
    case_text_free(&words);
}

void case_text_add_json(const Submission *submission, size_t index, const char *command,
                        Buffer *out) {
    const Case *item = &submission->cases->items[index];
    const Grade *grade = &submission->grades[index];
    json_open(out, NULL, '{');
    json_texts(out, "inputs", &item->inputs);
    json_text(out, "verdict", verdict_name(grade->verdict));
    Buffer expected = {0};
    case_add_expectation(&(Case){.expected = item->expected, .checks = item->checks}, &expected);
    json_text(out, "expected", expected.data);
    buffer_free(&expected);
    json_text(out, "actual", grade->actual);
    json_text(out, "steps", grade->code_steps ? grade->code_steps : grade->steps);
    if (grade->reason)
        json_text(out, "message", grade->reason);
    if (command)
        json_text(out, "reproduce", command);
    if (item->name)
        json_text(out, "name", item->name);
    if (item->has_weight)
        json_real(out, "weight", item->weight);
    if (item->is_hidden)
        json_truth(out, "hidden", true);
    if (grade->code_steps)
        json_text(out, "transitions", grade->steps);
    json_close(out, '}');
}

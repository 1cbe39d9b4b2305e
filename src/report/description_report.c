#include "report/description_report.h"

#include "program/registers.h"
#include "report/json.h"
#include "report/scope.h"
#include "text/escape.h"

#include <string.h>

enum { LINE_WIDTH = 100, MOST_ROWS = 12 };

static void add_inputs(const Description *description, Buffer *out) {
    for (size_t i = 0; i < description->arity; i++) {
        buffer_add_separator(out, i, description->arity, "and");
        notation_add_input(STYLE_READABLE, i, out);
    }
}

// A long count gets a line for each of its cases.
static void add_steps(const char *steps, size_t column, Buffer *out) {
    if (column + strlen(steps) + strlen("in  steps") <= LINE_WIDTH && !strstr(steps, " if ")) {
        buffer_format(out, "in %s step%s", steps, strcmp(steps, "1") == 0 ? "" : "s");
        return;
    }
    buffer_trim(out);
    buffer_add(out, "\n      steps: ");
    int depth = 0;
    for (const char *c = steps; *c; c++) {
        depth += (*c == '(') - (*c == ')');
        buffer_add(out, !depth && strncmp(c, " else ", strlen(" else ")) == 0 ? "\n       " : "");
        buffer_add_char(out, *c);
    }
}

static void add_samples(const Description *description, Buffer *out) {
    Table table = {FORMAT_TABLE, writer_to_buffer(out)};
    Buffer text = {0};
    for (size_t i = 0; i < description->arity; i++) {
        notation_add_input(STYLE_READABLE, i, &text);
        table_add_column(&table, text.data, true);
        buffer_free(&text);
    }
    table_add_column(&table, "result", true);
    const size_t stride = (description->samples.count + MOST_ROWS - 1) / MOST_ROWS;
    for (size_t i = stride - 1; i < description->samples.count; i += stride) {
        const Observation *sample = &description->samples.items[i];
        FOR_EACH (input, sample->inputs)
            table_add(&table, *input);
        if (sample->outcome.status == STATUS_HALTED)
            value_print_short(&text, sample->outcome.result);
        else
            buffer_add(&text, status_name(sample->outcome.status));
        table_take(&table, &text);
    }
    table_end(&table);
}

static void add_unknown(const Description *description, Buffer *out) {
    buffer_format(out, "\nNot all is known, because %s.\n", description->obstacle);
    if (description->samples.count) {
        buffer_add_char(out, '\n');
        add_samples(description, out);
    }
    if (description->guess)
        buffer_format(out, "\nA guess that fits these values, and is not proved: %s\n",
                      description->guess);
}

// Sentences that tie x, y and the result to the program's registers. The caller frees them.
static Strings describe_scope(const Explanation *explanation) {
    const Program *program = explanation->program;
    const Signature *signature = &explanation->signature;
    Strings sentences = {0};
    Buffer text = {0};
    buffer_add(&text, "That is the result in ");
    program_add_register(program, program->result, &text);
    buffer_add_char(&text, ' ');
    scope_add(signature, program, scope_starts_at_zero(signature, program), &text);
    buffer_add_char(&text, '.');
    PUSH(sentences, buffer_take(&text));
    if (scope_omits_printing(program))
        strings_add(&sentences, "What the program prints is not covered.");
    if (explanation->caveat)
        strings_add(&sentences, explanation->caveat);
    return sentences;
}

static void add_scope(const Explanation *explanation, void (*escape)(Buffer *, const char *),
                      Buffer *out) {
    Strings sentences = describe_scope(explanation);
    FOR_EACH (sentence, sentences)
        escape_between(out, escape, "", *sentence, "\n");
    strings_free(&sentences);
}

void explanation_add_text(const Explanation *explanation, const char *name, Buffer *out) {
    const Description *description = &explanation->description;
    Strings conditions = {0};
    int widths[2] = {0};
    escape_between(out, escape_terminal, "", name, " computes, for all natural ");
    add_inputs(description, out);
    buffer_add(out, ":\n");
    FOR_EACH (clause, description->clauses) {
        Buffer text = {0};
        clause_add_condition(clause, &text);
        widths[0] = MAX(widths[0], (int)strlen(clause_answer(clause)));
        widths[1] = MAX(widths[1], text.length ? (int)text.length + 4 : 0);
        PUSH(conditions, buffer_take(&text));
    }
    for (size_t i = 0; i < conditions.count; i++) {
        const Clause *clause = &description->clauses.items[i];
        const size_t start = out->length;
        buffer_format(out, "  %-*s   %-*s", widths[0], clause_answer(clause), widths[1],
                      conditions.items[i]);
        if (clause->steps)
            add_steps(clause->steps, out->length - start, out);
        buffer_trim(out);
        buffer_add_char(out, '\n');
    }
    add_scope(explanation, escape_terminal, out);
    if (!description->is_complete)
        add_unknown(description, out);
    strings_free(&conditions);
}

static void add_json_unknown(const Description *description, Buffer *out) {
    json_text(out, "reason", description->obstacle);
    json_open(out, "values", '[');
    FOR_EACH (sample, description->samples) {
        json_open(out, NULL, '{');
        json_texts(out, "inputs", &sample->inputs);
        json_text(out, "status", status_name(sample->outcome.status));
        json_value(out, "result",
                   sample->outcome.status == STATUS_HALTED ? &sample->outcome.result : NULL);
        json_close(out, '}');
    }
    json_close(out, ']');
    json_text(out, "guess", description->guess);
}

void explanation_add_json(const Explanation *explanation, Buffer *out) {
    const Description *description = &explanation->description;
    json_open(out, NULL, '{');
    json_open(out, "inputs", '[');
    for (size_t i = 0; i < description->arity; i++) {
        Buffer name = {0};
        notation_add_input(STYLE_STRICT, i, &name);
        json_text(out, NULL, name.data);
        buffer_free(&name);
    }
    json_close(out, ']');
    json_truth(out, "complete", description->is_complete);
    json_open(out, "cases", '[');
    FOR_EACH (clause, description->clauses) {
        json_open(out, NULL, '{');
        json_texts(out, "when", &clause->when);
        json_text(out, "status",
                  clause->status == STATUS_LIMIT ? "unknown" : status_name(clause->status));
        if (clause->result) {
            json_text(out, "result", clause->result);
            json_text(out, "steps", clause->steps);
        }
        if (clause->status == STATUS_LIMIT)
            add_json_unknown(description, out);
        json_close(out, '}');
    }
    json_close(out, ']');
    scope_add_json(&explanation->signature, explanation->program, out);
    json_open(out, "caveats", '[');
    if (explanation->caveat)
        json_text(out, NULL, explanation->caveat);
    json_close(out, ']');
    buffer_add(out, "}\n");
}

void explanation_add_latex(const Explanation *explanation, Buffer *out) {
    const Description *description = &explanation->description;
    buffer_add(out, "\\[\nf(");
    for (size_t i = 0; i < description->arity; i++) {
        buffer_add(out, i ? ", " : "");
        notation_add_input(STYLE_LATEX, i, out);
    }
    buffer_add(out, ") = \\begin{cases}\n");
    FOR_EACH (clause, description->clauses) {
        buffer_format(out, clause->result ? "  %s & " : "  \\text{%s} & ", clause_answer(clause));
        buffer_add(out, clause->when.count ? "\\text{if } " : "\\text{always}");
        strings_join(&clause->when, " \\text{ and } ", out);
        buffer_add(out, clause == &LAST(description->clauses) ? "\n" : " \\\\\n");
    }
    buffer_add(out, "\\end{cases}\n\\]\n");
    add_scope(explanation, escape_latex, out);
}

#include "report/comparison_report.h"

#include "explain/notation.h"
#include "program/machine.h"
#include "report/json.h"
#include "report/scope.h"
#include "text/escape.h"
#include "text/unicode.h"

#include <string.h>

// "~1.23e456" and "never halts" must fit a column.
enum { NARROWEST_COLUMN = 11, GAP = 2, PAGE_DIGITS = 24 };

static const char *const agreement_names[] = {"agree", "unknown", "differ"};

static bool is_for_scripts(const Table *table) {
    return table->format == FORMAT_CSV || table->format == FORMAT_JSON;
}

void compare_write_programs(const Comparison *comparison, Format format, Writer writer) {
    Table table = {format, writer};
    table_add_column(&table, "program", false);
    table_add_column(&table, "machine", false);
    table_add_column(&table, "instructions", true);
    table_add_column(&table, "registers", true);
    FOR_EACH (candidate, comparison->candidates) {
        table_add(&table, candidate->name);
        table_add(&table, candidate->program->machine->name);
        const ProgramSize size = candidate_size(candidate, is_for_scripts(&table));
        table_add_count(&table, size.instructions);
        table_add_count(&table, size.registers);
    }
    table_end(&table);
}

static void add_steps(Table *table, const Outcome *outcome) {
    table_add_value(table,
                    is_for_scripts(table) ? outcome_steps_for_scripts(outcome) : outcome->steps);
}

// The result or the steps of a run that halted; otherwise how it ended.
static void add_outcome(Table *table, const Comparison *comparison, const Outcome *outcome,
                        bool shows_result) {
    if (outcome->status == STATUS_HALTED && !shows_result)
        add_steps(table, outcome);
    else if (outcome->status == STATUS_HALTED && comparison->judges_verdicts &&
             !is_for_scripts(table))
        table_add(table, acceptance_name(outcome->acceptance));
    else if (outcome->status == STATUS_HALTED)
        table_add_value(table, outcome->result);
    else
        table_add(table,
                  outcome->status == STATUS_INVALID ? "refused" : status_name(outcome->status));
}

static void add_input_columns(Table *table, const Grid *grid) {
    for (size_t axis = 0; axis < grid->count; axis++) {
        Buffer name = {0};
        notation_add_axis(axis, &name);
        table_add_column(table, grid->words.count ? "input" : name.data, !grid->words.count);
        buffer_free(&name);
    }
    table_add_column(table, "result", true);
}

static Finding add_inputs_and_result(Table *table, const Comparison *comparison, size_t point) {
    const Finding finding = comparison_at(comparison, point);
    const Grid *grid = &comparison->grid;
    if (grid->words.count)
        table_add(table, grid->words.items[point]);
    for (size_t axis = 0; axis < grid->count && !grid->words.count; axis++)
        table_add_value(table, grid_value(grid, point, axis));
    if (finding.other || !finding.first)
        table_add(table, finding.other ? "DIFFER" : "unknown");
    else
        add_outcome(table, comparison, &finding.first->outcomes[point], true);
    return finding;
}

// A column of steps for each of the candidates from `first` to `end`. Where they differ, a second
// row gives each one's result.
static void write_for_reading(const Comparison *comparison, Table *table, size_t first,
                              size_t end) {
    const Candidate *candidates = comparison->candidates.items;
    add_input_columns(table, &comparison->grid);
    for (size_t i = first; i < end; i++)
        table_add_column(table, candidates[i].name, true);
    for (size_t point = 0; point < grid_size(&comparison->grid); point++) {
        const Finding finding = add_inputs_and_result(table, comparison, point);
        for (size_t i = first; i < end; i++)
            add_outcome(table, comparison, &candidates[i].outcomes[point], false);
        for (size_t axis = 0; finding.other && axis <= comparison->grid.count; axis++)
            table_add(table, axis < comparison->grid.count ? "" : "gives:");
        for (size_t i = first; finding.other && i < end; i++)
            add_outcome(table, comparison, &candidates[i].outcomes[point], true);
    }
    table_end(table);
}

static size_t shown_digits(Value value, size_t digits) {
    const size_t length = mpz_sizeinbase(VIEW(value), 10);
    const size_t rounded = strlen("~1.23e") + mpz_sizeinbase(VIEW(value_of((long)length)), 10);
    return (value_sign(value) < 0) + (length > digits + 1 ? rounded : length);
}

// No narrower than the columns will be, with numbers of more than `digits` digits rounded.
static size_t width_of_inputs(const Comparison *comparison, size_t digits) {
    size_t width = strlen("unknown");
    for (size_t point = 0; point < grid_size(&comparison->grid); point++) {
        const Candidate *first = comparison_at(comparison, point).first;
        if (first)
            width = MAX(width, first->outcomes[point].status == STATUS_HALTED
                                   ? shown_digits(first->outcomes[point].result, digits)
                                   : NARROWEST_COLUMN);
    }
    FOR_EACH (axis, comparison->grid) {
        size_t widest = 0;
        FOR_EACH (value, *axis)
            widest = MAX(widest, shown_digits(*value, digits));
        width += GAP + widest;
    }
    return width;
}

static size_t width_of_candidate(const Comparison *comparison, const Candidate *candidate,
                                 size_t digits) {
    size_t width = text_width(candidate->name);
    for (size_t point = 0; point < grid_size(&comparison->grid); point++) {
        const Outcome *outcome = &candidate->outcomes[point];
        width = MAX(width, outcome->status == STATUS_HALTED ? shown_digits(outcome->steps, digits)
                                                            : NARROWEST_COLUMN);
        if (comparison_at(comparison, point).other)
            width = MAX(width, shown_digits(outcome->result, digits));
    }
    return GAP + width;
}

// Where the columns from `first` on no longer fit; there is always room for one.
static size_t end_of_fit(const Comparison *comparison, size_t first, size_t digits, size_t room) {
    size_t width = width_of_inputs(comparison, digits);
    for (size_t end = first; end < comparison->candidates.count; end++) {
        width += width_of_candidate(comparison, &comparison->candidates.items[end], digits);
        if (width > room)
            return end;
    }
    return comparison->candidates.count;
}

// First numbers are rounded, and then the columns are spread over several tables.
static void write_for_terminal(const Comparison *comparison, size_t width, Writer writer) {
    size_t digits = 4 * (size_t)NARROWEST_COLUMN;
    while (digits > NARROWEST_COLUMN &&
           end_of_fit(comparison, 0, digits, width) < comparison->candidates.count)
        digits /= 2;
    writer_put(writer, "Steps:\n");
    for (size_t first = 0, end = 0; first < comparison->candidates.count; first = end) {
        end = MAX(end_of_fit(comparison, first, digits, width), first + 1);
        writer_put(writer, "\n");
        write_for_reading(comparison, &(Table){FORMAT_TABLE, writer, digits}, first, end);
    }
}

static void write_in_full(const Comparison *comparison, Table *table) {
    add_input_columns(table, &comparison->grid);
    table_add_column(table, "agreement", false);
    for (size_t i = 0; i < 2 * comparison->candidates.count; i++) {
        char *title = text_format("%s %s", comparison->candidates.items[i / 2].name,
                                  i % 2 ? "steps" : "result");
        table_add_column(table, title, true);
        free(title);
    }
    for (size_t point = 0; point < grid_size(&comparison->grid); point++) {
        table_add(table,
                  agreement_names[add_inputs_and_result(table, comparison, point).agreement]);
        for (size_t i = 0; i < 2 * comparison->candidates.count; i++)
            add_outcome(table, comparison, &comparison->candidates.items[i / 2].outcomes[point],
                        i % 2 == 0);
    }
    table_end(table);
}

void compare_write_runs(const Comparison *comparison, Format format, size_t width, Writer writer) {
    if (format == FORMAT_TABLE)
        write_for_terminal(comparison, width, writer);
    else if (format == FORMAT_HTML)
        write_for_reading(comparison, &(Table){format, writer, PAGE_DIGITS}, 0,
                          comparison->candidates.count);
    else
        write_in_full(comparison, &(Table){format, writer});
}

static void add_json_row(const Comparison *comparison, size_t point, Buffer *out) {
    Strings inputs = grid_inputs(&comparison->grid, point);
    json_open(out, NULL, '{');
    json_texts(out, "inputs", &inputs);
    json_text(out, "agreement", agreement_names[comparison_at(comparison, point).agreement]);
    json_open(out, "runs", '[');
    FOR_EACH (candidate, comparison->candidates) {
        const Outcome *outcome = &candidate->outcomes[point];
        json_open(out, NULL, '{');
        json_text(out, "status", status_name(outcome->status));
        json_value(out, "result", outcome->status == STATUS_HALTED ? &outcome->result : NULL);
        const Value steps = outcome_steps_for_scripts(outcome);
        json_value(out, "steps", &steps);
        if (outcome->message)
            json_text(out, "message", outcome->message);
        if (outcome->is_on_tapes)
            json_value(out, "transitions", &outcome->steps);
        if (outcome->acceptance)
            json_truth(out, "accepted", outcome->acceptance == ACCEPTANCE_ACCEPTED);
        json_close(out, '}');
    }
    json_close(out, ']');
    json_close(out, '}');
    strings_free(&inputs);
}

static void add_json_program(const Comparison *comparison, const Candidate *candidate,
                             Buffer *out) {
    const Ruling *ruling = &candidate->ruling;
    const Signature signature = candidate_signature(comparison, candidate);
    json_open(out, NULL, '{');
    json_text(out, "name", candidate->name);
    json_text(out, "machine", candidate->program->machine->name);
    const ProgramSize size = candidate_size(candidate, true);
    json_count(out, "instructions", size.instructions);
    json_count(out, "registers", size.registers);
    json_text(out, "fitted_steps", candidate->formula);
    json_text(out, "proved_steps", candidate->proved);
    if (ruling->equivalence)
        json_text(out, "proof", equivalence_name(ruling->equivalence));
    if (ruling->counterexample.count)
        json_texts(out, "counterexample", &ruling->counterexample);
    if (comparison_equivalence(comparison))
        scope_add_json(&signature, candidate->program, out);
    json_close(out, '}');
}

void compare_add_json(const Comparison *comparison, Buffer *out) {
    const Equivalence equivalence = comparison_equivalence(comparison);
    const Finding worst = comparison_at(comparison, comparison_worst_point(comparison));
    json_open(out, NULL, '{');
    json_text(out, "agreement", agreement_names[worst.agreement]);
    json_open(out, "programs", '[');
    FOR_EACH (candidate, comparison->candidates)
        add_json_program(comparison, candidate, out);
    json_close(out, ']');
    json_open(out, "rows", '[');
    for (size_t point = 0; point < grid_size(&comparison->grid); point++)
        add_json_row(comparison, point, out);
    json_close(out, ']');
    if (equivalence) {
        json_text(out, "proof", equivalence_name(equivalence));
        scope_add_json(&comparison->signature, compare_spokesman(comparison)->program, out);
    }
    Strings caveats = compare_caveats(comparison);
    json_texts(out, "caveats", &caveats);
    strings_free(&caveats);
    json_close(out, '}');
}

// The step formulas are in the grid's inputs, whatever else a proof of equivalence covers.
static void add_proved_heading(const Comparison *comparison, Buffer *out) {
    const Signature signature = {.arity = comparison->grid.count};
    bool start_at_zero = true;
    FOR_EACH (candidate, comparison->candidates)
        if (candidate->proved && !candidate->translation)
            start_at_zero &= scope_starts_at_zero(&signature, candidate->program);
    buffer_add(out, "Proved for all natural ");
    for (size_t axis = 0; axis < signature.arity; axis++) {
        buffer_add_separator(out, axis, signature.arity, "and");
        notation_add_axis(axis, out);
    }
    buffer_format(out, " on which the program halts,\n%s:\n\n", scope_others(start_at_zero));
}

static void add_formulas(const Comparison *comparison, bool are_proved, Format format,
                         Buffer *out) {
    const size_t start = out->length;
    void (*const escape)(Buffer *, const char *) =
        format == FORMAT_MARKDOWN ? escape_markdown : escape_terminal;
    FOR_EACH (candidate, comparison->candidates) {
        const char *formula = are_proved ? candidate->proved : candidate->formula;
        if (!formula || (candidate->proved && !are_proved))
            continue;
        if (out->length == start && are_proved)
            add_proved_heading(comparison, out);
        else if (out->length == start)
            buffer_add(out, "Fitted to these inputs, not proved:\n\n");
        buffer_add(out, format == FORMAT_MARKDOWN ? "- " : "  ");
        escape(out, candidate->name);
        buffer_format(out, ": steps = %s\n", formula);
    }
    buffer_add(out, out->length > start ? "\n" : "");
}

static void write_fits(const Comparison *comparison, Format format, Writer writer) {
    void (*const escape)(Buffer *, const char *) =
        format == FORMAT_MARKDOWN ? escape_markdown : escape_terminal;
    Buffer text = {0};
    add_formulas(comparison, true, format, &text);
    add_formulas(comparison, false, format, &text);
    Strings conclusion = compare_conclude(comparison);
    FOR_EACH (sentence, conclusion)
        escape_between(&text, escape, "", *sentence, "\n");
    writer_put(writer, "\n");
    writer_put(writer, text.data);
    strings_free(&conclusion);
    buffer_free(&text);
}

void compare_write_report(const Comparison *comparison, Format format, size_t width,
                          Writer writer) {
    if (format == FORMAT_JSON) {
        Buffer text = {0};
        compare_add_json(comparison, &text);
        buffer_add_char(&text, '\n');
        writer_take(writer, &text);
    } else if (format == FORMAT_CSV) {
        compare_write_runs(comparison, format, width, writer);
    } else {
        compare_write_programs(comparison, format, writer);
        writer_put(writer, "\n");
        compare_write_runs(comparison, format, width, writer);
        write_fits(comparison, format, writer);
    }
}

void compare_write_values(const Comparison *comparison, Format format, Writer writer) {
    const Grid *grid = &comparison->grid;
    Table table = {format, writer};
    add_input_columns(&table, grid);
    table_add_column(&table, "steps", true);
    for (size_t point = 0; point < grid_size(grid); point++) {
        const Outcome *outcome = &comparison->candidates.items[0].outcomes[point];
        for (size_t axis = 0; axis < grid->count; axis++)
            table_add_value(&table, grid_value(grid, point, axis));
        add_outcome(&table, comparison, outcome, true);
        if (outcome->status == STATUS_HALTED)
            add_steps(&table, outcome);
        else
            table_add(&table, "");
    }
    table_end(&table);
}

#include "report/tape_report.h"

#include "report/json.h"
#include "run/on_tapes.h"
#include "tape/text.h"

enum { TOLD_RADIUS = 16, CODE_RADIUS = 10000 };

const char *tape_report_state(const TapeRun *tapes) {
    return names_text(&tapes->table->states, tape_run_control(tapes)->state);
}

void tape_report_add_tape(const TapeRun *tapes, size_t tape, Buffer *out) {
    tape_run_add_tape(tapes, tape, tape_run_longest_in_full(tapes), out);
}

void tape_report_add_window(const TapeRun *tapes, size_t tape, size_t radius, Buffer *out) {
    const Window window = store_look(&tapes->runner.store, tape, radius);
    window_add(&window, &tapes->symbols, NULL, out);
    free(window.cells.items);
}

void tape_report_add_json_cells(const TapeRun *tapes, size_t tape, size_t radius, Buffer *out) {
    const Window window = store_look(&tapes->runner.store, tape, radius);
    json_open(out, NULL, '[');
    for (size_t i = 0; i <= 2 * radius; i++) {
        const size_t cell = window.head + i - radius; // wraps around, before the window
        const Symbol symbol = cell < window.cells.count ? window.cells.items[cell] : BLANK;
        json_text(out, NULL, names_text(&tapes->symbols, symbol));
    }
    json_close(out, ']');
    free(window.cells.items);
}

// A tape as JSON has it. The text is NULL if it is too long.
typedef struct {
    char *text;
    Value head;
} Written;

static Written write_whole(const TapeRun *tapes, size_t tape) {
    Contents contents = tape_run_contents(tapes, tape);
    Written written = {.head = value_copy(contents.head)};
    if (contents_short_length(&contents, tape_run_longest_in_full(tapes)) != SIZE_MAX) {
        Buffer text = {0};
        contents_add_in_full(&contents, &tapes->symbols, &text);
        written.text = buffer_take(&text);
    }
    contents_free(&contents);
    return written;
}

// Code that has been stopped shows only the tape around the head.
static Written write_near_head(const TapeRun *tapes) {
    const Window window = store_look(&tapes->runner.store, 0, CODE_RADIUS);
    Buffer text = {0};
    const long head = window_add_contents(&window, &tapes->symbols, &text);
    free(window.cells.items);
    return (Written){buffer_take(&text), value_of(head)};
}

// A run that never halts never accepts.
static void add_json_verdict(const TapeTable *table, const Outcome *outcome, Buffer *out) {
    if (outcome->acceptance || (table->accepts && outcome->status == STATUS_NEVER_HALTS))
        json_truth(out, "accepted", outcome->acceptance == ACCEPTANCE_ACCEPTED);
    else
        json_text(out, "accepted", NULL);
}

void tape_report_add_json(const Run *run, const Outcome *outcome, Buffer *out) {
    const TapeRun *tapes = run_tapes(run);
    const size_t count = tapes->table->tapes;
    const bool is_cut =
        run->engine.state.program->compiled.is_code && outcome->status != STATUS_HALTED;
    Written written[MOST_TAPES] = {0};
    for (size_t tape = 0; tape < count; tape++)
        written[tape] = is_cut ? write_near_head(tapes) : write_whole(tapes, tape);
    json_text(out, "state", tape_report_state(tapes));
    json_text(out, "tape", written[0].text);
    json_value(out, "head", &written[0].head);
    add_json_verdict(tapes->table, outcome, out);
    json_open(out, "tapes", '[');
    for (size_t tape = 0; tape < count; tape++)
        json_text(out, NULL, written[tape].text);
    json_close(out, ']');
    json_open(out, "heads", '[');
    for (size_t tape = 0; tape < count; tape++) {
        json_value(out, NULL, &written[tape].head);
        value_clear(&written[tape].head);
        free(written[tape].text);
    }
    json_close(out, ']');
}

typedef struct {
    Buffer *out;
    Buffer name;
} Lister;

static void add_json_register(void *context, Value number, Value value) {
    Lister *lister = context;
    buffer_truncate(&lister->name, 0);
    buffer_add_char(&lister->name, 'r');
    value_print(&lister->name, number);
    json_value(lister->out, lister->name.data, &value);
}

void tape_report_add_json_registers(const TapeRun *tapes, Buffer *out) {
    const CodeModel *model = tapes->table->code_model;
    const size_t most = tape_run_longest_in_full(tapes);
    Lister lister = {out};
    if (model)
        model->list_registers(tapes, store_cells(&tapes->runner.store, most) != SIZE_MAX,
                              add_json_register, &lister);
    buffer_free(&lister.name);
}

static void add_count(Value count, const char *unit, bool is_exact, Buffer *out) {
    (is_exact ? value_print : value_print_short)(out, count);
    buffer_format(out, " %s%s", unit, value_equal(count, ONE) ? "" : "s");
}

static void add_moment(const Run *run, const Outcome *outcome, bool is_exact, Buffer *out) {
    const TapeRun *tapes = run_tapes(run);
    add_count(outcome->steps, "transition", is_exact, out);
    if (run->engine.state.program->compiled.is_code) {
        buffer_add(out, " (");
        add_count(outcome->code_steps, "step", is_exact, out);
        buffer_add(out, " of its compiled code)");
    }
    buffer_add(out, ", in state ");
    tape_add_name(&tapes->table->states, tape_run_control(tapes)->state, out);
}

void tape_report_add_halt(const Run *run, const Outcome *outcome, bool is_exact, Buffer *out) {
    const bool is_accepted = outcome->acceptance == ACCEPTANCE_ACCEPTED;
    if (outcome->acceptance)
        buffer_add(out, is_accepted ? "accepted: " : "rejected: ");
    if (!run->tapes->table->is_nondeterministic)
        buffer_add(out, "halted after ");
    else if (outcome->acceptance == ACCEPTANCE_REJECTED)
        buffer_add(out, "no branch accepts; the last that was found to halt does so after ");
    else
        buffer_format(out, "the shortest branch that %s halts after ",
                      is_accepted ? "accepts" : "ever");
    add_moment(run, outcome, is_exact, out);
}

void tape_report_describe_stop(const Run *run, const Outcome *outcome, Strings *lines) {
    const TapeRun *tapes = run_tapes(run);
    const size_t count = tapes->table->tapes;
    Buffer text = {0};
    const Branches *search = tapes->search;
    if (search && search->end != SEARCH_HALTS && search->end != SEARCH_IS_ENDLESS) {
        buffer_format(&text, "    no branch of %s %ld transition%s %s",
                      search->end == SEARCH_AT_DEPTH ? "up to" : "fewer than", search->depth,
                      text_plural((size_t)search->depth),
                      tapes->table->accepts ? "accepts" : "halts");
        PUSH(*lines, buffer_take(&text));
        return;
    }
    buffer_add(&text, "    stopped after ");
    add_moment(run, outcome, false, &text);
    buffer_format(&text, ", with the tape%s ", text_plural(count));
    for (size_t tape = 0; tape < count; tape++) {
        buffer_add(&text, tape ? " | " : "");
        tape_report_add_window(tapes, tape, TOLD_RADIUS, &text);
    }
    PUSH(*lines, buffer_take(&text));
}

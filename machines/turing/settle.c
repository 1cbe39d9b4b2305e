// What every notation needs once its transitions are read: the options, and the checks.
#include "turing.h"

#include "tape/input.h"

#include <string.h>

// The transitions of one state are compared in pairs, and searched one by one.
enum { MOST_EXPANDED = 1 << 20, MOST_IN_A_STATE = 10000 };

static bool state_halts(const Draft *draft, uint32_t state) {
    const char *name = names_text(&draft->table->states, state);
    const char *named = builder_option(draft->builder, "halt");
    if (draft->halting == HALTS_BY_PREFIX && strncmp(name, "halt", strlen("halt")) == 0)
        return true;
    if (named)
        return strcmp(name, named) == 0;
    return draft->halting != HALTS_NEVER_BY_NAME && strcmp(name, "halt") == 0;
}

static void choose_start(const Draft *draft) {
    Builder *builder = draft->builder;
    TapeTable *table = draft->table;
    const Setting *setting = settings_find(&builder->program->settings, "start");
    if (setting)
        table->start = names_find(&table->states, setting->value);
    if (setting && table->start == NOT_FOUND)
        report_error(builder->diagnostics, setting->span, "there is no state '%s' to start in",
                     setting->value);
    else if (!table->states.entries.count)
        report_error(builder->diagnostics, NO_SPAN,
                     "a Turing machine needs at least one transition");
    if (table->symbols.entries.count > MOST_TAPE_SYMBOLS)
        report_error(builder->diagnostics, NO_SPAN, "a Turing machine may have %d symbols at most",
                     MOST_TAPE_SYMBOLS);
}

// The copies share the operations.
static void add_for_state(TapeTable *table, Transition transition, uint32_t state) {
    transition.state = state;
    if (transition.next == ANY_STATE)
        transition.next = state;
    PUSH(table->transitions, transition);
}

static void expand_states(const Draft *draft) {
    TapeTable *table = draft->table;
    Diagnostics *diagnostics = draft->builder->diagnostics;
    const TapeTable written = {.transitions = table->transitions};
    memset(&table->transitions, 0, sizeof table->transitions);
    FOR_EACH (transition, written.transitions) {
        if (transition->state != ANY_STATE && state_halts(draft, transition->state))
            report_warning(diagnostics, transition->span,
                           "this state halts, so its transition is never made");
        else if (transition->state != ANY_STATE)
            add_for_state(table, *transition, transition->state);
        for (uint32_t state = 0;
             transition->state == ANY_STATE && state < table->states.entries.count; state++)
            if (!state_halts(draft, state))
                add_for_state(table, *transition, state);
        if (table->transitions.count > written.transitions.count + MOST_EXPANDED) {
            report_error(diagnostics, NO_SPAN, "the wildcards stand for more than %d transitions",
                         MOST_EXPANDED);
            break;
        }
    }
    free(written.transitions.items);
}

static bool is_exact(const TapeOperation *operation) {
    return operation->read != ANY_SYMBOL && !operation->is_negated;
}

// Whether some symbol is read by both. An input can bring a symbol that neither has ruled out.
static bool overlap(const TapeOperation *a, const TapeOperation *b) {
    if (is_exact(a))
        return operation_reads(b, a->read);
    return !is_exact(b) || operation_reads(a, b->read);
}

// Whether the first reads every symbol that the second does.
static bool covers(const TapeOperation *a, const TapeOperation *b) {
    if (is_exact(b))
        return operation_reads(a, b->read);
    return a->read == ANY_SYMBOL || (a->read == b->read && a->is_negated == b->is_negated);
}

static bool repeats(const TapeOperation *a, const TapeOperation *b) {
    return covers(a, b) && a->write == b->write && a->move == b->move;
}

static bool on_every_tape(const TapeTable *table, const Transition *a, const Transition *b,
                          bool (*holds)(const TapeOperation *, const TapeOperation *)) {
    for (size_t tape = 0; tape < table->tapes; tape++)
        if (!holds(&transition_operations(table, a)[tape], &transition_operations(table, b)[tape]))
            return false;
    return true;
}

static void note_conflict(const Draft *draft, const Transition *earlier, const Transition *later) {
    Builder *builder = draft->builder;
    const bool is_asked_for = builder_option(builder, "nondeterministic");
    const bool is_first = !draft->table->is_nondeterministic;
    draft->table->is_nondeterministic = true;
    builder_note_use(builder, CONSTRUCT_NONDETERMINISM, later->span);
    if (is_asked_for || (draft->may_branch && (!is_first || builder->is_trial)))
        return;
    const Source *source = builder->program->source;
    const uint32_t line = source_line_number(source, &builder->cursor, earlier->span.start);
    if (draft->may_branch) {
        report_note(
            builder->diagnostics,
            "it is nondeterministic, since the transitions on lines %u and %u can both apply", line,
            source_line_number(source, &builder->cursor, later->span.start));
        return;
    }
    report_error(builder->diagnostics, later->span,
                 "there is already a transition for this state and symbol%s, on line %u",
                 text_plural(draft->table->tapes), line);
    report_hint(builder->diagnostics,
                "if the machine is meant to choose, give --nondeterministic, or write the comment "
                "'# @nondeterministic' in the file");
}

// `kept` are those before it in its state. It is needless if one of them always goes first, or does
// the same.
static bool is_needed(const Draft *draft, const Transition *kept, size_t count,
                      const Transition *transition) {
    const TapeTable *table = draft->table;
    const Transition *rival = NULL;
    for (const Transition *other = kept; other < kept + count; other++) {
        if (!on_every_tape(table, other, transition, overlap))
            continue;
        const bool goes_first = other->rank < transition->rank;
        if (goes_first ? on_every_tape(table, other, transition, covers)
                       : other->next == transition->next &&
                             on_every_tape(table, other, transition, repeats))
            return false;
        if (!goes_first && !rival)
            rival = other;
    }
    if (rival)
        note_conflict(draft, rival, transition);
    return true;
}

static void check_transitions(const Draft *draft) {
    TapeTable *table = draft->table;
    Transition *all = table->transitions.items;
    size_t kept = 0;
    size_t first = 0; // of the present state
    FOR_EACH (transition, table->transitions) {
        if (kept && all[first].state != transition->state)
            first = kept;
        if (kept - first == MOST_IN_A_STATE)
            report_error(draft->builder->diagnostics, transition->span,
                         "a state may have %d transitions at most", MOST_IN_A_STATE);
        if (kept - first == MOST_IN_A_STATE || diagnostics_full(draft->builder->diagnostics))
            break;
        if (is_needed(draft, all + first, kept - first, transition))
            all[kept++] = *transition;
    }
    table->transitions.count = kept;
}

// A misspelt state would otherwise just halt the machine.
static void warn_of_unentered_states(Builder *builder, const TapeTable *table) {
    bool *is_entered = NEW_ARRAY(bool, table->states.entries.count);
    FOR_EACH (transition, table->transitions)
        is_entered[transition->next] = true;
    FOR_EACH (transition, table->transitions) {
        if (!is_entered[transition->state] && transition->state != table->start)
            report_warning(builder->diagnostics, transition->span,
                           "no transition leads to the state '%s'",
                           names_text(&table->states, transition->state));
        is_entered[transition->state] = true;
    }
    free(is_entered);
}

// The pattern is for whoever runs the machine. In its file it would let an answer choose its
// inputs.
static void read_input_style(Builder *builder, InputStyle *style) {
    const char *numbers = builder_option(builder, "numbers");
    const char *registers = builder_option(builder, "in");
    const Setting *word = settings_find(&builder->program->settings, "word");
    Strings listed = {0};
    strings_split(&listed, registers ? registers : "", " ,");
    style->most_numbers = listed.count;
    strings_free(&listed);
    style->is_unary = numbers && strcmp(numbers, "unary") == 0;
    style->is_impartial = builder_option(builder, SETTING_IMPARTIAL);
    if (word && word->span.start != NO_SPAN.start)
        report_warning(builder->diagnostics, word->span,
                       "this is only a comment; --word is an option, and no directive");
    else if (word && !tape_pattern_arity(word->value))
        report_error(builder->diagnostics, NO_SPAN, "--word takes " TAPE_PATTERN_FORM);
    else if (word)
        style->pattern = memory_copy_text(word->value);
}

void turing_settle(Draft *draft) {
    Builder *builder = draft->builder;
    TapeTable *table = draft->table;
    read_input_style(builder, &table->input);
    choose_start(draft);
    if (diagnostics_failed(builder->diagnostics))
        return;
    if (table->tapes > 1 && table->transitions.count)
        builder_note_use(builder, CONSTRUCT_TAPES, table->transitions.items[0].span);
    expand_states(draft);
    tape_table_index(table);
    check_transitions(draft);
    tape_table_index(table);
    turing_find_accepting(draft);
    if (diagnostics_failed(builder->diagnostics) || builder->is_trial)
        return;
    warn_of_unentered_states(builder, table);
    if (!tape_table_may_halt(table, table->start, table->symbols.entries.count))
        report_warning(builder->diagnostics, NO_SPAN,
                       "the machine has no way to halt: every state that it can reach has a "
                       "transition for whatever it may read");
}

// Builds the table of transitions from the rows, and finds the blank and the start.
#include "turing.h"

#include <string.h>

typedef struct {
    Builder *builder;
    Diagram *table;
    Rows rows;
    Order order;
    bool is_morphett, has_wildcards;
} Reader;

static const char *text_of(const Reader *reader, const Row *row, Column column) {
    return scan_text(&reader->builder->scanner, row->fields[reader->order.field[column]]);
}

// The first row that has the word in that column, or NULL.
static const Row *find_word(const Reader *reader, Column column, const char *word) {
    FOR_EACH (row, reader->rows.rows)
        if (strcmp(text_of(reader, row, column), word) == 0)
            return row;
    return NULL;
}

static void warn_of_blank(const Reader *reader, const Row *row, const char *taken,
                          const char *other) {
    if (!row)
        return;
    report_warning(reader->builder->diagnostics, row->fields[reader->order.field[COLUMN_READ]],
                   "the blank is taken to be %s; if it is %s, give --blank %s", taken, other,
                   other);
    report_hint(reader->builder->diagnostics,
                "'# @blank %s' or '# @blank %s' in the file settles it", other, taken);
}

// The two web sites have "_" for the blank even where no transition reads it.
static const char *find_blank(const Reader *reader) {
    static const char *const signs[] = {"_", "□", "␣", "⊔"};
    if (builder_option(reader->builder, "blank"))
        return builder_option(reader->builder, "blank");
    for (size_t i = 0; i < COUNT_OF(signs); i++)
        if (find_word(reader, COLUMN_READ, signs[i]))
            return signs[i];
    if (reader->rows.is_paired || (reader->is_morphett && (find_word(reader, COLUMN_WRITE, "_") ||
                                                           find_word(reader, COLUMN_READ, "*"))))
        return "_";
    if (reader->is_morphett && find_word(reader, COLUMN_STATE, "0")) {
        warn_of_blank(reader, find_word(reader, COLUMN_READ, "0"), "_", "0");
        return "_";
    }
    warn_of_blank(reader, find_word(reader, COLUMN_READ, "B"), "0", "B");
    return "0";
}

static uint32_t read_name(Reader *reader, const Row *row, Column column, Names *names) {
    const char *name = text_of(reader, row, column);
    if (strcmp(name, "*") != 0)
        return names_intern(names, name);
    if (!reader->is_morphett && !reader->has_wildcards) {
        report_warning(reader->builder->diagnostics, row->fields[reader->order.field[column]],
                       "'*' is an ordinary name here, not a wildcard");
        report_hint(reader->builder->diagnostics,
                    "it is a wildcard only in the order 'state read write move next'");
    }
    reader->has_wildcards = true;
    return reader->is_morphett ? WILDCARD : names_intern(names, name);
}

static void add_transition(Reader *reader, const Row *row) {
    Diagram *table = reader->table;
    Transition transition = {.span = row->span};
    transition.state = read_name(reader, row, COLUMN_STATE, &table->states);
    transition.symbol = read_name(reader, row, COLUMN_READ, &table->symbols);
    transition.next = read_name(reader, row, COLUMN_NEXT, &table->states);
    transition.write = read_name(reader, row, COLUMN_WRITE, &table->symbols);
    if (turing_read_move(text_of(reader, row, COLUMN_MOVE), &transition.move)) {
        PUSH(table->transitions, transition);
        return;
    }
    const Span field = row->fields[reader->order.field[COLUMN_MOVE]];
    report_error(reader->builder->diagnostics, field, "expected L, R or N, but found '%s'",
                 scan_quote(&reader->builder->scanner, field));
    report_hint(reader->builder->diagnostics, "write 'state symbol next-state write L|R|N'");
}

static int compare_transitions(const void *first, const void *second) {
    const Transition *a = first;
    const Transition *b = second;
    if (a->state != b->state)
        return a->state < b->state ? -1 : 1;
    if (a->symbol != b->symbol)
        return a->symbol < b->symbol ? -1 : 1;
    return (a->span.start > b->span.start) - (a->span.start < b->span.start);
}

static void check_transitions(const Reader *reader) {
    Builder *builder = reader->builder;
    Diagram *table = reader->table;
    Transition *all = table->transitions.items;
    size_t kept = 0;
    qsort(all, table->transitions.count, sizeof *all, compare_transitions);
    FOR_EACH (transition, table->transitions) {
        const Transition *last = kept ? &all[kept - 1] : NULL;
        if (transition->state != WILDCARD &&
            turing_state_halts(builder, names_text(&table->states, transition->state),
                               reader->is_morphett)) {
            report_warning(builder->diagnostics, transition->span,
                           "this state halts, so its transition is never made");
        } else if (last && last->state == transition->state && last->symbol == transition->symbol) {
            report_error(
                builder->diagnostics, transition->span,
                "there is already a transition for this state and symbol, on line %u",
                source_line_number(builder->program->source, &builder->cursor, last->span.start));
            report_hint(builder->diagnostics, "rmkit does not run nondeterministic machines");
        } else {
            all[kept++] = *transition;
        }
    }
    table->transitions.count = kept;
}

// A misspelt state would otherwise just halt the machine.
static void warn_of_unentered_states(Builder *builder, const Diagram *table) {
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

static void find_start(const Reader *reader) {
    Builder *builder = reader->builder;
    Diagram *table = reader->table;
    const Setting *setting = settings_find(&builder->program->settings, "start");
    char *name = memory_copy_text(setting ? setting->value
                                          : scan_text(&builder->scanner, reader->rows.init));
    if (reader->is_morphett && !*name &&
        (!table->states.entries.count || find_word(reader, COLUMN_STATE, "0") ||
         find_word(reader, COLUMN_STATE, "*") == reader->rows.rows.items))
        table->start = names_intern(&table->states, "0");
    else if (*name)
        table->start = names_find(&table->states, name);
    if (table->start == NOT_FOUND)
        report_error(builder->diagnostics, setting ? setting->span : reader->rows.init,
                     "there is no state '%s' to start in", name);
    else if (!table->states.entries.count)
        report_error(builder->diagnostics, NO_SPAN,
                     "a Turing machine needs at least one transition");
    free(name);
}

static void read_transitions(Reader *reader) {
    Builder *builder = reader->builder;
    Diagram *table = reader->table;
    turing_read_rows(builder, &reader->rows);
    if (!turing_find_order(builder, &reader->rows, &reader->order))
        return;
    reader->is_morphett = reader->rows.rows.count && turing_is_morphett(reader->order);
    names_intern(&table->symbols, find_blank(reader));
    if (!span_is_empty(reader->rows.one_line))
        turing_read_one_line(builder, table, reader->rows.one_line);
    FOR_EACH (row, reader->rows.rows)
        add_transition(reader, row);
    builder->understood = table->transitions.count;
    if (table->transitions.count)
        check_transitions(reader);
}

void turing_read_table(Builder *builder, Diagram *table) {
    Reader reader = {builder, table};
    if (!turing_refuse_foreign(builder))
        read_transitions(&reader);
    if (!diagnostics_failed(builder->diagnostics))
        find_start(&reader);
    const bool expands = reader.is_morphett && reader.has_wildcards;
    if (!diagnostics_failed(builder->diagnostics))
        turing_read_input(builder, table, expands && find_word(&reader, COLUMN_READ, "*"));
    if (!diagnostics_failed(builder->diagnostics) && expands)
        turing_expand_wildcards(builder, table);
    if (!diagnostics_failed(builder->diagnostics))
        warn_of_unentered_states(builder, table);
    free(reader.rows.rows.items);
}

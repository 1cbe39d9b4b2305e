// Builds the table of transitions from the rows, and finds the blank and the start.
#include "rows.h"

#include <string.h>

typedef struct {
    Builder *builder;
    TapeTable *table;
    Rows rows;
    Order order;
    bool is_morphett, has_wildcards;
} Reader;

static Span field_of(const Reader *reader, const Row *row, Column column, size_t tape) {
    return turing_field(&reader->rows, row, reader->order, column, tape);
}

static const char *text_of(const Reader *reader, Span field) {
    return scan_text(&reader->builder->scanner, field);
}

// The first row that has the word in that column, or NULL.
static const Row *find_word(const Reader *reader, Column column, const char *word) {
    const size_t tapes = column == COLUMN_STATE ? 1 : reader->rows.tapes;
    FOR_EACH (row, reader->rows.rows)
        for (size_t tape = 0; tape < tapes; tape++)
            if (strcmp(text_of(reader, field_of(reader, row, column, tape)), word) == 0)
                return row;
    return NULL;
}

static void warn_of_blank(const Reader *reader, const Row *row, const char *taken,
                          const char *other) {
    if (!row)
        return;
    report_warning(reader->builder->diagnostics, field_of(reader, row, COLUMN_READ, 0),
                   "the blank is taken to be %s; if it is %s, give --blank %s", taken, other,
                   *other == '#' ? "'#'" : other);
    report_hint(reader->builder->diagnostics,
                "'# @blank %s' or '# @blank %s' in the file settles it", other, taken);
}

// Books have many signs for the blank. Beside an "a", a "b" is just a letter.
static void warn_of_other_blank(const Reader *reader) {
    static const char *const signs[] = {"Δ",     "∆", "☐", "◻", "▢", "␢", "blank", "Blank",
                                        "BLANK", "B", "Λ", "λ", "ε", "b", "#"};
    const bool has_letters = find_word(reader, COLUMN_READ, "a");
    for (size_t i = 0; i < COUNT_OF(signs); i++) {
        const Row *row = find_word(reader, COLUMN_READ, signs[i]);
        if (row && !(has_letters && strcmp(signs[i], "b") == 0)) {
            warn_of_blank(reader, row, "0", signs[i]);
            return;
        }
    }
    warn_of_blank(reader, find_word(reader, COLUMN_WRITE, "_"), "0", "_");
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
    warn_of_other_blank(reader);
    return "0";
}

// For a state too, since ANY_STATE is the same number.
static uint32_t read_name(Reader *reader, Span field, Names *names) {
    const char *name = text_of(reader, field);
    if (strcmp(name, "*") != 0)
        return names_intern(names, name);
    if (!reader->is_morphett && !reader->has_wildcards) {
        report_warning(reader->builder->diagnostics, field,
                       "'*' is an ordinary name here, not a wildcard");
        report_hint(reader->builder->diagnostics,
                    "it is a wildcard only in the order 'state read write move next'");
    }
    reader->has_wildcards = true;
    return reader->is_morphett ? ANY_SYMBOL : names_intern(names, name);
}

static bool read_move(const Reader *reader, Span field, int *move) {
    if (turing_read_move(text_of(reader, field), move))
        return true;
    report_error(reader->builder->diagnostics, field, "expected L, R or N, but found '%s'",
                 scan_quote(&reader->builder->scanner, field));
    return report_hint(reader->builder->diagnostics,
                       "write 'state symbol next-state write L|R|N'%s",
                       reader->rows.tapes > 1 ? ", with each of the three for every tape" : "");
}

// An exact rule goes first, then one for any symbol, then one for any state.
static void add_transition(Reader *reader, const Row *row) {
    TapeTable *table = reader->table;
    Transition transition = {.span = row->span};
    TapeOperation operations[MOST_TAPES] = {0};
    transition.state = read_name(reader, field_of(reader, row, COLUMN_STATE, 0), &table->states);
    transition.next = read_name(reader, field_of(reader, row, COLUMN_NEXT, 0), &table->states);
    transition.rank = transition.state == ANY_STATE ? MOST_TAPES + 1 : 0;
    for (size_t tape = 0; tape < table->tapes; tape++) {
        TapeOperation *own = &operations[tape];
        own->read = read_name(reader, field_of(reader, row, COLUMN_READ, tape), &table->symbols);
        own->write = read_name(reader, field_of(reader, row, COLUMN_WRITE, tape), &table->symbols);
        transition.rank += own->read == ANY_SYMBOL;
        if (!read_move(reader, field_of(reader, row, COLUMN_MOVE, tape), &own->move))
            return;
    }
    tape_table_add(table, transition, operations);
}

// Unless something says otherwise, it is the first state that was met.
static void find_start(const Reader *reader) {
    Builder *builder = reader->builder;
    TapeTable *table = reader->table;
    if (builder_option(builder, "start"))
        return;
    if (!span_is_empty(reader->rows.init)) {
        const char *name = text_of(reader, reader->rows.init);
        table->start = names_find(&table->states, name);
        if (table->start == NOT_FOUND)
            report_error(builder->diagnostics, reader->rows.init,
                         "there is no state '%s' to start in", name);
    } else if (reader->is_morphett &&
               (!table->states.entries.count || find_word(reader, COLUMN_STATE, "0") ||
                find_word(reader, COLUMN_STATE, "*") == reader->rows.rows.items)) {
        table->start = names_intern(&table->states, "0");
    }
}

// morphett.info takes its first input from a comment. It is kept as one word, with "_" for a space.
static void read_initial_tape(Builder *builder) {
    static const char key[] = "$INITIAL_TAPE:";
    const Source *source = builder->program->source;
    const char *found = strstr(source->text.data, key);
    if (!found)
        return;
    const uint32_t start = (uint32_t)(found - source->text.data) + (uint32_t)strlen(key);
    const Span rest = {start, source_line_around(source, start).end};
    char *word = source_copy_folded(source, source_trim(source, rest));
    for (char *space = word; (space = strchr(space, ' '));)
        *space = '_';
    if (*word)
        strings_add(&builder->program->defaults, word);
    free(word);
}

static void read_transitions(Reader *reader, Draft *draft) {
    Builder *builder = reader->builder;
    TapeTable *table = reader->table;
    const Rows *rows = &reader->rows;
    reader->is_morphett = rows->rows.count && turing_is_morphett(reader->order);
    table->tapes = rows->tapes;
    table->input.spaces_are_blanks = reader->is_morphett;
    table->input.has_head_mark = reader->is_morphett;
    names_intern(&table->symbols, find_blank(reader));
    if (!span_is_empty(rows->one_line) && rows->tapes == 1)
        turing_read_one_line(builder, table, rows->one_line);
    FOR_EACH (row, rows->rows)
        add_transition(reader, row);
    builder->understood = table->transitions.count;
    if (!diagnostics_failed(builder->diagnostics))
        find_start(reader);
    read_initial_tape(builder);
    strings_split(&draft->accepting, text_of(reader, rows->accept), ", ");
    draft->accepting_span = rows->accept;
    draft->names_accepting = draft->accepting.count > 0;
    draft->halting = reader->is_morphett ? HALTS_BY_PREFIX : HALTS_BY_NAME;
}

void turing_read_lines(Draft *draft) {
    Reader reader = {draft->builder, draft->table};
    turing_read_rows(draft->builder, &reader.rows);
    if (turing_find_order(draft->builder, &reader.rows, &reader.order))
        read_transitions(&reader, draft);
    free(reader.rows.rows.items);
    free(reader.rows.fields.items);
}

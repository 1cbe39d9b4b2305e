#include "tape/text.h"

#include "text/unicode.h"

#include <string.h>

enum {
    LEAST_REPEATS = 4,    // fewer are easier to read when they are spelt out
    MOST_IN_A_GROUP = 12, // stretches
    LONGEST_GROUP = 32,   // cells
};

void tape_add_name(const Names *names, uint32_t number, Buffer *out) {
    const char *name = names_text(names, number);
    text_add_printable(out, name, strlen(name));
}

char tape_move_letter(int move) {
    return "LNR"[move + 1];
}

static void add_symbol_or_any(const TapeTable *table, uint32_t symbol, Buffer *out) {
    if (symbol == ANY_SYMBOL)
        buffer_add_char(out, '*');
    else
        tape_add_name(&table->symbols, symbol, out);
}

void operation_add_read(const TapeTable *table, const TapeOperation *operation, Buffer *out) {
    buffer_add(out, operation->is_negated ? "!" : "");
    add_symbol_or_any(table, operation->read, out);
}

void operation_add_write(const TapeTable *table, const TapeOperation *operation, Buffer *out) {
    add_symbol_or_any(table, operation->write, out);
}

void transition_add(const TapeTable *table, const Transition *transition, Buffer *out) {
    const TapeOperation *operations = transition_operations(table, transition);
    tape_add_name(&table->states, transition->state, out);
    for (size_t tape = 0; tape < table->tapes; tape++) {
        buffer_add_char(out, ' ');
        operation_add_read(table, &operations[tape], out);
    }
    buffer_add(out, " -> ");
    tape_add_name(&table->states, transition->next, out);
    for (size_t tape = 0; tape < table->tapes; tape++) {
        buffer_add_char(out, ' ');
        operation_add_write(table, &operations[tape], out);
    }
    for (size_t tape = 0; tape < table->tapes; tape++)
        buffer_format(out, " %c", tape_move_letter(operations[tape].move));
}

void symbols_add(const Symbol *cells, size_t count, const Names *symbols, Buffer *out) {
    for (size_t i = 0; i < count; i++) {
        if (i)
            buffer_add_char(out, ' ');
        tape_add_name(symbols, cells[i], out);
    }
}

void window_add(const Window *window, const Names *symbols, const char *state, Buffer *out) {
    const Symbol *cells = window->cells.items;
    const size_t after = window->head + 1;
    buffer_add(out, window->is_cut[0] ? "... " : "");
    symbols_add(cells, window->head, symbols, out);
    buffer_add(out, window->head ? " " : "");
    if (state)
        text_add_printable(out, state, strlen(state));
    buffer_add(out, state ? " " : "[");
    tape_add_name(symbols, cells[window->head], out);
    buffer_add(out, state ? "" : "]");
    buffer_add(out, after < window->cells.count ? " " : "");
    symbols_add(cells + after, window->cells.count - after, symbols, out);
    buffer_add(out, window->is_cut[1] ? " ..." : "");
}

long window_add_contents(const Window *window, const Names *symbols, Buffer *out) {
    const Symbol *cells = window->cells.items;
    size_t first = 0;
    size_t end = window->cells.count;
    while (!window->is_cut[1] && end && cells[end - 1] == BLANK)
        end--;
    while (!window->is_cut[0] && first < end && cells[first] == BLANK)
        first++;
    buffer_add(out, window->is_cut[0] ? "... " : "");
    symbols_add(cells + first, end - first, symbols, out);
    buffer_add(out, window->is_cut[1] ? " ..." : "");
    return (long)window->head - (long)first + window->is_cut[0];
}

static void add_copies(const Symbol *word, size_t length, long copies, const Names *symbols,
                       Buffer *out) {
    Buffer once = {0};
    symbols_add(word, length, symbols, &once);
    for (long copy = 0; copy < copies; copy++) {
        if (copy)
            buffer_add_char(out, ' ');
        buffer_add_bytes(out, once.data, once.length);
    }
    buffer_free(&once);
}

void contents_add_in_full(const Contents *contents, const Names *symbols, Buffer *out) {
    FOR_EACH (stretch, contents->stretches) {
        buffer_add(out, stretch > contents->stretches.items ? " " : "");
        add_copies(stretch_word(contents, stretch), stretch->length, value_small(stretch->count),
                   symbols, out);
    }
}

static void add_power(const Symbol *word, size_t length, Value count, const Names *symbols,
                      Buffer *out) {
    if (value_is_below(count, LEAST_REPEATS)) {
        add_copies(word, length, value_small(count), symbols, out);
        return;
    }
    buffer_add(out, length > 1 ? "(" : "");
    symbols_add(word, length, symbols, out);
    buffer_add(out, length > 1 ? ")^" : "^");
    value_print(out, count);
}

static bool are_equal(const Contents *contents, const Stretch *a, const Stretch *b) {
    return a->length == b->length && value_equal(a->count, b->count) &&
           !memcmp(stretch_word(contents, a), stretch_word(contents, b),
                   a->length * sizeof(Symbol));
}

// Blocks of an unsuitable size hide a pattern such as (1 0 0)^4095 among short stretches.
// If a few stretches from `first` on are repeated, this writes them so, and returns how many it
// took.
static size_t add_group(const Contents *contents, size_t first, const Names *symbols, Buffer *out) {
    const Stretch *all = contents->stretches.items + first;
    const size_t left = contents->stretches.count - first;
    for (size_t period = 2; period <= MOST_IN_A_GROUP && period * LEAST_REPEATS <= left; period++) {
        size_t end = period;
        while (end < left && are_equal(contents, &all[end], &all[end - period]))
            end++;
        const Contents group = {contents->symbols, {(Stretch *)all, period}};
        const size_t repeats = end / period;
        if (repeats < LEAST_REPEATS || contents_short_length(&group, LONGEST_GROUP) == SIZE_MAX)
            continue;
        const Symbols word = contents_spell(&group);
        add_power(word.items, word.count, value_of((long)repeats), symbols, out);
        free(word.items);
        return repeats * period;
    }
    return 0;
}

void contents_add_as_runs(const Contents *contents, const Names *symbols, Buffer *out) {
    for (size_t i = 0; i < contents->stretches.count;) {
        const Stretch *stretch = &contents->stretches.items[i];
        buffer_add(out, i ? " " : "");
        const size_t taken = add_group(contents, i, symbols, out);
        if (!taken)
            add_power(stretch_word(contents, stretch), stretch->length, stretch->count, symbols,
                      out);
        i += MAX(taken, 1);
    }
}

void contents_add_fitting(const Contents *contents, const Names *symbols, size_t longest,
                          Buffer *out) {
    if (contents_short_length(contents, longest) == SIZE_MAX)
        contents_add_as_runs(contents, symbols, out);
    else
        contents_add_in_full(contents, symbols, out);
}

// Writes a machine in rmkit's own notation, with one tape.
#include "turing.h"

#include "program/listing.h"
#include "tape/text.h"

#include <string.h>

// A state's name is only a label, so what would split it or start a comment is replaced.
static Names spell_states(const TapeTable *table) {
    Names names = {0};
    for (uint32_t state = 0; state < table->states.entries.count; state++) {
        const char *own = names_text(&table->states, state);
        Buffer name = {0};
        for (size_t at = 0; own[at];) {
            const Rune rune = rune_fold(utf8_decode(own, &at));
            const bool is_sign = rune < 0x80 && strchr(" ,;#/@*()", (int)rune);
            const bool ends_arrow =
                rune == '>' && name.length && strchr("-=", name.data[name.length - 1]);
            const bool is_kept = !is_sign && !ends_arrow && rune != RUNE_ARROW &&
                                 rune <= RUNE_MAX && !rune_is_control(rune);
            utf8_add(&name, is_kept ? rune : '_');
        }
        while (names_find(&names, buffer_text(&name)) != NOT_FOUND ||
               (!strcmp(buffer_text(&name), "halt") && !tape_table_state_halts(table, state)))
            buffer_add_char(&name, '_');
        names_intern(&names, name.data);
        buffer_free(&name);
    }
    return names;
}

// A symbol must stay as it is, since inputs have it. The blank also stands in a comment.
static bool can_be_written(const char *symbol, bool is_blank) {
    Buffer folded = {0};
    Buffer printable = {0};
    text_add_folded(&folded, symbol, strlen(symbol));
    text_add_printable(&printable, buffer_text(&folded), folded.length);
    const bool splits = strchr(symbol, ',') || strstr(symbol, "->") || strstr(symbol, "=>");
    const bool is_writable = strcmp(buffer_text(&printable), symbol) == 0 &&
                             !strpbrk(symbol, is_blank && symbol[1] ? " ;#/" : " ;") &&
                             !(splits && text_has_several_characters(symbol));
    buffer_free(&folded);
    buffer_free(&printable);
    return is_writable;
}

static bool check_symbols(const TapeTable *table, Diagnostics *diagnostics) {
    for (size_t i = 0; i < table->symbols.entries.count; i++)
        if (!can_be_written(names_text(&table->symbols, i), i == BLANK))
            return report_error(diagnostics, NO_SPAN,
                                "rmkit's own notation cannot have '%s' for %s; choose another",
                                names_text(&table->symbols, i), i ? "a symbol" : "the blank");
    FOR_EACH (operation, table->operations) {
        if (operation->read == ANY_SYMBOL || operation->is_negated) {
            report_note(diagnostics,
                        "the wildcards are written out for the symbols that the machine "
                        "mentions, so the translation halts on any other");
            break;
        }
    }
    return true;
}

// If no state accepts, one that is never entered is named, so that every halt is still a rejection.
static void add_accepting(const TapeTable *table, const Names *states, Buffer *out) {
    buffer_add(out, "\n# @accept");
    const size_t start = out->length;
    for (uint32_t state = 0; state < states->entries.count; state++)
        if (table->accepts[state])
            buffer_format(out, " %s", names_text(states, state));
    if (out->length > start)
        return;
    buffer_add(out, " none");
    while (names_find(states, out->data + start + 1) != NOT_FOUND)
        buffer_add_char(out, '_');
}

static void add_directives(const Program *source, const TapeTable *table, const Names *states,
                           Buffer *out) {
    buffer_format(out, "# @columns state,read,next,write,move\n# @blank %s\n# @start %s",
                  names_text(&table->symbols, BLANK), names_text(states, table->start));
    if (table->accepts)
        add_accepting(table, states, out);
    buffer_add(out, table->is_nondeterministic ? "\n# @nondeterministic\n" : "\n");
    buffer_add(out, source->table->input.is_unary ? "# @numbers unary\n" : "");
}

// Whether these words are the same tape in the other notation.
static bool keeps_input(const InputStyle *style, const Strings *words) {
    if (style->spaces_are_blanks && words->count > 1)
        return false;
    return !style->has_head_mark || !words->count || !strchr(words->items[0], '*');
}

static bool keeps_case(const InputStyle *style, const Case *item) {
    FOR_EACH (check, item->checks)
        if (case_check_tape(*check) != 1 && !case_check_is_verdict(*check))
            return false;
    return keeps_input(style, &item->inputs);
}

static void add_cases(const Program *source, Diagnostics *diagnostics, Buffer *out) {
    const InputStyle *style = &source->table->input;
    Program carrier = {source->machine}; // it borrows
    if (keeps_input(style, &source->defaults))
        carrier.defaults = source->defaults;
    else
        report_note(diagnostics, "the default input is left out, since in rmkit's own notation "
                                 "no '*' marks the head, and no space is a blank");
    FOR_EACH (item, source->cases)
        if (keeps_case(style, item))
            PUSH(carrier.cases, *item);
    program_add_directives(&carrier, true, out);
    free(carrier.cases.items);
}

static void add_line(const TapeTable *table, const Names *states, const Transition *transition,
                     Symbol symbol, Buffer *out) {
    const TapeOperation *operation = transition_operations(table, transition);
    buffer_format(out, "%s %s %s %s %c\n", names_text(states, transition->state),
                  names_text(&table->symbols, symbol), names_text(states, transition->next),
                  names_text(&table->symbols, operation_writes(operation, symbol)),
                  tape_move_letter(operation->move));
}

static void add_transitions(const TapeTable *table, const Names *states, Buffer *out) {
    for (uint32_t state = 0; state < states->entries.count; state++) {
        buffer_add(out, tape_table_state_halts(table, state) ? "" : "\n");
        for (Symbol symbol = 0; symbol < (Symbol)table->symbols.entries.count; symbol++)
            for (const Transition *transition = tape_table_find(table, state, &symbol); transition;
                 transition = tape_table_find_other(table, transition, &symbol))
                add_line(table, states, transition, symbol, out);
    }
}

bool turing_rewrite(const Program *source, Diagnostics *diagnostics, Buffer *out) {
    if (!check_symbols(source->table, diagnostics))
        return false;
    TapeTable *merged = source->table->tapes > 1 ? turing_merge_tapes(source->table) : NULL;
    if (source->table->tapes > 1 && !merged)
        return report_error(diagnostics, NO_SPAN,
                            "with one tape the machine would have over a million transitions");
    const TapeTable *table = merged ? merged : source->table;
    Names states = spell_states(table);
    add_directives(source, table, &states, out);
    add_cases(source, diagnostics, out);
    add_transitions(table, &states, out);
    names_free(&states);
    if (merged)
        tape_table_free(merged);
    return true;
}

// Finds the states that accept: from the option, from the file, or else by their names.
#include "turing.h"

#include <string.h>

// Letter case and punctuation do not count, so "q_accept" and "halt-accept" are among these.
static bool has_usual_name(const char *name) {
    static const char usual[] = "accept accepted accepting acc yes qaccept qaccepted qacc qyes qa "
                                "qy ha haltaccept haltaccepted haltacc haltyes";
    Buffer letters = {0};
    for (; *name; name++)
        if (!strchr("_-.{} ", *name))
            buffer_add_char(&letters, ascii_lower(*name));
    const bool is_usual = text_is_among(buffer_text(&letters), usual);
    buffer_free(&letters);
    return is_usual;
}

static void mark(TapeTable *table, uint32_t state) {
    if (!table->accepts)
        table->accepts = NEW_ARRAY(bool, table->states.entries.count);
    table->accepts[state] = true;
}

// A state that is named and never entered still makes every halt a rejection.
static void mark_named(const Draft *draft, const Strings *names, Span span) {
    TapeTable *table = draft->table;
    Diagnostics *diagnostics = draft->builder->diagnostics;
    if (names->count)
        table->accepts = NEW_ARRAY(bool, table->states.entries.count);
    FOR_EACH (name, *names) {
        const uint32_t state = names_find(&table->states, *name);
        if (state != NOT_FOUND) {
            mark(table, state);
            continue;
        }
        report_warning(diagnostics, span, "no transition mentions the accepting state '%s'", *name);
        const char *nearest = names_nearest(&table->states, *name);
        if (nearest)
            report_hint(diagnostics, "did you mean '%s'?", nearest);
    }
}

// A name is only a hint, so it counts only for a state that has no transitions: "qa" might also be
// the state that has seen an a.
void turing_find_accepting(const Draft *draft) {
    TapeTable *table = draft->table;
    const Setting *setting = settings_find(&draft->builder->program->settings, "accept");
    if (setting) {
        Strings names = {0};
        strings_split(&names, setting->value, ", ");
        mark_named(draft, &names, setting->span);
        strings_free(&names);
    } else if (draft->names_accepting) {
        mark_named(draft, &draft->accepting, draft->accepting_span);
    } else {
        for (uint32_t state = 0; state < table->states.entries.count; state++)
            if (tape_table_state_halts(table, state) &&
                has_usual_name(names_text(&table->states, state)))
                mark(table, state);
    }
}

// What the readers of other tools' XML and YAML share.
#include "turing.h"

#include <string.h>

bool turing_check_tree(Builder *builder, const SyntaxTree *tree) {
    if (tree->error)
        return report_error(builder->diagnostics, (Span){tree->error_at, tree->error_at},
                            "the file cannot be read here: %s", tree->error);
    return tree->nodes.count || report_error(builder->diagnostics, NO_SPAN, "it holds no machine");
}

void turing_begin_unnamed_blank(TapeTable *table) {
    names_intern(&table->symbols, "");
}

// "_" wherever it can be, so that one case suits the machines of every tool.
void turing_name_blank(Builder *builder, TapeTable *table) {
    const char *asked = builder_option(builder, "blank");
    const char *const names[] = {asked ? asked : "_", "_", "□", "⊔", "blank", "(blank)"};
    size_t choice = 0;
    while (choice < COUNT_OF(names) && names_find(&table->symbols, names[choice]) != NOT_FOUND)
        choice++;
    if (choice == COUNT_OF(names)) {
        report_error(builder->diagnostics, NO_SPAN,
                     "all the usual names for the blank are symbols; --blank gives it another");
        return;
    }
    if (asked && choice)
        report_warning(builder->diagnostics, NO_SPAN,
                       "this file has a blank of its own, and %s is another symbol in it", asked);
    Names named = {0};
    names_intern(&named, names[choice]);
    for (size_t i = BLANK + 1; i < table->symbols.entries.count; i++)
        names_intern(&named, names_text(&table->symbols, i));
    names_free(&table->symbols);
    table->symbols = named;
}

uint32_t turing_intern_symbol(TapeTable *table, const char *name) {
    return names_intern(&table->symbols, strcmp(name, " ") == 0 ? "␣" : name);
}

// Works out which field of a row is which.
#include "turing.h"

#include <string.h>

// The likelier ones first. The state and the symbol that is read always lead.
static const Order orders[] = {{{0, 1, 2, 3, 4}}, {{0, 1, 4, 2, 3}}, {{0, 1, 3, 2, 4}},
                               {{0, 1, 2, 4, 3}}, {{0, 1, 4, 3, 2}}, {{0, 1, 3, 4, 2}}};
enum { USUAL, MORPHETT };

static const char *const titles[COLUMNS] = {"state", "read", "next", "write", "move"};

static bool is_among(const char *word, const char *list) {
    Strings words = {0};
    strings_split(&words, list, " ");
    bool is_found = false;
    FOR_EACH (other, words)
        is_found |= text_equal_caseless(word, *other);
    strings_free(&words);
    return is_found;
}

bool turing_read_move(const char *word, int *move) {
    static const char *const names[][8] = {{"l", "<", "left", "<-", "←"},
                                           {"n", "s", "-", "*", "stay", "none", "stop"},
                                           {"r", ">", "right", "->", "→"}};
    for (*move = -1; *move <= 1; ++*move)
        for (const char *const *name = names[*move + 1]; *name; name++)
            if (text_equal_caseless(word, *name))
                return true;
    return false;
}

bool turing_read_order(const Strings *texts, Order *order) {
    static const char *const names[COLUMNS] = {"state current", "read symbol",
                                               "next next-state next_state new-state", "write",
                                               "move direction dir"};
    unsigned seen = 0;
    for (size_t i = 0; i < COLUMNS && texts->count == COLUMNS; i++) {
        for (unsigned column = 0; column < COLUMNS; column++) {
            if (is_among(texts->items[i], names[column])) {
                order->field[column] = (uint8_t)i;
                seen |= 1U << column;
            }
        }
    }
    return seen == (1U << COLUMNS) - 1;
}

bool turing_is_morphett(Order order) {
    return memcmp(&order, &orders[MORPHETT], sizeof order) == 0;
}

// What the first two fields show to be states and symbols, and which fields hold only moves.
typedef struct {
    Names states, symbols;
    size_t moves[COLUMNS];
    bool has_only_lrn; // in the last field
} Evidence;

static Evidence gather(Scanner *scanner, const Rows *rows) {
    Evidence evidence = {.has_only_lrn = rows->is_plain};
    FOR_EACH (row, rows->rows) {
        names_intern(&evidence.states, scan_text(scanner, row->fields[0]));
        names_intern(&evidence.symbols, scan_text(scanner, row->fields[1]));
        for (size_t i = 2; i < COLUMNS; i++)
            evidence.moves[i] += turing_read_move(scan_text(scanner, row->fields[i]), &(int){0});
        const char *last = scan_text(scanner, row->fields[COLUMNS - 1]);
        evidence.has_only_lrn &= !last[1] && strchr("LRNlrn", *last);
    }
    return evidence;
}

static bool is_only_in(const char *word, const Names *one, const Names *other) {
    return strcmp(word, "*") != 0 && names_find(one, word) != NOT_FOUND &&
           names_find(other, word) == NOT_FOUND;
}

// How often the order takes a symbol for a state, or a state for a symbol.
static size_t count_mix_ups(Scanner *scanner, const Rows *rows, const Evidence *evidence,
                            Order order) {
    size_t count = 0;
    if (evidence->moves[order.field[COLUMN_MOVE]] < rows->rows.count)
        return SIZE_MAX;
    FOR_EACH (row, rows->rows) {
        count += is_only_in(scan_text(scanner, row->fields[order.field[COLUMN_NEXT]]),
                            &evidence->symbols, &evidence->states);
        count += is_only_in(scan_text(scanner, row->fields[order.field[COLUMN_WRITE]]),
                            &evidence->states, &evidence->symbols);
    }
    return count;
}

static void suggest(Builder *builder, Order order) {
    Buffer list = {0};
    for (size_t field = 0; field < COLUMNS; field++)
        for (size_t column = 0; column < COLUMNS; column++)
            if (order.field[column] == field)
                buffer_format(&list, "%s%s", field ? "," : "", titles[column]);
    report_warning(builder->diagnostics, NO_SPAN,
                   "the columns are read as state,read,next,write,move, but they look like "
                   "--columns %s",
                   list.data);
    report_hint(builder->diagnostics, "give that option, or write '# @columns %s' in the file",
                list.data);
    buffer_free(&list);
}

// Where no field holds only moves, the one that holds most is taken, and the others are errors.
static Order infer(Builder *builder, const Rows *rows) {
    Evidence evidence = gather(&builder->scanner, rows);
    const bool has_fourth = evidence.moves[orders[MORPHETT].field[COLUMN_MOVE]] == rows->rows.count;
    size_t best = has_fourth && !evidence.has_only_lrn ? MORPHETT : USUAL;
    size_t least = count_mix_ups(&builder->scanner, rows, &evidence, orders[best]);
    for (size_t i = 0; i < COUNT_OF(orders) && least; i++) {
        const size_t count = count_mix_ups(&builder->scanner, rows, &evidence, orders[i]);
        if (count < least ||
            (least == SIZE_MAX && evidence.moves[orders[i].field[COLUMN_MOVE]] >
                                      evidence.moves[orders[best].field[COLUMN_MOVE]])) {
            best = i;
            least = count;
        }
    }
    if (evidence.has_only_lrn && best != USUAL)
        suggest(builder, orders[best]);
    builder->is_loose = !evidence.has_only_lrn;
    names_free(&evidence.states);
    names_free(&evidence.symbols);
    return orders[evidence.has_only_lrn ? USUAL : best];
}

bool turing_find_order(Builder *builder, const Rows *rows, Order *order) {
    const Setting *setting = settings_find(&builder->program->settings, "columns");
    Strings texts = {0};
    if (setting)
        strings_split(&texts, setting->value, " ,");
    for (size_t i = 0; i < COLUMNS && !setting && !span_is_empty(rows->heading.span); i++)
        strings_add(&texts, scan_text(&builder->scanner, rows->heading.fields[i]));
    bool is_found = true;
    if (setting && text_equal_caseless(setting->value, "morphett"))
        *order = orders[MORPHETT];
    else if (!turing_read_order(&texts, order) && setting)
        is_found = report_error(builder->diagnostics, setting->span,
                                "the columns are state, read, next, write and move, each once and "
                                "in any order; '%s' is not that",
                                setting->value);
    else if (!texts.count)
        *order = rows->is_paired ? orders[USUAL] : infer(builder, rows);
    strings_free(&texts);
    return is_found;
}

// Works out which field of a row is which.
#include "rows.h"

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
                order->place[column] = (uint8_t)i;
                seen |= 1U << column;
            }
        }
    }
    return seen == (1U << COLUMNS) - 1;
}

bool turing_is_morphett(Order order) {
    return memcmp(&order, &orders[MORPHETT], sizeof order) == 0;
}

static size_t column_width(const Rows *rows, size_t column) {
    return column == COLUMN_STATE || column == COLUMN_NEXT ? 1 : rows->tapes;
}

Span turing_field(const Rows *rows, const Row *row, Order order, Column column, size_t tape) {
    size_t field = row->fields + tape;
    for (size_t other = 0; other < COLUMNS; other++)
        if (order.place[other] < order.place[column])
            field += column_width(rows, other);
    return rows->fields.items[field];
}

// What the first two columns show to be states and symbols, and how many moves each order finds.
typedef struct {
    Names states, symbols;
    size_t moves[COUNT_OF(orders)];
    bool has_only_lrn; // in the last field
} Evidence;

static Evidence gather(Scanner *scanner, const Rows *rows) {
    const Order usual = orders[USUAL];
    Evidence evidence = {.has_only_lrn = rows->is_plain};
    FOR_EACH (row, rows->rows) {
        names_intern(&evidence.states,
                     scan_text(scanner, turing_field(rows, row, usual, COLUMN_STATE, 0)));
        for (size_t tape = 0; tape < rows->tapes; tape++) {
            names_intern(&evidence.symbols,
                         scan_text(scanner, turing_field(rows, row, usual, COLUMN_READ, tape)));
            for (size_t i = 0; i < COUNT_OF(orders); i++) {
                const Span move = turing_field(rows, row, orders[i], COLUMN_MOVE, tape);
                evidence.moves[i] += turing_read_move(scan_text(scanner, move), &(int){0});
            }
            const char *last =
                scan_text(scanner, turing_field(rows, row, usual, COLUMN_MOVE, tape));
            evidence.has_only_lrn &= !last[1] && strchr("LRNlrn", *last);
        }
    }
    return evidence;
}

static bool finds_all_moves(const Rows *rows, const Evidence *evidence, size_t order) {
    return evidence->moves[order] == rows->rows.count * rows->tapes;
}

static bool is_only_in(const char *word, const Names *one, const Names *other) {
    return strcmp(word, "*") != 0 && names_find(one, word) != NOT_FOUND &&
           names_find(other, word) == NOT_FOUND;
}

// How often the order takes a symbol for a state, or a state for a symbol.
static size_t count_mix_ups(Scanner *scanner, const Rows *rows, const Evidence *evidence,
                            size_t order) {
    size_t count = 0;
    if (!finds_all_moves(rows, evidence, order))
        return SIZE_MAX;
    FOR_EACH (row, rows->rows) {
        const Span next = turing_field(rows, row, orders[order], COLUMN_NEXT, 0);
        const Span write = turing_field(rows, row, orders[order], COLUMN_WRITE, 0);
        count += is_only_in(scan_text(scanner, next), &evidence->symbols, &evidence->states);
        count += is_only_in(scan_text(scanner, write), &evidence->states, &evidence->symbols);
    }
    return count;
}

static void suggest(Builder *builder, Order order) {
    Buffer list = {0};
    for (size_t field = 0; field < COLUMNS; field++)
        for (size_t column = 0; column < COLUMNS; column++)
            if (order.place[column] == field)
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
    const bool has_fourth = finds_all_moves(rows, &evidence, MORPHETT);
    size_t best = has_fourth && !evidence.has_only_lrn ? MORPHETT : USUAL;
    size_t least = count_mix_ups(&builder->scanner, rows, &evidence, best);
    for (size_t i = 0; i < COUNT_OF(orders) && least; i++) {
        const size_t count = count_mix_ups(&builder->scanner, rows, &evidence, i);
        if (count < least || (least == SIZE_MAX && evidence.moves[i] > evidence.moves[best])) {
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
    for (size_t i = 0; i < COLUMNS && !setting && !span_is_empty(rows->heading[0]); i++)
        strings_add(&texts, scan_text(&builder->scanner, rows->heading[i]));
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
